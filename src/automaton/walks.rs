//! The whole future of a stack automaton that needs no tape, because its control holds all that it will read.
//!
//! A walk below the top cannot change the stack, so all that matters about the cells under the top is a finite
//! table: for each control in which the head may step down, the control in which it comes back. With that table
//! written beside each cell the machine is a pushdown automaton, and such a machine is soon seen to repeat.

use super::{Cell, Stack, StackAction};
use crate::word::Symbol;
use std::collections::HashMap;
use std::rc::Rc;

/// Things that may happen in a transition, a bit each. The caller says what they mean.
pub(crate) type Events = u8;

#[derive(Clone, Copy)]
pub(crate) struct Transition {
    pub control: usize,
    pub action: StackAction,
    pub events: Events,
}

/// The work that was allowed is done, and there is no answer yet.
#[derive(Debug)]
pub(crate) struct TooMuchWork;

/// A cell of the stack, known by its symbol and the table for the cells under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Level {
    cell: Cell,
    /// `None` for △.
    below: Option<u32>,
}

impl Level {
    pub const BOTTOM: Self = Self { cell: None, below: None };
}

/// What comes of the head's being on a cell under the top, in some control.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Walk {
    events: Events,
    end: WalkEnd,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum WalkEnd {
    /// It steps up from that cell, into this control.
    Up(u32),
    /// It never does, and these events come for ever.
    Loops(Events),
    Halts,
}

/// All that is still to happen.
#[derive(Clone, Copy)]
pub(crate) struct Fate {
    /// Those that come at least once.
    pub events: Events,
    pub ending: Ending,
}

#[derive(Clone, Copy)]
pub(crate) enum Ending {
    /// It makes an illegal move, has no transition, or pops the lowest level that it was given.
    Halts,
    /// These events come for ever. With a `climb`, the stack grows without end.
    Loops { events: Events, climb: Option<Climb> },
}

/// From this control, at the top and on this level, the machine comes to the same again higher up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Climb {
    control: usize,
    level: Level,
}

pub(crate) struct Crossings {
    /// Just these come ever more often in each turn of the climb.
    pub events: Events,
    /// A long crossing falls into a loop of at most this many transitions.
    pub longest_loop: usize,
}

pub(crate) struct Walks<F, A> {
    /// From a control, the cell under the stack head, and whether that is the top.
    transition: F,
    controls: usize,
    tables: Vec<Rc<[Walk]>>,
    numbers: HashMap<Rc<[Walk]>, usize>,
    /// The table for each level and the cells under it, taken together.
    covering: HashMap<Level, usize>,
    /// Is asked before each piece of work, with its size in transitions.
    allows: A,
}

impl<F: Fn(usize, Cell, bool) -> Option<Transition>, A: FnMut(usize) -> bool> Walks<F, A> {
    /// For a machine with controls numbered below `controls`.
    pub fn new(controls: usize, allows: A, transition: F) -> Self {
        Self { transition, controls, tables: Vec::new(), numbers: HashMap::new(), covering: HashMap::new(), allows }
    }

    fn spend(&mut self, work: usize) -> Result<(), TooMuchWork> {
        if (self.allows)(work) { Ok(()) } else { Err(TooMuchWork) }
    }

    /// The level of `symbol` when it is pushed onto `level`.
    pub fn above(&mut self, level: Level, symbol: Symbol) -> Result<Level, TooMuchWork> {
        Ok(Level { cell: Some(symbol), below: Some(self.table(level)? as u32) })
    }

    /// The walk that begins with a step down from `level`.
    fn below(&self, level: Level, control: usize) -> Walk {
        level.below.map_or(Walk { events: 0, end: WalkEnd::Halts }, |table| self.tables[table as usize][control])
    }

    /// One transition on `level`, which is not the top, with the walk below if it steps down. `Ok` is back on `level`.
    fn stroll(&self, level: Level, control: usize) -> (Events, Result<usize, WalkEnd>) {
        let Some(Transition { control, action, events }) = (self.transition)(control, level.cell, false) else {
            return (0, Err(WalkEnd::Halts));
        };
        match action {
            StackAction::Keep => (events, Ok(control)),
            StackAction::Up => (events, Err(WalkEnd::Up(control as u32))),
            StackAction::Down => match self.below(level, control) {
                Walk { events: deeper, end: WalkEnd::Up(back) } => (events | deeper, Ok(back as usize)),
                Walk { events: deeper, end } => (events | deeper, Err(end)),
            },
            StackAction::Push(_) | StackAction::Pop => (events, Err(WalkEnd::Halts)),
        }
    }

    fn table(&mut self, level: Level) -> Result<usize, TooMuchWork> {
        self.spend(1)?;
        if let Some(&known) = self.covering.get(&level) {
            return Ok(known);
        }
        self.spend(self.controls)?;
        let mut walks: Vec<Option<Walk>> = vec![None; self.controls];
        let mut place_on_path = vec![None; self.controls];
        let mut path: Vec<(usize, Events)> = Vec::new();
        for mut control in 0..self.controls {
            let mut rest = loop {
                match (walks[control], place_on_path[control]) {
                    (Some(walk), _) => break walk,
                    (None, Some(place)) => {
                        let events = path[place..].iter().fold(0, |all, (_, events)| all | events);
                        break Walk { events, end: WalkEnd::Loops(events) };
                    }
                    (None, None) => place_on_path[control] = Some(path.len()),
                }
                let (events, next) = self.stroll(level, control);
                path.push((control, events));
                match next {
                    Ok(next) => control = next,
                    Err(end) => break Walk { events: 0, end },
                }
            };
            while let Some((control, events)) = path.pop() {
                rest.events |= events;
                walks[control] = Some(rest);
            }
        }
        let table: Rc<[Walk]> = walks.into_iter().flatten().collect();
        let number = *self.numbers.entry(table.clone()).or_insert(self.tables.len());
        if number == self.tables.len() {
            self.tables.push(table);
        }
        self.covering.insert(level, number);
        Ok(number)
    }

    /// The fate of the machine in `control` with this stack.
    pub fn fate(&mut self, mut control: usize, stack: &Stack) -> Result<Fate, TooMuchWork> {
        let (mut levels, mut events) = (vec![Level::BOTTOM], 0);
        for (height, &symbol) in stack.symbols.iter().enumerate() {
            if height >= stack.head {
                let table = self.table(levels[height])?;
                let walk = self.tables[table][control];
                events |= walk.events;
                match walk.end.onward() {
                    Ok(next) => control = next,
                    Err(ending) => return Ok(Fate { events, ending }),
                }
            }
            levels.push(self.above(levels[height], symbol)?);
        }
        let fate = self.fate_at_top(control, levels)?;
        Ok(Fate { events: events | fate.events, ..fate })
    }

    /// The fate of the machine in `control`, at the top of a stack that ends with `levels`.
    pub fn fate_at_top(&mut self, mut control: usize, mut levels: Vec<Level>) -> Result<Fate, TooMuchWork> {
        // Brent's method, with the mark also renewed whenever its own cell is popped.
        let (mut mark, mut marked_height, mut since_mark) = (None, 0, 0);
        let (mut events, mut steps) = (0, 0usize);
        while let Some(&level) = levels.last() {
            let here = Climb { control, level };
            if mark == Some(here) && levels.len() >= marked_height {
                let climb = (levels.len() > marked_height).then_some(here);
                return Ok(Fate { events, ending: Ending::Loops { events: since_mark, climb } });
            }
            steps += 1;
            if steps.is_power_of_two() || levels.len() < marked_height {
                (mark, marked_height, since_mark) = (Some(here), levels.len(), 0);
            }
            let (happened, next) = self.step_at_top(control, level, &mut levels)?;
            events |= happened;
            since_mark |= happened;
            match next {
                Ok(next) => control = next,
                Err(ending) => return Ok(Fate { events, ending }),
            }
        }
        Ok(Fate { events, ending: Ending::Halts })
    }

    /// One transition on `top`, the last of `levels`, with the walk below if it steps down.
    fn step_at_top(
        &mut self,
        control: usize,
        top: Level,
        levels: &mut Vec<Level>,
    ) -> Result<(Events, Result<usize, Ending>), TooMuchWork> {
        self.spend(1)?;
        let Some(Transition { control, action, events }) = (self.transition)(control, top.cell, true) else {
            return Ok((0, Err(Ending::Halts)));
        };
        match action {
            StackAction::Keep => {}
            StackAction::Push(symbol) => levels.push(self.above(top, symbol)?),
            StackAction::Pop => levels.truncate(levels.len() - 1),
            StackAction::Up => return Ok((events, Err(Ending::Halts))),
            StackAction::Down => {
                let walk = self.below(top, control);
                return Ok((events | walk.events, walk.end.onward()));
            }
        }
        Ok((events, Ok(control)))
    }

    /// What the walks do that cross all that `climb` has pushed.
    pub fn crossings(&mut self, climb: Climb) -> Result<Crossings, TooMuchWork> {
        let (mut control, mut levels) = (climb.control, vec![climb.level]);
        // The controls in which one turn steps down from the level that it began on.
        let mut entries = Vec::new();
        while let Some(&level) = levels.last() {
            if levels.len() > 1 && (Climb { control, level }) == climb {
                break;
            }
            if let Some(Transition { control, action: StackAction::Down, .. }) =
                (self.transition)(control, level.cell, true)
            {
                entries.extend(self.descend(&levels[..levels.len() - 1], vec![control])?.1);
            }
            let Ok(next) = self.step_at_top(control, level, &mut levels)?.1 else { break };
            control = next;
        }
        // Under the level that a late turn begins on lie the same levels again and again. A control that is reached
        // after as many of those as there are controls lies on or after a cycle, and so is reached without end.
        levels.pop();
        let mut events = 0;
        for crossing in 0..2 * self.controls {
            if entries.is_empty() {
                break;
            }
            self.spend(1)?;
            let (met, onward) = self.descend(&levels, entries)?;
            entries = onward;
            events |= if crossing >= self.controls { met } else { 0 };
        }
        Ok(Crossings { events, longest_loop: self.controls.saturating_mul(levels.len()) })
    }

    /// For walks that enter the last of `levels` in the controls `entries`: the events on those levels, and the
    /// controls in which they step down from the first.
    fn descend(&mut self, levels: &[Level], mut entries: Vec<usize>) -> Result<(Events, Vec<usize>), TooMuchWork> {
        let mut events = 0;
        for &level in levels.iter().rev() {
            if entries.is_empty() {
                break;
            }
            self.spend(self.controls)?;
            let (mut is_visited, mut open) = (vec![false; self.controls], std::mem::take(&mut entries));
            while let Some(control) = open.pop() {
                if !std::mem::replace(&mut is_visited[control], true)
                    && let Some(made) = (self.transition)(control, level.cell, false)
                {
                    events |= made.events;
                    entries.extend((made.action == StackAction::Down).then_some(made.control));
                    open.extend(self.stroll(level, control).1.ok());
                }
            }
        }
        Ok((events, entries))
    }
}

impl WalkEnd {
    fn onward(self) -> Result<usize, Ending> {
        match self {
            Self::Up(control) => Ok(control as usize),
            Self::Loops(events) => Err(Ending::Loops { events, climb: None }),
            Self::Halts => Err(Ending::Halts),
        }
    }
}
