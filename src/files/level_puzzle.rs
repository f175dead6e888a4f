//! Levels that the engine makes, and the solving of any level.

use super::{Draft, EmitterFile, GoalFile, Level, LevelFile, Versus, machine_text};
use crate::automaton::Model;
use crate::judge::Effort;
use crate::predictor::Predictor;
use crate::puzzle::{self, Content, Made, Puzzle, Solution, SolveError};
use crate::race::{Budget, Call};
use crate::word::{Alphabet, Formula, Legend};

impl Puzzle {
    /// Makes it: an ordinary level, whose three stars are the proved best. `None` if it is cancelled first.
    pub fn level(self, effort: Effort<'_>) -> Option<Level> {
        Level::of_made(self.make(effort)?, None)
    }
}

impl Level {
    /// A challenge to fool these `predictors`. `None` if they never all miss at once.
    pub(crate) fn of_crowd(predictors: &[Predictor], effort: Effort<'_>) -> Option<Self> {
        Self::of_made(puzzle::own_crowd(predictors, effort)?, Some(Versus::default()))
    }

    /// A challenge to call the word that is written as `text`. `None` if that is no word of two symbols or more.
    pub(crate) fn of_secret(text: &str, effort: Effort<'_>) -> Option<Self> {
        Self::of_made(puzzle::hidden_word(&text.parse().ok()?, effort)?, Some(Versus::default()))
    }

    /// The level as this attempt has it, with how one or two players did, and out of any chapter.
    pub(crate) fn as_challenge(&self, versus: Versus) -> Self {
        let mut level = self.clone();
        if let Some((rule, word)) = Call::hidden(&self.setup).and_then(|word| Some((word.formula()?, word))) {
            level.file.emitter = EmitterFile::of(&rule, word.alphabet());
            level.file.alphabet = Some(word.alphabet().written());
        }
        (level.file.challenge, level.file.chapter, level.file.twists) = (Some(versus), None, Default::default());
        level
    }

    fn of_made(made: Made, challenge: Option<Versus>) -> Option<Self> {
        let mut file = LevelFile {
            title: made.title,
            briefing: Some(made.briefing),
            hints: made.hints,
            challenge,
            alphabet: Some(made.alphabet.written()),
            ..LevelFile::default()
        };
        let stars = made.stars.to_vec();
        file.goal = Some(match made.content {
            Content::Crowd { predictors, machines, rounds } => {
                (file.predictors, file.machines, file.length) = (predictors, machines, Some(rounds));
                GoalFile::Sweeps { stars }
            }
            Content::Rule { hidden, shown, tiles } => {
                (file.emitter, file.length) = (EmitterFile::of(&hidden, &made.alphabet), Some(stars[0]));
                GoalFile::Call { shown, stars, tiles: Some(tiles) }
            }
            Content::Build { words } => GoalFile::Build {
                model: Model::Dfa,
                words,
                class: None,
                budget: Budget::States,
                stars,
                proved_least: true,
                tools: Some(Vec::new()),
                heads: Vec::new(),
                draft: String::new(),
            },
        });
        Level::new(LevelFile { version: file.least_version(), ..file }, None).ok()
    }
}

impl EmitterFile {
    /// What writes the word of `rule`.
    pub fn of(rule: &Formula, alphabet: &Alphabet) -> Self {
        let text = rule.text(alphabet, &Legend::default());
        match rule {
            Formula::Pattern(_) => Self::Word(text),
            Formula::Morphism(start) => Self::Morphism(start.lines(alphabet)),
            Formula::Automaton(_) => Self::Automaton(text),
        }
    }
}

impl Level {
    /// The best that its goal allows. A search that outgrows the budget, or is cancelled, gives its best so far.
    ///
    /// # Errors
    /// If its goal is of a kind that cannot be solved, or nothing that meets it is found.
    pub fn solve(&self, effort: Effort<'_>) -> Result<Solution, SolveError> {
        let goal = self.goal.as_ref().ok_or(SolveError::NoPuzzle)?;
        puzzle::solve(goal, &self.setup, self.file.twists.dice, machine_text, effort)
    }

    /// The text of its file.
    pub(crate) fn text(&self) -> String {
        Draft::Level(self.file.clone()).text()
    }
}
