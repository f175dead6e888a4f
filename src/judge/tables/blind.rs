//! Tables that have stopped reading the tape, and so dictate a word of their own.
//!
//! `staircase` counts by the gap between two heads, and guesses `[a^n b]` whatever comes. On `[a^(2n) b]` its laps never
//! fall in with the word's blocks, so no route that follows the word can foresee them. On its own word they do. If it is
//! proved to master that, then from some round on those are its guesses on every tape that begins alike. What is left is
//! to show that the two words differ infinitely often.

use super::Paused;
use crate::judge::case::Kind;
use crate::judge::lookahead::Lookahead;
use crate::predictor::detective::search::likeliest_pattern;
use crate::predictor::{Player, Step};
use crate::word::Pattern;

/// The fewest and the most guesses from which its own word is guessed.
const SAMPLES: (usize, usize) = (512, 1 << 14);

/// A word that the table seems to dictate, and the rounds within which to prove it. The word begins with all of the tape
/// that the table can have read. `fresh` is the player of `run` before its first guess.
pub(in crate::judge) fn own_word(fresh: &Player, run: &Lookahead<'_>) -> Option<(Pattern, usize)> {
    let (paused, mut work, mut player) = (Paused::of(&run.player)?, run.work(), fresh.clone());
    let is_blind = paused.chart.blind_states();
    if !is_blind[paused.state] || run.horizon() < SAMPLES.0 {
        return None;
    }
    while !is_blind[Paused::of(&player)?.state] {
        work.list(1)?;
        player.step(run.tape()).ok()?;
    }
    let (read, sample) = (player.guessed(), run.player.guessed().clamp(SAMPLES.0, SAMPLES.1));
    let mut tape = run.tape().get(..read)?.to_vec();
    // A machine that is slow gives fewer.
    while tape.len() < read + sample && work.list(1).is_some() {
        if let Step::Guessed(guess) = player.step(&tape).ok()? {
            tape.push(guess.symbol());
        }
    }
    let Pattern { prefix, block } = likeliest_pattern(Some(&tape[read..]).filter(|it| it.len() >= SAMPLES.0)?)?;
    Some((Pattern { prefix: [&tape[..read], &prefix].concat(), block }, read + 16 * sample))
}

/// Whether the word of `run`, which is of this `kind`, is proved to differ infinitely often from the table's `own`.
///
/// Words of different classes do. For two of one class, one difference after both have settled into their periods or
/// segments is enough. If two growing words agreed in the end, their late segments would be the same, since a segment
/// ends just where a long repetition breaks. Going back a lap of both blocks at a time takes the same from each segment's
/// length in both, so they would have agreed ever since both settled.
pub(in crate::judge) fn part_for_ever(run: &Lookahead<'_>, kind: &Kind<'_>, own: &Kind<'_>) -> bool {
    let (pattern, settled) = match (kind, own) {
        (Kind::Periodic(_, one), Kind::Periodic(pattern, other)) => (pattern, one.prefix.max(other.prefix)),
        (Kind::Growing(_, one), Kind::Growing(pattern, other)) => {
            (pattern, usize::try_from(one.start().max(other.start())).unwrap_or(usize::MAX))
        }
        (Kind::Growing(..) | Kind::Famous(_) | Kind::Aperiodic(_), Kind::Periodic(..))
        | (Kind::Periodic(..) | Kind::Famous(_), Kind::Growing(..)) => return true,
        _ => return false,
    };
    let tape = &run.tape()[..run.player.guessed()];
    tape.get(settled..).is_some_and(|late| *late != pattern.take(tape.len())[settled..])
}
