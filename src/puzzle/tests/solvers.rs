//! Each solver, held against brute force on seeded levels.

use super::{level, plain};
use crate::files::{Document, Level, Roster};
use crate::judge::{Effort, Progress};
use crate::predictor::Predictor;
use crate::puzzle::{Solution, SolveError};
use crate::race::{Aim, Call, Challenge, Goal, Tile};
use crate::word::{Census, Word};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::path::Path;

const NO_COINS: [&str; 11] =
    ["echo", "contrary", "habit", "waltz", "tally", "mirror", "ruler", "staircase", "stack", "tortoise-hare", "suffix"];

fn solved(level: &Level) -> Solution {
    level.solve(Effort::default()).unwrap()
}

fn letters(rng: &mut ChaCha8Rng, lengths: std::ops::Range<usize>, alphabet: &str) -> String {
    (0..rng.random_range(lengths)).map(|_| *alphabet.as_bytes().choose(rng).unwrap() as char).collect()
}

/// The stars that the judge gives a solution to a Build level, and its size.
pub fn judged(level: &Level, solution: &Solution) -> (u8, u64) {
    let Ok(Document::Machine(machine)) = Document::parse(solution.text(), Path::new(""), &Roster::default()) else {
        panic!("no machine: {}", solution.text())
    };
    let Some(Goal::Build(build)) = &level.goal else { panic!("no Build level") };
    let answer = Challenge::new(build, &machine).unwrap().finish(Effort::default()).unwrap();
    (answer.outcome().stars, build.admit(&machine).unwrap())
}

#[test]
fn a_crowds_best_is_that_of_all_tapes() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for _ in 0..60 {
        let (count, (alphabet, rounds)) = (rng.random_range(2..=3), *[("ab", 9), ("abc", 5)].choose(rng).unwrap());
        let names: Vec<_> = NO_COINS.sample(rng, count).collect();
        let level = level(&format!(
            "alphabet: {alphabet:?}, predictors: {names:?}, length: {rounds}, goal: Sweeps(stars: [1, 1, 1])"
        ));
        let score = |tape: &[_]| plain::count(&plain::sweeps(&level, tape));
        let best = plain::lists(alphabet.len(), rounds).map(|tape| score(&plain::symbols(&tape))).max();
        let solution = solved(&level);
        let own = score(&level.setup.alphabet().unwrap().read(solution.text()).unwrap());
        assert_eq!((Some(solution.best()), Some(own), solution.is_proved()), (best, best, true), "{names:?}");
    }
}

#[test]
fn a_crowd_too_large_for_the_budget_gets_its_best_so_far() {
    let crowd = |names: &str| level(&format!("predictors: [{names}], length: 60, goal: Sweeps(stars: [1, 2, 3])"));
    let (with_eyes, progress) = (crowd(r#""tortoise-hare", "contrary", "habit""#), Progress::default());
    let solution = with_eyes.solve(Effort::new(1_000, &progress)).unwrap();
    let tape = with_eyes.setup.alphabet().unwrap().read(solution.text()).unwrap();
    assert_eq!((solution.is_proved(), solution.best()), (false, plain::count(&plain::sweeps(&with_eyes, &tape))));
    assert!(crowd(r#""waltz", "contrary", "habit""#).solve(Effort::new(1_000, &progress)).unwrap().is_proved());
}

#[test]
fn a_duels_best_is_that_of_all_tapes() {
    for name in NO_COINS {
        let level = level(&format!("predictors: [{name:?}], length: 8, goal: Misses(stars: [1, 2, 3])"));
        let score = |tape: &[_]| plain::count(&plain::sweeps(&level, tape));
        let (solution, best) = (solved(&level), plain::lists(2, 8).map(|tape| score(&plain::symbols(&tape))).max());
        let own = score(&level.setup.alphabet().unwrap().read(solution.text()).unwrap());
        assert_eq!((Some(solution.best()), Some(own), solution.is_proved()), (best, best, true), "{name}");
    }
    let with_dice =
        |goal| solved(&level(&format!("predictors: [\"habit\"], length: 12, twists: (dice: 3), goal: {goal}")));
    assert_eq!(["Misses(stars: [1, 2, 3])", "Streak(stars: [3, 2, 1])"].map(|goal| with_dice(goal).best()), [9, 1]);
    let against_coins = level("predictors: [\"shannon\"], goal: Misses(stars: [1, 2, 3])");
    assert_eq!(against_coins.solve(Effort::default()), Err(SolveError::TossesCoins("shannon".to_owned())));
}

#[test]
fn a_predictor_that_is_said_to_toss_no_coins_ignores_its_seed() {
    let (rng, alphabet) = (&mut ChaCha8Rng::seed_from_u64(2), Default::default());
    let tape = plain::symbols(&(0..200).map(|_| rng.random_range(0..2)).collect::<Vec<_>>());
    for predictor in Predictor::built_in() {
        let guesses = |seed| {
            let mut player = predictor.start(&alphabet, seed).unwrap();
            tape.iter().map(|_| player.next_guess(&tape)).collect::<Vec<_>>()
        };
        assert_eq!(guesses(1) != guesses(2), predictor.tosses_coins(), "{predictor:?}");
    }
}

#[test]
fn a_calls_best_is_that_of_all_rules() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for round in 0..90 {
        let alphabet = ["ab", "ab", "abc"][round / 3 % 3];
        let [x, y, z] = [0..2, 1..3, 1..3].map(|lengths| letters(rng, lengths, alphabet));
        let (emitter, tiles) = match round % 3 {
            0 => (format!("Word(\"{x}({y}{z})^w\")"), &Tile::ALL[..1 + round % 2]),
            1 => (format!("Word(\"{x}[({y})^n {z}]\")"), &Tile::ALL[..2 + round % 2]),
            _ if alphabet == "ab" => (format!("Morphism([\"a -> a{y}\", \"b -> {z}\"])"), &Tile::ALL[..]),
            _ => (format!("Morphism([\"a -> a{y}\", \"b -> {z}\", \"c -> a\"])"), &Tile::ALL[..]),
        };
        let goal = format!("Call(shown: 0, stars: [9, 9, 9], tiles: {tiles:?})");
        let level = level(&format!("alphabet: {alphabet:?}, emitter: {emitter}, goal: {goal}"));
        let hidden = Call::hidden(&level.setup).unwrap();
        let (size, letters) = (hidden.written_size(), alphabet.len());
        let (simplest, longest) =
            plain::rivals(&hidden.formula().unwrap(), plain::all_patterns(size, letters), size, letters, tiles);
        let (solution, best) = (solved(&level), longest[..=simplest].iter().max().unwrap() + 1);
        assert_eq!((solution.best(), solution.is_proved()), (best as u64, true), "{emitter}");
        let called: crate::word::AnyWord = solution.text().parse().unwrap();
        assert_eq!(called.over(hidden.alphabet()).unwrap().take(500), hidden.take(500), "{emitter}");
    }
}

#[test]
fn a_composed_words_best_is_that_of_all_words() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let mut impossible = 0;
    for round in 0..45 {
        let (name, aim) = (NO_COINS[..10].choose(rng).unwrap(), ["Delay", "Escape", "Sneak"][round % 3]);
        let class = ["Periodic", "UltimatelyPeriodic", "Multilinear"].choose(rng).unwrap();
        let goal = format!("Compose(aim: {aim}, class: {class}, size: 3, stars: [0, 0, 0])");
        let level = level(&format!("predictors: [{name:?}], length: 20, goal: {goal}"));
        let Some(Goal::Compose(goal)) = &level.goal else { panic!() };
        let (census, alphabet) = (Census::new(goal.class, 3, 2).unwrap(), level.setup.alphabet().unwrap());
        let merit = |word: &Word| {
            let verdict = crate::judge(&level.setup.predictors[0], word, 100_000).unwrap().verdict();
            let misses = plain::count(&plain::sweeps(&level, &word.take(20)));
            match (verdict, goal.aim) {
                (crate::Verdict::Mastered { misses, .. }, Aim::Delay) => Some((misses, misses)),
                _ if !verdict.is_defeat() => None,
                (_, Aim::Delay) => Some((u64::MAX, misses)),
                (_, Aim::Escape) => Some((misses, misses)),
                (_, Aim::Sneak) => Some((20 - misses, misses)),
            }
        };
        let best = (0..census.count()).filter_map(|number| merit(&Word::new(census.word(number), &alphabet))).max();
        match (level.solve(Effort::default()), best) {
            (Ok(solution), Some((best, _))) => {
                let own = merit(&solution.text().parse::<Word>().unwrap().over(&alphabet).unwrap());
                assert_eq!((own, solution.is_proved()), (Some((best, solution.best())), true), "{name} {goal:?}");
            }
            (Err(SolveError::Impossible(_)), None) => impossible += 1,
            other => panic!("{name} {goal:?}: {other:?}"),
        }
    }
    assert!((1..20).contains(&impossible), "{impossible}");
}

fn build(words: &[String], alphabet: &str) -> Level {
    level(&format!("alphabet: {alphabet:?}, goal: Build(model: Dfa, words: {words:?}, stars: [9999, 9999, 9999])"))
}

#[test]
fn the_fewest_states_are_those_of_all_machines() {
    let (rng, mut sizes) = (&mut ChaCha8Rng::seed_from_u64(5), [0; 6]);
    for round in 0..300 {
        let (alphabet, searched) = if round % 3 == 0 { ("abc", 3) } else { ("ab", 4) };
        let word = |_| format!("{}({})^w", letters(rng, 0..3, alphabet), letters(rng, 1..5, alphabet));
        let words: Vec<String> = (0..1 + round % 4).map(word).collect();
        let level = build(&words, alphabet);
        let Some(Goal::Build(goal)) = &level.goal else { panic!() };
        let tapes: Vec<_> = goal.words.iter().map(|word| word.take(60)).collect();
        let fewest = (1..=searched).find(|&states| plain::has_dfa(&tapes, alphabet.len(), states));
        let solution = solved(&level);
        assert_eq!(Some(solution.best() as usize).filter(|&best| best <= searched), fewest, "{words:?}");
        assert_eq!((judged(&level, &solution), solution.is_proved()), ((3, solution.best()), true), "{words:?}");
        sizes[fewest.unwrap_or(5)] += 1;
    }
    assert!(sizes[1..].iter().all(|&count| count >= 10), "{sizes:?}");
}

#[test]
fn seven_states_are_within_reach_and_a_huge_word_gets_a_ring() {
    let (rng, mut large) = (&mut ChaCha8Rng::seed_from_u64(6), 0);
    while large < 40 {
        let word = |_| format!("{}({})^w", letters(rng, 0..4, "ab"), letters(rng, 2..7, "ab"));
        let words: Vec<String> = (0..3 + large % 3).map(word).collect();
        let level = build(&words, "ab");
        let Some(Goal::Build(goal)) = &level.goal else { panic!() };
        let lassos: Vec<_> =
            goal.words.iter().filter_map(|word| crate::puzzle::solve::dfa::Lasso::of(word.pattern()?)).collect();
        if crate::puzzle::solve::dfa::slots_needed(&lassos, 2).into_iter().max() == Some(7) {
            let solution = solved(&level);
            assert_eq!((judged(&level, &solution), solution.is_proved()), ((3, solution.best()), true), "{words:?}");
            large += 1;
        }
    }
    let huge = build(&["(a^200 b)^w".to_owned()], "ab");
    let solution = solved(&huge);
    assert_eq!((judged(&huge, &solution), solution.is_proved()), ((3, 201), false));
    for word in ["[a^n b]", "thue-morse"] {
        assert!(matches!(build(&[word.to_owned()], "ab").solve(Effort::default()), Err(SolveError::Impossible(_))));
    }
}
