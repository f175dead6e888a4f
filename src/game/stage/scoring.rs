//! Each lane's name and score, a mark for each guess, and the flag of mastery.

use super::Layout;
use super::art::Shape;
use super::layout::LaneLayout;
use super::piece::{Depth, Entrance, Look, Pieces};
use crate::automaton::Guess;
use crate::game::prelude::*;
use crate::game::session::Session;
use crate::judge::Verdict;

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct ScorePiece {
    pub lane: usize,
    pub part: ScorePart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum ScorePart {
    Band,
    Stripe,
    Name,
    Score,
    Verdict,
    Flag,
    Fanfare(u8),
    /// The guess for this position.
    Mark(usize),
    /// The ripple of a miss at this position.
    Shock(usize),
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, arrange.in_set(Phase::Arrange));
}

fn arrange(mut pieces: Pieces<ScorePiece>, session: Res<Session>, layout: Res<Layout>, gui: Res<Gui>) {
    let mut wanted = Vec::new();
    for (lane, row) in layout.lanes.iter().enumerate() {
        let mut add = |part, look| wanted.push((ScorePiece { lane, part }, look));
        heading(&mut add, &session, lane, row, gui.palette());
        marks(&mut add, &session, lane, &layout, gui.palette());
    }
    pieces.show(wanted);
}

fn heading(add: &mut impl FnMut(ScorePart, Look), session: &Session, lane: usize, row: &LaneLayout, colours: &Palette) {
    let (race, rect, flag) = (&session.race, row.rect, session.flag(lane));
    let ground = if lane == session.focus && race.lanes().len() > 1 {
        colours.tint(colours.lane(lane), 0.09)
    } else {
        colours.card
    };
    add(ScorePart::Band, Look::shape(Shape::Band, rect.center(), rect.size(), ground).at(Depth::Lane));
    add(
        ScorePart::Stripe,
        Look::shape(
            Shape::Pill,
            rect.left_center() + vec2(6.0, 0.0),
            vec2(3.0, rect.height() - 14.0),
            colours.lane(lane),
        ),
    );

    let verdict = session.verdict(lane).and_then(|judgement| match judgement.verdict() {
        Verdict::Mastered { from, .. } if flag.is_some() => {
            Some((format!("mastered from {from}"), format!("from {from}"), colours.gold))
        }
        Verdict::Mastered { from, .. } => {
            Some((format!("will master from {from}"), "masters later".to_owned(), colours.quiet))
        }
        Verdict::Never => Some(("never masters it".to_owned(), "never".to_owned(), colours.miss)),
        Verdict::Stalled { at, .. } => Some((format!("stalled at {at}"), "stalled".to_owned(), colours.miss)),
        Verdict::Undecided => None,
    });
    let (name, misses) = (race.game().lane_name(lane), counted(race.score(lane).misses(), "miss"));
    let streak = Some(race.streak(lane))
        .filter(|_| misses.len() < 14)
        .map_or(String::new(), |streak| format!(" · streak {}", grouped(streak)));
    let name = |most| crate::text::printable(&crate::text::shortened(name, most));
    let (left, middle) = (rect.left() + 16.0, rect.center().y);
    // A lane has three lines, two or one, as its height allows.
    let (name_y, score_at, verdict_at) = match rect.height() {
        60.0.. if verdict.is_some() => (middle - 19.0, pos2(left, middle), Some(pos2(left, middle + 19.0))),
        34.0.. => (middle - 8.5, pos2(left, middle + 9.0), None),
        _ => (middle, pos2(left + 108.0, middle), None),
    };
    let is_one_line = name_y == middle;
    let (score, tone) = match (&verdict, verdict_at) {
        (verdict, _) if is_one_line => (misses, verdict.as_ref().map_or(colours.quiet, |verdict| verdict.2)),
        (Some((_, brief, tone)), None) => (format!("{misses} · {brief}"), *tone),
        _ => (format!("{misses}{streak}"), colours.quiet),
    };
    let (name, kind) = if is_one_line { (name(13), Type::SmallStrong) } else { (name(18), Type::Strong) };
    add(ScorePart::Name, Look::words(name, kind, pos2(left, name_y), colours.lane(lane)));
    add(ScorePart::Score, Look::words(score, Type::Small, score_at, tone));
    if let Some(((full, _, tone), at)) = verdict.zip(verdict_at) {
        add(ScorePart::Verdict, Look::words(full, Type::SmallStrong, at, tone));
    }
    if flag.is_some() {
        let at = pos2(rect.left() + if is_one_line { 212.0 } else { 196.0 }, name_y);
        add(ScorePart::Flag, Look::shape(Shape::Flag, at, Vec2::splat(18.0), colours.gold).entering(Entrance::Rise));
        for (ring, size) in [(0, 70.0), (1, 130.0)] {
            add(
                ScorePart::Fanfare(ring),
                Look::shape(Shape::Ring, at, Vec2::splat(size), colours.gold)
                    .at(Depth::Burst)
                    .entering(Entrance::Burst),
            );
        }
    }
}

fn marks(add: &mut impl FnMut(ScorePart, Look), session: &Session, lane: usize, layout: &Layout, colours: &Palette) {
    let (race, row, flag) = (&session.race, &layout.lanes[lane], session.flag(lane));
    let size = Vec2::splat((2.0 * (row.rect.bottom() - row.marks_y) - 5.0).min(layout.tile() * 0.68).round());
    for (position, x) in layout.cells().filter(|&(position, _)| position > 0) {
        let at = pos2(x, row.marks_y);
        let Some(&symbol) = race.tape().get(position - 1) else {
            if position == race.round() + 1 && race.is_sealed(lane) {
                add(ScorePart::Mark(position), Look::shape(Shape::Seal, at, size, colours.lane(lane)));
            }
            continue;
        };
        let guess = race.guesses(lane).get(position - 1);
        let is_hit = guess.is_some_and(|guess| guess.symbol() == symbol);
        let good = if flag.is_some_and(|from| position >= from) { colours.gold } else { colours.hit };
        let mark = match (guess, is_hit) {
            (None, _) => Look::shape(Shape::Pill, at, vec2(size.x * 0.6, 3.0), colours.miss),
            (Some(Guess::Blind), true) => Look::shape(Shape::BlindHit, at, size, good),
            (Some(Guess::Blind), false) => Look::shape(Shape::BlindMiss, at, size, colours.miss),
            (Some(_), true) => Look::shape(Shape::Hit, at, size, good),
            (Some(_), false) => Look::shape(Shape::Miss, at, size, colours.miss),
        };
        let is_newest = position == race.round();
        add(ScorePart::Mark(position), if is_newest { mark.entering(Entrance::Flip) } else { mark });
        if is_newest && !is_hit && !session.playback.is_a_blur() {
            add(
                ScorePart::Shock(position),
                Look::shape(Shape::Ring, at, size * 2.8, colours.miss).at(Depth::Burst).entering(Entrance::Burst),
            );
        }
    }
}
