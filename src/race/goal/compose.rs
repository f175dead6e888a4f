//! Goals that are met by writing one whole word.

use super::{Outcome, Stars};
use crate::judge::Verdict;
use crate::text::{counted, grouped};
use crate::word::{Class, Word};
use serde::{Deserialize, Serialize};

/// What a composed word should do to the first predictor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Aim {
    /// Cost it the most misses over the whole word. A word that it never masters beats any count.
    Delay,
    /// Never be mastered, and cost it the most misses in the level's rounds.
    Escape,
    /// Never be mastered, yet cost it the fewest misses in the level's rounds.
    Sneak,
}

#[derive(Clone, Debug)]
pub(crate) struct Compose {
    pub aim: Aim,
    pub class: Class,
    pub size: usize,
    pub stars: Stars,
    /// The text that the player starts from.
    pub draft: String,
}

/// Why a level does not allow a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum UnfitWord {
    #[error("this word has size {}, and the most allowed is {most}", grouped(*.size as u64))]
    Size { size: usize, most: usize },
    #[error("this word keeps growing, and here it must repeat")]
    Grows,
    #[error("this word has a false start, and here it must repeat from its first symbol")]
    FalseStart,
    #[error("here a word is a block that repeats")]
    Rewrites,
}

impl Compose {
    pub fn task(&self, length: u64) -> String {
        let (misses, rounds) = (counted(self.stars.0[0], "miss"), counted(length, "round"));
        let (word, allowed) = match self.class {
            Class::Periodic => ("repeating word", ""),
            Class::UltimatelyPeriodic => ("word", ", false start included"),
            Class::Multilinear => ("word", ", and it may grow"),
        };
        let aim = match self.aim {
            Aim::Delay => format!("costs it {misses}."),
            Aim::Escape if self.is_won_by_any_escape(length) => "it never masters.".to_owned(),
            Aim::Sneak if self.is_won_by_any_escape(length) => {
                "it never masters. Bonus stars if it seldom misses.".to_owned()
            }
            Aim::Escape => format!("it never masters. Cost it {misses} in {rounds}."),
            Aim::Sneak => format!("it never masters. Let it come close: at most {misses} in {rounds}."),
        };
        format!("Write a {word} that {aim} Size {} or less{allowed}.", self.size)
    }

    /// Whether the first star asks for nothing but a word that is never mastered.
    pub fn is_won_by_any_escape(&self, length: u64) -> bool {
        match self.aim {
            Aim::Delay => false,
            Aim::Escape => self.stars.0[0] == 0,
            Aim::Sneak => self.stars.0[0] >= length,
        }
    }

    /// The size of `word`, if the level allows it.
    pub fn admit(&self, word: &Word) -> Result<usize, UnfitWord> {
        match self.class.size_of(word.pattern()) {
            Some(size) if size <= self.size => Ok(size),
            Some(size) => Err(UnfitWord::Size { size, most: self.size }),
            None if word.class() == Class::Multilinear => Err(UnfitWord::Grows),
            None => Err(UnfitWord::FalseStart),
        }
    }

    /// The result for a word with this verdict, which cost `misses` in the level's `length` rounds.
    pub fn outcome(&self, verdict: Verdict, misses: u64, length: u64) -> Outcome {
        let escaped = |stars: u8, fault: &str| {
            let cost = format!("{} in {}", counted(misses, "miss"), counted(length, "round"));
            match stars {
                0 => (0, format!("Your word escapes for ever, but {cost} is {fault}.")),
                _ => (stars, format!("Your word escapes for ever, with {cost}.")),
            }
        };
        let (stars, summary) = match (verdict, self.aim) {
            (Verdict::Undecided, _) => (0, "The judge could not decide whether it masters your word.".to_owned()),
            (Verdict::Mastered { from, misses }, Aim::Delay) => (
                self.stars.for_at_least(misses),
                format!("You cost it {} before it mastered your word, in round {from}.", counted(misses, "miss")),
            ),
            (Verdict::Mastered { from, .. }, _) => {
                (0, format!("Your word is caught: from round {from} it never misses again."))
            }
            (_, Aim::Delay) => (3, "Your word escapes for ever.".to_owned()),
            (_, Aim::Escape) => escaped(self.stars.for_at_least(misses), "too few"),
            (_, Aim::Sneak) => escaped(self.stars.for_at_most(misses), "too many"),
        };
        Outcome { stars, summary }
    }

    /// Plays `word` against the first predictor of `setup`, with no window.
    #[cfg(test)]
    pub fn attempt(
        &self,
        setup: &crate::race::Setup,
        word: &Word,
        effort: crate::judge::Effort<'_>,
    ) -> Result<Outcome, String> {
        self.admit(word).map_err(|unfit| unfit.to_string())?;
        let predictors = setup.predictors.iter().take(1).cloned().collect();
        let setup = crate::race::Setup {
            emitter: crate::emitter::EmitterKind::Word(word.clone()),
            predictors,
            ..setup.clone()
        };
        let report =
            setup.prepare(effort).map_err(|error| error.to_string())?.run(effort).map_err(|error| error.to_string())?;
        let first = &report.standings[0];
        Ok(self.outcome(first.judgement.verdict(), first.score.misses(), report.length))
    }
}
