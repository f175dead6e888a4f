//! The top of the race screen, as entities: the tape, the heads and the scores.
//!
//! Each frame the three plugins say how their pieces should look. Only visible pieces exist, and
//! `motion` eases each towards its look.

mod art;
mod fold;
pub(super) mod heads;
mod layout;
mod motion;
pub(super) mod paint;
pub(super) mod piece;
pub(super) mod scoring;
pub(super) mod tape;

pub(super) use layout::Layout;

use super::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Layout>();
    app.configure_sets(Update, Phase::Arrange.run_if(in_state(Screen::Race)));
    app.add_plugins((tape::plugin, heads::plugin, scoring::plugin, motion::plugin));
}
