//! Comparing stretches of tape many cells at a time, for the algorithms' leaps.

use crate::word::Symbol;

const CHUNK: usize = 32;

/// For how many cells, up to `most`, heads that start at `positions` and move in step all see the same symbol.
/// Every position is from 1, with `most` cells of `tape` at or after it.
#[inline]
pub(super) fn agreement<const N: usize>(tape: &[Symbol], positions: [usize; N], most: usize) -> usize {
    let stretches = positions.map(|position| &tape[position - 1..][..most]);
    let cell_agrees = |at: usize| stretches.iter().all(|stretch| stretch[at] == stretches[0][at]);
    let chunk_agrees = |at: usize| {
        let first = &stretches[0][at..at + CHUNK];
        stretches[1..].iter().all(|other| differences(first, &other[at..at + CHUNK]) == 0)
    };
    let mut agreed = (0..most.min(4)).take_while(|&at| cell_agrees(at)).count();
    if agreed == 4 {
        while agreed + CHUNK <= most && chunk_agrees(agreed) {
            agreed += CHUNK;
        }
    }
    agreed + (agreed..most).take_while(|&at| cell_agrees(at)).count()
}

/// At how many places two stretches of at most 255 cells differ. A count of one byte lets the compiler use vectors.
#[inline]
pub(super) fn differences(one: &[Symbol], other: &[Symbol]) -> u8 {
    one.iter().zip(other).fold(0, |count: u8, (a, b)| count.wrapping_add(u8::from(a != b)))
}

/// Up to eight eights of cells that hold the first symbol or the second, as a bit each. The first cell is lowest.
#[inline]
pub(super) fn bits(cells: &[Symbol]) -> u64 {
    let gather = |eight: &[Symbol; 8]| {
        let indices = u64::from_le_bytes(eight.map(Symbol::byte)) - u64::from_le_bytes([Symbol::FIRST.byte(); 8]);
        // The product's top byte has a bit from each of the eight.
        indices.wrapping_mul(0x0102_0408_1020_4080) >> 56
    };
    cells.as_chunks::<8>().0.iter().rev().fold(0, |bits, eight| bits << 8 | gather(eight))
}

pub(super) const FEW: usize = 16;

/// As [`differences`], for the first `length` of two stretches of [`FEW`] cells. No branch depends on the length.
#[inline]
pub(super) fn few_differences(one: &[Symbol], other: &[Symbol], length: usize) -> u8 {
    const COUNTED: [[u8; FEW]; 2] = [[1; FEW], [0; FEW]];
    let (one, other, counted) = (&one[..FEW], &other[..FEW], &COUNTED.as_flattened()[FEW - length..][..FEW]);
    (0..FEW).fold(0, |count: u8, at| count.wrapping_add(u8::from(one[at] != other[at]) & counted[at]))
}
