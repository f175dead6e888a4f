//! Work done off the main thread.

use super::prelude::*;
use crate::judge::{DEFAULT_BUDGET, Effort, Progress};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Makes a sleeping window draw a frame. It may be called from any thread.
#[derive(Resource, Clone)]
pub(super) struct Waker(Arc<dyn Fn() + Send + Sync>);

impl Waker {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(wake))
    }

    pub fn wake(&self) {
        self.0();
    }
}

impl Default for Waker {
    fn default() -> Self {
        Self::new(|| {})
    }
}

/// Work on a thread of its own. Dropping it cancels the work.
pub(super) struct Job<T> {
    result: Mutex<Receiver<T>>,
    progress: Arc<Progress>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(waker: &Waker, work: impl FnOnce(Effort<'_>) -> T + Send + 'static) -> Self {
        let ((sender, receiver), progress) = (mpsc::channel(), Arc::new(Progress::default()));
        let (shared, waker) = (progress.clone(), waker.clone());
        std::thread::spawn(move || {
            if sender.send(work(Effort::new(DEFAULT_BUDGET, &shared))).is_ok() {
                waker.wake();
            }
        });
        Self { result: Mutex::new(receiver), progress }
    }

    /// Takes the job's result out of `slot`, waiting for it at most `patience`.
    pub fn finish_within(slot: &mut Option<Self>, patience: Duration) -> Option<T> {
        let result = slot.as_mut()?.result.get_mut().ok()?.recv_timeout(patience).ok()?;
        *slot = None;
        Some(result)
    }

    /// Takes the job's result out of `slot`, if it is done.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        Self::finish_within(slot, Duration::ZERO)
    }

    /// How far it has got, from 0 to 1, if that is known.
    pub fn fraction(&self) -> Option<f32> {
        let (done, total) = self.progress.read();
        (total > 0).then(|| done as f32 / total as f32)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
