//! The proofs for tables with a stack or several heads, whose configurations need never repeat.
//!
//! The machine is run for longer and longer. At each pause the routes that suit it try to foresee all the rest.

mod affine;
mod automatic;
mod cycles;
mod situations;
mod sketch;
mod stacks;
#[cfg(test)]
mod tests;
mod work;

use super::blocks::Blocks;
use super::lookahead::{Lookahead, Stopped};
use super::verdict::{Route, Why};
use super::{Effort, Judgement, Obstacle, Verdict, never_unless_it_stalls, periodic};
use crate::automaton::{Chart, Configuration, Model, WordAutomaton};
use crate::predictor::Player;
use crate::word::{Cycle, Pattern, Stream};
use situations::Situations;
use sketch::Sketch;
use work::Work;

/// After this many periods or blocks with no proof, a longer run is not worth advising.
const ENOUGH_PERIODS: usize = 10_000;
const ENOUGH_BLOCKS: usize = 200;
/// The same in rounds, for any other word.
const ENOUGH_ROUNDS: usize = 1 << 16;

/// What a route has proved of all the rounds to come.
#[derive(Clone, Copy)]
enum Future {
    /// Each gets a guess, and none is a miss.
    Clean(Route),
    /// Each gets a guess, and the misses never end.
    Misses(Route),
    /// The misses never end, though it may be because the guesses do.
    Blocked(Obstacle),
}

/// How a run with pauses ends, unless it is [`Stopped`].
enum Finding {
    Settled(Judgement),
    Foreseen(Future),
    /// It went far enough, and no route fitted.
    Nothing,
}

/// A table where a run has paused, just after a guess.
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
fn by_situations(run: &Lookahead<'_>, sketch: impl FnOnce(&[usize]) -> Option<Sketch>) -> Option<Future> {
    let paused = Paused::of(&run.player)?;
    let heads = paused.heads()?;
    let sketch = sketch(heads)?;
    let situations = Situations::explore(paused.chart, paused.state, heads, &sketch, &mut Work::at(run))?;
    if cycles::is_clean(&situations) {
        Some(Future::Clean(Route::Situations))
    } else {
        cycles::rule_out_mastery(&situations, &sketch).then_some(Future::Blocked(Obstacle::NoCleanCycle))
    }
}

/// Runs `player` under `search`, and turns what that finds into a judgement.
fn conclude(
    player: &Player,
    stream: &mut dyn Stream,
    effort: Effort<'_>,
    search: impl FnOnce(&mut Lookahead<'_>) -> Result<Finding, Stopped>,
) -> Judgement {
    Lookahead::new(player, stream, effort.for_counting_machine()).judge(|run| {
        let finding = search(run)?;
        let round = run.player.guessed() as u64;
        Ok(match finding {
            Finding::Settled(judgement) => judgement,
            Finding::Foreseen(Future::Clean(route)) => Judgement::mastered(run.score, Why::Foreseen { round, route }),
            Finding::Foreseen(Future::Misses(route)) => Judgement::new(Verdict::Never, Why::Foreseen { round, route }),
            Finding::Foreseen(Future::Blocked(obstacle)) => never_unless_it_stalls(run, obstacle, effort),
            Finding::Nothing => Judgement::new(Verdict::Undecided, Why::NoProofFits { reached: round }),
        })
    })
}

/// The verdict on a table on an ultimately periodic word.
pub(super) fn on_periodic(player: &Player, pattern: &Pattern, cycle: Cycle, effort: Effort<'_>) -> Judgement {
    conclude(player, &mut pattern.stream(), effort, |run| {
        let size = cycle.prefix.saturating_add(cycle.period);
        let mut pause = size.saturating_mul(8).saturating_add(256);
        loop {
            match periodic::prove_by(run, cycle, pause.min(run.budget())) {
                Ok(Some(judgement)) => return Ok(Finding::Settled(judgement)),
                Ok(None) => {}
                Err(Stopped) if run.player.halt().is_some() => return Err(Stopped),
                // Walks that lengthen can use up the steps long before the rounds.
                Err(Stopped) => return stacks::on_periodic(run, cycle).map(Finding::Foreseen).ok_or(Stopped),
            }
            let future = stacks::on_periodic(run, cycle)
                .or_else(|| by_situations(run, |heads| Sketch::periodic(run.tape(), cycle, heads)));
            let reached = run.player.guessed();
            match future {
                Some(future) => return Ok(Finding::Foreseen(future)),
                None if reached < run.budget() => pause = reached.saturating_mul(6),
                // Every other model is decided in the end.
                None if player.model == Some(Model::Sensing) && reached / size >= ENOUGH_PERIODS => {
                    return Ok(Finding::Nothing);
                }
                None => return Err(Stopped),
            }
        }
    })
}

/// The verdict on a table on a properly multilinear word.
pub(super) fn on_growing(player: &Player, pattern: &Pattern, effort: Effort<'_>) -> Judgement {
    conclude(player, &mut pattern.stream(), effort, |run| {
        if stacks::cannot_write(run, pattern) {
            return Ok(Finding::Foreseen(Future::Blocked(Obstacle::NoFittingClimb)));
        }
        let blocks = Blocks::of(pattern);
        let last_block = blocks.locate(run.budget()).map_or(0, |place| place.block);
        let mut pause = 12;
        loop {
            let future = affine::run_and_foresee(run, &blocks, pause.min(last_block))?;
            if future.is_none() && pause >= last_block {
                run.advance(run.budget())?;
            }
            match future.or_else(|| by_situations(run, |heads| Sketch::growing(&blocks, heads))) {
                Some(future) => return Ok(Finding::Foreseen(future)),
                None if pause < last_block => pause *= 3,
                None if last_block >= ENOUGH_BLOCKS => return Ok(Finding::Nothing),
                None => return Err(Stopped),
            }
        }
    })
}

/// The verdict on a table with heads, on a word that is known not to be ultimately periodic.
/// Its symbols are among the first `symbols` of the alphabet.
pub(super) fn on_aperiodic(
    player: &Player,
    stream: &mut dyn Stream,
    automaton: Option<&WordAutomaton>,
    symbols: usize,
    effort: Effort<'_>,
) -> Judgement {
    conclude(player, stream, effort, |run| {
        let mut pause = 1024;
        loop {
            let future = automatic::run_and_foresee(run, automaton, pause.min(run.budget()))?;
            match future.or_else(|| by_situations(run, |heads| Some(Sketch::free(run.tape(), symbols, heads)))) {
                Some(future) => return Ok(Finding::Foreseen(future)),
                None if pause < run.budget() => pause = pause.saturating_mul(16),
                None if run.budget() >= ENOUGH_ROUNDS => return Ok(Finding::Nothing),
                None => return Err(Stopped),
            }
        }
    })
}

/// The verdict on a table with heads, on an automatic word of which nothing more is known.
pub(super) fn on_automatic(
    player: &Player,
    stream: &mut dyn Stream,
    automaton: &WordAutomaton,
    effort: Effort<'_>,
) -> Judgement {
    conclude(player, stream, effort, |run| {
        for pause in [1024, ENOUGH_ROUNDS] {
            if let Some(future) = automatic::run_and_foresee(run, Some(automaton), pause.min(run.budget()))? {
                return Ok(Finding::Foreseen(future));
            } else if pause > run.budget() {
                return Err(Stopped);
            }
        }
        Ok(Finding::Nothing)
    })
}
