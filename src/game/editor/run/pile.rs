//! The machine's pile, as it stands at a moment of its run.

use crate::automaton::Model;
use crate::game::editor::kit::Kit;
use crate::game::editor::sentence::{paint_eye, paint_glyph};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::predictor::table::StackView;

/// Paints it at the right of `canvas`, with an eye beside the note that the machine sees. In a small window it lies
/// on its side, along the bottom.
pub(in crate::game::editor) fn paint_pile(ui: &Ui, canvas: Rect, pile: &StackView, kit: &Kit) {
    let (colours, painter) = (palette(ui), ui.painter());
    let above = pile.height - pile.below - pile.cells.len();
    let rows = (pile.cells.len() + usize::from(pile.below > 0) + usize::from(above > 0)).max(1);
    let (foot, up, aside, note) = match widgets::is_compact(ui) {
        true => (canvas.left_bottom() + vec2(52.0, -24.0), Vec2::RIGHT, Vec2::UP, Vec2::splat(26.0)),
        false => (pos2(canvas.right() - 38.0, canvas.top() + 236.0), Vec2::UP, Vec2::LEFT, vec2(34.0, 20.0)),
    };
    let (thickness, reach) = (note.dot(up.abs()) + 2.0, note.dot(aside.abs()) / 2.0);
    let row = |index: usize| Rect::from_center_size(foot + up * ((index as f32 + 0.5) * thickness + 3.0), note);
    let (name, eye) = (foot - up * (up.abs().dot(vec2(22.0, 13.0))), aside * (reach + 11.0));
    let back = row(rows - 1)
        .union(Rect::from_center_size(name, vec2(28.0, 14.0)))
        .union(Rect::from_center_size(foot + eye, Vec2::splat(14.0)));
    painter.rect(back.expand(8.0), 9.0, colours.ground, Stroke::new(1.0, colours.line), StrokeKind::Inside);
    painter.line_segment([foot - aside * (reach + 2.0), foot + aside * (reach + 2.0)], Stroke::new(3.0, colours.quiet));
    let write =
        |at: Pos2, text: &str| _ = painter.text(at, Align2::CENTER_CENTER, text, Type::Small.font(), colours.quiet);
    write(name, "pile");
    if pile.height == 0 && !widgets::is_compact(ui) {
        write(row(0).center(), "empty");
    }
    let first = usize::from(pile.below > 0);
    for (index, &note) in pile.cells.iter().enumerate() {
        paint_glyph(ui, row(first + index), note, &kit.alphabet);
    }
    for (index, hidden) in [(0, pile.below), (rows - 1, above)].into_iter().filter(|&(_, hidden)| hidden > 0) {
        write(row(index).center(), &format!("+{hidden}"));
    }
    let seen = pile.head.checked_sub(pile.below + 1).map(|index| row(first + index).center());
    if let Some(at) = seen.or((kit.model == Model::Stack).then_some(foot)) {
        paint_eye(painter, at + eye, 7.0, colours.lane(1));
    }
}
