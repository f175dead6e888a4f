//! Machines in other programs' formats, coming in and going out: JFLAP and Graphviz.

mod dot;
mod jflap;
#[cfg(test)]
mod tests;
mod transducer;

use super::FileError;
use crate::automaton::Model;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, Table};
use crate::word::Alphabet;
use crate::{limits, text};
use std::path::Path;
use transducer::Transducer;

/// A byte offset in a file's text, and what is wrong there.
type Flaw = (usize, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    Jflap,
    Graphviz,
}

/// What a file holds.
enum Machine {
    Transducer(Transducer),
    /// A table of any model, and where each of its rules is.
    Rules(MachineSpec, Vec<usize>),
}

impl Foreign {
    /// The format that `text` is in, if it is one of these.
    pub fn of(text: &str) -> Option<Self> {
        if text.trim_start().starts_with('<') {
            Some(Self::Jflap)
        } else {
            dot::is_graph(text).then_some(Self::Graphviz)
        }
    }

    fn read(self, text: &str) -> Result<Machine, Flaw> {
        match self {
            Self::Jflap => jflap::read(text).map(Machine::Transducer),
            Self::Graphviz => dot::read(text),
        }
    }

    pub(super) fn parse(self, text: &str, path: &Path) -> Result<Predictor, FileError> {
        let table = self.read(text).and_then(|machine| {
            let (spec, places) = match machine {
                Machine::Transducer(transducer) => transducer.check().map(|()| (transducer.spec(), Vec::new()))?,
                Machine::Rules(spec, places) => (spec, places),
            };
            let place = |rule: Option<usize>| rule.and_then(|rule| places.get(rule).copied()).unwrap_or(0);
            Table::new(named(spec, path)).map_err(|error| (place(error.rule), error.cause))
        });
        table.map(Table::into_predictor).map_err(|(offset, cause)| FileError::at(path, text, offset, cause))
    }

    /// The machine as a table, which may still have rules missing or doubled.
    pub(super) fn spec(self, text: &str, path: &Path) -> Result<MachineSpec, FileError> {
        match self.read(text).map_err(|(offset, cause)| FileError::at(path, text, offset, cause))? {
            Machine::Transducer(transducer) => Ok(named(transducer.spec(), path)),
            Machine::Rules(spec, _) => Ok(named(spec, path)),
        }
    }

    /// The text of a file that opens as a machine with the same guesses, or why there is none.
    ///
    /// Graphviz takes any table, rule by rule, and a DFA as a Mealy machine if that loses nothing or `alphabet`
    /// is given. JFLAP takes only a DFA, spelled out over `alphabet` or else over [`spelling_alphabet`].
    pub fn write(self, spec: &MachineSpec, alphabet: Option<&Alphabet>) -> Result<String, String> {
        let table = Table::new(spec.clone()).map_err(|error| error.cause)?;
        let is_dfa = spec.model == Model::Dfa;
        let spelled_out = |table: Table| {
            let alphabet = alphabet.cloned().unwrap_or_else(|| spelling_alphabet(&table));
            Transducer::of(table, &alphabet)
        };
        let text = match self {
            Self::Graphviz if is_dfa && (alphabet.is_some() || is_spelled_out(spec)) => {
                dot::write_mealy(spec, &spelled_out(table)?)
            }
            Self::Graphviz => dot::write_rules(&table),
            Self::Jflap if is_dfa => jflap::write(&spelled_out(table)?),
            Self::Jflap => return Err(format!("only a DFA can be saved for JFLAP, and this is a {}", spec.model)),
        };
        // Spelled out, a table may pass the limits that it kept to.
        match self.parse(&text, Path::new("")) {
            Ok(_) if text.len() as u64 <= limits::FILE_BYTES => Ok(text),
            Ok(_) => {
                Err(format!("in this format the machine takes more than a file's {} MB", limits::FILE_BYTES >> 20))
            }
            Err(error) => Err(format!("in this format the machine would not open again: {}", error.cause)),
        }
    }
}

/// Whether every rule names the symbol that it reads and the one that it guesses, so that it has its own alphabet.
pub(crate) fn is_spelled_out(spec: &MachineSpec) -> bool {
    let is_one_of = |field: &str, words: &[&str]| {
        words.contains(&field.trim()) || text::composed(field.trim()).chars().count() == 1 && field.trim() != "*"
    };
    spec.rules.iter().any(|rule| is_one_of(&rule.read, &["star"]) && !rule.read.contains(['▷', '△']))
        && spec.rules.iter().all(|rule| {
            rule.when.trim().is_empty()
                && is_one_of(&rule.read, &["star", "start"])
                && is_one_of(&rule.guess, &["star", "blind", "read", ""])
        })
}

/// Those of the symbols that AALpy misreads in a Graphviz file, however they are written. It ends a label at any double
/// quote, cuts it at the first slash, undoes no escape, and drops braces around it.
pub(crate) fn lost_on_aalpy(alphabet: &Alphabet) -> String {
    let has_braces = alphabet.symbol('{').and(alphabet.symbol('}')).is_some();
    alphabet
        .glyphs()
        .iter()
        .filter(|&&c| matches!(c, '/' | '"' | '\\') || has_braces && matches!(c, '{' | '}'))
        .collect()
}

/// The symbols that a table names. One that also reads others gets at least two, filled up from `ab`.
pub(crate) fn spelling_alphabet(table: &Table) -> Alphabet {
    match table.alphabet() {
        Some(own) if own.size() >= 2 || is_spelled_out(table.spec()) => own.clone(),
        Some(own) => own.with(Alphabet::default().glyphs()).unwrap_or_default(),
        None => Alphabet::default(),
    }
}

/// A machine with no name of its own is called after its file.
fn named(spec: MachineSpec, path: &Path) -> MachineSpec {
    let stem = path.file_stem().map(|stem| text::composed(stem.to_string_lossy().trim()));
    let name = [Some(spec.name), stem].into_iter().flatten().find(|name| !name.trim().is_empty());
    MachineSpec { name: name.unwrap_or_else(|| "machine".to_owned()), ..spec }
}
