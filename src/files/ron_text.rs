//! RON as people write it: read leniently, with every fault traced to its line.

use super::error::offset_of;
use super::{Fault, FileError, Key, VERSION};
use crate::{limits, text};
use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::ops::Range;
use std::path::Path;

/// Every struct and variant name in any format. A file may write them in any case.
const NAMES: [&str; 38] = [
    "Level",
    "Machine",
    "Rule",
    "Replay",
    "Progress",
    "Settings",
    "Some",
    "None",
    "Human",
    "Word",
    "Bot",
    "Tape",
    "TapeFile",
    "Morphism",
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
    "Dark",
    "Light",
    "true",
    "false",
    "implicit_some",
];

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

/// The byte ranges of a text's tokens, without white space and comments. It accepts any text.
#[derive(Clone)]
struct Tokens<'a> {
    text: &'a str,
    offset: usize,
}

impl Iterator for Tokens<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let rest = self.text[self.offset..].trim_start();
            let start = self.text.len() - rest.len();
            let is_word = |c: char| c.is_alphanumeric() || c == '_';
            let (length, is_token) = match rest.chars().next()? {
                '/' if rest.starts_with("//") => (rest.find('\n'), false),
                '/' if rest.starts_with("/*") => (comment_length(rest), false),
                // An attribute, such as `#![enable(implicit_some)]`.
                '#' => (rest.find(']').map(|end| end + 1), false),
                '"' => (string_length(rest), true),
                'r' if rest[1..].trim_start_matches('#').starts_with('"') => (raw_string_length(rest), true),
                c if is_word(c) => (rest.find(|c| !is_word(c)), true),
                c => (Some(c.len_utf8()), true),
            };
            self.offset = start + length.unwrap_or(rest.len());
            if is_token {
                return Some(start..self.offset);
            }
        }
    }
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

fn string_length(text: &str) -> Option<usize> {
    let mut escaped = true;
    let is_end = |byte: u8| {
        let ends = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        ends
    };
    text.bytes().position(is_end).map(|end| end + 1)
}

fn raw_string_length(text: &str) -> Option<usize> {
    let open = text.find('"')?;
    let close = format!("\"{}", &text[1..open]);
    text[open + 1..].find(&close).map(|end| open + 1 + end + close.len())
}

/// A RON file's text, checked for depth and version.
pub(super) struct RonText<'a> {
    original: &'a str,
    /// The same, byte for byte, but with names in their proper case.
    proper: String,
    path: &'a Path,
}

impl<'a> RonText<'a> {
    pub fn new(original: &'a str, path: &'a Path) -> Result<Self, FileError> {
        let mut proper = String::with_capacity(original.len());
        let (mut tokens, mut depth) = (Tokens { text: original, offset: 0 }.peekable(), 0usize);
        if tokens.peek().is_none() {
            return Err(FileError::new(path, "this file is empty"));
        }
        while let Some(range) = tokens.next() {
            let token = &original[range.clone()];
            proper.push_str(&original[proper.len()..range.start]);
            match token {
                "(" | "[" | "{" if depth == limits::NESTING => {
                    let cause = format!("brackets may be nested at most {} deep", limits::NESTING);
                    return Err(FileError::at(path, original, range.start, cause));
                }
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                "“" | "”" | "„" | "‘" | "'" => {
                    let cause = format!("text goes between straight double quotes (\"), not `{token}`");
                    return Err(FileError::at(path, original, range.start, cause));
                }
                _ if token.ends_with('"') => {}
                _ if tokens.peek().is_some_and(|next| &original[next.clone()] == ":") => {
                    proper.push_str(&token.to_ascii_lowercase())
                }
                _ => proper.push_str(NAMES.iter().find(|name| name.eq_ignore_ascii_case(token)).unwrap_or(&token)),
            }
        }
        proper.push_str(&original[proper.len()..]);
        let ron = Self { original, proper, path };
        ron.check_version()?;
        Ok(ron)
    }

    fn tokens(&self) -> Tokens<'_> {
        Tokens { text: &self.proper, offset: 0 }
    }

    /// Done first, because a newer format may have fields that would otherwise be called unknown.
    fn check_version(&self) -> Result<(), FileError> {
        let Some(range) = self.child(self.tokens(), Key::Field("version")).and_then(|mut tokens| tokens.next()) else {
            return Ok(());
        };
        let cause = match self.proper[range.clone()].parse::<u128>() {
            Ok(0) => "versions start at 1".to_owned(),
            Ok(version) if version > u128::from(VERSION) => {
                format!(
                    "this file is in format version {version}, from a newer Second Guess; this one reads up to version {VERSION}"
                )
            }
            _ => return Ok(()),
        };
        Err(self.error(range.start, cause))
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
                ron::Error::ExpectedIdentifier => ("expected a name, with no quotes around it".to_owned(), end),
                ron::Error::ExpectedArray => ("expected a list in square brackets".to_owned(), end),
                ron::Error::ExpectedInteger => ("expected a whole number that is not negative".to_owned(), end),
                ron::Error::Eof => ("the file ends too soon".to_owned(), end),
                _ if self.proper[end..].trim().is_empty()
                    && self.proper.matches(['(', '[']).count() > self.proper.matches([')', ']']).count() =>
                {
                    ("the file ends before its brackets are closed".to_owned(), end)
                }
                other => {
                    let cause = other.to_string();
                    (cause.chars().take(1).flat_map(char::to_lowercase).chain(cause.chars().skip(1)).collect(), end)
                }
            };
            self.error(at, cause)
        })
    }
}
