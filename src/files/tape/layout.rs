//! How a file is laid out, as told from its start.

use super::cells::{self, Row, Syntax};
use super::heading::{self, Likelihood};
use super::readers::{ColumnReader, ListReader};
use super::reading::{Reading, Setting, distinct, is_missing, is_outcome, is_single, nearly_all};
use super::runs::RunReader;
use super::store::Store;
use super::table::{Role, Table, is_ornament};
use super::{Options, Unit};
use crate::files::{FileError, FileErrorKind};
use crate::text;
use crate::word::legend::number;
use crate::word::{Alphabet, is_selector};

/// Bytes after the opening comments from which the layout is told.
const SAMPLE: usize = 1 << 15;

/// So many values a line, all of one kind and with no heading, are more likely one list than a table.
const WRAPPED_WIDTH: usize = 5;

pub(super) enum Layout {
    Runs(RunReader),
    List(Syntax, ListReader),
    Column(Syntax, ColumnReader),
}

/// The start of `text`, up to the end of a line or at least of a cell.
pub(super) fn sample(text: &str, is_whole: bool) -> &str {
    let is_blank = |line: &&str| line.trim_start().chars().next().is_none_or(|first| first == '#');
    let comments: usize = text.split_inclusive('\n').take_while(is_blank).map(str::len).sum();
    let start = &text[..text.floor_char_boundary(comments + SAMPLE)];
    if is_whole && start.len() == text.len() {
        return text;
    }
    // A line that takes up most of the sample is not left out of it.
    let late = |end: &usize| *end > comments + SAMPLE / 2;
    &start[..start.rfind('\n').filter(late).or(start.rfind([',', ';', '\t', ' ']).filter(late)).unwrap_or(start.len())]
}

impl Layout {
    /// Doubts about the choice go to `store` as warnings.
    pub fn of(written: &str, store: &mut Store<'_>) -> Result<Self, FileError> {
        let options = store.options;
        let sample = &cells::tidied(written, options.alphabet.as_ref());
        if let Some(choice) = &options.column {
            let table = Table::find(sample, options).unwrap_or_else(|| Table::of_lines(sample, options));
            return match table.chosen(choice) {
                Ok(index) => Ok(Self::column(&table, index, store)),
                Err(cause) => Err(needs_column(store, format!("{cause} The columns, from 1, are {}", table.listing()))),
            };
        } else if options.by == Some(Unit::Character) {
            return Ok(Self::Runs(RunReader::from_line(1)));
        }
        let table = Table::find(sample, options);
        if options.by.is_none() && options.alphabet.as_ref().is_some_and(|stated| is_within(written, stated)) {
            table.iter().filter(|_| !options.is_in_place).for_each(|table| mention_counter(table, store));
            return Ok(Self::Runs(RunReader::from_line(1)));
        } else if is_fasta(sample) {
            return Ok(Self::Runs(RunReader::fasta()));
        } else if is_fastq(sample) {
            return Err(FileError::new(
                store.name,
                "this is FASTQ, whose lines of qualities are no symbols: save it as FASTA",
            ));
        }
        match table {
            Some(table) if has_decimal_commas(&table) && table.rows[0].line > 1 && options.by.is_none() => {
                Ok(Self::column(&Table::of_lines(sample, options), 0, store))
            }
            Some(table) if !is_only_a_grid(&table) => match table.only_column() {
                Some(index) => Ok(Self::column(&table, index, store)),
                None if options.by.is_some() && !is_indexed(&table) => Self::list(sample, store),
                None => Err(several_columns(&table, store)),
            },
            table => {
                table.iter().filter(|_| options.by.is_none()).for_each(|table| mention_columns(table, store));
                Self::list(sample, store)
            }
        }
    }

    fn column(table: &Table, index: usize, store: &mut Store<'_>) -> Self {
        table.doubtful_heading.iter().for_each(|row| mention_heading(row, store));
        let unit = settle(&table.cells(index), Setting::Column, Some(index + 1), store);
        Self::Column(table.syntax, ColumnReader::new(table, index, unit))
    }

    fn list(sample: &str, store: &mut Store<'_>) -> Result<Self, FileError> {
        let options = store.options;
        let unspaced =
            Syntax { has_brackets: is_bracketed(sample), has_comments: !options.is_in_place, ..Syntax::marked(",;\t") };
        let spaced = Syntax { spaces_separate: true, ..unspaced };
        let mut rows = cells::rows(sample, spaced);
        let has_note = rows.first().is_some_and(|row| row.cell(0).starts_with("sep=") && is_ornament(row));
        let (above, likelihood) = heading_of_list(&rows[usize::from(has_note)..], options);
        let heading: Vec<Row> = rows.drain(..above + usize::from(has_note)).collect();
        let first_line = heading.last().map_or(1, |row| row.line + 1);

        let has_label = rows.first().is_some_and(|row| starts_with_label(row, options));
        if has_label && rows.get(1).is_some_and(|row| starts_with_label(row, options)) {
            let cause = "each line starts with a name, and so is a sequence of its own: keep just one of them";
            return Err(FileError::at(store.name, rows[1].cell(0), 0, cause).shifted(rows[1].line - 1, 0));
        }
        let mut words: Vec<&str> = rows.iter().flat_map(Row::filled).skip(usize::from(has_label)).collect();
        let trails_off =
            words.len() > 3 && words.iter().position(|word| matches!(*word, "..." | "…")) == Some(words.len() - 1);
        words.truncate(words.len() - usize::from(trails_off));
        let unspaced_rows = cells::rows(sample, unspaced);
        let phrases: Vec<&str> =
            unspaced_rows.iter().filter(|row| row.line >= first_line).flat_map(Row::filled).collect();
        if let [only] = &rows[..]
            && options.by.is_none()
            && !options.is_in_place
            && heading.is_empty()
            && (phrases.len(), distinct(&words).len()) == (words.len(), words.len())
            && words.iter().all(|word| !is_single(word) && number(word).is_none())
            && words.iter().any(|word| heading::has_usual_word(word))
        {
            let cause = format!(
                "this looks like a heading with nothing under it. If it is symbols, {}",
                options.wording.by(Unit::Character)
            );
            return Err(FileError::at(store.name, &words.join(","), 0, cause).shifted(only.line - 1, 0));
        }
        let has_phrases = !has_label && are_phrases(&phrases, &words);
        let setting = match () {
            () if likelihood == Likelihood::Sure && phrases.len() >= words.len() && words.len() > 1 => Setting::Column,
            () if has_phrases || phrases.len() >= words.len() => Setting::SetApart,
            () => Setting::Spaced,
        };
        let (syntax, values) = if has_phrases { (unspaced, phrases) } else { (spaced, words) };
        if settle(&values, setting, None, store) == Unit::Value || syntax.has_brackets {
            heading
                .last()
                .filter(|_| likelihood == Likelihood::Likely)
                .iter()
                .for_each(|row| mention_heading(row, store));
            let heading = heading.last().filter(|row| row.cells.len() == 1).map(|row| row.cell(0).to_owned());
            return Ok(Self::List(syntax, ListReader::new(first_line, heading, has_label, trails_off)));
        }
        refuse_gaps_in_runs(&rows, store)?;
        let is_titled = heading.iter().flat_map(Row::filled).any(heading::has_usual_word);
        Ok(Self::Runs(if is_titled || options.has_no_heading {
            RunReader::from_line(first_line)
        } else {
            RunReader::wary_of_a_heading()
        }))
    }
}

/// Whether the stated alphabet holds everything but separators and comments.
fn is_within(sample: &str, stated: &Alphabet) -> bool {
    let is_known = |c: char| stated.symbol(c).is_some();
    let is_comment =
        |line: &str| !is_known('#') && line.trim_start_matches(|c| is_between(c) && !is_known(c)).starts_with('#');
    sample.lines().all(|line| is_comment(line) || line.chars().all(|c| is_known(c) || is_between(c)))
}

fn is_between(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '"' | '\u{FEFF}') || is_selector(c)
}

fn is_fasta(sample: &str) -> bool {
    let lines = sample.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with([';', '#']));
    let is_name = |line: &str| {
        line.strip_prefix('>').is_some_and(|name| {
            name.contains(char::is_alphanumeric) && (name.contains(' ') || !name.contains(['<', '>']))
        })
    };
    let mut residues = lines.clone().filter(|line| !line.starts_with('>')).peekable();
    lines.clone().next().is_some_and(is_name)
        && residues.peek().is_some()
        && residues.all(|line| line.chars().all(|c| c.is_ascii_alphanumeric() || "*-. \t".contains(c)))
}

fn is_fastq(sample: &str) -> bool {
    matches!(sample.lines().take(4).collect::<Vec<_>>()[..], [name, bases, plus, qualities]
        if name.starts_with('@') && plus.starts_with('+') && bases.len() == qualities.len() && bases.len() > 3)
}

/// A list as JSON, Python or Mathematica prints it.
fn is_bracketed(sample: &str) -> bool {
    let mut lines = sample.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(inner) = lines.next().and_then(|line| line.strip_prefix(['[', '(', '{'])) else { return false };
    let goes_on = inner.is_empty() && sample.contains(',') || inner.contains([',', ' ']);
    goes_on && sample.contains(char::is_alphanumeric) && sample.matches(['[', '(', '{']).count() == 1
}

/// Whole numbers as a German or French spreadsheet writes them: `1,0`.
fn has_decimal_commas(table: &Table) -> bool {
    let is_whole = |row: &Row| matches!(&row.cells[..], [whole, fraction] if number(whole).is_some() && number(fraction) == Some(0.0));
    table.syntax.marks == ","
        && table.heading.is_empty()
        && !is_indexed(table)
        && table.rows.len() >= 5
        && table.rows.iter().all(is_whole)
}

fn is_indexed(table: &Table) -> bool {
    table.roles.iter().any(|role| matches!(role, Role::Counter | Role::Time))
}

/// Whether the rows only wrap one sequence, so that the columns mean nothing.
fn is_only_a_grid(table: &Table) -> bool {
    let columns: Vec<Vec<&str>> =
        (0..table.roles.len()).map(|index| table.cells(index)).filter(|cells| !cells.is_empty()).collect();
    let numeric = columns.iter().filter(|cells| nearly_all(cells, |cell| number(cell).is_some())).count();
    let is_mixed = 0 < numeric && numeric < columns.len();
    let cells: Vec<&str> = table.rows.iter().flat_map(Row::filled).filter(|cell| !is_missing(cell)).collect();
    let are_singles = cells.iter().all(|cell| is_single(cell));
    let names = table.heading.iter().filter(|name| !name.is_empty()).count();
    let is_wrapped = table.rows.iter().any(|row| row.cells.len() != table.roles.len())
        || table.rows.iter().rev().skip(1).all(|row| row.cells.last().is_some_and(String::is_empty));
    if columns.len() < 2 && names < 2 {
        true
    } else if names > 0 && (names > 1 || is_indexed(table)) {
        false
    } else if is_indexed(table) {
        // A few rows of digits may start with 1, 2, 3 by chance.
        !is_mixed
            && !table.roles.contains(&Role::Time)
            && (table.rows.len() < 3 || are_singles && (table.rows.len() < 5 || columns.len() > 2))
    } else if table.roles.contains(&Role::Filler) && table.syntax.spaces_separate || is_mixed && !are_singles {
        is_wrapped
    } else {
        are_singles
            || is_wrapped
            || columns.len() >= WRAPPED_WIDTH
            || Reading::of(&cells, Setting::Spaced).unit == Unit::Character
    }
}

fn heading_of_list(rows: &[Row], options: &Options) -> (usize, Likelihood) {
    if options.has_no_heading {
        return (0, Likelihood::Data);
    }
    heading::extent(rows, |index| {
        let below: Vec<&str> = rows[index + 1..].iter().flat_map(Row::filled).collect();
        heading::of_line(&rows[index], &below, rows.len() - index - 1)
    })
}

/// As in `A010060 0,1,1,0,1` or `tosses: H T T H`.
fn starts_with_label(row: &Row, options: &Options) -> bool {
    let cells: Vec<&str> = row.filled().collect();
    !options.has_no_heading
        && cells.len() > 4
        && heading::of_cell(cells[0], &cells[1..]) == Likelihood::Sure
        && nearly_all(&cells[1..], |cell| is_single(cell) || number(cell).is_some() || is_outcome(cell))
}

/// Whether spaces are inside values, as in `no change`, and not between them.
fn are_phrases(phrases: &[&str], words: &[&str]) -> bool {
    let kinds = distinct(phrases);
    let is_phrase = |phrase: &&str| {
        phrase.split(' ').count() <= 4 && phrase.split(' ').any(|word| !is_single(word) && number(word).is_none())
    };
    phrases.len() < words.len()
        && (2..=distinct(words).len()).contains(&kinds.len())
        && phrases.len() >= 2 * kinds.len()
        && kinds.iter().filter(|phrase| phrase.contains(' ')).all(is_phrase)
        && Reading::of(phrases, Setting::SetApart).unit == Unit::Value
}

/// What makes a round: the user's choice, or else the likelier, with a warning if the other is likely too.
fn settle(cells: &[&str], setting: Setting, column: Option<usize>, store: &mut Store<'_>) -> Unit {
    let Options { by, wording, .. } = *store.options;
    let Reading { unit, is_doubtful } =
        by.map_or_else(|| Reading::of(cells, setting), |unit| Reading { unit, is_doubtful: false });
    if let Some(example) = cells.iter().find(|cell| !is_single(cell) && !is_missing(cell)).filter(|_| is_doubtful) {
        let (example, symbols) =
            (text::shortened(example, 20), text::counted(example.chars().count() as u64, "symbol"));
        store.warn(match unit {
            Unit::Character => {
                format!("`{example}` was read as {symbols}. If it is one value, {}", wording.by(Unit::Value))
            }
            Unit::Value => {
                let also = column.map_or(String::new(), |number| format!("{} and ", wording.column(number)));
                format!("`{example}` was read as one value. If it is {symbols}, {also}{}", wording.by(Unit::Character))
            }
        });
    }
    unit
}

/// Among runs of `H` and `T`, `NA` is not two symbols.
fn refuse_gaps_in_runs(rows: &[Row], store: &Store<'_>) -> Result<(), FileError> {
    let mut cells = rows.iter().flat_map(|row| row.filled().map(|cell| (row.line, cell)));
    let others: std::collections::BTreeSet<char> =
        cells.clone().filter(|(_, cell)| !is_missing(cell)).flat_map(|(_, cell)| cell.chars()).collect();
    cells.find(|(_, cell)| is_missing(cell) && !others.is_empty() && !cell.chars().all(|c| others.contains(&c))).map_or(Ok(()), |(line, cell)| {
        let advice = store.options.wording.by(Unit::Character);
        let cause = format!("`{cell}` looks like a missing value among runs of symbols. If it is, remove it; if it is symbols, {advice}");
        Err(FileError::at(store.name, cell, 0, cause).shifted(line - 1, 0))
    })
}

fn mention_heading(row: &Row, store: &mut Store<'_>) {
    let heading = text::shortened(&row.filled().collect::<Vec<_>>().join(" "), 40);
    let advice = store.options.wording.no_heading();
    store.warn(format!("`{heading}`, on line {}, was taken for a heading. If it is data, {advice}", row.line));
}

/// For a file that is read whole, though it could be a counter and a column of values.
fn mention_counter(table: &Table, store: &mut Store<'_>) {
    if let ([Role::Counter, Role::Data], 3..) = (&table.roles[..], table.rows.len()) {
        let advice = store.options.wording.column(2);
        store.warn(format!("both columns were read, row by row. If the first only counts the rows, {advice}"));
    }
}

/// For a grid that is read whole, though its columns may be different things.
fn mention_columns(table: &Table, store: &mut Store<'_>) {
    let (first, second) = (table.cells(0), table.cells(1));
    let are_unlike =
        table.roles == [Role::Data; 2] && table.rows.len() >= 8 && distinct(&first).is_disjoint(&distinct(&second));
    let are_values = table.roles.len() >= WRAPPED_WIDTH
        && table.rows.iter().all(|row| row.filled().count() == table.roles.len())
        && !first.iter().all(|cell| is_single(cell))
        && Reading::of(&first, Setting::Spaced).unit == Unit::Value;
    if are_unlike || are_values || has_decimal_commas(table) {
        let advice = store.options.wording.column(1);
        store.warn(format!("every cell was read, row by row. If the tape is one column, such as the first, {advice}"));
    } else {
        mention_counter(table, store);
    }
}

fn several_columns(table: &Table, store: &Store<'_>) -> FileError {
    let wording = store.options.wording;
    let or_all = match table.heading.is_empty() && !is_indexed(table) {
        true => format!(". To read every cell in turn, {}", wording.by(Unit::Value)),
        false => String::new(),
    };
    let listing = table.listing();
    needs_column(
        store,
        format!("this is a table, and a tape is one of its columns: {listing}. {}{or_all}", wording.any_column()),
    )
}

fn needs_column(store: &Store<'_>, cause: String) -> FileError {
    FileError::new(store.name, cause).of_kind(FileErrorKind::NeedsColumn)
}
