//! Sixteen heads that cannot sense, and master every multilinear word. `docs/beyond-the-paper.md` has the argument,
//! which is this project's own and has not been peer reviewed.
//!
//! The heads work in eight pairs. No two heads' places are ever compared: a count is made by walking a stretch of tape,
//! and undone by having a twin walk the same stretch.

mod leap;
mod program;

use super::{Outline, Predictor, Reach};
use crate::automaton::{Activity, Blindfold, Control, Guess, Head, HeadRunner, Model, Moves, MultiHead, Runner, Under};
use std::sync::Arc;

pub(super) fn predictor() -> Predictor {
    let start = |_: &_, _| Ok(Box::new(HeadRunner::new(Arc::new(Blindfold(SixteenHeads))).with_leap(leap::leap)) as _);
    Predictor {
        reach: Reach::SixteenHeads,
        outline: Outline::Program(&program::PROGRAM),
        ..Predictor::new("sixteen-heads", Some(Model::MultiHead), start)
    }
    .with_about(
        "Eight pairs of heads that cannot sense: masters every multilinear word. This project's own result, not peer \
         reviewed.",
    )
}

/// Two heads. They have a **break** where they see different symbols.
#[derive(Clone, Copy)]
enum Pair {
    Clock,
    Clock2,
    Old,
    Mid,
    New,
    Scout,
    Ruler,
    Ruler2,
}

impl Pair {
    const NAMES: [&str; 8] = ["clock", "clock2", "old", "mid", "new", "scout", "ruler", "ruler2"];

    const fn back(self) -> Head {
        Head(2 * self as u8)
    }

    const fn front(self) -> Head {
        Head(2 * self as u8 + 1)
    }
}

/// Where the three pairs that extrapolate stand.
pub(crate) struct Extrapolating {
    /// The back heads of `old`, `mid` and `new`.
    pub backs: [usize; 3],
    /// How far each front head is ahead of its back head.
    pub width: usize,
}

/// `Some` if `runner` is this machine, about to make a turn of EXTRAPOLATE's loop.
pub(crate) fn extrapolating(runner: &dyn Runner) -> Option<Extrapolating> {
    let config = (runner as &dyn std::any::Any).downcast_ref::<HeadRunner<Blindfold<SixteenHeads>>>()?.config();
    let at = |head: Head| config.heads[head.index()];
    (config.state.line == Line::Turn).then(|| Extrapolating {
        backs: [Pair::Old, Pair::Mid, Pair::New].map(|pair| at(pair.back())),
        width: at(Pair::New.front()) - at(Pair::New.back()),
    })
}

/// One of two things done alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Time {
    First,
    Second,
}

/// Which pair takes the two steps that each step of `mid` pays for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Open {
    Old,
    New,
    /// Both have passed their breaks.
    Neither,
}

/// The line about to be carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Line {
    // The main loop.
    Tick,
    StepClock,
    StepClock2,
    // WIDEN and NARROW, whose heads move up to three cells.
    Widen,
    WidenMore(Time),
    Narrow,
    NarrowMore(Time),
    // ATTEMPT.
    SeekRuler,
    SeekRuler2,
    SeekScout,
    StepRuler,
    SpreadNew(Time),
    SpreadMid,
    StepRuler2,
    GatherScout,
    GatherOld(Time),
    GatherMid,
    LastScout,
    // EXTRAPOLATE.
    Turn,
    StepMid(Open),
    StepOld(Time),
    StepNew(Time),
    SkipOld,
    Foretell,
    SkipNew,
}

/// What a line does, and which line comes next.
#[derive(Clone, Copy)]
enum Deed {
    /// These heads move, guessing blind.
    Move(Moves, Line),
    /// The pair's back head moves, and then its front head, guessing what the back head now sees.
    Step { pair: Pair, unbroken: Line, broken: Line },
    /// `new` steps, but guesses what `mid+` sees.
    Foretell,
}

impl Line {
    #[inline]
    fn deed(self) -> Deed {
        use Line::*;
        use Pair::{Clock, Clock2, Mid, New, Old, Ruler, Ruler2, Scout};
        use Time::{First, Second};
        let moving = |heads: &[Head], next| Deed::Move(Moves::of(heads), next);
        let step = |pair, unbroken, broken| Deed::Step { pair, unbroken, broken };
        let step_once = |pair, next| step(pair, next, next);
        let skip = |pair, next| step(pair, self, next);
        let rulers = [Ruler.back(), Ruler2.back(), Ruler.front(), Ruler2.front()];
        let scout = [Scout.back(), Scout.front()];
        match self {
            Tick => moving(&[Clock.front(), Clock2.front()], StepClock),
            StepClock => step(Clock, Widen, StepClock2),
            StepClock2 => step(Clock2, Narrow, Tick),

            Widen => {
                let fronts = Moves::of(&[Old.front(), Mid.front(), New.front(), Scout.front()]);
                Deed::Move(fronts.and(Moves::of(&rulers)), WidenMore(First))
            }
            WidenMore(First) => moving(&rulers, WidenMore(Second)),
            WidenMore(Second) => moving(&[Ruler.front(), Ruler2.front()], SeekRuler),
            Narrow => {
                let backs = Moves::of(&[Old.back(), Mid.back(), New.back(), Ruler.back(), Ruler2.back()]);
                Deed::Move(backs.and(Moves::of(&scout)), NarrowMore(First))
            }
            NarrowMore(First) => moving(&scout, NarrowMore(Second)),
            NarrowMore(Second) => moving(&[Scout.back()], StepClock2),

            SeekRuler => step_once(Ruler, SeekRuler2),
            SeekRuler2 => step_once(Ruler2, SeekScout),
            SeekScout => step(Scout, SeekRuler, StepRuler),
            StepRuler => step(Ruler, SpreadNew(First), StepRuler2),
            SpreadNew(First) => skip(New, SpreadNew(Second)),
            SpreadNew(Second) => skip(New, SpreadMid),
            SpreadMid => skip(Mid, Turn),
            StepRuler2 => step(Ruler2, GatherScout, LastScout),
            GatherScout => step_once(Scout, GatherOld(First)),
            GatherOld(First) => skip(Old, GatherOld(Second)),
            GatherOld(Second) => skip(Old, GatherMid),
            GatherMid => skip(Mid, StepRuler2),
            LastScout => step_once(Scout, StepClock),

            Turn => moving(&[], StepMid(Open::Old)),
            StepMid(Open::Old) => step(Mid, StepOld(First), SkipOld),
            StepMid(Open::New) => step(Mid, StepNew(First), Foretell),
            StepMid(Open::Neither) => skip(Mid, StepRuler),
            StepOld(First) => step(Old, StepOld(Second), StepNew(First)),
            StepOld(Second) => step(Old, StepMid(Open::Old), StepNew(Second)),
            StepNew(First) => step(New, StepNew(Second), StepMid(Open::Neither)),
            StepNew(Second) => step(New, StepMid(Open::New), StepMid(Open::Neither)),
            SkipOld => skip(Old, Foretell),
            Foretell => Deed::Foretell,
            SkipNew => skip(New, StepRuler),
        }
    }
}

/// How far a pair's step has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    MoveBack,
    MoveFront,
    Compare,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    line: Line,
    phase: Phase,
}

impl State {
    fn at(line: Line) -> Self {
        Self { line, phase: Phase::MoveBack }
    }
}

struct SixteenHeads;

impl Control for SixteenHeads {
    type State = State;

    fn start(&self) -> State {
        State::at(Line::Tick)
    }

    fn describe(&self, state: State) -> Activity {
        program::describe(state.line)
    }
}

impl MultiHead for SixteenHeads {
    /// Each pair's back head `name−`, and then its front head `name+`.
    fn heads(&self) -> Vec<String> {
        Pair::NAMES.iter().flat_map(|name| [format!("{name}−"), format!("{name}+")]).collect()
    }

    #[inline]
    fn transition(&self, State { line, phase }: State, under: Under<'_>) -> (State, Moves, Guess) {
        let same = |one, other| under.cell(one) == under.cell(other);
        let (pair, guide, unbroken, broken) = match line.deed() {
            Deed::Move(moves, next) => return (State::at(next), moves, Guess::Blind),
            Deed::Step { pair, unbroken, broken } => (pair, pair.back(), unbroken, broken),
            Deed::Foretell => {
                let broken = if same(Pair::New.front(), Pair::Mid.front()) { Line::Turn } else { Line::StepRuler };
                (Pair::New, Pair::Mid.front(), Line::SkipNew, broken)
            }
        };
        match phase {
            Phase::MoveBack => (State { line, phase: Phase::MoveFront }, Moves::of(&[pair.back()]), Guess::Blind),
            Phase::MoveFront => {
                (State { line, phase: Phase::Compare }, Moves::of(&[pair.front()]), under.cell(guide).into())
            }
            Phase::Compare if same(pair.back(), pair.front()) => (State::at(unbroken), Moves::NONE, Guess::Blind),
            Phase::Compare => (State::at(broken), Moves::NONE, Guess::Blind),
        }
    }
}
