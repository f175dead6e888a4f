//! Any automaton on an ultimately periodic word: a configuration, taken modulo the period, repeats.

use super::lookahead::{Lookahead, Stopped};
use super::verdict::Why;
use super::{Judgement, Verdict};
use crate::automaton::{Configuration, Runner, Stack};
use crate::word::Cycle;

/// The rounds that a search runs for before it looks for a cycle with a miss.
const HURRY: usize = 20_000;
/// The cells at the top of a stack that are compared without counting the cost.
const GLIMPSE: usize = 64;

/// Marks a configuration, compares it with those a whole number of periods later, and tries again
/// further on. The last mark lies at or past `round`, so no cycle before that is passed over.
pub(super) fn prove(run: &mut Lookahead<'_>, cycle: Cycle, round: usize) -> Result<Option<Judgement>, Stopped> {
    let (is_hasty, size) = (run.effort().is_hasty, cycle.prefix + cycle.period);
    if size > run.horizon() {
        return Ok(None);
    }
    // Most words of a search are mastered, and no proof of that can start before the last miss.
    let run_on = |run: &mut Lookahead<'_>, round| match is_hasty {
        true => run.advance_to_a_streak(size + 3 * cycle.period, round),
        false => run.advance(round),
    };
    run_on(run, if is_hasty { run.horizon().min(HURRY) } else { 0 })?;
    run.advance(size)?;
    loop {
        let from = run.player.guessed();
        if let Some(judgement) = follow_a_mark(run, cycle)? {
            return Ok(Some(judgement));
        } else if from >= round {
            return Ok(None);
        }
        let to = run.player.guessed();
        run_on(run, (to + to / 3).min(round))?;
    }
}

/// Looks for a cycle that begins at the last guess.
fn follow_a_mark(run: &mut Lookahead<'_>, cycle: Cycle) -> Result<Option<Judgement>, Stopped> {
    run.player.runner.forget_depth();
    let (from, mark, misses_before) = (run.player.guessed(), run.player.runner.duplicate(), run.score.misses());
    let periods = |share: usize| (from / cycle.period / share).max(2);
    // Comparing a deep stack in every period would take far longer than the run.
    let mut cells_left = from.saturating_add(mark.bytes()).saturating_mul(8);
    for period in 1..=periods(4) {
        let to = from + period * cycle.period;
        run.advance(to)?;
        let misses = run.score.misses() - misses_before;
        if repeats(&*mark, &*run.player.runner, cycle, &mut cells_left) {
            let why = Why::Cycle { from: from as u64, to: to as u64, misses };
            return Ok(Some(if misses == 0 {
                Judgement::mastered(run.score, why)
            } else {
                Judgement::new(Verdict::Never, why)
            }));
        } else if run.effort().is_hasty && misses > 0 && from < run.horizon() && period >= periods(64) {
            break;
        }
    }
    Ok(None)
}

/// Whether the transitions that led from `earlier` to `now` must come again, and so for ever.
/// Both have just guessed, in the periodic part, a whole number of periods apart.
fn repeats(earlier: &dyn Runner, now: &dyn Runner, cycle: Cycle, cells_left: &mut usize) -> bool {
    now.same_state(earlier)
        && match (earlier.configuration(), now.configuration()) {
            (Configuration::Stack(earlier), Configuration::Stack(now)) => stack_repeats(earlier, now, cells_left),
            (Configuration::Heads(earlier), Configuration::Heads(now)) => heads_repeat(earlier, now, cycle),
            _ => false,
        }
}

fn stack_repeats(earlier: &Stack, now: &Stack, cells_left: &mut usize) -> bool {
    let glimpsed = now.lowest.max(earlier.symbols.len().saturating_sub(GLIMPSE));
    now.looks_as_it_did(earlier, glimpsed)
        && cells_left.checked_sub(glimpsed - now.lowest).map(|left| *cells_left = left).is_some()
        && now.looks_as_it_did(earlier, now.lowest)
}

fn heads_repeat(earlier: &[usize], now: &[usize], cycle: Cycle) -> bool {
    let heads = || earlier.iter().zip(now).map(|(&from, &to)| (from, to, to - from));
    // Each head must see the same symbols again.
    let in_phase =
        heads().all(|(from, _, moved)| moved == 0 || (from > cycle.prefix && moved.is_multiple_of(cycle.period)));
    // Which heads meet, and which one's moves are guesses, must not change either: of two heads at
    // different speeds, the faster must have been in front throughout.
    in_phase && heads().all(|(from, _, fast)| heads().all(|(_, to, slow)| fast <= slow || from > to))
}
