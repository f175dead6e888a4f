//! A stretch of a machine with heads.

use super::cursor::Cursor;
use super::{Failure, Limit, Marker, Poly, Sample, sure, turns};
use crate::automaton::{Cell, Chart};
use crate::judge::tables::Work;
use crate::limits;
use crate::word::Symbol;

#[derive(Clone, Copy)]
enum Head<'a> {
    Parked { position: usize, cell: Cell },
    Moving(Cursor<'a>),
}

impl Head<'_> {
    fn position(&self) -> Poly {
        match self {
            Self::Parked { position, .. } => Poly::fixed(*position),
            Self::Moving(cursor) => cursor.position,
        }
    }

    fn cell(&self) -> Cell {
        match self {
            Self::Parked { cell, .. } => *cell,
            Self::Moving(cursor) => Some(cursor.symbol()),
        }
    }
}

pub(super) struct Run<'a> {
    state: usize,
    heads: Vec<Head<'a>>,
    front: Poly,
}

/// Where a turn of an inner loop may have begun.
struct Mark {
    state: usize,
    /// The heads', and last the front's.
    positions: Vec<Poly>,
    /// For each head, a bit for each other that it has been compared with since.
    compared: [u32; limits::HEADS],
}

impl<'a> Run<'a> {
    pub fn fit(
        sample: &Sample<'a>,
        state: usize,
        earlier: &[usize],
        now: &[usize],
        tape: &[Symbol],
    ) -> Result<Self, Failure> {
        let head = |(&earlier, &position): (&usize, &usize)| match earlier == position {
            true => Ok(Head::Parked { position, cell: position.checked_sub(1).map(|index| tape[index]) }),
            false => Cursor::fit(sample, earlier, position).map(Head::Moving),
        };
        let heads: Vec<Head<'a>> = earlier.iter().zip(now).map(head).collect::<Result<_, _>>()?;
        let front = Cursor::fit(sample, sample.earlier.guessed(), sample.now.guessed())?.position;
        let is_front = heads.iter().any(|head| head.position() == front)
            && heads.iter().all(|head| (front - head.position()).is_natural());
        sure(is_front.then_some(Self { state, heads, front }))
    }

    fn positions(&self) -> Vec<Poly> {
        self.heads.iter().map(Head::position).chain([self.front]).collect()
    }

    /// Says whether it missed.
    pub fn stretch(mut self, chart: &dyn Chart, work: &mut Work) -> Result<bool, Failure> {
        let (state, goal) = (self.state, self.positions().into_iter().map(Poly::next).collect::<Vec<_>>());
        let (mut marker, mut missed, end) = (Marker::new(), false, self.front.next());
        while self.front.constant < end.constant {
            sure(work.step().and_then(|()| work.spend(self.heads.len() / 6)))?;
            let here = || Mark { state: self.state, positions: self.positions(), compared: [0; limits::HEADS] };
            let mark = marker.before_step(here);
            if self.step(chart, mark, &mut missed)? || self.leap(mark)? {
                marker = Marker::new();
            }
        }
        sure((self.state == state && self.positions() == goal).then_some(missed))
    }

    /// Makes a transition, and says whether a head entered another term.
    fn step(&mut self, chart: &dyn Chart, mark: &mut Mark, missed: &mut bool) -> Result<bool, Failure> {
        let cells: [Cell; limits::HEADS] = std::array::from_fn(|head| self.heads.get(head).and_then(Head::cell));
        let compared = std::cell::Cell::from_mut(&mut mark.compared[..]).as_slice_of_cells();
        let is_sure = std::cell::Cell::new(true);
        let (next, moves, guess) = chart.with_heads(self.state, &cells, &|one, other| {
            compared[one].update(|others| others | 1 << other);
            let order = self.heads[one].position().compare(self.heads[other].position());
            is_sure.update(|is_sure| is_sure && order.is_some());
            order.is_some_and(|order| order.is_eq())
        });
        sure(is_sure.get().then_some(()))?;
        self.state = next;
        let (front, mut has_entered) = (self.front, false);
        for head in moves.heads() {
            let Head::Moving(cursor) = &mut self.heads[head] else { return Err(Failure::NoFit) };
            let is_guessing = sure(cursor.position.compare(front))?.is_eq();
            has_entered |= cursor.step()?;
            if is_guessing {
                self.front = front + 1;
                *missed |= guess.symbol() != cursor.symbol();
            }
        }
        Ok(has_entered)
    }

    /// If the transitions since `mark` are a turn of a loop that lengthens with m, makes the rest of its turns.
    fn leap(&mut self, mark: &Mark) -> Result<bool, Failure> {
        if self.state != mark.state {
            return Ok(false);
        }
        let (then, now, mut limits) = (&mark.positions, self.positions(), Vec::new());
        for (head, &earlier) in self.heads.iter().zip(then) {
            if let Head::Moving(cursor) = head {
                let Some(limit) = cursor.limit_since(earlier) else { return Ok(false) };
                limits.push(limit);
            }
        }
        let rates: Vec<i64> = now.iter().zip(then).map(|(now, then)| now.constant - then.constant).collect();
        let front = self.heads.len();
        for (one, other) in (0..front).flat_map(|one| (0..=front).map(move |other| (one, other))) {
            let matters = if other == front { rates[one] > 0 } else { mark.compared[one] >> other & 1 == 1 };
            let (fast, slow) = if rates[one] > rates[other] { (one, other) } else { (other, one) };
            // Of two at different speeds, the faster must be ahead throughout, or else stay behind.
            if matters && rates[fast] != rates[slow] && !(then[fast] - now[slow] - 1).is_natural() {
                limits.push(Limit { room: then[slow] - now[fast] - 1, rate: rates[fast] - rates[slow] });
            }
        }
        let Some(turns) = turns(&limits)? else { return Ok(false) };
        for (head, &rate) in self.heads.iter_mut().zip(&rates) {
            if let Head::Moving(cursor) = head {
                cursor.position = cursor.position + turns * rate;
            }
        }
        self.front = self.front + turns * rates[front];
        Ok(true)
    }
}
