//! What a level asks of the player, and how many stars an attempt earns.

use super::Race;
use crate::automaton::Model;

use crate::judge::{Effort, Judgement, Verdict};
use crate::predictor::Predictor;
use crate::text::{counted, grouped};
use crate::word::{Class, Word};
use serde::{Deserialize, Serialize};

/// The marks for one, two and three stars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stars(pub [u64; 3]);

impl Stars {
    fn for_at_least(self, value: u64) -> u8 {
        self.0.iter().filter(|&&mark| value >= mark).count() as u8
    }

    fn for_at_most(self, value: u64) -> u8 {
        self.0.iter().filter(|&&mark| value <= mark).count() as u8
    }
}

/// How an attempt went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    /// From 0, which is a loss, to 3.
    pub stars: u8,
    pub summary: String,
}

#[derive(Clone, Debug)]
pub(crate) enum Goal {
    Live(Live),
    Compose(Compose),
    Build(Build),
}

impl Goal {
    /// What to do in a level of `length` rounds, in a sentence.
    pub fn task(&self, length: u64) -> String {
        match self {
            Self::Live(live) => live.task(length),
            Self::Compose(compose) => compose.task(length),
            Self::Build(build) => build.task(),
        }
    }

    pub fn stars(&self) -> Stars {
        match self {
            Self::Live(live) => live.stars(),
            Self::Compose(Compose { stars, .. }) | Self::Build(Build { stars, .. }) => *stars,
        }
    }

    /// What each mark counts.
    pub fn unit(&self) -> &'static str {
        match self {
            Self::Live(Live::Streak(_)) => "in a row is too many",
            Self::Live(Live::Hits(_)) => "right guesses",
            Self::Compose(Compose { aim: Aim::Sneak, .. }) => "misses at most",
            Self::Live(Live::Misses(_)) | Self::Compose(_) => "misses",
            Self::Build(build) => match build.budget {
                Budget::States => "states",
                Budget::Heads => "heads",
                Budget::Rules => "rules",
            },
        }
    }

    /// The way to play, as the game names it.
    pub fn mode(&self) -> &'static str {
        match self {
            Self::Live(Live::Hits(_)) => "Predict",
            Self::Live(_) => "Duel",
            Self::Compose(_) => "Compose",
            Self::Build(_) => "Build",
        }
    }
}

/// A goal that is played round by round. A duel is against the first predictor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Live {
    /// Make it miss at least this often.
    Misses(Stars),
    /// Never let it be right this many times in a row.
    Streak(Stars),
    /// Guess right at least this often.
    Hits(Stars),
}

impl Live {
    /// The marks of a game with no level: beat chance, then do so by more.
    pub fn casual_marks(length: u64) -> Stars {
        Stars(
            [10, 13, 16]
                .map(|twentieths| (length / 20 * twentieths + length % 20 * twentieths / 20 + 1).min(length.max(1))),
        )
    }

    pub fn stars(self) -> Stars {
        let (Self::Misses(stars) | Self::Streak(stars) | Self::Hits(stars)) = self;
        stars
    }

    /// What to do, in a sentence.
    pub fn task(self, length: u64) -> String {
        let (mark, rounds) = (self.stars().0[0], counted(length, "round"));
        match self {
            Self::Misses(_) => format!("Make it miss {} in {rounds}.", counted(mark, "time")),
            Self::Streak(_) => format!("For {rounds}, never let it be right {} in a row.", counted(mark, "time")),
            Self::Hits(_) => format!("Guess right {} in {rounds}.", counted(mark, "time")),
        }
    }

    /// The count so far that the marks apply to.
    pub fn value(self, race: &Race) -> u64 {
        match self {
            Self::Misses(_) => race.score(0).misses(),
            Self::Hits(_) => race.round() as u64 - race.score(race.lanes().len() - 1).misses(),
            Self::Streak(_) => {
                let hits = race.guesses(0).iter().zip(race.tape()).map(|(guess, &symbol)| guess.symbol() == symbol);
                hits.fold(
                    (0, 0),
                    |(run, longest), hit| if hit { (run + 1, longest.max(run + 1)) } else { (0, longest) },
                )
                .1
            }
        }
    }

    /// The result, once there is one. A streak that is too long loses at once.
    pub fn outcome(self, race: &Race) -> Option<Outcome> {
        let (value, rounds) = (self.value(race), counted(race.round() as u64, "round"));
        let (stars, summary) = match self {
            Self::Misses(stars) => {
                (stars.for_at_least(value), format!("It made {} in {rounds}.", counted(value, "miss")))
            }
            Self::Hits(stars) => {
                (stars.for_at_least(value), format!("You were right {} in {rounds}.", counted(value, "time")))
            }
            Self::Streak(stars) => {
                (stars.for_at_most(value + 1), format!("Its longest streak in {rounds} was {}.", grouped(value)))
            }
        };
        (race.is_over() || (stars == 0 && matches!(self, Self::Streak(_)))).then_some(Outcome { stars, summary })
    }
}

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

impl Compose {
    pub fn task(&self, length: u64) -> String {
        let (mark, rounds) = (self.stars.0[0], counted(length, "round"));
        let article = if self.class == Class::UltimatelyPeriodic { "an" } else { "a" };
        let word = format!("Write {article} {} word of size {} or less", self.class, self.size);
        match self.aim {
            Aim::Delay => format!("{word} that costs it at least {}.", counted(mark, "miss")),
            Aim::Escape => {
                format!("{word} that it never masters, with at least {} in the first {rounds}.", counted(mark, "miss"))
            }
            Aim::Sneak => {
                format!("{word} that it never masters, with at most {} in the first {rounds}.", counted(mark, "miss"))
            }
        }
    }

    /// The size of `word`, if the level allows it.
    pub fn admit(&self, word: &Word) -> Result<usize, String> {
        match self.class.size_of(word.pattern()) {
            Some(size) if size <= self.size => Ok(size),
            Some(size) => {
                Err(format!("this word has size {}, and the most allowed is {}", grouped(size as u64), self.size))
            }
            None => Err(format!("this word is {}, and here it must be {}", word.class(), self.class)),
        }
    }

    /// The result for a word with this verdict, which cost `misses` in the level's `length` rounds.
    pub fn outcome(&self, verdict: Verdict, misses: u64, length: u64) -> Outcome {
        let shown = format!(
            "It never masters your word, and makes {} in the first {}.",
            counted(misses, "miss"),
            counted(length, "round")
        );
        let (stars, summary) = match (verdict, self.aim) {
            (Verdict::Undecided, _) => (0, "The judge could not decide whether it masters your word.".to_owned()),
            (Verdict::Mastered { from, misses }, aim) => (
                if aim == Aim::Delay { self.stars.for_at_least(misses) } else { 0 },
                format!("It masters your word from round {from}, after {}.", counted(misses, "miss")),
            ),
            (_, Aim::Delay) => (3, "It never masters your word.".to_owned()),
            (_, Aim::Escape) => (self.stars.for_at_least(misses), shown),
            (_, Aim::Sneak) => (self.stars.for_at_most(misses), shown),
        };
        Outcome { stars, summary }
    }

    /// Plays `word` against the first predictor of `setup`, with no window.
    #[cfg(test)]
    pub fn attempt(&self, setup: &super::Setup, word: &Word, effort: Effort<'_>) -> Result<Outcome, String> {
        self.admit(word)?;
        let predictors = setup.predictors.iter().take(1).cloned().collect();
        let setup =
            super::Setup { emitter: crate::emitter::EmitterKind::Word(word.clone()), predictors, ..setup.clone() };
        let report =
            setup.prepare(effort).map_err(|error| error.to_string())?.run(effort).map_err(|error| error.to_string())?;
        let first = &report.standings[0];
        Ok(self.outcome(first.judgement.verdict(), first.score.misses(), report.length))
    }
}

/// What a built machine's size is counted in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Budget {
    #[default]
    States,
    Heads,
    Rules,
}

impl Budget {
    pub fn noun(self) -> &'static str {
        match self {
            Self::States => "state",
            Self::Heads => "head",
            Self::Rules => "rule",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Build {
    /// The machine must be of this model, or of one that it includes.
    pub model: Model,
    /// All over the level's alphabet.
    pub words: Vec<Word>,
    pub budget: Budget,
    pub stars: Stars,
    /// The table that the player starts from.
    pub draft: Option<Predictor>,
}

impl Build {
    pub fn task(&self) -> String {
        let words =
            if self.words.len() == 1 { "this word".to_owned() } else { format!("all {} words", self.words.len()) };
        format!(
            "Make a {} with at most {} that masters {words}.",
            self.model,
            counted(self.stars.0[0], self.budget.noun())
        )
    }

    /// The size of `predictor`, if the level allows its kind.
    pub fn admit(&self, predictor: &Predictor) -> Result<u64, String> {
        if !predictor.model().is_some_and(|model| self.model.includes(model)) {
            return Err(format!(
                "`{}` is a {}, and here it must be a {}",
                predictor.name(),
                predictor.kind(),
                self.model
            ));
        }
        let size = match (self.budget, predictor.table()) {
            (Budget::Heads, _) => {
                let alphabet = self.words[0].alphabet();
                predictor
                    .start(alphabet, 0)
                    .map_err(|error| error.to_string())?
                    .runner
                    .inside(&[], alphabet)
                    .heads
                    .len()
            }
            (Budget::States, Some(table)) => table.states().len(),
            (Budget::Rules, Some(table)) => table.spec().rules.len(),
            (_, None) => {
                return Err(format!(
                    "`{}` is not a table, so its {}s cannot be counted",
                    predictor.name(),
                    self.budget.noun()
                ));
            }
        };
        Ok(size as u64)
    }

    /// The judge's verdict on each word, and the result that follows from them.
    pub fn attempt(&self, predictor: &Predictor, effort: Effort<'_>) -> Result<(Vec<Judgement>, Outcome), String> {
        let size = self.admit(predictor)?;
        let judge = |word: &Word| {
            let player = predictor.start(word.alphabet(), 0).map_err(|error| error.to_string())?;
            Ok(crate::judge::rule(&player, crate::judge::Subject::Word(word.pattern()), effort))
        };
        let judgements = self.words.iter().map(judge).collect::<Result<Vec<_>, String>>()?;
        let mastered =
            judgements.iter().filter(|judgement| matches!(judgement.verdict(), Verdict::Mastered { .. })).count();
        let size_text = counted(size, self.budget.noun());
        let outcome = match self.stars.for_at_most(size) {
            _ if mastered < self.words.len() => Outcome {
                stars: 0,
                summary: format!("It is proved to master {mastered} of {}.", counted(self.words.len() as u64, "word")),
            },
            0 => Outcome { stars: 0, summary: format!("It masters every word, but {size_text} is over the budget.") },
            stars => Outcome { stars, summary: format!("It is proved to master every word, with {size_text}.") },
        };
        Ok((judgements, outcome))
    }
}
