//! The small parts that every screen is made of.

mod arrival;
mod button;
mod field;
mod frame;
mod icon;
pub(in crate::game) mod keyboard;
mod keys;
mod page;
mod tiles;
mod transport;
pub(in crate::game) mod word;

pub(in crate::game) use arrival::{entrance, is_newly_shown, seconds_shown};
pub(in crate::game) use button::{button, button_if, chip, choice, focus_ring, icon_button, primary, toggle};
pub(in crate::game) use field::{caret, field, form_row, number, paragraph_field, problem, sentence};
pub(in crate::game) use frame::{card, centred, centred_row, footer, line, region, say, scrolled, text, wait};
pub(in crate::game) use icon::Icon;
pub(in crate::game) use keys::{claim_arrows, command, escape, free_key, shortcut, submit, typed, wants_keys};
pub(in crate::game) use page::{
    ShowKeys, columns, header, is_touched, page_area, panes, sidebar, small_target, stack_or_columns, target,
};
pub(in crate::game) use tiles::{Tile, marks, paint_guess, paint_stars, paint_tile, tiles};
pub(in crate::game) use transport::{Clock, Transport};

pub(super) use keys::{KeyState, take_claim_on_arrows};
pub(super) use page::{is_compact, set_compact};
