//! A table's rules set to one alphabet.

use super::rule::{Literal, Rule, Value};
use super::{Field, Table, TableError, coverage};
use crate::automaton::Cell;
use crate::word::{Alphabet, Symbol};

/// The character of each symbol: the alphabet's, then the others that the rules name.
pub(super) fn glyphs(table: &Table, alphabet: &Alphabet) -> Vec<char> {
    let mut glyphs = alphabet.glyphs().to_vec();
    // `second` must not come to mean one of the stack's own symbols.
    glyphs.resize(glyphs.len().max(2), char::REPLACEMENT_CHARACTER);
    for glyph in table.rules.iter().flat_map(Rule::literals).filter_map(Literal::glyph) {
        if !glyphs.contains(&glyph) {
            glyphs.push(glyph);
        }
    }
    glyphs
}

/// A table's rules over one alphabet.
pub(super) struct Bound {
    pub rules: Vec<Rule<Cell>>,
    pub glyphs: Vec<char>,
    /// The size of the alphabet.
    pub symbols: usize,
    /// Conditions weighed in finding that no rule is missing.
    pub checks: u64,
}

impl Bound {
    pub fn new(table: &Table, alphabet: &Alphabet) -> Result<Self, TableError> {
        for (index, rule) in table.rules.iter().enumerate() {
            if let Some(Value::Fixed(Literal::Glyph(glyph))) = rule.guess
                && alphabet.symbol(glyph).is_none()
            {
                let cause = format!("rule {} guesses `{glyph}`, which is not in that alphabet", index + 1);
                return Err(TableError { rule: Some(index), field: Field::Guess.name(), cause });
            }
        }
        let bound = Self::unchecked(table, alphabet);
        if bound.glyphs.len() > usize::from(u8::MAX) {
            return Err(TableError {
                rule: None,
                field: "rules",
                cause: "its rules name too many other symbols".to_owned(),
            });
        }
        Ok(Self { checks: coverage::check_none_missing(table, &bound)?, ..bound })
    }

    pub fn unchecked(table: &Table, alphabet: &Alphabet) -> Self {
        let glyphs = glyphs(table, alphabet);
        let cell = |literal| match literal {
            Literal::Marker => None,
            Literal::Nth(symbol) => Some(symbol),
            Literal::Glyph(glyph) => glyphs.iter().position(|&known| known == glyph).map(Symbol::nth),
        };
        Self {
            rules: table.rules.iter().map(|rule| rule.map(cell)).collect(),
            glyphs,
            symbols: alphabet.size(),
            checks: 0,
        }
    }
}
