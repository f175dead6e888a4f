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
    pub at: Vec<Key>,
    pub cause: String,
    /// For a fault in a word, the word's text before and from the place.
    pub in_word: Option<(String, String)>,
}

impl Fault {
    pub fn new(field: &'static str, cause: impl ToString) -> Self {
        Self { at: vec![Key::Field(field)], cause: cause.to_string(), in_word: None }
    }

    pub fn notation(field: &'static str, error: &NotationError) -> Self {
        let (before, after) = error.around();
        Self { in_word: Some((before.to_owned(), after.to_owned())), ..Self::new(field, error.cause()) }
    }

    /// The same fault, one step further in.
    pub fn then(mut self, key: Key) -> Self {
        self.at.push(key);
        self
    }

    /// The same fault, seen from the value that holds this one at `outer`.
    pub fn inside(mut self, outer: &[Key]) -> Self {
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
    pub line: usize,
    pub column: usize,
    pub before: String,
    pub after: String,
}

/// It displays as `file:line:column: cause`, then the line with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileError {
    pub path: PathBuf,
    pub place: Option<Box<Place>>,
    pub cause: String,
}

impl FileError {
    pub fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.to_owned(), place: None, cause: text::shortened(&cause.to_string(), 1000) }
    }

    /// An error at byte `offset` of `text`, whose lines end in `\n`.
    pub fn at(path: &Path, text: &str, offset: usize, cause: impl ToString) -> Self {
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
    pub fn headline(&self) -> String {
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
