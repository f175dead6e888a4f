//! The runner of the two models with several heads. A machine that cannot sense runs as one that
//! is never told.

use super::stack::same_control;
use super::stall::HeadWatch;
use super::{
    Activity, Configuration, Control, Guess, Halt, Inside, Moves, MultiHead, Runner, Score, Sensed, Sensing, Under,
};
use crate::limits;
use crate::word::{Alphabet, Symbol};
use std::any::Any;
use std::sync::Arc;

/// Where a machine with several heads stands.
#[derive(Clone, Copy)]
pub(crate) struct HeadConfig<S> {
    pub state: S,
    /// The state before the last transition, for display.
    pub before: Option<S>,
    pub heads: [usize; limits::HEADS],
    /// The furthest head's position, which is also the number of guesses made.
    pub front: usize,
}

type Leap<S> = fn(&mut HeadConfig<S>, &[Symbol], &mut Score);

pub(crate) struct HeadRunner<M: Sensing> {
    machine: Arc<M>,
    head_count: usize,
    leap: Option<Leap<M::State>>,
    config: HeadConfig<M::State>,
    watch: HeadWatch<M::State>,
}

impl<M: Sensing> HeadRunner<M> {
    pub fn new(machine: Arc<M>) -> Self {
        let config = HeadConfig { state: machine.start(), before: None, heads: [0; limits::HEADS], front: 0 };
        let head_count = machine.heads().len().min(limits::HEADS);
        Self { machine, head_count, leap: None, config, watch: HeadWatch::default() }
    }

    /// For a built-in algorithm, which is proved never to stall: see [`Runner::leap`].
    pub fn with_leap(self, leap: Leap<M::State>) -> Self {
        Self { leap: Some(leap), ..self }
    }

    pub fn config(&self) -> &HeadConfig<M::State> {
        &self.config
    }

    pub fn machine(&self) -> &Arc<M> {
        &self.machine
    }

    /// Lets `work` stand in for some transitions. It says whether it made any, of which the last must move a head.
    pub fn skip(&mut self, work: impl FnOnce(&Arc<M>, &mut HeadConfig<M::State>) -> bool) {
        if work(&self.machine, &mut self.config) {
            self.watch = HeadWatch::default();
        }
    }
}

impl<M: Sensing> Clone for HeadRunner<M> {
    fn clone(&self) -> Self {
        Self { machine: self.machine.clone(), watch: self.watch.clone(), ..*self }
    }
}

impl<M: Sensing> Runner for HeadRunner<M> {
    #[inline(always)]
    fn step(&mut self, tape: &[Symbol]) -> Result<Option<Guess>, Halt> {
        let HeadConfig { state, before, heads, front } = &mut self.config;
        let (next, moves, guess) = self.machine.transition(*state, Sensed(Under { tape, heads }));
        let mut moving = moves.bits();
        if moving == 0 {
            self.watch.still(*state)?;
        } else if moving >> self.head_count != 0 {
            return Err(Halt::NoSuchHead);
        } else {
            self.watch = HeadWatch::default();
        }
        *before = Some(std::mem::replace(state, next));
        let mut reached_new_cell = false;
        while moving != 0 {
            let head = &mut heads[moving.trailing_zeros() as usize % limits::HEADS];
            *head += 1;
            reached_new_cell |= *head > *front;
            moving &= moving - 1;
        }
        *front += usize::from(reached_new_cell);
        Ok(reached_new_cell.then_some(guess))
    }

    fn guessed(&self) -> usize {
        self.config.front
    }

    #[inline]
    fn leap(&mut self, tape: &[Symbol], score: &mut Score) {
        if let Some(leap) = self.leap {
            leap(&mut self.config, tape, score);
            // A leap may have moved heads, which the watch would otherwise take for standing still.
            self.watch = HeadWatch::default();
        }
    }

    fn duplicate(&self) -> Box<dyn Runner> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }

    fn configuration(&self) -> Configuration<'_> {
        Configuration::Heads(&self.config.heads[..self.head_count])
    }

    fn same_state(&self, earlier: &dyn Runner) -> bool {
        (earlier as &dyn Any).downcast_ref::<Self>().is_some_and(|earlier| earlier.config.state == self.config.state)
    }

    fn always_guesses(&self, _symbols: usize) -> bool {
        self.leap.is_some()
    }

    fn inside(&self, _tape: &[Symbol], _alphabet: &Alphabet) -> Inside {
        let heads = self.machine.heads().into_iter().zip(self.config.heads).collect();
        let before = self.config.before.map(|state| self.machine.describe(state));
        Inside { activity: self.machine.describe(self.config.state), before, heads, rows: Vec::new() }
    }
}

pub(crate) struct Blindfold<M>(pub M);
same_control!(Blindfold);

impl<M: MultiHead> Sensing for Blindfold<M> {
    fn heads(&self) -> Vec<String> {
        self.0.heads()
    }

    #[inline]
    fn transition(&self, state: M::State, sensed: Sensed<'_>) -> (M::State, Moves, Guess) {
        self.0.transition(state, sensed.0)
    }
}
