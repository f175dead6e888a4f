//! All of a player's drafts in one file, to carry to another device.

use super::drafts::{Work, WorkKey, Workshop};
use super::read;
use crate::files::{FileError, ron_text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

/// Each becomes a file of its own.
const MOST_LEVELS: usize = 2000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Drafts", deny_unknown_fields)]
pub(crate) struct Portfolio {
    version: u32,
    pub levels: BTreeMap<WorkKey, Work>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub workshop: Option<Workshop>,
}

impl Portfolio {
    pub fn new(mut levels: BTreeMap<WorkKey, Work>, workshop: Workshop) -> Self {
        levels.retain(|_, work| *work != Work::default());
        // The path of its file means nothing on another device.
        let workshop = workshop.draft().map(|draft| Workshop::new(draft, None, true));
        let version = workshop.as_ref().unwrap_or(&Workshop::default()).version;
        Self { version, levels, workshop }
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        let portfolio: Self = read(path)?;
        match portfolio.levels.len() {
            ..=MOST_LEVELS => Ok(portfolio),
            count => {
                Err(FileError::new(path, format!("it has drafts for {count} levels, and {MOST_LEVELS} is the most")))
            }
        }
    }

    pub fn text(&self) -> String {
        ron_text::write(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    #[test]
    fn the_fixture_opens_whole_and_is_written_back_the_same() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/v2/drafts.ron");
        let portfolio = Portfolio::open(&path).unwrap();
        let words: Vec<_> = portfolio.levels.values().map(|work| work.word.as_deref()).collect();
        assert_eq!(words, [None, Some("(aaaab)^w")]);
        assert!(portfolio.levels.values().next().unwrap().machine.is_some() && portfolio.workshop.is_some());
        assert_eq!(portfolio.text(), fs::read_to_string(path).unwrap().replace('\r', ""));
    }

    #[test]
    fn a_level_s_name_cannot_be_a_path() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("drafts.ron");
        for name in ["../progress", "/tmp/x", "a.b", "", &"a".repeat(300)] {
            fs::write(&path, format!("Drafts(version: 2, levels: {{{name:?}: Work(version: 2)}})")).unwrap();
            assert!(Portfolio::open(&path).unwrap_err().cause.contains("not the name of a level"), "{name}");
        }
    }
}
