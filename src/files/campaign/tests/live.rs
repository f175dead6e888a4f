//! Duels and guessing games.

use super::tactics::other;
use super::{Solution, Solutions, Tactic, assert_each, goal, solutions};
use crate::files::Level;
use crate::files::campaign::{Entry, levels, named};
use crate::judge::Effort;
use crate::race::{Attempt, Goal, Live, Race, Setup};
use crate::word::Symbol;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

/// Attempts behind a rate, and behind the rate of random keys.
const ATTEMPTS: u64 = 200;
const RANDOM_ATTEMPTS: u64 = 1000;
/// Its one idea is a loop, so it is there to be won by one.
const FIRST: &str = "first-move";
const FINALE: &str = "the-mind-reader";

fn live_levels() -> impl Iterator<Item = (&'static Entry, Live)> {
    levels().filter_map(|entry| match goal(&entry.level) {
        Goal::Live(live) => Some((entry, *live)),
        _ => None,
    })
}

fn is_duel(live: Live) -> bool {
    !matches!(live, Live::Hits(_))
}

/// Plays attempt `number` to its end, as the window does, and gives its stars. `key` is told how many moves are made.
fn play(level: &Level, number: u64, mut key: impl FnMut(&Race, usize) -> Symbol) -> u8 {
    let Goal::Live(live) = goal(level) else { panic!("`{}` is not played live", level.title()) };
    let setup = Setup { seed: level.file.seed.unwrap_or(number), ..level.for_attempt(number).setup };
    let (seed, game) = (setup.seed, setup.prepare(Effort::default()).unwrap());
    let mut race = Race::new(Arc::new(game)).unwrap();
    let attempt = Attempt::new(*live, level.file.twists.dice, seed, &race);
    loop {
        if let Some(outcome) = attempt.outcome(&race) {
            return outcome.stars;
        }
        race.seal();
        let symbol = key(&race, attempt.scored_rounds(&race) as usize);
        attempt.play(&mut race, symbol);
    }
}

/// With no idea yet, a writer tosses a coin and a guesser says `a`.
fn solved(level: &Level, number: u64, solution: &Solution) -> u8 {
    let Solution::Play { by, after } = solution else { panic!("the solution to `{}` is not played", level.title()) };
    let mut rng = ChaCha8Rng::seed_from_u64(!number);
    play(level, number, |race, moves| match moves as u64 >= *after {
        true => by.key(race),
        false if race.awaits_guess() => Symbol::FIRST,
        false => Symbol::nth(rng.random_range(0..2)),
    })
}

/// The share of `attempts` that earn at least `stars`.
fn rate(attempts: u64, stars: u8, mut play: impl FnMut(u64) -> u8) -> f64 {
    (0..attempts).filter(|&number| play(number) >= stars).count() as f64 / attempts as f64
}

/// Whether `rate` is under `limit` with three standard errors to spare.
fn is_surely_under(rate: f64, limit: f64) -> bool {
    rate + 3.0 * (limit * (1.0 - limit) / RANDOM_ATTEMPTS as f64).sqrt() < limit
}

#[test]
fn the_hints_win_and_good_play_wins_three_stars() {
    assert_each(live_levels(), |Entry { name, level }, live| {
        let Solutions { modest, best } = &solutions()[*name];
        let one = rate(ATTEMPTS, 1, |number| solved(level, number, modest));
        let three = rate(ATTEMPTS, 3, |number| solved(level, number, best));
        // Only an opponent's own coins may stand between good play and its stars.
        let holds = match *name {
            FINALE => one > 0.4 && three > 0.03,
            "shannons-machine" => one > 0.7 && three > 0.05,
            _ => one > if is_duel(live) { 0.8 } else { 0.99 } && three == 1.0,
        };
        (holds, format!("the hints win {:.0}%, and good play three stars {:.0}%", 100.0 * one, 100.0 * three))
    });
}

#[test]
fn random_keys_rarely_win() {
    assert_each(live_levels().filter(|(entry, _)| entry.name != FIRST), |Entry { name, level }, _| {
        let (mut rng, symbols) = (ChaCha8Rng::seed_from_u64(2), level.setup.alphabet().unwrap().size());
        let wins =
            rate(RANDOM_ATTEMPTS, 1, |number| play(level, number, |_, _| Symbol::nth(rng.random_range(0..symbols))));
        // The mind reader hedges, so no way of playing it is very far ahead of a true coin.
        let limit = if *name == FINALE { 0.2 } else { 0.1 };
        (is_surely_under(wins, limit), format!("random keys win {:.1}%", 100.0 * wins))
    });
}

#[test]
fn the_finale_is_won_by_what_was_taught_and_not_by_trying_to_be_random() {
    let (level, mut rng) = (&named(FINALE).unwrap().level, ChaCha8Rng::seed_from_u64(3));
    let taught = rate(RANDOM_ATTEMPTS, 1, |number| play(level, number, |race, _| Tactic::SwapRhythm.key(race)));
    // People who try to be random change keys too often.
    let mut restless = |race: &Race, _| {
        let last = race.tape().last().copied().unwrap_or(Symbol::FIRST);
        if rng.random_bool(0.7) { other(last) } else { last }
    };
    let untaught = rate(RANDOM_ATTEMPTS, 1, |number| play(level, number, &mut restless));
    println!("swapping rhythm wins {:.1}%, and changing keys 70% of the time {:.1}%", 100.0 * taught, 100.0 * untaught);
    assert!(level.file.seed.is_none() && taught > 0.4 && is_surely_under(untaught, 0.1));
}

#[test]
fn the_finale_is_not_learnt_by_mending_the_first_lost_move_of_each_match() {
    let (level, mut rng) = (&named(FINALE).unwrap().level, ChaCha8Rng::seed_from_u64(4));
    let sixth_match = |player: u64| {
        let mut keys: Vec<_> = (0..level.rounds()).map(|_| Symbol::nth(rng.random_range(0..2))).collect();
        let rematch = |number| {
            let mut lost = None;
            let stars = play(level, 6 * player + number, |race, moves| {
                lost = lost.or_else(|| (Tactic::Rival.key(race) == keys[moves]).then_some(moves));
                keys[moves]
            });
            lost.into_iter().for_each(|lost| keys[lost] = other(keys[lost]));
            stars
        };
        (0..6).map(rematch).fold(0, |_, stars| stars)
    };
    let wins = rate(ATTEMPTS, 1, sixth_match);
    println!("the sixth match is won {:.0}%", 100.0 * wins);
    assert!(wins < 0.3);
}

#[test]
fn no_short_loop_wins_a_duel_one_time_in_five() {
    let duels = live_levels().filter(|&(entry, live)| entry.name != FIRST && is_duel(live));
    assert_each(duels, |Entry { level, .. }, _| {
        let loops = (1..=5).flat_map(|length| (0..1usize << length).map(move |keys| (length, keys)));
        let wins = |attempts, (length, keys): (usize, usize)| {
            rate(attempts, 1, |number| play(level, number, |_, moves| Symbol::nth(keys >> (moves % length) & 1)))
        };
        // A loop that wins one time in five would lose thirty in a row about once in a thousand.
        let best = loops.filter(|&keys| wins(30, keys) > 0.0).map(|keys| wins(ATTEMPTS, keys)).fold(0.0, f64::max);
        (best < 0.2, format!("the best loop of up to five keys wins {:.0}%", 100.0 * best))
    });
}

#[test]
fn a_flawless_attempt_learnt_by_heart_does_not_win_the_next() {
    assert_each(live_levels().filter(|(entry, _)| entry.name != FIRST), |Entry { name, level }, live| {
        let flawless = if is_duel(live) { Tactic::Foresight } else { Tactic::Rule };
        let wins = rate(ATTEMPTS, 1, |number| {
            let mut keys = Vec::new();
            let stars = play(level, number, |race, moves| {
                keys.push(flawless.key(race));
                keys[moves]
            });
            assert_eq!(stars, 3);
            play(level, number + 1, |_, moves| keys[moves])
        });
        let holds = match *name {
            // Keys that once beat its every guess also avoid the habits that it looks for. They still do worse than the hints.
            FINALE => wins < 0.4,
            _ if is_duel(live) => wins < 0.2,
            _ => wins == 0.0,
        };
        (holds, format!("the last attempt's keys win {:.0}%", 100.0 * wins))
    });
}

#[test]
fn no_lazy_habit_wins_a_guessing_game() {
    fn back(race: &Race, places: usize) -> Symbol {
        race.round().checked_sub(places).map_or(Symbol::FIRST, |round| race.tape()[round])
    }
    let habits: [fn(&Race, usize) -> Symbol; 7] = [
        |_, _| Symbol::FIRST,
        |_, _| Symbol::SECOND,
        |_, moves| Symbol::nth(moves % 2),
        |_, moves| Symbol::nth(1 - moves % 2),
        |race, _| back(race, 1),
        |race, _| back(race, 2),
        |race, _| other(back(race, 1)),
    ];
    assert_each(live_levels().filter(|&(_, live)| !is_duel(live)), |Entry { level, .. }, _| {
        let words = level.file.twists.rematches.len() as u64 + 1;
        let wins = habits.map(|habit| (0..words).filter(|&number| play(level, number, habit) > 0).count());
        (wins == [0; 7], format!("words won by each habit: {wins:?}"))
    });
}
