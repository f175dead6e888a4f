//! Crowds, mysteries and calls: their solutions win every time, and luck hardly ever does.

use super::tactics::other;
use super::{Solution, assert_each, goal, playable, solutions};
use crate::files::Level;
use crate::files::campaign::Entry;
use crate::judge::{Effort, Likeness};
use crate::race::{Call, Calling, Crowd, Goal, Mystery, Probe};
use crate::word::{AnyWord, Census, Class, Formula, Symbol};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Deserialize;

/// The share of attempts that luck may not reach.
const LUCK: f64 = 0.02;
/// Tests behind a rate.
const TESTS: u64 = 2000;

/// A mystery's habit, as its last hint says it. It is worked out from the tape alone.
#[derive(Clone, Copy, Deserialize)]
pub enum Habit {
    SwapsAfterB,
    BacksTheFavourite,
    ReadsAtHalfSpeed,
}

impl Habit {
    /// The key that it does not expect after `tape`.
    pub fn key(self, tape: &[Symbol]) -> Symbol {
        let bs = tape.iter().filter(|&&symbol| symbol == Symbol::SECOND).count();
        other(match self {
            Self::SwapsAfterB => Symbol::nth(bs % 2),
            Self::BacksTheFavourite => Symbol::nth(usize::from(2 * bs > tape.len())),
            Self::ReadsAtHalfSpeed => tape.len().checked_sub(1).map_or(Symbol::FIRST, |last| tape[last / 2]),
        })
    }
}

/// Every loop of up to four keys, as the key for each move.
fn loops() -> impl Iterator<Item = impl Fn(usize) -> Symbol> {
    let loops = (1..=4).flat_map(|length| (0..1usize << length).map(move |keys| (length, keys)));
    loops.map(|(length, keys)| move |moves: usize| Symbol::nth(keys >> (moves % length) & 1))
}

fn best(entry: &Entry) -> &'static Solution {
    &solutions()[entry.name].best
}

fn sweeps(level: &Level, tape: impl Iterator<Item = Symbol>) -> u64 {
    tape.fold(Crowd::new(&level.setup).unwrap(), |crowd, symbol| crowd.after(symbol)).sweeps()
}

/// How many tapes of so many more `rounds` bring `crowd` to `mark`.
fn winning_tapes(crowd: &Crowd, rounds: u64, mark: u64) -> u64 {
    match crowd.sweeps() {
        sweeps if sweeps >= mark => 1 << rounds,
        sweeps if sweeps + rounds < mark => 0,
        _ => (0..2).map(|key| winning_tapes(&crowd.after(Symbol::nth(key)), rounds - 1, mark)).sum(),
    }
}

#[test]
fn a_crowd_is_won_by_its_proved_best_tape_and_by_neither_a_coin_nor_a_loop() {
    let crowds = playable().filter(|entry| matches!(goal(&entry.level), Goal::Sweeps(_)));
    assert_each(crowds.map(|entry| (entry, ())), |entry, ()| {
        let (level, [one, _, three]) = (&entry.level, goal(&entry.level).stars().0);
        let Solution::Tape(tape) = best(entry) else { panic!("the solution to `{}` is not a tape", entry.name) };
        let (alphabet, rounds) = (level.setup.alphabet().unwrap(), level.rounds());
        let recorded = sweeps(level, tape.chars().map(|glyph| alphabet.symbol(glyph).unwrap()));
        let solved = level.solve(Effort::default()).unwrap();
        let coin = winning_tapes(&Crowd::new(&level.setup).unwrap(), rounds, one) as f64 / f64::from(1 << rounds);
        let looped = loops().map(|key| sweeps(level, (0..rounds as usize).map(key))).max().unwrap();
        let is_best = solved.is_proved() && [solved.best(), recorded] == [three; 2] && tape.len() as u64 == rounds;
        let figures = format!("best {}, recorded {recorded}, loop {looped}, coin {:.2}%", solved.best(), 100.0 * coin);
        (alphabet.size() == 2 && is_best && coin < LUCK && looped < one, figures)
    });
}

/// The share of tests that are passed. `key` is given the tape, and how many moves are made.
fn passes(level: &Level, mystery: Mystery, mut key: impl FnMut(&[Symbol], usize) -> Symbol) -> f64 {
    let machine = Crowd::new(&level.setup).unwrap();
    let passed = (0..TESTS).filter(|&seed| {
        let mut probe = Probe::test(machine.clone(), mystery, seed);
        while probe.is_passed().is_none() {
            let tape: Vec<_> = probe.rounds().iter().map(|round| round.symbol).collect();
            probe.play(key(&tape, probe.misses() as usize));
        }
        probe.is_passed() == Some(true)
    });
    passed.count() as f64 / TESTS as f64
}

#[test]
fn a_mystery_is_passed_by_knowing_its_habit_and_by_neither_a_coin_nor_a_loop() {
    let mysteries = playable().filter_map(|entry| match goal(&entry.level) {
        Goal::Mystery(mystery) => Some((entry, *mystery)),
        _ => None,
    });
    assert_each(mysteries, |entry, mystery| {
        let Solution::Habit(habit) = best(entry) else { panic!("the solution to `{}` is not a habit", entry.name) };
        let (level, mut rng) = (&entry.level, ChaCha8Rng::seed_from_u64(u64::MAX));
        let known = passes(level, mystery, |tape, _| habit.key(tape));
        let coin = passes(level, mystery, |_, _| Symbol::nth(rng.random_range(0..2)));
        let looped = loops().map(|key| passes(level, mystery, |_, moves| key(moves))).fold(0.0, f64::max);
        let figures = format!("the habit passes {known}, a coin {coin}, and the best loop {looped}");
        (known == 1.0 && coin < LUCK && looped < LUCK, figures)
    });
}

/// Whether `rule` is right, and then its stars, when it is called with `seen` symbols face up.
fn called(level: &Level, call: &Call, rule: &Formula, seen: u64) -> u8 {
    let mut calling = Calling::new(call, &level.setup).unwrap();
    calling.turn_to(seen as usize);
    match calling.call(rule) {
        Likeness::Same => call.outcome(calling.seen().len() as u64).stars,
        _ => 0,
    }
}

#[test]
fn a_call_has_three_stars_where_its_rule_becomes_the_simplest_and_small_words_do_not_win() {
    let calls = playable().filter_map(|entry| match goal(&entry.level) {
        Goal::Call(call) => Some((entry, call)),
        _ => None,
    });
    assert_each(calls, |entry, call| {
        let Solution::Word(rule) = best(entry) else { panic!("the solution to `{}` is not a word", entry.name) };
        let (level, alphabet) = (&entry.level, entry.level.setup.alphabet().unwrap());
        let rule = Call::admit(&AnyWord::read(rule, Some(&alphabet)).unwrap().over(&alphabet).unwrap()).unwrap();
        let solved = level.solve(Effort::default()).unwrap();
        // At the start the simplest rule is a wrong one, so the first that comes to mind does not win.
        let is_earned = solved.is_proved() && solved.best() == call.stars.0[2] && call.shown < solved.best();
        let census = Census::new(Class::Multilinear, 4, alphabet.size()).unwrap();
        let wins = (0..census.count())
            .filter(|&number| called(level, call, &Formula::Pattern(census.word(number).into()), 0) > 0);
        let random = wins.count() as f64 / census.count() as f64;
        let holds = is_earned && called(level, call, &rule, solved.best()) == 3 && random < LUCK;
        (holds, format!("best {}, and a random word wins {:.2}%", solved.best(), 100.0 * random))
    });
}
