//! The window: a Bevy app. The tape, heads and scores are entities; menus, forms and charts are egui.

mod dialogs;
mod editor;
mod gui;
mod job;
mod keep;
mod playback;
mod prelude;
mod presses;
mod requests;
mod screens;
mod session;
mod stage;
#[cfg(test)]
mod tests;
mod theme;
mod typing;
mod watcher;
mod widgets;
mod window;

use crate::files::Level;
use crate::files::store::Store;
use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::time::{Fixed, Time};
use prelude::*;
use std::path::PathBuf;

/// What the window shows first.
pub(crate) enum Launch {
    Menu,
    /// A file, or a built-in level's name. If it is bad, the window says why and shows the menu.
    Open(PathBuf),
    Level(Box<Level>),
}

/// Opens the window, and returns when it closes. An error is one sentence on why there can be no window.
pub(crate) fn run(launch: Launch) -> Result<(), String> {
    let mut app = window::open()?;
    add_game(&mut app, Store::usual(), launch);
    app.add_plugins((window::plugin, stage::paint::plugin));
    if app.run().is_success() { Ok(()) } else { Err("the window closed on an error".to_owned()) }
}

/// The steps of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    /// Before any change of screen: files that changed, then what the last frame asked for.
    Notice,
    Obey,
    /// Keys are read, and then the race moves.
    Listen,
    Play,
    /// The screen is laid out, and answers clicks.
    Draw,
    /// Entities are told where to be, then moved, then given their pictures.
    Arrange,
    Move,
    Paint,
}

/// All of the game that needs no display.
fn add_game(app: &mut App, store: Option<Store>, launch: Launch) {
    // The game's systems run one after another, so handing each to a thread would only cost time.
    for schedule in [PreUpdate.intern(), Update.intern(), Draw.intern()] {
        app.edit_schedule(schedule, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    }
    // Nothing here uses fixed time steps, but Bevy clears old messages on them, so they are made rare and not dropped.
    app.insert_resource(Time::<Fixed>::from_seconds(0.25));
    app.configure_sets(PreUpdate, (Phase::Notice, Phase::Obey).chain());
    app.configure_sets(
        Update,
        (Phase::Listen, Phase::Play, Phase::Draw, Phase::Arrange, Phase::Move, Phase::Paint).chain(),
    );
    app.add_plugins((gui::plugin, dialogs::plugin, requests::plugin, watcher::plugin, playback::plugin));
    app.add_plugins((
        presses::plugin,
        typing::plugin,
        session::plugin,
        screens::plugin,
        stage::plugin,
        widgets::keyboard::plugin,
    ));
    keep::install(app, store);
    app.world_mut().resource_mut::<Requests>().push(match launch {
        Launch::Menu => Request::Go(Screen::Menu),
        Launch::Open(path) => Request::Open(path),
        Launch::Level(level) => Request::Play(level, Screen::Menu),
    });
}
