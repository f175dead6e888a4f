//! A machine that can be asked what it would do in any situation, not only the one that it is in.

use super::{Advance, Cell, Guess, Moves, StackAction};
use crate::word::Symbol;

/// A transition function over numbered states, with an answer for every argument.
///
/// Only tables have one. A machine written in Rust may have states without number, and may panic
/// when asked about a situation that it can never be in.
pub(crate) trait Chart: Send + Sync {
    /// How many states it has.
    fn states(&self) -> usize;

    /// The most that one transition can cost, where a built-in algorithm's costs 1.
    fn weight(&self) -> u64;

    /// For each state, whether no rule that can come from there on looks at a cell of the tape.
    fn blind_states(&self) -> &[bool];

    /// Every symbol that can be on its stack.
    fn stack_symbols(&self) -> Vec<Symbol>;

    /// A transition of a machine with one input head.
    fn with_stack(&self, state: usize, input: Cell, stack: Cell, at_top: bool) -> (usize, Advance, StackAction);

    /// A transition of a machine whose heads see `cells`. `together` says whether two of them share a cell.
    fn with_heads(
        &self,
        state: usize,
        cells: &[Cell],
        together: &dyn Fn(usize, usize) -> bool,
    ) -> (usize, Moves, Guess);
}
