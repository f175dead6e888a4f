//! Who may take a key press: a dialog before the screen, and a focused widget before any shortcut.

use crate::game::prelude::*;

/// How things stood before this frame's input.
#[derive(Clone, Copy, Default)]
pub(in crate::game) struct KeyState {
    pub is_covered: bool,
    pub had_focus: bool,
    pub was_typing: bool,
    /// Ctrl+Enter, which is taken out of the input since a focused button would take it for Enter.
    pub is_submitted: bool,
}

impl KeyState {
    pub fn publish(self, ctx: &egui::Context) {
        ctx.data_mut(|data| data.insert_temp(egui::Id::NULL, self));
    }

    /// `None` if `ui` lies under a dialog, and so gets no keys.
    pub(super) fn of(ui: &Ui) -> Option<Self> {
        let state: Self = ui.data(|data| data.get_temp(egui::Id::NULL)).unwrap_or_default();
        (!state.is_covered || ui.layer_id().order != egui::Order::Background).then_some(state)
    }
}

/// Takes a press of `key` with exactly these modifiers.
fn take(ui: &Ui, modifiers: Modifiers, key: Key) -> bool {
    ui.input_mut(|input| {
        let is_it = |event: &egui::Event| {
            matches!(event, egui::Event::Key { key: own, pressed: true, modifiers: held, .. } if *own == key && held.matches_exact(modifiers))
        };
        input.events.iter().position(is_it).map(|index| input.events.remove(index)).is_some()
    })
}

/// A key that a focused widget would use itself, such as Space or an arrow.
pub(in crate::game) fn free_key(ui: &Ui, modifiers: Modifiers, key: Key) -> bool {
    KeyState::of(ui).is_some_and(|state| !state.had_focus) && take(ui, modifiers, key)
}

/// A shortcut that works whatever has the focus.
pub(in crate::game) fn command(ui: &Ui, modifiers: Modifiers, key: Key) -> bool {
    KeyState::of(ui).is_some() && take(ui, modifiers, key)
}

/// Escape, unless it is only leaving a text field or closing the keyboard on the screen.
pub(in crate::game) fn escape(ui: &Ui) -> bool {
    KeyState::of(ui).is_some_and(|state| !state.was_typing)
        && take(ui, Modifiers::NONE, Key::Escape)
        && !super::keyboard::close(ui)
}

/// A character typed outside any text field, wherever the layout has it.
pub(in crate::game) fn typed(ui: &Ui, wanted: &str) -> bool {
    KeyState::of(ui).is_some_and(|state| !state.was_typing)
        && ui.input_mut(|input| {
            let index = input
                .events
                .iter()
                .position(|event| matches!(event, egui::Event::Text(text) if text.eq_ignore_ascii_case(wanted)));
            index.map(|index| input.events.remove(index)).is_some()
        })
}

/// Whether the player asks for the list of keys.
pub(in crate::game) fn wants_keys(ui: &Ui) -> bool {
    typed(ui, "?") || command(ui, Modifiers::NONE, Key::F1)
}

/// Ctrl+Enter: go ahead with what is being edited.
pub(in crate::game) fn submit(ui: &Ui) -> bool {
    ui.is_enabled() && KeyState::of(ui).is_some_and(|state| state.is_submitted)
}

fn arrows_id() -> egui::Id {
    egui::Id::new("arrows are claimed")
}

/// Keeps the arrow keys for this screen's own use. Otherwise they move the focus.
pub(in crate::game) fn claim_arrows(ui: &Ui) {
    ui.data_mut(|data| data.insert_temp(arrows_id(), true));
}

/// Whether the last frame claimed them.
pub(in crate::game::ui) fn take_claim_on_arrows(ctx: &egui::Context) -> bool {
    ctx.data_mut(|data| data.remove_temp(arrows_id())).unwrap_or(false)
}

/// `text`, in which shortcuts are written with Ctrl, as this computer's keyboard has them.
pub(in crate::game) fn shortcut(text: &str) -> String {
    spelt_for(text, crate::game::platform::is_mac())
}

fn spelt_for(text: &str, is_mac: bool) -> String {
    if is_mac { text.replace("Ctrl+", "Cmd+") } else { text.to_owned() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mac_is_told_to_press_cmd() {
        assert_eq!(
            [true, false].map(|is_mac| super::spelt_for("Ctrl+Z, Ctrl+Y", is_mac)),
            ["Cmd+Z, Cmd+Y", "Ctrl+Z, Ctrl+Y"]
        );
    }
}
