//! Algorithm 2: two heads that master every ultimately periodic word (Theorem 5).

use super::{Outline, Predictor, ProgramLine, Reach, scan};
use crate::automaton::{
    Activity, Blindfold, Control, Guess, Head, HeadConfig, HeadRunner, Model, Moves, MultiHead, Score, Under,
};
use crate::word::Symbol;
use std::sync::Arc;

pub(super) fn predictor() -> Predictor {
    let start = |_: &_, _| Ok(Box::new(HeadRunner::new(Arc::new(Blindfold(Algorithm2))).with_leap(leap)) as _);
    // With no more misses the gap stays as it is, and the word repeats at that distance.
    Predictor {
        reach: Reach::UltimatelyPeriodic,
        outline: Outline::Program(&PROGRAM),
        ..Predictor::new("tortoise-hare", Some(Model::MultiHead), start)
    }
    .with_about(
        "Algorithm 2. Two heads, one cell further apart after each miss: masters every ultimately periodic word.",
    )
}

const T: Head = Head(0);
const H: Head = Head(1);

const PROGRAM: [ProgramLine; 5] = [
    (0, "the hare h steps ahead, guessing blind"),
    (0, "for ever:"),
    (1, "the tortoise t steps"),
    (1, "h steps, guessing the symbol under t"),
    (1, "after a miss, h takes an extra step, guessing blind"),
];

/// The line about to be carried out, by its number in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Line {
    HeadStart = 1,
    MoveTortoise = 3,
    MoveHare = 4,
    SkipOnMiss = 5,
}

struct Algorithm2;

impl Control for Algorithm2 {
    type State = Line;

    fn start(&self) -> Line {
        Line::HeadStart
    }

    fn describe(&self, line: Line) -> Activity {
        let sentence = match line {
            Line::HeadStart => "It opens a gap of one cell between its heads.",
            _ => "It bets that the tape repeats at the distance between its heads. Each miss widens the gap by one.",
        };
        Activity::new(line as usize - 1, sentence)
    }
}

impl MultiHead for Algorithm2 {
    fn heads(&self) -> Vec<String> {
        vec!["t".to_owned(), "h".to_owned()]
    }

    #[inline]
    fn transition(&self, line: Line, under: Under<'_>) -> (Line, Moves, Guess) {
        match line {
            Line::HeadStart => (Line::MoveTortoise, Moves::of(&[H]), Guess::Blind),
            Line::MoveTortoise => (Line::MoveHare, Moves::of(&[T]), Guess::Blind),
            Line::MoveHare => (Line::SkipOnMiss, Moves::of(&[H]), under.cell(T).into()),
            Line::SkipOnMiss if under.cell(H) != under.cell(T) => (Line::MoveTortoise, Moves::of(&[H]), Guess::Blind),
            Line::SkipOnMiss => (Line::MoveTortoise, Moves::NONE, Guess::Blind),
        }
    }
}

/// Makes whole turns of the loop, leaving the tape's last symbol to single steps.
fn leap(config: &mut HeadConfig<Line>, tape: &[Symbol], score: &mut Score) {
    const TURNS: usize = 64;
    if config.state != Line::MoveTortoise {
        return;
    }
    let (mut t, mut h, mut tally) = (config.heads[T.index()], config.heads[H.index()], *score);
    while h + 2 < tape.len() {
        let agreed = scan::agreement(tape, [t + 1, h + 1], tape.len() - h - 1);
        (t, h) = (t + agreed, h + agreed);
        // Where there is one miss there tend to be more, so take some turns without a branch to mispredict.
        for _ in 0..TURNS.min((tape.len() - h - 1) / 2) {
            let missed = tape[t] != tape[h];
            tally.record(h + 1, missed);
            tally.record(h + 2, missed & (tape[h + 1] != Guess::Blind.symbol()));
            t += 1;
            h += 1 + usize::from(missed);
        }
    }
    (config.heads[T.index()], config.heads[H.index()], config.front, *score) = (t, h, h, tally);
}
