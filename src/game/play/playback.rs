//! Moves a watched race along, at any speed from one transition a second to flat out.

use super::{Focus, Mode, Timeline};
use crate::game::prelude::*;
use crate::game::ui::Gui;
use crate::game::ui::widgets::Clock;
use bevy::prelude::Time;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Speed {
    /// So many a second.
    Steps(u32),
    Rounds(u32),
    Full,
}

use Speed::*;
pub(in crate::game) const SPEEDS: [Speed; 11] = [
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
/// How long the worker waits for a program between those looks.
const A_MOMENT: Duration = Duration::from_micros(200);

impl Speed {
    pub fn label(self) -> String {
        match self {
            Steps(rate) => format!("{}/s", counted(rate.into(), "step")),
            Rounds(rate) => format!("{}/s", counted(rate.into(), "round")),
            Full => "full speed".to_owned(),
        }
    }
}

#[derive(Resource, Clone, Copy, Debug)]
pub(in crate::game) struct Playback {
    pub is_playing: bool,
    /// An index into [`SPEEDS`].
    pub notch: usize,
    /// Whether it is running flat out to the end, whatever the speed.
    is_skipping: bool,
    clock: Clock,
}

impl Playback {
    /// The slowest speed, up to `fastest`, at which the race ends within `seconds`.
    fn lasting(length: usize, seconds: usize, fastest: usize) -> Self {
        let is_enough = |speed: &Speed| matches!(speed, Rounds(rate) if *rate as usize * seconds >= length);
        Self {
            is_playing: true,
            notch: SPEEDS.iter().position(is_enough).map_or(fastest, |notch| notch.min(fastest)),
            is_skipping: false,
            clock: Clock::default(),
        }
    }

    /// A pace that the eye can follow.
    pub(super) fn for_length(length: usize) -> Self {
        Self::lasting(length, 50, 5)
    }

    /// A pace for someone who is waiting for a result.
    pub(super) fn brisk(length: usize) -> Self {
        Self::lasting(length, 8, SPEEDS.len() - 1)
    }

    pub fn speed(&self) -> Speed {
        if self.is_skipping { Full } else { SPEEDS[self.notch] }
    }

    /// Whether rounds come too fast to be animated.
    pub fn is_a_blur(&self) -> bool {
        self.is_playing && matches!(self.speed(), Rounds(17..) | Full)
    }

    pub(super) fn pause(&mut self) {
        (self.is_playing, self.is_skipping, self.clock) = (false, false, Clock::default());
    }
}

/// What the player can do to a watched race. A match that is being scored heeds only `Focus`.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Control {
    Toggle,
    Step,
    StepBack,
    Round,
    RoundBack,
    GoTo(usize),
    End,
    Notch(usize),
    /// Makes the race ten times as long, and plays on.
    RunOn,
    /// Looks inside this lane.
    Focus(usize),
}

pub(super) fn take_controls(
    mut controls: MessageReader<Control>,
    mut timeline: ResMut<Timeline>,
    mut playback: ResMut<Playback>,
    mut focus: ResMut<Focus>,
    mode: Res<Mode>,
) {
    for &control in controls.read().filter(|control| mode.is_watched() || matches!(control, Control::Focus(_))) {
        let before = *playback;
        playback.pause();
        timeline.change(|race| race.stop_catching_up());
        timeline.change(|race| match control {
            Control::Toggle => {
                if race.is_over() {
                    race.seek(0);
                }
                playback.is_playing = !before.is_playing;
            }
            Control::Step => race.step(focus.0),
            Control::StepBack => race.step_back(focus.0),
            Control::Round => race.advance(1),
            Control::RoundBack => race.seek(race.round().saturating_sub(usize::from(!race.is_mid_round()))),
            Control::GoTo(round) => race.seek(round),
            Control::End => {
                race.seek(race.reached());
                (playback.is_playing, playback.is_skipping) = (true, true);
            }
            Control::Notch(notch) => {
                (playback.notch, playback.is_playing) = (notch.min(SPEEDS.len() - 1), before.is_playing)
            }
            Control::RunOn => {
                race.set_length(race.length().saturating_mul(10));
                playback.is_playing = true;
            }
            Control::Focus(lane) => (focus.0, *playback) = (lane.min(race.lanes().len() - 1), before),
        });
    }
}

pub(super) fn advance(
    mut timeline: ResMut<Timeline>,
    mut playback: ResMut<Playback>,
    (mode, focus): (Res<Mode>, Res<Focus>),
    time: Res<Time>,
    gui: Res<Gui>,
) {
    if !mode.is_watched() || timeline.race().is_over() {
        playback.pause();
    }
    if !playback.is_playing || gui.is_covered {
        return;
    }
    let speed = playback.speed();
    let due = match speed {
        Steps(rate) | Rounds(rate) => playback.clock.due(rate as f32, time.delta_secs()),
        Full => 0,
    };
    if due > 0 {
        timeline.change(|race| match speed {
            Steps(_) => (0..due).for_each(|_| race.step(focus.0)),
            Rounds(_) | Full => _ = race.advance_within(due, STEPS_IN_A_FRAME),
        });
    }
    gui.ctx.request_repaint();
}

/// At full speed the race runs while the frame is drawn and shown, and costs the frame nothing. So do the rounds that
/// a program held up in the frame.
pub(super) fn lend_race(mut timeline: ResMut<Timeline>, playback: Res<Playback>, gui: Res<Gui>) {
    if !playback.is_playing || gui.is_covered {
        return;
    }
    if playback.speed() == Full {
        timeline.lend(|race| race.advance_within(usize::MAX, STEPS_IN_A_BATCH) || race.wait(A_MOMENT));
    } else if timeline.race().is_behind() {
        timeline.lend(|race| race.catch_up(STEPS_IN_A_BATCH) || race.wait(A_MOMENT));
    }
}
