//! Searches for the word that hurts a predictor most.

use super::{Effort, Judgement, Subject, Verdict, rule};
use crate::predictor::Player;
use crate::word::{Census, Pattern};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The budget of a search's first try at each word.
const GLANCE: usize = 50_000;

/// The outcome of a search over a class.
#[derive(Clone, Debug)]
pub(crate) struct Worst {
    /// The first word that is never mastered, or else the first with the most misses.
    /// `None` if no word was decided.
    pub found: Option<(Pattern, Judgement)>,
    pub decided: u64,
    pub undecided: u64,
    /// Whether a larger budget may decide more: the budget ran out on some word, and not only in a first try.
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

/// The worst of some numbered words, how many were decided, and which were not.
#[derive(Default)]
struct Tally {
    best: Option<(u64, Judgement)>,
    decided: u64,
    undecided: Vec<u64>,
    is_short_of_budget: bool,
}

impl Tally {
    fn merge(mut self, other: Self) -> Self {
        let harm = |&(number, judgement): &(u64, Judgement)| match judgement.verdict() {
            Verdict::Mastered { misses, .. } => (misses, Reverse(number)),
            _ => (u64::MAX, Reverse(number)),
        };
        let best = self.best.into_iter().chain(other.best).max_by_key(harm);
        self.undecided.extend(other.undecided);
        let is_short_of_budget = self.is_short_of_budget || other.is_short_of_budget;
        Self { best, decided: self.decided + other.decided, undecided: self.undecided, is_short_of_budget }
    }
}

/// Judges `player` on every word of `census`, on all cores, until one is never mastered.
/// Unless it is cancelled, the word found does not depend on the number of threads.
///
/// Each word gets a small part of the budget first, and all of it only if that fails. Once all of it
/// has failed too no optimum can be proved, so no later word gets a second try.
pub(crate) fn worst(player: &Player, census: &Census, effort: Effort<'_>) -> Worst {
    let total = census.count();
    let first_defeat = AtomicU64::new(u64::MAX);
    let whole_budget = effort.budget;
    let examine = |number: u64, effort: Effort<'_>| {
        if number > first_defeat.load(Relaxed) || effort.is_cancelled() {
            return Tally::default();
        }
        let judgement = rule(player, Subject::Word(&census.word(number)), effort);
        if judgement.verdict().is_defeat() {
            first_defeat.fetch_min(number, Relaxed);
        }
        match judgement.verdict() {
            Verdict::Undecided if effort.is_cancelled() => Tally::default(),
            Verdict::Undecided => {
                let is_short_of_budget = effort.budget == whole_budget && judgement.is_short_of_budget();
                Tally { undecided: vec![number], is_short_of_budget, ..Tally::default() }
            }
            _ => Tally { best: Some((number, judgement)), decided: 1, ..Tally::default() },
        }
    };
    effort.begin(total);
    let glance = effort.with_budget(effort.budget.min(GLANCE)).in_haste();
    let (mut tally, mut undecided, mut next) = (Tally::default(), 0, 0);
    while next < total && first_defeat.load(Relaxed) == u64::MAX && !effort.is_cancelled() {
        let end = total.min(next + (next / 4).clamp(16, 1 << 14));
        let batch = (next..end).into_par_iter().map(|number| examine(number, glance));
        tally = tally.merge(batch.reduce(Tally::default, Tally::merge));
        let (mut waiting, mut at_once) = (std::mem::take(&mut tally.undecided), 1);
        while undecided == 0 && tally.undecided.is_empty() && !waiting.is_empty() && glance.budget < effort.budget {
            let again = waiting.par_drain(..at_once.min(waiting.len())).map(|number| examine(number, effort));
            tally = tally.merge(again.reduce(Tally::default, Tally::merge));
            at_once *= 2;
        }
        undecided += (waiting.len() + std::mem::take(&mut tally.undecided).len()) as u64;
        effort.count(end - next);
        next = end;
    }
    let found = tally.best.map(|(number, hasty)| {
        // The same verdict, but with the reason that a race on this word gives.
        let word = census.word(number);
        let earliest = rule(player, Subject::Word(&word), effort);
        (word, if earliest.verdict() == hasty.verdict() { earliest } else { hasty })
    });
    Worst { found, decided: tally.decided, undecided, is_short_of_budget: tally.is_short_of_budget, total }
}
