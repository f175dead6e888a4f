//! Confetti, for mastery, a win and a finished chapter.

use super::Layout;
use super::art::Shape;
use super::piece::{Depth, Entrance, Look, Pieces};
use crate::game::platform::Profile;
use crate::game::play::{Lane, Mastered, MatchEnded};
use crate::game::prelude::*;
use crate::game::ui::Gui;
use bevy::prelude::{RemovedComponents, Time};

const SECONDS: f32 = 1.6;
const COUNT: usize = 44;
/// Turning by this angle each time spreads things evenly, and looks unplanned.
const GOLDEN_ANGLE: f32 = 2.399_963;

/// Throws confetti from a point, about so far.
#[derive(Message, Clone, Copy)]
pub(in crate::game) struct Celebrate {
    pub at: Pos2,
    pub reach: f32,
}

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct Confetto(usize);

pub(super) fn notice(
    (mut masteries, mut endings): (MessageReader<Mastered>, MessageReader<MatchEnded>),
    lanes: Query<&Lane>,
    layout: Res<Layout>,
    mut celebrate: MessageWriter<Celebrate>,
) {
    let masters = masteries.read().filter_map(|mastered| layout.lanes.get(lanes.get(mastered.lane).ok()?.index()));
    celebrate.write_batch(masters.map(|row| Celebrate { at: row.portrait.center(), reach: 190.0 }));
    if endings.read().any(|ended| ended.stars > Some(0)) {
        celebrate.write(Celebrate { at: layout.area.center(), reach: layout.area.width() * 0.4 });
    }
}

pub(super) fn arrange(
    mut pieces: Pieces<Confetto>,
    mut wishes: MessageReader<Celebrate>,
    mut current: Local<Option<(Celebrate, f32)>>,
    mut departures: RemovedComponents<Lane>,
    (time, gui, profile): (Res<Time>, Res<Gui>, Res<Profile>),
) {
    // What was thrown for a match goes when the match does.
    if departures.read().count() > 0 {
        *current = None;
    }
    let aged = current.map(|(burst, age)| (burst, age + time.delta_secs().min(0.1) / SECONDS));
    *current = wishes.read().last().map(|&burst| (burst, 0.0)).or(aged);
    current.take_if(|(_, age)| *age >= 1.0 || profile.settings.reduced_motion);
    let Some((Celebrate { at, reach }, age)) = *current else { return pieces.show(Vec::new()) };
    let confetto = |index: usize| {
        let (turn, share) = (index as f32 * GOLDEN_ANGLE, ((index + 2) as f32 / COUNT as f32).sqrt());
        let flight = vec2(turn.cos(), 0.5 * turn.sin() - 0.2) * reach * share * (1.0 - (1.0 - age).powi(4));
        let place = gui.ctx.viewport_rect().clamp(at + flight + vec2(0.0, 130.0 * age * age));
        let colour = gui.palette().lane(index).gamma_multiply((4.0 * (1.0 - age)).min(1.0));
        let look = match index % 3 {
            0 => Look::shape(Shape::Star, place, Vec2::splat(18.0), colour),
            _ => Look::shape(Shape::Block, place, vec2(13.0, 7.0), colour),
        };
        (
            Confetto(index),
            Look { angle: turn + 9.0 * age * (share - 0.6), ..look.at(Depth::Confetti).entering(Entrance::Untweened) },
        )
    };
    pieces.show((0..COUNT).map(confetto).collect());
    gui.ctx.request_repaint();
}
