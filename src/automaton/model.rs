//! Each model as a trait whose method is the paper's transition function.
//!
//! A method receives only what its model may see, so no machine can count, peek or remember
//! beyond its state.

use crate::limits;
use crate::word::Symbol;
use std::fmt;
use std::hash::Hash;

/// What a head sees: a symbol, or `None` for a marker (▷ on the tape, △ on a stack).
pub type Cell = Option<Symbol>;

/// What a predictor says the next symbol will be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    /// The paper leaves this guess open. It counts as the alphabet's first symbol.
    Blind,
    /// This symbol.
    Symbol(Symbol),
}

impl Guess {
    /// The symbol that is scored.
    pub fn symbol(self) -> Symbol {
        match self {
            Self::Blind => Symbol::FIRST,
            Self::Symbol(symbol) => symbol,
        }
    }
}

/// Guesses what a head sees. A marker gives a blind guess.
impl From<Cell> for Guess {
    fn from(cell: Cell) -> Self {
        cell.map_or(Self::Blind, Self::Symbol)
    }
}

/// The rows of the paper's Table 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub enum Model {
    /// See [`Dfa`].
    Dfa,
    /// See [`Dpda`].
    Dpda,
    /// See [`StackAutomaton`].
    Stack,
    /// See [`MultiHead`].
    MultiHead,
    /// See [`Sensing`].
    Sensing,
}

impl Model {
    pub(crate) const ALL: [Self; 5] = [Self::Dfa, Self::Dpda, Self::Stack, Self::MultiHead, Self::Sensing];

    /// Whether every machine of `other` is, in effect, one of this model too.
    pub(crate) fn includes(self, other: Self) -> bool {
        other == Self::Dfa || (other <= self && other.has_heads() == self.has_heads())
    }

    pub(crate) fn has_stack(self) -> bool {
        matches!(self, Self::Dpda | Self::Stack)
    }

    pub(crate) fn has_heads(self) -> bool {
        matches!(self, Self::MultiHead | Self::Sensing)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dfa => "DFA",
            Self::Dpda => "DPDA",
            Self::Stack => "stack automaton",
            Self::MultiHead => "multi-head DFA",
            Self::Sensing => "sensing multi-head DFA",
        })
    }
}

/// What a machine is doing, for people to read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Activity {
    pub(crate) place: usize,
    pub(crate) sentence: String,
    /// The rule of a table that led here.
    pub(crate) rule: Option<usize>,
}

impl Activity {
    /// `place` is the line of the machine's program, or the number of its state, from 0.
    pub fn new(place: usize, sentence: impl Into<String>) -> Self {
        Self { place, sentence: sentence.into(), rule: None }
    }
}

/// The finite control that every model has.
///
/// The judge's proofs take it on trust that there are finitely many states, and that a
/// transition depends on its arguments alone.
pub trait Control: Send + Sync + 'static {
    /// All that the machine remembers, apart from its stack or heads.
    type State: Copy + Eq + Hash + Send + Sync + 'static;

    /// The state before the first transition.
    fn start(&self) -> Self::State;

    /// What the machine is doing in `state`.
    fn describe(&self, _state: Self::State) -> Activity {
        Activity::default()
    }
}

/// A finite automaton: each transition reads one cell and guesses the next.
pub trait Dfa: Control {
    /// The next state, and the guess.
    fn transition(&self, state: Self::State, input: Cell) -> (Self::State, Guess);
}

/// What a machine with a stack does with its input head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    /// Leaves it where it is.
    Stay,
    /// Moves it right, onto a symbol that it guesses first.
    Guess(Guess),
}

/// What a [`Dpda`] does with its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PushdownAction {
    /// Nothing.
    Keep,
    /// Adds a symbol. A stack may hold symbols that are not in the alphabet.
    Push(Symbol),
    /// Removes the top symbol. Illegal on △.
    Pop,
}

/// A pushdown automaton: it sees the top of its stack and no deeper.
pub trait Dpda: Control {
    /// The next state, and what to do with the input head and the stack.
    fn transition(&self, state: Self::State, input: Cell, top: Cell) -> (Self::State, Advance, PushdownAction);
}

/// What a [`StackAutomaton`] does with its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackAction {
    /// Nothing.
    Keep,
    /// Adds a symbol. Illegal unless the stack head is at the top.
    Push(Symbol),
    /// Removes the top symbol. Illegal on △, and unless the stack head is at the top.
    Pop,
    /// Moves the stack head up. Illegal at the top.
    Up,
    /// Moves the stack head down. Illegal on △.
    Down,
}

/// A stack automaton: a pushdown automaton that may also walk through its stack and read it.
pub trait StackAutomaton: Control {
    /// The next state, and what to do with the input head and the stack.
    fn transition(
        &self,
        state: Self::State,
        input: Cell,
        stack: Cell,
        at_top: bool,
    ) -> (Self::State, Advance, StackAction);
}

/// One of a machine's heads, by its place in the list of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head(pub u8);

impl Head {
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The heads that move right in a transition. The others stay.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moves(u32);

impl Moves {
    /// No head moves.
    pub const NONE: Self = Self(0);

    /// These heads move.
    pub const fn of(heads: &[Head]) -> Self {
        let (mut bits, mut next) = (0, 0);
        while next < heads.len() {
            // All heads past the limit share one bit, which no machine may set.
            let index = heads[next].index();
            bits |= 1 << if index < limits::HEADS { index } else { limits::HEADS };
            next += 1;
        }
        Self(bits)
    }

    pub(crate) const fn and(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub(crate) const fn bits(self) -> u32 {
        self.0
    }

    /// The index of each head that moves.
    pub(crate) fn heads(self) -> impl Iterator<Item = usize> {
        let rests = std::iter::successors(Some(self.0), |&bits| Some(bits & bits.wrapping_sub(1)));
        rests.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }
}

/// What a [`MultiHead`] machine sees.
#[derive(Clone, Copy)]
pub struct Under<'a> {
    pub(super) tape: &'a [Symbol],
    pub(super) heads: &'a [usize; limits::HEADS],
}

impl Under<'_> {
    fn position(&self, head: Head) -> usize {
        self.heads.get(head.index()).copied().unwrap_or(0)
    }

    /// The cell under `head`.
    #[inline]
    pub fn cell(&self, head: Head) -> Cell {
        cell_at(self.tape, self.position(head))
    }
}

/// What a [`Sensing`] machine sees.
#[derive(Clone, Copy)]
pub struct Sensed<'a>(pub(super) Under<'a>);

impl Sensed<'_> {
    /// The cell under `head`.
    #[inline]
    pub fn cell(&self, head: Head) -> Cell {
        self.0.cell(head)
    }

    /// Whether two heads are on the same cell.
    #[inline]
    pub fn together(&self, one: Head, other: Head) -> bool {
        self.0.position(one) == self.0.position(other)
    }
}

/// A finite automaton with several heads on the tape.
pub trait MultiHead: Control {
    /// The heads' names: one to sixteen of them.
    fn heads(&self) -> Vec<String>;

    /// The next state, the heads that move, and a guess, which counts only if a head reaches a new cell.
    fn transition(&self, state: Self::State, under: Under<'_>) -> (Self::State, Moves, Guess);
}

/// A multi-head automaton that can tell when two of its heads meet.
pub trait Sensing: Control {
    /// The heads' names: one to sixteen of them.
    fn heads(&self) -> Vec<String>;

    /// The next state, the heads that move, and a guess, which counts only if a head reaches a new cell.
    fn transition(&self, state: Self::State, sensed: Sensed<'_>) -> (Self::State, Moves, Guess);
}

/// The cell at `position` of a tape or a stack, whose marker is at 0.
#[inline]
pub(super) fn cell_at(symbols: &[Symbol], position: usize) -> Cell {
    symbols.get(position.wrapping_sub(1)).copied()
}
