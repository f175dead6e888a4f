//! `check`: whether files would open, and if not, why.

use super::failure::warn;
use super::{Failure, layout};
use crate::files::{Document, Replay, blindness, encoding_doubt, link};
use crate::text::{self, counted};
use std::io::Write;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Every file is checked, and the exit status is 2 if any is bad.

Examples:
  secondguess check my-level.ron
  secondguess check my-machine.ron parity.jff";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Check {
    /// Levels, machines (RON, JFLAP or Graphviz), replays and links
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
}

impl Check {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let (mut faults, mut printed) = (Vec::new(), Ok(()));
        for path in &self.files {
            match Document::find(path).map_err(Failure::from) {
                Ok(document) => {
                    warnings(&document, path).iter().for_each(|warning| warn(warning));
                    let path = link::in_place_of(path)
                        .map_or_else(|| text::printable(&path.display().to_string()), |_| "the link".to_owned());
                    printed = printed.and_then(|()| writeln!(out, "{path}: ok, {}", describe(&document)));
                }
                Err(Failure::Input(fault)) => faults.push(fault),
                Err(other) => return Err(other),
            }
        }
        // A bad file decides the status even if nobody is reading any more.
        if faults.is_empty() { Ok(printed?) } else { Err(Failure::Input(faults.join("\n"))) }
    }
}

/// What was left out or guessed in reading `document` from `path`.
pub(super) fn warnings(document: &Document, path: &Path) -> Vec<String> {
    match document {
        Document::Level(level) | Document::Replay(Replay { level, .. }) => {
            // One that is written in the level is there for its author to see.
            let from_files =
                level.setup.predictors.iter().filter(|it| level.file.machines.iter().all(|own| own.name != it.name()));
            level.warnings.iter().cloned().chain(from_files.filter_map(blindness)).collect()
        }
        Document::Machine(machine) => encoding_doubt(path).into_iter().chain(blindness(machine)).collect(),
    }
}

fn describe(document: &Document) -> String {
    match document {
        Document::Level(level) => format!("the {} level \"{}\"", level.mode(), layout::brief(level.title())),
        Document::Replay(replay) => format!("a replay of \"{}\"", layout::brief(replay.level.title())),
        Document::Machine(machine) => {
            let size = machine.table().map(|table| format!(", with {}", counted(table.states().len() as u64, "state")));
            format!("the {} \"{}\"{}", machine.kind(), layout::brief(machine.name()), size.unwrap_or_default())
        }
    }
}
