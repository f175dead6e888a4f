//! A rule that has been understood. Its symbols are of type `L`: as written, or as cells of one alphabet.

use crate::automaton::{Head, Model, Moves, StackAction};
use crate::word::{Alphabet, BOTTOM_MARKER, START_MARKER, Symbol};

/// A symbol as a rule names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Literal {
    /// ▷ on the tape, △ on the stack, and blind as a guess.
    Marker,
    Glyph(char),
    /// `first` or `second`, whatever the alphabet.
    Nth(Symbol),
}

/// Something that a machine can see. The one input head of a DFA, DPDA or stack automaton is head 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sensor {
    Head(Head),
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value<L> {
    Seen(Sensor),
    Fixed(L),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question<L> {
    Same(Sensor, Value<L>),
    Together(Head, Head),
    AtTop,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Action<L> {
    Push(Value<L>),
    /// Any stack move but a push.
    Stack(StackAction),
    Move(Moves),
}

#[derive(Clone, Debug)]
pub(super) struct Rule<L> {
    /// Each question with the answer that the rule needs.
    pub conditions: Vec<(Question<L>, bool)>,
    /// `None` leaves the input head where it is.
    pub guess: Option<Value<L>>,
    pub action: Action<L>,
    /// `None` keeps the state.
    pub next: Option<usize>,
}

impl<L: Copy> Rule<L> {
    pub fn map<M>(&self, mut convert: impl FnMut(L) -> M) -> Rule<M> {
        let mut value = |value| match value {
            Value::Seen(sensor) => Value::Seen(sensor),
            Value::Fixed(literal) => Value::Fixed(convert(literal)),
        };
        let conditions = self.conditions.iter().map(|&(question, wanted)| match question {
            Question::Same(sensor, other) => (Question::Same(sensor, value(other)), wanted),
            Question::Together(one, other) => (Question::Together(one, other), wanted),
            Question::AtTop => (Question::AtTop, wanted),
        });
        let conditions = conditions.collect();
        let action = match self.action {
            Action::Push(pushed) => Action::Push(value(pushed)),
            Action::Stack(action) => Action::Stack(action),
            Action::Move(moves) => Action::Move(moves),
        };
        Rule { conditions, guess: self.guess.map(value), action, next: self.next }
    }

    /// Every symbol that the rule names.
    pub fn literals(&self) -> Vec<L> {
        let mut found = Vec::new();
        self.map(|literal| found.push(literal));
        found
    }
}

impl Rule<Literal> {
    /// The rule in a few characters: what it sees, an arrow, and what it does.
    pub fn label(&self, model: Model, heads: &[String], alphabet: &Alphabet, is_alone: bool) -> String {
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
