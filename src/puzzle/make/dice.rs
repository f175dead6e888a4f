//! Random choices that depend on nothing but the ChaCha8 keystream.

use super::Puzzle;
use crate::word::Symbol;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(puzzle: Puzzle) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&puzzle.seed.to_le_bytes());
        (key[8], key[9]) = (puzzle.kind as u8, puzzle.difficulty.number());
        Self(ChaCha8Rng::from_seed(key))
    }

    /// A number from 0 up to, but not including, a small `count`.
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    /// One of `items`, which is not empty.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// `count` different `items`.
    pub fn deal<T: Copy>(&mut self, items: &[T], count: usize) -> Vec<T> {
        let mut left = items.to_vec();
        (0..count).map(|_| left.remove(self.below(left.len()))).collect()
    }

    /// `length` of the first so many `symbols`.
    pub fn symbols(&mut self, length: usize, symbols: usize) -> Vec<Symbol> {
        (0..length).map(|_| Symbol::nth(self.below(symbols))).collect()
    }
}
