//! The screens on which puzzles are chosen, made and solved.

mod call;
mod challenge;
mod choosing;
mod crowd;
mod member;
mod mystery;
mod report;
pub(in crate::game) mod solving;
mod today;

use crate::game::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((solving::plugin, today::plugin, choosing::plugin, challenge::plugin));
}
