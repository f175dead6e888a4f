//! Heads that read a word as its own image.
//!
//! The Fibonacci word is its own image under `a -> ab, b -> a`. A machine can master it with a slow head that reads
//! letter i while the front head guesses that letter's image. No whole number gives the ratio of their paces. But in
//! *lap* i the slow head keeps within a *window* of a few letters around letter i, and the front head within that
//! window's image. So the window's letters settle all that the heads can see in the lap, and there are few windows.
//!
//! In general a head is parked, or keeps to the window's nth image for some *level* n of its own. A *stance* is the
//! state and each head's place in its image of the window. The judge lists every window of the word, and runs a lap
//! from each stance and window that can follow the present ones. If no head ever leaves its image, and every lap ends
//! without a miss, then by induction every true lap does.
//!
//! Heads on different levels never meet. No image is empty, so once the window's image begins past the window's end it
//! always will, and then the same holds for the images of both.

use super::{Finding, Foresight, Paused, Work};
use crate::automaton::Cell;
use crate::judge::lookahead::Lookahead;
use crate::judge::morphic::{first_letters, late_factors};
use crate::limits;
use crate::word::{Coded, Symbol};
use std::collections::{HashMap, HashSet};

/// The highest level, and the most symbols in the images of all the letters for a level above the first.
const HIGHEST: usize = 4;
const MOST_SPELLED: usize = 1 << 14;
/// For each try, the letters of a window on either side of its middle one.
const MARGINS: [usize; 3] = [2, 5, 16];

/// A word that is its own image.
#[derive(Clone, Copy)]
pub(in crate::judge) enum Word<'a> {
    Morphic(&'a Coded),
    /// Here a letter is the index of a symbol, plus 2 if it stands at an odd index. Its image is the run that it gives
    /// the length of.
    Kolakoski,
}

/// For each letter, the symbols of its image on one level.
type Spelling = Vec<Vec<Symbol>>;

impl Word<'_> {
    /// A spelling for each level, from 0.
    fn spellings(self, work: &mut Work) -> Option<Vec<Spelling>> {
        let Self::Morphic(coded) = self else {
            let own = |letter: usize| vec![Symbol::nth(letter % 2)];
            let run = |letter: usize| vec![Symbol::nth(letter / 2); 1 + letter % 2];
            return Some(vec![(0..4).map(own).collect(), (0..4).map(run).collect()]);
        };
        let mut levels: Vec<Spelling> = vec![coded.outputs.iter().map(|&symbol| vec![symbol]).collect()];
        while let [.., below] = &levels[..]
            && let size = coded.images.iter().flatten().fold(0, |size: usize, &it| size.saturating_add(below[it].len()))
            && (levels.len() == 1 || levels.len() <= HIGHEST && size <= MOST_SPELLED)
        {
            work.scan(size)?;
            levels.push(coded.images.iter().map(|image| spell(below, image)).collect());
        }
        Some(levels)
    }

    /// The letters that `tape` spells.
    fn letters(self, tape: &[Symbol]) -> Vec<usize> {
        match self {
            Self::Morphic(coded) => first_letters(coded, tape.len()),
            Self::Kolakoski => tape.iter().enumerate().map(|(index, symbol)| index % 2 * 2 + symbol.index()).collect(),
        }
    }

    /// Every string of `length` letters that stands after the first letter, and perhaps others.
    fn factors(self, length: usize, work: &mut Work) -> Option<HashSet<Vec<usize>>> {
        match self {
            Self::Morphic(coded) => late_factors(coded, length, work),
            // Which strings Kolakoski's word has is not known.
            Self::Kolakoski => {
                let count = 2usize.checked_pow(length as u32 + 1)?;
                work.spend(count.saturating_mul(2))?;
                let letter = |bits: usize, place: usize| (bits + place) % 2 * 2 + (bits >> (place + 1) & 1);
                Some((0..count).map(|bits| (0..length).map(|place| letter(bits, place)).collect()).collect())
            }
        }
    }
}

fn spell(spelling: &Spelling, letters: &[usize]) -> Vec<Symbol> {
    letters.iter().flat_map(|&letter| &spelling[letter]).copied().collect()
}

fn length(spelling: &Spelling, letters: &[usize]) -> usize {
    letters.iter().fold(0, |length, &letter| length.saturating_add(spelling[letter].len()))
}

pub(in crate::judge) fn foresee(run: &Lookahead<'_>, word: Word<'_>) -> Option<Finding> {
    let (paused, mut work) = (Paused::of(&run.player)?, run.work());
    let (spellings, tape) = (word.spellings(&mut work)?, &run.tape()[..run.player.guessed()]);
    work.scan(2 * tape.len())?;
    let letters = word.letters(tape);
    for (top, margin) in (1..spellings.len()).flat_map(|top| MARGINS.map(|margin| (top, margin))) {
        if let Some((laps, stance, window)) = Laps::fit(&paused, &spellings[..=top], &letters, tape, margin)
            && laps.are_clean(stance, window, &word.factors(window.len() + 1, &mut work)?, &mut work).is_some()
        {
            return Some(Finding::Clean(Foresight::Images));
        }
    }
    None
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Track {
    /// It is behind the window, and sees this.
    Parked(Cell),
    Level(usize),
}

/// The state, and each head's offset in its image of the window. For a parked head, its position.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Stance {
    state: usize,
    offsets: Vec<usize>,
}

struct Laps<'a> {
    paused: &'a Paused<'a>,
    /// Up to the level of the front head.
    spellings: &'a [Spelling],
    tracks: Vec<Track>,
}

impl<'a> Laps<'a> {
    /// Takes the window whose middle letter the front head is writing the last of `spellings` for. Also gives the present
    /// stance and that window. `None` unless each head has a track, and one is on level 0.
    fn fit<'w>(
        paused: &'a Paused<'a>,
        spellings: &'a [Spelling],
        letters: &'w [usize],
        tape: &[Symbol],
        margin: usize,
    ) -> Option<(Self, Stance, &'w [usize])> {
        let (top, mut written) = (spellings.last()?, 0);
        let middle = letters.iter().position(|&letter| {
            written += top[letter].len();
            written >= tape.len()
        })?;
        let first = middle.checked_sub(margin).filter(|&first| first > 0)?;
        let window = letters.get(first..=middle + margin)?;
        let starts: Vec<usize> = spellings.iter().map(|spelling| length(spelling, &letters[..first])).collect();
        let place = |&head: &usize| match starts.iter().rposition(|&start| start < head) {
            None => Some((Track::Parked(head.checked_sub(1).map(|index| tape[index])), head)),
            Some(level) => {
                let offset = head - 1 - starts[level];
                (offset < length(&spellings[level], window)).then_some((Track::Level(level), offset))
            }
        };
        let (tracks, offsets): (Vec<_>, _) = paused.heads()?.iter().map(place).collect::<Option<_>>()?;
        let fits = starts[1] >= first + window.len() && tracks.contains(&Track::Level(0));
        fits.then_some((Self { paused, spellings, tracks }, Stance { state: paused.state, offsets }, window))
    }

    /// `None` unless every lap that can follow is proved to end with no miss. `factors` are one letter longer than a window.
    fn are_clean(
        &self,
        stance: Stance,
        window: &[usize],
        factors: &HashSet<Vec<usize>>,
        work: &mut Work,
    ) -> Option<()> {
        // In order, so that the same work is done every time.
        let mut factors: Vec<&[usize]> = factors.iter().map(Vec::as_slice).collect();
        factors.sort();
        let mut followers: HashMap<&[usize], Vec<&[usize]>> = HashMap::new();
        for factor in factors {
            followers.entry(&factor[..window.len()]).or_default().push(&factor[1..]);
        }
        let (mut seen, mut open) = (HashSet::new(), vec![(stance, window)]);
        while let Some((mut stance, window)) = open.pop() {
            self.run_lap(&mut stance, window, work)?;
            for &next in followers.get(window)? {
                work.spend(1 + self.tracks.len() / 4 + next.len() / 8)?;
                open.extend(seen.insert((stance.clone(), next)).then(|| (stance.clone(), next)));
            }
        }
        Some(())
    }

    /// Runs until the front head has left the middle letter's image, and moves the window on by a letter. `None` at a miss,
    /// or if a head leaves its track.
    fn run_lap(&self, Stance { state, offsets }: &mut Stance, window: &[usize], work: &mut Work) -> Option<()> {
        work.scan(self.spellings.iter().map(|spelling| length(spelling, window)).sum())?;
        let images: Vec<Vec<Symbol>> = self.spellings.iter().map(|spelling| spell(spelling, window)).collect();
        let (tracks, top, mut cells) = (&self.tracks, images.len() - 1, [None; limits::HEADS]);
        for (head, &track) in tracks.iter().enumerate() {
            cells[head] = match track {
                Track::Parked(cell) => cell,
                Track::Level(level) => Some(*images[level].get(offsets[head])?),
            };
        }
        let mut front = (0..tracks.len()).filter(|&it| tracks[it] == Track::Level(top)).map(|it| offsets[it]).max()?;
        let end = length(&self.spellings[top], &window[..=window.len() / 2]);
        while front < end {
            work.step()?;
            let together = |one: usize, other: usize| (tracks[one], offsets[one]) == (tracks[other], offsets[other]);
            let (next, moves, guess) = self.paused.chart.with_heads(*state, &cells, &together);
            *state = next;
            for head in moves.heads() {
                let Track::Level(level) = tracks[head] else { return None };
                offsets[head] += 1;
                let symbol = *images[level].get(offsets[head])?;
                cells[head] = Some(symbol);
                if level == top && offsets[head] > front {
                    front = (symbol == guess.symbol()).then_some(offsets[head])?;
                }
            }
        }
        for (offset, track) in offsets.iter_mut().zip(tracks) {
            if let Track::Level(level) = *track {
                *offset = offset.checked_sub(self.spellings[level][window[0]].len())?;
            }
        }
        Some(())
    }
}
