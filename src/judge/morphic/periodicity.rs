//! Proving that a morphism or an automaton writes an ultimately periodic word.

use crate::predictor::detective::search::likeliest_cycle;
use crate::word::{Coded, Cycle, Formula, Pattern, Shape};

/// Symbols from which a prefix and a period are guessed, in each try.
const SAMPLES: [usize; 2] = [256, 1 << 14];
/// The most table cells that a proof may look up.
const WORK: usize = 1 << 24;

/// Its word as a prefix and a period, if it is proved to have them.
pub(crate) fn as_cycle(formula: &Formula) -> Option<Pattern> {
    if let Formula::Pattern(pattern) = formula {
        let Shape::Periodic(Cycle { prefix, period }) = Shape::of(pattern) else { return None };
        let mut start = pattern.take(prefix + period);
        let period = start.split_off(prefix);
        return Some(Pattern::periodic(start, period));
    }
    SAMPLES.into_iter().find_map(|sample| {
        let tape = formula.take(4 * sample);
        let guess = likeliest_cycle(&tape[..sample])?;
        (guess.take(tape.len()) == tape && writes(&formula.coded()?, &guess)).then_some(guess)
    })
}

/// Draws `cycle` as a path that ends in a ring. The table for level n says, for each letter and each place, where
/// reading that letter's nth image ends, if it fits there. Each table follows from the last, so once one comes
/// again, every image of the first letter is known to fit at the start.
pub(super) fn writes(coded: &Coded, cycle: &Pattern) -> bool {
    let path = cycle.take(cycle.written_size());
    let work_per_level = coded.images.iter().map(Vec::len).sum::<usize>().saturating_mul(path.len());
    if work_per_level > WORK / 2 {
        return false;
    }
    let after = |place: usize| if place + 1 == path.len() { cycle.prefix.len() } else { place + 1 } as u32;
    let first_row = |output| (0..path.len()).map(|place| (path[place] == output).then(|| after(place))).collect();
    let mut table: Vec<Vec<Option<u32>>> = coded.outputs.iter().copied().map(first_row).collect();
    let mut earlier = Vec::new();
    for level in 1..=WORK / work_per_level {
        if table[0][0].is_none() || table == earlier {
            return table[0][0].is_some();
        } else if level.is_power_of_two() {
            earlier.clone_from(&table);
        }
        let row = |image: &Vec<usize>| {
            let end = |start| image.iter().try_fold(start, |place: u32, &letter| table[letter][place as usize]);
            (0..path.len() as u32).map(end).collect()
        };
        table = coded.images.iter().map(row).collect();
    }
    false
}
