//! A level as it is written: not yet checked.

use super::story::{Story, Twists, is_default};
use super::tape::{ColumnChoice, Unit};
use super::{NEWEST_VERSION, SECOND_VERSION, VERSION, Versus, machine};
use crate::automaton::Model;
use crate::predictor::table::MachineSpec;
use crate::race::{Aim, Budget, Tile, Tool};
use crate::text;
use crate::word::{AnyWord, Class};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The predictors that a release which reads only version 2 does not have.
const NEWEST_BUILT_INS: [&str; 2] = ["second-thoughts", "five-heads"];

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
    #[serde(default, skip_serializing_if = "is_default")]
    pub story: Story,
    /// The cells of Table 1 that a win fills in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earns: Vec<(Model, Class)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alphabet: Option<String>,
    #[serde(default)]
    pub emitter: EmitterFile,
    /// Which column of a table is the tape.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<ColumnChoice>,
    /// What makes one round of the tape.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<Unit>,
    /// `false` if the tape's first line is data, whatever it looks like.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub heading: Option<bool>,
    /// What the tape's symbols stand for.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub legend: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub predictors: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub goal: Option<GoalFile>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub twists: Twists,
    /// Makes it a challenge from one player to another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub challenge: Option<Versus>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub machines: Vec<MachineSpec>,
}

impl LevelFile {
    /// The oldest version of the format that can say all of it, so that older releases open what they can.
    pub fn least_version(&self) -> u32 {
        let has_new_goal = matches!(
            &self.goal,
            Some(GoalFile::Build { class, proved_least, tools, heads, .. })
                if class.is_some() || *proved_least || tools.is_some() || !heads.is_empty()
        );
        let has_automaton = matches!(self.emitter, EmitterFile::Automaton(_) | EmitterFile::AutomatonFile(_));
        let has_story = !is_default(&self.story) || !is_default(&self.twists);
        let own = if self.needs_third_version() {
            NEWEST_VERSION
        } else if has_new_goal || has_automaton || has_story || self.tape_field().is_some() {
            SECOND_VERSION
        } else {
            VERSION
        };
        self.machines.iter().map(machine::least_version).fold(own, u32::max)
    }

    fn needs_third_version(&self) -> bool {
        let is_beyond_notation = |text: &String| text.parse::<AnyWord>().is_ok_and(|word| word.pattern().is_none());
        let is_new_built_in = |name: &String| {
            let name = text::folded(name);
            NEWEST_BUILT_INS.contains(&&*name) && self.machines.iter().all(|own| text::folded(&own.name) != name)
        };
        let has_new_goal = match &self.goal {
            Some(GoalFile::Sweeps { .. } | GoalFile::Call { .. } | GoalFile::Mystery { .. }) => true,
            Some(GoalFile::Build { words, draft, .. }) => {
                words.iter().any(is_beyond_notation) || is_new_built_in(draft)
            }
            _ => false,
        };
        has_new_goal || self.challenge.is_some() || self.predictors.iter().any(is_new_built_in)
    }

    /// One of the fields about a tape, if it has any.
    pub(super) fn tape_field(&self) -> Option<&'static str> {
        let fields = [
            ("column", self.column.is_some()),
            ("by", self.by.is_some()),
            ("heading", self.heading.is_some()),
            ("legend", !self.legend.is_empty()),
        ];
        fields.into_iter().find(|&(_, is_given)| is_given).map(|(field, _)| field)
    }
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
    /// In Walnut's format.
    Automaton(String),
    /// A path, from the level's folder.
    AutomatonFile(String),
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
        #[serde(default)]
        words: Vec<String>,
        /// Every word of this class, up to this size.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        class: Option<(Class, usize)>,
        #[serde(default)]
        budget: Budget,
        stars: Vec<u64>,
        #[serde(default, skip_serializing_if = "is_default")]
        proved_least: bool,
        /// If left out, all of them.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        tools: Option<Vec<Tool>>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        heads: Vec<String>,
        /// The name of a table, built in or in `machines`.
        #[serde(default, skip_serializing_if = "String::is_empty")]
        draft: String,
    },
    Sweeps {
        stars: Vec<u64>,
    },
    Call {
        #[serde(default = "usually_shown")]
        shown: u64,
        stars: Vec<u64>,
        /// If left out, all of them.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        tiles: Option<Vec<Tile>>,
    },
    Mystery {
        test: u64,
        stars: Vec<u64>,
    },
}

fn usually_shown() -> u64 {
    4
}
