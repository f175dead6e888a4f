//! The player's work in progress, written off the main thread as soon as it changes.

use super::{Job, Profile, Waker};
use crate::files::store::Store;
use crate::files::store::drafts::{Work, WorkKey, Workshop};
use crate::files::store::portfolio::Portfolio;
use crate::game::prelude::*;
use bevy::prelude::{AppExit, Last};
use std::collections::BTreeMap;
use std::time::Duration;

/// How long quitting waits for a write that is under way.
const PATIENCE: Duration = Duration::from_secs(10);

/// The newest version of everything that has changed since the last write began.
#[derive(Default)]
struct Batch {
    works: BTreeMap<WorkKey, Work>,
    workshop: Option<Workshop>,
}

impl Batch {
    fn is_empty(&self) -> bool {
        self.works.is_empty() && self.workshop.is_none()
    }

    /// Gives what went wrong.
    fn write(self, store: &Store) -> Vec<String> {
        let mut troubles = Vec::new();
        self.works.into_iter().for_each(|(key, work)| store.keep_work(&key, work, &mut troubles));
        self.workshop.inspect(|workshop| store.keep_workshop(workshop, &mut troubles));
        troubles
    }
}

#[derive(Resource, Default)]
pub(in crate::game) struct Drafts {
    store: Option<Store>,
    /// The work on every level that has been opened, so that it outlasts a visit even if it cannot be written.
    works: BTreeMap<WorkKey, Work>,
    /// The workshop's, once it has changed, for the same reason.
    workshop: Option<Workshop>,
    waiting: Batch,
    writing: Option<Job<Vec<String>>>,
    troubles: Vec<String>,
    /// Whether the last write went wrong. The player is told once, and not again at every edit.
    is_failing: bool,
}

pub(super) fn install(app: &mut App, store: Option<Store>) {
    app.insert_resource(Drafts { store, ..Drafts::default() }).add_systems(Last, write);
}

impl Drafts {
    pub fn work(&mut self, key: &WorkKey) -> &Work {
        let stored = || self.store.as_ref().map(|store| store.work(key, &mut self.troubles)).unwrap_or_default();
        self.works.entry(key.clone()).or_insert_with(stored)
    }

    pub fn change(&mut self, key: &WorkKey, change: impl FnOnce(&mut Work)) {
        let mut work = self.work(key).clone();
        change(&mut work);
        if self.works.insert(key.clone(), work.clone()).as_ref() != Some(&work) {
            self.waiting.works.insert(key.clone(), work);
        }
    }

    /// What was last in the workshop.
    pub fn workshop(&mut self) -> Workshop {
        let stored = || self.store.as_ref().map(|store| store.workshop(&mut self.troubles));
        self.workshop.clone().or_else(stored).unwrap_or_default()
    }

    /// Everything, whether or not it could be written.
    pub fn portfolio(&mut self) -> Portfolio {
        for key in self.store.as_ref().map(Store::work_keys).into_iter().flatten() {
            self.work(&key);
        }
        Portfolio::new(self.works.clone(), self.workshop())
    }

    pub fn keep_workshop(&mut self, workshop: Workshop) {
        self.waiting.workshop = Some(self.workshop.insert(workshop).clone());
    }

    /// Whether what is kept here can be expected to outlast the game.
    pub fn is_dependable(&self) -> bool {
        self.store.is_some() && !self.is_failing
    }

    #[cfg(test)]
    pub fn is_written(&self) -> bool {
        self.waiting.is_empty() && self.writing.is_none()
    }
}

fn write(
    mut drafts: ResMut<Drafts>,
    mut profile: ResMut<Profile>,
    mut exits: MessageReader<AppExit>,
    waker: Res<Waker>,
) {
    let (drafts, is_leaving) = (&mut *drafts, exits.read().count() > 0);
    let written =
        if is_leaving { Job::finish_within(&mut drafts.writing, PATIENCE) } else { Job::finish(&mut drafts.writing) };
    if let Some(troubles) = written.map(|result| result.unwrap_or_else(|crash| vec![crash.to_string()]))
        && !std::mem::replace(&mut drafts.is_failing, !troubles.is_empty())
    {
        drafts.troubles.extend(troubles);
    }
    if !drafts.troubles.is_empty() {
        profile.troubles.append(&mut drafts.troubles);
        waker.wake();
    }
    if drafts.writing.is_none() && !drafts.waiting.is_empty() {
        let batch = std::mem::take(&mut drafts.waiting);
        match drafts.store.clone() {
            Some(store) if is_leaving => drop(batch.write(&store)),
            Some(store) => drafts.writing = Some(Job::start(&waker, move |_| batch.write(&store))),
            None => {}
        }
    }
}
