//! The word that a substitution grows from one symbol.

use super::{Alphabet, Stream, Symbol};
use crate::text;
use std::sync::Arc;

/// A substitution whose first rule, applied for ever, writes an infinite word.
#[derive(Clone, Debug)]
pub(crate) struct Morphism {
    /// Each symbol and what replaces it. The word grows from the first.
    rules: Vec<(char, String)>,
}

impl Morphism {
    /// Reads rules such as `a -> ab`. An error comes with the index of the rule at fault.
    pub fn parse<S: AsRef<str>>(lines: &[S]) -> Result<Self, (usize, String)> {
        let mut rules: Vec<(char, String)> = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let line: String = text::composed(line.as_ref()).split_whitespace().collect();
            let mut chars = line.chars();
            let symbol = chars.next();
            let image = chars.as_str().strip_prefix("->").or(chars.as_str().strip_prefix('→'));
            let (Some(symbol), Some(image)) = (symbol, image.filter(|image| !image.is_empty())) else {
                return Err((index, "a rule is a symbol, an arrow and what replaces it, as in `a -> ab`".to_owned()));
            };
            if rules.iter().any(|(known, _)| *known == symbol) {
                return Err((index, format!("`{symbol}` has two rules")));
            }
            rules.push((symbol, image.to_owned()));
            Alphabet::new(rules.iter().map(|rule| rule.0)).map_err(|error| (index, error.to_string()))?;
        }
        for (index, (_, image)) in rules.iter().enumerate() {
            if let Some(stray) = image.chars().find(|&c| rules.iter().all(|(known, _)| *known != c)) {
                return Err((index, format!("`{stray}` has no rule")));
            }
        }
        match rules.first() {
            Some((seed, image)) if image.starts_with(*seed) && image.chars().count() > 1 => Ok(Self { rules }),
            _ => Err((0, "the first rule must keep its symbol in front and add to it, as in `a -> ab`".to_owned())),
        }
    }

    pub fn glyphs(&self) -> impl Iterator<Item = char> {
        self.rules.iter().map(|rule| rule.0)
    }

    /// The rules as [`Morphism::parse`] reads them.
    pub fn lines(&self) -> Vec<String> {
        self.rules.iter().map(|(symbol, image)| format!("{symbol} -> {image}")).collect()
    }

    pub fn fixed_point(&self, alphabet: &Alphabet) -> Result<FixedPoint, super::AlphabetError> {
        let mut images = vec![Vec::new(); alphabet.size()];
        for (symbol, image) in &self.rules {
            images[alphabet.require(*symbol)?.index()] = alphabet.read(image)?;
        }
        Ok(FixedPoint::new(images.into(), alphabet.require(self.rules[0].0)?))
    }
}

/// Writes a fixed point by reading its own tape and writing each symbol's image.
#[derive(Clone)]
pub(crate) struct FixedPoint {
    images: Arc<[Vec<Symbol>]>,
    seed: Symbol,
    read: usize,
    written: usize,
}

impl FixedPoint {
    pub fn new(images: Arc<[Vec<Symbol>]>, seed: Symbol) -> Self {
        Self { images, seed, read: 0, written: 0 }
    }
}

impl Stream for FixedPoint {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        while tape.len() < length {
            let image = &self.images[tape.get(self.read).unwrap_or(&self.seed).index()];
            tape.push(image[self.written]);
            self.written += 1;
            if self.written == image.len() {
                (self.read, self.written) = (self.read + 1, 0);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tribonacci() {
        let alphabet = "cba".parse().unwrap();
        let mut tape = Vec::new();
        Morphism::parse(&["a -> ab", "b → a c", "c->a"]).unwrap().fixed_point(&alphabet).unwrap().extend(&mut tape, 13);
        assert_eq!(alphabet.spell(&tape), "abacabaabacab");
    }

    #[test]
    fn rules_that_write_no_infinite_word_are_refused() {
        for (rules, index, cause) in [
            (&["a -> ba", "b -> a"][..], 0, "in front"),
            (&["a -> a"], 0, "in front"),
            (&[], 0, "in front"),
            (&["a -> ab", "b ->"], 1, "an arrow"),
            (&["a -> ab"], 0, "`b` has no rule"),
            (&["a -> aa", "a -> a"], 1, "two rules"),
        ] {
            let error = Morphism::parse(rules).unwrap_err();
            assert!(error.0 == index && error.1.contains(cause), "{rules:?}: {error:?}");
        }
    }
}
