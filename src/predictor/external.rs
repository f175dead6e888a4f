//! Programs outside this one, which play a line at a time, and what a replay keeps of them.
//!
//! The engine knows a program only as a [`Connection`]. The command line alone can make one, so no file starts a program.

use super::Predictor;
use super::learner::{Learner, LearnerRunner};
use crate::automaton::{Guess, Halt, Insight};
use crate::word::{Alphabet, Symbol};
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, io};

/// A program at work. Dropping it ends the program.
pub(crate) trait Connection: Send + Sync {
    /// Sends a line, and never waits for it to be read.
    fn tell(&mut self, line: &str);

    /// The next line that it prints, or `None` if that does not come within `patience`.
    fn answer(&mut self, patience: Duration) -> Result<Option<String>, NoAnswer>;

    /// Ends it at once, with no time to finish.
    fn kill(&mut self);
}

/// Why a program will give no more answers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoAnswer {
    /// With this status, in the system's words.
    #[error("exited without answering ({0})")]
    Exited(String),
    #[error("was silent for {} seconds. It must end each answer with a line break, and flush it", .0.as_secs())]
    Silent(Duration),
}

type Start = dyn Fn() -> io::Result<Box<dyn Connection>> + Send + Sync;

/// A program that is started anew for each match. Cheap to clone.
#[derive(Clone)]
pub(crate) struct Program {
    name: Arc<str>,
    start: Arc<Start>,
}

impl Program {
    pub fn new(name: &str, start: impl Fn() -> io::Result<Box<dyn Connection>> + Send + Sync + 'static) -> Self {
        Self { name: name.into(), start: Arc::new(start) }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn start(&self) -> io::Result<Box<dyn Connection>> {
        (self.start)()
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Program").field(&self.name).finish()
    }
}

/// Where the guesses come from, for a predictor whose workings are outside this program.
#[derive(Clone)]
pub(super) enum External {
    /// A race asks it for them. Its own [`Player`](super::Player) has none.
    Live(Program),
    /// It made these in an earlier match.
    Recorded(Arc<str>),
}

#[derive(Clone)]
struct Recording(Arc<[Symbol]>);

impl Learner for Recording {
    const KEEPS_HISTORY: bool = true;

    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        Ok(self.0.get(seen.len()).copied().map_or(Guess::Blind, Guess::Symbol))
    }

    fn insight(&self, _seen: &[Symbol], _alphabet: &Alphabet) -> Insight {
        Insight::default()
    }
}

impl Predictor {
    pub(crate) fn of_program(program: Program) -> Self {
        let blank = Self::of_recording(program.name(), "");
        Self { external: Some(External::Live(program)), ..blank }
            .with_about("A program of its own, which shows nothing but its guesses.")
    }

    /// A program's lane in a replay. `guesses` has a character for each round.
    pub(crate) fn of_recording(name: &str, guesses: &str) -> Self {
        let guesses: Arc<str> = guesses.into();
        let external = Some(External::Recorded(guesses.clone()));
        let predictor = Self::new(name, None, move |alphabet, _| match alphabet.read(&guesses) {
            Ok(guesses) => Ok(LearnerRunner::boxed(Recording(guesses.into()))),
            Err(error) => Err(format!("cannot play: {error}")),
        });
        Self { external, ..predictor }.with_about("The guesses that a program made when this match was played.")
    }

    /// Whether it is a program, live or recorded.
    pub(crate) fn is_external(&self) -> bool {
        self.external.is_some()
    }

    pub(crate) fn program(&self) -> Option<&Program> {
        match &self.external {
            Some(External::Live(program)) => Some(program),
            _ => None,
        }
    }

    pub(crate) fn recording(&self) -> Option<&str> {
        match &self.external {
            Some(External::Recorded(guesses)) => Some(guesses),
            _ => None,
        }
    }
}
