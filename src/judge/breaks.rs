//! `sixteen-heads` on a properly multilinear word: the gaps between its breaks grow in step.

use super::Judgement;
use super::blocks::Blocks;
use super::lookahead::{Lookahead, Stopped};
use super::verdict::Why;
use crate::predictor::sixteen_heads::{self, Extrapolating};
use crate::word::Pattern;

/// Runs ahead in growing strides, and after each looks at the next turn of EXTRAPOLATE's loop.
pub(super) fn prove(run: &mut Lookahead<'_>, pattern: &Pattern) -> Result<Judgement, Stopped> {
    let (blocks, mut from) = (Blocks::of(pattern), 128);
    loop {
        run.advance(from)?;
        while run.player.guessed() < from + from / 4 {
            if let Some(pairs) = sixteen_heads::extrapolating(&*run.player.runner) {
                if goes_on_for_ever(run, &blocks, &pairs)? {
                    let why = Why::GapsInStep { round: run.player.guessed() as u64 };
                    return Ok(Judgement::mastered(run.score, why));
                }
                break;
            }
            run.step()?;
        }
        if from >= run.horizon() {
            return Err(Stopped);
        }
        from = (from + from / 2).min(run.horizon());
    }
}

/// Whether every turn from here succeeds. A turn does if new's next gap is twice mid's less old's, and ends with the
/// symbol that mid's does.
///
/// Once the width is a multiple of every run's period and shorter than every run, each block has the same K breaks,
/// with the same symbols, and each gap grows by a fixed amount from block to block. So each of K equations is linear
/// in the number of the block, and if it holds twice it holds for ever.
fn goes_on_for_ever(run: &mut Lookahead<'_>, blocks: &Blocks<'_>, pairs: &Extrapolating) -> Result<bool, Stopped> {
    let &Extrapolating { backs: backs @ [old, mid, new], width } = pairs;
    let Some((first, last)) = blocks.locate(old).zip(blocks.locate(new)) else { return Ok(false) };
    let suits = blocks.terms().iter().filter(|term| term.grows).all(|term| {
        let (string, shift) = (&term.symbols, width % term.symbols.len());
        string.len().saturating_mul(first.block) > width
            && string.iter().eq(string[shift..].iter().chain(&string[..shift]))
    });
    if !suits || old >= mid || mid >= new {
        return Ok(false);
    }
    let end = usize::try_from(blocks.start(last.block + 3, 0)).map_err(|_| Stopped)?;
    run.write_up_to(end.saturating_add(width))?;
    let tape = run.tape();
    let is_break = |&back: &usize| tape[back - 1] != tape[back + width - 1];
    let [start, next] = [first.block, first.block + 1].map(|block| blocks.start(block, 0) as usize);
    let turns = 2 * (start..next).filter(is_break).count();
    // Each gap from a pair's place on, with the symbol that its front head meets at the end.
    let [olds, mids, news] = backs.map(|back| {
        (back + 1..end)
            .filter(is_break)
            .scan(back, |last, at| Some((at - std::mem::replace(last, at), tape[at + width - 1])))
    });
    let successes = olds
        .zip(mids)
        .zip(news)
        .take(turns)
        .take_while(|&(((old, _), (mid, foretold)), (new, came))| old + new == 2 * mid && foretold == came);
    Ok(turns > 0 && backs.iter().all(is_break) && successes.count() == turns)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::Effort;
    use crate::judge::allowance::Allowance;
    use crate::judge::lookahead::Writer;
    use crate::predictor::Predictor;
    use crate::word::Word;

    fn is_believed(word: &str, pairs: &Extrapolating) -> bool {
        let word: Word = word.parse().unwrap();
        let player = Predictor::named("sixteen-heads").unwrap().start(word.alphabet(), 0).unwrap();
        let allowance = Allowance::new(&player, Effort::default());
        let mut run = Lookahead::new(&player, Writer::of(word.pattern().stream()), &allowance, 1000);
        goes_on_for_ever(&mut run, &Blocks::of(word.pattern()), pairs).ok().unwrap()
    }

    #[test]
    fn two_blocks_of_successes_count_only_at_a_width_that_suits_the_runs() {
        assert!(is_believed("[b a^n]", &Extrapolating { backs: [11, 16, 22], width: 1 }));
        // In both, old's block has four breaks and eight turns succeed, but the ninth fails.
        let wider_than_a_run = Extrapolating { backs: [22, 26, 35], width: 4 };
        assert!(!is_believed("[abb a^n b]", &wider_than_a_run));
        let out_of_phase = Extrapolating { backs: [6, 15, 27], width: 1 };
        assert!(!is_believed("[abb (aab)^n]", &out_of_phase));
    }
}
