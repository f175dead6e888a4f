//! Fixed points of morphisms. The tape is its own image, so only the images' lengths need to be tried.

use super::Steps;
use crate::word::{FixedPoint, Symbol};

/// The longest image in each pass. Short ones come first, since long ones may use up the steps.
const PASSES: [usize; 3] = [5, 10, 32];

struct Search<'a> {
    tape: &'a [Symbol],
    longest: usize,
    /// By symbol. Empty until it has been read.
    images: Vec<&'a [Symbol]>,
    best: Option<Vec<&'a [Symbol]>>,
    /// The best one's `excess`.
    least_excess: usize,
    steps: Steps,
}

/// The morphism with the shortest images that is found to fit `tape`.
pub(super) fn find(tape: &[Symbol]) -> Option<FixedPoint> {
    let symbols = tape.iter().max()?.index() + 1;
    let images = PASSES.into_iter().find_map(|longest| {
        let steps = Steps(64 * tape.len() as u64);
        let mut search =
            Search { tape, longest, images: vec![&[]; symbols], best: None, least_excess: usize::MAX, steps };
        search.extend(0, 0, 0);
        search.best
    })?;
    let mut images: Vec<Vec<Symbol>> = images.into_iter().map(<[Symbol]>::to_vec).collect();
    // A symbol whose image lies beyond the tape is taken to stay as it is.
    for &symbol in tape {
        if images[symbol.index()].is_empty() {
            images[symbol.index()].push(symbol);
        }
    }
    Some(FixedPoint::new(images.into(), tape[0]))
}

impl Search<'_> {
    /// Goes on from where the first `read` symbols have `written` as many. `excess` counts the symbols in the images
    /// so far, less one for each. `None` once the steps have run out.
    fn extend(&mut self, mut read: usize, mut written: usize, excess: usize) -> Option<()> {
        let tape = self.tape;
        while written < tape.len() {
            self.steps.spend(1)?;
            let (symbol, rest) = (tape[read].index(), &tape[written..]);
            if self.images[symbol].is_empty() {
                for length in if read == 0 { 2 } else { 1 }..=self.longest.min(rest.len()) {
                    if excess + length <= self.least_excess {
                        self.images[symbol] = &rest[..length];
                        self.extend(read + 1, written + length, excess + length - 1)?;
                    }
                }
                self.images[symbol] = &[];
                return Some(());
            }
            if self.images[symbol].iter().zip(rest).any(|(own, other)| own != other) {
                return Some(());
            }
            (read, written) = (read + 1, written + self.images[symbol].len());
        }
        (self.best, self.least_excess) = (Some(self.images.clone()), excess);
        Some(())
    }
}
