//! Puzzles from a seed.
//!
//! A seed must give the same level on every platform and in every release. So nothing here uses a float, a hash's
//! order or `rand`'s ranges, and a change to any draw, test or sentence is a change to every puzzle already made.

mod build;
mod crowd;
mod dice;
mod rule;

pub(crate) use crowd::own as own_crowd;
pub(crate) use rule::hidden_word;

use super::Date;
use crate::judge::Effort;
use crate::predictor::table::MachineSpec;
use crate::race::Tile;
use crate::text;
use crate::word::{Alphabet, Formula};
use dice::Dice;
use std::fmt;
use std::str::FromStr;

/// What a generated puzzle asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PuzzleKind {
    /// One tape that fools two or three machines at once, as often as can be.
    Crowd,
    /// The rule of a hidden word, from the fewest symbols.
    Rule,
    /// The DFA with the fewest states for two or three words.
    Build,
}

impl PuzzleKind {
    pub(crate) const ALL: [Self; 3] = [Self::Crowd, Self::Rule, Self::Build];
}

/// Its name on the command line.
impl fmt::Display for PuzzleKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["crowd", "rule", "build"][*self as usize])
    }
}

/// A name that no [`PuzzleKind`] has. The message offers the nearest one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no such kind of puzzle. {0}")]
pub struct UnknownKind(String);

impl FromStr for PuzzleKind {
    type Err = UnknownKind;

    fn from_str(typed: &str) -> Result<Self, UnknownKind> {
        let found = Self::ALL.into_iter().find(|kind| kind.to_string() == text::folded(typed));
        found.ok_or_else(|| UnknownKind(text::suggest(typed, Self::ALL.map(|kind| kind.to_string()))))
    }
}

/// How hard a puzzle is, from 1 to 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Difficulty(u8);

impl Difficulty {
    pub(crate) const ALL: [Self; 5] = [Self(1), Self(2), Self(3), Self(4), Self(5)];

    /// `None` unless `number` is from 1 to 5.
    pub fn new(number: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|difficulty| difficulty.0 == number)
    }

    pub(crate) fn name(self) -> &'static str {
        ["Gentle", "Easy", "Tricky", "Hard", "Fiendish"][usize::from(self.0) - 1]
    }

    /// From 1 to 5.
    pub fn number(self) -> u8 {
        self.0
    }
}

/// 3, the middle one.
impl Default for Difficulty {
    fn default() -> Self {
        Self(3)
    }
}

/// Names a generated puzzle. The same one has the same [level](Puzzle::level) everywhere, and in every release.
///
/// ```
/// use secondguess::{Effort, Puzzle, PuzzleKind};
///
/// let puzzle = Puzzle::of_day(PuzzleKind::Crowd, "2027-03-14".parse()?);
/// let level = puzzle.level(Effort::default()).ok_or("cancelled")?;
/// assert!(level.solve(Effort::default())?.is_proved());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle {
    pub(crate) kind: PuzzleKind,
    pub(crate) seed: u64,
    pub(crate) difficulty: Difficulty,
}

impl Puzzle {
    /// The puzzle of this kind, seed and difficulty.
    pub fn new(kind: PuzzleKind, seed: u64, difficulty: Difficulty) -> Self {
        Self { kind, seed, difficulty }
    }

    /// A day's puzzle: easy on Monday, and hard by Saturday.
    pub fn of_day(kind: PuzzleKind, date: Date) -> Self {
        Self::new(kind, date.seed(), date.difficulty())
    }

    /// Draws puzzles until one is good. `None` if it is cancelled first.
    pub(crate) fn make(self, effort: Effort<'_>) -> Option<Made> {
        let (dice, effort) = (&mut Dice::new(self), effort.for_part());
        loop {
            let drawn = match self.kind {
                PuzzleKind::Crowd => crowd::draw(dice, self.difficulty),
                PuzzleKind::Rule => rule::draw(dice, self.difficulty, effort),
                PuzzleKind::Build => build::draw(dice, self.difficulty, effort),
            };
            // A search that was cut short may have let a bad one through.
            if effort.is_cancelled() {
                return None;
            } else if drawn.is_some() {
                return drawn;
            }
        }
    }
}

/// All that goes into a puzzle's level.
pub(crate) struct Made {
    pub title: String,
    pub briefing: String,
    /// The first is a question.
    pub hints: Vec<String>,
    pub alphabet: Alphabet,
    /// The third is the proved best.
    pub stars: [u64; 3],
    pub content: Content,
}

pub(crate) enum Content {
    Crowd { predictors: Vec<String>, machines: Vec<MachineSpec>, rounds: u64 },
    Rule { hidden: Formula, shown: u64, tiles: Vec<Tile> },
    Build { words: Vec<String> },
}

/// `x`, `x and y`, `x, y and z`.
fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `ab` or `abc`.
fn letters(count: usize) -> Alphabet {
    Alphabet::new(('a'..).take(count)).unwrap_or_default()
}
