//! A sequence that is typed as a command's arguments, such as `0,1,1,0` or `H T T H`.

use super::Failure;
use crate::emitter::Bot;
use crate::text;
use crate::word::{Morphism, Word};
use std::path::Path;

/// Endings that mark a file's name, even if there is no such file.
const FILE_ENDINGS: [&str; 9] = ["txt", "csv", "tsv", "json", "jsonl", "xlsx", "seq", "fa", "fasta"];

#[derive(clap::Args)]
pub(super) struct TypedTerms {
    /// The sequence itself, such as 0,1,1,0,1,0,0,1. It is read as a tape file would be
    #[arg(value_name = "TERMS", allow_hyphen_values = true, conflicts_with = "EmitterArgs", value_parser = no_flag)]
    first: Option<String>,
    /// Apart from the first, since only that may start with any dash and yet leave the flags after it alone.
    #[arg(hide = true, allow_negative_numbers = true)]
    others: Vec<String>,
}

fn no_flag(typed: &str) -> Result<String, &'static str> {
    match typed.strip_prefix('-') {
        Some(name) if name.trim_start_matches('-').starts_with(char::is_alphabetic) => Err("there is no such flag"),
        _ => Ok(typed.to_owned()),
    }
}

impl TypedTerms {
    /// The terms as one line. An argument that was plainly meant for a flag is refused, since it too would make a tape.
    pub fn text(self) -> Result<Option<String>, Failure> {
        let Some(first) = self.first else { return Ok(None) };
        let text = [vec![first], self.others].concat().join(" ");
        let path = Path::new(&text);
        let has_ending = path.extension().is_some_and(|own| FILE_ENDINGS.iter().any(|it| own.eq_ignore_ascii_case(it)));
        let (what, flag) = if text == "-" || has_ending || path.is_file() {
            ("a file", "--tape")
        } else if Bot::named(&text).is_ok() {
            ("an emitter", "--emitter")
        } else if text.contains('^') && text.parse::<Word>().is_ok() {
            ("a word", "--word")
        } else if Morphism::parse(&[&text]).is_ok() {
            ("a morphism", "--morphism")
        } else {
            return Ok(Some(text));
        };
        Err(Failure::input(format!(
            "`{}` is {what}, not a list of terms: give it to {flag}",
            text::shortened(&text, 64)
        )))
    }
}
