//! A machine in a file of its own.

use super::foreign::Foreign;
use super::ron_text::{self, RonText};
use super::{Document, Fault, FileError, FileErrorKind, NEWEST_VERSION, Roster, SECOND_VERSION, VERSION, decode, link};
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, Table};
use crate::{limits, text};
use std::path::Path;

pub(super) fn parse(ron: &RonText<'_>) -> Result<Predictor, FileError> {
    let spec: MachineSpec = ron.parse()?;
    if spec.version.is_none() {
        return Err(
            ron.locate(Fault::new("version", format!("the field `version` is missing: add `version: {VERSION},`")))
        );
    }
    Table::new(spec).map(Table::into_predictor).map_err(|error| ron.locate(error.into()))
}

/// Opens a RON, JFLAP or Graphviz machine.
pub(super) fn open(path: &Path) -> Result<Predictor, FileError> {
    // Never read as a level, which could name this file again.
    let text = decode::text(decode::read(path, limits::FILE_BYTES)?, path)?;
    if let Some(format) = Foreign::of(&text) {
        return format.parse(&text, path);
    }
    let ron = super::ron(&text, path)?;
    match super::kind(&ron) {
        super::Kind::Machine => parse(&ron),
        _ => Err(FileError::new(path, "this is a level or a replay, and a machine is needed here")
            .of_kind(FileErrorKind::WrongKind)),
    }
}

/// Whether a predictor's name is meant as a file's.
pub(super) fn is_path(name: &str) -> bool {
    name.contains(['/', '\\', '.'])
}

/// A built-in predictor by name, or a machine by path or by link.
pub(crate) fn find_predictor(name: &Path) -> Result<Predictor, FileError> {
    if let Some(link) = link::in_place_of(name) {
        return match link::open(link, &Roster::default())? {
            Document::Machine(machine) => Ok(machine),
            other => Err(other.is_not("machine", Path::new("the link"))),
        };
    }
    match name.to_str().map(|name| (is_path(name), Predictor::named(name))) {
        Some((_, Ok(predictor))) => Ok(predictor),
        Some((false, Err(error))) if !super::disk::is_file(name) => {
            Err(FileError::new(Path::new(""), error).of_kind(FileErrorKind::NotFound))
        }
        _ => open(name),
    }
}

/// The oldest version of the format that can say all of a machine.
pub(super) fn least_version(spec: &MachineSpec) -> u32 {
    if spec.has_marks() {
        NEWEST_VERSION
    } else if spec.layout.is_empty() {
        VERSION
    } else {
        SECOND_VERSION
    }
}

/// A warning for a table that has no outputs at all, as when a file keeps them where they are not looked for.
pub(crate) fn blindness(machine: &Predictor) -> Option<String> {
    let is_blind = |guess: &str| matches!(text::folded(guess).as_str(), "" | "blind");
    machine.table().filter(|table| table.spec().rules.iter().all(|rule| is_blind(&rule.guess)))?;
    let name = text::shortened(machine.name(), 64);
    Some(format!("`{name}` has no outputs, so every guess is blind: it is always the alphabet's first symbol"))
}

/// The text of a machine file.
pub(crate) fn machine_text(spec: &MachineSpec) -> String {
    ron_text::write(&MachineSpec { version: Some(least_version(spec)), ..spec.clone() })
}
