//! The best that a level allows, with a proof where the search can be finished.

mod compose;
pub(super) mod dfa;
pub(super) mod rule;
pub(super) mod tape;

use crate::judge::Effort;
use crate::predictor::table::MachineSpec;
use crate::race::{Goal, Live, Setup, SetupError};

/// The best that was found for a level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    best: u64,
    unit: &'static str,
    text: String,
    is_proved: bool,
    stars: Option<u8>,
}

impl Solution {
    /// The most sweeps or misses, or the fewest symbols or states, as the goal counts.
    pub fn best(&self) -> u64 {
        self.best
    }

    /// What gets it: a tape, a word, or a machine's RON.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether nothing can do better. If not, the search was too large or was cancelled, and this is its best so far.
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// What [`Solution::best`] counts.
    pub(crate) fn unit(&self) -> &'static str {
        self.unit
    }

    /// The stars that it earns, if the level's marks count the same thing.
    pub(crate) fn stars(&self) -> Option<u8> {
        self.stars
    }
}

/// Why a level has no [`Solution`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// It is a race to watch, or a guessing game.
    #[error("there is nothing to solve: the goal must be Sweeps, Call, Compose, Build, Mystery or a duel")]
    NoPuzzle,
    /// The predictor of this name may toss coins.
    #[error("`{}` tosses coins, so no tape is sure to beat it", crate::text::shortened(.0, 60))]
    TossesCoins(String),
    /// It asks for a machine with a stack or heads.
    #[error("a Build level can be solved only for a DFA")]
    NotADfa,
    /// It is proved that nothing meets the goal.
    #[error("it is proved that this level cannot be won: {0}")]
    Impossible(&'static str),
    /// The search ended with nothing to show, and no proof that there is nothing.
    #[error("nothing that meets the goal was found, and the search could not be finished")]
    NothingFound,
    /// Its match cannot be played.
    #[error(transparent)]
    Setup(#[from] SetupError),
}

/// Solves `goal` for a match in which a die writes `dice` rounds. `write` gives the text of a machine's file.
pub(crate) fn solve(
    goal: &Goal,
    setup: &Setup,
    dice: u64,
    write: fn(&MachineSpec) -> String,
    effort: Effort<'_>,
) -> Result<Solution, SolveError> {
    let faces_first = matches!(goal, Goal::Live(Live::Misses(_) | Live::Streak(_)) | Goal::Compose(_));
    if let Some(tosser) = setup.predictors.first().filter(|first| faces_first && first.tosses_coins()) {
        return Err(SolveError::TossesCoins(tosser.name().to_owned()));
    }
    match goal {
        Goal::Live(Live::Hits(_)) => Err(SolveError::NoPuzzle),
        Goal::Live(live) => tape::duel(*live, setup, dice, effort),
        Goal::Sweeps(sweeps) => tape::sweeps(*sweeps, setup, effort),
        Goal::Mystery(mystery) => tape::mystery(*mystery, setup),
        Goal::Call(call) => rule::solve(call, setup, effort),
        Goal::Compose(compose) => compose::solve(compose, setup, effort),
        Goal::Build(build) => dfa::solve(build, write, effort),
    }
}
