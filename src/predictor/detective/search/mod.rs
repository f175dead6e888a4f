//! The simplest formula that fits a tape. `docs/morphic-words.md` describes the searches.

mod automata;
mod bits;
mod growth;
mod morphisms;
mod repeats;
#[cfg(test)]
pub(crate) mod tests;
mod typos;

pub(crate) use repeats::likeliest_cycle;
pub(super) use typos::MOST_EXCEPTIONS;

use crate::word::{DigitAutomaton, Formula, Pattern, Symbol};
use bits::Bits;
use std::sync::Arc;

/// What a formula must save, over a bit a symbol, before it is claimed. Coin tosses seldom allow that.
const MARGIN: Bits = Bits::whole(14);

/// Steps that a search may still take, which keeps its time in proportion to the tape.
struct Steps(u64);

impl Steps {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(steps as u64);
        (self.0 > 0).then_some(())
    }
}

/// A formula that fits a tape, and how long it is.
pub(super) struct Fit {
    pub formula: Formula,
    /// With any exceptions.
    length: Bits,
}

impl Fit {
    /// Whether it is much shorter than `tape`, even where that is cheap to write because some symbols are rare.
    fn is_convincing(&self, tape: &[Symbol]) -> bool {
        let written = Bits::of(tape);
        self.length * 2 <= written && self.length + MARGIN <= written.max(Bits::whole(tape.len()))
    }
}

/// The simplest rule for all of `tape`, or for all but a few of its symbols, if that is much shorter than the tape.
pub(super) fn convincing(tape: &[Symbol]) -> Option<Fit> {
    Some(typos::see_through(tape, simplest(tape)?)).filter(|fit| fit.is_convincing(tape))
}

/// `None` only for an empty tape. A tie goes to the paper's classes, and then to a morphism.
pub(super) fn simplest(tape: &[Symbol]) -> Option<Fit> {
    let priced = |formula: Formula| Fit { length: Bits::of_formula(&formula), formula };
    let mut best = priced(Formula::Pattern(Arc::new(likeliest_cycle(tape)?)));
    let others = growth::find(tape).into_iter().chain(morphisms::find(tape).map(Formula::Morphism));
    for fit in others.map(priced) {
        if fit.length < best.length {
            best = fit;
        }
    }
    Some(automata::find(tape, best.length).map_or(best, |found| priced(Formula::Automaton(Arc::new(found)))))
}

/// A multilinear word that is much shorter to write than `tape`, and begins with it.
pub(crate) fn likeliest_pattern(tape: &[Symbol]) -> Option<Pattern> {
    likeliest_cycle(tape).filter(|cycle| cycle.written_size() <= tape.len() / 3).or_else(|| match growth::find(tape)? {
        Formula::Pattern(pattern) => Some(Arc::unwrap_or_clone(pattern)),
        _ => None,
    })
}

/// The simplest automaton that is found for `tape`, even if some other formula is simpler.
pub(crate) fn simplest_automaton(tape: &[Symbol]) -> Option<DigitAutomaton> {
    automata::find(tape, Bits::whole(tape.len()))
}
