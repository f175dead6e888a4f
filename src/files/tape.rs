//! Tapes: symbols, with spaces, commas, tabs or line breaks between them, and `#` comment lines.

use super::FileError;
use super::decode::{self, Decoder};
use crate::emitter::Tape;
use crate::limits;
use crate::word::{Alphabet, Symbol};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

/// Bytes read at a time.
const PIECE: u64 = 1 << 20;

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
            return reader.finish().map_err(|cause| FileError::new(name, cause));
        }
        lines += text.matches('\n').count();
        columns =
            text.rsplit_once('\n').map_or_else(|| columns + text.chars().count(), |(_, last)| last.chars().count());
    }
}

/// A tape written inside a level. It has no comment lines.
pub(super) fn in_place(text: &str, stated: Option<&Alphabet>) -> Result<Tape, String> {
    let mut reader = Reader::new(stated, false);
    reader.feed(&crate::text::composed(text)).map_err(|(_, cause)| cause)?;
    reader.finish()
}

struct Reader<'a> {
    stated: Option<&'a Alphabet>,
    has_comments: bool,
    /// The stated alphabet, or else the characters met so far, in that order. `symbols` count in it.
    glyphs: Vec<char>,
    /// The same, for looking up by character.
    ascii: [Option<Symbol>; 128],
    symbols: Vec<Symbol>,
    /// How many symbols came before this line.
    line_start: usize,
    in_comment: bool,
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
        }
    }

    /// An error has the offset of the fault, and its cause.
    fn feed(&mut self, text: &str) -> Result<(), (usize, String)> {
        self.symbols.try_reserve(text.len()).map_err(|_| (0, "there is not enough memory for this tape".to_owned()))?;
        for (offset, c) in text.char_indices() {
            let known = match self.ascii.get(c as usize) {
                Some(&known) => known,
                None => self.glyphs.iter().position(|&glyph| glyph == c).map(Symbol::nth),
            };
            // A comma or a `#` in the stated alphabet is known, and so a symbol like any other.
            match (known, c) {
                (Some(symbol), _) if !self.in_comment => self.symbols.push(symbol),
                (_, '\n') => (self.line_start, self.in_comment) = (self.symbols.len(), false),
                (_, '#') if self.has_comments && self.line_start == self.symbols.len() => self.in_comment = true,
                // Joining two files leaves a byte-order mark in the middle.
                _ if self.in_comment || c.is_whitespace() || matches!(c, ',' | '\u{FEFF}') => {}
                _ => self.meet(c).map_err(|cause| (offset, cause))?,
            }
        }
        Ok(())
    }

    /// Takes in a character that is not yet in the alphabet, if it may be.
    #[cold]
    fn meet(&mut self, glyph: char) -> Result<(), String> {
        self.glyphs.push(glyph);
        let symbol = match self.stated {
            Some(alphabet) => alphabet.require(glyph),
            None if matches!(glyph, '#' | ';' | '"' | '|') => {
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

    fn finish(mut self) -> Result<Tape, String> {
        if self.symbols.is_empty() {
            return Err("this tape has no symbols".to_owned());
        }
        let sorted = || Alphabet::sorted(self.glyphs.iter().copied()).map_err(|error| error.to_string());
        let alphabet = self.stated.cloned().map_or_else(sorted, Ok)?;
        if alphabet.glyphs() != self.glyphs {
            let renamed: Vec<Symbol> = self.glyphs.iter().filter_map(|&glyph| alphabet.symbol(glyph)).collect();
            self.symbols.iter_mut().for_each(|symbol| *symbol = renamed[symbol.index()]);
        }
        self.symbols.shrink_to_fit();
        Ok(Tape { alphabet, symbols: Arc::new(self.symbols) })
    }
}
