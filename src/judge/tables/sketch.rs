//! A word drawn as a finite graph, in which the word itself is one endless path among others.

use super::Work;
use crate::automaton::Cell;
use crate::judge::blocks::{Blocks, Place};
use crate::word::{Cycle, Pattern, Symbol};

/// A vertex of the graph. It stands for every cell of the tape that plays the same part.
pub(super) struct Spot {
    pub cell: Cell,
    /// Where the next cell may be.
    pub next: Vec<u32>,
    /// Which growing term it is in, if any. The last spot of one leads first to the term's start, and second out of it.
    pub run: Option<usize>,
}

pub(in crate::judge) struct Sketch {
    spots: Vec<Spot>,
    /// The spot that each head is on.
    pub heads: Vec<u32>,
    /// How many growing terms a block has.
    pub runs: usize,
    pub is_periodic: bool,
}

/// ▷ and then `symbols`, each leading to the spot after it.
fn chain(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Spot> {
    let cells = [None].into_iter().chain(symbols.into_iter().map(Some));
    cells.zip(1..).map(|(cell, next)| Spot { cell, next: vec![next], run: None }).collect()
}

impl Sketch {
    /// The prefix, and the period as a ring.
    pub fn periodic(
        pattern: &Pattern,
        Cycle { prefix, period }: Cycle,
        heads: &[usize],
        work: &mut Work,
    ) -> Option<Self> {
        work.spend(prefix + period)?;
        let mut spots = chain(pattern.take(prefix + period));
        spots[prefix + period].next = vec![prefix as u32 + 1];
        let spot = |&head: &usize| if head <= prefix { head } else { prefix + 1 + (head - prefix - 1) % period } as u32;
        Some(Self { spots, heads: heads.iter().map(spot).collect(), runs: 0, is_periodic: true })
    }

    /// All before block 1, and then the block as a ring, with a loop for each growing term.
    pub fn growing(blocks: &Blocks<'_>, heads: &[usize], work: &mut Work) -> Option<Self> {
        let ring = blocks.start(1, 0) as usize;
        work.spend(ring + blocks.written_before(blocks.terms().len()))?;
        let written = blocks.terms().iter().flat_map(|term| term.symbols.iter().copied());
        let mut spots = chain(blocks.pattern.take(ring - 1).into_iter().chain(written));
        spots.last_mut()?.next = vec![ring as u32];
        let mut runs = 0;
        for (index, _) in blocks.terms().iter().enumerate().filter(|(_, term)| term.grows) {
            let (start, end) = (ring + blocks.written_before(index), ring + blocks.written_before(index + 1));
            spots[start..end].iter_mut().for_each(|spot| spot.run = Some(runs));
            spots[end - 1].next.insert(0, start as u32);
            runs += 1;
        }
        let spot = |&head: &usize| match blocks.locate(head) {
            Some(Place { block: 1.., term, offset }) => {
                (ring + blocks.written_before(term) + offset % blocks.terms()[term].symbols.len()) as u32
            }
            _ => head as u32,
        };
        Some(Self { spots, heads: heads.iter().map(spot).collect(), runs, is_periodic: false })
    }

    /// Any of the word's `symbols`, which are in order, after any other. For a word that is not ultimately periodic.
    pub fn free(tape: &[Symbol], symbols: &[Symbol], heads: &[usize]) -> Option<Self> {
        let mut spots = chain(symbols.iter().copied());
        spots.iter_mut().for_each(|spot| spot.next = (1..=symbols.len() as u32).collect());
        let spot = |&head: &usize| match head.checked_sub(1) {
            Some(index) => Some(symbols.binary_search(&tape[index]).ok()? as u32 + 1),
            None => Some(0),
        };
        Some(Self { spots, heads: heads.iter().map(spot).collect::<Option<_>>()?, runs: 0, is_periodic: false })
    }

    pub(super) fn spot(&self, number: u32) -> &Spot {
        &self.spots[number as usize]
    }
}
