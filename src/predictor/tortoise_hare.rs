//! Algorithm 2: two heads that master every ultimately periodic word (Theorem 5).

use super::{Outline, Predictor, ProgramLine, Reach, scan};
use crate::automaton::{
    Activity, Blindfold, Control, Guess, Head, HeadConfig, HeadRunner, Model, Moves, MultiHead, Score, Under,
};
use crate::word::Symbol;
use std::sync::{Arc, LazyLock};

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
    if config.state != Line::MoveTortoise {
        return;
    }
    let (mut t, mut h) = (config.heads[T.index()], config.heads[H.index()]);
    // The misses made in bursts, and where the last burst with one began.
    let (mut misses, mut last_burst) = (0, None);
    while h + 2 * BURST < tape.len() {
        let (moved, missed) = burst(&tape[t..t + BURST], &tape[h..h + 2 * BURST]);
        if missed > 0 {
            (misses, last_burst) = (misses + missed, Some((t, h)));
        }
        (t, h) = (t + BURST, h + moved);
        if missed == 0 {
            let agreed = scan::agreement(tape, [t + 1, h + 1], tape.len() - h - 1);
            (t, h) = (t + agreed, h + agreed);
        }
    }
    if let Some((mut t, mut h)) = last_burst {
        let mut again = Score::default();
        (0..BURST).for_each(|_| (t, h) = turn(tape, t, h, &mut again));
        score.add(misses, again.clean_from().0 - 1);
    }
    while h + 2 < tape.len() {
        (t, h) = turn(tape, t, h, score);
    }
    (config.heads[T.index()], config.heads[H.index()], config.front) = (t, h, h);
}

/// One turn of the loop, from and to these positions of the heads.
#[inline]
fn turn(tape: &[Symbol], t: usize, h: usize, score: &mut Score) -> (usize, usize) {
    let missed = tape[t] != tape[h];
    score.record(h + 1, missed);
    score.record(h + 2, missed & (tape[h + 1] != Guess::Blind.symbol()));
    (t + 1, h + 1 + usize::from(missed))
}

const BURST: usize = 64;

/// [`BURST`] turns over the cells ahead of each head: how far the hare moves, and how often it misses.
/// There is no branch to mispredict, and the hare's next cells wait in a register.
#[inline]
fn burst(tortoise: &[Symbol], hare: &[Symbol]) -> (usize, u64) {
    // On some words, Thue–Morse among them, every turn misses. Then no turn need wait for the one before.
    let turns = || tortoise.iter().zip(hare.as_chunks::<2>().0);
    let all_miss = |count| turns().take(count).fold(true, |all, (guess, [next, _])| all & (guess != next));
    if all_miss(8) && all_miss(BURST) {
        let blind_misses = turns()
            .fold(0, |count: u8, (_, [_, skipped])| count.wrapping_add(u8::from(*skipped != Guess::Blind.symbol())));
        return (2 * BURST, BURST as u64 + u64::from(blind_misses));
    }
    if tortoise.iter().chain(hare).fold(0, |last, symbol| symbol.byte().max(last)) <= Symbol::SECOND.byte() {
        return burst_of_bits(tortoise, hare);
    }
    // As plain bytes, eight cells are read at once.
    let hare: [u8; 2 * BURST] = std::array::from_fn(|index| hare[index].byte());
    let (mut moved, mut blind_misses) = (0, 0);
    for four in tortoise.as_chunks::<4>().0 {
        let mut ahead = hare[moved..].first_chunk().map_or(0, |&eight| u64::from_le_bytes(eight));
        for guess in four {
            let missed = ahead as u8 != guess.byte();
            blind_misses += u64::from(missed & ((ahead >> 8) as u8 != Guess::Blind.symbol().byte()));
            ahead = std::hint::select_unpredictable(missed, ahead >> 16, ahead >> 8);
            moved += 1 + usize::from(missed);
        }
    }
    (moved, (moved - BURST) as u64 + blind_misses)
}

/// Four turns on a tape of two symbols, by the bits of four cells ahead of the tortoise and eight ahead of the hare:
/// how far the hare moves, and how many of its blind guesses miss.
static FOUR_TURNS: LazyLock<[[[u8; 2]; 256]; 16]> = LazyLock::new(|| {
    let turns = |tortoise: usize, hare: usize| {
        (0..4).fold([0, 0], |[moved, blind_misses], turn| match (tortoise >> turn ^ hare >> moved) & 1 {
            0 => [moved + 1, blind_misses],
            _ => [moved + 2, blind_misses + (hare >> (moved + 1) & 1) as u8],
        })
    };
    std::array::from_fn(|tortoise| std::array::from_fn(|hare| turns(tortoise, hare)))
});

/// [`burst`], where no cell holds a symbol past the second.
#[inline]
fn burst_of_bits(tortoise: &[Symbol], hare: &[Symbol]) -> (usize, u64) {
    let (table, mut moved, mut blind_misses) = (&*FOUR_TURNS, 0, 0);
    for half in tortoise.as_chunks::<{ BURST / 2 }>().0 {
        let (guesses, mut ahead) = (scan::bits(half), scan::bits(&hare[moved..][..BURST]));
        for four in 0..BURST / 8 {
            let [cells, missed] = table[(guesses >> (4 * four) & 15) as usize][usize::from(ahead as u8)];
            ahead >>= cells;
            (moved, blind_misses) = (moved + usize::from(cells), blind_misses + u64::from(missed));
        }
    }
    (moved, (moved - BURST) as u64 + blind_misses)
}
