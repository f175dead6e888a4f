//! What the user has said about how a tape is to be read.

use crate::word::Alphabet;
use serde::{Deserialize, Serialize};
use std::fmt;

/// Whatever is left out is told from the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub alphabet: Option<Alphabet>,
    pub column: Option<ColumnChoice>,
    /// Only rows with these values are read. Several values for one column are alternatives.
    pub conditions: Vec<(ColumnChoice, String)>,
    /// There is a tape for each value of this column.
    pub group: Option<ColumnChoice>,
    pub by: Option<Unit>,
    /// The first line is data, whatever it looks like.
    pub has_no_heading: bool,
    /// Reading stops with the piece that brings it to this many symbols, so that a pipe may be endless.
    pub needed: Option<u64>,
    pub wording: Wording,
    /// The text stands inside a level, and so has no comments.
    pub is_in_place: bool,
}

impl Options {
    /// The columns that say which rows count, and whose they are.
    pub(super) fn keys(&self) -> impl Iterator<Item = &ColumnChoice> {
        self.conditions.iter().map(|(column, _)| column).chain(&self.group)
    }

    /// Every column that the user has named.
    pub(super) fn choices(&self) -> impl Iterator<Item = &ColumnChoice> {
        self.column.iter().chain(self.keys())
    }

    pub(super) fn states(&self, glyph: char) -> bool {
        self.alphabet.as_ref().is_some_and(|alphabet| alphabet.symbol(glyph).is_some())
    }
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
    fn pick(self, flag: &str, field: &str, plain: &str) -> String {
        match self {
            Self::Flags => format!("give {flag}"),
            Self::LevelFields => format!("add `{field}` to the level"),
            Self::Plain => plain.to_owned(),
        }
    }

    pub(super) fn by(self, unit: Unit) -> String {
        match unit {
            Unit::Value => self.pick("--by-value", "by: Value", "choose to read by value"),
            Unit::Character => self.pick("--by-character", "by: Character", "choose to read by character"),
        }
    }

    pub(super) fn column(self, number: usize) -> String {
        self.pick(&format!("--column {number}"), &format!("column: {number}"), &format!("choose column {number}"))
    }

    pub(super) fn no_heading(self) -> String {
        self.pick("--no-heading", "heading: false", "say that there is no heading")
    }

    pub(super) fn any_column(self) -> &'static str {
        match self {
            Self::Flags => "Choose one with --column NAME or --column N",
            Self::LevelFields => "Choose one with `column: \"NAME\"` or `column: N` in the level",
            Self::Plain => "Choose one",
        }
    }

    pub(super) fn group(self, column: &str) -> String {
        match self {
            Self::Flags => format!("give `run` --group {column}, or pick one with --where {column}=VALUE"),
            Self::LevelFields | Self::Plain => "read one of them at a time".to_owned(),
        }
    }
}
