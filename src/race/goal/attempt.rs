//! One go at a live goal, with the rounds that a die writes in it.

use super::live::{scored_span, times};
use super::{Live, Outcome};
use crate::race::Race;
use crate::word::Symbol;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeMap;

/// Keeps the dice apart from whatever else is drawn from the same seed.
const DICE_STREAM: u64 = 6;

/// A die knocks the opponent off any path that the player has learnt by heart. Its rounds are not scored.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    goal: Live,
    /// What the die writes, by round from 1.
    dice: BTreeMap<usize, Symbol>,
    /// As it was at the start: a race that is lost early may be cut short.
    length: usize,
}

impl Attempt {
    /// The most dice that a level may ask for.
    pub const MOST_DICE: u64 = 1_000;

    /// How many dice fit in `length` rounds, with none first, none last and no two in a row.
    pub fn room_for_dice(length: u64) -> u64 {
        (length.saturating_sub(1) / 2).min(Self::MOST_DICE)
    }

    /// For a race that has not begun. It has as many of the `dice` as fit, and a guessing game has none.
    pub fn new(goal: Live, dice: u64, seed: u64, race: &Race) -> Self {
        let length = race.length();
        let count =
            if matches!(goal, Live::Hits(_)) { 0 } else { dice.min(Self::room_for_dice(length as u64)) } as usize;
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(DICE_STREAM);
        // Each die follows a different one of the player's moves, and never the last.
        let mut moves = rand::seq::index::sample(&mut rng, (length - count).saturating_sub(1), count).into_vec();
        moves.sort_unstable();
        let roll = |(earlier_dice, earlier_moves): (usize, usize)| {
            (earlier_moves + earlier_dice + 2, Symbol::nth(rng.random_range(0..race.alphabet().size())))
        };
        Self { goal, dice: moves.into_iter().enumerate().map(roll).collect(), length }
    }

    pub fn goal(&self) -> Live {
        self.goal
    }

    /// Plays the person's move, and then the die if the next round is its own and the attempt goes on.
    pub fn play(&self, race: &mut Race, symbol: Symbol) {
        race.play(symbol);
        if let Some(&rolled) = self.dice.get(&(race.round() + 1))
            && self.outcome(race).is_none()
        {
            race.play(rolled);
        }
    }

    /// Whether a die writes this round, counted from 1.
    pub fn is_die(&self, round: usize) -> bool {
        self.dice.contains_key(&round)
    }

    /// How many moves the player has in all.
    pub fn moves(&self) -> u64 {
        (self.length - self.dice.len()) as u64
    }

    /// How many of the rounds that have landed were the player's.
    pub fn scored_rounds(&self, race: &Race) -> u64 {
        (race.round() - self.dice.range(..=race.round()).count()) as u64
    }

    /// For each scored round so far, whether the guess that matters was right: the person's, or else the opponent's.
    fn hits<'a>(&'a self, race: &'a Race) -> impl DoubleEndedIterator<Item = bool> + 'a {
        let guesses = race.guesses(if matches!(self.goal, Live::Hits(_)) { race.lanes().len() - 1 } else { 0 });
        let scored = race.tape().iter().enumerate().filter(|(index, _)| !self.is_die(index + 1));
        scored.map(move |(index, &symbol)| guesses.get(index).is_some_and(|guess| guess.symbol() == symbol))
    }

    /// The count so far that the marks apply to.
    pub fn value(&self, race: &Race) -> u64 {
        match self.goal {
            Live::Misses(_) => self.hits(race).filter(|hit| !hit).count() as u64,
            Live::Hits(_) => self.hits(race).filter(|&hit| hit).count() as u64,
            Live::Streak(_) => {
                let runs = self.hits(race).scan(0, |run, hit| {
                    *run = if hit { *run + 1 } else { 0 };
                    Some(*run)
                });
                runs.max().unwrap_or(0)
            }
        }
    }

    /// Right guesses in a row, up to now. A die's round neither adds to them nor ends them.
    pub fn streak(&self, race: &Race) -> u64 {
        self.hits(race).rev().take_while(|&hit| hit).count() as u64
    }

    /// The result, once there is one. A streak that is too long loses at once.
    pub fn outcome(&self, race: &Race) -> Option<Outcome> {
        if !race.is_over() && !matches!(self.goal, Live::Streak(_)) {
            return None;
        }
        let span = |number| scored_span(number, !self.dice.is_empty());
        let (value, played) = (self.value(race), span(self.scored_rounds(race)));
        let stars = match self.goal {
            Live::Misses(stars) | Live::Hits(stars) => stars.for_at_least(value),
            Live::Streak(stars) => stars.for_at_most(value + 1),
        };
        let summary = match (self.goal, value) {
            (Live::Misses(_), _) => format!("You fooled it {} in {played}.", times(value)),
            (Live::Hits(_), _) => format!("You were right {} in {played}.", times(value)),
            (Live::Streak(_), _) if stars == 0 => {
                let in_a_row = if value > 1 { format!(" {} in a row", times(value)) } else { String::new() };
                format!("It caught you{in_a_row}. You lasted {} of {}.", self.scored_rounds(race), span(self.moves()))
            }
            (Live::Streak(_), 0) => format!("You lasted all {played}, and it never caught you."),
            (Live::Streak(_), _) => {
                format!("You lasted all {played}, and it never caught you {} in a row.", times(value + 1))
            }
        };
        (race.is_over() || stars == 0).then_some(Outcome { stars, summary })
    }
}
