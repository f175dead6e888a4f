//! Text cut into rows and cells, a piece at a time. Unlike a CSV reader it also cuts at spaces, and needs no
//! whole line of a list in memory, since that may be a gigabyte long.

use super::Flaw;
use super::unit::SPREADSHEET_ERRORS;
use std::borrow::Cow;

/// What stands between cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Syntax {
    /// ASCII characters that each end a cell, even an empty one.
    pub marks: &'static str,
    pub spaces_separate: bool,
    /// Whether brackets count as spaces, as in `[0, 1, 1]`.
    pub has_brackets: bool,
    /// Whether a `#` starts a comment at the start of a line, and whether after a cell too.
    pub has_comments: bool,
    pub has_late_comments: bool,
    /// Whether each cell is a row of its own. Empty cells at the ends of a line are then only padding.
    pub is_list: bool,
}

impl Syntax {
    pub fn marked(marks: &'static str) -> Self {
        Self { marks, has_comments: true, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row<'a> {
    /// From 1.
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    pub fn owned(&self) -> Row<'static> {
        Row { line: self.line, cells: self.cells.iter().map(|cell| cell.to_string().into()).collect() }
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }
}

/// Whatever the rows are for.
pub(super) trait Sink {
    /// An error has the index of the cell at fault.
    fn take(&mut self, row: &Row<'_>) -> Result<(), Flaw>;

    fn take_comment(&mut self, _comment: &str, _line: usize) {}

    /// A short cut for `H,T,T` and the like. It may take a list's cells of one byte from the start of `bytes`, up to
    /// the start of another cell, and says how many bytes and line ends it took.
    fn take_singles(&mut self, _bytes: &[u8]) -> (usize, usize) {
        (0, 0)
    }
}

impl Sink for Vec<Row<'static>> {
    fn take(&mut self, row: &Row<'_>) -> Result<(), Flaw> {
        self.push(row.owned());
        Ok(())
    }
}

/// The rows of `sample` that are not blank, as far as they can be read.
pub(super) fn rows(sample: &str, syntax: Syntax) -> Vec<Row<'static>> {
    let mut rows: Vec<Row<'_>> = Vec::new();
    // A quote that is never closed may only have been cut short. If not, the reader proper reports it.
    let _ = Scanner::new(syntax, 1).scan(sample, true, &mut rows);
    rows.retain(|row| row.filled().next().is_some());
    rows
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
    line: usize,
    /// Whether this line has had a cell, and how many marks have come since that or since it began.
    has_cell: bool,
    marks: usize,
}

impl Scanner {
    pub fn new(syntax: Syntax, line: usize) -> Self {
        let classes = std::array::from_fn(|byte| match byte as u8 {
            b'\n' => Class::LineEnd,
            byte if syntax.marks.as_bytes().contains(&byte) => Class::Mark,
            b' ' | b'\t' | 0x0B | 0x0C => Class::Space,
            b'[' | b']' | b'(' | b')' | b'{' | b'}' if syntax.has_brackets => Class::Bracket,
            _ => Class::Text,
        });
        Self { syntax, classes, line, has_cell: false, marks: 0 }
    }

    /// Hands `sink` every row that ends in `text`, and says how much of the text they take up.
    pub fn scan(&mut self, text: &str, is_last: bool, sink: &mut impl Sink) -> Result<usize, Flaw> {
        let (bytes, is_list) = (text.as_bytes(), self.syntax.is_list);
        let (mut row, mut starts) = (Row { line: self.line, cells: Vec::new() }, Vec::new());
        let (mut at, mut row_start) = (0, 0);
        while at < bytes.len() + usize::from(is_last) {
            let class = bytes.get(at).map_or(Class::LineEnd, |&byte| self.classes[usize::from(byte)]);
            let mut length = 1;
            if class == Class::Mark {
                self.marks += 1;
            } else if class == Class::LineEnd {
                let padding = if self.marks == 0 || is_list { 0 } else { self.marks + usize::from(!self.has_cell) };
                row.cells.resize(row.cells.len() + padding, Cow::Borrowed(""));
                // A lone `""` is a missing value, but `,,` is a blank row.
                if row.cells.len() == 1 || row.filled().next().is_some() {
                    sink.take(&row).map_err(|(index, cause)| (starts.get(index).copied().unwrap_or(at), cause))?;
                }
                (self.line, self.has_cell, self.marks) = (self.line + 1, false, 0);
                (row.line, row_start) = (self.line, at + 1);
                row.cells.clear();
                starts.clear();
            } else if class == Class::Text && bytes[at] == b'#' && self.starts_comment(&text[at..]) {
                let Some(end) = text[at..].find('\n').or(is_last.then_some(text.len() - at)) else { break };
                sink.take_comment(&text[at..at + end], self.line);
                length = end;
            } else if class == Class::Text {
                let gaps =
                    if self.has_cell { self.marks.saturating_sub(1) } else { self.marks * usize::from(!is_list) };
                if is_list && gaps == 0 {
                    let (taken, lines) = sink.take_singles(&bytes[at..]);
                    (at, self.line) = (at + taken, self.line + lines);
                }
                let Some((cell, end)) = self.cell(&text[at..], is_last).map_err(|cause| (at, cause))? else { break };
                for cell in std::iter::repeat_n(Cow::Borrowed(""), gaps).chain([cell]) {
                    row.cells.push(cell);
                    if is_list {
                        row.line = self.line;
                        sink.take(&row).map_err(|(_, cause)| (at, cause))?;
                        row.cells.clear();
                    } else {
                        starts.push(at);
                    }
                }
                self.line += if bytes[at] == b'"' { text[at..at + end].matches('\n').count() } else { 0 };
                (self.has_cell, self.marks, length) = (true, 0, end);
            }
            at += length;
        }
        if !is_list {
            (at, self.line, self.has_cell, self.marks) = (row_start, row.line, false, 0);
        }
        Ok(at.min(text.len()))
    }

    /// The cell that `text` starts with, and its length as written, if its end is in sight.
    #[inline(always)]
    fn cell<'a>(&self, text: &'a str, is_last: bool) -> Result<Option<(Cow<'a, str>, usize)>, String> {
        if text.starts_with('"') {
            // Two quotes stand for one.
            let mut end = 0;
            while text[end..].starts_with('"') {
                match text[end + 1..].find('"') {
                    Some(inner) => end += inner + 2,
                    None if is_last => return Err("this double quote is never closed".to_owned()),
                    None => return Ok(None),
                }
            }
            let inner = text[1..end - 1].trim();
            let cell = if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() };
            return Ok((end < text.len() || is_last).then_some((cell, end)));
        }
        let goes_on = |class| class == Class::Text || class == Class::Space && !self.syntax.spaces_separate;
        let end = text.bytes().position(|byte| !goes_on(self.classes[usize::from(byte)]));
        Ok(end.or(is_last.then_some(text.len())).map(|end| (unquoted(text[..end].trim_ascii_end()).into(), end)))
    }

    /// A spreadsheet writes `#N/A` for a missing value, even at the start of a line.
    fn starts_comment(&self, rest: &str) -> bool {
        let is_late = self.has_cell || self.marks > 0;
        self.syntax.has_comments
            && (!is_late || self.syntax.has_late_comments && !rest[1..].starts_with(char::is_numeric))
            && !SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error))
    }
}

/// Python prints `'H'`.
fn unquoted(cell: &str) -> &str {
    let inner = cell.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    inner.filter(|inner| inner.contains(|c| c != '\'')).unwrap_or(cell)
}
