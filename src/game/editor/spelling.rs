//! From a rule's meaning to its text.

use crate::automaton::{Head, Moves, StackAction};
use crate::game::diagram::{Condition, Meaning, Vocabulary};
use crate::predictor::table::{Action, Literal, Question, RuleSpec, Sensor, Value};

/// Makes `text`, which meant `old`, mean `new`. A part whose meaning is the same stays as it was written.
pub(super) fn write(text: &mut RuleSpec, old: Option<&Meaning>, new: &Meaning, vocabulary: &Vocabulary) {
    if old.is_none_or(|old| old.conditions != new.conditions) {
        write_conditions(text, &new.conditions, vocabulary);
    }
    if old.is_none_or(|old| old.guess != new.guess) {
        text.guess = match new.guess {
            None => "stay".to_owned(),
            Some(guess) => value(guess, "", vocabulary),
        };
    }
    if old.is_none_or(|old| old.action != new.action) {
        text.action = match new.action {
            Action::Push(note) => format!("push {}", value(note, "bottom", vocabulary)),
            Action::Stack(StackAction::Pop) => "pop".to_owned(),
            Action::Stack(StackAction::Up) => "up".to_owned(),
            Action::Stack(StackAction::Down) => "down".to_owned(),
            Action::Stack(_) | Action::Move(Moves::NONE) => String::new(),
            Action::Move(moves) => {
                let moving = vocabulary.eyes().filter(|head| moves.bits() >> head.0 & 1 == 1);
                moving.fold("move".to_owned(), |list, head| format!("{list} {}", name(head, vocabulary)))
            }
        };
    }
}

fn name(head: Head, vocabulary: &Vocabulary) -> &str {
    vocabulary.heads.get(head.index()).map_or("", String::as_str)
}

fn value(value: Value<Literal>, marker: &str, vocabulary: &Vocabulary) -> String {
    match value {
        Value::Seen(Sensor::Stack) => "stack".to_owned(),
        Value::Seen(Sensor::Head(head)) if vocabulary.model.has_heads() => format!("[{}]", name(head, vocabulary)),
        Value::Seen(Sensor::Head(_)) => "read".to_owned(),
        Value::Fixed(Literal::Marker) => marker.to_owned(),
        Value::Fixed(Literal::Glyph('*')) => "star".to_owned(),
        Value::Fixed(Literal::Glyph(glyph)) => glyph.to_string(),
        Value::Fixed(Literal::Nth(symbol)) => if symbol.index() == 0 { "first" } else { "second" }.to_owned(),
    }
}

fn write_conditions(text: &mut RuleSpec, conditions: &[Condition], vocabulary: &Vocabulary) {
    let mut read = vec![None; vocabulary.heads.len().max(1)];
    let (mut stack, mut when) = (None, Vec::new());
    for &(question, wanted) in conditions {
        let sign = if wanted { "=" } else { "!=" };
        match question {
            Question::Same(sensor, other) => {
                let (column, marker) = match sensor {
                    Sensor::Head(head) => (read.get_mut(head.index()), "start"),
                    Sensor::Stack => (Some(&mut stack), "bottom"),
                };
                let (is_symbol, other) = (matches!(other, Value::Fixed(_)), value(other, marker, vocabulary));
                match column.filter(|column| wanted && is_symbol && column.is_none()) {
                    Some(column) => *column = Some(other),
                    None => when.push(format!("{} {sign} {other}", value(Value::Seen(sensor), marker, vocabulary))),
                }
            }
            Question::Together(one, other) => {
                when.push(format!("{} {sign} {}", name(one, vocabulary), name(other, vocabulary)))
            }
            Question::AtTop => when.push(if wanted { "top" } else { "inside" }.to_owned()),
        }
    }
    let columns: Vec<&str> = read.iter().map(|column| column.as_deref().unwrap_or("*")).collect();
    text.read = if read.iter().any(Option::is_some) { columns.join(" ") } else { String::new() };
    (text.stack, text.when) = (stack.unwrap_or_default(), when.join(" and "));
}
