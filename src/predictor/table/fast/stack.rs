//! The strides of a DPDA or a stack automaton.

use super::memo::{Memo, View};
use super::stride::{Account, Course, LONGEST, WIDEST, Window};
use crate::automaton::{Advance, Fuel, Score, Stack, StackAction, StackAutomaton, StackConfig, StackWatch};
use crate::limits;
use crate::predictor::table::machine::{Machine, State};
use crate::word::Symbol;
use std::sync::Arc;

/// The input head, as a set of heads.
const INPUT: u32 = 1;
/// With more strides than this, it pays to leave the input out of a view where a state can do without it.
const FEW_STRIDES: usize = 512;
/// The cells in the input's window and in the stack's, by how often they have narrowed. The last is slower than a listing.
const STEPS: [(usize, usize); 9] = [(8, 8), (8, 8), (7, 8), (6, 8), (5, 8), (5, 5), (4, 4), (3, 3), (2, 2)];

#[derive(Clone, Copy)]
struct StackView {
    /// Blank if the state ignores it.
    input: Window,
    /// From the stack head's own cell down, and from the cell over it up.
    below: Window,
    above: Window,
    state: u16,
}

impl View for StackView {
    const WORDS: usize = 4;

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        [self.state.into(), self.input.0, self.below.0, self.above.0][index]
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
    /// Whether its last transition comes again and again, down to △.
    rewinds: bool,
    /// The transitions after its last guess, if it guesses. There are some only if it rewinds, and none of them writes.
    coda: u8,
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
        if let Some(listing) = (memo.narrowings >= STEPS.len() - 1).then(|| machine.listing()).flatten() {
            return listing.follow(config, watch, tape, score, fuel);
        }
        let mut account = Account::open(config.state, config.input, fuel);
        while let Some(view) = follow(memo, machine, &mut config.stack, watch, &mut account, tape) {
            memo.keep(view, plan(machine, &view, &Widths::of(memo)));
        }
        (config.state, config.input) = (account.state, account.guessed);
        config.before = account.close(score, fuel).or(config.before);
    });
}

/// The cells in a window.
struct Widths {
    input: usize,
    stack: usize,
    /// [`INPUT`] once that may be ignored, which makes for fewer views but shorter strides. Else no head.
    ignorable: u32,
}

impl Widths {
    /// The input's narrows first: a tape is more often what varies than a stack is.
    fn of(memo: &Memo<StackView, Stride>) -> Self {
        let (input, stack) = STEPS[memo.narrowings.min(STEPS.len() - 1)];
        let is_varied = memo.narrowings > 0 || memo.strides() > FEW_STRIDES;
        Self { input, stack, ignorable: if is_varied { INPUT } else { 0 } }
    }
}

/// Takes known strides for as long as it can. Gives the view that it stopped at, if that has no stride yet.
#[inline(never)]
fn follow(
    memo: &mut Memo<StackView, Stride>,
    machine: &Machine,
    stack: &mut Stack,
    watch: &mut StackWatch<State>,
    kept_account: &mut Account,
    tape: &[Symbol],
) -> Option<StackView> {
    let widths = Widths::of(memo);
    let (input_mask, stack_mask) = (Window::mask(widths.input), Window::mask(widths.stack));
    // Copies, which can stay in registers.
    let (mut head, mut lowest, mut account) = (stack.head, stack.lowest, *kept_account);
    let (mut height, mut reader, mut unknown) = (stack.symbols.len(), memo.reader(), None);
    let cells = &mut stack.symbols;
    while account.guessed < tape.len() && (cells.len() >= height + WIDEST || pad(cells, height)) {
        let is_ignored = machine.attention.ignored(account.state.number()) & widths.ignorable != 0;
        let view = StackView {
            input: Window::from(tape, account.guessed).cut(if is_ignored { 0 } else { input_mask }),
            below: Window::back_from(cells, head).cut(stack_mask),
            above: Window::from(cells, head + 1).cut(Window::mask((height - head).min(widths.stack))),
            state: account.state.number(),
        };
        let Some(stride) = reader.get(&view) else {
            unknown = Some(view);
            break;
        };
        let course = &stride.course;
        if !account.affords(course, tape)
            // A run ends with the guess for the tape's last symbol.
            || (stride.coda > 0 && account.guessed + usize::from(course.guesses) == tape.len())
            || (course.guesses == 0 && !watch.lets_pass(account.guessed, height, course.steps.into()))
        {
            break;
        }
        if stride.removed | stride.added != 0 {
            height -= usize::from(stride.removed);
            cells[height..height + WIDEST].copy_from_slice(&stride.pushed);
            height += usize::from(stride.added);
        }
        account.follow(course, tape);
        lowest = lowest.min(head - usize::from(stride.dip));
        head = head.wrapping_add_signed(stride.rise.into());
        let input = account.guessed;
        if stride.rewinds {
            // Just after a guess the watch lets a whole stride pass, so this only counts.
            watch.lets_pass(input, height, stride.coda.into());
            if account.pay(head as u64, || watch.lets_pass(input, height, head as u64)) {
                (head, lowest) = (0, 0);
            }
        }
    }
    cells.truncate(height);
    (stack.head, stack.lowest, *kept_account) = (head, lowest, account);
    unknown
}

/// Puts spare cells over a stack of this `height`, so that whole windows can be read and written at its top.
/// It refuses near the limit on memory, which is left to single steps.
#[cold]
fn pad(cells: &mut Vec<Symbol>, height: usize) -> bool {
    let length = height + 8 * WIDEST;
    let has_room =
        length + usize::from(LONGEST) < limits::STACK_HEIGHT && cells.try_reserve(length - cells.len()).is_ok();
    if has_room {
        cells.resize(length, Symbol::FIRST);
    }
    has_room
}

/// The transitions that `view` alone settles, up to the last that guesses if any does, or on from there into a rewind.
fn plan(machine: &Machine, view: &StackView, widths: &Widths) -> Stride {
    let (width, ignored) = (widths.stack, machine.attention.ignored(view.state) & widths.ignorable);
    let most_guesses = if ignored == 0 { widths.input } else { WIDEST };
    let cells = |window: Window| (0..width).filter_map(move |offset| window.cell(offset));
    let mut symbols: Vec<Symbol> = Vec::with_capacity(4 * WIDEST);
    symbols.extend(cells(view.below).rev());
    let start = symbols.len();
    symbols.extend(cells(view.above));
    // This is a piece of the stack. Its ends are the true ends only if they came within the windows.
    let (height, has_bottom, has_top) = (symbols.len(), start < width, symbols.len() - start < width);
    let mut stack = Stack { symbols, head: start, lowest: start };
    let (mut course, mut kept) = (Course::from(view.state), height);
    let mut stride = Stride {
        course,
        rise: 0,
        dip: 0,
        removed: 0,
        added: 0,
        pushed: [Symbol::FIRST; WIDEST],
        rewinds: false,
        coda: 0,
    };
    // The transitions up to the last guess, unless one has written since.
    let mut until_coda = None;
    while course.steps < LONGEST && (has_bottom || stack.head > 0) && (has_top || stack.head < height) {
        let (read, at_top) = (usize::from(course.guesses), stack.head == stack.symbols.len());
        if read == most_guesses || machine.attention.reads_any(course.state.number(), ignored) {
            break;
        }
        let (next, advance, action) =
            machine.transition(course.state, view.input.cell(read), stack.cell(stack.head), at_top);
        let is_at_end = ignored == 0 && read + 1 < widths.input && view.input.cell(read + 1).is_none();
        let guessed = match advance {
            Advance::Stay => None,
            Advance::Guess(_) if is_at_end => break,
            Advance::Guess(guess) => Some(guess),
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
        if guessed.is_some() {
            until_coda = Some(course.steps);
        } else if matches!(action, StackAction::Push(_) | StackAction::Pop) {
            until_coda = None;
        }
        let rewinds = action == StackAction::Down
            && !at_top
            && guessed.is_none()
            && course.ends_in_a_loop()
            && machine.attention.rewinds(course.state.number());
        if guessed.is_some() || course.guesses == 0 || (rewinds && until_coda.is_some()) {
            (stride.course, stride.rewinds) = (course, rewinds);
            stride.coda = until_coda.map_or(0, |steps| course.steps - steps);
            (stride.rise, stride.dip) = (stack.head as i8 - start as i8, (start - stack.lowest) as u8);
            (stride.removed, stride.added) = ((height - kept) as u8, added.len() as u8);
            stride.pushed[..added.len()].copy_from_slice(added);
        }
    }
    stride
}
