//! Symbols drawn evenly and independently.

use super::Script;
use super::registry::Entry;
use crate::word::{Stream, Symbol};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

pub(super) const ENTRY: Entry = Entry {
    name: "random",
    about: "Every symbol equally likely, from the seed",
    takes_scope: false,
    prepare: |briefing, _| {
        let (seed, symbols) = (briefing.seed, briefing.alphabet.size() as u64);
        Ok(Script::Opaque(Arc::new(move || Box::new(Random { source: ChaCha8Rng::seed_from_u64(seed), symbols }))))
    },
};

struct Random {
    source: ChaCha8Rng,
    symbols: u64,
}

impl Stream for Random {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        // Scaled by hand: replays depend on these symbols, and `rand` may change how it samples a range.
        let draw = |_| Symbol::nth(((u64::from(self.source.next_u32()) * self.symbols) >> 32) as usize);
        tape.extend((tape.len()..length).map(draw));
    }
}
