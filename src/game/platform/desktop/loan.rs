//! Lending a value to another thread for as long as the main one can spare it.

use crate::game::platform::{Crash, guarded};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

struct Shared<T> {
    value: Mutex<Option<(T, Option<Crash>)>>,
    is_recalled: AtomicBool,
}

/// A value that is being worked on elsewhere. It always comes back, whatever happens to the work.
pub(in crate::game) struct Loan<T>(Arc<Shared<T>>);

impl<T: Send + 'static> Loan<T> {
    /// Calls `step` on `value` until it says that there is no more to do, or the value is recalled.
    pub fn start(value: T, step: fn(&mut T) -> bool) -> Self {
        let shared = Arc::new(Shared { value: Mutex::new(Some((value, None))), is_recalled: AtomicBool::new(false) });
        let lent = shared.clone();
        // If there can be no thread just now, the value comes back as it was.
        let _ = std::thread::Builder::new().spawn(move || {
            if let Some((value, crash)) = &mut *lent.value.lock().unwrap_or_else(PoisonError::into_inner) {
                *crash = guarded(|| {
                    std::iter::repeat_with(|| step(value) && !lent.is_recalled.load(Relaxed)).find(|&goes_on| !goes_on)
                })
                .err();
            }
        });
        Self(shared)
    }

    /// Waits for the step in hand, if one has begun. Gives the value, and the panic that stopped the work if one did.
    pub fn recall(self) -> Option<(T, Option<Crash>)> {
        self.0.is_recalled.store(true, Relaxed);
        self.0.value.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl<T> Drop for Loan<T> {
    fn drop(&mut self) {
        self.0.is_recalled.store(true, Relaxed);
    }
}
