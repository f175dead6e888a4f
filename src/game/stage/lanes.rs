//! Each lane's ground, name and score, and the flag of mastery.

use super::Layout;
use super::art::Shape;
use super::layout::LaneLayout;
use super::piece::{Anchor, Depth, Entrance, Look, Pieces};
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::{Gui, Palette, Type};
use crate::judge::Verdict;
use crate::text;

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct LanePiece {
    pub lane: usize,
    pub part: LanePart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum LanePart {
    Band,
    Name,
    Score,
    Verdict,
    /// Raised by a proof of mastery.
    Flag,
    /// On a track: the flag before then, the road to it, and the part that is run.
    Post,
    Road,
    Trail,
}

/// A verdict in words, in full and in one word, so that it is never told by colour alone.
struct Told {
    full: String,
    brief: String,
    colour: Color32,
}

fn told(lane: &LaneView<'_>, colours: &Palette) -> Option<Told> {
    let (full, brief, colour) = match lane.verdict.judgement()?.verdict() {
        Verdict::Mastered { from, .. } if lane.flag().is_some() => {
            (format!("mastered from {from}"), "mastered", colours.gold)
        }
        Verdict::Mastered { from, .. } => (format!("will master from {from}"), "later", colours.quiet),
        Verdict::Never => ("never masters it".to_owned(), "never", colours.miss),
        Verdict::Stalled { at, .. } => (format!("stalled at {at}"), "stalled", colours.miss),
        Verdict::Undecided => return None,
    };
    Some(Told { full, brief: brief.to_owned(), colour })
}

pub(super) fn arrange(mut pieces: Pieces<LanePiece>, view: MatchView, layout: Res<Layout>, gui: Res<Gui>) {
    let (colours, mut wanted) = (gui.palette(), Vec::new());
    for (lane, row) in view.lanes().iter().zip(&layout.lanes) {
        let mut add = |part, look| wanted.push((LanePiece { lane: lane.index, part }, look));
        let is_chosen = lane.index == view.focus() && layout.lanes.len() > 1;
        let ground = if is_chosen { colours.tint(row.colour, 0.09) } else { colours.card };
        add(LanePart::Band, Look::shape(Shape::Band, row.rect.center(), row.rect.size(), ground).at(Depth::Lane));
        // In a duel the player's own count is the one that matters, and it stands by their keys.
        let is_scored = layout.preview.is_empty() && (view.attempt().is_none() || layout.lanes.len() > 1);
        label(&mut add, lane, row, (layout.speech.is_some(), is_scored), colours);
        if let Some(course) = row.course {
            super::track::describe(&mut add, (lane, row, course), &layout, colours);
        } else if let Some(x) = lane.flag().map(|from| layout.x_of(from).unwrap_or(row.rect.right() - 12.0)) {
            let at = pos2(x - layout.pitch * 0.3, row.cards_y - row.card_room * 0.36);
            add(
                LanePart::Flag,
                Look::shape(Shape::Flag, at, Vec2::splat(24.0), colours.gold).at(Depth::Badge).entering(Entrance::Rise),
            );
        }
    }
    pieces.show(wanted);
}

fn label(
    add: &mut impl FnMut(LanePart, Look),
    lane: &LaneView<'_>,
    row: &LaneLayout,
    (is_solo, is_scored): (bool, bool),
    colours: &Palette,
) {
    let (rect, told) = (row.label, told(lane, colours));
    let misses = counted(lane.score.score().misses(), "miss");
    let name = |most| text::printable(&text::shortened(lane.name, most));
    if rect.height() < 34.0 {
        let score = match &told {
            Some(told) if rect.width() < 220.0 => told.brief.clone(),
            Some(told) => format!("{misses} · {}", told.brief),
            None if rect.width() < 180.0 => text::rounded(lane.score.score().misses() as usize),
            None => misses,
        };
        add(
            LanePart::Name,
            Look::words(
                name(if rect.width() < 300.0 { 13 } else { 16 }),
                Type::SmallStrong,
                rect.left_center(),
                row.colour,
            ),
        );
        let colour = told.as_ref().map_or(colours.quiet, |told| told.colour);
        let score =
            Look::words(score, Type::Small, rect.right_center() - vec2(4.0, 0.0), colour).anchored(Anchor::Right);
        if is_scored {
            add(LanePart::Score, score);
        }
        return;
    }
    let (x, anchor) = if is_solo { (rect.center().x, Anchor::Centre) } else { (rect.left(), Anchor::Left) };
    let mut lines =
        vec![(LanePart::Name, name(18), if rect.height() >= 100.0 { Type::Heading } else { Type::Strong }, row.colour)];
    match told.filter(|_| is_scored) {
        Some(told) if rect.height() >= 60.0 => lines.extend([
            (LanePart::Score, misses, Type::Small, colours.quiet),
            (LanePart::Verdict, told.full, Type::SmallStrong, told.colour),
        ]),
        Some(told) => lines.push((
            LanePart::Score,
            format!("{misses} · {}", if is_solo { told.full } else { told.brief }),
            Type::Small,
            told.colour,
        )),
        None => lines.extend(is_scored.then_some((LanePart::Score, misses, Type::Small, colours.quiet))),
    }
    let pitch = if rect.height() >= 100.0 { 25.0 } else { 18.0 };
    let top = rect.center().y - pitch / 2.0 * (lines.len() - 1) as f32;
    for (index, (part, words, kind, colour)) in lines.into_iter().enumerate() {
        add(part, Look::words(words, kind, pos2(x, top + pitch * index as f32), colour).anchored(anchor));
    }
}
