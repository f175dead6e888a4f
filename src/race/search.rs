//! Every word of a class, against one predictor.

use super::{Setup, SetupError};
use crate::emitter::EmitterKind;
use crate::judge::{self, Effort, Judgement};
use crate::predictor::Predictor;
use crate::text;
use crate::word::{self, Alphabet, Census, Class, Word};

/// A search for the word of a class, up to a size, that hurts a predictor most.
///
/// ```
/// use secondguess::{Class, Effort, Predictor, Search, Verdict};
///
/// let worst = Search::new(Predictor::named("tortoise-hare")?, Class::Periodic, 4).run(Effort::default())?;
/// let (_word, judgement) = worst.found().ok_or("no word was decided")?;
/// assert!(worst.is_proved() && matches!(judgement.verdict(), Verdict::Mastered { misses: 7, .. }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    setup: Setup,
    class: Class,
    size: usize,
}

/// Why a search cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The predictor of this name is a learner.
    #[error(
        "`{}` is a learner, and only an automaton's worst word can be searched for",
        text::shortened(.0, 60)
    )]
    Learner(String),
    /// The predictor cannot play over the alphabet.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// The class has no words up to that size, or too many. It holds the cause.
    #[error("{0}")]
    Size(String),
}

impl From<word::SearchError> for SearchError {
    fn from(error: word::SearchError) -> Self {
        Self::Size(error.to_string())
    }
}

/// What a [`Search`] found.
#[derive(Clone, Debug)]
pub struct Worst {
    alphabet: Alphabet,
    found: Option<(Word, Judgement)>,
    tally: judge::Worst,
}

impl Search {
    /// A word's size is its period; its prefix and period; or, if multilinear, its prefix and its block for n = 1.
    pub fn new(predictor: Predictor, class: Class, size: usize) -> Self {
        Self { setup: Setup::new(EmitterKind::Human, vec![predictor]), class, size }
    }

    /// States the symbols. Without this they are the machine's own, or else `ab`.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { setup: self.setup.with_alphabet(alphabet), ..self }
    }

    /// Judges every word, on all cores, until one is never mastered. If it is cancelled it gives the best so far.
    ///
    /// # Errors
    /// If the predictor is a learner, or there are too many words.
    pub fn run(&self, effort: Effort<'_>) -> Result<Worst, SearchError> {
        if let Some(learner) = self.setup.predictors.iter().find(|predictor| predictor.model().is_none()) {
            return Err(SearchError::Learner(learner.name().to_owned()));
        }
        let alphabet = self.setup.alphabet().map_err(SetupError::from)?;
        let players = self.setup.players(&alphabet)?;
        let tally = judge::worst(&players[0], &Census::new(self.class, self.size, alphabet.size())?, effort);
        let found = tally.found.clone().map(|(pattern, judgement)| (Word::new(pattern, &alphabet), judgement));
        Ok(Worst { alphabet, found, tally })
    }
}

impl Worst {
    /// The first word that is never mastered, or else the first with the most misses. `None` if no word was decided.
    pub fn found(&self) -> Option<(&Word, &Judgement)> {
        self.found.as_ref().map(|(word, judgement)| (word, judgement))
    }

    /// Whether no word of the class can be worse.
    pub fn is_proved(&self) -> bool {
        self.tally.is_proved()
    }

    /// The symbols that the words were made of.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// How many words the class has, up to the size.
    pub fn words(&self) -> u64 {
        self.tally.total
    }

    /// How many of them the judge decided.
    pub fn decided(&self) -> u64 {
        self.tally.decided
    }

    /// How many of them it tried and could not decide.
    pub fn undecided(&self) -> u64 {
        self.tally.undecided
    }

    /// Whether a larger budget may decide more of them.
    pub(crate) fn is_short_of_budget(&self) -> bool {
        self.tally.is_short_of_budget
    }
}
