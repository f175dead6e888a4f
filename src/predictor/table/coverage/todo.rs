//! All that is missing or doubled in a table, where loading it would name only the first.

use super::{Bound, Case, slot, used_rules, walk_from_start};
use crate::automaton::{Cell, Head};
use crate::predictor::table::rule::{Literal, Question, Sensor, Value};
use crate::predictor::table::{Table, TableError};
use crate::word::Alphabet;

/// Something that a machine may see in a state, and has no rule for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Gap {
    pub state: usize,
    /// The answers there to what the state's rules ask.
    pub answers: Vec<(Question<Literal>, bool)>,
}

impl Table {
    /// One gap for each state that has any.
    pub fn gaps(&self, alphabet: &Alphabet) -> Result<Vec<Gap>, TableError> {
        let (bound, mut gaps) = (Bound::unchecked(self, alphabet), Vec::new());
        let mut has_gap = vec![false; self.states.len()];
        walk_from_start(self, &bound, |state, _, case| {
            if !std::mem::replace(&mut has_gap[state], true) {
                gaps.push(Gap { state, answers: self.answers(state, case, &bound) });
            }
            Ok(())
        })?;
        Ok(gaps)
    }

    /// The rules that earlier ones leave nothing for.
    pub fn unused_rules(&self) -> Result<Vec<usize>, TableError> {
        let bound = Bound::unchecked(self, &self.alphabet.clone().unwrap_or_default());
        let (used, _) = used_rules(self, &bound)?;
        Ok((0..used.len()).filter(|&rule| !used[rule]).collect())
    }

    fn answers(&self, state: usize, case: &Case, bound: &Bound) -> Vec<(Question<Literal>, bool)> {
        let literal = |cell: Cell| match cell {
            None => Some(Literal::Marker),
            Some(symbol) => bound.glyphs.get(symbol.index()).copied().map(Literal::Glyph),
        };
        let answer = |&(question, _): &(Question<Cell>, bool)| match question {
            Question::Same(sensor, Value::Fixed(_)) => {
                Some((Question::Same(sensor, Value::Fixed(literal(case.cells[slot(sensor)]?)?)), true))
            }
            Question::Same(sensor, Value::Seen(other)) => {
                Some((Question::Same(sensor, Value::Seen(other)), case.answer(question).ok()?))
            }
            Question::Together(one, other) => Some((Question::Together(one, other), case.answer(question).ok()?)),
            Question::AtTop => Some((Question::AtTop, case.at_top?)),
        };
        let asked = self.by_state[state].iter().flat_map(|&rule| &bound.rules[rule].conditions);
        let mut answers = Vec::new();
        for answer in asked.filter_map(answer) {
            if !answers.contains(&answer) {
                answers.push(answer);
            }
        }
        answers.sort_by_key(|(question, _)| !matches!(question, Question::Same(Sensor::Head(Head(0)), _)));
        answers
    }
}
