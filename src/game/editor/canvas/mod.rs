//! The floor on which a machine is drawn. It changes nothing itself: it answers the player with an [`Edit`].

mod framing;
mod keys;
mod paint;
mod panel;
mod pointer;
mod toolbar;

pub(super) use panel::PADDING as PANEL_PADDING;

use super::edits::{Edit, Target};
use crate::game::diagram::{Drawing, Item, Subject, View};
use crate::game::prelude::*;

/// An arrow whose end is still to be chosen.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    NewFrom(usize),
    Rule(usize),
}

impl Aim {
    fn origin(self, drawing: &Drawing) -> usize {
        match self {
            Self::NewFrom(node) => node,
            Self::Rule(rule) => drawing.links[rule].from,
        }
    }

    fn land(self, to: Target) -> Edit {
        match self {
            Self::NewFrom(from) => Edit::AddRule { from, to },
            Self::Rule(rule) => Edit::Redirect { rule, to },
        }
    }
}

pub(super) struct Canvas {
    view: View,
    wants_fit: bool,
    /// Whether the machine may have left the view, by an edit or for lack of room.
    wants_framing: bool,
    /// Whether what is picked should be brought into view.
    wants_reveal: bool,
    picked: Option<Item>,
    /// The panel for what is picked, if it is open.
    panel: Option<panel::Panel>,
    aim: Option<Aim>,
    drag: Option<pointer::Drag>,
    /// Whether the player last used a key here, and so is told of the others.
    is_keyed: bool,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            view: View::new(true),
            wants_fit: true,
            wants_framing: false,
            wants_reveal: false,
            picked: None,
            panel: None,
            aim: None,
            drag: None,
            is_keyed: false,
        }
    }
}

impl Canvas {
    /// Takes the pointer and the keys. It comes before painting, so that an edit shows in the same frame.
    pub fn listen(&mut self, ui: &Ui, rect: Rect, subject: Subject<'_>) -> Option<Edit> {
        let change = self.view.resize(rect);
        // The panel takes height or width. A change of both is a new window.
        self.wants_fit |= change.x > 60.0 && change.y > 0.5;
        self.wants_framing |= change.max_elem() > 0.5;
        self.arrange(ui, subject);
        let pointed = self.handle_pointer(ui, subject);
        pointed.or_else(|| self.handle_keys(ui, subject))
    }

    /// The drawing has changed, by an edit here or otherwise.
    pub fn redraw(&mut self, drawing: &Drawing) {
        (self.view.scene, self.aim, self.drag) = (None, None, None);
        if self.picked.take_if(|item| !drawing.has(item)).is_some() {
            self.panel = None;
        }
    }

    /// What is known of the drawing has changed.
    pub fn relabel(&mut self) {
        self.view.scene = None;
    }

    /// `edit` has been made, and `picked` is what it made or changed.
    pub fn follow(&mut self, edit: &Edit, picked: Option<Item>) {
        (self.picked, self.wants_framing) = (picked, true);
        self.wants_reveal = self.is_keyed || self.panel.is_some();
        match edit {
            Edit::AddRule { .. } => self.open(self.is_keyed),
            Edit::Redirect { .. }
            | Edit::Reword { .. }
            | Edit::Reorder { .. }
            | Edit::Rename(..)
            | Edit::StartIn(_) => {}
            Edit::AddState(_) | Edit::MoveState(..) | Edit::Remove(_) | Edit::AddEye | Edit::RemoveLastEye => {
                self.panel = None;
            }
            Edit::Tidy | Edit::AddStandIn(_) => (self.panel, self.wants_fit) = (None, true),
        }
    }

    pub fn fit(&mut self) {
        self.wants_fit = true;
    }

    /// Picks `item` and brings it into view.
    pub fn point_at(&mut self, item: Item) {
        (self.picked, self.wants_reveal, self.panel) = (Some(item), true, None);
    }

    pub fn has_panel(&self) -> bool {
        self.panel.is_some()
    }

    /// Closes the panel, or drops the arrow in hand, or else unpicks what is picked.
    pub fn back_out(&mut self) {
        if self.aim.take().is_none() & self.panel.take().is_none() {
            self.picked = None;
        }
    }

    pub fn let_go(&mut self) {
        (self.aim, self.panel, self.picked) = (None, None, None);
    }

    pub fn has_pick(&self) -> bool {
        self.picked.is_some()
    }

    fn open(&mut self, takes_focus: bool) {
        (self.panel, self.wants_framing) = (Some(panel::Panel::new(takes_focus)), true);
    }

    /// Where everything is on the screen, for tests of what covers what.
    #[cfg(test)]
    pub fn places(&self) -> (Vec<Rect>, Vec<Rect>) {
        let (discs, labels) =
            self.view.scene.as_ref().map_or((&[][..], &[][..]), |scene| (&scene.discs, &scene.labels));
        (
            discs.iter().map(|disc| disc.rect.translate(self.view.shift())).collect(),
            labels.iter().map(|label| label.rect.translate(self.view.shift())).collect(),
        )
    }
}
