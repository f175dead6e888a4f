//! What a cell is: missing, a count or a time; a value, like `Heads` and `12`, or a run of symbols, like `HTTH`.

use super::Unit::{self, Character, Value};
use super::ledger::Ledger;
use crate::text;
use crate::word::legend::number;
use std::collections::BTreeSet;
use unicode_segmentation::UnicodeSegmentation;

/// Words that are values however few letters they have, and however seldom they come.
const OUTCOMES: &str = "heads tails head tail rock paper scissors yes no true false left right up down on off win lose \
    won lost loss draw tie red black green odd even high low hit miss ja nein nee si sí oui non да нет cara cruz kopf zahl \
    pile face piedra papel tijera tijeras schere stein papier pierre feuille ciseaux";
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";
const MISSING: [&str; 13] =
    ["", "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "\\N", "None", "undefined", "[]"];
pub(super) const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];

/// What a program or a spreadsheet writes where it has no value.
pub(super) fn is_missing(cell: &str) -> bool {
    MISSING.contains(&cell) || SPREADSHEET_ERRORS.contains(&cell)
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

/// The whole number in `12`, `12.`, `12:` or `1,200`.
pub(super) fn count(cell: &str) -> Option<f64> {
    let digits = cell.trim_start_matches('#').trim_end_matches(['.', ':', ')']);
    let is_grouped = digits.split([',', ' ']).skip(1).all(|group| group.len() == 3);
    number(&digits.replace([',', ' '], "")).filter(|whole| is_grouped && whole.fract() == 0.0 && whole.abs() < 1e9)
}

/// `1.0` is `1`. But `00` is not `0`, and numbers too long to be held exactly are not rounded into one.
pub(super) fn is_same_number(one: &str, other: &str) -> bool {
    let is_exact = |text: &str| {
        let is_digits = text.bytes().skip(1).all(|byte| byte.is_ascii_digit());
        is_digits && (text.len() > 15 || text.len() > 1 && text.starts_with('0'))
    };
    number(one).is_some_and(|size| number(other) == Some(size)) && !is_exact(one) && !is_exact(other)
}

/// Whether `cell` is a date or a time of day, in any of the usual spellings.
pub(super) fn is_time(cell: &str) -> bool {
    let joins = |three: &[u8], marks: &[u8]| matches!(three, [b'0'..=b'9', mark, b'0'..=b'9'] if marks.contains(mark));
    let joints = |marks: &[u8]| cell.as_bytes().windows(3).filter(|three| joins(three, marks)).count();
    let is_month = |word: &str| word.get(..3).is_some_and(|start| is_listed(start, MONTHS));
    let has_month = || cell.contains(|c: char| c.is_ascii_digit()) && words(cell).any(is_month);
    (4..=40).contains(&cell.len()) && (joints(b":") >= 1 || joints(b"-/.") >= 2 || has_month() || cell.contains('年'))
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
}

/// Whether at least nine in ten of `cells` pass, or all but one of four or more. None do if there are none.
pub(super) fn nearly_all(cells: &[&str], passes: impl Fn(&str) -> bool) -> bool {
    let allowed = (cells.len() / 10).max(usize::from(cells.len() >= 4));
    !cells.is_empty() && cells.iter().filter(|cell| !passes(cell)).nth(allowed).is_none()
}

pub(super) fn distinct<'a>(cells: &[&'a str]) -> BTreeSet<&'a str> {
    cells.iter().copied().collect()
}

pub(super) fn letters(cells: &[&str]) -> BTreeSet<char> {
    cells.iter().flat_map(|cell| cell.chars()).collect()
}

/// Whether the letters are neighbours, like `abcde`, or the bases of DNA.
pub(super) fn has_abstract_letters(letters: &BTreeSet<char>) -> bool {
    let span = letters.first().zip(letters.last()).map_or(0, |(&first, &last)| (first..=last).count());
    span == letters.len() && span <= 10 || letters.iter().all(|&c| "ACGTUNacgtun-".contains(c))
}

/// How much the layout of a file says for its cells being values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Setting {
    /// Spaces come between some of them.
    Spaced,
    /// Each has its own line, or a mark on either side.
    SetApart,
    /// They stand under a heading, or in a column of a table.
    #[default]
    Column,
    /// They are the items of a list in brackets.
    Item,
    /// The format says that they are runs.
    Run,
}

/// A unit, and whether the other is likely enough that the user should be told of it.
type Reading = (Unit, bool);

/// What makes a round: the user's choice, or else the likelier, with a warning if the other is likely too.
pub(super) fn settle(cells: &[&str], setting: Setting, column: Option<usize>, ledger: &mut Ledger<'_>) -> Unit {
    let wording = ledger.options.wording;
    let (unit, is_doubtful) = ledger.options.by.map_or_else(|| likelier(cells, setting), |unit| (unit, false));
    if let Some(example) = cells.iter().find(|cell| !is_single(cell) && !is_missing(cell)).filter(|_| is_doubtful) {
        let symbols = text::counted(example.chars().count() as u64, "symbol");
        let also = column.map_or(String::new(), |number| format!("{} and ", wording.column(number)));
        let reading = match unit {
            Character => format!("{symbols}. If it is one value, {}", wording.by(Value)),
            Value => format!("one value. If it is {symbols}, {also}{}", wording.by(Character)),
        };
        ledger.warn(format!("`{}` was read as {reading}", text::shortened(example, 20)));
    }
    unit
}

pub(super) fn likelier(cells: &[&str], setting: Setting) -> Reading {
    let cells: Vec<&str> = cells.iter().copied().filter(|cell| !is_missing(cell)).collect();
    let long: Vec<&str> = cells.iter().copied().filter(|cell| !is_single(cell)).collect();
    let are_numbers = nearly_all(&cells, |cell| number(cell).is_some());
    match setting {
        Setting::Run => (Character, false),
        _ if long.is_empty() || 2 * long.iter().filter(|cell| is_outcome(cell)).count() > long.len() => (Value, false),
        Setting::Item => (Value, !are_numbers && likelier(&cells, Setting::Column).0 == Character),
        Setting::Spaced | Setting::SetApart if cells.len() == 1 => (Character, false),
        _ if nearly_all(&cells, is_time) && cells.iter().any(|cell| cell.len() >= 8) => (Value, false),
        _ if are_numbers => of_numbers(&cells, &long, setting),
        _ => of_words(&cells, &long, setting),
    }
}

/// The mean length and the greatest, and whether all but the last have that, as in a run that was wrapped or grouped.
fn lengths(cells: &[&str]) -> (usize, usize, bool) {
    let lengths = cells.iter().map(|cell| cell.chars().count());
    let longest = lengths.clone().fold(0, usize::max);
    (lengths.clone().sum::<usize>() / cells.len(), longest, lengths.rev().skip(1).all(|length| length == longest))
}

/// Whether there are several values, and each comes twice on average.
pub(super) fn repeats(cells: &[&str]) -> bool {
    (2..=cells.len() / 2).contains(&distinct(cells).len())
}

/// `long` is the cells of more than one character.
fn of_numbers(cells: &[&str], long: &[&str], setting: Setting) -> Reading {
    let ((mean, longest, is_uniform), is_column) = (lengths(cells), setting == Setting::Column);
    let is_digits = |cell: &&str| cell.bytes().all(|byte| byte.is_ascii_digit());
    let (is_padded, has_few_digits) = (long.iter().any(|cell| cell.starts_with('0')), letters(cells).len() <= 3);
    let (is_short, is_set_apart) = (longest <= 3, setting == Setting::SetApart);
    match () {
        // A sign or a point shows a number, unless it is the one in `3.14159 26535`.
        () if !long.iter().all(is_digits) && (mean < 5 || !cells[1..].iter().all(is_digits)) => (Value, false),
        () if !long.iter().all(is_digits) => (Character, false),
        () if is_column && is_short => (Value, is_padded && has_few_digits),
        () if is_column && (is_padded || has_few_digits || is_uniform && longest >= 8) => (Character, !is_padded),
        () if is_column => (Value, false),
        () if is_uniform || is_padded && (has_few_digits || longest > 2) => (Character, longest <= 4 && !is_padded),
        () if has_few_digits && is_set_apart && is_short && repeats(cells) => (Value, true),
        () if has_few_digits => (Character, is_short),
        () if mean <= 2 || is_set_apart && mean <= 4 => (Value, mean > 2),
        () => (Character, longest <= 20 || long.len() < cells.len()),
    }
}

fn of_words(cells: &[&str], long: &[&str], setting: Setting) -> Reading {
    let ((mean, longest, _), letters, is_column) = (lengths(cells), letters(cells), setting == Setting::Column);
    // Runs use a few letters, or the first of the alphabet, or no vowels.
    let is_vowel = |c: char| "aeiouyAEIOUY0123456789".contains(c) || !c.is_ascii() && c.is_alphabetic();
    let is_abstract = has_abstract_letters(&letters);
    let is_language = letters.len() >= 5 && !is_abstract && nearly_all(long, |cell| cell.contains(is_vowel));
    let singles: BTreeSet<&str> = cells.iter().copied().filter(|cell| is_single(cell)).collect();
    if mean > 32 {
        (Character, false)
    } else if long.iter().all(|cell| cell.graphemes(true).all(|letter| singles.contains(letter))) {
        // `NE` may be a point of the compass, but `aab` among `a` and `b` is three symbols.
        if is_column && longest <= 2 { (Value, true) } else { (Character, longest <= 2 && long.len() >= 2) }
    } else if 2 * long.len() < cells.len() && (setting > Setting::Spaced || repeats(cells)) {
        // `edge` among `H` and `T` is a value, but `THT` among `H` and `H` may well be a run.
        let is_one_case = letters.iter().all(char::is_ascii_uppercase) || letters.iter().all(char::is_ascii_lowercase);
        let may_be_runs = is_one_case && !is_language;
        (if may_be_runs && !is_column { Character } else { Value }, may_be_runs)
    } else if is_language {
        of_language(cells, setting)
    } else {
        // In codes, such as `R1` and `L2`, each letter keeps to one place. In runs they turn up anywhere.
        let places: BTreeSet<(usize, char)> = cells.iter().flat_map(|cell| cell.chars().enumerate()).collect();
        let are_codes = letters.len() >= 3 && !is_abstract && places.len() == letters.len();
        let kinds = distinct(cells).len();
        let repeats = repeats(cells) || is_column && cells.len() > 1 && kinds == 1;
        let may_be_words = kinds < cells.len() && (are_codes || letters.len() >= 5 && !is_abstract);
        match () {
            () if are_codes && repeats && setting > Setting::Spaced => (Value, !is_column),
            () if is_column && longest <= 2 => (Value, true),
            () => (Character, may_be_words || repeats && longest <= if is_column { 8 } else { 2 }),
        }
    }
}

/// Words that come again are values. Prose is a run, and so are blocks of one length, as of a protein.
fn of_language(cells: &[&str], setting: Setting) -> Reading {
    let ((_, longest, is_uniform), kinds) = (lengths(cells), distinct(cells).len());
    let are_numbered = kinds >= 8 && cells.iter().all(|cell| cell.chars().next() == cells[0].chars().next());
    let are_blocks = is_uniform && !are_numbered && kinds == cells.len();
    match setting {
        Setting::Column if are_blocks && longest >= 8 => (Character, true),
        Setting::Column => (Value, false),
        _ if repeats(cells) && (setting == Setting::SetApart || kinds <= 32) => (Value, false),
        Setting::SetApart if !are_blocks && (kinds < cells.len() || kinds >= 8) => (Value, true),
        _ => (Character, setting == Setting::SetApart && longest <= 12 && cells.len() >= 3),
    }
}
