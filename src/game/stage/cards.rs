//! Guesses, as cards. One lies face down until its round lands, and then turns over to show the symbol guessed.
//!
//! The badge's shape says whether the guess was right. Its colour says whose round that made it.

use super::Layout;
use super::art::Shape;
use super::layout::LaneLayout;
use super::piece::{Depth, Entrance, Look, Pieces};
use crate::automaton::Guess;
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::{Gui, Type, theme};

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
}

pub(super) fn arrange(mut pieces: Pieces<CardPiece>, view: MatchView, layout: Res<Layout>, gui: Res<Gui>) {
    let mut wanted = Vec::new();
    for (lane, row) in view.lanes().iter().zip(&layout.lanes).filter(|_| layout.preview.is_empty()) {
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
        let stake = view.has_won(round).filter(|_| lane.index == view.scored_lane());
        let colour = match stake {
            _ if view.is_die(round) => colours.line,
            Some(true) => colours.gold,
            Some(false) => colours.miss,
            None if lane.flag().is_some_and(|from| round >= from) => colours.gold,
            None if is_hit => colours.hit,
            None => colours.miss,
        };
        let shape = match (guess, is_hit) {
            (Guess::Blind, true) => Shape::BlindHit,
            (Guess::Blind, false) => Shape::BlindMiss,
            (_, true) => Shape::Hit,
            (_, false) => Shape::Miss,
        };
        let (badge_at, badge) = if is_whole {
            let fill = colours.symbol(guess.symbol());
            let fill =
                if stake == Some(true) || is_new || view.attempt().is_none() { fill } else { colours.tint(fill, 0.6) };
            add(CardPart::Card, Look::shape(Shape::Block, centre, size, fill).entering(entrance));
            let face = theme::face(&gui.ctx, race.alphabet(), guess.symbol());
            add(
                CardPart::Face,
                Look::glyph(
                    face,
                    (size.min_elem() * 0.6).max(Type::Small.size()),
                    centre - vec2(0.0, size.y * 0.12),
                    colours.ink,
                )
                .entering(entrance),
            );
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
        if round == view.last_scored_round() && !view.playback.is_a_blur() && stake.unwrap_or(!is_hit) {
            let shape = if stake == Some(true) { Shape::Star } else { Shape::Ring };
            add(
                CardPart::Ripple,
                Look::shape(shape, at, Vec2::splat(tile * 2.2), colour).at(Depth::Burst).entering(Entrance::Burst),
            );
        }
    }
}
