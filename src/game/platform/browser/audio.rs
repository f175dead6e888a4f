//! Sound through Web Audio, which does the mixing.

use super::page;
use crate::game::platform::SAMPLE_RATE;
use crate::game::prelude::*;

/// Plays sounds. The default one is connected to nothing.
#[derive(Resource, Default)]
pub(in crate::game) struct Speaker {
    is_connected: bool,
}

impl Speaker {
    pub(in crate::game::platform) fn connected() -> Self {
        Self { is_connected: true }
    }

    pub fn is_connected(&self) -> bool {
        self.is_connected
    }

    /// Starts `sound` now, over whatever is playing.
    pub fn play(&self, sound: &[f32]) {
        if self.is_connected {
            page::play_samples(sound, SAMPLE_RATE);
        }
    }
}
