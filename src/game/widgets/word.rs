//! A field for a word in the notation, with its faults and a keypad.

use super::{caret, chip, field, problem};
use crate::game::prelude::*;
use crate::word::{Alphabet, Class, NotationError, Word};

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

    /// The field. If `takes_focus`, typing goes straight into it.
    pub fn field(&mut self, ui: &mut Ui, takes_focus: bool) {
        let is_faulty = self.word().is_err();
        let response = field(ui, &mut self.text, "such as (aab)^w", f32::INFINITY, is_faulty);
        if takes_focus {
            response.request_focus();
        }
    }

    /// Buttons that add to the text, with the notation that words of `class` need.
    pub fn keypad(&mut self, ui: &mut Ui, alphabet: &Alphabet, class: Class) {
        let marks: &[&str] =
            if class == Class::Multilinear { &["(", ")", ")^w", "[", "^n", "]"] } else { &["(", ")^w"] };
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(4.0);
            for key in
                alphabet.glyphs().iter().take(6).map(char::to_string).chain(marks.iter().map(|&mark| mark.to_owned()))
            {
                if chip(ui, &key, false).clicked() {
                    self.text.push_str(&key);
                }
            }
            if chip(ui, "⌫", false).clicked() {
                self.text.pop();
            }
            if chip(ui, "Clear", false).clicked() {
                self.text.clear();
            }
        });
    }
}

pub(in crate::game) fn show_fault(ui: &mut Ui, error: &NotationError) {
    problem(ui, error.cause());
    let (before, after) = error.around();
    if !after.is_empty() {
        caret(ui, before, after);
    }
}
