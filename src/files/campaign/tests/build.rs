//! Levels that are won by making a machine.

use super::{Solution, Solutions, assert_each, goal, playable, solutions};
use crate::automaton::Model;
use crate::files::campaign::{Entry, named};
use crate::judge::Effort;
use crate::predictor::Predictor;
use crate::predictor::table::tests::spec;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::race::{Answer, Budget, Build, Challenge, Goal, Tool};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

const RANDOM_TABLES: usize = 400;

fn build_levels() -> impl Iterator<Item = (&'static Entry, &'static Build)> {
    playable().filter_map(|entry| match goal(&entry.level) {
        Goal::Build(build) => Some((entry, build)),
        _ => None,
    })
}

fn answer(build: &Build, predictor: &Predictor) -> Answer {
    // Far more than any solution needs, and little enough for thousands of attempts.
    Challenge::new(build, predictor).unwrap().finish(Effort::default().with_budget(20_000)).unwrap()
}

fn stars(build: &Build, predictor: &Predictor) -> u8 {
    answer(build, predictor).outcome().stars
}

fn tables(name: &str) -> [&'static MachineSpec; 2] {
    let Solutions { modest: Some(Solution::Table(modest)), best: Solution::Table(best) } = &solutions()[name] else {
        panic!("the solutions to `{name}` are not tables")
    };
    [modest, best]
}

fn machine(spec: &MachineSpec) -> Predictor {
    Table::new(spec.clone()).unwrap().into_predictor()
}

#[test]
fn the_draft_is_beaten_the_hints_win_and_three_stars_can_be_had() {
    assert_each(build_levels(), |Entry { name, .. }, build| {
        let draft = build.draft.as_ref().map(|draft| answer(build, draft));
        let [modest, best] = tables(name).map(|spec| answer(build, &machine(spec)).outcome());
        let holds = matches!(draft, None | Some(Answer::Beaten(_))) && modest.stars > 0 && best.stars == 3;
        (holds, format!("{:?}; {}; {}", draft.map(|it| it.outcome().summary), modest.summary, best.summary))
    });
}

fn uses(rule: &RuleSpec, tool: Tool) -> bool {
    match tool {
        Tool::GuessRead => rule.guess == "read" || rule.action == "push read",
        Tool::PushPop => rule.action.starts_with('p') || rule.guess == "stack" || !rule.stack.is_empty(),
        Tool::Wait => rule.guess == "stay",
        Tool::Walk => ["up", "down"].contains(&&*rule.action) || ["top", "inside"].contains(&&*rule.when),
        Tool::Compare => rule.when.matches('[').count() > 1 || rule.when.contains("stack"),
        Tool::Sense => rule.when.contains('=') && !rule.when.contains('[') && !rule.when.contains("stack"),
        Tool::EveryState => rule.state == "*",
    }
}

#[test]
fn drafts_and_solutions_are_small_and_need_only_the_tools_on_offer() {
    assert_each(build_levels(), |Entry { name, .. }, build| {
        let draft = build.draft.as_ref().map(|draft| draft.table().unwrap().spec());
        let rules = || tables(name).into_iter().chain(draft).flat_map(|spec| &spec.rules);
        let missing: Vec<_> =
            Tool::ALL.into_iter().filter(|&tool| !build.offers(tool) && rules().any(|rule| uses(rule, tool))).collect();
        let to_draw = tables(name)[1].rules.len().saturating_sub(draft.map_or(0, |draft| draft.rules.len()));
        let is_undescribed = draft.is_none_or(|draft| draft.about.is_empty());
        (missing.is_empty() && to_draw <= 7 && is_undescribed, format!("{to_draw} rules to draw, missing {missing:?}"))
    });
}

#[test]
fn every_machine_has_a_name_of_its_own() {
    let built_in = Predictor::built_in().iter().map(|predictor| predictor.name().to_lowercase());
    let mut names: BTreeSet<_> = built_in.collect();
    for entry in playable() {
        assert_eq!(entry.machine.is_some(), entry.level.mode() == "Build", "{}", entry.name);
        assert!(entry.machine.is_none_or(|name| names.insert(name.to_lowercase())), "{}", entry.name);
    }
}

#[test]
fn where_the_closing_promises_a_longer_word_the_adversary_has_one() {
    for (name, word) in [("one-size-up", "(aab)^w"), ("the-last-cell", "aaaa(b)^w")] {
        let Goal::Build(build) = goal(&named(name).unwrap().level) else { panic!("it is a Build level") };
        let Answer::Mastered { longer, .. } = answer(build, &machine(tables(name)[1])) else { panic!("it wins") };
        assert_eq!(longer.unwrap().word.to_string(), word);
    }
}

#[test]
fn the_invented_tortoise_and_hare_needs_no_limit_on_size() {
    let Goal::Build(build) = goal(&named("mind-the-gap").unwrap().level) else { panic!("it is a Build level") };
    let larger = Build { class: build.class.map(|(class, size)| (class, size + 3)), ..build.clone() };
    assert!(tables("mind-the-gap").iter().all(|spec| stars(&larger, &machine(spec)) > 0));
}

/// A table of the level's model within its one-star budget. Some of its rules may be doubled.
fn random_table(build: &Build, rng: &mut ChaCha8Rng) -> MachineSpec {
    let size = rng.random_range(1..=build.stars.0[0] as usize);
    let (states, heads) = match build.budget {
        Budget::States => (size, 2),
        Budget::Heads => (rng.random_range(1..=3), size),
        Budget::Rules => (rng.random_range(1..=size), 2),
    };
    let states: Vec<_> = (0..states).map(|state| format!("s{state}")).collect();
    let heads: Vec<_> = (0..heads).filter(|_| build.model.has_heads()).map(|head| format!("h{head}")).collect();
    let symbols: Vec<_> = build.alphabet.glyphs().iter().map(char::to_string).collect();
    let mut seen: Vec<_> = heads.iter().map(|head| format!("[{head}]")).collect();
    let mut actions: Vec<_> = heads.iter().map(|head| format!("move {head}")).collect();
    if build.model.has_heads() {
        actions.push(format!("move {}", heads.join(" ")));
    } else {
        seen.push("read".to_owned());
        actions.push("keep".to_owned());
    }
    if build.model.has_stack() {
        seen.push("stack".to_owned());
        actions.extend(symbols.iter().map(|symbol| format!("push {symbol}")));
        actions.extend(["push read", "pop"].map(str::to_owned));
    }
    let mut guesses = [symbols, seen.clone()].concat();
    let pairs = seen.iter().flat_map(|left| guesses.iter().filter(move |right| *right != left).map(move |r| (left, r)));
    let mut conditions: Vec<_> = pairs.map(|(left, right)| format!("{left} = {right}")).collect();
    guesses.extend(build.model.has_stack().then(|| "stay".to_owned()));
    match build.model {
        Model::Stack => {
            actions.extend(["up", "down"].map(str::to_owned));
            conditions.extend(["top", "inside", "stack = bottom"].map(str::to_owned));
        }
        Model::Sensing => conditions.extend(heads.windows(2).map(|pair| pair.join(" = "))),
        _ => {}
    }
    let conditional = if build.budget == Budget::Rules { size - states.len() } else { 2 * states.len() };
    let mut pick = |choices: &[String]| choices.choose(rng).unwrap().clone();
    // The last rule of each state has no condition.
    let rules = (0..conditional + states.len()).map(|index| {
        let (state, when) = match index.checked_sub(conditional) {
            Some(state) => (states[state].clone(), String::new()),
            None => (pick(&states), pick(&conditions)),
        };
        RuleSpec {
            state,
            when,
            guess: pick(&guesses),
            action: pick(&actions),
            next: pick(&states),
            ..RuleSpec::default()
        }
    });
    MachineSpec { heads, rules: rules.collect(), ..spec(build.model, &[]) }
}

/// Strikes out the rules that can never apply. Drawing afresh instead would favour tables too small to win.
fn without_doubled_rules(mut spec: MachineSpec) -> Predictor {
    loop {
        match Table::new(spec.clone()) {
            Ok(table) => return table.into_predictor(),
            Err(error) => drop(spec.rules.remove(error.rule.unwrap())),
        }
    }
}

#[test]
fn random_tables_rarely_win() {
    // The first only teaches drawing.
    assert_each(build_levels().skip(1), |_, build| {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let machines = (0..RANDOM_TABLES).map(|_| without_doubled_rules(random_table(build, &mut rng)));
        let rate = machines.filter(|machine| stars(build, machine) > 0).count() as f64 / RANDOM_TABLES as f64;
        let spare = 3.0 * (0.1 * 0.9 / RANDOM_TABLES as f64).sqrt();
        (rate + spare < 0.1, format!("random tables win {:.1}%", 100.0 * rate))
    });
}

/// Every machine with two heads and one rule, which must therefore fit whatever they see.
fn every_single_rule() -> Vec<MachineSpec> {
    let rules = ["a", "b", "c", "[t]", "[h]"]
        .map(|guess| ["", "move t", "move h", "move t h"].map(|action| format!("s||||{guess}|{action}")));
    rules.as_flattened().iter().map(|rule| spec(Model::MultiHead, &[rule])).collect()
}

#[test]
fn a_size_that_is_called_least_is_proved_so() {
    assert_each(build_levels().filter(|(_, build)| build.proved_least), |Entry { name, level, .. }, build| {
        if (build.model, build.budget) == (Model::Dfa, Budget::States) {
            let solved = level.solve(Effort::default()).unwrap();
            return (solved.is_proved() && solved.best() == build.stars.0[2], format!("{} states", solved.best()));
        }
        let smaller = match (build.model, build.budget, build.stars.0[2]) {
            (_, _, 1) => Vec::new(),
            (Model::MultiHead, Budget::Rules, 2) if build.heads.len() == 2 => every_single_rule(),
            _ => panic!("nothing proves the size in `{name}` least"),
        };
        let all_beaten = smaller.iter().all(|spec| matches!(answer(build, &machine(spec)), Answer::Beaten(_)));
        (all_beaten, format!("{} smaller machines", smaller.len()))
    });
}
