//! Puzzles that the engine makes and proves. `docs/puzzles.md` has the rule that each kind must meet.

mod date;
mod make;
mod solve;
#[cfg(test)]
mod tests;

pub use date::{Date, DateError};
pub(crate) use make::{Content, Made, hidden_word, own_crowd};
pub use make::{Difficulty, Puzzle, PuzzleKind, UnknownKind};
pub(crate) use solve::solve;
pub use solve::{Solution, SolveError};
