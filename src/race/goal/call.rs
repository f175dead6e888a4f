//! Calling the rule of a hidden word, from as few of its symbols as will do.

use super::{Outcome, Stars};
use crate::emitter::EmitterKind;
use crate::judge::{self, Likeness};
use crate::race::Setup;
use crate::text::counted;
use crate::word::{AnyWord, Formula, Symbol};
use serde::{Deserialize, Serialize};

/// What a rule may have, beside a block that repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Tile {
    FalseStart,
    Growing,
    Rewriting,
}

impl Tile {
    pub const ALL: [Self; 3] = [Self::FalseStart, Self::Growing, Self::Rewriting];
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    /// Symbols that are face up at first.
    pub shown: u64,
    pub stars: Stars,
    pub tiles: Vec<Tile>,
}

impl Call {
    pub const TASK: &str = "Call the rule that writes this word, from as few symbols as you can.";

    /// The word that `setup` hides, over its alphabet. `None` if tiles cannot write its kind of emitter.
    pub fn hidden(setup: &Setup) -> Option<AnyWord> {
        let alphabet = setup.alphabet().ok()?;
        match &setup.emitter {
            EmitterKind::Word(word) => word.over(&alphabet).ok().map(AnyWord::from),
            EmitterKind::Morphism(morphism) => AnyWord::morphic(morphism, &alphabet).ok(),
            _ => None,
        }
    }

    /// The rule that `word` calls. `None` if it is too long to judge while the player waits, or has no rule.
    pub fn admit(word: &AnyWord) -> Option<Formula> {
        word.formula().filter(|_| word.written_size() <= crate::limits::CALLED_TILES)
    }

    /// The result of a right call with `seen` symbols face up.
    pub fn outcome(&self, seen: u64) -> Outcome {
        let (stars, from) = (self.stars.for_at_most(seen), counted(seen, "symbol"));
        let summary = match stars {
            0 => format!("That is the rule, but it took {from}, and a star needs {} or fewer.", self.stars.0[0]),
            _ => format!("Proved: that is the rule. You called it from {from}."),
        };
        Outcome { stars, summary }
    }
}

/// One go at a hidden word.
#[derive(Clone, Debug)]
pub(crate) struct Calling {
    hidden: Formula,
    /// As far as it can be turned over.
    tape: Vec<Symbol>,
    seen: usize,
}

impl Calling {
    /// `None` as for [`Call::hidden`].
    pub fn new(goal: &Call, setup: &Setup) -> Option<Self> {
        let hidden = Call::hidden(setup)?.formula()?;
        let tape = hidden.take(setup.rounds() as usize);
        Some(Self { seen: tape.len().min(goal.shown as usize), hidden, tape })
    }

    /// The symbols that are face up.
    pub fn seen(&self) -> &[Symbol] {
        &self.tape[..self.seen]
    }

    pub fn can_turn(&self) -> bool {
        self.seen < self.tape.len()
    }

    /// Turns the tape over until `count` symbols are face up, or all of them.
    pub fn turn_to(&mut self, count: usize) {
        self.seen = count.clamp(self.seen, self.tape.len());
    }

    /// A wrong call turns the tape over as far as its first error.
    pub fn call(&mut self, rule: &Formula) -> Likeness {
        let likeness = judge::compare(rule, &self.hidden);
        if let Likeness::DifferAt(index) = likeness {
            self.turn_to(index + 1);
        }
        likeness
    }
}
