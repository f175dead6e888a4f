//! The chips for each part of a rule: only what the level has introduced, and whatever the rule says already.

use super::{Phrase, Token, Wording};
use crate::automaton::{Head, Model, Moves, StackAction};
use crate::game::editor::kit::{Condition, Kit, Meaning, READER, Topic};
use crate::predictor::table::{Action, Literal, Question, Sensor, Value};
use crate::race::Tool;
use crate::word::START_MARKER;

const MARKER: Value<Literal> = Value::Fixed(Literal::Marker);

pub(in crate::game::editor) struct Choice {
    pub face: Phrase,
    pub is_on: bool,
    /// The rule if this is chosen.
    pub meaning: Meaning,
}

/// Some words, and the chips that can follow them.
pub(in crate::game::editor) struct Row {
    pub lead: Phrase,
    pub choices: Vec<Choice>,
    pub is_condition: bool,
}

fn plain(text: &str) -> Phrase {
    vec![Token::words(text)]
}

/// Conditions that a new rule might have, the likeliest first.
pub(in crate::game::editor) fn usual_conditions(kit: &Kit) -> Vec<Condition> {
    let pair = (Head(0), kit.eyes().last().unwrap_or(Head(0)));
    let mut topics = topics(kit, pair);
    topics.sort_by_key(|topic| kit.model.has_heads() && matches!(topic, Topic::Sees(_)));
    topics.into_iter().flat_map(|topic| answers(topic, kit, &[])).map(|(_, condition)| condition).collect()
}

/// What a rule may ask. Of several eyes, it is what may be asked about this `pair`.
fn topics(kit: &Kit, (one, other): (Head, Head)) -> Vec<Topic> {
    let [first, second] = [one.0.min(other.0), one.0.max(other.0)].map(Head);
    let offered = match kit.model.has_heads() {
        true => vec![
            (first != second && kit.offers(Tool::Sense), Topic::Together(first, second)),
            (first != second && kit.offers(Tool::Compare), Topic::Alike(Sensor::Head(first), Sensor::Head(second))),
            (true, Topic::Sees(Sensor::Head(first))),
            (first != second, Topic::Sees(Sensor::Head(second))),
        ],
        false => vec![
            (true, Topic::Sees(READER)),
            (kit.offers(Tool::PushPop), Topic::Sees(Sensor::Stack)),
            (kit.offers(Tool::Compare), Topic::Alike(READER, Sensor::Stack)),
            (kit.offers(Tool::Walk), Topic::AtTop),
        ],
    };
    offered.into_iter().filter_map(|(is_offered, topic)| is_offered.then_some(topic)).collect()
}

/// The symbols, and then the notes that only the pile holds.
fn notes(kit: &Kit, own_notes: &[char]) -> Vec<Value<Literal>> {
    kit.symbols().chain(own_notes.iter().map(|&glyph| Value::Fixed(Literal::Glyph(glyph)))).collect()
}

fn answers(topic: Topic, kit: &Kit, own_notes: &[char]) -> Vec<(Phrase, Condition)> {
    let both = |question, yes: &str, no: &str| vec![(plain(yes), (question, true)), (plain(no), (question, false))];
    match topic {
        Topic::Sees(sensor) => {
            let (values, marker) = match sensor {
                Sensor::Head(_) => (notes(kit, &[]), vec![Token::Tile(START_MARKER), Token::words("start")]),
                Sensor::Stack if kit.model == Model::Stack => (notes(kit, own_notes), plain("the bottom")),
                Sensor::Stack => (notes(kit, own_notes), plain("empty")),
            };
            let faces = values.into_iter().map(|value| (Wording::full(kit).value(value), value));
            faces.chain([(marker, MARKER)]).map(|(face, value)| (face, (Question::Same(sensor, value), true))).collect()
        }
        Topic::Alike(one, other) => both(Question::Same(one, Value::Seen(other)), "the same", "different"),
        Topic::Together(one, other) => both(Question::Together(one, other), "together", "apart"),
        Topic::AtTop => both(Question::AtTop, "at the top", "inside"),
    }
}

fn condition_row(topic: Topic, meaning: &Meaning, kit: &Kit, own_notes: &[char]) -> Row {
    let two = |one, other, verb| vec![Token::Eye(one), Token::words("and"), Token::Eye(other), Token::words(verb)];
    let (lead, any) = match topic {
        Topic::Sees(Sensor::Head(head)) if kit.model.has_heads() => {
            (vec![Token::Eye(head), Token::words("sees")], "anything")
        }
        Topic::Sees(Sensor::Head(_)) => (plain("it has just read"), "anything"),
        Topic::Sees(Sensor::Stack) => (plain("the note is"), "anything"),
        Topic::Alike(Sensor::Head(one), Sensor::Head(other)) => (two(one, other, "see"), "anything"),
        Topic::Alike(..) => (plain("symbol and note are"), "anything"),
        Topic::Together(one, other) => (two(one, other, "are"), "anywhere"),
        Topic::AtTop => (plain("on the pile it is"), "anywhere"),
    };
    let (now, others): (Vec<Condition>, Vec<_>) = meaning.conditions.iter().partition(|it| Topic::of(it.0) == topic);
    let choice = |face, answer: &[Condition]| Choice {
        face,
        is_on: now == answer,
        meaning: Meaning { conditions: [&others, answer].concat(), ..meaning.clone() },
    };
    let mut choices = vec![choice(plain(any), &[])];
    choices.extend(answers(topic, kit, own_notes).into_iter().map(|(face, answer)| choice(face, &[answer])));
    if choices.iter().all(|choice| !choice.is_on) {
        choices.push(choice(Wording::full(kit).conditions(&now, false), &now));
    }
    Row { lead, choices, is_condition: true }
}

fn action_row(meaning: &Meaning, kit: &Kit, own_notes: &[char]) -> Row {
    let choice = |face, is_on, action| Choice { face, is_on, meaning: Meaning { action, ..meaning.clone() } };
    if let Action::Move(moves) = meaning.action {
        let is_moving = |head: Head| moves.bits() >> head.0 & 1 == 1;
        let toggle = |head: Head| {
            let moving: Vec<Head> = kit.eyes().filter(|&other| is_moving(other) != (other == head)).collect();
            choice(vec![Token::Eye(head)], is_moving(head), Action::Move(Moves::of(&moving)))
        };
        return Row { lead: plain("move"), choices: kit.eyes().map(toggle).collect(), is_condition: false };
    }
    let mut actions = vec![Action::Stack(StackAction::Keep)];
    if kit.offers(Tool::PushPop) {
        let read = kit.offers(Tool::GuessRead).then_some(Value::Seen(READER));
        actions.extend(notes(kit, own_notes).into_iter().chain(read).map(Action::Push));
        actions.push(Action::Stack(StackAction::Pop));
    }
    if kit.offers(Tool::Walk) {
        actions.extend([StackAction::Up, StackAction::Down].map(Action::Stack));
    }
    actions.extend((!actions.contains(&meaning.action)).then_some(meaning.action));
    let face = |action| Some(Wording::full(kit).action(action)).filter(|face| !face.is_empty());
    let choices = actions.into_iter().map(|it| choice(face(it).unwrap_or(plain("nothing")), it == meaning.action, it));
    Row { lead: plain("with the pile"), choices: choices.collect(), is_condition: false }
}

fn guess_row(meaning: &Meaning, kit: &Kit) -> Row {
    let mut guesses: Vec<_> = kit.symbols().map(Some).collect();
    guesses.extend(kit.eyes().filter(|_| kit.model.has_heads()).map(|head| Some(Value::Seen(Sensor::Head(head)))));
    guesses.extend(kit.offers(Tool::GuessRead).then_some(Some(Value::Seen(READER))));
    guesses.extend(kit.offers(Tool::PushPop).then_some(Some(Value::Seen(Sensor::Stack))));
    guesses.extend(kit.offers(Tool::Wait).then_some(None));
    guesses.extend(kit.model.has_heads().then_some(Some(MARKER)));
    guesses.extend((!guesses.contains(&meaning.guess)).then_some(meaning.guess));
    let choice = |guess| Choice {
        face: match guess {
            None => plain("wait"),
            Some(MARKER) => plain("blind"),
            Some(value) => Wording::full(kit).value(value),
        },
        is_on: guess == meaning.guess,
        meaning: Meaning { guess, ..meaning.clone() },
    };
    Row { lead: plain("guess"), choices: guesses.into_iter().map(choice).collect(), is_condition: false }
}

/// Every row for a rule that now has this `meaning`. `pair` is the eyes that may be asked about.
pub(in crate::game::editor) fn rows(meaning: &Meaning, kit: &Kit, pair: (Head, Head), own_notes: &[char]) -> Vec<Row> {
    let mut topics = topics(kit, pair);
    for &(question, _) in &meaning.conditions {
        topics.extend(Some(Topic::of(question)).filter(|topic| !topics.contains(topic)));
    }
    let mut rows: Vec<Row> = topics.into_iter().map(|topic| condition_row(topic, meaning, kit, own_notes)).collect();
    rows.extend(Some(action_row(meaning, kit, own_notes)).filter(|row| row.choices.len() > 1 || kit.model.has_heads()));
    rows.push(guess_row(meaning, kit));
    rows
}
