//! A head on a growing word, for every m at once.

use super::{Failure, Limit, Poly, Sample, sure};
use crate::judge::blocks::Blocks;
use crate::word::Symbol;
use std::cmp::Ordering;

/// It is in one term of block `block` + `pace`·m, and on the same symbol of that term's string for all m.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    blocks: &'a Blocks<'a>,
    block: usize,
    pace: usize,
    term: usize,
    phase: usize,
    pub position: Poly,
    /// Where the next term begins.
    end: Poly,
}

impl<'a> Cursor<'a> {
    /// For a head that has gone from `earlier` to `now` in the sample, and goes on so.
    pub fn fit(sample: &Sample<'a>, earlier: usize, now: usize) -> Result<Self, Failure> {
        let blocks = sample.blocks;
        let (earlier, now) = (sure(blocks.locate(earlier))?, sure(blocks.locate(now))?);
        let (block, term, length) = (now.block, now.term, blocks.terms()[now.term].symbols.len());
        let pace = (block - earlier.block) * sample.scale;
        let drift = sure(now.offset.checked_sub(earlier.offset))? as i64 * sample.scale as i64;
        let [start, end] = [term, term + 1].map(|term| Poly::of(|m| blocks.start(block + pace * m, term)));
        let position = start + Poly::line(now.offset as i64, drift);
        // From block 1 on no term is empty.
        let fits = block > 0 && drift % length as i64 == 0 && position.compare(end) == Some(Ordering::Less);
        sure(fits.then_some(Self { blocks, block, pace, term, phase: now.offset % length, position, end }))
    }

    fn string(&self) -> &'a [Symbol] {
        &self.blocks.terms()[self.term].symbols
    }

    pub fn symbol(&self) -> Symbol {
        self.string()[self.phase]
    }

    /// Moves one cell on, and says whether that is into another term.
    pub fn step(&mut self) -> Result<bool, Failure> {
        self.position = self.position + 1;
        self.phase = (self.phase + 1) % self.string().len();
        let has_left = sure(self.position.compare(self.end))?.is_eq();
        if has_left {
            self.term = (self.term + 1) % self.blocks.terms().len();
            self.block += usize::from(self.term == 0);
            self.end = Poly::of(|m| self.blocks.start(self.block + self.pace * m, self.term + 1));
        }
        Ok(has_left)
    }

    /// The limit on a loop that has brought it here from `earlier` in the same term, if it sees the same there.
    pub fn limit_since(&self, earlier: Poly) -> Option<Limit> {
        let rate = (self.position - earlier).as_fixed()?;
        (rate % self.string().len() as i64 == 0).then_some(Limit { room: self.end - self.position - 1, rate })
    }
}
