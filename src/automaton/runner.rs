//! What every running predictor can do, whatever its model.

use super::{Activity, Chart, Guess, Stack};
use crate::text;
use crate::word::{Alphabet, Position, Symbol};
use std::any::Any;

/// Why a predictor has stopped guessing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// It is proved to repeat the same transitions for ever.
    #[error("it loops for ever without guessing")]
    Loop,
    /// As [`Halt::Loop`], pushing more each time round.
    #[error("it loops for ever without guessing, and its stack grows as it does")]
    GrowingLoop,
    /// It made this many transitions without a guess. It might have guessed in the end.
    #[error("it passed its step budget, making {} transitions without a guess", text::grouped(*.0))]
    StepBudget(u64),
    /// It needs more memory than it may have.
    #[error("it would outgrow the memory that it may use")]
    OutOfMemory,
    /// It popped △.
    #[error("it made an illegal move: popping the bottom of its stack")]
    PoppedBottom,
    /// It pushed with its stack head below the top.
    #[error("it made an illegal move: pushing from inside its stack")]
    PushedInside,
    /// It popped with its stack head below the top.
    #[error("it made an illegal move: popping from inside its stack")]
    PoppedInside,
    /// It moved its stack head up from the top.
    #[error("it made an illegal move: stepping up from the top of its stack")]
    AboveTop,
    /// It moved its stack head down from △.
    #[error("it made an illegal move: stepping down from the bottom of its stack")]
    BelowBottom,
    /// It moved a head that it does not have.
    #[error("it made an illegal move: moving a head that it does not have")]
    NoSuchHead,
}

impl Halt {
    /// Whether the machine itself can never guess again, and has not merely met one of our limits.
    pub(crate) fn is_stall(self) -> bool {
        !matches!(self, Self::StepBudget(_) | Self::OutOfMemory)
    }
}

/// How a predictor has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    misses: u64,
    /// 0 for none.
    last_miss: u64,
}

impl Score {
    /// How many symbols it did not guess right.
    pub fn misses(&self) -> u64 {
        self.misses
    }

    /// Where it last missed.
    pub fn last_miss(&self) -> Option<Position> {
        (self.last_miss > 0).then_some(Position(self.last_miss))
    }

    /// The first position after the last miss.
    pub(crate) fn clean_from(&self) -> Position {
        Position(self.last_miss + 1)
    }

    #[inline]
    pub(crate) fn record(&mut self, position: usize, missed: bool) {
        self.misses += u64::from(missed);
        self.last_miss = std::hint::select_unpredictable(missed, position as u64, self.last_miss);
    }

    /// Adds `misses` misses, of which the last is at `last`.
    pub(crate) fn add(&mut self, misses: u64, last: u64) {
        if misses > 0 {
            self.misses += misses;
            self.last_miss = last;
        }
    }
}

/// Transitions that [`Runner::score`] may still make one at a time.
pub(crate) struct Fuel(pub u64);

/// All that a machine's future depends on, apart from its state and the tape.
pub(crate) enum Configuration<'a> {
    /// One input head, at the last guess, and a stack (which a DFA leaves empty).
    Stack(&'a Stack),
    Heads(&'a [usize]),
    /// A learner, whose memory has no such form.
    Opaque,
}

/// What a predictor shows of itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Inside {
    pub activity: Activity,
    /// As it was before the last transition: for a program, the line that has just been carried out.
    pub before: Option<Activity>,
    /// Each head, or each place that a learner is looking at, by name.
    pub heads: Vec<(String, usize)>,
    /// A learner's evidence.
    pub rows: Vec<InsightRow>,
}

/// Why a learner guessed as it last did.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Insight {
    pub sentence: String,
    /// Tape positions worth pointing at, each with a short name.
    pub marks: Vec<(String, usize)>,
    /// At most ten.
    pub rows: Vec<InsightRow>,
}

/// One line of a learner's evidence: a label, then some tiles, a bar and a note, each of which may be absent.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct InsightRow {
    pub label: String,
    /// At most two dozen.
    pub symbols: Vec<Symbol>,
    /// From 0 to 1.
    pub bar: Option<f32>,
    pub note: String,
    /// Whether this line decided the guess.
    pub lit: bool,
}

/// A predictor at work.
///
/// A method that takes the tape needs at least [`Runner::guessed`] symbols on it, and reads none
/// beyond those. After a [`Halt`] a runner stays as it was before the fatal transition.
pub(crate) trait Runner: Any + Send + Sync {
    /// Makes one transition, and gives its guess if it reached a new cell.
    fn step(&mut self, tape: &[Symbol]) -> Result<Option<Guess>, Halt>;

    /// How many guesses it has made.
    fn guessed(&self) -> usize;

    /// Makes transitions until one guesses.
    fn next_guess(&mut self, tape: &[Symbol]) -> Result<Guess, Halt> {
        loop {
            if let Some(guess) = self.step(tape)? {
                return Ok(guess);
            }
        }
    }

    /// Does the work of any number of transitions at once, as far as the guess for the tape's last
    /// symbol at most, and scores their guesses. It changes nothing but the time taken.
    fn leap(&mut self, _tape: &[Symbol], _score: &mut Score) {}

    /// Guesses and scores the rest of `tape`. With no `fuel` left it stops early, after a guess.
    fn score(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
        while self.guessed() < tape.len() {
            self.leap(tape, score);
            let Some(&next) = tape.get(self.guessed()) else { break };
            fuel.0 = fuel.0.saturating_sub(1);
            if let Some(guess) = self.step(tape)? {
                score.record(self.guessed(), guess.symbol() != next);
                if fuel.0 == 0 {
                    break;
                }
            }
        }
        Ok(())
    }

    /// As [`Runner::score`], but a table also stops between two guesses, as soon as it has no `fuel` left.
    fn score_within(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
        self.score(tape, score, fuel)
    }

    fn duplicate(&self) -> Box<dyn Runner>;

    /// About how many bytes a duplicate holds.
    fn bytes(&self) -> usize;

    /// Goes back to just after guess number `guessed` on the same tape, if it keeps its own history.
    /// With `guessed` equal to [`Runner::guessed`] this only asks whether it does.
    fn rewind(&mut self, _guessed: usize) -> bool {
        false
    }

    fn configuration(&self) -> Configuration<'_>;

    /// For a table: all its transitions, and the number of the state that it is in.
    fn chart(&self) -> Option<(&dyn Chart, usize)> {
        None
    }

    /// Whether `earlier`, a duplicate of this runner, is in the same state of its finite control.
    fn same_state(&self, earlier: &dyn Runner) -> bool;

    /// Starts afresh the record of how deep the stack has been read.
    fn forget_depth(&mut self) {}

    /// Whether it is proved to go on guessing on every word of `symbols` symbols.
    fn always_guesses(&self, symbols: usize) -> bool;

    fn inside(&self, tape: &[Symbol], alphabet: &Alphabet) -> Inside;
}
