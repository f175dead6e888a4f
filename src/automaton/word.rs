//! Automatic words: the symbol at index n is what a finite automaton outputs after reading the digits of n.

use crate::word::{Coded, Symbol};

/// A state of a [`WordAutomaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WordState(u32);

/// It reads an index, counted from 0, in some base: the most significant digit first, and with no leading zeros.
#[derive(Clone, Debug)]
pub(crate) struct WordAutomaton {
    base: usize,
    /// By state, then by digit.
    next: Vec<WordState>,
    outputs: Vec<Symbol>,
}

impl WordAutomaton {
    /// From each state's output and its next state for each digit. The first state is the start.
    /// `None` unless every state has the same two or more digits, and each leads to a state.
    pub fn new<Row: AsRef<[usize]>>(states: &[(Symbol, Row)]) -> Option<Self> {
        let base = states.first()?.1.as_ref().len();
        let is_whole = |row: &[usize]| row.len() == base && row.iter().all(|&next| next < states.len());
        if base < 2 || u32::try_from(states.len()).is_err() || !states.iter().all(|(_, row)| is_whole(row.as_ref())) {
            return None;
        }
        // A copy of the start goes in front. It skips leading zeros, and no index but 0 ends in it.
        let all = || states.iter().take(1).chain(states);
        let mut next: Vec<_> =
            all().flat_map(|(_, row)| row.as_ref()).map(|&next| WordState(next as u32 + 1)).collect();
        next[0] = WordState(0);
        Some(Self { base, next, outputs: all().map(|(output, _)| *output).collect() })
    }

    /// `None` unless all the images are equally long.
    pub fn of_coded(coded: &Coded) -> Option<Self> {
        Self::new(&coded.outputs.iter().copied().zip(&coded.images).collect::<Vec<_>>())
    }

    pub fn base(&self) -> usize {
        self.base
    }

    /// The state for index base·n + `digit`, from the state for n.
    pub fn next(&self, state: WordState, digit: usize) -> WordState {
        self.next[state.0 as usize * self.base + digit]
    }

    /// The state that `index` ends in.
    pub fn state_at(&self, index: usize) -> WordState {
        if index == 0 { WordState(0) } else { self.next(self.state_at(index / self.base), index % self.base) }
    }

    pub fn output(&self, state: WordState) -> Symbol {
        self.outputs[state.0 as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::FAMOUS;

    fn take(word: &WordAutomaton, length: usize) -> Vec<Symbol> {
        (0..length).map(|index| word.output(word.state_at(index))).collect()
    }

    #[test]
    fn four_famous_words_are_written_by_their_automata() {
        let automatic: Vec<_> = FAMOUS
            .iter()
            .filter_map(|famous| Some((famous, WordAutomaton::of_coded(&famous.formula()?.coded()?)?)))
            .collect();
        assert_eq!(automatic.len(), 4);
        for (famous, automaton) in automatic {
            let mut tape = Vec::new();
            (famous.stream)().extend(&mut tape, 5000);
            assert_eq!(take(&automaton, 5000), tape, "{}", famous.name);
        }
    }

    #[test]
    fn leading_zeros_are_not_read_and_broken_tables_are_refused() {
        let (a, b) = (Symbol::FIRST, Symbol::SECOND);
        let odd_length = WordAutomaton::new(&[(a, [1, 1, 1]), (b, [0, 0, 0])]).unwrap();
        assert_eq!(take(&odd_length, 10), [a, b, b, a, a, a, a, a, a, b]);
        assert!(WordAutomaton::new(&[(a, [0, 1])]).is_none() && WordAutomaton::new(&[(a, [0])]).is_none());
        assert!(WordAutomaton::new(&[(a, vec![0, 1]), (b, vec![0])]).is_none());
    }
}
