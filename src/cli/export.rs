//! `export`: a table in another program's format.

use super::failure::warn;
use super::{Failure, flags, output};
use crate::automaton::Model;
use crate::files::foreign::{self, Foreign};
use crate::files::machine_text;
use crate::predictor::table::Table;
use crate::word::Alphabet;
use clap::ValueHint;
use std::io::Write;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Graphviz takes any table, and JFLAP a DFA. Either file opens again as a machine with the same guesses.

Examples:
  secondguess export staircase > staircase.dot
  secondguess export echo --alphabet HT --format jflap
  secondguess export parity.jff --format ron";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[value(alias = "dot", alias = "gv")]
    Graphviz,
    #[value(alias = "jff")]
    Jflap,
    Ron,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Export {
    /// A built-in table, or a .ron, .jff or .dot machine
    #[arg(value_hint = ValueHint::FilePath)]
    machine: PathBuf,
    /// Where to save it; `-` is standard output
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// [default: by the file's ending, .dot, .gv, .jff or .ron; on standard output, graphviz]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Spell a DFA out over these symbols, as a Mealy or Moore machine
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,
}

impl Export {
    pub fn run(self, out: &mut impl Write) -> Result<(), Failure> {
        let format = self.format.map_or_else(|| format_of(&self.file), Ok)?;
        output::check(&[("export", &self.file)], std::slice::from_ref(&self.machine))?;
        let machine = flags::predictor(&self.machine)?;
        let not_a_table =
            || Failure::input(format!("`{}` is a program, and only a table of rules can be exported", machine.name()));
        let table = machine.table().ok_or_else(not_a_table)?;
        let text = match format {
            Format::Graphviz => Foreign::Graphviz.write(table.spec(), self.alphabet.as_ref()),
            Format::Jflap => Foreign::Jflap.write(table.spec(), self.alphabet.as_ref()),
            Format::Ron => Ok(machine_text(table.spec())),
        };
        let text = text.map_err(Failure::input)?;
        if format == Format::Jflap
            && self.alphabet.is_none()
            && table.spec().alphabet.is_empty()
            && !foreign::is_spelled_out(table.spec())
        {
            let alphabet = foreign::spelling_alphabet(table);
            warn(&format!(
                "JFLAP has no rule for any symbol, so the file plays only over `{alphabet}`. For others, give --alphabet"
            ));
        }
        if format == Format::Graphviz {
            self.mention_aalpy(table);
        }
        output::write(&self.file, &text, out)
    }

    /// Says so if a Mealy machine is asked for or written, and yet AALpy could not load the graph.
    fn mention_aalpy(&self, table: &Table) {
        let model = table.spec().model;
        if model == Model::Dfa && (self.alphabet.is_some() || foreign::is_spelled_out(table.spec())) {
            let lost =
                foreign::lost_on_aalpy(&self.alphabet.clone().unwrap_or_else(|| foreign::spelling_alphabet(table)));
            if !lost.is_empty() {
                warn(&format!(
                    "AALpy will not load this file as it is meant: its labels cannot hold the symbols {lost}"
                ));
            }
        } else if self.alphabet.is_some() {
            warn(&format!(
                "--alphabet spells out only a DFA. A {model} is written as rules, which AALpy does not load"
            ));
        }
    }
}

fn format_of(file: &Path) -> Result<Format, Failure> {
    let Some(ending) = file.extension() else { return Ok(Format::Graphviz) };
    clap::ValueEnum::from_str(&ending.to_string_lossy(), true)
        .map_err(|_| Failure::input("end the file's name in .dot, .gv, .jff or .ron, or give --format"))
}
