//! The window, as a Bevy plugin. The tape, heads, lanes and characters are entities; menus, forms and charts are egui.
//!
//! ```no_run
//! use secondguess::game::bevy::prelude::*;
//! use secondguess::game::{self, GamePlugin, Lane, Mastered, Phase};
//!
//! fn cheer(mut masteries: MessageReader<Mastered>, lanes: Query<&Lane>) {
//!     for mastered in masteries.read() {
//!         if let Ok(lane) = lanes.get(mastered.lane) {
//!             println!("{} has it from round {}", lane.name(), mastered.from);
//!         }
//!     }
//! }
//!
//! game::open_window()?.add_plugins(GamePlugin::default()).add_systems(Update, cheer.in_set(Phase::React)).run();
//! # Ok::<(), game::NoWindow>(())
//! ```
//!
//! While a match is on screen there is a [`Timeline`] resource, and an entity for each predictor with a [`Lane`], a
//! [`LaneScore`] and a [`LaneVerdict`]. [`MatchStarted`], [`RoundLanded`], [`Mastered`] and [`MatchEnded`] announce it.

// Each part may use only those in the lines below its own. `tests/layers.rs` holds them to that.
mod screens;

mod editor;

mod diagram;
mod sound;
mod stage;

mod play;

mod ui;

mod platform;

mod phase;
mod prelude;

#[cfg(test)]
mod tests;

/// The version of Bevy that the game is built on, with just the features that it needs.
pub use bevy;
pub use phase::Phase;
pub use platform::{NoWindow, open_window};
pub use play::{Lane, LaneScore, LaneVerdict, Mastered, MatchEnded, MatchStarted, RoundLanded, Timeline};

use crate::files::store::Store;
use crate::files::{Level, Roster};
use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::{Fixed, Plugin, Time};
use prelude::*;
pub(crate) use screens::Launch;
use std::path::Path;

/// The whole game. Add it to the app that [`open_window`] gives, or to one with `MinimalPlugins` to run with no display.
#[derive(Clone, Debug)]
pub struct GamePlugin {
    roster: Roster,
    launch: Launch,
    store: Option<Store>,
}

/// The game as `secondguess` opens it, saving in the player's usual folders.
impl Default for GamePlugin {
    fn default() -> Self {
        let launch = platform::first_link().map_or(Launch::Home, |link| Launch::Open(link.into()));
        Self { roster: Roster::default(), launch, store: platform::usual_store() }
    }
}

impl GamePlugin {
    /// Offers the roster's predictors and emitters in free play and tournaments, and its levels on the menu.
    #[must_use]
    pub fn with_roster(self, roster: Roster) -> Self {
        Self { roster, ..self }
    }

    /// Opens on this level.
    #[must_use]
    pub fn starting_with(self, level: Level) -> Self {
        Self { launch: Launch::Level(Box::new(level)), ..self }
    }

    /// Keeps progress, drafts and settings in this folder.
    #[must_use]
    pub fn saving_in(self, folder: impl AsRef<Path>) -> Self {
        Self { store: Some(Store::in_folder(folder.as_ref())), ..self }
    }
}

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        order_frame(app);
        if !app.is_plugin_added::<bevy::state::app::StatesPlugin>() {
            app.add_plugins(bevy::state::app::StatesPlugin);
        }
        platform::install(app, self.store.clone());
        app.add_plugins((ui::plugin, play::plugin, stage::plugin, sound::plugin));
        screens::install(app, &self.roster, self.launch.clone());
        if app.is_plugin_added::<bevy::render::RenderPlugin>() {
            app.add_plugins((platform::window_plugin, stage::paint_plugin));
        }
    }
}

fn order_frame(app: &mut App) {
    use Phase::*;
    // The game's systems run one after another, so handing each to a thread would only cost time.
    for schedule in [PreUpdate.intern(), Update.intern(), ui::Draw.intern()] {
        app.edit_schedule(schedule, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    }
    // Nothing here uses fixed time steps, but Bevy clears old messages on them, so they are made rare and not dropped.
    app.insert_resource(Time::<Fixed>::from_seconds(0.25));
    app.configure_sets(PreUpdate, (WatchFiles, HandleRequests, Navigate).chain());
    app.configure_sets(Update, (ReadInput, Play, React, Draw, Arrange, Animate, Paint).chain());
}

/// Opens the window, and returns when it closes. An error is one sentence on why there can be no window.
pub(crate) fn run(launch: Launch) -> Result<(), Box<dyn std::error::Error>> {
    let exit = open_window()?.add_plugins(GamePlugin { launch, ..GamePlugin::default() }).run();
    if exit.is_success() { Ok(()) } else { Err("the window closed on an error".into()) }
}
