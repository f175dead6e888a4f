//! The tape: a tile for each cell in view, and a fold for each stretch that is not.

use super::Layout;
use super::art::Shape;
use super::fold::Column;
use super::piece::{Anchor, Depth, Entrance, Look, Pieces};
use crate::game::play::MatchView;
use crate::game::prelude::*;
use crate::game::ui::widgets::Tile;
use crate::game::ui::{Gui, Type};
use crate::word::START_MARKER;

/// A piece of the tape. Cells are known by their position, and folds by how many come before them.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum TapePiece {
    Tile(usize),
    Glyph(usize),
    Number(usize),
    Fold(usize),
    FoldCount(usize),
    /// The mark on a round that a die writes.
    Die(usize),
    Pips(usize),
    Counter,
}

pub(super) fn arrange(mut pieces: Pieces<TapePiece>, view: MatchView, layout: Res<Layout>, gui: Res<Gui>) {
    let (colours, race, tile) = (gui.palette(), view.race(), layout.tile());
    let symbols = if layout.preview.is_empty() { race.tape() } else { &layout.preview };
    let counter = Rect::from_min_max(layout.counter - vec2(150.0, 12.0), layout.counter + vec2(10.0, 12.0));
    let has_room_for_numbers = layout.pitch >= 18.0;
    let (mut wanted, mut folds) = (Vec::new(), 0);
    for (index, column) in layout.columns.iter().enumerate() {
        let at = pos2(layout.x(index), layout.origin.y);
        let position = match column {
            Column::Cell(position) => *position,
            Column::Fold(range) => {
                let count = crate::text::rounded(range.end() + 1 - range.start());
                wanted.push((
                    TapePiece::Fold(folds),
                    Look::shape(
                        Shape::Dots,
                        at - vec2(0.0, 6.0),
                        vec2(tile.min(16.0), tile.min(16.0) / 4.0),
                        colours.quiet,
                    ),
                ));
                if has_room_for_numbers {
                    let count = Look::glyph(count, Type::Small.size(), at + vec2(0.0, 9.0), colours.quiet);
                    wanted.push((TapePiece::FoldCount(folds), count));
                }
                folds += 1;
                continue;
            }
        };
        let (shape, Tile { fill, ink, face }) = match position.checked_sub(1).map(|index| symbols.get(index)) {
            None => (Shape::Tile, Tile::of_glyph(&gui.ctx, race.alphabet(), START_MARKER)),
            Some(None) => (Shape::Slot, Tile { fill: colours.quiet, ink: colours.quiet, face: "?".to_owned() }),
            Some(Some(&symbol)) => (Shape::Tile, Tile::new(&gui.ctx, race.alphabet(), symbol)),
        };
        let entrance = if position > 0 && position >= view.last_scored_round() && position <= race.round() {
            Entrance::Drop
        } else {
            Entrance::Fade
        };
        wanted.push((TapePiece::Tile(position), Look::shape(shape, at, Vec2::splat(tile), fill).entering(entrance)));
        let (middle, size) = Tile::lettering(Rect::from_center_size(at, Vec2::splat(tile)));
        wanted.push((TapePiece::Glyph(position), Look::glyph(face, size, middle, ink).entering(entrance)));
        let is_crowded = (position >= 10_000 && index + 2 >= layout.columns.len())
            || counter.contains(at - vec2(0.0, tile / 2.0 + 11.0));
        if view.is_die(position) {
            let corner = at + vec2(0.36, -0.42) * tile;
            let pips = Look::shape(Shape::Block, corner, Vec2::splat(tile * 0.46), colours.ground);
            wanted.push((TapePiece::Pips(position), Look { order: 1, ..pips.at(Depth::Face) }));
            wanted.push((
                TapePiece::Die(position),
                Look::shape(Shape::Die, corner, Vec2::splat(tile * 0.4), colours.text).at(Depth::Badge),
            ));
        } else if position > 0 && position % 5 == 0 && !is_crowded && has_room_for_numbers {
            wanted.push((
                TapePiece::Number(position),
                Look::glyph(
                    grouped(position as u64),
                    Type::Small.size(),
                    at - vec2(0.0, tile / 2.0 + 11.0),
                    colours.quiet,
                ),
            ));
        }
    }
    // The rounds still to come, as far as there is room.
    for (ahead, position) in (race.round() + 2..=race.length())
        .take(layout.spare_columns())
        .enumerate()
        .filter(|_| layout.preview.is_empty() && layout.x_of(race.round() + 1).is_some())
    {
        let at = pos2(layout.x(layout.columns.len() + ahead), layout.origin.y);
        wanted.push((TapePiece::Tile(position), Look::shape(Shape::Tile, at, Vec2::splat(tile), colours.card)));
        if view.is_die(position) {
            wanted.push((
                TapePiece::Die(position),
                Look::shape(Shape::Die, at, Vec2::splat(tile * 0.4), colours.line).at(Depth::Badge),
            ));
        }
    }
    // A match that is lost early still says how long it should have been.
    let rounds = if view.attempt().is_some() { view.level().rounds() } else { race.length() as u64 };
    let count = match view.attempt().filter(|attempt| attempt.moves() < rounds) {
        _ if !layout.preview.is_empty() => "The word begins".to_owned(),
        // Where a die writes some rounds, the goal counts the player's own moves.
        Some(attempt) => format!("Move {} of {}", grouped(attempt.scored_rounds(race)), grouped(attempt.moves())),
        None => format!("Round {} of {}", grouped(race.round() as u64), grouped(rounds)),
    };
    let kind = if layout.counter.y < layout.origin.y - tile / 2.0 || count.len() > 22 {
        Type::SmallStrong
    } else {
        Type::Strong
    };
    wanted.push((TapePiece::Counter, Look::words(count, kind, layout.counter, colours.quiet).anchored(Anchor::Right)));
    pieces.show(wanted);
}
