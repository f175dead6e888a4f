//! What the strides of both kinds of machine share: windows on the tape, and the account of some transitions.

use crate::automaton::{Cell, Fuel, Guess, Score};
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

    /// The cells from `position` back, the nearest first. There are at least [`WIDEST`] `symbols`.
    #[inline(always)]
    pub fn back_from(symbols: &[Symbol], position: usize) -> Self {
        let end = position.max(WIDEST);
        let cells = symbols[..end].last_chunk().map_or(0, |cells| Self::of(cells).0.swap_bytes());
        Self(cells.unbounded_shr(8 * (end - position) as u32))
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
    #[inline(always)]
    pub fn mask(width: usize) -> u64 {
        u64::MAX.unbounded_shr(8 * (WIDEST - width) as u32)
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
    /// The symbols that it guesses.
    guessed: Window,
    pub state: State,
    /// The state before the last transition, if there are two or more.
    before: State,
}

impl Course {
    pub fn from(state: u16) -> Self {
        let state = State::numbered(state.into());
        Self { steps: 0, guesses: 0, guessed: Window(0), state, before: state }
    }

    /// Whether its last two transitions were by one rule.
    pub fn ends_in_a_loop(&self) -> bool {
        self.steps >= 2 && self.state.rule() == self.before.rule()
    }

    /// Adds a transition into `next`. There is room for [`WIDEST`] guesses.
    pub fn add(&mut self, next: State, guess: Option<Guess>) {
        self.steps += 1;
        self.before = std::mem::replace(&mut self.state, next);
        if let Some(guess) = guess {
            self.guessed.0 |= u64::from(guess.symbol().byte()) << (8 * self.guesses);
            self.guesses += 1;
        }
    }
}

/// What every run of strides keeps count of.
#[derive(Clone, Copy)]
pub(super) struct Account {
    pub state: State,
    pub guessed: usize,
    fuel: u64,
    misses: u64,
    last_miss: usize,
    /// The state before the last stride, and that stride's own `before`.
    earlier: State,
    before: State,
    was_one_step: bool,
}

impl Account {
    pub fn open(state: State, guessed: usize, fuel: &Fuel) -> Self {
        let (earlier, before, fuel) = (state, state, fuel.0);
        Self { state, guessed, fuel, misses: 0, last_miss: 0, earlier, before, was_one_step: false }
    }

    /// Whether `course` leads anywhere, keeps within `tape`, and leaves some fuel.
    #[inline(always)]
    pub fn affords(&self, course: &Course, tape: &[Symbol]) -> bool {
        course.steps > 0
            && u64::from(course.steps) < self.fuel
            && self.guessed + usize::from(course.guesses) <= tape.len()
    }

    #[inline(always)]
    pub fn follow(&mut self, course: &Course, tape: &[Symbol]) {
        const EACH: u64 = u64::MAX / 0xff;
        self.earlier = std::mem::replace(&mut self.state, course.state);
        (self.before, self.was_one_step) = (course.before, course.steps == 1);
        let came = Window::from(tape, self.guessed + 1).cut(Window::mask(course.guesses.into()));
        // The low bit of each byte in which the two differ.
        let differences = came.0 ^ course.guessed.0;
        let missed = ((((differences & (0x7f * EACH)) + 0x7f * EACH) | differences) >> 7) & EACH;
        self.misses += missed.wrapping_mul(EACH) >> 56;
        let last_miss = self.guessed + 1 + (missed | 1).ilog2() as usize / 8;
        self.last_miss = std::hint::select_unpredictable(missed != 0, last_miss, self.last_miss);
        self.guessed += usize::from(course.guesses);
        self.fuel -= u64::from(course.steps);
    }

    /// Pays for `steps` transitions more, if that leaves some fuel and `allowed` agrees.
    #[inline(always)]
    pub fn pay(&mut self, steps: u64, allowed: impl FnOnce() -> bool) -> bool {
        let is_paid = steps < self.fuel && allowed();
        self.fuel -= if is_paid { steps } else { 0 };
        is_paid
    }

    /// Hands over the misses and the fuel. If any stride was taken, gives the state before the last transition.
    pub fn close(self, score: &mut Score, fuel: &mut Fuel) -> Option<State> {
        score.add(self.misses, self.last_miss as u64);
        let has_moved = std::mem::replace(&mut fuel.0, self.fuel) != self.fuel;
        has_moved.then_some(if self.was_one_step { self.earlier } else { self.before })
    }
}
