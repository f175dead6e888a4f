//! Weighs votes into odds, and learns this emitter's weights: softmax regression, one gradient step a round.

use super::evidence::Vote;
use super::habit::{Context, Habit, Span};
use crate::word::Symbol;

/// The share of a weight's distance from its prior that outlives a round. Below 1, it bounds the weights.
pub(super) const KEPT: f32 = 0.999;
/// Added to the weights of the plainest counts each time the alphabet doubles. The priors are for
/// two symbols, and the same share of the counts says more among many.
const PER_DOUBLING: f32 = 1.4;

/// What is believed of a habit before the first symbol.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prior {
    /// Its weight in a typical person.
    pub weight: f32,
    /// How fast that weight is learnt: high where people differ.
    pub rate: f32,
}

/// One for each of [`Habit::ALL`].
pub(super) type Priors = [Prior; Habit::COUNT];

/// What the rates are multiplied by after `seen` symbols: a stranger's first symbols tell the most.
pub(super) fn eagerness(seen: usize) -> f32 {
    1.0 + 50.0 / (seen as f32 + 20.0)
}

#[derive(Clone)]
pub(super) struct Mixer {
    priors: Priors,
    weights: [f32; Habit::COUNT],
    odds: Box<[f32]>,
}

impl Mixer {
    pub fn new(symbols: usize, mut priors: Priors) -> Self {
        let doublings = symbols.ilog2().saturating_sub(1) as f32;
        for (prior, habit) in priors.iter_mut().zip(Habit::ALL) {
            if matches!(habit, Habit::Counted(Context::Symbols(0 | 1) | Context::Steps(0), Span::Long)) {
                prior.weight += PER_DOUBLING * doublings;
            }
        }
        Self { priors, weights: priors.map(|prior| prior.weight), odds: vec![1.0 / symbols as f32; symbols].into() }
    }

    /// How much `vote` adds to the logarithm of its symbol's odds.
    pub fn pull(&self, vote: &Vote) -> f32 {
        self.weights[usize::from(vote.habit)] * vote.strength
    }

    /// The probability of each symbol.
    pub fn weigh(&mut self, votes: &[Vote]) -> &[f32] {
        self.odds.fill(0.0);
        for vote in votes {
            let pull = self.pull(vote);
            if let Some(score) = self.odds.get_mut(vote.symbol.index()) {
                *score += pull;
            }
        }
        let best = self.odds.iter().copied().fold(f32::MIN, f32::max);
        self.odds.iter_mut().for_each(|score| *score = exp(*score - best));
        let unit = 1.0 / self.odds.iter().sum::<f32>();
        self.odds.iter_mut().for_each(|odds| *odds *= unit);
        &self.odds
    }

    /// Learns that `symbol` came after the `votes` last weighed, which were cast on `seen` symbols.
    pub fn learn(&mut self, votes: &[Vote], symbol: Symbol, seen: usize) {
        for (weight, prior) in self.weights.iter_mut().zip(&self.priors) {
            *weight = prior.weight + KEPT * (*weight - prior.weight);
        }
        let eagerness = eagerness(seen);
        for vote in votes {
            let odds = self.odds.get(vote.symbol.index()).copied().unwrap_or(0.0);
            let (habit, surprise) = (usize::from(vote.habit), f32::from(u8::from(vote.symbol == symbol)) - odds);
            self.weights[habit] += self.priors[habit].rate * eagerness * vote.strength * surprise;
        }
    }
}

/// e^x for x ≤ 0, taking x as −20 at least. The standard one may round differently on another platform.
fn exp(x: f32) -> f32 {
    let small = x.max(-20.0) / 64.0;
    let root = 1.0 + small * (1.0 + small * (1.0 / 2.0 + small * (1.0 / 6.0 + small * (1.0 / 24.0))));
    (0..6).fold(root, |power, _| power * power)
}

#[cfg(test)]
mod tests {
    #[test]
    fn its_exponential_is_within_half_a_percent() {
        for x in (0..=200).map(|tenths| tenths as f32 / -10.0) {
            assert!((super::exp(x) / x.exp() - 1.0).abs() < 0.005, "{x}");
        }
    }
}
