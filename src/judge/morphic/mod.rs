//! The proofs for morphisms and automata, and for `detective`. `docs/morphic-words.md` gives the arguments.

mod equality;
mod periodicity;
#[cfg(test)]
mod tests;

pub(crate) use periodicity::as_cycle;

use super::lookahead::{Lookahead, Stopped};
use super::verdict::Why;
use super::{Effort, Judgement, Subject, Unknowable, Verdict, on_famous, rule, tables};
use crate::automaton::{Model, WordAutomaton};
use crate::predictor::Player;
use crate::predictor::detective::{Detective, search};
use crate::word::{Coded, DigitAutomaton, FAMOUS, Formula, Symbol};
use std::sync::Arc;

/// How far `detective` is followed, unless the word takes long to write down.
const ENOUGH_ROUNDS: usize = 1 << 16;
/// Symbols that are read before trying to prove that a word has an automaton, or is a famous one.
const SAMPLE: usize = 1 << 14;

/// Whether two rules write the same word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    Same,
    /// First at this index, from 0.
    DifferAt(usize),
    /// They agree as far as they were compared, and no proof was found that they always do.
    Unknown,
}

/// Compares two rules over one alphabet.
pub(crate) fn compare(one: &Formula, other: &Formula) -> Likeness {
    let difference = |length| one.take(length).into_iter().zip(other.take(length)).position(|(own, its)| own != its);
    match difference(256).or_else(|| difference(ENOUGH_ROUNDS)) {
        Some(index) => Likeness::DifferAt(index),
        None if equality::are_equal(one, other, ENOUGH_ROUNDS) || equality::cut_alike(one, other) => Likeness::Same,
        None => Likeness::Unknown,
    }
}

/// The verdict on one of the paper's machines.
pub(super) fn on_formula(player: &Player, formula: &Formula, effort: Effort<'_>) -> Judgement {
    if let Some(pattern) = as_cycle(formula) {
        return rule(player, Subject::Word(&pattern), effort);
    }
    let stream = &mut *formula.stream();
    if let Some(famous) = as_famous(formula) {
        let symbols = famous.outputs.iter().fold(0, |count, symbol| count.max(symbol.index() + 1));
        return on_famous(player, stream, WordAutomaton::of_coded(&famous).as_ref(), symbols, effort);
    }
    let has_paces = player.runner.chart().is_some() && player.model.is_some_and(Model::has_heads);
    match has_paces.then(|| WordAutomaton::of_coded(&formula.coded()?)).flatten() {
        Some(automaton) => tables::on_automatic(player, stream, &automaton, effort),
        None => Judgement::undecided(Unknowable::NoRoute),
    }
}

/// The famous word that it is proved to be, in its own two symbols.
fn as_famous(formula: &Formula) -> Option<Coded> {
    let (own, start) = (formula.coded()?, formula.take(SAMPLE));
    let other = *start.iter().find(|&&symbol| symbol != start[0])?;
    FAMOUS.iter().filter_map(|famous| famous.formula()?.coded()).find_map(|Coded { images, outputs }| {
        let rename = |&symbol: &Symbol| if symbol == outputs[0] { start[0] } else { other };
        let famous = Coded { images, outputs: outputs.iter().map(rename).collect() };
        equality::grow_alike(&own, &famous).then_some(famous)
    })
}

/// The verdict on `detective`. It keeps a rule until it misses, so one that writes the word is kept for ever.
pub(super) fn on_detective(player: &Player, word: &Formula, effort: Effort<'_>) -> Judgement {
    let enough = match word {
        Formula::Pattern(pattern) => ENOUGH_ROUNDS.max(8 * pattern.written_size()),
        _ => ENOUGH_ROUNDS,
    };
    Lookahead::new(player, &mut *word.stream(), effort).judge(|run| {
        let mut pause = 64;
        loop {
            run.advance(run.budget().min(pause))?;
            let round = run.player.guessed();
            let theory = Detective::of(&run.player).and_then(Detective::formula);
            if theory.is_some_and(|theory| equality::are_equal(theory, word, round.saturating_mul(4))) {
                return Ok(Judgement::mastered(run.score, Why::Deduced { round: round as u64 }));
            } else if round >= enough {
                return Ok(Judgement::new(Verdict::Undecided, Why::NoProofFits { reached: round as u64 }));
            } else if round >= run.budget() {
                return Err(Stopped);
            }
            pause *= 2;
        }
    })
}

/// An automaton that is proved to write the same word, if one is found.
pub(crate) fn automaton_for(formula: &Formula) -> Option<Arc<DigitAutomaton>> {
    if let Formula::Automaton(automaton) = formula {
        return Some(automaton.clone());
    }
    let automaton = Arc::new(search::simplest_automaton(&formula.take(SAMPLE))?);
    equality::are_equal(formula, &Formula::Automaton(automaton.clone()), SAMPLE).then_some(automaton)
}
