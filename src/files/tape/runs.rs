//! Tapes in which every character is a symbol, and spaces, commas and line breaks only separate.

use super::Flaw;
use super::ledger::Ledger;
use crate::word::is_skin_tone;
use unicode_normalization::char::is_combining_mark;
use unicode_segmentation::UnicodeSegmentation;

#[derive(Default)]
pub(super) struct Runs {
    is_fasta: bool,
    /// Names of sequences met so far, in FASTA.
    records: usize,
    /// Whether the last piece ended after a symbol of its last line.
    is_mid_line: bool,
}

impl Runs {
    pub fn fasta() -> Self {
        Self { is_fasta: true, ..Self::default() }
    }

    /// Says how much of `text` it has used, which is all but a comment that is cut short.
    pub fn scan(&mut self, text: &str, is_last: bool, ledger: &mut Ledger<'_>) -> Result<usize, Flaw> {
        let options = ledger.options;
        let has_clusters = !text.is_ascii() && text.contains(joins_neighbour);
        // A `;` or a `"` is what a spreadsheet puts between cells, where the alphabet shows that it is no symbol.
        let is_mark = |c: char| c == ',' || matches!(c, ';' | '"') && options.alphabet.is_some();
        let separates = |c: char| c.is_whitespace() || is_mark(c) && !options.states(c);
        let was_mid_line = self.is_mid_line;
        let starts_line = |at: usize| {
            text[..at].chars().rfind(|&c| c == '\n' || !separates(c)).map_or(!was_mid_line, |last| last == '\n')
        };
        let mut at = 0;
        ledger.reserve(text.len())?;
        loop {
            at += if has_clusters { 0 } else { ledger.take_ascii_run(&text.as_bytes()[at..]) };
            let rest = &text[at..];
            let Some(first) = rest.chars().next() else { break };
            let is_cluster = has_clusters && !first.is_whitespace() && !rest.chars().take(2).all(|c| options.states(c));
            let mut length =
                if is_cluster { rest.graphemes(true).next().map_or(0, str::len) } else { first.len_utf8() };
            let letter = &rest[..length];
            let may_remark = first == '#' && !options.is_in_place || self.is_fasta && matches!(first, '>' | ';');
            if may_remark && !options.states(first) && starts_line(at) {
                let Some(end) = rest.find('\n').or(is_last.then_some(rest.len())) else { break };
                (self.records, length) = (self.records + usize::from(first == '>'), end);
            } else if !(ledger.push_known(letter) || separates(first) || self.is_fasta && ledger.push_capital(letter)) {
                ledger
                    .refuse_punctuation(letter)
                    .and_then(|()| ledger.push_run(letter))
                    .map_err(|cause| (at, cause))?;
            }
            at += length;
        }
        self.is_mid_line = !starts_line(at);
        Ok(at)
    }

    pub fn finish(&self, ledger: &mut Ledger<'_>) {
        if self.is_fasta {
            ledger.end_sequences(self.records);
        }
    }
}

/// Whether `c` makes one letter or emoji with a character beside it.
fn joins_neighbour(c: char) -> bool {
    let is_joiner = matches!(c, '\u{200D}' | '\u{1F1E6}'..='\u{1F1FF}' | '\u{E0020}'..='\u{E007F}');
    c >= '\u{300}' && (is_joiner || is_skin_tone(c) || is_combining_mark(c))
}
