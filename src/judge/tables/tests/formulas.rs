//! Seeded morphisms and automata over `abcd`, and tables that read a morphism's word as its own image.

use crate::automaton::Model;
use crate::predictor::table::MachineSpec;
use crate::predictor::table::lively::Dice;
use crate::predictor::table::tests::spec;
use crate::word::{DigitAutomaton, DigitState, FixedPoint, Formula, Numeration, Symbol};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// For each letter, its image. The first letter's begins with itself and is longer.
type Images = Vec<Vec<usize>>;

fn string(letters: RangeInclusive<usize>, length: RangeInclusive<usize>, dice: &mut Dice) -> Vec<usize> {
    (0..dice.roll(length)).map(|_| dice.roll(letters.clone())).collect()
}

pub fn morphism(images: &Images) -> Formula {
    let images = images.iter().map(|image| image.iter().copied().map(Symbol::nth).collect());
    Formula::Morphism(FixedPoint::new(images.collect(), Symbol::FIRST))
}

pub fn any_images(dice: &mut Dice) -> Images {
    let last = dice.roll(1..=3);
    let mut images: Images = (0..=last).map(|_| string(0..=last, 1..=3, dice)).collect();
    images[0].insert(0, 0);
    images
}

/// The letters in turn, some times over, cut into an image for each. Its word is periodic, until a letter is changed.
fn nearly_periodic_images(dice: &mut Dice) -> Images {
    let letters = dice.roll(2..=4);
    let mut lengths = vec![1; letters];
    lengths[0] = 2;
    (1..letters * dice.roll(1..=3)).for_each(|_| lengths[dice.roll(0..=letters - 1)] += 1);
    let mut word = (0..letters).cycle();
    let mut images: Images = lengths.iter().map(|&length| word.by_ref().take(length).collect()).collect();
    if dice.one_in(2) {
        *images[dice.roll(0..=letters - 1)].last_mut().unwrap() = dice.roll(0..=letters - 1);
    }
    images
}

/// The first letter comes only once, and images are short, so that most of these words grow slowly.
pub fn slow_images(dice: &mut Dice) -> Images {
    let bounded = dice.roll(2..=3);
    let mut images = vec![[vec![0], string(1..=3, 1..=3, dice)].concat()];
    for letter in 1..=3 {
        images.push(match letter < bounded {
            true => [
                string(bounded..=3, 0..=2, dice),
                string(1..=bounded - 1, 1..=1, dice),
                string(bounded - usize::from(dice.one_in(6))..=3, 0..=2, dice),
            ]
            .concat(),
            false => string(bounded..=3, 1..=1 + usize::from(dice.one_in(6)), dice),
        });
    }
    images
}

fn automaton(dice: &mut Dice) -> Formula {
    let numeration = dice.pick(&[Numeration::Msd(2), Numeration::Msd(3), Numeration::Lsd(2), Numeration::Fibonacci]);
    let last = dice.roll(1..=4);
    let state = |_| DigitState {
        output: Symbol::nth(dice.one_in(3).into()),
        next: (0..numeration.digits()).map(|_| Some(dice.roll(0..=last))).collect(),
    };
    Formula::Automaton(Arc::new(DigitAutomaton { numeration, states: (0..=last).map(state).collect() }))
}

pub fn any_formula(dice: &mut Dice) -> Formula {
    match dice.roll(0..=5) {
        0 | 1 => morphism(&any_images(dice)),
        2 => morphism(&nearly_periodic_images(dice)),
        3 => morphism(&slow_images(dice)),
        _ => automaton(dice),
    }
}

/// A table whose head `h` guesses the image of the letter under `t`, or the image of that. The head `m` follows `t` at a
/// distance. In most of them one guess is wrong whenever `m` sees a certain letter, which may be seldom or never.
pub fn reader(images: &Images, model: Model, dice: &mut Dice) -> MachineSpec {
    let twice = |image: &Vec<usize>| image.iter().flat_map(|&letter| images[letter].clone()).collect();
    let images = if dice.one_in(4) { images.iter().map(twice).collect() } else { images.clone() };
    let (glyph, lag) = (|letter: usize| ['a', 'b', 'c', 'd'][letter], dice.roll(0..=4));
    let [flawed, seen] = [(); 2].map(|()| dice.roll(0..=images.len() - 1));
    let mut flaw = format!("[m] = {}", glyph(seen));
    if model == Model::Sensing && dice.one_in(2) {
        flaw = dice.pick(&["m = t", "t = h", "m = h"]).to_owned();
    }
    let (has_flaw, mut rules) = (!dice.one_in(4), vec!["s||||a|move t h|0.0.1".to_owned()]);
    // A state is named for how far `m` has dropped back, the letter, and how much of its image is written.
    for (behind, (letter, image)) in (0..=lag).flat_map(|behind| images.iter().enumerate().map(move |it| (behind, it)))
    {
        for (place, &guess) in image.iter().enumerate() {
            let (state, when) = match place {
                0 if letter + 1 == images.len() => (format!("{behind}"), "[t] != start".to_owned()),
                0 => (format!("{behind}"), format!("[t] = {}", glyph(letter))),
                _ => (format!("{behind}.{letter}.{place}"), "[h] != start".to_owned()),
            };
            let (moves, next) = match place + 1 == image.len() {
                true => (if behind == lag { "t m h" } else { "t h" }, format!("{}", lag.min(behind + 1))),
                false => ("h", format!("{behind}.{letter}.{}", place + 1)),
            };
            if has_flaw && (letter, place) == (flawed, 0) {
                rules.push(format!("{state}|||{when} and {flaw}|{}|move {moves}|{next}", glyph((guess + 1) % 4)));
            }
            let is_last = place > 0 || letter + 1 == images.len();
            rules.push(format!("{state}|||{}|{}|move {moves}|{next}", if is_last { "" } else { &when }, glyph(guess)));
        }
    }
    let heads = ["t", "m", "h"].map(str::to_owned).into();
    MachineSpec { heads, ..spec(model, &rules.iter().map(String::as_str).collect::<Vec<_>>()) }
}
