//! Undo and redo.

use crate::game::prelude::*;
use crate::game::ui::{Icon, widgets};

const MOST_STEPS: usize = 200;

/// A value being edited, and the values that it has had.
pub(in crate::game) struct History<T> {
    pub value: T,
    /// The value when it was last looked at.
    settled: T,
    past: Vec<T>,
    future: Vec<T>,
    /// The field whose typing made the last step. More typing in it adds to that step.
    typing_in: Option<egui::Id>,
}

impl<T: Clone + PartialEq> History<T> {
    pub fn new(value: T) -> Self {
        Self { settled: value.clone(), value, past: Vec::new(), future: Vec::new(), typing_in: None }
    }

    /// Takes note of any edit, and says whether there was one.
    pub fn settle(&mut self, ctx: &egui::Context) -> bool {
        let field = ctx.memory(|memory| memory.focused()).filter(|_| ctx.text_edit_focused());
        self.typing_in = self.typing_in.filter(|_| self.typing_in == field);
        if self.value == self.settled {
            return false;
        }
        let before = std::mem::replace(&mut self.settled, self.value.clone());
        if self.typing_in.is_none() {
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
        }
        self.future.clear();
        self.typing_in = field;
        true
    }

    /// The undo and redo buttons, from the right, with their keys. Says whether the value changed.
    pub fn buttons(&mut self, ui: &mut Ui) -> bool {
        let mut button = |icon, tip, is_possible, keys: &[(Modifiers, Key)]| {
            let is_clicked =
                ui.add_enabled_ui(is_possible, |ui| widgets::icon_button(ui, icon, 34.0, tip).clicked()).inner;
            // The keys are taken even with nothing to undo, or a text field would act on them.
            is_clicked | keys.iter().any(|&(modifiers, key)| widgets::command(ui, modifiers, key))
        };
        let redo = button(
            Icon::Redo,
            "Redo (Ctrl+Y)",
            !self.future.is_empty(),
            &[(Modifiers::COMMAND, Key::Y), (Modifiers::COMMAND | Modifiers::SHIFT, Key::Z)],
        );
        let undo = button(Icon::Undo, "Undo (Ctrl+Z)", !self.past.is_empty(), &[(Modifiers::COMMAND, Key::Z)]);
        (undo || redo) && self.step(undo)
    }

    /// One more undo button, for where the others are out of sight. Says whether the value changed.
    pub fn undo_button(&mut self, ui: &mut Ui) -> bool {
        let button = |ui: &mut Ui| widgets::icon_button(ui, Icon::Undo, 34.0, "Undo").clicked();
        ui.add_enabled_ui(!self.past.is_empty(), button).inner && self.step(true)
    }

    fn step(&mut self, is_back: bool) -> bool {
        let (from, to) = if is_back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let Some(value) = from.pop() else { return false };
        to.push(std::mem::replace(&mut self.value, value.clone()));
        (self.settled, self.typing_in) = (value, None);
        true
    }
}
