//! Whether a line at the top of a file is a title or a heading, or data like the rest.

use super::cells::Row;
use super::table::is_counting;
use super::unit::{self, distinct, is_listed, is_missing, is_outcome, is_single, nearly_all};
use crate::word::legend::number;
use std::collections::BTreeSet;

/// The most lines that may stand above the data.
pub(super) const MOST_LINES: usize = 12;

const USUAL: &str = "result results outcome outcomes side toss tosses flip flips coin coins roll rolls die dice move moves \
    choice choices value values symbol symbols sequence data bit bits digit digits key keys response answer state term \
    terms throw throws play action label resultado ergebnis wurf résultat";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    Data,
    /// It is a word that never comes again, above words that do.
    Likely,
    Sure,
}

pub(super) fn has_usual_word(text: &str) -> bool {
    text.len() < 200 && unit::words(text).any(|word| is_listed(word, USUAL))
}

fn is_figure(cell: &str) -> bool {
    number(cell).is_some() || unit::count(cell).is_some() || unit::is_time(cell)
}

/// Whether `cell` could be a word, and not just a run like `aab` or `HTT`.
fn is_wordy(cell: &str) -> bool {
    let (letters, has_vowel) = (unit::letters(&[cell]), cell.contains(|c| "aeiouyAEIOUY".contains(c)));
    !cell.is_ascii() || letters.len() >= 3 && has_vowel && !unit::has_abstract_letters(&letters)
}

/// How likely `cell` is to name the cells `below` it.
pub(super) fn of_cell(cell: &str, below: &[&str]) -> Likelihood {
    let below: Vec<&str> = below.iter().copied().filter(|other| !is_missing(other)).collect();
    if is_missing(cell) || is_figure(cell) || below.is_empty() || !cell.contains(char::is_alphabetic) {
        return Likelihood::Data;
    }
    let (lower, kinds) = (cell.to_lowercase(), distinct(&below));
    let again = below.iter().filter(|other| other.len() == cell.len() && other.to_lowercase() == lower).count();
    // Files that were joined have their heading more than once. But `move` among `stay` and `turn` is a value.
    let stands_out = kinds.iter().all(|kind| *kind == cell || is_single(kind) || is_figure(kind) || is_outcome(kind));
    let is_rare = again * if stands_out { 5 } else { 20 } < below.len();
    let (are_figures, are_outcomes) = (nearly_all(&below, is_figure), nearly_all(&below, is_outcome));
    // As `moneda` is, above `H` and `T`.
    let classes: [fn(char) -> bool; 3] = [char::is_lowercase, char::is_uppercase, char::is_numeric];
    let is_own = |class| cell.contains(class) && !kinds.iter().any(|kind| is_single(kind) && kind.contains(class));
    let is_unlike = nearly_all(&below, is_single) && classes.into_iter().any(is_own);
    let is_alone = kinds.iter().all(|kind| is_figure(kind) || !is_single(kind));
    let is_run = unit::letters(&[cell]).is_subset(&unit::letters(&below));
    match () {
        () if has_usual_word(cell) && is_rare && !nearly_all(&below, has_usual_word) => Likelihood::Sure,
        () if again > 0 || is_outcome(cell) && !are_figures => Likelihood::Data,
        () if is_single(cell) && is_alone && below.len() >= 5 => Likelihood::Likely,
        () if is_single(cell) => Likelihood::Data,
        () if are_figures || is_unlike => Likelihood::Sure,
        () if is_wordy(cell) && (are_outcomes || !is_run && below.len() >= 3 * kinds.len()) => Likelihood::Likely,
        () => Likelihood::Data,
    }
}

/// How likely a table's `row` is to be its title or its heading.
pub(super) fn of_row(row: &Row<'_>, below: &[Row<'_>]) -> Likelihood {
    let width = row.cells.len();
    let others: Vec<&Row<'_>> = below.iter().filter(|other| width == 1 || other.cells != row.cells).collect();
    if 3 * (below.len() - others.len()) > below.len() + 1 {
        return Likelihood::Data;
    }
    let column = |index| others.iter().map(move |other| other.cell(index)).filter(|other| !is_missing(other));
    let comes_again = |index| column(index).any(|other| other == row.cell(index));
    let has_value = (0..width).any(|index| comes_again(index) && !has_usual_word(row.cell(index)));
    let (mut likelihood, mut has_data) = (Likelihood::Data, false);
    for (index, cell) in row.cells.iter().enumerate() {
        let column: Vec<&str> = column(index).collect();
        let is_name = !is_missing(cell) && !is_figure(cell) && !has_value && width > 1;
        // A data frame's index has no name, and its other columns may be called `0` and `1`.
        let is_index = index == 0 && cell.is_empty() && matches!(column.first(), Some(&"0" | &"1"));
        if (is_index || is_name) && is_counting(&column) {
            return Likelihood::Sure;
        }
        likelihood = likelihood.max(of_cell(cell, &column));
        has_data |= is_figure(cell) && nearly_all(&column, is_figure);
    }
    let is_title = row.filled().count() == 1 && likelihood == Likelihood::Sure;
    // As `A,B` is, above `H` and `T`.
    let met: BTreeSet<&str> = others.iter().flat_map(|other| other.filled()).collect();
    let is_new = |cell: &str| cell.contains(char::is_alphabetic) && !met.contains(cell);
    let are_letters = row.filled().count() > 1 && row.filled().all(|cell| is_single(cell) && is_new(cell));
    match likelihood {
        _ if width > 1 && (has_data || has_value) && !is_title => Likelihood::Data,
        _ if are_letters && others.len() >= 4 * met.len().max(2) => Likelihood::Sure,
        _ if are_letters && others.len() >= 2 * met.len().max(2) => Likelihood::Likely,
        _ => likelihood,
    }
}

/// How likely a line of a list is to be its title or its heading.
pub(super) fn of_line(row: &Row<'_>, below: &[Row<'_>]) -> Likelihood {
    let (cells, later) = (row.filled().count(), below.iter().flat_map(Row::filled).collect::<Vec<_>>());
    if cells > 2 * MOST_LINES {
        return Likelihood::Data;
    }
    let words: Vec<_> = row.filled().map(|cell| of_cell(cell, &later)).filter(|&it| it != Likelihood::Data).collect();
    // `Heads or Tails` is a title above one value a line, but among longer lines it could be values.
    match words.iter().max() {
        Some(&likelihood) if 2 * words.len() >= cells || later.len() == below.len() => likelihood,
        None if cells > 1 && later.len() == below.len() && has_usual_word(later[0]) => Likelihood::Likely,
        _ => Likelihood::Data,
    }
}

/// How many of `rows` stand above the data, and whether that is sure. `of` judges a row by those below it.
pub(super) fn extent(rows: &[Row<'_>], of: fn(&Row<'_>, &[Row<'_>]) -> Likelihood) -> (usize, Likelihood) {
    let mut found = (0, Likelihood::Data);
    for (index, (row, next)) in rows.iter().zip(rows.iter().skip(1)).enumerate().take(MOST_LINES) {
        let is_under_title = rows[0].cells.len() > 1 || rows[0].cell(0).contains(' ') || row.line > rows[0].line + 1;
        match of(row, &rows[index + 1..]) {
            Likelihood::Data => break,
            Likelihood::Sure => found = (index + 1, Likelihood::Sure),
            Likelihood::Likely if index == 0 => found = (1, Likelihood::Likely),
            Likelihood::Likely if index == 1 && found.1 == Likelihood::Likely && is_under_title => found.0 = 2,
            Likelihood::Likely => {}
        }
        // What comes straight after a lone `result` is data, however odd, unless it is such a word too.
        let is_usual = row.cells.len() == 1 && is_listed(row.cell(0), USUAL);
        if is_usual && next.line == row.line + 1 && next.cells.len() == 1 && !has_usual_word(next.cell(0)) {
            break;
        }
    }
    found
}
