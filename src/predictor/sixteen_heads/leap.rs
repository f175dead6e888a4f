//! The sixteen heads' lines, a whole step or a whole loop at a time. The guess for the tape's last symbol is left to
//! single steps, and so is the end of each turn of EXTRAPOLATE, where the judge looks in.

use super::{Deed, Line, Open, Pair, Phase, State};
use crate::automaton::{Guess, HeadConfig, Score};
use crate::predictor::scan;
use crate::word::Symbol;

type Config = HeadConfig<State>;

#[inline]
pub(super) fn leap(config: &mut Config, tape: &[Symbol], score: &mut Score) {
    if config.state.phase != Phase::MoveBack {
        return;
    }
    let mut line = config.state.line;
    loop {
        match line {
            Line::StepMid(Open::Old) => ride(config, tape, Pair::Mid, Some(Pair::Old)),
            Line::StepMid(Open::New) => ride(config, tape, Pair::Mid, Some(Pair::New)),
            _ => {}
        }
        line = match line.deed() {
            _ if config.front + 2 >= tape.len() => break,
            Deed::Foretell => break,
            Deed::Move(moves, next) => {
                moves.heads().for_each(|head| advance(config, tape, score, head, Guess::Blind.symbol()));
                next
            }
            Deed::Step { pair, unbroken, broken } => {
                if unbroken == line {
                    ride(config, tape, pair, None);
                }
                let (back, front) = (pair.back().index(), pair.front().index());
                advance(config, tape, score, back, Guess::Blind.symbol());
                let seen = tape[config.heads[back] - 1];
                advance(config, tape, score, front, seen);
                if seen == tape[config.heads[front] - 1] { unbroken } else { broken }
            }
        };
    }
    config.state = State::at(line);
}

#[inline(always)]
fn advance(config: &mut Config, tape: &[Symbol], score: &mut Score, head: usize, guess: Symbol) {
    config.heads[head] += 1;
    if config.heads[head] > config.front {
        config.front += 1;
        score.record(config.front, tape[config.front - 1] != guess);
    }
}

/// Steps `pair`, and `twice` two times for each of those, for as long as neither has a break and three cells of the
/// tape are left. Both have some width, so every guess is right.
#[inline(always)]
fn ride(config: &mut Config, tape: &[Symbol], pair: Pair, twice: Option<Pair>) {
    let heads = |pair: Pair| [pair.back().index(), pair.front().index()];
    let unbroken = |pair, most: usize| {
        let next = heads(pair).map(|head| config.heads[head] + 1);
        let room = tape.len().saturating_sub(next[1] + 2).min(most);
        if room == 0 { 0 } else { scan::agreement(tape, next, room) }
    };
    let mut steps = unbroken(pair, usize::MAX);
    if let Some(twice) = twice {
        steps = unbroken(twice, 2 * steps) / 2;
    }
    for (pair, steps) in [(pair, steps)].into_iter().chain(twice.map(|twice| (twice, 2 * steps))) {
        heads(pair).into_iter().for_each(|head| config.heads[head] += steps);
        config.front = config.front.max(config.heads[pair.front().index()]);
    }
}
