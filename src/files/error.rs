//! What is wrong with a file, and where.

use crate::predictor::table::TableError;
use crate::text;
use crate::word::NotationError;
use std::fmt;
use std::path::{Path, PathBuf};
use unicode_width::UnicodeWidthStr;

/// One step on the way from a file's outermost value to a value inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Field(&'static str),
    Item(usize),
}

/// Something wrong with a value that was read whole. It knows its field, but not its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) at: Vec<Key>,
    pub(crate) cause: String,
    /// For a fault in a word, the word's text before and from the place.
    pub(crate) in_word: Option<(String, String)>,
}

impl Fault {
    pub(crate) fn new(field: &'static str, cause: impl ToString) -> Self {
        Self { at: vec![Key::Field(field)], cause: cause.to_string(), in_word: None }
    }

    pub(crate) fn notation(field: &'static str, error: &NotationError) -> Self {
        let (before, after) = error.around();
        Self { in_word: Some((before.to_owned(), after.to_owned())), ..Self::new(field, error.cause()) }
    }

    /// The same fault, one step further in.
    pub(crate) fn then(mut self, key: Key) -> Self {
        self.at.push(key);
        self
    }

    /// The same fault, seen from the value that holds this one at `outer`.
    pub(crate) fn inside(mut self, outer: &[Key]) -> Self {
        self.at.splice(..0, outer.iter().copied());
        self
    }
}

impl From<TableError> for Fault {
    fn from(error: TableError) -> Self {
        let fault = Self::new(error.field, error.cause);
        match error.rule {
            Some(rule) => fault.inside(&[Key::Field("rules"), Key::Item(rule)]),
            None => fault,
        }
    }
}

/// A place in a text, with a little of its line on either side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) before: String,
    pub(crate) after: String,
}

/// What kind of thing is wrong with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileErrorKind {
    /// There is no such file, and nothing built in has that name.
    NotFound,
    /// The system would not read or write it.
    Io,
    /// It is past a limit on size.
    TooLarge,
    /// It is from a later release.
    NewerVersion,
    /// It is a level where a machine is needed, or the like.
    WrongKind,
    /// It is a table, and which column is the tape has not been said, or has been said wrongly.
    NeedsColumn,
    /// It cannot be read as its format, or says something that cannot be.
    Invalid,
}

/// Why a level, machine, tape or replay did not load.
///
/// It displays as `file:line:column: cause`, then the line with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError {
    kind: FileErrorKind,
    pub(crate) path: PathBuf,
    pub(crate) place: Option<Box<Place>>,
    pub(crate) cause: String,
}

impl FileError {
    pub(crate) fn new(path: &Path, cause: impl ToString) -> Self {
        let cause = text::shortened(&cause.to_string(), 1000);
        Self { kind: FileErrorKind::Invalid, path: path.to_owned(), place: None, cause }
    }

    pub(crate) fn of_kind(self, kind: FileErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// What kind of thing is wrong.
    pub fn kind(&self) -> FileErrorKind {
        self.kind
    }

    /// The file. It is empty for text that came from none.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line and the column of the fault, both from 1, if it has a place.
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    /// What is wrong, without the file's name or the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// An error at byte `offset` of `text`, whose lines end in `\n`.
    pub(crate) fn at(path: &Path, text: &str, offset: usize, cause: impl ToString) -> Self {
        const SHOWN: usize = 60;
        let (before, after) = text.split_at(text.floor_char_boundary(offset));
        let on_line = before.rsplit('\n').next().unwrap_or_default();
        let shown = match on_line.char_indices().nth_back(SHOWN) {
            Some((cut, _)) => format!("…{}", &on_line[cut..]),
            None => on_line.trim_start().to_owned(),
        };
        let place = Place {
            line: before.matches('\n').count() + 1,
            column: on_line.chars().count() + 1,
            before: text::printable(&shown),
            after: text::printable(&text::shortened(after.split('\n').next().unwrap_or_default(), SHOWN)),
        };
        Self { place: Some(Box::new(place)), ..Self::new(path, cause) }
    }

    /// The same error, where its text was only a piece that began after `lines` lines and `columns` characters.
    pub(super) fn shifted(mut self, lines: usize, columns: usize) -> Self {
        if let Some(place) = &mut self.place {
            place.column += if place.line == 1 { columns } else { 0 };
            place.line += lines;
        }
        self
    }

    /// `file:line:column: cause`, safe to print.
    pub(crate) fn headline(&self) -> String {
        let place = self.place.as_ref().map_or(String::new(), |place| format!(":{}:{}", place.line, place.column));
        match self.path.as_os_str().is_empty() {
            true => text::printable(&self.cause),
            false => text::printable(&format!("{}{place}: {}", self.path.display(), self.cause)),
        }
    }
}

/// The byte offset in `text` of a line and a column, both counted from 1.
pub(super) fn offset_of(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    start + text[start..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline())?;
        self.place.as_ref().map_or(Ok(()), |place| {
            write!(f, "\n  {}{}\n  {}^", place.before, place.after, " ".repeat(place.before.width()))
        })
    }
}

impl std::error::Error for FileError {}
