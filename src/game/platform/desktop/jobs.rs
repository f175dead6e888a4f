//! A thread for each job.

use crate::game::platform::{Crash, guarded};
use crate::judge::{DEFAULT_BUDGET, Effort, Progress};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

pub(in crate::game::platform) fn new_progress() -> Progress {
    Progress::default()
}

/// If there can be no thread, `job` is dropped.
pub(in crate::game::platform) fn spawn(job: impl FnOnce() + Send + 'static) {
    let _ = std::thread::Builder::new().spawn(job);
}

pub(in crate::game::platform) fn run<T>(
    progress: &Arc<Progress>,
    work: impl FnOnce(Effort<'_>) -> T,
) -> Result<T, Crash> {
    guarded(|| work(Effort::new(DEFAULT_BUDGET, progress)))
}

pub(in crate::game::platform) fn receive<T>(receiver: &Receiver<T>, patience: Duration) -> Result<T, RecvTimeoutError> {
    receiver.recv_timeout(patience)
}
