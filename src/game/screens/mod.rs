//! A file for each screen.

mod briefing;
pub(super) mod build;
mod campaign;
mod menu;
mod race;
mod settings;
pub(super) mod setup;
mod tournament;
pub(super) mod workshop;

use super::prelude::*;

#[derive(bevy::prelude::States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Screen {
    #[default]
    Menu,
    Campaign,
    Setup,
    Race,
    Build,
    Tournament,
    Workshop,
    Settings,
}

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>();
    app.add_plugins((menu::plugin, campaign::plugin, setup::plugin, race::plugin));
    app.add_plugins((build::plugin, tournament::plugin, workshop::plugin, settings::plugin));
}
