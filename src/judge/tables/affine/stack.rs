//! A stretch of a machine with a stack. The stack is fitted as one growing run between a fixed foot and a short cap,
//! which is the form that it must take if the machine masters a growing word.

use super::cursor::Cursor;
use super::{Failure, Limit, Marker, Poly, Sample, sure, turns};
use crate::automaton::{Advance, Cell, Chart, Stack, StackAction};
use crate::judge::tables::Work;
use crate::word::Symbol;
use std::cmp::Ordering;

pub(super) struct Run<'a> {
    state: usize,
    input: Cursor<'a>,
    /// The stack is `foot`, then `string` again and again up to the cell `run_end`, then `cap`.
    foot: &'a [Symbol],
    string: &'a [Symbol],
    run_end: Poly,
    /// It does not begin with the symbol that would lengthen the run.
    cap: Vec<Symbol>,
    head: Poly,
}

/// Where a turn of an inner loop may have begun.
struct Mark {
    state: usize,
    input: Poly,
    run_end: Poly,
    cap: Vec<Symbol>,
    head: Poly,
    /// How far below and above `head` the head has been since.
    dip: i64,
    rise: i64,
    has_written: bool,
}

impl<'a> Run<'a> {
    pub fn fit(sample: &Sample<'a>, state: usize, earlier: &Stack, now: &'a Stack) -> Result<Self, Failure> {
        let (old, new) = (&earlier.symbols, &now.symbols);
        let growth = sure(new.len().checked_sub(old.len()).filter(|&growth| growth > 0))?;
        let shared = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let start = shared - (0..shared).rev().take_while(|&index| new[index] == new[index + growth]).count();
        let line =
            |now: usize, earlier: usize| Poly::line(now as i64, (now as i64 - earlier as i64) * sample.scale as i64);
        let run = Self {
            state,
            input: Cursor::fit(sample, sample.earlier.guessed(), sample.now.guessed())?,
            foot: &new[..start],
            string: &new[start..start + growth],
            run_end: line(shared + growth, shared),
            cap: new[shared + growth..].to_vec(),
            head: line(now.head, earlier.head),
        };
        let fits = run.cap == old[shared..] && run.head.is_natural() && (run.top() - run.head).is_natural();
        sure(fits.then_some(run))
    }

    fn top(&self) -> Poly {
        self.run_end + self.cap.len() as i64
    }

    /// The symbol that the run has, or would have, at `position`.
    fn in_run(&self, position: Poly) -> Option<Symbol> {
        let (index, length) = (position - self.foot.len() as i64 - 1, self.string.len() as i64);
        (index.is_natural() && index.slope % length == 0).then(|| self.string[(index.constant % length) as usize])
    }

    fn cell(&self) -> Option<Cell> {
        match (self.head.as_fixed(), (self.head - self.run_end).as_fixed()) {
            (Some(0), _) => Some(None),
            (Some(height), _) if height as usize <= self.foot.len() => Some(Some(self.foot[height as usize - 1])),
            (_, Some(above @ 1..)) => Some(Some(self.cap[above as usize - 1])),
            _ => self.in_run(self.head).filter(|_| (self.run_end - self.head).is_natural()).map(Some),
        }
    }

    /// Says whether it missed.
    pub fn stretch(mut self, chart: &dyn Chart, work: &mut Work) -> Result<bool, Failure> {
        let end = self.input.position.next();
        let goal = (self.state, end, self.run_end.next(), self.cap.clone(), self.head.next());
        let (mut marker, mut missed) = (Marker::new(), false);
        while self.input.position.constant < end.constant {
            sure(work.step().and_then(|()| work.spend(self.cap.len() / 64)))?;
            let Self { state, run_end, head, .. } = self;
            let (input, cap) = (self.input.position, &self.cap);
            let here = || Mark { state, input, run_end, cap: cap.clone(), head, dip: 0, rise: 0, has_written: false };
            let mark = marker.before_step(here);
            if self.step(chart, mark, &mut missed)? || self.leap(mark)? {
                marker = Marker::new();
            }
        }
        sure(((self.state, self.input.position, self.run_end, self.cap, self.head) == goal).then_some(missed))
    }

    /// Makes a transition, and says whether the input head entered another term.
    fn step(&mut self, chart: &dyn Chart, mark: &mut Mark, missed: &mut bool) -> Result<bool, Failure> {
        let (cell, at_top) = (sure(self.cell())?, sure(self.head.compare(self.top()))?.is_eq());
        let (next, advance, action) = chart.with_stack(self.state, Some(self.input.symbol()), cell, at_top);
        self.state = next;
        let rise = match action {
            StackAction::Keep => 0,
            StackAction::Up if !at_top => 1,
            StackAction::Down if cell.is_some() => -1,
            StackAction::Push(symbol) if at_top => {
                match self.cap.is_empty() && sure(self.in_run(self.run_end + 1))? == symbol {
                    true => self.run_end = self.run_end + 1,
                    false => self.cap.push(symbol),
                }
                1
            }
            StackAction::Pop
                if at_top && self.run_end.compare(Poly::fixed(self.foot.len())) == Some(Ordering::Greater) =>
            {
                if self.cap.pop().is_none() {
                    self.run_end = self.run_end - 1;
                }
                -1
            }
            _ => return Err(Failure::NoFit),
        };
        self.head = self.head + rise;
        mark.has_written |= matches!(action, StackAction::Push(_) | StackAction::Pop);
        mark.dip = mark.dip.max(mark.head.constant - self.head.constant);
        mark.rise = mark.rise.max(self.head.constant - mark.head.constant);
        let Advance::Guess(guess) = advance else { return Ok(false) };
        let has_entered = self.input.step()?;
        *missed |= guess.symbol() != self.input.symbol();
        Ok(has_entered)
    }

    /// If the transitions since `mark` are a turn of a loop that lengthens with m, makes the rest of its turns.
    fn leap(&mut self, mark: &Mark) -> Result<bool, Failure> {
        let (climb, growth) = (self.head.constant - mark.head.constant, self.run_end.constant - mark.run_end.constant);
        let is_turn = self.state == mark.state
            && self.cap == mark.cap
            && climb % self.string.len() as i64 == 0
            && (growth == climb || !mark.has_written);
        let Some(input) = self.input.limit_since(mark.input).filter(|_| is_turn) else { return Ok(false) };
        let (read, mut limits) = (input.rate, vec![input]);
        // A turn that ends higher or lower sees the same again only if it keeps clear of the foot, and either takes the
        // top along or keeps clear of that too.
        if climb != 0 {
            limits.push(Limit { room: mark.head - mark.dip - self.foot.len() as i64 - 1, rate: (-climb).max(0) });
        }
        if climb != growth {
            limits.push(Limit { room: self.run_end - mark.head - mark.rise - 1, rate: climb.max(0) });
        }
        let Some(turns) = turns(&limits)? else { return Ok(false) };
        self.input.position = self.input.position + turns * read;
        self.head = self.head + turns * climb;
        self.run_end = self.run_end + turns * growth;
        Ok(true)
    }
}
