//! What a level asks of the player, and how many stars an attempt earns.
//!
//! Every sentence here is read by someone who may never have heard of automata, so none names a model or a class.

mod attempt;
mod build;
mod call;
mod challenge;
mod compose;
mod crowd;
mod live;
mod mystery;
#[cfg(test)]
mod tests;

pub(crate) use attempt::Attempt;
pub(crate) use build::{Budget, Build, Tool, Unfit};
pub(crate) use call::{Call, Calling, Tile};
pub(crate) use challenge::{Answer, Challenge, Witness};
pub(crate) use compose::{Aim, Compose, UnfitWord};
pub(crate) use crowd::{Crowd, Sweeps};
pub(crate) use live::Live;
pub(crate) use mystery::{Mystery, Probe, Round};

/// The marks for one, two and three stars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stars(pub [u64; 3]);

impl Stars {
    fn for_at_least(self, value: u64) -> u8 {
        self.0.iter().filter(|&&mark| value >= mark).count() as u8
    }

    fn for_at_most(self, value: u64) -> u8 {
        self.0.iter().filter(|&&mark| value <= mark).count() as u8
    }
}

/// How an attempt went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    /// From 0, which is a loss, to 3.
    pub stars: u8,
    pub summary: String,
}

#[derive(Clone, Debug)]
pub(crate) enum Goal {
    Live(Live),
    Compose(Compose),
    Build(Build),
    Sweeps(Sweeps),
    Call(Call),
    Mystery(Mystery),
}

impl Goal {
    /// What to do in a level of `length` rounds, of which a die writes `dice`, in a sentence.
    pub fn task(&self, length: u64, dice: u64) -> String {
        match self {
            Self::Live(live) => live.task(length, dice),
            Self::Compose(compose) => compose.task(length),
            Self::Build(build) => build.task(),
            Self::Sweeps(sweeps) => sweeps.task(length),
            Self::Call(_) => Call::TASK.to_owned(),
            Self::Mystery(mystery) => mystery.task(),
        }
    }

    pub fn stars(&self) -> Stars {
        match self {
            Self::Live(live) => live.stars(),
            Self::Compose(Compose { stars, .. })
            | Self::Build(Build { stars, .. })
            | Self::Sweeps(Sweeps(stars))
            | Self::Call(Call { stars, .. })
            | Self::Mystery(Mystery { stars, .. }) => *stars,
        }
    }

    /// The stars for so many sweeps, or for a call from so many symbols.
    pub fn stars_for(&self, score: u64) -> u8 {
        if matches!(self, Self::Sweeps(_)) { self.stars().for_at_least(score) } else { self.stars().for_at_most(score) }
    }

    /// What each mark counts.
    pub fn unit(&self) -> &'static str {
        match self {
            Self::Live(Live::Streak(_)) => "in a row is too many",
            Self::Live(Live::Hits(_)) => "right guesses",
            Self::Compose(Compose { aim: Aim::Sneak, .. }) => "misses at most",
            Self::Live(Live::Misses(_)) | Self::Compose(_) => "misses",
            Self::Sweeps(_) => "sweeps",
            Self::Call(_) => "symbols at most",
            Self::Mystery(_) => "tests at most",
            Self::Build(build) => match build.budget {
                Budget::States => "states",
                Budget::Heads => "heads",
                Budget::Rules => "rules",
            },
        }
    }

    /// The way to play, as the game names it.
    pub fn mode(&self) -> &'static str {
        match self {
            Self::Live(Live::Hits(_)) => "Predict",
            Self::Live(_) => "Duel",
            Self::Compose(_) => "Compose",
            Self::Build(_) => "Build",
            Self::Sweeps(_) => "Crowd",
            Self::Call(_) => "Call",
            Self::Mystery(_) => "Mystery",
        }
    }
}
