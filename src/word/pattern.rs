//! A multilinear word as data, and its symbols one after another.

use super::{Alphabet, Stream, Symbol};
use std::borrow::Borrow;

/// One stretch of a block. The paper's r^(an+b) is a fixed term r^b beside a growing term (r^a)^n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    /// Never empty.
    pub symbols: Vec<Symbol>,
    /// Whether block n holds n copies of `symbols`, not one.
    pub grows: bool,
}

/// A prefix, then the block for n = 0, 1, 2, …. A block with no growing term is a period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub prefix: Vec<Symbol>,
    /// Never empty, and no two fixed terms stand side by side.
    pub block: Vec<Term>,
}

impl Pattern {
    /// `prefix (period)^ω`, for a period that is not empty.
    pub fn periodic(prefix: Vec<Symbol>, period: Vec<Symbol>) -> Self {
        Self { prefix, block: vec![Term { symbols: period, grows: false }] }
    }

    /// The period as written, if no term grows.
    pub fn written_period(&self) -> Option<&[Symbol]> {
        match self.block.as_slice() {
            [only] if !only.grows => Some(&only.symbols),
            _ => None,
        }
    }

    /// The length of the prefix and of the block for n = 1.
    pub fn written_size(&self) -> usize {
        self.prefix.len() + self.block.iter().map(|term| term.symbols.len()).sum::<usize>()
    }

    pub fn stream(&self) -> impl Stream {
        Cursor::new(self)
    }

    pub fn take(&self, length: usize) -> Vec<Symbol> {
        let mut tape = Vec::new();
        self.stream().extend(&mut tape, length);
        tape
    }

    pub fn try_map<E>(&self, rename: impl Fn(Symbol) -> Result<Symbol, E>) -> Result<Self, E> {
        let all = |symbols: &[Symbol]| symbols.iter().copied().map(&rename).collect::<Result<Vec<_>, E>>();
        let block = self.block.iter().map(|term| Ok(Term { symbols: all(&term.symbols)?, grows: term.grows }));
        Ok(Self { prefix: all(&self.prefix)?, block: block.collect::<Result<_, E>>()? })
    }

    /// Text that parses to this word.
    pub fn notation(&self, alphabet: &Alphabet) -> String {
        let prefix = with_powers(&self.prefix, alphabet);
        if let Some(period) = self.written_period() {
            return format!("{prefix}({})^w", with_powers(period, alphabet));
        }
        let terms: Vec<String> = self
            .block
            .iter()
            .map(|term| match term.symbols.as_slice() {
                symbols if !term.grows => with_powers(symbols, alphabet),
                [only] => format!("{}^n", alphabet.glyph(*only)),
                symbols => format!("({})^n", with_powers(symbols, alphabet)),
            })
            .collect();
        format!("{prefix}[{}]", terms.join(" "))
    }
}

/// `symbols` with each long run written as a power.
fn with_powers(symbols: &[Symbol], alphabet: &Alphabet) -> String {
    let runs = symbols.chunk_by(|left, right| left == right).map(|run| match run.len() {
        ..5 => alphabet.spell(run),
        length => format!("{}^{length} ", alphabet.glyph(run[0])),
    });
    runs.collect::<String>().trim_end().to_owned()
}

/// How far a pattern has been written.
pub(super) struct Cursor<P> {
    pattern: P,
    block: usize,
    term: usize,
    written: usize,
}

impl<P> Cursor<P> {
    pub fn new(pattern: P) -> Self {
        Self { pattern, block: 0, term: 0, written: 0 }
    }
}

impl<P: Borrow<Pattern> + Send + Sync> Stream for Cursor<P> {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        let pattern = self.pattern.borrow();
        if let Some(rest) = pattern.prefix.get(tape.len()..length.min(pattern.prefix.len())) {
            tape.extend_from_slice(rest);
        }
        while tape.len() < length {
            let term = &pattern.block[self.term];
            let whole = match (term.grows, pattern.block.len()) {
                (_, 1) => usize::MAX,
                (true, _) => term.symbols.len().saturating_mul(self.block),
                (false, _) => term.symbols.len(),
            };
            let count = (whole - self.written).min(length - tape.len());
            append_cyclic(tape, &term.symbols, self.written % term.symbols.len(), count);
            self.written += count;
            if self.written == whole {
                self.written = 0;
                self.term = (self.term + 1) % pattern.block.len();
                self.block += usize::from(self.term == 0);
            }
        }
    }
}

/// Appends `count` symbols of `root`^ω, starting `phase` symbols in.
fn append_cyclic(tape: &mut Vec<Symbol>, root: &[Symbol], phase: usize, count: usize) {
    let (start, end) = (tape.len(), tape.len() + count);
    for part in [&root[phase..], &root[..phase]] {
        tape.extend_from_slice(&part[..part.len().min(end - tape.len())]);
    }
    while tape.len() < end {
        tape.extend_from_within(start..start + (tape.len() - start).min(end - tape.len()));
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Word, samples};
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(samples::seeded(300))]

        #[test]
        fn any_chunking_gives_the_word_by_definition(pattern in samples::multilinear(), chunk in 1..40usize) {
            let mut expected = pattern.prefix.clone();
            for n in 0.. {
                for term in &pattern.block {
                    expected.extend(term.symbols.repeat(if term.grows { n } else { 1 }));
                }
                if expected.len() > 400 { break; }
            }
            let (mut tape, mut stream) = (Vec::new(), pattern.stream());
            while tape.len() < 300 {
                let length = tape.len() + chunk;
                stream.extend(&mut tape, length);
                prop_assert_eq!(&tape[..], &expected[..length]);
            }
        }

        #[test]
        fn the_notation_reads_back(pattern in samples::multilinear()) {
            let digits: Alphabet = "01n".parse().unwrap();
            let word: Word = pattern.notation(&digits).parse().unwrap();
            prop_assert_eq!(word.over(&digits).unwrap().take(200), pattern.take(200));
        }
    }
}
