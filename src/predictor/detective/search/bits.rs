//! How long a description is. Whole numbers only, so that every platform picks the same formula.

use crate::word::{Formula, Numeration, Symbol};
use std::ops::{Add, Mul};

/// The parts into which a bit is divided.
const PARTS: u64 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bits(u64);

impl Bits {
    pub const fn whole(bits: usize) -> Self {
        Self(bits as u64 * PARTS)
    }

    /// To pick one of `count`: its logarithm, drawn straight between the powers of two.
    fn choice(count: usize) -> Self {
        let count = count.max(1) as u64;
        Self(u64::from(count.ilog2()) * PARTS + ((count * PARTS) >> count.ilog2()) - PARTS)
    }

    /// To write a string: its length, which symbols it has, and each of them by how rare it is there.
    pub fn of<'a>(string: impl IntoIterator<Item = &'a Symbol>) -> Self {
        let mut counts = [0; 256];
        string.into_iter().for_each(|symbol| counts[symbol.index()] += 1);
        let length: usize = counts.iter().sum();
        let rarity = |count| Self(Self::choice(length).0 - Self::choice(count).0);
        let present = counts.into_iter().filter(|&count| count > 0);
        present.fold(Self::choice(length + 1), |sum, count| sum + Self::whole(1) + rarity(count) * count)
    }

    /// To say that a rule has one more exception, where it is, and which of the other symbols stands there.
    pub fn of_exception(length: usize, symbols: usize) -> Self {
        Self::whole(2) + Self::choice(length) + Self::choice(symbols.saturating_sub(1))
    }

    /// To write an automaton, but for its outputs.
    pub fn of_transitions(numeration: Numeration, states: usize, transitions: usize) -> Self {
        Self::whole(2) + Self::choice(numeration.digits()) + Self::choice(states) * transitions
    }

    pub fn of_formula(formula: &Formula) -> Self {
        match formula {
            Formula::Pattern(pattern) => {
                let block = pattern.block.iter().flat_map(|term| &term.symbols);
                Self::of(&pattern.prefix) + Self::of(block) + Self::whole(2) * (pattern.block.len() - 1)
            }
            Formula::Morphism(start) => {
                let images = start.rules().flat_map(|(_, image)| image);
                Self::of(images) + Self::whole(1) * start.rules().count()
            }
            Formula::Automaton(automaton) => {
                let states = &automaton.states;
                let transitions = states.iter().flat_map(|state| state.next.iter().flatten()).count();
                Self::of_transitions(automaton.numeration, states.len(), transitions)
                    + Self::of(states.iter().map(|state| &state.output))
            }
        }
    }
}

impl Add for Bits {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul<usize> for Bits {
    type Output = Self;

    fn mul(self, times: usize) -> Self {
        Self(self.0 * times as u64)
    }
}
