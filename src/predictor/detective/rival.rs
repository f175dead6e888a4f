//! Whether a tape settles the automaton that was found for it. In a large base it seldom does, since a short tape
//! tries some transitions only once or twice.

use crate::word::{DigitAutomaton, Symbol};

/// A transition that leads somewhere else.
#[derive(Clone, Copy)]
struct Change {
    state: usize,
    digit: usize,
    target: usize,
}

/// Of the automata that differ from this one in one transition, and write the same first `seen` symbols, the index at
/// which one first writes another symbol. It looks no further than `horizon`.
pub(super) fn first_parting(automaton: &DigitAutomaton, seen: usize, horizon: usize) -> Option<usize> {
    let states = &automaton.states;
    let arity = |state: usize| states[state].next.iter().flatten().count();
    let others = |own: usize| (0..states.len()).filter(move |&other| other != own && arity(other) == arity(own));
    // For each state and digit, the other targets that have made no difference so far.
    let mut targets: Vec<Vec<Vec<usize>>> = (states.iter())
        .map(|state| state.next.iter().map(|own| own.iter().flat_map(|&own| others(own)).collect()).collect())
        .collect();
    let mut digits = Vec::new();
    (0..horizon).find(|&index| {
        automaton.numeration.spell(index, &mut digits);
        let written = output(automaton, &digits, None);
        let (mut state, mut has_parted) = (0, false);
        for &digit in &digits {
            let left = &mut targets[state][digit];
            let before = left.len();
            left.retain(|&target| output(automaton, &digits, Some(Change { state, digit, target })) == written);
            has_parted |= left.len() < before;
            state = automaton.next(state, digit);
        }
        has_parted && index >= seen
    })
}

fn output(automaton: &DigitAutomaton, digits: &[usize], change: Option<Change>) -> Symbol {
    let end = digits.iter().fold(0, |state, &digit| match change {
        Some(change) if (change.state, change.digit) == (state, digit) => change.target,
        _ => automaton.next(state, digit),
    });
    automaton.states[end].output
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::predictor::detective::search::tests::Family;
    use crate::word::{Formula, Numeration};
    use std::sync::Arc;

    /// By writing out the word of every changed automaton.
    fn slowly(automaton: &DigitAutomaton, seen: usize, horizon: usize) -> Option<usize> {
        let word = |automaton: DigitAutomaton| Formula::Automaton(Arc::new(automaton)).take(horizon);
        let (own, count) = (word(automaton.clone()), automaton.states.len());
        let mut partings = Vec::new();
        for (state, target) in (0..count).flat_map(|state| (0..count).map(move |target| (state, target))) {
            for digit in 0..automaton.numeration.digits() {
                let mut changed = automaton.clone();
                changed.states[state].next[digit] = Some(target);
                partings.extend(word(changed).iter().zip(&own).position(|(its, own)| its != own));
            }
        }
        partings.into_iter().filter(|&index| index >= seen).min()
    }

    #[test]
    fn the_first_parting_is_that_of_the_words_written_out() {
        for numeration in [Numeration::Msd(2), Numeration::Msd(5), Numeration::Lsd(3), Numeration::Fibonacci] {
            let mut found = 0;
            for formula in Family::Automaton(numeration, 6).draws().take(40) {
                let Formula::Automaton(automaton) = formula else { panic!("an automaton was asked for") };
                let parting = first_parting(&automaton, 12, 200);
                assert_eq!(parting, slowly(&automaton, 12, 200), "{automaton:?}");
                found += usize::from(parting.is_some());
            }
            assert!((1..40).contains(&found), "{numeration}: {found}");
        }
    }
}
