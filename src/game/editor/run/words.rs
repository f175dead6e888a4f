//! The list of words, each with the machine's first guesses under it.

use super::Playhead;
use super::marks::paint_round;
use crate::game::editor::checker::TestWord;
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::judge::Verdict;

const TILE: f32 = 17.0;
const PITCH: f32 = 19.0;
const ROW: f32 = 72.0;

/// How the machine does on the whole word, as far as that is known.
fn standing(ui: &Ui, word: &TestWord) -> Option<(Icon, &'static str, Color32)> {
    match word.judgement.map(|judgement| judgement.verdict()) {
        Some(Verdict::Mastered { .. }) => Some((Icon::Flag, "mastered", palette(ui).gold)),
        Some(Verdict::Never) => Some((Icon::Cross, "keeps missing", palette(ui).miss)),
        Some(Verdict::Stalled { .. }) => Some((Icon::Pause, "gets stuck", palette(ui).miss)),
        None if word.trace.stop.is_some() => Some((Icon::Pause, "gets stuck", palette(ui).quiet)),
        Some(Verdict::Undecided) | None => None,
    }
}

impl Playhead {
    /// Says whether a word was chosen.
    pub fn list(&mut self, ui: &mut Ui, words: &[TestWord]) -> bool {
        let mut is_chosen = false;
        for (index, word) in words.iter().enumerate() {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
            let (left, count) = (rect.left() + 8.0, ((rect.width() - 14.0) / PITCH) as usize);
            if ui.is_rect_visible(rect) {
                paint_heading(ui, rect, word, index == self.word, response.hovered());
                for round in 1..=count {
                    let corner = pos2(left + (round - 1) as f32 * PITCH, rect.top() + 26.0);
                    paint_round(ui, word, round, Rect::from_min_size(corner, vec2(TILE, TILE + 2.0)));
                }
            }
            widgets::focus_ring(ui, &response, 9.0);
            if index == self.word && widgets::is_newly_shown(ui, ui.id().with(("chosen word", index))) {
                response.scroll_to_me(None);
            }
            if response.clicked() {
                self.choose(index);
                let point = response.interact_pointer_pos().filter(|point| point.y > rect.top() + 24.0);
                let round = point.map(|point| ((point.x - left) / PITCH) as usize + 1);
                self.run_to(round.and_then(|round| word.moment_of(round)));
                is_chosen = true;
            }
        }
        is_chosen
    }
}

fn paint_heading(ui: &Ui, rect: Rect, word: &TestWord, is_chosen: bool, is_hovered: bool) {
    let colours = palette(ui);
    let edge = match (is_chosen, is_hovered) {
        (true, _) => Stroke::new(1.5, colours.accent),
        (_, true) => Stroke::new(1.0, colours.line),
        _ => Stroke::NONE,
    };
    ui.painter().rect(rect, 9.0, colours.ground, edge, StrokeKind::Inside);
    let (y, mut right) = (rect.top() + 14.0, rect.right() - 8.0);
    if let Some((icon, word, colour)) = standing(ui, word) {
        right =
            widgets::line(ui, pos2(right, y), Align2::RIGHT_CENTER, word, (Type::Small, colour), 110.0).left() - 20.0;
        icon.paint(ui.painter(), pos2(right + 10.0, y), 12.0, colour);
    }
    let (left, look) = (rect.left() + 9.0, (Type::SmallStrong, colours.text));
    let name = widgets::line(ui, pos2(left, y), Align2::LEFT_CENTER, &word.source.to_string(), look, right - left);
    if right - name.right() > 96.0 || word.is_adversarys && right - name.right() > 76.0 {
        let remark = if word.is_adversarys { "adversary".to_owned() } else { word.opening() };
        widgets::line(
            ui,
            pos2(name.right() + 8.0, y),
            Align2::LEFT_CENTER,
            &remark,
            (Type::Small, colours.quiet),
            110.0,
        );
    }
}
