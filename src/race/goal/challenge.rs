//! The adversary of a Build goal: it tries every word on a machine, smallest first, a few at a time.

use super::{Build, Outcome, Unfit};
use crate::automaton::Model;
use crate::judge::{self, Effort, Judgement, Subject, Verdict};
use crate::predictor::{Player, Predictor};
use crate::word::{Alphabet, AnyWord, Census, Class, Word};

/// The judge's budget for a first look at a word. Nearly every word is decided within it.
const GLANCE: usize = 8_000;
/// How many times longer each look at a word is than the one that decided nothing.
const LONGER_LOOK: usize = 8;
/// Words glanced at in one step.
const WORDS_PER_STEP: usize = 16;
/// How many sizes past the goal's are searched for a word that beats a winner.
const SIZES_BEYOND: usize = 3;

/// A word, and the judge's verdict on the machine against it.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub word: AnyWord,
    pub judgement: Judgement,
}

/// What the adversary says to a machine.
#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// The smallest word of the class that beats it; or, if there is none, the first listed word that does.
    Beaten(Witness),
    /// Every word before this one is mastered, and the judge can prove nothing of this one.
    Undecided(Witness),
    /// Every word is proved to be mastered. The outcome has no star if the machine is over the budget.
    Mastered {
        outcome: Outcome,
        /// A word just past the size that beats it, if one was looked for and found.
        longer: Option<Witness>,
    },
}

impl Answer {
    fn failure(word: AnyWord, judgement: Judgement) -> Self {
        let witness = Witness { word, judgement };
        if judgement.verdict().is_defeat() { Self::Beaten(witness) } else { Self::Undecided(witness) }
    }

    /// Its stars, and what it says in plain words.
    pub fn outcome(&self) -> Outcome {
        let summary = match self {
            Self::Mastered { outcome, .. } => return outcome.clone(),
            Self::Beaten(Witness { word, judgement }) => match judgement.verdict() {
                Verdict::Stalled { at, .. } => format!("On {word} your machine gets stuck, in round {at}."),
                _ => format!("On {word} your machine never stops missing."),
            },
            Self::Undecided(Witness { word, judgement }) => format!(
                "On {word} the judge cannot tell whether your machine stops missing, and only a proof counts. {}",
                judgement.reason()
            ),
        };
        Outcome { stars: 0, summary }
    }
}

/// A search that can be put down and taken up again, so that it needs no thread of its own.
///
/// Its words are numbered: the class's, then the listed ones, then those past the class's size.
pub(crate) struct Challenge {
    player: Player,
    alphabet: Alphabet,
    /// The class, and perhaps some sizes more.
    census: Option<Census>,
    class_words: u64,
    listed: Vec<AnyWord>,
    if_won: Outcome,
    next: u64,
    /// The budget for the next look at word `next`.
    budget: usize,
    answer: Option<Answer>,
}

impl Challenge {
    pub fn new(build: &Build, predictor: &Predictor) -> Result<Self, Unfit> {
        let (size, symbols) = (build.admit(predictor)?, build.alphabet.size());
        let (mut census, mut class_words) = (None, 0);
        if let Some((class, most)) = build.class {
            class_words = Census::new(class, most, symbols)?.count();
            // With one input head, a winner most likely has the size built into its states.
            let is_trusted = build.model.has_heads() || (build.model, class) == (Model::Stack, Class::Periodic);
            let beyond = if is_trusted { 0 } else { SIZES_BEYOND };
            let furthest = (most + beyond).min(Build::largest_size(class, symbols)).max(most);
            census = Some(Census::new(class, furthest, symbols)?);
        }
        Ok(Self {
            player: predictor.start(&build.alphabet, 0)?,
            alphabet: build.alphabet.clone(),
            census,
            class_words,
            listed: build.words.clone(),
            if_won: build.won_with(size),
            next: 0,
            budget: GLANCE,
            answer: None,
        })
    }

    /// How many words must be mastered.
    fn required(&self) -> u64 {
        self.class_words + self.listed.len() as u64
    }

    /// The share of the goal's words that are proved to be mastered so far, from 0 to 1.
    pub fn fraction(&self) -> f32 {
        (self.next as f32 / self.required().max(1) as f32).min(1.0)
    }

    fn listed_word(&self) -> Option<&AnyWord> {
        self.listed.get(usize::try_from(self.next.checked_sub(self.class_words)?).ok()?)
    }

    fn word(&self) -> Option<AnyWord> {
        if let Some(word) = self.listed_word() {
            return Some(word.clone());
        }
        let number = if self.next < self.class_words { self.next } else { self.next - self.listed.len() as u64 };
        let census = self.census.as_ref().filter(|census| number < census.count())?;
        Some(Word::new(census.word(number), &self.alphabet).into())
    }

    /// Does a little more, and gives the answer from when there is one. A step glances at a few words, or takes one
    /// longer look at a word that a glance did not decide. The longest look is `effort`'s budget.
    pub fn step(&mut self, effort: Effort<'_>) -> Option<Answer> {
        for _ in 0..WORDS_PER_STEP {
            if self.answer.is_some() || effort.is_cancelled() || !self.look(effort) {
                break;
            }
        }
        self.answer.clone()
    }

    /// Judges the next word, and says whether that was quick.
    fn look(&mut self, effort: Effort<'_>) -> bool {
        let won = |longer| Some(Answer::Mastered { outcome: self.if_won.clone(), longer });
        let Some(word) = self.word() else {
            self.answer = won(None);
            return true;
        };
        let (budget, is_required) = (self.budget.min(effort.budget), self.next < self.required());
        let judgement = judge::rule(&self.player, Subject::of(&word), effort.for_part().with_budget(budget));
        match judgement.verdict() {
            Verdict::Mastered { .. } => (self.next, self.budget) = (self.next + 1, GLANCE),
            Verdict::Undecided if effort.is_cancelled() => {}
            Verdict::Undecided if !is_required => self.answer = won(None),
            Verdict::Undecided if budget < effort.budget => self.budget = budget.saturating_mul(LONGER_LOOK),
            _ if is_required => self.answer = Some(Answer::failure(word, judgement)),
            _ => self.answer = won(Some(Witness { word, judgement })),
        }
        budget <= GLANCE && self.budget == GLANCE
    }

    /// Steps until there is an answer. `None` if it is cancelled first.
    #[cfg(test)]
    pub fn finish(mut self, effort: Effort<'_>) -> Option<Answer> {
        while self.step(effort).is_none() && !effort.is_cancelled() {}
        self.answer
    }
}
