//! What can be done on the canvas, as changes to the table.

use super::choices::usual_conditions;
use super::spelling;
use crate::automaton::{Moves, StackAction};
use crate::game::diagram::{
    Condition, Drawing, EVERY_STATE, Item, Link, Meaning, READER, Vocabulary, covers, is_wildcard, named_states,
};
use crate::game::prelude::*;
use crate::predictor::table::{Action, MachineSpec, RuleSpec};
use crate::text::folded;
use std::collections::BTreeSet;

/// Where an arrow is to end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::game) enum Target {
    State(usize),
    NewState(Pos2),
}

/// States are named by their index in the drawing, and rules by theirs in the table.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::game) enum Edit {
    AddState(Pos2),
    AddStandIn(Pos2),
    MoveState(usize, Pos2),
    Rename(usize, String),
    StartIn(usize),
    AddRule {
        from: usize,
        to: Target,
    },
    Redirect {
        rule: usize,
        to: Target,
    },
    Reword {
        rule: usize,
        meaning: Meaning,
    },
    /// Has `rule` tried at the turn of `other`.
    Reorder {
        rule: usize,
        other: usize,
    },
    Remove(Item),
    /// Forgets every state's place, so that all are laid out afresh.
    Tidy,
    AddEye,
    RemoveLastEye,
}

impl Drawing {
    /// Makes `edit` to the table that this was drawn from. Gives what should then be picked.
    pub fn apply(&self, edit: Edit, spec: &mut MachineSpec, vocabulary: &Vocabulary) -> Option<Item> {
        self.pin(spec);
        let name = |node: usize| self.nodes[node].name.clone();
        match edit {
            Edit::AddState(at) => Some(Item::State(self.add_state(at, spec))),
            Edit::AddStandIn(at) => Some(put(EVERY_STATE.to_owned(), at, spec)),
            Edit::MoveState(node, at) => Some(put(name(node), at, spec)),
            Edit::Rename(node, new) => Some(self.rename(node, new.trim(), spec)),
            Edit::StartIn(node) => {
                spec.start = name(node);
                Some(Item::State(name(node)))
            }
            Edit::AddRule { from, to } => {
                let meaning = self.new_rule(from, vocabulary);
                let mut text = RuleSpec { state: name(from), next: self.next(from, to, spec), ..RuleSpec::default() };
                spelling::write(&mut text, None, &meaning, vocabulary);
                let last = self.links.iter().rposition(|link| link.from == from);
                let usual = last.map_or(self.links.len(), |last| last + 1);
                let turn = self.turn_for(from, &meaning.conditions, usual, None);
                spec.rules.insert(turn, text);
                Some(Item::Rule(turn))
            }
            Edit::Redirect { rule, to } => {
                spec.rules[rule].next = self.next(self.links[rule].from, to, spec);
                Some(Item::Rule(rule))
            }
            Edit::Reword { rule, meaning } => {
                let Link { from, meaning: old, .. } = &self.links[rule];
                spelling::write(&mut spec.rules[rule], old.as_ref().ok(), &meaning, vocabulary);
                let is_same = old.as_ref().is_ok_and(|old| old.conditions == meaning.conditions);
                let turn = if is_same { rule } else { self.turn_for(*from, &meaning.conditions, rule, Some(rule)) };
                Some(shift(rule, turn - usize::from(turn > rule), spec))
            }
            Edit::Reorder { rule, other } => Some(shift(rule, other, spec)),
            Edit::Remove(item) => self.remove(&item, spec),
            Edit::Tidy => {
                // A state that no rule names would be forgotten with its place.
                let is_bare = |node| node != 0 && self.links.iter().all(|link| link.from != node && link.to != node);
                spec.layout.clear();
                for (row, node) in (0u8..).zip((0..self.nodes.len()).filter(|&node| is_bare(node))) {
                    put(name(node), pos2(-self.pitch.x, f32::from(row + 1) * self.pitch.y / 2.0), spec);
                }
                None
            }
            Edit::AddEye => {
                let is_free = |name: &String| spec.heads.iter().all(|head| folded(head) != *name);
                spec.heads.extend((spec.heads.len() + 1..).map(|number| format!("h{number}")).find(is_free));
                spec.rules.iter_mut().filter(|rule| !is_wildcard(&rule.read)).for_each(|rule| rule.read += " *");
                None
            }
            Edit::RemoveLastEye => {
                spec.heads.pop();
                for rule in &mut spec.rules {
                    rule.read = rule.read.split_whitespace().take(spec.heads.len()).collect::<Vec<_>>().join(" ");
                }
                None
            }
        }
    }

    /// Writes down what has so far followed from the rules, so that an edit moves no state and keeps the start.
    fn pin(&self, spec: &mut MachineSpec) {
        spec.layout.clear();
        self.nodes.iter().for_each(|node| _ = put(node.name.clone(), node.at, spec));
        if let Some(start) = self.start().filter(|_| is_wildcard(&spec.start)) {
            spec.start.clone_from(&self.nodes[start].name);
        }
    }

    fn add_state(&self, at: Pos2, spec: &mut MachineSpec) -> String {
        let name = (1u32..).map(|number| number.to_string()).find(|name| self.find(name).is_none()).unwrap_or_default();
        if is_wildcard(&spec.start) {
            spec.start.clone_from(&name);
        }
        put(name.clone(), at, spec);
        name
    }

    /// The text of `next` for a rule of `from`.
    fn next(&self, from: usize, to: Target, spec: &mut MachineSpec) -> String {
        match to {
            Target::State(to) if to == from || self.is_stand_in(to) => String::new(),
            Target::State(to) => self.nodes[to].name.clone(),
            Target::NewState(at) => self.add_state(at, spec),
        }
    }

    pub fn may_rename(&self, node: usize, name: &str) -> bool {
        !is_wildcard(name) && self.find(name).is_none_or(|other| other == node)
    }

    fn rename(&self, node: usize, new: &str, spec: &mut MachineSpec) -> Item {
        let names = spec.rules.iter_mut().flat_map(|rule| [&mut rule.state, &mut rule.next]);
        for name in names.chain([&mut spec.start]).filter(|name| !is_wildcard(name) && self.find(name) == Some(node)) {
            new.clone_into(name);
        }
        spec.layout.remove(&self.nodes[node].name);
        put(new.to_owned(), self.nodes[node].at, spec)
    }

    fn remove(&self, item: &Item, spec: &mut MachineSpec) -> Option<Item> {
        let node = self.home(item)?;
        if let Item::Rule(rule) = *item {
            spec.rules.remove(rule);
            return Some(Item::State(self.nodes[node].name.clone()));
        }
        let mut links = self.links.iter();
        spec.rules.retain(|_| links.next().is_some_and(|link| link.from != node && link.to != node));
        spec.layout.remove(&self.nodes[node].name);
        if self.start() == Some(node) {
            let heir = (1..self.nodes.len()).find(|&heir| !self.is_stand_in(heir));
            spec.start = heir.map_or(String::new(), |heir| self.nodes[heir].name.clone());
        }
        None
    }

    /// A state's first rule fits everything. Once one does, a new one takes over a case that has no rule of its own.
    fn new_rule(&self, from: usize, vocabulary: &Vocabulary) -> Meaning {
        let own = self.links.iter().filter(|link| link.from == from).filter_map(|link| link.meaning.as_ref().ok());
        let is_taken = |wanted: &[Condition]| own.clone().any(|rule| rule.conditions == wanted);
        let cases = usual_conditions(vocabulary).into_iter().map(|condition| vec![condition]);
        let conditions = [Vec::new()].into_iter().chain(cases).find(|case| !is_taken(case)).unwrap_or_default();
        let action = match vocabulary.eyes().last().filter(|_| vocabulary.model.has_heads()) {
            Some(front) => Action::Move(Moves::of(&[front])),
            None => Action::Stack(StackAction::Keep),
        };
        let guess = vocabulary.symbols().next().unwrap_or(crate::predictor::table::Value::Seen(READER));
        Meaning { conditions, guess: Some(guess), action, next: None }
    }

    /// The index before which a rule of `from` with these `conditions` belongs: ahead of any wider rule and behind
    /// any narrower one, or else at `usual`. It is now at `own`, if it is in the table.
    fn turn_for(&self, from: usize, conditions: &[Condition], usual: usize, own: Option<usize>) -> usize {
        let rivals = || {
            let others = self.rivals(from).filter(move |&(rule, _)| Some(rule) != own);
            others.filter_map(|(rule, link)| Some((rule, link.from, &link.meaning.as_ref().ok()?.conditions[..])))
        };
        // Of two rules that ask the same, a state's own goes before one for every state.
        let is_ahead = |(one, one_from): (&[Condition], usize), (other, other_from): (&[Condition], usize)| {
            covers(other, one) && (!covers(one, other) || self.is_stand_in(other_from) && !self.is_stand_in(one_from))
        };
        let wider = rivals().find(|&(rule, of, other)| rule < usual && is_ahead((conditions, from), (other, of)));
        let narrower = rivals().rfind(|&(rule, of, other)| rule >= usual && is_ahead((other, of), (conditions, from)));
        wider.map(|(rule, ..)| rule).or(narrower.map(|(rule, ..)| rule + 1)).unwrap_or(usual)
    }
}

fn put(name: String, at: Pos2, spec: &mut MachineSpec) -> Item {
    spec.layout.insert(name.clone(), (at.x.round() as i32, at.y.round() as i32));
    Item::State(name)
}

fn shift(rule: usize, to: usize, spec: &mut MachineSpec) -> Item {
    let text = spec.rules.remove(rule);
    spec.rules.insert(to, text);
    Item::Rule(to)
}

/// After typing in the table: a state that is no longer named leaves the canvas, and a new name takes its place.
pub(super) fn follow_renaming(before: &MachineSpec, spec: &mut MachineSpec) {
    if spec.layout.is_empty() {
        return;
    }
    let [old, new] = [before, spec].map(|spec| named_states(spec).map(folded).collect::<BTreeSet<_>>());
    let is_gone = |name: &String| old.contains(&folded(name)) && !new.contains(&folded(name));
    let freed = spec.layout.extract_if(.., |name, _| is_gone(name)).last();
    let fresh = named_states(spec).find(|name| !old.contains(&folded(name))).map(str::to_owned);
    if let Some(((_, place), fresh)) = freed.zip(fresh) {
        spec.layout.entry(fresh).or_insert(place);
    }
}
