//! The fixed point of a coded morphism, in its own letters.

use crate::judge::allowance::Work;
use crate::word::Coded;
use std::collections::HashSet;

/// Its first `count` letters.
pub(in crate::judge) fn first_letters(coded: &Coded, count: usize) -> Vec<usize> {
    let (mut letters, mut read) = (coded.images[0].clone(), 1);
    while letters.len() < count {
        letters.extend_from_slice(&coded.images[letters[read]]);
        read += 1;
    }
    letters.truncate(count);
    letters
}

/// Every string of `length` letters that begins somewhere after the first letter, and no other.
///
/// Such a string begins in the image of an earlier letter, and so lies in the image of an earlier string as long.
pub(in crate::judge) fn late_factors(coded: &Coded, length: usize, work: &mut Work) -> Option<HashSet<Vec<usize>>> {
    let (mut found, mut open) = (HashSet::new(), vec![(first_letters(coded, length), 1)]);
    while let Some((factor, skipped)) = open.pop() {
        let starts = coded.images[factor[0]].len();
        work.spend(starts.saturating_mul(1 + length / 4))?;
        let image = factor.iter().flat_map(|&letter| &coded.images[letter]);
        let image: Vec<usize> = image.copied().take(starts + length - 1).collect();
        for later in image.windows(length).skip(skipped) {
            open.extend(found.insert(later.to_vec()).then(|| (later.to_vec(), 0)));
        }
    }
    Some(found)
}

/// The image of `letters`.
pub(super) fn image<'a>(images: &'a [Vec<usize>], letters: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    letters.iter().flat_map(|&letter| &images[letter]).copied()
}

/// How long that is.
pub(super) fn image_length(images: &[Vec<usize>], letters: &[usize]) -> usize {
    letters.iter().fold(0, |length, &letter| length.saturating_add(images[letter].len()))
}
