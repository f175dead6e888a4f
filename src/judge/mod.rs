//! Verdicts with proofs, and searches over a class of words. `docs/verdicts.md` gives the arguments in full.

mod blocks;
mod breaks;
mod effort;
mod growing;
mod lookahead;
mod morphic;
mod periodic;
mod pump;
mod search;
mod tables;
#[cfg(test)]
mod tests;
mod theory;
mod verdict;

pub use effort::{DEFAULT_BUDGET, Effort, Progress};
pub(crate) use morphic::{Likeness, as_cycle, automaton_for, compare};
pub(crate) use pump::{pump, pumped_word};
pub(crate) use search::{Worst, worst};
pub(crate) use theory::Known;
pub use verdict::{Judgement, Verdict};
pub(crate) use verdict::{Obstacle, Unknowable};

use crate::automaton::{Model, WordAutomaton};
use crate::predictor::detective::Detective;
use crate::predictor::{Player, Predictor, PredictorError, Reach};
use crate::word::{AnyWord, Famous, Formula, Pattern, Shape, Stream, Word};
use lookahead::Lookahead;
use std::sync::Arc;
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
    /// A morphism or an automaton.
    Formula(&'a Formula),
    /// It differs everywhere from the guesses of the player being judged.
    Diagonal(Box<dyn Stream>),
    Unknowable(Unknowable),
}

impl<'a> Subject<'a> {
    pub(crate) fn of(word: &'a AnyWord) -> Self {
        match word {
            AnyWord::Written(word) => Self::Word(word.pattern()),
            AnyWord::Famous(famous, _) => Self::Famous(famous),
            AnyWord::Morphic(_, formula, _) => Self::Formula(formula),
        }
    }

    fn formula(&self) -> Option<Formula> {
        match *self {
            Self::Word(pattern) => Some(Formula::Pattern(Arc::new(pattern.clone()))),
            Self::Famous(famous) => famous.formula(),
            Self::Formula(formula) => Some(formula.clone()),
            Self::Diagonal(_) | Self::Unknowable(_) => None,
        }
    }
}

/// The verdict on `player`, which has not yet guessed.
pub(crate) fn rule(player: &Player, subject: Subject<'_>, effort: Effort<'_>) -> Judgement {
    let is_table = player.runner.chart().is_some();
    match subject {
        Subject::Unknowable(why) => Judgement::undecided(why),
        Subject::Diagonal(mut stream) => cannot_master(player, &mut *stream, Obstacle::Diagonal, effort),
        _ if Detective::of(player).is_some() => match subject.formula() {
            Some(word) => morphic::on_detective(player, &word, effort),
            None => Judgement::undecided(Unknowable::NoFormula),
        },
        _ if player.model.is_none() => Judgement::undecided(Unknowable::Learner),
        Subject::Famous(famous) => {
            on_famous(player, &mut *(famous.stream)(), WordAutomaton::of(famous).as_ref(), 2, effort)
        }
        Subject::Formula(formula) => morphic::on_formula(player, formula, effort),
        Subject::Word(pattern) => {
            let stream = &mut pattern.stream();
            match (Shape::of(pattern), player.reach) {
                (Shape::Periodic(cycle), Reach::Multilinear | Reach::Unknown) if is_table => {
                    tables::on_periodic(player, pattern, cycle, effort)
                }
                (Shape::Periodic(cycle), Reach::Multilinear | Reach::Unknown) => {
                    Lookahead::new(player, stream, effort.for_counting_machine())
                        .judge(|run| periodic::prove(run, cycle))
                }
                (Shape::Periodic(cycle), _) => {
                    Lookahead::new(player, stream, effort).judge(|run| periodic::prove(run, cycle))
                }
                (Shape::Growing(growth), Reach::TenHeads) => {
                    Lookahead::new(player, stream, effort).judge(|run| growing::prove(run, &growth))
                }
                (Shape::Growing(_), Reach::SixteenHeads) => {
                    Lookahead::new(player, stream, effort).judge(|run| breaks::prove(run, pattern))
                }
                (Shape::Growing(_), Reach::UltimatelyPeriodic) => {
                    cannot_master(player, stream, Obstacle::Grows, effort)
                }
                (Shape::Growing(_), _) if is_table => tables::on_growing(player, pattern, effort),
                (Shape::Growing(_), Reach::Multilinear | Reach::Unknown) => no_route(player, stream, effort),
            }
        }
    }
}

/// The verdict on a machine, on a famous word that is written in two of the first `symbols` symbols.
fn on_famous(
    player: &Player,
    stream: &mut dyn Stream,
    automaton: Option<&WordAutomaton>,
    symbols: usize,
    effort: Effort<'_>,
) -> Judgement {
    match player.reach {
        Reach::UltimatelyPeriodic => cannot_master(player, stream, Obstacle::NeverRepeats, effort),
        Reach::Multilinear => cannot_master(player, stream, Obstacle::NotMultilinear, effort),
        Reach::Unknown if player.runner.chart().is_some() => {
            tables::on_aperiodic(player, stream, automaton, symbols, effort)
        }
        Reach::TenHeads | Reach::SixteenHeads | Reach::Unknown => no_route(player, stream, effort),
    }
}

/// How far a player is followed to see whether it stalls, when nothing else is sought.
fn stall_watch(player: &Player, effort: Effort<'_>) -> usize {
    // Few DPDAs need following at all, but every other table does, and most of those never stall.
    if player.model == Some(Model::Dpda) { effort.budget } else { effort.budget.div_ceil(100) }
}

/// The verdict where mastery is ruled out, so that the only question is whether the player stalls.
fn cannot_master(player: &Player, stream: &mut dyn Stream, obstacle: Obstacle, effort: Effort<'_>) -> Judgement {
    if player.runner.always_guesses(player.symbols) {
        return Judgement::new(Verdict::Never, Why::Obstacle { obstacle, guesses_until: None });
    }
    let mut run = Lookahead::new(player, stream, effort.with_budget(stall_watch(player, effort)));
    never_unless_it_stalls(&mut run, obstacle, effort)
}

/// The same for a `run` that is under way.
fn never_unless_it_stalls(run: &mut Lookahead<'_>, obstacle: Obstacle, effort: Effort<'_>) -> Judgement {
    let halted = run.look_for_stall(stall_watch(&run.player, effort));
    let guesses_until = Some(run.player.guessed() as u64);
    let never = Judgement::new(Verdict::Never, Why::Obstacle { obstacle, guesses_until });
    halted.map_or(never, |halted| never.after_halt(halted))
}

fn no_route(player: &Player, stream: &mut dyn Stream, effort: Effort<'_>) -> Judgement {
    let until = if player.runner.always_guesses(player.symbols) { 0 } else { stall_watch(player, effort) };
    let halted = Lookahead::new(player, stream, effort.with_budget(until)).look_for_stall(until);
    halted.unwrap_or(Judgement::undecided(Unknowable::NoRoute))
}
