//! A level's tape: the fields that say how to read it, and its legend.

use super::tape::{self, Options, Wording};
use super::{Fault, FileError, Key, LevelFile};
use crate::emitter::Tape;
use crate::word::{Alphabet, Legend, legend};
use crate::{limits, text};
use std::collections::BTreeMap;
use std::path::Path;

const EMITTER: [Key; 2] = [Key::Field("emitter"), Key::Item(0)];

/// A way to read a tape file.
pub(super) type Open<'a> = &'a dyn Fn(&Path, &Options) -> Result<Tape, FileError>;

fn options(file: &LevelFile, stated: Option<&Alphabet>) -> Options {
    Options {
        alphabet: stated.cloned(),
        column: file.column.clone(),
        by: file.by,
        has_no_heading: file.heading == Some(false),
        wording: Wording::LevelFields,
        ..Options::default()
    }
}

pub(super) fn in_place(file: &LevelFile, written: &str, stated: Option<&Alphabet>) -> Result<Tape, Fault> {
    with_legend(tape::in_place(written, &options(file, stated)).map_err(|fault| fault.inside(&EMITTER))?, file)
}

pub(super) fn open(file: &LevelFile, path: &Path, stated: Option<&Alphabet>, open: Open<'_>) -> Result<Tape, Fault> {
    let tape = open(path, &options(file, stated));
    with_legend(tape.map_err(|error| Fault::new("emitter", error.headline()).then(Key::Item(0)))?, file)
}

/// The level's own legend comes on top of the one that reading gave.
fn with_legend(tape: Tape, file: &LevelFile) -> Result<Tape, Fault> {
    let mut entries: Vec<(char, String)> =
        tape.legend.entries().map(|(glyph, value)| (glyph, value.to_owned())).collect();
    for (key, value) in &file.legend {
        let glyph = legend::single(&text::composed(key.trim()))
            .ok_or_else(|| Fault::new("legend", "a legend gives each symbol its value, as in `{\"H\": \"Heads\"}`"))?;
        tape.alphabet.require(glyph).map_err(|error| Fault::new("legend", error))?;
        if !(1..=limits::TAPE_VALUE).contains(&value.chars().count()) {
            return Err(Fault::new("legend", format!("a value has from 1 to {} characters", limits::TAPE_VALUE)));
        }
        entries.push((glyph, text::printable(value)));
    }
    Ok(Tape { legend: Legend::new(entries), ..tape })
}

/// A legend as a level holds it.
pub(super) fn written(legend: &Legend) -> BTreeMap<String, String> {
    legend.entries().map(|(glyph, value)| (glyph.to_string(), value.to_owned())).collect()
}
