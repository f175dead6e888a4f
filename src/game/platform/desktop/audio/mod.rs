//! The audio device. Where there is none, sounds go nowhere and nothing else changes.

#[cfg(any(target_os = "macos", target_os = "windows"))]
#[path = "cpal.rs"]
mod device;
#[cfg(target_os = "linux")]
#[path = "pulse.rs"]
mod device;
#[cfg(not(any(target_os = "linux", target_os = "macos", target_os = "windows")))]
#[path = "silent.rs"]
mod device;

use crate::game::prelude::*;
use std::collections::VecDeque;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The device is let go after this long with no new sound, so that an idle game sleeps. No sound lasts as long.
const LINGER: Duration = Duration::from_secs(3);

/// The samples that are still to be played, of all sounds together.
#[derive(Clone, Default)]
struct Mix(Arc<Mutex<VecDeque<f32>>>);

impl Mix {
    fn samples(&self) -> MutexGuard<'_, VecDeque<f32>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, sound: &[f32]) {
        let mut samples = self.samples();
        let length = samples.len().max(sound.len());
        samples.resize(length, 0.0);
        samples.iter_mut().zip(sound).for_each(|(sum, sample)| *sum += sample);
    }

    /// Its samples from now on, and silence after them. Loud sums are bent, not clipped.
    fn drain(&self) -> impl Iterator<Item = f32> {
        let mut samples = self.samples();
        std::iter::repeat_with(move || samples.pop_front().unwrap_or(0.0).tanh())
    }
}

/// Plays sounds. The default one is connected to nothing.
#[derive(Resource, Default)]
pub(in crate::game) struct Speaker {
    mix: Mix,
    nudge: Option<Sender<()>>,
}

impl Speaker {
    pub(in crate::game::platform) fn connected() -> Self {
        let ((nudge, nudges), mix) = (mpsc::channel(), Mix::default());
        let shared = mix.clone();
        let thread = std::thread::Builder::new().spawn(move || {
            let mut device = device::Device::default();
            while nudges.recv().is_ok() {
                let _playing = device.play(shared.clone());
                while nudges.recv_timeout(LINGER).is_ok() {}
                shared.samples().clear();
            }
        });
        Self { mix, nudge: thread.is_ok().then_some(nudge) }
    }

    pub fn is_connected(&self) -> bool {
        self.nudge.is_some()
    }

    /// Starts `sound` now, over whatever is playing.
    pub fn play(&self, sound: &[f32]) {
        if let Some(nudge) = &self.nudge {
            self.mix.add(sound);
            // If the device's thread has gone, the game is silent.
            let _ = nudge.send(());
        }
    }
}
