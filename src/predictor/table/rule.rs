//! A rule that has been understood. Its symbols are of type `L`: as written, or as cells of one alphabet.

use crate::automaton::{Cell, Head, Moves, StackAction};
use crate::word::Symbol;

/// A symbol as a rule names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    /// ▷ on the tape, △ on the stack, and blind as a guess.
    Marker,
    Glyph(char),
    /// `first` or `second`, whatever the alphabet.
    Nth(Symbol),
}

/// Something that a machine can see. The one input head of a DFA, DPDA or stack automaton is head 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sensor {
    Head(Head),
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Value<L> {
    Seen(Sensor),
    Fixed(L),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question<L> {
    Same(Sensor, Value<L>),
    Together(Head, Head),
    AtTop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action<L> {
    Push(Value<L>),
    /// Any stack move but a push.
    Stack(StackAction),
    Move(Moves),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule<L> {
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

impl Value<Cell> {
    #[inline]
    pub fn get(self, see: &impl Fn(Sensor) -> Cell) -> Cell {
        match self {
            Self::Seen(sensor) => see(sensor),
            Self::Fixed(cell) => cell,
        }
    }
}

impl Rule<Cell> {
    /// Whether its conditions hold for a machine that sees this.
    #[inline]
    pub fn fits(&self, see: &impl Fn(Sensor) -> Cell, together: &impl Fn(Head, Head) -> bool, at_top: bool) -> bool {
        self.conditions.iter().all(|&(question, wanted)| match question {
            Question::Same(sensor, other) => (see(sensor) == other.get(see)) == wanted,
            Question::Together(one, other) => together(one, other) == wanted,
            Question::AtTop => at_top == wanted,
        })
    }
}
