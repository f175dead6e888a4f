//! Flags and values that several commands share.

use super::Failure;
use super::failure::warn;
use crate::emitter::EmitterKind;
use crate::files::{automaton, blindness, encoding_doubt, find_predictor};
use crate::judge::DEFAULT_BUDGET;
use crate::predictor::Predictor;
use crate::word::{Alphabet, AlphabetError, Morphism, Word};
use crate::{limits, text};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Budget {
    /// How many symbols the judge may run ahead for each verdict
    #[arg(long = "budget", value_name = "N", default_value_t = DEFAULT_BUDGET, value_parser = count)]
    pub symbols: u64,
}

impl Budget {
    /// Says so if it is more than the judge can use.
    pub fn mention_limit(&self) {
        if self.symbols > limits::TAPE as u64 {
            warn(&format!("--budget was cut to its limit, which is {}", text::counted(limits::TAPE as u64, "symbol")));
        }
    }
}

/// `--alphabet` as it was typed. Whether `a-c` is a range may depend on the word that is played.
#[derive(Clone, PartialEq)]
pub(super) struct TypedAlphabet(String);

impl std::str::FromStr for TypedAlphabet {
    type Err = AlphabetError;

    fn from_str(typed: &str) -> Result<Self, AlphabetError> {
        typed.parse::<Alphabet>().map(|_| Self(typed.to_owned()))
    }
}

impl TypedAlphabet {
    /// Its dash or its braces are symbols if one of `words` has them, and not just in an exponent.
    pub fn for_words(&self, words: &[String]) -> Result<Alphabet, Failure> {
        let own: Vec<Word> = words.iter().filter_map(|word| word.parse().ok()).collect();
        Alphabet::as_used(&self.0, |glyph| own.iter().any(|word| word.alphabet().symbol(glyph).is_some()))
            .map_err(Failure::input)
    }

    /// The symbols one by one, with no ranges and no braces.
    pub fn literal(&self) -> Option<Alphabet> {
        Alphabet::literal(&self.0).ok()
    }
}

/// A number from 1 up, written `1000000`, `1_000_000`, `1e6` or `10^6`.
pub(super) fn count(typed: &str) -> Result<u64, String> {
    let plain = typed.trim().replace('_', "");
    let power_of_ten = plain.strip_prefix("10^").map(|zeros| ("1", zeros));
    let (digits, zeros) = power_of_ten.or(plain.split_once(['e', 'E'])).unwrap_or((&plain, "0"));
    if [digits, zeros].iter().any(|part| part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_digit())) {
        return Err("write a whole number, such as 5000 or 1e9".to_owned());
    }
    let number = || digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(zeros.parse().ok()?)?);
    match number() {
        Some(0) => Err("it must be at least 1".to_owned()),
        Some(number) => Ok(number),
        None => Err(format!("it may be at most {}", u64::MAX)),
    }
}

/// As [`count`], or 0.
pub(super) fn count_or_none(typed: &str) -> Result<u64, String> {
    if typed.trim() == "0" { Ok(0) } else { count(typed) }
}

pub(super) fn morphism(rules: &str) -> Result<EmitterKind, Failure> {
    Morphism::parse(&[rules])
        .map(EmitterKind::Morphism)
        .map_err(|(_, cause)| Failure::input(format!("--morphism: {cause}")))
}

pub(super) fn automaton(path: &Path, alphabet: Option<&Alphabet>) -> Result<EmitterKind, Failure> {
    Ok(EmitterKind::Automaton(automaton::open(path, alphabet)?))
}

pub(super) fn predictors(names: &[PathBuf]) -> Result<Vec<Predictor>, Failure> {
    names.iter().map(|name| predictor(name)).collect()
}

pub(super) fn predictor(name: &Path) -> Result<Predictor, Failure> {
    let predictor = find_predictor(name)?;
    if !predictor.is_built_in() {
        encoding_doubt(name).into_iter().chain(blindness(&predictor)).for_each(|doubt| warn(&doubt));
    }
    Ok(predictor)
}

#[cfg(test)]
mod tests {
    use super::count;

    #[test]
    fn counts_are_read_as_people_write_them() {
        for typed in ["4000000", "4_000_000", "4e6", "40E5"] {
            assert_eq!(count(typed), Ok(4_000_000), "{typed}");
        }
        assert_eq!(count("10^12"), Ok(1_000_000_000_000));
        for typed in ["", "0", "-1", "1.5", "e3", "210^3", "1e20", "99999999999999999999"] {
            assert!(count(typed).is_err(), "{typed}");
        }
    }
}
