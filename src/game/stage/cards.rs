//! Guesses, as cards. One lies face down until its round lands, and then turns over to show the symbol guessed.
//!
//! A right guess and a miss each have one badge, whoever made the guess. A round that the player wins has a coin too.

use super::Layout;
use super::art::Shape;
use super::layout::LaneLayout;
use super::piece::{Depth, Entrance, Look, Pieces};
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::Gui;
use crate::game::ui::widgets::Tile;

/// A lane with less room than this shows badges alone.
const LEAST_CARD: f32 = 40.0;

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct CardPiece {
    pub lane: usize,
    pub round: usize,
    pub part: CardPart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum CardPart {
    Card,
    Face,
    /// What the badge stands on, so that the card does not show through it.
    Backing,
    Badge,
    Ripple,
    Coin,
}

pub(super) fn arrange(mut pieces: Pieces<CardPiece>, view: MatchView, layout: Res<Layout>, gui: Res<Gui>) {
    let mut wanted = Vec::new();
    for (lane, row) in
        view.lanes().iter().zip(&layout.lanes).filter(|(_, row)| layout.preview.is_empty() && row.card_room > 0.0)
    {
        for (round, x) in layout.cells().filter(|&(round, _)| round > 0) {
            let card = Card { view: &view, lane, row, round, at: pos2(x, row.cards_y), tile: layout.tile() };
            card.describe(&gui, &mut |part, look| wanted.push((CardPiece { lane: lane.index, round, part }, look)));
        }
    }
    pieces.show(wanted);
}

struct Card<'a> {
    view: &'a MatchView<'a, 'a>,
    lane: &'a LaneView<'a>,
    row: &'a LaneLayout,
    round: usize,
    at: Pos2,
    tile: f32,
}

impl Card<'_> {
    fn describe(&self, gui: &Gui, add: &mut impl FnMut(CardPart, Look)) {
        let Self { view, lane, row, round, at, tile } = *self;
        let (race, colours) = (view.race(), gui.palette());
        // Only the lanes that are being followed show whole cards.
        let is_followed = lane.index == view.focus() || lane.index == view.scored_lane();
        let is_whole = row.card_room >= LEAST_CARD && tile >= 26.0 && is_followed;
        let size = vec2(tile * 0.78, (row.card_room - 16.0).min(tile)).round();
        let bare_badge = Vec2::splat((row.card_room - 5.0).min((tile * 0.66).max(tile.min(13.0))).round());
        let centre = at - vec2(0.0, 4.0);
        if round > race.round() {
            if round == race.round() + 1 && race.is_sealed(lane.index) {
                let (at, size) = if is_whole { (centre, size) } else { (at, bare_badge) };
                add(CardPart::Card, Look::shape(Shape::Seal, at, size, row.colour));
            }
            return;
        }
        let Some((guess, is_hit)) = view.guess(lane.index, round) else {
            return add(CardPart::Badge, Look::shape(Shape::Pill, at, vec2(bare_badge.x * 0.6, 3.0), colours.miss));
        };
        let is_new = round >= view.last_scored_round();
        let entrance = if is_new { Entrance::Flip } else { Entrance::Fade };
        let (shape, colour) = if is_hit { (Shape::Hit, colours.hit) } else { (Shape::Miss, colours.miss) };
        let (badge_at, badge) = if is_whole {
            let Tile { fill, ink, face } = Tile::new(&gui.ctx, race.alphabet(), guess.symbol());
            let (middle, type_size) = Tile::lettering(Rect::from_center_size(centre - vec2(0.0, size.y * 0.09), size));
            add(CardPart::Card, Look::shape(Shape::Block, centre, size, fill).entering(entrance));
            add(CardPart::Face, Look::glyph(face, type_size, middle, ink).entering(entrance));
            let (badge_at, badge) = (centre + vec2(0.0, size.y / 2.0), Vec2::splat((tile * 0.42).round()));
            add(
                CardPart::Backing,
                Look::shape(Shape::Disc, badge_at, badge * 1.12, colours.card).at(Depth::Face).entering(entrance),
            );
            (badge_at, badge)
        } else {
            (at, bare_badge)
        };
        add(CardPart::Badge, Look::shape(shape, badge_at, badge, colour).at(Depth::Badge).entering(entrance));
        if let Some(y) = row.coins_y.filter(|_| view.has_won(round) == Some(true)) {
            let coin = Look::shape(Shape::Coin, pos2(at.x, y), Vec2::splat((tile * 0.36).max(13.0)), colours.gold);
            add(CardPart::Coin, coin.entering(if is_new { Entrance::Rise } else { Entrance::Fade }));
        }
        if round == view.last_scored_round() && !view.playback.is_a_blur() && !is_hit {
            let ripple = Look::shape(Shape::Ring, at, Vec2::splat(tile * 2.2), colour);
            add(CardPart::Ripple, ripple.at(Depth::Burst).entering(Entrance::Burst));
        }
    }
}
