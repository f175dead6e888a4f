//! Verdicts with proofs, and searches over a class of words. `docs/verdicts.md` gives the arguments in full.

mod allowance;
mod blocks;
mod breaks;
mod case;
mod deduction;
mod effort;
mod growing;
mod lookahead;
mod morphic;
mod periodic;
mod pump;
mod routes;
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

use crate::automaton::Guess;
use crate::predictor::detective::Detective;
use crate::predictor::{Player, Predictor, PredictorError};
use crate::word::{AnyWord, Famous, Formula, Pattern, Symbol, Word};
use allowance::Allowance;
use case::Case;
use std::sync::Arc;

/// Decides whether `predictor` masters the whole of `word`, by a proof that begins within `budget` symbols.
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
    /// Each symbol differs from the guess for it, and follows from that and the size of the alphabet.
    Diagonal(fn(Guess, usize) -> Symbol),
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
    match subject {
        Subject::Unknowable(why) => Judgement::undecided(why),
        Subject::Word(_) | Subject::Famous(_) | Subject::Formula(_)
            if player.model.is_none() && Detective::of(player).is_none() =>
        {
            Judgement::undecided(Unknowable::Learner)
        }
        Subject::Famous(famous) if player.model.is_none() && famous.formula().is_none() => {
            Judgement::undecided(Unknowable::NoFormula)
        }
        _ => {
            let allowance = Allowance::new(player, effort);
            let case = Case::new(player, &subject, &allowance);
            routes::follow(&routes::ROUTES, &case, &allowance, case.horizon(effort.budget))
        }
    }
}
