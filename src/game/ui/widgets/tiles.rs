//! Symbols, guesses and stars.

use crate::game::prelude::*;
use crate::game::ui::{Palette, Type, palette, theme};
use crate::word::{Alphabet, START_MARKER, Symbol};

/// How a symbol looks wherever it stands: on the tape, on a key, on a pile or in a rule.
pub(in crate::game) struct Tile {
    pub fill: Color32,
    pub ink: Color32,
    pub face: String,
}

impl Tile {
    pub fn new(ctx: &egui::Context, alphabet: &Alphabet, symbol: Symbol) -> Self {
        Self::of_glyph(ctx, alphabet, alphabet.glyph(symbol))
    }

    /// `glyph` may also be the start marker, or a note that only a pile holds. A bracket there divides the pile, and
    /// looks like the marker.
    pub fn of_glyph(ctx: &egui::Context, alphabet: &Alphabet, glyph: char) -> Self {
        let colours = Palette::of(ctx.global_style().visuals.dark_mode);
        let (fill, ink, face) = match alphabet.symbol(glyph) {
            Some(symbol) => (colours.symbol(symbol), colours.ink, theme::face(ctx, alphabet, symbol)),
            None if matches!(glyph, START_MARKER | '(' | ')' | '[' | ']') => {
                (colours.line, colours.text, glyph.to_string())
            }
            None => (Color32::from_rgb(0xe9, 0xe2, 0xcf), colours.ink, glyph.to_string()),
        };
        Self { fill, ink, face }
    }

    /// The middle of the face on a tile that fills `rect`, and the size of its type.
    pub fn lettering(rect: Rect) -> (Pos2, f32) {
        let size = rect.size().min_elem();
        (rect.center() - vec2(0.0, size * 0.03), (size * 0.56).max(Type::Small.size()))
    }

    pub fn paint(self, ui: &Ui, rect: Rect) {
        let (at, size) = Self::lettering(rect);
        ui.painter().rect_filled(rect, rect.height() * 0.21, self.fill);
        ui.painter().text(at, Align2::CENTER_CENTER, self.face, theme::strong(size), self.ink);
    }
}

pub(in crate::game) fn paint_tile(ui: &Ui, rect: Rect, alphabet: &Alphabet, symbol: Symbol) {
    Tile::new(ui.ctx(), alphabet, symbol).paint(ui, rect);
}

/// A guess, in a green circle if it was right and in a red diamond if it missed.
pub(in crate::game) fn paint_guess(ui: &Ui, rect: Rect, alphabet: &Alphabet, guess: Symbol, is_hit: bool) {
    let (colours, centre, radius) = (palette(ui), rect.center(), rect.width() / 2.0);
    if is_hit {
        ui.painter().circle_filled(centre, radius - 1.0, colours.hit);
    } else {
        let corners = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| centre + way * (radius + 1.5));
        ui.painter().add(egui::Shape::convex_polygon(corners.into(), colours.miss, Stroke::NONE));
    }
    let (at, size) = Tile::lettering(rect);
    ui.painter().text(
        at,
        Align2::CENTER_CENTER,
        theme::face(ui.ctx(), alphabet, guess),
        theme::strong(size),
        colours.ground,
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
