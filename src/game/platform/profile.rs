//! The player's stars and settings, saved whenever they change.

use crate::files::store::{Achievements, Settings, Store};
use crate::files::{FileError, campaign};
use crate::game::prelude::*;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

#[derive(Resource, Default)]
pub(in crate::game) struct Profile {
    store: Option<Store>,
    pub achievements: Achievements,
    pub settings: Settings,
    /// What has gone wrong in loading or saving, and has not yet been told to the player.
    pub troubles: Vec<String>,
    told: BTreeSet<String>,
}

impl Profile {
    pub(super) fn new(store: Option<Store>) -> Self {
        let mut troubles = Vec::new();
        let Some(store) = store else {
            troubles.push(super::host::NO_STORE.to_owned());
            return Self { troubles, ..Self::default() };
        };
        let (achievements, settings) = (store.achievements(&mut troubles), store.settings(&mut troubles));
        Self { store: Some(store), achievements, settings, troubles, told: BTreeSet::new() }
    }

    pub fn record(&mut self, level: &str, stars: u8) {
        if stars > self.achievements.stars(level) {
            self.achievements.record(level, stars);
            self.keep_achievements();
        }
    }

    /// Notes that the opening duel has been played or skipped.
    pub fn pass_opening(&mut self) {
        if self.achievements.is_newcomer() {
            self.achievements.pass_opening();
            self.keep_achievements();
        }
    }

    fn keep_achievements(&mut self) {
        self.store.iter().for_each(|store| store.keep_achievements(&mut self.achievements, &mut self.troubles));
    }

    pub fn set(&mut self, settings: Settings) {
        if settings != self.settings {
            self.settings = settings;
            self.store.iter().for_each(|store| store.keep_settings(&self.settings, &mut self.troubles));
        }
    }

    /// Adds the stars in a progress file to the player's own. None is ever taken away.
    pub fn import_progress(&mut self, path: &Path) -> Result<(), FileError> {
        self.achievements.merge(&Achievements::open(path)?);
        self.keep_achievements();
        Ok(())
    }

    pub fn import_settings(&mut self, path: &Path) -> Result<(), FileError> {
        Settings::open(path).map(|settings| self.set(settings))
    }

    /// What has gone wrong since this was last asked. Storage that stays full is told of once.
    pub fn take_troubles(&mut self) -> Vec<String> {
        self.troubles.drain(..).filter(|trouble| self.told.insert(trouble.clone())).collect()
    }

    pub fn toggle_sound(&mut self) {
        let mut settings = self.settings.clone();
        settings.sound.muted ^= true;
        self.set(settings);
    }

    /// The first level of the campaign that has no star yet.
    pub fn next_level(&self) -> Option<&'static campaign::Entry> {
        campaign::levels().find(|entry| self.achievements.stars(entry.name) == 0)
    }

    /// The folder for the player's own files. It is made when first asked for.
    pub fn own_files(&self) -> Option<PathBuf> {
        self.store.as_ref().map(Store::own_files).filter(|folder| std::fs::create_dir_all(folder).is_ok())
    }
}
