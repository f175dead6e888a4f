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
    let letters: BTreeSet<char> = cell.chars().collect();
    let has_vowel = cell.contains(|c| "aeiouyAEIOUY".contains(c));
    !cell.is_ascii() || letters.len() >= 3 && has_vowel && !unit::has_abstract_letters(&letters)
}

/// How likely `cell` is to name the cells `below` it.
pub(super) fn of_cell(cell: &str, below: &[&str]) -> Likelihood {
    let below: Vec<&str> = below.iter().copied().filter(|other| !is_missing(other)).collect();
    if is_missing(cell) || is_figure(cell) || below.is_empty() || !cell.contains(char::is_alphabetic) {
        return Likelihood::Data;
    }
    let lower = cell.to_lowercase();
    let again = below.iter().filter(|other| other.len() == cell.len() && other.to_lowercase() == lower).count();
    let kinds = distinct(&below);
    // Files that were joined have their heading more than once. But `move` among `stay` and `turn` is a value.
    let stands_out = kinds.iter().all(|kind| *kind == cell || is_single(kind) || is_figure(kind) || is_outcome(kind));
    let is_rare = again * if stands_out { 5 } else { 20 } < below.len();
    if has_usual_word(cell) && is_rare && !nearly_all(&below, has_usual_word) {
        Likelihood::Sure
    } else if again > 0 || is_outcome(cell) && !nearly_all(&below, is_figure) {
        Likelihood::Data
    } else if is_single(cell) {
        let is_above_figures = below.iter().all(|other| is_figure(other));
        if is_above_figures && below.len() >= 5 { Likelihood::Likely } else { Likelihood::Data }
    } else if nearly_all(&below, is_figure) {
        Likelihood::Sure
    } else if nearly_all(&below, is_single) {
        let classes: [fn(char) -> bool; 3] = [char::is_lowercase, char::is_uppercase, char::is_numeric];
        let singles = || kinds.iter().filter(|kind| is_single(kind));
        let is_unlike =
            classes.into_iter().any(|class| cell.contains(class) && !singles().any(|kind| kind.contains(class)));
        let shared = cell.chars().filter(|&c| singles().any(|kind| kind.contains(c))).count();
        match () {
            () if is_unlike || !cell.is_ascii() && shared == 0 && below.len() >= 3 => Likelihood::Sure,
            () if is_wordy(cell) && 2 * shared < cell.len() && singles().count() >= 2 && below.len() >= 5 => {
                Likelihood::Likely
            }
            () => Likelihood::Data,
        }
    } else if nearly_all(&below, is_outcome) || below.len() >= 3 * kinds.len() {
        let is_run = cell.chars().all(|c| kinds.iter().any(|kind| kind.contains(c))) && !nearly_all(&below, is_outcome);
        if is_run || !is_wordy(cell) { Likelihood::Data } else { Likelihood::Likely }
    } else {
        Likelihood::Data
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

/// How likely a line of a list is to be its title or its heading. `below` is all later cells, in `lines` lines.
pub(super) fn of_line(row: &Row<'_>, below: &[&str], lines: usize) -> Likelihood {
    let cells = row.filled().count();
    if cells > 2 * MOST_LINES {
        return Likelihood::Data;
    }
    let each: Vec<Likelihood> = row.filled().map(|cell| of_cell(cell, below)).collect();
    let words = each.iter().filter(|&&likelihood| likelihood != Likelihood::Data).count();
    // `Heads or Tails` is a title above one value a line, but among longer lines it could be values.
    if words == 0 && cells > 1 && below.len() == lines && below.first().is_some_and(|next| has_usual_word(next)) {
        Likelihood::Likely
    } else if 2 * words >= cells || below.len() == lines {
        each.into_iter().fold(Likelihood::Data, Ord::max)
    } else {
        Likelihood::Data
    }
}

/// How many of `rows` stand above the data, and whether that is sure. `of` judges the row at an index.
pub(super) fn extent(rows: &[Row<'_>], of: impl Fn(usize) -> Likelihood) -> (usize, Likelihood) {
    let top: Vec<Likelihood> = (0..rows.len().saturating_sub(1).min(MOST_LINES))
        .map(of)
        .take_while(|&found| found != Likelihood::Data)
        .collect();
    // What comes straight after a lone `result` is data, however odd, unless it is such a word too.
    let is_usual = |row: &Row<'_>| matches!(&row.cells[..], [only] if is_listed(only, USUAL));
    let is_plain = |row: &Row<'_>| matches!(&row.cells[..], [only] if !has_usual_word(only));
    let is_last = |pair: &[Row<'_>]| is_usual(&pair[0]) && pair[1].line == pair[0].line + 1 && is_plain(&pair[1]);
    let top = &top[..rows.windows(2).take(top.len()).position(is_last).map_or(top.len(), |last| last + 1)];
    match top.iter().rposition(|&found| found == Likelihood::Sure) {
        Some(last) => (last + 1, Likelihood::Sure),
        None if top.is_empty() => (0, Likelihood::Data),
        None => {
            let is_title =
                rows[0].filled().count() > 1 || rows[0].cell(0).contains(' ') || rows[1].line > rows[0].line + 1;
            (top.len().min(1 + usize::from(is_title)), Likelihood::Likely)
        }
    }
}
