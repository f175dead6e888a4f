//! Normal forms: what a word is, whatever disguise it is written in (B.1).

use super::{Pattern, Symbol};
use std::collections::HashMap;

/// The two kinds of multilinear word.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Periodic(Cycle),
    /// Properly multilinear.
    Growing(Growth),
}

/// The lengths of an ultimately periodic word's shortest prefix and period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cycle {
    pub prefix: usize,
    pub period: usize,
}

/// A properly multilinear word cut into the segments of Theorem 7: each follows a pattern
/// p·s·s·s… as far as the word does, so the symbol after a segment always breaks its pattern.
#[derive(Clone, Debug)]
pub(crate) struct Growth {
    /// Symbols before the first segment.
    start: u128,
    /// The first block. A word may also be cut into shorter blocks than this.
    block: Vec<Segment>,
}

/// One segment of a [`Growth`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// Equal for two segments just when they follow the same pattern p·s·s·s….
    pub pattern: usize,
    /// The length of the shortest p.
    pub lead: u128,
    /// The length of the shortest s.
    pub period: u128,
    pub length: u128,
    /// How much longer the segment is one block later.
    pub growth: u128,
}

/// `head`·`root`^(`slope`·n + `base`), with a primitive root.
struct Run {
    head: Vec<Symbol>,
    root: Vec<Symbol>,
    slope: u128,
    base: u128,
}

impl Run {
    fn length(&self) -> u128 {
        self.head.len() as u128 + self.root.len() as u128 * self.base
    }

    fn growth(&self) -> u128 {
        self.root.len() as u128 * self.slope
    }

    fn endless(&self) -> impl Iterator<Item = &Symbol> {
        self.head.iter().chain(self.root.iter().cycle())
    }

    /// How far this run's repetition reaches into `next`, or `None` if it never breaks there.
    fn overhang(&self, next: &Run) -> Option<usize> {
        // Two repetitions that agree for the sum of their periods agree for ever (Fine and Wilf).
        let enough = next.head.len() + next.root.len() + self.root.len();
        self.root.iter().cycle().zip(next.endless()).take(enough).position(|(own, other)| own != other)
    }

    /// Takes in a `next` that never breaks this run: then root^k·head = head·root'^k.
    fn absorb(&mut self, next: Run) {
        self.head.extend(next.head);
        self.root = next.root;
        self.slope += next.slope;
        self.base += next.base;
    }
}

impl Shape {
    pub fn of(pattern: &Pattern) -> Self {
        if let Some(period) = pattern.written_period() {
            let period = &period[..root_length(period)];
            return Self::Periodic(Cycle::shortest(&pattern.prefix, period));
        }
        let (mut start, mut runs) = runs(pattern);
        if let [first, .., last] = runs.as_slice()
            && last.overhang(first).is_none()
        {
            // The last run goes on into the next block: start the blocks one run later.
            let mut first = runs.remove(0);
            start += first.length();
            first.base += first.slope;
            if let Some(last) = runs.last_mut() {
                last.absorb(first);
            }
        }
        let overhangs: Option<Vec<usize>> =
            runs.iter().zip(runs.iter().cycle().skip(1)).map(|(run, next)| run.overhang(next)).collect();
        match overhangs {
            Some(overhangs) => Self::Growing(Growth::new(start, &runs, &overhangs)),
            None => {
                let prefix = pattern.take(start as usize + runs[0].head.len());
                Self::Periodic(Cycle::shortest(&prefix, &runs[0].root))
            }
        }
    }
}

/// The word from just after block 0's last growing term, as runs of which no two in a row are one.
/// Also gives the number of symbols before that place.
fn runs(pattern: &Pattern) -> (u128, Vec<Run>) {
    let fixed: usize = pattern.block.iter().filter(|term| !term.grows).map(|term| term.symbols.len()).sum();
    let mut head = pattern.block.last().filter(|term| !term.grows).map_or(Vec::new(), |term| term.symbols.clone());
    let start = pattern.prefix.len() + fixed - head.len();
    let mut runs: Vec<Run> = Vec::new();
    for term in &pattern.block {
        if !term.grows {
            head.extend(&term.symbols);
            continue;
        }
        let root = term.symbols[..root_length(&term.symbols)].to_vec();
        let slope = (term.symbols.len() / root.len()) as u128;
        let run = Run { head: std::mem::take(&mut head), root, slope, base: slope };
        match runs.last_mut() {
            Some(last) if last.overhang(&run).is_none() => last.absorb(run),
            _ => runs.push(run),
        }
    }
    (start as u128, runs)
}

/// The length of the shortest string of which `symbols` is a power.
fn root_length(symbols: &[Symbol]) -> usize {
    let (mut length, mut unfactored, mut prime) = (symbols.len(), symbols.len(), 2);
    while unfactored > 1 {
        if prime * prime > unfactored {
            prime = unfactored;
        }
        if !unfactored.is_multiple_of(prime) {
            prime += 1;
            continue;
        }
        unfactored /= prime;
        let shorter = length / prime;
        if symbols[shorter..length] == symbols[..length - shorter] {
            length = shorter;
        }
    }
    length
}

impl Cycle {
    /// The cycle of `prefix`·`root`^ω, for a primitive root.
    fn shortest(prefix: &[Symbol], root: &[Symbol]) -> Self {
        let in_step = prefix.iter().rev().zip(root.iter().rev().cycle()).take_while(|(own, other)| own == other);
        Self { prefix: prefix.len() - in_step.count(), period: root.len() }
    }
}

impl Growth {
    /// Moves each boundary between `runs` on by its overhang, to where the repetition breaks.
    fn new(start: u128, runs: &[Run], overhangs: &[usize]) -> Self {
        let lost = |index: usize| overhangs[(index + runs.len() - 1) % runs.len()];
        // An overhang is only true to the word once the run that it reaches into is longer than it.
        let skipped = runs
            .iter()
            .enumerate()
            .map(|(index, run)| (lost(index) as u128 + 1).saturating_sub(run.length()).div_ceil(run.growth()))
            .fold(0, u128::max);
        let mut patterns = HashMap::new();
        let segments = runs.iter().enumerate().map(|(index, run)| {
            let lead = Cycle::shortest(&run.head, &run.root).prefix.saturating_sub(lost(index));
            let spelled: Vec<Symbol> = run.endless().skip(lost(index)).take(lead + run.root.len()).copied().collect();
            let fresh = patterns.len();
            Segment {
                pattern: *patterns.entry((lead, spelled)).or_insert(fresh),
                lead: lead as u128,
                period: run.root.len() as u128,
                length: run.length() + skipped * run.growth() + overhangs[index] as u128 - lost(index) as u128,
                growth: run.growth(),
            }
        });
        let block = segments.collect();
        let (length, growth) = (runs.iter().map(Run::length).sum(), runs.iter().map(Run::growth).sum());
        Self { start: start + blocks_length(skipped, length, growth) + lost(0) as u128, block }
    }

    /// How many symbols come before the first segment.
    pub fn start(&self) -> u128 {
        self.start
    }

    /// How many segments make a block.
    pub fn block_size(&self) -> usize {
        self.block.len()
    }

    /// The segment with this number, counted from 0.
    pub fn segment(&self, number: usize) -> Segment {
        let first = self.block[number % self.block_size()];
        Segment { length: first.length + first.growth * (number / self.block_size()) as u128, ..first }
    }

    /// The number of the segment whose first symbol is at `position`, if there is one.
    pub fn segment_starting_at(&self, position: usize) -> Option<usize> {
        let offset = (position as u128).checked_sub(self.start + 1)?;
        let length = self.block.iter().map(|segment| segment.length).sum();
        let growth = self.block.iter().map(|segment| segment.growth).sum();
        let (mut block, mut beyond) = (0, 2 * offset.isqrt() + 2);
        while beyond - block > 1 {
            let middle = block.midpoint(beyond);
            if blocks_length(middle, length, growth) <= offset { block = middle } else { beyond = middle }
        }
        let (mut number, mut reached) = (block as usize * self.block_size(), blocks_length(block, length, growth));
        while reached < offset {
            reached += self.segment(number).length;
            number += 1;
        }
        (reached == offset).then_some(number)
    }
}

/// The length of the first `count` blocks.
fn blocks_length(count: u128, first: u128, growth: u128) -> u128 {
    count * first + growth * (count * count.saturating_sub(1) / 2)
}

#[cfg(test)]
mod tests {
    use super::super::{Word, samples};
    use super::*;
    use proptest::prelude::*;

    fn cycle(text: &str) -> Option<(usize, usize)> {
        match Shape::of(text.parse::<Word>().unwrap().pattern()) {
            Shape::Periodic(cycle) => Some((cycle.prefix, cycle.period)),
            Shape::Growing(_) => None,
        }
    }

    #[test]
    fn disguises_are_seen_through() {
        assert_eq!(cycle("ab(abab)^w"), Some((0, 2)));
        assert_eq!(cycle("bb(aab)^w"), Some((1, 3)));
        assert_eq!(cycle("[(ab)^n a b]"), Some((0, 2)));
        assert_eq!(cycle("[(ab)^(n+1) a (ba)^n b]"), Some((0, 2)));
        assert_eq!(cycle("abbb[(aaa)^2 (aaa)^(2n+1)]"), Some((4, 1)));
        assert_eq!(cycle("[(ab)^n a]"), None);
        assert_eq!(cycle("[a^n b^n]"), None);
    }

    proptest! {
        #![proptest_config(samples::seeded(3000))]

        #[test]
        fn the_shape_is_true_to_the_symbols(pattern in samples::any_word()) {
            let tape = pattern.take(4000);
            let repeats = |prefix: usize, period: usize| tape[prefix..].iter().zip(&tape[prefix + period..]).all(|(a, b)| a == b);
            match Shape::of(&pattern) {
                Shape::Periodic(Cycle { prefix, period }) => {
                    prop_assert!(repeats(prefix, period));
                    prop_assert!(prefix == 0 || !repeats(prefix - 1, period));
                    prop_assert!((1..period).all(|shorter| !repeats(prefix, shorter)));
                }
                Shape::Growing(growth) => {
                    prop_assert!((1..30).all(|period| !repeats(1000, period)));
                    let mut spelled: HashMap<usize, &[Symbol]> = HashMap::new();
                    let mut at = growth.start as usize;
                    for number in 0.. {
                        let segment = growth.segment(number);
                        let (end, period) = (at + segment.length as usize, segment.period as usize);
                        if end >= tape.len() { break; }
                        prop_assert_eq!(growth.segment_starting_at(at + 1), Some(number));
                        prop_assert!(end == at + 1 || growth.segment_starting_at(end).is_none());
                        prop_assert!(end < at + period || tape[end] != tape[end - period], "the next symbol breaks the pattern");
                        let earlier = spelled.entry(segment.pattern).or_insert(&tape[at..end]);
                        prop_assert!(earlier.iter().zip(&tape[at..end]).all(|(a, b)| a == b));
                        at = end;
                    }
                }
            }
        }
    }
}
