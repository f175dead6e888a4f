//! Every level is played: to win, lazily and at random.

mod build;
mod compose;
mod last_chapter;
mod live;
mod outline;
mod puzzles;
mod road;
mod tactics;

pub use puzzles::Habit;
pub use tactics::Tactic;

use super::{Entry, all};
use crate::files::Level;
use crate::files::ron_text::RonText;
use crate::predictor::table::MachineSpec;
use crate::race::Goal;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::LazyLock;

#[derive(Deserialize)]
pub struct Solutions {
    /// For a machine or a word: a clumsier one, that still has a star.
    #[serde(default)]
    modest: Option<Solution>,
    pub best: Solution,
}

#[derive(Deserialize)]
pub enum Solution {
    /// A live level is played by this tactic, but only after so many moves made with no idea.
    Play {
        by: Tactic,
        after: u64,
    },
    Word(String),
    Tape(String),
    Habit(Habit),
    Table(MachineSpec),
}

pub fn solutions() -> &'static BTreeMap<String, Solutions> {
    static ALL: LazyLock<BTreeMap<String, Solutions>> = LazyLock::new(|| {
        let source = include_str!("../../../../tests/data/solutions.ron");
        RonText::new(source, Path::new("solutions.ron")).and_then(|ron| ron.parse()).unwrap_or_else(|e| panic!("{e}"))
    });
    &ALL
}

/// The levels that promise no answer. `last_chapter.rs` tests them.
pub const OPEN_ENDED: [&str; 2] = ["fewer-eyes", "fewer-rules"];

/// Every other level that has a goal, on the road or off it.
fn playable() -> impl Iterator<Item = &'static Entry> + Clone {
    all().iter().filter(|entry| entry.level.goal.is_some() && !OPEN_ENDED.contains(&entry.name))
}

fn goal(level: &Level) -> &Goal {
    level.goal.as_ref().unwrap()
}

/// Checks each item, and reports all that fail: a change to the rules often upsets several levels at once.
fn assert_each<T>(items: impl IntoIterator<Item = (&'static Entry, T)>, check: impl Fn(&Entry, T) -> (bool, String)) {
    let results = items.into_iter().map(|(entry, item)| (entry.name, check(entry, item)));
    let results: Vec<_> = results.inspect(|(name, (_, figures))| println!("{name}: {figures}")).collect();
    let failed: Vec<_> = results.iter().filter(|(_, (holds, _))| !holds).map(|(name, _)| name).collect();
    assert!(!results.is_empty() && failed.is_empty(), "{failed:?}");
}

#[test]
fn every_level_has_its_solutions() {
    assert!(solutions().keys().eq(playable().map(|entry| entry.name).collect::<BTreeSet<_>>()));
}
