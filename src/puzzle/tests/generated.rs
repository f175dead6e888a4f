//! Every generated puzzle meets its kind's rule, as brute force finds it from the level's text.

use super::{plain, solvers};
use crate::files::{Level, Roster};
use crate::judge::{Effort, Progress};
use crate::puzzle::{Difficulty, Puzzle, PuzzleKind};
use crate::race::{Call, Goal};
use crate::word::Class;

fn made(kind: PuzzleKind, seed: u64, difficulty: Difficulty) -> Level {
    Puzzle::new(kind, seed, difficulty).level(Effort::default()).unwrap()
}

fn check(kind: PuzzleKind, seed: u64, difficulty: Difficulty) {
    let text = made(kind, seed, difficulty).text();
    let level = Roster::default().parse_level(&text).unwrap();
    let (goal, solution) = (level.goal.as_ref().unwrap(), level.solve(Effort::default()).unwrap());
    let best = goal.stars().0[2];
    assert!(solution.is_proved() && solution.best() == best && level.file.hints[0].contains('?'), "{text}");
    let meets_its_rule = match goal {
        Goal::Sweeps(_) => is_good_crowd(&level, best, difficulty.number()),
        Goal::Call(call) => {
            let hidden = Call::hidden(&level.setup).unwrap();
            let (size, letters) = (hidden.written_size(), hidden.alphabet().size());
            let patterns = plain::likely_patterns(size + 1, &hidden.take(40));
            let (simplest, longest) =
                plain::rivals(&hidden.formula().unwrap(), patterns, size + 1, letters, &call.tiles);
            let fit = |most: usize| *longest[..=most].iter().max().unwrap() as u64;
            best as usize >= 2 * size + 2 && simplest == size && fit(size) + 1 == best && fit(size + 1) < best
        }
        Goal::Build(build) => {
            let rings: usize = (build.words.iter().filter_map(|word| word.pattern()?.written_period()))
                .filter_map(|period| {
                    Class::Periodic.size_of(&crate::word::Pattern::periodic(Vec::new(), period.into()))
                })
                .sum();
            let tapes: Vec<_> = build.words.iter().map(|word| word.take(60)).collect();
            (2..=3).contains(&tapes.len())
                && (best as usize) < rings
                && solvers::judged(&level, &solution) == (3, best)
                && !plain::has_dfa(&tapes, build.alphabet.size(), best as usize - 1)
        }
        _ => false,
    };
    assert!(meets_its_rule, "{kind} {seed} {difficulty:?}\n{text}");
}

fn is_good_crowd(level: &Level, best: u64, difficulty: u8) -> bool {
    let (rounds, players) = (level.rounds() as usize, plain::players(level));
    // By the tape's number, whose highest bit is its first symbol.
    let all: Vec<Vec<bool>> =
        plain::lists(2, rounds).map(|tape| plain::sweeps_of(players.clone(), &plain::symbols(&tape))).collect();
    let winners: Vec<usize> = (0..all.len()).filter(|&tape| plain::count(&all[tape]) >= best).collect();
    let looks_ahead = |tape: usize, depth: usize| {
        (0..rounds).all(|round| {
            let (rest, end) = (rounds - round, rounds.min(round + depth));
            let gain = |tape: usize| plain::count(&all[tape][round..end]);
            let ways = || (0..1 << (end - round)).map(|moves| (tape >> rest << rest) | (moves << (rounds - end)));
            let same_move = ways().filter(|way| (way ^ tape) >> (rest - 1) == 0);
            same_move.map(gain).max() == ways().map(gain).max()
        })
    };
    let is_loop = |tape: usize| (1..=4).any(|period| tape >> period == tape % (1 << (rounds - period)));
    let is_dull = |tape: usize| {
        let width = rounds / 2 + 1;
        (0..=rounds - width).map(|end| (tape >> end) % (1 << width)).any(|part| part >> 2 == part % (1 << (width - 2)))
    };
    let too_easy = |&tape: &usize| {
        is_loop(tape)
            || is_dull(tape)
            || difficulty >= 2 && looks_ahead(tape, 1)
            || difficulty >= 4 && (looks_ahead(tape, 2) || looks_ahead(tape, 3))
    };
    all.iter().map(|sweeps| plain::count(sweeps)).max() == Some(best)
        && winners.len() * 50 < all.len()
        && !winners.iter().any(too_easy)
        && level.setup.alphabet().unwrap().to_string() == "ab"
        && (difficulty > 3 || rounds <= 12)
}

#[test]
fn a_few_seeds_of_each_kind_meet_its_rule() {
    for kind in PuzzleKind::ALL {
        for (seed, difficulty) in (0..2).flat_map(|seed| Difficulty::ALL.map(|it| (seed, it))) {
            check(kind, seed, difficulty);
        }
    }
}

#[test]
#[ignore = "takes minutes"]
fn two_hundred_seeds_of_each_kind_and_difficulty_meet_its_rule() {
    for (kind, difficulty) in PuzzleKind::ALL.into_iter().flat_map(|kind| Difficulty::ALL.map(|it| (kind, it))) {
        let texts: std::collections::BTreeSet<_> = (0..200).map(|seed| made(kind, seed, difficulty).text()).collect();
        (0..200).for_each(|seed| check(kind, seed, difficulty));
        println!("{kind} {}: 200 meet the rule, {} different", difficulty.number(), texts.len());
    }
}

#[test]
fn a_cancelled_puzzle_is_not_made() {
    let progress = Progress::default();
    progress.cancel();
    for kind in PuzzleKind::ALL {
        assert!(Puzzle::new(kind, 1, Difficulty::default()).level(Effort::new(1, &progress)).is_none());
    }
}
