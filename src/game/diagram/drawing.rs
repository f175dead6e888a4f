//! A machine as states and arrows. It is read from the table, which may still have faults.

use super::arrange;
use super::vocabulary::{self, Condition, Meaning, READER, Vocabulary};
use crate::automaton::Model;
use crate::game::prelude::*;
use crate::predictor::table::{Literal, MachineSpec, Question, RuleSpec, Table, TableError, Value};
use crate::text::folded;
use std::collections::HashMap;

/// The name of the stand-in for every state.
pub(in crate::game) const EVERY_STATE: &str = "*";
/// A larger machine is shown only as a table.
pub(in crate::game) const MOST_STATES: usize = 200;
pub(in crate::game) const MOST_RULES: usize = 800;
/// How far from the middle a state may be placed.
const REACH: f32 = 100_000.0;

/// Something that can be picked on the canvas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::game) enum Item {
    State(String),
    Rule(usize),
    /// The rule that this state still lacks.
    Todo(String),
}

pub(in crate::game) struct Node {
    pub name: String,
    pub at: Pos2,
}

pub(in crate::game) struct Link {
    pub from: usize,
    pub to: usize,
    pub meaning: Result<Meaning, TableError>,
}

#[derive(Default)]
pub(in crate::game) struct Drawing {
    /// The start state is the first, unless there is only the stand-in.
    pub nodes: Vec<Node>,
    /// One for each rule, in the table's order.
    pub links: Vec<Link>,
    /// How far apart states are set when they are laid out.
    pub pitch: Vec2,
    numbers: HashMap<String, usize>,
}

pub(in crate::game) fn is_wildcard(name: &str) -> bool {
    matches!(name.trim(), "" | EVERY_STATE)
}

/// The states that the rules and `start` name, in the order in which the engine numbers them, and perhaps many times.
pub(in crate::game) fn named_states(spec: &MachineSpec) -> impl Iterator<Item = &str> {
    let (owners, targets) = (spec.rules.iter().map(|rule| &rule.state), spec.rules.iter().map(|rule| &rule.next));
    [&spec.start].into_iter().chain(owners).chain(targets).map(|name| name.trim()).filter(|name| !is_wildcard(name))
}

/// What rule `index` means, whatever is wrong with the others.
fn meaning_of(spec: &MachineSpec, index: usize) -> Result<Meaning, TableError> {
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

impl Drawing {
    /// `None` if the machine is too large to draw. States with no place are laid out for a room of this `shape`.
    pub fn new(spec: &MachineSpec, vocabulary: &Vocabulary, shape: Vec2) -> Option<Self> {
        if spec.rules.len() > MOST_RULES {
            return None;
        }
        let pitch = if vocabulary.model == Model::Dfa { vec2(240.0, 160.0) } else { vec2(330.0, 200.0) };
        let mut drawing = Self { pitch, ..Self::default() };
        named_states(spec).for_each(|name| _ = drawing.number(name));
        if drawing.nodes.is_empty() && !spec.rules.is_empty() {
            drawing.number("start");
        }
        let (stand_ins, placed): (Vec<_>, Vec<_>) = spec.layout.keys().partition(|name| is_wildcard(name));
        placed.into_iter().chain(stand_ins).for_each(|name| _ = drawing.number(name));
        for (index, rule) in spec.rules.iter().enumerate() {
            let from = drawing.number(&rule.state);
            let to = if is_wildcard(&rule.next) { from } else { drawing.number(&rule.next) };
            let meaning = meaning_of(spec, index).map(|meaning| vocabulary.plain(&meaning));
            drawing.links.push(Link { from, to, meaning });
        }
        if drawing.nodes.len() > MOST_STATES {
            return None;
        }
        drawing.place(spec, shape);
        Some(drawing)
    }

    fn number(&mut self, name: &str) -> usize {
        let name = if is_wildcard(name) { EVERY_STATE } else { name.trim() };
        *self.numbers.entry(folded(name)).or_insert_with(|| {
            self.nodes.push(Node { name: name.to_owned(), at: Pos2::ZERO });
            self.nodes.len() - 1
        })
    }

    fn place(&mut self, spec: &MachineSpec, shape: Vec2) {
        let mut places = vec![None; self.nodes.len()];
        for (name, &(x, y)) in &spec.layout {
            let at = pos2((x as f32).clamp(-REACH, REACH), (y as f32).clamp(-REACH, REACH));
            if let Some(node) = self.find(name) {
                places[node] = Some(at);
            }
        }
        let links: Vec<(usize, usize)> = self.links.iter().map(|link| (link.from, link.to)).collect();
        let places = arrange::complete(&places, &links, self.pitch, shape);
        self.nodes.iter_mut().zip(places).for_each(|(node, at)| node.at = at);
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&folded(name)).copied()
    }

    pub fn is_stand_in(&self, node: usize) -> bool {
        self.nodes[node].name == EVERY_STATE
    }

    pub fn start(&self) -> Option<usize> {
        (!self.nodes.is_empty() && !self.is_stand_in(0)).then_some(0)
    }

    /// Whether no arrow leads to `node` from elsewhere, so that the machine can never be in it.
    pub fn is_stranded(&self, node: usize) -> bool {
        node != 0 && !self.is_stand_in(node) && self.links.iter().all(|link| link.to != node || link.from == node)
    }

    pub fn has(&self, item: &Item) -> bool {
        match item {
            Item::State(name) | Item::Todo(name) => self.find(name).is_some(),
            Item::Rule(rule) => *rule < self.links.len(),
        }
    }

    /// The state that `item` is, or belongs to.
    pub fn home(&self, item: &Item) -> Option<usize> {
        match item {
            Item::State(name) | Item::Todo(name) => self.find(name),
            Item::Rule(rule) => self.links.get(*rule).map(|link| link.from),
        }
    }

    /// The rules that are tried in the same state as those of `node`, in order.
    pub fn rivals(&self, node: usize) -> impl DoubleEndedIterator<Item = (usize, &Link)> {
        let is_rival = move |link: &Link| link.from == node || self.is_stand_in(link.from) || self.is_stand_in(node);
        self.links.iter().enumerate().filter(move |(_, link)| is_rival(link))
    }

    /// How `rule` stands among the others of its state.
    pub fn standing(&self, rule: usize) -> Standing {
        let link = &self.links[rule];
        let turn = self.rivals(link.from).take_while(|&(other, _)| other < rule).count() + 1;
        let others = self.rivals(link.from).filter(|&(other, _)| other != rule);
        let mut others = others.filter_map(|(_, other)| other.meaning.as_ref().ok());
        let is_contested = link.meaning.as_ref().is_ok_and(|own| {
            let overlaps = |other: &Meaning| !vocabulary::exclude_each_other(&own.conditions, &other.conditions);
            !own.conditions.is_empty() && others.any(|other| !other.conditions.is_empty() && overlaps(other))
        });
        Standing { turn, is_contested }
    }

    /// Where a finite automaton's “otherwise” can only mean one symbol, makes it say so.
    pub fn spell_out(mut self, vocabulary: &Vocabulary) -> Self {
        for rule in (0..self.links.len()).filter(|_| vocabulary.model == Model::Dfa) {
            let from = self.links[rule].from;
            let earlier = self.rivals(from).take_while(|&(other, _)| other < rule);
            let earlier: Vec<_> =
                earlier.filter_map(|(_, link)| Some(link.meaning.as_ref().ok()?.conditions.clone())).collect();
            let cells = vocabulary.symbols().chain((from == 0).then_some(Value::Fixed(Literal::Marker)));
            let left: Vec<_> = cells
                .map(|cell| vec![(Question::Same(READER, cell), true)])
                .filter(|case| !earlier.contains(case))
                .collect();
            if let (false, [only], Ok(meaning)) = (self.is_stand_in(from), &left[..], &mut self.links[rule].meaning)
                && meaning.conditions.is_empty()
            {
                meaning.conditions.clone_from(only);
            }
        }
        self
    }

    /// A free place for a new state near `node`, or near the last one.
    pub fn room_near(&self, node: Option<usize>) -> Pos2 {
        let taken: Vec<Pos2> = self.nodes.iter().map(|node| node.at).collect();
        node.map(|node| taken[node])
            .or(taken.last().copied())
            .map_or(Pos2::ZERO, |near| arrange::free_place(near, &taken, self.pitch))
    }
}

/// When a rule is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) struct Standing {
    /// From 1.
    pub turn: usize,
    /// Whether another rule with conditions may fit at the same time, so that their order matters.
    pub is_contested: bool,
}

/// What keeps a machine from being whole.
#[derive(Default)]
pub(in crate::game) struct Flaws {
    /// How many rules the machine had when these were found.
    pub rules: usize,
    /// Each state that lacks a rule, with a case that shows it.
    pub gaps: Vec<(String, Vec<Condition>)>,
    pub unused: Vec<usize>,
}

/// The machine, and what is known of it.
#[derive(Clone, Copy)]
pub(in crate::game) struct Subject<'a> {
    pub drawing: &'a Drawing,
    pub vocabulary: &'a Vocabulary,
    /// They may be an edit or two behind the drawing.
    pub flaws: Option<&'a Flaws>,
}

impl<'a> Subject<'a> {
    /// The case for which `node` has no rule, if there is one.
    pub fn gap(self, node: usize) -> Option<&'a [Condition]> {
        if self.drawing.links.is_empty() {
            return (self.drawing.start() == Some(node)).then_some(&[]);
        }
        let mut gaps = self.flaws?.gaps.iter();
        gaps.find(|(state, _)| *state == self.drawing.nodes[node].name).map(|(_, answers)| &answers[..])
    }

    pub fn is_unused(self, rule: usize) -> bool {
        self.flaws.is_some_and(|flaws| flaws.rules == self.drawing.links.len() && flaws.unused.contains(&rule))
    }

    /// The first thing that keeps the machine from being whole.
    pub fn first_flaw(self) -> Option<Item> {
        let is_faulty = |&rule: &usize| self.drawing.links[rule].meaning.is_err() || self.is_unused(rule);
        let todo = (0..self.drawing.nodes.len()).find(|&node| self.gap(node).is_some());
        let todo = todo.map(|node| Item::Todo(self.drawing.nodes[node].name.clone()));
        (0..self.drawing.links.len()).find(is_faulty).map(Item::Rule).or(todo)
    }
}
