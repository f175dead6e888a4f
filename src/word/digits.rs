//! Automatic words: the symbol at index n, from 0, is the output of the state that the digits of n lead to.

use super::numeration::Streak;
use super::{Coded, Numeration, Stream, Symbol};
use std::collections::HashSet;
use std::hash::Hash;
use std::sync::Arc;

/// Table cells that may be spent on turning an automaton round, to read the most significant digit first.
const REVERSAL_CELLS: usize = 1 << 21;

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
        if self.numeration.is_least_first() {
            // The digits so far are read last. What matters is the output that they would lead each state to.
            let outputs: Vec<Symbol> = self.states.iter().map(|state| state.output).collect();
            let next =
                |outputs: &Vec<Symbol>, digit| (0..outputs.len()).map(|it| outputs[self.next(it, digit)]).collect();
            let most = REVERSAL_CELLS / (self.states.len() * self.numeration.digits());
            return self.grow(outputs, false, most, next, |outputs| outputs[0]);
        }
        let next = |&state: &usize, digit| self.next(state, digit);
        self.grow(0, self.next(0, 0) == 0, usize::MAX, next, |&state| self.states[state].output)
    }

    /// The letters of a reader that takes the most significant digit first. Index 0 has a letter of its own, unless the
    /// reader `skips_zeros` at its `start`.
    ///
    /// A letter is an index's state and streak. Digits that are no index but lead on to one, as `2` does to `20` in
    /// Pell's system, have no symbol, and so join the letter of the index before them.
    fn grow<State: Clone + Eq + Hash>(
        &self,
        start: State,
        skips_zeros: bool,
        most: usize,
        next: impl Fn(&State, usize) -> State,
        output: impl Fn(&State) -> Symbol,
    ) -> Option<Coded> {
        let zero = vec![(skips_zeros.then(|| start.clone()), Streak::default())];
        Coded::explore(zero, most, |letter| {
            let mut children = Vec::new();
            for (state, streak) in letter {
                children.extend(self.numeration.digits_after(*streak).map(|(digit, streak)| match state {
                    None if digit == 0 => (None, streak),
                    _ => (Some(next(state.as_ref().unwrap_or(&start), digit)), streak),
                }));
            }
            let image = children.chunk_by(|_, (_, streak)| !self.numeration.may_end(*streak)).map(<[_]>::to_vec);
            (output(letter[0].0.as_ref().unwrap_or(&start)), image.collect())
        })
    }

    /// A state and a digit that some index comes to, and that have no transition.
    pub(super) fn first_gap(&self) -> Option<(usize, usize)> {
        let (numeration, is_least_first) = (self.numeration, self.numeration.is_least_first());
        // Each digit with the streaks before and after it, in the order of reading.
        let mut steps = Vec::new();
        for above in numeration.streaks() {
            let step = |(digit, below)| if is_least_first { (below, digit, above) } else { (above, digit, below) };
            steps.extend(numeration.digits_after(above).map(step));
        }
        let may_start = |&it: &Streak| if is_least_first { numeration.may_end(it) } else { it == Streak::default() };
        let least = usize::from(!is_least_first);
        let mut pending: Vec<_> = numeration.streaks().filter(may_start).map(|streak| (0, streak, least)).collect();
        let mut seen = HashSet::new();
        while let Some((state, streak, least)) = pending.pop() {
            for &(_, digit, after) in steps.iter().filter(|&&(before, digit, _)| before == streak && digit >= least) {
                let Some(next) = self.states[state].next[digit] else { return Some((state, digit)) };
                pending.extend(seen.insert((next, after)).then_some((next, after, 0)));
            }
        }
        None
    }

    pub fn stream(self: &Arc<Self>) -> Box<dyn Stream> {
        let coded = if self.numeration.is_least_first() { None } else { self.coded() };
        match coded {
            Some(coded) => Box::new(coded.into_stream()),
            None => Box::new(LeastFirst(self.clone())),
        }
    }
}

struct LeastFirst(Arc<DigitAutomaton>);

impl Stream for LeastFirst {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        let (automaton, mut digits) = (&*self.0, Vec::new());
        tape.extend((tape.len()..length).map(|index| {
            automaton.numeration.spell(index, &mut digits);
            automaton.states[digits.iter().fold(0, |state, &digit| automaton.next(state, digit))].output
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    /// By reading the digits of each index.
    fn read_out(automaton: &DigitAutomaton, length: usize) -> Option<Vec<Symbol>> {
        let mut digits = Vec::new();
        let symbol = |index| {
            automaton.numeration.spell(index, &mut digits);
            let end = digits.iter().try_fold(0, |state, &digit| automaton.states[state].next[digit])?;
            Some(automaton.states[end].output)
        };
        (0..length).map(symbol).collect()
    }

    #[test]
    fn the_coded_word_and_the_gaps_are_those_of_the_digits() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(3);
        let systems = Numeration::names().flat_map(|name| [false, true].map(|it| Numeration::named(name, it).unwrap()));
        for numeration in systems.chain([Numeration::Msd(3), Numeration::Lsd(2)]) {
            let mut whole = 0;
            for _ in 0..60 {
                let state = |output| DigitState {
                    output: Symbol::nth(output),
                    next: (0..numeration.digits())
                        .map(|_| rng.random_bool(0.85).then(|| rng.random_range(0..3)))
                        .collect(),
                };
                let automaton = DigitAutomaton { numeration, states: (0..3).map(state).collect() };
                let expected = read_out(&automaton, 600);
                assert_eq!(automaton.first_gap().is_none(), expected.is_some(), "{automaton:?}");
                let Some(expected) = expected else { continue };
                let mut tape = Vec::new();
                automaton.coded().unwrap().into_stream().extend(&mut tape, 600);
                assert_eq!(tape, expected, "{automaton:?}");
                whole += 1;
            }
            assert!((1..60).contains(&whole), "{numeration}: {whole}");
        }
    }
}
