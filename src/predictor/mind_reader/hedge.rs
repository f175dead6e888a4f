//! Decides how often to guess the favourite and not at random, so that no fixed tape can do much harm.
//!
//! The *stake* is the probability of guessing the favourite outright. With k symbols, a stake s
//! changes the expected hits, against chance, by s(k − 1)/k if the favourite comes and by −s/k if
//! not. The bank is credited with k times that, whatever the coins did, and no stake exceeds it. So
//! it never runs out, and on any tape of n symbols the expected hits are at least
//! (n − [`OPENING`] − n·[`ALLOWANCE`]) / k.

/// The bank at the start, in wrong favourites.
pub(super) const OPENING: f64 = 9.0;
/// Paid in every round, so that an emitter who has drained the bank cannot then relax for long.
pub(super) const ALLOWANCE: f64 = 0.02;
/// The most that is saved, so that a long easy stretch does not pay for a long losing one.
const CEILING: f64 = 30.0;
/// The share of the bank that it will risk for each unit of edge. Risking a fixed share on slight
/// edges too would ruin it against people whom it can in fact beat.
const BOLDNESS: f64 = 3.0;
/// The largest share of the bank that it will risk.
const MOST_RISKED: f64 = 0.5;
/// The least edge on which it stakes all. An edge of 0.02 makes the favourite 1.02 times as likely as chance.
const CLEAR_EDGE: f64 = 0.02;

#[derive(Clone)]
pub(super) struct Hedge {
    symbols: f64,
    bank: f64,
    stake: f64,
}

impl Hedge {
    /// All is staked on the first guess, which is blind: most people do open with the first symbol.
    pub fn new(symbols: usize) -> Self {
        Self { symbols: symbols as f64, bank: OPENING, stake: 1.0 }
    }

    pub fn stake(&self) -> f64 {
        self.stake
    }

    /// Whether it has lost much of its bank.
    pub fn is_wary(&self) -> bool {
        self.bank < OPENING / 2.0
    }

    /// Sets the stake on a favourite whose probability is `odds`.
    pub fn place(&mut self, odds: f32) {
        let edge = f64::from(odds) * self.symbols - 1.0;
        let affordable = self.bank * (BOLDNESS * edge).min(MOST_RISKED);
        self.stake = (edge / CLEAR_EDGE).min(affordable).clamp(0.0, 1.0);
    }

    pub fn settle(&mut self, favourite_came: bool) {
        let gain = if favourite_came { self.symbols - 1.0 } else { -1.0 };
        self.bank = (self.bank + self.stake * gain + ALLOWANCE).min(CEILING);
    }
}
