//! A table at work: its model's runner, with the short cuts and proofs that only a table allows.

use super::fast;
use super::machine::Machine;
use crate::automaton::{
    Chart, Configuration, Fuel, Guess, Halt, HeadRunner, Inside, Model, Runner, Score, StackRunner,
};
use crate::word::{Alphabet, Symbol};
use std::any::Any;
use std::sync::Arc;

/// A table whose transitions cost more than this is followed, and not proved to go on guessing.
const HEAVIEST_TO_PROVE: u64 = 64;

pub(super) fn start(machine: Machine) -> Box<dyn Runner> {
    match machine.model() {
        Model::MultiHead | Model::Sensing => Box::new(TableRunner(HeadRunner::new(Arc::new(machine)))),
        model => Box::new(TableRunner(StackRunner::new(Arc::new(machine), model))),
    }
}

/// What differs between a table with heads and one with a stack.
trait Inner: Runner + Clone {
    fn machine_and_state(&self) -> (&Arc<Machine>, usize);

    /// Does what some number of single steps would, as far as the guess for the tape's last symbol at most.
    /// It leaves some `fuel`, and leaves every halt to single steps.
    fn hurry(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel);

    /// An error if it has been long without a guess, and is proved never to make another.
    fn check_for_stall(&self, _tape: &[Symbol]) -> Result<(), Halt> {
        Ok(())
    }
}

impl Inner for HeadRunner<Machine> {
    fn machine_and_state(&self) -> (&Arc<Machine>, usize) {
        (self.machine(), self.config().state.number().into())
    }

    fn hurry(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) {
        self.skip(|machine, config| fast::with_heads(machine, config, tape, score, fuel));
    }
}

impl Inner for StackRunner<Machine> {
    fn machine_and_state(&self) -> (&Arc<Machine>, usize) {
        (self.machine(), self.config().state.number().into())
    }

    fn hurry(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) {
        self.skip(|machine, config, watch| match machine.model() {
            Model::Dfa => fast::dfa(machine, config, tape, score, fuel),
            _ => fast::with_stack(machine, config, watch, tape, score, fuel),
        });
    }

    #[inline]
    fn check_for_stall(&self, tape: &[Symbol]) -> Result<(), Halt> {
        self.look_ahead_for_stall(&**self.machine(), self.config().state.number().into(), tape)
    }
}

#[derive(Clone)]
struct TableRunner<R>(R);

impl<R: Inner> TableRunner<R> {
    fn run<const STOPS_ANYWHERE: bool>(
        &mut self,
        tape: &[Symbol],
        score: &mut Score,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        while self.guessed() < tape.len() {
            self.0.hurry(tape, score, fuel);
            let Some(&next) = tape.get(self.guessed()) else { break };
            let guess = loop {
                fuel.0 = fuel.0.saturating_sub(1);
                if let Some(guess) = self.step(tape)? {
                    break guess;
                } else if STOPS_ANYWHERE && fuel.0 == 0 {
                    return Ok(());
                }
            };
            score.record(self.guessed(), guess.symbol() != next);
            if fuel.0 == 0 {
                break;
            }
        }
        Ok(())
    }
}

impl<R: Inner> Runner for TableRunner<R> {
    #[inline]
    fn step(&mut self, tape: &[Symbol]) -> Result<Option<Guess>, Halt> {
        self.0.check_for_stall(tape)?;
        self.0.step(tape)
    }

    fn guessed(&self) -> usize {
        self.0.guessed()
    }

    fn score(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
        self.run::<false>(tape, score, fuel)
    }

    fn score_within(&mut self, tape: &[Symbol], score: &mut Score, fuel: &mut Fuel) -> Result<(), Halt> {
        self.run::<true>(tape, score, fuel)
    }

    fn duplicate(&self) -> Box<dyn Runner> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.0.bytes()
    }

    fn configuration(&self) -> Configuration<'_> {
        self.0.configuration()
    }

    fn chart(&self) -> Option<(&dyn Chart, usize)> {
        let (machine, state) = self.0.machine_and_state();
        Some((&**machine, state))
    }

    fn same_state(&self, earlier: &dyn Runner) -> bool {
        (earlier as &dyn Any).downcast_ref::<Self>().is_some_and(|earlier| self.0.same_state(&earlier.0))
    }

    fn forget_depth(&mut self) {
        self.0.forget_depth();
    }

    fn always_guesses(&self, symbols: usize) -> bool {
        // The proof may ask for a million transitions.
        self.0.machine_and_state().0.weight() <= HEAVIEST_TO_PROVE && self.0.always_guesses(symbols)
    }

    fn inside(&self, tape: &[Symbol], alphabet: &Alphabet) -> Inside {
        self.0.inside(tape, alphabet)
    }
}
