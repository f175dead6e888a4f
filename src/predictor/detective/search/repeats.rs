//! Ultimately periodic words.

use crate::word::{Pattern, Symbol};

/// The word that starts with `tape` and has the shortest prefix and period together. `None` for an empty tape.
pub(crate) fn likeliest_cycle(tape: &[Symbol]) -> Option<Pattern> {
    let last = tape.len().checked_sub(1)?;
    // Knuth, Morris and Pratt's table, read from the end: the longest border of each ending of the tape.
    let (mut borders, mut border) = (vec![0; tape.len()], 0);
    for back in 1..tape.len() {
        while border > 0 && tape[last - back] != tape[last - border] {
            border = borders[border - 1];
        }
        border += usize::from(tape[last - back] == tape[last - border]);
        borders[back] = border;
    }
    // A border is just what the period saves.
    let (back, border) = borders.into_iter().enumerate().max_by_key(|&(_, border)| border)?;
    let (prefix, period) = tape[..tape.len() - border].split_at(last - back);
    Some(Pattern::periodic(prefix.to_vec(), period.to_vec()))
}
