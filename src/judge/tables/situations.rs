//! Every situation that a machine with heads may come to: its state, the order of its heads, and the spot of each in a
//! sketch of the word. The true run is one path through them. Bounds on the gaps between heads rule out many others.
//!
//! Take `(ab)^w`, and a head t on an `a`, 5 cells behind a head h on a `b`. If only t moves, it is on a `b` and 4 cells
//! behind: one new situation. If that situation is reached again with a gap of 2, its bounds become 2 to 4, and it is
//! looked at afresh. Once the lower bound is 1, and the spots agree, t's move has two ends: it meets h, or it does not.

use super::Work;
use super::sketch::Sketch;
use crate::automaton::{Chart, Guess};
use crate::limits;
use std::collections::{HashMap, VecDeque};

/// Times that a situation's bounds may be loosened a little, before they are dropped so that the search ends.
const PATIENCE: u8 = 6;

/// A set of heads, a bit each.
pub(super) type Heads = u32;

/// The heads on one cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Group {
    pub heads: Heads,
    pub spot: u32,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Situation {
    state: usize,
    /// From back to front.
    pub groups: Vec<Group>,
}

/// Bounds on how far a group is ahead of the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Gap {
    least: usize,
    most: usize,
}

impl Gap {
    const fn exactly(cells: usize) -> Self {
        Self { least: cells, most: cells }
    }

    fn plus(self, other: Self) -> Self {
        Self { least: self.least.saturating_add(other.least), most: self.most.saturating_add(other.most) }
    }

    /// What is left after one step into it, if that does not close it.
    fn narrowed(self) -> Option<Self> {
        let most = if self.most == usize::MAX { self.most } else { self.most - 1 };
        (most > 0).then_some(Self { least: (self.least - 1).max(1), most })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    NoGuess,
    Hit,
    Miss,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub moved: Heads,
    /// The heads that left a growing term.
    pub left_run: Heads,
    pub outcome: Outcome,
}

pub(super) struct Situations {
    pub all: Vec<Situation>,
    /// In the order of their `from`.
    pub edges: Vec<Edge>,
}

/// What the search keeps for a situation.
struct Notes {
    /// One for each group. The first is 0.
    gaps: Vec<Gap>,
    lowered: u8,
    raised: u8,
    is_waiting: bool,
    edges: Vec<Edge>,
}

impl Notes {
    /// Loosens the bounds to cover `gaps`, and says whether that changed them.
    fn cover(&mut self, gaps: &[Gap]) -> bool {
        let (mut lowered, mut raised) = (false, false);
        for (own, other) in self.gaps.iter_mut().zip(gaps) {
            if other.least < own.least {
                (own.least, lowered) = (if self.lowered < PATIENCE { other.least } else { 1 }, true);
            }
            if other.most > own.most {
                (own.most, raised) = (if self.raised < PATIENCE / 2 { other.most } else { usize::MAX }, true);
            }
        }
        self.lowered += u8::from(lowered);
        self.raised += u8::from(raised);
        lowered || raised
    }
}

struct Search<'a, 'e> {
    sketch: &'a Sketch,
    work: &'a mut Work<'e>,
    all: Vec<Situation>,
    notes: Vec<Notes>,
    numbers: HashMap<Situation, usize>,
    waiting: VecDeque<usize>,
    /// The situation after a transition, as far as it has been built from the back, and its gaps.
    built: Situation,
    built_gaps: Vec<Gap>,
}

/// A transition whose ends are being listed.
struct Transition {
    from: usize,
    groups: Vec<Group>,
    gaps: Vec<Gap>,
    moved: Heads,
    guess: Guess,
}

impl Situations {
    /// All that follow from `state` with the heads at `positions`. `None` if there are too many.
    pub fn explore(
        chart: &dyn Chart,
        state: usize,
        positions: &[usize],
        sketch: &Sketch,
        work: &mut Work,
    ) -> Option<Self> {
        let mut order: Vec<usize> = (0..positions.len()).collect();
        order.sort_by_key(|&head| positions[head]);
        let (mut groups, mut built_gaps, mut behind) = (Vec::new(), Vec::new(), positions[order[0]]);
        for together in order.chunk_by(|&one, &other| positions[one] == positions[other]) {
            let heads = together.iter().fold(0, |heads, head| heads | 1 << head);
            groups.push(Group { heads, spot: sketch.heads[together[0]] });
            built_gaps.push(Gap::exactly(positions[together[0]] - behind));
            behind = positions[together[0]];
        }
        let (all, notes, numbers, waiting) = Default::default();
        let built = Situation { state, groups };
        let mut search = Search { sketch, work, all, notes, numbers, waiting, built, built_gaps };
        search.arrive();
        while let Some(from) = search.waiting.pop_front() {
            search.expand(chart, positions.len(), from)?;
        }
        Some(Self { all: search.all, edges: search.notes.into_iter().flat_map(|notes| notes.edges).collect() })
    }
}

impl Search<'_, '_> {
    /// The number of the situation that has been built.
    fn arrive(&mut self) -> usize {
        let Some(&number) = self.numbers.get(&self.built) else {
            let gaps = self.built_gaps.clone();
            self.numbers.insert(self.built.clone(), self.all.len());
            self.waiting.push_back(self.all.len());
            self.all.push(self.built.clone());
            self.notes.push(Notes { gaps, lowered: 0, raised: 0, is_waiting: true, edges: Vec::new() });
            return self.all.len() - 1;
        };
        let notes = &mut self.notes[number];
        if notes.cover(&self.built_gaps) && !std::mem::replace(&mut notes.is_waiting, true) {
            self.waiting.push_back(number);
        }
        number
    }

    fn expand(&mut self, chart: &dyn Chart, head_count: usize, from: usize) -> Option<()> {
        let Situation { state, groups } = self.all[from].clone();
        let (mut cells, mut company) = ([None; limits::HEADS], [0; limits::HEADS]);
        for group in &groups {
            for head in (0..head_count).filter(|head| group.heads >> head & 1 == 1) {
                (cells[head], company[head]) = (self.sketch.spot(group.spot).cell, group.heads);
            }
        }
        self.work.step()?;
        self.work.spend(groups.len() / 2)?;
        let (next, moves, guess) = chart.with_heads(state, &cells, &|one, other| company[one] == company[other]);
        let notes = &mut self.notes[from];
        notes.is_waiting = false;
        notes.edges.clear();
        let transition = Transition { from, groups, gaps: notes.gaps.clone(), moved: moves.bits(), guess };
        self.built.state = next;
        self.truncate(0);
        self.build(&transition, 0, Gap::exactly(0), 0, 0)
    }

    fn truncate(&mut self, groups: usize) {
        self.built.groups.truncate(groups);
        self.built_gaps.truncate(groups);
    }

    /// Adds a group `gap` ahead of the last, unless the sketch shows that it cannot be there.
    fn place(&mut self, group: Group, mut gap: Gap) -> bool {
        match self.built.groups.last() {
            None => gap = Gap::exactly(0),
            Some(behind) if !self.sketch.spot(behind.spot).next.contains(&group.spot) => gap.least = gap.least.max(2),
            Some(_) => {}
        }
        self.built.groups.push(group);
        self.built_gaps.push(gap);
        gap.least <= gap.most
    }

    /// Lists the ways in which the groups from `index` on may end up. That group's cell is `distance` ahead of the
    /// last that has been built, and the heads `joining` step onto it from behind.
    fn build(
        &mut self,
        transition: &Transition,
        index: usize,
        mut distance: Gap,
        joining: Heads,
        left_run: Heads,
    ) -> Option<()> {
        self.work.scan(4)?;
        let Group { heads, spot } = transition.groups[index];
        let (staying, moving) = (heads & !transition.moved | joining, heads & transition.moved);
        if staying != 0 {
            if !self.place(Group { heads: staying, spot }, distance) {
                return Some(());
            }
            distance = Gap::exactly(0);
        }
        let ahead = transition.groups.get(index + 1).zip(transition.gaps.get(index + 1));
        if moving == 0 {
            match ahead {
                Some((_, &gap)) => self.build(transition, index + 1, distance.plus(gap), 0, left_run)?,
                None => self.finish(transition, left_run, Outcome::NoGuess)?,
            }
            return Some(());
        }
        let (sketch, built, distance) = (self.sketch, self.built.groups.len(), distance.plus(Gap::exactly(1)));
        self.work.scan(sketch.spot(spot).next.len())?;
        for (choice, &next) in sketch.spot(spot).next.iter().enumerate() {
            let left_run = left_run | if sketch.spot(spot).run.is_some() && choice == 1 { moving } else { 0 };
            self.truncate(built);
            if ahead.is_some_and(|(group, gap)| gap.least == 1 && group.spot == next) {
                self.build(transition, index + 1, distance, moving, left_run)?;
                self.truncate(built);
            }
            if !self.place(Group { heads: moving, spot: next }, distance) {
                continue;
            }
            match ahead.map(|(_, gap)| gap.narrowed()) {
                Some(Some(rest)) => self.build(transition, index + 1, rest, 0, left_run)?,
                Some(None) => {}
                None if sketch.spot(next).cell == Some(transition.guess.symbol()) => {
                    self.finish(transition, left_run, Outcome::Hit)?
                }
                None => self.finish(transition, left_run, Outcome::Miss)?,
            }
        }
        Some(())
    }

    fn finish(
        &mut self,
        &Transition { from, moved, .. }: &Transition,
        left_run: Heads,
        outcome: Outcome,
    ) -> Option<()> {
        let (known, to) = (self.all.len(), self.arrive());
        self.notes[from].edges.push(Edge { from, to, moved, left_run, outcome });
        // A new situation is kept twice over, with its gaps.
        let groups = self.built.groups.len();
        self.work.scan(8 + groups + if to == known { 32 + 4 * groups } else { 0 })
    }
}
