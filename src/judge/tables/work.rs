//! How much a route may do before it gives up.

use crate::judge::Effort;
use crate::judge::lookahead::Lookahead;

/// Transitions that a route may look at: for each round run so far, for each of the budget, and at the least and most.
const PER_ROUND: usize = 64;
const PER_BUDGET: usize = 4;
const LEAST: usize = 1 << 14;
const MOST: usize = 1 << 21;
/// Transitions between two looks at whether the work is cancelled.
const SLICE: usize = 1 << 15;

/// Transitions that a route may still look at.
pub(super) struct Work<'a> {
    left: usize,
    effort: Effort<'a>,
}

impl<'a> Work<'a> {
    /// For a route that is tried again at the next pause. It grows with the run.
    pub fn at(run: &Lookahead<'a>) -> Self {
        let (all, round) = (Self::all(run), run.player.guessed());
        if round >= run.budget() {
            all
        } else {
            Self { left: round.saturating_mul(PER_ROUND).clamp(LEAST, all.left), ..all }
        }
    }

    /// For a route's last try.
    pub fn all(run: &Lookahead<'a>) -> Self {
        Self { left: run.budget().saturating_mul(PER_BUDGET).clamp(LEAST, MOST), effort: run.effort }
    }

    /// `None` if there are not so many left, or the work is cancelled.
    pub fn spend(&mut self, transitions: usize) -> Option<()> {
        let left = self.left.checked_sub(transitions)?;
        let is_cancelled = left / SLICE != self.left / SLICE && self.effort.is_cancelled();
        self.left = if is_cancelled { 0 } else { left };
        (!is_cancelled).then_some(())
    }
}
