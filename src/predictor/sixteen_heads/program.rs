//! The sixteen heads' program, for people to read.

use super::Line;
use crate::automaton::Activity;
use crate::predictor::ProgramLine;

pub(super) const PROGRAM: [ProgramLine; 26] = [
    (0, "for ever:"),
    (1, "clock+ and clock2+ move on"),
    (1, "while clock steps without a break:"),
    (2, "widen the other six pairs by one, then Attempt"),
    (1, "while clock2 steps without a break:"),
    (2, "narrow them by one"),
    (0, "Attempt:"),
    (1, "both rulers and scout step, until scout breaks"),
    (1, "while ruler steps without a break:"),
    (2, "new skips two breaks and mid one, then Extrapolate"),
    (1, "while ruler2 steps without a break:"),
    (2, "scout steps; old skips two breaks and mid one"),
    (1, "scout steps"),
    (0, "Extrapolate, until new is not as foretold:"),
    (1, "while mid steps without a break, twice:"),
    (2, "old steps, until it has broken"),
    (2, "from then on new steps, until it has broken"),
    (1, "old goes on to its break, if it is not there"),
    (1, "give up if new has broken already"),
    (1, "new steps, guessing what mid+ sees"),
    (1, "give up unless it breaks, with that symbol;"),
    (2, "if it did not break, it first skips to a break"),
    (0, "A pair steps:"),
    (1, "its back head − moves"),
    (1, "its front head + moves, guessing what − sees"),
    (1, "it has a break if they now see different symbols"),
];

pub(super) fn describe(line: Line) -> Activity {
    use Line::*;
    let place = match line {
        Tick => 1,
        StepClock => 2,
        Widen | WidenMore(_) => 3,
        StepClock2 => 4,
        Narrow | NarrowMore(_) => 5,
        SeekRuler | SeekRuler2 | SeekScout => 7,
        StepRuler => 8,
        SpreadNew(_) | SpreadMid => 9,
        StepRuler2 => 10,
        GatherScout | GatherOld(_) | GatherMid => 11,
        LastScout => 12,
        Turn => 13,
        StepMid(_) => 14,
        StepOld(_) => 15,
        StepNew(_) => 16,
        SkipOld => 17,
        Foretell => 19,
        SkipNew => 21,
    };
    let sentence = match line {
        Tick | StepClock => "The clock is a tortoise and a hare. Each of its right guesses pays for one more attempt.",
        Widen | WidenMore(_) => "It tries the next width, hoping for a multiple of every run's period.",
        StepClock2 | Narrow | NarrowMore(_) => {
            "The clock's twin walks the same streak again, and so takes the width back to nothing."
        }
        SeekRuler | SeekRuler2 | SeekScout => {
            "The scout looks for a break, which leaves the rulers at the start of a run to count along."
        }
        StepRuler | SpreadNew(_) | SpreadMid => {
            "It sets old, mid and new one break further apart, hoping for a whole block between them."
        }
        StepRuler2 | GatherScout | GatherOld(_) | GatherMid | LastScout => {
            "The ruler's twin walks the same run again, and so brings old, mid and new back together."
        }
        Turn | StepMid(_) | StepOld(_) | StepNew(_) | SkipOld => {
            "It bets that the gap before new's next break is as much longer than mid's as mid's is than old's."
        }
        Foretell => "By its count a break is due here, with the symbol that mid met at its own.",
        SkipNew => "The break did not come, so new goes on to find it, and this spacing is given up.",
    };
    Activity::new(place, sentence)
}
