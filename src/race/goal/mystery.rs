//! A hidden machine, which the player probes and then takes a test on.

use super::live::times;
use super::{Crowd, Outcome, Stars};
use crate::word::Symbol;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mystery {
    /// How many of the player's moves in a row it must miss.
    pub test: u64,
    /// The most tests that may be taken.
    pub stars: Stars,
}

impl Mystery {
    /// The fewest moves that random keys survive less than once in a hundred, over two symbols or more.
    pub fn shortest_test(symbols: usize) -> u64 {
        let survives = 1.0 - 1.0 / symbols as f64;
        (1..).take_while(|&moves| survives.powi(moves) >= 0.01).count() as u64 + 1
    }

    pub fn task(self) -> String {
        format!("Work out its habit. Then, in its test, make it miss {} in a row.", times(self.test))
    }

    /// The result of passing test number `tests`, counted from 1.
    pub fn outcome(self, tests: u64) -> Outcome {
        let summary = match tests {
            1 => "You passed its test at the first try.".to_owned(),
            _ => format!("You passed its test at try {tests}."),
        };
        Outcome { stars: self.stars.for_at_most(tests), summary }
    }
}

/// One round of a probe or a test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Round {
    pub symbol: Symbol,
    pub guess: Option<Symbol>,
    pub is_die: bool,
}

impl Round {
    pub fn is_miss(self) -> bool {
        self.guess != Some(self.symbol)
    }
}

/// One tape against the hidden machine, from its start.
#[derive(Clone, Debug)]
pub(crate) struct Probe {
    machine: Crowd,
    rounds: Vec<Round>,
    test: Option<Test>,
}

#[derive(Clone, Debug)]
struct Test {
    moves: u64,
    die: ChaCha8Rng,
}

impl Probe {
    pub fn new(machine: Crowd) -> Self {
        Self { machine, rounds: Vec::new(), test: None }
    }

    /// A die writes before each move, so that no tape can be learnt by heart.
    pub fn test(machine: Crowd, goal: Mystery, seed: u64) -> Self {
        let test = Test { moves: goal.test, die: ChaCha8Rng::seed_from_u64(seed) };
        let mut probe = Self { test: Some(test), ..Self::new(machine) };
        probe.roll();
        probe
    }

    /// Does nothing once a test is over.
    pub fn play(&mut self, symbol: Symbol) {
        if self.is_passed().is_none() {
            self.write(symbol, false);
            self.roll();
        }
    }

    fn roll(&mut self) {
        let (symbols, goes_on) = (self.machine.players()[0].symbols, self.is_passed().is_none());
        let Some(Test { die, .. }) = self.test.as_mut().filter(|_| goes_on) else { return };
        let rolls: Vec<usize> = (0..die.random_range(1..=2)).map(|_| die.random_range(0..symbols)).collect();
        for roll in rolls {
            self.write(Symbol::nth(roll), true);
        }
    }

    fn write(&mut self, symbol: Symbol, is_die: bool) {
        self.rounds.push(Round { symbol, guess: self.guess(), is_die });
        self.machine = self.machine.after(symbol);
    }

    /// The sealed guess.
    pub fn guess(&self) -> Option<Symbol> {
        self.machine.guesses()[0]
    }

    /// The machine, as this tape has left it.
    #[cfg(feature = "game")]
    pub fn machine(&self) -> &Crowd {
        &self.machine
    }

    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    pub fn is_test(&self) -> bool {
        self.test.is_some()
    }

    /// How many of the player's moves it has missed.
    pub fn misses(&self) -> u64 {
        self.rounds.iter().filter(|round| !round.is_die && round.is_miss()).count() as u64
    }

    /// `None` unless it is a test, and over.
    pub fn is_passed(&self) -> Option<bool> {
        let is_caught = self.rounds.iter().any(|round| !round.is_die && !round.is_miss());
        (self.misses() == self.test.as_ref()?.moves || is_caught).then_some(!is_caught)
    }
}
