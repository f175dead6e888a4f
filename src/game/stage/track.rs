//! The race as a track, on which each machine closes on its flag with every right guess.

use super::art::Shape;
use super::lanes::LanePart;
use super::layout::{LaneLayout, Layout};
use super::piece::{Depth, Entrance, Look};
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::Palette;
use crate::judge::Verdict;

/// How far along a lane is, from 0 to 1. Only one that is proved to master the word ever reaches 1.
fn distance(view: &MatchView, lane: &LaneView<'_>) -> f32 {
    let hits = (view.race().round() as u64 - lane.score.score().misses()) as f32;
    match lane.foreseen.map(|judgement| judgement.verdict()) {
        _ if lane.flag().is_some() => 1.0,
        Some(Verdict::Mastered { from, misses }) => 0.94 * (hits / from.0.saturating_sub(misses) as f32).min(1.0),
        // With no proof there is always further to go.
        _ => 0.85 * hits / (hits + (view.level().rounds() as f32 / 5.0).clamp(10.0, 60.0)),
    }
}

fn flag(course: Rect) -> Rect {
    Align2::RIGHT_BOTTOM
        .anchor_size(course.right_bottom(), Vec2::splat((course.height() * 0.6).clamp(14.0, 72.0).round()))
}

/// Where a runner stands on its `course`.
pub(super) fn runner(view: &MatchView, lane: &LaneView<'_>, course: Rect) -> Rect {
    let size = course.height().min(course.width() * 0.3).round();
    let left = egui::lerp(course.left()..=flag(course).left() - size, distance(view, lane));
    Align2::LEFT_BOTTOM.anchor_size(pos2(left.round(), course.bottom()), Vec2::splat(size))
}

/// The road, the trail that the runner leaves on it, and the flag.
pub(super) fn describe(
    add: &mut impl FnMut(LanePart, Look),
    (lane, row, course): (&LaneView<'_>, &LaneLayout, Rect),
    layout: &Layout,
    colours: &Palette,
) {
    let (start, width) = (course.left_bottom(), layout.area.right() - 8.0 - course.left());
    let line =
        |length: f32, colour| Look::shape(Shape::Pill, start + vec2(length / 2.0, 1.0), vec2(length, 4.0), colour);
    add(LanePart::Road, line(width, colours.line).at(Depth::Guide));
    // In steps, since each length is a picture of its own.
    add(
        LanePart::Trail,
        line(((row.portrait.center().x - start.x) / 8.0).ceil() * 8.0, row.colour).entering(Entrance::None),
    );
    let look = |colour| Look::shape(Shape::Flag, flag(course).center(), flag(course).size(), colour);
    match lane.flag() {
        Some(_) => add(LanePart::Flag, look(colours.gold).entering(Entrance::Rise)),
        None => add(LanePart::Post, look(colours.line)),
    }
}
