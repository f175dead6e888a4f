//! A round of a word: its symbol, and under it the machine's guess.

use crate::game::editor::checker::TestWord;
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};

/// Paints round `round`, from 1, with its symbol in `tile`.
pub(super) fn paint_round(ui: &Ui, word: &TestWord, round: usize, tile: Rect) {
    let (colours, painter, alphabet) = (palette(ui), ui.painter(), word.source.alphabet());
    let Some(&symbol) = word.tape.get(round - 1) else { return };
    widgets::paint_tile(ui, tile, alphabet, symbol);
    let mark = Align2::CENTER_TOP.anchor_size(tile.center_bottom() + vec2(0.0, 4.0), Vec2::splat(tile.width()));
    match word.trace.guesses.get(round - 1) {
        Some((guess, _)) => widgets::paint_guess(ui, mark, alphabet, guess.symbol(), guess.symbol() == symbol),
        None if round == word.trace.guesses.len() + 1 => {
            painter.rect_stroke(mark, 4.0, Stroke::new(1.5, colours.accent), StrokeKind::Inside);
            painter.text(mark.center(), Align2::CENTER_CENTER, "?", Type::SmallStrong.font(), colours.accent);
        }
        None => _ = painter.circle_filled(mark.center(), 2.0, colours.line),
    }
}
