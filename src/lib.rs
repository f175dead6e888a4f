//! The engine of Second Guess: an **emitter** writes an infinite word, a **predictor** guesses each
//! symbol before it appears, and a judge proves whether the predictor **masters** the word, which is
//! to miss only finitely often. It follows Tim Smith, *Prediction of Infinite Words with Automata* (CSR 2016).
//!
//! ```
//! use secondguess::{DEFAULT_BUDGET, Predictor, Score, Verdict, Word, judge};
//!
//! let word: Word = "b(a)^w".parse()?;
//! let stack = Predictor::named("stack")?;
//!
//! // A hundred rounds are a score.
//! let mut score = Score::default();
//! stack.start(word.alphabet(), 0)?.score(&word.take(100), &mut score)?;
//! assert_eq!(score.misses(), 100);
//!
//! // A verdict is about all of them.
//! assert_eq!(judge(&stack, &word, DEFAULT_BUDGET)?.verdict(), Verdict::Never);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | write a word | [`Word`], over an [`Alphabet`] |
//! | pick a predictor | [`Predictor::named`], [`Predictor::built_in`] |
//! | make your own | [`Control`] with one of [`Dfa`], [`Dpda`], [`StackAutomaton`], [`MultiHead`] and [`Sensing`], or else [`Learn`] |
//! | pick an emitter, or make your own | [`Emitter`], [`Emit`] |
//! | load a file | [`Level::load`], [`Predictor::load`], [`Tape::load`], [`Replay::load`]; each fails with a [`FileError`] |
//! | run a match, a tournament or a search | [`Setup`], [`Tournament`], [`Search`] |
//! | put your own players and levels in the window | [`Roster`], and `game::GamePlugin` |
//! | play a predictor, by the transition or flat out | [`Player`] |
//! | prove what it does for ever | [`judge()`] |
//! | make a puzzle, or find the best that a level allows | [`Puzzle`], [`Level::solve`] |
//!
//! The default feature `game` adds the window to [`run_command_line`], and the module `game`. Nothing else here needs it, so
//! a library user should set `default-features = false` and spare the build of Bevy.

#![cfg_attr(
    any(not(feature = "game"), target_family = "wasm"),
    allow(
        dead_code,
        unused_imports,
        reason = "parts of the engine serve only the window or the command line; the default build checks them"
    )
)]

mod automaton;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod emitter;
mod files;
#[cfg(fuzzing)]
pub mod fuzzing;
#[cfg(all(test, not(fuzzing)))]
mod fuzzing;
#[cfg(feature = "game")]
pub mod game;
mod judge;
mod limits;
mod predictor;
mod puzzle;
mod race;
mod text;
mod word;

pub use automaton::{
    Activity, Advance, Cell, Control, Dfa, Dpda, Guess, Halt, Head, Model, Moves, MultiHead, PushdownAction, Score,
    Sensed, Sensing, StackAction, StackAutomaton, Under,
};
#[cfg(not(target_family = "wasm"))]
pub use cli::run_command_line;
pub use emitter::{Emit, Emitter, EmitterError, Past, Tape};
pub use files::{FileError, FileErrorKind, Level, Replay, Roster};
pub use judge::{DEFAULT_BUDGET, Effort, Judgement, Progress, Verdict, judge};
pub use predictor::{Learn, Player, Predictor, PredictorError, Step};
pub use puzzle::{Date, DateError, Difficulty, Puzzle, PuzzleKind, Solution, SolveError, UnknownKind};
pub use race::{
    Match, MatchError, Report, RunError, Search, SearchError, Setup, SetupError, Standing, Tournament, Worst,
};
pub use word::{Alphabet, AlphabetError, Class, NotationError, Position, Symbol, Word};
