//! Properly multilinear words.
//!
//! Three places that lie a block apart are read side by side. The first two part where the first one's run ends, and
//! the last two part later by just what that run gains in a block.

use super::Steps;
use crate::word::{Formula, Pattern, Symbol, Term};
use std::collections::VecDeque;
use std::sync::Arc;

/// The most by which a block may be longer than the one before.
const MOST_GROWTH: usize = 48;
/// About the longest first block.
const LONGEST_BLOCK: usize = 128;

/// A stretch of one block, and what the next block adds at its end.
struct Segment<'a> {
    symbols: &'a [Symbol],
    gain: &'a [Symbol],
}

/// `root`^n and then `rest`.
struct Run {
    root: Vec<Symbol>,
    rest: Vec<Symbol>,
}

/// The same place in three blocks in a row.
struct Readers<'a> {
    tape: &'a [Symbol],
    places: [usize; 3],
    growth: usize,
}

/// The word that fits `tape` and whose blocks grow the least.
pub(super) fn find(tape: &[Symbol]) -> Option<Formula> {
    let mut steps = Steps(64 * tape.len() as u64 + 4_000_000);
    for growth in 1..=MOST_GROWTH {
        for first in [8, 4, 2].map(|part| tape.len() / part) {
            let longest = (2 * growth as u64 * first as u64).isqrt() as usize + LONGEST_BLOCK;
            for length in 1..=longest.min(((tape.len() - first) / 3).saturating_sub(growth)) {
                steps.spend(1)?;
                let readers = Readers { tape, places: [first, first + length, first + 2 * length + growth], growth };
                if let Some((start, block)) = readers.block(&mut steps) {
                    steps.spend(start)?;
                    let formula = Formula::Pattern(Arc::new(pattern(tape, start, &block)));
                    if formula.fits(tape) {
                        return Some(formula);
                    }
                }
            }
        }
    }
    None
}

impl<'a> Readers<'a> {
    /// Where the next whole segment starts, and a block's worth of segments from there.
    fn block(mut self, steps: &mut Steps) -> Option<(usize, Vec<Segment<'a>>)> {
        self.segment(steps)?;
        let ([start, end, _], mut block, mut gained) = (self.places, Vec::new(), 0);
        while self.places[0] < end && gained < self.growth {
            let segment = self.segment(steps)?;
            gained += segment.gain.len();
            block.push(segment);
        }
        (self.places[0] == end && gained == self.growth).then_some((start, block))
    }

    fn segment(&mut self, steps: &mut Steps) -> Option<Segment<'a>> {
        let [old, mid, new] = self.places;
        let short = self.agreement(old, mid, mid - old, steps).filter(|&short| short > 0)?;
        let long = self.agreement(mid, new, short + self.growth, steps).filter(|&long| long > short)?;
        self.places = [old + short, mid + long, new + 2 * long - short];
        Some(Segment { symbols: &self.tape[old..old + short], gain: &self.tape[mid + short..mid + long] })
    }

    /// How far the tape reads the same from two places, if they are seen to part after at most `most` symbols.
    fn agreement(&self, one: usize, other: usize, most: usize, steps: &mut Steps) -> Option<usize> {
        let mut pairs = self.tape.get(one..)?.iter().zip(self.tape.get(other..)?).take(most + 1);
        let parting = pairs.position(|(one, other)| one != other);
        steps.spend(parting.unwrap_or(most))?;
        parting
    }
}

/// The word that goes on from `start` with `block`, its blocks begun as early as `tape` allows.
fn pattern(tape: &[Symbol], start: usize, block: &[Segment<'_>]) -> Pattern {
    // What comes before a segment's repetition joins the run before it.
    let lead = |segment: &Segment<'_>| {
        segment.symbols.len() - shared_ending(segment.symbols, segment.gain.iter().rev().cycle())
    };
    let run = |(segment, next): (&Segment<'_>, &Segment<'_>)| {
        let (repeated, mut root) = (&segment.symbols[lead(segment)..], segment.gain.to_vec());
        root.rotate_right(repeated.len() % segment.gain.len());
        Run { root, rest: [repeated, &next.symbols[..lead(next)]].concat() }
    };
    let mut runs: VecDeque<Run> = block.iter().zip(block.iter().cycle().skip(1)).map(run).collect();
    let mut prefix = &tape[..start + block.first().map_or(0, lead)];
    // The last run, one root shorter, may also be what the prefix ends with.
    while let Some(last) = runs.back_mut()
        && let Some(shorter) = last.rest.strip_prefix(&last.root[..]).and_then(|rest| prefix.strip_suffix(rest))
    {
        prefix = shorter;
        last.rest.drain(..last.root.len());
        runs.rotate_right(1);
    }
    // Whatever ends both the prefix and the block can open the block instead.
    let mut opening = Vec::new();
    if let Some(last) = runs.back_mut() {
        opening = last.rest.split_off(last.rest.len() - shared_ending(prefix, last.rest.iter().rev()));
    }
    let prefix = prefix[..prefix.len() - opening.len()].to_vec();
    let terms = runs
        .into_iter()
        .flat_map(|run| [Term { symbols: run.root, grows: true }, Term { symbols: run.rest, grows: false }]);
    let terms = [Term { symbols: opening, grows: false }].into_iter().chain(terms);
    Pattern { prefix, block: terms.filter(|term| !term.symbols.is_empty()).collect() }
}

fn shared_ending<'a>(symbols: &[Symbol], backwards: impl Iterator<Item = &'a Symbol>) -> usize {
    symbols.iter().rev().zip(backwards).take_while(|(own, other)| own == other).count()
}
