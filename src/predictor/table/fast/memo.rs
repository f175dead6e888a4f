//! The strides that have been worked out. Each thread keeps those of the last table that it ran.

use crate::predictor::table::machine::Machine;
use std::any::Any;
use std::cell::RefCell;
use std::sync::{Arc, Weak};

/// The most strides that are kept: about a quarter of a megabyte of them for two heads.
const MOST: usize = 1 << 12;
/// Slots for each stride, so that a look-up seldom has to try a second.
const SPREAD: usize = 8;
const FEWEST_SLOTS: usize = 1 << 8;
const EMPTY: u16 = u16::MAX;
/// Working a stride out costs about as much as this many look-ups.
const PLANNING_COST: u64 = 64;

/// All that a stride depends on, as a few words.
pub(super) trait View: Copy + 'static {
    const WORDS: usize;

    fn word(&self, index: usize) -> u64;

    /// With one branch, where `==` would take several.
    #[inline(always)]
    fn is(&self, other: &Self) -> bool {
        (0..Self::WORDS).fold(0, |differences, index| differences | (self.word(index) ^ other.word(index))) == 0
    }
}

struct Entry<V, S> {
    view: V,
    stride: S,
    /// The entry that came after it last time. It is tried first, so on a regular tape the processor can start on a
    /// stride before it has finished looking at the last.
    next: u16,
}

pub(super) struct Memo<V, S> {
    entries: Vec<Entry<V, S>>,
    /// Their numbers, by open addressing. There is a power of two of slots.
    slots: Vec<u16>,
    /// How often the windows have had to narrow, because a tape showed too many different ones.
    pub narrowings: usize,
    /// Look-ups since it was last emptied.
    uses: u64,
}

/// Look-ups in a memo, one after another.
pub(super) struct Reader<'a, V, S> {
    entries: &'a mut [Entry<V, S>],
    slots: &'a [u16],
    last: usize,
    uses: u64,
    total_uses: &'a mut u64,
}

/// A memo, and the machine that it is for.
type Kept = (Weak<Machine>, Box<dyn Any>);

thread_local! {
    static LAST: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

#[cfg(test)]
thread_local! {
    /// Lets a test start where only a long and varied run would lead.
    pub(super) static FIRST_NARROWINGS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

impl<V: View, S: Copy + 'static> Memo<V, S> {
    /// Lends `work` this thread's memo for `machine`.
    pub fn lend(machine: &Arc<Machine>, work: impl FnOnce(&mut Self)) {
        // A thread that is shutting down has none, and goes by single steps.
        let _ = LAST.try_with(|last| {
            let mut last = last.borrow_mut();
            last.take_if(|(owner, _)| owner.as_ptr() != Arc::as_ptr(machine));
            #[cfg(test)]
            let narrowings = FIRST_NARROWINGS.get();
            #[cfg(not(test))]
            let narrowings = 0;
            let fresh = || Self { entries: Vec::new(), slots: vec![EMPTY; FEWEST_SLOTS], narrowings, uses: 0 };
            let (_, memo) = last.get_or_insert_with(|| (Arc::downgrade(machine), Box::new(fresh())));
            memo.downcast_mut().map(work);
        });
    }

    /// How many it holds.
    pub fn strides(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn reader(&mut self) -> Reader<'_, V, S> {
        let last = self.entries.len().saturating_sub(1);
        Reader { entries: &mut self.entries, slots: &self.slots, last, uses: 0, total_uses: &mut self.uses }
    }

    /// Keeps a stride. If it is full it starts afresh instead, with narrower windows unless it has paid its way.
    #[cold]
    pub fn keep(&mut self, view: V, stride: S) {
        if self.entries.len() == MOST {
            self.narrowings += usize::from(self.uses < PLANNING_COST * MOST as u64);
            (self.slots, self.uses) = (vec![EMPTY; FEWEST_SLOTS], 0);
            return self.entries.clear();
        }
        let mut first_new = self.entries.len();
        if self.entries.len() * SPREAD == self.slots.len() {
            (self.slots, first_new) = (vec![EMPTY; 2 * self.slots.len()], 0);
        }
        self.entries.push(Entry { view, stride, next: 0 });
        for number in first_new..self.entries.len() {
            let slot = slot(&self.slots, &self.entries, &self.entries[number].view);
            self.slots[slot] = number as u16;
        }
    }
}

/// The slot that has the number of `view`, or else the empty one where that belongs.
#[inline(always)]
fn slot<V: View, S>(slots: &[u16], entries: &[Entry<V, S>], view: &V) -> usize {
    let odd = |index: usize| 0x9e37_79b9_7f4a_7c15u64.rotate_left(11 * index as u32) | 1;
    let mixed = (0..V::WORDS).fold(0u64, |sum, index| sum.wrapping_add(view.word(index).wrapping_mul(odd(index))));
    let mut slot = (mixed >> (slots.len() as u64 - 1).leading_zeros()) as usize;
    while entries.get(usize::from(slots[slot])).is_some_and(|entry| !entry.view.is(view)) {
        slot = (slot + 1) & (slots.len() - 1);
    }
    slot
}

impl<V: View, S> Reader<'_, V, S> {
    #[inline(always)]
    pub fn get(&mut self, view: &V) -> Option<&S> {
        self.uses += 1;
        let mut number = usize::from(self.entries.get(self.last)?.next);
        if !self.entries[number].view.is(view) {
            number = self.slots[slot(self.slots, self.entries, view)].into();
            self.entries.get(number)?;
            self.entries[self.last].next = number as u16;
        }
        self.last = number;
        Some(&self.entries[number].stride)
    }
}

impl<V, S> Drop for Reader<'_, V, S> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.total_uses += self.uses;
    }
}
