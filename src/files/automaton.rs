//! A word automaton's file.

use super::{FileError, decode};
use crate::limits;
use crate::word::{Alphabet, Automatic};
use std::path::Path;

pub(crate) fn open(path: &Path, stated: Option<&Alphabet>) -> Result<Automatic, FileError> {
    from_bytes(decode::read(path, limits::FILE_BYTES)?, path, stated)
}

/// `path` names the file in errors.
pub(crate) fn from_bytes(bytes: Vec<u8>, path: &Path, stated: Option<&Alphabet>) -> Result<Automatic, FileError> {
    let text = decode::text(bytes, path)?;
    Automatic::read(&text, stated).map_err(|error| FileError::at(path, &text, error.offset, error.cause))
}

/// An automaton that is written inside a level.
pub(super) fn in_place(text: &str, stated: Option<&Alphabet>) -> Result<Automatic, String> {
    Automatic::read(text, stated).map_err(|error| {
        format!("in line {} of this automaton: {}", text[..error.offset].matches('\n').count() + 1, error.cause)
    })
}

#[cfg(test)]
mod tests {
    use crate::fuzzing;
    use crate::word::samples;
    use proptest::prelude::*;
    use proptest::sample::{Index, select};

    const PIECES: [&str; 19] = [
        "",
        "0",
        "1",
        "2",
        "-7",
        "99999999999999999999",
        "*",
        "->",
        "→",
        "#",
        "\n",
        "\u{1B}",
        "msd_2",
        "msd_3",
        "lsd_2",
        "msd_fib",
        "lsd_fib",
        "msd_trib",
        "msd_pell",
    ];

    proptest! {
        #![proptest_config(samples::seeded(500))]

        #[test]
        fn the_fuzzers_checks_hold_on_damaged_files(edits in proptest::collection::vec((any::<Index>(), select(&PIECES[..])), 1..3)) {
            let mut pieces: Vec<_> = "msd_2 \n 0 0 \n 0 -> 0 \n 1 -> 1 \n 1 1 \n 0 -> 2 \n 1 -> 0 \n 2 0 \n * -> 1".split(' ').collect();
            for (place, piece) in edits {
                *place.get_mut(&mut pieces) = piece;
            }
            fuzzing::automaton(pieces.join(" ").as_bytes());
        }
    }
}
