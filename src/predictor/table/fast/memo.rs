//! The strides that have been worked out. Each thread keeps those of the last table that it ran.

use super::stride::WIDEST;
use crate::predictor::table::machine::Machine;
use std::any::Any;
use std::cell::RefCell;
use std::sync::{Arc, Weak};

/// Slots for each stride that is kept, so that a look-up seldom has to try a second.
const SPREAD: usize = 4;
const FEWEST_SLOTS: usize = 1 << 7;
/// About a megabyte and a half for two heads.
const MOST_SLOTS: usize = 1 << 15;
/// Working a stride out costs about as much as this many look-ups.
const PLANNING_COST: u64 = 64;

/// All that a stride depends on.
pub(super) trait View: Copy + Eq + 'static {
    fn words(&self) -> impl Iterator<Item = u64>;
}

pub(super) struct Memo<V, S> {
    /// Open addressing, with a power of two of slots.
    slots: Vec<Option<(V, S)>>,
    kept: usize,
    /// The cells in a window. It is narrowed when a tape shows too many different ones.
    pub width: usize,
    /// Look-ups since it was last emptied.
    pub uses: u64,
}

thread_local! {
    static LAST: RefCell<Option<(Weak<Machine>, Box<dyn Any>)>> = const { RefCell::new(None) };
}

impl<V: View, S: Copy + 'static> Memo<V, S> {
    /// Lends `work` this thread's memo for `machine`.
    pub fn lend(machine: &Arc<Machine>, work: impl FnOnce(&mut Self)) {
        // A thread that is shutting down has none, and goes by single steps.
        let _ = LAST.try_with(|last| {
            let mut last = last.borrow_mut();
            last.take_if(|(owner, _)| owner.as_ptr() != Arc::as_ptr(machine));
            let fresh = || Self { slots: vec![None; FEWEST_SLOTS], kept: 0, width: WIDEST, uses: 0 };
            let (_, memo) = last.get_or_insert_with(|| (Arc::downgrade(machine), Box::new(fresh())));
            memo.downcast_mut().map(work);
        });
    }

    /// The slot that holds `view`, or else the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, view: &V) -> usize {
        let odd = |index: u64| (0x9e37_79b9_7f4a_7c15u64.rotate_left(11 * index as u32)) | 1;
        let mixed =
            view.words().zip(0..).fold(0u64, |sum, (word, index)| sum.wrapping_add(word.wrapping_mul(odd(index))));
        let mut slot = (mixed >> (self.slots.len() as u64 - 1).leading_zeros()) as usize;
        while self.slots[slot].as_ref().is_some_and(|(kept, _)| kept != view) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    pub fn get(&self, view: &V) -> Option<&S> {
        self.slots[self.slot(view)].as_ref().map(|(_, stride)| stride)
    }

    /// Keeps a stride. If it is full it starts afresh instead, with narrower windows unless it has paid its way.
    #[cold]
    pub fn keep(&mut self, view: V, stride: S) {
        if self.kept * SPREAD == MOST_SLOTS {
            if self.uses < PLANNING_COST * self.kept as u64 && self.width > 2 {
                self.width -= 1;
            }
            (self.slots, self.kept, self.uses) = (vec![None; FEWEST_SLOTS], 0, 0);
            return;
        }
        let mut entries = Vec::new();
        if self.kept * SPREAD == self.slots.len() {
            let larger = vec![None; 2 * self.slots.len()];
            entries = std::mem::replace(&mut self.slots, larger);
        }
        for (view, stride) in entries.into_iter().flatten().chain([(view, stride)]) {
            let slot = self.slot(&view);
            self.slots[slot] = Some((view, stride));
        }
        self.kept += 1;
    }
}
