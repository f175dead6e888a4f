//! Moves a watched race along, at any speed from one transition a second to flat out.

use super::prelude::*;
use super::session::Session;
use crate::race::Race;
use bevy::prelude::Time;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::JoinHandle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Speed {
    /// So many a second.
    Steps(u32),
    Rounds(u32),
    Full,
}

use Speed::*;
pub(super) const SPEEDS: [Speed; 11] = [
    Steps(1),
    Steps(3),
    Steps(8),
    Rounds(2),
    Rounds(4),
    Rounds(8),
    Rounds(16),
    Rounds(40),
    Rounds(150),
    Rounds(1000),
    Full,
];

/// Transitions that a frame may make itself, and that the worker makes between looks at its stop flag.
const STEPS_IN_A_FRAME: u64 = 20_000;
const STEPS_IN_A_BATCH: u64 = 128;

impl Speed {
    pub fn label(self) -> String {
        match self {
            Steps(rate) => format!("{}/s", counted(rate.into(), "step")),
            Rounds(rate) => format!("{}/s", counted(rate.into(), "round")),
            Full => "full speed".to_owned(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Playback {
    pub is_playing: bool,
    /// An index into [`SPEEDS`].
    pub notch: usize,
    /// Whether it is running flat out to the end, whatever the speed.
    is_skipping: bool,
    /// Steps or rounds that are due and not yet made.
    owed: f32,
}

impl Playback {
    /// The slowest speed, up to `fastest`, at which the race ends within `seconds`.
    fn lasting(length: usize, seconds: usize, fastest: usize) -> Self {
        let is_enough = |speed: &Speed| matches!(speed, Rounds(rate) if *rate as usize * seconds >= length);
        Self {
            is_playing: true,
            notch: SPEEDS.iter().position(is_enough).map_or(fastest, |notch| notch.min(fastest)),
            is_skipping: false,
            owed: 0.0,
        }
    }

    /// A pace that the eye can follow.
    pub fn for_length(length: usize) -> Self {
        Self::lasting(length, 50, 5)
    }

    /// A pace for someone who is waiting for a result.
    pub fn brisk(length: usize) -> Self {
        Self::lasting(length, 8, SPEEDS.len() - 1)
    }

    pub fn speed(&self) -> Speed {
        if self.is_skipping { Full } else { SPEEDS[self.notch] }
    }

    /// Whether rounds come too fast to be animated.
    pub fn is_a_blur(&self) -> bool {
        self.is_playing && matches!(self.speed(), Rounds(17..) | Full)
    }

    pub fn pause(&mut self) {
        (self.is_playing, self.is_skipping, self.owed) = (false, false, 0.0);
    }
}

/// What the player can do to a watched race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Control {
    Toggle,
    Step,
    StepBack,
    Round,
    RoundBack,
    GoTo(usize),
    End,
    Notch(usize),
}

impl Session {
    /// Does nothing to a match that is being scored.
    pub fn control(&mut self, control: Control) {
        if !self.is_watched() {
            return;
        }
        let (race, playback) = (&mut self.race, &mut self.playback);
        let was_playing = playback.is_playing;
        playback.pause();
        match control {
            Control::Toggle => {
                if race.is_over() {
                    race.seek(0);
                }
                playback.is_playing = !was_playing;
            }
            Control::Step => race.step(self.focus),
            Control::StepBack => race.step_back(self.focus),
            Control::Round => race.advance(1),
            Control::RoundBack => race.seek(race.round().saturating_sub(usize::from(!race.is_mid_round()))),
            Control::GoTo(round) => race.seek(round),
            Control::End => {
                race.seek(race.reached());
                (playback.is_playing, playback.is_skipping) = (true, true);
            }
            Control::Notch(notch) => (playback.notch, playback.is_playing) = (notch.min(SPEEDS.len() - 1), was_playing),
        }
    }
}

/// A race that is running flat out on another thread, from when the game's systems are done with it until the next frame.
#[derive(Resource, Default)]
struct Away(Option<(JoinHandle<Race>, Arc<AtomicBool>)>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Away>();
    app.add_systems(PreUpdate, fetch_race.in_set(Phase::Notice));
    app.add_systems(
        Update,
        advance.in_set(Phase::Play).before(super::typing::type_symbols).run_if(in_state(Screen::Race)),
    );
    app.add_systems(Update, send_race_away.after(Phase::Paint).run_if(in_state(Screen::Race)));
}

fn advance(mut session: ResMut<Session>, time: Res<Time>, gui: Res<Gui>) {
    if !session.is_watched() || session.race.is_over() {
        session.playback.pause();
    }
    let Session { race, playback, focus, .. } = &mut *session;
    if !playback.is_playing || gui.is_covered {
        return;
    }
    let speed = playback.speed();
    if let Steps(rate) | Rounds(rate) = speed {
        playback.owed += rate as f32 * time.delta_secs();
    }
    let due = playback.owed as usize;
    playback.owed = playback.owed.fract();
    match speed {
        Steps(_) => (0..due).for_each(|_| race.step(*focus)),
        Rounds(_) => drop(race.advance_within(due, STEPS_IN_A_FRAME)),
        Full => {}
    }
    gui.ctx.request_repaint();
}

/// At full speed the race runs while the frame is drawn and shown, and costs the frame nothing.
fn send_race_away(mut session: ResMut<Session>, mut away: ResMut<Away>, gui: Res<Gui>) {
    if !session.playback.is_playing || session.playback.speed() != Full || gui.is_covered {
        return;
    }
    let Ok(stand_in) = Race::new(session.race.game().clone()) else { return };
    let (mut race, stop) = (std::mem::replace(&mut session.race, stand_in), Arc::new(AtomicBool::new(false)));
    let told_to_stop = stop.clone();
    let worker = std::thread::spawn(move || {
        while race.advance_within(usize::MAX, STEPS_IN_A_BATCH) && !told_to_stop.load(Relaxed) {}
        race
    });
    away.0 = Some((worker, stop));
}

fn fetch_race(session: Option<ResMut<Session>>, mut away: ResMut<Away>) {
    if let Some((worker, stop)) = away.0.take() {
        stop.store(true, Relaxed);
        if let (Ok(race), Some(mut session)) = (worker.join(), session) {
            session.race = race;
        }
    }
}
