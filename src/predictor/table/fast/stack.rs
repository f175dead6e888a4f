//! The strides of a DPDA or a stack automaton.

use super::memo::{Memo, View};
use super::stride::{Account, Course, LONGEST, WIDEST, Window};
use crate::automaton::{Advance, Fuel, Score, Stack, StackAutomaton, StackConfig, StackWatch};
use crate::limits;
use crate::predictor::table::machine::{Machine, State};
use crate::word::Symbol;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
struct StackView {
    input: Window,
    /// From the stack head's own cell down, and from the cell over it up.
    below: Window,
    above: Window,
    state: u16,
}

impl View for StackView {
    #[inline(always)]
    fn words(&self) -> impl Iterator<Item = u64> {
        [self.state.into(), self.input.0, self.below.0, self.above.0].into_iter()
    }
}

#[derive(Clone, Copy)]
struct Stride {
    course: Course,
    /// How far the stack head ends above where it began, and how far below that it has been.
    rise: i8,
    dip: u8,
    /// How many cells leave the top, and how many of `pushed` then take their place.
    removed: u8,
    added: u8,
    pushed: [Symbol; WIDEST],
}

pub(in crate::predictor::table) fn with_stack(
    machine: &Arc<Machine>,
    config: &mut StackConfig<State>,
    watch: &mut StackWatch<State>,
    tape: &[Symbol],
    score: &mut Score,
    fuel: &mut Fuel,
) {
    if !watch.lets_pass(config.input, config.stack.symbols.len(), 0) {
        return;
    }
    Memo::lend(machine, |memo: &mut Memo<StackView, Stride>| {
        let StackConfig { state, before, input, .. } = *config;
        let mut account = Account { state, before, guessed: input, misses: 0, last_miss: 0, fuel: fuel.0 };
        while let Some(view) = follow(memo, &mut config.stack, watch, &mut account, tape) {
            memo.keep(view, plan(machine, &view, memo.width));
        }
        (config.state, config.before, config.input, fuel.0) =
            (account.state, account.before, account.guessed, account.fuel);
        score.add(account.misses, account.last_miss as u64);
    });
}

/// Takes known strides for as long as it can. Gives the view that it stopped at, if that has no stride yet.
#[inline(always)]
fn follow(
    memo: &mut Memo<StackView, Stride>,
    stack: &mut Stack,
    watch: &mut StackWatch<State>,
    account: &mut Account,
    tape: &[Symbol],
) -> Option<StackView> {
    let mask = Window::mask(memo.width);
    while account.guessed < tape.len() {
        let view = StackView {
            input: Window::from(tape, account.guessed).cut(mask),
            below: Window::back_from(&stack.symbols, stack.head).cut(mask),
            above: Window::from(&stack.symbols, stack.head + 1).cut(mask),
            state: account.state.number,
        };
        memo.uses += 1;
        let Some(stride) = memo.get(&view) else { return Some(view) };
        let (course, height) = (&stride.course, stack.symbols.len());
        let has_room =
            height + usize::from(LONGEST) < limits::STACK_HEIGHT && stack.symbols.try_reserve(WIDEST).is_ok();
        if !has_room || !account.affords(course) {
            break;
        }
        if course.guesses == 0 && !watch.lets_pass(account.guessed, height, course.steps.into()) {
            break;
        }
        account.follow(course);
        if stride.removed | stride.added != 0 {
            let kept = height - usize::from(stride.removed);
            stack.symbols.truncate(kept);
            stack.symbols.extend_from_slice(&stride.pushed);
            stack.symbols.truncate(kept + usize::from(stride.added));
        }
        stack.lowest = stack.lowest.min(stack.head - usize::from(stride.dip));
        stack.head = stack.head.wrapping_add_signed(stride.rise.into());
    }
    None
}

/// The transitions that `view` alone settles, up to the last that guesses if any does.
fn plan(machine: &Machine, view: &StackView, width: usize) -> Stride {
    let cells = |window: Window| (0..width).filter_map(move |offset| window.cell(offset));
    let mut symbols: Vec<Symbol> = Vec::with_capacity(4 * WIDEST);
    symbols.extend(cells(view.below).rev());
    let start = symbols.len();
    symbols.extend(cells(view.above));
    // This is a piece of the stack. Its ends are the true ends only if they came within the windows.
    let (height, has_bottom, has_top) = (symbols.len(), start < width, symbols.len() - start < width);
    let mut stack = Stack { symbols, head: start, lowest: start };
    let (mut course, mut kept) = (Course::from(view.state), height);
    let mut stride = Stride { course, rise: 0, dip: 0, removed: 0, added: 0, pushed: [Symbol::FIRST; WIDEST] };
    while course.steps < LONGEST && (has_bottom || stack.head > 0) && (has_top || stack.head < height) {
        let (read, at_top) = (usize::from(course.guesses), stack.head == stack.symbols.len());
        let (next, advance, action) =
            machine.transition(course.state, view.input.cell(read), stack.cell(stack.head), at_top);
        let guessed = match (advance, view.input.cell(read + 1)) {
            (Advance::Stay, _) => None,
            (Advance::Guess(guess), Some(symbol)) => Some((guess, symbol)),
            (Advance::Guess(_), None) => break,
        };
        if stack.apply(action).is_err() {
            break;
        }
        kept = kept.min(stack.symbols.len());
        let added = &stack.symbols[kept..];
        if added.len() > WIDEST {
            break;
        }
        course.add(next, guessed);
        if guessed.is_some() || course.guesses == 0 {
            stride.course = course;
            (stride.rise, stride.dip) = (stack.head as i8 - start as i8, (start - stack.lowest) as u8);
            (stride.removed, stride.added) = ((height - kept) as u8, added.len() as u8);
            stride.pushed[..added.len()].copy_from_slice(added);
        }
    }
    stride
}
