//! Which notes stand for what.

use super::synth::{Note, Voice};
use crate::game::prelude::*;
use crate::word::Symbol;

/// Semitones above middle C for the first ten symbols: a pentatonic scale, out of order so that `a` and `b` are far apart.
const SCALE: [f32; 10] = [0.0, 7.0, 4.0, 9.0, 2.0, 12.0, 19.0, 16.0, 21.0, 14.0];

/// Something to be heard.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Cue {
    /// `is_won` is from the player's side, if they have one.
    Round {
        symbol: Symbol,
        is_hit: bool,
        is_won: Option<bool>,
    },
    /// One symbol out of many in a fast race.
    Murmur(Symbol),
    Mastery,
    /// The end of an attempt, with the stars that it won.
    Stars(u8),
    /// A finished chapter.
    Fanfare,
}

fn pitch_of(symbol: Symbol) -> f32 {
    SCALE[symbol.index() % SCALE.len()]
}

/// Notes one after another, `pace` seconds apart, from `start`.
fn run(pitches: &[f32], start: f32, pace: f32, like: Note) -> Vec<Note> {
    let note = |(index, &pitch): (usize, &f32)| Note { pitch, start: start + pace * index as f32, ..like };
    pitches.iter().enumerate().map(note).collect()
}

impl Cue {
    pub(super) fn notes(self) -> Vec<Note> {
        let mallet = Note { voice: Voice::Mallet, pitch: 0.0, start: 0.0, seconds: 0.45, loudness: 0.55 };
        let bell = Note { voice: Voice::Bell, seconds: 0.5, loudness: 0.3, ..mallet };
        let chord = Note { voice: Voice::Organ, seconds: 1.3, loudness: 0.2, ..mallet };
        match self {
            Self::Round { symbol, is_hit, is_won } => {
                let pitch = pitch_of(symbol);
                let guess = match is_hit {
                    true => Note { pitch: pitch + 12.0, loudness: 0.22, ..mallet },
                    // A semitone beats against the symbol's note. It is brief when it is the player's doing.
                    false => Note {
                        voice: Voice::Reed,
                        pitch: pitch + 1.0,
                        seconds: if is_won == Some(true) { 0.12 } else { 0.3 },
                        loudness: 0.3,
                        ..mallet
                    },
                };
                let reward = match is_won {
                    Some(true) => run(&[pitch + 19.0, pitch + 24.0], 0.07, 0.07, bell),
                    Some(false) => vec![Note { pitch: -17.0, seconds: 0.25, ..mallet }],
                    None => Vec::new(),
                };
                [vec![Note { pitch, ..mallet }, guess], reward].concat()
            }
            Self::Murmur(symbol) => vec![Note { pitch: pitch_of(symbol), loudness: 0.2, ..mallet }],
            // A dominant seventh, and then home.
            Self::Mastery => [
                run(&[-5.0, 2.0, 5.0, 11.0], 0.0, 0.0, Note { seconds: 0.4, ..chord }),
                run(&[-12.0, 0.0, 4.0, 7.0, 12.0], 0.36, 0.0, chord),
                run(&[24.0], 0.36, 0.0, Note { seconds: 1.2, ..bell }),
            ]
            .concat(),
            Self::Stars(0) => run(&[3.0, 0.0, -5.0], 0.35, 0.18, Note { loudness: 0.4, ..mallet }),
            Self::Stars(stars) => run(
                &[12.0, 16.0, 19.0, 24.0][..=usize::from(stars.min(3))],
                0.35,
                0.16,
                Note { seconds: 0.9, loudness: 0.4, ..bell },
            ),
            Self::Fanfare => [
                run(&[0.0, 4.0, 7.0, 12.0, 7.0, 12.0, 16.0], 0.0, 0.13, mallet),
                run(&[-12.0, 0.0, 7.0, 12.0, 16.0, 19.0], 0.91, 0.0, Note { seconds: 1.6, ..chord }),
                run(&[24.0, 28.0, 31.0, 36.0], 0.91, 0.08, bell),
            ]
            .concat(),
        }
    }
}
