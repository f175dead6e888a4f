//! Finding a word that beats a predictor, in whichever class it may be.

use super::{Aim, Goal, Setup};
use crate::automaton::Model;
use crate::judge::{self, Effort, Verdict};
use crate::predictor::PredictorError;
use crate::text::counted;
use crate::word::{AlphabetError, Census, Class, SearchError, Word};

/// Each class is searched up to the size at which it has about this many words.
const WORDS: u64 = 6000;
/// Symbols that the judge runs ahead for each of them.
const BUDGET: usize = 200_000;

pub(crate) struct Finding {
    pub word: Word,
    pub is_broken: bool,
    pub summary: String,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum NoFinding {
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
    #[error(transparent)]
    Predictor(#[from] PredictorError),
    #[error(transparent)]
    Class(#[from] SearchError),
    #[error("there is no predictor to break")]
    NoPredictor,
    #[error("`{0}` is a learner, and the judge proves nothing about those. The `diagonal` bot beats it in every round")]
    Learner(String),
    #[error("no winning word was found within the judge's budget")]
    OutOfBudget,
    #[error("the judge could decide none of the words that were tried")]
    Undecided,
}

/// Looks for a word that the first predictor of `setup` never masters, or else for its worst.
/// If the `goal` is to delay it, the search is over just the words that the player may write.
pub(crate) fn search(setup: &Setup, goal: Option<&Goal>, effort: Effort<'_>) -> Result<Finding, NoFinding> {
    let alphabet = setup.alphabet()?;
    let predictor = setup.predictors.first().ok_or(NoFinding::NoPredictor)?;
    let (name, player) = (predictor.name(), predictor.start(&alphabet, 0)?);
    let broken = |(pattern, judgement): (_, judge::Judgement)| {
        let word = Word::new(pattern, &alphabet);
        Finding { summary: format!("{name} never masters {word}. {}", judgement.reason()), word, is_broken: true }
    };
    let largest = |class| {
        (1..)
            .take_while(|&size| Census::new(class, size, alphabet.size()).is_ok_and(|census| census.count() <= WORDS))
            .last()
    };
    let (scopes, effort) = match (goal, predictor.model()) {
        (_, None) => return Err(NoFinding::Learner(name.to_owned())),
        (Some(Goal::Compose(goal)), _) if goal.aim == Aim::Delay => (vec![(goal.class, goal.size)], effort),
        (_, Some(Model::Dfa | Model::Dpda)) if alphabet.size() > 1 => {
            return judge::pump(&player, effort).map(broken).ok_or(NoFinding::OutOfBudget);
        }
        _ => (Class::ALL.map(|class| (class, largest(class).unwrap_or(1))).to_vec(), effort.with_budget(BUDGET)),
    };
    let (mut worst, mut undecided) = (None, 0);
    for &(class, size) in &scopes {
        let census = Census::new(class, size, alphabet.size())?;
        let searched = judge::worst(&player, &census, effort);
        undecided += searched.undecided;
        match searched.found.map(|found| (found.1.verdict(), found)) {
            Some((Verdict::Mastered { misses, .. }, found))
                if worst.as_ref().is_none_or(|(most, _)| misses > *most) =>
            {
                worst = Some((misses, found.0))
            }
            Some((verdict, found)) if verdict.is_defeat() => return Ok(broken(found)),
            _ => {}
        }
    }
    let (misses, pattern) = worst.ok_or(NoFinding::Undecided)?;
    let (word, tried) =
        (Word::new(pattern, &alphabet), scopes.iter().map(|(class, size)| format!("{class} words up to size {size}")));
    let doubt = if undecided == 0 {
        "That is the proved optimum.".to_owned()
    } else {
        format!("The judge could not decide {}.", counted(undecided, "word"))
    };
    let summary = format!(
        "Among {}, the worst for {name} is {word}, with {}. {doubt}",
        tried.collect::<Vec<_>>().join(", "),
        counted(misses, "miss")
    );
    Ok(Finding { word, is_broken: false, summary })
}
