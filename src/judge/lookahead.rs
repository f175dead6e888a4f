//! The judge's private run of a predictor, ahead of anything that is shown.

use super::allowance::{Allowance, SLICE, Work};
use super::{Effort, Judgement};
use crate::automaton::{Fuel, Guess, Score};
use crate::predictor::{Player, Step};
use crate::word::{Stream, Symbol};

/// The units for stopping the run and starting it again.
const PAUSE: u64 = 8;

/// The run can go no further: the player halted, or the allowance is spent.
pub(super) struct Stopped;

/// Where the tape comes from.
pub(super) enum Writer<'a> {
    Stream {
        stream: Box<dyn Stream + 'a>,
        /// The units for each symbol.
        cost: u64,
    },
    /// Each symbol follows from the guess for it, and the size of the alphabet.
    Contrary(fn(Guess, usize) -> Symbol),
}

impl<'a> Writer<'a> {
    /// For a stream that costs next to nothing.
    pub fn of(stream: impl Stream + 'a) -> Self {
        Self::Stream { stream: Box::new(stream), cost: 0 }
    }
}

pub(super) struct Lookahead<'a> {
    pub player: Player,
    pub score: Score,
    writer: Writer<'a>,
    tape: Vec<Symbol>,
    pub allowance: &'a Allowance<'a>,
    /// The last round at which a proof may begin. To finish one the run may go as far again.
    horizon: usize,
    is_spent: bool,
}

impl<'a> Lookahead<'a> {
    pub fn new(player: &Player, writer: Writer<'a>, allowance: &'a Allowance<'a>, horizon: usize) -> Self {
        let (player, score) = (player.clone(), Score::default());
        Self { player, score, writer, tape: Vec::new(), allowance, horizon, is_spent: false }
    }

    pub fn effort(&self) -> Effort<'a> {
        self.allowance.effort
    }

    pub fn horizon(&self) -> usize {
        self.horizon
    }

    /// Whether there will be no later pause.
    pub fn is_at_end(&self) -> bool {
        self.is_spent || self.player.guessed() >= self.horizon
    }

    /// The work for a route's try here. A search expects mastery, so it spends little while the misses go on.
    pub fn work(&self) -> Work<'a> {
        let round = self.player.guessed();
        if self.is_at_end() {
            self.allowance.last_try()
        } else if self.effort().is_hasty && self.score.clean_from().0 as usize > round - round / 4 {
            self.allowance.small_try(round)
        } else {
            self.allowance.early_try(round)
        }
    }

    /// As far as it has been written, which is at least as far as the last guess.
    pub fn tape(&self) -> &[Symbol] {
        &self.tape
    }

    pub fn write_up_to(&mut self, length: usize) -> Result<(), Stopped> {
        if let Writer::Stream { stream, cost } = &mut self.writer
            && self.tape.len() < length
        {
            // Writing a little ahead saves many small writes.
            let length = length.saturating_add(256 + length.min(SLICE as usize) / 2);
            let more = length - self.tape.len();
            if !self.allowance.has_room_for(length) || self.tape.try_reserve(more).is_err() {
                return self.stop();
            }
            self.allowance.spend(*cost * more as u64);
            stream.extend(&mut self.tape, length);
        }
        Ok(())
    }

    fn stop(&mut self) -> Result<(), Stopped> {
        self.is_spent = true;
        Err(Stopped)
    }

    /// Runs until just after guess number `round`.
    pub fn advance(&mut self, round: usize) -> Result<(), Stopped> {
        let furthest = self.horizon.saturating_mul(2);
        while self.player.guessed() < round {
            let (guessed, transitions) = (self.player.guessed(), self.allowance.next_transitions());
            // A stack may be copied twice: by a route, and by the watch for stalls.
            let bytes = self.tape.len().saturating_add(self.player.runner.bytes().saturating_mul(3));
            let is_at_a_limit = guessed >= furthest || !self.allowance.has_room_for(bytes);
            if self.is_spent || is_at_a_limit || self.effort().is_cancelled() {
                return self.stop();
            } else if transitions == 0 {
                self.run(guessed + 1, self.allowance.overdraft())?;
                return self.stop();
            }
            let made = self.run(round.min(furthest).min(guessed + SLICE as usize), transitions)?;
            self.allowance.spend_on_transitions(made);
            self.allowance.spend(PAUSE);
        }
        Ok(())
    }

    /// Runs to `round` within so many `transitions`, and says how many it made.
    fn run(&mut self, round: usize, transitions: u64) -> Result<u64, Stopped> {
        let mut fuel = Fuel(transitions);
        self.write_up_to(round)?;
        let Self { player, score, tape, writer, .. } = self;
        match writer {
            Writer::Stream { .. } => player.score_within(&tape[..round], score, &mut fuel).map_err(|_| Stopped)?,
            Writer::Contrary(contrary) => {
                while fuel.0 > 0 && player.guessed() < round {
                    fuel.0 -= 1;
                    if let Step::Guessed(guess) = player.step(tape).map_err(|_| Stopped)? {
                        tape.push(contrary(guess, player.symbols));
                        score.record(tape.len(), true);
                    }
                }
            }
        }
        Ok(transitions - fuel.0)
    }

    /// Runs to `round`, but no further than it takes to be right `streak` times in a row.
    pub fn advance_to_a_streak(&mut self, streak: usize, round: usize) -> Result<(), Stopped> {
        while self.player.guessed() < round.min(self.score.clean_from().0 as usize + streak) {
            let guessed = self.player.guessed();
            self.advance(round.min(guessed + 2 * streak + (guessed / 2).min(256 + guessed / 16)))?;
        }
        Ok(())
    }

    /// Makes one transition, or a leap's worth that stops at the next change of line.
    pub fn step(&mut self) -> Result<(), Stopped> {
        if self.allowance.next_transitions() == 0 || self.player.guessed() >= self.horizon.saturating_mul(2) {
            return self.stop();
        }
        self.allowance.spend(2);
        self.write_up_to(self.player.guessed() + 2)?;
        let end = (self.tape.len() - 1).min(self.horizon.saturating_mul(2) - 1);
        self.player.runner.leap(&self.tape[..end], &mut self.score);
        if let Step::Guessed(guess) = self.player.step(&self.tape).map_err(|_| Stopped)? {
            let position = self.player.guessed();
            self.score.record(position, guess.symbol() != self.tape[position - 1]);
        }
        Ok(())
    }

    /// The verdict, if the player has halted.
    pub fn halted(&self) -> Option<Judgement> {
        self.player.halt().map(|halt| Judgement::stalled(self.player.guessed(), self.score, halt))
    }
}
