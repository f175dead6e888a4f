//! A conjecture about a whole tape.

use super::{Detective, rival, search};
use crate::limits;
use crate::word::{Formula, Symbol};

/// Rivals are sought for tapes of up to this length, and up to twice as far beyond them.
const RIVALLED_SYMBOLS: usize = 200_000;

pub(crate) struct Explanation {
    pub formula: Formula,
    /// The indices at which the tape has another symbol than the formula's.
    pub exceptions: Vec<usize>,
    /// How many symbols `detective` needs to find the word, without those: all of them, if it is holding some other rule.
    pub found_after: usize,
}

impl Explanation {
    /// For an automaton that was found for `seen` symbols: the index of the first that it would write otherwise, with
    /// one transition changed in a way that those do not show. It looks `ahead` so many, or twice as many as were seen.
    pub fn rival_parts_at(&self, seen: usize, ahead: usize) -> Option<usize> {
        match &self.formula {
            Formula::Automaton(automaton) if seen <= RIVALLED_SYMBOLS => {
                rival::first_parting(automaton, seen, seen + ahead.max(2 * seen).min(2 * RIVALLED_SYMBOLS))
            }
            _ => None,
        }
    }
}

/// The simplest rule that is found for `tape`, if it is much shorter than the tape.
pub(crate) fn explain(tape: &[Symbol]) -> Option<Explanation> {
    let studied = &tape[..tape.len().min(limits::DETECTIVE_SYMBOLS)];
    let formula = search::convincing(studied)?.formula;
    let exceptions = formula.differences(tape, search::MOST_EXCEPTIONS)?;
    let (corrected, mut detective) = (formula.take(studied.len()), Detective::default());
    for count in 0..=studied.len() {
        detective.foretell(&corrected[..count]);
    }
    let alike = detective.theory.filter(|theory| theory.formula.fits(&formula.take(4 * studied.len())));
    Some(Explanation { found_after: alike.map_or(studied.len(), |theory| theory.found_after), formula, exceptions })
}
