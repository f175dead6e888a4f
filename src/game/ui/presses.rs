//! Key presses, in the order they were made, for egui and for the game.
//!
//! They are read from the message queue with the modifiers as they stood at each press, so a symbol or
//! a shortcut counts even if it begins and ends within one frame.

use crate::game::phase::Phase;
use crate::game::platform::{Surface, is_mac};
use crate::game::prelude::*;
use bevy::input::keyboard::{Key as Logical, KeyCode, KeyboardFocusLost, KeyboardInput};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use egui::Event;

/// The characters typed this frame, each with the place of its key. Holding a key down types it once.
#[derive(Resource, Default)]
pub(in crate::game) struct Typed(pub Vec<(String, KeyCode)>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Typed>().add_message::<KeyboardInput>().add_message::<KeyboardFocusLost>();
    app.add_systems(Update, read_presses.in_set(Phase::ReadInput));
}

fn read_presses(
    mut presses: MessageReader<KeyboardInput>,
    mut losses: MessageReader<KeyboardFocusLost>,
    mut typed: ResMut<Typed>,
    mut surface: ResMut<Surface>,
    mut held: Local<Modifiers>,
    mut waiting: Local<Vec<KeyboardInput>>,
) {
    // egui moves the focus once a frame, so Tab gets a frame to itself, and text goes to the field that it was meant for.
    waiting.extend(presses.read().cloned());
    let tab = waiting.iter().position(|press| press.logical_key == Logical::Tab && press.state.is_pressed());
    let due = tab.map_or(waiting.len(), |tab| tab.max(1));
    if due < waiting.len() {
        surface.ctx.request_repaint();
    }
    let (before, events) = (*held, &mut surface.input.events);
    typed.0.clear();
    for press in waiting.drain(..due) {
        let pressed = press.state.is_pressed();
        match press.logical_key {
            Logical::Shift => held.shift = pressed,
            Logical::Alt => held.alt = pressed,
            Logical::Control => held.ctrl = pressed,
            Logical::Super | Logical::Meta if is_mac() => held.mac_cmd = pressed,
            // Holding one of these must not run through screen after screen.
            Logical::Enter | Logical::Escape | Logical::F5 if press.repeat => continue,
            _ => {}
        }
        held.command = if is_mac() { held.mac_cmd } else { held.ctrl };
        let physical_key = bevy_to_egui_physical_key(&press.key_code);
        if let Some(key) = bevy_to_egui_key(&press.logical_key).or(physical_key) {
            events.push(Event::Key { key, physical_key, pressed, repeat: false, modifiers: *held });
        }
        // Ctrl with Alt is how Windows spells AltGr, which types characters.
        let is_shortcut = held.mac_cmd || (held.ctrl && !held.alt);
        if let Some(text) =
            press.text.as_ref().filter(|text| pressed && !is_shortcut && !text.chars().any(char::is_control))
        {
            events.push(Event::Text(text.to_string()));
            typed.0.extend((!press.repeat).then(|| (text.to_string(), press.key_code)));
        }
    }
    if waiting.is_empty() && losses.read().count() > 0 {
        *held = Modifiers::NONE;
    }
    if *held != before {
        events.push(Event::ModifiersChanged(*held));
    }
}
