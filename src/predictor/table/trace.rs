//! A table's run on the start of a word, rule by rule. It may have rules missing, and then runs as far as it can.

use super::Table;
use super::bound::Bound;
use super::rule::{Action, Literal, Rule, Sensor};
use crate::automaton::{Guess, Halt, Head, Stack, StackAction};
use crate::word::{Alphabet, Symbol};

/// How many of the stack's cells a moment remembers.
const CELLS_KEPT: usize = 8;

/// How things stand before a transition, and what it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Moment {
    pub state: usize,
    /// `None` if no rule fits.
    pub rule: Option<usize>,
    pub heads: Vec<usize>,
    pub stack: StackView,
    /// The round whose guess is being worked towards, from 1.
    pub round: usize,
    pub guess: Option<Guess>,
}

/// The part of a stack that is near its head.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct StackView {
    /// From the lowest up.
    pub cells: Vec<char>,
    /// How many cells lie under those.
    pub below: usize,
    pub height: usize,
    /// From 1, with △ at 0.
    pub head: usize,
}

/// Why a run ends before its tape does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    NoRule,
    Illegal(Halt),
    /// It has made [`Trace::MOST_IDLE`] transitions without a guess. That proves nothing.
    Silent,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Trace {
    pub moments: Vec<Moment>,
    /// For each round, its guess and the index of the moment that made it.
    pub guesses: Vec<(Guess, usize)>,
    /// What happens at the last moment.
    pub stop: Option<Stop>,
}

impl Trace {
    pub const MOST_IDLE: usize = 500;
}

impl StackView {
    /// `glyphs` has a character for each symbol.
    pub fn new(stack: &Stack, glyphs: &[char]) -> Self {
        let top = (stack.head + CELLS_KEPT / 2).max(CELLS_KEPT).min(stack.symbols.len());
        let below = top.saturating_sub(CELLS_KEPT);
        let cells = stack.symbols[below..top].iter().filter_map(|symbol| glyphs.get(symbol.index()).copied()).collect();
        Self { cells, below, height: stack.symbols.len(), head: stack.head }
    }
}

impl Table {
    /// What each rule means.
    pub fn rules(&self) -> &[Rule<Literal>] {
        &self.rules
    }

    pub fn trace(&self, alphabet: &Alphabet, tape: &[Symbol]) -> Trace {
        let bound = Bound::unchecked(self, alphabet);
        let (mut trace, mut state, mut stack) = (Trace::default(), 0, Stack::default());
        let (mut heads, mut idle) = (vec![0usize; self.heads.len()], 0);
        while trace.guesses.len() < tape.len() && trace.stop.is_none() {
            let see = |sensor| match sensor {
                Sensor::Head(head) => heads[head.index()].checked_sub(1).map(|index| tape[index]),
                Sensor::Stack => stack.cell(stack.head),
            };
            let together = |one: Head, other: Head| heads[one.index()] == heads[other.index()];
            let at_top = stack.head == stack.symbols.len();
            let index = self.by_state[state].iter().copied().find(|&it| bound.rules[it].fits(&see, &together, at_top));
            let (round, seen) = (trace.guesses.len() + 1, StackView::new(&stack, &bound.glyphs));
            let mut moment = Moment { state, rule: index, heads: heads.clone(), stack: seen, round, guess: None };
            let Some(rule) = index.map(|index| &bound.rules[index]) else {
                trace.moments.push(moment);
                return Trace { stop: Some(Stop::NoRule), ..trace };
            };
            let guess = rule.guess.map(|guess| guess.get(&see).filter(|symbol| symbol.index() < bound.symbols).into());
            let (moves, action) = match rule.action {
                Action::Move(moves) => (moves.bits(), StackAction::Keep),
                Action::Stack(action) => (guess.is_some().into(), action),
                Action::Push(cell) => {
                    (guess.is_some().into(), cell.get(&see).map_or(StackAction::Keep, StackAction::Push))
                }
            };
            heads.iter_mut().enumerate().for_each(|(head, at)| *at += (moves >> head & 1) as usize);
            (state, idle) = (rule.next.unwrap_or(state), idle + 1);
            match (stack.apply(action), guess.filter(|_| heads.contains(&round))) {
                (Err(halt), _) => trace.stop = Some(Stop::Illegal(halt)),
                (Ok(()), Some(guess)) => {
                    trace.guesses.push((guess, trace.moments.len()));
                    (moment.guess, idle) = (Some(guess), 0);
                }
                (Ok(()), None) => trace.stop = (idle >= Trace::MOST_IDLE).then_some(Stop::Silent),
            }
            trace.moments.push(moment);
        }
        trace
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::predictor::Predictor;
    use crate::word::Word;

    #[test]
    fn every_built_in_table_guesses_as_its_player_does() {
        let tables = Predictor::built_in().iter().filter_map(|predictor| Some((predictor, predictor.table()?)));
        for (predictor, table) in tables {
            for word in ["(aab)^w", "bba(abbb)^w", "[a^(n+1) b]", "(b^5 a)^w"] {
                let word: Word = word.parse().unwrap();
                let (tape, mut player) = (word.take(40), predictor.start(word.alphabet(), 0).unwrap());
                let trace = table.trace(word.alphabet(), &tape);
                assert!(trace.guesses.len() == 40 || trace.stop == Some(Stop::Silent), "{}", predictor.name());
                for &(guess, _) in &trace.guesses {
                    assert_eq!(player.next_guess(&tape), Ok(guess), "{} on {word}", predictor.name());
                }
            }
        }
    }
}
