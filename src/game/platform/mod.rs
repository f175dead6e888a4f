//! All that touches files, threads, clocks, the audio device, the desktop or the page.
//! The rest of the game is the same everywhere.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
pub(super) mod files;
mod jobs;
mod profile;
mod storage;
mod surface;
mod tapes;
mod window;

#[cfg(target_family = "wasm")]
use browser as host;
#[cfg(not(target_family = "wasm"))]
use desktop as host;

pub(super) use host::{FileWatch, Loan, NO_STORE, Picker, Speaker, first_link, is_mac, own_address, usual_store};
pub(super) use jobs::{Crash, Job, JobError, Waker, guarded};
pub(super) use profile::Profile;
pub(super) use storage::Storage;
pub(super) use surface::{Bookmark, CloseRequested, FileDropped, LinkFollowed, Reloaded, Surface, bevy_colour};
pub(super) use tapes::Tapes;
pub(super) use window::plugin as window_plugin;
pub use window::{NoWindow, open_window};

use super::prelude::*;
use crate::files::store::Store;

/// Samples a second, in one channel.
pub(super) const SAMPLE_RATE: u32 = 44_100;

/// Sets up all that needs no display. `window_plugin` connects it to a real one.
pub(super) fn install(app: &mut App, store: Option<Store>) {
    app.init_resource::<Waker>().init_resource::<Speaker>().init_resource::<Surface>();
    let mut storage = Storage::new(store);
    app.insert_resource(Profile::new(&mut storage)).insert_resource(storage);
    app.add_systems(bevy::prelude::Last, (profile::keep, storage::write).chain());
    app.add_message::<CloseRequested>()
        .add_message::<FileDropped>()
        .add_message::<LinkFollowed>()
        .add_message::<Reloaded>();
}

/// A seed that nobody can foresee, and that is short enough to type.
pub(super) fn fresh_seed() -> u64 {
    rand::random::<u32>().into()
}

/// Whether the game can close itself. A page cannot.
pub(super) fn can_quit() -> bool {
    !cfg!(target_family = "wasm")
}

/// The day in Greenwich, so that everyone has the same one.
pub(super) fn today() -> crate::puzzle::Date {
    crate::puzzle::Date::at(web_time::SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()))
}
