//! x
mod automaton;
mod cli;
mod emitter;
mod files;
#[cfg(feature = "game")]
mod game;
mod judge;
mod limits;
mod predictor;
mod race;
mod text;
mod word;

pub use automaton::{
    Activity, Advance, Cell, Control, Dfa, Dpda, Guess, Halt, Head, Model, Moves, MultiHead, PushdownAction, Score,
    Sensed, Sensing, StackAction, StackAutomaton, Under,
};
pub use cli::run_command_line;
pub use judge::{DEFAULT_BUDGET, Judgement, Verdict, judge};
pub use predictor::{Player, Predictor, PredictorError, Step};
pub use word::{Alphabet, AlphabetError, Class, NotationError, Position, Symbol, Word};
