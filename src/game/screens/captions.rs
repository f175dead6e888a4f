//! The words round the stage: what a character says, and what the marks mean.

use crate::game::play::{MatchView, Role};
use crate::game::prelude::*;
use crate::game::stage::{Layout, Mood, Shape, paint_shape};
use crate::game::ui::{Type, palette, widgets};
use crate::judge::Verdict;

pub(super) const LEGEND_HEIGHT: f32 = 24.0;

fn line(view: &MatchView, layout: &Layout) -> Option<String> {
    let (lane, character, round) = (*view.lanes().first()?, &layout.lanes.first()?.character, view.last_scored_round());
    let greeting = view.level().file.story.taunt.as_deref().unwrap_or(character.line(Mood::Calm, 0));
    let verdict = lane.verdict.judgement().map(|judgement| judgement.verdict());
    let line = match (verdict, view.outcome().filter(|_| view.attempt().is_some() && view.race().is_over())) {
        _ if lane.predictor.is_none() => return None,
        (_, Some(outcome)) if outcome.stars > 0 && view.level().file.story.finale => {
            "Nobody does that. Were you reading me?"
        }
        (_, Some(outcome)) if outcome.stars > 0 => "You win. How did you know?",
        (_, Some(_)) => "This one is mine. Again?",
        (Some(Verdict::Stalled { .. }), _) => character.line(Mood::Asleep, 0),
        (Some(Verdict::Never), _) => "I will never master this one.",
        _ if lane.flag().is_some() => "Mastered! I will never miss again.",
        _ if view.is_live() && round > 0 => {
            let (guess, is_hit) = view.guess(0, round)?;
            let remark = character.line(if is_hit { Mood::Gloating } else { Mood::Flinching }, round);
            return Some(format!("I said {}. {remark}", view.race().alphabet().glyph(guess.symbol())));
        }
        _ => greeting,
    };
    Some(line.to_owned())
}

/// The speech bubble of a character who has the stage to itself.
pub(super) fn speech(ui: &Ui, view: &MatchView, layout: &Layout) {
    if let Some((room, line)) = layout.speech.zip(line(view, layout)) {
        bubble(ui, room, &line);
    }
}

/// A bubble at the left of `room`, whose tail points to a speaker beside it.
pub(super) fn bubble(ui: &Ui, room: Rect, line: &str) {
    const PAPER: Color32 = Color32::from_rgb(0xff, 0xfd, 0xf7);
    let (padding, ink) = (vec2(14.0, 9.0), palette(ui).ink);
    let kind = if widgets::is_compact(ui) { Type::Body } else { Type::Lead };
    let mut job = egui::text::LayoutJob::simple(
        crate::text::shortened(line, 160),
        kind.font(),
        ink,
        room.width() - 2.0 * padding.x,
    );
    job.wrap.max_rows = ((room.height() - 2.0 * padding.y) / (kind.size() * 1.2)).max(1.0) as usize;
    let galley = ui.painter().layout_job(job);
    let rect = Align2::LEFT_CENTER.anchor_size(room.left_center(), galley.size() + 2.0 * padding);
    let tail = [vec2(2.0, -22.0), vec2(16.0, -2.0), vec2(-14.0, 6.0)].map(|corner| rect.left_bottom() + corner);
    ui.painter().add(egui::Shape::convex_polygon(tail.into(), PAPER, Stroke::NONE));
    ui.painter().rect_filled(rect, 14.0, PAPER);
    ui.painter().galley(rect.min + padding, galley, ink);
}

/// One line, under the lanes, on the marks that are in play.
pub(super) fn legend(ui: &Ui, view: &MatchView, layout: &Layout) {
    let (colours, lane) = (palette(ui), view.scored_lane());
    let has_dice = view.level().file.twists.dice > 0;
    let mut items = match view.role() {
        Role::Writer => {
            // A phone's one line must also have room for the die, which writes symbols that nobody pressed.
            let miss = if has_dice && layout.area.width() < 480.0 { "you score" } else { "it missed: you score" };
            vec![(Shape::Miss, colours.gold, miss), (Shape::Hit, colours.miss, "it was right")]
        }
        Role::Guesser => vec![(Shape::Hit, colours.gold, "you were right"), (Shape::Miss, colours.miss, "a miss")],
        Role::Spectator => vec![(Shape::Hit, colours.hit, "right"), (Shape::Miss, colours.miss, "a miss")],
    };
    if has_dice {
        items.push((Shape::Die, colours.text, "a die writes"));
    }
    if view.is_live() {
        items.push((Shape::Seal, layout.lanes.first().map_or(colours.quiet, |row| row.colour), "its sealed guess"));
    }
    if view.lanes().iter().any(|lane| lane.flag().is_some()) {
        items.push((Shape::Hit, colours.gold, "after the flag: proved right for ever"));
    }
    if layout
        .cells()
        .any(|(round, _)| view.guess(lane, round).is_some_and(|(guess, _)| guess == crate::automaton::Guess::Blind))
    {
        items.push((Shape::BlindHit, colours.quiet, "hollow: a shot in the dark"));
    }
    let mut at = pos2(
        layout.lanes.first().map_or(0.0, |row| row.rect.left()) + 8.0,
        layout.area.bottom() + LEGEND_HEIGHT / 2.0 + 2.0,
    );
    // On a tape of long values, what each tile stands for matters most.
    let values = view.race().game().setup.emitter.legend();
    if !values.is_empty() {
        let room = layout.area.right() - at.x;
        at.x = widgets::line(ui, at, Align2::LEFT_CENTER, &values.to_string(), (Type::SmallStrong, colours.text), room)
            .right()
            + 20.0;
    }
    for (shape, colour, meaning) in items {
        let galley = ui.painter().layout_no_wrap(meaning.to_owned(), Type::Small.font(), colours.quiet);
        let words = Align2::LEFT_CENTER.anchor_size(at + vec2(20.0, 0.0), galley.size());
        if words.right() <= layout.area.right() {
            paint_shape(ui, shape, Rect::from_center_size(at + vec2(8.0, 0.0), Vec2::splat(15.0)), colour);
            ui.painter().galley(words.min, galley, colours.quiet);
            at.x = words.right() + 14.0;
        }
    }
}
