//! The player's stars and settings, saved whenever they change.

use crate::files::campaign;
use crate::files::store::{Achievements, Settings, Store};
use crate::game::prelude::*;
use std::path::PathBuf;

#[derive(Resource, Default)]
pub(in crate::game) struct Profile {
    store: Option<Store>,
    pub achievements: Achievements,
    pub settings: Settings,
    /// What has gone wrong in loading or saving, and has not yet been told to the player.
    pub troubles: Vec<String>,
}

impl Profile {
    pub(super) fn new(store: Option<Store>) -> Self {
        let mut troubles = Vec::new();
        let Some(store) = store else {
            troubles.push("There is no home folder, so progress and settings will not be saved.".to_owned());
            return Self { troubles, ..Self::default() };
        };
        let (achievements, settings) = (store.achievements(&mut troubles), store.settings(&mut troubles));
        Self { store: Some(store), achievements, settings, troubles }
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
