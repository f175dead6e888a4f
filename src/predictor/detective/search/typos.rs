//! Rules that fit all but a few symbols of a tape.
//!
//! The searches are exact, so they are run on the tape's beginnings, and on copies with the likeliest typos corrected.
//! Each rule that comes up is priced against the tape as it is: its own bits, and more for each exception.
//!
//! A typo is a symbol whose surroundings come again elsewhere, at length, around another symbol. In
//! `aab aab abb aab aab`, the 7 symbols around the first `b` of `abb` come again around an `a`, and around another `b`
//! no more than 3 of them do. No rule has to be known to see that.

use super::bits::Bits;
use super::{Fit, simplest};
use crate::word::{Formula, Symbol};

/// A rule may have one exception in so many symbols, and no more than so many in all.
const SYMBOLS_PER_EXCEPTION: usize = 16;
pub(in crate::predictor::detective) const MOST_EXCEPTIONS: usize = 20;
/// Typos are looked for among this many symbols. It takes time in proportion to their square.
const EXAMINED: usize = 4096;
/// How many of the likeliest typos are tried.
const SUSPECTS: usize = 12;
/// The shortest beginning that is searched.
const SHORTEST: usize = 8;
/// The first symbols may have surroundings that never come again, so each of them is tried as a typo, with beginnings
/// of up to `OPENING_SEARCHED` symbols.
const OPENING: usize = 24;
const OPENING_SEARCHED: usize = 128;
/// That is done only with so many different symbols or fewer.
const OPENING_SYMBOLS: usize = 4;

/// A place, and the symbol that may have been meant there.
#[derive(Clone, Copy)]
struct Correction {
    index: usize,
    symbol: Symbol,
}

struct Search<'a> {
    tape: &'a [Symbol],
    exception: Bits,
    best: Fit,
}

/// A rule with exceptions if one is found that is shorter than `exact`, and else `exact`.
pub(super) fn see_through(tape: &[Symbol], exact: Fit) -> Fit {
    let mut symbols = tape[..tape.len().min(EXAMINED)].to_vec();
    symbols.sort_unstable();
    symbols.dedup();
    let mut search = Search { tape, exception: Bits::of_exception(tape.len(), symbols.len()), best: exact };
    if search.best.length <= search.exception || tape.len() < SYMBOLS_PER_EXCEPTION {
        return search.best;
    }
    search.try_beginnings(tape, 0);
    let examined = &tape[..tape.len().min(EXAMINED)];
    let mut all_corrected = examined.to_vec();
    for correction in suspects(examined, &symbols) {
        search.try_beginnings(&correction.applied(examined), correction.index);
        all_corrected[correction.index] = correction.symbol;
        search.try_beginnings(&all_corrected, correction.index);
    }
    let opening = &tape[..tape.len().min(OPENING_SEARCHED)];
    for index in (0..OPENING.min(tape.len())).filter(|_| symbols.len() <= OPENING_SYMBOLS) {
        for &symbol in symbols.iter().filter(|&&symbol| symbol != tape[index]) {
            search.try_beginnings(&Correction { index, symbol }.applied(opening), index);
        }
    }
    search.best
}

impl Correction {
    fn applied(self, tape: &[Symbol]) -> Vec<Symbol> {
        let mut corrected = tape.to_vec();
        corrected[self.index] = self.symbol;
        corrected
    }
}

impl Search<'_> {
    /// Tries the rule for all of `copy`, for its first half, and so on while that reaches past `changed`.
    fn try_beginnings(&mut self, copy: &[Symbol], changed: usize) {
        let lengths = std::iter::successors(Some(copy.len()), |length| Some(length / 2));
        for length in lengths.take_while(|&length| length >= SHORTEST && length > changed) {
            if let Some(Fit { formula, length }) = simplest(&copy[..length])
                && length < self.best.length
                && let Some(exceptions) = self.exceptions(&formula)
            {
                let length = length + self.exception * exceptions.len();
                if length < self.best.length {
                    self.best = Fit { formula, length };
                }
            }
        }
    }

    /// Where the tape differs from the word of `formula`, if that is in few enough places.
    fn exceptions(&self, formula: &Formula) -> Option<Vec<usize>> {
        formula.differences(self.tape, MOST_EXCEPTIONS.min(self.tape.len() / SYMBOLS_PER_EXCEPTION))
    }
}

/// The likeliest typos, the likeliest first. `symbols` are those on the tape.
fn suspects(tape: &[Symbol], symbols: &[Symbol]) -> Vec<Correction> {
    // For each place and symbol: the most of that place's surroundings that come again around that symbol.
    let width = symbols.iter().map(|symbol| symbol.index() + 1).max().unwrap_or(0);
    let (mut echoes, mut after) = (vec![0; tape.len() * width], vec![0; tape.len() + 1]);
    for shift in 1..tape.len() {
        let (pairs, mut before) = (tape.len() - shift, 0);
        let is_alike = |index: usize| tape[index] == tape[index + shift];
        after[pairs] = 0;
        for index in (0..pairs).rev() {
            after[index] = if is_alike(index) { after[index + 1] + 1 } else { 0 };
        }
        for index in 0..pairs {
            for (place, other) in [(index, index + shift), (index + shift, index)] {
                let echo = &mut echoes[place * width + tape[other].index()];
                *echo = usize::max(*echo, before + after[index + 1]);
            }
            before = if is_alike(index) { before + 1 } else { 0 };
        }
    }
    let echo = |index: usize, symbol: Symbol| echoes[index * width + symbol.index()];
    let likeliest = |index| Some(Correction { index, symbol: *symbols.iter().max_by_key(|&&it| echo(index, it))? });
    // In 256ths, how many times longer the echo is with the correction than without.
    let gain = |it: &Correction| 256 * (echo(it.index, it.symbol) + 4) / (echo(it.index, tape[it.index]) + 4);
    let mut suspects: Vec<Correction> = (0..tape.len()).filter_map(likeliest).filter(|it| gain(it) > 256).collect();
    suspects.sort_by_key(|suspect| std::cmp::Reverse(gain(suspect)));
    suspects.truncate(SUSPECTS);
    suspects
}
