//! Levels, machines, tapes, replays and progress: bytes → raw serde types → validated engine types.

pub(crate) mod automaton;
pub(crate) mod campaign;
mod code_page;
pub(crate) mod colours;
#[cfg(feature = "game")]
mod comments;
mod decode;
pub(crate) mod disk;
mod error;
pub(crate) mod foreign;
mod level;
mod level_challenge;
mod level_file;
mod level_goal;
mod level_puzzle;
mod level_tape;
pub(crate) mod link;
mod load;
mod machine;
mod replay;
mod ron_text;
mod ron_tokens;
mod roster;
pub(crate) mod store;
pub(crate) mod story;
pub(crate) mod svg;
pub(crate) mod tape;
#[cfg(test)]
mod tests;

#[cfg(feature = "game")]
pub(crate) use comments::has_comments;
pub(crate) use decode::encoding_doubt;
pub(crate) use disk::save;
pub(crate) use error::{Fault, Key};
pub use error::{FileError, FileErrorKind};
pub use level::Level;
pub(crate) use level_challenge::{Go, Versus};
pub(crate) use level_file::{EmitterFile, GoalFile, LevelFile};
pub(crate) use machine::{blindness, find_predictor, machine_text};
pub use replay::Replay;
pub use roster::Roster;

use crate::limits;
use crate::predictor::Predictor;
use crate::predictor::table::MachineSpec;
use foreign::Foreign;
use ron_text::RonText;
use serde::de::IgnoredAny;
use std::path::Path;

/// The version that a file says unless it needs something newer.
pub(crate) const VERSION: u32 = 1;
/// The version of a file that needs a story, twists, a layout or the like, and nothing newer.
pub(crate) const SECOND_VERSION: u32 = 2;
/// The newest version of every format that this release reads.
pub(crate) const NEWEST_VERSION: u32 = 3;

/// Any file that a person may open.
#[derive(Clone, Debug)]
pub(crate) enum Document {
    Level(Level),
    Machine(Predictor),
    Replay(Replay),
}

/// A level or a machine as written, faults and all, for the workshop to mend.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "drafts are few, and a box would clutter every form that edits one")]
pub(crate) enum Draft {
    Level(LevelFile),
    Machine(MachineSpec),
}

enum Kind {
    Level,
    Machine,
    Replay,
}

/// `text` as RON, unless it is plainly in some other format, of which RON's own errors would say nothing useful.
fn ron<'a>(text: &'a str, path: &'a Path) -> Result<RonText<'a>, FileError> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '/']));
    let first = lines.next().unwrap_or_default();
    let is_json =
        || serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>().next().is_some_and(|it| it.is_ok());
    let (found, advice) =
        if first.starts_with('{') && text.contains("\":") || first.starts_with(['{', '[']) && is_json() {
            ("JSON", " A tape in JSON goes to --tape")
        } else if first.starts_with("msd_") || first.starts_with("lsd_") {
            ("an automaton in Walnut's format", " A word's automaton goes to --automaton")
        } else if !first.is_empty() && !text.contains(['(', ')', '*']) {
            ("no level, machine or replay", "")
        } else {
            return RonText::new(text, path);
        };
    let readable = "Levels and replays are read from RON, and machines from RON, JFLAP (.jff) or Graphviz (.dot).";
    Err(FileError::new(path, format!("this is {found}. {readable}{advice}").trim_end_matches('.')))
}

/// The kind that a RON file says it is, or else the kind whose fields it has.
fn kind(ron: &RonText<'_>) -> Kind {
    match ron.outer_name() {
        Some("Level") => Kind::Level,
        Some("Machine") => Kind::Machine,
        Some("Replay") => Kind::Replay,
        _ if ron.has_field("rules") || ron.has_field("model") => Kind::Machine,
        _ if ron.has_field("level") => Kind::Replay,
        _ => Kind::Level,
    }
}

impl Document {
    /// Opens a file by what is in it, whatever it is called.
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Self::open_with(path, &Roster::default())
    }

    /// As [`Document::open`], where a level may also name those who have been added to `roster`.
    pub fn open_with(path: &Path, roster: &Roster) -> Result<Self, FileError> {
        Self::from_bytes_with(decode::read(path, limits::FILE_BYTES)?, path, roster)
    }

    /// Opens a file, or else a link, or else the built-in level of that name.
    pub fn find(name: &Path) -> Result<Self, FileError> {
        Self::find_with(name, &Roster::default())
    }

    /// As [`Document::find`], where a level may also name those who have been added to `roster`.
    pub fn find_with(name: &Path, roster: &Roster) -> Result<Self, FileError> {
        if let Some(link) = link::in_place_of(name) {
            return link::open(link, roster);
        }
        let is_bare =
            name.extension().is_none() && name.components().count() == 1 && (name.is_dir() || !disk::exists(name));
        match name.to_str().filter(|_| is_bare) {
            Some(name) => campaign::named(name)
                .map(|entry| Self::Level(entry.level.clone()))
                .map_err(|cause| FileError::new(Path::new(""), cause).of_kind(FileErrorKind::NotFound)),
            None => Self::open_with(name, roster),
        }
    }

    /// `path` names the file in errors, and other files are looked for beside it.
    pub fn from_bytes(bytes: Vec<u8>, path: &Path) -> Result<Self, FileError> {
        Self::from_bytes_with(bytes, path, &Roster::default())
    }

    /// As [`Document::from_bytes`], where a level may also name those who have been added to `roster`.
    pub fn from_bytes_with(bytes: Vec<u8>, path: &Path, roster: &Roster) -> Result<Self, FileError> {
        if bytes.len() as u64 > limits::FILE_BYTES {
            return Err(decode::too_large(path, limits::FILE_BYTES));
        }
        let (text, doubt) = decode::text_and_doubt(bytes, path)?;
        let mut document = Self::parse(&text, path, roster)?;
        if let Self::Level(level) | Self::Replay(Replay { level, .. }) = &mut document {
            level.warnings.splice(..0, doubt.as_ref().map(FileError::headline));
        }
        Ok(document)
    }

    pub fn parse(text: &str, path: &Path, roster: &Roster) -> Result<Self, FileError> {
        if let Some(format) = Foreign::of(text) {
            return format.parse(text, path).map(Self::Machine);
        }
        let ron = ron(text, path)?;
        match kind(&ron) {
            Kind::Machine => machine::parse(&ron).map(Self::Machine),
            Kind::Replay => Replay::parse(&ron).map(Self::Replay),
            Kind::Level => Level::with_roster(ron.parse()?, path.parent(), roster)
                .map(Self::Level)
                .map_err(|fault| ron.locate(fault)),
        }
    }
}

impl Draft {
    /// Needs only that the file has the right shape.
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Self::from_bytes(decode::read(path, limits::FILE_BYTES)?, path)
    }

    /// As [`Draft::open`]. `path` names the file in errors.
    pub fn from_bytes(bytes: Vec<u8>, path: &Path) -> Result<Self, FileError> {
        let text = decode::text(bytes, path)?;
        if let Some(format) = Foreign::of(&text) {
            return format.spec(&text, path).map(Self::Machine);
        }
        let ron = ron(&text, path)?;
        match kind(&ron) {
            Kind::Machine => ron.parse().map(Self::Machine),
            Kind::Level => ron.parse().map(Self::Level),
            Kind::Replay => Err(FileError::new(path, "this is a replay, which can be played but not edited")),
        }
    }

    /// The file's text.
    pub fn text(&self) -> String {
        match self {
            Self::Level(level) => ron_text::write(&LevelFile { version: level.least_version(), ..level.clone() }),
            Self::Machine(machine) => machine_text(machine),
        }
    }
}
