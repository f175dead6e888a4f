//! Proving that two formulas write the same word. `false` means only that no proof was found.

use super::linear::as_blocks;
use super::periodicity::as_cycle;
use crate::word::{Coded, DigitAutomaton, FixedPoint, Formula, Growth, Numeration, Pattern, Shape, Symbol};
use num_integer::Integer;
use std::collections::HashSet;

/// The most times that a morphism is applied to keep step with another, as base 2 does with base 16.
const MOST_POWER: usize = 4;
/// The most letters, or pairs of states, that one try may go through.
const WORK: usize = 1 << 21;

/// The first `compared` symbols are compared directly. Growing words need a few blocks among them.
pub(in crate::judge) fn are_equal(one: &Formula, other: &Formula, compared: usize) -> bool {
    if !one.fits(&other.take(compared)) {
        return false;
    }
    let by_structure = match (one, other) {
        (Formula::Automaton(one), Formula::Automaton(other))
            if one.numeration == other.numeration && matches!(one.numeration, Numeration::Lsd(_)) =>
        {
            end_alike(one, other)
        }
        _ => one.coded().zip(other.coded()).is_some_and(|(one, other)| grow_alike(&one, &other)),
    };
    let segments =
        |formula| if let Shape::Growing(growth) = Shape::of(&blocks_of(formula)?) { Some(growth) } else { None };
    by_structure
        || segments(one)
            .is_some_and(|one| segments(other).is_some_and(|it| have_the_same_segments(&one, &it, compared)))
        || repeat_alike(one, other) == Some(true)
}

/// Its blocks, as they are written or as its morphism is proved to write them. An automaton's never grow.
pub(in crate::judge) fn blocks_of(formula: &Formula) -> Option<Pattern> {
    match formula {
        Formula::Pattern(pattern) => Some(Pattern::clone(pattern)),
        Formula::Morphism(_) => as_blocks(&formula.coded()?),
        Formula::Automaton(_) => None,
    }
}

/// Past both prefixes, two repetitions that agree for the sum of their periods agree for ever (Fine and Wilf).
fn repeat_alike(one: &Formula, other: &Formula) -> Option<bool> {
    let (one, other) = (as_cycle(one)?, as_cycle(other)?);
    let enough = one.written_size() + other.written_size();
    Some(one.take(enough) == other.take(enough))
}

/// For words that agree on their first `agreed` symbols. A lap is a whole number of blocks of both. From lap to lap
/// each segment keeps its pattern and gains a fixed length, so two laps that are alike settle all the rest.
fn have_the_same_segments(one: &Growth, other: &Growth, agreed: usize) -> bool {
    let both_start =
        |position| Some((position, one.segment_starting_at(position)?, other.segment_starting_at(position)?));
    let Some((position, own, others)) = (agreed / 4..agreed / 2).find_map(both_start) else { return false };
    let mut end = position as u128;
    (0..2 * one.block_size().lcm(&other.block_size())).all(|step| {
        let (one, other) = (one.segment(own + step), other.segment(others + step));
        end += one.length;
        let shows_its_pattern = one.lead + one.period <= one.length && end <= agreed as u128;
        shows_its_pattern && (one.lead, one.period, one.length) == (other.lead, other.period, other.length)
    })
}

/// For automata that read the least significant digit first: whether they agree after every digit but 0, and at the start.
fn end_alike(one: &DigitAutomaton, other: &DigitAutomaton) -> bool {
    let agree = |(own, others): (usize, usize)| one.states[own].output == other.states[others].output;
    let (mut pending, mut seen) = (vec![(0, 0)], HashSet::new());
    while let Some((own, others)) = pending.pop() {
        for digit in 0..one.numeration.digits() {
            let next = (one.next(own, digit), other.next(others, digit));
            if digit > 0 && !agree(next) || seen.len() > WORK / one.numeration.digits() {
                return false;
            }
            pending.extend(seen.insert(next).then_some(next));
        }
    }
    agree((0, 0))
}

/// Whether some powers of the two morphisms keep step: letters at the same index always have the same symbol, and
/// images of the same length, whose letters are then at the same indices too.
pub(super) fn grow_alike(one: &Coded, other: &Coded) -> bool {
    let keep_step = |own_power, others_power| {
        let (mut pending, mut seen, mut work) = (vec![(0, 0)], HashSet::from([(0, 0)]), WORK);
        while let Some((own, others)) = pending.pop() {
            let own_image = image(one, own, own_power, &mut work)?;
            let others_image = image(other, others, others_power, &mut work)?;
            if one.outputs[own] != other.outputs[others] || own_image.len() != others_image.len() {
                return None;
            }
            pending.extend(own_image.into_iter().zip(others_image).filter(|&pair| seen.insert(pair)));
        }
        Some(())
    };
    (1..=MOST_POWER).any(|own| (1..=MOST_POWER).any(|others| keep_step(own, others).is_some()))
}

fn image(coded: &Coded, letter: usize, power: usize, work: &mut usize) -> Option<Vec<usize>> {
    (0..power).try_fold(vec![letter], |letters, _| {
        *work = letters.iter().try_fold(*work, |left, &letter| left.checked_sub(coded.images[letter].len()))?;
        Some(letters.iter().flat_map(|&letter| &coded.images[letter]).copied().collect())
    })
}

/// For two morphisms that cut one word into different pieces, as `a -> abc, b -> aa, c -> a` does beside
/// `a -> abc, b -> a, c -> aa`. It looks for *blocks*, here `a` and `bc`, on which some powers of the two agree, such
/// that the first morphism takes each block to a string of blocks. Its word is then a string of blocks, so both powers
/// take that word to the same thing, which is itself. And a morphism has only one such word for each first symbol.
pub(super) fn cut_alike(one: &Formula, other: &Formula) -> bool {
    let (Formula::Morphism(own), Formula::Morphism(others)) = (one, other) else { return false };
    let apply = |rule: &FixedPoint, power: usize, symbols: &[Symbol], work: &mut usize| {
        (0..power).try_fold(symbols.to_vec(), |symbols, _| {
            *work = symbols.iter().try_fold(*work, |left, &symbol| left.checked_sub(rule.image(symbol).len() + 1))?;
            Some(symbols.iter().flat_map(|&symbol| rule.image(symbol)).copied().collect::<Vec<_>>())
        })
    };
    let has_blocks = |own_power, others_power| {
        let mut work = WORK / 16;
        let first_block = |symbols: &[Symbol], work: &mut usize| {
            let (mut own_image, mut others_image) = (Vec::new(), Vec::new());
            for (index, &symbol) in symbols.iter().enumerate() {
                own_image.extend(apply(own, own_power, &[symbol], work)?);
                others_image.extend(apply(others, others_power, &[symbol], work)?);
                if own_image.len() == others_image.len() {
                    return (own_image == others_image).then(|| symbols[..=index].to_vec());
                }
            }
            None
        };
        let mut pending = vec![first_block(&one.take(64), &mut work)?];
        let mut seen: HashSet<_> = pending.iter().cloned().collect();
        while let Some(block) = pending.pop() {
            let image = apply(own, 1, &block, &mut work)?;
            let mut rest = &image[..];
            while !rest.is_empty() {
                let block = first_block(rest, &mut work)?;
                rest = &rest[block.len()..];
                pending.extend(seen.insert(block.clone()).then_some(block));
            }
        }
        Some(())
    };
    own.seed() == others.seed()
        && (1..=MOST_POWER).any(|own| (1..=MOST_POWER).any(|others| has_blocks(own, others).is_some()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::AnyWord;

    #[test]
    fn morphisms_that_cut_alike_write_the_same_word() {
        let images = ["a", "b", "c", "aa", "bc", "ab", "ca", "abc", "bca", ""];
        let rule = |[a, b, c]: [&str; 3]| format!("a -> a{a}, b -> {b}, c -> {c}").parse::<AnyWord>().ok()?.formula();
        let rules: Vec<Formula> =
            (0..1000).filter_map(|number| rule([1, 10, 100].map(|place| images[number / place % 10]))).collect();
        let (starts, mut newly_proved): (Vec<_>, _) = (rules.iter().map(|rule| rule.take(3000)).collect(), 0);
        for (one, other) in (0..rules.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            if starts[one][..10] == starts[other][..10] && cut_alike(&rules[one], &rules[other]) {
                assert_eq!(starts[one], starts[other]);
                newly_proved += usize::from(!are_equal(&rules[one], &rules[other], 64));
            }
        }
        assert!(newly_proved > 0);
    }
}
