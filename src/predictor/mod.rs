//! Who guesses: the paper's algorithms, table machines and learners.

pub(crate) mod detective;
mod external;
mod learner;
mod mind_reader;
mod oracle;
mod own;
mod player;
mod registry;
mod scan;
mod shannon;
pub(crate) mod sixteen_heads;
mod stack;
mod suffix;
pub(crate) mod table;
pub(crate) mod ten_heads;
#[cfg(test)]
mod tests;
mod tortoise_hare;

pub(crate) use external::{Connection, NoAnswer, Program};
pub use own::Learn;
pub use player::{Player, Step};

use crate::automaton::{
    AsDfa, AsDpda, Blindfold, Dfa, Dpda, HeadRunner, Model, MultiHead, Runner, Sensing, StackAutomaton, StackRunner,
};
use crate::word::Alphabet;
use crate::{limits, text};
use external::External;
use std::fmt;
use std::sync::Arc;
use table::Table;

/// Why a predictor cannot play.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PredictorError(String);

/// What is known of the words that a predictor can master. The judge's proofs start from this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// None but ultimately periodic words.
    UltimatelyPeriodic,
    /// None but multilinear words (Theorem 4).
    Multilinear,
    /// It is Algorithm 3, and masters every multilinear word (Theorem 6).
    TenHeads,
    /// It is `sixteen-heads`, and masters them all too.
    SixteenHeads,
    Unknown,
}

/// A line of an algorithm, in our words: how far it is indented, and its text.
pub(crate) type ProgramLine = (u8, &'static str);

/// The form in which a predictor's workings can be shown.
#[derive(Clone)]
pub(crate) enum Outline {
    Program(&'static [ProgramLine]),
    Table(Arc<Table>),
    /// Nothing but what its runner reports from round to round.
    Evidence,
}

type Start = dyn Fn(&Alphabet, u64) -> Result<Box<dyn Runner>, String> + Send + Sync;

/// A way of guessing, ready to [start](Predictor::start) on any alphabet. Cheap to clone.
#[derive(Clone)]
pub struct Predictor {
    name: Arc<str>,
    about: Arc<str>,
    model: Option<Model>,
    reach: Reach,
    outline: Outline,
    /// Whether a learner's insight leaves its guess to be worked out.
    hides_guess: bool,
    tosses_coins: bool,
    external: Option<External>,
    start: Arc<Start>,
}

impl Predictor {
    /// The built-in predictor of this name, in any case.
    ///
    /// # Errors
    /// If there is none. The message offers the nearest name.
    pub fn named(name: &str) -> Result<Self, PredictorError> {
        Self::find(name, &[])
    }

    /// Every built-in predictor.
    pub fn built_in() -> &'static [Self] {
        registry::all()
    }

    /// The predictor of this name among `own`, or else among the built-in ones.
    pub(crate) fn find(name: &str, own: &[Self]) -> Result<Self, PredictorError> {
        let (wanted, known) = (text::folded(name), own.iter().chain(Self::built_in()));
        known.clone().find(|predictor| text::folded(predictor.name()) == wanted).cloned().ok_or_else(|| {
            let advice = text::suggest(name, known.map(Self::name));
            PredictorError(format!("there is no predictor `{}`. {advice}", text::shortened(name, 64)))
        })
    }

    fn new(
        name: &str,
        model: Option<Model>,
        start: impl Fn(&Alphabet, u64) -> Result<Box<dyn Runner>, String> + Send + Sync + 'static,
    ) -> Self {
        let reach = match model {
            Some(Model::Dfa | Model::Dpda) => Reach::UltimatelyPeriodic,
            Some(Model::Stack) => Reach::Multilinear,
            _ => Reach::Unknown,
        };
        Self {
            name: name.into(),
            about: "".into(),
            model,
            reach,
            outline: Outline::Evidence,
            hides_guess: false,
            tosses_coins: false,
            external: None,
            start: Arc::new(start),
        }
    }

    /// The same predictor, with a sentence on what it does for menus to show.
    #[must_use]
    pub fn with_about(self, about: &str) -> Self {
        Self { about: about.into(), ..self }
    }

    fn tossing_coins(self) -> Self {
        Self { tosses_coins: true, ..self }
    }

    fn with_stack(name: &str, model: Model, machine: impl StackAutomaton) -> Self {
        let machine = Arc::new(machine);
        Self::new(name, Some(model), move |_, _| Ok(Box::new(StackRunner::new(machine.clone(), model))))
    }

    fn with_heads(name: &str, model: Model, machine: impl Sensing) -> Self {
        let machine = Arc::new(machine);
        Self::new(name, Some(model), move |_, _| match machine.heads().len() {
            1..=limits::HEADS => Ok(Box::new(HeadRunner::new(machine.clone()))),
            _ => Err(format!("must have from 1 to {} heads", limits::HEADS)),
        })
    }

    /// A predictor of your own: a finite automaton.
    pub fn dfa(name: &str, machine: impl Dfa) -> Self {
        Self::with_stack(name, Model::Dfa, AsDfa(machine))
    }

    /// A predictor of your own: a pushdown automaton.
    pub fn dpda(name: &str, machine: impl Dpda) -> Self {
        Self::with_stack(name, Model::Dpda, AsDpda(machine))
    }

    /// A predictor of your own: a stack automaton.
    pub fn stack_automaton(name: &str, machine: impl StackAutomaton) -> Self {
        Self::with_stack(name, Model::Stack, machine)
    }

    /// A predictor of your own: a multi-head automaton.
    pub fn multi_head(name: &str, machine: impl MultiHead) -> Self {
        Self::with_heads(name, Model::MultiHead, Blindfold(machine))
    }

    /// A predictor of your own: a sensing multi-head automaton.
    pub fn sensing(name: &str, machine: impl Sensing) -> Self {
        Self::with_heads(name, Model::Sensing, machine)
    }

    /// What it is called.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it does, in a sentence. May be empty.
    pub fn about(&self) -> &str {
        &self.about
    }

    /// Its machine model, or `None` for a learner.
    pub fn model(&self) -> Option<Model> {
        self.model
    }

    /// Its model's name, or else "learner" or "program".
    pub(crate) fn kind(&self) -> String {
        let other = if self.is_external() { "program" } else { "learner" };
        self.model.map_or(other.to_owned(), |model| model.to_string())
    }

    /// Whether its guesses may depend on the seed. A learner from another program is given one, so it may.
    pub(crate) fn tosses_coins(&self) -> bool {
        self.tosses_coins
    }

    /// Whether its workings can be shown while its guess is sealed, without stating that guess.
    pub(crate) fn explains_without_guess(&self) -> bool {
        self.model.is_some() || self.hides_guess
    }

    pub(crate) fn outline(&self) -> &Outline {
        &self.outline
    }

    pub(crate) fn table(&self) -> Option<&Arc<Table>> {
        match &self.outline {
            Outline::Table(table) => Some(table),
            _ => None,
        }
    }

    pub(crate) fn is_built_in(&self) -> bool {
        Self::built_in().iter().any(|known| Arc::ptr_eq(&known.start, &self.start))
    }

    /// Sets it at the start of a tape. Only a predictor that tosses coins uses `seed`.
    ///
    /// # Errors
    /// If it cannot play over `alphabet`.
    pub fn start(&self, alphabet: &Alphabet, seed: u64) -> Result<Player, PredictorError> {
        let runner =
            (self.start)(alphabet, seed).map_err(|cause| PredictorError(format!("`{}` {cause}", self.name)))?;
        Ok(Player::new(runner, self.model, self.reach, alphabet.size()))
    }
}

impl fmt::Debug for Predictor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Predictor").field(&self.name).finish()
    }
}
