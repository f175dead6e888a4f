//! Editing, as the workshop and Build levels share it.

mod canvas;
mod drawing;
mod history;
mod kit;
mod machine;
mod parts;
mod run;
mod sentence;
mod survey;
mod table;

pub(super) use history::History;
pub(super) use kit::Allowance;
pub(super) use machine::{MachineEditor, empty_machine, idle_machine};

use super::prelude::*;
use egui::text::{CCursor, CCursorRange};

/// Selects the `text` of a field, so that typing replaces it.
fn select_all(ui: &Ui, field: &Response, text: &str) {
    let mut state = egui::TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ui.ctx(), field.id);
}
