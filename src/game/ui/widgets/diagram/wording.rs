//! A rule as one line of the words that the canvas uses.

use crate::automaton::{Head, Model, Moves, StackAction};
use crate::predictor::table::{Action, Literal, Question, Sensor, Table, Value};
use crate::word::{Alphabet, START_MARKER};

/// "on a: guess b, then add X". `is_first` says that its state has no earlier rule.
pub(super) fn plain(table: &Table, rule: usize, is_first: bool, alphabet: &Alphabet) -> String {
    let (model, rule) = (table.spec().model, &table.rules()[rule]);
    let eye = |head: Head| table.spec().heads.get(head.index()).map_or("", |name| name.trim());
    let value = |value| match value {
        Value::Fixed(Literal::Glyph(glyph)) => glyph.to_string(),
        Value::Fixed(Literal::Marker) => START_MARKER.to_string(),
        Value::Fixed(Literal::Nth(symbol)) if symbol.index() < alphabet.size() => alphabet.glyph(symbol).to_string(),
        Value::Fixed(Literal::Nth(_)) => "a second symbol".to_owned(),
        Value::Seen(Sensor::Stack) => if model == Model::Stack { "the note" } else { "the top note" }.to_owned(),
        Value::Seen(Sensor::Head(head)) if model.has_heads() => format!("what {} sees", eye(head)),
        Value::Seen(Sensor::Head(_)) => "what it read".to_owned(),
    };
    let marker = Value::Fixed(Literal::Marker);
    let condition = |&(question, wanted): &(Question<Literal>, bool)| {
        let either = |yes: &'static str, no| if wanted { yes } else { no };
        match question {
            Question::AtTop => either("at the top", "inside the pile").to_owned(),
            Question::Together(one, other) => {
                format!("if {} and {} are {}", eye(one), eye(other), either("together", "apart"))
            }
            Question::Same(Sensor::Stack, other) if other == marker && model == Model::Stack => {
                either("at the bottom", "above the bottom").to_owned()
            }
            Question::Same(Sensor::Stack, other) if other == marker => either("with no notes", "with notes").to_owned(),
            Question::Same(Sensor::Stack, other) => format!("if the note {} {}", either("is", "is not"), value(other)),
            Question::Same(Sensor::Head(one), Value::Seen(Sensor::Head(other))) if model.has_heads() => {
                format!("if {} and {} {}", eye(one), eye(other), either("see the same", "differ"))
            }
            Question::Same(Sensor::Head(head), other) if model.has_heads() => {
                format!("if {} {} {}", eye(head), either("sees", "does not see"), value(other))
            }
            Question::Same(_, other) => format!("{} {}", either("on", "on anything but"), value(other)),
        }
    };
    let when = match rule.conditions.iter().map(condition).collect::<Vec<_>>() {
        none if none.is_empty() => if is_first { "always" } else { "otherwise" }.to_owned(),
        conditions => conditions.join(", "),
    };
    let action = match rule.action {
        Action::Push(note) => Some(format!("add {} to the pile", value(note))),
        Action::Stack(StackAction::Pop) => Some("take a note off".to_owned()),
        Action::Stack(StackAction::Up) => Some("go up".to_owned()),
        Action::Stack(StackAction::Down) => Some("go down".to_owned()),
        Action::Stack(_) | Action::Move(Moves::NONE) => None,
        Action::Move(moves) => {
            let moving = (0..table.head_count() as u8).filter(|head| moves.bits() >> head & 1 == 1);
            Some(format!("move {}", moving.map(|head| eye(Head(head))).collect::<Vec<_>>().join(" and ")))
        }
    };
    let guess = match rule.guess {
        None => Some("wait".to_owned()),
        Some(guess) if guess == marker => (!model.has_heads()).then(|| "guess blind".to_owned()),
        Some(guess) => Some(format!("guess {}", value(guess))),
    };
    let (deeds, joint) = if model.has_heads() { ([action, guess], ", ") } else { ([guess, action], ", then ") };
    let deeds = deeds.into_iter().flatten().collect::<Vec<_>>().join(joint);
    format!("{when}: {}", if deeds.is_empty() { "do nothing" } else { &deeds })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::predictor::table::MachineSpec;

    #[test]
    fn a_guess_is_told_before_the_change_to_the_pile() {
        let text = r#"(name: "m", model: Dpda, rules: [
            (state: "p", read: "a", stack: "bottom", action: "push read", guess: "stack"),
            (state: "p", action: "pop", guess: "stay"),
        ])"#;
        let table = Table::draft(ron::from_str::<MachineSpec>(text).unwrap()).unwrap();
        assert_eq!(
            [0, 1].map(|rule| plain(&table, rule, rule == 0, &Alphabet::default())),
            [
                "on a, with no notes: guess the top note, then add what it read to the pile",
                "otherwise: wait, then take a note off"
            ]
        );
    }
}
