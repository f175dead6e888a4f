//! A tape as rows of tiles, each over the guesses that were made for it.

use crate::game::prelude::*;
use crate::game::stage::{Shape, paint_shape};
use crate::game::ui::{Palette, palette, widgets};
use crate::word::{Alphabet, Symbol};

#[derive(Clone, Default)]
pub(super) struct Cell {
    /// `None` while it is face down, or still to be written.
    pub symbol: Option<Symbol>,
    /// One for each guesser. `None` leaves a gap.
    pub guesses: Vec<Option<Symbol>>,
    /// The colour behind it.
    pub band: Option<Color32>,
    pub is_die: bool,
}

/// The band behind a round that the player has won.
pub(super) fn won(ui: &Ui) -> Color32 {
    palette(ui).tint(Palette::of(true).gold, if ui.visuals().dark_mode { 0.25 } else { 0.4 })
}

/// The height of a row with tiles of this `pitch`, and so many guesses under each.
pub(super) fn row_height(pitch: f32, guesses: usize) -> f32 {
    pitch + 4.0 + guesses as f32 * (mark_size(pitch) + 2.0)
}

fn mark_size(pitch: f32) -> f32 {
    (pitch * 0.56).clamp(18.0, 26.0).round()
}

/// Wraps `cells` to the width of `ui`, and gives the rectangle of each with its guesses.
pub(super) fn show(ui: &mut Ui, alphabet: &Alphabet, cells: &[Cell], pitch: f32) -> Vec<Rect> {
    let (colours, across) = (palette(ui), ((ui.available_width() / pitch) as usize).max(1));
    let guessers = cells.iter().map(|cell| cell.guesses.len()).max().unwrap_or(0);
    let (height, mark) = (row_height(pitch, guessers), mark_size(pitch));
    let rows = cells.len().div_ceil(across) as f32;
    let (_, area) = ui.allocate_space(vec2(ui.available_width(), rows * (height + 4.0) - 4.0));
    let paint = |(index, cell): (usize, &Cell)| {
        let corner = area.min + vec2((index % across) as f32 * pitch, (index / across) as f32 * (height + 4.0));
        let rect = Rect::from_min_size(corner.round(), vec2(pitch, height));
        let tile = Rect::from_min_size(rect.min, Vec2::splat(pitch)).shrink((pitch * 0.06).round());
        if let Some(band) = cell.band {
            ui.painter().rect_filled(rect, 0.0, band);
        }
        match cell.symbol {
            Some(symbol) if cell.is_die => paint_die(ui, tile, widgets::Tile::new(ui.ctx(), alphabet, symbol)),
            Some(symbol) => widgets::paint_tile(ui, tile, alphabet, symbol),
            None => paint_shape(ui, Shape::Slot, tile, colours.line),
        }
        for (row, guess) in cell.guesses.iter().enumerate() {
            let centre = pos2(rect.center().x, rect.top() + pitch + 2.0 + row as f32 * (mark + 2.0) + mark / 2.0);
            let place = Rect::from_center_size(centre, Vec2::splat(mark));
            match (*guess, cell.symbol) {
                (Some(guess), Some(symbol)) => widgets::paint_guess(ui, place, alphabet, guess, guess == symbol),
                (Some(guess), None) => {
                    let tile = widgets::Tile::new(ui.ctx(), alphabet, guess);
                    widgets::Tile { fill: Color32::TRANSPARENT, ink: colours.quiet, ..tile }.paint(ui, place);
                }
                (None, _) => {}
            }
        }
        rect
    };
    cells.iter().enumerate().map(paint).collect()
}

/// A symbol that the die wrote: hollow, with a pip in two corners.
fn paint_die(ui: &Ui, rect: Rect, tile: widgets::Tile) {
    let (edge, inner) = (Stroke::new(1.5, tile.fill), rect.shrink(rect.width() * 0.2));
    widgets::Tile { fill: palette(ui).tint(tile.fill, 0.15), ink: palette(ui).text, ..tile }.paint(ui, rect);
    ui.painter().rect_stroke(rect, rect.height() * 0.21, edge, StrokeKind::Inside);
    for pip in [inner.right_top(), inner.left_bottom()] {
        ui.painter().circle_filled(pip, rect.width() * 0.06, palette(ui).text);
    }
}

/// Brings `rect` into view whenever `version` changes.
pub(super) fn follow(ui: &Ui, rect: Option<&Rect>, version: usize) {
    if let Some(&rect) = rect.filter(|_| widgets::is_newly_shown(ui, ui.id().with(("follow", version)))) {
        ui.scroll_to_rect(rect, None);
        ui.ctx().request_repaint();
    }
}
