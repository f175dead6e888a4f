//! The loaders that other programs call.

use super::{Document, FileError, FileErrorKind, Level, Replay, Roster, find_predictor, tape};
use crate::emitter::Tape;
use crate::predictor::Predictor;
use std::path::Path;

impl Document {
    fn is_not(&self, wanted: &str, path: &Path) -> FileError {
        let found = match self {
            Self::Level(_) => "level",
            Self::Machine(_) => "machine",
            Self::Replay(_) => "replay",
        };
        FileError::new(path, format!("this is a {found}, and a {wanted} is needed here"))
            .of_kind(FileErrorKind::WrongKind)
    }

    pub(super) fn into_level(self, path: &Path) -> Result<Level, FileError> {
        match self {
            Self::Level(level) => Ok(level),
            other => Err(other.is_not("level", path)),
        }
    }
}

impl Level {
    /// Loads a level file, or else the built-in level of that name.
    ///
    /// ```
    /// use secondguess::{FileErrorKind, Level};
    ///
    /// assert_eq!(Level::load("the-race")?.title(), "The race");
    /// assert_eq!(Level::load("no-such-level").unwrap_err().kind(), FileErrorKind::NotFound);
    /// # Ok::<(), secondguess::FileError>(())
    /// ```
    ///
    /// # Errors
    /// If it cannot be read, is not a level, or has a fault.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        Roster::default().load_level(path)
    }
}

impl Predictor {
    /// Loads a machine file, or else the built-in predictor of that name.
    ///
    /// # Errors
    /// If it cannot be read, is not a machine, or has a fault.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        find_predictor(path.as_ref())
    }
}

impl Tape {
    /// Loads a file of symbols.
    ///
    /// # Errors
    /// If it cannot be read as one sequence.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        tape::open(path.as_ref(), None)
    }
}

impl Replay {
    /// Loads a replay file.
    ///
    /// # Errors
    /// If it cannot be read, is not a replay, or has a fault.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        match Document::open(path.as_ref())? {
            Document::Replay(replay) => Ok(replay),
            other => Err(other.is_not("replay", path.as_ref())),
        }
    }

    /// The match that was played. It needs no person and no other file.
    pub fn level(&self) -> &Level {
        &self.level
    }

    /// Each lane's misses as the file gives them. Run the level to see whether they are true.
    pub fn recorded_misses(&self) -> &[u64] {
        &self.misses
    }
}
