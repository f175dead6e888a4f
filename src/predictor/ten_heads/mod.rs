//! Algorithm 3: ten sensing heads that master every multilinear word (Theorem 6).
//!
//! The state is a line of the program and which of h1…h4 is being advanced. All counting is done
//! by the distance from `l` to `r`, as in the paper.

mod leap;
mod program;

use super::{Outline, Predictor, Reach};
use crate::automaton::{Activity, Control, Guess, Head, HeadRunner, Model, Moves, Sensed, Sensing};
use std::sync::Arc;

pub(super) fn predictor() -> Predictor {
    let start = |_: &_, _| Ok(Box::new(HeadRunner::new(Arc::new(Algorithm3)).with_leap(leap::leap)) as _);
    Predictor {
        reach: Reach::TenHeads,
        outline: Outline::Program(&program::PROGRAM),
        ..Predictor::new("ten-heads", Some(Model::Sensing), start)
    }
    .with_about("Algorithm 3. Lines up four heads on segments that grow alike: masters every multilinear word.")
}

const NAMES: [&str; 10] = ["h1", "h2", "h3", "h4", "h3a", "t", "ℓ", "r", "inner", "outer"];
const H1: Head = Head(0);
const H2: Head = Head(1);
const H3: Head = Head(2);
const H4: Head = Head(3);
const H3A: Head = Head(4);
const T: Head = Head(5);
const L: Head = Head(6);
const R: Head = Head(7);
const INNER: Head = Head(8);
const OUTER: Head = Head(9);

/// The positions of h1…h4, if `runner` is Algorithm 3 at the top of MATCHING's loop.
pub(crate) fn matching_from(runner: &dyn crate::automaton::Runner) -> Option<[usize; 4]> {
    let config = (runner as &dyn std::any::Any).downcast_ref::<HeadRunner<Algorithm3>>()?.config();
    (config.state.line == Line::FetchH3a).then(|| [H1, H2, H3, H4].map(|head| config.heads[head.index()]))
}

/// The line about to be carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Line {
    // The main loop.
    Widen,
    // CORRECTION.
    FetchHead,
    // ADVANCEMANY.
    FetchOuter,
    WhileMany,
    CountSegment,
    // ADVANCEONE.
    FetchT,
    OpenGap,
    FetchInner,
    WhileStreakShort,
    CompareT,
    RestartStreak,
    WidenGap,
    StepT,
    StepHead,
    WhileRepeating,
    GuessT,
    // MATCHING, with its four inner loops.
    FetchH3a,
    While(Leg),
    Guess(Leg),
    Check(Leg),
}

/// One of MATCHING's inner loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Leg {
    First,
    Second,
    Third,
    Fourth,
}

impl Leg {
    /// The heads that must agree with h4 for the loop to go on.
    const fn agreeing(self) -> &'static [Head] {
        match self {
            Self::First => &[H1, H2, H3],
            Self::Second => &[H2, H3],
            Self::Third => &[H3A, H3],
            Self::Fourth => &[H3A],
        }
    }

    /// The head whose symbol h4 guesses.
    const fn guide(self) -> Head {
        match self {
            Self::First => H2,
            Self::Second => H3,
            Self::Third | Self::Fourth => H3A,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    line: Line,
    /// The paper's hᵢ: one of h1…h4.
    advancing: Head,
}

impl State {
    /// For a line of the form "move one head until it meets another": those heads, and the next line.
    fn fetch(self) -> Option<(Head, Head, Line)> {
        Some(match (self.line, self.advancing) {
            (Line::FetchHead, H1) => (H1, H4, Line::FetchT),
            (Line::FetchHead, head) => (head, Head(head.0 - 1), Line::FetchOuter),
            (Line::FetchOuter, _) => (OUTER, R, Line::WhileMany),
            (Line::FetchT, head) => (T, head, Line::OpenGap),
            (Line::FetchInner, _) => (INNER, R, Line::WhileStreakShort),
            (Line::RestartStreak, _) => (INNER, R, Line::WidenGap),
            (Line::FetchH3a, _) => (H3A, H3, Line::While(Leg::First)),
            _ => return None,
        })
    }
}

struct Algorithm3;

impl Control for Algorithm3 {
    type State = State;

    fn start(&self) -> State {
        State { line: Line::Widen, advancing: H1 }
    }

    fn describe(&self, state: State) -> Activity {
        program::describe(state)
    }
}

impl Sensing for Algorithm3 {
    fn heads(&self) -> Vec<String> {
        NAMES.map(str::to_owned).into()
    }

    #[inline]
    fn transition(&self, state: State, sensed: Sensed<'_>) -> (State, Moves, Guess) {
        let hi = state.advancing;
        let same = |one, other| sensed.cell(one) == sensed.cell(other);
        let go = |line, heads: &[Head]| (State { line, ..state }, Moves::of(heads), Guess::Blind);
        let guess = |line, head, guide| (State { line, ..state }, Moves::of(&[head]), sensed.cell(guide).into());
        let correct =
            |advancing, heads: &[Head]| (State { line: Line::FetchHead, advancing }, Moves::of(heads), Guess::Blind);
        match state.line {
            Line::Widen => correct(H1, &[R]),

            Line::FetchHead
            | Line::FetchOuter
            | Line::FetchT
            | Line::FetchInner
            | Line::RestartStreak
            | Line::FetchH3a => match state.fetch() {
                Some((head, goal, next)) if sensed.together(head, goal) => go(next, &[]),
                Some((head, ..)) => go(state.line, &[head]),
                None => go(state.line, &[]),
            },

            Line::WhileMany if !sensed.together(L, OUTER) => go(Line::FetchT, &[]),
            Line::WhileMany if hi == H4 => go(Line::FetchH3a, &[]),
            Line::WhileMany => correct(Head(hi.0 + 1), &[]),
            Line::CountSegment => go(Line::WhileMany, &[L, R]),

            Line::OpenGap => go(Line::FetchInner, &[hi]),
            Line::WhileStreakShort if sensed.together(L, INNER) => go(Line::WhileRepeating, &[]),
            Line::WhileStreakShort => go(Line::CompareT, &[]),
            Line::CompareT if same(T, hi) => go(Line::StepT, &[L, R, OUTER]),
            Line::CompareT => go(Line::RestartStreak, &[]),
            Line::WidenGap => go(Line::StepT, &[hi]),
            Line::StepT => go(Line::StepHead, &[T]),
            Line::StepHead => go(Line::WhileStreakShort, &[hi]),
            Line::WhileRepeating if same(T, hi) => go(Line::GuessT, &[T]),
            // ADVANCEONE returns: for h1 to CORRECTION, for the others to ADVANCEMANY.
            Line::WhileRepeating if hi == H1 => correct(H2, &[]),
            Line::WhileRepeating => go(Line::CountSegment, &[]),
            Line::GuessT => guess(Line::WhileRepeating, hi, T),

            Line::While(leg @ Leg::Fourth) if sensed.together(H3A, H3) => go(Line::Check(leg), &[]),
            Line::While(leg) if !leg.agreeing().iter().all(|&head| same(head, H4)) => go(Line::Check(leg), &[]),
            Line::While(leg @ Leg::First) => go(Line::Guess(leg), &[H1, H2, H3A, H3]),
            Line::While(leg) => go(Line::Guess(leg), leg.agreeing()),
            Line::Guess(leg) => guess(Line::While(leg), H4, leg.guide()),
            Line::Check(leg) if !same(leg.guide(), H4) => go(Line::Widen, &[]),
            Line::Check(Leg::First) => go(Line::While(Leg::Second), &[]),
            Line::Check(Leg::Second) => go(Line::While(Leg::Third), &[]),
            Line::Check(Leg::Third) => go(Line::While(Leg::Fourth), &[]),
            Line::Check(Leg::Fourth) => go(Line::FetchH3a, &[]),
        }
    }
}
