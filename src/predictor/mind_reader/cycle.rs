//! Notices a tape that repeats itself for longer than chance, or a person, would.

use crate::word::Symbol;

/// The longest period that is noticed.
const PERIODS: usize = 128;
/// A repeat counts once the odds against it, on a random tape, pass this.
const COINCIDENCE: usize = 1 << 18;

/// The last `length` symbols each equal the one `period` places before.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    pub period: usize,
    pub length: u16,
    /// The symbol that would carry it on.
    pub next: Symbol,
}

impl Cycle {
    /// How much of the odds it claims: always more than half.
    pub fn trust(self) -> f32 {
        f32::from(self.length) / (f32::from(self.length) + 2.0)
    }

    pub fn overrule(self, odds: &mut [f32]) {
        let trust = self.trust();
        for (at, odds) in odds.iter_mut().enumerate() {
            *odds = *odds * (1.0 - trust) + if at == self.next.index() { trust } else { 0.0 };
        }
    }
}

#[derive(Clone)]
pub(super) struct Cycles {
    /// The length of the repeat for each period, the longest period first, as its symbols lie on the tape.
    lengths: [u16; PERIODS],
    convincing: u16,
    found: Option<Cycle>,
}

impl Cycles {
    pub fn new(symbols: usize) -> Self {
        Self { lengths: [0; PERIODS], convincing: COINCIDENCE.ilog(symbols.max(2)) as u16 + 1, found: None }
    }

    /// The longest repeat that is convincing and has gone round twice more, with its shortest period.
    pub fn found(&self) -> Option<Cycle> {
        self.found
    }

    /// Takes in the last symbol of `seen`.
    pub fn read(&mut self, seen: &[Symbol]) {
        let Some((&last, before)) = seen.split_last() else { return };
        let window = &before[before.len().saturating_sub(PERIODS)..];
        let mut longest = 0;
        for (length, &earlier) in self.lengths[PERIODS - window.len()..].iter_mut().zip(window) {
            *length = length.saturating_add(1) * u16::from(earlier == last);
            longest = longest.max(*length);
        }
        self.found = if longest < self.convincing { None } else { self.longest_loop(seen) };
    }

    /// A repeat shorter than two periods is no loop: it would take a long run to end as the last one did.
    fn longest_loop(&self, seen: &[Symbol]) -> Option<Cycle> {
        let loops = |(&length, period): (&u16, u16)| if length >= 2 * period { length } else { 0 };
        let lengths = self.lengths.iter().zip((1..PERIODS as u16 + 1).rev()).map(loops);
        let length = lengths.fold(0, u16::max);
        if length < self.convincing {
            return None;
        }
        let period = 1 + self.lengths.iter().rev().position(|&own| own == length)?;
        Some(Cycle { period, length, next: seen[seen.len() - period] })
    }
}
