//! How long a piece of work may take, how far it has got, and how to stop it.

use crate::limits;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// How many symbols the judge runs ahead unless told otherwise.
pub const DEFAULT_BUDGET: u64 = 100_000_000;

/// Shared between a long piece of work and whoever waits for it.
#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicU64,
    total: AtomicU64,
    cancelled: AtomicBool,
    /// Called whenever the work asks whether it is cancelled, for a caller with no second thread to take a turn in.
    pause: Option<fn()>,
}

impl Progress {
    #[cfg(all(feature = "game", target_family = "wasm"))]
    pub(crate) fn pausing_with(pause: fn()) -> Self {
        Self { pause: Some(pause), ..Self::default() }
    }

    /// Asks the work to stop soon. It may be called from any thread.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// Units done, and units in all. The total is 0 while it is not known.
    pub fn read(&self) -> (u64, u64) {
        (self.done.load(Relaxed), self.total.load(Relaxed))
    }
}

/// How far the judge may run ahead, and where a long piece of work reports its [`Progress`].
#[derive(Clone, Copy, Debug)]
pub struct Effort<'a> {
    /// Symbols that the judge may run ahead, for each verdict.
    pub(crate) budget: usize,
    /// Whether the verdict is all that is wanted, and not the earliest proof of it.
    pub(crate) is_hasty: bool,
    progress: &'a Progress,
    reports: bool,
}

/// The [usual budget](DEFAULT_BUDGET), with nobody watching.
impl Default for Effort<'_> {
    fn default() -> Self {
        static UNWATCHED: Progress = Progress {
            done: AtomicU64::new(0),
            total: AtomicU64::new(0),
            cancelled: AtomicBool::new(false),
            pause: None,
        };
        Self::new(DEFAULT_BUDGET, &UNWATCHED).for_part()
    }
}

impl<'a> Effort<'a> {
    /// `budget` is how many symbols the judge may run ahead for each verdict.
    pub fn new(budget: u64, progress: &'a Progress) -> Self {
        Self { budget: budget.min(limits::TAPE as u64) as usize, is_hasty: false, progress, reports: true }
    }

    pub(crate) fn with_budget(self, budget: usize) -> Self {
        Self { budget, ..self }
    }

    pub(crate) fn in_haste(self) -> Self {
        Self { is_hasty: true, ..self }
    }

    /// For one of many parts of a job: it can be cancelled, but leaves the counting to the whole.
    pub(crate) fn for_part(self) -> Self {
        Self { reports: false, ..self }
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        if let Some(pause) = self.progress.pause {
            pause();
        }
        self.progress.is_cancelled()
    }

    pub(crate) fn begin(&self, total: u64) {
        if self.reports {
            self.progress.done.store(0, Relaxed);
            self.progress.total.store(total, Relaxed);
        }
    }

    pub(crate) fn count(&self, units: u64) {
        if self.reports {
            self.progress.done.fetch_add(units, Relaxed);
        }
    }
}
