//! Symbols, and the characters that stand for them.

use crate::{limits, text};
use std::fmt;
use std::num::NonZeroU8;
use std::str::FromStr;
use std::sync::Arc;
use unicode_normalization::char::is_combining_mark;

/// Stands before the first symbol of every tape.
pub(crate) const START_MARKER: char = '▷';
/// Lies under every stack.
pub(crate) const BOTTOM_MARKER: char = '△';

/// A symbol, known by its place in an [`Alphabet`].
// Non-zero, so that a tape cell or a guess is one byte as well.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(NonZeroU8);

impl Symbol {
    /// The first symbol of any alphabet: what a blind guess says.
    pub const FIRST: Self = Self::nth(0);
    /// The second symbol of an alphabet that has two or more.
    pub const SECOND: Self = Self::nth(1);

    /// The symbol at `index`, counted from 0. Indices past 254 all give the symbol at 254.
    pub const fn nth(index: usize) -> Self {
        Self(NonZeroU8::MIN.saturating_add(if index > 254 { 254 } else { index as u8 }))
    }

    /// The symbol's place in its alphabet, counted from 0.
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    /// The byte that it is stored as, so that several symbols can be compared as one number.
    pub(crate) const fn byte(self) -> u8 {
        self.0.get()
    }
}

/// Why some characters are no alphabet, or a character is not in one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AlphabetError {
    /// There were no symbols.
    #[error("an alphabet needs at least one symbol")]
    Empty,
    /// There were more symbols than the limit.
    #[error("an alphabet may have at most {} symbols", limits::ALPHABET)]
    TooLarge,
    /// A symbol was listed twice.
    #[error("`{0}` is in the alphabet twice")]
    Repeated(char),
    /// The character means something else in the notation.
    #[error("`{0}` cannot be a symbol: it has a meaning of its own")]
    Reserved(char),
    /// The character cannot be shown by itself.
    #[error("U+{:04X} cannot be a symbol: a symbol is one character that can be seen by itself", u32::from(*.0))]
    Invisible(char),
    /// The character is not in the alphabet, which is given second.
    #[error("`{0}` is not in the alphabet `{1}`")]
    Absent(char, String),
}

/// The symbols of a match, in order. Each is one Unicode character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet(Arc<[char]>);

impl Alphabet {
    /// The alphabet of these characters, in this order.
    pub(crate) fn new(glyphs: impl IntoIterator<Item = char>) -> Result<Self, AlphabetError> {
        let mut kept = Vec::new();
        for glyph in glyphs {
            Self::admit(glyph)?;
            if kept.contains(&glyph) {
                return Err(AlphabetError::Repeated(glyph));
            }
            if kept.len() == limits::ALPHABET {
                return Err(AlphabetError::TooLarge);
            }
            kept.push(glyph);
        }
        if kept.is_empty() { Err(AlphabetError::Empty) } else { Ok(Self(kept.into())) }
    }

    /// The alphabet of whatever characters occur, sorted.
    pub(crate) fn sorted(glyphs: impl IntoIterator<Item = char>) -> Result<Self, AlphabetError> {
        let mut distinct = std::collections::BTreeSet::new();
        for glyph in glyphs {
            distinct.insert(glyph);
            if distinct.len() > limits::ALPHABET {
                return Err(AlphabetError::TooLarge);
            }
        }
        Self::new(distinct)
    }

    /// This alphabet, followed by those of `more` that it lacks.
    pub(crate) fn with(&self, more: &[char]) -> Result<Self, AlphabetError> {
        Self::new(self.0.iter().chain(more.iter().filter(|glyph| !self.0.contains(glyph))).copied())
    }

    /// Checks that `glyph` may be a symbol.
    pub(crate) fn admit(glyph: char) -> Result<(), AlphabetError> {
        let unseen = matches!(glyph, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{FFFD}');
        if matches!(glyph, '(' | ')' | '[' | ']' | '^' | START_MARKER | BOTTOM_MARKER) {
            Err(AlphabetError::Reserved(glyph))
        } else if unseen || glyph.is_whitespace() || text::is_command(glyph) || is_combining_mark(glyph) {
            Err(AlphabetError::Invisible(glyph))
        } else {
            Ok(())
        }
    }

    /// How many symbols there are: at least one.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// The symbol that `glyph` stands for.
    pub fn symbol(&self, glyph: char) -> Option<Symbol> {
        self.0.iter().position(|&own| own == glyph).map(Symbol::nth)
    }

    /// The character that stands for `symbol`, or `�` for a symbol of some larger alphabet.
    pub fn glyph(&self, symbol: Symbol) -> char {
        self.0.get(symbol.index()).copied().unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// `symbols` as text.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        symbols.iter().map(|&symbol| self.glyph(symbol)).collect()
    }

    /// `text` as symbols. White space is passed over.
    ///
    /// # Errors
    /// If a character is not in the alphabet.
    pub fn read(&self, text: &str) -> Result<Vec<Symbol>, AlphabetError> {
        text::composed(text).chars().filter(|c| !c.is_whitespace()).map(|glyph| self.require(glyph)).collect()
    }

    pub(crate) fn require(&self, glyph: char) -> Result<Symbol, AlphabetError> {
        Self::admit(glyph)?;
        self.symbol(glyph).ok_or_else(|| AlphabetError::Absent(glyph, self.to_string()))
    }

    /// The text that a file holds for this alphabet, and that reads back as it.
    pub(crate) fn written(&self) -> String {
        match *self.0 {
            // `a,b` would read back as a list of two; in a list, the comma can stand as an item.
            [first, ',', third] => format!("{first},,,{third}"),
            _ => self.to_string(),
        }
    }

    pub(crate) fn glyphs(&self) -> &[char] {
        &self.0
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.size()).map(Symbol::nth)
    }
}

/// `ab`.
impl Default for Alphabet {
    fn default() -> Self {
        Self(['a', 'b'].into())
    }
}

/// Reads `ab`, `a b` or `a, b`. Commas that stand between all the other characters only separate.
impl FromStr for Alphabet {
    type Err = AlphabetError;

    fn from_str(text: &str) -> Result<Self, AlphabetError> {
        let glyphs: Vec<char> = text::composed(text).chars().filter(|c| !c.is_whitespace()).collect();
        let is_list = glyphs.len() >= 3 && glyphs.len() % 2 == 1 && glyphs.iter().skip(1).step_by(2).all(|&c| c == ',');
        Self::new(glyphs.into_iter().step_by(if is_list { 2 } else { 1 }))
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().collect::<String>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alphabets_are_read_as_people_list_them() {
        for text in ["ba", " b a ", "b, a"] {
            assert_eq!(text.parse::<Alphabet>().unwrap().glyphs(), ['b', 'a']);
        }
        assert_eq!("e\u{301}a".parse::<Alphabet>().unwrap().glyphs(), ['é', 'a']);
        assert_eq!(".,".parse::<Alphabet>().unwrap().glyphs(), ['.', ',']);
        let with_comma = Alphabet::new(['!', ',', 'a']).unwrap();
        assert_eq!(with_comma.written().parse(), Ok(with_comma));
    }

    #[test]
    fn bad_alphabets_say_why() {
        let error = |text: &str| text.parse::<Alphabet>().unwrap_err();
        assert_eq!(error(" "), AlphabetError::Empty);
        assert_eq!(error("aba"), AlphabetError::Repeated('a'));
        assert_eq!(error("a▷"), AlphabetError::Reserved('▷'));
        assert_eq!(error("a\x1b"), AlphabetError::Invisible('\x1b'));
        assert_eq!(error(&('一'..).take(129).collect::<String>()), AlphabetError::TooLarge);
    }
}
