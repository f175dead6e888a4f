//! A tape's text, a megabyte at a time, with the place in the file that it has got to.

use super::{Flaw, Options};
use crate::files::decode::{self, Decoder};
use crate::files::{FileError, FileErrorKind};
use crate::limits;
use crate::word::is_selector;
use std::io::Read;
use std::path::Path;

/// Bytes read at a time.
const PIECE: usize = 1 << 20;
/// The least bytes after the opening comments, and the least lines, from which a layout is told.
const SAMPLE: usize = 1 << 15;
const SAMPLE_LINES: usize = 16;

pub(super) struct Source<'a> {
    input: &'a mut dyn Read,
    pub name: &'a Path,
    options: &'a Options,
    decoder: Decoder,
    bytes: u64,
    /// What has been read and not yet used.
    pub text: String,
    pub has_ended: bool,
    /// All of a file that is a zip archive, and so has no text.
    pub archive: Option<Vec<u8>>,
    /// What came before `text`: whole lines, and characters of the line that it goes on with.
    before: (usize, usize),
}

impl<'a> Source<'a> {
    pub fn new(input: &'a mut dyn Read, name: &'a Path, options: &'a Options) -> Result<Self, FileError> {
        let (decoder, bytes, text, has_ended, archive, before) = Default::default();
        let mut source = Self { input, name, options, decoder, bytes, text, has_ended, archive, before };
        let mut bytes = source.next_bytes(limits::TAPE_FILE_BYTES)?;
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            let cause = "this is an .xls workbook, or one with a password: save it as .xlsx or CSV";
            return Err(FileError::new(name, cause));
        } else if bytes.starts_with(b"PK\x03\x04") {
            while !source.has_ended {
                bytes.extend(source.next_bytes(limits::SHEET_FILE_BYTES)?);
            }
            source.archive = Some(bytes);
        } else {
            source.decode(bytes)?;
        }
        Ok(source)
    }

    fn next_bytes(&mut self, limit: u64) -> Result<Vec<u8>, FileError> {
        let mut bytes = Vec::with_capacity(PIECE);
        let read = self.input.take(PIECE as u64).read_to_end(&mut bytes);
        self.bytes += read.map_err(|error| decode::unreadable(self.name, &error))? as u64;
        self.has_ended = bytes.len() < PIECE;
        if self.bytes > limit { Err(decode::too_large(self.name, limit)) } else { Ok(bytes) }
    }

    /// Adds to the text, with plain spaces and commas for the typeset ones, and without what cannot be seen.
    fn decode(&mut self, bytes: Vec<u8>) -> Result<(), FileError> {
        let piece = self.decoder.feed(bytes, self.has_ended).map_err(|garbled| {
            let (lines, columns) = after(self.before, &self.text);
            garbled.locate(self.name).shifted(lines, columns)
        })?;
        let plain = |c: char| match c {
            _ if c.is_ascii() => Some(c),
            '，' | '、' | '；' if !self.options.states(c) => Some(if c == '；' { ';' } else { ',' }),
            // Joining two files leaves a byte-order mark in the middle.
            '\u{FEFF}' | '\u{200B}' => None,
            _ if c.is_whitespace() => Some(' '),
            _ => Some(c).filter(|&c| !is_selector(c) || self.options.states(c)),
        };
        if piece.is_ascii() {
            self.text += &piece
        } else {
            self.text.extend(piece.chars().filter_map(plain))
        }
        Ok(())
    }

    /// All the text, for a format that does not stream.
    pub fn whole(&mut self) -> Result<&str, FileError> {
        while !self.has_ended {
            self.next_bytes(limits::SHEET_FILE_BYTES).and_then(|bytes| self.decode(bytes))?;
        }
        Ok(&self.text)
    }

    /// The start of the text, up to the end of a line or at least of a cell.
    pub fn sample(&self) -> &str {
        let (text, comments) = (self.text.as_str(), self.text.len() - uncommented(&self.text).len());
        let start = |size: usize| &text[..text.floor_char_boundary(comments + size)];
        // Rows may be long, and so may a cell in quotes.
        let is_enough = |start: &str| {
            start.matches('"').count().is_multiple_of(2) && start[comments..].lines().nth(SAMPLE_LINES).is_some()
        };
        let is_one_line = !text[comments..].trim_end().contains('\n');
        let mut sizes = (0..).map(|doublings| SAMPLE << doublings);
        let size = sizes.find(|&size| size >= PIECE || is_one_line || is_enough(start(size))).unwrap_or(PIECE);
        let start = start(size);
        // A line that takes up most of the sample is not left out of it.
        let late = |end: &usize| *end > comments + size / 2;
        let end = start.rfind('\n').filter(late).or(start.rfind([',', ';', '\t', ' ']).filter(late));
        if self.has_ended && start.len() == text.len() { text } else { &start[..end.unwrap_or(start.len())] }
    }

    /// The line that the text starts on, from 1.
    pub fn line(&self) -> usize {
        self.before.0 + 1
    }

    pub fn skip(&mut self, bytes: usize) {
        self.before = after(self.before, &self.text[..bytes]);
        self.text.drain(..bytes);
    }

    /// Hands each piece to `scan`, which says how much of it was used, and whether that is enough. The rest starts the
    /// next piece.
    pub fn stream(&mut self, mut scan: impl FnMut(&str, bool) -> Result<(usize, bool), Flaw>) -> Result<(), FileError> {
        loop {
            let (used, is_enough) = scan(&self.text, self.has_ended).map_err(|flaw| self.error(flaw))?;
            if self.has_ended || is_enough {
                return Ok(());
            } else if self.text.len() - used > limits::TAPE_ROW_BYTES {
                let most = limits::TAPE_ROW_BYTES >> 20;
                let cause = format!("a row may hold at most {most} MB. Is a closing double quote missing?");
                return Err(self.error((used, cause)).of_kind(FileErrorKind::TooLarge));
            }
            self.skip(used);
            self.next_bytes(limits::TAPE_FILE_BYTES).and_then(|bytes| self.decode(bytes))?;
            self.drop_ellipsis();
        }
    }

    /// Drops the dots that end `0110...` or `0, 1, …`, unless there are others, as in Morse code.
    pub fn drop_ellipsis(&mut self) {
        let text = self.text.trim_end();
        let Some(rest) = text.strip_suffix("...").or(text.strip_suffix('…')).filter(|_| self.has_ended) else {
            return;
        };
        let dot = if text.ends_with('.') { '.' } else { '…' };
        let is_symbol = self.options.states(dot)
            || rest.split(dot).skip(1).any(|after| !after.starts_with(|c: char| c.is_ascii_digit()))
            || self.options.is_in_place && !rest.ends_with([' ', ',', '\n']);
        if !is_symbol && rest.trim().chars().count() >= 3 {
            self.text.truncate(rest.len());
        }
    }

    pub fn error(&self, (offset, cause): Flaw) -> FileError {
        FileError::at(self.name, &self.text, offset, cause).shifted(self.before.0, self.before.1)
    }

    /// A warning, if the encoding had to be guessed.
    pub fn doubt(&self) -> Option<String> {
        self.decoder.doubt()
    }
}

/// `text` from its first line that is neither blank nor a comment.
pub(super) fn uncommented(text: &str) -> &str {
    let is_blank = |line: &&str| line.trim_start().chars().next().is_none_or(|first| first == '#');
    &text[text.split_inclusive('\n').take_while(is_blank).map(str::len).sum()..]
}

/// The lines and characters that have gone by, once `text` has too.
fn after((lines, columns): (usize, usize), text: &str) -> (usize, usize) {
    // Counting in bytes lets the processor take many at once.
    let in_chunk = |chunk: &[u8]| usize::from(chunk.iter().fold(0u8, |ends, &byte| ends + u8::from(byte == b'\n')));
    match text.rsplit_once('\n') {
        Some((_, last)) => (lines + text.as_bytes().chunks(128).map(in_chunk).sum::<usize>(), last.chars().count()),
        None => (lines, columns + text.chars().count()),
    }
}
