//! Heads that keep a steady pace, on an automatic word.
//!
//! In lap n, a head of pace a stays within a short window that starts at index a·n. The word's automaton gives every
//! way in which those windows can be filled together, so one lap can be checked for all n at once.

use super::{Finding, Foresight, Paused, Work};
use crate::automaton::{Cell, WordAutomaton, WordState};
use crate::judge::lookahead::{Lookahead, Stopped};
use crate::limits;
use crate::word::Symbol;
use std::collections::{HashMap, HashSet};

/// The most cells that the front moves in a lap.
const FASTEST: usize = 32;
/// How far a head may stray from its pace.
const SLACK: usize = 6;
/// The most cells in a window.
const WIDEST: usize = 512;

/// Runs to `round`, taking the heads' paces from the second half of the way, and tries to foresee the rest.
pub(in crate::judge) fn run_and_foresee(
    run: &mut Lookahead<'_>,
    word: &WordAutomaton,
    round: usize,
) -> Result<Option<Finding>, Stopped> {
    run.advance(round / 2)?;
    let earlier = Paused::of(&run.player).and_then(|paused| paused.heads()).unwrap_or_default().to_vec();
    run.advance(round)?;
    Ok(foresee(run, word, &earlier))
}

fn foresee(run: &Lookahead<'_>, word: &WordAutomaton, earlier: &[usize]) -> Option<Finding> {
    let (paused, mut work) = (Paused::of(&run.player)?, run.work());
    let now = paused.heads()?;
    let moved: Vec<u64> = now.iter().zip(earlier).map(|(now, earlier)| (now - earlier) as u64).collect();
    let furthest = moved.iter().copied().max().filter(|&furthest| furthest > 0)?;
    (1..=FASTEST as u64).find_map(|fastest| {
        let pace = |&moved: &u64| {
            let pace = (moved * fastest + furthest / 2) / furthest;
            let fits = (moved * fastest).abs_diff(pace * furthest) <= SLACK as u64 * fastest;
            (fits && (pace == 0) == (moved == 0)).then_some(pace as usize)
        };
        let laps = Laps::fit(&moved.iter().map(pace).collect::<Option<Vec<_>>>()?, now)?;
        laps.foresee(&paused, run.tape(), word, &mut work)
    })
}

/// The cells that one head may be on during a lap.
#[derive(Clone, Copy)]
struct Window {
    pace: usize,
    /// The position of the first, in the first lap.
    start: usize,
    /// None, for a head that is parked on `start`.
    width: usize,
    /// Where it begins in a [`Filling`].
    slot: usize,
}

/// The automaton's states for all the windows of one lap, one window after another.
type Filling = Vec<WordState>;

struct Laps {
    first: usize,
    windows: Vec<Window>,
}

/// The state and the heads at the start of a lap, moved back by their paces to the first lap.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Stance {
    state: usize,
    heads: Vec<usize>,
}

impl Laps {
    fn fit(paces: &[usize], heads: &[usize]) -> Option<Self> {
        let moving = paces.iter().zip(heads).filter(|(pace, _)| **pace > 0);
        let first = moving.map(|(pace, head)| head.saturating_sub(1 + SLACK) / pace).min().filter(|&lap| lap > 0)?;
        let mut windows: Vec<Window> = Vec::new();
        for (&pace, &head) in paces.iter().zip(heads) {
            let start = if pace == 0 { head } else { pace * first + 1 };
            let width = if pace == 0 { 0 } else { head - start + pace + SLACK + 1 };
            windows.push(Window { pace, start, width, slot: windows.last().map_or(0, |last| last.slot + last.width) });
        }
        // Then the order of the heads is the same in every lap.
        let is_clear =
            |fast: &Window| windows.iter().all(|it| it.pace >= fast.pace || it.start + it.width < fast.start);
        windows.iter().all(|window| window.width <= WIDEST && is_clear(window)).then_some(Self { first, windows })
    }

    /// Each place in a filling, as a window and an offset in it.
    fn places(&self) -> impl Iterator<Item = (&Window, usize)> {
        self.windows.iter().flat_map(|window| (0..window.width).map(move |offset| (window, offset)))
    }

    fn filling(&self, word: &WordAutomaton, lap: usize) -> Filling {
        self.places().map(|(window, offset)| word.state_at(window.pace * lap + offset)).collect()
    }

    /// The filling of every lap, that of lap 0 first, and for each the numbers of those of laps base·n + digit.
    fn fillings(&self, word: &WordAutomaton, work: &mut Work) -> Option<(Vec<Filling>, Vec<Vec<usize>>)> {
        let mut all = vec![self.filling(word, 0)];
        let (mut numbers, mut children) = (HashMap::from([(all[0].clone(), 0)]), Vec::new());
        while let Some(parent) = all.get(children.len()).cloned() {
            work.spend(word.base() * (1 + parent.len() / 4))?;
            let child = |digit| {
                let state = |(window, offset): (&Window, usize)| {
                    let index = window.pace * digit + offset;
                    word.next(parent[window.slot + index / word.base()], index % word.base())
                };
                *numbers.entry(self.places().map(state).collect()).or_insert_with_key(|filling| {
                    all.push(filling.clone());
                    all.len() - 1
                })
            };
            children.push((0..word.base()).map(child).collect());
        }
        Some((all, children))
    }

    /// What the windows of one lap have in common with those of the next, as the earlier or the later sees it.
    fn overlap(&self, filling: &Filling, is_earlier: bool) -> Filling {
        let shared = |it: &Window| &filling[it.slot + it.pace * usize::from(is_earlier)..][..it.width - it.pace];
        self.windows.iter().flat_map(shared).copied().collect()
    }

    fn foresee(&self, paused: &Paused<'_>, tape: &[Symbol], word: &WordAutomaton, work: &mut Work) -> Option<Finding> {
        let (fillings, children) = self.fillings(word, work)?;
        let longer =
            |laps: &HashSet<usize>| laps.iter().flat_map(|&lap| &children[lap]).copied().collect::<HashSet<_>>();
        // The fillings of laps with at least as many digits as the first.
        let late = (0..self.first.ilog(word.base())).fold((1..fillings.len()).collect(), |laps, _| longer(&laps));
        let mut by_overlap: HashMap<Filling, Vec<usize>> = HashMap::new();
        late.iter().for_each(|&lap| by_overlap.entry(self.overlap(&fillings[lap], false)).or_default().push(lap));

        let first = self.filling(word, self.first);
        let stance = Stance { state: paused.state, heads: paused.heads()?.to_vec() };
        let mut open = vec![(stance, fillings.iter().position(|filling| *filling == first)?)];
        let mut seen: HashSet<(Stance, usize)> = open.iter().cloned().collect();
        let (mut may_miss, mut may_pass) = (false, vec![false; fillings.len()]);
        while let Some((mut stance, lap)) = open.pop() {
            let missed = self.run_lap(paused, &mut stance, work, |head, position| {
                let window = self.windows[head];
                match position.checked_sub(window.start)? {
                    0 if window.pace == 0 => Some(position.checked_sub(1).map(|index| tape[index])),
                    offset => (offset < window.width).then(|| Some(word.output(fillings[lap][window.slot + offset]))),
                }
            })?;
            may_miss |= missed;
            may_pass[lap] |= !missed;
            for &next in by_overlap.get(&self.overlap(&fillings[lap], true)).into_iter().flatten() {
                work.spend(1 + stance.heads.len() / 4)?;
                open.extend(seen.insert((stance.clone(), next)).then(|| (stance.clone(), next)));
            }
        }
        if !may_miss {
            return Some(Finding::Clean(Foresight::Paces));
        }
        // Those that belong to laps of every length come again and again.
        let mut endless = late;
        while let fewer = longer(&endless)
            && fewer.len() < endless.len()
        {
            work.spend(endless.len())?;
            endless = fewer;
        }
        endless.iter().any(|&lap| !may_pass[lap]).then_some(Finding::Misses(Foresight::Paces))
    }

    /// Takes `stance` through a lap, and says whether it missed. `cell` gives what a head sees at a position, if that
    /// is in its window.
    fn run_lap(
        &self,
        paused: &Paused<'_>,
        Stance { state, heads }: &mut Stance,
        work: &mut Work,
        cell: impl Fn(usize, usize) -> Option<Cell>,
    ) -> Option<bool> {
        let (mut front, mut missed, mut cells) = (heads.iter().copied().max()?, false, [None; limits::HEADS]);
        let end = front + self.windows.iter().map(|window| window.pace).max()?;
        for (head, &position) in heads.iter().enumerate() {
            cells[head] = cell(head, position)?;
        }
        while front < end {
            work.step()?;
            let (next, moves, guess) =
                paused.chart.with_heads(*state, &cells, &|one, other| heads[one] == heads[other]);
            *state = next;
            for head in moves.heads() {
                heads[head] += 1;
                cells[head] = cell(head, heads[head])?;
                missed |= heads[head] > front && cells[head] != Some(guess.symbol());
                front = front.max(heads[head]);
            }
        }
        heads.iter_mut().zip(&self.windows).for_each(|(head, window)| *head -= window.pace);
        Some(missed)
    }
}
