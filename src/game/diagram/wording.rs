//! A rule in plain words. Arrows, the rule's panel and its choices all take theirs from here.

use super::{Condition, Meaning, Phrase, READER, Standing, Token, Vocabulary};
use crate::automaton::{Model, Moves, StackAction};
use crate::predictor::table::{Action, Literal, Question, Sensor, Value};
use crate::text::{printable, shortened};
use crate::word::START_MARKER;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Detail {
    Full,
    /// Signs in place of words, for a canvas seen from afar.
    Brief,
}

#[derive(Clone, Copy)]
pub(in crate::game) struct Wording<'a> {
    pub vocabulary: &'a Vocabulary,
    pub detail: Detail,
}

pub(in crate::game) fn ordinal(turn: usize) -> String {
    let ending = match (turn % 100 / 10, turn % 10) {
        (1, _) | (_, 0 | 4..) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        _ => "rd",
    };
    format!("{turn}{ending}")
}

impl Token {
    pub fn words(text: &str) -> Self {
        Self::Words(text.to_owned())
    }

    pub fn state(name: &str) -> Self {
        Self::State(printable(&shortened(name, 16)))
    }
}

fn joined(parts: impl IntoIterator<Item = Phrase>, joint: &[Token]) -> Phrase {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(joint)
}

impl<'a> Wording<'a> {
    pub fn full(vocabulary: &'a Vocabulary) -> Self {
        Self { vocabulary, detail: Detail::Full }
    }

    /// Either text may be empty.
    fn say(self, full: &str, brief: &str) -> Phrase {
        let text = if self.detail == Detail::Full { full } else { brief };
        (!text.is_empty()).then(|| Token::words(text)).into_iter().collect()
    }

    pub fn value(self, value: Value<Literal>) -> Phrase {
        match value {
            Value::Fixed(Literal::Glyph(glyph)) if self.vocabulary.alphabet.symbol(glyph).is_none() => {
                [self.say("marker", ""), vec![Token::Tile(glyph)]].concat()
            }
            Value::Fixed(Literal::Glyph(glyph)) => vec![Token::Tile(glyph)],
            Value::Fixed(Literal::Marker) => [vec![Token::Tile(START_MARKER)], self.say("start", "")].concat(),
            Value::Fixed(Literal::Nth(_)) => self.say("a second symbol", "2nd"),
            Value::Seen(Sensor::Stack) => self.say(self.vocabulary.note(), "note"),
            Value::Seen(Sensor::Head(head)) if self.vocabulary.model.has_heads() => {
                [self.say("what", ""), vec![Token::Eye(head)], self.say("sees", "")].concat()
            }
            Value::Seen(Sensor::Head(_)) => self.say("what it read", "read"),
        }
    }

    fn condition(self, (question, wanted): Condition) -> Phrase {
        let either = |yes: (&str, &str), no: (&str, &str)| {
            let (full, brief) = if wanted { yes } else { no };
            self.say(full, brief)
        };
        let pair = |one, other, verdict: Phrase| match self.detail {
            Detail::Full => [vec![Token::Eye(one), Token::words("and"), Token::Eye(other)], verdict].concat(),
            Detail::Brief => [vec![Token::Eye(one)], verdict, vec![Token::Eye(other)]].concat(),
        };
        let marker = Value::Fixed(Literal::Marker);
        match question {
            Question::AtTop => either(("at the top", "top"), ("inside the pile", "inside")),
            Question::Together(one, other) => pair(one, other, either(("are together", "at"), ("are apart", "not at"))),
            Question::Same(Sensor::Stack, other) if other == marker && self.vocabulary.model == Model::Stack => {
                either(("at the bottom", "bottom"), ("above the bottom", "not bottom"))
            }
            Question::Same(Sensor::Stack, other) if other == marker => {
                either(("the pile is empty", "empty"), ("the pile is not empty", "not empty"))
            }
            Question::Same(Sensor::Stack, other) => {
                let verb = either(("is", ""), ("is not", "≠"));
                [self.value(Value::Seen(Sensor::Stack)), verb, self.value(other)].concat()
            }
            Question::Same(Sensor::Head(one), Value::Seen(Sensor::Head(other)))
                if self.vocabulary.model.has_heads() =>
            {
                pair(one, other, either(("see the same", "="), ("differ", "≠")))
            }
            Question::Same(Sensor::Head(head), other) if self.vocabulary.model.has_heads() => {
                [vec![Token::Eye(head)], either(("sees", ""), ("does not see", "≠")), self.value(other)].concat()
            }
            Question::Same(_, Value::Seen(Sensor::Stack)) => {
                either(("the note matches", "read = note"), ("the note differs", "read ≠ note"))
            }
            Question::Same(_, other) => [either(("on", ""), ("on anything but", "not")), self.value(other)].concat(),
        }
    }

    /// "on a if the note is X", or with `has_lines`, a line for each condition after the first two.
    pub fn conditions(self, conditions: &[Condition], has_lines: bool) -> Phrase {
        let is_reading = |condition: &Condition| {
            !self.vocabulary.model.has_heads() && matches!(condition.0, Question::Same(READER, Value::Fixed(_)))
        };
        let (mut phrase, mut has_if) = (Vec::new(), false);
        let (readings, others): (Vec<Condition>, _) = conditions.iter().partition(|condition| is_reading(condition));
        for (index, condition) in readings.into_iter().chain(others).enumerate() {
            let is_short = is_reading(&conditions[0]) && index == 1;
            phrase.extend((has_lines && index > 0 && !is_short).then_some(Token::NewLine));
            if !is_reading(&condition) {
                phrase.extend(self.say(if std::mem::replace(&mut has_if, true) { "and" } else { "if" }, ""));
            }
            phrase.extend(self.condition(condition));
        }
        phrase
    }

    pub fn action(self, action: Action<Literal>) -> Phrase {
        match action {
            Action::Push(note) => [self.say("add", "+"), self.value(note), self.say("to the pile", "")].concat(),
            Action::Stack(StackAction::Pop) => self.say("take the top note off", "pop"),
            Action::Stack(StackAction::Up) => self.say("go up", "↑"),
            Action::Stack(StackAction::Down) => self.say("go down", "↓"),
            Action::Stack(_) | Action::Move(Moves::NONE) => Vec::new(),
            Action::Move(moves) if moves.bits() == 0b11 && self.vocabulary.heads.len() == 2 => {
                self.say("move both eyes", "move both")
            }
            Action::Move(moves) => {
                let moving = self.vocabulary.eyes().filter(|head| moves.bits() >> head.0 & 1 == 1);
                self.say("move", "move").into_iter().chain(moving.map(Token::Eye)).collect()
            }
        }
    }

    pub fn guess(self, guess: Option<Value<Literal>>) -> Phrase {
        match guess {
            None => self.say("wait", "wait"),
            Some(Value::Fixed(Literal::Marker)) if self.vocabulary.model.has_heads() => Vec::new(),
            Some(Value::Fixed(Literal::Marker)) => self.say("guess blind", "→ ?"),
            Some(guess) => [self.say("guess", "→"), self.value(guess)].concat(),
        }
    }

    pub fn when(self, meaning: &Meaning, standing: Standing, has_lines: bool) -> Phrase {
        match meaning.conditions[..] {
            [] if standing.turn > 1 => self.say("otherwise", "else"),
            [] => self.say("always", ""),
            _ => self.conditions(&meaning.conditions, has_lines),
        }
    }

    /// What a rule does. A guess comes before a change to the pile, since it sees the pile as it was.
    fn deeds(self, meaning: &Meaning, joint: &[Token]) -> Phrase {
        let (action, guess) = (self.action(meaning.action), self.guess(meaning.guess));
        match joined(if self.vocabulary.model.has_stack() { [guess, action] } else { [action, guess] }, joint) {
            deeds if deeds.is_empty() => self.say("do nothing", "–"),
            deeds => deeds,
        }
    }

    /// What stands on an arrow: the conditions quietly, and then the deeds.
    pub fn label(self, meaning: &Meaning, standing: Standing) -> Phrase {
        let turn = standing.is_contested.then(|| Token::Quiet(format!("{}:", ordinal(standing.turn))));
        let is_full = self.detail == Detail::Full;
        let hushed = self.when(meaning, standing, is_full).into_iter().map(|token| match token {
            Token::Words(text) => Token::Quiet(text),
            other => other,
        });
        let when: Phrase = turn.into_iter().chain(hushed).collect();
        let has_action = !self.action(meaning.action).is_empty();
        let is_seen = matches!(meaning.guess, Some(Value::Seen(_)));
        let is_short = !has_action && when.len() <= 3 && !is_seen;
        let deeds = match self.detail {
            Detail::Brief => self.deeds(meaning, &[]),
            Detail::Full if self.vocabulary.model.has_stack() => {
                self.deeds(meaning, &[Token::NewLine, Token::words("then")])
            }
            Detail::Full if is_seen => self.deeds(meaning, &[Token::NewLine]),
            Detail::Full => self.deeds(meaning, &[Token::words(",")]),
        };
        let is_one_line = is_short || (!is_full && self.vocabulary.model == Model::Dfa);
        joined([when, deeds], if is_one_line { &[] } else { &[Token::NewLine] })
    }
}
