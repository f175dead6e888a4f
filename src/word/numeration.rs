//! The ways in which an automaton may be told an index.
//!
//! Beside the bases there are systems whose places are worth the terms of a recurrence. Each place takes as much as
//! fits, from the largest down. In Pell's the places are worth 1, 2, 5, 12, …, so the indices from 1 are `1`, `10`,
//! `11`, `20`, `100`, `101`, …. Not every string of digits comes up: there a `2` is always followed by a `0`.

use std::fmt;

/// How an index is written. It has no leading zeros, so 0 has no digits at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numeration {
    /// In this base, the most significant digit first.
    Msd(usize),
    /// In this base, the least significant digit first.
    Lsd(usize),
    /// As a sum of 1, 2, 3, 5, 8, … with no two neighbours, the largest first. A 1 never follows a 1.
    Fibonacci,
    /// In one of the other systems, the most significant digit first. `detective` tries none from here on.
    MsdIn(&'static System),
    /// In any of the systems, the least significant digit first.
    LsdIn(&'static System),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct System {
    /// In Walnut, after `msd_` or `lsd_`.
    name: &'static str,
    /// What the first places are worth.
    worths: &'static [usize],
    /// What each later place is worth, in multiples of those just below it, the nearest first.
    recurrence: &'static [usize],
    /// The greatest string of digits is these, again and again. A digit that falls short of its own starts them anew.
    greatest: &'static [usize],
    /// Whether an index may end part of the way through those.
    may_end_within: bool,
}

static SYSTEMS: [System; 4] = [
    System { name: "fib", worths: &[1, 2], recurrence: &[1, 1], greatest: &[1, 0], may_end_within: true },
    System { name: "trib", worths: &[1, 2, 4], recurrence: &[1, 1, 1], greatest: &[1, 1, 0], may_end_within: true },
    System { name: "pell", worths: &[1, 2], recurrence: &[2, 1], greatest: &[2, 0], may_end_within: false },
    System { name: "nara", worths: &[1, 2, 3], recurrence: &[1, 0, 1], greatest: &[1, 0, 0], may_end_within: true },
];

/// How many of a system's [greatest](System::greatest) digits have just been written, from the most significant. It
/// settles which may come next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Streak(usize);

impl Numeration {
    /// The one that Walnut calls `msd_name` or `lsd_name`, other than a base.
    pub(super) fn named(name: &str, is_least_first: bool) -> Option<Self> {
        let system = SYSTEMS.iter().find(|system| system.name == name)?;
        Some(match is_least_first {
            true => Self::LsdIn(system),
            false if Self::Fibonacci.system() == Some(system) => Self::Fibonacci,
            false => Self::MsdIn(system),
        })
    }

    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        SYSTEMS.iter().map(|system| system.name)
    }

    fn system(self) -> Option<&'static System> {
        match self {
            Self::Msd(_) | Self::Lsd(_) => None,
            Self::Fibonacci => Some(&SYSTEMS[0]),
            Self::MsdIn(system) | Self::LsdIn(system) => Some(system),
        }
    }

    pub(super) fn is_least_first(self) -> bool {
        matches!(self, Self::Lsd(_) | Self::LsdIn(_))
    }

    /// How many different digits there are.
    pub fn digits(self) -> usize {
        match self {
            Self::Msd(base) | Self::Lsd(base) => base,
            _ => self.system().map_or(0, |system| system.greatest[0] + 1),
        }
    }

    pub(super) fn streaks(self) -> impl Iterator<Item = Streak> {
        (0..self.system().map_or(1, |system| system.greatest.len())).map(Streak)
    }

    /// Each digit that may stand in the next place down, with the streak after it.
    pub(super) fn digits_after(self, Streak(streak): Streak) -> impl Iterator<Item = (usize, Streak)> {
        let (greatest, longer) = match self.system() {
            Some(system) => (system.greatest[streak], (streak + 1) % system.greatest.len()),
            None => (self.digits() - 1, 0),
        };
        (0..=greatest).map(move |digit| (digit, Streak(if digit == greatest { longer } else { 0 })))
    }

    /// Whether digits that end in this streak spell an index.
    pub(super) fn may_end(self, Streak(streak): Streak) -> bool {
        streak == 0 || self.system().is_some_and(|system| system.may_end_within)
    }

    /// Replaces `digits` with those of `index`, in the order in which they are read.
    pub fn spell(self, mut index: usize, digits: &mut Vec<usize>) {
        digits.clear();
        if let Some(system) = self.system() {
            // Each place holds its worth until its digit is known.
            while let Some(worth) = system.worth_after(digits).filter(|&worth| worth <= index) {
                digits.push(worth);
            }
            for place in digits.iter_mut().rev() {
                (*place, index) = (index / *place, index % *place);
            }
        }
        while index > 0 {
            digits.push(index % self.digits());
            index /= self.digits();
        }
        if !self.is_least_first() {
            digits.reverse();
        }
    }
}

impl System {
    /// What the place above `lower` is worth, unless that is too much to count.
    fn worth_after(&self, lower: &[usize]) -> Option<usize> {
        let add = |sum: usize, (worth, times): (&usize, &usize)| sum.checked_add(worth.checked_mul(*times)?);
        self.worths.get(lower.len()).copied().or_else(|| lower.iter().rev().zip(self.recurrence).try_fold(0, add))
    }
}

/// Its name in Walnut.
impl fmt::Display for Numeration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = if self.is_least_first() { "lsd" } else { "msd" };
        match self.system() {
            Some(system) => write!(f, "{order}_{}", system.name),
            None => write!(f, "{order}_{}", self.digits()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_system_counts_as_walnut_does() {
        for (name, counting) in [
            ("fib", "1 10 100 101 1000 1001 1010 10000"),
            ("trib", "1 10 11 100 101 110 1000 1001"),
            ("pell", "1 10 11 20 100 101 110 111 120 200 201 1000"),
            ("nara", "1 10 100 1000 1001 10000 10001 10010 100000"),
        ] {
            let mut digits = Vec::new();
            for (index, expected) in (1..).zip(counting.split(' ')) {
                Numeration::named(name, false).unwrap().spell(index, &mut digits);
                assert_eq!(digits.iter().map(usize::to_string).collect::<String>(), expected, "{name}");
                Numeration::named(name, true).unwrap().spell(index, &mut digits);
                assert_eq!(digits.iter().rev().map(usize::to_string).collect::<String>(), expected, "{name}");
            }
        }
    }
}
