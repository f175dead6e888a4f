//! The tape wrapped a block to a row. A growing word is then a triangle, and heads that stand a block apart line up.

use super::compose::WordDraft;
use crate::game::diagram::paint_eye;
use crate::game::play::{MatchView, Mode};
use crate::game::prelude::*;
use crate::game::stage::Layout;
use crate::game::ui::{palette, widgets};
use crate::word::{Pattern, Word};
use std::ops::Range;

/// The least height of a row, and the most.
const PITCH: egui::Rangef = egui::Rangef { min: 17.0, max: 44.0 };
/// A longer row is not drawn.
const LONGEST_ROW: usize = 20_000;

fn word<'a>(view: &'a MatchView, draft: Option<&'a WordDraft>) -> Option<&'a Word> {
    match *view.mode {
        Mode::Composing(_) => draft?.word(),
        _ => view.race().game().script.word(),
    }
}

/// A word that the player is guessing is wrapped only if the level offers that help.
pub(super) fn can_show(view: &MatchView, draft: Option<&WordDraft>) -> bool {
    word(view, draft).is_some() && (!view.is_live() || view.level().file.story.rows)
}

/// The last `most` rows of the first `length` symbols, as indices. The prefix has a row of its own.
fn rows(pattern: &Pattern, length: usize, most: usize) -> Vec<Range<usize>> {
    let total = |grows: bool| {
        pattern.block.iter().filter(|term| term.grows == grows).map(|term| term.symbols.len() as u128).sum::<u128>()
    };
    let (prefix, fixed, growth) = (pattern.prefix.len(), total(false), total(true));
    let start = |block: usize| {
        let block = block as u128;
        (prefix as u128 + fixed * block + growth * block * block.saturating_sub(1) / 2).min(length as u128) as usize
    };
    // By halving, the number of blocks that have begun.
    let (mut begun, mut bound) = (0, length + 2);
    while begun < bound {
        let middle = begun.midpoint(bound);
        if start(middle) < length { begun = middle + 1 } else { bound = middle }
    }
    let blocks = (0..begun).rev().map(|block| start(block)..start(block + 1));
    let mut rows: Vec<_> =
        blocks.chain(std::iter::once(0..start(0))).filter(|row| !row.is_empty()).take(most).collect();
    rows.reverse();
    rows
}

pub(super) fn show(ui: &mut Ui, view: &MatchView, layout: &Layout, draft: Option<&WordDraft>) {
    let (colours, area) = (palette(ui), ui.max_rect());
    let Some(word) = word(view, draft) else { return };
    let tape =
        draft.filter(|_| matches!(*view.mode, Mode::Composing(_))).map_or(view.race().tape(), |draft| &draft.preview);
    let rows = rows(word.pattern(), tape.len(), (area.height() / PITCH.min).max(1.0) as usize);
    let longest = rows.iter().map(Range::len).max().unwrap_or(0);
    if !(1..=LONGEST_ROW).contains(&longest) {
        let excuse = if longest == 0 {
            "Each block of the word will get a row of its own."
        } else {
            "The rows are too long to draw by now."
        };
        return drop(widgets::say(ui, excuse));
    }
    let height =
        PITCH.clamp(area.height() / rows.len() as f32).min((area.width() / longest as f32).max(PITCH.min)).floor();
    let width = (area.width() / longest as f32).min(height);
    let cells = |line: usize, from: usize, count: usize| {
        Rect::from_min_size(
            area.min + vec2(from as f32 * width, line as f32 * height),
            vec2(count as f32 * width, height),
        )
    };
    for (line, row) in rows.iter().enumerate() {
        // Tiles too narrow for a letter merge into their runs.
        let mut from = 0;
        for run in tape[row.clone()].chunk_by(|one, next| one == next && width < 16.0) {
            match width < 16.0 {
                true => {
                    _ = ui.painter().rect_filled(
                        cells(line, from, run.len()).shrink2(vec2(0.0, 1.0)),
                        1.0,
                        colours.symbol(run[0]),
                    )
                }
                false => widgets::paint_tile(ui, cells(line, from, 1).shrink(1.0), view.race().alphabet(), run[0]),
            }
            from += run.len();
        }
    }
    let Some((lane, row)) = view.lane_in_focus().zip(layout.lanes.get(view.focus())) else { return };
    for index in lane.inside.iter().flat_map(|inside| &inside.heads).filter_map(|(_, position)| position.checked_sub(1))
    {
        if let Some(line) = rows.iter().position(|row| row.contains(&index)) {
            let cell = cells(line, index - rows[line].start, 1);
            let eye = Rect::from_center_size(
                cell.center() + vec2(0.3 * width, 0.3 * height),
                Vec2::splat((height * 0.62).max(14.0).round()),
            );
            ui.painter().rect_stroke(cell, 4.0, Stroke::new(2.5, row.colour), StrokeKind::Middle);
            paint_eye(ui.painter(), eye.center(), eye.width() / 2.0, colours.ink);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_block_has_a_row_and_none_runs_past_what_has_landed() {
        let spelt = |text: &str, length, most| {
            let word: Word = text.parse().unwrap();
            let row = |row: Range<usize>| word.alphabet().spell(&word.take(length)[row]);
            rows(word.pattern(), length, most).into_iter().map(row).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(spelt("[a^(n+1) b]", 11, 9), "ab aab aaab aa");
        assert_eq!(spelt("cc[a^n b^n]", 9, 9), "cc ab aabb a");
        assert_eq!(spelt("b(aab)^w", 3001, 2), "aab aab");
        assert_eq!([spelt("bbb(a)^w", 2, 9), spelt("(ab)^w", 0, 9)], ["bb", ""]);
    }
}
