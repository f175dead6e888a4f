//! The work and the memory that one verdict may take. The run and every route draw on it, and it follows the budget.
//!
//! Work is counted and never timed, so a verdict is the same on every computer. A unit is about the cost of one
//! transition of a built-in algorithm. A route pays at least a unit for every eight bytes that it keeps.

use super::Effort;
use crate::predictor::Player;
use std::cell::Cell;

/// The units for a step of a proof: a look-up in a hash table, and up to 128 bytes kept.
const STEP: u64 = 16;
/// The units that any try may spend, however small the budget.
const LEAST_TRY: u64 = 1 << 18;
/// The units that an early try may spend for each round that has been run.
const PER_ROUND: u64 = 1 << 10;
/// The units that a run may overdraw to finish the guess that it is working on. A small table meets
/// [`IDLE_STEPS`](crate::limits::IDLE_STEPS) within these, and then no budget is worth advising.
const OVERDRAFT: u64 = 1 << 25;
/// Units between two looks at whether the work is cancelled.
pub(super) const SLICE: u64 = 1 << 20;

pub(super) struct Allowance<'a> {
    pub effort: Effort<'a>,
    left: Cell<u64>,
    /// The most for one try of one route.
    largest_try: u64,
    /// What the run must leave for the routes' last tries.
    reserve: u64,
    /// The units for a transition of the machine that is being judged.
    weight: u64,
}

impl<'a> Allowance<'a> {
    pub fn new(player: &Player, effort: Effort<'a>) -> Self {
        let budget = effort.budget as u64;
        let largest_try = LEAST_TRY + 64 * budget.min(1 << 19) + budget / 8;
        let chart = player.runner.chart();
        Self {
            effort,
            left: Cell::new(2 * SLICE + 4 * budget + 4 * largest_try),
            largest_try,
            reserve: if chart.is_some() { 2 * largest_try } else { 0 },
            weight: chart.map_or(1, |(chart, _)| chart.weight()),
        }
    }

    pub fn spend(&self, units: u64) {
        self.left.set(self.left.get().saturating_sub(units));
    }

    /// How many transitions the run may make before it asks again.
    pub fn next_transitions(&self) -> u64 {
        self.left.get().saturating_sub(self.reserve).min(SLICE).div_ceil(self.weight)
    }

    /// How many more it may make, once there are no others, to finish a guess.
    pub fn overdraft(&self) -> u64 {
        OVERDRAFT / self.weight
    }

    pub fn spend_on_transitions(&self, transitions: u64) {
        self.spend(transitions * self.weight);
    }

    /// Whether the run may hold this many bytes.
    pub fn has_room_for(&self, bytes: usize) -> bool {
        bytes as u64 <= 5 * self.effort.budget as u64 + (1 << 26)
    }

    /// For a route's only try, or its last.
    pub fn last_try(&'a self) -> Work<'a> {
        Work { left: self.largest_try.min(self.left.get()), allowance: self }
    }

    /// For a try after `rounds` rounds, which can be made again later.
    pub fn early_try(&'a self, rounds: usize) -> Work<'a> {
        self.try_with((rounds as u64 * PER_ROUND).max(LEAST_TRY))
    }

    /// For one that is unlikely to succeed, and must cost little beside the run.
    pub fn small_try(&'a self, rounds: usize) -> Work<'a> {
        self.try_with(rounds as u64 / 2)
    }

    fn try_with(&'a self, units: u64) -> Work<'a> {
        Work { left: units.min(self.largest_try).min(self.left.get() / 8), allowance: self }
    }
}

/// What one try of a route may still spend. Each method gives `None` if that is too little, or the work is cancelled.
pub(super) struct Work<'a> {
    left: u64,
    allowance: &'a Allowance<'a>,
}

impl Work<'_> {
    /// Pays for steps of a proof.
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.pay((steps as u64).saturating_mul(STEP))
    }

    /// Pays for a step that asks the machine what it would do.
    pub fn step(&mut self) -> Option<()> {
        self.pay(STEP + self.allowance.weight)
    }

    /// Pays for transitions whose results go straight into a list.
    pub fn list(&mut self, transitions: usize) -> Option<()> {
        self.pay((transitions as u64).saturating_mul(2 + self.allowance.weight))
    }

    /// Pays for going once through so many letters.
    pub fn scan(&mut self, letters: usize) -> Option<()> {
        self.pay(letters as u64)
    }

    fn pay(&mut self, units: u64) -> Option<()> {
        let left = self.left.checked_sub(units)?;
        let is_cancelled = left / SLICE != self.left / SLICE && self.allowance.effort.is_cancelled();
        self.allowance.spend(units);
        self.left = if is_cancelled { 0 } else { left };
        (!is_cancelled).then_some(())
    }
}
