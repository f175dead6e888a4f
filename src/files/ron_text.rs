//! RON as people write it: read leniently, with every fault traced to its line.

use super::error::offset_of;
use super::ron_tokens::{Tokens, is_space};
use super::{Fault, FileError, FileErrorKind, Key, NEWEST_VERSION, VERSION};
use crate::{limits, text};
use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::path::Path;

/// Every struct and variant name in any format. A file may write them in any case.
const NAMES: &[&str] = &[
    "Level",
    "Machine",
    "Rule",
    "Replay",
    "Program",
    "Progress",
    "Settings",
    "Work",
    "Best",
    "Workshop",
    "Some",
    "None",
    "Human",
    "Word",
    "Bot",
    "Tape",
    "TapeFile",
    "Morphism",
    "Automaton",
    "AutomatonFile",
    "Value",
    "Character",
    "Misses",
    "Streak",
    "Predict",
    "Compose",
    "Build",
    "Delay",
    "Escape",
    "Sneak",
    "States",
    "Heads",
    "Rules",
    "Periodic",
    "UltimatelyPeriodic",
    "Multilinear",
    "Dfa",
    "Dpda",
    "Stack",
    "MultiHead",
    "Sensing",
    "Story",
    "Beat",
    "Twists",
    "GuessRead",
    "PushPop",
    "Wait",
    "Walk",
    "Compare",
    "Sense",
    "EveryState",
    "Dark",
    "Light",
    "true",
    "false",
];

const NUMBER: &str = "expected a whole number in plain digits, such as 1000";

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// `value` as the text of a file: a field a line, and a rule a line.
pub(super) fn write(value: &impl Serialize) -> String {
    let style = ron::ser::PrettyConfig::new().struct_names(true).new_line("\n").extensions(Extensions::empty());
    let pretty = options().to_string_pretty(value, style).unwrap_or_default();
    // Bring each innermost group that is short enough, and every rule, onto one line.
    let mut lines: Vec<String> = Vec::new();
    let mut open = None;
    for line in pretty.lines() {
        lines.push(line.to_owned());
        if line.ends_with(['(', '[']) {
            open = Some(lines.len() - 1).filter(|&first| first > 0);
        } else if line.trim_start().starts_with([')', ']'])
            && let Some(first) = open.take()
        {
            let inner: Vec<&str> = lines[first + 1..lines.len() - 1].iter().map(|line| line.trim()).collect();
            let is_rule = lines[first].trim() == "Rule(";
            let start = if is_rule { lines[first].replace("Rule", "") } else { lines[first].clone() };
            let joined = format!("{start}{}{}", inner.join(" ").trim_end_matches(','), line.trim());
            if is_rule || joined.len() <= 100 {
                lines.truncate(first);
                lines.push(joined);
            }
        }
    }
    lines.join("\n") + "\n"
}

/// Checks the limits, and finds the slips that `ron` would report far from where they are.
fn check_shape(text: &str) -> Result<(), (usize, String)> {
    // Each bracket that is open: where it is, and how many commas it has held.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut tokens = Tokens::of(text).peekable();
    if tokens.peek().is_none() {
        return Err((0, "this file holds nothing but comments".to_owned()));
    }
    while let Some(range) = tokens.next() {
        let (token, next) = (&text[range.clone()], tokens.peek().map(|next| &text[next.clone()]));
        let cause = match (token, open.last_mut()) {
            ("(" | "[" | "{", _) => {
                open.push((range.start, 0));
                (open.len() > limits::NESTING)
                    .then(|| format!("brackets may be nested at most {} deep", limits::NESTING))
            }
            (")" | "]" | "}", _) => match open.pop() {
                Some((at, _)) if matches!((&text[at..=at], token), ("(", ")") | ("[", "]") | ("{", "}")) => None,
                Some((at, _)) => {
                    return Err((at, format!("this `{}` is not closed before the next `{token}`", &text[at..=at])));
                }
                None => Some(format!("this `{token}` closes nothing")),
            },
            (",", Some((_, commas))) => {
                *commas += 1;
                let is_over = *commas >= limits::LIST_ITEMS && !matches!(next, Some("]" | ")" | "}"));
                is_over.then(|| format!("a list may have at most {}", text::counted(limits::LIST_ITEMS as u64, "item")))
            }
            ("“" | "”" | "„" | "‘" | "'", _) => {
                Some(format!("text goes between straight double quotes (\"), not `{token}`"))
            }
            ("#", _) => Some("here a comment starts with `//`, not `#`".to_owned()),
            _ if token.starts_with('"') && token.contains('\n') && !matches!(next, Some("," | ")" | "]" | ":")) => {
                Some("this text runs on past its line: a closing double quote or a comma is missing".to_owned())
            }
            _ => None,
        };
        cause.map_or(Ok(()), |cause| Err((range.start, cause)))?;
    }
    open.last().map_or(Ok(()), |&(at, _)| Err((at, format!("this `{}` is never closed", &text[at..=at]))))
}

/// `text` with its names in their proper case, and plain spaces for the kinds that come with pasting.
/// Everything stays at the same offset.
fn proper(text: &str) -> String {
    let mut proper = String::with_capacity(text.len());
    let catch_up = |proper: &mut String, end: usize| {
        for c in text[proper.len()..end].chars() {
            match c {
                _ if is_space(c) && !c.is_ascii() => proper.extend(std::iter::repeat_n(' ', c.len_utf8())),
                _ => proper.push(c),
            }
        }
    };
    let mut tokens = Tokens::of(text).peekable();
    while let Some(range) = tokens.next() {
        catch_up(&mut proper, range.start);
        let token = &text[range.clone()];
        let letters = || token.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase());
        let is_meant = |name: &&&str| letters().eq(name.bytes().map(|byte| byte.to_ascii_lowercase()));
        if token.ends_with('"') || !token.starts_with(|c: char| c.is_ascii_alphabetic()) {
            proper.push_str(token);
        } else if tokens.peek().is_some_and(|next| &text[next.clone()] == ":") {
            proper.push_str(&token.to_ascii_lowercase());
        } else {
            proper.push_str(NAMES.iter().find(is_meant).unwrap_or(&token));
            proper.extend(std::iter::repeat_n(' ', range.end - proper.len()));
        }
    }
    catch_up(&mut proper, text.len());
    proper
}

/// The number that `tokens` start with, in any of RON's spellings and with or without `Some(…)`.
fn spelled_number(tokens: Tokens<'_>) -> Option<u128> {
    let text = tokens.text;
    let token = tokens.map(|range| &text[range]).find(|token| !matches!(*token, "Some" | "(" | "+"))?;
    ron::from_str::<u64>(token.split(['u', 'i']).next()?).ok().map(u128::from)
}

/// A RON file's text, checked for depth and version.
pub(super) struct RonText<'a> {
    original: &'a str,
    /// The same, byte for byte, but with names and spaces as `ron` wants them.
    proper: String,
    path: &'a Path,
}

impl<'a> RonText<'a> {
    pub fn new(original: &'a str, path: &'a Path) -> Result<Self, FileError> {
        if original.trim().is_empty() {
            return Err(FileError::new(path, "this file is empty"));
        }
        check_shape(original).map_err(|(offset, cause)| FileError::at(path, original, offset, cause))?;
        let ron = Self { original, proper: proper(original), path };
        ron.check_version()?;
        Ok(ron)
    }

    fn tokens(&self) -> Tokens<'_> {
        Tokens::of(&self.proper)
    }

    /// Done first, because a newer format may have fields that would otherwise be called unknown.
    fn check_version(&self) -> Result<(), FileError> {
        let Some(range) = self.child(self.tokens(), Key::Field("version")).and_then(|mut tokens| tokens.next()) else {
            return Ok(());
        };
        let plain = self.proper[range.clone()].parse::<u128>().ok();
        // RON also has `1_0`, `0x2` and `+3`, which no release so far writes.
        let cause = match plain.or_else(|| spelled_number(self.child(self.tokens(), Key::Field("version"))?)) {
            Some(0) => return Err(self.error(range.start, "versions start at 1")),
            Some(version) if version > u128::from(NEWEST_VERSION) => format!(
                "this file is in format version {version}, from a newer Second Guess; this one reads up to version {NEWEST_VERSION}"
            ),
            Some(version) if version > u128::from(VERSION) && plain.is_none() => format!(
                "this file's version is spelled as only a newer Second Guess might spell it; if it is {version}, write `version: {version}`"
            ),
            _ => return Ok(()),
        };
        Err(self.error(range.start, cause).of_kind(FileErrorKind::NewerVersion))
    }

    pub fn outer_name(&self) -> Option<&str> {
        self.tokens().next().map(|range| &self.proper[range])
    }

    pub fn has_field(&self, name: &'static str) -> bool {
        self.child(self.tokens(), Key::Field(name)).is_some()
    }

    /// From tokens that start at a value, tokens that start at its field or item `key`.
    fn child<'t>(&self, mut tokens: Tokens<'t>, key: Key) -> Option<Tokens<'t>> {
        let text = tokens.text;
        loop {
            match &text[tokens.next()?] {
                "Some" => drop(tokens.next()),
                "(" | "[" => break,
                "," | ")" | "]" => return None,
                _ => {}
            }
        }
        let (mut depth, mut item) = (0usize, 0);
        while key != Key::Item(item) {
            match &text[tokens.next()?] {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.checked_sub(1)?,
                "," if depth == 0 => item += 1,
                name if depth == 0 && matches!(key, Key::Field(field) if field == name) => {
                    let mut after = tokens.clone();
                    if &text[after.next()?] == ":" {
                        return Some(after);
                    }
                }
                _ => {}
            }
        }
        Some(tokens)
    }

    fn error(&self, offset: usize, cause: impl ToString) -> FileError {
        FileError::at(self.path, self.original, offset, cause)
    }

    /// Finds the line of a fault in what [`RonText::parse`] gave. A field that is not written is blamed on what holds it.
    pub fn locate(&self, fault: Fault) -> FileError {
        let mut tokens = self.tokens();
        for &key in &fault.at {
            let Some(inner) = self.child(tokens.clone(), key) else { break };
            tokens = inner;
        }
        let offset = tokens.next().map_or(0, |range| range.start);
        let in_word = fault.in_word.as_ref().and_then(|(before, after)| {
            let (before, after) = (before.trim_start_matches('…'), after.trim_end_matches('…'));
            Some(
                self.original[offset..].find(&format!("{before}{after}")).filter(|_| before.len() + after.len() > 0)?
                    + before.len(),
            )
        });
        self.error(offset + in_word.unwrap_or(0), fault.cause)
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        options().from_str(&self.proper).map_err(|error| {
            let offset = |position: ron::error::Position| offset_of(&self.proper, position.line, position.col);
            let (start, end) = (offset(error.span.start), offset(error.span.end));
            let number =
                || self.proper[..end].trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == '-').len();
            let (cause, at) = match error.code {
                ron::Error::NoSuchStructField { expected, found, .. } => (
                    format!(
                        "there is no field `{}` here. {}",
                        text::shortened(&found, 64),
                        text::suggest(&found, expected)
                    ),
                    start,
                ),
                ron::Error::NoSuchEnumVariant { expected, found, .. } => (
                    format!(
                        "`{}` is not a choice here. {}",
                        text::shortened(&found, 64),
                        text::suggest(&found, expected)
                    ),
                    start,
                ),
                ron::Error::ExpectedDifferentStructName { expected, found } => {
                    (format!("expected `{expected}(`, found `{}`", text::shortened(&found, 64)), start)
                }
                ron::Error::MissingStructField { field, .. } => (format!("the field `{field}` is missing"), end),
                ron::Error::DuplicateStructField { field, .. } => {
                    (format!("the field `{field}` is given twice"), start)
                }
                ron::Error::ExpectedString => ("expected text in double quotes".to_owned(), end),
                ron::Error::ExpectedStringEnd => {
                    ("this text has no closing double quote".to_owned(), start.saturating_sub(1))
                }
                ron::Error::ExpectedIdentifier => (
                    "expected a name with no quotes around it, as in `length:`, `Dfa` or `Word(\"…\")`".to_owned(),
                    end,
                ),
                ron::Error::ExpectedArray => ("expected a list in square brackets".to_owned(), end),
                ron::Error::ExpectedInteger => (NUMBER.to_owned(), end),
                ron::Error::IntegerOutOfBounds => ("this number is negative or too large".to_owned(), number()),
                ron::Error::InvalidIntegerDigit { .. } => (NUMBER.to_owned(), number()),
                ron::Error::ExpectedComma if self.proper[end..].starts_with('.') => (NUMBER.to_owned(), number()),
                ron::Error::SuggestRawIdentifier(found) if found.bytes().all(|byte| byte.is_ascii_digit()) => {
                    (NUMBER.to_owned(), end)
                }
                ron::Error::ExpectedComma => {
                    let last = self.tokens().take_while(|token| token.end <= end).last();
                    ("expected a comma here".to_owned(), last.map_or(end, |token| token.end))
                }
                ron::Error::TrailingCharacters => ("nothing can follow the last bracket".to_owned(), end),
                ron::Error::Eof => ("the file ends too soon".to_owned(), end),
                other => {
                    let cause = other.to_string();
                    (cause.chars().take(1).flat_map(char::to_lowercase).chain(cause.chars().skip(1)).collect(), end)
                }
            };
            self.error(at, cause)
        })
    }
}
