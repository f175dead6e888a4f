//! The symbols, as keys to click or tap.

use crate::game::play::Move;
use crate::game::prelude::*;
use crate::game::ui::{Outbox, palette, widgets};
use crate::word::Alphabet;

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
        let response = ui.interact(rect.expand(3.0), ui.id().with(("key", symbol)), Sense::click());
        let (colours, depth) = (palette(ui), (pitch * 0.055).round());
        let cap = rect.with_max_y(rect.bottom() - depth);
        let edge = colours.symbol(symbol).lerp_to_gamma(colours.ink, 0.4);
        ui.painter().rect_filled(cap.translate(vec2(0.0, depth)), cap.height() * 0.21, edge);
        let sunk =
            if response.is_pointer_button_down_on() { depth } else { -f32::from(u8::from(response.hovered())) * 2.0 };
        widgets::paint_tile(ui, cap.translate(vec2(0.0, sunk)), alphabet, symbol);
        widgets::focus_ring(ui, &response, pitch * 0.21);
        keys.push((symbol, response));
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
