//! What the user has said about how a tape is to be read.

use crate::word::Alphabet;
use serde::{Deserialize, Serialize};
use std::fmt;

/// Whatever is left out is told from the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub alphabet: Option<Alphabet>,
    pub column: Option<ColumnChoice>,
    pub by: Option<Unit>,
    /// The first line is data, whatever it looks like.
    pub has_no_heading: bool,
    /// Reading stops with the piece that brings it to this many symbols, so that a pipe may be endless.
    pub needed: Option<u64>,
    pub wording: Wording,
    /// The text stands inside a level, and so has no comments.
    pub is_in_place: bool,
}

/// A column, by its heading or by its number from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a column's name in double quotes, or its number")]
pub(crate) enum ColumnChoice {
    Number(usize),
    Name(String),
}

impl From<&str> for ColumnChoice {
    fn from(typed: &str) -> Self {
        typed.trim().parse().map_or_else(|_| Self::Name(typed.to_owned()), Self::Number)
    }
}

impl fmt::Display for ColumnChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// What makes one round: `10,11` is two values, or four characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Unit {
    Value,
    Character,
}

/// How a message names the way to choose another reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Wording {
    Flags,
    LevelFields,
    /// For the window and for other programs.
    #[default]
    Plain,
}

impl Wording {
    pub(super) fn by(self, unit: Unit) -> &'static str {
        match (self, unit) {
            (Self::Flags, Unit::Value) => "give --by-value",
            (Self::Flags, Unit::Character) => "give --by-character",
            (Self::LevelFields, Unit::Value) => "add `by: Value` to the level",
            (Self::LevelFields, Unit::Character) => "add `by: Character` to the level",
            (Self::Plain, Unit::Value) => "choose to read by value",
            (Self::Plain, Unit::Character) => "choose to read by character",
        }
    }

    pub(super) fn column(self, number: usize) -> String {
        match self {
            Self::Flags => format!("give --column {number}"),
            Self::LevelFields => format!("add `column: {number}` to the level"),
            Self::Plain => format!("choose column {number}"),
        }
    }

    pub(super) fn any_column(self) -> &'static str {
        match self {
            Self::Flags => "Choose one with --column NAME or --column N",
            Self::LevelFields => "Choose one with `column: \"NAME\"` or `column: N` in the level",
            Self::Plain => "Choose one",
        }
    }

    pub(super) fn no_heading(self) -> &'static str {
        match self {
            Self::Flags => "give --no-heading",
            Self::LevelFields => "add `heading: false` to the level",
            Self::Plain => "say that there is no heading",
        }
    }
}
