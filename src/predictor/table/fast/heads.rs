//! The strides of a table with several heads.

use super::memo::{Memo, View};
use super::stride::{Account, Course, LONGEST, WIDEST, Window};
use crate::automaton::{Fuel, Head, HeadConfig, Score};
use crate::predictor::table::machine::{Machine, State};
use crate::word::Symbol;
use std::sync::Arc;

const STATE_BITS: usize = 14;
const LAG_BITS: usize = 4;
const GAP_BITS: usize = 5;
/// A table that senses more pairs of heads than this goes by single steps.
const MOST_PAIRS: usize = (64 - STATE_BITS) / GAP_BITS;

/// What `N` heads have before them. A distance of a window's width stands for any longer one too.
#[derive(Clone, Copy)]
struct HeadView<const N: usize> {
    /// Blank for a head that the state ignores.
    windows: [Window; N],
    /// How far each head is behind the front.
    lags: u64,
    /// The state, then for each sensed pair how far its first head is ahead of its second, plus the width.
    state_and_gaps: u64,
}

impl<const N: usize> View for HeadView<N> {
    const WORDS: usize = N + 2;

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        match index {
            0 => self.state_and_gaps,
            1 => self.lags,
            _ => self.windows[index - 2].0,
        }
    }
}

#[derive(Clone, Copy)]
struct Stride<const N: usize> {
    course: Course,
    moved: [u8; N],
}

/// Says whether it moved any head.
pub(in crate::predictor::table) fn with_heads(
    machine: &Arc<Machine>,
    config: &mut HeadConfig<State>,
    tape: &[Symbol],
    score: &mut Score,
    fuel: &mut Fuel,
) -> bool {
    let fuel_before = fuel.0;
    match machine.head_count() {
        _ if machine.sensed_pairs.len() > MOST_PAIRS => {}
        ..=2 => run::<2>(machine, config, tape, score, fuel),
        3 => run::<3>(machine, config, tape, score, fuel),
        4 => run::<4>(machine, config, tape, score, fuel),
        5..=8 => run::<8>(machine, config, tape, score, fuel),
        _ => run::<16>(machine, config, tape, score, fuel),
    }
    fuel.0 != fuel_before
}

/// Heads past the machine's last stay on ▷.
fn run<const N: usize>(
    machine: &Arc<Machine>,
    config: &mut HeadConfig<State>,
    tape: &[Symbol],
    score: &mut Score,
    fuel: &mut Fuel,
) {
    Memo::lend(machine, |memo: &mut Memo<HeadView<N>, Stride<N>>| {
        let mut account = Account::open(config.state, config.front, fuel);
        let mut heads: [usize; N] = std::array::from_fn(|head| config.heads[head]);
        while let Some(view) = follow(memo, machine, &mut heads, &mut account, tape) {
            memo.keep(view, plan(machine, &view, width(memo)));
        }
        config.heads[..N].copy_from_slice(&heads);
        (config.state, config.front) = (account.state, account.guessed);
        config.before = account.close(score, fuel).or(config.before);
    });
}

fn width<V, S>(memo: &Memo<V, S>) -> usize {
    WIDEST.saturating_sub(memo.narrowings).max(2)
}

/// Takes known strides for as long as it can. Gives the view that it stopped at, if that has no stride yet.
#[inline(never)]
fn follow<const N: usize>(
    memo: &mut Memo<HeadView<N>, Stride<N>>,
    machine: &Machine,
    positions: &mut [usize; N],
    kept_account: &mut Account,
    tape: &[Symbol],
) -> Option<HeadView<N>> {
    let (width, pairs) = (width(memo), &machine.sensed_pairs[..]);
    let mask = Window::mask(width);
    // Copies, which can stay in registers.
    let (mut heads, mut account, mut reader, mut unknown) = (*positions, *kept_account, memo.reader(), None);
    while account.guessed < tape.len() {
        let mut view = HeadView { windows: [Window(0); N], lags: 0, state_and_gaps: 0 };
        let ignored = machine.attention.ignored(account.state.number());
        for head in (0..N).rev() {
            let lag = (account.guessed - heads[head]).min(width);
            view.lags = view.lags << LAG_BITS | lag as u64;
            if ignored >> head & 1 == 0 {
                view.windows[head] = Window::from(tape, heads[head]).cut(mask);
            }
        }
        for &(one, other) in pairs.iter().rev() {
            let gap = (heads[one] + width).saturating_sub(heads[other]).min(2 * width);
            view.state_and_gaps = view.state_and_gaps << GAP_BITS | gap as u64;
        }
        view.state_and_gaps = view.state_and_gaps << STATE_BITS | u64::from(account.state.number());
        let Some(stride) = reader.get(&view) else {
            unknown = Some(view);
            break;
        };
        if !account.affords(&stride.course, tape) {
            break;
        }
        account.follow(&stride.course, tape);
        (0..N).for_each(|head| heads[head] += usize::from(stride.moved[head]));
    }
    (*positions, *kept_account) = (heads, account);
    unknown
}

/// The transitions that `view` alone settles, up to the last that guesses or, if none does, that moves a head.
fn plan<const N: usize>(machine: &Machine, view: &HeadView<N>, width: usize) -> Stride<N> {
    let field = |fields: u64, bits: usize, index: usize| (fields >> (bits * index)) as usize % (1 << bits);
    let mut so_far = Stride { course: Course::from(field(view.state_and_gaps, STATE_BITS, 0) as u16), moved: [0; N] };
    let (mut stride, ignored) = (so_far, machine.attention.ignored(so_far.course.state.number()));
    while so_far.course.steps < LONGEST
        && !machine.attention.reads_any(so_far.course.state.number(), ignored)
        && so_far.moved.iter().all(|&moved| usize::from(moved) < width)
    {
        let offset = |head: usize| usize::from(so_far.moved[head]);
        let together = |one: Head, other: Head| {
            let pair = (one.index().min(other.index()), one.index().max(other.index()));
            let index = machine.sensed_pairs.partition_point(|&earlier| earlier < pair);
            field(view.state_and_gaps >> STATE_BITS, GAP_BITS, index) + offset(pair.0) == width + offset(pair.1)
        };
        let cell = |head: Head| view.windows[head.index()].cell(offset(head.index()));
        let (next, moves, guess) = machine.fire_with_heads(so_far.course.state, cell, together);
        let is_in_front = |head| offset(head) == field(view.lags, LAG_BITS, head) + usize::from(so_far.course.guesses);
        let leader = moves.heads().find(|&head| is_in_front(head));
        let is_at_end = |head: usize| {
            ignored >> head & 1 == 0 && offset(head) + 1 < width && view.windows[head].cell(offset(head) + 1).is_none()
        };
        if leader.is_some_and(is_at_end) {
            break;
        }
        so_far.course.add(next, leader.and(Some(guess)));
        moves.heads().for_each(|head| so_far.moved[head] += 1);
        if leader.is_some() || (so_far.course.guesses == 0 && moves.bits() != 0) {
            stride = so_far;
        }
    }
    stride
}
