//! JSON output, and the keys that several commands share.

use crate::judge::{Judgement, Verdict};
use crate::race::Standing;
use crate::text;
use crate::word::Position;
use serde::Serialize;
use std::io::{self, Write};

pub(super) fn print(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

/// Text that may be a stranger's. JSON escapes only some of the characters that a terminal acts on.
#[derive(Serialize)]
pub(super) struct Text(String);

impl Text {
    pub fn of(text: &str) -> Self {
        Self(text::printable(text))
    }
}

/// What is proved about the whole word.
#[derive(Serialize)]
pub(super) struct Ruling {
    pub verdict: &'static str,
    pub mastered_from: Option<Position>,
    pub total_misses: Option<u64>,
    pub reason: String,
}

impl Ruling {
    pub fn of(judgement: &Judgement) -> Self {
        let (mastered_from, total_misses) = match judgement.verdict() {
            Verdict::Mastered { from, misses } => (Some(from), Some(misses)),
            _ => (None, None),
        };
        Self { verdict: judgement.verdict().name(), mastered_from, total_misses, reason: judgement.reason() }
    }

    /// The same keys, where there is no word to rule on.
    pub fn none(reason: &str) -> Self {
        let (verdict, reason) = (Verdict::Undecided.name(), text::printable(reason));
        Self { verdict, mastered_from: None, total_misses: None, reason }
    }
}

/// One lane of a match.
#[derive(Serialize)]
pub(super) struct Lane {
    predictor: Text,
    misses: u64,
    last_miss: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guesses: Option<String>,
    #[serde(flatten)]
    ruling: Ruling,
}

impl Lane {
    pub fn of(Standing { name, score, judgement }: &Standing, guesses: Option<String>) -> Self {
        let (predictor, ruling) = (Text::of(name), Ruling::of(judgement));
        Self { predictor, misses: score.misses(), last_miss: score.last_miss(), guesses, ruling }
    }
}
