//! The judge's private run of a predictor, ahead of anything that is shown.

use super::verdict::Why;
use super::{Effort, Judgement, Verdict};
use crate::automaton::{Fuel, Score};
use crate::predictor::{Player, Step};
use crate::word::{Stream, Symbol};

/// Single transitions allowed for each symbol of the budget, which bounds a machine that slows as it goes.
const STEPS_PER_SYMBOL: u64 = 6;
/// Symbols or transitions between two looks at whether the work is cancelled.
const SLICE: usize = 1 << 20;

/// The most symbols that [`Lookahead::hurry`] passes over.
const HURRY: usize = 20_000;

/// The run can go no further: the player halted, or the effort is spent.
pub(super) struct Stopped;

pub(super) struct Lookahead<'a> {
    pub player: Player,
    pub score: Score,
    stream: &'a mut dyn Stream,
    tape: Vec<Symbol>,
    fuel: u64,
    pub effort: Effort<'a>,
}

impl<'a> Lookahead<'a> {
    pub fn new(player: &Player, stream: &'a mut dyn Stream, effort: Effort<'a>) -> Self {
        let fuel = STEPS_PER_SYMBOL * effort.budget as u64 + SLICE as u64;
        Self { player: player.clone(), score: Score::default(), stream, tape: Vec::new(), fuel, effort }
    }

    pub fn budget(&self) -> usize {
        self.effort.budget
    }

    /// As far as it has been written, which is at least as far as the last guess.
    pub fn tape(&self) -> &[Symbol] {
        &self.tape
    }

    /// In haste, runs on until it has been right `streak` times in a row, or for a little while.
    /// Most words of a search are mastered, and no proof of that can start before the last miss.
    pub fn hurry(&mut self, streak: usize) -> Result<(), Stopped> {
        let end = if self.effort.is_hasty { self.budget().min(HURRY) } else { 0 };
        while self.player.guessed() < end.min(self.score.clean_from().0 as usize + streak) {
            self.advance(end.min(self.player.guessed() + 2 * streak + self.player.guessed() / 2))?;
        }
        Ok(())
    }

    pub fn write_up_to(&mut self, length: usize) -> Result<(), Stopped> {
        if self.tape.len() < length {
            // Writing a little ahead saves many small writes.
            let length = length + 256 + length.min(SLICE) / 2;
            self.tape.try_reserve(length - self.tape.len()).map_err(|_| Stopped)?;
            self.stream.extend(&mut self.tape, length);
        }
        Ok(())
    }

    /// Runs until just after guess number `round`.
    pub fn advance(&mut self, round: usize) -> Result<(), Stopped> {
        while self.player.guessed() < round {
            if self.fuel == 0 || self.effort.is_cancelled() {
                return Err(Stopped);
            }
            let end = round.min(self.player.guessed() + SLICE);
            self.write_up_to(end)?;
            let ration = self.fuel.min(SLICE as u64);
            let mut fuel = Fuel(ration);
            self.player.score_with(&self.tape[..end], &mut self.score, &mut fuel).map_err(|_| Stopped)?;
            self.fuel -= ration - fuel.0;
        }
        Ok(())
    }

    /// Makes one transition, or a leap's worth that stops at the next change of line.
    pub fn step(&mut self) -> Result<(), Stopped> {
        self.write_up_to(self.player.guessed() + 2)?;
        self.player.runner.leap(&self.tape[..self.tape.len() - 1], &mut self.score);
        if let Step::Guessed(guess) = self.player.step(&self.tape).map_err(|_| Stopped)? {
            let position = self.player.guessed();
            self.score.record(position, guess.symbol() != self.tape[position - 1]);
        }
        Ok(())
    }

    /// Runs on to `round` if it can, and gives the verdict if the player halts on the way.
    pub fn look_for_stall(&mut self, round: usize) -> Option<Judgement> {
        // In doubling strides: `diagonal` writes by running a copy of the player, and must not get far ahead of a slow one.
        let mut strides = std::iter::successors(Some(64), |&stride: &usize| (stride < round).then(|| 2 * stride));
        let _ = strides.try_for_each(|stride| self.advance(stride.min(round)));
        self.stalled()
    }

    fn stalled(&self) -> Option<Judgement> {
        self.player.halt().map(|halt| Judgement::stalled(self.player.guessed(), self.score, halt))
    }

    /// What `prove` finds, or else why it had to stop.
    pub fn judge(mut self, prove: impl FnOnce(&mut Self) -> Result<Judgement, Stopped>) -> Judgement {
        prove(&mut self).unwrap_or_else(|Stopped| {
            let reached = self.player.guessed() as u64;
            self.stalled().unwrap_or(Judgement::new(Verdict::Undecided, Why::OutOfBudget { reached }))
        })
    }
}
