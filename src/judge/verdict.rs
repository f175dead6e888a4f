//! What the judge says, and why.

use crate::automaton::{Halt, Score, Stack};
use crate::text::{counted, grouped};
use crate::word::Position;

/// What is proved about a predictor on a whole infinite word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It makes no miss from some position on.
    Mastered {
        /// The least such position.
        from: Position,
        /// How many misses come before it.
        misses: u64,
    },
    /// It misses infinitely often. A round with no guess is a miss.
    Never,
    /// It stops guessing, by a proved loop or an illegal move.
    Stalled {
        /// The first position that gets no guess.
        at: Position,
        /// Why.
        halt: Halt,
    },
    /// None of these is proved.
    Undecided,
}

impl Verdict {
    /// `mastered`, `never`, `stalled` or `undecided`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mastered { .. } => "mastered",
            Self::Never => "never",
            Self::Stalled { .. } => "stalled",
            Self::Undecided => "undecided",
        }
    }

    /// In a few words, beginning with its name.
    pub(crate) fn summary(self) -> String {
        match self {
            Self::Mastered { from, misses } => format!("mastered from round {from}, after {}", counted(misses, "miss")),
            Self::Never => "never masters it".to_owned(),
            Self::Stalled { at, .. } => format!("stalled at round {at}"),
            Self::Undecided => "undecided".to_owned(),
        }
    }

    /// Whether it is proved that the word is not mastered.
    pub(crate) fn is_defeat(self) -> bool {
        matches!(self, Self::Never | Self::Stalled { .. })
    }
}

/// Why no verdict can be sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unknowable {
    PersonEmits,
    PersonGuesses,
    FiniteTape,
    NoFormula,
    Learner,
    NoRoute,
}

/// Why a predictor cannot master a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    Grows,
    NeverRepeats,
    NotMultilinear,
    Diagonal,
    /// Among all that its heads can come to, no cycle without a miss fits the word.
    NoCleanCycle,
    /// Reading its own guesses, it cannot write the word from any stack.
    NoFittingClimb,
    /// It is proved to stall, further on than it was run.
    StallsLater,
}

/// How all the rounds still to come of a table were foreseen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Foresight {
    /// Each stretch of so many blocks is like the last, with longer loops.
    Growth { blocks: u64 },
    /// By listing every situation that its heads can come to.
    Situations,
    /// By the tables of its walks down the stack.
    Walks,
    /// By its heads' steady paces on an automatic word.
    Paces,
    /// By its heads' keeping to the images of one stretch of a morphic word.
    Images,
    /// It reads no more, and is proved to guess another word.
    Dictation,
}

/// What a route has proved.
#[derive(Clone, Copy)]
pub(super) enum Finding {
    Settled(Judgement),
    /// Each round to come gets a guess, and none is a miss.
    Clean(Foresight),
    /// Each gets a guess, and the misses never end.
    Misses(Foresight),
    /// The misses never end, though it may be because the guesses do.
    Blocked(Obstacle),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Why {
    /// The rounds after `from` up to `to` come again for ever, with this many misses among them.
    Cycle {
        from: u64,
        to: u64,
        misses: u64,
    },
    /// At this round, Algorithm 3's heads are lined up as Lemma 6 needs.
    LinedUp {
        round: u64,
    },
    /// At this round, the gaps between the breaks of `sixteen-heads` grow in step for ever.
    GapsInStep {
        round: u64,
    },
    /// At this round, `detective` holds a rule that writes the word.
    Deduced {
        round: u64,
    },
    Foreseen {
        round: u64,
        foresight: Foresight,
    },
    Obstacle {
        obstacle: Obstacle,
        guesses_until: Option<u64>,
    },
    /// It stopped after `guessed` guesses, which scored `score`.
    Halted {
        halt: Halt,
        guessed: u64,
        score: Score,
    },
    OutOfBudget {
        reached: u64,
    },
    /// The same with the largest budget that there is.
    OutOfReach {
        reached: u64,
    },
    /// It was run far enough for any of the judge's proofs to be expected.
    NoProofFits {
        reached: u64,
    },
    Unknowable(Unknowable),
}

/// A verdict with its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Judgement {
    verdict: Verdict,
    why: Why,
}

impl Judgement {
    pub(super) fn new(verdict: Verdict, why: Why) -> Self {
        Self { verdict, why }
    }

    pub(super) fn mastered(score: Score, why: Why) -> Self {
        Self::new(Verdict::Mastered { from: score.clean_from(), misses: score.misses() }, why)
    }

    pub(crate) fn undecided(why: Unknowable) -> Self {
        Self::new(Verdict::Undecided, Why::Unknowable(why))
    }

    /// For a predictor that made `guessed` guesses, scoring `score`, and then halted. Only a loop or an illegal
    /// move is a stall: a limit on steps or memory proves nothing.
    pub(crate) fn stalled(guessed: usize, score: Score, halt: Halt) -> Self {
        let guessed = guessed as u64;
        let verdict =
            if halt.is_stall() { Verdict::Stalled { at: Position(guessed + 1), halt } } else { Verdict::Undecided };
        Self::new(verdict, Why::Halted { halt, guessed, score })
    }

    /// This judgement, made ahead of a match, beside the `halted` one that the match itself came to.
    /// A limit that was met there does not undo a proof.
    pub(crate) fn after_halt(self, halted: Self) -> Self {
        if halted.verdict == Verdict::Undecided && self.verdict != Verdict::Undecided { self } else { halted }
    }

    /// What is proved.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    #[cfg(test)]
    pub(super) fn why(&self) -> Why {
        self.why
    }

    /// Whether it is undecided for want of a larger budget.
    pub(crate) fn is_short_of_budget(&self) -> bool {
        matches!(self.why, Why::OutOfBudget { .. })
    }

    /// The score after `length` rounds, if the proof settles it, or the step budget ends its guesses.
    pub(crate) fn score_after(&self, length: u64) -> Option<Score> {
        let mut score = Score::default();
        match (self.verdict, self.why) {
            (Verdict::Mastered { from, misses }, _) if from.0 - 1 <= length => score.add(misses, from.0 - 1),
            (_, Why::Halted { halt, guessed, score: before }) if halt != Halt::OutOfMemory && guessed <= length => {
                score = before;
                score.add(length - guessed, length);
            }
            _ => return None,
        }
        Some(score)
    }

    /// The proof, or why there is none, in plain words.
    pub fn reason(&self) -> String {
        let misses_so_far = match self.verdict {
            Verdict::Mastered { misses: 0, .. } => "It never misses.".to_owned(),
            Verdict::Mastered { from, .. } => format!("Its last miss is in round {}.", grouped(from.0 - 1)),
            _ => String::new(),
        };
        match self.why {
            Why::Cycle { from, to, misses } => {
                let cycle = format!(
                    "At round {} it is in the same situation as at round {}, and the tape ahead is the same too",
                    grouped(to),
                    grouped(from)
                );
                match misses {
                    0 => format!("{misses_so_far} {cycle}. It made no miss in between, so it never will again."),
                    _ => format!(
                        "{cycle}. It made {} in between, and will make as many again and again.",
                        counted(misses, "miss")
                    ),
                }
            }
            Why::LinedUp { round } => format!(
                "{misses_so_far} At round {}, h1 to h4 stand at the starts of segments that grow in step, so the \
                 first three foretell the fourth for ever (Lemma 6).",
                grouped(round)
            ),
            Why::GapsInStep { round } => format!(
                "{misses_so_far} At round {}, the pairs old, mid and new stand at breaks whose gaps grow in step, so \
                 the first two foretell the third for ever. This argument is the project's own, and not peer reviewed.",
                grouped(round)
            ),
            Why::Deduced { round } => format!(
                "{misses_so_far} The rule that it holds at round {} is proved to write this very word, and it changes \
                 its rule only after a miss.",
                grouped(round)
            ),
            Why::Foreseen { round, foresight } => {
                let pattern = foresight.sentence(round);
                match (self.verdict, foresight) {
                    (Verdict::Never, _) => format!("{pattern} That brings a miss again and again, for ever."),
                    (_, Foresight::Situations) => format!("{misses_so_far} {pattern} It misses in none of them."),
                    _ => format!("{misses_so_far} {pattern} That never brings a miss."),
                }
            }
            Why::Obstacle { obstacle, guesses_until: None } => obstacle.sentence().to_owned(),
            Why::Obstacle { obstacle, guesses_until: Some(reached) } => format!(
                "{} It is still guessing at round {}; should it stop later, every round after is a miss too.",
                obstacle.sentence(),
                grouped(reached)
            ),
            Why::Halted { halt, guessed, .. } => {
                let round = Position(guessed + 1);
                match halt {
                    Halt::StepBudget(_) => format!(
                        "It was stopped in round {round}: {halt}. It might have guessed in the end, so this proves \
                         nothing, though the match counts every round from there as a miss."
                    ),
                    Halt::OutOfMemory => {
                        format!("The judge had to stop in round {round}: {halt} ({}).", Stack::limit())
                    }
                    _ => format!("It makes no guess for round {round} or after: {halt}."),
                }
            }
            Why::OutOfBudget { reached } => {
                format!("The judge's budget ran out after {}, with no proof either way.", counted(reached, "symbol"))
            }
            Why::OutOfReach { reached } => format!(
                "The judge followed it for {}, as far as it ever can, with no proof either way.",
                counted(reached, "symbol")
            ),
            Why::NoProofFits { reached } => format!(
                "The judge followed it for {}, and none of its proofs fits what this machine does on this word. \
                 A streak is not a proof.",
                counted(reached, "symbol")
            ),
            Why::Unknowable(why) => why.sentence().to_owned(),
        }
    }
}

impl Foresight {
    fn sentence(self, round: u64) -> String {
        let round = grouped(round);
        match self {
            Self::Growth { blocks } => format!(
                "From round {round} on it makes the same moves in every {}, and only its loops grow longer, in step \
                 with the word's runs.",
                if blocks == 1 { "block".to_owned() } else { counted(blocks, "block") }
            ),
            Self::Situations => format!(
                "The judge listed every situation that it can be in after round {round}, however far apart its heads \
                 drift."
            ),
            Self::Walks => format!(
                "After round {round} its moves at the top of the stack go round a cycle, and so does what comes of its \
                 walks down the stack, however long they grow."
            ),
            Self::Paces => format!(
                "From round {round} on each head keeps a steady pace, and the word's own rule gives every combination \
                 of symbols that they can meet."
            ),
            Self::Images => format!(
                "From round {round} on it reads the word as its own image: one head goes through the letters while \
                 the front writes what each becomes. The judge tried every stretch of letters that it can meet."
            ),
            Self::Dictation => format!(
                "By round {round} it has stopped reading the tape. Its guesses are proved to spell a word of their \
                 own, which never falls in with this one."
            ),
        }
    }
}

impl Obstacle {
    fn sentence(self) -> &'static str {
        match self {
            Self::Grows => {
                "If it stopped missing, its guesses would fall into a loop. This word's runs grow without end, so it \
                 never loops, and the misses never stop."
            }
            Self::NeverRepeats => {
                "If it stopped missing, its guesses would fall into a loop. This word is proved never to loop, so the \
                 misses never stop."
            }
            Self::NotMultilinear => {
                "A stack automaton masters only multilinear words (Theorem 4). Those have longer and longer \
                 repetitions, and in this word nothing stands five times in a row."
            }
            Self::Diagonal => {
                "The emitter runs a copy of it and always writes something else, so it misses every round."
            }
            Self::NoCleanCycle => {
                "The judge listed every situation that its heads can come to. No way round them that is free of misses \
                 fits this word, so the misses never stop."
            }
            Self::NoFittingClimb => {
                "If it stopped missing, it would be reading its own guesses. Whatever is on its stack, it cannot then \
                 write runs that grow as this word's do, so the misses never stop."
            }
            Self::StallsLater => "The judge worked out all that its stack can do, and in the end it stops guessing.",
        }
    }
}

impl Unknowable {
    fn sentence(self) -> &'static str {
        match self {
            Self::PersonEmits => "A person could write anything next, so nothing can be proved.",
            Self::PersonGuesses => "A person could guess anything next, so nothing can be proved.",
            Self::FiniteTape => "The tape ends, and mastery is about what happens for ever.",
            Self::NoFormula => "The judge has no formula for this word, so it proves nothing about the rest of it.",
            Self::Learner => {
                "It is not one of the paper's automata, so the judge has no proof to offer. A streak is not one."
            }
            Self::NoRoute => {
                "The judge knows no proof, either way, for this kind of machine on this kind of word. A streak is not one."
            }
        }
    }
}
