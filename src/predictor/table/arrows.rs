//! A table's rules as the arrows of a state diagram.

use super::Table;
use super::bound::Bound;
use super::rule::{Action, Literal, Question, Rule, Sensor, Value};
use crate::automaton::{Guess, Model, Moves, StackAction};
use crate::word::{Alphabet, BOTTOM_MARKER, START_MARKER};

/// Up to this many symbols, a DFA's arrows are spelled out symbol by symbol.
const FEW_SYMBOLS: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Arrow {
    pub rule: usize,
    pub to: usize,
    pub label: String,
}

impl Table {
    /// The arrows out of each state.
    pub fn arrows(&self, alphabet: &Alphabet) -> Vec<Vec<Arrow>> {
        let bound = Bound::unchecked(self, alphabet);
        let arrow = |from: usize, rule: usize, label| Arrow { rule, to: self.rules[rule].next.unwrap_or(from), label };
        let by_symbol = |from: usize, rules: &[usize]| {
            let cells = (from == 0).then_some(None).into_iter().chain(alphabet.symbols().map(Some));
            let arrows = cells.filter_map(|cell| {
                let rule = rules.iter().copied().find(|&rule| bound.rules[rule].fits(&|_| cell, &|_, _| true, true))?;
                let guess = Guess::from(
                    bound.rules[rule].guess?.get(&|_| cell).filter(|symbol| symbol.index() < alphabet.size()),
                );
                let read = cell.map_or(START_MARKER, |symbol| alphabet.glyph(symbol));
                Some(arrow(from, rule, format!("{read}→{}", alphabet.glyph(guess.symbol()))))
            });
            arrows.collect()
        };
        let by_rule = |from: usize, rules: &[usize]| {
            let label = |rule: usize| self.rules[rule].label(self.spec.model, &self.heads, alphabet, rules.len() == 1);
            rules.iter().map(|&rule| arrow(from, rule, label(rule))).collect()
        };
        let is_spelled_out = self.spec.model == Model::Dfa && alphabet.size() <= FEW_SYMBOLS;
        self.by_state
            .iter()
            .enumerate()
            .map(|(from, rules)| if is_spelled_out { by_symbol(from, rules) } else { by_rule(from, rules) })
            .collect()
    }
}

impl Rule<Literal> {
    /// The rule in a few characters: what it sees, an arrow, and what it does.
    fn label(&self, model: Model, heads: &[String], alphabet: &Alphabet, is_alone: bool) -> String {
        let sensor = |sensor| match sensor {
            Sensor::Head(head) if model.has_heads() => format!("[{}]", heads[head.index()]),
            Sensor::Head(_) => "read".to_owned(),
            Sensor::Stack => "stack".to_owned(),
        };
        let value = |value, marker: char| match value {
            Value::Seen(seen) => sensor(seen),
            Value::Fixed(Literal::Marker) => marker.to_string(),
            Value::Fixed(Literal::Glyph(glyph)) => glyph.to_string(),
            Value::Fixed(Literal::Nth(symbol)) if symbol.index() >= alphabet.size() => "second".to_owned(),
            Value::Fixed(Literal::Nth(symbol)) => alphabet.glyph(symbol).to_string(),
        };
        let sees = self.conditions.iter().map(|&(question, wanted)| {
            let sign = if wanted { '=' } else { '≠' };
            match question {
                Question::Same(Sensor::Head(_), other @ Value::Fixed(_)) if wanted && !model.has_heads() => {
                    value(other, START_MARKER)
                }
                Question::Same(Sensor::Stack, other) => format!("stack {sign} {}", value(other, BOTTOM_MARKER)),
                Question::Same(seen, other) => format!("{} {sign} {}", sensor(seen), value(other, START_MARKER)),
                Question::Together(one, other) => format!("{} {sign} {}", heads[one.index()], heads[other.index()]),
                Question::AtTop => if wanted { "top" } else { "inside" }.to_owned(),
            }
        });
        let sees = if self.conditions.is_empty() {
            if is_alone { "any" } else { "else" }.to_owned()
        } else {
            sees.collect::<Vec<_>>().join(", ")
        };
        let action = match self.action {
            Action::Push(pushed) => format!("push {}", value(pushed, BOTTOM_MARKER)),
            Action::Stack(StackAction::Pop) => "pop".to_owned(),
            Action::Stack(StackAction::Up) => "up".to_owned(),
            Action::Stack(StackAction::Down) => "down".to_owned(),
            Action::Stack(_) | Action::Move(Moves::NONE) => String::new(),
            Action::Move(moves) => {
                let moving = heads.iter().enumerate().filter(|(index, _)| moves.bits() >> index & 1 == 1);
                moving.fold("move".to_owned(), |list, (_, name)| format!("{list} {name}"))
            }
        };
        let guess = match self.guess {
            Some(Value::Fixed(Literal::Marker)) if model.has_heads() => String::new(),
            Some(Value::Fixed(Literal::Marker)) => "blind".to_owned(),
            Some(Value::Seen(Sensor::Head(_))) if !model.has_heads() => "guess same".to_owned(),
            Some(guess) => format!("guess {}", value(guess, '?')),
            None => String::new(),
        };
        let does: Vec<String> = [action, guess].into_iter().filter(|part| !part.is_empty()).collect();
        if does.is_empty() { sees } else { format!("{sees} → {}", does.join(", ")) }
    }
}
