//! Misses so far, a line for each lane. Dragging it goes to any round that has been played.

use crate::game::play::{Control, MatchView};
use crate::game::prelude::*;
use crate::game::stage::Layout;
use crate::game::ui::{Icon, Outbox, Type, palette};

const SAMPLES: usize = 160;

/// The least of 10, 15, 20, 30, 50, 70, 100, 150, … that is at least `value`.
fn round_up(value: u64) -> u64 {
    let steps = (0..18).flat_map(|power| [10, 15, 20, 30, 50, 70].map(|step| step * 10u64.pow(power)));
    steps.into_iter().find(|&step| step >= value).unwrap_or(value)
}

pub(super) fn show(ui: &mut Ui, view: &MatchView, layout: &Layout, outbox: &mut Outbox) {
    let (race, lane_views) = (view.race(), view.lanes());
    let (colours, area) = (palette(ui), ui.max_rect());
    let (reached, length, lanes) = (race.reached(), race.length(), race.lanes().len());
    let span = (round_up(reached.max(200) as u64) as usize).min(length).max(1);
    let top = round_up((0..lanes).map(|lane| race.score_at(lane, reached).misses()).max().unwrap_or(0));
    let plot = Rect::from_min_max(area.min + vec2(0.0, 4.0), area.max - vec2(4.0, 16.0));

    let response = ui
        .interact(area, ui.id().with("chart"), Sense::CLICK | Sense::DRAG)
        .on_hover_cursor(egui::CursorIcon::ResizeHorizontal);
    if let Some(pointer) = response.interact_pointer_pos() {
        let round = (f64::from((pointer.x - plot.left()) / plot.width()) * span as f64).round() as usize;
        if round.min(reached) != race.round() || view.playback.is_playing {
            outbox.send(Control::GoTo(round));
        }
    }

    let painter = ui.painter();
    let x = |round: usize| plot.left() + plot.width() * (round as f64 / span as f64) as f32;
    let point = |lane, round| {
        pos2(x(round), plot.bottom() - plot.height() * (race.score_at(lane, round).misses() as f64 / top as f64) as f32)
    };
    for y in [plot.top(), plot.center().y, plot.bottom()] {
        painter.hline(plot.x_range(), y, Stroke::new(1.0, colours.raised));
    }
    let label = |at, align, text: &str| _ = painter.text(at, align, text, Type::Small.font(), colours.quiet);
    label(plot.left_top() + vec2(0.0, 2.0), Align2::LEFT_TOP, &grouped(top));
    label(plot.left_bottom() + vec2(0.0, 3.0), Align2::LEFT_TOP, "drag to rewind");
    label(plot.right_bottom() + vec2(0.0, 3.0), Align2::RIGHT_TOP, &format!("round {}", grouped(span as u64)));
    painter.vline(x(race.round()), plot.y_range(), Stroke::new(1.0, colours.line));

    let stride = span.div_ceil(SAMPLES).next_power_of_two();
    let line = |lane, from: usize, to: usize| {
        let between = (from.next_multiple_of(stride)..to).step_by(stride).filter(|&round| round > from);
        [from].into_iter().chain(between).chain([to]).map(|round| point(lane, round)).collect::<Vec<_>>()
    };
    for lane in (0..lanes).filter(|&lane| lane != view.focus()).chain([view.focus()]) {
        let (colour, width) = (layout.lanes[lane].colour, if lane == view.focus() { 2.4 } else { 1.5 });
        if race.round() < reached {
            painter.line(line(lane, race.round(), reached), Stroke::new(width, colours.tint(colour, 0.3)));
        }
        if race.round() > 0 {
            painter.line(line(lane, 0, race.round()), Stroke::new(width, colour));
        }
        painter.circle_filled(point(lane, race.round()), width + 1.2, colour);
        if let Some(from) = lane_views[lane].flag() {
            Icon::Flag.paint(painter, point(lane, from) + vec2(4.4, -8.0), 16.0, colours.gold);
        }
    }
}
