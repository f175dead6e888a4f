//! The browser's own file picker.

use super::page;
use crate::files::Draft;
use std::path::PathBuf;

pub(in crate::game) struct Picker;

impl Picker {
    pub fn new() -> Option<Self> {
        Some(Self)
    }

    pub fn open(&self) {
        page::pick_files();
    }

    /// `None` while it is open, and then the file, unless the player chose none.
    pub fn answer(&self) -> Option<Option<PathBuf>> {
        Some(main_file(serde_json::from_str(&page::take_picked()?).unwrap_or_default()))
    }
}

/// The one to open, of files that were given together. A level comes with the machines and the tape that it names.
pub(super) fn main_file(paths: Vec<PathBuf>) -> Option<PathBuf> {
    let is_level = |path: &&PathBuf| paths.len() > 1 && matches!(Draft::open(path), Ok(Draft::Level(_)));
    paths.iter().find(is_level).or(paths.first()).cloned()
}
