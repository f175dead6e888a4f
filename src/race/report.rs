//! A match run flat out, keeping no trace.

use super::{Match, Person};
use crate::automaton::{Fuel, Halt, Score};
use crate::emitter::Script;
use crate::judge::{Effort, Judgement};
use crate::predictor::Player;
use crate::word::Symbol;
use crate::{limits, text};

/// Symbols or transitions between two reports of progress.
const SLICE: usize = 1 << 18;

/// Why a match did not run to its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum RunError {
    #[error("this match needs a person at the keyboard: open it with `secondguess play`")]
    NeedsPerson,
    #[error(
        "this match would outgrow memory: `{lane}` is not proved to settle, so every round must be played, and the limit is {} rounds",
        text::grouped(limits::TAPE as u64)
    )]
    TooLong { lane: String },
    #[error("a race that keeps every guess would outgrow memory: the limit is {} rounds", text::grouped(limits::TRACED_ROUNDS as u64))]
    TooLongToTrace,
    #[error("this match would outgrow memory: there is no room for {} rounds", text::grouped(*.0))]
    NoRoom(u64),
    #[error("`{lane}` would outgrow the memory that it may use, after {} rounds", text::grouped(*.rounds))]
    OutOfMemory { lane: String, rounds: u64 },
    #[error("stopped before the end")]
    Cancelled,
}

/// How one lane did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Standing {
    pub name: String,
    /// Over the rounds of the match. A round with no guess is a miss.
    pub score: Score,
    /// About the whole infinite word.
    pub judgement: Judgement,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Report {
    pub length: u64,
    pub standings: Vec<Standing>,
}

impl Match {
    /// Judges every lane, and plays the rounds of those whose score the verdict does not settle.
    pub fn run(&self, effort: Effort<'_>) -> Result<Report, RunError> {
        if self.needs_person() {
            return Err(RunError::NeedsPerson);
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
                    });
                }
                Err(halt) => {
                    let stalled = Judgement::stalled(player.guessed(), score, halt);
                    return Ok((stalled.score_after(self.length).unwrap_or(score), stalled));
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
