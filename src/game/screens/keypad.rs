//! The symbols, as keys to click or tap.

use crate::game::play::{Move, symbol_for};
use crate::game::prelude::*;
use crate::game::ui::{Outbox, palette, widgets};
use crate::word::{Alphabet, Symbol};
use bevy::input::keyboard::{KeyCode, NativeKeyCode};

/// Fills `area` with a key for each symbol.
pub(super) fn show(ui: &mut Ui, area: Rect, alphabet: &Alphabet, outbox: &mut Outbox) {
    let count = alphabet.size();
    let pitch_for =
        |rows: usize| (area.width() / count.div_ceil(rows) as f32).min(area.height() / rows as f32).min(128.0);
    let rows = (1..=count)
        .max_by(|&one, &other| pitch_for(one).total_cmp(&pitch_for(other)).then(other.cmp(&one)))
        .unwrap_or(1);
    let (pitch, across) = (pitch_for(rows), count.div_ceil(rows));
    let corner = area.center() - vec2(across as f32, count.div_ceil(across) as f32) * pitch / 2.0;
    let mut keys = Vec::new();
    for symbol in alphabet.symbols() {
        let cell = vec2((symbol.index() % across) as f32, (symbol.index() / across) as f32);
        let rect = Rect::from_min_size(corner + cell * pitch, Vec2::splat(pitch)).shrink(pitch * 0.07);
        keys.push((symbol, key(ui, rect, alphabet, symbol)));
    }
    // Taps are read from the events, in order, since several may fall within one frame.
    let releases: Vec<Pos2> = ui.input(|input| {
        let release = |event: &egui::Event| match event {
            egui::Event::PointerButton { pos, pressed: false, button: egui::PointerButton::Primary, .. } => Some(*pos),
            _ => None,
        };
        input.events.iter().filter_map(release).collect()
    });
    if let Some(&(clicked, _)) = keys.iter().find(|(_, key)| key.clicked()) {
        let tapped = releases.iter().filter_map(|&at| keys.iter().find(|(_, key)| key.rect.contains(at)));
        let tapped: Vec<_> = tapped.map(|&(symbol, _)| symbol).collect();
        if tapped.is_empty() { vec![clicked] } else { tapped }.into_iter().for_each(|symbol| outbox.send(Move(symbol)));
    }
}

/// One key, which fills `rect`.
pub(super) fn key(ui: &Ui, rect: Rect, alphabet: &Alphabet, symbol: Symbol) -> Response {
    let response = ui.interact(rect.expand(3.0), ui.id().with(("key", symbol)), Sense::click());
    let (colours, depth) = (palette(ui), (rect.height() * 0.064).round());
    let cap = rect.with_max_y(rect.bottom() - depth);
    let edge = colours.symbol(symbol).lerp_to_gamma(colours.ink, 0.4);
    ui.painter().rect_filled(cap.translate(vec2(0.0, depth)), cap.height() * 0.21, edge);
    let sunk =
        if response.is_pointer_button_down_on() { depth } else { -f32::from(u8::from(response.hovered())) * 2.0 };
    widgets::paint_tile(ui, cap.translate(vec2(0.0, sunk)), alphabet, symbol);
    widgets::focus_ring(ui, &response, rect.height() * 0.244);
    response
}

/// A key that writes or edits a row of symbols.
#[derive(Clone, Copy)]
pub(super) enum Press {
    Symbol(Symbol),
    Erase,
    Grow,
    Join,
    Left,
    Right,
    Up,
    Down,
}

/// Takes the presses made outside any text field, in the order that they were made.
pub(super) fn typed(ui: &Ui, alphabet: &Alphabet) -> Vec<Press> {
    let press = |event: &egui::Event| match event {
        egui::Event::Text(text) => {
            let symbol = symbol_for(text, KeyCode::Unidentified(NativeKeyCode::Unidentified), alphabet);
            let press = match (symbol, text.as_str()) {
                (Some(symbol), _) => Press::Symbol(symbol),
                (_, "+") => Press::Grow,
                (_, "=") => Press::Join,
                _ => return None,
            };
            widgets::typed(ui, text).then_some(press)
        }
        egui::Event::Key { key: Key::Backspace, pressed: true, .. } => (!ui.ctx().text_edit_focused()
            && widgets::command(ui, Modifiers::NONE, Key::Backspace))
        .then_some(Press::Erase),
        egui::Event::Key { key, pressed: true, .. } => {
            let press = match key {
                Key::ArrowLeft => Press::Left,
                Key::ArrowRight => Press::Right,
                Key::ArrowUp => Press::Up,
                Key::ArrowDown => Press::Down,
                _ => return None,
            };
            widgets::free_key(ui, Modifiers::NONE, *key).then_some(press)
        }
        _ => None,
    };
    ui.input(|input| input.events.clone()).iter().filter_map(press).collect()
}
