//! Who writes the tape: a person, a scripted word or an adversary.

mod diagonal;
mod own;
mod pump;
mod random;
mod registry;
mod worst;

pub use own::{Emit, Past};
pub(crate) use own::{OwnEmitter, Reacting};
pub(crate) use registry::Bot;

use crate::judge::{Effort, Subject, Unknowable};
use crate::predictor::{Player, Predictor, Program};
use crate::word::{Alphabet, AlphabetError, Automatic, Famous, Formula, Legend, Morphism, Stream, Symbol, Word};
use std::sync::Arc;

/// A finite tape, such as a file's or one that a person played.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tape {
    pub(crate) alphabet: Alphabet,
    pub(crate) symbols: Arc<Vec<Symbol>>,
    pub(crate) legend: Legend,
    pub(crate) warnings: Vec<String>,
}

impl Tape {
    /// The alphabet that its symbols are from.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Its symbols, in order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// What each symbol stands for, such as `Heads`, in the alphabet's order. A value of one character is its own symbol.
    pub fn values(&self) -> Vec<String> {
        self.legend.values(&self.alphabet)
    }

    /// What was left out or guessed in reading it, a sentence each. Show them to whoever chose the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn over(&self, alphabet: &Alphabet) -> Result<Arc<Vec<Symbol>>, AlphabetError> {
        if alphabet.glyphs().starts_with(self.alphabet.glyphs()) {
            return Ok(self.symbols.clone());
        }
        self.symbols
            .iter()
            .map(|&symbol| alphabet.require(self.alphabet.glyph(symbol)))
            .collect::<Result<_, _>>()
            .map(Arc::new)
    }
}

/// Whoever writes the tape: a [`Word`], a [`Tape`], a built-in bot, a person, or [one of your own](Emitter::own).
/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Emitter(pub(crate) EmitterKind);

/// A name that no built-in emitter has. The message offers the nearest one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct EmitterError(String);

impl Emitter {
    /// The built-in bot of this name, such as `thue-morse` or `worst:periodic:8`.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self, EmitterError> {
        Bot::named(name).map(|bot| Self(EmitterKind::Bot(bot))).map_err(EmitterError)
    }

    /// An emitter of your own. Each match is played by a fresh clone of it.
    pub fn own(name: &str, emitter: impl Emit) -> Self {
        Self(EmitterKind::Own(OwnEmitter::new(name, emitter)))
    }

    /// Whoever is at the keyboard. Only the window can play such a match.
    pub fn person() -> Self {
        Self(EmitterKind::Human)
    }
}

impl From<Word> for Emitter {
    fn from(word: Word) -> Self {
        Self(EmitterKind::Word(word))
    }
}

impl From<Tape> for Emitter {
    fn from(tape: Tape) -> Self {
        Self(EmitterKind::Tape(tape))
    }
}

impl From<EmitterKind> for Emitter {
    fn from(kind: EmitterKind) -> Self {
        Self(kind)
    }
}

/// Its name, or its word.
impl std::fmt::Display for Emitter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&self.0.label())
    }
}

/// An emitter as it is asked for.
#[derive(Clone, Debug)]
pub(crate) enum EmitterKind {
    Human,
    Word(Word),
    Tape(Tape),
    Morphism(Morphism),
    Automaton(Automatic),
    Bot(Bot),
    Own(OwnEmitter),
    Program(Program),
}

/// What an emitter may know as it gets ready.
pub(crate) struct Briefing<'a> {
    pub alphabet: &'a Alphabet,
    pub seed: u64,
    /// The predictor that an adversary aims at, before its first guess.
    pub target: Option<(&'a Predictor, &'a Player)>,
    /// `None` when the emitter is only being checked: an adversary then stops short of its search.
    pub effort: Option<Effort<'a>>,
}

impl Briefing<'_> {
    fn need_two_symbols(&self) -> Result<(), String> {
        if self.alphabet.size() < 2 { Err("needs an alphabet of at least two symbols".to_owned()) } else { Ok(()) }
    }

    fn aim(&self) -> Result<(&Predictor, &Player), String> {
        self.need_two_symbols()?;
        match self.target {
            Some((predictor, _)) if predictor.is_external() => {
                Err(format!("needs a copy of the predictor that it aims at, and `{}` is a program", predictor.name()))
            }
            target => target.ok_or_else(|| "needs a predictor to aim at".to_owned()),
        }
    }
}

type Open = Arc<dyn Fn() -> Box<dyn Stream> + Send + Sync>;

/// An emitter that is ready to write, any number of times, the same symbols.
#[derive(Clone)]
pub(crate) enum Script {
    Human,
    Tape(Arc<Vec<Symbol>>),
    Word(Word),
    Famous(&'static Famous),
    /// A morphism or an automaton.
    Formula(Formula),
    /// Differs everywhere from the first predictor's guesses.
    Diagonal(Open),
    /// Symbols about which the judge knows nothing.
    Opaque(Open),
    /// Written a symbol at a time, in the light of the guesses so far.
    Reacting(OwnEmitter),
    /// The same, by a program that a race starts.
    Program(Program),
}

impl EmitterKind {
    /// A bot's name, or else a word.
    #[cfg(test)]
    pub fn named_or_written(text: &str) -> Result<Self, String> {
        match text.contains(['^', '[', '(']) {
            true => text.parse().map(Self::Word).map_err(|error| error.to_string()),
            false => Bot::named(text).map(Self::Bot),
        }
    }

    /// The symbols that it brings to a match with no stated alphabet.
    pub fn own_alphabet(&self) -> Option<Alphabet> {
        match self {
            Self::Word(word) => Some(word.alphabet().clone()),
            Self::Tape(tape) => Some(tape.alphabet.clone()),
            Self::Morphism(morphism) => Alphabet::sorted(morphism.glyphs()).ok(),
            Self::Automaton(automatic) => Alphabet::sorted(automatic.glyphs()).ok(),
            Self::Human | Self::Bot(_) | Self::Own(_) | Self::Program(_) => None,
        }
    }

    /// What its symbols stand for. Empty unless it is a tape, a morphism or an automaton with long values.
    pub fn legend(&self) -> Legend {
        match self {
            Self::Tape(tape) => tape.legend.clone(),
            Self::Morphism(morphism) => morphism.legend(),
            Self::Automaton(automatic) => automatic.legend(),
            _ => Legend::default(),
        }
    }

    /// What to call it in a heading.
    pub fn label(&self) -> String {
        match self {
            Self::Human => "you".to_owned(),
            Self::Word(word) => word.to_string(),
            Self::Tape(_) => "a tape".to_owned(),
            Self::Morphism(morphism) => morphism.lines().join(", "),
            Self::Automaton(automatic) => automatic.label(),
            Self::Bot(bot) => bot.to_string(),
            Self::Own(own) => own.name().to_owned(),
            Self::Program(program) => program.name().to_owned(),
        }
    }

    /// Whether it could get ready, short of any search.
    pub fn check(&self, alphabet: &Alphabet, target: Option<(&Predictor, &Player)>) -> Result<(), String> {
        self.prepare(&Briefing { alphabet, seed: 0, target, effort: None }).map(drop)
    }

    /// Gets ready. An adversary does its searching here, which may take a while.
    pub fn prepare(&self, briefing: &Briefing<'_>) -> Result<Script, String> {
        let alphabet = briefing.alphabet;
        let script = match self {
            Self::Human => Ok(Script::Human),
            Self::Word(word) => word.over(alphabet).map(Script::Word),
            Self::Tape(tape) => tape.over(alphabet).map(Script::Tape),
            Self::Morphism(morphism) => morphism.fixed_point(alphabet).map(Formula::Morphism).map(Script::Formula),
            Self::Automaton(automatic) => {
                automatic.over(alphabet).map(|it| Script::Formula(Formula::Automaton(Arc::new(it))))
            }
            Self::Own(own) => Ok(Script::Reacting(own.clone())),
            Self::Program(program) => Ok(Script::Program(program.clone())),
            Self::Bot(bot) => return bot.prepare(briefing),
        };
        script.map_err(|error| error.to_string())
    }
}

impl Script {
    /// Its symbols from the start, unless they wait on a person or on the guesses.
    pub fn stream(&self) -> Option<Box<dyn Stream>> {
        match self {
            Self::Human | Self::Reacting(_) | Self::Program(_) => None,
            Self::Tape(symbols) => Some(Box::new(Recorded(symbols.clone()))),
            Self::Word(word) => Some(word.stream()),
            Self::Famous(famous) => Some((famous.stream)()),
            Self::Formula(formula) => Some(formula.stream()),
            Self::Diagonal(open) | Self::Opaque(open) => Some(open()),
        }
    }

    /// The word that it writes, if the notation can say it.
    pub fn word(&self) -> Option<&Word> {
        match self {
            Self::Word(word) => Some(word),
            _ => None,
        }
    }

    /// What the judge may assume about it, for the predictor in `lane`.
    pub fn subject(&self, lane: usize) -> Subject<'_> {
        match self {
            Self::Human => Subject::Unknowable(Unknowable::PersonEmits),
            Self::Tape(_) => Subject::Unknowable(Unknowable::FiniteTape),
            Self::Word(word) => Subject::Word(word.pattern()),
            Self::Famous(famous) => Subject::Famous(famous),
            Self::Formula(formula) => Subject::Formula(formula),
            Self::Diagonal(_) if lane == 0 => Subject::Diagonal(diagonal::contrary),
            Self::Diagonal(_) | Self::Opaque(_) | Self::Reacting(_) | Self::Program(_) => {
                Subject::Unknowable(Unknowable::NoFormula)
            }
        }
    }
}

struct Recorded(Arc<Vec<Symbol>>);

impl Stream for Recorded {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        tape.extend_from_slice(self.0.get(tape.len()..length.min(self.0.len())).unwrap_or_default());
    }
}
