//! The player's progress and settings.

use super::{Kept, Pace, changed_or, read};
use crate::files::story::is_default;
use crate::files::{FileError, ron_text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

/// The most stars won in each built-in level, by its name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Progress", deny_unknown_fields)]
pub(crate) struct Achievements {
    version: u32,
    pub(super) stars: BTreeMap<String, u8>,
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
        if other.opening_seen {
            self.pass_opening();
        }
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
    /// Whether a race shows a machine's inside unasked.
    #[serde(skip_serializing_if = "is_default")]
    pub shows_inside: bool,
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
        let version = match self {
            Self { shows_inside: true, .. } => 3,
            Self { sound, site, .. } if !is_default(sound) || !site.is_empty() => 2,
            _ => 1,
        };
        Self { version, ..self.clone() }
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
            shows_inside: false,
        }
    }
}

impl Kept for Achievements {
    const NAME: &str = "progress";
    const PACE: Pace = Pace::AtOnce;

    fn merged(&self, _base: &Self, theirs: &Self) -> Self {
        let mut both = self.clone();
        both.merge(theirs);
        both
    }
}

impl Kept for Settings {
    const NAME: &str = "settings";
    const PACE: Pace = Pace::AfterPause;

    fn merged(&self, base: &Self, theirs: &Self) -> Self {
        let all = [self, base, theirs];
        let both = Self {
            version: self.version,
            scale: changed_or(all.map(|it| &it.scale)),
            reduced_motion: changed_or(all.map(|it| &it.reduced_motion)),
            theme: changed_or(all.map(|it| &it.theme)),
            sound: Sound {
                volume: changed_or(all.map(|it| &it.sound.volume)),
                muted: changed_or(all.map(|it| &it.sound.muted)),
            },
            site: changed_or(all.map(|it| &it.site)),
            shows_inside: changed_or(all.map(|it| &it.shows_inside)),
        };
        both.versioned()
    }
}
