//! What a character says.

use crate::game::play::MatchView;
use crate::game::prelude::*;
use crate::game::stage::{Layout, Mood};
use crate::game::ui::{Type, palette};
use crate::judge::Verdict;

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
            let (alphabet, rolled) = (view.race().alphabet(), view.race().tape().get(round));
            let die =
                rolled.map_or(String::new(), |&symbol| format!(" Then the die wrote {}.", alphabet.glyph(symbol)));
            return Some(format!("I said {}. {remark}{die}", alphabet.glyph(guess.symbol())));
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
    let kind = Type::Lead.fitted(ui);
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
