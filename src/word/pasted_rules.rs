//! A morphism's rules as they are pasted from a paper, from Python or from Walnut.
//!
//! `morphism h "0->0[10] 10->0";` loses its command and its quotes. Its `[10]` and `10` become one stand-in character
//! while the rules are told apart, and then the symbol `A`.

use super::Legend;
use super::legend::glyphs_for;
use super::morphism::ARROWS;
use crate::limits;

const QUOTES: [char; 10] = ['"', '\'', '`', '“', '”', '„', '‘', '’', '«', '»'];
/// Unicode's private use area, from which no arrow or separator is taken.
const STAND_INS: std::ops::RangeInclusive<char> = '\u{F0000}'..='\u{FFFFD}';

#[derive(Debug, thiserror::Error)]
#[error("a morphism may have at most {} symbols", limits::ALPHABET)]
pub(super) struct TooManySymbols;

pub(super) struct Pasted {
    pub lines: Vec<String>,
    /// Each number in brackets that is more than a digit, with its symbol. They have the stand-ins in turn.
    numbers: Vec<(String, char)>,
}

impl Pasted {
    pub fn new(lines: &[String]) -> Result<Self, TooManySymbols> {
        let has_rule_for_stop = lines.iter().any(|line| line.split('.').skip(1).any(starts_with_arrow));
        let mut numbers = Vec::new();
        let lines = lines.iter().map(|line| without_brackets(&unquoted(line, has_rule_for_stop), &mut numbers));
        let mut lines = lines.collect::<Result<Vec<_>, _>>()?;
        for line in &mut lines {
            *line = with_bare_numbers(line, &numbers);
        }
        // A number may not take a symbol that the rules have anyway.
        let own = lines.iter().flat_map(|line| line.chars()).filter(|c| c.is_alphanumeric());
        let own: std::collections::BTreeSet<String> = own.map(String::from).collect();
        let values: Vec<&str> = numbers.iter().chain(own.iter().take(limits::ALPHABET)).map(String::as_str).collect();
        let glyphs =
            if numbers.is_empty() { Vec::new() } else { glyphs_for(&values, None).map_err(|_| TooManySymbols)? };
        Ok(Self { lines, numbers: numbers.into_iter().zip(glyphs).collect() })
    }

    /// A rule of `lines`, with symbols in place of the stand-ins.
    pub fn spelled(&self, (symbol, image): (char, String)) -> (char, String) {
        let glyph = |c: char| STAND_INS.zip(&self.numbers).find(|&(own, _)| own == c).map_or(c, |(_, number)| number.1);
        (glyph(symbol), image.chars().map(glyph).collect())
    }

    pub fn legend(&self) -> Legend {
        Legend::new(self.numbers.iter().map(|(number, glyph)| (*glyph, number.clone())))
    }
}

fn starts_with_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.trim_start().starts_with(arrow))
}

/// Without quotes, Walnut's command before them, or a final full stop that is no symbol.
fn unquoted(line: &str, keeps_stop: bool) -> String {
    let command = line.trim_start().strip_prefix("morphism ").and_then(|rest| rest.split_once(QUOTES));
    let line = command.map_or(line, |(_name, rules)| rules.trim_end().trim_end_matches(':')).replace(QUOTES, "");
    line.trim_end().strip_suffix(['.', '。']).filter(|_| !keeps_stop).unwrap_or(&line).to_owned()
}

/// Brackets around a number make it one symbol, which is noted in `numbers`. Any others only hold a list together.
fn without_brackets(line: &str, numbers: &mut Vec<String>) -> Result<String, TooManySymbols> {
    let mut pieces = line.split('[');
    let mut bare = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let bracketed = piece.split_once(']').and_then(|(inner, rest)| Some((inner.trim().parse::<i64>().ok()?, rest)));
        let Some((number, rest)) = bracketed.map(|(number, rest)| (number.to_string(), rest)) else {
            bare.push_str(&piece.replacen(']', "", 1));
            continue;
        };
        if number.len() > 1 && !numbers.contains(&number) {
            if numbers.len() == limits::ALPHABET {
                return Err(TooManySymbols);
            }
            numbers.push(number.clone());
        }
        bare.extend(stand_in(&number, numbers).or(number.chars().next()));
        bare.push_str(rest);
    }
    Ok(bare)
}

/// Before an arrow, Walnut writes a number with no brackets.
fn with_bare_numbers(line: &str, numbers: &[String]) -> String {
    let (mut written, mut rest) = (String::new(), line);
    for word in line.split_inclusive([' ', '\t', '\n', ',', ';', '{']) {
        let is_next = |number: &&String| rest.strip_prefix(number.as_str()).is_some_and(starts_with_arrow);
        let number = numbers.iter().find(is_next).map_or("", String::as_str);
        written.extend(stand_in(number, numbers));
        written.push_str(&word[number.len()..]);
        rest = &rest[word.len()..];
    }
    written
}

fn stand_in(number: &str, numbers: &[String]) -> Option<char> {
    STAND_INS.zip(numbers).find(|(_, own)| *own == number).map(|(stand_in, _)| stand_in)
}
