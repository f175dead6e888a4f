//! What a person's presses of two keys give away, each figure beside what a fair coin would do.

use super::Race;
use crate::text::{counted, grouped};
use crate::word::Symbol;
use std::collections::BTreeMap;

/// What a coin does less often than this is not put down to luck.
const RARE: f64 = 0.05;
/// They share that chance, so that a coin is told of any tell just as rarely.
const HABITS: usize = 5;

pub(crate) struct Habit {
    pub sentence: String,
    /// The player's figure and a coin's, as shares of one scale and as text.
    pub bars: [(f32, String); 2],
    /// How often a coin strays at least as far, to either side.
    pub chance: f64,
}

impl Habit {
    pub fn is_tell(&self) -> bool {
        self.chance < RARE / HABITS as f64
    }

    pub fn odds(&self) -> String {
        match self.is_tell() {
            true => format!("A tell: a coin strays this far {}.", one_in(self.chance)),
            false if self.chance < RARE => {
                format!("Perhaps a tell. A coin strays this far {}, and I tried {HABITS} things.", one_in(self.chance))
            }
            false => "No tell here: a coin often does the same.".to_owned(),
        }
    }
}

pub(crate) struct Account {
    pub presses: u64,
    /// The presses that were guessed.
    pub caught: u64,
    /// The least like a coin first.
    pub habits: Vec<Habit>,
    /// If the machine won, the reason for its guesses that did most of the winning.
    pub best_clue: Option<Clue>,
}

/// One of a learner's reasons, with how often it led to the guess, and how often that was right.
pub(crate) struct Clue {
    name: String,
    followed: u64,
    right: u64,
}

impl Clue {
    /// Plays the tape again, to see the first lane's reason for each guess. A program is not started again for that.
    fn best(race: &Race) -> Option<Self> {
        if race.game().has_programs() {
            return None;
        }
        let (mut again, mut clues) = (Race::new(race.game().clone()).ok()?, BTreeMap::<String, (u64, u64)>::new());
        for (&symbol, guess) in race.tape().iter().zip(race.guesses(0)) {
            again.seal();
            // The first row that is lit is the guess itself, and the next is why.
            if let Some(row) = again.inside(0)?.rows.into_iter().filter(|row| row.lit).nth(1) {
                let (followed, right) = clues.entry(row.label).or_default();
                (*followed, *right) = (*followed + 1, *right + u64::from(guess.symbol() == symbol));
            }
            again.play(symbol);
        }
        let winning = clues.into_iter().filter(|&(_, (followed, right))| 2 * right > followed);
        let (name, (followed, right)) = winning.max_by_key(|&(_, (followed, right))| 2 * right - followed)?;
        Some(Self { name, followed, right })
    }

    pub fn sentence(&self) -> String {
        let (name, followed) = (self.name.to_lowercase(), counted(self.followed, "guess"));
        format!("My best clue was “{name}”. It decided {followed} of mine, and caught you in {}.", self.right)
    }
}

fn one_in(chance: f64) -> String {
    match 1.0 / chance {
        1_000_000.0.. => "less than once in a million games".to_owned(),
        games => format!("once in {} games", grouped(games.round().max(2.0) as u64)),
    }
}

/// The chance of at least `heads` in so many tosses.
fn at_least(heads: u64, tosses: u64) -> f64 {
    let exactly = (0..=tosses).scan(0.5f64.powi(tosses as i32), |chance, count| {
        Some(std::mem::replace(chance, *chance * (tosses - count) as f64 / (count + 1) as f64))
    });
    exactly.skip(heads as usize).sum()
}

/// The chance that no run in so many tosses is longer than `most`.
fn no_run_over(most: usize, tosses: usize) -> f64 {
    // By the length of the run that the tosses so far end with.
    let mut ending: Vec<f64> = (0..most).map(|length| f64::from(length == 0)).collect();
    for _ in 1..tosses {
        let alive: f64 = ending.iter().sum();
        ending.insert(0, alive);
        ending.truncate(most);
        ending.iter_mut().for_each(|chance| *chance /= 2.0);
    }
    ending.iter().sum()
}

/// A thing that a coin does half the time. `sentence` is given the player's share.
fn even_chance(trials: impl Iterator<Item = bool>, sentence: impl Fn(&str) -> String) -> Option<Habit> {
    let (times, trials) = trials.fold((0, 0), |(times, trials), is_so| (times + u64::from(is_so), trials + 1));
    let share = (trials > 0).then(|| times as f32 / trials as f32)?;
    let percent = format!("{:.0}%", 100.0 * share);
    let chance = (2.0 * at_least(times.max(trials - times), trials)).min(1.0);
    Some(Habit { sentence: sentence(&percent), bars: [(share, percent), (0.5, "50%".to_owned())], chance })
}

fn longest_run(tape: &[Symbol]) -> Option<Habit> {
    let (longest, tosses) = (tape.chunk_by(|one, next| one == next).map(<[_]>::len).max()?, tape.len());
    let usual = (1..=tosses).find(|&most| no_run_over(most, tosses) >= 0.5)?;
    let chance = (2.0 * no_run_over(longest, tosses).min(1.0 - no_run_over(longest - 1, tosses))).min(1.0);
    let bar = |length: usize| (length as f32 / (2 * usual).max(longest) as f32, length.to_string());
    let sentence = format!("Your longest run of one key was {longest}. A coin's is about {usual}.");
    Some(Habit { sentence, bars: [bar(longest), bar(usual)], chance })
}

impl Account {
    /// For the first lane of a race over two symbols, as far as it has gone.
    pub fn of(race: &Race) -> Self {
        let tape = race.tape();
        let is_caught = |round: usize| race.guesses(0).get(round).is_some_and(|guess| guess.symbol() == tape[round]);
        let switched = |round: usize| tape[round] != tape[round - 1];
        let firsts = tape.iter().filter(|&&symbol| symbol == Symbol::FIRST).count();
        let favourite = if 2 * firsts >= tape.len() { Symbol::FIRST } else { Symbol::SECOND };
        let glyph = race.alphabet().glyph(favourite);
        let habits: [_; HABITS] = [
            even_chance((1..tape.len()).map(switched), |share| {
                format!("You switched {share} of the time. A coin switches 50%.")
            }),
            longest_run(tape),
            even_chance(tape.iter().map(|&symbol| symbol == favourite), |share| {
                format!("You chose {glyph} {share} of the time. A coin has no favourite.")
            }),
            even_chance((1..tape.len()).filter(|&round| is_caught(round - 1)).map(switched), |share| {
                format!("Just after I caught you, you switched {share} of the time. A coin never flinches.")
            }),
            even_chance((2..tape.len()).map(|round| tape[round] == tape[round - 2]), |share| {
                format!("You copied your press from two back {share} of the time. A coin copies 50%.")
            }),
        ];
        let mut habits: Vec<Habit> = habits.into_iter().flatten().collect();
        habits.sort_by(|one, other| one.chance.total_cmp(&other.chance));
        let (presses, caught) = (tape.len() as u64, (0..tape.len()).filter(|&round| is_caught(round)).count() as u64);
        Self { presses, caught, habits, best_clue: (2 * caught > presses).then(|| Clue::best(race)).flatten() }
    }

    pub fn has_player_won(&self) -> bool {
        2 * self.caught < self.presses
    }

    pub fn headline(&self) -> String {
        let Self { presses, caught, .. } = *self;
        match (2 * caught).cmp(&presses) {
            std::cmp::Ordering::Greater => format!("I guessed {caught} of your {presses}."),
            std::cmp::Ordering::Equal => format!("A draw: {caught} each."),
            std::cmp::Ordering::Less => format!("You beat me, {} to {caught}.", presses - caught),
        }
    }

    /// How the score compares with a coin's.
    pub fn luck(&self) -> String {
        let Self { presses, caught, .. } = *self;
        let (chance, half) = (at_least(caught.max(presses - caught), presses), presses as f32 / 2.0);
        let how = match self.has_player_won() {
            true => "does as well as you did".to_owned(),
            false => format!("is caught {caught} times or more"),
        };
        match 2 * caught == presses {
            true => "That is just what a coin would manage against me.".to_owned(),
            false if chance < RARE => {
                let odds = one_in(chance);
                let only = if odds.starts_with("once") { "only " } else { "" };
                format!("A coin is usually caught {half} times, and {how} {only}{odds}.")
            }
            false => {
                format!("That could be luck. A coin is usually caught {half} times, but {how} {}.", one_in(chance))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Effort, Emitter, Predictor, Setup};
    use rand::{RngExt, SeedableRng};

    fn against_echo(keys: &str) -> Account {
        against("echo", keys)
    }

    fn against(rival: &str, keys: &str) -> Account {
        let setup = Setup::new(Emitter::person(), vec![Predictor::named(rival).unwrap()]);
        let mut race = Race::new(setup.prepare(Effort::default()).unwrap().into()).unwrap();
        race.alphabet().read(keys).unwrap().into_iter().for_each(|symbol| race.play(symbol));
        Account::of(&race)
    }

    #[test]
    fn the_odds_are_those_of_every_way_that_ten_coins_can_fall() {
        let share = |is_so: &dyn Fn(u32) -> bool| (0..1024).filter(|&tosses| is_so(tosses)).count() as f64 / 1024.0;
        let longest = |tosses: u32| {
            let bits: Vec<u32> = (0..10).map(|bit| tosses >> bit & 1).collect();
            bits.chunk_by(|one, next| one == next).map(<[_]>::len).max().unwrap()
        };
        for count in 0..=10 {
            assert!((at_least(count, 10) - share(&|tosses| u64::from(tosses.count_ones()) >= count)).abs() < 1e-12);
            assert!(
                (no_run_over(count as usize, 10) - share(&|tosses| longest(tosses) <= count as usize)).abs() < 1e-12
            );
        }
    }

    #[test]
    fn the_figures_are_the_players_own_and_a_win_is_owned_up_to() {
        let account = against_echo("abababbababaabababab");
        assert_eq!(account.headline(), "You beat me, 17 to 3.");
        assert_eq!(
            account.luck(),
            "A coin is usually caught 10 times, and does as well as you did only once in 776 games."
        );
        assert_eq!(account.habits[0].sentence, "You switched 89% of the time. A coin switches 50%.");
        assert_eq!(account.habits[0].odds(), "A tell: a coin strays this far once in 1,372 games.");
    }

    #[test]
    fn a_coin_is_told_of_a_tell_in_under_one_game_in_twenty() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(5);
        let mut tosses = || (0..40).map(|_| if rng.random() { 'a' } else { 'b' }).collect::<String>();
        let told = (0..1000).filter(|_| against_echo(&tosses()).habits.iter().any(Habit::is_tell)).count();
        assert!((1..50).contains(&told), "{told}");
    }

    #[test]
    fn a_clear_win_with_no_clear_tell_names_the_clue_that_won_it() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(7);
        let mut tosses = || (0..40).map(|_| if rng.random() { 'a' } else { 'b' }).collect::<String>();
        let accounts = (0..300).map(|_| against("mind-reader", &tosses()));
        let wins: Vec<_> = accounts.filter(|it| it.caught >= 26 && !it.habits.iter().any(Habit::is_tell)).collect();
        assert!(wins.len() >= 3);
        for Account { best_clue, caught, .. } in wins {
            assert!(best_clue.is_some_and(|clue| 2 * clue.right > clue.followed && clue.right <= caught));
        }
    }

    #[test]
    fn presses_like_a_coins_have_no_tell() {
        let account = against_echo("aaaabaabbababbbbaaba");
        assert!(account.habits.len() == 5 && !account.habits.iter().any(Habit::is_tell));
        assert!(!account.has_player_won() || account.luck().starts_with("That could be luck"));
    }
}
