//! What each habit says about the next symbol.

use super::habit::{CROWD, Context, DEPTH, Habit, RUNS};
use super::tally::Tally;
use crate::word::Symbol;

/// The round by which a [`Habit::Opening`] has faded to half.
const OPENING: f32 = 10.0;
/// How far each finished run moves the usual length towards its own.
const RUN_PULL: f32 = 0.2;

/// A habit pointing to a symbol.
#[derive(Clone, Copy)]
pub(super) struct Vote {
    /// An index of [`Habit::ALL`].
    pub habit: u8,
    pub symbol: Symbol,
    /// From −2 to 2.
    pub strength: f32,
}

/// The end of the tape, in the terms that habits use.
#[derive(Clone)]
struct Recent {
    /// The size of the alphabet.
    size: u32,
    last: Symbol,
    /// For each depth, that many last symbols as the digits of a number, which may wrap.
    symbols: [u32; DEPTH + 1],
    /// Likewise the last steps.
    steps: [u32; DEPTH + 1],
    /// A bit for each step that changed, the latest lowest.
    changes: u8,
    run: u32,
    run_before: u32,
    /// A fading mean over the runs of two or more.
    usual_run: f32,
    crowding: u32,
}

impl Recent {
    fn new(size: u32) -> Self {
        let (symbols, steps) = ([0; DEPTH + 1], [0; DEPTH + 1]);
        let last = Symbol::FIRST;
        Self { size, last, symbols, steps, changes: 0, run: 0, run_before: 0, usual_run: 3.0, crowding: 0 }
    }

    fn wrapped(&self, index: u32) -> u32 {
        if index >= self.size { index - self.size } else { index }
    }

    fn step_to(&self, symbol: Symbol) -> u8 {
        self.wrapped(symbol.index() as u32 + self.size - self.last.index() as u32) as u8
    }

    fn after_step(&self, step: u8) -> Symbol {
        Symbol::nth(self.wrapped(self.last.index() as u32 + u32::from(step)) as usize)
    }

    /// Takes in `symbol`, which is the last of `seen` and was reached by `step`.
    fn push(&mut self, symbol: Symbol, step: u8, seen: &[Symbol]) {
        for (keys, digit) in [(&mut self.symbols, symbol.index() as u32), (&mut self.steps, step.into())] {
            for depth in (1..=DEPTH).rev() {
                keys[depth] = keys[depth - 1].wrapping_mul(self.size).wrapping_add(digit);
            }
        }
        self.changes = self.changes << 1 | u8::from(step != 0);
        if step != 0 {
            if self.run > 1 {
                self.usual_run += RUN_PULL * (self.run as f32 - self.usual_run);
            }
            self.run_before = std::mem::take(&mut self.run);
        }
        self.run = self.run.saturating_add(1);
        self.crowding = seen.iter().rev().take(CROWD).filter(|&&earlier| earlier == symbol).count() as u32;
        self.last = symbol;
    }

    /// How many values [`Recent::key`] can tell apart.
    fn contexts(&self, context: Context) -> u64 {
        match context {
            Context::Symbols(depth) | Context::Steps(depth) => u64::from(self.size).pow(depth as u32),
            Context::Run => RUNS.into(),
            Context::TwoRuns => (RUNS * RUNS).into(),
            Context::Crowding => (CROWD as u64 + 1) * u64::from(self.size),
        }
    }

    fn key(&self, context: Context) -> u32 {
        let capped = |run: u32| run.min(RUNS - 1);
        match context {
            Context::Symbols(depth) => self.symbols[depth],
            Context::Steps(depth) => self.steps[depth],
            Context::Run => capped(self.run),
            Context::TwoRuns => capped(self.run) * RUNS + capped(self.run_before),
            Context::Crowding => self.crowding * self.size + self.last.index() as u32,
        }
    }

    /// The vote of a habit that needs no counts.
    fn vote(&self, habit: Habit, seen: &[Symbol]) -> Option<(Symbol, f32)> {
        let back = |places: usize| seen.len().checked_sub(places).map(|at| seen[at]);
        let repeat_if = |holds: bool| holds.then_some((self.last, 1.0));
        match habit {
            Habit::Counted(..) => None,
            Habit::Copy(places) => Some((back(places)?, 1.0)),
            Habit::Opening(places) => Some((back(places)?, OPENING / (OPENING + seen.len() as f32))),
            Habit::RepeatAfter(changes) => repeat_if(self.changes & 0b111 == changes),
            Habit::EqualRun => repeat_if(self.run > 1 && self.run == self.run_before),
            Habit::ShorterRun => repeat_if(self.run < self.run_before),
            Habit::LongRun => {
                let run = self.run as f32;
                (self.run > 1).then(|| (self.last, 2.0 * (run - self.usual_run) / (run + self.usual_run + 1.0)))
            }
        }
    }
}

/// A [`Habit::Counted`] with its counts.
#[derive(Clone)]
struct Counter {
    habit: u8,
    context: Context,
    tally: Tally,
}

/// All that is remembered of the tape, and the votes on its next symbol.
#[derive(Clone)]
pub(super) struct Evidence {
    recent: Recent,
    counters: Box<[Counter]>,
    votes: Vec<Vote>,
}

impl Evidence {
    pub fn new(symbols: usize) -> Self {
        let recent = Recent::new(symbols as u32);
        let counters = (0..).zip(Habit::ALL).filter_map(|(habit, kind)| {
            let Habit::Counted(context, span) = kind else { return None };
            Some(Counter { habit, context, tally: Tally::new(recent.contexts(context), span.kept()) })
        });
        Self { counters: counters.collect(), recent, votes: Vec::new() }
    }

    pub fn votes(&self) -> &[Vote] {
        &self.votes
    }

    /// Takes in the last symbol of `seen`, and votes on the next.
    pub fn read(&mut self, seen: &[Symbol]) {
        let (Some(&symbol), Self { recent, counters, votes }) = (seen.last(), self) else { return };
        let is_first = seen.len() == 1;
        let step = if is_first { 0 } else { recent.step_to(symbol) };
        recent.push(symbol, step, seen);
        votes.clear();
        for Counter { habit, context, tally } in counters {
            let by_symbol = matches!(context, Context::Symbols(_));
            if !is_first {
                tally.count(if by_symbol { symbol.index() as u8 } else { step });
            }
            tally.enter(recent.key(*context));
            votes.extend(tally.shares().take(recent.size as usize).map(|(follower, strength)| {
                let symbol = if by_symbol { Symbol::nth(follower.into()) } else { recent.after_step(follower) };
                Vote { habit: *habit, symbol, strength }
            }));
        }
        for (habit, &kind) in (0..).zip(&Habit::ALL) {
            if let Some((symbol, strength)) = recent.vote(kind, seen) {
                votes.push(Vote { habit, symbol, strength });
            }
        }
    }

    pub fn heap_bytes(&self) -> usize {
        let tallies: usize = self.counters.iter().map(|counter| counter.tally.heap_bytes()).sum();
        tallies + size_of_val(&*self.counters) + size_of_val(&*self.votes)
    }
}
