//! Proving that a morphism or an automaton writes a word that is not ultimately periodic.
//!
//! Both proofs rest on one fact. In an ultimately periodic word, a long enough stretch that stands late enough settles
//! all that follows it. The word is its own nth image for every n, and the nth image of any letter but the first stands
//! later and later. So if the nth images of two letters are long and spell the same, the word must go on alike after
//! both. It is enough to show that for infinitely many n it does not.
//!
//! Take `a -> ab, b -> ac, c -> a`, which writes `abacaba…`. From its second and third `a` it goes on `acab…` and
//! `abaa…`, which *fork* into `cab…` and `baa…`. Their images fork into `ab…` and `ca…`, those into `b…` and `a…`, and
//! those into `c…` and `b…` again. Once a fork comes back, the two tails differ under every image.
//!
//! That the question can be decided is due to Harju and Linna and to Pansiot for morphisms, and to Honkala for automata.

use super::letters::{first_letters, image, image_length, late_factors};
use crate::judge::allowance::Work;
use crate::word::Coded;
use std::collections::HashMap;

/// For each try: the letters among which forks are sought, and how many are kept of each side of one.
const TRIES: [(usize, usize); 3] = [(1 << 10, 16), (1 << 14, 128), (1 << 20, 2048)];
/// The most forks that a try follows.
const FORKS: usize = 16;

/// `false` means only that no proof was found.
pub(in crate::judge) fn is_aperiodic(coded: &Coded, work: &mut Work) -> bool {
    let is_uniform = coded.images.iter().all(|image| image.len() == coded.images[0].len());
    let by_classes = if is_uniform { classes_lead_two_ways(coded, work) } else { None };
    by_classes.or_else(|| some_fork_lasts(coded, work)).unwrap_or(false)
}

/// For images that are all equally long. Two letters are in one *class* at level n if their nth images spell the same.
/// Each level's classes follow from the last's, so some come again and again. If there the class of a letter does not
/// settle that of the next, the word is not ultimately periodic. If it does, the word is.
fn classes_lead_two_ways(coded: &Coded, work: &mut Work) -> Option<bool> {
    let neighbours = late_factors(coded, 2, work)?;
    let mut classes = numbered(coded.outputs.iter().map(|symbol| vec![symbol.index()]));
    let mut earlier = Vec::new();
    for level in 1usize.. {
        if classes == earlier {
            break;
        } else if level.is_power_of_two() {
            earlier.clone_from(&classes);
        }
        work.scan(classes.len() * (8 + coded.images[0].len()))?;
        classes = numbered(coded.images.iter().map(|image| image.iter().map(|&letter| classes[letter]).collect()));
    }
    let mut next = HashMap::new();
    Some(neighbours.iter().any(|pair| *next.entry(classes[pair[0]]).or_insert(classes[pair[1]]) != classes[pair[1]]))
}

/// A number for each, in the order in which they first come.
fn numbered(keys: impl Iterator<Item = Vec<usize>>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let fresh = numbers.len();
        *numbers.entry(key).or_insert(fresh)
    };
    keys.map(number).collect()
}

/// Whether the tails from two places of one growing letter, past the first letter, differ under infinitely many images.
fn some_fork_lasts(coded: &Coded, work: &mut Work) -> Option<bool> {
    let grows = growing_letters(coded, work)?;
    for (sample, width) in TRIES {
        work.scan(sample)?;
        let (letters, mut last_place) = (first_letters(coded, sample), vec![None; grows.len()]);
        let places = (1..sample).filter(|&place| grows[letters[place]]);
        let pairs = places.filter_map(|place| Some((last_place[letters[place]].replace(place)?, place)));
        // Letters that stand side by side in a run would all give one fork, so the pairs are taken further and further on.
        let chosen = pairs.enumerate().filter(|&(number, _)| number < FORKS / 2 || number.is_power_of_two());
        for (_, (one, other)) in chosen.take(FORKS) {
            work.scan(sample / 8)?;
            if let Some(fork) = Fork::of(letters[one..].iter().copied(), letters[other..].iter().copied(), width)
                && fork.lasts(coded, width, work)?
            {
                return Some(true);
            }
        }
    }
    Some(false)
}

/// For each letter, whether its images grow without end.
fn growing_letters(coded: &Coded, work: &mut Work) -> Option<Vec<bool>> {
    let images = &coded.images;
    let comes_to_a_longer_image = |letter| {
        let chain = std::iter::successors(Some(letter), |&letter: &usize| Some(images[letter][0]));
        chain.take(images.len()).any(|letter| images[letter].len() > 1)
    };
    let mut grows: Vec<bool> = (0..images.len()).map(comes_to_a_longer_image).collect();
    // What is left has such a letter in each of its images, and so gains a letter again and again.
    loop {
        work.scan(images.iter().map(Vec::len).sum())?;
        let fewer: Vec<bool> =
            (0..images.len()).map(|it| grows[it] && images[it].iter().any(|&letter| grows[letter])).collect();
        if fewer == grows {
            return Some(grows);
        }
        grows = fewer;
    }
}

/// How two tails of the word begin, from the first letter in which they differ. Neither side is empty.
#[derive(Clone, PartialEq, Eq)]
struct Fork([Vec<usize>; 2]);

impl Fork {
    /// `None` if either tail ends before they differ.
    fn of(mut one: impl Iterator<Item = usize>, mut other: impl Iterator<Item = usize>, width: usize) -> Option<Self> {
        let (own, others) = one.by_ref().zip(other.by_ref()).find(|(own, others)| own != others)?;
        Some(Self([
            [own].into_iter().chain(one).take(width).collect(),
            [others].into_iter().chain(other).take(width).collect(),
        ]))
    }

    /// Whether its images come round in a cycle, somewhere in which the two sides differ in their symbols.
    fn lasts(mut self, coded: &Coded, width: usize, work: &mut Work) -> Option<bool> {
        let (mut earlier, mut shows) = (self.clone(), false);
        for level in 1usize.. {
            let Self([one, other]) = &self;
            work.scan(64 + image_length(&coded.images, one))?;
            shows |= one.iter().zip(other).any(|(&own, &others)| coded.outputs[own] != coded.outputs[others]);
            let Some(next) = Self::of(image(&coded.images, one), image(&coded.images, other), width) else { break };
            self = next;
            if self == earlier {
                return Some(shows);
            } else if level.is_power_of_two() {
                (earlier, shows) = (self.clone(), false);
            }
        }
        Some(false)
    }
}
