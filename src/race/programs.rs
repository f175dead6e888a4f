//! The programs in a race, and the lines that pass between it and them.
//!
//! Here a program emits `b` and then `a`, against `echo` and a program that guesses `b` both times:
//!
//! | | The predictor | The emitter |
//! |---|---|---|
//! | At the start | is told `ab` | is told `ab` |
//! | Round 1 | answers `b`, is told `b` | answers `b`, is told `ab` |
//! | Round 2 | answers `b`, is told `a` | answers `a`, is told `bb` |
//!
//! A program hears of each round once. The race keeps its answers, so rewinding asks it nothing.

use super::{Lane, Match};
use crate::emitter::Script;
use crate::predictor::{Connection, NoAnswer, Program};
use crate::text;
use crate::word::{Alphabet, Symbol};
use std::time::Duration;

/// What an emitter is told for a predictor that has stalled. No alphabet has it.
const NO_GUESS: char = '^';
/// The characters of a bad line that a message quotes.
const QUOTED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Emitter,
    /// In this lane.
    Predictor(usize),
}

/// What a program did that ended the race.
#[derive(Debug, thiserror::Error)]
pub(super) enum Breach {
    #[error(transparent)]
    NotStarted(#[from] std::io::Error),
    #[error(transparent)]
    NoAnswer(#[from] NoAnswer),
    #[error("printed an empty line, where one symbol of `{0}` was due")]
    EmptyLine(Alphabet),
    #[error("printed `{0}`, where one symbol of `{1}` was due")]
    NotASymbol(String, Alphabet),
}

struct Entrant {
    role: Role,
    program: Program,
    /// `None` until it is first listened to, so that a race which is never played starts nothing.
    connection: Option<Box<dyn Connection>>,
    /// Whether it has answered for the first round that has not been played.
    has_answered: bool,
}

#[derive(Default)]
pub(super) struct Programs(Vec<Entrant>);

impl Programs {
    pub fn of(game: &Match) -> Self {
        let emitter = if let Script::Program(program) = &game.script { Some((Role::Emitter, program)) } else { None };
        let lanes = game.setup.predictors.iter().enumerate();
        let predictors = lanes.filter_map(|(lane, predictor)| Some((Role::Predictor(lane), predictor.program()?)));
        let entrant = |(role, program): (Role, &Program)| Entrant {
            role,
            program: program.clone(),
            connection: None,
            has_answered: false,
        };
        Self(predictors.chain(emitter).map(entrant).collect())
    }

    pub fn have_answered(&self) -> bool {
        self.0.iter().all(|entrant| entrant.has_answered)
    }

    /// Hands each new answer to `take`, waiting up to `patience` for it. An error has the name of the program at
    /// fault, which has been ended.
    pub fn listen(
        &mut self,
        alphabet: &Alphabet,
        mut patience: Duration,
        mut take: impl FnMut(Role, Symbol),
    ) -> Result<(), (String, Breach)> {
        for entrant in self.0.iter_mut().filter(|entrant| !entrant.has_answered) {
            match entrant.answer(alphabet, patience) {
                Ok(Some(symbol)) => {
                    entrant.has_answered = true;
                    take(entrant.role, symbol);
                }
                Ok(None) => patience = Duration::ZERO,
                Err(breach) => {
                    if let Some(connection) = &mut entrant.connection {
                        connection.kill();
                    }
                    return Err((entrant.program.name().to_owned(), breach));
                }
            }
        }
        Ok(())
    }

    /// Tells each program how the last round of `tape` went.
    pub fn tell(&mut self, alphabet: &Alphabet, tape: &[Symbol], lanes: &[Lane]) {
        let round = tape.len() - 1;
        let guess = |lane: &Lane| lane.guesses().get(round).map_or(NO_GUESS, |guess| alphabet.glyph(guess.symbol()));
        for Entrant { role, connection, has_answered, .. } in &mut self.0 {
            let line = match role {
                Role::Emitter => lanes.iter().map(guess).collect(),
                Role::Predictor(_) => alphabet.spell(&tape[round..]),
            };
            if let Some(connection) = connection {
                connection.tell(&line);
            }
            *has_answered = false;
        }
    }
}

impl Entrant {
    fn answer(&mut self, alphabet: &Alphabet, patience: Duration) -> Result<Option<Symbol>, Breach> {
        let connection = match &mut self.connection {
            Some(connection) => connection,
            None => {
                let connection = self.connection.insert(self.program.start()?);
                connection.tell(&String::from_iter(alphabet.glyphs()));
                connection
            }
        };
        let Some(line) = connection.answer(patience)? else { return Ok(None) };
        // PowerShell and Java may open their output with a byte order mark.
        let line = line.trim_start_matches('\u{FEFF}').trim();
        match alphabet.read(line).as_deref() {
            Ok(&[symbol]) => Ok(Some(symbol)),
            _ if line.is_empty() => Err(Breach::EmptyLine(alphabet.clone())),
            _ => Err(Breach::NotASymbol(text::printable(&text::shortened(line, QUOTED)), alphabet.clone())),
        }
    }
}
