//! Symbols and stars, outside the stage.

use crate::game::prelude::*;
use crate::game::ui::{Type, palette, theme};
use crate::word::{Alphabet, Symbol};

pub(in crate::game) fn paint_tile(ui: &Ui, rect: Rect, alphabet: &Alphabet, symbol: Symbol) {
    let (colours, size) = (palette(ui), rect.height());
    ui.painter().rect_filled(rect, size * 0.21, colours.symbol(symbol));
    let face = theme::face(ui.ctx(), alphabet, symbol);
    ui.painter().text(
        rect.center() - vec2(0.0, size * 0.03),
        Align2::CENTER_CENTER,
        face,
        theme::strong((size * 0.56).max(Type::Small.size())),
        colours.ink,
    );
}

/// As many of `symbols` as fit on one line.
pub(in crate::game) fn tiles(ui: &mut Ui, alphabet: &Alphabet, symbols: &[Symbol], size: f32) {
    let pitch = size + 2.0;
    let shown = symbols.len().min((ui.available_width() / pitch) as usize);
    let (rect, _) = ui.allocate_exact_size(vec2(shown as f32 * pitch, size), Sense::hover());
    for (index, &symbol) in symbols[..shown].iter().enumerate() {
        paint_tile(
            ui,
            Rect::from_min_size(rect.min + vec2(index as f32 * pitch, 0.0), Vec2::splat(size)),
            alphabet,
            symbol,
        );
    }
}

/// Three stars in a row, of which `won` are lit.
pub(in crate::game) fn paint_stars(ui: &Ui, centre: Pos2, size: f32, won: u8) {
    for index in 0..3 {
        let colour = if index < won { palette(ui).gold } else { palette(ui).line };
        ui.painter().text(
            centre + vec2((f32::from(index) - 1.0) * size * 1.05, 0.0),
            Align2::CENTER_CENTER,
            if index < won { "★" } else { "☆" },
            theme::strong(size),
            colour,
        );
    }
}

/// The marks for one, two and three stars, and what they count.
pub(in crate::game) fn marks(ui: &mut Ui, marks: &[String], unit: &str) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
        let colours = palette(ui);
        for (index, mark) in marks.iter().enumerate() {
            if marks.get(index + 1) != Some(mark) {
                super::text(ui, &"★".repeat(index + 1), Type::Small, colours.gold);
                super::text(ui, mark, Type::SmallStrong, colours.text);
                ui.add_space(7.0);
            }
        }
        let unit = egui::RichText::new(unit).font(Type::Small.font()).color(colours.quiet);
        ui.add(egui::Label::new(unit.line_height(Some(18.0))).extend());
    });
}
