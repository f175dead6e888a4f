//! A machine's pile, beside its diagram.

use super::paint_eye;
use crate::game::prelude::*;
use crate::game::ui::widgets::Tile;
use crate::game::ui::{Type, palette};
use crate::predictor::table::StackView;
use crate::word::Alphabet;

/// The rows that a pile may need: its notes, and a count of those out of sight at either end.
const ROWS: f32 = 10.0;
/// The room for its name, under its foot.
const NAME: f32 = 30.0;

/// Takes a strip for a pile from `rect`: at the right, or along the bottom of one that is narrow or low.
/// Gives what is left, and the strip.
pub(in crate::game) fn room_for_pile(rect: Rect) -> (Rect, Rect) {
    match rect.width() < 420.0 || rect.height() < 220.0 {
        true => rect.split_top_bottom_at_y(rect.bottom() - 46.0),
        false => rect.split_left_right_at_x(rect.right() - 76.0),
    }
}

/// Paints it upright in a tall `rect` and on its side in a wide one, with an eye beside the note that the machine sees.
pub(in crate::game) fn paint_pile(ui: &Ui, rect: Rect, pile: &StackView, alphabet: &Alphabet) {
    let (colours, painter) = (palette(ui), ui.painter());
    let (foot, up, aside, length) = match rect.width() > rect.height() {
        true => (rect.left_center() + vec2(NAME + 12.0, 6.0), Vec2::RIGHT, Vec2::UP, rect.width() - 16.0),
        false => (rect.center_bottom() + vec2(4.0, -NAME), Vec2::UP, Vec2::LEFT, rect.height()),
    };
    let pitch = ((length - NAME - 4.0) / ROWS).clamp(16.0, 30.0).floor();
    let note = up.abs() * (pitch - 2.0) + aside.abs() * if up == Vec2::UP { 36.0 } else { 24.0 };
    let row = |index: usize| Rect::from_center_size(foot + up * ((index as f32 + 0.5) * pitch + 3.0), note);
    let reach = aside * (note.dot(aside.abs()) / 2.0 + 2.0);
    let write =
        |at: Pos2, text: &str| _ = painter.text(at, Align2::CENTER_CENTER, text, Type::Small.font(), colours.quiet);
    painter.line_segment([foot - reach, foot + reach], Stroke::new(3.0, colours.quiet));
    write(foot - up * up.abs().dot(vec2(20.0, 14.0)), "pile");
    let (first, above) = (usize::from(pile.below > 0), pile.height - pile.below - pile.cells.len());
    for (index, &note) in pile.cells.iter().enumerate() {
        Tile::of_glyph(ui.ctx(), alphabet, note).paint(ui, row(first + index));
    }
    for (index, hidden) in [(0, pile.below), (first + pile.cells.len(), above)].into_iter().filter(|row| row.1 > 0) {
        write(row(index).center(), &crate::text::rounded(hidden));
    }
    if pile.height == 0 {
        write(row(0).center() + up * up.x * 14.0, "empty");
    } else {
        let seen = pile.head.checked_sub(pile.below + 1).map_or(foot, |index| row(first + index).center());
        paint_eye(painter, seen + reach + aside * 8.0, 7.0, colours.lane(1));
    }
}
