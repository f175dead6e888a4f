//! Choosing which cells of a long tape to show. The stretches between them fold away.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// The newest cells, which are shown however many heads there are.
const LEAST_TAIL: usize = 5;
/// The newest cells, which are shown before any luxury.
const GOOD_TAIL: usize = 11;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Cell(usize),
    /// At least two cells.
    Fold(RangeInclusive<usize>),
}

impl Column {
    pub fn holds(&self, position: usize) -> bool {
        match self {
            Self::Cell(own) => *own == position,
            Self::Fold(range) => range.contains(&position),
        }
    }
}

fn columns(pinned: &BTreeSet<usize>, last: usize, tail: usize) -> Vec<Column> {
    let tail_start = (last + 1).saturating_sub(tail);
    let (mut columns, mut next) = (Vec::new(), 0);
    for position in pinned.range(..tail_start).copied().chain(tail_start..=last) {
        match position - next {
            0 => {}
            1 => columns.push(Column::Cell(next)),
            _ => columns.push(Column::Fold(next..=position - 1)),
        }
        columns.push(Column::Cell(position));
        next = position + 1;
    }
    columns
}

/// Columns for cells 0 to `last`: about `room` of them, and more only if that is what it takes to show
/// every cell in `needed`. Each set of `wanted` cells is shown too, in order, while there is room.
pub(super) fn fold(last: usize, room: usize, needed: &[usize], wanted: &[Vec<usize>]) -> Vec<Column> {
    let mut pinned: BTreeSet<usize> = needed.iter().copied().collect();
    for more in wanted {
        let wider = pinned.iter().chain(more).copied().collect();
        if columns(&wider, last, GOOD_TAIL).len() <= room {
            pinned = wider;
        }
    }
    let tails = (LEAST_TAIL..=room).map(|tail| columns(&pinned, last, tail));
    tails.take_while(|columns| columns.len() <= room).last().unwrap_or_else(|| columns(&pinned, last, LEAST_TAIL))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::samples;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(samples::seeded(300))]

        #[test]
        fn every_cell_is_in_one_column_and_every_head_has_its_own(
            heads in proptest::collection::vec(prop_oneof![0..40usize, 0..10_000_000usize], 1..17),
            room in 12..30usize,
        ) {
            let last = heads.iter().max().unwrap() + 1;
            let (columns, mut next) = (fold(last, room, &heads, &[vec![0]]), 0);
            for column in &columns {
                let range = match column { Column::Cell(position) => *position..=*position, Column::Fold(range) => range.clone() };
                prop_assert_eq!(*range.start(), next);
                next = range.end() + 1;
            }
            prop_assert_eq!(next, last + 1);
            prop_assert!(heads.iter().all(|&head| columns.contains(&Column::Cell(head))));
            prop_assert!(columns.len() <= room.max(2 * heads.len() + LEAST_TAIL + 1));
            prop_assert!(last >= room || columns.len() == last + 1);
        }
    }
}
