//! The strides of a table with several heads.

use super::memo::{Memo, View};
use super::stride::{Account, Course, LONGEST, Window};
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
#[derive(Clone, Copy, PartialEq, Eq)]
struct HeadView<const N: usize> {
    windows: [Window; N],
    /// How far each head is behind the front.
    lags: u64,
    /// The state, then for each sensed pair how far its first head is ahead of its second, plus the width.
    state_and_gaps: u64,
}

impl<const N: usize> View for HeadView<N> {
    #[inline(always)]
    fn words(&self) -> impl Iterator<Item = u64> {
        [self.state_and_gaps, self.lags].into_iter().chain(self.windows.map(|window| window.0))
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
        let HeadConfig { state, before, front, .. } = *config;
        let mut account = Account { state, before, guessed: front, misses: 0, last_miss: 0, fuel: fuel.0 };
        let mut heads: [usize; N] = std::array::from_fn(|head| config.heads[head]);
        while let Some(view) = follow(memo, &machine.sensed_pairs, &mut heads, &mut account, tape) {
            memo.keep(view, plan(machine, &view, memo.width));
        }
        config.heads[..N].copy_from_slice(&heads);
        (config.state, config.before, config.front, fuel.0) =
            (account.state, account.before, account.guessed, account.fuel);
        score.add(account.misses, account.last_miss as u64);
    });
}

/// Takes known strides for as long as it can. Gives the view that it stopped at, if that has no stride yet.
#[inline(always)]
fn follow<const N: usize>(
    memo: &mut Memo<HeadView<N>, Stride<N>>,
    pairs: &[(usize, usize)],
    heads: &mut [usize; N],
    account: &mut Account,
    tape: &[Symbol],
) -> Option<HeadView<N>> {
    let (width, mask) = (memo.width, Window::mask(memo.width));
    while account.guessed < tape.len() {
        let lag = |all: u64, &head: &usize| all << LAG_BITS | (account.guessed - head).min(width) as u64;
        let gap = |all: u64, &(one, other): &(usize, usize)| {
            all << GAP_BITS | (heads[one] + width).saturating_sub(heads[other]).min(2 * width) as u64
        };
        let view = HeadView {
            windows: std::array::from_fn(|head| Window::from(tape, heads[head]).cut(mask)),
            lags: heads.iter().rev().fold(0, lag),
            state_and_gaps: pairs.iter().rev().fold(0, gap) << STATE_BITS | u64::from(account.state.number),
        };
        memo.uses += 1;
        let Some(stride) = memo.get(&view) else { return Some(view) };
        if !account.affords(&stride.course) {
            break;
        }
        account.follow(&stride.course);
        (0..N).for_each(|head| heads[head] += usize::from(stride.moved[head]));
    }
    None
}

/// The transitions that `view` alone settles, up to the last that guesses or, if none does, that moves a head.
fn plan<const N: usize>(machine: &Machine, view: &HeadView<N>, width: usize) -> Stride<N> {
    let field = |fields: u64, bits: usize, index: usize| (fields >> (bits * index)) as usize % (1 << bits);
    let mut so_far = Stride { course: Course::from(field(view.state_and_gaps, STATE_BITS, 0) as u16), moved: [0; N] };
    let mut stride = so_far;
    while so_far.course.steps < LONGEST && so_far.moved.iter().all(|&moved| usize::from(moved) < width) {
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
        let guessed = match leader.map(|head| view.windows[head].cell(offset(head) + 1)) {
            Some(None) => break,
            Some(Some(symbol)) => Some((guess, symbol)),
            None => None,
        };
        so_far.course.add(next, guessed);
        moves.heads().for_each(|head| so_far.moved[head] += 1);
        if guessed.is_some() || (so_far.course.guesses == 0 && moves.bits() != 0) {
            stride = so_far;
        }
    }
    stride
}
