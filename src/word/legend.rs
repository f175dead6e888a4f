//! Values longer than a character, such as `Heads` or `-1`, and the symbols that stand for them.

use super::{Alphabet, Symbol};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

/// What each symbol stands for, where that is not the symbol itself. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Legend(Arc<BTreeMap<char, String>>);

impl Legend {
    pub fn new(entries: impl IntoIterator<Item = (char, String)>) -> Self {
        Self(Arc::new(entries.into_iter().filter(|(glyph, value)| single(value) != Some(*glyph)).collect()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each symbol that stands for something else, with that value.
    pub fn entries(&self) -> impl Iterator<Item = (char, &str)> {
        self.0.iter().map(|(&glyph, value)| (glyph, value.as_str()))
    }

    /// The value of a symbol, which is its own character unless the legend has another.
    pub fn value(&self, alphabet: &Alphabet, symbol: Symbol) -> String {
        let glyph = alphabet.glyph(symbol);
        self.0.get(&glyph).cloned().unwrap_or_else(|| glyph.to_string())
    }

    /// The value of every symbol, in the alphabet's order.
    pub fn values(&self, alphabet: &Alphabet) -> Vec<String> {
        alphabet.symbols().map(|symbol| self.value(alphabet, symbol)).collect()
    }
}

/// `H = Heads, T = Tails`. The values may be a stranger's text.
impl fmt::Display for Legend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.entries().map(|(glyph, value)| format!("{glyph} = {value}")).collect::<Vec<_>>().join(", "))
    }
}

/// The character of a text that has just one.
pub(crate) fn single(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// The number that `text` spells in digits, with a point or a comma before any fraction.
pub(crate) fn number(text: &str) -> Option<f64> {
    if text.contains(|c| matches!(c, '０'..='９')) {
        return number(&text.chars().map(super::narrowed).collect::<String>());
    }
    let digits = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
    if !digits.strip_prefix('.').unwrap_or(digits).starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let size: f64 = if digits.contains(',') { digits.replace(',', ".").parse() } else { digits.parse() }.ok()?;
    Some(if text.starts_with(['-', '−']) { 0.0 - size } else { size })
}

/// The symbol that suits `value` best: its initial, the digit that it equals, `A` for 10, or `-` for −1.
pub(crate) fn fitting_glyph(value: &str) -> Option<char> {
    let glyph = match number(value).filter(|_| single(value).is_none()) {
        Some(1.0) if value.starts_with('+') => Some('+'),
        Some(-1.0) => Some('-'),
        Some(whole @ 0.0..36.0) if whole.fract() == 0.0 => {
            char::from_digit(whole as u32, 36).map(|digit| digit.to_ascii_uppercase())
        }
        Some(_) => None,
        None => value.chars().next(),
    };
    glyph.filter(|&glyph| Alphabet::admit(glyph).is_ok() && (single(value).is_some() || !",;\"'#|`*".contains(glyph)))
}

/// Symbols that a value could have, the best first.
type Choice<'a> = &'a dyn Fn(&str) -> Vec<char>;

/// A different symbol for each of `values`, whatever order they come in, taken from `stated` if that is given.
/// An error is the index of a value for which no symbol is left.
pub(crate) fn glyphs_for(values: &[&str], stated: Option<&Alphabet>) -> Result<Vec<char>, usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&left, &right| {
        let size = |index: usize| number(values[index]).unwrap_or(f64::INFINITY);
        size(left).total_cmp(&size(right)).then(values[left].cmp(values[right]))
    });
    let both_cases = |c: char| c.to_uppercase().chain(c.to_lowercase());
    let spare = || ('a'..='z').chain('A'..='Z').chain('0'..='9').chain('α'..='ω').chain('а'..='я').chain('Ա'..='Ֆ');
    // Every value has its first choice, if that is free, before any has its second.
    let choices: [Choice<'_>; 5] = [
        &|value| single(value).into_iter().collect(),
        &|value| fitting_glyph(value).into_iter().collect(),
        &|value| match number(value) {
            Some(1.0) => vec!['1'],
            _ => fitting_glyph(value).into_iter().flat_map(both_cases).collect(),
        },
        &|value| value.chars().filter(|c| c.is_alphanumeric() && number(value).is_none()).collect(),
        &|_| stated.map_or_else(|| spare().collect(), |alphabet| alphabet.glyphs().to_vec()),
    ];
    let mut glyphs: Vec<Option<char>> = vec![None; values.len()];
    for choice in choices {
        for &index in &order {
            if glyphs[index].is_none() {
                let is_allowed =
                    |&glyph: &char| stated.map_or(Alphabet::admit(glyph).is_ok(), |own| own.symbol(glyph).is_some());
                glyphs[index] =
                    choice(values[index]).into_iter().filter(is_allowed).find(|&glyph| !glyphs.contains(&Some(glyph)));
            }
        }
    }
    glyphs.into_iter().enumerate().map(|(index, glyph)| glyph.ok_or(index)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn glyphs(values: &str, stated: Option<&str>) -> Result<String, usize> {
        let stated: Option<Alphabet> = stated.map(|stated| stated.parse().unwrap());
        glyphs_for(&values.split(' ').collect::<Vec<_>>(), stated.as_ref()).map(String::from_iter)
    }

    #[test]
    fn values_get_symbols_that_fit_them() {
        for (values, expected) in [
            ("Tails Heads", "TH"),
            ("piedra papel tijera", "Ppt"),
            ("papel piedra tijera", "pPt"),
            ("1 -1", "1-"),
            ("+1 -1", "+-"),
            ("1.0 0.0", "10"),
            ("9 10 11 100", "9ABa"),
            ("Total T", "tT"),
            ("( )", "ab"),
        ] {
            assert_eq!(glyphs(values, None).as_deref(), Ok(expected), "{values}");
        }
    }

    #[test]
    fn a_stated_alphabet_supplies_the_symbols() {
        assert_eq!(glyphs("tails heads", Some("HT")).as_deref(), Ok("TH"));
        assert_eq!(glyphs("+1 -1", Some("01")).as_deref(), Ok("10"));
        assert_eq!(glyphs("heads edge tails", Some("HT")), Err(1));
    }

    #[test]
    fn a_full_alphabet_of_values_has_symbols() {
        let values: Vec<String> = (0..crate::limits::ALPHABET).map(|index| format!("{}", index + 100)).collect();
        assert!(Alphabet::new(glyphs(&values.join(" "), None).unwrap().chars()).is_ok());
    }
}
