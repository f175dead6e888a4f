//! All that touches files, threads, clocks, the audio device or the desktop. The rest of the game is the same everywhere.

mod audio;
mod drafts;
pub(super) mod files;
mod jobs;
mod loan;
mod profile;
mod surface;
mod watch;
mod window;

pub(super) use audio::{SAMPLE_RATE, Speaker};
pub(super) use drafts::Drafts;
pub(super) use jobs::{Crash, Job, Waker, guarded};
pub(super) use loan::Loan;
pub(super) use profile::Profile;
pub(super) use surface::{CloseRequested, FileDropped, Surface, bevy_colour};
pub(super) use watch::FileWatch;
pub(super) use window::plugin as window_plugin;
pub use window::{NoWindow, open_window};

use super::prelude::*;
use crate::files::store::Store;

/// Sets up all that needs no display. `window_plugin` connects it to a real one.
pub(super) fn install(app: &mut App, store: Option<Store>) {
    app.init_resource::<Waker>().init_resource::<Speaker>().init_resource::<Surface>();
    drafts::install(app, store.clone());
    app.insert_resource(Profile::new(store));
    app.add_message::<CloseRequested>().add_message::<FileDropped>();
}

/// Where this player's progress and settings belong. `None` if there is no such place.
pub(super) fn usual_store() -> Option<Store> {
    Store::usual()
}

/// A seed that nobody can foresee, and that is short enough to type.
pub(super) fn fresh_seed() -> u64 {
    rand::random::<u32>().into()
}

/// Whether shortcuts are made with Cmd, and not Ctrl.
pub(super) fn is_mac() -> bool {
    cfg!(target_os = "macos")
}

/// Whether the game can close itself. A page cannot.
pub(super) fn can_quit() -> bool {
    !cfg!(target_family = "wasm")
}
