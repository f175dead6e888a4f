//! Automatic words. Each index is a path of digits in a tree. A node joins the first state whose own node has the same
//! symbols below it, as far as the tape goes, and is otherwise a new state.

use super::bits::Bits;
use crate::word::{DigitAutomaton, DigitState, Formula, Numeration, Symbol};
use std::sync::Arc;

const LARGEST_BASE: usize = 20;
const MOST_STATES: usize = 100;

/// A string of digits.
#[derive(Clone, Copy)]
struct Node {
    /// The index that it spells.
    index: u64,
    /// Least significant digit first: what the next digit is worth. Fibonacci: the index that it spells with a 0 added.
    carry: u64,
    /// How many different digits may come next.
    digits: usize,
}

/// The shortest automaton that is found to fit `tape`, if it is shorter than `bound`.
pub(super) fn find(tape: &[Symbol], mut bound: Bits) -> Option<DigitAutomaton> {
    let bases = (2..=LARGEST_BASE).flat_map(|base| [Numeration::Msd(base), Numeration::Lsd(base)]);
    let mut best = None;
    for numeration in bases.chain([Numeration::Fibonacci]) {
        let Some(automaton) = merge(tape, numeration, bound) else { continue };
        let formula = Formula::Automaton(Arc::new(automaton.clone()));
        let length = Bits::of_formula(&formula);
        if length < bound && formula.fits(tape) {
            (best, bound) = (Some(automaton), length);
        }
    }
    best
}

fn merge(tape: &[Symbol], numeration: Numeration, bound: Bits) -> Option<DigitAutomaton> {
    let carry = u64::from(numeration != Numeration::Fibonacci);
    let mut nodes = vec![Node { index: 0, carry, digits: numeration.digits() }];
    let (mut states, mut transitions) = (Vec::new(), numeration.digits());
    while let Some(&node) = nodes.get(states.len()) {
        let mut next = vec![None; numeration.digits()];
        for (digit, target) in next.iter_mut().enumerate().take(node.digits) {
            let child = node.child(numeration, digit as u64);
            let is_like = |earlier: &Node| earlier.digits == child.digits && earlier.covers(child, numeration, tape);
            // Where the tape says nothing, any state will do.
            let state = if child.index < tape.len() as u64 { nodes.iter().position(is_like) } else { Some(0) };
            *target = state.or(Some(nodes.len()));
            if state.is_none() {
                nodes.push(child);
                transitions += child.digits;
                if nodes.len() > MOST_STATES || Bits::of_transitions(numeration, nodes.len(), transitions) >= bound {
                    return None;
                }
            }
        }
        states.push(DigitState { output: *tape.get(node.index as usize)?, next });
    }
    Some(DigitAutomaton { numeration, states })
}

impl Node {
    fn child(self, numeration: Numeration, digit: u64) -> Self {
        let Self { index, carry, .. } = self;
        match numeration {
            Numeration::Msd(base) => Self { index: index * base as u64 + digit, ..self },
            Numeration::Lsd(base) => Self {
                index: index.saturating_add(carry.saturating_mul(digit)),
                carry: carry.saturating_mul(base as u64),
                ..self
            },
            // Fibonacci's is the only other that is tried.
            _ => Self { index: carry + digit, carry: index + carry + 2 * digit, digits: 2 - digit as usize },
        }
    }

    /// Whether the same digits lead from it and from `later` to the same symbols. Both are on the tape.
    fn covers(mut self, mut later: Self, numeration: Numeration, tape: &[Symbol]) -> bool {
        let from = |node: Self| &tape[node.index as usize..];
        if let Numeration::Lsd(_) = numeration {
            let below = |node: Self| from(node).iter().step_by(node.carry.min(tape.len() as u64) as usize);
            return below(self).zip(below(later)).all(|(own, other)| own == other);
        }
        // The nodes so many digits below a node are side by side on the tape.
        let (mut width, mut next_width) = (1, self.digits as u64);
        while self.index < later.index && later.index < tape.len() as u64 {
            let shown = width.min(from(later).len() as u64) as usize;
            if from(self)[..shown] != from(later)[..shown] {
                return false;
            }
            (self, later) = (self.child(numeration, 0), later.child(numeration, 0));
            (width, next_width) = match numeration {
                Numeration::Fibonacci => (next_width, width + next_width),
                _ => (next_width, next_width * self.digits as u64),
            };
        }
        true
    }
}
