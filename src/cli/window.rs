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
    open_file_or_menu(None).map_err(Failure::other)
}

/// Opens a file or a built-in level. The window itself reports a bad one.
pub(super) fn file(name: PathBuf) -> Result<(), Failure> {
    open_file_or_menu(Some(name)).map_err(Failure::other)
}

/// Opens a level made from flags, whose faults belong in the terminal where they were typed.
pub(super) fn level(level: Level) -> Result<(), Failure> {
    level.setup.check()?;
    if level.setup.rounds() > limits::TRACED_ROUNDS as u64 {
        return Err(RunError::TooLongToTrace.into());
    }
    open_level(level).map_err(Failure::other)
}

#[cfg(feature = "game")]
mod present {
    use super::{Level, PathBuf};
    use crate::game::{self, Launch};

    pub fn open_file_or_menu(name: Option<PathBuf>) -> Result<(), String> {
        game::run(name.map_or(Launch::Home, Launch::Open))
    }

    pub fn open_level(level: Level) -> Result<(), String> {
        game::run(Launch::Level(Box::new(level)))
    }
}

#[cfg(not(feature = "game"))]
mod absent {
    use super::{Level, PathBuf};

    const NO_WINDOW: &str =
        "this build has no window (it lacks the `game` feature), but `secondguess run` plays a race without one";

    pub fn open_file_or_menu(_: Option<PathBuf>) -> Result<(), String> {
        Err(NO_WINDOW.to_owned())
    }

    pub fn open_level(_: Level) -> Result<(), String> {
        Err(NO_WINDOW.to_owned())
    }
}
