//! Tapes as people have them: runs of characters, lists of values, a column of a table, or FASTA.
//!
//! The start of a file settles its [`layout`], and the rest streams through the reader for that layout.

mod cells;
mod heading;
mod layout;
mod options;
mod readers;
mod reading;
mod runs;
mod store;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use options::{ColumnChoice, Options, Unit, Wording};
pub(crate) use table::Column;

use super::decode::{self, Decoder};
use super::{Fault, FileError, disk};
use crate::emitter::Tape;
use crate::word::Alphabet;
use crate::{limits, text};
use layout::Layout;
use readers::{ColumnReader, ListReader};
use runs::RunReader;
use std::io::Read;
use std::path::Path;
use store::Store;

/// Bytes read at a time.
const PIECE: u64 = 1 << 20;

/// Reads a tape file with nothing chosen but, perhaps, its alphabet.
pub(crate) fn open(path: &Path, stated: Option<&Alphabet>) -> Result<Tape, FileError> {
    open_with(path, &Options { alphabet: stated.cloned(), ..Options::default() })
}

pub(crate) fn open_with(path: &Path, options: &Options) -> Result<Tape, FileError> {
    read(disk::open(path, limits::TAPE_FILE_BYTES)?, path, options)
}

/// Reads a tape from a file, a pipe or bytes in memory. `name` stands for it in errors and warnings.
pub(crate) fn read(source: impl Read, name: &Path, options: &Options) -> Result<Tape, FileError> {
    let mut pieces = Pieces::new(source, name);
    let mut text = pieces.next()?;
    let mut reader = Reader::new(&text, pieces.has_ended, name, options)?;
    loop {
        reader.feed(&text, pieces.has_ended).map_err(|error| pieces.placed(error))?;
        if pieces.has_ended || options.needed.is_some_and(|needed| reader.store.len() as u64 >= needed) {
            reader.store.warnings.splice(..0, pieces.decoder.doubt().map(|doubt| FileError::new(name, doubt)));
            return reader.finish();
        }
        // The first piece usually shows every symbol, and sorting them now spares renaming all the rest.
        if pieces.bytes == PIECE {
            reader.store.sort();
        }
        pieces.count_lines(&text);
        text = pieces.next()?;
    }
}

/// The columns of a file with their first values, for someone to choose from. A file that is no table has one.
pub(crate) fn columns(source: impl Read, name: &Path) -> Result<Vec<Column>, FileError> {
    let mut pieces = Pieces::new(source, name);
    let (text, options) = (pieces.next()?, Options::default());
    let sample = cells::tidied(layout::sample(&text, pieces.has_ended), None);
    Ok(table::Table::find(&sample, &options).unwrap_or_else(|| table::Table::of_lines(&sample, &options)).columns())
}

/// A tape written inside a level.
pub(super) fn in_place(written: &str, options: &Options) -> Result<Tape, Fault> {
    let text = text::composed(written).replace("\r\n", "\n").replace('\r', "\n");
    let options = Options { is_in_place: true, ..options.clone() };
    let read = Reader::new(&text, true, Path::new(""), &options)
        .and_then(|mut reader| reader.feed(&text, true).and_then(|()| reader.finish()));
    read.map_err(|error| Fault {
        at: Vec::new(),
        // The character at fault is at fault the first time that it occurs, so it alone finds the place.
        in_word: error
            .place
            .and_then(|place| place.after.chars().next())
            .map(|glyph| (String::new(), glyph.to_string())),
        cause: error.cause,
    })
}

/// A source's text, a piece at a time.
struct Pieces<'a, R> {
    source: R,
    name: &'a Path,
    decoder: Decoder,
    bytes: u64,
    has_ended: bool,
    /// What came before this piece: whole lines, and characters of the line that it goes on with.
    lines: usize,
    columns: usize,
}

impl<'a, R: Read> Pieces<'a, R> {
    fn new(source: R, name: &'a Path) -> Self {
        Self { source, name, decoder: Decoder::default(), bytes: 0, has_ended: false, lines: 0, columns: 0 }
    }

    fn next(&mut self) -> Result<String, FileError> {
        let mut bytes = Vec::with_capacity(PIECE as usize);
        let read = self.source.by_ref().take(PIECE).read_to_end(&mut bytes);
        let size = read.map_err(|error| decode::unreadable(self.name, &error))? as u64;
        self.bytes += size;
        if self.bytes > limits::TAPE_FILE_BYTES {
            return Err(decode::too_large(self.name, limits::TAPE_FILE_BYTES));
        }
        self.has_ended = size < PIECE;
        self.decoder
            .feed(bytes, self.has_ended)
            .map_err(|garbled| garbled.locate(self.name).shifted(self.lines, self.columns))
    }

    fn count_lines(&mut self, text: &str) {
        self.lines += text.bytes().filter(|&byte| byte == b'\n').count();
        self.columns = match text.rsplit_once('\n') {
            Some((_, last)) => last.chars().count(),
            None => self.columns + text.chars().count(),
        };
    }

    fn placed(&self, error: FileError) -> FileError {
        error.shifted(self.lines, self.columns)
    }
}

struct Reader<'a> {
    store: Store<'a>,
    way: Way,
}

enum Way {
    Runs(RunReader),
    List(cells::Scanner, ListReader),
    Column(cells::Scanner, ColumnReader),
}

impl<'a> Reader<'a> {
    fn new(start: &str, is_whole: bool, name: &'a Path, options: &'a Options) -> Result<Self, FileError> {
        let mut store = Store::new(name, options);
        let way = match Layout::of(layout::sample(start, is_whole), &mut store)? {
            Layout::Runs(reader) => Way::Runs(reader),
            Layout::List(syntax, reader) => Way::List(cells::Scanner::new(syntax), reader),
            Layout::Column(syntax, reader) => Way::Column(cells::Scanner::new(syntax), reader),
        };
        Ok(Self { store, way })
    }

    /// An error's lines count from the start of `text`.
    fn feed(&mut self, text: &str, is_last: bool) -> Result<(), FileError> {
        let store = &mut self.store;
        let (name, stated) = (store.name, store.options.alphabet.as_ref());
        store.reserve(text.len())?;
        match &mut self.way {
            Way::Runs(reader) => {
                reader.feed(text, store).map_err(|(offset, cause)| FileError::at(name, text, offset, cause))
            }
            Way::List(scanner, reader) => {
                scanner.feed(&cells::tidied(text, stated), is_last, name, &mut (reader, store))
            }
            Way::Column(scanner, reader) => {
                scanner.feed(&cells::tidied(text, stated), is_last, name, &mut (reader, store))
            }
        }
    }

    fn finish(mut self) -> Result<Tape, FileError> {
        if let Way::Runs(reader) = &self.way {
            reader.finish(&mut self.store)?;
        }
        self.store.finish()
    }
}
