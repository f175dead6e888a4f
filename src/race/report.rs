//! A match run flat out, keeping no trace.

use super::{Match, Person, Race};
use crate::automaton::{Fuel, Halt, Score};
use crate::emitter::Script;
use crate::judge::{Effort, Judgement};
use crate::predictor::Player;
use crate::word::Symbol;
use crate::{limits, text};
use std::time::Duration;

/// Symbols or transitions between two reports of progress.
const SLICE: usize = 1 << 18;
/// The longest wait for a program between two such reports.
const PATIENCE: Duration = Duration::from_millis(50);

/// Why a match did not run to its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// A person emits or guesses in it.
    #[error("this match needs a person at the keyboard: open it with `secondguess play`")]
    NeedsPerson,
    /// It has more rounds than can be played one by one.
    #[non_exhaustive]
    #[error(
        "this match would outgrow memory: `{lane}` is not proved to settle, so every round must be played, and the limit is {} rounds",
        text::grouped(limits::TAPE as u64)
    )]
    TooLong {
        /// The predictor whose verdict does not settle its score.
        lane: String,
    },
    /// It has too many rounds for every guess to be kept.
    #[error("a race that keeps every guess would outgrow memory: the limit is {} rounds", text::grouped(limits::TRACED_ROUNDS as u64))]
    TooLongToTrace,
    /// The system has no memory for this many rounds.
    #[error("this match would outgrow memory: there is no room for {} rounds", text::grouped(*.0))]
    NoRoom(u64),
    /// A predictor has passed its own limit on memory.
    #[non_exhaustive]
    #[error("`{lane}` would outgrow the memory that it may use, after {} rounds: {limit}", text::grouped(*.rounds))]
    OutOfMemory {
        /// The predictor's name.
        lane: String,
        /// How far it got.
        rounds: u64,
        /// The limit, in words.
        limit: String,
    },
    /// A predictor is known beforehand to have no room for so many rounds.
    #[non_exhaustive]
    #[error("`{lane}` remembers the whole tape, and its limit is {} rounds", text::grouped(*.most))]
    TooLongFor {
        /// The predictor's name.
        lane: String,
        /// The most rounds that it plays.
        most: u64,
    },
    /// An [`Emit`](crate::Emit) wrote something outside the alphabet, in this round.
    #[error("in round {0} the emitter wrote a symbol that is not in the alphabet")]
    ForeignSymbol(crate::word::Position),
    /// A program that the command line named could not be started.
    #[non_exhaustive]
    #[error("`{name}` could not be started: {cause}")]
    NoProgram {
        /// Its command.
        name: String,
        /// The system's reason.
        cause: String,
    },
    /// Such a program exited, printed something other than a symbol, or fell silent.
    #[non_exhaustive]
    #[error("in round {round}, `{name}` {cause}")]
    Program {
        /// Its command.
        name: String,
        /// The round that it did not play.
        round: crate::word::Position,
        /// What it did.
        cause: String,
        /// Each lane's misses in the rounds before.
        misses: Vec<u64>,
    },
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    #[error("stopped before the end")]
    Cancelled,
}

/// How one lane did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standing {
    pub(crate) name: String,
    /// Over the rounds of the match. A round with no guess is a miss.
    pub(crate) score: Score,
    /// About the whole infinite word.
    pub(crate) judgement: Judgement,
}

impl Standing {
    /// The predictor's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its score over the rounds of the match. A round with no guess is a miss.
    pub fn score(&self) -> Score {
        self.score
    }

    /// The judge's word on the whole infinite word.
    pub fn judgement(&self) -> &Judgement {
        &self.judgement
    }
}

/// How a match went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub(crate) length: u64,
    pub(crate) standings: Vec<Standing>,
}

impl Report {
    /// How many rounds were played.
    pub fn rounds(&self) -> u64 {
        self.length
    }

    /// One for each predictor, in order.
    pub fn standings(&self) -> &[Standing] {
        &self.standings
    }
}

impl Match {
    /// Judges every lane, and plays the rounds of those whose score the verdict does not settle.
    ///
    /// # Errors
    /// If it needs a person, would outgrow memory or is cancelled.
    pub fn run(&self, effort: Effort<'_>) -> Result<Report, RunError> {
        if self.needs_person() {
            return Err(RunError::NeedsPerson);
        }
        self.check_length()?;
        if matches!(self.script, Script::Reacting(_)) || self.has_programs() {
            let (report, race) = self.run_in_step(effort)?;
            return race.fault().cloned().map_or(Ok(report), Err);
        }
        let judgements: Vec<Judgement> = (0..self.lanes()).map(|lane| self.judge(lane, effort)).collect();
        let unsettled = || (0..self.lanes()).filter(|&lane| judgements[lane].score_after(self.length).is_none());
        let mut tape = Written { game: self, stream: self.script.stream(), symbols: Vec::new() };
        if let Some(lane) = unsettled().next() {
            tape.reserve(lane)?;
            effort.begin(self.length * unsettled().count() as u64);
        }
        let standings = judgements.iter().enumerate().map(|(lane, &judgement)| {
            let (score, judgement) = match (judgement.score_after(self.length), self.players.get(lane)) {
                (Some(score), _) => (score, judgement),
                (None, Some(player)) => self.play(lane, player.clone(), &mut tape, judgement, effort)?,
                (None, None) => (self.score_person(tape.up_to(self.length as usize)), judgement),
            };
            Ok(Standing { name: self.lane_name(lane).to_owned(), score, judgement })
        });
        let standings = standings.collect::<Result<_, _>>()?;
        if effort.is_cancelled() { Err(RunError::Cancelled) } else { Ok(Report { length: self.length, standings }) }
    }

    fn is_built_in(&self, lane: usize, name: &str) -> bool {
        self.setup.predictors.get(lane).is_some_and(|predictor| predictor.is_built_in() && predictor.name() == name)
    }

    /// Refuses at once what would only fail at the end.
    pub(crate) fn check_length(&self) -> Result<(), RunError> {
        let most = limits::SUFFIX_SYMBOLS as u64;
        match (0..self.lanes()).find(|&lane| self.length > most && self.is_built_in(lane, "suffix")) {
            Some(lane) => Err(RunError::TooLongFor { lane: self.lane_name(lane).to_owned(), most }),
            None => Ok(()),
        }
    }

    fn memory_limit(&self, lane: usize, player: &Player) -> String {
        match player.stack_limit() {
            Some(limit) => limit.to_string(),
            None if self.is_built_in(lane, "oracle") => {
                format!("it keeps at most {}", text::counted(limits::ORACLE_CELLS as u64, "count"))
            }
            None => "the system has no more to give".to_owned(),
        }
    }

    /// Lets no lane run ahead of the others, as programs and an emitter that reacts to the guesses need. If the race
    /// has a [fault](Race::fault), the report covers the rounds before it.
    pub(crate) fn run_in_step(&self, effort: Effort<'_>) -> Result<(Report, Race), RunError> {
        let mut race = Race::new(std::sync::Arc::new(self.clone()))?;
        effort.begin(self.length);
        while !race.is_over() {
            if effort.is_cancelled() {
                return Err(RunError::Cancelled);
            }
            let before = race.round();
            race.advance_within(usize::MAX, SLICE as u64);
            effort.count((race.round() - before) as u64);
            race.wait(PATIENCE);
        }
        race.end_programs();
        let standing = |lane| Standing {
            name: self.lane_name(lane).to_owned(),
            score: race.score(lane),
            judgement: race.stall(lane).unwrap_or_else(|| self.judge(lane, effort)),
        };
        Ok((Report { length: race.round() as u64, standings: (0..self.lanes()).map(standing).collect() }, race))
    }

    fn play(
        &self,
        lane: usize,
        mut player: Player,
        tape: &mut Written<'_>,
        judgement: Judgement,
        effort: Effort<'_>,
    ) -> Result<(Score, Judgement), RunError> {
        let (length, mut score) = (self.length as usize, Score::default());
        while player.guessed() < length {
            if effort.is_cancelled() {
                return Err(RunError::Cancelled);
            }
            let before = player.guessed();
            match player.score_with(tape.up_to(length.min(before + SLICE)), &mut score, &mut Fuel(SLICE as u64)) {
                Ok(()) => effort.count((player.guessed() - before) as u64),
                Err(Halt::OutOfMemory) => {
                    return Err(RunError::OutOfMemory {
                        lane: self.lane_name(lane).to_owned(),
                        rounds: player.guessed() as u64,
                        limit: self.memory_limit(lane, &player),
                    });
                }
                Err(halt) => {
                    let stalled = Judgement::stalled(player.guessed(), score, halt);
                    return Ok((stalled.score_after(self.length).unwrap_or(score), judgement.after_halt(stalled)));
                }
            }
        }
        Ok((score, judgement))
    }

    fn score_person(&self, tape: &[Symbol]) -> Score {
        let mut score = Score::default();
        if let Person::Recorded(guesses) = &self.setup.person {
            guesses
                .iter()
                .zip(tape)
                .zip(1..)
                .for_each(|((guess, symbol), position)| score.record(position, guess != symbol));
        }
        score
    }
}

/// The tape as far as it has been needed. A tape that is already in memory is not copied.
struct Written<'a> {
    game: &'a Match,
    stream: Option<Box<dyn crate::word::Stream>>,
    symbols: Vec<Symbol>,
}

impl Written<'_> {
    fn reserve(&mut self, lane: usize) -> Result<(), RunError> {
        match (&self.game.script, self.game.length) {
            (Script::Tape(_), _) => Ok(()),
            (_, length) if length > limits::TAPE as u64 => {
                Err(RunError::TooLong { lane: self.game.lane_name(lane).to_owned() })
            }
            (_, length) => self.symbols.try_reserve_exact(length as usize).map_err(|_| RunError::NoRoom(length)),
        }
    }

    fn up_to(&mut self, length: usize) -> &[Symbol] {
        match (&self.game.script, &mut self.stream) {
            (Script::Tape(symbols), _) => return &symbols[..length],
            (_, Some(stream)) => stream.extend(&mut self.symbols, length),
            (_, None) => {}
        }
        &self.symbols[..length]
    }
}
