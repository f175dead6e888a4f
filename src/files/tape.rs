//! Tapes: symbols, with spaces, commas, tabs or line breaks between them, and `#` comment lines.

use super::{FileError, decode};
use crate::emitter::Tape;
use crate::limits;
use crate::word::{Alphabet, Symbol};
use std::path::Path;
use std::sync::Arc;

/// Reads a tape file, over the stated alphabet or else its own symbols, sorted.
pub(crate) fn open(path: &Path, stated: Option<&Alphabet>) -> Result<Tape, FileError> {
    from_bytes(decode::read(path, limits::TAPE_FILE_BYTES)?, path, stated)
}

/// Reads a tape from a pipe. `name` stands for it in errors.
pub(crate) fn read(source: impl std::io::Read, name: &Path, stated: Option<&Alphabet>) -> Result<Tape, FileError> {
    from_bytes(decode::read_from(source, 0, limits::TAPE_FILE_BYTES, name)?, name, stated)
}

/// A tape written inside a level. It has no comment lines.
pub(super) fn in_place(text: &str, stated: Option<&Alphabet>) -> Result<Tape, String> {
    parse(text.to_owned(), Syntax::new(stated, false), stated).map_err(|(_, _, cause)| cause)
}

fn from_bytes(bytes: Vec<u8>, path: &Path, stated: Option<&Alphabet>) -> Result<Tape, FileError> {
    parse(decode::text(bytes, path)?, Syntax::new(stated, true), stated)
        .map_err(|(text, offset, cause)| FileError::at(path, &text, offset, cause))
}

/// Tells symbols from what lies between them, a character at a time.
#[derive(Clone, Copy)]
struct Syntax {
    commas_separate: bool,
    has_comments: bool,
    line_has_begun: bool,
    in_comment: bool,
}

impl Syntax {
    /// A comma or a `#` in the stated alphabet is a symbol like any other.
    fn new(stated: Option<&Alphabet>, has_comments: bool) -> Self {
        let is_symbol = |glyph| stated.is_some_and(|alphabet| alphabet.symbol(glyph).is_some());
        Self {
            commas_separate: !is_symbol(','),
            has_comments: has_comments && !is_symbol('#'),
            line_has_begun: false,
            in_comment: false,
        }
    }

    #[inline]
    fn is_symbol(&mut self, c: char) -> bool {
        match c {
            '\n' => (self.line_has_begun, self.in_comment) = (false, false),
            '#' if self.has_comments && !self.line_has_begun => self.in_comment = true,
            _ if self.in_comment || c.is_whitespace() || (c == ',' && self.commas_separate) => {}
            _ => {
                self.line_has_begun = true;
                return true;
            }
        }
        false
    }
}

/// An error gives the text back, with the offset of the fault and its cause.
fn parse(text: String, syntax: Syntax, stated: Option<&Alphabet>) -> Result<Tape, (String, usize, String)> {
    let alphabet = match survey(&text, syntax, stated) {
        Ok(alphabet) => alphabet,
        Err((offset, cause)) => return Err((text, offset, cause)),
    };
    let low: [Option<Symbol>; 128] = std::array::from_fn(|code| alphabet.symbol(code as u8 as char));
    let mut syntax = syntax;
    let mut symbol = |c: char| {
        syntax.is_symbol(c).then(|| low.get(c as usize).copied().unwrap_or_else(|| alphabet.symbol(c))).flatten()
    };
    let mut symbols: Vec<Symbol> = match text.is_ascii() {
        // Collecting bytes into symbols reuses the text's memory.
        true => text.into_bytes().into_iter().filter_map(|byte| symbol(byte.into())).collect(),
        false => text.chars().filter_map(symbol).collect(),
    };
    symbols.shrink_to_fit();
    Ok(Tape { alphabet, symbols: Arc::new(symbols) })
}

/// Checks every symbol, and settles the alphabet.
fn survey(text: &str, mut syntax: Syntax, stated: Option<&Alphabet>) -> Result<Alphabet, (usize, String)> {
    let (mut low, mut found) = ([false; 128], Vec::new());
    for (offset, c) in text.char_indices().filter(|&(_, c)| syntax.is_symbol(c)) {
        if low.get(c as usize).copied().unwrap_or_else(|| found.contains(&c)) {
            continue;
        }
        found.push(c);
        low.get_mut(c as usize).into_iter().for_each(|seen| *seen = true);
        let checked = match stated {
            Some(alphabet) => alphabet.require(c).map(drop).map_err(|error| error.to_string()),
            None if matches!(c, '#' | ';' | '"' | '|') => Err(format!(
                "it is unclear whether `{c}` is a symbol. If it is, state the alphabet; if not, separate symbols with spaces, \
                 commas or line breaks, and give a comment a line of its own"
            )),
            None => Alphabet::new(found.iter().copied()).map(drop).map_err(|error| error.to_string()),
        };
        checked.map_err(|cause| (offset, cause))?;
    }
    match stated {
        _ if found.is_empty() => Err((0, "this tape has no symbols".to_owned())),
        Some(alphabet) => Ok(alphabet.clone()),
        None => Alphabet::sorted(found).map_err(|error| (0, error.to_string())),
    }
}
