//! Algorithm 1: a stack automaton that masters every purely periodic word (Theorem 3).

use super::scan::{self, FEW};
use super::{Outline, Predictor, ProgramLine, Reach};
use crate::automaton::{
    Activity, Advance, Cell, Control, Guess, Model, Score, StackAction, StackAutomaton, StackConfig, StackRunner,
};
use crate::word::Symbol;
use std::sync::Arc;

pub(super) fn predictor() -> Predictor {
    let start = |_: &_, _| Ok(Box::new(StackRunner::new(Arc::new(Algorithm1), Model::Stack).with_leap(leap)) as _);
    // With no more misses it pushes no more, and the word is its stack over and over.
    Predictor {
        reach: Reach::UltimatelyPeriodic,
        outline: Outline::Program(&PROGRAM),
        ..Predictor::new("stack", Some(Model::Stack), start)
    }
    .with_about("Algorithm 1. Grows a stack until it holds the period: masters every purely periodic word.")
}

/// Numbered as in the paper.
const PROGRAM: [ProgramLine; 14] = [
    (0, "for ever:"),
    (1, "read the next symbol, guessing blind"),
    (1, "push it"),
    (1, "note: no pass has failed yet"),
    (1, "make passes:"),
    (2, "walk down to the bottom of the stack"),
    (2, "note: this pass is clean so far"),
    (2, "climb:"),
    (3, "step up the stack"),
    (3, "guess the symbol there"),
    (3, "on a miss, note: this pass is not clean"),
    (3, "stop climbing at the top"),
    (2, "if it was not clean, note: a pass has failed"),
    (2, "stop after a clean pass that follows a failed one"),
];

/// The line about to be carried out, by its number in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Line {
    Read = 2,
    Push = 3,
    ClearRecovering = 4,
    WalkDown = 6,
    SetMatched = 7,
    StepUp = 9,
    GuessStack = 10,
    Compare = 11,
    BreakIfTop = 12,
    NoteFailure = 13,
    BreakIfRecovered = 14,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    line: Line,
    recovering: bool,
    matched: bool,
}

struct Algorithm1;

impl Control for Algorithm1 {
    type State = State;

    fn start(&self) -> State {
        State { line: Line::Read, recovering: false, matched: true }
    }

    fn describe(&self, State { line, recovering, matched }: State) -> Activity {
        let sentence = match line {
            Line::Read | Line::Push | Line::ClearRecovering => {
                "It lengthens its stack by one symbol, to try a longer period."
            }
            Line::WalkDown | Line::SetMatched => "It goes back to the bottom, to play its stack once more.",
            _ if !matched => "This pass has missed. It plays on, waiting for the stack to fit the tape again.",
            _ if recovering => "The stack has failed before. If it fits this time, it will grow by one symbol.",
            _ => "It bets that the tape is its stack, over and over.",
        };
        Activity::new(line as usize - 1, sentence)
    }
}

impl StackAutomaton for Algorithm1 {
    #[inline]
    fn transition(&self, state: State, input: Cell, stack: Cell, at_top: bool) -> (State, Advance, StackAction) {
        use {Advance::Stay, StackAction::*};
        let State { line, recovering, matched } = state;
        let to = |line| State { line, ..state };
        match line {
            Line::Read => (to(Line::Push), Advance::Guess(Guess::Blind), Keep),
            Line::Push => (to(Line::ClearRecovering), Stay, input.map_or(Keep, Push)),
            Line::ClearRecovering => (State { recovering: false, ..to(Line::WalkDown) }, Stay, Keep),
            Line::WalkDown if stack.is_some() => (state, Stay, Down),
            Line::WalkDown => (to(Line::SetMatched), Stay, Keep),
            Line::SetMatched => (State { matched: true, ..to(Line::StepUp) }, Stay, Keep),
            Line::StepUp => (to(Line::GuessStack), Stay, Up),
            Line::GuessStack => (to(Line::Compare), Advance::Guess(stack.into()), Keep),
            Line::Compare => (State { matched: matched && input == stack, ..to(Line::BreakIfTop) }, Stay, Keep),
            Line::BreakIfTop => (to(if at_top { Line::NoteFailure } else { Line::StepUp }), Stay, Keep),
            Line::NoteFailure => {
                (State { recovering: recovering || !matched, ..to(Line::BreakIfRecovered) }, Stay, Keep)
            }
            Line::BreakIfRecovered => (to(if recovering && matched { Line::Read } else { Line::WalkDown }), Stay, Keep),
        }
    }
}

/// A stack up to this high is played by [`scan::few_differences`], and grows without leaving the leap.
/// A search over a class spends its time on such stacks, whose passes are too brief for a loop of their own.
const SHORT: usize = 32;

/// Makes whole passes at a time, until the tape ends or a tall stack is due to grow.
fn leap(config: &mut StackConfig<State>, tape: &[Symbol], score: &mut Score) {
    let StackConfig { state, before, input, stack } = config;
    let (mut position, mut head, mut recovering, mut matched) = (*input, stack.head, state.recovering, state.matched);
    match state.line {
        Line::WalkDown => (head, stack.lowest, matched) = (0, 0, true),
        Line::Compare => matched &= tape[position - 1] == stack.symbols[head - 1],
        _ => return,
    }
    let (played, tail_start) = (&mut stack.symbols, tape.len().saturating_sub(FEW));
    // Copies of the stack's start and the tape's end, with room to read past them.
    let (mut short, mut tail) = ([Symbol::FIRST; SHORT + FEW], [Symbol::FIRST; 2 * FEW]);
    short[..played.len().min(SHORT)].copy_from_slice(&played[..played.len().min(SHORT)]);
    tail[..tape.len() - tail_start].copy_from_slice(&tape[tail_start..]);
    // `last_failure` is the latest stretch with a miss in it: where it starts on the tape and the stack, and its length.
    let (mut misses, mut last_failure, mut last_missed_push) = (0, (0, 0, 0), 0);
    let (mut missed_before, mut missed_now, mut height) = (!matched, 0, played.len());
    while position < tape.len() {
        if head == height {
            if missed_before || missed_now > 0 {
                recovering = true;
            } else if recovering && (height >= SHORT || position + 1 == tape.len()) {
                break;
            } else if recovering {
                // Lines 2 to 4.
                short[height] = tape[position];
                let missed = tape[position] != Guess::Blind.symbol();
                (height, position, recovering, misses) = (height + 1, position + 1, false, misses + u64::from(missed));
                last_missed_push = std::hint::select_unpredictable(missed, position, last_missed_push);
            }
            (head, stack.lowest, missed_before, missed_now) = (0, 0, false, 0);
        }
        missed_before |= missed_now > 0;
        let length = (height - head).min(tape.len() - position).min(if height <= SHORT { FEW } else { 224 });
        missed_now = if height <= SHORT {
            let cells = if position < tail_start { &tape[position..] } else { &tail[position - tail_start..] };
            scan::few_differences(&short[head..], cells, length)
        } else {
            scan::differences(&played[head..head + length], &tape[position..position + length])
        };
        if missed_now > 0 {
            misses += u64::from(missed_now);
            last_failure = (position, head, length);
        }
        position += length;
        head += length;
    }
    if position == *input {
        return;
    }
    played.extend_from_slice(short.get(played.len()..height).unwrap_or_default());
    let (on_tape, on_stack, length) = last_failure;
    let last_in_pass =
        (0..length).rfind(|at| tape[on_tape + at] != played[on_stack + at]).map_or(0, |at| on_tape + at + 1);
    score.add(misses, last_in_pass.max(last_missed_push) as u64);
    // Line 11 has yet to compare the last symbol.
    let uncompared = u8::from(tape[position - 1] != played[head - 1]);
    *state = State { line: Line::Compare, recovering, matched: !missed_before && missed_now == uncompared };
    (*before, *input, stack.head) = (Some(State { line: Line::GuessStack, ..*state }), position, head);
}
