//! Learners that other programs write.

use super::Predictor;
use super::learner::{Learner, LearnerRunner};
use crate::automaton::{Guess, Halt, Insight};
use crate::word::{Alphabet, Symbol};

/// A predictor of your own that is none of the five models, and so may remember as much as it likes.
/// Give it to [`Predictor::learner`]. The judge proves nothing about it.
///
/// To rewind a race, the window goes back to a clone and asks again, so the same tape must give the same guesses.
///
/// ```
/// use secondguess::{Effort, Guess, Learn, Predictor, Setup, Symbol, Word};
///
/// /// Guesses whichever of two symbols it has seen more often.
/// #[derive(Clone, Default)]
/// struct Majority {
///     lead: i64,
/// }
///
/// impl Learn for Majority {
///     fn guess(&mut self, seen: &[Symbol]) -> Guess {
///         self.lead += seen.last().map_or(0, |&last| if last == Symbol::SECOND { 1 } else { -1 });
///         Guess::Symbol(if self.lead > 0 { Symbol::SECOND } else { Symbol::FIRST })
///     }
/// }
///
/// let majority = Predictor::learner("majority", Majority::default());
/// let report = Setup::new("(bba)^w".parse::<Word>()?, vec![majority]).with_length(30).run(Effort::default())?;
/// assert_eq!(report.standings()[0].score().misses(), 11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Learn: Clone + Send + Sync + 'static {
    /// Called once, before the first guess. Draw any coins from `seed`, so that a match can be played again.
    fn start(&mut self, _alphabet: &Alphabet, _seed: u64) {}

    /// The guess for the symbol after `seen`. The first call's `seen` is empty, and each later one is a symbol longer.
    /// A guess outside the alphabet counts as a blind one.
    fn guess(&mut self, seen: &[Symbol]) -> Guess;

    /// Why it guessed as it last did, in a sentence for the window.
    fn explain(&self) -> String {
        String::new()
    }

    /// About how many bytes a clone holds. The more it is, the fewer clones a race keeps for rewinding.
    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}

#[derive(Clone)]
struct Own<L> {
    learner: L,
    symbols: usize,
}

impl<L: Learn> Learner for Own<L> {
    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        let guess = self.learner.guess(seen);
        Ok(if guess.symbol().index() < self.symbols { guess } else { Guess::Blind })
    }

    fn insight(&self, _seen: &[Symbol], _alphabet: &Alphabet) -> Insight {
        Insight { sentence: self.learner.explain(), ..Insight::default() }
    }

    fn bytes(&self) -> usize {
        self.learner.bytes()
    }
}

impl Predictor {
    /// A predictor of your own: a free learner. Each match is played by a fresh clone of it.
    pub fn learner(name: &str, learner: impl Learn) -> Self {
        Self::new(name, None, move |alphabet, seed| {
            let mut learner = learner.clone();
            learner.start(alphabet, seed);
            Ok(LearnerRunner::boxed(Own { learner, symbols: alphabet.size() }))
        })
        .tossing_coins()
    }
}
