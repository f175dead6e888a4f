//! What passes between the window and the interface in a frame. With no window, tests stand in for it.

use crate::game::prelude::*;
use bevy::prelude::Color;
use std::path::PathBuf;

#[derive(Resource)]
pub(in crate::game) struct Surface {
    pub ctx: egui::Context,
    pub input: egui::RawInput,
    pub output: Option<egui::FullOutput>,
    /// The window's size, in its own logical pixels.
    pub size: Vec2,
    /// What the title bar says before the game's name.
    pub caption: Option<String>,
    /// The name of the built-in level on the screen, for a page's address.
    pub level: Option<&'static str>,
    pub backdrop: Color32,
}

impl Default for Surface {
    fn default() -> Self {
        Self {
            ctx: egui::Context::default(),
            input: egui::RawInput::default(),
            output: None,
            size: vec2(1280.0, 720.0),
            caption: None,
            level: None,
            backdrop: Color32::BLACK,
        }
    }
}

/// The player has asked the desktop to close the window.
#[derive(Message)]
pub(in crate::game) struct CloseRequested;

#[derive(Message)]
pub(in crate::game) struct FileDropped(pub PathBuf);

/// The page's address has changed to this link.
#[derive(Message)]
pub(in crate::game) struct LinkFollowed(pub String);

/// What a tab holds on to over a reload. A desktop has no such resource.
#[derive(Resource, Default, PartialEq)]
pub(in crate::game) struct Bookmark(pub Option<String>);

/// The page has been reloaded, and this was its [`Bookmark`].
#[derive(Message)]
pub(in crate::game) struct Reloaded(pub String);

pub(in crate::game) fn bevy_colour(colour: Color32) -> Color {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    Color::srgba_u8(red, green, blue, alpha)
}
