//! Notes to samples, by adding sine waves.

use crate::game::platform::SAMPLE_RATE;
use std::f32::consts::TAU;

const MIDDLE_C: f32 = 261.626;
/// Seconds in which a note swells, so that it starts with no click.
const ATTACK: f32 = 0.006;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Voice {
    Mallet,
    Bell,
    Reed,
    Organ,
}

impl Voice {
    /// Each overtone's frequency and strength, as multiples of the note's own.
    fn overtones(self) -> &'static [(f32, f32)] {
        match self {
            Self::Mallet => &[(1.0, 0.85), (4.0, 0.15)],
            Self::Bell => &[(1.0, 0.75), (2.0, 0.17), (3.01, 0.08)],
            Self::Reed => &[(1.0, 0.6), (3.0, 0.25), (5.0, 0.15)],
            Self::Organ => &[(1.0, 0.7), (2.0, 0.22), (3.0, 0.08)],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Note {
    pub voice: Voice,
    /// Semitones above middle C.
    pub pitch: f32,
    /// When it begins, and how long it lasts, in seconds.
    pub start: f32,
    pub seconds: f32,
    /// From 0 to 1.
    pub loudness: f32,
}

pub(super) fn render(notes: &[Note], volume: f32) -> Vec<f32> {
    let rate = SAMPLE_RATE as f32;
    let end = notes.iter().map(|note| note.start + note.seconds).fold(0.0, f32::max);
    let mut samples = vec![0.0; (end * rate) as usize + 1];
    for note in notes {
        let span = &mut samples[(note.start * rate) as usize..];
        for &(multiple, strength) in note.voice.overtones() {
            // Turning a point a little each sample costs far less than a sine each.
            let (sin, cos) = (TAU * MIDDLE_C * (note.pitch / 12.0).exp2() * multiple / rate).sin_cos();
            let (mut x, mut y) = (1.0, 0.0);
            for (index, sample) in span.iter_mut().take((note.seconds * rate) as usize).enumerate() {
                let time = index as f32 / rate;
                let left = 1.0 - time / note.seconds;
                let fade = if note.voice == Voice::Organ { left * (2.0 - left) } else { left * left * left };
                *sample += y * strength * note.loudness * volume * fade * (time / ATTACK).min(1.0);
                (x, y) = (x * cos - y * sin, x * sin + y * cos);
            }
        }
    }
    samples
}

#[cfg(test)]
mod tests {
    use super::super::Cue;
    use super::*;
    use crate::word::Symbol;

    /// How strongly the note so many semitones above middle C is present.
    fn strength(samples: &[f32], pitch: f32) -> f32 {
        let turn = TAU * MIDDLE_C * (pitch / 12.0).exp2() / SAMPLE_RATE as f32;
        let along = |wave: fn(f32) -> f32| {
            samples.iter().enumerate().map(|(at, sample)| sample * wave(turn * at as f32)).sum::<f32>()
        };
        along(f32::sin).hypot(along(f32::cos))
    }

    #[test]
    fn each_symbol_has_its_note_and_only_a_miss_clashes_with_it() {
        let round = |symbol, is_hit| render(&Cue::Round { symbol, is_hit, is_won: None }.notes(), 1.0);
        let (a, b, miss) = (round(Symbol::FIRST, true), round(Symbol::SECOND, true), round(Symbol::FIRST, false));
        assert!(strength(&a, 0.0) > 20.0 * strength(&a, 7.0) && strength(&b, 7.0) > 20.0 * strength(&b, 0.0));
        assert!(strength(&miss, 1.0) > 2.0 * strength(&a, 1.0) && strength(&a, 12.0) > 20.0 * strength(&miss, 12.0));
    }

    #[test]
    fn every_sound_begins_and_ends_in_silence_and_is_over_within_three_seconds() {
        let won = Cue::Round { symbol: Symbol::nth(127), is_hit: false, is_won: Some(true) };
        for cue in [won, Cue::Murmur(Symbol::FIRST), Cue::Mastery, Cue::Stars(0), Cue::Stars(3), Cue::Fanfare] {
            let samples = render(&cue.notes(), 1.0);
            let peak = samples.iter().fold(0.0, |peak: f32, sample| peak.max(sample.abs()));
            assert!(
                samples[0].abs() + samples[samples.len() - 1].abs() < 0.001 && (0.1..1.5).contains(&peak),
                "{cue:?}"
            );
            assert!(samples.len() < 3 * SAMPLE_RATE as usize, "{cue:?}");
        }
    }
}
