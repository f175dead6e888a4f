//! Famous words of two symbols, beyond the paper's classes.

use super::morphism::FixedPoint;
use super::{DigitAutomaton, DigitState, Formula, Numeration, Stream, Symbol};
use std::sync::Arc;

/// A named word. In each, no string stands five times in a row, so none is multilinear:
/// the judge relies on that for every word listed here.
#[derive(Debug)]
pub(crate) struct Famous {
    pub name: &'static str,
    pub about: &'static str,
    pub stream: fn() -> Box<dyn Stream>,
}

pub(crate) static FAMOUS: [Famous; 6] = [
    Famous {
        name: "thue-morse",
        about: "Again and again, append the opposite of all that came before (OEIS A010060)",
        stream: || Box::new(ByIndex(|n: usize| n.count_ones() % 2 == 1)),
    },
    Famous { name: "fibonacci", about: "Grown by a → ab, b → a (OEIS A003849)", stream: || Box::new(fibonacci()) },
    Famous {
        name: "period-doubling",
        about: "Grown by a → ab, b → aa (OEIS A096268)",
        stream: || Box::new(ByIndex(|n: usize| (n + 1).trailing_zeros() % 2 == 1)),
    },
    Famous {
        name: "paperfolding",
        about: "The creases of a strip folded in half without end (OEIS A014577)",
        stream: || Box::new(ByIndex(|n: usize| ((n + 1) >> (n + 1).trailing_zeros()) % 4 == 1)),
    },
    Famous {
        name: "rudin-shapiro",
        about: "Whether 11 occurs an odd number of times in the binary count (OEIS A020987)",
        stream: || Box::new(ByIndex(|n: usize| (n & (n >> 1)).count_ones() % 2 == 1)),
    },
    Famous {
        name: "kolakoski",
        about: "Spells out the lengths of its own runs (OEIS A000002)",
        stream: || Box::new(Kolakoski { run: 0, written: 0 }),
    },
];

impl Famous {
    /// Its morphism or automaton. Kolakoski's word is not known to have either.
    pub fn formula(&self) -> Option<Formula> {
        let (a, b) = (Symbol::FIRST, Symbol::SECOND);
        let binary = |rows: &[(Symbol, [usize; 2])]| {
            let states = rows.iter().map(|&(output, next)| DigitState { output, next: next.map(Some).into() });
            Formula::Automaton(Arc::new(DigitAutomaton { numeration: Numeration::Msd(2), states: states.collect() }))
        };
        Some(match self.name {
            "thue-morse" => binary(&[(a, [0, 1]), (b, [1, 0])]),
            "fibonacci" => Formula::Morphism(fibonacci()),
            "period-doubling" => binary(&[(a, [0, 1]), (b, [0, 0])]),
            "paperfolding" => binary(&[(b, [0, 1]), (b, [2, 1]), (a, [0, 3]), (a, [2, 3])]),
            "rudin-shapiro" => binary(&[(a, [0, 1]), (a, [0, 2]), (b, [3, 1]), (b, [3, 2])]),
            _ => return None,
        })
    }
}

fn fibonacci() -> FixedPoint {
    FixedPoint::new([vec![Symbol::FIRST, Symbol::SECOND], vec![Symbol::FIRST]].into(), Symbol::FIRST)
}

/// A word given by whether its symbol at each index, from 0, is the second.
struct ByIndex<F>(F);

impl<F: Fn(usize) -> bool + Send + Sync> Stream for ByIndex<F> {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        tape.extend((tape.len()..length).map(|index| Symbol::nth(self.0(index).into())));
    }
}

struct Kolakoski {
    run: usize,
    written: usize,
}

impl Stream for Kolakoski {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        while tape.len() < length {
            tape.push(Symbol::nth(self.run % 2));
            self.written += 1;
            if self.written > tape[self.run].index() {
                (self.run, self.written) = (self.run + 1, 0);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_string_stands_five_times_in_a_row() {
        for word in &FAMOUS {
            let mut tape = Vec::new();
            (word.stream)().extend(&mut tape, 20_000);
            for period in 1..300 {
                let agreeing = tape.iter().zip(&tape[period..]).scan(0, |run, (a, b)| {
                    *run = if a == b { *run + 1 } else { 0 };
                    Some(*run)
                });
                assert!(agreeing.max().unwrap() < 4 * period, "{} repeats with period {period}", word.name);
            }
        }
    }
}
