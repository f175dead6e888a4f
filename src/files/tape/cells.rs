//! Text cut into rows and cells, a piece at a time. Unlike a CSV reader it also cuts at spaces, and needs no
//! whole row in memory, since a list may be one line of a gigabyte.

use super::reading::SPREADSHEET_ERRORS;
use crate::files::FileError;
use crate::limits;
use crate::word::{Alphabet, is_selector};
use std::borrow::Cow;
use std::path::Path;

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Syntax {
    /// ASCII characters that each end a cell, even an empty one.
    pub marks: &'static str,
    pub spaces_separate: bool,
    /// Whether brackets count as spaces, as in `[0, 1, 1]`.
    pub has_brackets: bool,
    /// Whether a `#` starts a comment after a cell too, and not only at the start of a line.
    pub has_late_comments: bool,
    pub has_comments: bool,
}

impl Syntax {
    pub const fn marked(marks: &'static str) -> Self {
        Self { marks, spaces_separate: false, has_brackets: false, has_late_comments: false, has_comments: true }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Event<'a> {
    /// `index` counts from 0 in its row, and `line` from 1.
    Cell { text: &'a str, index: usize, line: usize },
    /// The end of a row that had cells.
    EndOfRow { line: usize },
}

/// Whatever the cells are for.
pub(super) trait Sink {
    /// An error is the cause of a fault in this cell or row.
    fn take(&mut self, event: Event<'_>) -> Result<(), String>;

    /// A short cut for `H,T,T` and the like, which may be a gigabyte long. It may take cells of one byte from the
    /// start of `bytes`, up to the start of another cell, and says how many bytes and line ends it took.
    fn take_singles(&mut self, _bytes: &[u8], _line: usize) -> (usize, usize) {
        (0, 0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Text,
    Space,
    Mark,
    Bracket,
    LineEnd,
}

pub(super) struct Scanner {
    syntax: Syntax,
    classes: [Class; 256],
    /// The cell or comment that the last piece cut short.
    unfinished: String,
    line: usize,
    index: usize,
    /// Whether a mark has come since the last cell.
    awaits_cell: bool,
}

impl Scanner {
    pub fn new(syntax: Syntax) -> Self {
        let classes = std::array::from_fn(|byte| match byte as u8 {
            b'\n' => Class::LineEnd,
            byte if syntax.marks.as_bytes().contains(&byte) => Class::Mark,
            b' ' | b'\t' | 0x0B | 0x0C => Class::Space,
            b'[' | b']' | b'(' | b')' | b'{' | b'}' if syntax.has_brackets => Class::Bracket,
            _ => Class::Text,
        });
        Self { syntax, classes, unfinished: String::new(), line: 1, index: 0, awaits_cell: false }
    }

    /// Hands `sink` every cell that ends in `piece`. An error's lines count from the start of the piece.
    pub fn feed(&mut self, piece: &str, is_last: bool, name: &Path, sink: &mut impl Sink) -> Result<(), FileError> {
        let carried = std::mem::take(&mut self.unfinished);
        let text = if carried.is_empty() { Cow::Borrowed(piece) } else { Cow::Owned(carried + piece) };
        let fail =
            |offset: usize, cause| FileError::at(name, piece, offset.saturating_sub(text.len() - piece.len()), cause);
        let end = self.scan(&text, is_last, sink).map_err(|(offset, cause)| fail(offset, cause))?;
        if text.len() - end > limits::TAPE_CELL_BYTES {
            let most = limits::TAPE_CELL_BYTES >> 20;
            return Err(fail(end, format!("a cell may hold at most {most} MB. Is a closing double quote missing?")));
        }
        self.unfinished = text[end..].to_owned();
        Ok(())
    }

    /// Says how much of `text` it has used. An error has the offset of the fault, and its cause.
    fn scan(&mut self, text: &str, is_last: bool, sink: &mut impl Sink) -> Result<usize, (usize, String)> {
        let (bytes, mut at) = (text.as_bytes(), 0);
        while let Some(&byte) = bytes.get(at) {
            let start = at;
            at += 1;
            match self.classes[usize::from(byte)] {
                Class::Space | Class::Bracket => Ok(()),
                Class::LineEnd => self.end_row(sink),
                Class::Mark => {
                    let skipped = if self.awaits_cell || self.index == 0 { self.cell("", sink) } else { Ok(()) };
                    self.awaits_cell = true;
                    skipped
                }
                Class::Text if byte == b'#' && self.starts_comment(&text[start..]) => {
                    let Some(length) = text[start..].find('\n').or(is_last.then_some(text.len() - start)) else {
                        return Ok(start);
                    };
                    at = start + length;
                    Ok(())
                }
                Class::Text if byte == b'"' => match quoted_length(&bytes[start..], is_last) {
                    Some(length) => {
                        at = start + length;
                        let inner = &text[start + 1..at - 1];
                        let taken = self.cell(inner.replace("\"\"", "\"").trim(), sink);
                        self.line += inner.matches('\n').count();
                        taken
                    }
                    None if is_last => Err("this double quote is never closed".to_owned()),
                    None => return Ok(start),
                },
                Class::Text => {
                    let (skipped, lines) = if self.syntax.spaces_separate {
                        sink.take_singles(&bytes[start..], self.line)
                    } else {
                        (0, 0)
                    };
                    if skipped > 0 {
                        (at, self.line) = (start + skipped, self.line + lines);
                        continue;
                    }
                    let goes_on = |class| class == Class::Text || class == Class::Space && !self.syntax.spaces_separate;
                    while bytes.get(at).is_some_and(|&next| goes_on(self.classes[usize::from(next)])) {
                        at += 1;
                    }
                    if at == bytes.len() && !is_last {
                        return Ok(start);
                    }
                    let cell = &text[start..at];
                    self.cell(if cell.len() > 1 { unquoted(cell.trim_ascii_end()) } else { cell }, sink)
                }
            }
            .map_err(|cause| (start, cause))?;
        }
        if is_last {
            self.end_row(sink).map_err(|cause| (at, cause))?;
        }
        Ok(at)
    }

    /// A spreadsheet writes `#N/A` for a missing value, even at the start of a line.
    fn starts_comment(&self, rest: &str) -> bool {
        self.syntax.has_comments
            && (self.index == 0 || self.syntax.has_late_comments && !rest[1..].starts_with(char::is_numeric))
            && !SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error))
    }

    #[inline(always)]
    fn cell(&mut self, text: &str, sink: &mut impl Sink) -> Result<(), String> {
        self.awaits_cell = false;
        self.index += 1;
        sink.take(Event::Cell { text, index: self.index - 1, line: self.line })
    }

    #[inline(always)]
    fn end_row(&mut self, sink: &mut impl Sink) -> Result<(), String> {
        if self.awaits_cell {
            self.cell("", sink)?;
        }
        self.line += 1;
        if std::mem::take(&mut self.index) > 0 { sink.take(Event::EndOfRow { line: self.line - 1 }) } else { Ok(()) }
    }
}

/// The length of the quoted cell that `bytes` starts with, if its end is in sight. Two quotes stand for one.
fn quoted_length(bytes: &[u8], is_last: bool) -> Option<usize> {
    let mut at = 1;
    loop {
        at += bytes[at..].iter().position(|&byte| byte == b'"')? + 1;
        match bytes.get(at) {
            Some(b'"') => at += 1,
            None if !is_last => return None,
            _ => return Some(at),
        }
    }
}

/// Python prints `'H'`.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
        .filter(|inner| inner.contains(|c| c != '\''))
        .unwrap_or(cell)
}

/// `text` with plain spaces, commas and quotes for the typeset ones, and without what cannot be seen.
pub(super) fn tidied<'a>(text: &'a str, stated: Option<&Alphabet>) -> Cow<'a, str> {
    let plain = |c: char| match c {
        _ if c.is_ascii() || stated.is_some_and(|alphabet| alphabet.symbol(c).is_some()) => Some(c),
        '，' | '、' => Some(','),
        '；' => Some(';'),
        // Joining two files leaves a byte-order mark in the middle.
        '\u{FEFF}' | '\u{200B}' => None,
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c).filter(|&c| !is_selector(c)),
    };
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.chars().filter_map(plain).collect()) }
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// The rows of `sample` that are not empty, as far as they can be read.
pub(super) fn rows(sample: &str, syntax: Syntax) -> Vec<Row> {
    let mut rows = Rows::default();
    // A quote that is never closed may only have been cut short. If not, the reader proper reports it.
    let _ = Scanner::new(syntax).scan(sample, true, &mut rows);
    rows.ended.retain(|row| row.filled().next().is_some());
    rows.ended
}

#[derive(Default)]
struct Rows {
    ended: Vec<Row>,
    cells: Vec<String>,
}

impl Sink for Rows {
    fn take(&mut self, event: Event<'_>) -> Result<(), String> {
        match event {
            Event::Cell { text, .. } => self.cells.push(text.to_owned()),
            Event::EndOfRow { line } => self.ended.push(Row { line, cells: std::mem::take(&mut self.cells) }),
        }
        Ok(())
    }
}
