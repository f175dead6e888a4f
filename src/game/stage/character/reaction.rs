//! Each lane's character on the stage, and how it takes what happens.

use super::figure::{Limb, Pile, TALLEST_PILE, figure};
use super::{Character, Mood};
use crate::automaton::Configuration;
use crate::game::play::{LaneView, MatchView, Role, RoundLanded};
use crate::game::prelude::*;
use crate::game::stage::layout::{LaneLayout, Layout};
use crate::game::stage::piece::{Depth, Entrance, Look, Pieces};
use crate::game::ui::{Gui, Palette};
use crate::judge::Verdict;
use bevy::prelude::Time;

/// Seconds for which a character shows what it thought of a round.
const LINGERS: f32 = 1.1;

/// On a lane: how long ago a round landed in it.
#[derive(Component)]
pub(in crate::game) struct Reaction {
    seconds: f32,
}

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct CharacterPiece {
    pub lane: usize,
    pub limb: Limb,
    number: u8,
}

pub(in crate::game::stage) fn react(
    view: MatchView,
    mut rounds: MessageReader<RoundLanded>,
    mut reactions: Query<(Entity, &mut Reaction)>,
    mut commands: Commands,
    (time, gui): (Res<Time>, Res<Gui>),
) {
    for (lane, mut reaction) in &mut reactions {
        reaction.seconds += time.delta_secs();
        if reaction.seconds > LINGERS {
            commands.entity(lane).remove::<Reaction>();
        }
        gui.ctx.request_repaint();
    }
    if rounds.read().count() > 0 && !view.playback.is_a_blur() {
        view.lanes().iter().for_each(|lane| _ = commands.entity(lane.entity).insert(Reaction { seconds: 0.0 }));
    }
}

fn mood(view: &MatchView, lane: &LaneView<'_>, (is_reacting, is_runner): (bool, bool)) -> Mood {
    let verdict = lane.verdict.judgement().map(|judgement| judgement.verdict());
    let is_scored = lane.index == view.scored_lane() && view.race().is_over() && view.attempt().is_some();
    match (verdict, view.outcome().filter(|_| is_scored)) {
        (_, Some(outcome)) if (outcome.stars > 0) == (view.role() == Role::Guesser) => Mood::Triumphant,
        (_, Some(_)) => Mood::Beaten,
        (Some(Verdict::Stalled { .. }), _) => Mood::Asleep,
        (Some(Verdict::Never), _) => Mood::Beaten,
        _ if lane.flag().is_some() => Mood::Triumphant,
        // A runner stumbles for a few rounds, so that it shows at speed.
        _ if is_runner && lane.score.score().misses() > 0 && !view.playback.is_a_blur() && !view.race().is_over() => {
            if lane.score.streak() < if view.playback.is_playing { 2 } else { 1 } {
                Mood::Flinching
            } else {
                Mood::Calm
            }
        }
        _ if is_runner => Mood::Calm,
        _ if is_reacting => match view.guess(lane.index, view.last_scored_round()) {
            Some((_, true)) => Mood::Gloating,
            _ => Mood::Flinching,
        },
        _ if view.race().is_over() || view.race().round() == 0 && !view.is_live() => Mood::Calm,
        _ => Mood::Thinking,
    }
}

/// The part of its stack around its stack head.
fn pile(view: &MatchView, lane: usize, colours: &Palette) -> Pile {
    let race = view.race();
    let Some(Configuration::Stack(stack)) = race.lanes()[lane].player().map(|player| player.runner.configuration())
    else {
        return Pile { notes: Vec::new(), reading: None };
    };
    let height = stack.symbols.len();
    let lowest = stack.head.saturating_sub(TALLEST_PILE / 2).min((height + 1).saturating_sub(TALLEST_PILE)).max(1);
    let notes = (lowest..=height).take(TALLEST_PILE).filter_map(|position| stack.cell(position));
    Pile { notes: notes.map(|symbol| colours.symbol(symbol)).collect(), reading: stack.head.checked_sub(lowest) }
}

/// All that a character's pieces depend on.
#[derive(PartialEq)]
pub(in crate::game) struct Bearing {
    lane: Entity,
    character: Character,
    mood: Mood,
    pile: Pile,
    frame: Rect,
    /// Forwards, about its feet, in radians.
    lean: f32,
    entrance: Entrance,
    cue: usize,
}

pub(in crate::game::stage) fn arrange(
    mut pieces: Pieces<CharacterPiece>,
    view: MatchView,
    reactions: Query<&Reaction>,
    layout: Res<Layout>,
    gui: Res<Gui>,
    mut shown: Local<Vec<Bearing>>,
) {
    let bearing = |(lane, row): (&LaneView<'_>, &LaneLayout)| {
        let mood = mood(&view, lane, (reactions.contains(lane.entity), row.course.is_some()));
        // Only a runner, or one who stands alone, has room to jump about.
        let (entrance, cue) = match mood {
            _ if layout.speech.is_none() && row.course.is_none() => (Entrance::None, 0),
            Mood::Gloating => (Entrance::Hop, view.race().round()),
            Mood::Flinching => (Entrance::Shake, lane.score.score().misses() as usize),
            Mood::Triumphant => (Entrance::Hop, usize::MAX),
            _ => (Entrance::None, 0),
        };
        let (character, pile) = (row.character.clone(), pile(&view, lane.index, gui.palette()));
        let lean = match mood {
            _ if row.course.is_none() => 0.0,
            Mood::Flinching => 0.42,
            Mood::Calm if view.playback.is_playing => [0.1, -0.02][view.race().round() % 2],
            _ => 0.0,
        };
        Bearing { lane: lane.entity, character, mood, pile, frame: row.portrait, lean, entrance, cue }
    };
    let bearings: Vec<Bearing> = view.lanes().iter().zip(&layout.lanes).map(bearing).collect();
    if bearings == *shown {
        return;
    }
    let mut wanted = Vec::new();
    for (lane, &Bearing { ref character, mood, ref pile, frame, lean, entrance, cue, .. }) in
        bearings.iter().enumerate()
    {
        for (order, stroke) in (0..).zip(figure(character, mood, pile)) {
            let from_feet = egui::emath::Rot2::from_angle(lean) * (stroke.centre - vec2(0.0, 0.5));
            let (centre, size) = (frame.center_bottom() + from_feet * frame.height(), stroke.size * frame.height());
            if size.max_elem() >= 2.5 {
                let look = Look {
                    angle: stroke.angle + lean,
                    order,
                    cue,
                    ..Look::shape(stroke.shape, centre, size, stroke.colour)
                };
                let piece = CharacterPiece { lane, limb: stroke.limb, number: stroke.number };
                wanted.push((piece, look.at(Depth::Character).entering(entrance)));
            }
        }
    }
    pieces.show(wanted);
    *shown = bearings;
}
