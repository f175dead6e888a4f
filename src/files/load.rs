//! The loaders that other programs call.

use super::{Document, FileError, FileErrorKind, Level, Replay, Roster, find_predictor, tape};
use crate::emitter::Tape;
use crate::predictor::Predictor;
use std::path::Path;

impl Document {
    pub(super) fn is_not(&self, wanted: &str, path: &Path) -> FileError {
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
    /// Loads runs of symbols, a list of values, FASTA, or a table with one column of values. See its
    /// [warnings](Tape::warnings) too.
    ///
    /// # Errors
    /// If it cannot be read as one sequence. For a table with several columns to choose from, the kind is
    /// [`FileErrorKind::NeedsColumn`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        tape::open(path.as_ref(), None)
    }

    /// Loads one column of a table, given by its heading or by its number from 1.
    ///
    /// # Errors
    /// As [`Tape::load`]. If there is no such column, the kind is [`FileErrorKind::NeedsColumn`].
    pub fn load_column(path: impl AsRef<Path>, column: &str) -> Result<Self, FileError> {
        tape::open_with(path.as_ref(), &tape::Options { column: Some(column.into()), ..tape::Options::default() })
    }

    /// As [`Tape::load`] or [`Tape::load_column`], from a pipe or from bytes in memory.
    ///
    /// ```
    /// use secondguess::{FileErrorKind, Tape};
    ///
    /// let log = "round,you,bot\n1,rock,paper\n2,paper,paper\n3,rock,rock\n".as_bytes();
    /// assert_eq!(Tape::read(log, None).unwrap_err().kind(), FileErrorKind::NeedsColumn);
    ///
    /// let tape = Tape::read(log, Some("you"))?;
    /// assert_eq!(tape.alphabet().spell(tape.symbols()), "rpr");
    /// assert_eq!(tape.values(), ["paper", "rock"]);
    /// # Ok::<(), secondguess::FileError>(())
    /// ```
    ///
    /// # Errors
    /// As those two.
    pub fn read(source: impl std::io::Read, column: Option<&str>) -> Result<Self, FileError> {
        tape::read(source, Path::new(""), &tape::Options { column: column.map(Into::into), ..tape::Options::default() })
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
