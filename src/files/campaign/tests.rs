//! Every level is played: to win, lazily and at random.

use super::{Entry, all, levels, named};
use crate::automaton::Model;
use crate::emitter::EmitterKind;
use crate::files::Level;
use crate::files::ron_text::RonText;
use crate::judge::{self, DEFAULT_BUDGET, Effort, Progress, Verdict};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::race::{Aim, Budget, Build, Compose, Goal, Live, Race, Setup};
use crate::word::{Alphabet, Census, Class, Symbol, Word};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Arc, LazyLock};

/// Random attempts at a level whose attempts are too many to list.
const TRIES: u64 = 2000;
/// Seeds over which a level with fresh coins is played.
const SEEDS: u64 = 400;

#[derive(Deserialize)]
pub struct Solutions {
    modest: Solution,
    pub best: Solution,
}

#[derive(Deserialize)]
pub enum Solution {
    /// One key a round.
    Keys(String),
    /// Against `shannon`: do the same thing twice in a situation, then the other.
    Bait,
    /// Up to this many matches, each one like the last but for the first round that was lost.
    Rematches(usize),
    Word(String),
    Table(MachineSpec),
    /// A built-in predictor.
    Pick(String),
}

pub fn solutions() -> &'static BTreeMap<String, Solutions> {
    static ALL: LazyLock<BTreeMap<String, Solutions>> = LazyLock::new(|| {
        let source = include_str!("../../../tests/data/solutions.ron");
        RonText::new(source, Path::new("solutions.ron")).and_then(|ron| ron.parse()).unwrap_or_else(|e| panic!("{e}"))
    });
    &ALL
}

fn effort(budget: u64) -> Effort<'static> {
    static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::default);
    Effort::new(budget, &PROGRESS)
}

fn goal(level: &Level) -> &Goal {
    level.goal.as_ref().unwrap()
}

fn alphabet(level: &Level) -> Alphabet {
    level.setup.alphabet().unwrap()
}

fn live_levels() -> impl Iterator<Item = &'static Entry> {
    levels().filter(|entry| matches!(goal(&entry.level), Goal::Live(_)))
}

fn compose_levels() -> impl Iterator<Item = (&'static Entry, &'static Compose)> {
    levels().filter_map(|entry| match goal(&entry.level) {
        Goal::Compose(compose) => Some((entry, compose)),
        _ => None,
    })
}

fn build_levels() -> impl Iterator<Item = (&'static Entry, &'static Build)> {
    levels().filter_map(|entry| match goal(&entry.level) {
        Goal::Build(build) => Some((entry, build)),
        _ => None,
    })
}

/// Plays a live level to its end, choosing each key from the rounds so far. `seed` is used as the
/// window uses it: only if the level states none.
fn play(level: &Level, seed: u64, mut key: impl FnMut(&Race) -> Symbol) -> (u8, Race) {
    let Goal::Live(live) = goal(level) else { panic!("`{}` is not played live", level.title()) };
    let setup = Setup { seed: level.file.seed.unwrap_or(seed), ..level.setup.clone() };
    let mut race = Race::new(Arc::new(setup.prepare(effort(DEFAULT_BUDGET)).unwrap())).unwrap();
    loop {
        if let Some(outcome) = live.outcome(&race) {
            return (outcome.stars, race);
        }
        race.play(key(&race));
    }
}

fn other(symbol: Symbol) -> Symbol {
    if symbol == Symbol::FIRST { Symbol::SECOND } else { Symbol::FIRST }
}

/// The key that the hints against `shannon` call for, from nothing but the rounds on the screen.
fn bait(race: &Race) -> Symbol {
    let (tape, now) = (race.tape(), race.round());
    if now < 2 {
        return Symbol::FIRST;
    }
    let won = |round: usize| race.guesses(0)[round].symbol() != tape[round];
    let changed = |round: usize| tape[round] != tape[round - 1];
    let before = |round: usize| (won(round - 2), changed(round - 1), won(round - 1));
    let mut habits = (2..now).rev().filter(|&round| before(round) == before(now)).map(changed);
    let change = match (habits.next(), habits.next()) {
        (Some(last), earlier) => last != (earlier == Some(last)),
        (None, _) => false,
    };
    if change { other(tape[now - 1]) } else { tape[now - 1] }
}

/// The most stars in `matches` attempts that start from `keys`, each mending the first hit of the one before.
fn rematch(level: &Level, mut keys: Vec<Symbol>, matches: usize) -> u8 {
    let attempt = |_| {
        let (stars, race) = play(level, 0, |race| keys[race.round()]);
        if let Some(hit) = race.guesses(0).iter().zip(&keys).position(|(guess, &key)| guess.symbol() == key) {
            keys[hit] = other(keys[hit]);
        }
        stars
    };
    (0..matches).map(attempt).max().unwrap()
}

fn compose_stars(level: &Level, compose: &Compose, word: &Word) -> u8 {
    compose.attempt(&level.setup, word, effort(DEFAULT_BUDGET)).unwrap().stars
}

fn build_stars(build: &Build, predictor: &Predictor) -> u8 {
    // Far more than any solution needs, and little enough for thousands of attempts.
    build.attempt(predictor, effort(20_000)).unwrap().1.stars
}

fn stars(level: &Level, solution: &Solution, seed: u64) -> u8 {
    let rounds = level.setup.length.unwrap_or(0) as usize;
    match (solution, goal(level)) {
        (Solution::Keys(keys), _) => {
            let keys = alphabet(level).read(keys).unwrap();
            assert_eq!(keys.len(), rounds, "keys for `{}`", level.title());
            play(level, seed, |race| keys[race.round()]).0
        }
        (Solution::Bait, _) => play(level, seed, bait).0,
        (Solution::Rematches(matches), _) => rematch(level, vec![Symbol::FIRST; rounds], *matches),
        (Solution::Word(word), Goal::Compose(compose)) => compose_stars(level, compose, &word.parse().unwrap()),
        (Solution::Table(spec), Goal::Build(build)) => {
            assert!(spec.rules.len() <= 8, "`{}` takes too many rules", level.title());
            build_stars(build, &Table::new(spec.clone()).unwrap().into_predictor())
        }
        (Solution::Pick(name), Goal::Build(build)) => build_stars(build, &Predictor::named(name).unwrap()),
        _ => panic!("the solution to `{}` is of the wrong kind", level.title()),
    }
}

/// Whether the level's opponent guesses differently from one attempt to the next.
fn has_fresh_coins(level: &Level) -> bool {
    let guesses = |seed| play(level, seed, |race| Symbol::nth(race.round() / 3 % 2)).1.guesses(0).to_vec();
    matches!(goal(level), Goal::Live(_)) && (1..8).any(|seed| guesses(seed) != guesses(0))
}

/// Asserts a rate under one in ten, with three standard errors to spare.
fn assert_rare(name: &str, wins: usize) {
    let rate = wins as f64 / TRIES as f64;
    println!("{name}: random play wins {:.1}%", 100.0 * rate);
    assert!(rate + 3.0 * (0.1 * 0.9 / TRIES as f64).sqrt() < 0.1, "{name}: {wins} of {TRIES} random tries win");
}

#[test]
fn every_file_is_listed_and_found_by_name_and_title() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/levels")).unwrap();
    let mut files: Vec<_> = folder.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    let mut listed: Vec<_> = all().iter().map(|entry| format!("{}.ron", entry.name)).collect();
    files.sort();
    listed.sort();
    assert_eq!(listed, files);
    for Entry { name, level } in all() {
        assert_eq!([named(name).unwrap().name, named(level.title()).unwrap().name], [*name; 2]);
    }
}

#[test]
fn seven_short_chapters_use_every_way_to_play() {
    let chapters: Vec<_> = levels().map(|entry| entry.level.file.chapter.as_deref().unwrap()).collect();
    assert!((26..=30).contains(&chapters.len()));
    assert_eq!(chapters.iter().collect::<BTreeSet<_>>().len(), 7);
    assert_eq!(chapters.chunk_by(|one, next| one == next).count(), 7);
    assert!(chapters.chunk_by(|one, next| one == next).all(|chapter| chapter.len() <= 5));
    for mode in ["Duel", "Compose", "Build", "Predict"] {
        assert!(levels().filter(|entry| entry.level.mode() == mode).count() >= 4, "{mode}");
    }
    for aim in [Aim::Delay, Aim::Escape, Aim::Sneak] {
        assert!(compose_levels().any(|(_, compose)| compose.aim == aim), "{aim:?}");
    }
    assert!(levels().any(|entry| matches!(goal(&entry.level), Goal::Live(Live::Misses(_)))));
    assert!(levels().any(|entry| matches!(goal(&entry.level), Goal::Live(Live::Streak(_)))));
    for Entry { name, level } in live_levels() {
        assert!((12..=60).contains(&level.setup.length.unwrap()) && !level.setup.predictors.is_empty(), "{name}");
    }
}

#[test]
fn each_cell_of_the_table_is_earned_once_by_a_level_with_that_model() {
    for cell in Model::ALL.into_iter().flat_map(|model| Class::ALL.map(|class| (model, class))) {
        let earners: Vec<_> = levels().filter(|entry| entry.level.file.earns.contains(&cell)).collect();
        assert_eq!(earners.len(), 1, "{cell:?}");
        let model = match goal(&earners[0].level) {
            Goal::Build(build) => Some(build.model),
            _ => earners[0].level.setup.predictors[0].model(),
        };
        assert_eq!(model, Some(cell.0), "{}", earners[0].name);
    }
}

#[test]
fn texts_and_diagrams_fit_the_window() {
    for Entry { name, level } in all() {
        let fits = |text: &str, most| assert!((1..=most).contains(&text.chars().count()), "{name}: {text}");
        let (file, briefing) = (&level.file, level.file.briefing.as_deref().unwrap());
        fits(&file.title, 22);
        fits(briefing, 260);
        assert!((2..=3).contains(&briefing.matches(['.', '?', '!']).count()), "{name}: sentences");
        if let Some(chapter) = &file.chapter {
            fits(chapter, 20);
            fits(file.closing.as_deref().unwrap(), 220);
            assert!((2..=3).contains(&file.hints.len()), "{name}: hints");
            file.hints.iter().for_each(|hint| fits(hint, 160));
        }
        for spec in &file.machines {
            let table = Table::new(spec.clone()).unwrap();
            fits(&spec.about, 100);
            assert!(table.states().len() <= 6, "{name}: states");
            table.states().iter().for_each(|state| fits(state, 10));
        }
    }
}

#[test]
fn the_showpieces_run_with_nobody_at_the_keyboard() {
    let showpieces: Vec<_> = all().iter().filter(|entry| entry.level.file.chapter.is_none()).collect();
    assert!((4..=5).contains(&showpieces.len()));
    for Entry { name, level } in showpieces {
        let mut race = Race::new(Arc::new(level.setup.clone().prepare(effort(DEFAULT_BUDGET)).unwrap())).unwrap();
        race.advance(race.length());
        assert!(level.goal.is_none() && race.is_over(), "{name}");
    }
}

#[test]
fn every_level_has_a_modest_solution_and_one_with_three_stars() {
    assert!(solutions().keys().eq(levels().map(|entry| entry.name).collect::<BTreeSet<_>>()));
    let results = levels().filter(|entry| !has_fresh_coins(&entry.level)).map(|Entry { name, level }| {
        let Solutions { modest, best } = &solutions()[*name];
        (name, stars(level, modest, 0), stars(level, best, 0))
    });
    let results: Vec<_> = results.inspect(|result| println!("{result:?}")).collect();
    let failed: Vec<_> = results.iter().filter(|&&(_, modest, best)| modest == 0 || best < 3).collect();
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn against_fresh_coins_the_hints_usually_win_and_sometimes_win_three_stars() {
    let tossing: Vec<_> = levels().filter(|entry| has_fresh_coins(&entry.level)).collect();
    assert!(!tossing.is_empty());
    for Entry { name, level } in tossing {
        let Solutions { modest, best } = &solutions()[*name];
        let rate = |solution, mark| {
            (0..SEEDS).filter(|&seed| stars(level, solution, seed) >= mark).count() as f64 / SEEDS as f64
        };
        let (one, three) = (rate(modest, 1), rate(best, 3));
        println!("{name}: the hints win a star {:.0}%, three {:.0}%", 100.0 * one, 100.0 * three);
        assert!(one > 0.7 && three > 0.05, "{name}: {one}, {three}");
    }
}

#[test]
fn the_mind_reader_is_learnt_in_a_few_rematches_from_any_first_try() {
    let (level, mut rng) = (&named("the-mind-reader").unwrap().level, ChaCha8Rng::seed_from_u64(1));
    let rounds = level.setup.length.unwrap() as usize;
    let mut first_try = || (0..rounds).map(|_| Symbol::nth(rng.random_range(0..2))).collect();
    let quick = (0..200).filter(|_| rematch(level, first_try(), 6) > 0).count();
    println!("the-mind-reader: {quick} of 200 first tries lead to a star within six matches");
    assert!(quick > 140, "{quick}");
    assert!((0..20).all(|_| rematch(level, first_try(), rounds + 1) == 3));
}

#[test]
fn no_draft_wins_a_star() {
    for (Entry { name, level }, compose) in compose_levels() {
        assert_eq!(compose_stars(level, compose, &compose.draft.parse().unwrap()), 0, "{name}");
    }
    for (Entry { name, .. }, build) in build_levels() {
        assert_eq!(build_stars(build, build.draft.as_ref().unwrap()), 0, "{name}");
    }
}

#[test]
fn a_built_in_machine_wins_only_where_picking_it_is_the_puzzle() {
    for (Entry { name, .. }, build) in build_levels() {
        for predictor in Predictor::built_in().iter().filter(|predictor| build.admit(predictor).is_ok()) {
            let is_meant = matches!(&solutions()[*name].best, Solution::Pick(pick) if pick == predictor.name());
            assert_eq!(build_stars(build, predictor) > 0, is_meant, "{name}: {}", predictor.name());
        }
    }
}

#[test]
fn three_stars_in_compose_is_the_optimum_and_few_words_win_any() {
    for (Entry { name, level }, compose) in compose_levels() {
        let (alphabet, opponent) = (alphabet(level), &level.setup.predictors[0]);
        let census = Census::new(compose.class, compose.size, alphabet.size()).unwrap();
        let words = || (0..census.count()).map(|number| Word::new(census.word(number), &alphabet));
        let misses_if_it_escapes = |word| {
            let setup =
                Setup { emitter: EmitterKind::Word(word), predictors: vec![opponent.clone()], ..level.setup.clone() };
            let report = setup.prepare(effort(DEFAULT_BUDGET)).unwrap().run(effort(DEFAULT_BUDGET)).unwrap();
            let verdict = report.standings[0].judgement.verdict();
            assert_ne!(verdict, Verdict::Undecided, "{name}");
            verdict.is_defeat().then(|| report.standings[0].score.misses())
        };
        let optimum = match compose.aim {
            Aim::Escape => words().filter_map(misses_if_it_escapes).max(),
            Aim::Sneak => words().filter_map(misses_if_it_escapes).min(),
            Aim::Delay => {
                let worst = judge::worst(&opponent.start(&alphabet, 0).unwrap(), &census, effort(DEFAULT_BUDGET));
                assert_eq!(worst.decided, census.count(), "{name}");
                let Verdict::Mastered { from, misses } = worst.found.unwrap().1.verdict() else {
                    panic!("{name}: a word escapes")
                };
                assert!(from.0 < level.setup.length.unwrap(), "{name}: the race ends before round {from}");
                Some(misses)
            }
        };
        assert_eq!(optimum, Some(compose.stars.0[2]), "{name}");
        let wins = words().filter(|word| compose_stars(level, compose, word) > 0).count() as u64;
        println!("{name}: random play wins {:.1}%", 100.0 * wins as f64 / census.count() as f64);
        assert!(10 * wins < census.count(), "{name}: {wins} of {} words win", census.count());
    }
}

#[test]
fn past_the_first_level_random_keys_rarely_win() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for Entry { name, level } in live_levels().skip(1) {
        let symbols = alphabet(level).size();
        let wins = (0..TRIES).filter(|&seed| play(level, seed, |_| Symbol::nth(rng.random_range(0..symbols))).0 > 0);
        assert_rare(name, wins.count());
    }
}

#[test]
fn past_the_first_level_no_lazy_habit_wins() {
    fn last(race: &Race) -> Symbol {
        race.tape().last().copied().unwrap_or(Symbol::FIRST)
    }
    let habits: [fn(&Race) -> Symbol; 6] = [
        |_| Symbol::FIRST,
        |_| Symbol::SECOND,
        |race| Symbol::nth(race.round() % 2),
        |race| Symbol::nth(1 - race.round() % 2),
        last,
        |race| other(last(race)),
    ];
    for Entry { name, level } in live_levels().skip(1) {
        for (index, habit) in habits.into_iter().enumerate() {
            assert_eq!(play(level, 0, habit).0, 0, "{name}: habit {index}");
        }
    }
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
    let symbols: Vec<_> = build.words[0].alphabet().glyphs().iter().map(char::to_string).collect();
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
    MachineSpec {
        model: build.model,
        heads,
        rules: rules.collect(),
        ..build.draft.as_ref().unwrap().table().unwrap().spec().clone()
    }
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
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (Entry { name, .. }, build) in build_levels() {
        let machines = (0..TRIES).map(|_| without_doubled_rules(random_table(build, &mut rng)));
        assert_rare(name, machines.filter(|machine| build_stars(build, machine) > 0).count());
    }
}

#[test]
fn no_dfa_with_two_states_keeps_the_clockwork() {
    let Goal::Build(build) = goal(&named("clockwork").unwrap().level) else { panic!("it is a Build level") };
    assert_eq!(build.stars.0[2], 3);
    let cases = [("p", "start"), ("p", "a"), ("p", "b"), ("q", "a"), ("q", "b")];
    for choices in 0..1 << (2 * cases.len()) {
        let rules = cases.iter().enumerate().map(|(case, &(state, read))| RuleSpec {
            state: state.to_owned(),
            read: read.to_owned(),
            guess: ["a", "b"][choices >> (2 * case) & 1].to_owned(),
            next: ["p", "q"][choices >> (2 * case + 1) & 1].to_owned(),
            ..RuleSpec::default()
        });
        let spec =
            MachineSpec { rules: rules.collect(), ..build.draft.as_ref().unwrap().table().unwrap().spec().clone() };
        let (judgements, _) = build.attempt(&Table::new(spec).unwrap().into_predictor(), effort(1000)).unwrap();
        assert_eq!(judgements[0].verdict(), Verdict::Never, "table {choices}");
    }
}
