//! Any automaton on an ultimately periodic word: a configuration, taken modulo the period, repeats.

use super::lookahead::{Lookahead, Stopped};
use super::verdict::Why;
use super::{Judgement, Verdict};
use crate::automaton::{Configuration, Runner};
use crate::word::Cycle;

pub(super) fn prove(run: &mut Lookahead<'_>, cycle: Cycle) -> Result<Judgement, Stopped> {
    prove_by(run, cycle, run.budget())?.ok_or(Stopped)
}

/// Marks a configuration, compares it with those a whole number of periods later, and tries again
/// further on. The last mark lies at or past `round`, so no cycle before that is passed over.
pub(super) fn prove_by(run: &mut Lookahead<'_>, cycle: Cycle, round: usize) -> Result<Option<Judgement>, Stopped> {
    run.hurry(cycle.prefix + 4 * cycle.period)?;
    let mut from = run.player.guessed().max(cycle.prefix + cycle.period);
    loop {
        run.advance(from)?;
        run.player.runner.forget_depth();
        let (mark, misses_before) = (run.player.runner.duplicate(), run.score.misses());
        let mut to = from;
        for _ in 0..(from / cycle.period / 4).max(2) {
            to += cycle.period;
            run.advance(to)?;
            if repeats(&*mark, &*run.player.runner, cycle) {
                let misses = run.score.misses() - misses_before;
                let why = Why::Cycle { from: from as u64, to: to as u64, misses };
                return Ok(Some(if misses == 0 {
                    Judgement::mastered(run.score, why)
                } else {
                    Judgement::new(Verdict::Never, why)
                }));
            }
        }
        if from >= round {
            return Ok(None);
        }
        from = (to + to / 3).min(round).max(to);
    }
}

/// Whether the transitions that led from `earlier` to `now` must come again, and so for ever.
/// Both have just guessed, in the periodic part, a whole number of periods apart.
fn repeats(earlier: &dyn Runner, now: &dyn Runner, cycle: Cycle) -> bool {
    now.same_state(earlier)
        && match (earlier.configuration(), now.configuration()) {
            (Configuration::Stack(earlier), Configuration::Stack(now)) => now.looks_as_it_did(earlier, now.lowest),
            (Configuration::Heads(earlier), Configuration::Heads(now)) => heads_repeat(earlier, now, cycle),
            _ => false,
        }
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
