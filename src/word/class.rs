//! The paper's three classes of words, the size of a word, and every word up to a size.

use super::{Pattern, Shape, Symbol, Term};
use crate::{limits, text};
use std::fmt;
use std::str::FromStr;

/// A class of infinite words (§2.1). Each holds the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub enum Class {
    /// `(x)^w`. Its size is the length of the period.
    Periodic,
    /// `x(y)^w`. Its size is the length of the prefix and the period.
    UltimatelyPeriodic,
    /// `q[…]`. Its size is the length of the prefix and of the block for n = 1.
    Multilinear,
}

impl Class {
    pub(crate) const ALL: [Self; 3] = [Self::Periodic, Self::UltimatelyPeriodic, Self::Multilinear];

    pub(crate) fn of(shape: &Shape) -> Self {
        match shape {
            Shape::Periodic(cycle) if cycle.prefix == 0 => Self::Periodic,
            Shape::Periodic(_) => Self::UltimatelyPeriodic,
            Shape::Growing(_) => Self::Multilinear,
        }
    }

    /// The name on the command line.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Periodic => "periodic",
            Self::UltimatelyPeriodic => "ultimately-periodic",
            Self::Multilinear => "multilinear",
        }
    }

    /// The size of `pattern` as a word of this class, or `None` if it is not one.
    pub(crate) fn size_of(self, pattern: &Pattern) -> Option<usize> {
        let shape = Shape::of(pattern);
        (Self::of(&shape) <= self).then(|| match shape {
            Shape::Periodic(cycle) if self < Self::Multilinear => cycle.prefix + cycle.period,
            Shape::Periodic(cycle) => (cycle.prefix + cycle.period).min(pattern.written_size()),
            Shape::Growing(_) => pattern.written_size(),
        })
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name().replace('-', " "))
    }
}

impl FromStr for Class {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let name = text::folded(typed);
        Self::ALL
            .into_iter()
            .find(|class| class.name() == name)
            .ok_or_else(|| format!("there is no class `{typed}`. {}", text::suggest(typed, Self::ALL.map(Self::name))))
    }
}

/// Why a class cannot be searched.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SearchError {
    #[error("the size must be at least 1")]
    Empty,
    #[error("a search needs an alphabet of at least two symbols")]
    OneSymbol,
    #[error(
        "a search may cover at most {} words: over this alphabet that is {class} words up to size {largest}",
        text::grouped(limits::SEARCH_WORDS)
    )]
    TooLarge { class: Class, largest: usize },
}

/// Every word of a class up to a size, numbered from the smallest. A word that can be written
/// in several ways is numbered once for each.
pub(crate) struct Census {
    class: Class,
    symbols: u64,
    /// For each size from 1, how many words there are up to it.
    totals: Vec<u64>,
    /// For each length from 0, the ways to cut a block of that length into single fixed symbols and growing groups.
    cuts: Vec<u64>,
}

impl Census {
    pub fn new(class: Class, size: usize, symbols: usize) -> Result<Self, SearchError> {
        match (size, symbols) {
            (0, _) => return Err(SearchError::Empty),
            (_, ..2) => return Err(SearchError::OneSymbol),
            _ => {}
        }
        let mut census = Self { class, symbols: symbols as u64, totals: Vec::new(), cuts: vec![1] };
        for next in 1..=size {
            let cuts = match class {
                Class::Multilinear => census.cuts[next - 1] + census.cuts.iter().sum::<u64>(),
                _ => 1,
            };
            census.cuts.push(cuts);
            let layouts = if class == Class::Periodic { 1 } else { census.cuts[1..].iter().sum() };
            let total = census.count() + layouts * census.symbols.pow(next as u32);
            if total > limits::SEARCH_WORDS {
                return Err(SearchError::TooLarge { class, largest: next - 1 });
            }
            census.totals.push(total);
        }
        Ok(census)
    }

    pub fn count(&self) -> u64 {
        self.totals.last().copied().unwrap_or(0)
    }

    /// The word numbered `number`, which is below [`Census::count`].
    pub fn word(&self, number: u64) -> Pattern {
        let smaller = self.totals.partition_point(|&total| total <= number);
        let mut rest = number - self.totals[..smaller].last().unwrap_or(&0);
        let mut symbols = vec![Symbol::FIRST; smaller + 1];
        for symbol in symbols.iter_mut().rev() {
            *symbol = Symbol::nth((rest % self.symbols) as usize);
            rest /= self.symbols;
        }
        let mut length = symbols.len();
        while rest >= self.cuts[length] {
            rest -= self.cuts[length];
            length -= 1;
        }
        let block = symbols.split_off(symbols.len() - length);
        match self.class {
            Class::Multilinear => Pattern { prefix: symbols, block: self.cut(&block, rest) },
            _ => Pattern::periodic(symbols, block),
        }
    }

    /// How many of its numbers `word` stands for, which is one of its words. A prefix and a period that are not the
    /// shortest count for none, and the shortest, which have the least number, count for them all.
    pub fn copies(&self, word: &Pattern) -> u64 {
        let Some(Shape::Periodic(cycle)) = word.written_period().map(|_| Shape::of(word)) else { return 1 };
        let size = cycle.prefix + cycle.period;
        // For each number of periods that there is room for: how much room is left to lengthen the prefix.
        let rooms = (0..=self.totals.len() - size).rev().step_by(cycle.period);
        match self.class {
            _ if size < word.written_size() => 0,
            Class::Periodic => rooms.count() as u64,
            _ => rooms.map(|room| room as u64 + 1).sum(),
        }
    }

    fn cut(&self, mut symbols: &[Symbol], mut number: u64) -> Vec<Term> {
        let mut terms: Vec<Term> = Vec::new();
        while !symbols.is_empty() {
            let grows = number >= self.cuts[symbols.len() - 1];
            let mut taken = 1;
            if grows {
                number -= self.cuts[symbols.len() - 1];
                while number >= self.cuts[symbols.len() - taken] {
                    number -= self.cuts[symbols.len() - taken];
                    taken += 1;
                }
            }
            let (first, rest) = symbols.split_at(taken);
            match terms.last_mut() {
                Some(last) if !grows && !last.grows => last.symbols.extend(first),
                _ => terms.push(Term { symbols: first.to_vec(), grows }),
            }
            symbols = rest;
        }
        terms
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Alphabet, Word, samples};
    use super::*;
    use proptest::prelude::*;
    use std::collections::HashSet;

    fn all(class: Class, size: usize, symbols: usize) -> Vec<Pattern> {
        let census = Census::new(class, size, symbols).unwrap();
        (0..census.count()).map(|number| census.word(number)).collect()
    }

    #[test]
    fn a_census_writes_nothing_twice_and_nothing_too_large() {
        for (class, count) in [(Class::Periodic, 30), (Class::UltimatelyPeriodic, 98), (Class::Multilinear, 1056)] {
            let words = all(class, 4, 2);
            let distinct: HashSet<_> = words.iter().map(|word| word.notation(&Alphabet::default())).collect();
            assert_eq!((words.len(), distinct.len()), (count, count), "{class}");
            let census = Census::new(class, 4, 2).unwrap();
            for word in words.iter().filter(|word| word.written_period().is_some()) {
                let is_copy = |other: &&Pattern| other.written_period().is_some() && other.take(20) == word.take(20);
                let copies: Vec<_> = words.iter().filter(is_copy).collect();
                assert_eq!(census.copies(word), if copies[0] == word { copies.len() as u64 } else { 0 }, "{word:?}");
            }
            assert!(words.iter().all(|word| class.size_of(word).is_some_and(|size| size <= 4)));
        }
    }

    #[test]
    fn sizes() {
        let size = |class: Class, text: &str| class.size_of(text.parse::<Word>().unwrap().pattern());
        assert_eq!(size(Class::Periodic, "ab(abab)^w"), Some(2));
        assert_eq!(size(Class::Periodic, "b(a)^w"), None);
        assert_eq!(size(Class::UltimatelyPeriodic, "bb(aab)^w"), Some(4));
        assert_eq!(size(Class::UltimatelyPeriodic, "[a^n b]"), None);
        assert_eq!(size(Class::Multilinear, "[a^(n+1) b]"), Some(3));
    }

    #[test]
    fn a_huge_search_is_refused_with_the_largest_that_is_not() {
        let error = Census::new(Class::Periodic, usize::MAX, 2).err();
        assert_eq!(error, Some(SearchError::TooLarge { class: Class::Periodic, largest: 30 }));
        assert!(Census::new(Class::Multilinear, 99, 128).is_err());
    }

    proptest! {
        #![proptest_config(samples::seeded(20))]

        #[test]
        fn a_census_leaves_nothing_out(pattern in samples::multilinear().prop_filter("small", |word| word.written_size() <= 5)) {
            prop_assert!(all(Class::Multilinear, pattern.written_size(), 3).contains(&pattern));
        }
    }
}
