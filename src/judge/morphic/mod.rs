//! What can be proved of a morphism or an automaton by itself. `docs/morphic-words.md` gives the arguments.

mod aperiodicity;
mod equality;
mod letters;
mod linear;
mod periodicity;
#[cfg(test)]
mod tests;

pub(super) use aperiodicity::is_aperiodic;
pub(super) use equality::{are_equal, blocks_of};
pub(super) use letters::{first_letters, late_factors};
pub(crate) use periodicity::as_cycle;

use crate::predictor::detective::search;
use crate::word::{Coded, DigitAutomaton, FAMOUS, Formula, Pattern, Symbol};
use std::sync::Arc;

/// Symbols in which two rules are compared directly.
const COMPARED: usize = 1 << 16;
/// Symbols that are read before trying to prove that a word has an automaton.
const SAMPLE: usize = 1 << 14;

/// Whether two rules write the same word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    Same,
    /// First at this index, from 0.
    DifferAt(usize),
    /// They agree as far as they were compared, and no proof was found that they always do.
    Unknown,
}

/// Compares two rules over one alphabet.
pub(crate) fn compare(one: &Formula, other: &Formula) -> Likeness {
    let difference = |length| one.take(length).into_iter().zip(other.take(length)).position(|(own, its)| own != its);
    match difference(256).or_else(|| difference(COMPARED)) {
        Some(index) => Likeness::DifferAt(index),
        None if are_equal(one, other, COMPARED) || equality::cut_alike(one, other) => Likeness::Same,
        None => Likeness::Unknown,
    }
}

/// Its word in the notation, if it is proved to be multilinear.
pub(super) fn as_pattern(formula: &Formula) -> Option<Pattern> {
    as_cycle(formula).or_else(|| blocks_of(formula))
}

/// The famous word that it is proved to be, in its own two symbols.
pub(super) fn as_famous(own: &Coded) -> Option<Coded> {
    let first = own.outputs[0];
    let other = *own.outputs.iter().find(|&&symbol| symbol != first)?;
    FAMOUS.iter().filter_map(|famous| famous.formula()?.coded()).find_map(|Coded { images, outputs }| {
        let rename = |&symbol: &Symbol| if symbol == outputs[0] { first } else { other };
        let famous = Coded { images, outputs: outputs.iter().map(rename).collect() };
        equality::grow_alike(own, &famous).then_some(famous)
    })
}

/// An automaton that is proved to write the same word, if one is found.
pub(crate) fn automaton_for(formula: &Formula) -> Option<Arc<DigitAutomaton>> {
    if let Formula::Automaton(automaton) = formula {
        return Some(automaton.clone());
    }
    let automaton = Arc::new(search::simplest_automaton(&formula.take(SAMPLE))?);
    are_equal(formula, &Formula::Automaton(automaton.clone()), SAMPLE).then_some(automaton)
}
