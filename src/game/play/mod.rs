//! The match, as ECS state. Only this part changes it: others read a [`MatchView`], and send it messages.
//!
//! Each frame it takes the emitter's move, advances the race, consults the judge, scores the lanes, and announces what happened.

mod announce;
mod judging;
mod lanes;
mod moves;
mod playback;
mod programs;
mod start;
mod timeline;
mod typing;
mod view;

pub use announce::{Mastered, MatchEnded, MatchStarted, RoundLanded};
pub use lanes::{Lane, LaneScore, LaneVerdict};
pub(super) use moves::{Composition, Move};
pub(super) use playback::{Control, Playback, SPEEDS};
pub(super) use start::{InMatch, ReadyMatch, resume, start, stop};
pub use timeline::Timeline;
pub(super) use typing::symbol_for;
pub(super) use view::{LaneView, MatchView, Role};

use super::phase::Phase;
use super::prelude::*;
use crate::race::{Attempt, Compose, Outcome};
use bevy::prelude::{First, Last, resource_exists};

/// What the player is doing.
#[derive(Resource, Clone, Debug)]
pub(super) enum Mode {
    /// Playing round by round, with no way back.
    Live,
    /// Writing a word.
    Composing(Compose),
    /// Watching the word that they wrote.
    Testing(Compose),
    /// Watching, or looking back over an attempt.
    Watching,
}

impl Mode {
    /// Whether the race may be stepped and rewound.
    fn is_watched(&self) -> bool {
        matches!(self, Self::Testing(_) | Self::Watching)
    }
}

/// The level that is being played, and how the player is scored if it is played round by round.
#[derive(Resource)]
pub(super) struct Terms {
    pub level: crate::files::Level,
    attempt: Option<Attempt>,
    /// The keys that the player has pressed in it.
    pub moves: String,
}

/// How the player's attempt went, once it is over.
#[derive(Resource, Default)]
struct Ending(Option<Outcome>);

/// The lane whose inside is shown, and whose steps are stepped through.
#[derive(Resource, Default)]
struct Focus(usize);

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Move>().add_message::<Composition>().add_message::<Control>();
    app.add_message::<MatchStarted>()
        .add_message::<RoundLanded>()
        .add_message::<Mastered>()
        .add_message::<MatchEnded>();
    let steps = (
        (programs::listen, typing::type_symbols, moves::take_moves, moves::take_word),
        (
            playback::take_controls,
            playback::advance,
            programs::stay_awake,
            programs::end_attempt,
            timeline::report_fault,
        ),
        (judging::consult_judge, lanes::score, lanes::look_inside, lanes::tell_verdicts, judging::settle_word),
        (announce::rounds, announce::masteries, announce::ending),
    );
    let in_order = (steps.0.chain(), steps.1.chain(), steps.2.chain(), steps.3.chain()).chain();
    app.add_systems(Update, in_order.in_set(Phase::Play).run_if(resource_exists::<Timeline>));
    // Between these two the race may be on another thread, so no other schedule ever finds it away.
    app.add_systems(Last, playback::lend_race.run_if(resource_exists::<Timeline>));
    app.add_systems(First, timeline::recall_race.run_if(resource_exists::<Timeline>));
}
