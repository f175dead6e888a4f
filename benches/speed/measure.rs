//! Time and memory. Where Linux tells the processor time, that is used, since other work on the
//! machine hardly changes it; elsewhere it is the clock's.

use std::fs::read_to_string;
use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

fn thread_seconds() -> Option<f64> {
    // The count is brought up to date when the thread sleeps.
    std::thread::sleep(Duration::from_micros(10));
    Some(read_to_string("/proc/thread-self/schedstat").ok()?.split(' ').next()?.parse::<f64>().ok()? / 1e9)
}

/// To a hundredth of a second.
fn children_seconds() -> Option<f64> {
    let stat = read_to_string("/proc/self/stat").ok()?;
    let ticks = stat.rsplit_once(") ")?.1.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<f64>().ok());
    Some(ticks.sum::<Option<f64>>()? / 100.0)
}

/// The least time, in seconds, of `tries` runs of `work` on this thread, and what it gave.
pub fn best_of<T>(tries: usize, mut work: impl FnMut() -> T) -> (f64, T) {
    let once = |_| {
        let (before, clock) = (thread_seconds(), Instant::now());
        let result = black_box(work());
        let on_the_clock = clock.elapsed().as_secs_f64();
        (thread_seconds().zip(before).map_or(on_the_clock, |(after, before)| after - before), result)
    };
    (0..tries).map(once).min_by(|one, other| one.0.total_cmp(&other.0)).expect("there is at least one try")
}

pub struct Finished {
    pub clock_seconds: f64,
    /// Summed over its threads.
    pub processor_seconds: f64,
    pub peak_bytes: Option<f64>,
    pub json: serde_json::Value,
}

/// Runs the built `secondguess` with `--json`.
pub fn command(arguments: &[&str]) -> Finished {
    let (before, clock) = (children_seconds(), Instant::now());
    let mut command = Command::new(env!("CARGO_BIN_EXE_secondguess"));
    let mut child = command.args(arguments).arg("--json").stdout(Stdio::piped()).spawn().expect("it starts");
    let mut peak_bytes = None;
    while child.try_wait().expect("it can be waited for").is_none() {
        let status = read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
        peak_bytes = kilobytes.map(|kilobytes: f64| kilobytes * 1024.0).or(peak_bytes);
        std::thread::sleep(Duration::from_micros(500));
    }
    let clock_seconds = clock.elapsed().as_secs_f64();
    let output = child.wait_with_output().expect("it has finished");
    assert!(output.status.success(), "{arguments:?} failed");
    let processor_seconds = children_seconds().zip(before).map_or(clock_seconds, |(after, before)| after - before);
    let json = serde_json::from_slice(&output.stdout).expect("it prints JSON");
    Finished { clock_seconds, processor_seconds, peak_bytes, json }
}
