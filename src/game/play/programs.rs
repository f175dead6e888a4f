//! Programs that play in the match. A frame takes the answers that have come, and waits for none.

use super::{Ending, Mode, Playback, Terms, Timeline};
use crate::game::prelude::*;
use crate::game::ui::Gui;

/// A race that is playing lands its own rounds. One that is paused may still owe the round that was asked for.
pub(super) fn listen(mut timeline: ResMut<Timeline>, playback: Res<Playback>) {
    if !playback.is_playing && timeline.race().is_behind() {
        timeline.change(|race| _ = race.catch_up(u64::MAX));
    } else if timeline.race().expects_answer() {
        timeline.change(|race| race.listen());
    }
}

/// Looks again in the next frame, since an answer does not wake the window.
pub(super) fn stay_awake(timeline: Res<Timeline>, gui: Res<Gui>) {
    if timeline.race().expects_answer() || timeline.race().is_behind() {
        gui.ctx.request_repaint();
    }
}

/// A duel that a program has broken off is scored as far as it went.
pub(super) fn end_attempt(timeline: Res<Timeline>, terms: Res<Terms>, mut mode: ResMut<Mode>, mut end: ResMut<Ending>) {
    if matches!(*mode, Mode::Live) && timeline.race().fault().is_some() {
        end.0 = terms.attempt.as_ref().and_then(|attempt| attempt.outcome(timeline.race()));
        *mode = Mode::Watching;
    }
}
