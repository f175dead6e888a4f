//! Tapes as people have them, read in three steps.
//!
//! | Step | Job | Files |
//! |---|---|---|
//! | 1 | Tell the format, and parse it into rows | `format` goes by marks, to `json` or `workbook`. Other text is `plain`: a table or a `list` of `cells`, or `runs` |
//! | 2 | Choose the column, the rows and the groups | `table` (with `heading` and `unit`) looks at the first rows; `selection` takes them all |
//! | 3 | Account for every cell of that column | `ledger` makes it a round, or counts it in a warning |

mod cells;
mod format;
mod heading;
mod json;
mod ledger;
mod list;
mod options;
mod plain;
mod runs;
mod selection;
mod sheet;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod unit;
#[cfg(not(target_family = "wasm"))]
mod workbook;

pub(crate) use options::{ColumnChoice, Options, Unit, Wording};
pub(crate) use selection::Groups;
pub(crate) use table::Column;

use super::{Fault, FileError, disk};
use crate::emitter::Tape;
use crate::limits;
use crate::word::Alphabet;
use cells::{Scanner, Sink};
use ledger::Ledger;
use plain::Layout;
use selection::Selection;
use source::Source;
use std::io::Read;
use std::path::Path;

/// Where something is wrong, as an offset in a text or an index in a row, and what.
type Flaw = (usize, String);

/// Reads a tape file with nothing chosen but, perhaps, its alphabet.
pub(crate) fn open(path: &Path, stated: Option<&Alphabet>) -> Result<Tape, FileError> {
    open_with(path, &Options { alphabet: stated.cloned(), ..Options::default() })
}

pub(crate) fn open_with(path: &Path, options: &Options) -> Result<Tape, FileError> {
    Ok(open_groups(path, options)?.whole)
}

pub(crate) fn open_groups(path: &Path, options: &Options) -> Result<Groups, FileError> {
    read_groups(disk::open(path, limits::TAPE_FILE_BYTES)?, path, options)
}

/// Reads a tape from a file, a pipe or bytes in memory. `name` stands for it in errors and warnings.
pub(crate) fn read(input: impl Read, name: &Path, options: &Options) -> Result<Tape, FileError> {
    Ok(read_groups(input, name, options)?.whole)
}

/// As [`read`], with a tape for each group too.
pub(crate) fn read_groups(mut input: impl Read, name: &Path, options: &Options) -> Result<Groups, FileError> {
    let (mut source, mut ledger) = (Source::new(&mut input, name, options)?, Ledger::new(name, options));
    if let Some(sheet) = format::parse(&mut source, &mut ledger)? {
        let mut selection = Selection::new(sheet.table(options), ledger)?;
        for row in sheet.rows() {
            selection.take(&row).map_err(|(_, cause)| FileError::new(name, format!("row {}: {cause}", row.line)))?;
        }
        return selection.finish(source.doubt());
    }
    match plain::layout(&mut source, &mut ledger)? {
        Layout::Cells(syntax, table) => {
            let (mut scanner, mut selection) = (Scanner::new(syntax, source.line()), Selection::new(table, ledger)?);
            source
                .stream(|text, last| Ok((scanner.scan(text, last, &mut selection)?, selection.ledger.has_enough())))?;
            selection.finish(source.doubt())
        }
        Layout::Runs(mut runs) => {
            source.stream(|text, last| Ok((runs.scan(text, last, &mut ledger)?, ledger.has_enough())))?;
            runs.finish(&mut ledger);
            Ok(Groups { whole: ledger.finish(source.doubt())?, each: Vec::new() })
        }
    }
}

/// The columns of a file with their first values, for someone to choose from. A file that is no table has one.
pub(crate) fn columns(mut input: impl Read, name: &Path) -> Result<Vec<Column>, FileError> {
    let options = &Options::default();
    let mut source = Source::new(&mut input, name, options)?;
    Ok(match format::parse(&mut source, &mut Ledger::new(name, options))? {
        Some(sheet) => sheet.table(options).columns(),
        None => plain::table_or_lines(source.sample(), options).1.columns(),
    })
}

/// A tape written inside a level.
pub(super) fn in_place(written: &str, options: &Options) -> Result<Tape, Fault> {
    let options = Options { is_in_place: true, ..options.clone() };
    // The mark says that this is UTF-8, whatever it starts with.
    read("\u{FEFF}".as_bytes().chain(written.as_bytes()), Path::new(""), &options).map_err(|error| {
        // The character at fault is at fault the first time that it occurs, so it alone finds the place.
        let glyph = error.place.and_then(|place| place.after.chars().next());
        Fault { at: Vec::new(), in_word: glyph.map(|glyph| (String::new(), glyph.to_string())), cause: error.cause }
    })
}
