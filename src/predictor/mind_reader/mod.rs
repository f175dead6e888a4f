//! The mind reader: a mixture of the habits that people show when they try to be random.
//!
//! Each round [`evidence`] turns the tape into votes, [`mixer`] weighs them into odds, [`cycle`]
//! overrules those on a tape that plainly repeats, and [`hedge`] says how often to guess the
//! favourite and not at random. All four depend on the tape alone; only the final toss uses the seed.
//! `docs/mind-reader.md` has the figures.

mod cycle;
mod evidence;
#[cfg(test)]
mod fit;
mod habit;
mod hedge;
mod mixer;
mod priors;
mod tally;
#[cfg(test)]
mod tests;
mod view;

use super::Predictor;
use super::learner::{Learner, LearnerRunner};
use crate::automaton::{Guess, Halt, Insight};
use crate::word::{Alphabet, Symbol};
use cycle::Cycles;
use evidence::Evidence;
use hedge::Hedge;
use mixer::{Mixer, Priors};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) fn predictor() -> Predictor {
    Predictor::new("mind-reader", None, |alphabet, seed| {
        Ok(LearnerRunner::boxed(MindReader::new(alphabet.size(), seed, priors::PEOPLE)))
    })
    .with_about("Knows the habits that people show when they try to be random, and learns which of them are yours.")
}

#[derive(Clone)]
struct MindReader {
    evidence: Evidence,
    mixer: Mixer,
    cycles: Cycles,
    hedge: Hedge,
    coins: ChaCha8Rng,
    /// The probability of each symbol coming next.
    odds: Box<[f32]>,
    favourite: Symbol,
    /// Whether the last guess was drawn at random.
    tossed: bool,
}

impl MindReader {
    fn new(symbols: usize, seed: u64, priors: Priors) -> Self {
        Self {
            evidence: Evidence::new(symbols),
            mixer: Mixer::new(symbols, priors),
            cycles: Cycles::new(symbols),
            hedge: Hedge::new(symbols),
            coins: ChaCha8Rng::seed_from_u64(seed),
            odds: vec![1.0 / symbols as f32; symbols].into(),
            favourite: Symbol::FIRST,
            tossed: false,
        }
    }

    fn learn(&mut self, seen: &[Symbol], last: Symbol) {
        self.hedge.settle(last == self.favourite);
        self.mixer.learn(self.evidence.votes(), last, seen.len() - 1);
        self.evidence.read(seen);
        self.cycles.read(seen);
    }

    fn set_odds(&mut self) {
        self.odds.copy_from_slice(self.mixer.weigh(self.evidence.votes()));
        if let Some(cycle) = self.cycles.found() {
            cycle.overrule(&mut self.odds);
        }
        let best = (1..self.odds.len()).fold(0, |best, at| if self.odds[at] > self.odds[best] { at } else { best });
        self.favourite = Symbol::nth(best);
        self.hedge.place(self.odds[best]);
    }

    /// The probability, over all seeds, that its last guess was `symbol`.
    #[cfg(test)]
    fn chance_of_guessing(&self, symbol: Symbol) -> f64 {
        let stake = self.hedge.stake();
        (1.0 - stake) / self.odds.len() as f64 + if symbol == self.favourite { stake } else { 0.0 }
    }
}

impl Learner for MindReader {
    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        let Some(&last) = seen.last() else { return Ok(Guess::Blind) };
        self.learn(seen, last);
        self.set_odds();
        self.tossed = f64::from(self.coins.next_u32()) >= self.hedge.stake() * (1u64 << 32) as f64;
        Ok(Guess::Symbol(if self.tossed {
            Symbol::nth(((u64::from(self.coins.next_u32()) * self.odds.len() as u64) >> 32) as usize)
        } else {
            self.favourite
        }))
    }

    fn insight(&self, seen: &[Symbol], alphabet: &Alphabet) -> Insight {
        view::insight(self, seen.len(), alphabet)
    }

    fn bytes(&self) -> usize {
        // The mixer has odds of its own.
        size_of::<Self>() + self.evidence.heap_bytes() + 2 * size_of_val(&*self.odds)
    }
}
