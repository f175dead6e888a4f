//! Editing, as the workshop and Build levels share it.

mod history;
pub(super) mod machine;
mod rules;

pub(super) use history::History;
