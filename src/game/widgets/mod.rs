//! The small parts that every screen is made of.

mod button;
pub(super) mod diagram;
mod field;
mod frame;
mod icon;
pub(super) mod keyboard;
mod keys;
mod tiles;
pub(super) mod word;

pub(super) use button::{button, chip, choice, focus_ring, icon_button, primary, toggle};
pub(super) use field::{caret, field, form_row, number, paragraph_field, problem, sentence};
pub(super) use frame::{card, columns, footer, header, line, region, say, scrolled, text, wait};
pub(super) use icon::Icon;
pub(super) use keys::{KeyState, command, escape, free_key, submit, typed, wants_keys};
pub(super) use tiles::{marks, paint_stars, paint_tile, stars, tiles};
