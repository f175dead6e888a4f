//! Whether cells are values, like `Heads` and `12`, or runs of symbols, like `HTTH` and `0110`.

use super::Unit;
use super::table::is_time;
use crate::word::legend::number;
use std::collections::BTreeSet;
use unicode_segmentation::UnicodeSegmentation;

/// Words that are values however few letters they have, and however seldom they come.
const OUTCOMES: &str = "heads tails head tail rock paper scissors yes no true false left right up down on off win lose \
    won lost loss draw tie red black green odd even high low hit miss ja nein nee si sí oui non да нет cara cruz kopf zahl \
    pile face piedra papel tijera tijeras schere stein papier pierre feuille ciseaux";

pub(super) const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];

/// What a program or a spreadsheet writes where it has no value.
pub(super) fn is_missing(cell: &str) -> bool {
    cell.starts_with('#') && SPREADSHEET_ERRORS.contains(&cell)
        || matches!(cell, "" | "NA" | "N/A" | "n/a" | "<NA>" | "NaN" | "nan" | "NULL" | "null" | "\\N")
}

/// Whether `cell` is one character to the eye.
pub(super) fn is_single(cell: &str) -> bool {
    if cell.is_ascii() { cell.len() == 1 } else { cell.graphemes(true).nth(1).is_none() }
}

pub(super) fn is_listed(word: &str, list: &str) -> bool {
    let word = word.to_lowercase();
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn is_outcome(cell: &str) -> bool {
    cell.len() < 12 && is_listed(cell, OUTCOMES)
}

/// Whether at least nine in ten of `cells` pass, or all but one of four or more. None do if there are none.
pub(super) fn nearly_all(cells: &[&str], passes: impl Fn(&str) -> bool) -> bool {
    let allowed = (cells.len() / 10).max(usize::from(cells.len() >= 4));
    !cells.is_empty() && cells.iter().filter(|cell| !passes(cell)).nth(allowed).is_none()
}

pub(super) fn distinct<'a>(cells: &[&'a str]) -> BTreeSet<&'a str> {
    cells.iter().copied().collect()
}

/// Whether the letters are neighbours, like `abcde`, or the bases of DNA.
pub(super) fn has_abstract_letters(letters: &BTreeSet<char>) -> bool {
    let span = letters.first().zip(letters.last()).map_or(0, |(&first, &last)| (first..=last).count());
    span == letters.len() && span <= 10 || letters.iter().all(|&c| "ACGTUNacgtun-".contains(c))
}

/// How much the layout of a file says for its cells being values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Setting {
    /// Spaces come between some of them.
    Spaced,
    /// Each has its own line, or a mark on either side.
    SetApart,
    /// They stand under a heading, or in a column of a table.
    Column,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reading {
    pub unit: Unit,
    /// Whether the other reading is likely enough that the user should be told of it.
    pub is_doubtful: bool,
}

fn values(is_doubtful: bool) -> Reading {
    Reading { unit: Unit::Value, is_doubtful }
}

fn runs(is_doubtful: bool) -> Reading {
    Reading { unit: Unit::Character, is_doubtful }
}

impl Reading {
    pub fn of(cells: &[&str], setting: Setting) -> Self {
        let cells: Vec<&str> = cells.iter().copied().filter(|cell| !is_missing(cell)).collect();
        let long: Vec<&str> = cells.iter().copied().filter(|cell| !is_single(cell)).collect();
        if long.is_empty() || 2 * long.iter().filter(|cell| is_outcome(cell)).count() > long.len() {
            return values(false);
        } else if cells.len() == 1 && setting != Setting::Column {
            return runs(false);
        } else if nearly_all(&cells, is_time) && cells.iter().any(|cell| cell.len() >= 8) {
            return values(false);
        }
        let mut lengths: Vec<usize> = cells.iter().map(|cell| cell.chars().count()).collect();
        let longest = lengths.iter().copied().fold(0, usize::max);
        let is_uniform = lengths[..lengths.len() - 1].iter().all(|&length| length == longest);
        lengths.sort_unstable();
        let survey = Survey {
            setting,
            kinds: distinct(&cells).len(),
            letters: cells.iter().flat_map(|cell| cell.chars()).collect(),
            longest,
            usual_length: lengths[(lengths.len() - 1) / 2],
            is_uniform,
            cells,
            long,
        };
        if nearly_all(&survey.cells, |cell| number(cell).is_some()) { survey.numbers() } else { survey.words() }
    }
}

struct Survey<'a> {
    setting: Setting,
    cells: Vec<&'a str>,
    /// The cells of more than one character. There is at least one.
    long: Vec<&'a str>,
    /// How many different cells there are.
    kinds: usize,
    letters: BTreeSet<char>,
    longest: usize,
    usual_length: usize,
    /// Whether all are as long as the longest, but perhaps the last: a run that was wrapped or grouped looks so.
    is_uniform: bool,
}

impl Survey<'_> {
    fn repeats(&self) -> bool {
        self.kinds >= 2 && self.cells.len() >= 2 * self.kinds
    }

    fn numbers(&self) -> Reading {
        let is_digits = |cell: &&str| cell.bytes().all(|byte| byte.is_ascii_digit());
        if !self.long.iter().all(is_digits) {
            // A sign or a point shows a number, unless it is the one in `3.14159 26535`.
            let is_expansion = self.usual_length >= 5 && self.cells[1..].iter().all(is_digits);
            return if is_expansion { runs(false) } else { values(false) };
        }
        let is_padded = self.long.iter().any(|cell| cell.starts_with('0'));
        let is_short = self.longest <= 3;
        let has_few_digits = self.letters.len() <= 3;
        match self.setting {
            Setting::Column if is_short => values(is_padded && has_few_digits),
            Setting::Column if is_padded || has_few_digits || self.is_uniform && self.longest >= 8 => runs(!is_padded),
            Setting::Column => values(false),
            _ if self.is_uniform => runs(self.longest <= 4 && !is_padded),
            Setting::SetApart if has_few_digits && is_short && !is_padded && self.repeats() => values(true),
            _ if has_few_digits => runs(is_short && !is_padded),
            _ if is_padded && self.longest > 2 => runs(false),
            _ if self.usual_length <= 2 => values(false),
            Setting::SetApart if self.usual_length <= 4 => values(true),
            _ => runs(self.longest <= 20 || self.long.len() < self.cells.len()),
        }
    }

    fn words(&self) -> Reading {
        let is_set_apart = self.setting >= Setting::SetApart;
        let singles: BTreeSet<&str> = self.cells.iter().copied().filter(|cell| is_single(cell)).collect();
        if self.usual_length > 32 {
            runs(false)
        } else if self.long.iter().all(|cell| cell.graphemes(true).all(|letter| singles.contains(letter))) {
            // `NE` may be a point of the compass, but `aab` among `a` and `b` is three symbols.
            let may_be_pairs = self.longest <= 2 && self.long.len() >= 2;
            if may_be_pairs && self.setting == Setting::Column { values(true) } else { runs(may_be_pairs) }
        } else if 2 * self.long.len() < self.cells.len() && (is_set_apart || self.repeats()) {
            // `edge` among `H` and `T` is a value, but `THT` among `H` and `H` may well be a run.
            let is_all = |case: fn(&char) -> bool| self.letters.iter().all(case);
            let may_be_runs =
                (is_all(char::is_ascii_uppercase) || is_all(char::is_ascii_lowercase)) && !self.looks_like_language();
            if may_be_runs && self.setting < Setting::Column { runs(true) } else { values(may_be_runs) }
        } else if self.looks_like_language() {
            let are_numbered =
                self.kinds >= 8 && self.long.iter().all(|cell| cell.chars().next() == self.long[0].chars().next());
            let are_blocks = self.is_uniform && !are_numbered && self.kinds == self.cells.len();
            match self.setting {
                Setting::Column if are_blocks && self.longest >= 8 => runs(true),
                Setting::Column => values(false),
                _ if self.repeats() && (is_set_apart || self.kinds <= 32) => values(false),
                Setting::SetApart if !are_blocks && (self.kinds < self.cells.len() || self.kinds >= 8) => values(true),
                _ => runs(is_set_apart && self.longest <= 12 && self.cells.len() >= 3),
            }
        } else {
            let are_codes = self.repeats() && self.has_fixed_places() && !has_abstract_letters(&self.letters);
            match self.setting {
                Setting::Column if are_codes || self.kinds == 1 && self.longest <= 8 => values(false),
                Setting::Column if self.longest <= 2 => values(true),
                Setting::Column => runs(self.longest <= 8 && self.repeats()),
                Setting::SetApart if are_codes => values(true),
                _ => runs(are_codes || self.repeats() && self.longest <= 2),
            }
        }
    }

    /// Runs use a few letters, or the first of the alphabet, or no vowels.
    fn looks_like_language(&self) -> bool {
        let is_sayable = |cell: &str| {
            cell.contains(|c: char| "aeiouyAEIOUY0123456789".contains(c) || !c.is_ascii() && c.is_alphabetic())
        };
        self.letters.len() >= 5 && !has_abstract_letters(&self.letters) && nearly_all(&self.long, is_sayable)
    }

    /// Whether each letter keeps to one place in a cell, as in `R1` and `L2`. In runs they turn up anywhere.
    fn has_fixed_places(&self) -> bool {
        let places: BTreeSet<(usize, char)> = self.cells.iter().flat_map(|cell| cell.chars().enumerate()).collect();
        self.letters.len() >= 3 && places.len() == self.letters.len()
    }
}
