//! Generated words for the property tests.

use super::{Alphabet, Pattern, Symbol, Term};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::ops::Range;

/// The same `cases` cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2016), failure_persistence: None, ..Config::default() }
}

/// The alphabet of every generated word.
pub fn abc() -> Alphabet {
    "abc".parse().unwrap()
}

/// Strings in which `c` is rare, so that repeats and near misses are common.
pub fn string(length: Range<usize>) -> impl Strategy<Value = Vec<Symbol>> {
    vec(prop_oneof![5 => Just(0), 4 => Just(1), 1 => Just(2)].prop_map(Symbol::nth), length)
}

pub fn periodic() -> impl Strategy<Value = Pattern> {
    string(1..12).prop_map(|period| Pattern::periodic(Vec::new(), period))
}

pub fn ultimately_periodic() -> impl Strategy<Value = Pattern> {
    (string(0..7), string(1..9)).prop_map(|(prefix, period)| Pattern::periodic(prefix, period))
}

/// Patterns with a growing term. Some are periodic in disguise.
pub fn multilinear() -> impl Strategy<Value = Pattern> {
    (string(0..4), vec((string(1..4), string(0..4)), 1..4)).prop_map(|(prefix, pairs)| {
        let terms = pairs.into_iter().flat_map(|(growing, fixed)| {
            [Term { symbols: growing, grows: true }, Term { symbols: fixed, grows: false }]
        });
        Pattern { prefix, block: terms.filter(|term| !term.symbols.is_empty()).collect() }
    })
}

pub fn any_word() -> impl Strategy<Value = Pattern> {
    prop_oneof![periodic(), ultimately_periodic(), multilinear()]
}
