//! A rule as a sentence of words, tiles and chips, and the choices that change it.

mod choices;
mod phrase;
mod wording;

pub(super) use choices::{Row, RowKind, rows, usual_conditions};
pub(super) use phrase::{Phrase, Token, Typeset, chip, paint_eye, paint_glyph};
pub(super) use wording::{Detail, Wording, ordinal};
