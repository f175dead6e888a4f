//! The best word for a Compose goal, by trying every word that it allows.

use super::{Solution, SolveError};
use crate::automaton::Score;
use crate::judge::{self, Effort, Subject, Verdict};
use crate::predictor::Player;
use crate::race::{Aim, Compose, Setup, SetupError};
use crate::word::{Census, Pattern, Symbol};

/// The least that one word is taken to cost, of the budget.
const WORD_COST: u64 = 50;
/// The judge's budget for a word that would be the best so far, if it escapes.
const LOOK: usize = 1_000_000;

pub(super) fn solve(goal: &Compose, setup: &Setup, effort: Effort<'_>) -> Result<Solution, SolveError> {
    let alphabet = setup.alphabet().map_err(SetupError::from)?;
    let (player, rounds) = (setup.players(&alphabet)?.swap_remove(0), setup.rounds());
    let most_words = effort.budget as u64 / if goal.aim == Aim::Delay { WORD_COST } else { rounds.max(WORD_COST) };
    let affordable = |size| Census::new(goal.class, size, alphabet.size()).ok().filter(|it| it.count() <= most_words);
    let (size, census) =
        (1..=goal.size).map_while(|size| Some((size, affordable(size)?))).last().ok_or(SolveError::NothingFound)?;
    let (found, is_whole) = match goal.aim {
        Aim::Delay => {
            let worst = judge::worst(&player, &census, effort);
            let is_whole = worst.is_proved();
            (worst.found.map(|(word, judgement)| (word, judgement.verdict())), is_whole)
        }
        Aim::Escape | Aim::Sneak => best_escape(goal.aim, &player, &census, rounds, effort),
    };
    let is_whole = is_whole && size == goal.size;
    let Some((word, verdict)) = found else {
        return Err(if is_whole { SolveError::Impossible("no word escapes") } else { SolveError::NothingFound });
    };
    let (best, is_proved) = match verdict {
        Verdict::Mastered { misses, .. } => (misses, is_whole),
        // To a goal of delay, a word that is never mastered is worth more than any count.
        _ => (misses(&player, &word, rounds.min(effort.budget as u64)), is_whole || goal.aim == Aim::Delay),
    };
    let stars = Some(goal.outcome(verdict, best, rounds).stars);
    Ok(Solution { best, unit: "miss", text: word.notation(&alphabet), is_proved, stars })
}

/// A round with no guess is a miss.
fn misses(player: &Player, word: &Pattern, rounds: u64) -> u64 {
    let (mut player, mut score, tape): (_, _, Vec<Symbol>) =
        (player.clone(), Score::default(), word.take(rounds as usize));
    let unguessed = player.score(&tape, &mut score).map_or_else(|_| tape.len() - player.guessed(), |()| 0);
    score.misses() + unguessed as u64
}

/// The first word with the best score that is proved never to be mastered, and whether no other can be better.
fn best_escape(
    aim: Aim,
    player: &Player,
    census: &Census,
    rounds: u64,
    effort: Effort<'_>,
) -> (Option<(Pattern, Verdict)>, bool) {
    let (mut found, mut best, mut best_undecided) = (None, None, None);
    let look = effort.for_part().with_budget(effort.budget.min(LOOK)).in_haste();
    effort.begin(census.count());
    for number in 0..census.count() {
        if effort.is_cancelled() {
            return (found, false);
        }
        let word = census.word(number);
        let misses = misses(player, &word, rounds);
        let merit = Some(if aim == Aim::Sneak { rounds - misses } else { misses });
        if merit > best {
            match judge::rule(player, Subject::Word(&word), look).verdict() {
                Verdict::Undecided => best_undecided = best_undecided.max(merit),
                verdict if verdict.is_defeat() => (found, best) = (Some((word, verdict)), merit),
                _ => {}
            }
        }
        effort.count(1);
    }
    (found, best_undecided <= best)
}
