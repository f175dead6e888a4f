//! From a table's text to its rules.

use super::rule::{Action, Literal, Question, Rule, Sensor, Value};
use super::spec::MARKS;
use super::{Field, MachineSpec, RuleSpec, Table, TableError};
use crate::automaton::{Head, Model, Moves, StackAction};
use crate::word::{Alphabet, BOTTOM_MARKER, START_MARKER, Symbol};
use crate::{limits, text};
use std::collections::{BTreeSet, HashMap};

fn fault(field: &'static str, cause: impl Into<String>) -> TableError {
    TableError { rule: None, field, cause: cause.into() }
}

fn is_wildcard(text: &str) -> bool {
    matches!(text.trim(), "" | "*")
}

pub(super) fn compile(spec: MachineSpec) -> Result<Table, TableError> {
    if spec.name.trim().is_empty() {
        return Err(fault("name", "a machine needs a name"));
    }
    if spec.rules.is_empty() || spec.rules.len() > limits::RULES {
        return Err(fault("rules", format!("a machine has from 1 to {} rules", text::grouped(limits::RULES as u64))));
    }
    // So that an alphabet `a-c` is still three symbols to a machine that reads `-`.
    let is_used =
        |glyph| spec.rules.iter().any(|rule| [&rule.read, &rule.guess, &rule.when].iter().any(|it| it.contains(glyph)));
    let stated = match spec.alphabet.trim() {
        "" => None,
        stated => Some(Alphabet::as_used(stated, is_used).map_err(|error| fault("alphabet", error.to_string()))?),
    };
    let heads = heads(&spec)?;
    let mut states = States::default();
    if !is_wildcard(&spec.start) {
        states.number(&spec.start);
    }
    let owners: Vec<_> =
        spec.rules.iter().map(|rule| (!is_wildcard(&rule.state)).then(|| states.number(&rule.state))).collect();
    let folded_heads = heads.iter().map(|head| text::folded(head)).collect();
    let mut reader =
        Reader { model: spec.model, heads: &heads, folded_heads, stated: stated.as_ref(), on_tape: BTreeSet::new() };
    let mut rules = Vec::new();
    for (index, written) in spec.rules.iter().enumerate() {
        let next = (!is_wildcard(&written.next)).then(|| states.number(&written.next));
        let rule = reader.rule(written, next);
        rules.push(rule.map_err(|(field, cause)| TableError { rule: Some(index), field: field.name(), cause })?);
    }
    if states.names.is_empty() {
        states.number("start");
    }
    let shared = owners.iter().filter(|owner| owner.is_none()).count();
    if states.names.len() > limits::STATES {
        return Err(fault(
            "rules",
            format!("a machine may have at most {} states", text::grouped(limits::STATES as u64)),
        ));
    } else if shared * states.names.len() > limits::RULES {
        let [most, found] = [limits::RULES, shared * states.names.len()].map(|count| text::grouped(count as u64));
        return Err(fault(
            "rules",
            format!("the number of `*` rules times the number of states may be at most {most}, and here it is {found}"),
        ));
    }
    let mut by_state = vec![Vec::new(); states.names.len()];
    for (index, owner) in owners.into_iter().enumerate() {
        match owner {
            Some(state) => by_state[state].push(index),
            None => by_state.iter_mut().for_each(|rules| rules.push(index)),
        }
    }
    let on_tape = reader.on_tape;
    let named: BTreeSet<char> = rules.iter().flat_map(Rule::literals).filter_map(Literal::glyph).collect();
    if named.difference(&on_tape).count() > limits::STACK_SYMBOLS {
        return Err(fault("rules", format!("a stack may have at most {} symbols of its own", limits::STACK_SYMBOLS)));
    }
    let alphabet = match stated {
        None if !on_tape.is_empty() => Some(Alphabet::new(on_tape).map_err(|error| fault("rules", error.to_string()))?),
        stated => stated,
    };
    Ok(Table { spec, states: states.names, heads, rules, by_state, alphabet, checks: 0 })
}

fn is_head_name(name: &str) -> bool {
    (1..=limits::HEAD_NAME).contains(&name.chars().count()) && name.chars().all(char::is_alphanumeric)
}

fn heads(spec: &MachineSpec) -> Result<Vec<String>, TableError> {
    let names: Vec<String> = spec.heads.iter().map(|name| text::composed(name.trim())).collect();
    let cause = match names.len() {
        0 if !spec.model.has_heads() => return Ok(vec!["read".to_owned()]),
        _ if !spec.model.has_heads() => format!("a {} has one head, which needs no name", spec.model),
        1..=limits::HEADS
            if names.iter().map(|name| text::folded(name)).collect::<BTreeSet<_>>().len() < names.len() =>
        {
            "two heads have the same name".to_owned()
        }
        1..=limits::HEADS if names.iter().all(|name| is_head_name(name)) => {
            return Ok(names);
        }
        1..=limits::HEADS => format!("a head's name is from 1 to {} letters and digits", limits::HEAD_NAME),
        _ => format!("a {} has from 1 to {} heads, named as in `heads: [\"t\", \"h\"]`", spec.model, limits::HEADS),
    };
    Err(fault("heads", cause))
}

/// States, numbered as they are first named.
#[derive(Default)]
struct States {
    names: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl States {
    fn number(&mut self, name: &str) -> usize {
        *self.numbers.entry(text::folded(name)).or_insert_with(|| {
            self.names.push(text::composed(name.trim()));
            self.names.len() - 1
        })
    }
}

impl Literal {
    pub fn glyph(self) -> Option<char> {
        match self {
            Self::Glyph(glyph) => Some(glyph),
            _ => None,
        }
    }
}

/// Reads the fields of rules.
struct Reader<'a> {
    model: Model,
    heads: &'a [String],
    folded_heads: Vec<String>,
    stated: Option<&'a Alphabet>,
    /// The characters that rules read from the tape or guess.
    on_tape: BTreeSet<char>,
}

type Condition = (Question<Literal>, bool);

impl Reader<'_> {
    fn rule(&mut self, written: &RuleSpec, next: Option<usize>) -> Result<Rule<Literal>, (Field, String)> {
        let RuleSpec { read, stack, when, guess, action, .. } = written;
        let fields = [
            (Field::Read, read),
            (Field::Stack, stack),
            (Field::When, when),
            (Field::Guess, guess),
            (Field::Action, action),
        ];
        if let Some((field, _)) = fields.into_iter().find(|(_, text)| text.chars().count() > limits::RULE_FIELD) {
            return Err((
                field,
                format!("this may have at most {}", text::counted(limits::RULE_FIELD as u64, "character")),
            ));
        }
        let at = |field| move |cause| (field, cause);
        let mut conditions = self.read(&written.read).map_err(at(Field::Read))?;
        conditions.extend(self.stack(&written.stack).map_err(at(Field::Stack))?);
        conditions.extend(self.when(&written.when).map_err(at(Field::When))?);
        let guess = self.guess(&written.guess).map_err(at(Field::Guess))?;
        let action = self.action(&written.action).map_err(at(Field::Action))?;
        Ok(Rule { conditions, guess, action, next })
    }

    fn head(&self, name: &str) -> Result<Head, String> {
        let wanted = text::folded(name);
        let index = self.folded_heads.iter().position(|head| *head == wanted);
        index
            .map(|index| Head(index as u8))
            .ok_or_else(|| format!("there is no head `{name}`. {}", text::suggest(name, self.heads)))
    }

    fn value(&self, token: &str) -> Result<Value<Literal>, String> {
        let token = text::composed(token.trim());
        let mut chars = token.chars();
        let literal = match (chars.next(), chars.next()) {
            (Some(START_MARKER | BOTTOM_MARKER), None) => Literal::Marker,
            (Some('*'), None) => return Err("`*` matches anything, so it cannot stand here".to_owned()),
            (Some(mark), None) if self.model.has_stack() && MARKS.contains(&mark) => Literal::Glyph(mark),
            (Some(glyph), None) => {
                Alphabet::admit(glyph).map(|()| Literal::Glyph(glyph)).map_err(|error| error.to_string())?
            }
            (Some('['), _) if self.model.has_heads() && token.ends_with(']') => {
                return Ok(Value::Seen(Sensor::Head(self.head(&token[1..token.len() - 1])?)));
            }
            _ => match token.to_lowercase().as_str() {
                "start" | "bottom" | "blind" => Literal::Marker,
                "first" => Literal::Nth(Symbol::FIRST),
                "second" => Literal::Nth(Symbol::SECOND),
                "star" => Literal::Glyph('*'),
                "read" if !self.model.has_heads() => return Ok(Value::Seen(Sensor::Head(Head(0)))),
                "stack" if self.model.has_stack() => return Ok(Value::Seen(Sensor::Stack)),
                _ => {
                    let mut words = ["first", "second", "start", "blind"].map(str::to_owned).to_vec();
                    match self.model {
                        Model::Dfa => words.push("read".to_owned()),
                        Model::Dpda | Model::Stack => {
                            words.extend(["read", "stack", "bottom", "stay"].map(str::to_owned))
                        }
                        Model::MultiHead | Model::Sensing => {
                            words.extend(self.heads.iter().map(|head| format!("[{head}]")))
                        }
                    }
                    let token = text::shortened(&token, 40);
                    return Err(format!(
                        "`{token}` is neither one symbol nor a word of this model. {}",
                        text::suggest(&token, words)
                    ));
                }
            },
        };
        Ok(Value::Fixed(literal))
    }

    /// A value that stands for a symbol on the tape.
    fn tape_value(&mut self, token: &str) -> Result<Value<Literal>, String> {
        let value = self.value(token)?;
        if let Value::Fixed(Literal::Glyph(glyph)) = value {
            Alphabet::admit(glyph).map_err(|error| error.to_string())?;
            self.stated.map(|alphabet| alphabet.require(glyph)).transpose().map_err(|error| error.to_string())?;
            self.on_tape.insert(glyph);
        }
        Ok(value)
    }

    fn read(&mut self, written: &str) -> Result<Vec<Condition>, String> {
        let tokens: Vec<&str> = written.split_whitespace().collect();
        if !is_wildcard(written) && tokens.len() != self.heads.len() {
            return Err(match self.heads.len() {
                1 => "a rule reads one symbol, or `*` for any".to_owned(),
                count => format!("give {count} symbols, one for each head, with spaces between them and `*` for any"),
            });
        }
        let named = (0..).map(Head).zip(tokens).filter(|(_, token)| !is_wildcard(token));
        named.map(|(head, token)| Ok((Question::Same(Sensor::Head(head), self.tape_value(token)?), true))).collect()
    }

    fn stack(&self, written: &str) -> Result<Option<Condition>, String> {
        match is_wildcard(written) {
            true => Ok(None),
            false if self.model.has_stack() => Ok(Some((Question::Same(Sensor::Stack, self.value(written)?), true))),
            false => Err(format!("a {} has no stack", self.model)),
        }
    }

    fn when(&mut self, written: &str) -> Result<Vec<Condition>, String> {
        let tokens: Vec<&str> = if is_wildcard(written) { Vec::new() } else { written.split_whitespace().collect() };
        let clauses = tokens.split(|token| token.eq_ignore_ascii_case("and")).filter(|_| !tokens.is_empty());
        clauses.map(|clause| self.condition(&clause.concat())).collect()
    }

    fn condition(&mut self, clause: &str) -> Result<Condition, String> {
        if let word @ ("top" | "inside") = clause.to_lowercase().as_str() {
            return match self.model {
                Model::Stack => Ok((Question::AtTop, word == "top")),
                model => Err(format!("only a stack automaton can ask `{word}`, and this is a {model}")),
            };
        }
        let signs = [("!=", false), ("≠", false), ("=", true)];
        let split = signs.into_iter().find_map(|(sign, wanted)| clause.split_once(sign).map(|sides| (sides, wanted)));
        let Some(((left, right), wanted)) = split.filter(|((left, right), _)| !left.is_empty() && !right.is_empty())
        else {
            return Err("a condition is `x = y` or `x != y`; join several with `and`".to_owned());
        };
        if self.model.has_heads() && !left.starts_with('[') && !right.starts_with('[') {
            let (one, other) = (self.head(left)?, self.head(right)?);
            return match self.model {
                Model::Sensing => Ok((Question::Together(one, other), wanted)),
                _ => Err(format!(
                    "only a sensing machine can tell where its heads are. To compare symbols, write `[{left}] = [{right}]`"
                )),
            };
        }
        let (sensor, other) = match (self.value(left)?, self.value(right)?) {
            (Value::Seen(sensor), _) => (sensor, right),
            (_, Value::Seen(sensor)) => (sensor, left),
            _ => return Err("one side of a condition must be something that the machine sees".to_owned()),
        };
        let other = if sensor == Sensor::Stack { self.value(other)? } else { self.tape_value(other)? };
        Ok((Question::Same(sensor, other), wanted))
    }

    fn guess(&mut self, written: &str) -> Result<Option<Value<Literal>>, String> {
        match written.trim().to_lowercase().as_str() {
            "" => Ok(Some(Value::Fixed(Literal::Marker))),
            "stay" if self.model.has_stack() => Ok(None),
            "stay" if self.model == Model::Dfa => Err("a DFA guesses at every step, so it cannot `stay`".to_owned()),
            "stay" => Err("heads stay unless `action` moves them".to_owned()),
            _ => self.tape_value(written).map(Some),
        }
    }

    fn action(&self, written: &str) -> Result<Action<Literal>, String> {
        let (verb, rest) = written.trim().split_once(char::is_whitespace).unwrap_or((written.trim(), ""));
        match (verb.to_lowercase().as_str(), rest, self.model) {
            ("", _, model) if model.has_heads() => Ok(Action::Move(Moves::NONE)),
            ("move", _, model) if model.has_heads() && !rest.is_empty() => {
                let names = rest.split(|c: char| c == ',' || c.is_whitespace()).filter(|name| !name.is_empty());
                match names.clone().nth(limits::HEADS) {
                    Some(_) => Err("name each head that moves just once".to_owned()),
                    None => {
                        Ok(Action::Move(Moves::of(&names.map(|name| self.head(name)).collect::<Result<Vec<_>, _>>()?)))
                    }
                }
            }
            (_, _, Model::MultiHead | Model::Sensing) => {
                Err(format!("an action is `move` and the heads that move, as in `move {}`", self.heads[0]))
            }
            ("" | "keep", "", _) => Ok(Action::Stack(StackAction::Keep)),
            (_, _, Model::Dfa) => Err("a DFA has no stack and one head, so it has no actions".to_owned()),
            ("push", _, _) if !rest.is_empty() => match self.value(rest)? {
                Value::Fixed(Literal::Marker) => Err("a marker cannot be pushed".to_owned()),
                pushed => Ok(Action::Push(pushed)),
            },
            ("pop", "", _) => Ok(Action::Stack(StackAction::Pop)),
            ("up", "", Model::Stack) => Ok(Action::Stack(StackAction::Up)),
            ("down", "", Model::Stack) => Ok(Action::Stack(StackAction::Down)),
            (verb, _, model) => {
                let (verbs, actions): (&[&str], _) = match model {
                    Model::Dpda => {
                        (&["push", "pop", "keep"], "a DPDA's action is `push` and a symbol, `pop` or `keep`")
                    }
                    _ => (
                        &["push", "pop", "up", "down", "keep"],
                        "an action is `push` and a symbol, `pop`, `up`, `down` or `keep`",
                    ),
                };
                Err(if verbs.contains(&verb) {
                    actions.to_owned()
                } else {
                    format!("{actions}. {}", text::suggest(verb, verbs))
                })
            }
        }
    }
}
