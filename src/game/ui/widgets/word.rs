//! A field for a word in the notation, with its faults and a keypad.

use super::{caret, chip, field, problem};
use crate::game::prelude::*;
use crate::word::{Alphabet, Class, NotationError, Word};
use egui::TextEdit;
use egui::text::{CCursor, CCursorRange};

const ERASE: &str = "⌫";
const LEFT: &str = "←";
const RIGHT: &str = "→";

/// Text, and the word that it was last read as. A long word is not read again every frame.
#[derive(Clone)]
pub(in crate::game) struct WordText {
    pub text: String,
    read: (String, Result<(Word, Class), NotationError>),
}

impl WordText {
    pub fn new(text: &str) -> Self {
        let word = text.parse::<Word>().map(|word| (word.clone(), word.class()));
        Self { text: text.to_owned(), read: (text.to_owned(), word) }
    }

    /// Reads the text again if it has changed, and says whether it had.
    pub fn refresh(&mut self) -> bool {
        let has_changed = self.text != self.read.0;
        if has_changed {
            *self = Self::new(&self.text);
        }
        has_changed
    }

    pub fn word(&self) -> Result<&(Word, Class), &NotationError> {
        self.read.1.as_ref()
    }

    /// The field, and under it buttons that type into it, with the notation that words of `class` need.
    /// If `takes_focus`, typing goes straight into the part that repeats.
    pub fn edit(&mut self, ui: &mut Ui, takes_focus: bool, alphabet: &Alphabet, class: Class) {
        let is_faulty = self.word().is_err();
        let response = field(ui, &mut self.text, "such as (aab)^w", f32::INFINITY, is_faulty);
        let mut state = TextEdit::load_state(ui.ctx(), response.id).unwrap_or_default();
        let inside =
            self.text.trim_end().strip_suffix(")^w").or(self.text.trim_end().strip_suffix(']')).unwrap_or(&self.text);
        let mut cursor = state
            .cursor
            .char_range()
            .filter(|_| !takes_focus)
            .map_or(inside.chars().count(), |range| range.primary.index.into());
        let marks: &[&str] = if class == Class::Multilinear { &["(", ")", "^n", "[", "]", "^w"] } else { &[] };
        let mut is_pressed = false;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(4.0);
            let glyphs: Vec<String> = alphabet.glyphs().iter().take(6).map(char::to_string).collect();
            for key in glyphs.iter().map(String::as_str).chain(marks.iter().copied()).chain([ERASE, LEFT, RIGHT]) {
                if chip(ui, key, false).clicked() {
                    (cursor, is_pressed) = (self.press(key, cursor), true);
                }
            }
        });
        if takes_focus || is_pressed {
            state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(cursor))));
            state.store(ui.ctx(), response.id);
            response.request_focus();
        }
    }

    /// Does what `key` does with the cursor before character number `cursor`, and gives the cursor's new place.
    fn press(&mut self, key: &str, cursor: usize) -> usize {
        let mut letters: Vec<char> = self.text.chars().collect();
        let cursor = cursor.min(letters.len());
        let (replaced, typed, new_cursor) = match key {
            LEFT => return cursor.saturating_sub(1),
            RIGHT => return (cursor + 1).min(letters.len()),
            ERASE => (cursor.saturating_sub(1)..cursor, "", cursor.saturating_sub(1)),
            _ => (cursor..cursor, key, cursor + key.chars().count()),
        };
        letters.splice(replaced, typed.chars());
        self.text = letters.into_iter().collect();
        new_cursor
    }
}

pub(in crate::game) fn show_fault(ui: &mut Ui, error: &NotationError) {
    problem(ui, error.cause());
    let (before, after) = error.around();
    if !after.is_empty() {
        caret(ui, before, after);
    }
}
