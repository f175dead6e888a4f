//! Work that no frame waits for.

use super::host;
use crate::game::prelude::*;
use crate::judge::{Effort, Progress};
use std::error::Error;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// Makes a sleeping window draw a frame. It may be called from any thread.
#[derive(Resource, Clone)]
pub(in crate::game) struct Waker(Arc<dyn Fn() + Send + Sync>);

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

/// Why work ended with no result: mostly a panic, in the game or in another program's predictor or emitter.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(in crate::game) struct Crash(pub(super) String);

impl Crash {
    fn fault(cause: &str) -> Self {
        Self(format!("it stopped on a fault in the program: {}", crate::text::shortened(cause, 300)))
    }
}

/// Does `work`, and turns a panic in it into an error.
pub(in crate::game) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Crash> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Crash::fault(text.unwrap_or("no cause was given"))
    })
}

/// Work on a thread of its own, or in a page between frames. Dropping it cancels the work.
pub(in crate::game) struct Job<T> {
    result: Mutex<Receiver<Result<T, Crash>>>,
    progress: Arc<Progress>,
}

impl<T: Send + 'static> Job<T> {
    /// For work that is one piece, such as one verdict.
    pub fn start(waker: &Waker, work: impl FnOnce(Effort<'_>) -> T + Send + 'static) -> Self {
        let mut work = Some(work);
        Self::in_steps(waker, move |effort| work.take().map(|work| work(effort)))
    }

    /// Calls `step` until it gives a result.
    pub fn in_steps(waker: &Waker, mut step: impl FnMut(Effort<'_>) -> Option<T> + Send + 'static) -> Self {
        let ((sender, receiver), progress) = (mpsc::channel(), Arc::new(host::jobs::new_progress()));
        let (shared, waker) = (progress.clone(), waker.clone());
        // If it cannot be started, the sender is dropped, and that is reported when the result is asked for.
        host::jobs::spawn(move || {
            let result = host::jobs::run(&shared, |effort| {
                std::iter::from_fn(|| (!effort.is_cancelled()).then(|| step(effort))).find_map(|result| result)
            });
            if result.transpose().is_some_and(|result| sender.send(result).is_ok()) {
                waker.wake();
            }
        });
        Self { result: Mutex::new(receiver), progress }
    }

    /// Takes the job's result out of `slot`, waiting for it at most `patience`.
    pub fn finish_within(slot: &mut Option<Self>, patience: Duration) -> Option<Result<T, Crash>> {
        let receiver = slot.as_mut()?.result.get_mut().unwrap_or_else(PoisonError::into_inner);
        let result = match host::jobs::receive(receiver, patience) {
            Ok(result) => result,
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => Err(Crash::fault("the system gave it no thread")),
        };
        *slot = None;
        Some(result)
    }

    /// Takes the job's result out of `slot`, if it is done.
    pub fn finish(slot: &mut Option<Self>) -> Option<Result<T, Crash>> {
        Self::finish_within(slot, Duration::ZERO)
    }

    /// How far it has got, from 0 to 1, if that is known.
    pub fn fraction(&self) -> Option<f32> {
        let (done, total) = self.progress.read();
        (total > 0).then(|| done as f32 / total as f32)
    }
}

/// Why a job that can fail gave nothing: its own error, or a [`Crash`].
pub(in crate::game) type JobError = Box<dyn Error + Send + Sync>;

impl<T: Send + 'static, E: Error + Send + Sync + 'static> Job<Result<T, E>> {
    /// As [`Job::finish`], with both kinds of error as one.
    pub fn outcome(slot: &mut Option<Self>) -> Option<Result<T, JobError>> {
        Self::finish(slot).map(|result| Ok(result??))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dropping_a_job_stops_its_work() {
        let (sender, news) = mpsc::channel();
        let job = Job::start(&Waker::default(), move |effort| {
            sender.send("begun").unwrap();
            while !effort.is_cancelled() {
                std::thread::yield_now();
            }
            sender.send("stopped").unwrap();
        });
        assert_eq!(news.recv(), Ok("begun"));
        drop(job);
        assert_eq!(news.recv(), Ok("stopped"));
    }

    #[test]
    fn a_job_that_panics_ends_with_the_cause_and_wakes_the_window() {
        let (sender, woken) = mpsc::channel();
        let mut steps = 0;
        let mut job = Some(Job::<()>::in_steps(&Waker::new(move || sender.send(()).unwrap()), move |_| {
            steps += 1;
            assert!(steps < 3, "at step {steps}");
            None
        }));
        woken.recv().unwrap();
        assert_eq!(Job::finish(&mut job), Some(Err(Crash::fault("at step 3"))));
        assert!(job.is_none());
    }
}
