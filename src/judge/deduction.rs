//! `detective` keeps a rule until it misses, so one that is proved to write the word is kept for ever.

use super::case::ENOUGH_ROUNDS;
use super::lookahead::{Lookahead, Stopped};
use super::verdict::Why;
use super::{Judgement, Verdict, morphic};
use crate::limits;
use crate::predictor::detective::Detective;
use crate::word::Formula;

/// Looks at its rule after 64 rounds, 128, 256 and so on.
pub(super) fn prove(run: &mut Lookahead<'_>, word: &Formula) -> Result<Judgement, Stopped> {
    // A word that takes long to write down takes long to find.
    let size = if let Formula::Pattern(pattern) = word { pattern.written_size() } else { 0 };
    let (enough, mut pause) = ((8 * size).clamp(ENOUGH_ROUNDS, limits::DETECTIVE_SYMBOLS), 64);
    loop {
        run.advance(run.horizon().min(pause))?;
        let round = run.player.guessed();
        let theory = Detective::of(&run.player).and_then(Detective::formula);
        if theory.is_some_and(|theory| morphic::are_equal(theory, word, round.saturating_mul(4))) {
            return Ok(Judgement::mastered(run.score, Why::Deduced { round: round as u64 }));
        } else if round >= enough {
            return Ok(Judgement::new(Verdict::Undecided, Why::NoProofFits { reached: round as u64 }));
        } else if round >= run.horizon() {
            return Err(Stopped);
        }
        pause *= 2;
    }
}
