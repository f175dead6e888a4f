//! Plain text in which every cell is read in turn: where its data start, and whether they are values or runs.

use super::Unit;
use super::cells::{self, Row, Syntax};
use super::heading::{self, Likelihood};
use super::ledger::Ledger;
use super::plain::Layout;
use super::runs::Runs;
use super::source::{Source, uncommented};
use super::table::Table;
use super::unit::{self, Setting, distinct, is_missing, is_outcome, is_single, letters, nearly_all};
use crate::files::FileError;
use crate::files::error::offset_of;
use crate::word::legend::number;

/// Leaves `source` at the start of the data.
pub(super) fn layout(
    source: &mut Source<'_>,
    ledger: &mut Ledger<'_>,
    may_be_headed: bool,
) -> Result<Layout, FileError> {
    let (options, sample) = (ledger.options, source.sample());
    let refusal = |line, cell, cause: String| {
        let start = offset_of(sample, line, 1);
        Err(source.error((start + sample[start..].find(cell).unwrap_or(0), cause)))
    };
    let (as_runs, has_brackets) = (options.wording.by(Unit::Character), is_bracketed(sample));
    let may_be_headed = may_be_headed && !has_brackets;
    let unspaced = Syntax { has_brackets, has_comments: !options.is_in_place, ..Syntax::marked(",;\t") };
    let spaced = Syntax { spaces_separate: true, ..unspaced };

    let all = cells::rows(sample, spaced);
    let note = usize::from(all.first().is_some_and(|row| row.cell(0).starts_with("sep=")));
    let (above, likelihood) = heading::extent(if may_be_headed { &all[note..] } else { &[] }, heading::of_line);
    let (heading, rows) = all.split_at(note + above);
    let first_line = heading.last().map_or(1, |row| row.line + 1);
    let label = rows.first().and_then(label_of).filter(|_| may_be_headed);
    let is_named = |row: &&Row<'_>| label.and(label_of(row)).is_some() || row.cell(1) == "=" && row.cells.len() > 4;
    if let Some(second) = rows.get(1).filter(is_named) {
        let cause = "each line starts with a name, and so is a sequence of its own: keep just one of them";
        return refusal(second.line, second.cell(0), cause.to_owned());
    }
    let mut start = offset_of(sample, label.map_or(first_line, |_| rows[0].line), 1);
    if let Some((_, rest)) = label.and_then(|label| sample[start..].split_once(label)) {
        start = sample.len() - rest.strip_prefix(['"', '\'']).unwrap_or(rest).len();
    }

    let words: Vec<&str> = rows.iter().flat_map(Row::filled).skip(usize::from(label.is_some())).collect();
    let unspaced_rows = cells::rows(&sample[start..], unspaced);
    let phrases: Vec<&str> = unspaced_rows.iter().flat_map(Row::filled).collect();
    let is_lone_line = all.len() == 1 && options.by.is_none() && !options.is_in_place && !has_brackets;
    if is_lone_line && phrases.len() == words.len() && are_names(&words) {
        let cause = format!("this looks like a heading with nothing under it. If it is symbols, {as_runs}");
        return refusal(rows[0].line, "", cause);
    }
    let has_phrases = are_phrases(&phrases, &words);
    let setting = match () {
        () if has_brackets => Setting::Item,
        () if likelihood == Likelihood::Sure && phrases.len() >= words.len() && words.len() > 1 => Setting::Column,
        () if has_phrases || phrases.len() >= words.len() => Setting::SetApart,
        () => Setting::Spaced,
    };
    let (syntax, values) = if has_phrases { (unspaced, &phrases) } else { (spaced, &words) };
    if unit::settle(values, setting, None, ledger) == Unit::Value {
        ledger.expects_singles = options.by.is_none() && values.iter().all(|cell| is_single(cell) || is_missing(cell));
        let last = heading[note..].last();
        let names = last.iter().filter(|row| row.cells.len() == 1).map(|row| row.cell(0).to_owned()).collect();
        // What comes straight after a lone name may be its first value.
        let is_second = matches!(heading, [.., name, last] if name.cells.len() == 1 && last.line == name.line + 1);
        let is_doubtful = likelihood == Likelihood::Likely || is_second && above > 1;
        let bare = label.filter(|label| !label.ends_with(|c: char| c == ':' || c.is_ascii_digit()));
        let bare = bare.map(|label| Row { line: rows[0].line, cells: vec![label.to_owned().into()] });
        let doubtful = last.into_iter().filter(|_| is_doubtful).cloned().chain(bare).collect();
        let table = Table::headed(names, Vec::new(), 1);
        let table = Table { doubtful, may_repeat_heading: true, setting: Setting::SetApart, ..table };
        source.skip(start);
        return Ok(Layout::Cells(Syntax { is_list: true, ..syntax }, table));
    }

    // Among runs of `H` and `T`, `NA` is not two symbols.
    let used = letters(&words.iter().copied().filter(|word| !is_missing(word)).collect::<Vec<_>>());
    let is_gap = |cell: &&str| is_missing(cell) && !used.is_empty() && !letters(&[cell]).is_subset(&used);
    if let Some((line, gap)) = rows.iter().find_map(|row| Some((row.line, row.filled().find(is_gap)?))) {
        let cause = "looks like a missing value among runs of symbols. If it is, remove it; if it is symbols";
        return refusal(line, gap, format!("`{gap}` {cause}, {as_runs}"));
    }
    if heading.iter().flat_map(Row::filled).any(heading::has_usual_word) || note > 0 && above == 0 || label.is_some() {
        source.skip(start);
    } else if may_be_headed && options.alphabet.is_none() && !options.is_in_place && starts_oddly(&all) {
        let cause = "this line looks like a heading, since its characters do not come again. If it is one, start it";
        return refusal(all[0].line, "", format!("{cause} with `#`; if not, state the alphabet or {as_runs}"));
    }
    Ok(Layout::Runs(Runs::default()))
}

/// Whether at least three characters are the first row's alone, and more than all the rest have between them.
fn starts_oddly(rows: &[Row<'_>]) -> bool {
    let Some((first, rest)) = rows.split_first() else { return false };
    let rest: Vec<&str> = rest.iter().flat_map(Row::filled).collect();
    let (own, later) = (letters(&first.filled().collect::<Vec<_>>()), letters(&rest));
    own.difference(&later).count() > later.len().max(2) && rest.concat().chars().count() > later.len()
}

/// What follows the name in `a(n) = 0, 1, …`, `x <- c(0, 1)` or `array([0, 1])`.
pub(super) fn assigned(text: &str) -> Option<&str> {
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
pub(super) fn is_bracketed(sample: &str) -> bool {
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

fn is_word(cell: &str) -> bool {
    !is_single(cell) && number(cell).is_none()
}

/// As in `toss,side`.
fn are_names(words: &[&str]) -> bool {
    let is_usual = words.iter().any(|word| heading::has_usual_word(word));
    is_usual && distinct(words).len() == words.len() && words.iter().all(|word| is_word(word))
}

/// Whether spaces are inside values, as in `no change`, and not between them.
fn are_phrases(phrases: &[&str], words: &[&str]) -> bool {
    phrases.len() < words.len()
        && unit::repeats(phrases)
        && distinct(phrases).len() <= distinct(words).len()
        && phrases.iter().all(|it| !it.contains(' ') || it.split(' ').count() <= 4 && it.split(' ').any(is_word))
        && unit::likelier(phrases, Setting::SetApart).0 == Unit::Value
}
