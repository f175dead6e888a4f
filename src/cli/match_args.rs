//! A match as the command line gives it: a level, some flags, or a level with flags laid over it.

use super::failure::warn;
use super::program::CommandLine;
use super::{Failure, check, flags, output};
use crate::emitter::{Bot, EmitterKind, Tape};
use crate::files::tape::{self, ColumnChoice, Groups, Unit, Wording};
use crate::files::{Document, FileError, Level, link};
use crate::limits;
use crate::predictor::Predictor;
use crate::race::{Person, Setup, SetupError};
use crate::word::{Alphabet, Word};
use clap::ValueHint;
use std::path::{Path, PathBuf};

/// The flags that name an emitter, for a message to list.
pub(super) const EMITTER_FLAGS: &str = "--word, --morphism, --automaton, --emitter or --tape";
const NO_GUESSER: &str = "say who guesses: give --predictor. `secondguess list` names them";

#[derive(clap::Args)]
pub(super) struct MatchArgs {
    /// A level file, a built-in level's name, a replay or a link. Flags given with it take the place of its own settings
    #[arg(value_hint = ValueHint::FilePath)]
    pub level: Option<PathBuf>,
    #[command(flatten)]
    pub emitter: EmitterArgs,
    /// Let a program emit, over its standard input and output
    #[arg(long, value_name = "CMD", value_hint = ValueHint::CommandString, conflicts_with_all = ["EmitterArgs", "TapeArgs"])]
    pub emitter_command: Option<CommandLine>,
    #[command(flatten)]
    pub reading: TapeArgs,
    #[command(flatten)]
    pub terms: Terms,
}

#[derive(clap::Args, Default, PartialEq)]
#[group(multiple = false)]
pub(super) struct EmitterArgs {
    /// Emit a word, such as '(aab)^w' or '[a^(n+1) b]'
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    word: Option<String>,
    /// Emit the word that a morphism grows, such as '0->01, 1->10'
    #[arg(long, value_name = "RULES", allow_hyphen_values = true)]
    morphism: Option<String>,
    /// Emit the word of an automaton in Walnut's format
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    automaton: Option<PathBuf>,
    /// Let a bot emit: `list` names them
    #[arg(long, value_name = "NAME")]
    emitter: Option<String>,
    /// Emit the symbols, the values or a column of a file, or with `-` of standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    tape: Option<PathBuf>,
    /// A tape's text, from the command line itself.
    #[arg(skip)]
    pub typed: Option<String>,
}

/// How `--tape` is read, where the file alone does not settle it.
#[derive(clap::Args, Default)]
pub(super) struct TapeArgs {
    /// Read this column of a table, given by its heading or by its number from 1
    #[arg(long, value_name = "NAME|N", requires = "tape", conflicts_with_all = ["word", "morphism", "automaton", "emitter"])]
    column: Option<String>,
    /// Read only the rows with this value. Repeat it for other columns, or for other values of the same
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = condition, requires = "tape", conflicts_with_all = ["word", "morphism", "automaton", "emitter"])]
    conditions: Vec<(ColumnChoice, String)>,
    /// Read each value of the tape as one round, so that `10,11` is two
    #[arg(long, requires = "tape", conflicts_with_all = ["word", "morphism", "automaton", "emitter", "by_character"])]
    by_value: bool,
    /// Read each character of the tape as one round, so that `10,11` is four
    #[arg(long, requires = "tape", conflicts_with_all = ["word", "morphism", "automaton", "emitter"])]
    by_character: bool,
    /// Read the tape's first line as data, whatever it looks like
    #[arg(long, requires = "tape", conflicts_with_all = ["word", "morphism", "automaton", "emitter"])]
    no_heading: bool,
}

/// Everything about a match but who emits.
#[derive(clap::Args, Default, PartialEq)]
pub(super) struct Terms {
    /// A built-in predictor, or a .ron, .jff or .dot machine. Repeat it for up to eight
    #[arg(long = "predictor", value_name = "P", value_hint = ValueHint::FilePath)]
    pub predictors: Vec<PathBuf>,
    /// Let a program guess, over its standard input and output, such as 'python3 bot.py'. Repeat it for more
    #[arg(long = "predictor-command", value_name = "CMD", value_hint = ValueHint::CommandString)]
    pub programs: Vec<CommandLine>,
    /// The symbols, in order; a blind guess is the first [default: the emitter's, sorted, or else ab]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    pub alphabet: Option<flags::TypedAlphabet>,
    /// How many rounds to play
    #[arg(long, value_name = "N", value_parser = flags::count)]
    pub length: Option<u64>,
    /// The seed for whoever tosses coins
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
}

impl Terms {
    /// How many predictors are named.
    pub fn lanes(&self) -> usize {
        self.predictors.len() + self.programs.len()
    }
}

/// A match that has been asked for, but not yet checked.
pub(super) struct Asked {
    pub title: Option<String>,
    pub setup: Setup,
    /// Each lane's misses, if this is a replay that no flag has changed.
    pub recorded: Option<Vec<u64>>,
    /// Every name that may have been read as a file.
    pub inputs: Vec<PathBuf>,
}

impl MatchArgs {
    pub fn has_flags(&self) -> bool {
        self.has_emitter() || self.terms != Terms::default()
    }

    fn has_emitter(&self) -> bool {
        self.emitter != EmitterArgs::default() || self.emitter_command.is_some()
    }

    pub fn read(&self) -> Result<Asked, Failure> {
        let Some(name) = &self.level else {
            return match (!self.has_emitter(), self.terms.lanes() == 0) {
                (true, _) => {
                    Err(Failure::input(format!("say who emits: give a level, --emitter-command, {EMITTER_FLAGS}")))
                }
                (_, true) => Err(Failure::input(NO_GUESSER)),
                _ => Ok(Asked { title: None, setup: self.without_level()?, recorded: None, inputs: self.inputs() }),
            };
        };
        let document = Document::find(name)?;
        check::warnings(&document, name).iter().for_each(|warning| warn(warning));
        let (level, recorded) = match document {
            Document::Level(level) => (level, None),
            Document::Replay(replay) => (replay.level, Some(replay.misses).filter(|_| !self.has_flags())),
            Document::Machine(_) => {
                let name = link::in_place_of(name).map_or(name.as_path(), |_| Path::new("the link"));
                return Err(FileError::new(name, "this is a machine, not a level: give it to --predictor").into());
            }
        };
        let inputs = [self.inputs(), level.sources.clone()].concat();
        Ok(Asked { title: Some(level.title().to_owned()), setup: self.laid_over(&level)?, recorded, inputs })
    }

    pub fn inputs(&self) -> Vec<PathBuf> {
        let tape = self
            .emitter
            .tape
            .iter()
            .map(|path| if output::is_dash(path) { Path::new(output::STANDARD_INPUT) } else { path });
        let named = self.level.iter().chain(&self.terms.predictors).chain(&self.emitter.automaton);
        let scripts = self.terms.programs.iter().chain(&self.emitter_command).flat_map(CommandLine::paths);
        named.map(PathBuf::as_path).chain(tape).chain(scripts).map(Path::to_owned).collect()
    }

    /// The match that the flags alone describe. If they name no emitter, a person emits.
    pub fn without_level(&self) -> Result<Setup, Failure> {
        self.laid_over(&Level::casual("", Setup::new(EmitterKind::Human, Vec::new())))
    }

    fn laid_over(&self, level: &Level) -> Result<Setup, Failure> {
        let (terms, mut setup) = (&self.terms, level.setup.clone());
        if terms.lanes() > limits::LANES {
            return Err(SetupError::Lanes.into());
        } else if terms.lanes() > 0 {
            setup.predictors = terms.predictors.iter().map(|name| predictor(name, level)).collect::<Result<_, _>>()?;
            setup.predictors.extend(terms.programs.iter().map(|line| Predictor::of_program(line.program())));
        } else if self.has_emitter() || terms.alphabet.is_some() || terms.seed.is_some() {
            for left_out in setup.predictors.extract_if(.., |predictor| predictor.is_external()) {
                warn(&format!("`{}` is left out: its guesses were for the replay's own match", left_out.name()));
            }
        }
        if let Some(typed) = &terms.alphabet {
            let alphabet = typed.for_words(self.emitter.word.as_slice())?;
            if let Person::Recorded(guesses) = &mut setup.person {
                let spelled = level.setup.alphabet().map_err(Failure::input)?.spell(guesses);
                *guesses = alphabet.read(&spelled).map_err(Failure::input)?;
            }
            setup.alphabet = Some(alphabet);
        }
        if let Some(emitter) = self.emitter(setup.alphabet.as_ref())? {
            if let (EmitterKind::Tape(tape), Some(_)) = (&emitter, &setup.alphabet) {
                setup.alphabet = Some(tape.alphabet.clone());
            }
            // A person's guesses were for the level's own tape, and a new tape is read whole.
            setup.length = setup.length.filter(|_| !matches!(emitter, EmitterKind::Tape(_)));
            (setup.emitter, setup.person) = (emitter, Person::Absent);
        }
        Ok(Setup { length: terms.length.or(setup.length), seed: terms.seed.unwrap_or(setup.seed), ..setup })
    }

    fn emitter(&self, alphabet: Option<&Alphabet>) -> Result<Option<EmitterKind>, Failure> {
        if let Some(line) = &self.emitter_command {
            return Ok(Some(EmitterKind::Program(line.program())));
        } else if let Some(rules) = &self.emitter.morphism {
            return flags::morphism(rules).map(Some);
        } else if let Some(path) = &self.emitter.automaton {
            return flags::automaton(path, alphabet).map(Some);
        }
        let tape = self.emitter.typed.as_ref().map(|_| Path::new("the terms")).or(self.emitter.tape.as_deref());
        Ok(Some(match (&self.emitter.word, &self.emitter.emitter, tape) {
            (Some(word), ..) => EmitterKind::Word(Word::read(word, alphabet)?),
            (_, Some(name), _) => EmitterKind::Bot(Bot::named(name).map_err(Failure::input)?),
            (.., Some(path)) => {
                let tape = self.tape(path, alphabet, None)?.whole;
                tape.warnings.iter().for_each(|warning| warn(warning));
                EmitterKind::Tape(tape)
            }
            (None, None, None) => return Ok(None),
        }))
    }

    /// The match on the whole tape, and the tape of each value of the column `group`.
    pub fn read_groups(&mut self, group: &str) -> Result<(Setup, Vec<(String, Tape)>), Failure> {
        let path = self.emitter.tape.take().ok_or_else(|| Failure::input("--group needs a table: give --tape"))?;
        let setup = if self.level.is_some() { self.read()?.setup } else { self.without_level()? };
        if setup.predictors.is_empty() {
            return Err(Failure::input(NO_GUESSER));
        }
        let Groups { whole, each } = self.tape(&path, setup.alphabet.as_ref(), Some(group))?;
        whole.warnings.iter().for_each(|warning| warn(warning));
        let (alphabet, length) = (setup.alphabet.as_ref().map(|_| whole.alphabet.clone()), self.terms.length);
        Ok((Setup { alphabet, length, emitter: EmitterKind::Tape(whole), person: Person::Absent, ..setup }, each))
    }

    fn tape(&self, path: &Path, alphabet: Option<&Alphabet>, group: Option<&str>) -> Result<Groups, FileError> {
        let TapeArgs { column, conditions, by_value, by_character, no_heading } = &self.reading;
        let options = tape::Options {
            alphabet: alphabet.cloned(),
            column: column.as_deref().map(Into::into),
            by: by_value.then_some(Unit::Value).or(by_character.then_some(Unit::Character)),
            has_no_heading: *no_heading,
            conditions: conditions.clone(),
            group: group.map(Into::into),
            needed: self.terms.length.filter(|_| group.is_none()),
            wording: Wording::Flags,
            is_in_place: false,
        };
        if let Some(typed) = &self.emitter.typed {
            return tape::read_groups(typed.as_bytes(), path, &options);
        } else if output::is_dash(path) {
            return tape::read_groups(std::io::stdin().lock(), Path::new("standard input"), &options);
        }
        tape::open_groups(path, &options).or_else(|error| {
            // `a-c` is a range, unless the tape makes sense only if `-` is a symbol.
            match self
                .terms
                .alphabet
                .as_ref()
                .and_then(flags::TypedAlphabet::literal)
                .filter(|literal| Some(literal) != alphabet)
            {
                Some(literal) => {
                    tape::open_groups(path, &tape::Options { alphabet: Some(literal), ..options }).map_err(|_| error)
                }
                None => Err(error),
            }
        })
    }
}

fn condition(typed: &str) -> Result<(ColumnChoice, String), &'static str> {
    let (column, value) = typed.split_once('=').ok_or("write a column and a value, as in subject=12")?;
    Ok((column.into(), crate::text::composed(value)))
}

/// A level's own machines come first, as they do inside it.
fn predictor(name: &Path, level: &Level) -> Result<Predictor, Failure> {
    name.to_str().and_then(|name| level.machine(name)).map_or_else(|| flags::predictor(name), Ok)
}
