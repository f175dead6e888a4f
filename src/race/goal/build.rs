//! Goals that are met by making a machine.

use super::{Outcome, Stars};
use crate::automaton::Model;
use crate::predictor::table::RuleSpec;
use crate::predictor::{Predictor, PredictorError};
use crate::text::counted;
use crate::word::{Alphabet, AnyWord, Census, Class, SearchError};
use serde::{Deserialize, Serialize};

/// What a built machine's size is counted in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Budget {
    #[default]
    States,
    Heads,
    Rules,
}

impl Budget {
    pub fn noun(self) -> &'static str {
        match self {
            Self::States => "state",
            Self::Heads => "head",
            Self::Rules => "rule",
        }
    }
}

/// A kind of tile that a level may keep back until it has been introduced. Reading a symbol, guessing one, changing
/// state, moving a head and guessing what a head sees are always on offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Tool {
    /// Guess, or push, the symbol just read.
    GuessRead,
    /// Push and pop, ask what the note is, and guess it.
    PushPop,
    /// Take a step without guessing.
    Wait,
    /// Go up and down the stack, and ask whether this is its top.
    Walk,
    /// Ask whether two things that the machine sees are the same symbol.
    Compare,
    /// Ask whether two heads stand on the same cell.
    Sense,
    /// One rule for every state, written `*`. Where it is kept back, such a rule counts once for each state.
    EveryState,
}

impl Tool {
    pub const ALL: [Self; 7] =
        [Self::GuessRead, Self::PushPop, Self::Wait, Self::Walk, Self::Compare, Self::Sense, Self::EveryState];
}

/// Why a goal cannot be put to a machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unfit {
    #[error("`{name}` is a {kind}, and here it must be a {wanted}")]
    Model { name: String, kind: String, wanted: Model },
    #[error("`{name}` is not a table, so its {}s cannot be counted", .budget.noun())]
    NotATable { name: String, budget: Budget },
    #[error("`{name}` has {has} heads, and here it may have {most}")]
    Heads { name: String, has: usize, most: usize },
    #[error(transparent)]
    Alphabet(#[from] PredictorError),
    #[error(transparent)]
    Class(#[from] SearchError),
}

#[derive(Clone, Debug)]
pub(crate) struct Build {
    /// The machine must be of this model, or of one that it includes.
    pub model: Model,
    pub alphabet: Alphabet,
    /// All over the alphabet. There is at least one, unless there is a class.
    pub words: Vec<AnyWord>,
    /// Every word of this class, up to this size, must be mastered too.
    pub class: Option<(Class, usize)>,
    pub budget: Budget,
    pub stars: Stars,
    /// Whether no smaller machine can do it than three stars ask for.
    pub proved_least: bool,
    /// The table that the player starts from. With none the canvas is empty.
    pub draft: Option<Predictor>,
    /// What the editor offers, as far as the model has it.
    pub tools: Vec<Tool>,
    /// The heads that a new machine starts with, if the level names them. Unless heads are the budget, it may have no more.
    pub heads: Vec<String>,
}

impl Build {
    /// The most words in a goal's class, so that the adversary answers while the player waits.
    pub const MOST_CLASS_WORDS: u64 = 100_000;

    /// The largest size of `class` that a goal may name, over so many symbols.
    pub fn largest_size(class: Class, symbols: usize) -> usize {
        let fits = |&size: &usize| {
            Census::new(class, size, symbols).is_ok_and(|census| census.count() <= Self::MOST_CLASS_WORDS)
        };
        (1..).take_while(fits).count()
    }

    pub fn task(&self) -> String {
        let most = counted(self.stars.0[0], self.budget.noun());
        format!("Make a machine that masters {}. Use at most {most}.", self.quarry("this"))
    }

    /// What must be mastered. A single word is `this` word, or `the` word.
    fn quarry(&self, article: &str) -> String {
        let listed = match self.words.len() {
            1 => format!("{article} word"),
            2 => "both words".to_owned(),
            count => format!("all {count} words"),
        };
        let Some((class, size)) = self.class else { return listed };
        let every = match class {
            Class::Periodic => format!("every repeating word up to size {size}"),
            Class::UltimatelyPeriodic => format!("every repeating word up to size {size}, false starts and all"),
            Class::Multilinear => format!("every repeating or growing word up to size {size}"),
        };
        let is_in_class =
            |word: &AnyWord| word.pattern().and_then(|pattern| class.size_of(pattern)).is_some_and(|own| own <= size);
        if self.words.iter().all(is_in_class) { every } else { format!("{every}, and {listed} listed") }
    }

    /// What three stars mean here.
    pub fn record(&self) -> String {
        let size = counted(self.stars.0[2], self.budget.noun());
        match self.proved_least {
            true => format!("{size} is proved to be the fewest."),
            false => format!("Three stars ask for {size}, which is not proved to be the fewest."),
        }
    }

    pub fn offers(&self, tool: Tool) -> bool {
        self.tools.contains(&tool)
    }

    /// The size of `predictor`, if the level allows its kind.
    pub fn admit(&self, predictor: &Predictor) -> Result<u64, Unfit> {
        let name = || predictor.name().to_owned();
        if !predictor.model().is_some_and(|model| self.model.includes(model)) {
            return Err(Unfit::Model { name: name(), kind: predictor.kind(), wanted: self.model });
        }
        let size = match (self.budget, predictor.table()) {
            (Budget::Heads, _) => predictor.start(&self.alphabet, 0)?.runner.inside(&[], &self.alphabet).heads.len(),
            (budget, None) => return Err(Unfit::NotATable { name: name(), budget }),
            (_, Some(table)) if (1..table.head_count()).contains(&self.heads.len()) => {
                return Err(Unfit::Heads { name: name(), has: table.head_count(), most: self.heads.len() });
            }
            (Budget::States, Some(table)) => table.states().len(),
            (Budget::Rules, Some(table)) if self.offers(Tool::EveryState) => table.spec().rules.len(),
            (Budget::Rules, Some(table)) => {
                let copies =
                    |rule: &RuleSpec| if matches!(rule.state.trim(), "" | "*") { table.states().len() } else { 1 };
                table.spec().rules.iter().map(copies).sum()
            }
        };
        Ok(size as u64)
    }

    /// The result for a machine of `size` that is proved to master everything.
    pub fn won_with(&self, size: u64) -> Outcome {
        let (stars, quarry) = (self.stars.for_at_most(size), self.quarry("the"));
        let own = counted(size, self.budget.noun());
        let summary = match stars {
            0 => format!("Your machine masters {quarry}, but it has {own}. Now do it with {}.", self.stars.0[0]),
            _ if size < self.stars.0[2] && !self.proved_least => {
                format!("Proved: your machine masters {quarry}, with {own}. That is fewer than three stars ask for!")
            }
            _ => format!("Proved: your machine masters {quarry}, with {own}."),
        };
        Outcome { stars, summary }
    }
}
