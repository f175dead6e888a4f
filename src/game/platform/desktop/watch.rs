//! Noticing that files have been saved outside the game.
//!
//! It watches folders, not files, since many editors save by renaming a new file over the old.

use crate::game::platform::Waker;
use crate::limits;
use notify::{RecursiveMode, Watcher as _};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// How long a file must be left alone before it is read, so that a save in several steps is read once.
const SETTLE: Duration = Duration::from_millis(150);

pub(in crate::game) struct FileWatch {
    paths: Vec<PathBuf>,
    fingerprint: u64,
    touched: Arc<Mutex<Option<Instant>>>,
    watcher: Option<notify::RecommendedWatcher>,
    is_started: bool,
}

impl FileWatch {
    /// The first of `paths` is the main one: while it is missing, nothing counts as a change.
    pub fn new(paths: Vec<PathBuf>) -> Self {
        Self { fingerprint: fingerprint(&paths), paths, touched: Arc::default(), watcher: None, is_started: false }
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    fn start(&self, waker: &Waker) -> Option<notify::RecommendedWatcher> {
        // A link and the file that it leads to may each be replaced.
        let places = self.paths.iter().flat_map(|path| [std::path::absolute(path), path.canonicalize()]);
        let places: Vec<PathBuf> = places.flatten().collect();
        let names: Vec<_> = places.iter().filter_map(|place| Some(place.file_name()?.to_owned())).collect();
        let (touched, waker) = (self.touched.clone(), waker.clone());
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            let is_ours = |path: &PathBuf| names.iter().any(|name| Some(name.as_os_str()) == path.file_name());
            if event.is_ok_and(|event| !event.kind.is_access() && event.paths.iter().any(is_ours))
                && let Ok(mut touched) = touched.lock()
            {
                *touched = Some(Instant::now());
                waker.wake();
            }
        })
        .ok()?;
        for folder in places.iter().filter_map(|place| place.parent()) {
            // A folder that cannot be watched only means no reloading.
            let _ = watcher.watch(folder, RecursiveMode::NonRecursive);
        }
        Some(watcher)
    }

    /// Whether what the files hold has changed since this was last asked.
    pub fn has_changed(&mut self, waker: &Waker) -> bool {
        if !std::mem::replace(&mut self.is_started, true) {
            self.watcher = self.start(waker);
        }
        let Ok(mut touched) = self.touched.lock() else { return false };
        if touched.take_if(|at| at.elapsed() >= SETTLE).is_none() {
            if touched.is_some() {
                waker.wake();
            }
            return false;
        }
        let now = fingerprint(&self.paths);
        self.paths[0].exists() && std::mem::replace(&mut self.fingerprint, now) != now
    }
}

fn fingerprint(paths: &[PathBuf]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for path in paths {
        match path.metadata() {
            Ok(about) if about.is_file() && about.len() <= limits::FILE_BYTES => {
                std::fs::read(path).ok().hash(&mut hasher)
            }
            about => about.ok().map(|about| (about.len(), about.modified().ok())).hash(&mut hasher),
        }
    }
    hasher.finish()
}
