//! The tape, heads, lanes and characters, as entities.
//!
//! A screen makes a [`Layout`]. From it each plugin here says how its pieces should look. Only visible pieces exist,
//! and `motion` eases each towards its look.

mod art;
mod cards;
mod character;
mod confetti;
mod fold;
mod heads;
mod lanes;
mod layout;
mod motion;
mod paint;
mod piece;
mod purse;
mod tape;
mod track;

pub(super) use character::{Character, Mood, face_button, portrait};
pub(super) use confetti::Celebrate;
pub(super) use layout::{Layout, Staging};
pub(super) use paint::plugin as paint_plugin;
pub(super) use purse::purse;
pub(super) use {art::Shape, character::paint_shape};
#[cfg(test)]
pub(super) use {
    cards::{CardPart, CardPiece},
    character::CharacterPiece,
    confetti::Confetto,
    heads::{HeadPart, HeadPiece},
    lanes::{LanePart, LanePiece},
    piece::{Art, Look, Pose},
    tape::TapePiece,
};

use super::phase::Phase;
use super::play::Timeline;
use super::prelude::*;
use bevy::prelude::resource_exists;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Layout>().add_message::<Celebrate>();
    let has_match = resource_exists::<Timeline>;
    app.add_systems(Update, character::react.in_set(Phase::React).run_if(has_match));
    let of_the_match =
        (tape::arrange, lanes::arrange, cards::arrange, heads::arrange, character::arrange, confetti::notice);
    app.add_systems(
        Update,
        (of_the_match.run_if(has_match), confetti::arrange).chain_ignore_deferred().in_set(Phase::Arrange),
    );
    app.add_systems(Update, motion::ease.in_set(Phase::Animate));
}
