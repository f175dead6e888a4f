//! How many symbols it takes until the simplest rule that fits a word is the true one.
//!
//! A rule is a *layout* of tiles with a symbol on each. Laid along the tape, a layout's tiles take their symbols from
//! it, so only layouts are searched. On `abaabaaab…` the layout of two fixed tiles takes `a` and `b`, and then wants
//! `b` at the fourth symbol: it is a rival that fits 3. The layout fixed, growing, fixed takes `a`, `b`, and `a` at
//! the fourth symbol, and fits for ever. With any other symbol on that last tile it would be a rival that fits 3 too.

use super::{Solution, SolveError};
use crate::judge::{self, Effort, Likeness};
use crate::race::{Call, Setup, Tile};
use crate::word::{FixedPoint, Formula, Legend, Pattern, Symbol, Term};
use std::ops::Range;
use std::sync::Arc;

/// A rule that fits this many symbols is put to the judge.
pub(in crate::puzzle) const HORIZON: usize = 600;
/// What one layout is taken to cost, of the budget.
const LAYOUT_COST: usize = 20;

pub(super) fn solve(goal: &Call, setup: &Setup, effort: Effort<'_>) -> Result<Solution, SolveError> {
    let hidden = Call::hidden(setup).ok_or(SolveError::NoPuzzle)?;
    let formula = hidden.formula().ok_or(SolveError::NoPuzzle)?;
    let (tape, compare) = (formula.take(HORIZON), |rule: &Formula| judge::compare(rule, &formula));
    let mut search = Search::new(&tape, hidden.alphabet().size(), &goal.tiles, &compare, effort);
    search.layouts_left = effort.budget / LAYOUT_COST;
    search.up_to_simplest(hidden.written_size());
    let best = search.longest_rival as u64 + 1;
    let text = search.simplest.as_ref().unwrap_or(&formula).text(hidden.alphabet(), &Legend::default());
    let is_proved = search.simplest.is_some() && search.layouts_left > 0 && !search.has_doubt;
    let stars = Some(goal.outcome(best.max(goal.shown)).stars);
    Ok(Solution { best, unit: "symbol", text, is_proved, stars })
}

pub(in crate::puzzle) struct Search<'a> {
    tape: &'a [Symbol],
    symbols: usize,
    tiles: &'a [Tile],
    /// Compares the word with a rule that fits all of `tape`.
    compare: &'a dyn Fn(&Formula) -> Likeness,
    effort: Effort<'a>,
    layouts_left: usize,
    has_doubt: bool,
    /// The symbol on each tile of the layout in hand.
    faces: Vec<Option<Symbol>>,
    /// The most symbols that some other word's rule fits, of those tried.
    pub longest_rival: usize,
    /// The first rule found for the word itself.
    pub simplest: Option<Formula>,
}

impl<'a> Search<'a> {
    pub fn new(
        tape: &'a [Symbol],
        symbols: usize,
        tiles: &'a [Tile],
        compare: &'a dyn Fn(&Formula) -> Likeness,
        effort: Effort<'a>,
    ) -> Self {
        let (layouts_left, faces) = (usize::MAX, Vec::new());
        Self {
            tape,
            symbols,
            tiles,
            compare,
            effort,
            layouts_left,
            has_doubt: false,
            faces,
            longest_rival: 0,
            simplest: None,
        }
    }

    /// Tries each size in turn, and gives the first at which the word has a rule.
    pub fn up_to_simplest(&mut self, most: usize) -> Option<usize> {
        (1..=most).find(|&size| {
            self.try_size(size);
            self.simplest.is_some()
        })
    }

    /// Tries every rule of just `size` tiles.
    pub fn try_size(&mut self, size: usize) {
        for prefix in 0..if self.tiles.contains(&Tile::FalseStart) { size } else { 1 } {
            self.lay_block(prefix, size, &mut Vec::new());
        }
        if self.tiles.contains(&Tile::Rewriting) {
            self.lay_images(size, &mut Vec::new());
        }
    }

    /// Tries each way to go on cutting the tiles from `prefix` to `size` into stretches, which may grow.
    fn lay_block(&mut self, prefix: usize, size: usize, terms: &mut Vec<(Range<usize>, bool)>) {
        let start = terms.last().map_or(prefix, |(tiles, _)| tiles.end);
        if start == size {
            return self.try_pattern(prefix, size, terms);
        }
        let may_grow = self.tiles.contains(&Tile::Growing);
        let may_be_fixed = terms.last().is_none_or(|&(_, grows)| grows);
        for grows in [false, true].into_iter().filter(|&grows| if grows { may_grow } else { may_be_fixed }) {
            for end in (start + 1..=size).rev() {
                if self.layouts_left > 0 {
                    terms.push((start..end, grows));
                    self.lay_block(prefix, size, terms);
                    terms.pop();
                }
            }
        }
    }

    /// Tries each way to go on sharing `size` tiles among the symbols' images. A symbol may have none.
    fn lay_images(&mut self, size: usize, images: &mut Vec<Range<usize>>) {
        let start = images.last().map_or(0, |image| image.end);
        if images.len() == self.symbols {
            return self.try_morphism(size, images);
        }
        for end in if images.len() + 1 == self.symbols { size } else { start }..=size {
            images.push(start..end);
            self.lay_images(size, images);
            images.pop();
        }
    }

    fn try_pattern(&mut self, prefix: usize, size: usize, terms: &[(Range<usize>, bool)]) {
        let block = |n| {
            terms.iter().flat_map(move |(tiles, grows)| (0..if *grows { n } else { 1 }).flat_map(|_| tiles.clone()))
        };
        let Some(faces) = self.lay(size, self.tape.len(), (0..prefix).chain((0..).flat_map(block))) else { return };
        let block = terms.iter().map(|(tiles, grows)| Term { symbols: faces[tiles.clone()].to_vec(), grows: *grows });
        self.weigh(Formula::Pattern(Arc::new(Pattern { prefix: faces[..prefix].to_vec(), block: block.collect() })));
    }

    fn try_morphism(&mut self, size: usize, images: &[Range<usize>]) {
        let tape = self.tape;
        if images[tape[0].index()].len() < 2 {
            return;
        }
        // A rule writes only symbols that have images.
        let reach = tape.iter().position(|symbol| images[symbol.index()].is_empty()).unwrap_or(tape.len());
        let tiles = tape[..reach].iter().flat_map(|symbol| images[symbol.index()].clone());
        let Some(faces) = self.lay(size, reach, tiles) else { return };
        let images = images.iter().map(|image| faces[image.clone()].to_vec());
        self.weigh(Formula::Morphism(FixedPoint::new(images.collect(), tape[0])));
    }

    /// Lays a layout along the first `reach` symbols, where `tiles` says which tile writes each, and notes the rivals
    /// that it has. Gives its tiles' symbols if it fits the whole tape.
    fn lay(&mut self, size: usize, reach: usize, tiles: impl Iterator<Item = usize>) -> Option<Vec<Symbol>> {
        let is_cancelled = self.layouts_left.is_multiple_of(1024) && self.effort.is_cancelled();
        self.layouts_left = if is_cancelled { 0 } else { self.layouts_left.saturating_sub(1) };
        self.faces.clear();
        self.faces.resize(size, None);
        for (index, (tile, &symbol)) in tiles.zip(&self.tape[..reach]).enumerate() {
            if self.faces[tile] != Some(symbol) {
                // Either the tile is wrong here, or it is new, and would be wrong with another symbol on it.
                self.longest_rival = self.longest_rival.max(index);
                if self.faces[tile].replace(symbol).is_some() {
                    return None;
                }
            }
        }
        if reach < self.tape.len() {
            self.longest_rival = self.longest_rival.max(reach);
            return None;
        }
        Some(self.faces.iter().map(|face| face.unwrap_or(self.tape[0])).collect())
    }

    fn weigh(&mut self, rule: Formula) {
        match (self.compare)(&rule) {
            Likeness::Same => drop(self.simplest.get_or_insert(rule)),
            Likeness::DifferAt(index) => self.longest_rival = self.longest_rival.max(index),
            Likeness::Unknown => self.has_doubt = true,
        }
    }
}
