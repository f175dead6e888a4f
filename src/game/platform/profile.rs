//! The player's stars and settings, which every screen reads.

use super::Storage;
use crate::files::campaign;
use crate::files::store::{Achievements, Settings, Store};
use crate::game::prelude::*;
use std::path::PathBuf;

/// Whatever is changed here is saved.
#[derive(Resource)]
pub(in crate::game) struct Profile {
    pub achievements: Achievements,
    pub settings: Settings,
    own_files: Option<PathBuf>,
}

impl Profile {
    pub(super) fn new(storage: &mut Storage) -> Self {
        let (achievements, settings) = (storage.get::<Achievements>().clone(), storage.get::<Settings>().clone());
        Self { achievements, settings, own_files: storage.store.as_ref().map(Store::own_files) }
    }

    pub fn record(&mut self, level: &str, stars: u8) {
        self.achievements.record(level, stars);
    }

    /// Notes that the opening duel has been played or skipped.
    pub fn pass_opening(&mut self) {
        self.achievements.pass_opening();
    }

    pub fn set(&mut self, settings: Settings) {
        self.settings = settings;
    }

    pub fn toggle_sound(&mut self) {
        self.settings.sound.muted ^= true;
    }

    /// The first level of the campaign that has no star yet.
    pub fn next_level(&self) -> Option<&'static campaign::Entry> {
        campaign::levels().find(|entry| self.achievements.stars(entry.name) == 0)
    }

    /// The folder for the player's own files. It is made when first asked for.
    pub fn own_files(&self) -> Option<PathBuf> {
        self.own_files.clone().filter(|folder| std::fs::create_dir_all(folder).is_ok())
    }
}

/// Stars go both ways, so that those of another window show here once they have been read.
pub(super) fn keep(mut profile: ResMut<Profile>, mut storage: ResMut<Storage>) {
    if *storage.get::<Achievements>() != profile.achievements {
        profile.achievements.merge(storage.get());
        storage.update(|kept: &mut Achievements| kept.clone_from(&profile.achievements));
    }
    storage.update(|kept: &mut Settings| kept.clone_from(&profile.settings));
}
