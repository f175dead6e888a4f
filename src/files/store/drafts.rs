//! What the player is making, and the best that they have made. `docs/building.md` gives the formats.

use super::{FileName, Kept, Store, changed_or};
use crate::files::story::is_default;
use crate::files::{Draft, LevelFile, disk, ron_text};
use crate::predictor::table::MachineSpec;
use crate::text;
use serde::{Deserialize, Serialize};
use std::cmp::{Ordering, Reverse};
use std::path::PathBuf;

/// The first version of the formats that had drafts.
const VERSION: u32 = 2;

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
        Self { version: VERSION, machine: None, word: None, answers: Vec::new(), attempts: 0, best: None }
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

    /// The draft in a few words, to tell it from another.
    pub fn summary(&self) -> String {
        match (&self.machine, &self.word) {
            (Some(machine), _) => format!("a machine of {}", text::counted(machine.rules.len() as u64, "rule")),
            (None, Some(word)) => quoted(word),
            (None, None) => "nothing".to_owned(),
        }
    }

    fn stars(&self) -> Option<u8> {
        self.best.as_ref().map(|best| best.stars)
    }
}

impl Kept for Work {
    const NAME: &str = "drafts";

    fn merged(&self, base: &Self, theirs: &Self) -> Self {
        let mut both = if self.unmergeable() == base.unmergeable() { theirs } else { self }.clone();
        both.answers = changed_or([self, base, theirs].map(|it| &it.answers));
        both.attempts = self.attempts.max(theirs.attempts);
        // A smaller machine is better. Whether a word's misses should be many or few, only its level knows.
        let merit = |work: &Self| {
            work.best.as_ref().map(|best| (best.stars, best.machine.as_ref().map(|_| Reverse(best.score))))
        };
        both.best = match merit(self).cmp(&merit(theirs)) {
            Ordering::Less => theirs.best.clone(),
            Ordering::Equal => changed_or([self, base, theirs].map(|it| &it.best)),
            Ordering::Greater => self.best.clone(),
        };
        both
    }

    fn unmergeable(&self) -> Option<Self> {
        (self.machine.is_some() || self.word.is_some()).then(|| Self {
            machine: self.machine.clone(),
            word: self.word.clone(),
            ..Self::default()
        })
    }

    fn swap_draft(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.machine, &mut other.machine);
        std::mem::swap(&mut self.word, &mut other.word);
    }
}

/// What was last open in the workshop.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Workshop {
    pub(super) version: u32,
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

impl Default for Workshop {
    fn default() -> Self {
        Self { version: VERSION, level: None, machine: None, path: None, unsaved: false }
    }
}

impl Kept for Workshop {
    const NAME: &str = "workshop";

    fn merged(&self, base: &Self, theirs: &Self) -> Self {
        changed_or([self, base, theirs])
    }

    /// A draft with no changes is safe in its own file.
    fn unmergeable(&self) -> Option<Self> {
        self.unsaved.then(|| self.clone())
    }
}

impl Workshop {
    pub fn new(draft: Draft, path: Option<PathBuf>, unsaved: bool) -> Self {
        let (level, machine) = match draft {
            Draft::Level(level) => (Some(level), None),
            Draft::Machine(machine) => (None, Some(machine)),
        };
        // A path that is not text cannot be written down. The work is kept all the same.
        let path = path.map(|path| std::path::absolute(&path).unwrap_or(path)).filter(|path| path.to_str().is_some());
        let version = level.as_ref().map_or(VERSION, |level| level.least_version().max(VERSION));
        Self { version, level, machine, path, unsaved }
    }

    pub fn summary(&self) -> String {
        let name = self.level.as_ref().map(|level| &level.title).or(self.machine.as_ref().map(|machine| &machine.name));
        name.map_or("nothing".to_owned(), |name| quoted(name))
    }

    pub fn draft(&self) -> Option<Draft> {
        self.level.clone().map(Draft::Level).or_else(|| self.machine.clone().map(Draft::Machine))
    }
}

fn quoted(name: &str) -> String {
    format!("“{}”", text::printable(&text::shortened(name, 40)))
}

/// The name under which the work on a level is kept. It is safe as a file's name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct WorkKey(String);

#[derive(Debug, thiserror::Error)]
#[error("“{}” is not the name of a level", text::shortened(.0, 64))]
pub(crate) struct BadKey(String);

impl TryFrom<String> for WorkKey {
    type Error = BadKey;

    fn try_from(name: String) -> Result<Self, BadKey> {
        let is_plain = name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
        match is_plain && (1..=80).contains(&name.len()) {
            true => Ok(Self(name)),
            false => Err(BadKey(name)),
        }
    }
}

impl From<WorkKey> for String {
    fn from(key: WorkKey) -> Self {
        key.0
    }
}

impl WorkKey {
    pub fn file(&self) -> FileName {
        FileName(format!("{}/{}", Work::NAME, self.0))
    }

    /// The level whose work is in that file, if it holds any.
    pub fn of_file(FileName(name): &FileName) -> Option<Self> {
        name.strip_prefix(Work::NAME)?.strip_prefix('/')?.to_owned().try_into().ok()
    }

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
    /// Every file of work on a level.
    pub fn work_files(&self) -> impl Iterator<Item = FileName> + use<> {
        let names = disk::names_in(&self.data.join(Work::NAME)).into_iter();
        names.filter_map(|name| Some(WorkKey::try_from(name.strip_suffix(".ron")?.to_owned()).ok()?.file()))
    }

    /// The workshop's file, and those of other windows' drafts in it.
    pub fn workshop_files(&self) -> impl Iterator<Item = FileName> + use<> {
        let names = disk::names_in(&self.data).into_iter();
        let files = names.filter_map(|name| Some(FileName(name.strip_suffix(".ron")?.to_owned())));
        files.filter(|file| file.original().as_ref().unwrap_or(file).0 == Workshop::NAME)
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
        let home = tempfile::tempdir().unwrap();
        let store = Store::in_folder(home.path());
        fs::create_dir_all(home.path().join("data/drafts")).unwrap();
        fs::copy(fixture("work.ron"), home.path().join("data/drafts/clockwork.ron")).unwrap();
        fs::copy(fixture("workshop.ron"), home.path().join("data/workshop.ron")).unwrap();
        let both = || (store.get::<Work>(&key().file()), store.get::<Workshop>(&FileName::of::<Workshop>()));
        let (work, workshop) = both();
        assert_eq!(work.machine.as_ref().unwrap().layout["1"], (-200, 0));
        assert_eq!((work.answers.len(), work.attempts, work.best.as_ref().unwrap().stars), (2, 3, 2));
        assert!(
            workshop.unsaved && matches!(workshop.draft(), Some(Draft::Level(level)) if level.title == "Half made")
        );
        assert_eq!([store.put(&key().file(), &work), store.put(&FileName::of::<Workshop>(), &workshop)], [[""; 0]; 2]);
        assert_eq!(both(), (work, workshop));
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
        let home = tempfile::tempdir().unwrap();
        let (store, mut work) = (Store::in_folder(home.path()), Work::default());
        let solution = |stars, score| Best { stars, score, ..Best::default() };
        for (stars, score) in [(0, 1), (2, 5), (2, 4), (2, 6), (1, 9)] {
            work.offer(solution(stars, score), true);
        }
        store.put(&key().file(), &work);
        // As another game would, which has not seen that solution.
        store.put(&key().file(), &Work { attempts: 7, ..Work::default() });
        let kept: Work = store.get(&key().file());
        assert_eq!((kept.best, kept.attempts), (Some(solution(2, 4)), 7));
    }

    #[test]
    fn however_three_windows_take_turns_the_last_draft_of_each_is_kept() {
        use rand::{RngExt, SeedableRng};
        let home = tempfile::tempdir().unwrap();
        let (store, mut dice) = (Store::in_folder(home.path()), rand_chacha::ChaCha8Rng::seed_from_u64(0));
        let mut windows: [Work; 3] = Default::default();
        for turn in 0..60 {
            let base = &mut windows[dice.random_range(0..3)];
            let mine = match dice.random_ratio(3, 4) {
                true => Work { word: Some(format!("a^{turn}")), ..base.clone() },
                false => Work { attempts: turn, ..base.clone() },
            };
            store.keep(&key().file(), [&mine, base], &mut Vec::new()).unwrap();
            *base = mine;
            let kept: Vec<_> = store.work_files().map(|file| store.get::<Work>(&file).word).collect();
            assert!(windows.iter().all(|window| window.word.is_none() || kept.contains(&window.word)), "{turn}");
            assert!(kept.len() <= 3, "{kept:?}");
        }
    }

    #[test]
    fn a_title_cannot_name_a_path_and_a_key_stays_the_same_in_every_release() {
        let level = LevelFile { title: "../../Mine".to_owned(), ..LevelFile::default() };
        assert_eq!(WorkKey::new(None, &level).0, "own-mine-1af91d3da3a1ab97");
    }
}
