//! RON cut into tokens, which `ron` itself does not offer.

use std::ops::Range;

/// The byte ranges of a text's tokens, without white space and comments. It accepts any text.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    pub text: &'a str,
    offset: usize,
}

impl<'a> Tokens<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }
}

/// White space, and the invisible characters that come with pasted text.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

impl Iterator for Tokens<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let rest = self.text[self.offset..].trim_start_matches(is_space);
            let start = self.text.len() - rest.len();
            let is_word = |c: char| c.is_alphanumeric() || c == '_';
            let (length, is_token) = match rest.chars().next()? {
                '/' if rest.starts_with("//") => (rest.find('\n'), false),
                '/' if rest.starts_with("/*") => (comment_length(rest), false),
                // An attribute, such as `#![enable(implicit_some)]`.
                '#' if rest.starts_with("#![") => (rest.find(']').map(|end| end + 1), false),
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
