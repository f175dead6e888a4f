//! Whether plain text is a table, a list or runs.

use super::cells::{self, Row, Syntax};
use super::ledger::Ledger;
use super::runs::Runs;
use super::source::{Source, uncommented};
use super::table::{Role, Table, is_ornament};
use super::unit::{self, Setting, is_missing, is_single, nearly_all};
use super::{Options, Unit, heading, list};
use crate::files::FileError;
use crate::word::legend::number;
use std::collections::{BTreeMap, BTreeSet};

/// So many values a line, all of one kind and with no heading, are more likely one list than a table.
const WRAPPED_WIDTH: usize = 5;
/// Wider lines are a list, unless a column is chosen or the first line names them all.
const MOST_COLUMNS: usize = 1000;

pub(super) enum Layout {
    Runs(Runs),
    Cells(Syntax, Table),
}

pub(super) fn layout(source: &mut Source<'_>, ledger: &mut Ledger<'_>) -> Result<Layout, FileError> {
    source.drop_ellipsis();
    let (options, sample) = (ledger.options, source.sample());
    if options.choices().next().is_some() {
        let (syntax, table) = table_or_lines(sample, options);
        return Ok(Layout::Cells(syntax, table));
    } else if is_fasta(sample) && !options.states('>') {
        return Ok(Layout::Runs(Runs::fasta()));
    } else if options.by == Some(Unit::Character) {
        return Ok(Layout::Runs(Runs::default()));
    } else if options.by.is_none() && is_within(sample, options) {
        if let Some((_, table)) = find_table(sample, options).filter(|_| !options.is_in_place) {
            warn_of_columns(&table, ledger);
        }
        return Ok(Layout::Runs(Runs::default()));
    } else if is_fastq(sample) {
        let cause = "this is FASTQ, whose lines of qualities are no symbols: save it as FASTA";
        return Err(FileError::new(source.name, cause));
    } else if let Some(value) = list::assigned(uncommented(sample)) {
        source.skip(sample.len() - value.len());
        return list::layout(source, ledger, false);
    }
    let is_titled = |table: &Table| table.first_line > 0 && options.by.is_none();
    match find_table(sample, options).filter(|_| !list::is_bracketed(sample)) {
        Some((Syntax { marks: ",", .. }, table)) if is_titled(&table) && has_decimal_commas(&table) => {
            let (syntax, table) = lines(sample, options);
            return Ok(Layout::Cells(syntax, table));
        }
        Some((_, table)) if is_only_a_grid(&table) => warn_of_columns(&table, ledger),
        Some((syntax, table)) if options.by.is_none() || table.is_indexed() || table.only_column(&[]).is_some() => {
            return Ok(Layout::Cells(syntax, table));
        }
        _ => {}
    }
    list::layout(source, ledger, !options.has_no_heading)
}

pub(super) fn table_or_lines(sample: &str, options: &Options) -> (Syntax, Table) {
    find_table(sample, options).unwrap_or_else(|| lines(sample, options))
}

/// The file as one column.
fn lines(sample: &str, options: &Options) -> (Syntax, Table) {
    (Syntax::marked(""), Table::new(cells::rows(sample, Syntax::marked("")), 0, options))
}

/// Finds the separator that gives most rows the same number of cells, two or more.
fn find_table(sample: &str, options: &Options) -> Option<(Syntax, Table)> {
    // A semicolon comes before a comma, which may then be a decimal one.
    let is_unquoted = |mark: &&str| sample.split('"').step_by(2).any(|outside| outside.contains(mark));
    let marked = ["\t", ";", "|", ","].into_iter().filter(is_unquoted).map(Syntax::marked);
    let spaced = Syntax { spaces_separate: true, has_late_comments: true, ..Syntax::marked("") };
    marked.chain([spaced]).find_map(|syntax| Some((syntax, table_in(sample, syntax, options)?)))
}

fn table_in(sample: &str, syntax: Syntax, options: &Options) -> Option<Table> {
    let (mut rows, mut counts) = (cells::rows(sample, syntax), BTreeMap::new());
    rows.retain(|row| !is_ornament(row));
    rows.iter().filter(|row| row.cells.len() > 1).for_each(|row| *counts.entry(row.cells.len()).or_insert(0) += 1);
    let (&width, &count) = counts.iter().max_by_key(|&(_, count)| count)?;
    let first = rows.iter().take(heading::MOST_LINES + 1).position(|row| row.cells.len() == width)?;
    let is_regular = count * 5 >= (rows.len() - first) * 3 && count >= first;
    let is_narrow = width <= MOST_COLUMNS || rows[first].filled().collect::<BTreeSet<_>>().len() > MOST_COLUMNS;
    if !is_regular || options.choices().next().is_none() && (count < 2 || !is_narrow) {
        return None;
    }
    // Many rows may leave out the last cells that the heading names.
    let above = first.checked_sub(1).map_or(Vec::new(), |above| rows[above].cells.clone());
    let is_wider = above.len() > width && counts[&above.len()] > 1;
    let mut table = Table::new(rows, first - usize::from(is_wider), options);
    if table.heading.is_empty() && !options.has_no_heading && table.roles.contains(&Role::Counter) {
        // R gives its row names no heading, and NumPy writes the heading as a comment.
        let of_r = (above.len() > 1).then(|| [vec!["".into()], above].concat());
        let line = table.rows[0].line.checked_sub(2).and_then(|line| sample.lines().nth(line)).unwrap_or("");
        let of_numpy = line.trim_start().strip_prefix('#').and_then(|line| cells::rows(line, syntax).pop());
        if let Some(names) = of_r.into_iter().chain(of_numpy.map(|row| row.cells)).find(|it| it.len() == width) {
            (table.heading, table.first_line) = (names.into_iter().map(Into::into).collect(), table.rows[0].line);
        }
    }
    Some(table)
}

/// Whether a stated alphabet holds everything but separators and comments.
pub(super) fn is_within(sample: &str, options: &Options) -> bool {
    let is_between = |c: char| (c.is_whitespace() || matches!(c, ',' | ';' | '"')) && !options.states(c);
    let is_comment = |line: &str| !options.states('#') && line.trim_start_matches(is_between).starts_with('#');
    let is_held = |line: &str| is_comment(line) || line.chars().all(|c| options.states(c) || is_between(c));
    options.alphabet.is_some() && sample.lines().all(is_held)
}

fn is_fasta(sample: &str) -> bool {
    let lines = sample.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with([';', '#']));
    let is_name =
        |name: &str| name.contains(char::is_alphanumeric) && (name.contains(' ') || !name.contains(['<', '>']));
    let mut residues = lines.clone().filter(|line| !line.starts_with('>')).peekable();
    lines.clone().next().and_then(|line| line.strip_prefix('>')).is_some_and(is_name)
        && residues.peek().is_some()
        && residues.all(|line| line.chars().all(|c| c.is_ascii_alphanumeric() || "*-. \t".contains(c)))
}

fn is_fastq(sample: &str) -> bool {
    matches!(sample.lines().take(4).collect::<Vec<_>>()[..], [name, bases, plus, qualities]
        if name.starts_with('@') && plus.starts_with('+') && bases.len() == qualities.len() && bases.len() > 3)
}

/// Whole numbers as a German or French spreadsheet writes them: `1,0`.
fn has_decimal_commas(table: &Table) -> bool {
    let is_whole = |row: &Row<'_>| matches!(&row.cells[..], [one, two] if number(one).and(number(two)) == Some(0.0));
    table.heading.is_empty() && !table.is_indexed() && table.rows.len() >= 5 && table.rows.iter().all(is_whole)
}

fn is_full(table: &Table) -> bool {
    table.rows.iter().all(|row| row.filled().count() == table.roles.len())
}

/// Whether the rows only wrap one sequence, so that the columns mean nothing.
fn is_only_a_grid(table: &Table) -> bool {
    let columns: Vec<_> = (0..table.roles.len()).map(|index| table.cells(index)).filter(|it| !it.is_empty()).collect();
    let numeric = columns.iter().filter(|cells| nearly_all(cells, |cell| number(cell).is_some())).count();
    let is_mixed = 0 < numeric && numeric < columns.len();
    let cells: Vec<&str> = table.rows.iter().flat_map(Row::filled).filter(|cell| !is_missing(cell)).collect();
    let are_singles = cells.iter().all(|cell| is_single(cell));
    let (names, height) = (table.heading.iter().filter(|name| !name.is_empty()).count(), table.rows.len());
    let is_wrapped = table.rows.iter().any(|row| row.cells.len() != table.roles.len())
        || table.rows.iter().rev().skip(1).all(|row| row.cells.last().is_some_and(|cell| cell.is_empty()));
    match () {
        () if columns.len() < 2 && names < 2 => true,
        () if names > 1 || names > 0 && table.is_indexed() => false,
        // A few rows of digits may start with 1, 2, 3 by chance.
        () if table.is_indexed() => {
            !is_mixed
                && !table.roles.contains(&Role::Time)
                && (height < 3 || are_singles && (height < 5 || columns.len() > 2))
        }
        () if is_mixed && !are_singles => is_wrapped,
        // Nobody gives a title to one sequence, and then wraps it two to a line.
        () if table.first_line > 0 && columns.len() == 2 && height >= 5 && is_full(table) => false,
        () if are_singles || is_wrapped || columns.len() >= WRAPPED_WIDTH => true,
        () => unit::likelier(&cells, Setting::Spaced).0 == Unit::Character,
    }
}

/// Warns if the columns of a grid, which is read whole, may be different things after all.
fn warn_of_columns(table: &Table, ledger: &mut Ledger<'_>) {
    let is_counted = matches!(table.roles[..], [Role::Counter, Role::Data | Role::Constant]) && table.rows.len() >= 3;
    let are_singles = table.cells(0).iter().all(|cell| is_single(cell));
    let is_plausible = match table.roles.len() {
        ..WRAPPED_WIDTH => are_singles && table.rows.len() >= 8,
        _ => !are_singles && unit::likelier(&table.cells(0), Setting::Spaced).0 == Unit::Value,
    };
    if ledger.options.by.is_none() && (is_counted || is_plausible && is_full(table) || has_decimal_commas(table)) {
        let advice = ledger.options.wording.column(1 + usize::from(is_counted));
        ledger.warn(format!("every cell was read, row by row. If the tape is one column, {advice} or another"));
    }
}
