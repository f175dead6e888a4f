//! Fits the priors to people's series, and cross-validates them by person.
//!
//! The loss is the log loss of the mixer as it learns each person afresh, so the gradient is taken
//! back through that learning. `docs/mind-reader.md` has the command.

use super::evidence::Evidence;
use super::habit::Habit;
use super::mixer::{KEPT, Prior, Priors, eagerness};
use super::tests::expected_hits;
use super::{MindReader, priors};
use crate::predictor::learner::Learner;
use crate::word::{Alphabet, Symbol};
use std::array::from_fn;

const FOLDS: usize = 10;
const PASSES: usize = 150;
/// The rate to which a habit's own is drawn.
const USUAL_RATE: f32 = 0.008;
/// For the weights, then the logarithms of the rates: how hard each is drawn to 0, and its first step.
const PENALTIES_AND_STEPS: [(f32, f32); 2] = [(15.0, 0.05), (0.5, 0.2)];

type ByHabit = [f32; Habit::COUNT];

struct Person {
    tape: Vec<Symbol>,
    /// For each round, how strongly each habit voted for the symbol that came and against the other.
    rounds: Vec<ByHabit>,
}

impl Person {
    fn new(tape: Vec<Symbol>) -> Self {
        let mut evidence = Evidence::new(2);
        let round = |at: usize| {
            evidence.read(&tape[..at]);
            let mut margins = [0.0; Habit::COUNT];
            for vote in evidence.votes() {
                margins[usize::from(vote.habit)] +=
                    if vote.symbol == tape[at] { vote.strength } else { -vote.strength };
            }
            margins
        };
        Self { rounds: (0..tape.len()).map(round).collect(), tape }
    }

    /// Adds the gradient of this person's loss, by weight and by the logarithm of the rate.
    fn add_gradient(&self, priors: &Priors, [by_weight, by_rate]: &mut [ByHabit; 2]) {
        let dot = |one: &ByHabit, other: &ByHabit| one.iter().zip(other).map(|(a, b)| a * b).sum::<f32>();
        let steps = |at: usize| -> ByHabit { from_fn(|h| priors[h].rate * eagerness(at) * self.rounds[at][h]) };
        let (mut weights, mut surprises) = (priors.map(|prior| prior.weight), Vec::new());
        for (at, margins) in self.rounds.iter().enumerate() {
            let (surprise, steps) = (1.0 / (1.0 + dot(&weights, margins).exp()), steps(at));
            weights = from_fn(|h| priors[h].weight + KEPT * (weights[h] - priors[h].weight) + steps[h] * surprise);
            surprises.push(surprise);
        }
        // The slope of all later loss by the weights as they stand after a round.
        let mut later = [0.0; Habit::COUNT];
        for (at, (margins, surprise)) in self.rounds.iter().zip(surprises).enumerate().rev() {
            let steps = steps(at);
            let by_score = -surprise * (1.0 + (1.0 - surprise) * dot(&later, &steps));
            for h in 0..Habit::COUNT {
                by_rate[h] += later[h] * steps[h] * surprise;
                by_weight[h] += by_score * margins[h];
                later[h] = KEPT * later[h] + by_score * margins[h];
            }
        }
    }

    /// The real learner's hits, as expected over all seeds.
    fn hits(&self, priors: Priors) -> f64 {
        expected_hits(MindReader::new(2, 0, priors), &self.tape)
    }

    /// Its hits if it always guessed its favourite.
    fn favourites_right(&self, priors: Priors) -> usize {
        let mut reader = MindReader::new(2, 0, priors);
        let is_right = |&at: &usize| reader.guess(&self.tape[..at]).is_ok() && reader.favourite == self.tape[at];
        (0..self.tape.len()).filter(is_right).count()
    }
}

/// Descends by Adam, in ever smaller steps.
fn fit<'a>(people: impl Iterator<Item = &'a Person> + Clone) -> Priors {
    let priors =
        |[weights, rates]: &[ByHabit; 2]| from_fn(|h| Prior { weight: weights[h], rate: USUAL_RATE * rates[h].exp() });
    let [mut values, mut means, mut squares] = [[[0.0; Habit::COUNT]; 2]; 3];
    for pass in 0..PASSES {
        let (current, mut gradient) = (priors(&values), [[0.0; Habit::COUNT]; 2]);
        people.clone().for_each(|person| person.add_gradient(&current, &mut gradient));
        for (kind, (penalty, step)) in PENALTIES_AND_STEPS.into_iter().enumerate() {
            for h in 0..Habit::COUNT {
                let slope = gradient[kind][h] + penalty * values[kind][h];
                means[kind][h] += 0.2 * (slope - means[kind][h]);
                squares[kind][h] += 0.05 * (slope * slope - squares[kind][h]);
                let left = 1.0 - pass as f32 / PASSES as f32;
                values[kind][h] -= step * left * means[kind][h] / (squares[kind][h].sqrt() + 1e-6);
            }
        }
    }
    priors(&values)
}

#[test]
#[ignore = "needs people's series of 0 and 1, one a line, in the file that HUMAN_PRESSES names"]
fn the_priors_are_those_fitted_to_people() {
    let text = std::fs::read_to_string(std::env::var("HUMAN_PRESSES").expect("HUMAN_PRESSES is set")).unwrap();
    let bits: Alphabet = "01".parse().unwrap();
    let people: Vec<_> = text.split_whitespace().map(|line| Person::new(bits.read(line).unwrap())).collect();
    let presses = people.iter().map(|person| person.tape.len()).sum::<usize>() as f64;

    let (mut held_out, mut unhedged) = (0.0, 0.0);
    for fold in 0..FOLDS {
        let priors = fit(people.iter().enumerate().filter(|(at, _)| at % FOLDS != fold).map(|(_, person)| person));
        for person in people.iter().skip(fold).step_by(FOLDS) {
            held_out += person.hits(priors) / presses;
            unhedged += person.favourites_right(priors) as f64 / presses;
        }
    }
    let fitted = fit(people.iter());
    for (Prior { weight, rate }, habit) in fitted.iter().zip(Habit::ALL) {
        println!("    Prior {{ weight: {weight:.3}, rate: {rate:.4} }}, // {habit:?}");
    }
    let in_sample = people.iter().map(|person| person.hits(fitted)).sum::<f64>() / presses;
    let [held_out, unhedged, in_sample] = [held_out, unhedged, in_sample].map(|rate| 100.0 * rate);
    println!("held out {held_out:.2}% ({unhedged:.2}% with no coins), in sample {in_sample:.2}%");

    for (fitted, shipped) in fitted.iter().zip(priors::PEOPLE) {
        let is_close = (fitted.weight - shipped.weight).abs() < 0.01 && (fitted.rate / shipped.rate - 1.0).abs() < 0.1;
        assert!(is_close, "priors.rs has {shipped:?} where the fit gives {fitted:?}");
    }
}
