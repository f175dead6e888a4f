//! A word in any of the ways that a goal may name one: in the notation, by a famous name, or by a morphism.

use super::{Alphabet, AlphabetError, FAMOUS, Famous, Formula, Morphism, NotationError, Pattern, Symbol, Word};
use crate::text;
use std::fmt;

#[derive(Clone, Debug)]
pub(crate) enum AnyWord {
    Written(Word),
    /// In the first two symbols of the alphabet.
    Famous(&'static Famous, Alphabet),
    /// With its fixed point over the alphabet.
    Morphic(Morphism, Formula, Alphabet),
}

/// Why some text is no word.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum AnyWordError {
    #[error("{}", .0.cause())]
    Notation(NotationError),
    #[error("{0}")]
    Morphism(String),
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
}

impl AnyWord {
    /// Text that the notation can read is always read so. As [`Word::read`] for `stated`.
    pub fn read(text: &str, stated: Option<&Alphabet>) -> Result<Self, AnyWordError> {
        let error = match Word::read(text, stated) {
            Ok(word) => return Ok(Self::Written(word)),
            Err(error) => error,
        };
        if let Some(famous) = FAMOUS.iter().find(|famous| famous.name == text::folded(text)) {
            return Ok(Self::Famous(famous, Alphabet::default()).over(&stated.cloned().unwrap_or_default())?);
        }
        match Morphism::parse(&[text]) {
            Ok(morphism) => Ok(Self::morphic(&morphism, &Alphabet::sorted(morphism.glyphs())?)?),
            Err((_, cause)) if text.contains("->") || text.contains('→') => Err(AnyWordError::Morphism(cause)),
            Err(_) => Err(AnyWordError::Notation(error)),
        }
    }

    pub fn morphic(morphism: &Morphism, alphabet: &Alphabet) -> Result<Self, AlphabetError> {
        Ok(Self::Morphic(morphism.clone(), Formula::Morphism(morphism.fixed_point(alphabet)?), alphabet.clone()))
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Written(word) => word.alphabet(),
            Self::Famous(_, alphabet) | Self::Morphic(_, _, alphabet) => alphabet,
        }
    }

    /// As [`Word::over`].
    pub fn over(&self, alphabet: &Alphabet) -> Result<Self, AlphabetError> {
        match self {
            Self::Written(word) => word.over(alphabet).map(Self::Written),
            Self::Morphic(morphism, ..) => Self::morphic(morphism, alphabet),
            Self::Famous(famous, _) => {
                if alphabet.size() < 2 {
                    alphabet.read(&Alphabet::default().to_string())?;
                }
                Ok(Self::Famous(famous, alphabet.clone()))
            }
        }
    }

    /// The first `length` symbols.
    pub fn take(&self, length: usize) -> Vec<Symbol> {
        let mut stream = match self {
            Self::Written(word) => word.stream(),
            Self::Famous(famous, _) => (famous.stream)(),
            Self::Morphic(_, formula, _) => formula.stream(),
        };
        let mut tape = Vec::new();
        stream.extend(&mut tape, length);
        tape
    }

    /// Its prefix and block, if it is written in the notation.
    pub fn pattern(&self) -> Option<&Pattern> {
        match self {
            Self::Written(word) => Some(word.pattern()),
            Self::Famous(..) | Self::Morphic(..) => None,
        }
    }

    /// `None` as for [`Famous::formula`].
    pub fn formula(&self) -> Option<Formula> {
        match self {
            Self::Written(word) => Some(Formula::Pattern(word.pattern().clone())),
            Self::Famous(famous, _) => famous.formula(),
            Self::Morphic(_, formula, _) => Some(formula.clone()),
        }
    }

    /// How many symbols it takes to write down: a prefix and a block, or all of a morphism's images.
    pub fn written_size(&self) -> usize {
        match self {
            Self::Written(word) => word.pattern().written_size(),
            Self::Morphic(_, Formula::Morphism(start), _) => start.rules().map(|(_, image)| image.len()).sum(),
            Self::Famous(..) | Self::Morphic(..) => 0,
        }
    }
}

impl From<Word> for AnyWord {
    fn from(word: Word) -> Self {
        Self::Written(word)
    }
}

impl std::str::FromStr for AnyWord {
    type Err = AnyWordError;

    fn from_str(text: &str) -> Result<Self, AnyWordError> {
        Self::read(text, None)
    }
}

/// Text that [`AnyWord::read`] reads back.
impl fmt::Display for AnyWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Written(word) => word.fmt(f),
            Self::Famous(famous, _) => f.pad(famous.name),
            Self::Morphic(morphism, ..) => f.pad(&morphism.lines().join(", ")),
        }
    }
}
