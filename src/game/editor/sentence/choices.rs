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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::game::editor) enum RowKind {
    Condition,
    /// A condition that the rule does not have and seldom needs, which waits until the player asks for it.
    SpareCondition,
    Deed,
}

/// Some words, and the chips that can follow them.
pub(in crate::game::editor) struct Row {
    pub lead: Phrase,
    pub choices: Vec<Choice>,
    pub kind: RowKind,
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
        Topic::Sees(Sensor::Stack) => (plain(&format!("{} is", kit.note())), "anything"),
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
    let is_usual = match topic {
        Topic::Sees(Sensor::Head(_)) => !kit.model.has_heads(),
        Topic::Sees(Sensor::Stack) => kit.offers(Tool::Wait),
        Topic::Alike(..) => kit.model.has_heads(),
        Topic::Together(..) | Topic::AtTop => true,
    };
    Row { lead, choices, kind: if is_usual || !now.is_empty() { RowKind::Condition } else { RowKind::SpareCondition } }
}

/// The row for the eyes or the pile, and for a rule that adds a note, a row for which.
fn action_rows(meaning: &Meaning, kit: &Kit, own_notes: &[char]) -> Vec<Row> {
    let choice = |face, is_on, action| Choice { face, is_on, meaning: Meaning { action, ..meaning.clone() } };
    if let Action::Move(moves) = meaning.action {
        let is_moving = |head: Head| moves.bits() >> head.0 & 1 == 1;
        let toggle = |head: Head| {
            let moving: Vec<Head> = kit.eyes().filter(|&other| is_moving(other) != (other == head)).collect();
            choice(vec![Token::Eye(head)], is_moving(head), Action::Move(Moves::of(&moving)))
        };
        return vec![Row { lead: plain("move"), choices: kit.eyes().map(toggle).collect(), kind: RowKind::Deed }];
    }
    let read = kit.offers(Tool::GuessRead).then_some(Value::Seen(READER));
    let mut notes: Vec<_> = read.into_iter().chain(notes(kit, own_notes)).collect();
    let pushed = if let Action::Push(note) = meaning.action { Some(note) } else { None };
    notes.extend(pushed.filter(|note| !notes.contains(note)));
    let (has_pile, can_walk) = (kit.offers(Tool::PushPop), kit.offers(Tool::Walk));
    let actions = [
        ("leave it", Some(Action::Stack(StackAction::Keep)), true),
        ("add a note (push)", pushed.or(notes.first().copied()).map(Action::Push), has_pile),
        ("take one off (pop)", Some(Action::Stack(StackAction::Pop)), has_pile),
        ("go up", Some(Action::Stack(StackAction::Up)), can_walk),
        ("go down", Some(Action::Stack(StackAction::Down)), can_walk),
    ];
    let offer = |(face, action, is_offered): (&str, Option<Action<Literal>>, bool)| {
        let action = action.filter(|&action| is_offered || action == meaning.action)?;
        Some(choice(plain(face), action == meaning.action, action))
    };
    let note = |note| choice(Wording::full(kit).value(note), Some(note) == pushed, Action::Push(note));
    let rows: [(_, Vec<Choice>); 2] = [
        ("with the pile", actions.into_iter().filter_map(offer).collect()),
        ("the new note says", notes.iter().copied().filter(|_| pushed.is_some()).map(note).collect()),
    ];
    let rows = rows.into_iter().filter(|(_, choices)| choices.len() > 1);
    rows.map(|(lead, choices)| Row { lead: plain(lead), choices, kind: RowKind::Deed }).collect()
}

fn guess_row(meaning: &Meaning, kit: &Kit) -> Row {
    let mut guesses: Vec<_> = kit.symbols().map(Some).collect();
    guesses.extend(kit.eyes().filter(|_| kit.model.has_heads()).map(|head| Some(Value::Seen(Sensor::Head(head)))));
    guesses.extend(kit.offers(Tool::GuessRead).then_some(Some(Value::Seen(READER))));
    guesses.extend(kit.offers(Tool::PushPop).then_some(Some(Value::Seen(Sensor::Stack))));
    guesses.extend(kit.offers(Tool::Wait).then_some(None));
    guesses.extend((kit.model.has_heads() && kit.offers(Tool::Compare)).then_some(Some(MARKER)));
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
    Row { lead: plain("guess"), choices: guesses.into_iter().map(choice).collect(), kind: RowKind::Deed }
}

/// Every row for a rule that now has this `meaning`. `pair` is the eyes that may be asked about.
pub(in crate::game::editor) fn rows(meaning: &Meaning, kit: &Kit, pair: (Head, Head), own_notes: &[char]) -> Vec<Row> {
    let mut topics = topics(kit, pair);
    for &(question, _) in &meaning.conditions {
        topics.extend(Some(Topic::of(question)).filter(|topic| !topics.contains(topic)));
    }
    let mut rows: Vec<Row> = topics.into_iter().map(|topic| condition_row(topic, meaning, kit, own_notes)).collect();
    let (actions, guess) = (action_rows(meaning, kit, own_notes), vec![guess_row(meaning, kit)]);
    rows.extend(if kit.model.has_heads() { [actions, guess] } else { [guess, actions] }.into_iter().flatten());
    rows
}
