//! Who and what is on offer: all that is built in, and whatever a program adds.

use super::{Document, FileError, Level};
use crate::emitter::{Bot, Emitter, EmitterKind};
use crate::predictor::Predictor;
use crate::text;
use std::path::Path;

/// The built-in predictors, emitters and levels, and your own beside them. A level that is loaded through a roster may
/// name any of them, and the window offers them all. One of yours comes before a built-in one of the same name.
///
/// ```
/// use secondguess::{Effort, Guess, Learn, Predictor, Roster, Symbol};
///
/// #[derive(Clone)]
/// struct Stubborn;
///
/// impl Learn for Stubborn {
///     fn guess(&mut self, _seen: &[Symbol]) -> Guess {
///         Guess::Symbol(Symbol::SECOND)
///     }
/// }
///
/// let roster = Roster::default().with_predictor(Predictor::learner("mule", Stubborn));
/// let text = r#"Level(version: 1, title: "Mule", emitter: Word("(aab)^w"), predictors: ["mule"], length: 9)"#;
/// let report = roster.parse_level(text)?.setup().clone().run(Effort::default())?;
/// assert_eq!(report.standings()[0].score().misses(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Roster {
    predictors: Vec<Predictor>,
    emitters: Vec<EmitterKind>,
    levels: Vec<Level>,
}

impl Roster {
    /// Adds a predictor. A level names it in `predictors`.
    #[must_use]
    pub fn with_predictor(mut self, predictor: Predictor) -> Self {
        self.predictors.push(predictor);
        self
    }

    /// Adds an emitter. A level names it as `Bot("name")`.
    #[must_use]
    pub fn with_emitter(mut self, emitter: Emitter) -> Self {
        self.emitters.push(emitter.0);
        self
    }

    /// Adds a level, which the window lists on its menu.
    #[must_use]
    pub fn with_level(mut self, level: Level) -> Self {
        self.levels.push(level);
        self
    }

    /// As [`Level::load`].
    ///
    /// # Errors
    /// If it cannot be read, is not a level, or has a fault.
    pub fn load_level(&self, path: impl AsRef<Path>) -> Result<Level, FileError> {
        Document::find_with(path.as_ref(), self)?.into_level(path.as_ref())
    }

    /// Reads a level from its RON text. It has no folder, so it cannot name other files.
    ///
    /// # Errors
    /// If it is not a level, or has a fault.
    pub fn parse_level(&self, text: &str) -> Result<Level, FileError> {
        Document::parse(text, Path::new(""), self)?.into_level(Path::new(""))
    }

    pub(crate) fn own_predictors(&self) -> &[Predictor] {
        &self.predictors
    }

    pub(crate) fn own_emitters(&self) -> &[EmitterKind] {
        &self.emitters
    }

    pub(crate) fn own_levels(&self) -> &[Level] {
        &self.levels
    }

    pub(crate) fn emitter(&self, name: &str) -> Result<EmitterKind, String> {
        let own = self.emitters.iter().find(|own| text::folded(&own.label()) == text::folded(name));
        own.cloned().map_or_else(|| Bot::named(name).map(EmitterKind::Bot), Ok)
    }
}
