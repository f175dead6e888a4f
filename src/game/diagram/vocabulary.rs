//! What a machine's rules can speak of: its symbols, its eyes, and the tools on offer.

use crate::automaton::{Head, Model};
use crate::predictor::table::{Literal, MachineSpec, Question, Rule, Sensor, Value};
use crate::race::Tool;
use crate::word::Alphabet;

/// A question about what the machine sees, and the answer that a rule needs.
pub(in crate::game) type Condition = (Question<Literal>, bool);

/// What a rule says, with its symbols as they are written.
pub(in crate::game) type Meaning = Rule<Literal>;

/// The one head of a machine that has no others.
pub(in crate::game) const READER: Sensor = Sensor::Head(Head(0));

#[derive(Clone)]
pub(in crate::game) struct Vocabulary {
    pub model: Model,
    pub alphabet: Alphabet,
    pub heads: Vec<String>,
    tools: Vec<Tool>,
}

impl Vocabulary {
    pub fn new(spec: &MachineSpec, alphabet: Alphabet, tools: &[Tool]) -> Self {
        Self {
            model: spec.model,
            alphabet,
            heads: spec.heads.iter().take(crate::limits::HEADS).map(|name| name.trim().to_owned()).collect(),
            tools: tools.to_vec(),
        }
    }

    /// Whether the level has introduced `tool`, and the model has it.
    pub fn offers(&self, tool: Tool) -> bool {
        self.tools.contains(&tool)
            && match tool {
                Tool::GuessRead => !self.model.has_heads(),
                Tool::PushPop | Tool::Wait => self.model.has_stack(),
                Tool::Walk => self.model == Model::Stack,
                Tool::Compare => self.model != Model::Dfa,
                Tool::Sense => self.model == Model::Sensing,
                Tool::EveryState => true,
            }
    }

    /// What the note that the machine sees is called.
    pub fn note(&self) -> &'static str {
        if self.model == Model::Stack { "the note" } else { "the top note" }
    }

    pub fn eyes(&self) -> impl Iterator<Item = Head> + Clone + use<> {
        (0..self.heads.len() as u8).map(Head)
    }

    pub fn symbols(&self) -> impl Iterator<Item = Value<Literal>> + '_ {
        self.alphabet.glyphs().iter().map(|&glyph| Value::Fixed(Literal::Glyph(glyph)))
    }

    /// `meaning` in the one form that chips make, so that two ways of writing a thing compare equal.
    pub fn plain(&self, meaning: &Meaning) -> Meaning {
        let mut plain = meaning.map(|literal| match literal {
            Literal::Nth(symbol) if symbol.index() < self.alphabet.size() => {
                Literal::Glyph(self.alphabet.glyph(symbol))
            }
            other => other,
        });
        for (question, _) in &mut plain.conditions {
            *question = match Topic::of(*question) {
                Topic::Alike(one, other) => Question::Same(one, Value::Seen(other)),
                Topic::Together(one, other) => Question::Together(one, other),
                Topic::Sees(_) | Topic::AtTop => *question,
            };
        }
        plain
    }
}

/// What a condition is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Topic {
    Sees(Sensor),
    Alike(Sensor, Sensor),
    Together(Head, Head),
    AtTop,
}

impl Topic {
    pub fn of(question: Question<Literal>) -> Self {
        let rank = |sensor| match sensor {
            Sensor::Head(head) => head.0,
            Sensor::Stack => u8::MAX,
        };
        match question {
            Question::Same(sensor, Value::Fixed(_)) => Self::Sees(sensor),
            Question::Same(one, Value::Seen(other)) if rank(other) < rank(one) => Self::Alike(other, one),
            Question::Same(one, Value::Seen(other)) => Self::Alike(one, other),
            Question::Together(one, other) => Self::Together(Head(one.0.min(other.0)), Head(one.0.max(other.0))),
            Question::AtTop => Self::AtTop,
        }
    }
}

/// Whether `wider` asks nothing that `narrower` does not, and so fits wherever that does.
pub(in crate::game) fn covers(wider: &[Condition], narrower: &[Condition]) -> bool {
    wider.iter().all(|condition| narrower.contains(condition))
}

/// Whether it is plain that nothing fits both.
pub(in crate::game) fn exclude_each_other(one: &[Condition], other: &[Condition]) -> bool {
    let clash = |&(question, wanted): &Condition, &(other, other_wanted): &Condition| match Topic::of(question) {
        _ if question == other => wanted != other_wanted,
        topic @ Topic::Sees(_) => topic == Topic::of(other) && wanted && other_wanted,
        _ => false,
    };
    one.iter().any(|condition| other.iter().any(|rival| clash(condition, rival)))
}
