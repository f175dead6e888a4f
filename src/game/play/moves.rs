//! A person's moves: a symbol, a guess, or a whole word.

use super::lanes::Workings;
use super::{Ending, Lane, Mode, ReadyMatch, Terms, Timeline, start};
use crate::emitter::EmitterKind;
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, widgets};
use crate::race::{Goal, Setup};
use crate::word::{Symbol, Word};
use std::collections::VecDeque;

/// The player's symbol or guess, whichever is awaited.
#[derive(Message, Clone, Copy)]
pub(in crate::game) struct Move(pub Symbol);

/// Moves that were made before a program had sealed its own.
#[derive(Resource, Default)]
pub(super) struct EarlyMoves(VecDeque<Move>);

/// What the player does in a Compose level.
#[derive(Message, Clone)]
pub(in crate::game) enum Composition {
    Run(Word),
    /// Goes back to writing.
    Revise,
}

pub(super) fn take_moves(
    (mut moves, mut early): (MessageReader<Move>, ResMut<EarlyMoves>),
    mut timeline: ResMut<Timeline>,
    mut terms: ResMut<Terms>,
    (mut mode, mut ending): (ResMut<Mode>, ResMut<Ending>),
    mut lanes: Query<(&Lane, &mut Workings)>,
) {
    early.0.extend(moves.read());
    while !timeline.race().expects_answer()
        && let Some(Move(symbol)) = early.0.pop_front()
    {
        let Some(attempt) = terms.attempt.as_ref().filter(|_| matches!(*mode, Mode::Live)) else { continue };
        timeline.change(|race| {
            let (round, insides) =
                (race.round(), lanes.iter().map(|(lane, _)| race.inside(lane.index())).collect::<Vec<_>>());
            attempt.play(race, symbol);
            for ((_, mut workings), inside) in lanes.iter_mut().zip(insides).filter(|_| race.round() > round) {
                workings.last_round = inside;
            }
            // A loss before the last round seals no more guesses.
            if attempt.outcome(race).is_none() {
                race.seal();
            }
        });
        ending.0 = attempt.outcome(timeline.race());
        if ending.0.is_some() {
            timeline.change(|race| race.set_length(race.round()));
            *mode = Mode::Watching;
        }
        terms.moves.push(timeline.alphabet().glyph(symbol));
    }
}

pub(super) fn take_word(
    mut compositions: MessageReader<Composition>,
    terms: Res<Terms>,
    mut dialogs: ResMut<Dialogs>,
    mut commands: Commands,
) {
    let (Some(composition), Some(Goal::Compose(goal))) = (compositions.read().last(), &terms.level.goal) else {
        return;
    };
    let (emitter, mode) = match composition {
        Composition::Run(word) => (EmitterKind::Word(word.clone()), Mode::Testing(goal.clone())),
        Composition::Revise => (EmitterKind::Human, Mode::Composing(goal.clone())),
    };
    match ReadyMatch::recast(terms.level.clone(), Setup { emitter, ..terms.level.setup.clone() }, mode) {
        Ok(ready) => commands.queue(|world: &mut World| start(world, ready)),
        Err(cause) => dialogs.tell("That word cannot be run", widgets::sentence(&cause.to_string())),
    }
}
