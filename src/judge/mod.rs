//! Verdicts with proofs, and searches over a class of words. `docs/verdicts.md` gives the arguments in full.

mod effort;
mod growing;
mod lookahead;
mod periodic;
mod search;
#[cfg(test)]
mod tests;
mod theory;
mod verdict;

pub use effort::{DEFAULT_BUDGET, Effort, Progress};
pub(crate) use search::{Worst, pump, worst};
pub(crate) use theory::Known;
pub use verdict::{Judgement, Verdict};
pub(crate) use verdict::{Obstacle, Unknowable};

use crate::automaton::Model;
use crate::predictor::{Player, Predictor, PredictorError, Reach};
use crate::word::{Famous, Pattern, Shape, Stream, Word};
use lookahead::Lookahead;
use verdict::Why;

/// Decides whether `predictor` masters the whole of `word`, running at most about `budget` symbols ahead.
///
/// ```
/// use secondguess::{DEFAULT_BUDGET, Position, Predictor, Verdict, judge};
///
/// let judgement = judge(&Predictor::named("stack")?, &"(aab)^w".parse()?, DEFAULT_BUDGET)?;
/// assert_eq!(judgement.verdict(), Verdict::Mastered { from: Position(13), misses: 4 });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the predictor cannot play over the word's alphabet.
pub fn judge(predictor: &Predictor, word: &Word, budget: u64) -> Result<Judgement, PredictorError> {
    let player = predictor.start(word.alphabet(), 0)?;
    Ok(rule(&player, Subject::Word(word.pattern()), Effort::new(budget, &Progress::default())))
}

/// What the judge knows of the infinite word.
pub(crate) enum Subject<'a> {
    Word(&'a Pattern),
    Famous(&'static Famous),
    /// It differs everywhere from the guesses of the player being judged.
    Diagonal(Box<dyn Stream>),
    Unknowable(Unknowable),
}

/// The verdict on `player`, which has not yet guessed.
pub(crate) fn rule(player: &Player, subject: Subject<'_>, effort: Effort<'_>) -> Judgement {
    match subject {
        Subject::Unknowable(why) => Judgement::undecided(why),
        Subject::Diagonal(mut stream) => cannot_master(player, &mut *stream, Obstacle::Diagonal, effort),
        _ if player.model.is_none() => Judgement::undecided(Unknowable::Learner),
        Subject::Famous(famous) => {
            let stream = &mut *(famous.stream)();
            match player.reach {
                Reach::UltimatelyPeriodic => cannot_master(player, stream, Obstacle::NeverRepeats, effort),
                Reach::Multilinear => cannot_master(player, stream, Obstacle::NotMultilinear, effort),
                Reach::TenHeads | Reach::Unknown => no_route(player, stream, effort),
            }
        }
        Subject::Word(pattern) => {
            let stream = &mut pattern.stream();
            match (Shape::of(pattern), player.reach) {
                // Heads or a stack that keep count never repeat a configuration, and would use up the whole budget.
                (Shape::Periodic(cycle), Reach::Multilinear | Reach::Unknown) => {
                    let effort = effort.with_budget(effort.budget.div_ceil(10));
                    Lookahead::new(player, stream, effort).judge(|run| periodic::prove(run, cycle))
                }
                (Shape::Periodic(cycle), _) => {
                    Lookahead::new(player, stream, effort).judge(|run| periodic::prove(run, cycle))
                }
                (Shape::Growing(growth), Reach::TenHeads) => {
                    Lookahead::new(player, stream, effort).judge(|run| growing::prove(run, &growth))
                }
                (Shape::Growing(_), Reach::UltimatelyPeriodic) => {
                    cannot_master(player, stream, Obstacle::Grows, effort)
                }
                (Shape::Growing(_), Reach::Multilinear | Reach::Unknown) => no_route(player, stream, effort),
            }
        }
    }
}

/// The verdict where mastery is ruled out, so that the only question is whether the player stalls.
fn cannot_master(player: &Player, stream: &mut dyn Stream, obstacle: Obstacle, effort: Effort<'_>) -> Judgement {
    match look_for_stall(player, stream, effort) {
        Ok(guesses_until) => Judgement::new(Verdict::Never, Why::Obstacle { obstacle, guesses_until }),
        Err(Halted { guessed, judgement }) => {
            let why = Why::Obstacle { obstacle, guesses_until: Some(guessed) };
            Judgement::new(Verdict::Never, why).after_halt(judgement)
        }
    }
}

fn no_route(player: &Player, stream: &mut dyn Stream, effort: Effort<'_>) -> Judgement {
    look_for_stall(player, stream, effort).err().map_or(Judgement::undecided(Unknowable::NoRoute), |it| it.judgement)
}

struct Halted {
    guessed: u64,
    judgement: Judgement,
}

/// How far the player was seen to go on guessing, or `None` if it is proved to do so for ever.
fn look_for_stall(player: &Player, stream: &mut dyn Stream, effort: Effort<'_>) -> Result<Option<u64>, Halted> {
    if player.runner.always_guesses(player.symbols) {
        return Ok(None);
    }
    // Few DPDAs get this far, but every other table does, and most of those never stall.
    let share = if player.model == Some(Model::Dpda) { 1 } else { 100 };
    let mut run = Lookahead::new(player, stream, effort.with_budget(effort.budget.div_ceil(share)));
    // In doubling strides: `diagonal` writes by running a copy of the player, and must not get far ahead of a slow one.
    let mut strides =
        std::iter::successors(Some(64), |&round: &usize| (round < effort.budget.div_ceil(share)).then_some(2 * round));
    let _ = strides.try_for_each(|round| run.advance(round.min(run.budget())));
    let guessed = run.player.guessed() as u64;
    run.stalled().map_or(Ok(Some(guessed)), |judgement| Err(Halted { guessed, judgement }))
}
