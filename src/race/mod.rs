//! One match: its set-up, its rounds and scores, its goal; and tournaments of many.

mod goal;
mod lane;
mod programs;
#[cfg(test)]
pub(crate) mod puppet;
mod report;
mod search;
mod setup;
mod table_one;
pub(crate) mod tells;
#[cfg(test)]
mod tests;
mod timeline;
mod tournament;
pub(crate) mod weakness;

pub(crate) use goal::{
    Aim, Answer, Attempt, Budget, Build, Call, Calling, Challenge, Compose, Crowd, Goal, Live, Mystery, Outcome, Probe,
    Round, Stars, Sweeps, Tile, Tool, Unfit, UnfitWord, Witness,
};
pub(crate) use lane::Lane;
pub use report::{Report, RunError, Standing};
pub use search::{Search, SearchError, Worst};
pub(crate) use setup::{DEFAULT_LENGTH, Person};
pub use setup::{Match, MatchError, Setup, SetupError};
pub(crate) use table_one::{Evidence, TableCell, table_one};
pub(crate) use timeline::Race;
pub use tournament::Tournament;
