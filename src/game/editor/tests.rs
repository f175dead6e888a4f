use super::choices::{self, Choice};
use super::edits::{Edit, Target, follow_renaming};
use super::empty_machine;
use crate::automaton::Model;
use crate::game::diagram::{Drawing, Item, Meaning, READER, Vocabulary, covers};
use crate::game::prelude::*;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::race::Tool;
use crate::word::Alphabet;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn vocabulary(spec: &MachineSpec) -> Vocabulary {
    Vocabulary::new(spec, Alphabet::default(), &Tool::ALL)
}

fn drawn(spec: &MachineSpec) -> Drawing {
    Drawing::new(spec, &vocabulary(spec), vec2(900.0, 500.0)).unwrap()
}

fn apply(spec: &mut MachineSpec, edit: Edit) -> Option<Item> {
    let vocabulary = vocabulary(spec);
    drawn(spec).apply(edit, spec, &vocabulary)
}

fn machine(model: Model, rules: &str) -> MachineSpec {
    let rules: Vec<RuleSpec> = ron::from_str(rules).unwrap();
    MachineSpec { rules, ..empty_machine("test", model) }
}

#[test]
fn every_chip_writes_a_rule_that_means_what_the_chip_says() {
    let mut rng = ChaCha8Rng::seed_from_u64(9);
    for model in Model::ALL {
        let mut spec = empty_machine("test", model);
        apply(&mut spec, Edit::AddState(Pos2::ZERO));
        apply(&mut spec, Edit::AddRule { from: 0, to: Target::State(0) });
        for _ in 0..200 {
            let now = drawn(&spec).links.remove(0).meaning.unwrap();
            let vocabulary = vocabulary(&spec);
            let sentence = choices::sentence(&now, drawn(&spec).standing(0), &vocabulary);
            let mut part = sentence[rng.random_range(0..sentence.len())].0;
            let wanted = loop {
                let mut choices = choices::choices(part, &now, &vocabulary, &['X', '*', '=']);
                assert!(choices.len() <= 10, "{part:?} has too many choices");
                match choices.swap_remove(rng.random_range(0..choices.len())).2 {
                    Choice::Reword(meaning) => break meaning,
                    Choice::Open(other) => part = other,
                }
            };
            apply(&mut spec, Edit::Reword { rule: 0, meaning: wanted.clone() });
            let got = drawn(&spec).links.remove(0).meaning.unwrap();
            let is_alike = covers(&got.conditions, &wanted.conditions) && covers(&wanted.conditions, &got.conditions);
            assert!(is_alike && (got.guess, got.action) == (wanted.guess, wanted.action), "{:?}", spec.rules);
        }
    }
}

#[test]
fn moving_a_state_changes_no_rule_and_keeps_the_start() {
    for table in Predictor::built_in().iter().filter_map(Predictor::table) {
        let mut spec = table.spec().clone();
        apply(&mut spec, Edit::MoveState(0, pos2(-40.0, 60.0)));
        assert_eq!(spec.rules, table.spec().rules);
        assert_eq!(Table::new(spec.clone()).unwrap().states(), table.states());
        assert_eq!(drawn(&spec).nodes[0].at, pos2(-40.0, 60.0));
    }
}

#[test]
fn a_chip_rewrites_only_its_own_part_of_a_rule() {
    let odd = r#"[
        (state: " Go ", read: "* first", when: "[front]≠[back] AND back != front", guess: "SECOND", action: "move front,back"),
        (state: "*", read: "no such thing", next: "GO"),
    ]"#;
    let mut spec = machine(Model::Sensing, odd);
    let (before, drawing) = (spec.rules.clone(), drawn(&spec));
    assert_eq!(drawing.nodes.iter().map(|node| node.name.as_str()).collect::<Vec<_>>(), ["Go", "*"]);
    assert!(drawing.links[1].meaning.is_err());
    let meaning = Meaning { guess: vocabulary(&spec).symbols().next(), ..drawing.links[0].meaning.clone().unwrap() };
    apply(&mut spec, Edit::Reword { rule: 0, meaning });
    assert_eq!(spec.rules, [RuleSpec { guess: "a".to_owned(), ..before[0].clone() }, before[1].clone()]);
}

#[test]
fn a_narrower_rule_goes_ahead_of_a_wider_one() {
    let mut spec = machine(Model::Dfa, r#"[(state: "p", guess: "a"), (state: "q", guess: "b")]"#);
    assert_eq!(apply(&mut spec, Edit::AddRule { from: 0, to: Target::State(1) }), Some(Item::Rule(0)));
    assert_eq!((&*spec.rules[0].read, &*spec.rules[0].next), ("a", "q"));
    Table::new(spec.clone()).unwrap();

    apply(&mut spec, Edit::Remove(Item::Rule(1)));
    apply(&mut spec, Edit::AddRule { from: 0, to: Target::State(0) });
    let meanings: Vec<Meaning> = drawn(&spec).links.into_iter().map(|link| link.meaning.unwrap()).collect();
    apply(&mut spec, Edit::Reword { rule: 1, meaning: meanings[0].clone() });
    assert_eq!(apply(&mut spec, Edit::Reword { rule: 0, meaning: meanings[1].clone() }), Some(Item::Rule(1)));
    Table::new(spec).unwrap();
}

#[test]
fn a_state_takes_its_arrows_with_it_and_its_name_follows_it() {
    let mut spec =
        machine(Model::Dfa, r#"[(state: "p", next: "q"), (state: "q", next: "R"), (state: "r", next: "p")]"#);
    apply(&mut spec, Edit::Rename(2, "last".to_owned()));
    assert_eq!((&*spec.rules[1].next, &*spec.rules[2].state), ("last", "last"));
    apply(&mut spec, Edit::Remove(Item::State("p".to_owned())));
    assert_eq!((&*spec.start, spec.rules.len()), ("q", 1));
    assert_eq!(spec.layout.keys().collect::<Vec<_>>(), ["last", "q"]);

    let before = spec.clone();
    spec.rules[0].next = "typed".to_owned();
    follow_renaming(&before, &mut spec);
    assert_eq!((spec.layout.len(), spec.layout["typed"]), (2, before.layout["last"]));
}

#[test]
fn every_gap_and_every_unused_rule_is_found() {
    let rules =
        r#"[(state: "p", read: "start", next: "q"), (state: "q", read: "a", next: "r"), (state: "q", read: "a")]"#;
    let table = Table::draft(machine(Model::Dfa, rules)).unwrap();
    let gaps = table.gaps(&Alphabet::default()).unwrap();
    let on_b = crate::predictor::table::Question::Same(READER, vocabulary(table.spec()).symbols().last().unwrap());
    assert_eq!(
        gaps.iter().map(|gap| (gap.state, &gap.answers[..])).collect::<Vec<_>>(),
        [(1, &[(on_b, true)][..]), (2, &[])]
    );
    assert_eq!(table.unused_rules(), Ok(vec![2]));
}
