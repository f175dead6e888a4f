//! Machines of all five models, written as tables of rules.

mod bound;
mod compile;
mod coverage;
mod fast;
#[cfg(test)]
pub(crate) mod lively;
mod machine;
mod rule;
mod runner;
mod spec;
#[cfg(test)]
pub(crate) mod tests;
#[cfg(feature = "game")]
mod trace;

#[cfg(feature = "game")]
pub(crate) use rule::{Action, Question, Sensor, Value};
pub(crate) use rule::{Literal, Rule};
pub(crate) use spec::{Field, MachineSpec, RuleSpec};
#[cfg(feature = "game")]
pub(crate) use trace::{Moment, StackView, Stop, Trace};

use super::{Outline, Predictor};
use crate::automaton::Model;
use crate::word::Alphabet;
use std::sync::Arc;

/// What is wrong with a table, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub(crate) struct TableError {
    /// The index of the rule at fault, if it is one rule.
    pub rule: Option<usize>,
    /// The name of the field at fault, in that rule or else in the machine.
    pub field: &'static str,
    pub cause: String,
}

/// A machine whose rules are known to be well formed, with none missing and none doubled.
#[derive(Debug)]
pub(crate) struct Table {
    spec: MachineSpec,
    /// The start state is the first.
    states: Vec<String>,
    heads: Vec<String>,
    rules: Vec<Rule<Literal>>,
    /// For each state, the rules that may apply in it, in order.
    by_state: Vec<Vec<usize>>,
    /// As stated, or else the symbols that the rules name. `None` if it plays over any alphabet.
    alphabet: Option<Alphabet>,
    /// Conditions weighed while it was checked.
    checks: u64,
}

impl Table {
    pub fn new(spec: MachineSpec) -> Result<Self, TableError> {
        let table = Self::draft(spec)?;
        let for_doubles = coverage::check_none_doubled(&table)?;
        let for_gaps = bound::Bound::new(&table, &table.alphabet.clone().unwrap_or_default())?.checks;
        Ok(Self { checks: for_doubles + for_gaps, ..table })
    }

    /// What it cost to load, in conditions weighed. Reading a rule or a condition costs about four hundred.
    pub fn weight(&self) -> u64 {
        self.checks + 400 * self.rules.iter().map(|rule| 1 + rule.conditions.len() as u64).sum::<u64>()
    }

    /// A table that may still have rules missing or doubled: enough to draw it.
    pub fn draft(spec: MachineSpec) -> Result<Self, TableError> {
        compile::compile(spec)
    }

    /// Checks that it has a rule for everything, and guesses nothing else, over `alphabet`.
    pub fn check_over(&self, alphabet: &Alphabet) -> Result<(), TableError> {
        bound::Bound::new(self, alphabet).map(drop)
    }

    pub fn spec(&self) -> &MachineSpec {
        &self.spec
    }

    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// How many heads it has on the tape.
    pub fn head_count(&self) -> usize {
        self.heads.len()
    }

    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref()
    }

    /// The character for each symbol that its stack may hold, in a match over `alphabet`.
    pub fn stack_glyphs(&self, alphabet: &Alphabet) -> Vec<char> {
        bound::glyphs(self, alphabet)
    }

    pub fn into_predictor(self) -> Predictor {
        let table = Arc::new(self);
        let (spec, own) = (&table.spec, table.clone());
        let start = move |alphabet: &Alphabet, _| match bound::Bound::new(&own, alphabet) {
            Ok(bound) => Ok(runner::start(machine::Machine::new(own.clone(), bound))),
            Err(error) => Err(format!("cannot play over `{alphabet}`: {error}")),
        };
        let mut predictor = Predictor::new(spec.name.trim(), Some(spec.model), start).with_about(spec.about.trim());
        if spec.model >= Model::MultiHead && table.head_count() == 1 {
            predictor.reach = super::Reach::UltimatelyPeriodic;
        }
        Predictor { outline: Outline::Table(table), ..predictor }
    }
}

/// A machine from `assets/machines`.
///
/// # Panics
/// If that file is faulty, which any test of the registry would show.
pub(super) fn shipped(source: &str) -> Predictor {
    let options = ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    let spec = options.from_str(source).expect("a shipped machine parses");
    Table::new(spec).expect("a shipped machine is whole").into_predictor()
}
