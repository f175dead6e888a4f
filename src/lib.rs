//! x
mod automaton;
mod limits;
mod predictor;
mod text;
mod word;

pub use automaton::{
    Activity, Advance, Cell, Control, Dfa, Dpda, Guess, Halt, Head, Model, Moves, MultiHead, PushdownAction, Score,
    Sensed, Sensing, StackAction, StackAutomaton, Under,
};
pub use predictor::{Player, Predictor, PredictorError, Step};
pub use word::{Alphabet, AlphabetError, Class, NotationError, Position, Symbol, Word};
