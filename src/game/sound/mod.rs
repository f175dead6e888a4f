//! Hearing the word. Each symbol is a note, so a period is a tune; a guess sounds with it, and mastery resolves.

mod score;
mod synth;

pub(super) use score::Cue;

use super::phase::Phase;
use super::platform::{Profile, Speaker};
use super::play::{Mastered, MatchEnded, MatchView, RoundLanded, Timeline};
use super::prelude::*;
use bevy::prelude::{Time, resource_exists};

/// The least time between two rounds that are both heard, in seconds. A faster race is sampled, and heard softly.
const LEAST_GAP: f32 = 0.11;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Cue>();
    app.add_systems(Update, (listen.run_if(resource_exists::<Timeline>), perform).chain().in_set(Phase::React));
}

fn listen(
    view: MatchView,
    (mut rounds, mut masteries, mut endings): (
        MessageReader<RoundLanded>,
        MessageReader<Mastered>,
        MessageReader<MatchEnded>,
    ),
    mut cues: MessageWriter<Cue>,
    time: Res<Time>,
    mut since_last: Local<f32>,
) {
    *since_last += time.delta_secs();
    let is_fast = view.playback.is_a_blur();
    let is_due = !view.playback.is_playing || *since_last >= if is_fast { 2.5 * LEAST_GAP } else { LEAST_GAP };
    let round = view.last_scored_round();
    if rounds.read().count() > 0
        && is_due
        && let Some(&symbol) = view.race().tape().get(round.wrapping_sub(1))
    {
        let guess = view.guess(view.scored_lane(), round).map(|(guess, _)| guess.symbol());
        cues.write(match is_fast {
            true => Cue::Murmur(symbol),
            false => Cue::Round { symbol, is_hit: guess == Some(symbol), is_won: view.has_won(round) },
        });
        *since_last = 0.0;
    }
    cues.write_batch(masteries.read().last().map(|_| Cue::Mastery));
    cues.write_batch(endings.read().filter_map(|ended| ended.stars).map(Cue::Stars));
}

fn perform(mut cues: MessageReader<Cue>, speaker: Res<Speaker>, profile: Res<Profile>) {
    let sound = profile.settings.sound;
    for cue in cues.read().filter(|_| speaker.is_connected() && !sound.muted && sound.volume > 0) {
        // The ear hears loudness roughly as a square root.
        speaker.play(&synth::render(&cue.notes(), (f32::from(sound.volume.min(100)) / 100.0).powi(2)));
    }
}
