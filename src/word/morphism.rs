//! The word that a substitution grows from one symbol.

use super::pasted_rules::Pasted;
use super::typography::{is_selector, narrowed};
use super::{Alphabet, Legend, Stream, Symbol};
use crate::text;
use std::sync::Arc;

/// What may stand between a symbol and its image. None comes after one that it starts with.
pub(super) const ARROWS: [&str; 15] =
    ["->", "→", "↦", "⟼", "⟶", "⇒", "|->", "-->", "–>", "=>", "\\mapsto", "\\to", "\\rightarrow", ":", "="];

/// A substitution whose first rule, applied for ever, writes an infinite word.
#[derive(Clone, Debug)]
pub(crate) struct Morphism {
    /// Each symbol and what replaces it. The word grows from the first.
    rules: Vec<(char, String)>,
    legend: Legend,
}

impl Morphism {
    /// Reads rules such as `a -> ab`, one or several to a line. An error comes with the index of the line at fault.
    pub fn parse<S: AsRef<str>>(lines: &[S]) -> Result<Self, (usize, String)> {
        let lines: Vec<String> = lines.iter().map(|line| text::composed(line.as_ref())).collect();
        // Rules may be about `,` or `>` themselves, so a line is first tried as one rule with the plainest arrow.
        let whole = lines.iter().enumerate().map(|(index, line)| (index, rule(line, &ARROWS[..2])));
        // Likewise a quote or a full stop is punctuation only if it cannot be a symbol.
        Self::checked(whole).or_else(|_| Self::checked(rules(&lines))).or_else(|_| {
            let pasted = Pasted::new(&lines).map_err(|error| (0, error.to_string()))?;
            let rules = rules(&pasted.lines).map(|(index, rule)| (index, rule.map(|rule| pasted.spelled(rule))));
            Ok(Self { legend: pasted.legend(), ..Self::checked(rules)? })
        })
    }

    /// Each rule comes with the index of its line, and is `None` if it could not be read.
    fn checked(written: impl Iterator<Item = (usize, Option<(char, String)>)>) -> Result<Self, (usize, String)> {
        let (mut rules, mut indices) = (Vec::<(char, String)>::new(), Vec::new());
        for (index, rule) in written {
            let Some((symbol, image)) = rule else {
                return Err((index, "a rule is a symbol, an arrow and what replaces it, as in `a -> ab`".to_owned()));
            };
            if rules.iter().any(|(known, _)| *known == symbol) {
                return Err((index, format!("`{symbol}` has two rules")));
            }
            rules.push((symbol, image));
            indices.push(index);
            Alphabet::new(rules.iter().map(|rule| rule.0)).map_err(|error| (index, error.to_string()))?;
        }
        for (index, (_, image)) in indices.into_iter().zip(&rules) {
            if let Some(stray) = image.chars().find(|&c| rules.iter().all(|(known, _)| *known != c)) {
                return Err((index, format!("`{stray}` has no rule")));
            }
        }
        match rules.first() {
            Some((seed, image)) if image.starts_with(*seed) && image.chars().count() > 1 => {
                Ok(Self { rules, legend: Legend::default() })
            }
            _ => Err((0, "the first rule must keep its symbol in front and add to it, as in `a -> ab`".to_owned())),
        }
    }

    pub fn glyphs(&self) -> impl Iterator<Item = char> {
        self.rules.iter().map(|rule| rule.0)
    }

    /// The numbers that are not their own symbols.
    pub fn legend(&self) -> Legend {
        self.legend.clone()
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

/// Every rule on `lines`, with the index of its line.
fn rules(lines: &[String]) -> impl Iterator<Item = (usize, Option<(char, String)>)> {
    let parts =
        lines.iter().enumerate().flat_map(|(index, line)| split(line).into_iter().map(move |part| (index, part)));
    parts.map(|(index, part)| (index, rule(&part, &ARROWS)))
}

fn rule(written: &str, arrows: &[&str]) -> Option<(char, String)> {
    let written: String = written.chars().filter(|&c| !c.is_whitespace() && !is_selector(c)).collect();
    let mut chars = written.chars();
    let symbol = chars.next()?;
    let image = arrows.iter().find_map(|arrow| chars.as_str().strip_prefix(arrow))?;
    (!image.is_empty()).then(|| (symbol, image.to_owned()))
}

/// The rules on a line such as `{0 -> 0,1; 1 -> 1,0}`, without its punctuation. Each starts one symbol before its arrow.
fn split(line: &str) -> Vec<String> {
    let is_punctuation =
        |c: char| c.is_whitespace() || is_selector(c) || matches!(narrowed(c), ',' | ';' | '{' | '}' | '$');
    let bare: String = line.chars().filter(|&c| !is_punctuation(c)).collect();
    let (mut rules, mut rest) = (Vec::<String>::new(), bare.as_str());
    while let Some(symbol) = rest.chars().next() {
        let after = &rest[symbol.len_utf8()..];
        let arrow = ARROWS.iter().find(|arrow| after.starts_with(**arrow));
        let taken;
        (taken, rest) = rest.split_at(symbol.len_utf8() + arrow.map_or(0, |arrow| arrow.len()));
        match rules.last_mut() {
            Some(rule) if arrow.is_none() => rule.push_str(taken),
            _ => rules.push(taken.to_owned()),
        }
    }
    if rules.is_empty() { vec![String::new()] } else { rules }
}

/// Writes a fixed point by reading its own tape and writing each symbol's image.
#[derive(Clone, Debug)]
pub(crate) struct FixedPoint {
    /// By symbol. Empty for one that has no rule.
    images: Arc<[Vec<Symbol>]>,
    seed: Symbol,
    read: usize,
    written: usize,
}

impl FixedPoint {
    pub fn new(images: Arc<[Vec<Symbol>]>, seed: Symbol) -> Self {
        Self { images, seed, read: 0, written: 0 }
    }

    pub fn seed(&self) -> Symbol {
        self.seed
    }

    pub fn image(&self, symbol: Symbol) -> &[Symbol] {
        &self.images[symbol.index()]
    }

    /// Each symbol that has a rule, with its image. The seed comes first.
    pub fn rules(&self) -> impl Iterator<Item = (Symbol, &[Symbol])> {
        let others = (0..self.images.len()).map(Symbol::nth).filter(|&symbol| symbol != self.seed);
        let all = std::iter::once(self.seed).chain(others).map(|symbol| (symbol, self.image(symbol)));
        all.filter(|(_, image)| !image.is_empty())
    }

    /// The rules as [`Morphism::parse`] reads them.
    pub fn lines(&self, alphabet: &Alphabet) -> Vec<String> {
        self.rules().map(|(symbol, image)| format!("{} -> {}", alphabet.glyph(symbol), alphabet.spell(image))).collect()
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
    fn rules_as_they_are_typeset_and_listed() {
        for lines in [
            &["0 ↦ 01", "1 ↦ 10"][..],
            &["0->01, 1->10"],
            &["0 → 01; 1 → 10"],
            &["0->01 1->10"],
            &["{0 |-> 0,1, 1 |-> 1,0}"],
            &[r"0 \mapsto 01", "1 => 10,"],
            &["0: 01\n1: 10"],
            &["\"0->01, 1->10\""],
            &["“0 → 01,", "1 → 10.”"],
            &["`0->01 1->10`."],
            &["0 -> 01.", "1 -> 10."],
            &["morphism mu \"0->01 1->[1][+0]\";"],
            &["{'0': '01', '1': '10'}"],
            &["{0: [0, 1], 1: [1, 0]}"],
        ] {
            assert_eq!(Morphism::parse(lines).unwrap().lines(), ["0 -> 01", "1 -> 10"], "{lines:?}");
        }
        assert_eq!(Morphism::parse(&[", -> ,>", "> -> ,"]).unwrap().lines(), [", -> ,>", "> -> ,"]);
    }

    #[test]
    fn a_quote_or_a_full_stop_may_still_be_a_symbol() {
        assert_eq!(Morphism::parse(&["a->a', '->a., .->a"]).unwrap().lines(), ["a -> a'", "' -> a.", ". -> a"]);
        assert_eq!(Morphism::parse(&["'.->.a, a->.'"]).unwrap().lines(), [". -> .a", "a -> ."]);
    }

    #[test]
    fn a_number_in_brackets_is_one_symbol() {
        for line in ["0->0[10][-1] 10->1 1->[10]0 -1->0", "0 -> 0[10][-1], [10] -> 1, 1 -> [ 10 ]0, [-1] -> 0"] {
            let morphism = Morphism::parse(&[line]).unwrap();
            assert_eq!(morphism.lines(), ["0 -> 0A-", "A -> 1", "1 -> A0", "- -> 0"], "{line}");
            assert_eq!(morphism.legend().to_string(), "- = -1, A = 10");
            assert_eq!(Morphism::parse(&morphism.lines()).unwrap().lines(), morphism.lines());
        }
        assert_eq!(Morphism::parse(&["A->A[10] [10]->A"]).unwrap().legend().to_string(), "a = 10");
        let many: String = (100..400).map(|number| format!("[{number}]")).collect();
        assert!(Morphism::parse(&[format!("0->0{many}")]).unwrap_err().1.contains("128"));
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
