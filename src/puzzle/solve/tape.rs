//! The best tape against machines that toss no coins.

use super::{Solution, SolveError};
use crate::automaton::{Configuration, Guess, Score};
use crate::judge::Effort;
use crate::limits;
use crate::race::{Attempt, Crowd, Live, Mystery, Probe, Race, Setup, SetupError, Sweeps};
use crate::word::{Alphabet, Symbol};
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The crowds kept from round to round in the first search. Each later one keeps `WIDENING` times as many.
const FIRST_WIDTH: usize = 64;
const WIDENING: usize = 32;
/// What one move of a crowd is taken to cost, of the budget.
const MOVE_COST: usize = 50;
/// The longest duel that is played out.
const DUEL_ROUNDS: usize = 100_000;

pub(in crate::puzzle) fn sweeps(goal: Sweeps, setup: &Setup, effort: Effort<'_>) -> Result<Solution, SolveError> {
    let (start, alphabet) = (Crowd::new(setup)?, setup.alphabet().map_err(SetupError::from)?);
    let rounds = setup.rounds();
    let widest = effort.budget / (MOVE_COST * alphabet.size() * rounds as usize).max(1);
    let (mut best, mut width) = (None, FIRST_WIDTH);
    let is_proved = loop {
        let is_whole = search(&start, &alphabet, rounds, width, &mut best, effort);
        if is_whole || width >= widest || effort.is_cancelled() {
            break is_whole;
        }
        width = widest.min(width.saturating_mul(WIDENING));
    };
    let best = best.ok_or(SolveError::NothingFound)?;
    let stars = Some(goal.outcome(best.sweeps(), rounds).stars);
    Ok(Solution { best: best.sweeps(), unit: "sweep", text: alphabet.spell(best.tape()), is_proved, stars })
}

/// Plays every tape a round at a time, but for those that cannot beat `best`. Of the crowds that will behave alike
/// it keeps the one with most sweeps, and of all of them at most `width`. Says whether that left nothing out.
fn search(
    start: &Crowd,
    alphabet: &Alphabet,
    rounds: u64,
    width: usize,
    best: &mut Option<Crowd>,
    effort: Effort<'_>,
) -> bool {
    let (mut crowds, mut is_whole) = (vec![start.clone()], true);
    effort.begin(rounds);
    for left in (0..rounds).rev() {
        let mut next = Vec::new();
        for crowd in &crowds {
            // The first search is short, and goes on so that there is something to show.
            if effort.is_cancelled() && best.is_some() {
                return false;
            }
            let may_win = |&symbol: &Symbol| {
                let most = crowd.sweeps() + u64::from(crowd.is_swept_by(symbol)) + left;
                best.as_ref().is_none_or(|best| most > best.sweeps())
            };
            next.extend(alphabet.symbols().filter(may_win).map(|symbol| crowd.after(symbol)));
        }
        next.sort_by_key(|crowd| Reverse(crowd.sweeps()));
        let mut met = BTreeSet::new();
        next.retain(|crowd| outlook(crowd).is_none_or(|outlook| met.insert(outlook)));
        let room = next.first().map_or(width, |crowd| width.min(limits::SEARCH_BYTES / alphabet.size() / bytes(crowd)));
        is_whole &= next.len() <= room;
        next.truncate(room.max(1));
        crowds = next;
        effort.count(1);
    }
    *best = crowds.into_iter().next().or(best.take());
    is_whole
}

fn bytes(crowd: &Crowd) -> usize {
    crowd.players().iter().map(|player| player.runner.bytes() + 256).sum()
}

/// All that the crowd's future depends on. `None` if one of them can look back at the tape, or is no table.
fn outlook(crowd: &Crowd) -> Option<Vec<usize>> {
    let mut outlook = Vec::new();
    for (player, guess) in crowd.players().iter().zip(crowd.guesses()) {
        let Some(guess) = guess else {
            outlook.push(usize::MAX);
            continue;
        };
        let Configuration::Stack(stack) = player.runner.configuration() else { return None };
        outlook.extend([guess.index(), player.runner.chart()?.1, stack.head, stack.symbols.len()]);
        outlook.extend(stack.symbols.iter().map(|symbol| symbol.index()));
    }
    Some(outlook)
}

/// Whatever it does not expect. Over one symbol there is no such thing, and no choice either.
fn against(guess: Option<Symbol>, alphabet: &Alphabet) -> Symbol {
    alphabet.symbols().find(|&symbol| Some(symbol) != guess).unwrap_or(Symbol::FIRST)
}

/// One machine with no coins can be made to miss every move. The tape has the dice of the level's own seed.
pub(super) fn duel(goal: Live, setup: &Setup, dice: u64, effort: Effort<'_>) -> Result<Solution, SolveError> {
    let rounds = setup.rounds().min(DUEL_ROUNDS as u64);
    let alphabet = setup.alphabet().map_err(SetupError::from)?;
    let alone = Setup { predictors: setup.predictors.iter().take(1).cloned().collect(), ..setup.clone() };
    let game = alone.with_alphabet(alphabet.clone()).with_length(rounds).prepare(effort)?;
    // A race does not show a guess that is sealed.
    let mut rival = game.players[0].clone();
    let mut race = Race::new(Arc::new(game)).map_err(|_| SolveError::NothingFound)?;
    let attempt = Attempt::new(goal, dice, setup.seed, &race);
    // An attempt goes over the whole tape to see whether a streak has ended it, which a count of misses does not.
    let mover = Attempt::new(Live::Misses(goal.stars()), dice, setup.seed, &race);
    for _ in 0..attempt.moves() {
        if effort.is_cancelled() {
            return Err(SolveError::NothingFound);
        }
        let guess = rival.score(race.tape(), &mut Score::default()).and_then(|()| rival.next_guess(race.tape()));
        race.seal();
        mover.play(&mut race, against(guess.ok().map(Guess::symbol), &alphabet));
    }
    let (best, unit) = match goal {
        Live::Streak(_) => (attempt.value(&race) + 1, "right guess"),
        _ => (attempt.value(&race), "miss"),
    };
    let (is_proved, stars) = (rounds == setup.rounds(), attempt.outcome(&race).map(|outcome| outcome.stars));
    Ok(Solution { best, unit, text: alphabet.spell(race.tape()), is_proved, stars })
}

/// The tape that passes the test of the level's own seed.
pub(super) fn mystery(goal: Mystery, setup: &Setup) -> Result<Solution, SolveError> {
    let alphabet = setup.alphabet().map_err(SetupError::from)?;
    let mut test = Probe::test(Crowd::new(setup)?, goal, setup.seed);
    while test.is_passed().is_none() {
        test.play(against(test.guess(), &alphabet));
    }
    let text = test.rounds().iter().map(|round| alphabet.glyph(round.symbol)).collect();
    Ok(Solution { best: 1, unit: "test", text, is_proved: true, stars: Some(goal.outcome(1).stars) })
}
