//! The routes for tables with a stack or several heads, whose configurations need never repeat. Each looks at the table
//! where a run has paused, and tries to foresee all the rest.

pub(super) mod affine;
pub(super) mod automatic;
pub(super) mod blind;
mod cycles;
pub(super) mod images;
mod situations;
mod sketch;
pub(super) mod stacks;
#[cfg(test)]
mod tests;

pub(super) use sketch::Sketch;

use super::Obstacle;
use super::allowance::Work;
use super::lookahead::Lookahead;
use super::verdict::{Finding, Foresight};
use crate::automaton::{Chart, Configuration};
use crate::predictor::Player;
use situations::Situations;

/// A table where a run has paused.
struct Paused<'a> {
    chart: &'a dyn Chart,
    state: usize,
    configuration: Configuration<'a>,
}

impl<'a> Paused<'a> {
    fn of(player: &'a Player) -> Option<Self> {
        let (chart, state) = player.runner.chart()?;
        Some(Self { chart, state, configuration: player.runner.configuration() })
    }

    fn heads(&self) -> Option<&'a [usize]> {
        if let Configuration::Heads(heads) = self.configuration { Some(heads) } else { None }
    }
}

/// For a machine with heads, the route by every situation that it can come to. `sketch` is given their positions.
pub(super) fn by_situations(
    run: &Lookahead<'_>,
    sketch: impl FnOnce(&[usize], &mut Work) -> Option<Sketch>,
) -> Option<Finding> {
    let (paused, work) = (Paused::of(&run.player)?, &mut run.work());
    let heads = paused.heads()?;
    let sketch = sketch(heads, work)?;
    let situations = Situations::explore(paused.chart, paused.state, heads, &sketch, work)?;
    if cycles::is_clean(&situations) {
        Some(Finding::Clean(Foresight::Situations))
    } else {
        cycles::rule_out_mastery(&situations, &sketch, &mut run.work())
            .then_some(Finding::Blocked(Obstacle::NoCleanCycle))
    }
}
