//! Alphabets, the notation, the classes of words and their normal forms (§2.1, B.1).

mod alphabet;
mod any;
mod class;
mod coded;
mod digits;
mod famous;
mod formula;
pub(crate) mod legend;
mod morphism;
mod normal;
mod notation;
mod numeration;
mod pasted_rules;
mod pattern;
#[cfg(test)]
pub(crate) mod samples;
mod typography;
mod walnut;

pub use alphabet::{Alphabet, AlphabetError, Symbol};
pub(crate) use alphabet::{BOTTOM_MARKER, START_MARKER};
pub(crate) use any::{AnyWord, AnyWordError};
pub use class::Class;
pub(crate) use class::{Census, SearchError};
pub(crate) use coded::Coded;
pub(crate) use digits::{DigitAutomaton, DigitState};
pub(crate) use famous::{FAMOUS, Famous};
pub(crate) use formula::Formula;
pub(crate) use legend::Legend;
pub(crate) use morphism::{FixedPoint, Morphism};
pub(crate) use normal::{Cycle, Growth, Shape};
pub use notation::NotationError;
pub(crate) use numeration::Numeration;
pub(crate) use pattern::{Pattern, Term};
pub(crate) use typography::{is_selector, is_skin_tone, narrowed};
pub(crate) use walnut::Automatic;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

/// A place on the tape. The start marker ▷ is at 0 and the first symbol at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Position(pub u64);

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&crate::text::grouped(self.0))
    }
}

/// Writes a word onto a tape, as far as it is asked to.
pub(crate) trait Stream: Send + Sync {
    /// Lengthens `tape`, which holds just what this stream has written so far, to `length` symbols.
    /// A finite stream stops at its end.
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize);
}

/// An infinite word written in the notation: periodic, ultimately periodic or multilinear.
///
/// ```
/// let word: secondguess::Word = "[a^(n+1) b]".parse()?;
/// assert_eq!(word.alphabet().spell(&word.take(9)), "abaabaaab");
/// # Ok::<(), secondguess::NotationError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Word {
    pattern: Arc<Pattern>,
    alphabet: Alphabet,
    text: Arc<str>,
}

impl Word {
    pub(crate) fn new(pattern: Pattern, alphabet: &Alphabet) -> Self {
        Self { text: pattern.notation(alphabet).into(), pattern: Arc::new(pattern), alphabet: alphabet.clone() }
    }

    /// Reads the notation. A character that `stated` holds is a symbol, even one like `,` or `²`.
    pub(crate) fn read(text: &str, stated: Option<&Alphabet>) -> Result<Self, NotationError> {
        let text = crate::text::composed(text);
        let (pattern, alphabet) = notation::parse(&text, stated)?;
        Ok(Self { pattern: Arc::new(pattern), alphabet, text: text.trim().into() })
    }

    /// The word's own symbols, sorted, unless [`Word::over`] gave it others.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The same word over another alphabet.
    ///
    /// # Errors
    /// If `alphabet` lacks a symbol that the word uses.
    pub fn over(&self, alphabet: &Alphabet) -> Result<Self, AlphabetError> {
        if *alphabet == self.alphabet {
            return Ok(self.clone());
        }
        let renamed: Vec<_> = self.alphabet.glyphs().iter().map(|&glyph| alphabet.require(glyph)).collect();
        let pattern = self.pattern.try_map(|symbol| renamed[symbol.index()].clone())?;
        Ok(Self { pattern: Arc::new(pattern), alphabet: alphabet.clone(), text: self.text.clone() })
    }

    /// The first `length` symbols.
    pub fn take(&self, length: usize) -> Vec<Symbol> {
        self.pattern.take(length)
    }

    /// The narrowest class that holds the word, whatever disguise it is written in.
    pub fn class(&self) -> Class {
        Class::of(&Shape::of(&self.pattern))
    }

    pub(crate) fn pattern(&self) -> &Arc<Pattern> {
        &self.pattern
    }

    pub(crate) fn stream(&self) -> Box<dyn Stream> {
        Box::new(pattern::Cursor::new(self.pattern.clone()))
    }
}

impl FromStr for Word {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        Self::read(text, None)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
