//! Duels and guessing games.

use super::tactics::other;
use super::{Solution, assert_each, goal, playable, solutions};
use crate::files::Level;
use crate::files::campaign::Entry;
use crate::judge::Effort;
use crate::race::{Attempt, Goal, Live, Race, Setup};
use crate::word::Symbol;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

const ATTEMPTS: u64 = 200;

fn live_levels() -> impl Iterator<Item = (&'static Entry, Live)> {
    playable().filter_map(|entry| match goal(&entry.level) {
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

#[test]
fn the_recorded_solution_wins_three_stars_every_time() {
    assert_each(live_levels(), |Entry { name, level, .. }, _| {
        let wins = (0..ATTEMPTS).filter(|&number| solved(level, number, &solutions()[*name].best) == 3).count();
        (wins as u64 == ATTEMPTS, format!("{wins} of {ATTEMPTS}"))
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
