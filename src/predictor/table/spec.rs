//! A table as it is written: all text, not yet checked.

use crate::automaton::Model;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Characters that a stack may hold and no alphabet can, so that a table's own symbols never meet the tape's.
pub(super) const MARKS: [char; 5] = ['(', ')', '[', ']', '^'];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Machine", deny_unknown_fields)]
pub(crate) struct MachineSpec {
    /// Needed in a file of its own, not inside a level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub version: Option<u32>,
    pub name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub about: String,
    pub model: Model,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub alphabet: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub heads: Vec<String>,
    /// If empty, the first state that is named.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub start: String,
    pub rules: Vec<RuleSpec>,
    /// Where the canvas draws each state, in points right and down. It has no bearing on play. From version 2.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub layout: BTreeMap<String, (i32, i32)>,
}

impl MachineSpec {
    /// Whether its rules name one of the [`MARKS`].
    pub fn has_marks(&self) -> bool {
        let mut fields = self.rules.iter().flat_map(|rule| [&rule.stack, &rule.when, &rule.action]);
        self.model.has_stack() && fields.any(|field| field.contains(MARKS))
    }
}

/// A rule. An empty condition always holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Rule", deny_unknown_fields)]
pub(crate) struct RuleSpec {
    pub state: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub read: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub stack: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub when: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub guess: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub action: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub next: String,
}

/// A field of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    State,
    Read,
    Stack,
    When,
    Guess,
    Action,
    Next,
}

impl Field {
    pub fn name(self) -> &'static str {
        match self {
            Self::State => "state",
            Self::Read => "read",
            Self::Stack => "stack",
            Self::When => "when",
            Self::Guess => "guess",
            Self::Action => "action",
            Self::Next => "next",
        }
    }
}
