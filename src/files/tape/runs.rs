//! Tapes in which every character is a symbol, and spaces, commas and line breaks only separate.

use super::Unit;
use super::store::Store;
use crate::files::FileError;
use crate::word::{is_selector, is_skin_tone};
use unicode_normalization::char::is_combining_mark;
use unicode_segmentation::UnicodeSegmentation;

#[derive(Default)]
pub(super) struct RunReader {
    /// Lines that are still to be passed over.
    lines_above: usize,
    is_fasta: bool,
    /// Names of sequences met so far, in FASTA.
    records: usize,
    refuses_heading: bool,
    /// How many symbols came before this line.
    line_start: usize,
    in_comment: bool,
    /// How many symbols the first line with any has, once it has ended.
    first_line_symbols: usize,
    /// How many lines come before that one.
    lines_before_first: usize,
}

impl RunReader {
    pub fn from_line(first_line: usize) -> Self {
        Self { lines_above: first_line - 1, in_comment: first_line > 1, ..Self::default() }
    }

    pub fn wary_of_a_heading() -> Self {
        Self { refuses_heading: true, ..Self::default() }
    }

    pub fn fasta() -> Self {
        Self { is_fasta: true, ..Self::default() }
    }

    /// An error has the offset of the fault, and its cause.
    pub fn feed(&mut self, text: &str, store: &mut Store<'_>) -> Result<(), (usize, String)> {
        let has_clusters = !text.is_ascii() && text.contains(joins_neighbour);
        let mut rest = text;
        loop {
            if !self.in_comment && !has_clusters {
                rest = &rest[store.take_ascii_run(rest.as_bytes())..];
            }
            let Some(first) = rest.chars().next() else { return Ok(()) };
            let is_cluster = has_clusters && !first.is_whitespace() && !store.are_all_stated(rest.chars().take(2));
            let length = if is_cluster { rest.graphemes(true).next().map_or(0, str::len) } else { first.len_utf8() };
            let (offset, letter) = (text.len() - rest.len(), &rest[..length]);
            rest = &rest[length..];
            let starts_line = self.line_start == store.len();
            // A comma or a `#` in the stated alphabet is known, and so a symbol like any other.
            match first {
                '\n' => self.end_line(store.len()),
                _ if self.in_comment => {}
                '>' | ';' if self.is_fasta && starts_line => {
                    self.records += usize::from(first == '>');
                    self.in_comment = true;
                }
                _ if store.push_known(letter) => {}
                '#' if starts_line && !store.options.is_in_place => self.in_comment = true,
                // Joining two files leaves a byte-order mark in the middle.
                _ if first.is_whitespace() || matches!(first, ',' | '\u{FEFF}') || is_selector(first) => {}
                // What a spreadsheet puts between cells, where the alphabet shows that it is no symbol.
                ';' | '"' if store.options.alphabet.is_some() => {}
                _ if self.is_fasta && store.push_known(&letter.to_uppercase()) => {
                    store.alias(letter, &letter.to_uppercase())
                }
                _ => store
                    .refuse_punctuation(letter)
                    .and_then(|()| store.push_letter(letter))
                    .map_err(|cause| (offset, cause))?,
            }
        }
    }

    fn end_line(&mut self, symbols: usize) {
        self.lines_above = self.lines_above.saturating_sub(1);
        (self.line_start, self.in_comment) = (symbols, self.lines_above > 0);
        if self.first_line_symbols == 0 {
            self.first_line_symbols = symbols;
            self.lines_before_first += usize::from(symbols == 0);
        }
    }

    pub fn finish(&self, store: &mut Store<'_>) -> Result<(), FileError> {
        if self.records > 1 {
            store.warn(format!(
                "its {} sequences were joined, one after another",
                crate::text::grouped(self.records as u64)
            ));
        }
        if self.is_fasta {
            store.merge_cases();
        }
        let is_wary = self.refuses_heading && store.options.alphabet.is_none() && !store.options.is_in_place;
        match Some(self.first_line_symbols).filter(|_| is_wary).and_then(|length| store.unlike_the_rest(length)) {
            None => Ok(()),
            Some(heading) => {
                let cause = format!(
                    "this line looks like a heading, since its characters do not come again. If it is one, start it with \
                     `#`; if not, state the alphabet or {}",
                    store.options.wording.by(Unit::Character)
                );
                Err(FileError::at(store.name, &heading, 0, cause).shifted(self.lines_before_first, 0))
            }
        }
    }
}

/// Whether `c` makes one letter or emoji with a character beside it.
fn joins_neighbour(c: char) -> bool {
    c >= '\u{300}'
        && (is_skin_tone(c)
            || matches!(c, '\u{200D}' | '\u{1F1E6}'..='\u{1F1FF}' | '\u{E0020}'..='\u{E007F}')
            || is_combining_mark(c))
}
