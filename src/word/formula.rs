//! Any finite description of an infinite word.

use super::morphism::FixedPoint;
use super::pattern::Cursor;
use super::{Alphabet, Automatic, Class, Coded, DigitAutomaton, Legend, Pattern, Shape, Stream, Symbol};
use std::sync::Arc;

/// Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    Pattern(Arc<Pattern>),
    Morphism(FixedPoint),
    Automaton(Arc<DigitAutomaton>),
}

impl Formula {
    pub fn stream(&self) -> Box<dyn Stream> {
        match self {
            Self::Pattern(pattern) => Box::new(Cursor::new(pattern.clone())),
            Self::Morphism(start) => Box::new(start.clone()),
            Self::Automaton(automaton) => automaton.stream(),
        }
    }

    pub fn take(&self, length: usize) -> Vec<Symbol> {
        let mut tape = Vec::new();
        self.stream().extend(&mut tape, length);
        tape
    }

    /// Whether its word starts with `tape`. An early difference is found early.
    pub fn fits(&self, tape: &[Symbol]) -> bool {
        let (mut stream, mut written) = (self.stream(), Vec::new());
        while written.len() < tape.len() {
            let checked = written.len();
            stream.extend(&mut written, tape.len().min(checked + checked / 2 + 64));
            if written[checked..] != tape[checked..written.len()] {
                return false;
            }
        }
        true
    }

    /// `None` for a pattern, and as [`DigitAutomaton::coded`].
    pub fn coded(&self) -> Option<Coded> {
        match self {
            Self::Pattern(_) => None,
            Self::Morphism(start) => {
                Coded::explore(start.seed(), usize::MAX, |&symbol| (symbol, start.image(symbol).to_vec()))
            }
            Self::Automaton(automaton) => automaton.coded(),
        }
    }

    /// A class's name, `morphism` or `automaton`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Pattern(pattern) => Class::of(&Shape::of(pattern)).name(),
            Self::Morphism(_) => "morphism",
            Self::Automaton(_) => "automaton",
        }
    }

    /// As `--word`, `--morphism` or `--automaton` reads it.
    pub fn text(&self, alphabet: &Alphabet, legend: &Legend) -> String {
        match self {
            Self::Pattern(pattern) => pattern.notation(alphabet),
            Self::Morphism(start) => start.lines(alphabet).join(", "),
            Self::Automaton(automaton) => Automatic::of(automaton, alphabet, legend).text(),
        }
    }
}
