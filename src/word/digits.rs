//! Automatic words: the symbol at index n, from 0, is the output of the state that the digits of n lead to.

use super::{Coded, Stream, Symbol};
use std::fmt;
use std::sync::Arc;

/// Table cells that may be spent on turning an automaton round, to read the most significant digit first.
const REVERSAL_CELLS: usize = 1 << 21;

/// How an index is written. It has no leading zeros, so 0 has no digits at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numeration {
    /// In this base, the most significant digit first.
    Msd(usize),
    /// In this base, the least significant digit first.
    Lsd(usize),
    /// As a sum of 1, 2, 3, 5, 8, … with no two neighbours, the largest first. A 1 never follows a 1.
    Fibonacci,
}

impl Numeration {
    /// How many different digits there are.
    pub fn digits(self) -> usize {
        match self {
            Self::Msd(base) | Self::Lsd(base) => base,
            Self::Fibonacci => 2,
        }
    }

    /// Replaces `digits` with those of `index`, in the order in which they are read.
    pub fn spell(self, mut index: usize, digits: &mut Vec<usize>) {
        digits.clear();
        if self == Self::Fibonacci {
            let worths = std::iter::successors(Some((1, 2)), |&(worth, next): &(usize, usize)| {
                Some((next, worth.checked_add(next)?))
            });
            digits.extend(worths.map(|(worth, _)| worth).take_while(|&worth| worth <= index));
            digits.reverse();
            for place in digits {
                (*place, index) = (index / *place, index % *place);
            }
            return;
        }
        while index > 0 {
            digits.push(index % self.digits());
            index /= self.digits();
        }
        if let Self::Msd(_) = self {
            digits.reverse();
        }
    }
}

/// Its name in Walnut.
impl fmt::Display for Numeration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Msd(base) => write!(f, "msd_{base}"),
            Self::Lsd(base) => write!(f, "lsd_{base}"),
            Self::Fibonacci => f.write_str("msd_fib"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DigitState {
    pub output: Symbol,
    /// For each digit. `None` only where no index leads.
    pub next: Vec<Option<usize>>,
}

/// An automaton that reads an index. The first state is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DigitAutomaton {
    pub numeration: Numeration,
    pub states: Vec<DigitState>,
}

impl DigitAutomaton {
    pub fn next(&self, state: usize, digit: usize) -> usize {
        self.states[state].next[digit].unwrap_or(0)
    }

    /// The same automaton with each output replaced.
    pub fn renamed(&self, rename: impl Fn(Symbol) -> Symbol) -> Self {
        let states = self.states.iter().map(|state| DigitState { output: rename(state.output), ..state.clone() });
        Self { numeration: self.numeration, states: states.collect() }
    }

    /// The same word as a coded fixed point, in which a letter's image is the letters for one digit more.
    /// `None` if it reads the least significant digit first, and is too large to turn round.
    pub fn coded(&self) -> Option<Coded> {
        let digits = self.numeration.digits();
        if let Numeration::Lsd(_) = self.numeration {
            // A letter holds what the digits so far, which are read last, would make each state output.
            let start = (true, self.states.iter().map(|state| state.output).collect::<Vec<_>>());
            return Coded::explore(start, REVERSAL_CELLS / (self.states.len() * digits), |(is_zero, outputs)| {
                let child = |digit| match *is_zero && digit == 0 {
                    true => (true, outputs.clone()),
                    false => (false, (0..outputs.len()).map(|state| outputs[self.next(state, digit)]).collect()),
                };
                (outputs[0], (0..digits).map(child).collect())
            });
        }
        // A letter is a state, and how many digits may come next. Index 0 has a letter of its own if it needs one.
        let start = (self.next(0, 0) == 0).then_some(0);
        Coded::explore((start, digits), usize::MAX, |&(state, allowed)| {
            let child = |digit| match state {
                None if digit == 0 => (None, digits),
                _ => {
                    let bars_a_one = self.numeration == Numeration::Fibonacci && digit == 1;
                    (Some(self.next(state.unwrap_or(0), digit)), if bars_a_one { 1 } else { digits })
                }
            };
            (self.states[state.unwrap_or(0)].output, (0..allowed).map(child).collect())
        })
    }

    pub fn stream(self: &Arc<Self>) -> Box<dyn Stream> {
        let coded = if let Numeration::Lsd(_) = self.numeration { None } else { self.coded() };
        match coded {
            Some(coded) => Box::new(coded.into_stream()),
            None => Box::new(LeastFirst(self.clone())),
        }
    }
}

struct LeastFirst(Arc<DigitAutomaton>);

impl Stream for LeastFirst {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        let base = self.0.numeration.digits();
        tape.extend((tape.len()..length).map(|mut index| {
            let mut state = 0;
            while index > 0 {
                (state, index) = (self.0.next(state, index % base), index / base);
            }
            self.0.states[state].output
        }));
    }
}
