//! Fading counts of what followed each context, in bounded memory.

/// Contexts held at once. A prime, so that the keys of a large alphabet spread over all of them.
const MOST_SLOTS: u64 = 251;
/// Followers held for a context. A new one takes the place of the rarest.
const FOLLOWERS: usize = 4;
/// Sightings of nothing that every context starts with, so that one real sighting proves little.
const DOUBT: f32 = 3.0;
/// A count below this is dropped, before it fades into the slow subnormal numbers.
const FAINTEST: f32 = 1e-4;

#[derive(Clone, Copy, Default)]
struct Slot {
    key: u32,
    followers: [u8; FOLLOWERS],
    counts: [f32; FOLLOWERS],
}

/// The counts for one kind of context, and the context that it is now in.
#[derive(Clone)]
pub(super) struct Tally {
    slots: Box<[Slot]>,
    current: usize,
    kept: f32,
}

impl Tally {
    /// For keys below `contexts`. Each visit to a context leaves the share `kept` of its counts.
    pub fn new(contexts: u64, kept: f32) -> Self {
        let empty = Slot { followers: std::array::from_fn(|at| at as u8), ..Slot::default() };
        Self { slots: vec![empty; contexts.clamp(1, MOST_SLOTS) as usize].into(), current: 0, kept }
    }

    /// Moves to the context `key`, forgetting any other that had its slot.
    pub fn enter(&mut self, key: u32) {
        self.current = (key % self.slots.len() as u32) as usize;
        let slot = &mut self.slots[self.current];
        if slot.key != key {
            (slot.key, slot.counts) = (key, [0.0; FOLLOWERS]);
        }
    }

    /// Notes that `follower` came in the current context.
    pub fn count(&mut self, follower: u8) {
        let Slot { followers, counts, .. } = &mut self.slots[self.current];
        *counts = counts.map(|count| if count < FAINTEST { 0.0 } else { count * self.kept });
        // A small follower starts in the place of its own number, which saves a search on small alphabets.
        let own = usize::from(follower) % FOLLOWERS;
        let held = if followers[own] == follower { Some(own) } else { followers.iter().position(|&f| f == follower) };
        let at = held.unwrap_or_else(|| {
            let rarest = (1..FOLLOWERS).fold(0, |rarest, at| if counts[at] < counts[rarest] { at } else { rarest });
            (followers[rarest], counts[rarest]) = (follower, 0.0);
            rarest
        });
        counts[at] += 1.0;
    }

    /// The followers of the current context, each with its share from 0 to 1. On an alphabet with
    /// fewer symbols than there are places, the first places hold them all.
    pub fn shares(&self) -> impl Iterator<Item = (u8, f32)> {
        let Slot { followers, counts, .. } = self.slots[self.current];
        let unit = 1.0 / (counts.iter().sum::<f32>() + DOUBT);
        (0..FOLLOWERS).map(move |at| (followers[at], counts[at] * unit))
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.slots)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn held(tally: &Tally) -> Vec<u8> {
        tally.shares().filter(|&(_, share)| share > 0.0).map(|(follower, _)| follower).collect()
    }

    #[test]
    fn a_new_follower_replaces_the_rarest_and_a_new_context_starts_empty() {
        let mut tally = Tally::new(u64::MAX, 1.0);
        for follower in [0, 0, 1, 2, 2, 3, 3, 99] {
            tally.count(follower);
        }
        assert_eq!(held(&tally), [0, 99, 2, 3]);
        tally.enter(MOST_SLOTS as u32);
        assert_eq!(held(&tally), [0u8; 0]);
    }
}
