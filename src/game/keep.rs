//! The player's stars and settings, saved whenever they change.

use super::dialogs::Dialogs;
use super::prelude::*;
use crate::files::campaign;
use crate::files::store::{Achievements, Settings, Store};
use std::path::PathBuf;

#[derive(Resource, Default)]
pub(super) struct Kept {
    store: Option<Store>,
    pub achievements: Achievements,
    pub settings: Settings,
    troubles: Vec<String>,
}

pub(super) fn install(app: &mut App, store: Option<Store>) {
    let mut kept = Kept::default();
    match &store {
        Some(store) => {
            (kept.achievements, kept.settings) =
                (store.achievements(&mut kept.troubles), store.settings(&mut kept.troubles))
        }
        None => kept.troubles.push("There is no home folder, so progress and settings will not be saved.".to_owned()),
    }
    app.insert_resource(Kept { store, ..kept });
    app.add_systems(PreUpdate, report_troubles.in_set(Phase::Notice));
}

impl Kept {
    pub fn record(&mut self, level: &str, stars: u8) {
        if stars > self.achievements.stars(level) {
            self.achievements.record(level, stars);
            self.store.iter().for_each(|store| store.keep_achievements(&mut self.achievements, &mut self.troubles));
        }
    }

    pub fn set(&mut self, settings: Settings) {
        if settings != self.settings {
            self.settings = settings;
            self.store.iter().for_each(|store| store.keep_settings(&settings, &mut self.troubles));
        }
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

fn report_troubles(mut kept: ResMut<Kept>, mut dialogs: ResMut<Dialogs>) {
    for trouble in kept.troubles.drain(..) {
        dialogs.tell("Progress and settings", trouble);
    }
}
