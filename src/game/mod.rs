//! The window.

use crate::files::Level;
use std::path::PathBuf;

/// What the window shows first.
pub(crate) enum Launch {
    Menu,
    /// A file, or a built-in level's name. If it is bad, the window says why and shows the menu.
    Open(PathBuf),
    Level(Box<Level>),
}

/// Opens the window, and returns when it closes. An error is one sentence on why there can be no window.
pub(crate) fn run(_launch: Launch) -> Result<(), String> {
    Err("not written yet".to_owned())
}
