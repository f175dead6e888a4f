//! A predictor in play.

use super::Reach;
use crate::automaton::{Fuel, Guess, Halt, Model, Runner, Score, Stack};
use crate::word::Symbol;

/// What one transition did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It made no guess.
    Worked,
    /// It guessed the symbol after those it has read.
    Guessed(Guess),
    /// Nothing: the symbol that it last guessed is not on the tape yet.
    Waiting,
}

/// A predictor at some point of a tape. Give it the same tape every time, longer as symbols come.
///
/// ```
/// use secondguess::{Alphabet, Predictor, Step};
///
/// let alphabet = Alphabet::default();
/// let mut echo = Predictor::named("echo")?.start(&alphabet, 0)?;
/// assert!(matches!(echo.step(&[])?, Step::Guessed(_)));
/// assert_eq!(echo.step(&[])?, Step::Waiting);
/// let Step::Guessed(guess) = echo.step(&alphabet.read("b")?)? else { unreachable!() };
/// assert_eq!(alphabet.glyph(guess.symbol()), 'b');
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Player {
    pub(crate) runner: Box<dyn Runner>,
    pub(crate) model: Option<Model>,
    pub(crate) reach: Reach,
    /// The size of the alphabet.
    pub(crate) symbols: usize,
    halt: Option<Halt>,
}

impl Player {
    pub(super) fn new(runner: Box<dyn Runner>, model: Option<Model>, reach: Reach, symbols: usize) -> Self {
        Self { runner, model, reach, symbols, halt: None }
    }

    /// Runs `work` unless the player has halted, and remembers a halt for good.
    fn unless_halted<T>(&mut self, work: impl FnOnce(&mut dyn Runner) -> Result<T, Halt>) -> Result<T, Halt> {
        match self.halt {
            Some(halt) => Err(halt),
            None => work(&mut *self.runner).inspect_err(|&halt| self.halt = Some(halt)),
        }
    }

    /// Makes one transition. It sees only as much of `tape` as it has guessed.
    ///
    /// # Errors
    /// If it has stopped guessing, by a loop or an illegal move, or at a limit on steps or memory. Every later call says the same.
    pub fn step(&mut self, tape: &[Symbol]) -> Result<Step, Halt> {
        self.unless_halted(|runner| match tape.get(..runner.guessed()) {
            Some(seen) => Ok(runner.step(seen)?.map_or(Step::Worked, Step::Guessed)),
            None => Ok(Step::Waiting),
        })
    }

    /// Guesses all of `tape` that it has not guessed yet, as fast as it can, and adds those guesses to `score`.
    ///
    /// # Errors
    /// As [`Player::step`]. `score` then covers the guesses that it did make.
    pub fn score(&mut self, tape: &[Symbol], score: &mut Score) -> Result<(), Halt> {
        self.score_with(tape, score, &mut Fuel(u64::MAX))
    }

    /// How many guesses it has made.
    pub fn guessed(&self) -> usize {
        self.runner.guessed()
    }

    pub(crate) fn score_with(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
        self.unless_halted(|runner| runner.score(tape, score, fuel))
    }

    /// See [`Runner::score_within`].
    pub(crate) fn score_within(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
        self.unless_halted(|runner| runner.score_within(tape, score, fuel))
    }

    /// Its next guess. `tape` holds every symbol that it has guessed.
    pub(crate) fn next_guess(&mut self, tape: &[Symbol]) -> Result<Guess, Halt> {
        self.unless_halted(|runner| runner.next_guess(&tape[..runner.guessed()]))
    }

    pub(crate) fn halt(&self) -> Option<Halt> {
        self.halt
    }

    /// The limit that [`Halt::OutOfMemory`] stands for, if it has a stack.
    pub(crate) fn stack_limit(&self) -> Option<String> {
        self.model.is_some_and(Model::has_stack).then(Stack::limit)
    }

    /// See [`Runner::rewind`].
    pub(crate) fn rewind(&mut self, guessed: usize) -> bool {
        let can = self.runner.rewind(guessed);
        self.halt = self.halt.filter(|_| !can);
        can
    }
}

impl Clone for Player {
    fn clone(&self) -> Self {
        Self { runner: self.runner.duplicate(), ..*self }
    }
}

impl std::fmt::Debug for Player {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Player").field("guessed", &self.guessed()).field("halt", &self.halt).finish_non_exhaustive()
    }
}
