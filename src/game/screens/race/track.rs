//! The race as a track, on which each machine closes on its flag with every right guess.

use super::bet::Bet;
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::stage::{Layout, Mood, Shape, paint_shape, portrait};
use crate::game::ui::palette;
use crate::judge::Verdict;

/// How far along a lane is, from 0 to 1. Only one that is proved to master the word ever reaches 1.
fn distance(view: &MatchView, lane: &LaneView<'_>) -> f32 {
    let round = view.race().round() as u64;
    let hits = (round - lane.score.score().misses()) as f32;
    match lane.foreseen.map(|judgement| judgement.verdict()) {
        _ if lane.flag().is_some() => 1.0,
        Some(Verdict::Mastered { from, misses }) => 0.94 * (hits / from.0.saturating_sub(misses) as f32).min(1.0),
        // With no proof there is always further to go.
        _ => 0.9 * hits / (hits + (view.level().rounds() as f32 / 5.0).clamp(10.0, 60.0)),
    }
}

pub(super) fn show(ui: &mut Ui, view: &MatchView, layout: &Layout, bet: &Bet) {
    let (colours, area, lanes) = (palette(ui), ui.max_rect(), view.lanes());
    let pitch = (area.height() / lanes.len().max(1) as f32).min(76.0);
    let size = (pitch * 0.92).clamp(16.0, 60.0).round();
    for (lane, row) in lanes.iter().zip(&layout.lanes) {
        let ground = area.center().y + pitch * (lane.index as f32 + 1.0 - lanes.len() as f32 / 2.0) - 2.0;
        let span = egui::Rangef::new(area.left() + size / 2.0, area.right() - size / 2.0 - 22.0);
        let x = egui::lerp(span, distance(view, lane));
        ui.painter().hline(area.x_range(), ground, Stroke::new(3.0, colours.raised));
        ui.painter().hline(area.left()..=x, ground, Stroke::new(3.0, row.colour));
        let verdict = lane.verdict.judgement().map(|judgement| judgement.verdict());
        let (mood, flag, colour) = match verdict {
            _ if lane.flag().is_some() => (Mood::Triumphant, Shape::Flag, colours.gold),
            Some(Verdict::Never) => (Mood::Beaten, Shape::Cross, colours.miss),
            Some(Verdict::Stalled { .. }) => (Mood::Asleep, Shape::Cross, colours.miss),
            _ if lane.score.streak() == 0 && view.race().round() > 0 && !view.playback.is_a_blur() => {
                (Mood::Flinching, Shape::Flag, colours.line)
            }
            _ => (Mood::Calm, Shape::Flag, colours.line),
        };
        let post = Align2::RIGHT_BOTTOM.anchor_size(
            pos2(area.right(), ground - 2.0),
            Vec2::splat(size.min(if flag == Shape::Flag { 26.0 } else { 15.0 })),
        );
        paint_shape(ui, flag, post, colour);
        let runner = Align2::CENTER_BOTTOM.anchor_size(pos2(x, ground), Vec2::splat(size));
        portrait(ui, runner, &row.character, mood);
        if *bet == Bet::On(lane.index) {
            paint_shape(
                ui,
                Shape::Star,
                Rect::from_center_size(runner.left_top() + vec2(0.0, 8.0), Vec2::splat(15.0)),
                colours.gold,
            );
        }
    }
}
