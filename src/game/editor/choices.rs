//! The parts of a rule's sentence, and what each may become: only what the level has introduced, and whatever the
//! rule says already.

use crate::automaton::{Head, Moves, StackAction};
use crate::game::diagram::{Condition, Meaning, Phrase, READER, Standing, Token, Topic, Vocabulary, Wording};
use crate::predictor::table::{Action, Literal, Question, Sensor, Value};
use crate::race::Tool;

const MARKER: Value<Literal> = Value::Fixed(Literal::Marker);
const READING: Topic = Topic::Sees(READER);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Condition(Topic),
    /// Where a further condition is added.
    AnotherCondition,
    Guess,
    Action,
    Next,
    Turn,
}

pub(super) enum Choice {
    Reword(Meaning),
    /// Shows the choices for this part instead.
    Open(Part),
}

pub(super) fn plain(text: &str) -> Phrase {
    vec![Token::words(text)]
}

/// Conditions that a new rule might have, the likeliest first.
pub(super) fn usual_conditions(vocabulary: &Vocabulary) -> Vec<Condition> {
    topics(vocabulary).into_iter().flat_map(|topic| answers(topic, vocabulary, &[])).collect()
}

/// What a rule may ask about.
fn topics(vocabulary: &Vocabulary) -> Vec<Topic> {
    let (eyes, offers) = (vocabulary.eyes(), |tool| vocabulary.offers(tool));
    if !vocabulary.model.has_heads() {
        let others = [
            (Tool::PushPop, Topic::Sees(Sensor::Stack)),
            (Tool::Compare, Topic::Alike(READER, Sensor::Stack)),
            (Tool::Walk, Topic::AtTop),
        ];
        return [READING].into_iter().chain(others.into_iter().filter(|it| offers(it.0)).map(|it| it.1)).collect();
    }
    let pairs = eyes.clone().flat_map(|one| eyes.clone().skip(one.index() + 1).map(move |other| (one, other)));
    let together = pairs.clone().filter(|_| offers(Tool::Sense)).map(|(one, other)| Topic::Together(one, other));
    let alike = pairs.filter(|_| offers(Tool::Compare));
    let alike = alike.map(|(one, other)| Topic::Alike(Sensor::Head(one), Sensor::Head(other)));
    together.chain(alike).chain(eyes.clone().map(|head| Topic::Sees(Sensor::Head(head)))).collect()
}

/// The symbols, and then the markers, which only the pile holds.
fn notes(vocabulary: &Vocabulary, markers: &[char]) -> Vec<Value<Literal>> {
    vocabulary.symbols().chain(markers.iter().map(|&glyph| Value::Fixed(Literal::Glyph(glyph)))).collect()
}

fn answers(topic: Topic, vocabulary: &Vocabulary, markers: &[char]) -> Vec<Condition> {
    let both = |question| vec![(question, true), (question, false)];
    match topic {
        Topic::Sees(sensor) => {
            let values = notes(vocabulary, if sensor == Sensor::Stack { markers } else { &[] });
            values.into_iter().chain([MARKER]).map(|value| (Question::Same(sensor, value), true)).collect()
        }
        Topic::Alike(one, other) => both(Question::Same(one, Value::Seen(other))),
        Topic::Together(one, other) => both(Question::Together(one, other)),
        Topic::AtTop => both(Question::AtTop),
    }
}

fn or_else(phrase: Phrase, text: &str) -> Phrase {
    if phrase.is_empty() { plain(text) } else { phrase }
}

/// The words for one part of a rule that means this. The rule's state and turn are not part of its meaning.
fn words(part: Part, meaning: &Meaning, vocabulary: &Vocabulary) -> Phrase {
    let wording = Wording::full(vocabulary);
    match part {
        Part::Condition(topic) => {
            let asked: Vec<_> = meaning.conditions.iter().copied().filter(|it| Topic::of(it.0) == topic).collect();
            let is_reading = topic == READING && !vocabulary.model.has_heads();
            or_else(wording.conditions(&asked, false), if is_reading { "on anything" } else { "never mind" })
        }
        Part::Guess => or_else(wording.guess(meaning.guess), "guess blind"),
        Part::Action if vocabulary.model.has_heads() => or_else(wording.action(meaning.action), "move no eye"),
        Part::Action => or_else(wording.action(meaning.action), "leave the pile"),
        Part::AnotherCondition | Part::Next | Part::Turn => plain("+ if…"),
    }
}

/// What the rule asks about. With one eye, the symbol just read always has its place in the sentence.
fn asked(meaning: &Meaning, vocabulary: &Vocabulary) -> Vec<Topic> {
    let mut asked: Vec<Topic> = (!vocabulary.model.has_heads()).then_some(READING).into_iter().collect();
    for &(question, _) in &meaning.conditions {
        asked.extend(Some(Topic::of(question)).filter(|topic| !asked.contains(topic)));
    }
    asked
}

/// When the rule fits and what it does, part by part.
pub(super) fn sentence(meaning: &Meaning, standing: Standing, vocabulary: &Vocabulary) -> Vec<(Part, Phrase)> {
    let asked = asked(meaning, vocabulary);
    let mut parts: Vec<Part> = asked.iter().copied().map(Part::Condition).collect();
    parts.extend(topics(vocabulary).iter().any(|topic| !asked.contains(topic)).then_some(Part::AnotherCondition));
    let uses_pile = vocabulary.offers(Tool::PushPop) || meaning.action != Action::Stack(StackAction::Keep);
    parts.extend(match vocabulary.model.has_heads() {
        true => &[Part::Action, Part::Guess][..],
        false if uses_pile || vocabulary.offers(Tool::Walk) => &[Part::Guess, Part::Action],
        false => &[Part::Guess],
    });
    let mut sentence: Vec<_> = parts.into_iter().map(|part| (part, words(part, meaning, vocabulary))).collect();
    if meaning.conditions.is_empty() {
        sentence[0].1 = Wording::full(vocabulary).when(meaning, standing, false);
    }
    sentence
}

/// What `part` may become: each choice's words, and whether the rule says that now.
pub(super) fn choices(
    part: Part,
    meaning: &Meaning,
    vocabulary: &Vocabulary,
    markers: &[char],
) -> Vec<(Phrase, bool, Choice)> {
    let mut meanings: Vec<Meaning> = match (part, meaning.action) {
        (Part::Condition(topic), _) => conditions(topic, meaning, vocabulary, markers),
        (Part::AnotherCondition, _) => return further_conditions(meaning, vocabulary),
        (Part::Guess, _) => guesses(vocabulary).into_iter().map(|guess| Meaning { guess, ..meaning.clone() }).collect(),
        (Part::Action, Action::Move(moves)) => return eyes(moves, meaning, vocabulary),
        (Part::Action, _) => {
            actions(vocabulary, markers).into_iter().map(|action| Meaning { action, ..meaning.clone() }).collect()
        }
        (Part::Next | Part::Turn, _) => return Vec::new(),
    };
    let now = words(part, meaning, vocabulary);
    if meanings.iter().all(|other| words(part, other, vocabulary) != now) {
        meanings.push(meaning.clone());
    }
    let choice = |other: Meaning| {
        let mut face = words(part, &other, vocabulary);
        let is_on = face == now;
        // Said once for each note, “to the pile” would fill the panel.
        face.pop_if(|_| part == Part::Action && matches!(other.action, Action::Push(_)));
        (face, is_on, Choice::Reword(if is_on { meaning.clone() } else { other }))
    };
    meanings.into_iter().map(choice).collect()
}

/// The rule with each answer on `topic`, and with none.
fn conditions(topic: Topic, meaning: &Meaning, vocabulary: &Vocabulary, markers: &[char]) -> Vec<Meaning> {
    let others = meaning.conditions.iter().copied().filter(|it| Topic::of(it.0) != topic);
    let answers = answers(topic, vocabulary, markers).into_iter().map(Some).chain([None]);
    answers.map(|answer| Meaning { conditions: others.clone().chain(answer).collect(), ..meaning.clone() }).collect()
}

/// Both answers to each topic that has only two, unless there are many eyes. Other topics open choices of their own.
fn further_conditions(meaning: &Meaning, vocabulary: &Vocabulary) -> Vec<(Phrase, bool, Choice)> {
    let (asked, wording) = (asked(meaning, vocabulary), Wording::full(vocabulary));
    let pair = |one, other, verb| vec![Token::Eye(one), Token::words("and"), Token::Eye(other), Token::words(verb)];
    let offers = |topic: Topic| {
        let opening = match topic {
            Topic::Sees(Sensor::Head(head)) => vec![Token::Eye(head), Token::words("sees…")],
            Topic::Sees(sensor) => [wording.value(Value::Seen(sensor)), plain("is…")].concat(),
            Topic::Alike(Sensor::Head(one), Sensor::Head(other)) if vocabulary.heads.len() > 2 => {
                pair(one, other, "see…")
            }
            Topic::Together(one, other) if vocabulary.heads.len() > 2 => pair(one, other, "are…"),
            _ => {
                let answers = choices(Part::Condition(topic), meaning, vocabulary, &[]);
                return answers.into_iter().filter(|&(_, is_on, _)| !is_on).collect();
            }
        };
        vec![([plain("if"), opening].concat(), false, Choice::Open(Part::Condition(topic)))]
    };
    topics(vocabulary).into_iter().filter(|topic| !asked.contains(topic)).flat_map(offers).collect()
}

/// A switch for each eye.
fn eyes(moves: Moves, meaning: &Meaning, vocabulary: &Vocabulary) -> Vec<(Phrase, bool, Choice)> {
    let is_moving = |head: Head| moves.bits() >> head.0 & 1 == 1;
    let switch = |head: Head| {
        let moving: Vec<Head> = vocabulary.eyes().filter(|&other| is_moving(other) != (other == head)).collect();
        let switched = Meaning { action: Action::Move(Moves::of(&moving)), ..meaning.clone() };
        (Wording::full(vocabulary).action(Action::Move(Moves::of(&[head]))), is_moving(head), Choice::Reword(switched))
    };
    vocabulary.eyes().map(switch).collect()
}

fn actions(vocabulary: &Vocabulary, markers: &[char]) -> Vec<Action<Literal>> {
    let mut actions = vec![Action::Stack(StackAction::Keep)];
    if vocabulary.offers(Tool::PushPop) {
        let read = vocabulary.offers(Tool::GuessRead).then_some(Value::Seen(READER));
        actions.extend(read.into_iter().chain(notes(vocabulary, markers)).map(Action::Push));
        actions.push(Action::Stack(StackAction::Pop));
    }
    if vocabulary.offers(Tool::Walk) {
        actions.extend([StackAction::Up, StackAction::Down].map(Action::Stack));
    }
    actions
}

/// `None` is to wait.
fn guesses(vocabulary: &Vocabulary) -> Vec<Option<Value<Literal>>> {
    let has_heads = vocabulary.model.has_heads();
    let mut guesses: Vec<_> = vocabulary.symbols().map(Some).collect();
    guesses.extend(vocabulary.eyes().filter(|_| has_heads).map(|head| Some(Value::Seen(Sensor::Head(head)))));
    guesses.extend(vocabulary.offers(Tool::GuessRead).then_some(Some(Value::Seen(READER))));
    guesses.extend(vocabulary.offers(Tool::PushPop).then_some(Some(Value::Seen(Sensor::Stack))));
    guesses.extend(vocabulary.offers(Tool::Wait).then_some(None));
    guesses.extend((has_heads && vocabulary.offers(Tool::Compare)).then_some(Some(MARKER)));
    guesses
}
