//! From what was asked for to a match that is ready to run.

use super::{Report, RunError};
use crate::emitter::{Briefing, Emitter, EmitterKind, Script};
use crate::judge::{self, Effort, Judgement, Unknowable};
use crate::limits;
use crate::predictor::{Player, Predictor};
use crate::word::{Alphabet, AlphabetError, Symbol};

/// Rounds in a match that states no length and has no tape.
pub(crate) const DEFAULT_LENGTH: u64 = 200;

/// Whether a person guesses too, in a lane after the predictors'.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Person {
    #[default]
    Absent,
    Live,
    Recorded(Vec<Symbol>),
}

/// A match as it is asked for: an emitter against up to eight predictors.
///
/// ```
/// use secondguess::{Effort, Emitter, Predictor, Setup, Verdict};
///
/// let setup = Setup::new(Emitter::named("fibonacci")?, vec![Predictor::named("stack")?]).with_length(1000);
/// let report = setup.run(Effort::default())?;
/// assert_eq!(report.standings()[0].judgement().verdict(), Verdict::Never);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) alphabet: Option<Alphabet>,
    pub(crate) emitter: EmitterKind,
    pub(crate) predictors: Vec<Predictor>,
    pub(crate) person: Person,
    pub(crate) length: Option<u64>,
    pub(crate) seed: u64,
}

/// Why a match cannot be played.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetupError {
    /// The emitter's and the predictors' symbols make no alphabet.
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
    /// There are no predictors, or too many.
    #[error("a race has from 1 to {} predictors, a person among them", limits::LANES)]
    Lanes,
    /// A predictor cannot play over the alphabet: its index, and the cause.
    #[error("{1}")]
    Predictor(usize, String),
    /// The emitter cannot write this match, and why.
    #[error("{0}")]
    Emitter(String),
}

/// Why a match has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatchError {
    /// It could not begin.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// It did not reach its end.
    #[error(transparent)]
    Run(#[from] RunError),
}

/// A match with everything settled: the alphabet, each predictor at its start, and the emitter's symbols.
#[derive(Clone)]
pub struct Match {
    pub(crate) setup: Setup,
    pub(crate) alphabet: Alphabet,
    pub(crate) script: Script,
    pub(crate) players: Vec<Player>,
    pub(crate) length: u64,
}

impl Setup {
    /// A match of 200 rounds, or of the whole of a tape, with seed 0.
    pub fn new(emitter: impl Into<Emitter>, predictors: Vec<Predictor>) -> Self {
        Self { alphabet: None, emitter: emitter.into().0, predictors, person: Person::Absent, length: None, seed: 0 }
    }

    /// States the symbols and their order. Without this they are the emitter's, or else `ab`.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Sets how many rounds are played. Verdicts are about the whole infinite word all the same.
    #[must_use]
    pub fn with_length(self, rounds: u64) -> Self {
        Self { length: Some(rounds), ..self }
    }

    /// Sets the seed for whoever tosses coins.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// [Prepares](Setup::prepare) the match and [runs](Match::run) it.
    ///
    /// # Errors
    /// As those two.
    pub fn run(self, effort: Effort<'_>) -> Result<Report, MatchError> {
        Ok(self.prepare(effort)?.run(effort)?)
    }

    /// The stated alphabet. Failing that the emitter's symbols, then any more that a table names; or else `ab`.
    pub(crate) fn alphabet(&self) -> Result<Alphabet, AlphabetError> {
        if let Some(stated) = &self.alphabet {
            return Ok(stated.clone());
        }
        let own = self.emitter.own_alphabet();
        let tables = self.predictors.iter().filter_map(|predictor| predictor.table()?.alphabet());
        let mut all = own.iter().chain(tables);
        let first = all.next().cloned().unwrap_or_default();
        let joined = all.try_fold(first, |joined, more| joined.with(more.glyphs()))?;
        if own.is_none() && joined.size() < 2 { joined.with(Alphabet::default().glyphs()) } else { Ok(joined) }
    }

    /// How many rounds there will be: no more than a tape, or anyone's recorded guesses, can fill.
    pub(crate) fn rounds(&self) -> u64 {
        let length = match &self.emitter {
            EmitterKind::Tape(tape) => self.length.unwrap_or(u64::MAX).min(tape.symbols.len() as u64),
            _ => self.length.unwrap_or(DEFAULT_LENGTH),
        };
        self.recorded_rounds().map_or(length, |recorded| length.min(recorded))
    }

    /// How far the guesses go that a replay holds for a person or a program.
    pub(crate) fn recorded_rounds(&self) -> Option<u64> {
        let person = if let Person::Recorded(guesses) = &self.person { Some(guesses.len()) } else { None };
        let programs = self.predictors.iter().filter_map(Predictor::recording).map(|guesses| guesses.chars().count());
        programs.chain(person).min().map(|rounds| rounds as u64)
    }

    /// Sets every predictor at its start. This is quick, unlike [`Setup::prepare`].
    pub(crate) fn players(&self, alphabet: &Alphabet) -> Result<Vec<Player>, SetupError> {
        if !(1..=limits::LANES).contains(&(self.predictors.len() + usize::from(self.person != Person::Absent))) {
            return Err(SetupError::Lanes);
        }
        let start = |(index, predictor): (usize, &Predictor)| {
            let seed = derive_seed(self.seed, predictor.name());
            predictor.start(alphabet, seed).map_err(|error| SetupError::Predictor(index, error.to_string()))
        };
        self.predictors.iter().enumerate().map(start).collect()
    }

    /// Finds whatever is wrong with the match that can be found without an adversary's search.
    pub(crate) fn check(&self) -> Result<(), SetupError> {
        let alphabet = self.alphabet()?;
        let players = self.players(&alphabet)?;
        self.emitter.check(&alphabet, self.predictors.first().zip(players.first())).map_err(SetupError::Emitter)
    }

    /// Settles the alphabet and starts every predictor. An adversary does its searching here, which may take a while.
    ///
    /// # Errors
    /// If these players cannot meet.
    pub fn prepare(self, effort: Effort<'_>) -> Result<Match, SetupError> {
        let alphabet = self.alphabet()?;
        let players = self.players(&alphabet)?;
        let target = self.predictors.first().zip(players.first());
        let briefing = Briefing { alphabet: &alphabet, seed: self.seed, target, effort: Some(effort) };
        let script = self.emitter.prepare(&briefing).map_err(SetupError::Emitter)?;
        Ok(Match { length: self.rounds(), setup: self, alphabet, script, players })
    }
}

/// A predictor's own seed, so that its coins depend neither on the emitter's nor on who else is racing (FNV-1a).
fn derive_seed(seed: u64, name: &str) -> u64 {
    let bytes = seed.to_le_bytes().into_iter().chain(name.bytes());
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

impl Match {
    /// The symbols in play.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The word that will be written, if the notation can say it. For an adversary it is the one that it found.
    pub fn word(&self) -> Option<&crate::word::Word> {
        self.script.word()
    }

    /// The predictors' lanes, and the person's if there is one.
    pub(crate) fn lanes(&self) -> usize {
        self.players.len() + usize::from(self.setup.person != Person::Absent)
    }

    pub(crate) fn lane_name(&self, lane: usize) -> &str {
        self.setup.predictors.get(lane).map_or("you", Predictor::name)
    }

    /// Whether it cannot go on without somebody at the keyboard.
    pub(crate) fn needs_person(&self) -> bool {
        matches!(self.script, Script::Human) || self.setup.person == Person::Live
    }

    /// Whether playing it starts a program.
    pub(crate) fn has_programs(&self) -> bool {
        matches!(self.script, Script::Program(_)) || self.setup.predictors.iter().any(|it| it.program().is_some())
    }

    /// The emitter's name, with the word that it found if it is an adversary that searches.
    pub(crate) fn emitter_label(&self) -> String {
        match (&self.setup.emitter, &self.script) {
            (EmitterKind::Bot(bot), Script::Word(word)) => format!("{bot}: {word}"),
            (emitter, _) => emitter.label(),
        }
    }

    pub(crate) fn judge(&self, lane: usize, effort: Effort<'_>) -> Judgement {
        match self.players.get(lane) {
            Some(player) => judge::rule(player, self.script.subject(lane), effort),
            None => Judgement::undecided(Unknowable::PersonGuesses),
        }
    }
}
