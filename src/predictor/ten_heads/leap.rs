//! Algorithm 3's loops, many turns at a time. The guess for the tape's last symbol is left to single steps.

use super::{H1, H2, H3, H3A, H4, INNER, L, Leg, Line, OUTER, R, State, T};
use crate::automaton::{Guess, Head, HeadConfig, Score};
use crate::predictor::scan;
use crate::word::Symbol;

type Config = HeadConfig<State>;

#[inline]
pub(super) fn leap(config: &mut Config, tape: &[Symbol], score: &mut Score) {
    let hi = config.state.advancing;
    match config.state.line {
        Line::FetchT => advance_whole(config, tape, score),
        Line::WhileStreakShort => seek_streak(config, tape, score),
        Line::WhileRepeating => ride(config, tape, [hi, T], &[], usize::MAX),
        Line::While(Leg::First) => ride(config, tape, [H4, H1, H2, H3], &[H3A], usize::MAX),
        Line::While(Leg::Second) => ride(config, tape, [H4, H2, H3], &[], usize::MAX),
        Line::While(Leg::Third) => ride(config, tape, [H4, H3A, H3], &[], usize::MAX),
        Line::While(Leg::Fourth) => {
            ride(config, tape, [H4, H3A], &[], config.heads[H3.index()] - config.heads[H3A.index()])
        }
        _ => {
            if let Some((head, goal, _)) = config.state.fetch() {
                config.heads[head.index()] = config.heads[goal.index()];
            }
        }
    }
}

/// ADVANCEONE from its start, and again for as long as ADVANCEMANY calls it. It stops at whatever line it has reached
/// when the tape runs short.
fn advance_whole(config: &mut Config, tape: &[Symbol], score: &mut Score) {
    let hi = config.state.advancing;
    let at = |config: &Config, head: Head| config.heads[head.index()];
    let step = |config: &mut Config, score: &mut Score, guess: Symbol| {
        config.front += 1;
        config.heads[hi.index()] = config.front;
        score.record(config.front, tape[config.front - 1] != guess);
    };
    loop {
        config.heads[T.index()] = at(config, hi);
        if at(config, hi) != config.front || at(config, R) >= config.front || config.front + 1 >= tape.len() {
            return;
        }
        step(config, score, Guess::Blind.symbol());
        (config.heads[INNER.index()], config.state.line) = (at(config, R), Line::WhileStreakShort);
        seek_streak(config, tape, score);
        if at(config, L) != at(config, INNER) {
            return;
        }
        config.state.line = Line::WhileRepeating;
        if tape[at(config, T) - 1] == tape[config.front - 1] {
            ride(config, tape, [hi, T], &[], usize::MAX);
            if config.front + 1 >= tape.len() {
                return;
            }
            // The ride stopped short of the tape's end, so this is the miss that ends the loop.
            config.heads[T.index()] += 1;
            step(config, score, tape[at(config, T) - 1]);
        }
        if hi == H1 {
            return;
        }
        config.heads[L.index()] += 1;
        config.heads[R.index()] += 1;
        if at(config, L) == at(config, OUTER) {
            config.state.line = Line::WhileMany;
            return;
        }
        config.state.line = Line::FetchT;
    }
}

/// Moves `agreeing` and `carried` together, for at most `most` turns and as long as the guesses are right.
/// The first of `agreeing` is the head that guesses.
fn ride<const N: usize>(config: &mut Config, tape: &[Symbol], agreeing: [Head; N], carried: &[Head], most: usize) {
    let positions = agreeing.map(|head| config.heads[head.index()]);
    if positions[0] != config.front || positions[1..].iter().any(|&other| other == 0 || other == config.front) {
        return;
    }
    let cells = (tape.len() - config.front).min(most.saturating_add(1));
    let turns = scan::agreement(tape, positions, cells).saturating_sub(1);
    for head in agreeing.iter().chain(carried) {
        config.heads[head.index()] += turns;
    }
    config.front += turns;
}

/// ADVANCEONE's first loop, in which every guess is blind.
fn seek_streak(config: &mut Config, tape: &[Symbol], score: &mut Score) {
    let hi = config.state.advancing;
    let [mut t, start, mut l, r, mut inner] = [T, hi, L, R, INNER].map(|head| config.heads[head.index()]);
    if start != config.front || r >= start || t == 0 {
        return;
    }
    let (mut h, count, first_l, mut misses) = (start, r - l, l, 0);
    let is_missed = |symbol: Symbol| symbol != Guess::Blind.symbol();
    while l != inner && h + 2 < tape.len() {
        let agreed = tape[t - 1] == tape[h - 1];
        misses += u64::from(is_missed(tape[h])) + u64::from(!agreed & is_missed(tape[h + 1]));
        inner = std::hint::select_unpredictable(agreed, inner, l + count);
        l += usize::from(agreed);
        h += 2 - usize::from(agreed);
        t += 1;
    }
    let last = tape[start..h].iter().rposition(|&symbol| is_missed(symbol)).unwrap_or(0);
    score.add(misses, (start + last + 1) as u64);
    config.heads[OUTER.index()] += l - first_l;
    for (head, position) in [(T, t), (hi, h), (L, l), (R, l + count), (INNER, inner)] {
        config.heads[head.index()] = position;
    }
    config.front = h;
}
