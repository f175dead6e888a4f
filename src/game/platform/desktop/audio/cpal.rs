//! Sound on macOS and Windows.

use super::Mix;
use crate::game::platform::SAMPLE_RATE;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

#[derive(Default)]
pub(super) struct Device {}

impl Device {
    /// Plays `mix` until what this gives is dropped.
    pub fn play(&mut self, mix: Mix) -> Option<cpal::Stream> {
        let device = cpal::default_host().default_output_device()?;
        let config: cpal::StreamConfig = device.default_output_config().ok()?.into();
        let (channels, stride) = (usize::from(config.channels.max(1)), SAMPLE_RATE as f32 / config.sample_rate as f32);
        // The device keeps its own rate, so each of its samples lies between two of ours.
        let (mut before, mut after, mut between) = (0.0, 0.0, 0.0);
        let fill = move |output: &mut [f32], _: &cpal::OutputCallbackInfo| {
            let mut samples = mix.drain();
            for frame in output.chunks_mut(channels) {
                between += stride;
                while between >= 1.0 {
                    (before, after, between) = (after, samples.next().unwrap_or(0.0), between - 1.0);
                }
                frame.fill(before + (after - before) * between);
            }
        };
        let stream = device.build_output_stream(config, fill, |_| {}, None).ok()?;
        stream.play().ok().map(|()| stream)
    }
}
