//! The runner of the three models with one input head. A DFA and a DPDA run as stack automata
//! that cannot ask for the moves their models lack.

use super::model::cell_at;
use super::stall::{self, StackWatch};
use super::{
    Activity, Advance, Cell, Chart, Configuration, Control, Dfa, Dpda, Guess, Halt, Inside, Model, PushdownAction,
    Runner, Score, StackAction, StackAutomaton,
};
use crate::word::{Alphabet, Symbol};
use crate::{limits, text};
use std::any::Any;
use std::sync::Arc;

/// A stack and its head. Cells count from 1, with △ at 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stack {
    pub symbols: Vec<Symbol>,
    pub head: usize,
    /// The head has been no lower than this since the record was last started.
    pub lowest: usize,
}

impl Stack {
    /// How tall a stack may grow, in words.
    pub fn limit() -> String {
        format!("a stack may hold at most {}", text::counted(limits::STACK_HEIGHT as u64, "cell"))
    }

    pub fn cell(&self, position: usize) -> Cell {
        cell_at(&self.symbols, position)
    }

    fn depth(&self) -> usize {
        self.symbols.len() - self.head
    }

    /// Whether a run that led from `earlier` to this stack, with its head never below `lowest`,
    /// would see just the same cells if it were made again from here.
    pub fn looks_as_it_did(&self, earlier: &Self, lowest: usize) -> bool {
        let Some(grown) = self.symbols.len().checked_sub(earlier.symbols.len()) else { return false };
        self.depth() == earlier.depth()
            && (lowest..=earlier.symbols.len()).rev().all(|at| earlier.cell(at) == self.cell(at + grown))
    }

    /// Makes a move, or refuses it and changes nothing.
    #[inline]
    pub fn apply(&mut self, action: StackAction) -> Result<(), Halt> {
        match (action, self.depth() == 0, self.head == 0) {
            (StackAction::Keep, ..) => return Ok(()),
            (StackAction::Push(_), false, _) => return Err(Halt::PushedInside),
            (StackAction::Pop, false, _) => return Err(Halt::PoppedInside),
            (StackAction::Pop, _, true) => return Err(Halt::PoppedBottom),
            (StackAction::Up, true, _) => return Err(Halt::AboveTop),
            (StackAction::Down, _, true) => return Err(Halt::BelowBottom),
            (StackAction::Push(symbol), ..) => {
                if self.head == limits::STACK_HEIGHT || self.symbols.try_reserve(1).is_err() {
                    return Err(Halt::OutOfMemory);
                }
                self.symbols.push(symbol);
                self.head += 1;
            }
            (StackAction::Pop, ..) => {
                self.symbols.pop();
                self.head -= 1;
            }
            (StackAction::Up, ..) => self.head += 1,
            (StackAction::Down, ..) => self.head -= 1,
        }
        self.lowest = self.lowest.min(self.head);
        Ok(())
    }
}

/// Where a machine with a stack stands.
#[derive(Clone)]
pub(crate) struct StackConfig<S> {
    pub state: S,
    /// The state before the last transition, for display.
    pub before: Option<S>,
    /// The input head's position, which is also the number of guesses made.
    pub input: usize,
    pub stack: Stack,
}

type Leap<S> = fn(&mut StackConfig<S>, &[Symbol], &mut Score);

pub(crate) struct StackRunner<M: StackAutomaton> {
    machine: Arc<M>,
    model: Model,
    leap: Option<Leap<M::State>>,
    config: StackConfig<M::State>,
    watch: StackWatch<M::State>,
}

impl<M: StackAutomaton> StackRunner<M> {
    pub fn new(machine: Arc<M>, model: Model) -> Self {
        let config = StackConfig { state: machine.start(), before: None, input: 0, stack: Stack::default() };
        Self { machine, model, leap: None, config, watch: StackWatch::default() }
    }

    /// For one of the paper's algorithms, which is proved never to stall: see [`Runner::leap`].
    pub fn with_leap(self, leap: Leap<M::State>) -> Self {
        Self { leap: Some(leap), ..self }
    }

    pub fn config(&self) -> &StackConfig<M::State> {
        &self.config
    }

    pub fn machine(&self) -> &Arc<M> {
        &self.machine
    }

    /// Lets `work` stand in for some transitions. It must tell the watch of those that make no guess.
    pub fn skip(&mut self, work: impl FnOnce(&Arc<M>, &mut StackConfig<M::State>, &mut StackWatch<M::State>)) {
        work(&self.machine, &mut self.config, &mut self.watch);
    }

    /// Now and then in a long wait for a guess, works out from `chart`, where it is in `state`, whether one will come.
    #[inline]
    pub fn look_ahead_for_stall(&self, chart: &dyn Chart, state: usize, tape: &[Symbol]) -> Result<(), Halt> {
        let StackConfig { input, stack, .. } = &self.config;
        match self.watch.is_due_to_look_ahead(*input) {
            Some(work) => stall::look_ahead(chart, state, cell_at(tape, *input), stack, work),
            None => Ok(()),
        }
    }
}

impl<M: StackAutomaton> Clone for StackRunner<M> {
    fn clone(&self) -> Self {
        Self { machine: self.machine.clone(), config: self.config.clone(), watch: self.watch.clone(), ..*self }
    }
}

impl<M: StackAutomaton> Runner for StackRunner<M> {
    #[inline(always)]
    fn step(&mut self, tape: &[Symbol]) -> Result<Option<Guess>, Halt> {
        let StackConfig { state, before, input, stack } = &mut self.config;
        let (next, advance, action) =
            self.machine.transition(*state, cell_at(tape, *input), stack.cell(stack.head), stack.depth() == 0);
        if advance == Advance::Stay {
            self.watch.idle(*state, *input, stack)?;
        }
        stack.apply(action)?;
        *before = Some(std::mem::replace(state, next));
        Ok(match advance {
            Advance::Stay => None,
            Advance::Guess(guess) => {
                *input += 1;
                Some(guess)
            }
        })
    }

    fn guessed(&self) -> usize {
        self.config.input
    }

    #[inline]
    fn leap(&mut self, tape: &[Symbol], score: &mut Score) {
        if let Some(leap) = self.leap {
            leap(&mut self.config, tape, score);
        }
    }

    fn duplicate(&self) -> Box<dyn Runner> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.config.stack.symbols.len()
    }

    fn configuration(&self) -> Configuration<'_> {
        Configuration::Stack(&self.config.stack)
    }

    fn same_state(&self, earlier: &dyn Runner) -> bool {
        (earlier as &dyn Any).downcast_ref::<Self>().is_some_and(|earlier| earlier.config.state == self.config.state)
    }

    fn forget_depth(&mut self) {
        self.config.stack.lowest = self.config.stack.head;
    }

    fn always_guesses(&self, symbols: usize) -> bool {
        match self.model {
            Model::Dfa => true,
            Model::Dpda => stall::pushdown_always_guesses(&*self.machine, symbols),
            _ => self.leap.is_some(),
        }
    }

    fn inside(&self, _tape: &[Symbol], _alphabet: &Alphabet) -> Inside {
        let heads = vec![("read".to_owned(), self.config.input)];
        let before = self.config.before.map(|state| self.machine.describe(state));
        Inside { activity: self.machine.describe(self.config.state), before, heads, rows: Vec::new() }
    }
}

/// Implements [`Control`] for a wrapper by asking the machine inside it.
macro_rules! same_control {
    ($wrapper:ident) => {
        impl<M: Control> Control for $wrapper<M> {
            type State = M::State;

            fn start(&self) -> M::State {
                self.0.start()
            }

            fn describe(&self, state: M::State) -> Activity {
                self.0.describe(state)
            }
        }
    };
}
pub(super) use same_control;

pub(crate) struct AsDfa<M>(pub M);
same_control!(AsDfa);

impl<M: Dfa> StackAutomaton for AsDfa<M> {
    fn transition(&self, state: M::State, input: Cell, _: Cell, _: bool) -> (M::State, Advance, StackAction) {
        let (next, guess) = self.0.transition(state, input);
        (next, Advance::Guess(guess), StackAction::Keep)
    }
}

pub(crate) struct AsDpda<M>(pub M);
same_control!(AsDpda);

impl<M: Dpda> StackAutomaton for AsDpda<M> {
    fn transition(&self, state: M::State, input: Cell, top: Cell, _: bool) -> (M::State, Advance, StackAction) {
        let (next, advance, action) = self.0.transition(state, input, top);
        let action = match action {
            PushdownAction::Keep => StackAction::Keep,
            PushdownAction::Push(symbol) => StackAction::Push(symbol),
            PushdownAction::Pop => StackAction::Pop,
        };
        (next, advance, action)
    }
}
