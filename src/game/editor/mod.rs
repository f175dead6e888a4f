//! Editing, as the workshop and Build levels share it.

mod canvas;
mod checker;
mod choices;
mod edits;
mod history;
mod machine;
mod parts;
mod run;
mod spelling;
mod table;
#[cfg(test)]
mod tests;

pub(super) use history::History;
pub(super) use machine::{MachineEditor, Permissions, empty_machine, idle_machine};

use super::prelude::*;
use egui::text::{CCursor, CCursorRange};

/// Selects the `text` of a field, so that typing replaces it.
fn select_all(ui: &Ui, field: &Response, text: &str) {
    let mut state = egui::TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), field.id);
}
