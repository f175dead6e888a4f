//! Between a rule's text and its meaning.

use crate::automaton::{Head, Moves, StackAction};
use crate::game::editor::kit::{Condition, Kit, Meaning};
use crate::predictor::table::{Action, Literal, MachineSpec, Question, RuleSpec, Sensor, Table, TableError, Value};

/// What rule `index` means, whatever is wrong with the others.
pub(super) fn read(spec: &MachineSpec, index: usize) -> Result<Meaning, TableError> {
    let alone = MachineSpec {
        version: None,
        name: "one rule".to_owned(),
        about: String::new(),
        model: spec.model,
        alphabet: spec.alphabet.clone(),
        heads: spec.heads.iter().take(crate::limits::HEADS + 1).cloned().collect(),
        start: String::new(),
        rules: vec![RuleSpec { next: String::new(), ..spec.rules[index].clone() }],
        layout: Default::default(),
    };
    Table::draft(alone).map(|table| table.rules()[0].clone())
}

/// Makes `text`, which meant `old`, mean `new`. A part whose meaning is the same stays as it was written.
pub(super) fn write(text: &mut RuleSpec, old: Option<&Meaning>, new: &Meaning, kit: &Kit) {
    if old.is_none_or(|old| old.conditions != new.conditions) {
        write_conditions(text, &new.conditions, kit);
    }
    if old.is_none_or(|old| old.guess != new.guess) {
        text.guess = match new.guess {
            None => "stay".to_owned(),
            Some(guess) => value(guess, "", kit),
        };
    }
    if old.is_none_or(|old| old.action != new.action) {
        text.action = match new.action {
            Action::Push(note) => format!("push {}", value(note, "bottom", kit)),
            Action::Stack(StackAction::Pop) => "pop".to_owned(),
            Action::Stack(StackAction::Up) => "up".to_owned(),
            Action::Stack(StackAction::Down) => "down".to_owned(),
            Action::Stack(_) | Action::Move(Moves::NONE) => String::new(),
            Action::Move(moves) => {
                let moving = kit.eyes().filter(|head| moves.bits() >> head.0 & 1 == 1);
                moving.fold("move".to_owned(), |list, head| format!("{list} {}", name(head, kit)))
            }
        };
    }
}

fn name(head: Head, kit: &Kit) -> &str {
    kit.heads.get(head.index()).map_or("", String::as_str)
}

fn value(value: Value<Literal>, marker: &str, kit: &Kit) -> String {
    match value {
        Value::Seen(Sensor::Stack) => "stack".to_owned(),
        Value::Seen(Sensor::Head(head)) if kit.model.has_heads() => format!("[{}]", name(head, kit)),
        Value::Seen(Sensor::Head(_)) => "read".to_owned(),
        Value::Fixed(Literal::Marker) => marker.to_owned(),
        Value::Fixed(Literal::Glyph('*')) => "star".to_owned(),
        Value::Fixed(Literal::Glyph(glyph)) => glyph.to_string(),
        Value::Fixed(Literal::Nth(symbol)) => if symbol.index() == 0 { "first" } else { "second" }.to_owned(),
    }
}

fn write_conditions(text: &mut RuleSpec, conditions: &[Condition], kit: &Kit) {
    let mut read = vec![None; kit.heads.len().max(1)];
    let (mut stack, mut when) = (None, Vec::new());
    for &(question, wanted) in conditions {
        let sign = if wanted { "=" } else { "!=" };
        match question {
            Question::Same(sensor, other) => {
                let (column, marker) = match sensor {
                    Sensor::Head(head) => (read.get_mut(head.index()), "start"),
                    Sensor::Stack => (Some(&mut stack), "bottom"),
                };
                let (is_symbol, other) = (matches!(other, Value::Fixed(_)), value(other, marker, kit));
                match column.filter(|column| wanted && is_symbol && column.is_none()) {
                    Some(column) => *column = Some(other),
                    None => when.push(format!("{} {sign} {other}", value(Value::Seen(sensor), marker, kit))),
                }
            }
            Question::Together(one, other) => when.push(format!("{} {sign} {}", name(one, kit), name(other, kit))),
            Question::AtTop => when.push(if wanted { "top" } else { "inside" }.to_owned()),
        }
    }
    let columns: Vec<&str> = read.iter().map(|column| column.as_deref().unwrap_or("*")).collect();
    text.read = if read.iter().any(Option::is_some) { columns.join(" ") } else { String::new() };
    (text.stack, text.when) = (stack.unwrap_or_default(), when.join(" and "));
}
