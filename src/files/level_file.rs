//! A level as it is written: not yet checked.

use crate::automaton::Model;
use crate::predictor::table::MachineSpec;
use crate::race::{Aim, Budget};
use crate::word::Class;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Level", deny_unknown_fields)]
pub(crate) struct LevelFile {
    pub version: u32,
    pub title: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub chapter: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub briefing: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hints: Vec<String>,
    /// What the player has shown by winning.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closing: Option<String>,
    /// The cells of Table 1 that a win fills in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earns: Vec<(Model, Class)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alphabet: Option<String>,
    #[serde(default)]
    pub emitter: EmitterFile,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub predictors: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub goal: Option<GoalFile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub machines: Vec<MachineSpec>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum EmitterFile {
    #[default]
    Human,
    Word(String),
    Bot(String),
    Tape(String),
    /// A path, from the level's folder.
    TapeFile(String),
    Morphism(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum GoalFile {
    Misses {
        stars: Vec<u64>,
    },
    Streak {
        stars: Vec<u64>,
    },
    Predict {
        stars: Vec<u64>,
    },
    Compose {
        aim: Aim,
        class: Class,
        size: usize,
        stars: Vec<u64>,
        #[serde(default, skip_serializing_if = "String::is_empty")]
        draft: String,
    },
    Build {
        model: Model,
        words: Vec<String>,
        #[serde(default)]
        budget: Budget,
        stars: Vec<u64>,
        /// The name of a table, built in or in `machines`.
        #[serde(default, skip_serializing_if = "String::is_empty")]
        draft: String,
    },
}
