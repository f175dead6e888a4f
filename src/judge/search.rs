//! Searches for the word that hurts a predictor most.

use super::{Effort, Judgement, Subject, Verdict, rule};
use crate::predictor::Player;
use crate::word::{Census, Pattern};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The budget for each word, once some word has been left undecided.
const GLANCE: usize = 50_000;
/// The numbers that a thread takes at once.
const TURN: u64 = 4;

/// The outcome of a search over a class.
#[derive(Clone, Debug)]
pub(crate) struct Worst {
    /// The first word that is never mastered, or else the first with the most misses.
    /// `None` if no word was decided.
    pub found: Option<(Pattern, Judgement)>,
    pub decided: u64,
    pub undecided: u64,
    /// Whether a larger budget may decide more: the budget ran out on some word, and not only in a glance.
    pub is_short_of_budget: bool,
    /// Words in the class, up to the size.
    pub total: u64,
}

impl Worst {
    /// Whether no word of the class can be worse.
    pub fn is_proved(&self) -> bool {
        self.decided == self.total || self.found.as_ref().is_some_and(|(_, judgement)| judgement.verdict().is_defeat())
    }
}

/// A numbered word that has been judged.
struct Examined {
    number: u64,
    /// How many numbers it stands for.
    copies: u64,
    judgement: Judgement,
}

impl Examined {
    fn harm(&self) -> (u64, Reverse<u64>) {
        match self.judgement.verdict() {
            Verdict::Mastered { misses, .. } => (misses, Reverse(self.number)),
            _ => (u64::MAX, Reverse(self.number)),
        }
    }
}

/// Judges `player` on every word of `census`, on all cores, until one is never mastered. Equal prefixes and periods are
/// judged once. Unless it is cancelled, the result does not depend on the number of threads.
///
/// Each word gets the whole budget until one is left undecided. Then no optimum can be proved, so later words get only
/// a glance.
pub(crate) fn worst(player: &Player, census: &Census, effort: Effort<'_>) -> Worst {
    let total = census.count();
    let mut worst = Worst { found: None, decided: 0, undecided: 0, is_short_of_budget: false, total };
    let (mut best, mut next, mut each) = (None::<Examined>, 0, effort.in_haste());
    effort.begin(total);
    while next < total && !effort.is_cancelled() && !best.as_ref().is_some_and(|it| it.judgement.verdict().is_defeat())
    {
        let end = total.min(next + (next / 2).clamp(16, 1 << 14));
        let (examined, end) = examine(player, census, next..end, each);
        for word in examined {
            if word.judgement.verdict() == Verdict::Undecided {
                worst.undecided += word.copies;
                worst.is_short_of_budget |= each.budget == effort.budget && word.judgement.is_short_of_budget();
                each = each.with_budget(each.budget.min(GLANCE));
            } else {
                worst.decided += word.copies;
                best = best.into_iter().chain([word]).max_by_key(Examined::harm);
            }
        }
        effort.count(end - next);
        next = end;
    }
    worst.found = best.map(|Examined { number, judgement: hasty, .. }| {
        // The same verdict, but with the reason that a race on this word gives.
        let word = census.word(number);
        let earliest = rule(player, Subject::Word(&word), effort);
        (word, if earliest.verdict() == hasty.verdict() { earliest } else { hasty })
    });
    worst
}

/// Judges the words with these `numbers`, as far as the first that changes the search: one that is never mastered, or is
/// undecided after more than a glance. Also gives the number to go on from.
fn examine(player: &Player, census: &Census, numbers: Range<u64>, effort: Effort<'_>) -> (Vec<Examined>, u64) {
    let (next, end) = (AtomicU64::new(numbers.start), AtomicU64::new(numbers.end));
    // The threads take the words in order, so that they do little beyond the last that counts.
    let take_turns = |_| {
        let mut examined = Vec::new();
        while let first = next.fetch_add(TURN, Relaxed)
            && first < end.load(Relaxed)
        {
            for number in (first..first + TURN).take_while(|&it| it < end.load(Relaxed) && !effort.is_cancelled()) {
                let word = census.word(number);
                let copies @ 1.. = census.copies(&word) else { continue };
                let judgement = rule(player, Subject::Word(&word), effort);
                match judgement.verdict() {
                    Verdict::Mastered { .. } => {}
                    Verdict::Undecided if effort.is_cancelled() => break,
                    Verdict::Undecided if effort.budget <= GLANCE => {}
                    _ => _ = end.fetch_min(number + 1, Relaxed),
                }
                examined.push(Examined { number, copies, judgement });
            }
        }
        examined
    };
    let mut examined: Vec<_> = (0..rayon::current_num_threads()).into_par_iter().flat_map_iter(take_turns).collect();
    let end = end.into_inner();
    examined.retain(|word| word.number < end);
    (examined, end)
}
