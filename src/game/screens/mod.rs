//! A plugin for each screen. A screen opens another only by one of the messages in `navigation`.

mod briefing;
pub(super) mod build;
mod campaign;
mod captions;
mod keypad;
pub(super) mod linked;
pub(super) mod links;
pub(super) mod loading;
mod menu;
pub(super) mod navigation;
mod opening;
mod opponents;
mod prize;
pub(super) mod puzzles;
mod race;
mod resume;
mod saving;
mod settings;
mod setup;
mod strip;
mod tells;
mod tiles;
mod tournament;
mod transfer;
mod workshop;

use super::platform::Profile;
use super::prelude::*;
use crate::files::{Level, Roster};
use navigation::{Go, PlayFile, PlayLevel, Screen};
use std::path::PathBuf;

/// What the window shows first.
#[derive(Clone, Debug)]
pub(crate) enum Launch {
    /// The opening duel for a new player, and the menu for anyone else.
    Home,
    /// A file, or a built-in level's name. If it is bad, the window says why and shows the menu.
    Open(PathBuf),
    Level(Box<Level>),
}

pub(super) fn install(app: &mut App, roster: &Roster, launch: Launch) {
    app.insert_resource(opponents::Opponents { roster: roster.clone() });
    app.add_plugins((navigation::plugin, loading::plugin, saving::plugin, links::plugin, resume::plugin));
    app.add_plugins((opening::plugin, menu::plugin, campaign::plugin, prize::plugin, setup::plugin, race::plugin));
    app.add_plugins((build::plugin, tournament::plugin, workshop::plugin, settings::plugin, transfer::plugin));
    app.add_plugins((linked::plugin, puzzles::plugin));
    let world = app.world_mut();
    match launch {
        Launch::Home if world.resource::<Profile>().achievements.is_newcomer() => {
            world.write_message(Go(Screen::Opening));
        }
        Launch::Home => {}
        Launch::Open(path) => _ = world.write_message(PlayFile(path)),
        Launch::Level(level) => _ = world.write_message(PlayLevel::new(*level, Screen::Menu)),
    }
}
