//! Algorithm 3 on a properly multilinear word: its heads line up as in Lemma 6.

use super::Judgement;
use super::lookahead::{Lookahead, Stopped};
use super::verdict::Why;
use crate::predictor::ten_heads;
use crate::word::Growth;

/// Runs ahead in growing strides, and after each looks at the next starts of MATCHING's loop.
pub(super) fn prove(run: &mut Lookahead<'_>, growth: &Growth) -> Result<Judgement, Stopped> {
    let mut from = 64;
    loop {
        run.advance(from)?;
        let (until, mut looks) = (from + from / 4, 0);
        while looks < 8 && run.player.guessed() < until {
            if let Some(heads) = ten_heads::matching_from(&*run.player.runner) {
                if lined_up(heads, growth) {
                    return Ok(Judgement::mastered(run.score, Why::LinedUp { round: run.player.guessed() as u64 }));
                }
                looks += 1;
            }
            run.step()?;
        }
        if from >= run.horizon() {
            return Err(Stopped);
        }
        from = (from + from / 2).min(run.horizon());
    }
}

/// Whether MATCHING, started with h1…h4 at `heads`, goes on for ever.
///
/// Lemma 6 asks for equal spacing by whole blocks, but its proof uses less, and the machine does
/// settle in such looser positions. A turn of the loop succeeds, and leaves each head at the start of
/// its next segment, if the four segments follow one pattern, each is longer than the last, and h4's
/// exceeds h3's by the same whole number of periods as h2's exceeds h1's. If the four grow alike, what
/// holds through one block holds through all.
fn lined_up(heads: [usize; 4], growth: &Growth) -> bool {
    let [Some(n1), Some(n2), Some(n3), Some(n4)] = heads.map(|head| growth.segment_starting_at(head)) else {
        return false;
    };
    (0..growth.block_size()).all(|ahead| {
        let [s1, s2, s3, s4] = [n1, n2, n3, n4].map(|number| growth.segment(number + ahead));
        [s2, s3, s4].iter().all(|other| (other.pattern, other.growth) == (s1.pattern, s1.growth))
            && s1.length >= s1.lead
            && s1.length < s2.length
            && s2.length < s3.length
            && s4.length == s3.length + (s2.length - s1.length)
            && (s2.length - s1.length).is_multiple_of(s1.period)
    })
}
