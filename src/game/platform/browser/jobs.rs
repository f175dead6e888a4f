//! Jobs with no threads. The page starts each between two frames, and pauses it whenever its slice of time is over.
//!
//! A browser that cannot pause a job must wait for it. There the judge looks less far, and a long job is given up.

use super::page;
use crate::game::platform::Crash;
use crate::judge::{DEFAULT_BUDGET, Effort, Progress};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, TryRecvError};
use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;
use web_time::Instant;

const UNPAUSED_BUDGET: u64 = 500_000;
const UNPAUSED_SECONDS: u64 = 3;

/// A job that cannot be paused.
struct Unpaused {
    progress: Arc<Progress>,
    deadline: Instant,
}

thread_local! {
    static UNSTARTED: RefCell<VecDeque<Box<dyn FnOnce()>>> = RefCell::default();
    static UNPAUSED: RefCell<Option<Unpaused>> = RefCell::default();
}

pub(in crate::game::platform) fn new_progress() -> Progress {
    Progress::pausing_with(if page::can_pause() { pause_if_due } else { cancel_if_late })
}

fn pause_if_due() {
    if page::is_slice_over() {
        page::pause();
    }
}

fn cancel_if_late() {
    UNPAUSED.with_borrow(|job| {
        if let Some(job) = job.as_ref().filter(|job| Instant::now() > job.deadline) {
            job.progress.cancel();
        }
    });
}

pub(in crate::game::platform) fn spawn(job: impl FnOnce() + 'static) {
    UNSTARTED.with_borrow_mut(|jobs| jobs.push_back(Box::new(job)));
    page::add_job();
}

/// Called by the page, once for each job.
#[wasm_bindgen]
pub fn run_next_job() {
    if let Some(job) = UNSTARTED.with_borrow_mut(VecDeque::pop_front) {
        job();
    }
}

pub(in crate::game::platform) fn run<T>(
    progress: &Arc<Progress>,
    work: impl FnOnce(Effort<'_>) -> T,
) -> Result<T, Crash> {
    if page::can_pause() {
        return Ok(work(Effort::new(DEFAULT_BUDGET, progress)));
    }
    let deadline = Instant::now() + Duration::from_secs(UNPAUSED_SECONDS);
    UNPAUSED.set(Some(Unpaused { progress: progress.clone(), deadline }));
    let result = work(Effort::new(UNPAUSED_BUDGET, progress));
    UNPAUSED.set(None);
    // What cancelled work gives is only part of an answer.
    if progress.is_cancelled() {
        return Err(Crash(format!(
            "it needs more than {UNPAUSED_SECONDS} seconds, and this browser cannot work in the background: \
             try something smaller, a newer browser or the desktop game"
        )));
    }
    Ok(result)
}

/// A job runs only between frames, so waiting for it in one would not help.
pub(in crate::game::platform) fn receive<T>(
    receiver: &Receiver<T>,
    _patience: Duration,
) -> Result<T, RecvTimeoutError> {
    receiver.try_recv().map_err(|error| match error {
        TryRecvError::Empty => RecvTimeoutError::Timeout,
        TryRecvError::Disconnected => RecvTimeoutError::Disconnected,
    })
}
