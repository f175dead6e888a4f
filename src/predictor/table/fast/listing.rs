//! A stack table's transitions listed in full, for a run that is too varied to go in strides.

use crate::automaton::{Advance, Cell, Fuel, Score, StackAction, StackAutomaton, StackConfig, StackWatch};
use crate::limits;
use crate::predictor::table::machine::{Machine, State};
use crate::word::Symbol;

const MOST_STEPS: usize = 1 << 16;

#[derive(Clone, Copy)]
struct Step {
    next: State,
    guess: Option<Symbol>,
    action: StackAction,
}

/// By state, the symbol read, the stack's cell and whether that is the top. An illegal move is `None`.
pub(in crate::predictor::table) struct Listing {
    steps: Vec<Option<Step>>,
    /// How many things a cell may hold: a marker, and each symbol.
    kinds: usize,
}

fn cell(kind: usize) -> Cell {
    kind.checked_sub(1).map(Symbol::nth)
}

#[inline(always)]
fn kind_at(symbols: &[Symbol], position: usize) -> usize {
    symbols.get(position.wrapping_sub(1)).map_or(0, |symbol| symbol.index() + 1)
}

impl Listing {
    /// `None` if it would be too long.
    pub fn new(machine: &Machine, states: usize, symbols: usize) -> Option<Self> {
        let kinds = symbols + 1;
        let step = |index: usize| {
            let (at_top, seen, read) = (index % 2 == 1, cell(index / 2 % kinds), cell(index / 2 / kinds % kinds));
            let (next, advance, action) =
                machine.transition(State::numbered(index / 2 / kinds / kinds), read, seen, at_top);
            let is_legal = match action {
                StackAction::Keep => true,
                StackAction::Push(_) => at_top,
                StackAction::Pop => at_top && seen.is_some(),
                StackAction::Up => !at_top,
                StackAction::Down => seen.is_some(),
            };
            let guess = match advance {
                Advance::Stay => None,
                Advance::Guess(guess) => Some(guess.symbol()),
            };
            is_legal.then_some(Step { next, guess, action })
        };
        let length = states * kinds * kinds * 2;
        (length <= MOST_STEPS).then(|| Self { steps: (0..length).map(step).collect(), kinds })
    }

    /// Steps on until the tape or the fuel is nearly out, or until something needs a closer look.
    #[inline(never)]
    pub(super) fn follow(
        &self,
        config: &mut StackConfig<State>,
        watch: &mut StackWatch<State>,
        tape: &[Symbol],
        score: &mut Score,
        fuel: &mut Fuel,
    ) {
        let (kinds, cells) = (self.kinds, &mut config.stack.symbols);
        // Copies, which can stay in registers.
        let (mut state, mut before, mut input, mut left) = (config.state, config.state, config.input, fuel.0);
        let (mut head, mut lowest, mut misses, mut last_miss) = (config.stack.head, config.stack.lowest, 0, 0);
        let mut read = kind_at(tape, input);
        while input < tape.len() && left > 1 {
            let (seen, height) = (kind_at(cells, head), cells.len());
            let index = ((usize::from(state.number()) * kinds + read) * kinds + seen) * 2 + usize::from(head == height);
            let Some(Some(step)) = self.steps.get(index).filter(|_| read.max(seen) < kinds) else { break };
            let is_full = matches!(step.action, StackAction::Push(_))
                && (height == limits::STACK_HEIGHT || cells.try_reserve(1).is_err());
            if is_full || step.guess.is_none() && !watch.lets_pass(input, height, 1) {
                break;
            }
            match step.action {
                StackAction::Keep => {}
                StackAction::Up => head += 1,
                StackAction::Down => head -= 1,
                StackAction::Push(symbol) => {
                    cells.push(symbol);
                    head += 1;
                }
                StackAction::Pop => {
                    cells.pop();
                    head -= 1;
                }
            }
            (before, state, lowest, left) = (state, step.next, lowest.min(head), left - 1);
            if let Some(guess) = step.guess {
                let is_miss = guess != tape[input];
                (read, input) = (tape[input].index() + 1, input + 1);
                misses += u64::from(is_miss);
                last_miss = if is_miss { input } else { last_miss };
            }
        }
        if std::mem::replace(&mut fuel.0, left) != left {
            (config.state, config.before, config.input) = (state, Some(before), input);
            (config.stack.head, config.stack.lowest) = (head, lowest);
            score.add(misses, last_miss as u64);
        }
    }
}
