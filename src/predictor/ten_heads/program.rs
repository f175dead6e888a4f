//! Algorithm 3 in our words.

use super::{Leg, Line, NAMES, State};
use crate::automaton::Activity;
use crate::predictor::ProgramLine;

pub(super) const PROGRAM: [ProgramLine; 37] = [
    (0, "for ever:"),
    (1, "r steps, so the count r − ℓ goes up by one"),
    (1, "Correction, then Matching"),
    (0, "Correction:"),
    (1, "bring h1 to h4, then advance it one segment"),
    (1, "bring h2 to h1, then advance it many"),
    (1, "bring h3 to h2, then advance it many"),
    (1, "bring h4 to h3, then advance it many"),
    (0, "Advance many:"),
    (1, "bring outer to r"),
    (1, "until ℓ reaches outer: advance one segment,"),
    (2, "then ℓ and r step"),
    (0, "Advance one segment:"),
    (1, "bring t to the head"),
    (1, "the head steps"),
    (1, "bring inner to r"),
    (1, "until ℓ reaches inner:"),
    (2, "if t and the head agree, ℓ, r and outer step"),
    (2, "if not, bring inner to r,"),
    (3, "and the head takes an extra step"),
    (2, "t and the head step"),
    (1, "while t and the head agree, t steps,"),
    (2, "and the head steps, guessing what t sees"),
    (0, "Matching, until a miss:"),
    (1, "bring h3a to h3"),
    (1, "while h1, h2, h3, h4 agree: h1, h2, h3, h3a step,"),
    (2, "and h4 steps, guessing what h2 sees"),
    (1, "give up unless h2 and h4 agree"),
    (1, "while h2, h3, h4 agree: h2 and h3 step,"),
    (2, "and h4 steps, guessing what h3 sees"),
    (1, "give up unless h3 and h4 agree"),
    (1, "while h3a, h3, h4 agree: h3a and h3 step,"),
    (2, "and h4 steps, guessing what h3a sees"),
    (1, "give up unless h3a and h4 agree"),
    (1, "while h3a is short of h3 and agrees with h4: h3a steps,"),
    (2, "and h4 steps, guessing what h3a sees"),
    (1, "give up unless h3a and h4 agree"),
];

pub(super) fn describe(State { line, advancing }: State) -> Activity {
    let head = NAMES[advancing.index()];
    let place = match line {
        Line::Widen => 1,
        Line::FetchHead => 4 + advancing.index(),
        Line::FetchOuter => 9,
        Line::WhileMany => 10,
        Line::CountSegment => 11,
        Line::FetchT => 13,
        Line::OpenGap => 14,
        Line::FetchInner => 15,
        Line::WhileStreakShort => 16,
        Line::CompareT => 17,
        Line::RestartStreak => 18,
        Line::WidenGap => 19,
        Line::StepT | Line::StepHead => 20,
        Line::WhileRepeating => 21,
        Line::GuessT => 22,
        Line::FetchH3a => 24,

        Line::While(leg) => 25 + 3 * leg as usize,
        Line::Guess(leg) => 26 + 3 * leg as usize,
        Line::Check(leg) => 27 + 3 * leg as usize,
    };
    let sentence = match line {
        Line::Widen => "It starts a fresh attempt, with its four main heads one segment further apart.".to_owned(),
        Line::FetchHead => format!("It brings {head} forward, to set it at the start of a segment."),
        Line::FetchOuter | Line::WhileMany | Line::CountSegment => {
            format!("It moves {head} on by as many segments as there are cells from ℓ to r.")
        }
        Line::WhileRepeating | Line::GuessT => {
            format!("It has found a repetition, and {head} follows it to where it breaks.")
        }
        Line::FetchH3a => {
            "It bets that h1 to h4 each start the same segment, longer by the same amount each time.".to_owned()
        }
        Line::While(leg) | Line::Guess(leg) | Line::Check(leg) => match leg {
            Leg::First => "All four heads walk their segments together, until the shortest, h1's, ends.",
            Leg::Second => {
                "h1's segment has ended. The others walk on until h2's ends, leaving h3a to mark the growth."
            }
            Leg::Third => "h2's segment has ended. h3 and h4 walk on until h3's ends.",
            Leg::Fourth => "h4's segment should be longer than h3's by the same growth again. h3a measures it out.",
        }
        .to_owned(),
        _ => format!("With t as tortoise and {head} as hare, it looks for a repetition as long as the count r − ℓ."),
    };
    Activity::new(place, sentence)
}
