//! A conjecture about a whole tape.

use super::{Detective, search};
use crate::limits;
use crate::word::{Formula, Symbol};

pub(crate) struct Explanation {
    pub formula: Formula,
    /// How many symbols `detective` needs to find the same word: all of them, if it is holding some other rule.
    pub found_after: usize,
}

/// The simplest rule that is found for `tape`, if it is much shorter than the tape.
pub(crate) fn explain(tape: &[Symbol]) -> Option<Explanation> {
    let studied = &tape[..tape.len().min(limits::DETECTIVE_SYMBOLS)];
    let formula = search::simplest(studied).filter(|fit| fit.is_convincing(studied) && fit.formula.fits(tape))?.formula;
    let mut detective = Detective::default();
    for count in 0..=studied.len() {
        detective.foretell(&studied[..count]);
    }
    let alike = detective.theory.filter(|theory| theory.formula.fits(&formula.take(4 * studied.len())));
    Some(Explanation { found_after: alike.map_or(studied.len(), |theory| theory.found_after), formula })
}
