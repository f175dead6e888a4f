//! Where each term of each block of a growing word lies on the tape.

use crate::word::{Pattern, Term};

/// A cell that is past the prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub block: usize,
    pub term: usize,
    pub offset: usize,
}

pub(super) struct Blocks<'a> {
    pub pattern: &'a Pattern,
    /// The symbols in the terms before each term, and last in the whole block.
    before: Vec<Written>,
}

/// Block n has `fixed` + n·`growing` symbols.
#[derive(Clone, Copy, Default)]
struct Written {
    fixed: i64,
    growing: i64,
}

impl<'a> Blocks<'a> {
    /// For a pattern with a growing term.
    pub fn of(pattern: &'a Pattern) -> Self {
        let mut before = vec![Written::default()];
        for (index, Term { symbols, grows }) in pattern.block.iter().enumerate() {
            let mut sum = before[index];
            *(if *grows { &mut sum.growing } else { &mut sum.fixed }) += symbols.len() as i64;
            before.push(sum);
        }
        Self { pattern, before }
    }

    pub fn terms(&self) -> &'a [Term] {
        &self.pattern.block
    }

    /// The position at which `term` of `block` begins. One past the last term is the next block's first.
    pub fn start(&self, block: usize, term: usize) -> i64 {
        let (n, whole, part) = (block as i64, self.before[self.terms().len()], self.before[term]);
        let earlier = n * whole.fixed + n * (n - 1) / 2 * whole.growing;
        1 + self.pattern.prefix.len() as i64 + earlier + part.fixed + n * part.growing
    }

    /// How many symbols are written before `term`, in the block for n = 1.
    pub fn written_before(&self, term: usize) -> usize {
        (self.before[term].fixed + self.before[term].growing) as usize
    }

    /// `None` for ▷ and the prefix.
    pub fn locate(&self, position: usize) -> Option<Place> {
        let position = position as i64;
        if position < self.start(0, 0) {
            return None;
        }
        let block = last_with(2 * position.isqrt() as usize + 2, |block| self.start(block, 0) <= position);
        let term = last_with(self.terms().len(), |term| self.start(block, term) <= position);
        Some(Place { block, term, offset: (position - self.start(block, term)) as usize })
    }
}

/// The last number below `end` that `holds`, which is true of 0 and once false stays so.
fn last_with(mut end: usize, holds: impl Fn(usize) -> bool) -> usize {
    let mut last = 0;
    while end - last > 1 {
        let middle = last.midpoint(end);
        if holds(middle) { last = middle } else { end = middle }
    }
    last
}
