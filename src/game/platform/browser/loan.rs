//! With no other thread to lend a value to, the frame does a slice of the work itself.

use crate::game::platform::Crash;
use std::time::Duration;
use web_time::Instant;

const SLICE: Duration = Duration::from_millis(25);

pub(in crate::game) struct Loan<T>(T);

impl<T> Loan<T> {
    /// Calls `step` on `value` until it says that there is no more to do, or the slice is over.
    pub fn start(mut value: T, step: fn(&mut T) -> bool) -> Self {
        let start = Instant::now();
        while step(&mut value) && start.elapsed() < SLICE {}
        Self(value)
    }

    pub fn recall(self) -> Option<(T, Option<Crash>)> {
        Some((self.0, None))
    }
}
