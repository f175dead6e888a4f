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
        self.differences(tape, 0).is_some()
    }

    /// The indices at which `tape` differs from its word, unless there are more than `most`.
    pub fn differences(&self, tape: &[Symbol], most: usize) -> Option<Vec<usize>> {
        let (mut stream, mut written, mut differences) = (self.stream(), Vec::new(), Vec::new());
        while written.len() < tape.len() {
            let checked = written.len();
            stream.extend(&mut written, tape.len().min(checked + checked / 2 + 64));
            if written[checked..] != tape[checked..written.len()] {
                differences.extend((checked..written.len()).filter(|&it| written[it] != tape[it]).take(most + 1));
                if differences.len() > most {
                    return None;
                }
            }
        }
        Some(differences)
    }

    /// The lengths of the pieces in which it writes at least its first `count` symbols: its prefix and its blocks, or
    /// its symbols' images. None is 0.
    pub fn piece_lengths(&self, count: usize) -> Vec<usize> {
        let mut lengths: Vec<usize> = match self {
            Self::Pattern(pattern) => {
                let block =
                    |n| pattern.block.iter().map(|term| term.symbols.len() * if term.grows { n } else { 1 }).sum();
                [pattern.prefix.len()].into_iter().chain((0..=count).map(block)).collect()
            }
            Self::Morphism(start) => self.take(count).into_iter().map(|symbol| start.image(symbol).len()).collect(),
            Self::Automaton(_) => vec![count],
        };
        lengths.retain(|&length| length > 0);
        lengths
    }

    /// Its first `count` symbols, cut into those pieces: `b · ab · aab · a…`.
    pub fn in_pieces(&self, count: usize, alphabet: &Alphabet) -> String {
        let (tape, mut pieces) = (self.take(count), Vec::new());
        let mut rest = &tape[..];
        for length in self.piece_lengths(count) {
            let Some((piece, after)) = rest.split_at_checked(length) else { break };
            pieces.push(alphabet.spell(piece));
            rest = after;
        }
        pieces.push(format!("{}…", alphabet.spell(rest)));
        pieces.join(" · ")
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
