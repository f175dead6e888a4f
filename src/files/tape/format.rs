//! The formats that show themselves by a mark that cannot be mistaken, and are parsed whole.

use super::cells::{self, Syntax};
use super::ledger::Ledger;
use super::sheet::{Refusal, Sheet};
use super::source::{Source, uncommented};
use super::unit::Setting;
use super::{json, plain};
use crate::files::FileError;
use crate::files::error::offset_of;

/// `None` is plain text, which streams.
pub(super) fn parse(source: &mut Source<'_>, ledger: &mut Ledger<'_>) -> Result<Option<Sheet>, FileError> {
    let (name, sample) = (source.name, source.sample());
    let lines = || uncommented(sample).lines().map(str::trim).filter(|line| !line.is_empty());
    let starts_record = |line: &str| line.starts_with("LOCUS  ") || line.starts_with("ID   ") && line.ends_with("BP.");
    let sheet = if let Some(archive) = &source.archive {
        workbook(archive, ledger)
    } else if plain::is_within(sample, ledger.options) {
        return Ok(None);
    } else if lines().next().is_some_and(starts_record)
        || lines().zip(lines().skip(1)).any(|(line, next)| starts_bases(line) && next.starts_with("1 "))
    {
        genbank(source.whole()?, ledger)
    } else if lines().any(|line| oeis_terms(line, "S").is_some()) {
        oeis(source.whole()?)
    } else if lines().find(|line| !line.starts_with("> ")).is_some_and(|line| line.starts_with("[1] ")) {
        r_console(source.whole()?, ledger)
    } else if is_json(source) {
        json::measure(source.whole()?).map_err(|refusal| refusal.in_file(name))?;
        json::sheet(&json_values(source)?, ledger.options)
    } else {
        return Ok(None);
    };
    ledger.place = "row";
    sheet.map(Some).map_err(|refusal| refusal.in_file(name))
}

#[cfg(not(target_family = "wasm"))]
use super::workbook::sheet as workbook;

#[cfg(target_family = "wasm")]
fn workbook(_: &[u8], _: &mut Ledger<'_>) -> Result<Sheet, Refusal> {
    Err(Refusal::Invalid("workbooks cannot be read in a browser: save this one as CSV".to_owned()))
}

/// One flat array that is longer than a piece is left to stream as a list, unless it has escapes.
fn is_json(source: &Source<'_>) -> bool {
    let text = source.text.trim_start();
    let second = text.get(1..).and_then(|rest| rest.trim_start().chars().next());
    match (text.chars().next(), second) {
        (Some('{'), Some('"')) | (Some('['), Some('{' | '[')) => true,
        (Some('['), _) if source.has_ended => json::values(text).all(|value| value.is_ok()),
        (Some('['), _) if text[1..].contains(['\\', '[', '{']) => {
            json::values(text).find_map(Result::err).is_none_or(|error| error.is_eof())
        }
        _ => false,
    }
}

fn json_values<'a>(source: &'a Source<'_>) -> Result<Vec<&'a serde_json::value::RawValue>, FileError> {
    json::values(&source.text).collect::<Result<_, _>>().map_err(|error| {
        let offset = offset_of(&source.text, error.line(), 1) + error.column().saturating_sub(1);
        source.error((offset, json::invalid(&error)))
    })
}

fn starts_bases(line: &str) -> bool {
    line.starts_with("ORIGIN") || line.starts_with("SQ   ")
}

/// GenBank and EMBL give the bases in numbered lines, up to `//`.
fn genbank(text: &str, ledger: &mut Ledger<'_>) -> Result<Sheet, Refusal> {
    let bases = |record: &str| -> String {
        let lines = record.lines().skip_while(|line| !starts_bases(line.trim_start())).skip(1);
        lines.flat_map(str::chars).filter(|c| !c.is_ascii_digit() && !c.is_whitespace()).collect()
    };
    let records: Vec<String> = text.split("\n//").map(bases).filter(|bases| !bases.is_empty()).collect();
    ledger.warn_of_joining(records.len());
    Sheet::of_column(records.iter().map(String::as_str), Setting::Run)
}

/// What follows `%S A010060`, if the letter is one of `tags`.
fn oeis_terms<'a>(line: &'a str, tags: &str) -> Option<&'a str> {
    let rest = line.trim().strip_prefix('%')?.strip_prefix(|c| tags.contains(c))?.strip_prefix(" A")?;
    rest.split_once(' ').filter(|(number, _)| number.parse::<u32>().is_ok()).map(|(_, terms)| terms)
}

/// An entry in the OEIS's own format. An old one has its terms twice, the second time with their signs.
fn oeis(text: &str) -> Result<Sheet, Refusal> {
    let lines = |tags| text.lines().filter_map(move |line| oeis_terms(line, tags));
    if lines("S").count() > 1 {
        return Err(Refusal::Invalid("this holds several entries of the OEIS: keep just one".to_owned()));
    }
    let terms = lines(if lines("V").next().is_some() { "VWX" } else { "STU" }).flat_map(|line| line.split(','));
    Sheet::of_column(terms.filter(|term| !term.trim().is_empty()), Setting::Item)
}

/// A vector as R prints it, with the place of each line's first item in brackets.
fn r_console(text: &str, ledger: &mut Ledger<'_>) -> Result<Sheet, Refusal> {
    let (mut items, mut vectors) = (String::new(), 0);
    for (line, written) in (1..).zip(text.lines().map(str::trim)) {
        match written.strip_prefix('[').and_then(|rest| rest.split_once("] ")) {
            Some((place, rest)) if place.parse::<u64>().is_ok() => {
                vectors += usize::from(place == "1");
                items.extend([rest, "\n"]);
            }
            _ if written.is_empty() || written.starts_with(['>', '#']) || written.contains("Levels:") => {}
            _ => {
                return Err(Refusal::Invalid(format!(
                    "line {line} is no part of the vector that R printed: remove it"
                )));
            }
        }
    }
    ledger.warn_of_joining(vectors);
    let rows = cells::rows(&items, Syntax { spaces_separate: true, ..Syntax::default() });
    if rows.len() < items.lines().count() {
        return Err(Refusal::Invalid("a double quote in this vector is never closed".to_owned()));
    }
    Sheet::of_column(rows.iter().flat_map(|row| &row.cells).map(|cell| &**cell), Setting::Item)
}
