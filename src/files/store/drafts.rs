//! What the player is making, and the best that they have made. `docs/building.md` gives the formats.

use super::{Store, is_default, keep, load};
use crate::files::{Draft, LevelFile, NEWEST_VERSION, disk, ron_text};
use crate::predictor::table::MachineSpec;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// The player's work on one Build or Compose level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Work {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub machine: Option<MachineSpec>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub word: Option<String>,
    /// The words that the adversary has answered with.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub attempts: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<Best>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Best {
    pub stars: u8,
    /// The machine's size, or the word's misses.
    pub score: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub machine: Option<MachineSpec>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub word: Option<String>,
}

impl Default for Work {
    fn default() -> Self {
        Self { version: NEWEST_VERSION, machine: None, word: None, answers: Vec::new(), attempts: 0, best: None }
    }
}

impl Work {
    /// Keeps `solution` if it has a star and is at least as good as the best so far.
    pub fn offer(&mut self, solution: Best, is_less_better: bool) {
        let merit = |it: &Best| (it.stars, if is_less_better { u64::MAX - it.score } else { it.score });
        if solution.stars > 0 && self.best.as_ref().is_none_or(|best| merit(&solution) >= merit(best)) {
            self.best = Some(solution);
        }
    }

    /// Takes from `other` whatever costs nothing here: a solution with more stars, and its draft if there is none yet.
    pub fn add(&mut self, other: &Self) {
        if other.stars() > self.stars() {
            self.best.clone_from(&other.best);
        }
        self.attempts = self.attempts.max(other.attempts);
        if self.machine.is_none() && self.word.is_none() {
            self.take_draft_of(other);
        }
    }

    pub fn take_draft_of(&mut self, other: &Self) {
        *self = Self { attempts: self.attempts, best: self.best.take(), ..other.clone() };
    }

    /// Also true if `other` has none.
    pub fn has_draft_of(&self, other: &Self) -> bool {
        [(&self.machine, &self.word), (&None, &None)].contains(&(&other.machine, &other.word))
    }

    fn stars(&self) -> Option<u8> {
        self.best.as_ref().map(|best| best.stars)
    }
}

/// What was last open in the workshop.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Workshop {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<LevelFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    machine: Option<MachineSpec>,
    /// The file that it came from or was saved to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<PathBuf>,
    /// Whether it has changes that are not in that file.
    pub unsaved: bool,
}

impl Workshop {
    pub fn new(draft: Draft, path: Option<PathBuf>, unsaved: bool) -> Self {
        let (level, machine) = match draft {
            Draft::Level(level) => (Some(level), None),
            Draft::Machine(machine) => (None, Some(machine)),
        };
        // A path that is not text cannot be written down. The work is kept all the same.
        let path = path.map(|path| std::path::absolute(&path).unwrap_or(path)).filter(|path| path.to_str().is_some());
        Self { version: NEWEST_VERSION, level, machine, path, unsaved }
    }

    pub fn draft(&self) -> Option<Draft> {
        self.level.clone().map(Draft::Level).or_else(|| self.machine.clone().map(Draft::Machine))
    }
}

/// The name under which the work on a level is kept. It is safe as a file's name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct WorkKey(String);

impl TryFrom<String> for WorkKey {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let is_plain = name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
        match is_plain && (1..=80).contains(&name.len()) {
            true => Ok(Self(name)),
            false => Err(format!("“{}” is not the name of a level", crate::text::shortened(&name, 64))),
        }
    }
}

impl From<WorkKey> for String {
    fn from(key: WorkKey) -> Self {
        key.0
    }
}

impl WorkKey {
    /// A built-in level goes by its `name`. Any other goes by its title and its puzzle, wherever its file is.
    pub fn new(name: Option<&str>, level: &LevelFile) -> Self {
        let plain = |text: &str| -> String {
            let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
            words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(40).collect()
        };
        Self(name.map_or_else(
            || {
                let puzzle =
                    ron_text::write(&(&level.title, &level.alphabet, &level.predictors, &level.goal, &level.machines));
                // FNV-1a, since the standard library's hash may change between releases.
                let letters = puzzle.bytes().filter(|byte| !byte.is_ascii_whitespace() && *byte != b',');
                let hash = letters.fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| {
                    (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
                });
                format!("own-{}-{hash:016x}", plain(&level.title))
            },
            plain,
        ))
    }
}

impl Store {
    fn work_folder(&self) -> PathBuf {
        self.data.join("drafts")
    }

    fn work_path(&self, key: &WorkKey) -> PathBuf {
        self.work_folder().join(format!("{}.ron", key.0))
    }

    /// The levels on which work is kept.
    pub fn work_keys(&self) -> impl Iterator<Item = WorkKey> + use<> {
        let names = disk::names_in(&self.work_folder()).into_iter();
        names.filter_map(|name| name.strip_suffix(".ron")?.to_owned().try_into().ok())
    }

    fn workshop_path(&self) -> PathBuf {
        self.data.join("workshop.ron")
    }

    pub fn work(&self, key: &WorkKey, troubles: &mut Vec<String>) -> Work {
        load(&self.work_path(key), troubles).unwrap_or_default()
    }

    /// Saves `work`, but keeps a solution with more stars that another running game has saved meanwhile.
    pub fn keep_work(&self, key: &WorkKey, mut work: Work, troubles: &mut Vec<String>) {
        if let Some(saved) = load::<Work>(&self.work_path(key), troubles) {
            if saved.stars() > work.stars() {
                work.best = saved.best;
            }
            keep(&self.work_path(key), &work, troubles);
        }
    }

    pub fn workshop(&self, troubles: &mut Vec<String>) -> Workshop {
        load(&self.workshop_path(), troubles).unwrap_or_default()
    }

    pub fn keep_workshop(&self, workshop: &Workshop, troubles: &mut Vec<String>) {
        if load::<Workshop>(&self.workshop_path(), troubles).is_some() {
            keep(&self.workshop_path(), workshop, troubles);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::machine_text;
    use std::fs;
    use std::path::Path;

    fn fixture(name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/v2").join(name)
    }

    fn key() -> WorkKey {
        WorkKey::new(Some("clockwork"), &LevelFile::default())
    }

    #[test]
    fn stored_work_opens_whole_and_is_written_back_the_same() {
        let (home, mut troubles) = (tempfile::tempdir().unwrap(), Vec::new());
        let store = Store::in_folder(home.path());
        fs::create_dir_all(home.path().join("data/drafts")).unwrap();
        fs::copy(fixture("work.ron"), home.path().join("data/drafts/clockwork.ron")).unwrap();
        fs::copy(fixture("workshop.ron"), home.path().join("data/workshop.ron")).unwrap();
        let (work, workshop) = (store.work(&key(), &mut troubles), store.workshop(&mut troubles));
        assert_eq!(work.machine.as_ref().unwrap().layout["1"], (-200, 0));
        assert_eq!((work.answers.len(), work.attempts, work.best.as_ref().unwrap().stars), (2, 3, 2));
        assert!(
            workshop.unsaved && matches!(workshop.draft(), Some(Draft::Level(level)) if level.title == "Half made")
        );
        store.keep_work(&key(), work.clone(), &mut troubles);
        store.keep_workshop(&workshop, &mut troubles);
        assert_eq!((store.work(&key(), &mut troubles), store.workshop(&mut troubles)), (work, workshop));
        assert_eq!(troubles, [""; 0]);
    }

    #[test]
    fn a_machine_says_version_2_only_if_it_has_a_layout() {
        let path = fixture("machine-layout.ron");
        let Draft::Machine(spec) = Draft::open(&path).unwrap() else { panic!("not a machine") };
        assert_eq!(machine_text(&spec), fs::read_to_string(&path).unwrap().replace('\r', ""));
        assert_eq!(crate::Predictor::load(&path).unwrap().table().unwrap().states(), ["up", "down"]);
        assert_eq!(LevelFile { machines: vec![spec.clone()], ..LevelFile::default() }.least_version(), 2);
        assert!(machine_text(&MachineSpec { layout: Default::default(), ..spec }).contains("version: 1,"));
    }

    #[test]
    fn a_worse_solution_never_replaces_a_better_one() {
        let (home, mut troubles) = (tempfile::tempdir().unwrap(), Vec::new());
        let (store, mut work) = (Store::in_folder(home.path()), Work::default());
        let solution = |stars, score| Best { stars, score, ..Best::default() };
        for (stars, score) in [(0, 1), (2, 5), (2, 4), (2, 6), (1, 9)] {
            work.offer(solution(stars, score), true);
        }
        store.keep_work(&key(), work, &mut troubles);
        // As another game would, which has not seen that solution.
        store.keep_work(&key(), Work { attempts: 7, ..Work::default() }, &mut troubles);
        let kept = store.work(&key(), &mut troubles);
        assert_eq!((kept.best, kept.attempts), (Some(solution(2, 4)), 7));
    }

    #[test]
    fn a_title_cannot_name_a_path_and_a_key_stays_the_same_in_every_release() {
        let level = LevelFile { title: "../../Mine".to_owned(), ..LevelFile::default() };
        assert_eq!(WorkKey::new(None, &level).0, "own-mine-1af91d3da3a1ab97");
    }
}
