//! Tapes: symbols, with spaces, commas, tabs or line breaks between them, and `#` comment lines.

use super::decode::{self, Decoder};
use super::{Fault, FileError};
use crate::emitter::Tape;
use crate::word::{Alphabet, Symbol};
use crate::{limits, text};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

/// Bytes read at a time.
const PIECE: u64 = 1 << 20;

const HEADING: &str = "this line looks like a heading, since its characters do not come again. If it is one, start it \
    with `#`; if not, state the alphabet";

/// Reads a tape file, over the stated alphabet or else its own symbols, sorted.
pub(crate) fn open(path: &Path, stated: Option<&Alphabet>) -> Result<Tape, FileError> {
    open_up_to(path, stated, None)
}

/// As [`open`], but stops as [`read`] does.
pub(crate) fn open_up_to(path: &Path, stated: Option<&Alphabet>, needed: Option<u64>) -> Result<Tape, FileError> {
    read(decode::open(path, limits::TAPE_FILE_BYTES)?, path, stated, needed)
}

/// Reads a tape to its end, or to the end of the piece that brings it to `needed` symbols, so
/// that a pipe may be endless. `name` stands for it in errors.
pub(crate) fn read(
    mut source: impl Read,
    name: &Path,
    stated: Option<&Alphabet>,
    needed: Option<u64>,
) -> Result<Tape, FileError> {
    let (mut decoder, mut reader) = (Decoder::default(), Reader::new(stated, true));
    // What came before this piece: bytes, whole lines, and characters of the line that it goes on with.
    let (mut total, mut lines, mut columns) = (0, 0, 0);
    loop {
        let mut bytes = Vec::with_capacity(PIECE as usize);
        let size =
            source.by_ref().take(PIECE).read_to_end(&mut bytes).map_err(|error| decode::unreadable(name, &error))?;
        total += size as u64;
        if total > limits::TAPE_FILE_BYTES {
            return Err(decode::too_large(name, limits::TAPE_FILE_BYTES));
        }
        let is_last = (size as u64) < PIECE;
        let text = decoder.feed(bytes, is_last).map_err(|garbled| garbled.locate(name).shifted(lines, columns))?;
        reader
            .feed(&text)
            .map_err(|(offset, cause)| FileError::at(name, &text, offset, cause).shifted(lines, columns))?;
        if is_last || needed.is_some_and(|needed| reader.symbols.len() as u64 >= needed) {
            return match reader.heading() {
                Some(heading) => Err(FileError::at(name, &heading, 0, HEADING).shifted(reader.first_line.1, 0)),
                None => reader.finish().map_err(|cause| FileError::new(name, cause)),
            };
        }
        // The first piece usually shows every symbol, and sorting them now spares renaming all the rest.
        if total == PIECE {
            reader.sort();
        }
        lines += text.matches('\n').count();
        columns =
            text.rsplit_once('\n').map_or_else(|| columns + text.chars().count(), |(_, last)| last.chars().count());
    }
}

/// A tape written inside a level. It has no comment lines.
pub(super) fn in_place(written: &str, stated: Option<&Alphabet>) -> Result<Tape, Fault> {
    let (mut reader, text) = (Reader::new(stated, false), text::composed(written));
    let fault = |cause, in_word| Fault { at: Vec::new(), cause, in_word };
    // The character at fault is at fault the first time that it occurs, so it alone finds the place.
    let place = |offset: usize| text[offset..].chars().next().map(|glyph| (String::new(), glyph.to_string()));
    reader.feed(&text).map_err(|(offset, cause)| fault(cause, place(offset)))?;
    reader.finish().map_err(|cause| fault(cause, None))
}

struct Reader<'a> {
    stated: Option<&'a Alphabet>,
    has_comments: bool,
    /// The stated alphabet, or else the characters met so far. `symbols` count in it.
    glyphs: Vec<char>,
    /// The same, for looking up by character.
    ascii: [Option<Symbol>; 128],
    symbols: Vec<Symbol>,
    /// How many symbols came before this line.
    line_start: usize,
    in_comment: bool,
    /// The first line with symbols, once it has ended: how many it has, and how many lines come before it.
    first_line: (usize, usize),
}

impl<'a> Reader<'a> {
    fn new(stated: Option<&'a Alphabet>, has_comments: bool) -> Self {
        Self {
            stated,
            has_comments,
            glyphs: stated.map_or(Vec::new(), |alphabet| alphabet.glyphs().to_vec()),
            ascii: std::array::from_fn(|code| stated?.symbol(char::from(code as u8))),
            symbols: Vec::new(),
            line_start: 0,
            in_comment: false,
            first_line: (0, 0),
        }
    }

    /// An error has the offset of the fault, and its cause.
    fn feed(&mut self, text: &str) -> Result<(), (usize, String)> {
        self.symbols.try_reserve(text.len()).map_err(|_| (0, "there is not enough memory for this tape".to_owned()))?;
        let mut rest = text;
        loop {
            rest = &rest[self.take_run(rest.as_bytes())..];
            let Some(c) = rest.chars().next() else { return Ok(()) };
            let offset = text.len() - rest.len();
            rest = &rest[c.len_utf8()..];
            let known = match self.ascii.get(c as usize) {
                Some(&known) => known,
                None => self.glyphs.iter().position(|&glyph| glyph == c).map(Symbol::nth),
            };
            // A comma or a `#` in the stated alphabet is known, and so a symbol like any other.
            match (known, c) {
                (Some(symbol), _) if !self.in_comment => self.symbols.push(symbol),
                (_, '\n') => {
                    (self.line_start, self.in_comment) = (self.symbols.len(), false);
                    match self.first_line {
                        (0, before) if self.line_start == 0 => self.first_line.1 = before + 1,
                        (0, _) => self.first_line.0 = self.line_start,
                        _ => {}
                    }
                }
                (_, '#') if self.has_comments && self.line_start == self.symbols.len() => self.in_comment = true,
                // Joining two files leaves a byte-order mark in the middle.
                _ if self.in_comment || c.is_whitespace() || matches!(c, ',' | '\u{FEFF}') => {}
                // What a spreadsheet puts between cells, where the alphabet shows that it is no symbol.
                (_, ';' | '"') if self.stated.is_some() => {}
                _ => self.meet(c).map_err(|cause| (offset, cause))?,
            }
        }
    }

    /// Takes the ASCII symbols that `bytes` starts with, which is most of a long tape, and says how many there were.
    #[inline]
    fn take_run(&mut self, bytes: &[u8]) -> usize {
        let (ascii, before) = (&self.ascii, self.symbols.len());
        let symbol = |&byte: &u8| ascii.get(usize::from(byte)).copied().flatten();
        if !self.in_comment {
            let run = &bytes[..bytes.iter().take_while(|byte| symbol(byte).is_some()).count()];
            self.symbols.extend(run.iter().map(|byte| symbol(byte).unwrap_or(Symbol::FIRST)));
        }
        self.symbols.len() - before
    }

    /// Puts the characters met so far in order, unless the alphabet is stated.
    fn sort(&mut self) {
        if self.stated.is_none() && !self.glyphs.is_sorted() {
            let met = self.glyphs.clone();
            self.glyphs.sort_unstable();
            let renamed: Vec<Symbol> =
                met.iter().map(|glyph| Symbol::nth(self.glyphs.partition_point(|other| other < glyph))).collect();
            let known = self.ascii.iter_mut().flatten();
            self.symbols.iter_mut().chain(known).for_each(|symbol| *symbol = renamed[symbol.index()]);
        }
    }

    /// Takes in a character that is not yet in the alphabet, if it may be.
    #[cold]
    fn meet(&mut self, glyph: char) -> Result<(), String> {
        self.glyphs.push(glyph);
        let symbol = match self.stated {
            Some(alphabet) => alphabet.require(glyph),
            None if matches!(glyph, '#' | ';' | '"' | '|' | '`') => {
                return Err(format!(
                    "it is unclear whether `{glyph}` is a symbol. If it is, state the alphabet; if not, separate symbols \
                     with spaces, commas or line breaks, and give a comment a line of its own"
                ));
            }
            None => Alphabet::new(self.glyphs.iter().copied()).and_then(|alphabet| alphabet.require(glyph)),
        };
        let symbol = symbol.map_err(|error| error.to_string())?;
        if let Some(slot) = self.ascii.get_mut(glyph as usize) {
            *slot = Some(symbol);
        }
        self.symbols.push(symbol);
        Ok(())
    }

    /// The first line, if it has at least three symbols of its own, and more than the rest of a tape that repeats itself.
    fn heading(&self) -> Option<String> {
        let (first, rest) = self.symbols.split_at(self.first_line.0);
        if self.stated.is_some() || first.is_empty() || self.glyphs.len() < 4 {
            return None;
        }
        let mut in_rest = vec![false; self.glyphs.len()];
        rest.iter().for_each(|symbol| in_rest[symbol.index()] = true);
        let later = in_rest.iter().filter(|&&occurs| occurs).count();
        let is_heading = self.glyphs.len() - later > later.max(2) && rest.len() > later;
        is_heading.then(|| first.iter().take(100).map(|symbol| self.glyphs[symbol.index()]).collect())
    }

    fn finish(mut self) -> Result<Tape, String> {
        if self.symbols.is_empty() {
            return Err("this tape has no symbols".to_owned());
        }
        self.sort();
        let alphabet = Alphabet::new(self.glyphs).map_err(|error| error.to_string())?;
        self.symbols.shrink_to_fit();
        Ok(Tape { alphabet, symbols: Arc::new(self.symbols) })
    }
}
