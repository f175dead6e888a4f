//! All that is kept for the player, as this window knows it. A change is written without holding up a frame, and
//! again until it succeeds.

use super::{Job, Waker, host};
use crate::files::store::drafts::{Work, WorkKey, Workshop};
use crate::files::store::portfolio::Portfolio;
use crate::files::store::{FileName, Kept, Pace, Store, Trouble};
use crate::game::prelude::*;
use bevy::prelude::{AppExit, Real, Time};
use std::any::Any;
use std::collections::BTreeMap;
use std::time::Duration;

/// How long quitting waits for a write that is under way.
const PATIENCE: Duration = Duration::from_secs(10);
/// A write that failed is tried again in the first frame after this.
const RETRY: Duration = Duration::from_secs(2);
const MOST_WRITES_AT_ONCE: usize = 16;

/// What a write gives: whether it succeeded, and its troubles.
type Written = (bool, Vec<Trouble>);

struct File<T> {
    value: T,
    /// What this window last read, or last had written.
    base: T,
    /// The value that is being written.
    sent: T,
}

/// A [`File`] of any type.
trait AnyFile: Any + Send + Sync {
    fn write(&mut self, store: Store, name: FileName) -> Box<dyn FnOnce() -> Written + Send>;
    fn rebase(&mut self);
}

impl<T: Kept> AnyFile for File<T> {
    fn write(&mut self, store: Store, name: FileName) -> Box<dyn FnOnce() -> Written + Send> {
        self.sent.clone_from(&self.value);
        let (mine, base, mut troubles) = (self.sent.clone(), self.base.clone(), Vec::new());
        Box::new(move || {
            let kept = store.keep(&name, [&mine, &base], &mut troubles);
            (kept.map_err(|trouble| troubles.push(trouble)).is_ok(), troubles)
        })
    }

    fn rebase(&mut self) {
        self.base = std::mem::take(&mut self.sent);
    }
}

struct Entry {
    file: Box<dyn AnyFile>,
    pace: Pace,
    /// When to write, if there is a change that no write has taken.
    due: Option<Duration>,
    writing: Option<Job<Written>>,
    /// Whether the last write of this file went wrong.
    has_failed: bool,
}

impl Entry {
    fn is_written(&self) -> bool {
        self.due.is_none() && self.writing.is_none()
    }

    fn finish(&mut self, (is_done, mut more): Written, now: Duration, troubles: &mut Vec<Trouble>) {
        troubles.append(&mut more);
        self.has_failed = !is_done;
        match is_done {
            true => self.file.rebase(),
            false => self.due = Some(now + RETRY),
        }
    }
}

#[derive(Resource, Default)]
pub(in crate::game) struct Storage {
    pub store: Option<Store>,
    entries: BTreeMap<FileName, Entry>,
    now: Duration,
    /// What the player has not yet been told.
    pub troubles: Vec<Trouble>,
}

impl Storage {
    pub(super) fn new(store: Option<Store>) -> Self {
        Self { store, ..Self::default() }
    }

    /// Reads it only the first time.
    fn file<T: Kept>(&mut self, name: &FileName) -> &mut File<T> {
        let entry = self.entries.entry(name.clone()).or_insert_with(|| {
            let loaded = self.store.as_ref().map_or(Ok(None), |store| store.load(name, &mut self.troubles));
            let value: T = loaded.map_err(|trouble| self.troubles.push(trouble)).ok().flatten().unwrap_or_default();
            let file = Box::new(File { base: value.clone(), value, sent: T::default() });
            Entry { file, pace: T::PACE, due: None, writing: None, has_failed: false }
        });
        (&mut *entry.file as &mut dyn Any).downcast_mut().expect("each kind has names of its own")
    }

    pub fn get_in<T: Kept>(&mut self, name: &FileName) -> &T {
        &self.file(name).value
    }

    pub fn update_in<T: Kept>(&mut self, name: &FileName, change: impl FnOnce(&mut T)) {
        let value = &mut self.file::<T>(name).value;
        let before = value.clone();
        change(value);
        if *value != before
            && let Some(entry) = self.entries.get_mut(name)
        {
            entry.due = Some(self.now + if T::PACE == Pace::AfterPause { host::TYPING_PAUSE } else { Duration::ZERO });
        }
    }

    pub fn get<T: Kept>(&mut self) -> &T {
        self.get_in(&FileName::of::<T>())
    }

    pub fn update<T: Kept>(&mut self, change: impl FnOnce(&mut T)) {
        self.update_in(&FileName::of::<T>(), change);
    }

    pub fn work(&mut self, key: &WorkKey) -> &Work {
        self.get_in(&key.file())
    }

    pub fn change(&mut self, key: &WorkKey, change: impl FnOnce(&mut Work)) {
        self.update_in(&key.file(), change);
    }

    /// Takes in what another window has saved, unless a change here is waiting. Whatever edits a copy of the value
    /// must then fetch it anew, or its next change would pass for one made to the other window's.
    pub fn reread<T: Kept>(&mut self, name: &FileName) {
        if self.entries.get(name).is_some_and(Entry::is_written) {
            self.entries.remove(name);
        }
        self.file::<T>(name);
    }

    /// The same for every draft that there is.
    pub fn reread_drafts(&mut self) {
        let Some(store) = self.store.clone() else { return };
        store.work_files().for_each(|name| self.reread::<Work>(&name));
        store.workshop_files().for_each(|name| self.reread::<Workshop>(&name));
    }

    /// The files of one kind that have been read.
    pub fn all<T: Kept>(&self) -> impl Iterator<Item = (&FileName, &T)> {
        let files = self.entries.iter().map(|(name, entry)| (name, &*entry.file as &dyn Any));
        files.filter_map(|(name, file)| Some((name, &file.downcast_ref::<File<T>>()?.value)))
    }

    /// Every draft, whether or not it could be written.
    pub fn portfolio(&mut self) -> Portfolio {
        self.reread_drafts();
        let works = self.all::<Work>().filter_map(|(name, work)| Some((WorkKey::of_file(name)?, work.clone())));
        Portfolio::new(works.collect(), self.get::<Workshop>().clone())
    }

    /// The files whose last write failed, and so what quitting would lose.
    pub fn unsaved(&self) -> impl Iterator<Item = &FileName> {
        self.entries.iter().filter(|(_, entry)| entry.has_failed).map(|(name, _)| name)
    }

    #[cfg(test)]
    pub fn is_written(&self) -> bool {
        self.entries.values().all(Entry::is_written)
    }
}

pub(super) fn write(
    mut storage: ResMut<Storage>,
    mut exits: MessageReader<AppExit>,
    time: Res<Time<Real>>,
    waker: Res<Waker>,
) {
    let (now, is_leaving) = (time.elapsed(), exits.read().count() > 0);
    storage.now = now;
    let Storage { store, entries, troubles, .. } = &mut *storage;
    let mut under_way = entries.values().filter(|entry| entry.writing.is_some()).count();
    for (name, entry) in entries.iter_mut().filter(|(_, entry)| !entry.is_written()) {
        let had_failed = entry.has_failed;
        if let Some(result) = Job::finish_within(&mut entry.writing, if is_leaving { PATIENCE } else { Duration::ZERO })
        {
            entry.finish(result.unwrap_or_default(), now, troubles);
            under_way -= 1;
        }
        let is_free = entry.writing.is_none() && (is_leaving || under_way < MOST_WRITES_AT_ONCE);
        if entry.due.take_if(|due| is_free && (is_leaving || *due <= now)).is_some() {
            match store.clone().map(|store| entry.file.write(store, name.clone())) {
                None => entry.finish(Written::default(), now, troubles),
                Some(write) if is_leaving || entry.pace == Pace::AtOnce => entry.finish(write(), now, troubles),
                Some(write) => (entry.writing, under_way) = (Some(Job::start(&waker, |_| write())), under_way + 1),
            }
        }
        let is_pausing = entry.due.is_some() && entry.writing.is_none() && !entry.has_failed;
        if is_pausing || entry.has_failed != had_failed {
            waker.wake();
        }
    }
    if !troubles.is_empty() {
        waker.wake();
    }
}
