//! What the strides of both kinds of machine share: windows on the tape, and the account of some transitions.

use crate::automaton::{Cell, Guess};
use crate::predictor::table::machine::State;
use crate::word::Symbol;

/// The most cells in a window.
pub(super) const WIDEST: usize = 8;
/// The most transitions in a stride.
pub(super) const LONGEST: u8 = 60;

/// Some cells in a row, a byte each from the lowest. A marker, or a place past the end, is 0.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Window(pub u64);

impl Window {
    /// The cells of a tape or stack from `position` on.
    #[inline(always)]
    pub fn from(symbols: &[Symbol], position: usize) -> Self {
        match symbols.get(position.wrapping_sub(1)..).and_then(<[Symbol]>::first_chunk) {
            Some(cells) => Self::of(cells),
            None => Self::at_edge(symbols, position),
        }
    }

    /// The cells from `position` back, the nearest first.
    #[inline(always)]
    pub fn back_from(symbols: &[Symbol], position: usize) -> Self {
        match symbols[..position].last_chunk() {
            Some(cells) => Self(Self::of(cells).0.swap_bytes()),
            None => Self(symbols[..position].iter().fold(0, |cells, symbol| cells << 8 | u64::from(symbol.byte()))),
        }
    }

    #[inline(always)]
    fn of(cells: &[Symbol; WIDEST]) -> Self {
        Self(u64::from_le_bytes(std::array::from_fn(|index| cells[index].byte())))
    }

    #[inline]
    fn at_edge(symbols: &[Symbol], position: usize) -> Self {
        match (symbols.first_chunk(), symbols.last_chunk(), position) {
            _ if position > symbols.len() => Self(0),
            (Some(first), _, 0) => Self(Self::of(first).0 << 8),
            (_, Some(last), _) => Self(Self::of(last).0 >> (8 * (position + WIDEST - 1 - symbols.len()))),
            _ => {
                let all = symbols.iter().rev().fold(0, |cells, symbol| cells << 8 | u64::from(symbol.byte()));
                Self(all << 8 >> (8 * position))
            }
        }
    }

    /// What [`Window::cut`] needs to leave `width` cells.
    pub fn mask(width: usize) -> u64 {
        u64::MAX >> (8 * (WIDEST - width))
    }

    #[inline(always)]
    pub fn cut(self, mask: u64) -> Self {
        Self(self.0 & mask)
    }

    /// `None` also stands for a cell outside the window.
    pub fn cell(self, offset: usize) -> Cell {
        let byte = self.0.to_le_bytes().get(offset).copied()?;
        usize::from(byte).checked_sub(1).map(Symbol::nth)
    }
}

/// Some transitions in a row.
#[derive(Clone, Copy)]
pub(super) struct Course {
    pub steps: u8,
    pub guesses: u8,
    pub misses: u8,
    /// Which of the guesses was the last miss, from 1.
    pub last_miss: u8,
    pub state: State,
    /// The state before the last transition, if there are two or more.
    before: State,
}

impl Course {
    pub fn from(state: u16) -> Self {
        let state = State::numbered(state.into());
        Self { steps: 0, guesses: 0, misses: 0, last_miss: 0, state, before: state }
    }

    /// Adds a transition into `next`, with its guess and the symbol that came, if it guessed.
    pub fn add(&mut self, next: State, guessed: Option<(Guess, Symbol)>) {
        self.steps += 1;
        self.before = std::mem::replace(&mut self.state, next);
        if let Some((guess, symbol)) = guessed {
            self.guesses += 1;
            if guess.symbol() != symbol {
                (self.misses, self.last_miss) = (self.misses + 1, self.guesses);
            }
        }
    }
}

/// What every run of strides keeps count of.
pub(super) struct Account {
    pub state: State,
    pub before: Option<State>,
    pub guessed: usize,
    pub misses: u64,
    pub last_miss: usize,
    pub fuel: u64,
}

impl Account {
    /// Whether `course` leads anywhere, and leaves some fuel.
    #[inline(always)]
    pub fn affords(&self, course: &Course) -> bool {
        course.steps > 0 && u64::from(course.steps) < self.fuel
    }

    #[inline(always)]
    pub fn follow(&mut self, course: &Course) {
        use std::hint::select_unpredictable as select;
        self.before = Some(select(course.steps == 1, self.state, course.before));
        self.state = course.state;
        self.last_miss = select(course.misses > 0, self.guessed + usize::from(course.last_miss), self.last_miss);
        self.misses += u64::from(course.misses);
        self.guessed += usize::from(course.guesses);
        self.fuel -= u64::from(course.steps);
    }
}
