//! The platform on Linux, macOS and Windows.

mod audio;
pub(super) mod jobs;
mod loan;
mod watch;
mod window;

pub(in crate::game) use audio::Speaker;
pub(in crate::game) use loan::Loan;
pub(in crate::game) use watch::FileWatch;
pub(super) use window::{open_window, window_plugin};

use crate::files::store::Store;
use std::path::PathBuf;
use std::time::Duration;

/// How long settings are left alone before they are written, since each write waits for the disk.
pub(super) const TYPING_PAUSE: Duration = Duration::from_millis(600);
pub(in crate::game) const NO_STORE: &str = "There is no home folder, so progress and settings will not be saved.";

pub(in crate::game) fn usual_store() -> Option<Store> {
    Store::usual()
}

pub(in crate::game) fn is_mac() -> bool {
    cfg!(target_os = "macos")
}

pub(in crate::game) fn own_address() -> Option<String> {
    None
}

pub(in crate::game) fn first_link() -> Option<String> {
    None
}

/// A desktop has none: the game lists its folders itself.
pub(in crate::game) enum Picker {}

impl Picker {
    pub fn new() -> Option<Self> {
        None
    }

    pub fn open(&self) {
        match *self {}
    }

    pub fn answer(&self) -> Option<Option<PathBuf>> {
        match *self {}
    }
}
