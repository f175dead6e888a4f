//! Aaronson's oracle: guess what has most often followed the last five symbols.

use super::Predictor;
use super::learner::{Learner, LearnerRunner};
use crate::automaton::{Guess, Halt, Insight, InsightRow};
use crate::word::{Alphabet, Symbol};
use crate::{limits, text};
use std::cmp::Reverse;
use std::collections::HashMap;

/// Symbols in a context.
const ORDER: usize = 5;
/// Cells up to which a plain array is used: enough for four symbols.
const DENSE_CELLS: u64 = 8192;
/// Rows of the inside view that are left after the context's.
const FOLLOWERS_SHOWN: usize = 9;

pub(super) fn predictor() -> Predictor {
    Predictor::new("oracle", None, |alphabet, _| Ok(LearnerRunner::boxed(Oracle::new(alphabet.size()))))
        .with_about("Aaronson's oracle: guesses whatever has most often followed the last five symbols.")
}

/// Numbers by key, all 0 at first.
#[derive(Clone)]
enum Cells {
    Dense(Box<[u32]>),
    Sparse(HashMap<u64, u32>),
}

impl Cells {
    fn get(&self, key: u64) -> u32 {
        match self {
            Self::Dense(cells) => cells.get(key as usize).copied(),
            Self::Sparse(cells) => cells.get(&key).copied(),
        }
        .unwrap_or(0)
    }

    fn set(&mut self, key: u64, value: u32) {
        match self {
            Self::Dense(cells) => cells.get_mut(key as usize).into_iter().for_each(|cell| *cell = value),
            Self::Sparse(cells) => drop(cells.insert(key, value)),
        }
    }

    fn reserve(&mut self, more: usize) -> Result<(), Halt> {
        match self {
            Self::Dense(_) => Ok(()),
            Self::Sparse(cells) if cells.len() + more > limits::ORACLE_CELLS => Err(Halt::OutOfMemory),
            Self::Sparse(cells) => cells.try_reserve(more).map_err(|_| Halt::OutOfMemory),
        }
    }
}

/// The key of a context's first cell. That cell names the leading follower, counted from 1, so
/// that a guess need not scan the alphabet. A count for each follower comes after it.
#[derive(Clone, Copy)]
struct Context(u64);

impl Context {
    fn follower(self, symbol: Symbol) -> u64 {
        self.0 + 1 + symbol.index() as u64
    }
}

#[derive(Clone)]
struct Oracle {
    symbols: u64,
    cells: Cells,
}

impl Oracle {
    fn new(symbols: usize) -> Self {
        let symbols = symbols as u64;
        let cells = match symbols.pow(ORDER as u32) * (symbols + 1) {
            count @ ..=DENSE_CELLS => Cells::Dense(vec![0; count as usize].into()),
            _ => Cells::Sparse(HashMap::new()),
        };
        Self { symbols, cells }
    }

    fn context(&self, seen: &[Symbol]) -> Option<Context> {
        let number =
            seen.last_chunk::<ORDER>()?.iter().fold(0, |sum, symbol| sum * self.symbols + symbol.index() as u64);
        Some(Context(number * (self.symbols + 1)))
    }

    fn leader(&self, context: Context) -> Option<Symbol> {
        self.cells.get(context.0).checked_sub(1).map(|index| Symbol::nth(index as usize))
    }

    /// Greater for the follower to prefer: the more frequent, and then the earlier in the alphabet.
    fn rank(&self, context: Context, symbol: Symbol) -> (u32, Reverse<Symbol>) {
        (self.cells.get(context.follower(symbol)), Reverse(symbol))
    }

    fn count(&mut self, context: Context, symbol: Symbol) -> Result<(), Halt> {
        self.cells.reserve(2)?;
        let count = self.cells.get(context.follower(symbol)).saturating_add(1);
        self.cells.set(context.follower(symbol), count);
        if self.leader(context).is_none_or(|leader| (count, Reverse(symbol)) > self.rank(context, leader)) {
            self.cells.set(context.0, symbol.index() as u32 + 1);
        }
        Ok(())
    }
}

impl Learner for Oracle {
    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        if let Some((&last, before)) = seen.split_last()
            && let Some(context) = self.context(before)
        {
            self.count(context, last)?;
        }
        Ok(self.context(seen).and_then(|context| self.leader(context)).map_or(Guess::Blind, Guess::Symbol))
    }

    fn insight(&self, seen: &[Symbol], alphabet: &Alphabet) -> Insight {
        let Some(context) = self.context(seen) else {
            let sentence = "It needs five symbols to go on, so it guesses blind.".to_owned();
            return Insight { sentence, ..Insight::default() };
        };
        let start = seen.len() - ORDER;
        let mut followers: Vec<_> = alphabet.symbols().map(|symbol| self.rank(context, symbol)).collect();
        followers.sort_unstable_by_key(|&rank| Reverse(rank));
        let total: u64 = followers.iter().map(|&(count, _)| u64::from(count)).sum();
        let spelt = alphabet.spell(&seen[start..]);
        let sentence = match followers[..] {
            [] | [(0, _), ..] => format!("It has not seen {spelt} before, so it guesses blind."),
            [(most, Reverse(leader)), (next, _), ..] if most == next => {
                format!("After {spelt} there is a tie, which goes to the earlier symbol, {}.", alphabet.glyph(leader))
            }
            [(most, Reverse(leader)), ..] => format!(
                "After {spelt} it has most often seen {}: {} out of {}.",
                alphabet.glyph(leader),
                text::counted(most.into(), "time"),
                text::grouped(total)
            ),
        };

        // A small alphabet is shown whole, and any in its own order, so that the bars keep their places.
        followers.retain(|&(count, _)| count > 0 || alphabet.size() <= FOLLOWERS_SHOWN);
        followers.truncate(FOLLOWERS_SHOWN);
        followers.sort_unstable_by_key(|&(_, Reverse(symbol))| symbol);
        let heading =
            InsightRow { label: "The last five".to_owned(), symbols: seen[start..].to_vec(), ..InsightRow::default() };
        let bars = followers.into_iter().map(|(count, Reverse(symbol))| InsightRow {
            label: "Followed by".to_owned(),
            symbols: vec![symbol],
            bar: Some(count as f32 / total.max(1) as f32),
            note: text::counted(count.into(), "time"),
            lit: self.leader(context) == Some(symbol),
        });
        let marks = vec![("from".to_owned(), start + 1), ("to".to_owned(), seen.len())];
        Insight { sentence, marks, rows: std::iter::once(heading).chain(bars).collect() }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match &self.cells {
                Cells::Dense(cells) => size_of_val(&**cells),
                Cells::Sparse(cells) => cells.capacity() * (size_of::<(u64, u32)>() + 1),
            }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::samples;
    use proptest::prelude::*;

    fn by_brute_force(seen: &[Symbol]) -> Guess {
        let followers: Vec<_> =
            seen.windows(ORDER + 1).filter(|run| seen.ends_with(&run[..ORDER])).map(|run| run[ORDER]).collect();
        let count = |symbol: Symbol| followers.iter().filter(|&&follower| follower == symbol).count();
        let best = followers.iter().copied().min_by_key(|&symbol| (Reverse(count(symbol)), symbol));
        best.map_or(Guess::Blind, Guess::Symbol)
    }

    proptest! {
        #![proptest_config(samples::seeded(100))]

        #[test]
        fn both_tables_agree_with_brute_force(tape in samples::string(0..400)) {
            for symbols in [3, 4, 5, 128] {
                let tape: Vec<_> = tape.iter().map(|symbol| Symbol::nth(symbols - 1 - symbol.index())).collect();
                let mut oracle = Oracle::new(symbols);
                for length in 0..=tape.len() {
                    prop_assert_eq!(oracle.guess(&tape[..length]), Ok(by_brute_force(&tape[..length])));
                }
            }
        }
    }

    #[test]
    fn a_tie_goes_to_the_first_symbol_and_is_shown() {
        let (alphabet, mut oracle) = (Alphabet::default(), Oracle::new(2));
        assert!(oracle.insight(&[], &alphabet).sentence.ends_with("blind."));
        let tape = alphabet.read("bbbbbb a bbbbb").unwrap();
        let guesses: Vec<_> = (0..=tape.len()).map(|length| oracle.guess(&tape[..length]).unwrap()).collect();
        assert_eq!(guesses.last(), Some(&Guess::Symbol(Symbol::FIRST)));
        let insight = oracle.insight(&tape, &alphabet);
        assert_eq!(insight.sentence, "After bbbbb there is a tie, which goes to the earlier symbol, a.");
        let bars: Vec<_> = insight.rows.iter().map(|row| (row.bar, row.lit)).collect();
        assert_eq!(bars, [(None, false), (Some(0.5), true), (Some(0.5), false)]);
        assert!(oracle.bytes() < 512);
    }
}
