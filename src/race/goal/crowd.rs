//! Machines that all hear one tape, and the goal of making them miss together.

use super::{Outcome, Stars};
use crate::predictor::Player;
use crate::race::{Setup, SetupError};
use crate::text::counted;
use crate::word::Symbol;

/// Score a *sweep* for each round in which every machine misses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sweeps(pub Stars);

impl Sweeps {
    pub fn task(self, length: u64) -> String {
        format!("Make them all miss at once: a sweep. Get {} in {}.", self.0.0[0], counted(length, "round"))
    }

    pub fn outcome(self, sweeps: u64, length: u64) -> Outcome {
        let summary = match sweeps {
            0 => "They never all missed at once.".to_owned(),
            _ => format!("You made {} in {}.", counted(sweeps, "sweep"), counted(length, "round")),
        };
        Outcome { stars: self.0.for_at_least(sweeps), summary }
    }
}

/// Some machines after a tape, each with its next guess made. To undo a move, keep the crowd from before it.
#[derive(Clone, Debug)]
pub(crate) struct Crowd {
    players: Vec<Player>,
    /// `None` for a machine that has stopped guessing, and so misses every round.
    guesses: Vec<Option<Symbol>>,
    tape: Vec<Symbol>,
    sweeps: u64,
}

impl Crowd {
    /// The predictors of `setup`, before the first symbol.
    pub fn new(setup: &Setup) -> Result<Self, SetupError> {
        Ok(Self::guessing(setup.players(&setup.alphabet()?)?, Vec::new(), 0))
    }

    fn guessing(mut players: Vec<Player>, tape: Vec<Symbol>, sweeps: u64) -> Self {
        let guesses = players.iter_mut().map(|player| Some(player.next_guess(&tape).ok()?.symbol())).collect();
        Self { players, guesses, tape, sweeps }
    }

    /// The same machines, once they have heard `symbol` too.
    pub fn after(&self, symbol: Symbol) -> Self {
        let sweeps = self.sweeps + u64::from(self.is_swept_by(symbol));
        Self::guessing(self.players.clone(), [&self.tape[..], &[symbol]].concat(), sweeps)
    }

    pub fn is_swept_by(&self, symbol: Symbol) -> bool {
        !self.guesses.contains(&Some(symbol))
    }

    pub fn players(&self) -> &[Player] {
        &self.players
    }

    pub fn guesses(&self) -> &[Option<Symbol>] {
        &self.guesses
    }

    pub fn tape(&self) -> &[Symbol] {
        &self.tape
    }

    pub fn sweeps(&self) -> u64 {
        self.sweeps
    }
}
