//! Symbols, and the characters that stand for them.

use super::typography::{is_selector, narrowed, tints};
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
        text::composed(text)
            .chars()
            .filter(|&c| !c.is_whitespace() && !is_selector(c))
            .map(|glyph| self.require(glyph))
            .collect()
    }

    pub(crate) fn require(&self, glyph: char) -> Result<Symbol, AlphabetError> {
        Self::admit(glyph)?;
        self.symbol(glyph).ok_or_else(|| AlphabetError::Absent(glyph, self.to_string()))
    }

    /// The text that a file holds for this alphabet, and that reads back as it.
    pub(crate) fn written(&self) -> String {
        let run = self.to_string();
        // `a,b` and `0-9` would read back as a list and a range. In a list, any character can stand as an item.
        if run.parse().as_ref() == Ok(self) {
            run
        } else {
            self.0.iter().map(char::to_string).collect::<Vec<_>>().join(",")
        }
    }

    /// Reads `text` as a run or a list of symbols, with no ranges and no set's braces.
    pub(crate) fn literal(text: &str) -> Result<Self, AlphabetError> {
        let glyphs = seen(text);
        Self::new(glyphs.iter().copied().step_by(if is_list(&glyphs) { 2 } else { 1 }))
    }

    /// Reads `text`, but [literally](Self::literal) if its dash or its braces are among the symbols in use.
    pub(crate) fn as_used(text: &str, is_used: impl Fn(char) -> bool) -> Result<Self, AlphabetError> {
        let usual: Self = text.parse().or_else(|error| Self::literal(text).map_err(|_| error))?;
        let is_needed = |literal: &Self| literal.0.iter().any(|&glyph| usual.symbol(glyph).is_none() && is_used(glyph));
        Ok(Self::literal(text).ok().filter(is_needed).unwrap_or(usual))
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

/// Reads `ab`, `a b`, `a, b`, `{a, b}`, and ranges such as `0-9` or `a-f`. Commas that stand between all
/// the other characters only separate, so `0,-,9` has three symbols.
impl FromStr for Alphabet {
    type Err = AlphabetError;

    fn from_str(text: &str) -> Result<Self, AlphabetError> {
        let typed = seen(text);
        if is_list(&typed) {
            return Self::literal(text);
        }
        let before = std::iter::once(None).chain(typed.iter().copied().map(Some));
        let glyphs: Vec<char> =
            typed.iter().zip(before).filter(|&(&c, before)| !tints(before, c)).map(|pair| *pair.0).collect();
        let inner = match glyphs.as_slice() {
            [open, inner @ .., close] => match (narrowed(*open), narrowed(*close)) {
                ('[', ']') | ('(', ')') => Some(inner),
                ('{', '}') => Some(inner).filter(|inner| {
                    inner.len() > 1 && (inner.iter().all(|c| c.is_alphanumeric()) || items(inner).is_some())
                }),
                _ => None,
            },
            _ => None,
        };
        let glyphs = inner.filter(|inner| inner.len() > 1).unwrap_or(&glyphs);
        Self::new(items(glyphs).unwrap_or_else(|| glyphs.to_vec()))
    }
}

fn seen(text: &str) -> Vec<char> {
    text::composed(text).chars().filter(|&c| !c.is_whitespace() && !is_selector(c)).collect()
}

fn is_list(glyphs: &[char]) -> bool {
    glyphs.len() >= 3 && glyphs.len() % 2 == 1 && glyphs.iter().skip(1).step_by(2).all(|&c| c == ',')
}

/// The symbols of a list whose items are characters, quoted or not, or ranges; or of a run with ranges in it.
fn items(glyphs: &[char]) -> Option<Vec<char>> {
    let parts: Vec<&[char]> = glyphs.split(|&c| narrowed(c) == ',').collect();
    let mut symbols = Vec::new();
    for &part in &parts {
        match part {
            [only] | ['\'', only, '\''] | ['"', only, '"'] if parts.len() > 1 => symbols.push(*only),
            _ => symbols.extend(with_ranges(part)?),
        }
    }
    Some(symbols)
}

/// `glyphs` with each range spelled out, if there is one. `H-T` is no range: one of letters is short, or
/// reaches an end of its alphabet.
fn with_ranges(mut glyphs: &[char]) -> Option<Vec<char>> {
    let is_range = |first: char, last: char| {
        [('0', '9'), ('a', 'z'), ('A', 'Z'), ('α', 'ω')].into_iter().any(|(start, end)| {
            let is_usual = start == '0' || first == start || last == end || (first..last).count() < 4;
            start <= first && first < last && last <= end && is_usual
        })
    };
    let (mut symbols, mut has_range) = (Vec::new(), false);
    // One more than an alphabet holds is enough to have it refused.
    while symbols.len() <= limits::ALPHABET {
        glyphs = match *glyphs {
            [first, '-' | '–' | '…', last, ref rest @ ..] | [first, '.', '.', last, ref rest @ ..]
                if is_range(first, last) =>
            {
                symbols.extend((first..=last).filter(|&c| c != 'ς'));
                has_range = true;
                rest
            }
            [only, ref rest @ ..] => {
                symbols.push(only);
                rest
            }
            [] => break,
        };
    }
    has_range.then_some(symbols)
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
    fn sets_and_ranges() {
        for (text, glyphs) in [
            ("{a,b}", "ab"),
            ("{ 0, 1 }", "01"),
            ("['H', 'T']", "HT"),
            ("｛a，b｝", "ab"),
            ("0-9", "0123456789"),
            ("{1..6}", "123456"),
            ("[0-2a-c_]", "012abc_"),
            ("x–z, 0", "xyz0"),
            ("✌\u{FE0F}👍🏽", "✌👍"),
            ("{}", "{}"),
            ("{|}", "{|}"),
            ("+-0", "+-0"),
            ("L-R", "L-R"),
            ("0,-,9", "0-9"),
        ] {
            let alphabet: Alphabet = text.parse().unwrap();
            assert_eq!(alphabet.to_string(), glyphs, "{text}");
            assert_eq!(Alphabet::literal(&alphabet.written()).as_ref(), Ok(&alphabet));
            assert_eq!(alphabet.written().parse(), Ok(alphabet));
        }
        assert_eq!(Alphabet::as_used("a-c", |glyph| glyph == '-').unwrap().to_string(), "a-c");
        assert_eq!(Alphabet::as_used("a-c", |glyph| glyph == 'a').unwrap().to_string(), "abc");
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
