//! Proving that a morphism writes a multilinear word, by working out its blocks.
//!
//! Take `c -> cab, a -> a, b -> ab`. Its word is `c`, then `ab`, then the image of that, then the image of that. The
//! letter `a` is *settled*: its image is its own image. The letter `b` has itself in its image, among settled letters,
//! so its nth image is `a^n b`. The word is therefore `c ab aab [a a^n ab]`.
//!
//! In general let g be a power of the morphism, with g(0) = 0·u. The word is 0·u·g(u)·g²(u)…. If c is settled then
//! gⁿ⁺¹(c) = g(c). If g(c) = l·c·r, with settled letters in l and r, then gⁿ⁺¹(c) = g(l)ⁿ·g(c)·g(r)ⁿ. So if each letter
//! of g(u) is of one of these two kinds, gⁿ⁺²(u) is block n. Some power is like that whenever the images of u grow at
//! most linearly.

use super::letters::{image, image_length};
use crate::limits;
use crate::word::{Coded, Pattern, Symbol, Term};

/// The most letters in all the powers that are tried, and in the blocks.
const WORK: usize = 1 << 22;

/// Its word as blocks, if it is proved to have them.
pub(super) fn as_blocks(coded: &Coded) -> Option<Pattern> {
    if grows_fast(coded) {
        return None;
    }
    let (mut power, mut work) = (Power::new(coded.images.clone()), WORK);
    while !power.is_linear() {
        work = power.g.iter().try_fold(work, |left, it| left.checked_sub(8 + image_length(&coded.images, it)))?;
        power = Power::new(power.g.iter().map(|letters| image(&coded.images, letters).collect()).collect());
    }
    power.blocks(&coded.outputs)
}

/// Whether the first letter's images are soon far too long. This only spares work.
fn grows_fast(coded: &Coded) -> bool {
    let mut lengths = vec![1u64; coded.images.len()];
    (0..64).any(|_| {
        lengths = coded.images.iter().map(|it| it.iter().fold(0, |sum, &it| lengths[it].saturating_add(sum))).collect();
        lengths[0] > 1 << 34
    })
}

struct Power {
    /// Each letter's image.
    g: Vec<Vec<usize>>,
    is_settled: Vec<bool>,
}

impl Power {
    fn new(g: Vec<Vec<usize>>) -> Self {
        let is_settled = g.iter().map(|image| image.iter().all(|&letter| g[letter] == [letter])).collect();
        Self { g, is_settled }
    }

    /// l and r, which for a settled letter are empty. `None` for a letter of neither kind.
    fn sides(&self, letter: usize) -> Option<[&[usize]; 2]> {
        if self.is_settled[letter] {
            return Some([&[], &[]]);
        }
        let mut parts = self.g[letter].split(|&other| !self.is_settled[other]);
        let (left, right) = (parts.next()?, parts.next()?);
        (parts.next().is_none() && self.g[letter][left.len()] == letter).then_some([left, right])
    }

    /// Whether every letter of g(u) is of one of the two kinds.
    fn is_linear(&self) -> bool {
        let fits: Vec<bool> = (0..self.g.len()).map(|letter| self.sides(letter).is_some()).collect();
        let image_fits: Vec<bool> = self.g.iter().map(|image| image.iter().all(|&letter| fits[letter])).collect();
        self.g[0][1..].iter().all(|&letter| image_fits[letter])
    }

    /// `None` if they are too large.
    fn blocks(&self, outputs: &[Symbol]) -> Option<Pattern> {
        let (g, mut block, mut room) = (&self.g, Vec::<Term>::new(), WORK);
        let spell = |letters: &[usize]| image(g, letters).map(|letter| outputs[letter]).collect::<Vec<_>>();
        for letter in image(g, &g[0][1..]) {
            let [left, right] = self.sides(letter)?;
            for (letters, grows) in [(left, true), (&[letter], false), (right, true)] {
                room = room.checked_sub(image_length(g, letters)).filter(|_| block.len() < limits::WORD_TERMS)?;
                match block.last_mut() {
                    _ if letters.is_empty() => {}
                    Some(last) if !grows && !last.grows => last.symbols.extend(spell(letters)),
                    _ => block.push(Term { symbols: spell(letters), grows }),
                }
            }
        }
        Some(Pattern { prefix: spell(&g[0]), block })
    }
}
