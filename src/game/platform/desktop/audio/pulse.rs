//! Sound on Linux, through PulseAudio or PipeWire.

use super::Mix;
use crate::game::platform::SAMPLE_RATE;
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{self, ChannelMap, SampleFormat, SampleSpec};
use pulseaudio::{AsPlaybackSource, Client, PlaybackStream};

/// Bytes that the server holds ahead: 50 ms.
const AHEAD: u32 = SAMPLE_RATE / 20 * 4;

#[derive(Default)]
pub(super) struct Device(Option<Client>);

/// The crate does not look for the server's cookie under `XDG_CONFIG_HOME`, and a server hangs up on a client that sends
/// none. With a blank one it can still know its own user by the socket.
fn connect() -> Option<Client> {
    let configured = directories::BaseDirs::new().map(|folders| folders.config_dir().join("pulse/cookie"));
    let cookie = pulseaudio::cookie_path_from_env().or(configured).and_then(|path| std::fs::read(path).ok());
    let socket = std::os::unix::net::UnixStream::connect(pulseaudio::socket_path_from_env()?).ok()?;
    Client::new_unix(c"Second Guess", socket, Some(cookie.unwrap_or(vec![0; 256]))).ok()
}

impl Device {
    /// Plays `mix` until what this gives is dropped.
    pub fn play(&mut self, mix: Mix) -> Option<PlaybackStream> {
        let client = self.0.take().or_else(connect)?;
        let unset = u32::MAX;
        let terms = protocol::PlaybackStreamParams {
            sample_spec: SampleSpec { format: SampleFormat::Float32Le, channels: 1, sample_rate: SAMPLE_RATE },
            channel_map: ChannelMap::mono(),
            sink_name: Some(protocol::DEFAULT_SINK.to_owned()),
            buffer_attr: BufferAttr {
                max_length: unset,
                target_length: AHEAD,
                pre_buffering: unset,
                minimum_request_length: unset,
                fragment_size: unset,
            },
            flags: StreamFlags { adjust_latency: true, ..StreamFlags::default() },
            ..Default::default()
        };
        let fill = move |bytes: &mut [u8]| {
            let (samples, _) = bytes.as_chunks_mut::<4>();
            samples.iter_mut().zip(mix.drain()).for_each(|(bytes, sample)| *bytes = sample.to_le_bytes());
            4 * samples.len()
        };
        let stream = bevy::tasks::block_on(client.create_playback_stream(terms, fill.as_playback_source())).ok()?;
        // A client that fails is dropped, so a server that has restarted is found again.
        self.0 = Some(client);
        Some(stream)
    }
}
