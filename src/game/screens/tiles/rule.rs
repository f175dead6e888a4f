//! A word's rule as rows of tiles, with a caret among them.

use crate::word::{Alphabet, AnyWord, FixedPoint, Formula, Legend, Pattern, Symbol, Term};

/// The most tiles in a row.
const MOST_TILES: usize = crate::limits::HIDDEN_TILES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Growth {
    Fixed,
    Grows,
    /// It grows as one piece with the tile before it.
    Joined,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    pub symbol: Symbol,
    pub growth: Growth,
}

/// What keeps the tiles from being a rule yet.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum Lack {
    #[error("Lay the tiles that come again and again.")]
    Block,
    #[error(
        "The word starts as one {0}, and every symbol is swapped for its row, over and over. So the row for {0} must start with {0}, and go on."
    )]
    Seed(char),
    #[error("Now say what {0} becomes.")]
    Image(char),
}

pub(super) const START: usize = 0;
pub(super) const BLOCK: usize = 1;
/// The first symbol's image. The others' follow.
pub(super) const IMAGES: usize = 2;

pub(super) struct Rule {
    pub rows: Vec<Vec<Piece>>,
    /// The row that is being written in. If it is an image, the rule rewrites.
    pub row: usize,
    /// How many tiles of that row stand before the caret.
    pub caret: usize,
}

fn fixed(symbols: &[Symbol]) -> Vec<Piece> {
    symbols.iter().map(|&symbol| Piece { symbol, growth: Growth::Fixed }).collect()
}

fn symbols(row: &[Piece]) -> Vec<Symbol> {
    row.iter().map(|piece| piece.symbol).collect()
}

impl Rule {
    pub fn new(alphabet: &Alphabet) -> Self {
        Self { rows: vec![Vec::new(); IMAGES + alphabet.size()], row: BLOCK, caret: 0 }
    }

    pub fn is_rewriting(&self) -> bool {
        self.row >= IMAGES
    }

    /// Puts the caret at the end of `row`.
    pub fn go_to(&mut self, row: usize) {
        (self.row, self.caret) = (row, self.rows[row].len());
    }

    /// Lays out `word`, and says whether it could. One that is too long leaves the rows empty.
    pub fn lay_out(&mut self, word: &AnyWord) -> bool {
        match word.formula().filter(|_| word.written_size() <= MOST_TILES) {
            Some(Formula::Pattern(pattern)) => {
                let term = |Term { symbols, grows }: &Term| {
                    let mut pieces = fixed(symbols);
                    for (index, piece) in pieces.iter_mut().enumerate().filter(|_| *grows) {
                        piece.growth = if index == 0 { Growth::Grows } else { Growth::Joined };
                    }
                    pieces
                };
                self.rows[START] = fixed(&pattern.prefix);
                self.rows[BLOCK] = pattern.block.iter().flat_map(term).collect();
                self.go_to(BLOCK);
            }
            Some(Formula::Morphism(start)) => {
                for (row, symbol) in self.rows[IMAGES..].iter_mut().zip(word.alphabet().symbols()) {
                    *row = fixed(start.image(symbol));
                }
                self.go_to(IMAGES);
            }
            _ => {
                *self = Self::new(word.alphabet());
                return false;
            }
        }
        true
    }

    pub fn write(&mut self, symbol: Symbol) {
        let row = &mut self.rows[self.row];
        if row.len() < MOST_TILES {
            let is_inside_run = row.get(self.caret).is_some_and(|next| next.growth == Growth::Joined);
            row.insert(
                self.caret,
                Piece { symbol, growth: if is_inside_run { Growth::Joined } else { Growth::Fixed } },
            );
            self.caret += 1;
        }
    }

    pub fn erase(&mut self) {
        if let Some(last) = self.caret.checked_sub(1) {
            self.set_growth(Growth::Fixed, |own| own == Growth::Grows);
            self.rows[self.row].remove(last);
            self.caret = last;
        }
    }

    /// The tile before the caret, if it is one that could grow.
    pub fn last(&self) -> Option<Piece> {
        self.rows[BLOCK].get(self.caret.checked_sub(1)?).copied().filter(|_| self.row == BLOCK)
    }

    /// Makes the tile before the caret grow, or stop growing.
    pub fn grow(&mut self) {
        let is_fixed = self.last().is_some_and(|last| last.growth == Growth::Fixed);
        self.set_growth(if is_fixed { Growth::Grows } else { Growth::Fixed }, |_| true);
    }

    /// Makes the two tiles before the caret grow as one piece, or apart.
    pub fn join(&mut self) {
        match self.last().filter(|_| self.caret > 1).map(|last| last.growth) {
            Some(Growth::Joined) => self.set_growth(Growth::Grows, |_| true),
            Some(_) => {
                self.set_growth(Growth::Joined, |_| true);
                let before = &mut self.rows[BLOCK][self.caret - 2].growth;
                *before = if *before == Growth::Fixed { Growth::Grows } else { *before };
            }
            None => {}
        }
    }

    fn set_growth(&mut self, growth: Growth, applies: impl Fn(Growth) -> bool) {
        if self.last().is_some_and(|last| applies(last.growth)) {
            self.rows[BLOCK][self.caret - 1].growth = growth;
            // Nothing stays joined to a fixed tile.
            let next = self.rows[BLOCK].get_mut(self.caret).filter(|_| growth == Growth::Fixed);
            if let Some(next) = next.filter(|next| next.growth == Growth::Joined) {
                next.growth = Growth::Grows;
            }
        }
    }

    /// It in the notation, or what it still lacks. A rewriting grows from `first` if it can.
    pub fn text(&self, alphabet: &Alphabet, first: Symbol) -> Result<String, Lack> {
        let formula = if self.is_rewriting() { self.morphism(alphabet, first)? } else { self.pattern()? };
        Ok(formula.text(alphabet, &Legend::default()))
    }

    fn pattern(&self) -> Result<Formula, Lack> {
        let mut block: Vec<Term> = Vec::new();
        for &Piece { symbol, growth } in &self.rows[BLOCK] {
            match block.last_mut() {
                Some(last) if growth == if last.grows { Growth::Joined } else { Growth::Fixed } => {
                    last.symbols.push(symbol)
                }
                _ => block.push(Term { symbols: vec![symbol], grows: growth != Growth::Fixed }),
            }
        }
        if block.is_empty() {
            return Err(Lack::Block);
        }
        Ok(Formula::Pattern(Pattern { prefix: symbols(&self.rows[START]), block }.into()))
    }

    fn morphism(&self, alphabet: &Alphabet, first: Symbol) -> Result<Formula, Lack> {
        let images: Vec<Vec<Symbol>> = self.rows[IMAGES..].iter().map(|row| symbols(row)).collect();
        let grows = |seed: &Symbol| matches!(&images[seed.index()][..], [own, _, ..] if own == seed);
        let Some(seed) = [first].into_iter().chain(alphabet.symbols()).find(grows) else {
            return Err(Lack::Seed(alphabet.glyph(first)));
        };
        match images.iter().flatten().find(|symbol| images[symbol.index()].is_empty()) {
            Some(&lacking) => Err(Lack::Image(alphabet.glyph(lacking))),
            None => Ok(Formula::Morphism(FixedPoint::new(images.into(), seed))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn whatever_is_pressed_the_text_lays_out_as_the_same_tiles() {
        let (alphabet, mut rng) = (Alphabet::default(), rand_chacha::ChaCha8Rng::seed_from_u64(0));
        let (mut rule, mut compared) = (Rule::new(&alphabet), 0);
        for _ in 0..3000 {
            match rng.random_range(0..8) {
                0 | 1 => rule.write(Symbol::nth(rng.random_range(0..2))),
                2..=4 => rule.erase(),
                5 => rule.grow(),
                6 => rule.join(),
                _ => {
                    rule.go_to(rng.random_range(0..IMAGES));
                    rule.caret = rng.random_range(0..=rule.caret);
                }
            }
            let Ok(text) = rule.text(&alphabet, Symbol::FIRST) else { continue };
            let mut again = Rule::new(&alphabet);
            if again.lay_out(&text.parse::<AnyWord>().unwrap().over(&alphabet).unwrap()) {
                assert_eq!(again.rows, rule.rows, "{text}");
                compared += 1;
            }
        }
        assert!(compared > 500, "{compared}");
    }
}
