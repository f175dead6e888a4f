//! Progress and settings, kept in the platform's usual folders.

#[cfg(feature = "game")]
pub(crate) mod drafts;
#[cfg(feature = "game")]
pub(crate) mod portfolio;
#[cfg(test)]
mod tests;

use super::ron_text::{self, RonText};
use super::story::is_default;
use super::{FileError, decode, disk, save};
use crate::limits;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The most stars won in each built-in level, by its name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Progress", deny_unknown_fields)]
pub(crate) struct Achievements {
    version: u32,
    stars: BTreeMap<String, u8>,
    /// Whether the opening duel has been played or skipped, by a player who has no star to show for it.
    #[serde(default, skip_serializing_if = "is_default")]
    opening_seen: bool,
}

impl Default for Achievements {
    fn default() -> Self {
        Self { version: 1, stars: BTreeMap::new(), opening_seen: false }
    }
}

impl Achievements {
    pub fn stars(&self, level: &str) -> u8 {
        self.stars.get(level).map_or(0, |&stars| stars.min(3))
    }

    /// Keeps the better of `stars` and what was won before.
    pub fn record(&mut self, level: &str, stars: u8) {
        if stars > self.stars(level) {
            self.stars.insert(level.to_owned(), stars);
            (self.version, self.opening_seen) = (1, false);
        }
    }

    pub fn merge(&mut self, other: &Self) {
        other.stars.iter().for_each(|(level, &stars)| self.record(level, stars));
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        read(path)
    }

    pub fn text(&self) -> String {
        ron_text::write(self)
    }

    pub fn is_newcomer(&self) -> bool {
        self.stars.is_empty() && !self.opening_seen
    }

    pub fn pass_opening(&mut self) {
        if self.is_newcomer() {
            (self.version, self.opening_seen) = (2, true);
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Theme {
    #[default]
    Dark,
    Light,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    pub version: u32,
    /// The interface's size, in per cent of what suits the window.
    pub scale: u16,
    pub reduced_motion: bool,
    pub theme: Theme,
    #[serde(skip_serializing_if = "is_default")]
    pub sound: Sound,
    /// The game's address on the web, which a copied link starts with.
    #[serde(skip_serializing_if = "is_default")]
    pub site: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Sound {
    /// In per cent.
    pub volume: u8,
    pub muted: bool,
}

impl Default for Sound {
    fn default() -> Self {
        Self { volume: 60, muted: false }
    }
}

impl Settings {
    pub fn open(path: &Path) -> Result<Self, FileError> {
        read(path)
    }

    pub fn text(&self) -> String {
        ron_text::write(&self.versioned())
    }

    /// The same, saying the oldest version that can hold it.
    fn versioned(&self) -> Self {
        Self { version: if is_default(&self.sound) && self.site.is_empty() { 1 } else { 2 }, ..self.clone() }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: 1,
            scale: 100,
            reduced_motion: false,
            theme: Theme::Dark,
            sound: Sound::default(),
            site: String::new(),
        }
    }
}

/// Where things are kept. Its methods never fail: what goes wrong is put in words in `troubles`.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    config: PathBuf,
    data: PathBuf,
}

impl Store {
    /// `None` on a system with no home folder.
    pub fn usual() -> Option<Self> {
        let folders = directories::ProjectDirs::from("", "", "secondguess")?;
        Some(Self { config: folders.config_dir().to_owned(), data: folders.data_dir().to_owned() })
    }

    pub fn in_folder(folder: &Path) -> Self {
        Self { config: folder.join("config"), data: folder.join("data") }
    }

    /// The folder first offered for the player's own levels, machines and replays.
    pub fn own_files(&self) -> PathBuf {
        self.data.join("files")
    }

    fn progress_path(&self) -> PathBuf {
        self.data.join("progress.ron")
    }

    fn settings_path(&self) -> PathBuf {
        self.config.join("settings.ron")
    }

    pub fn achievements(&self, troubles: &mut Vec<String>) -> Achievements {
        load(&self.progress_path(), troubles).unwrap_or_default()
    }

    pub fn settings(&self, troubles: &mut Vec<String>) -> Settings {
        load(&self.settings_path(), troubles).unwrap_or_default()
    }

    /// Saves `achievements` together with whatever another running game has saved meanwhile.
    pub fn keep_achievements(&self, achievements: &mut Achievements, troubles: &mut Vec<String>) {
        // The lock keeps another game from saving between this one's reading and writing.
        let turn = disk::make_folder(&self.data).and_then(|()| disk::lock(&self.data.join("progress.lock")));
        if let Err(cause) = &turn {
            troubles.push(format!(
                "Progress could not be locked ({cause}), so if two games save at once, one may lose a star."
            ));
        }
        if let Some(saved) = load::<Achievements>(&self.progress_path(), troubles) {
            achievements.merge(&saved);
            keep(&self.progress_path(), achievements, troubles);
        }
    }

    pub fn keep_settings(&self, settings: &Settings, troubles: &mut Vec<String>) {
        if load::<Settings>(&self.settings_path(), troubles).is_some() {
            keep(&self.settings_path(), &settings.versioned(), troubles);
        }
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T, FileError> {
    RonText::new(&decode::text(decode::read(path, limits::FILE_BYTES)?, path)?, path)?.parse()
}

/// What is in the file, or the default if there is none or it has been set aside.
/// `None` if an unreadable file is still in the way, and so must not be written over.
fn load<T: DeserializeOwned + Default>(path: &Path, troubles: &mut Vec<String>) -> Option<T> {
    if !disk::is_taken(path) {
        return Some(T::default());
    }
    let error = match read(path) {
        Ok(value) => return Some(value),
        Err(error) => FileError::headline(&error),
    };
    let aside =
        (1..).map(|number| path.with_extension(format!("kept-{number}.ron"))).find(|aside| !disk::is_taken(aside))?;
    let moved = disk::rename(path, &aside);
    troubles.push(match &moved {
        Ok(()) => format!("{error}. It has been kept aside as {}.", aside.display()),
        Err(cause) => format!("{error}. It could not be moved aside ({cause}), so nothing will be saved over it."),
    });
    moved.ok().map(|()| T::default())
}

fn keep(path: &Path, value: &impl Serialize, troubles: &mut Vec<String>) {
    // If the folder cannot be made, saving says so.
    let _ = path.parent().map(disk::make_folder);
    troubles.extend(save(path, &ron_text::write(value)).err().map(|error| error.headline()));
}
