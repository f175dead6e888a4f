//! How often any method at all could foretell a random automaton.
//!
//! Redrawing one transition, and keeping the change if the shown symbols stay the same, gives an automaton that is as
//! likely as the drawn one to be behind them. So a method does as well, on average, against each automaton on such a
//! walk as against the first. It gives them all one answer, which at best is the commonest of their continuations.

use super::{FORETOLD, Family, SHOWN};
use crate::word::{DigitAutomaton, Formula, Numeration, Symbol};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::HashMap;

/// Continuations that are taken on each walk. With fewer, the ceiling comes out higher.
const SAMPLES: usize = 30;
/// Between two of them, how often each transition is redrawn on average.
const REDRAWS: usize = 8;

fn symbols(automaton: &DigitAutomaton) -> impl Iterator<Item = Symbol> {
    let (base, mut reached) = (automaton.numeration.digits(), Vec::new());
    (0..).map(move |index| {
        reached.push(if index == 0 { 0 } else { automaton.next(reached[index / base], index % base) });
        automaton.states[reached[index]].output
    })
}

/// Of so many draws in `msd_base`, how many the best method can expect to foretell, at most.
pub(super) fn ceiling(base: usize, most_states: usize, draws: usize) -> usize {
    let mut rng = ChaCha8Rng::seed_from_u64(1953);
    let mut commonest = |formula: Formula| {
        let Formula::Automaton(drawn) = &formula else { panic!("an automaton was asked for") };
        let (mut walker, count, shown) = (DigitAutomaton::clone(drawn), drawn.states.len(), formula.take(SHOWN));
        let mut continuations = HashMap::<Vec<Symbol>, usize>::new();
        for _ in 0..SAMPLES {
            for _ in 0..REDRAWS * count * base {
                // The start's transition on 0 is never drawn.
                let cell = rng.random_range(1..count * base);
                let old = walker.states[cell / base].next[cell % base].replace(rng.random_range(0..count));
                if !symbols(&walker).take(SHOWN).eq(shown.iter().copied()) {
                    walker.states[cell / base].next[cell % base] = old;
                }
            }
            *continuations.entry(symbols(&walker).take(SHOWN + FORETOLD).collect()).or_default() += 1;
        }
        continuations.into_values().max().unwrap()
    };
    Family::Automaton(Numeration::Msd(base), most_states).draws().take(draws).map(&mut commonest).sum::<usize>()
        / SAMPLES
}
