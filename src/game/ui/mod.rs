//! Theme, widgets, dialogs and keys. Nothing here knows of matches.

mod dialogs;
mod gui;
mod outbox;
mod presses;
pub(super) mod theme;
pub(super) mod widgets;

pub(super) use dialogs::{Dialogs, FileChoice, WaitCancelled};
pub(super) use gui::{Draw, Gui, Layer, SCALES};
pub(super) use outbox::Outbox;
pub(super) use presses::Typed;
pub(super) use theme::{Palette, Type, palette};
pub(super) use widgets::Icon;

use super::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((gui::plugin, dialogs::plugin, presses::plugin, widgets::keyboard::plugin));
}
