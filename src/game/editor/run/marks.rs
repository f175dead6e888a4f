//! A round of a word: its symbol, and under it the machine's guess.

use crate::game::editor::sentence::paint_glyph;
use crate::game::editor::survey::Specimen;
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, theme};
use egui::Shape;

/// Paints round `round`, from 1, with its symbol in `tile`. As on a lane, a circle is a hit and a diamond a miss.
pub(super) fn paint_round(ui: &Ui, specimen: &Specimen, round: usize, tile: Rect) {
    let (colours, painter, alphabet) = (palette(ui), ui.painter(), specimen.word.alphabet());
    let Some(&symbol) = specimen.tape.get(round - 1) else { return };
    paint_glyph(ui, tile, alphabet.glyph(symbol), alphabet);
    let radius = tile.width() / 2.0;
    let centre = tile.center_bottom() + vec2(0.0, radius + 4.0);
    let write = |text: &str, ink| {
        _ = painter.text(centre - vec2(0.0, 0.5), Align2::CENTER_CENTER, text, Type::SmallStrong.font(), ink)
    };
    match specimen.trace.guesses.get(round - 1) {
        Some((guess, _)) if guess.symbol() == symbol => {
            painter.circle_filled(centre, radius - 1.0, colours.tint(colours.hit, 0.2));
            write(&theme::face(ui.ctx(), alphabet, symbol), colours.hit);
        }
        Some((guess, _)) => {
            let corners = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| centre + way * (radius + 1.5));
            painter.add(Shape::convex_polygon(corners.into(), colours.miss, Stroke::NONE));
            write(&theme::face(ui.ctx(), alphabet, guess.symbol()), colours.ground);
        }
        None if round == specimen.trace.guesses.len() + 1 => {
            painter.rect_stroke(
                Rect::from_center_size(centre, Vec2::splat(2.0 * radius)),
                4.0,
                Stroke::new(1.5, colours.gold),
                StrokeKind::Inside,
            );
            write("?", colours.gold);
        }
        None => _ = painter.circle_filled(centre, 2.0, colours.line),
    }
}
