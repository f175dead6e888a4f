//! Telling a machine that will never guess again from one that is taking its time.

use super::walks::{Ending, TooMuchWork, Transition, Walks};
use super::{Advance, Cell, Chart, Halt, Stack, StackAction, StackAutomaton};
use crate::limits;
use crate::word::Symbol;
use std::collections::HashSet;

/// Watches the transitions that a machine with a stack makes between two guesses.
#[derive(Clone)]
pub(crate) struct StackWatch<S> {
    /// The input position being watched, and the stack's height on arriving there.
    input: usize,
    height: u64,
    idle: u64,
    /// When to look next. Looking costs a pass over the stack, so looks are that far apart.
    next_look: u64,
    lowest: usize,
    mark: Option<Box<Mark<S>>>,
}

/// A configuration that later ones are compared with, renewed at doubling intervals (Brent's method).
#[derive(Clone)]
struct Mark<S> {
    state: S,
    stack: Stack,
    expires: u64,
}

impl<S> Default for StackWatch<S> {
    fn default() -> Self {
        Self { input: usize::MAX, height: 0, idle: 0, next_look: 0, lowest: 0, mark: None }
    }
}

impl<S: Copy + Eq> StackWatch<S> {
    #[inline]
    fn arrive(&mut self, input: usize, height: usize) {
        if input != self.input {
            let height = height as u64;
            *self = Self { input, height, next_look: 64 + 8 * height, ..Self::default() };
        }
    }

    /// Notes `steps` transitions without a guess, unless it wants to see them one by one.
    #[inline]
    pub fn lets_pass(&mut self, input: usize, height: usize, steps: u64) -> bool {
        self.arrive(input, height);
        let is_calm = self.mark.is_none() && self.idle + steps < self.next_look;
        self.idle += if is_calm { steps } else { 0 };
        is_calm
    }

    /// The work that [`look_ahead`] may do now, if it is time for that: as much as the wait has cost.
    #[inline]
    pub(super) fn is_due_to_look_ahead(&self, input: usize) -> Option<usize> {
        let is_due = self.mark.is_some() && input == self.input && self.idle >= 1 << 12 && self.idle.is_power_of_two();
        is_due.then(|| usize::try_from(self.idle).unwrap_or(usize::MAX))
    }

    /// Notes a transition without a guess, about to be made from this configuration.
    #[inline]
    pub(super) fn idle(&mut self, state: S, input: usize, stack: &Stack) -> Result<(), Halt> {
        self.arrive(input, stack.symbols.len());
        self.idle += 1;
        self.lowest = self.lowest.min(stack.head);
        if self.idle < self.next_look { Ok(()) } else { self.look(state, stack) }
    }

    #[cold]
    fn look(&mut self, state: S, stack: &Stack) -> Result<(), Halt> {
        match &self.mark {
            Some(mark) if mark.state == state && stack.looks_as_it_did(&mark.stack, self.lowest) => {
                return Err(if stack.symbols.len() > mark.stack.symbols.len() {
                    Halt::GrowingLoop
                } else {
                    Halt::Loop
                });
            }
            Some(mark) if self.idle < mark.expires => {}
            _ => {
                self.mark = Some(Box::new(Mark { state, stack: stack.clone(), expires: 2 * self.idle }));
                self.lowest = stack.head;
            }
        }
        let budget = limits::IDLE_STEPS + limits::IDLE_STEPS_PER_CELL * self.height;
        if self.idle > budget {
            return Err(Halt::StepBudget(budget));
        }
        let marked_height = self.mark.as_ref().map_or(0, |mark| mark.stack.symbols.len());
        self.next_look = self.idle + 1 + marked_height.saturating_sub(self.lowest) as u64 / 16;
        Ok(())
    }
}

/// An error if a table that sees `input` is proved to go on for ever without a guess. Unlike the watch, this sees
/// through walks that grow longer each time round.
#[cold]
pub(super) fn look_ahead(chart: &dyn Chart, state: usize, input: Cell, stack: &Stack, work: usize) -> Result<(), Halt> {
    let mut spent = 0;
    let allows = |more| {
        spent += more;
        spent <= work
    };
    let mut walks = Walks::new(chart.states(), allows, |state, cell, at_top| {
        let (control, advance, action) = chart.with_stack(state, input, cell, at_top);
        (advance == Advance::Stay).then_some(Transition { control, action, events: 0 })
    });
    match walks.fate(state, stack).map(|fate| fate.ending) {
        Ok(Ending::Loops { climb: Some(_), .. }) => Err(Halt::GrowingLoop),
        Ok(Ending::Loops { climb: None, .. }) => Err(Halt::Loop),
        Ok(Ending::Halts) | Err(TooMuchWork) => Ok(()),
    }
}

/// Watches the transitions in which no head of a multi-head machine moves. Any other transition is
/// progress, since a head can only move so far before it reaches a new cell.
#[derive(Clone)]
pub(super) struct HeadWatch<S> {
    still: u64,
    mark: Option<S>,
}

impl<S> Default for HeadWatch<S> {
    fn default() -> Self {
        Self { still: 0, mark: None }
    }
}

impl<S: Copy + Eq> HeadWatch<S> {
    /// Notes a transition from `state` that moves no head.
    #[inline]
    pub fn still(&mut self, state: S) -> Result<(), Halt> {
        if self.mark == Some(state) {
            return Err(Halt::Loop);
        }
        self.still += 1;
        if self.still.is_power_of_two() {
            self.mark = Some(state);
        }
        if self.still > limits::IDLE_STEPS { Err(Halt::StepBudget(limits::IDLE_STEPS)) } else { Ok(()) }
    }
}

/// Whether no word can make this DPDA loop or pop △. It supposes that a pop may uncover any symbol
/// that is ever pushed, so `false` means only that there is no proof.
pub(super) fn pushdown_always_guesses<M: StackAutomaton>(machine: &M, symbols: usize) -> bool {
    const EFFORT: usize = 1_000_000;
    let mut effort = 0;
    let mut tops: Vec<Cell> = vec![None];
    let mut after_pop: HashSet<(M::State, Cell)> = HashSet::new();
    let mut seen = HashSet::new();
    let mut open = vec![(machine.start(), None, None)];
    while let Some(situation @ (state, input, top)) = open.pop() {
        effort += 1;
        if !seen.insert(situation) {
            continue;
        }
        let (next, advance, action) = machine.transition(state, input, top, true);
        let leaves = steps_to_leave(machine, state, input, top);
        effort += leaves.unwrap_or(0);
        if leaves.is_none() || effort + open.len() > EFFORT || (action == StackAction::Pop && top.is_none()) {
            return false;
        }
        if let StackAction::Push(symbol) = action
            && !tops.contains(&Some(symbol))
        {
            tops.push(Some(symbol));
            open.extend(after_pop.iter().map(|&(state, input)| (state, input, Some(symbol))));
        }
        let inputs: Vec<Cell> = match advance {
            Advance::Stay => vec![input],
            Advance::Guess(_) => (0..symbols).map(|index| Some(Symbol::nth(index))).collect(),
        };
        for input in inputs {
            match action {
                StackAction::Push(symbol) => open.push((next, input, Some(symbol))),
                StackAction::Pop if after_pop.insert((next, input)) => {
                    open.extend(tops.iter().map(|&top| (next, input, top)))
                }
                StackAction::Pop => {}
                _ => open.push((next, input, top)),
            }
        }
    }
    true
}

/// How long a DPDA takes to guess, or to pop the symbol now on top, if it does so soon.
fn steps_to_leave<M: StackAutomaton>(machine: &M, mut state: M::State, input: Cell, top: Cell) -> Option<usize> {
    let mut above = Vec::new();
    for steps in 0..10_000 {
        let (next, advance, action) = machine.transition(state, input, above.last().copied().or(top), true);
        match (advance, action) {
            (Advance::Guess(_), _) => return Some(steps),
            (_, StackAction::Pop) if above.pop().is_none() => return Some(steps),
            (_, StackAction::Push(symbol)) => above.push(symbol),
            _ => {}
        }
        state = next;
    }
    None
}
