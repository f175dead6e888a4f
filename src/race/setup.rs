//! From what was asked for to a match that is ready to run.

use crate::emitter::{Briefing, Emitter, Script};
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

/// A match as it is asked for.
#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub alphabet: Option<Alphabet>,
    pub emitter: Emitter,
    pub predictors: Vec<Predictor>,
    pub person: Person,
    pub length: Option<u64>,
    pub seed: u64,
}

/// Why a match cannot be played.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SetupError {
    #[error(transparent)]
    Alphabet(#[from] AlphabetError),
    #[error("a race has from 1 to {} predictors, a person among them", limits::LANES)]
    Lanes,
    /// The predictor's index, and the cause.
    #[error("{1}")]
    Predictor(usize, String),
    #[error("{0}")]
    Emitter(String),
}

/// A match with everything settled: the alphabet, each predictor at its start, and the emitter's symbols.
#[derive(Clone)]
pub(crate) struct Match {
    pub setup: Setup,
    pub alphabet: Alphabet,
    pub script: Script,
    pub players: Vec<Player>,
    pub length: u64,
}

impl Setup {
    pub fn new(emitter: Emitter, predictors: Vec<Predictor>) -> Self {
        Self { alphabet: None, emitter, predictors, person: Person::Absent, length: None, seed: 0 }
    }

    /// The stated alphabet. Failing that the emitter's symbols, then any more that a table names; or else `ab`.
    pub fn alphabet(&self) -> Result<Alphabet, AlphabetError> {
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

    /// How many rounds there will be: no more than a tape, or a person's recorded guesses, can fill.
    pub fn rounds(&self) -> u64 {
        let length = match &self.emitter {
            Emitter::Tape(tape) => self.length.unwrap_or(u64::MAX).min(tape.symbols.len() as u64),
            _ => self.length.unwrap_or(DEFAULT_LENGTH),
        };
        match &self.person {
            Person::Recorded(guesses) => length.min(guesses.len() as u64),
            _ => length,
        }
    }

    /// Sets every predictor at its start. This is quick, unlike [`Setup::prepare`].
    pub fn players(&self, alphabet: &Alphabet) -> Result<Vec<Player>, SetupError> {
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
    pub fn check(&self) -> Result<(), SetupError> {
        let alphabet = self.alphabet()?;
        let players = self.players(&alphabet)?;
        self.emitter.check(&alphabet, self.predictors.first().zip(players.first())).map_err(SetupError::Emitter)
    }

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
    /// The predictors' lanes, and the person's if there is one.
    pub fn lanes(&self) -> usize {
        self.players.len() + usize::from(self.setup.person != Person::Absent)
    }

    pub fn lane_name(&self, lane: usize) -> &str {
        self.setup.predictors.get(lane).map_or("you", Predictor::name)
    }

    /// Whether it cannot go on without somebody at the keyboard.
    pub fn needs_person(&self) -> bool {
        matches!(self.script, Script::Human) || self.setup.person == Person::Live
    }

    /// The emitter's name, with the word that it found if it is an adversary that searches.
    pub fn emitter_label(&self) -> String {
        match (&self.setup.emitter, &self.script) {
            (Emitter::Bot(bot), Script::Word(word)) => format!("{bot}: {word}"),
            (emitter, _) => emitter.label(),
        }
    }

    pub fn judge(&self, lane: usize, effort: Effort<'_>) -> Judgement {
        match self.players.get(lane) {
            Some(player) => judge::rule(player, self.script.subject(lane), effort),
            None => Judgement::undecided(Unknowable::PersonGuesses),
        }
    }
}
