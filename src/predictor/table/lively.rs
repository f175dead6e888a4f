//! Random tables over `ab` that are worth testing: they make no illegal move, and seldom loop.

use super::tests::spec;
use super::{MachineSpec, Table};
use crate::automaton::Model;
use crate::predictor::Predictor;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ops::RangeInclusive;

/// Seeded choices.
pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn roll(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.0.next_u32() as usize % (range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.roll(1..=count) == 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.roll(0..=items.len() - 1)].clone()
    }
}

/// A table of up to five states and, if its model has them, of `heads` heads.
pub fn table(model: Model, heads: usize, dice: &mut Dice) -> Predictor {
    let states = dice.roll(1..=5);
    let heads: Vec<String> = (0..heads).filter(|_| model.has_heads()).map(|head| format!("h{head}")).collect();
    let mut rules = Vec::new();
    // Wholly random rules seldom walk far or count. So in half the tables most states are loops, which go on until the
    // stack ends or two heads meet.
    let has_loops = model != Model::Dfa && dice.one_in(2);
    for state in 0..states {
        let own = match (has_loops && !dice.one_in(3), model.has_heads()) {
            (true, true) => head_loop(model, &heads, dice),
            (true, false) => stack_loop(model, dice),
            (false, true) => head_rules(model, &heads, dice).into_iter().map(|rule| (rule, false)).collect(),
            (false, false) => stack_rules(model, dice).into_iter().map(|rule| (rule, false)).collect(),
        };
        for (rule, stays) in own {
            let next = match stays {
                true => state,
                false if has_loops && !dice.one_in(4) => (state + 1) % states,
                false => dice.roll(0..=states - 1),
            };
            rules.push(format!("q{state}|{rule}|q{next}"));
        }
    }
    let spec = MachineSpec { heads, ..spec(model, &rules.iter().map(String::as_str).collect::<Vec<_>>()) };
    Table::new(spec).unwrap().into_predictor()
}

/// The fields from `read` to `action` of one state's rules.
fn stack_rules(model: Model, dice: &mut Dice) -> Vec<String> {
    let reads = dice.pick(&[&["a", ""][..], &["a", ""], &[""]]);
    let stacks = if model == Model::Dfa { &[""] } else { dice.pick(&[&["bottom", "a", ""][..], &["bottom", ""]]) };
    let places = if model == Model::Stack { &["top", "inside"][..] } else { &[""] };
    let mut rules = Vec::new();
    for read in reads {
        for (&stack, &place) in stacks.iter().flat_map(|stack| places.iter().map(move |place| (stack, place))) {
            let mut actions = vec![""];
            actions.extend(if place == "inside" { &["up", "up"][..] } else { &["push a", "push b", "push read"] });
            actions.extend((stack != "bottom" && place != "inside").then_some("pop"));
            actions.extend(["down"; 2].into_iter().filter(|_| stack != "bottom" && model == Model::Stack));
            let (guess, action) = match model {
                Model::Dfa => (dice.pick(&["a", "b", "read"]), ""),
                _ => (dice.pick(&["a", "b", "read", "stack", "stack", "stay"]), dice.pick(&actions)),
            };
            rules.push(format!("{read}|{stack}|{place}|{guess}|{action}"));
        }
    }
    rules
}

/// Either a rule for every combination of symbols under up to four heads, or a few that compare two heads.
fn head_rules(model: Model, heads: &[String], dice: &mut Dice) -> Vec<String> {
    let one = dice.roll(0..=heads.len() - 1);
    let other = (one + dice.roll(1..=heads.len() - 1)) % heads.len();
    let (meet, agree) = (format!("h{one} = h{other}"), format!("[h{one}] = [h{other}]"));
    let senses = model == Model::Sensing && !dice.one_in(4);
    let mut cases = Vec::new();
    if dice.one_in(2) && heads.len() <= 4 {
        for bits in 0..1 << heads.len() {
            let read: Vec<&str> = (0..heads.len()).map(|head| ["a", "b"][bits >> head & 1]).collect();
            cases.extend((senses && read[one] == read[other]).then(|| format!("{}||{meet}", read.join(" "))));
            cases.push(format!("{}||", read.join(" ")));
        }
    } else {
        let sees = format!("[h{}] = a", dice.roll(0..=heads.len() - 1));
        let conditions = [senses.then_some(meet), dice.one_in(2).then_some(agree), dice.one_in(2).then_some(sees)];
        cases.extend(conditions.into_iter().flatten().map(|when| format!("||{when}")));
    }
    cases.push("||".to_owned());
    cases.into_iter().map(|case| format!("{case}|{}", head_deed(heads, dice))).collect()
}

/// A guess and an action.
fn head_deed(heads: &[String], dice: &mut Dice) -> String {
    let seen = format!("[{}]", dice.pick(heads));
    let moving =
        if dice.one_in(3) { 1 << dice.roll(0..=heads.len() - 1) } else { dice.roll(1..=(1 << heads.len()) - 1) };
    let names: Vec<&str> = (0..heads.len()).filter(|head| moving >> head & 1 == 1).map(|it| &*heads[it]).collect();
    let action = if dice.one_in(50) { String::new() } else { format!("move {}", names.join(" ")) };
    format!("{}|{action}", dice.pick(&["a", "b", &seen, &seen]))
}

/// A state's rules, each with whether it keeps the state.
fn head_loop(model: Model, heads: &[String], dice: &mut Dice) -> Vec<(String, bool)> {
    let one = dice.roll(0..=heads.len() - 1);
    let other = (one + dice.roll(1..=heads.len() - 1)) % heads.len();
    let turn = match model {
        Model::Sensing if !dice.one_in(4) => {
            let third = (0..heads.len()).find(|head| ![one, other].contains(head)).filter(|_| dice.one_in(2));
            let along = third.map_or(String::new(), |head| format!("h{head}"));
            format!("||h{one} != h{other}|{}|move h{one} {along}", dice.pick(&["a", "b", &format!("[h{one}]")]))
        }
        _ if dice.one_in(2) => format!("||[h{one}] = [h{other}]|{}", head_deed(heads, dice)),
        _ => format!("||[h{one}] = a|{}", head_deed(heads, dice)),
    };
    vec![(turn, true), (format!("|||{}", head_deed(heads, dice)), false)]
}

fn stack_loop(model: Model, dice: &mut Dice) -> Vec<(String, bool)> {
    let [turn, last] = [(); 2].map(|()| dice.pick(&["a", "b", "read", "stack", "stay"]));
    let push = dice.pick(&["push a", "push b", "push read", ""]);
    match model {
        Model::Stack if dice.one_in(2) => {
            vec![(format!("||inside|{turn}|up"), true), (format!("|||{last}|{push}"), false)]
        }
        Model::Stack => vec![(format!("|bottom||{last}|"), false), (format!("|||{turn}|down"), true)],
        _ if dice.one_in(2) => vec![(format!("|bottom||{last}|"), false), (format!("|||{turn}|pop"), true)],
        _ => vec![(format!("a|||{turn}|{push}"), true), (format!("|||{last}|"), false)],
    }
}
