//! The way from the command line into the window, if this build has one.

use super::Failure;
use crate::files::Level;
use crate::limits;
use crate::race::RunError;
#[cfg(not(feature = "game"))]
use absent::{open_file_or_menu, open_level};
#[cfg(feature = "game")]
use present::{open_file_or_menu, open_level};
use std::path::PathBuf;

pub(super) fn menu() -> Result<(), Failure> {
    open_file_or_menu(None)
}

/// Opens a file or a built-in level. The window itself reports a bad one.
pub(super) fn file(name: PathBuf) -> Result<(), Failure> {
    open_file_or_menu(Some(name))
}

/// Opens a level made from flags, whose faults belong in the terminal where they were typed.
pub(super) fn level(level: Level) -> Result<(), Failure> {
    level.setup.check()?;
    if level.setup.rounds() > limits::TRACED_ROUNDS as u64 {
        return Err(RunError::TooLongToTrace.into());
    }
    open_level(level)
}

#[cfg(feature = "game")]
mod present {
    use super::{Failure, Level, PathBuf};
    use crate::game::{self, Launch};

    pub fn open_file_or_menu(name: Option<PathBuf>) -> Result<(), Failure> {
        game::run(name.map_or(Launch::Home, Launch::Open)).map_err(Failure::other)
    }

    pub fn open_level(level: Level) -> Result<(), Failure> {
        game::run(Launch::Level(Box::new(level))).map_err(Failure::other)
    }
}

#[cfg(not(feature = "game"))]
mod absent {
    use super::{Failure, Level, PathBuf};

    const NO_WINDOW: &str =
        "this build has no window (it lacks the `game` feature), but `secondguess run` plays a race without one";

    pub fn open_file_or_menu(_: Option<PathBuf>) -> Result<(), Failure> {
        Err(Failure::other(NO_WINDOW))
    }

    pub fn open_level(_: Level) -> Result<(), Failure> {
        Err(Failure::other(NO_WINDOW))
    }
}
