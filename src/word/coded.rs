//! The one form that morphisms and automata share: a fixed point over letters, each of which stands for a symbol.

use super::{Stream, Symbol};
use std::collections::HashMap;
use std::hash::Hash;

/// The word grows from letter 0, whose image starts with itself and is longer. No image is empty.
#[derive(Clone, Debug)]
pub(crate) struct Coded {
    pub images: Vec<Vec<usize>>,
    pub outputs: Vec<Symbol>,
}

impl Coded {
    /// Numbers the letters that grow from `start`, unless there are more than `most`. `describe` gives a letter's
    /// symbol and image.
    pub(super) fn explore<Letter: Clone + Eq + Hash>(
        start: Letter,
        most: usize,
        describe: impl Fn(&Letter) -> (Symbol, Vec<Letter>),
    ) -> Option<Self> {
        let mut coded = Self { images: Vec::new(), outputs: Vec::new() };
        let (mut numbers, mut letters) = (HashMap::from([(start.clone(), 0)]), vec![start]);
        while let Some(letter) = letters.get(coded.images.len()) {
            let (output, image) = describe(letter);
            let number = |letter: Letter| {
                *numbers.entry(letter).or_insert_with_key(|letter| {
                    letters.push(letter.clone());
                    letters.len() - 1
                })
            };
            coded.images.push(image.into_iter().map(number).collect());
            coded.outputs.push(output);
            if letters.len() > most {
                return None;
            }
        }
        Some(coded)
    }

    /// Quick only if the images' lengths grow exponentially, as an automaton's do.
    pub(super) fn into_stream(self) -> impl Stream {
        Odometer { coded: self, wheels: vec![Wheel { letter: 0, place: 0 }] }
    }
}

/// A place in a letter's image.
struct Wheel {
    letter: usize,
    place: usize,
}

/// Counts through the word. Each wheel's letter is the one that the next wheel stands at, and the last is letter 0.
struct Odometer {
    coded: Coded,
    wheels: Vec<Wheel>,
}

impl Stream for Odometer {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        let Self { coded: Coded { images, outputs }, wheels } = self;
        while tape.len() < length {
            tape.push(outputs[images[wheels[0].letter][wheels[0].place]]);
            let turning = wheels.iter().position(|wheel| wheel.place + 1 < images[wheel.letter].len());
            let turning = turning.unwrap_or_else(|| {
                wheels.push(Wheel { letter: 0, place: 0 });
                wheels.len() - 1
            });
            wheels[turning].place += 1;
            for lower in (0..turning).rev() {
                let above = &wheels[lower + 1];
                wheels[lower] = Wheel { letter: images[above.letter][above.place], place: 0 };
            }
        }
    }
}
