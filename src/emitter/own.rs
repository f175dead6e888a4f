//! Emitters that other programs write.

use crate::automaton::Guess;
use crate::word::{Alphabet, Symbol};
use std::fmt;
use std::sync::Arc;

/// An emitter of your own: fixed, or reacting to past guesses. Give it to [`Emitter::own`](super::Emitter::own).
///
/// The judge knows no formula for its word, so every verdict on it is undecided unless a predictor stalls.
///
/// ```
/// use secondguess::{Effort, Emit, Emitter, Past, Predictor, Setup, Symbol};
///
/// /// Writes whichever symbol the first predictor did not guess last round.
/// #[derive(Clone)]
/// struct Sulk;
///
/// impl Emit for Sulk {
///     fn emit(&mut self, past: Past<'_>) -> Symbol {
///         match past.guesses(0).last() {
///             Some(guess) if guess.symbol() == Symbol::FIRST => Symbol::SECOND,
///             _ => Symbol::FIRST,
///         }
///     }
/// }
///
/// let setup = Setup::new(Emitter::own("sulk", Sulk), vec![Predictor::named("echo")?]).with_length(9);
/// // It writes abbaabbaa, and `echo` misses at every change.
/// assert_eq!(setup.run(Effort::default())?.standings()[0].score().misses(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Emit: Clone + Send + Sync + 'static {
    /// Called once, before the first round. Draw any coins from `seed`, so that a match can be played again.
    fn start(&mut self, _alphabet: &Alphabet, _seed: u64) {}

    /// The next symbol. It is asked for once a round, in order. A symbol outside the alphabet ends the match
    /// with [`RunError::ForeignSymbol`](crate::RunError::ForeignSymbol).
    fn emit(&mut self, past: Past<'_>) -> Symbol;
}

/// The rounds that have been played. The guesses for the coming round are sealed, and are not in it.
#[derive(Clone, Copy, Debug)]
pub struct Past<'a> {
    pub(crate) tape: &'a [Symbol],
    pub(crate) guesses: &'a [&'a [Guess]],
}

impl<'a> Past<'a> {
    /// The symbols written so far.
    pub fn tape(self) -> &'a [Symbol] {
        self.tape
    }

    /// How many predictors are guessing.
    pub fn lanes(self) -> usize {
        self.guesses.len()
    }

    /// One predictor's guess for each of those symbols. It has fewer if it has stalled, and none if there is no such lane.
    pub fn guesses(self, lane: usize) -> &'a [Guess] {
        self.guesses.get(lane).copied().unwrap_or_default()
    }
}

/// An [`Emit`] at work.
pub(crate) type Reacting = Box<dyn FnMut(Past<'_>) -> Symbol + Send + Sync>;
type Start = dyn Fn(&Alphabet, u64) -> Reacting + Send + Sync;

/// An [`Emit`] with a name, ready to start any number of times.
#[derive(Clone)]
pub(crate) struct OwnEmitter {
    name: Arc<str>,
    start: Arc<Start>,
}

impl OwnEmitter {
    pub(super) fn new(name: &str, emitter: impl Emit) -> Self {
        let start = move |alphabet: &Alphabet, seed| -> Reacting {
            let mut emitter = emitter.clone();
            emitter.start(alphabet, seed);
            Box::new(move |past| emitter.emit(past))
        };
        Self { name: name.into(), start: Arc::new(start) }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn start(&self, alphabet: &Alphabet, seed: u64) -> Reacting {
        (self.start)(alphabet, seed)
    }
}

impl fmt::Debug for OwnEmitter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OwnEmitter").field(&self.name).finish()
    }
}
