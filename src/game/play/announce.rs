//! The messages by which the rest of the game, and other programs, follow a match.

use super::{Ending, Lane, LaneVerdict, Terms, Timeline};
use crate::game::prelude::*;
use crate::word::{Position, Symbol};

/// A match has begun, with new lanes.
#[derive(Message, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MatchStarted {}

/// The race has moved on. A fast one lands many rounds in a frame, and one message covers them all. Rounds that are
/// watched again after rewinding are announced again.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RoundLanded {
    /// The first round that has just landed.
    pub first: Position,
    /// The last, which is now the round on screen.
    pub last: Position,
    /// The symbol of the last.
    pub symbol: Symbol,
}

/// The race has reached the round from which a lane is proved never to miss.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mastered {
    /// The entity with the [`Lane`].
    pub lane: Entity,
    /// That round.
    pub from: Position,
}

/// The player has their result, or a race with no goal has reached its last round.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchEnded {
    /// From 0, which is a loss, to 3. `None` if there was no goal.
    pub stars: Option<u8>,
}

/// What has been announced, as things stood in the last frame.
#[derive(Resource, Default)]
pub(super) struct Announced {
    round: usize,
    masters: Vec<Entity>,
    is_ended: bool,
}

pub(super) fn rounds(
    timeline: Res<Timeline>,
    mut announced: ResMut<Announced>,
    mut landed: MessageWriter<RoundLanded>,
) {
    let tape = timeline.tape();
    let before = std::mem::replace(&mut announced.round, tape.len());
    if let Some(&symbol) = tape.last().filter(|_| tape.len() > before) {
        landed.write(RoundLanded { first: Position(before as u64 + 1), last: Position(tape.len() as u64), symbol });
    }
}

pub(super) fn masteries(
    lanes: Query<(Entity, &LaneVerdict), bevy::prelude::With<Lane>>,
    mut announced: ResMut<Announced>,
    mut mastered: MessageWriter<Mastered>,
) {
    let before = std::mem::take(&mut announced.masters);
    for (lane, from) in lanes.iter().filter_map(|(lane, verdict)| Some((lane, verdict.mastered_from()?))) {
        announced.masters.push(lane);
        if !before.contains(&lane) {
            mastered.write(Mastered { lane, from });
        }
    }
}

pub(super) fn ending(
    (timeline, terms, ending): (Res<Timeline>, Res<Terms>, Res<Ending>),
    mut announced: ResMut<Announced>,
    mut ended: MessageWriter<MatchEnded>,
) {
    let is_ended = if terms.level.goal.is_some() { ending.0.is_some() } else { timeline.race().is_over() };
    if !std::mem::replace(&mut announced.is_ended, is_ended) && is_ended {
        ended.write(MatchEnded { stars: ending.0.as_ref().map(|outcome| outcome.stars) });
    }
}
