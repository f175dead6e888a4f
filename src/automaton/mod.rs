//! The five machine models of §2.2, and the runners that own their tape, heads and stack.

mod chart;
mod heads;
mod model;
mod runner;
mod stack;
mod stall;
pub(crate) mod walks;
mod word;

pub(crate) use chart::Chart;
pub(crate) use heads::{Blindfold, HeadConfig, HeadRunner};
pub use model::{
    Activity, Advance, Cell, Control, Dfa, Dpda, Guess, Head, Model, Moves, MultiHead, PushdownAction, Sensed, Sensing,
    StackAction, StackAutomaton, Under,
};
pub(crate) use runner::{Configuration, Fuel, Inside, Insight, InsightRow, Runner};
pub use runner::{Halt, Score};
pub(crate) use stack::{AsDfa, AsDpda, Stack, StackConfig, StackRunner};
pub(crate) use stall::StackWatch;
pub(crate) use word::{WordAutomaton, WordState};
