//! The longest repeated suffix (§1.2): find the longest end of the tape that has stood on it before,
//! and guess what followed it then.
//!
//! Where the suffix has stood several times, its **first** occurrence counts. A suffix automaton
//! knows that one for free, in amortised constant time a symbol; keeping track of the latest would
//! mean updating a whole path of the automaton for every symbol.

use super::Predictor;
use super::learner::{Learner, LearnerRunner};
use crate::automaton::{Guess, Halt, Insight, InsightRow};
use crate::word::{Alphabet, Symbol};
use crate::{limits, text};
use std::num::NonZeroU32;

/// Tiles that fit in a row of the inside view.
const TILES: usize = 12;

pub(super) fn predictor() -> Predictor {
    Predictor::new("suffix", None, |_, _| Ok(LearnerRunner::boxed(Suffix::new(limits::SUFFIX_SYMBOLS))))
        .with_about("Finds the longest end of the tape that it has seen before, and guesses what followed it then.")
}

/// A state of the automaton: the strings that end at just the same positions of the tape.
///
/// Either the class of a prefix, known by its length, or one that was split off another.
#[derive(Clone, Copy, PartialEq, Eq)]
struct State(u32);

impl State {
    const EMPTY: Self = Self(0);
    const SPLIT: u32 = 1 << 31;

    /// Its index among the split states, if it is one.
    fn split(self) -> Option<usize> {
        self.0.checked_sub(Self::SPLIT).map(|index| index as usize)
    }
}

/// One more than an index of [`Suffix::edges`].
type EdgeId = NonZeroU32;

/// What every state holds.
///
/// A state's main transition is on the symbol that followed its first occurrence, so the tape gives
/// the label. For a prefix it leads to the next prefix and need not be stored at all.
#[derive(Clone, Copy)]
struct Node {
    /// The class of the longest suffix that is not in this one.
    link: State,
    /// Every transition but the main one.
    others: Option<EdgeId>,
}

#[derive(Clone, Copy)]
struct Split {
    node: Node,
    repeat: Repeat,
    main: State,
}

/// A transition, in a tree that branches on the bits of the symbol: eight steps find any of 128.
#[derive(Clone, Copy)]
struct Edge {
    symbol: Symbol,
    target: State,
    below: [Option<EdgeId>; 2],
}

/// The longest string of a class: its length, and the position at which it first ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Repeat {
    length: u32,
    end: u32,
}

/// The suffix automaton of the tape, built as the symbols come.
#[derive(Clone)]
struct Suffix {
    prefixes: Vec<Node>,
    splits: Vec<Split>,
    edges: Vec<Edge>,
    /// For each prefix, the class of its longest repeated suffix. Links move later; this does not.
    answers: Vec<State>,
    most_symbols: usize,
}

impl Suffix {
    fn new(most_symbols: usize) -> Self {
        let prefixes = vec![Node { link: State::EMPTY, others: None }];
        Self { prefixes, splits: Vec::new(), edges: Vec::new(), answers: vec![State::EMPTY], most_symbols }
    }

    fn node(&mut self, state: State) -> &mut Node {
        match state.split() {
            Some(index) => &mut self.splits[index].node,
            None => &mut self.prefixes[state.0 as usize],
        }
    }

    fn edge(&mut self, id: EdgeId) -> &mut Edge {
        &mut self.edges[id.get() as usize - 1]
    }

    fn longest(&self, state: State) -> Repeat {
        state.split().map_or(Repeat { length: state.0, end: state.0 }, |index| self.splits[index].repeat)
    }

    /// The longest repeated suffix of the first `length` symbols, if they have one and it has read them.
    fn repeat(&self, length: usize) -> Option<Repeat> {
        self.answers.get(length).map(|&state| self.longest(state)).filter(|repeat| repeat.length > 0)
    }

    fn main_target(&self, state: State) -> State {
        state.split().map_or(State(state.0 + 1), |index| self.splits[index].main)
    }

    /// The edge on `symbol`, or else the free branch where it would hang (none, in an empty tree).
    fn search(&mut self, state: State, symbol: Symbol) -> Result<EdgeId, Option<(EdgeId, usize)>> {
        let (mut next, mut free, mut bits) = (self.node(state).others, None, symbol.index());
        while let Some(id) = next {
            let edge = self.edge(id);
            if edge.symbol == symbol {
                return Ok(id);
            }
            (next, free) = (edge.below[bits & 1], Some((id, bits & 1)));
            bits >>= 1;
        }
        Err(free)
    }

    fn push_edge(&mut self, edge: Edge) -> Result<EdgeId, Halt> {
        let id = EdgeId::MIN.saturating_add(self.edges.len() as u32);
        push(&mut self.edges, edge)?;
        Ok(id)
    }

    fn copy_edges(&mut self, root: Option<EdgeId>) -> Result<Option<EdgeId>, Halt> {
        let Some(id) = root else { return Ok(None) };
        let edge = *self.edge(id);
        let below = [self.copy_edges(edge.below[0])?, self.copy_edges(edge.below[1])?];
        self.push_edge(Edge { below, ..edge }).map(Some)
    }

    /// Where `symbol` leads from `state`. If nowhere, it now leads to `new`.
    fn follow_or_add(
        &mut self,
        seen: &[Symbol],
        state: State,
        symbol: Symbol,
        new: State,
    ) -> Result<Option<State>, Halt> {
        if seen[self.longest(state).end as usize] == symbol {
            return Ok(Some(self.main_target(state)).filter(|&target| target != new));
        }
        let free = match self.search(state, symbol) {
            Ok(id) => return Ok(Some(self.edge(id).target)),
            Err(free) => free,
        };
        let id = Some(self.push_edge(Edge { symbol, target: new, below: [None; 2] })?);
        match free {
            Some((parent, branch)) => self.edge(parent).below[branch] = id,
            None => self.node(state).others = id,
        }
        Ok(None)
    }

    /// The stored target of a transition. A prefix's main one is not stored, and never has to move.
    fn target(&mut self, seen: &[Symbol], state: State, symbol: Symbol) -> Option<&mut State> {
        if seen[self.longest(state).end as usize] == symbol {
            state.split().map(|index| &mut self.splits[index].main)
        } else {
            self.search(state, symbol).ok().map(|id| &mut self.edge(id).target)
        }
    }

    /// Gives a class of their own to those strings of `whole` that `symbol` reaches from `from` and its suffixes.
    fn split(&mut self, seen: &[Symbol], mut from: State, symbol: Symbol, whole: State) -> Result<State, Halt> {
        let part = State(State::SPLIT + self.splits.len() as u32);
        let Node { link, others } = *self.node(whole);
        let node = Node { link, others: self.copy_edges(others)? };
        let repeat = Repeat { length: self.longest(from).length + 1, ..self.longest(whole) };
        let main = self.main_target(whole);
        push(&mut self.splits, Split { node, repeat, main })?;
        self.node(whole).link = part;
        // The empty string links to itself, and its transition has moved by the second visit.
        while let Some(target) = self.target(seen, from, symbol).filter(|target| **target == whole) {
            *target = part;
            from = self.node(from).link;
        }
        Ok(part)
    }

    /// Reads the first symbol of `seen` that it has not read.
    fn extend(&mut self, seen: &[Symbol]) -> Result<(), Halt> {
        let read = self.answers.len() - 1;
        let (symbol, new) = (seen[read], State(read as u32 + 1));
        let mut from = State(read as u32);
        let link = loop {
            match self.follow_or_add(seen, from, symbol, new)? {
                Some(to) if self.longest(to).length == self.longest(from).length + 1 => break to,
                Some(to) => break self.split(seen, from, symbol, to)?,
                None if from == State::EMPTY => break State::EMPTY,
                None => from = self.node(from).link,
            }
        };
        push(&mut self.prefixes, Node { link, others: None })?;
        push(&mut self.answers, link)
    }
}

/// Grows by a quarter, not by doubling, so that little memory lies idle.
fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Halt> {
    if items.len() == items.capacity() {
        items.try_reserve_exact(items.len() / 4 + 16).map_err(|_| Halt::OutOfMemory)?;
    }
    items.push(item);
    Ok(())
}

impl Learner for Suffix {
    const KEEPS_HISTORY: bool = true;

    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        while self.answers.len() <= seen.len() {
            if self.answers.len() > self.most_symbols {
                return Err(Halt::OutOfMemory);
            }
            // A half-read symbol spoils the automaton but no earlier answer, so it reads no further.
            self.extend(seen).inspect_err(|_| self.most_symbols = 0)?;
        }
        Ok(self.repeat(seen.len()).map_or(Guess::Blind, |repeat| Guess::Symbol(seen[repeat.end as usize])))
    }

    fn insight(&self, seen: &[Symbol], alphabet: &Alphabet) -> Insight {
        let Some(Repeat { length, end }) = self.repeat(seen.len()) else {
            let cause = if seen.is_empty() { "The tape is empty" } else { "The last symbol is new to it" };
            return Insight { sentence: format!("{cause}, so it guesses blind."), ..Insight::default() };
        };
        let (length, end, now) = (length as usize, end as usize, seen.len());
        let place = |position: usize| text::grouped(position as u64);
        let row = |label: &str, end: usize, length: usize, lit| InsightRow {
            label: label.to_owned(),
            symbols: seen[end - length.min(TILES)..end].to_vec(),
            bar: None,
            note: match length {
                1 => format!("at {}", place(end)),
                2..=TILES => format!("{} to {}", place(end - length + 1), place(end)),
                _ => format!("the end of {} to {}", place(end - length + 1), place(end)),
            },
            lit,
        };
        let stretch = if length == 1 { "symbol".to_owned() } else { text::counted(length as u64, "symbol") };
        Insight {
            sentence: format!(
                "It has seen the last {stretch} before. The first time, {} came next, so it expects that again.",
                alphabet.glyph(seen[end])
            ),
            marks: vec![("then".to_owned(), end), ("next".to_owned(), end + 1), ("now".to_owned(), now)],
            rows: vec![
                row("The tape ends with", now, length, false),
                row("That first stood", end, length, false),
                row("And was followed by", end + 1, 1, true),
            ],
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.prefixes)
            + size_of_val(&*self.splits)
            + size_of_val(&*self.edges)
            + size_of_val(&*self.answers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::samples;
    use proptest::prelude::*;
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    fn by_brute_force(seen: &[Symbol]) -> Option<Repeat> {
        let shared = |end| seen[..end].iter().rev().zip(seen.iter().rev()).take_while(|(a, b)| a == b).count();
        (1..seen.len())
            .map(|end| Repeat { length: shared(end) as u32, end: end as u32 })
            .filter(|repeat| repeat.length > 0)
            .min_by_key(|repeat| std::cmp::Reverse(repeat.length))
    }

    fn tapes() -> impl Strategy<Value = Vec<Symbol>> {
        let wide = |size: usize| proptest::collection::vec((0..size).prop_map(Symbol::nth), 0..300);
        prop_oneof![samples::string(0..200), samples::any_word().prop_map(|word| word.take(120)), wide(9), wide(128)]
    }

    proptest! {
        #![proptest_config(samples::seeded(300))]

        #[test]
        fn it_agrees_with_brute_force_going_forward_and_back(tape in tapes()) {
            let mut suffix = Suffix::new(limits::SUFFIX_SYMBOLS);
            for length in (0..=tape.len()).chain((0..tape.len()).rev()) {
                let expected = by_brute_force(&tape[..length]);
                let guess = expected.map_or(Guess::Blind, |repeat| Guess::Symbol(tape[repeat.end as usize]));
                prop_assert_eq!(suffix.guess(&tape[..length]), Ok(guess));
                prop_assert_eq!(suffix.repeat(length), expected);
            }
        }
    }

    #[test]
    fn it_holds_at_most_48_bytes_a_symbol() {
        let mut coins = ChaCha8Rng::seed_from_u64(1);
        for size in [1, 2, 3, 128] {
            let tape: Vec<_> = (0..20_000).map(|_| Symbol::nth(coins.random_range(0..size))).collect();
            let mut suffix = Suffix::new(limits::SUFFIX_SYMBOLS);
            suffix.guess(&tape).unwrap();
            assert!(suffix.bytes() <= 48 * tape.len() + 200, "{size} symbols: {}", suffix.bytes());
        }
    }

    #[test]
    fn past_its_limit_it_halts_and_still_knows_the_past() {
        let (tape, mut suffix) = ([Symbol::SECOND; 5], Suffix::new(4));
        assert_eq!(suffix.guess(&tape), Err(Halt::OutOfMemory));
        assert_eq!(suffix.guess(&tape[..4]), Ok(Guess::Symbol(Symbol::SECOND)));
    }

    #[test]
    fn it_shows_the_first_occurrence() {
        let (alphabet, mut suffix) = (samples::abc(), Suffix::new(limits::SUFFIX_SYMBOLS));
        let tape = alphabet.read("abcabbab").unwrap();
        suffix.guess(&tape).unwrap();
        let rows = suffix.insight(&tape, &alphabet).rows;
        let shown: Vec<_> = rows.iter().map(|row| format!("{} {}", alphabet.spell(&row.symbols), row.note)).collect();
        assert_eq!(shown, ["ab 7 to 8", "ab 1 to 2", "c at 3"]);
        assert_eq!(suffix.insight(&[], &alphabet).sentence, "The tape is empty, so it guesses blind.");
    }
}
