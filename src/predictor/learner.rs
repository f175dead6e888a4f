//! Predictors outside the paper's models, which may remember as much as they like.

use crate::automaton::{Activity, Configuration, Guess, Halt, Inside, Insight, Runner};
use crate::word::{Alphabet, Symbol};

/// A predictor that reads the whole tape so far and guesses in one step.
pub(crate) trait Learner: Clone + Send + Sync + 'static {
    /// The guess for the symbol after `seen`. Each call's `seen` is the last call's and one symbol
    /// more; the first is empty.
    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt>;

    /// Why it made its last guess, for which it had read `seen`.
    fn insight(&self, seen: &[Symbol], alphabet: &Alphabet) -> Insight;

    /// About how many bytes a clone holds.
    fn bytes(&self) -> usize {
        size_of::<Self>()
    }

    /// Whether it keeps every earlier answer, so that [`Learner::guess`] and [`Learner::insight`] may
    /// be asked about any beginning of the tape that it has read. It then needs no checkpoints.
    const KEEPS_HISTORY: bool = false;
}

#[derive(Clone)]
pub(super) struct LearnerRunner<L> {
    learner: L,
    guessed: usize,
}

impl<L: Learner> LearnerRunner<L> {
    pub fn boxed(learner: L) -> Box<dyn Runner> {
        Box::new(Self { learner, guessed: 0 })
    }

    pub fn learner(&self) -> &L {
        &self.learner
    }
}

impl<L: Learner> Runner for LearnerRunner<L> {
    fn step(&mut self, tape: &[Symbol]) -> Result<Option<Guess>, Halt> {
        let guess = self.learner.guess(&tape[..self.guessed])?;
        self.guessed += 1;
        Ok(Some(guess))
    }

    fn guessed(&self) -> usize {
        self.guessed
    }

    fn duplicate(&self) -> Box<dyn Runner> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.learner.bytes()
    }

    fn rewind(&mut self, guessed: usize) -> bool {
        if L::KEEPS_HISTORY {
            self.guessed = guessed;
        }
        L::KEEPS_HISTORY
    }

    fn configuration(&self) -> Configuration<'_> {
        Configuration::Opaque
    }

    fn same_state(&self, _earlier: &dyn Runner) -> bool {
        false
    }

    fn always_guesses(&self, _symbols: usize) -> bool {
        true
    }

    fn inside(&self, tape: &[Symbol], alphabet: &Alphabet) -> Inside {
        let Insight { sentence, marks, rows } = match self.guessed.checked_sub(1) {
            Some(seen) => self.learner.insight(&tape[..seen], alphabet),
            None => Insight { sentence: "It has seen nothing yet.".to_owned(), ..Insight::default() },
        };
        Inside { activity: Activity::new(0, sentence), before: None, heads: marks, rows }
    }
}
