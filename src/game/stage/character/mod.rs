//! Predictors as characters. The body is the model: an eye for each head, and a pile for a stack.

mod cast;
mod figure;
mod hats;
mod portrait;
mod reaction;

pub(in crate::game) use cast::Character;
pub(in crate::game) use portrait::{face_button, paint_shape, portrait};
#[cfg(test)]
pub(in crate::game) use reaction::CharacterPiece;
pub(super) use reaction::{arrange, react};

/// What a character's face shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Mood {
    Calm,
    /// Its guess is being made, or is sealed.
    Thinking,
    /// It was right.
    Gloating,
    /// It missed.
    Flinching,
    /// It has mastered the word, or won.
    Triumphant,
    /// It never will, or has lost.
    Beaten,
    /// It has stopped guessing.
    Asleep,
}
