//! How often the search is right, on formulas drawn at random. `docs/morphic-words.md` quotes what the survey prints.

mod ceiling;

use super::{MOST_EXCEPTIONS, convincing};
use crate::predictor::detective::Explanation;
use crate::word::{DigitAutomaton, DigitState, FixedPoint, Formula, Numeration, Pattern, Symbol, Term};
use ceiling::ceiling;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ops::RangeInclusive;
use std::sync::Arc;

const SHOWN: usize = 1024;
const FORETOLD: usize = 2000;

#[derive(Clone, Copy, Debug)]
pub enum Family {
    Multilinear,
    Morphism,
    /// With up to so many states.
    Automaton(Numeration, usize),
}

/// What came of some draws. For the rest no rule was claimed.
#[derive(Debug, Default)]
struct Outcomes {
    right: usize,
    /// Wrong, with a warning of a rival.
    doubted: usize,
    /// Wrong, with no warning.
    misleading: usize,
}

fn string(rng: &mut ChaCha8Rng, symbols: usize, length: RangeInclusive<usize>) -> Vec<Symbol> {
    (0..rng.random_range(length)).map(|_| Symbol::nth(rng.random_range(0..symbols))).collect()
}

impl Family {
    /// The same formulas on every run.
    pub fn draws(self) -> impl Iterator<Item = Formula> {
        let mut rng = ChaCha8Rng::seed_from_u64(2016);
        std::iter::repeat_with(move || self.draw(&mut rng))
    }

    fn draw(self, rng: &mut ChaCha8Rng) -> Formula {
        let symbols = rng.random_range(2..=4);
        match self {
            Self::Multilinear => {
                let mut block = Vec::new();
                for _ in 0..rng.random_range(1..=3) {
                    let root = string(rng, symbols, 1..=3);
                    let fixed = [root.repeat(rng.random_range(0..=2)), string(rng, symbols, 0..=3)].concat();
                    block.push(Term { symbols: root.repeat(rng.random_range(1..=2)), grows: true });
                    block.extend((!fixed.is_empty()).then_some(Term { symbols: fixed, grows: false }));
                }
                Formula::Pattern(Arc::new(Pattern { prefix: string(rng, symbols, 0..=5), block }))
            }
            Self::Morphism => {
                let mut images = vec![[vec![Symbol::FIRST], string(rng, symbols, 1..=4)].concat()];
                images.extend((1..symbols).map(|_| string(rng, symbols, 1..=5)));
                Formula::Morphism(FixedPoint::new(images.into(), Symbol::FIRST))
            }
            Self::Automaton(numeration, most) => {
                let count = rng.random_range(2..=most);
                let outputs = string(rng, symbols, count..=count);
                let state = |output| DigitState {
                    output,
                    next: (0..numeration.digits()).map(|_| Some(rng.random_range(0..count))).collect(),
                };
                let mut states: Vec<_> = outputs.into_iter().map(state).collect();
                // As Walnut requires, leading zeros change nothing.
                if let Numeration::Lsd(_) = numeration {
                    for state in 0..count {
                        let alike: Vec<_> =
                            (0..count).filter(|&it| states[it].output == states[state].output).collect();
                        states[state].next[0] = Some(alike[rng.random_range(0..alike.len())]);
                    }
                } else {
                    states[0].next[0] = Some(0);
                }
                Formula::Automaton(Arc::new(DigitAutomaton { numeration, states }))
            }
        }
    }

    fn outcomes(self, draws: usize) -> Outcomes {
        let mut outcomes = Outcomes::default();
        for tape in self.draws().take(draws).map(|formula| formula.take(SHOWN + FORETOLD)) {
            let Some(formula) = claim(&tape[..SHOWN]) else { continue };
            let claimed = Explanation { formula, exceptions: Vec::new(), found_after: SHOWN };
            match claimed.rival_parts_at(SHOWN, FORETOLD) {
                _ if claimed.formula.fits(&tape) => outcomes.right += 1,
                Some(_) => outcomes.doubted += 1,
                None => outcomes.misleading += 1,
            }
        }
        outcomes
    }

    /// How many draws are foretold with so many of the shown symbols changed, each to the symbol before or after.
    /// Words that are nearly all one symbol are not drawn: with typos they are a loaded coin's, and must get no claim.
    fn seen_through(self, draws: usize, typos: usize) -> usize {
        let mut rng = ChaCha8Rng::seed_from_u64(41);
        let mut is_right = |tape: &Vec<Symbol>| {
            let mut shown = tape[..SHOWN].to_vec();
            for index in rand::seq::index::sample(&mut rng, SHOWN, typos) {
                shown[index] = Symbol::nth(shown[index].index().abs_diff(1));
            }
            claim(&shown).is_some_and(|formula| formula.fits(tape))
        };
        let is_varied = |tape: &Vec<Symbol>| {
            (0..4).all(|index| tape[..SHOWN].iter().filter(|symbol| symbol.index() == index).count() < SHOWN * 9 / 10)
        };
        let tapes = self.draws().map(|formula| formula.take(SHOWN + FORETOLD)).filter(is_varied);
        tapes.take(draws).filter(|tape| is_right(tape)).count()
    }
}

fn claim(tape: &[Symbol]) -> Option<Formula> {
    let formula = convincing(tape)?.formula;
    assert!(formula.differences(tape, MOST_EXCEPTIONS).is_some());
    Some(formula)
}

/// How many of so many tapes get a claim, where one toss in `odds` is the second symbol.
fn claims_on_coins(tapes: usize, length: usize, odds: usize) -> usize {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let mut tosses = || (0..length).map(|_| Symbol::nth((rng.random_range(0..odds) == 0).into())).collect::<Vec<_>>();
    (0..tapes).filter(|_| claim(&tosses()).is_some()).count()
}

#[test]
fn nineteen_in_twenty_are_foretold() {
    for family in [Family::Multilinear, Family::Morphism, Family::Automaton(Numeration::Msd(2), 17)] {
        let Outcomes { right, .. } = family.outcomes(200);
        assert!(right >= 190, "{family:?}: {right}");
    }
}

#[test]
fn in_larger_bases_it_comes_close_to_the_best_method_and_warns_when_it_is_wrong() {
    for base in [3, 5] {
        let (outcomes, ceiling) = (Family::Automaton(Numeration::Msd(base), 17).outcomes(100), ceiling(base, 17, 100));
        assert!(ceiling < 95 && outcomes.right.abs_diff(ceiling) <= 8, "base {base}: {outcomes:?}, ceiling {ceiling}");
        assert!(outcomes.misleading <= 5 && outcomes.doubted > 10, "base {base}: {outcomes:?}");
    }
}

#[test]
fn most_rules_are_seen_through_three_typos() {
    for family in [Family::Multilinear, Family::Morphism, Family::Automaton(Numeration::Msd(2), 8)] {
        let right = family.seen_through(20, 3);
        assert!(right >= 16, "{family:?}: {right}");
    }
}

#[test]
fn a_typo_is_found_wherever_it_is() {
    for rule in ["thue-morse", "paperfolding", "(aabab)^w", "[a^(n+1) b]", "a->abc, b->ac, c->b"] {
        let word = rule.parse::<crate::word::AnyWord>().unwrap().formula().unwrap().take(400);
        for index in [0, 1, 2, 5, 11, 40, 128, 199] {
            let mut tape = word[..200].to_vec();
            tape[index] = Symbol::nth(tape[index].index().abs_diff(1));
            // A rule that starts otherwise, and goes on the same, is as good.
            let foretold = claim(&tape).map(|formula| formula.take(400).split_off(200));
            assert_eq!(foretold.as_deref(), Some(&word[200..]), "{rule}, at {index}");
        }
    }
}

#[test]
fn coin_tosses_have_no_rule() {
    for (length, odds) in [(8, 2), (20, 2), (64, 2), (SHOWN, 2), (SHOWN, 10), (SHOWN, 50)] {
        assert_eq!(claims_on_coins(100, length, odds), 0, "{length} tosses at one in {odds}");
    }
}

#[test]
#[ignore = "prints the figures for the manual"]
fn survey() {
    use Numeration::{Fibonacci, Lsd, Msd};
    let numerations = [Msd(2), Lsd(2), Fibonacci, Msd(3), Msd(4), Msd(5), Msd(10)];
    let automata = [8, 17].into_iter().flat_map(|most| numerations.map(|it| Family::Automaton(it, most)));
    for family in [Family::Multilinear, Family::Morphism].into_iter().chain(automata) {
        println!("{family:?}: {:?} of 1,000", family.outcomes(1000));
        if let Family::Automaton(Msd(base), most) = family {
            println!("    ceiling: {}", ceiling(base, most, 1000));
        }
    }
}

#[test]
#[ignore = "prints the figures for the manual"]
fn survey_of_typos() {
    let automata = [8, 17].map(|most| Family::Automaton(Numeration::Msd(2), most));
    for family in [Family::Multilinear, Family::Morphism].into_iter().chain(automata) {
        println!("{family:?}: {:?} of 200, with 1, 3 and 10 typos", [1, 3, 10].map(|it| family.seen_through(200, it)));
    }
}

#[test]
#[ignore = "prints the figures for the manual"]
fn survey_of_coins() {
    for (length, odds) in [(20, 2), (64, 2), (SHOWN, 2), (SHOWN, 10), (SHOWN, 50)] {
        println!("{length} tosses at one in {odds}: {} claims of 1,000", claims_on_coins(1000, length, odds));
    }
}
