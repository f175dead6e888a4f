//! Levels that are won by writing a word.

use super::{Solution, Solutions, assert_each, goal, playable, solutions};
use crate::emitter::EmitterKind;
use crate::files::Level;
use crate::files::campaign::Entry;
use crate::judge::{Effort, Verdict};
use crate::race::{Aim, Compose, Goal, Setup};
use crate::word::{Census, Word};

/// Enough to decide every word of every level, and little enough to try them all.
const BUDGET: usize = 50_000;

fn compose_levels() -> impl Iterator<Item = (&'static Entry, &'static Compose)> {
    playable().filter_map(|entry| match goal(&entry.level) {
        Goal::Compose(compose) => Some((entry, compose)),
        _ => None,
    })
}

fn stars(level: &Level, compose: &Compose, word: &str) -> u8 {
    compose.attempt(&level.setup, &word.parse().unwrap(), Effort::default()).unwrap().stars
}

/// Every word that the level allows, with the verdict on it and its misses in the level's rounds.
fn every_word(level: &Level, compose: &Compose) -> Vec<(Word, Verdict, u64)> {
    let alphabet = level.setup.alphabet().unwrap();
    let census = Census::new(compose.class, compose.size, alphabet.size()).unwrap();
    let play = |number| {
        let (word, predictors) = (Word::new(census.word(number), &alphabet), level.setup.predictors[..1].to_vec());
        let setup = Setup { emitter: EmitterKind::Word(word.clone()), predictors, ..level.setup.clone() };
        let report = setup.run(Effort::default().with_budget(BUDGET)).unwrap();
        (word, report.standings[0].judgement.verdict(), report.standings[0].score.misses())
    };
    (0..census.count()).map(play).collect()
}

#[test]
fn the_draft_loses_the_hints_win_and_three_stars_can_be_had() {
    assert_each(compose_levels(), |Entry { name, level, .. }, compose| {
        let Solutions { modest: Some(Solution::Word(modest)), best: Solution::Word(best) } = &solutions()[*name] else {
            panic!("the solutions to `{name}` are not words")
        };
        let won = [&compose.draft, modest, best].map(|word| stars(level, compose, word));
        (matches!(won, [0, 1..=3, 3]), format!("{won:?}"))
    });
}

#[test]
fn three_stars_is_the_optimum_and_few_words_win_any() {
    assert_each(compose_levels(), |Entry { name, level, .. }, compose| {
        let words = every_word(level, compose);
        let counted = words.iter().filter_map(|&(ref word, verdict, misses)| match (verdict, compose.aim) {
            (Verdict::Undecided, _) => panic!("{name}: {word} is undecided"),
            (Verdict::Mastered { from, misses }, Aim::Delay) => Some((misses, from.0, word.to_string())),
            (Verdict::Mastered { .. }, _) => None,
            (_, Aim::Delay) => panic!("{name}: {word} escapes"),
            _ => Some((misses, 0, word.to_string())),
        });
        let (optimum, settled, word) = if compose.aim == Aim::Sneak { counted.min() } else { counted.max() }.unwrap();
        // Where the first star is for any escape, it is the third that must be earned.
        let mark = if compose.is_won_by_any_escape(level.rounds()) { 3 } else { 1 };
        let wins = words
            .iter()
            .filter(|(_, verdict, misses)| compose.outcome(*verdict, *misses, level.rounds()).stars >= mark);
        let (wins, all) = (wins.count(), words.len());
        let holds = optimum == compose.stars.0[2] && settled < level.rounds() && 10 * wins < all;
        (holds, format!("the optimum is {optimum}, by {word}, and {wins} of {all} words win {mark} or more"))
    });
}

/// The start of each word that the level allows, with its stars.
fn stars_by_tape(name: &str) -> Vec<(String, u8)> {
    let (Entry { level, .. }, compose) = compose_levels().find(|(entry, _)| entry.name == name).unwrap();
    let rate = |(word, verdict, misses): (Word, _, _)| {
        (word.alphabet().spell(&word.take(40)), compose.outcome(verdict, misses, level.rounds()).stars)
    };
    every_word(level, compose).into_iter().map(rate).collect()
}

#[test]
fn the_abacus_is_beaten_by_just_the_words_that_out_count_it() {
    for (tape, stars) in stars_by_tape("out-count") {
        assert_eq!(stars > 0, tape.contains("aaab") || tape.contains("bbba"), "{tape}");
    }
}

#[test]
fn only_a_pumped_run_earns_the_bonus_against_the_hourglass() {
    for (tape, _) in stars_by_tape("pump-it-up").into_iter().filter(|&(_, stars)| stars > 1) {
        let runs: Vec<usize> = tape.split('b').map(str::len).collect();
        assert!(runs.len() > 3 && runs[1..runs.len() - 1].iter().all(|&run| run >= 3), "{tape}");
    }
}
