//! Bringing a match into the world, and taking it out again.

use super::announce::{Announced, MatchStarted};
use super::moves::EarlyMoves;
use super::{Ending, Focus, Mode, Move, Playback, Terms, Timeline, lanes};
use crate::files::Level;
use crate::game::platform::fresh_seed;
use crate::game::prelude::*;
use crate::judge::Effort;
use crate::race::{Attempt, Goal, MatchError, Race, Setup};
use bevy::prelude::With;
use std::sync::Arc;

/// Marks an entity that goes when the match does.
#[derive(Component, Default)]
pub(in crate::game) struct InMatch;

/// A match that can begin at once.
pub(in crate::game) struct ReadyMatch {
    terms: Terms,
    mode: Mode,
    race: Race,
    playback: Playback,
}

impl ReadyMatch {
    /// This may take a while, if an adversary has to search.
    pub fn new(level: Level, effort: Effort<'_>) -> Result<Self, MatchError> {
        let is_live = matches!(level.goal, Some(Goal::Live(_)));
        let seed = if is_live && level.file.seed.is_none() { fresh_seed() } else { level.setup.seed };
        Self::seeded(level, seed, effort)
    }

    fn seeded(level: Level, seed: u64, effort: Effort<'_>) -> Result<Self, MatchError> {
        let mut race = race(level.setup.clone().with_seed(seed), effort)?;
        // Starts any programs here, so that no frame has to.
        race.listen();
        let (mode, attempt) = match &level.goal {
            Some(Goal::Live(goal)) => {
                race.seal();
                (Mode::Live, Some(Attempt::new(*goal, level.file.twists.dice, seed, &race)))
            }
            Some(Goal::Compose(compose)) => (Mode::Composing(compose.clone()), None),
            _ => (Mode::Watching, None),
        };
        Ok(Self {
            terms: Terms { level, attempt, moves: String::new() },
            mode,
            playback: Playback::for_length(race.length()),
            race,
        })
    }

    /// The same level, with another emitter and in another mode.
    pub(super) fn recast(level: Level, setup: Setup, mode: Mode) -> Result<Self, MatchError> {
        let race = race(setup, Effort::default())?;
        Ok(Self {
            terms: Terms { level, attempt: None, moves: String::new() },
            mode,
            playback: Playback::brisk(race.length()),
            race,
        })
    }
}

fn race(setup: Setup, effort: Effort<'_>) -> Result<Race, MatchError> {
    Ok(Race::new(Arc::new(setup.prepare(effort)?))?)
}

/// Puts the match in the place of any other.
pub(in crate::game) fn start(world: &mut World, ReadyMatch { terms, mode, race, playback }: ReadyMatch) {
    stop(world);
    lanes::spawn(world, &race);
    world.insert_resource(terms);
    world.insert_resource(mode);
    world.insert_resource(playback);
    world.insert_resource(Timeline::new(race));
    world.insert_resource(Ending::default());
    world.insert_resource(Focus::default());
    world.insert_resource(EarlyMoves::default());
    world.insert_resource(Announced::default());
    world.write_message(MatchStarted {});
}

/// Begins the match on screen anew with this seed, and makes these moves in it.
pub(in crate::game) fn resume(world: &mut World, seed: u64, moves: &str) {
    let Some(level) = world.get_resource::<Terms>().map(|terms| terms.level.clone()) else { return };
    if let Ok(ready) = ReadyMatch::seeded(level, seed, Effort::default())
        && let Ok(moves) = ready.race.alphabet().read(moves)
    {
        start(world, ready);
        world.write_message_batch(moves.into_iter().map(Move));
    }
}

pub(in crate::game) fn stop(world: &mut World) {
    world.remove_resource::<Timeline>();
    world.remove_resource::<Terms>();
    let entities: Vec<Entity> = world.query_filtered::<Entity, With<InMatch>>().iter(world).collect();
    entities.into_iter().for_each(|entity| _ = world.despawn(entity));
}
