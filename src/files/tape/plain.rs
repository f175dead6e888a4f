//! Whether plain text is a table, a list or runs, and where its data start.

use super::cells::{self, Row, Syntax};
use super::heading::{self, Likelihood};
use super::ledger::Ledger;
use super::runs::Runs;
use super::source::{Source, uncommented};
use super::table::{Role, Table, is_ornament};
use super::unit::{self, Setting, distinct, is_missing, is_outcome, is_single, nearly_all};
use super::{Options, Unit};
use crate::files::FileError;
use crate::files::error::offset_of;
use crate::word::legend::number;
use std::collections::{BTreeMap, BTreeSet};

/// So many values a line, all of one kind and with no heading, are more likely one list than a table.
const WRAPPED_WIDTH: usize = 5;
/// Wider lines are a list, unless a column is chosen or the first line names them all.
const MOST_COLUMNS: usize = 1000;

pub(super) enum Layout {
    Runs(Runs),
    Cells(Syntax, Table<'static>),
}

/// Leaves `source` at the start of the data.
pub(super) fn layout(source: &mut Source<'_>, ledger: &mut Ledger<'_>) -> Result<Layout, FileError> {
    let (options, wording) = (ledger.options, ledger.options.wording);
    source.drop_ellipsis();
    let sample = source.sample();
    let is_by_character = options.by == Some(Unit::Character);
    let (syntax, table) = if options.choices().next().is_some() {
        table_or_lines(sample, options)
    } else if is_by_character || options.by.is_none() && is_within(sample, options) {
        let table = find_table(sample, options).filter(|_| !is_by_character && !options.is_in_place);
        table.into_iter().for_each(|(_, table)| _ = mention_counter(&table, ledger));
        return Ok(Layout::Runs(if is_fasta(sample) && !options.states('>') {
            Runs::fasta()
        } else {
            Runs::default()
        }));
    } else if is_fasta(sample) {
        return Ok(Layout::Runs(Runs::fasta()));
    } else if is_fastq(sample) {
        let cause = "this is FASTQ, whose lines of qualities are no symbols: save it as FASTA";
        return Err(FileError::new(source.name, cause));
    } else if let Some(value) = assigned(uncommented(sample)) {
        source.skip(sample.len() - value.len());
        return list(source, ledger, false);
    } else {
        match find_table(sample, options).filter(|_| !is_bracketed(sample)) {
            Some((syntax, table))
                if syntax.marks == ","
                    && has_decimal_commas(&table)
                    && table.first_line > 1
                    && options.by.is_none() =>
            {
                lines(sample, options)
            }
            Some((_, table)) if is_only_a_grid(&table) => {
                if options.by.is_none() && !mention_counter(&table, ledger) && may_have_columns(&table) {
                    let advice = wording.column(1);
                    ledger.warn(format!(
                        "every cell was read, row by row. If the tape is one column, such as the first, {advice}"
                    ));
                }
                return list(source, ledger, !options.has_no_heading);
            }
            Some(found) if options.by.is_none() || found.1.is_indexed() || found.1.only_column(&[]).is_some() => found,
            _ => return list(source, ledger, !options.has_no_heading),
        }
    };
    source.skip_to(table.first_line);
    Ok(Layout::Cells(syntax, table))
}

pub(super) fn table_or_lines(sample: &str, options: &Options) -> (Syntax, Table<'static>) {
    find_table(sample, options).unwrap_or_else(|| lines(sample, options))
}

/// The file as one column.
fn lines(sample: &str, options: &Options) -> (Syntax, Table<'static>) {
    (Syntax::marked(""), Table::new(cells::rows(sample, Syntax::marked("")), 0, options))
}

/// Finds the separator that gives most rows the same number of cells, two or more.
fn find_table(sample: &str, options: &Options) -> Option<(Syntax, Table<'static>)> {
    // A semicolon comes before a comma, which may then be a decimal one.
    ["\t", ";", "|", ",", ""].into_iter().filter(|mark| sample.contains(mark)).find_map(|mark| {
        let spaced = Syntax { spaces_separate: true, has_late_comments: true, ..Syntax::marked("") };
        let syntax = if mark.is_empty() { spaced } else { Syntax::marked(mark) };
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
        let above = first.checked_sub(1).map(|above| rows[above].cells.clone());
        let is_wider = above.as_ref().is_some_and(|above| above.len() > width && counts[&above.len()] > 1);
        let mut table = Table::new(rows, first - usize::from(is_wider), options);
        if table.heading.is_empty() && !options.has_no_heading && table.roles.contains(&Role::Counter) {
            // R gives its row names no heading, and NumPy writes the heading as a comment.
            let of_r = above.filter(|above| above.len() > 1).map(|above| [vec!["".into()], above].concat());
            let line = table.rows[0].line.checked_sub(2).and_then(|line| sample.lines().nth(line)).unwrap_or("");
            let of_numpy = line.trim_start().strip_prefix('#').and_then(|line| cells::rows(line, syntax).pop());
            if let Some(names) = of_r.into_iter().chain(of_numpy.map(|row| row.cells)).find(|it| it.len() == width) {
                (table.heading, table.first_line) = (names, table.rows[0].line);
            }
        }
        Some((syntax, table))
    })
}

/// Reads every cell in turn, as values or as runs.
fn list(source: &mut Source<'_>, ledger: &mut Ledger<'_>, may_have_heading: bool) -> Result<Layout, FileError> {
    let (options, sample) = (ledger.options, source.sample());
    let refusal = |line, cell: &str, cause: String| {
        let start = offset_of(sample, line, 1);
        Err(source.error((start + sample[start..].find(cell).unwrap_or(0), cause)))
    };
    let as_runs = options.wording.by(Unit::Character);
    let has_brackets = is_bracketed(sample);
    let unspaced = Syntax { has_brackets, has_comments: !options.is_in_place, ..Syntax::marked(",;\t") };
    let spaced = Syntax { spaces_separate: true, ..unspaced };
    let mut rows = cells::rows(sample, spaced);
    let note = usize::from(rows.first().is_some_and(|row| row.cell(0).starts_with("sep=")));
    let may_have_heading = may_have_heading && !has_brackets;
    let (above, likelihood) = heading::extent(if may_have_heading { &rows[note..] } else { &[] }, |index| {
        let below = &rows[note + index + 1..];
        heading::of_line(&rows[note + index], &below.iter().flat_map(Row::filled).collect::<Vec<_>>(), below.len())
    });
    let mut heading: Vec<Row<'_>> = rows.drain(..note + above).collect();
    let first_line = heading.last().map_or(1, |row| row.line + 1);
    let label = rows.first().and_then(label_of).filter(|_| may_have_heading);
    let is_named = |row: &&Row<'_>| label.and(label_of(row)).is_some() || row.cell(1) == "=" && row.cells.len() > 4;
    if let Some(second) = rows.get(1).filter(is_named) {
        let cause = "each line starts with a name, and so is a sequence of its own: keep just one of them";
        return refusal(second.line, second.cell(0), cause.to_owned());
    }
    let words: Vec<&str> = rows.iter().flat_map(Row::filled).skip(usize::from(label.is_some())).collect();
    let unspaced_rows = cells::rows(sample, unspaced);
    let phrases: Vec<&str> = unspaced_rows.iter().filter(|row| row.line >= first_line).flat_map(Row::filled).collect();
    let is_lone_line = rows.len() == 1 && heading.is_empty() && options.by.is_none() && !options.is_in_place;
    let are_names = phrases.len() == words.len()
        && distinct(&words).len() == words.len()
        && !has_brackets
        && words.iter().all(|word| !is_single(word) && number(word).is_none());
    if is_lone_line && are_names && words.iter().any(|word| heading::has_usual_word(word)) {
        return refusal(
            rows[0].line,
            "",
            format!("this looks like a heading with nothing under it. If it is symbols, {as_runs}"),
        );
    }
    let has_phrases = label.is_none() && are_phrases(&phrases, &words);
    let setting = match () {
        () if has_brackets => Setting::Item,
        () if likelihood == Likelihood::Sure && phrases.len() >= words.len() && words.len() > 1 => Setting::Column,
        () if has_phrases || phrases.len() >= words.len() => Setting::SetApart,
        () => Setting::Spaced,
    };
    let (syntax, values) = if has_phrases { (unspaced, &phrases) } else { (spaced, &words) };
    let unit = unit::settle(values, setting, None, ledger);
    let mut start = offset_of(sample, first_line, 1);
    if let Some(label) = label {
        start = offset_of(sample, rows[0].line, 1);
        start += sample[start..].find(label).map_or(0, |at| at + label.len());
        start += usize::from(sample[start..].starts_with(['"', '\'']));
    }
    if unit == Unit::Value {
        ledger.expects_singles = options.by.is_none() && values.iter().all(|cell| is_single(cell) || is_missing(cell));
        let last = heading.pop().filter(|_| above > 0);
        let names = last.iter().filter(|row| row.cells.len() == 1).flat_map(|row| row.cells.clone()).collect();
        let doubtful = last.into_iter().filter(|_| likelihood == Likelihood::Likely).collect();
        let table =
            Table { doubtful, may_repeat_heading: true, unit: Some(unit), ..Table::headed(names, Vec::new(), 1) };
        source.skip(start);
        return Ok(Layout::Cells(Syntax { is_list: true, ..syntax }, table));
    }
    // Among runs of `H` and `T`, `NA` is not two symbols.
    let letters: BTreeSet<char> = words.iter().filter(|word| !is_missing(word)).flat_map(|word| word.chars()).collect();
    let is_gap = |cell: &&str| is_missing(cell) && !letters.is_empty() && !cell.chars().all(|c| letters.contains(&c));
    if let Some((line, gap)) = rows.iter().find_map(|row| Some((row.line, row.filled().find(is_gap)?))) {
        let cause = "looks like a missing value among runs of symbols. If it is, remove it; if it is symbols";
        return refusal(line, gap, format!("`{gap}` {cause}, {as_runs}"));
    }
    if heading.iter().flat_map(Row::filled).any(heading::has_usual_word) || note > 0 && above == 0 || label.is_some() {
        source.skip(start);
    } else if let Some(row) = odd_first_line(heading.iter().chain(&rows))
        && may_have_heading
        && options.alphabet.is_none()
        && !options.is_in_place
    {
        let cause =
            "this line looks like a heading, since its characters do not come again. If it is one, start it with `#`";
        return refusal(row.line, "", format!("{cause}; if not, state the alphabet or {as_runs}"));
    }
    Ok(Layout::Runs(Runs::default()))
}

/// The first row, if at least three characters are its alone, and more than all the rest have between them.
fn odd_first_line<'a, 'b>(mut rows: impl Iterator<Item = &'a Row<'b>>) -> Option<&'a Row<'b>> {
    let first = rows.next()?;
    let rest: Vec<char> = rows.flat_map(Row::filled).flat_map(str::chars).collect();
    let later: BTreeSet<char> = rest.iter().copied().collect();
    let own: BTreeSet<char> = first.filled().flat_map(str::chars).filter(|c| !later.contains(c)).collect();
    (own.len() > later.len().max(2) && rest.len() > later.len()).then_some(first)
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

/// What follows the name in `a(n) = 0, 1, …`, `x <- c(0, 1)` or `array([0, 1])`.
fn assigned(text: &str) -> Option<&str> {
    let is_name = |name: &str| {
        let is_part = |c: char| c.is_alphanumeric() || "_.()[]{} ".contains(c);
        name.trim_start().starts_with(char::is_alphabetic) && name.len() <= 40 && name.chars().all(is_part)
    };
    let named = [":=", "<-", "=", ": "].into_iter().find_map(|sign| {
        let (name, value) = text.split_once(sign).filter(|(name, _)| is_name(name) && *name != "sep")?;
        let is_list = sign != ": " && value.lines().next()?.contains([',', '[', '(', '{']);
        let is_all = (name.ends_with(' ') || sign == ": ") && !value.trim_end().contains('\n');
        ((is_list || is_all) && !value.contains(sign)).then_some(value.trim_start())
    });
    let value = named.unwrap_or(text);
    let call = value.find('(').filter(|&at| is_name(&value[..at]) && !value[..at].contains(' '));
    call.map(|at| &value[at..]).filter(|list| is_bracketed(list) && list.trim_end().ends_with([')', ';'])).or(named)
}

/// A list as Python or Mathematica prints it.
fn is_bracketed(sample: &str) -> bool {
    let text = uncommented(sample).trim_start();
    let inner = text.trim_start_matches(['[', '(', '{']);
    let goes_on =
        inner.lines().next().is_some_and(|line| line.contains([',', ' ']) || line.is_empty() && inner.contains(','));
    inner.len() < text.len() && goes_on && inner.contains(char::is_alphanumeric) && !inner.contains(['[', '(', '{'])
}

/// The name in `A010060 0,1,1,0,1` or `tosses: H T T H`.
fn label_of<'a>(row: &'a Row<'_>) -> Option<&'a str> {
    let cells: Vec<&str> = row.filled().collect();
    let (first, rest) = cells.split_first().filter(|(_, rest)| rest.len() >= 4)?;
    let are_plain = nearly_all(rest, |cell| is_single(cell) || number(cell).is_some() || is_outcome(cell));
    (are_plain && !rest.contains(first) && heading::of_cell(first, rest) == Likelihood::Sure).then_some(first)
}

/// Whether spaces are inside values, as in `no change`, and not between them.
fn are_phrases(phrases: &[&str], words: &[&str]) -> bool {
    let (kinds, is_word) = (distinct(phrases), |word: &str| !is_single(word) && number(word).is_none());
    phrases.len() < words.len()
        && (2..=distinct(words).len()).contains(&kinds.len())
        && phrases.len() >= 2 * kinds.len()
        && kinds.iter().all(|it| !it.contains(' ') || it.split(' ').count() <= 4 && it.split(' ').any(is_word))
        && unit::likelier(phrases, Setting::SetApart).0 == Unit::Value
}

/// Whole numbers as a German or French spreadsheet writes them: `1,0`.
fn has_decimal_commas(table: &Table<'_>) -> bool {
    let is_whole =
        |row: &Row<'_>| row.cells.len() == 2 && number(row.cell(0)).is_some() && number(row.cell(1)) == Some(0.0);
    table.heading.is_empty() && !table.is_indexed() && table.rows.len() >= 5 && table.rows.iter().all(is_whole)
}

fn is_full(table: &Table<'_>) -> bool {
    table.rows.iter().all(|row| row.filled().count() == table.roles.len())
}

/// Whether the rows only wrap one sequence, so that the columns mean nothing.
fn is_only_a_grid(table: &Table<'_>) -> bool {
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
        () if table.first_line > 1 && columns.len() == 2 && height >= 5 && is_full(table) => false,
        () if are_singles || is_wrapped || columns.len() >= WRAPPED_WIDTH => true,
        () => unit::likelier(&cells, Setting::Spaced).0 == Unit::Character,
    }
}

/// Whether the columns of a grid may be different things after all.
fn may_have_columns(table: &Table<'_>) -> bool {
    let first = table.cells(0);
    let are_singles = first.iter().all(|cell| is_single(cell));
    let is_plausible = match table.roles.len() {
        ..WRAPPED_WIDTH => are_singles && table.rows.len() >= 8,
        _ => !are_singles && unit::likelier(&first, Setting::Spaced).0 == Unit::Value,
    };
    is_plausible && is_full(table) || has_decimal_commas(table)
}

/// For a file that is read whole, though it could be a counter and a column of values. Says whether it could.
fn mention_counter(table: &Table<'_>, ledger: &mut Ledger<'_>) -> bool {
    let could = matches!(table.roles[..], [Role::Counter, Role::Data | Role::Constant]) && table.rows.len() >= 3;
    if could {
        let advice = ledger.options.wording.column(2);
        ledger.warn(format!("both columns were read, row by row. If the first only counts the rows, {advice}"));
    }
    could
}
