//! A match as the command line gives it: a level, some flags, or a level with flags laid over it.

use super::{Failure, flags};
use crate::emitter::{Bot, EmitterKind};
use crate::files::{Document, FileError, Level, find_predictor, tape};
use crate::limits;
use crate::predictor::Predictor;
use crate::race::{Person, Setup, SetupError};
use crate::word::Alphabet;
use clap::ValueHint;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct MatchArgs {
    /// A level file, a built-in level's name or a replay. Flags given with it take the place of its own settings
    #[arg(value_hint = ValueHint::FilePath)]
    pub level: Option<PathBuf>,
    #[command(flatten)]
    pub emitter: EmitterArgs,
    #[command(flatten)]
    pub terms: Terms,
}

#[derive(clap::Args, Default, PartialEq)]
#[group(multiple = false)]
pub(super) struct EmitterArgs {
    /// Emit a word, such as '(aab)^w' or '[a^(n+1) b]'
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    word: Option<String>,
    /// Let a bot emit: `list` names them
    #[arg(long, value_name = "NAME")]
    emitter: Option<String>,
    /// Emit the symbols in a file, or with `-` those on standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    tape: Option<PathBuf>,
}

/// Everything about a match but who emits.
#[derive(clap::Args, Default, PartialEq)]
pub(super) struct Terms {
    /// A built-in predictor, or a .ron or .jff machine. Repeat it for up to eight
    #[arg(long = "predictor", value_name = "P", value_hint = ValueHint::FilePath)]
    pub predictors: Vec<PathBuf>,
    /// The symbols, in order; a blind guess is the first [default: the emitter's, sorted, or else ab]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    pub alphabet: Option<Alphabet>,
    /// How many rounds to play
    #[arg(long, value_name = "N", value_parser = flags::count)]
    pub length: Option<u64>,
    /// The seed for whoever tosses coins
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
}

/// A match that has been asked for, but not yet checked.
pub(super) struct Asked {
    pub title: Option<String>,
    pub setup: Setup,
    /// Each lane's misses, if this is a replay that no flag has changed.
    pub recorded: Option<Vec<u64>>,
}

impl MatchArgs {
    pub fn has_flags(&self) -> bool {
        self.emitter != EmitterArgs::default() || self.terms != Terms::default()
    }

    pub fn read(&self) -> Result<Asked, Failure> {
        let Some(name) = &self.level else {
            return match (self.emitter == EmitterArgs::default(), self.terms.predictors.is_empty()) {
                (true, _) => Err(Failure::input("say who emits: give a level, --word, --emitter or --tape")),
                (_, true) => Err(Failure::input("say who guesses: give --predictor. `secondguess list` names them")),
                _ => Ok(Asked { title: None, setup: self.without_level()?, recorded: None }),
            };
        };
        let (level, recorded) = match Document::find(name)? {
            Document::Level(level) => (level, None),
            Document::Replay(replay) => (replay.level, Some(replay.misses).filter(|_| !self.has_flags())),
            Document::Machine(_) => {
                return Err(FileError::new(name, "this is a machine, not a level: give it to --predictor").into());
            }
        };
        Ok(Asked { title: Some(level.title().to_owned()), setup: self.laid_over(&level)?, recorded })
    }

    /// The match that the flags alone describe. If they name no emitter, a person emits.
    pub fn without_level(&self) -> Result<Setup, Failure> {
        self.laid_over(&Level::casual("", Setup::new(EmitterKind::Human, Vec::new())))
    }

    fn laid_over(&self, level: &Level) -> Result<Setup, Failure> {
        let (terms, mut setup) = (&self.terms, level.setup.clone());
        if terms.predictors.len() > limits::LANES {
            return Err(SetupError::Lanes.into());
        } else if !terms.predictors.is_empty() {
            setup.predictors = terms.predictors.iter().map(|name| predictor(name, level)).collect::<Result<_, _>>()?;
        }
        if let Some(alphabet) = &terms.alphabet {
            if let Person::Recorded(guesses) = &mut setup.person {
                let spelled = level.setup.alphabet().map_err(Failure::input)?.spell(guesses);
                *guesses = alphabet.read(&spelled).map_err(Failure::input)?;
            }
            setup.alphabet = Some(alphabet.clone());
        }
        if let Some(emitter) = self.emitter.read(setup.alphabet.as_ref(), terms.length)? {
            // A person's guesses were for the level's own tape, and a new tape is read whole.
            setup.length = setup.length.filter(|_| !matches!(emitter, EmitterKind::Tape(_)));
            (setup.emitter, setup.person) = (emitter, Person::Absent);
        }
        Ok(Setup { length: terms.length.or(setup.length), seed: terms.seed.unwrap_or(setup.seed), ..setup })
    }
}

/// A level's own machines come first, as they do inside it.
fn predictor(name: &Path, level: &Level) -> Result<Predictor, FileError> {
    name.to_str().and_then(|name| level.machine(name)).map_or_else(|| find_predictor(name), Ok)
}

impl EmitterArgs {
    fn read(&self, alphabet: Option<&Alphabet>, length: Option<u64>) -> Result<Option<EmitterKind>, Failure> {
        Ok(Some(match (&self.word, &self.emitter, &self.tape) {
            (Some(word), ..) => EmitterKind::Word(word.parse()?),
            (_, Some(name), _) => EmitterKind::Bot(Bot::named(name).map_err(Failure::input)?),
            (.., Some(path)) if path == Path::new("-") => {
                EmitterKind::Tape(tape::read(std::io::stdin().lock(), Path::new("standard input"), alphabet, length)?)
            }
            (.., Some(path)) => EmitterKind::Tape(tape::open_up_to(path, alphabet, length)?),
            (None, None, None) => return Ok(None),
        }))
    }
}
