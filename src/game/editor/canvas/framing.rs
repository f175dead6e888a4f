//! Keeping the machine in view as it grows, and as the panel comes and goes.

use super::{Canvas, pointer};
use crate::game::diagram::{Item, Subject};
use crate::game::prelude::*;
use crate::game::ui::widgets;

/// States land on a grid this fine.
pub(super) const SNAP: f32 = 20.0;

impl Canvas {
    /// The place in the drawing for a state that is put down at this point of the screen.
    pub(super) fn place_at(&self, point: Pos2) -> Pos2 {
        ((point - self.view.shift()) / self.view.zoom / SNAP).round() * SNAP
    }

    pub(super) fn zoom_step(&mut self, is_closer: bool) {
        self.view.zoom_about(self.view.rect.center(), if is_closer { 1.25 } else { 0.8 });
    }

    /// The part of the canvas that its buttons and advice leave clear. Both make way for the panel.
    pub(super) fn clear_area(&self, ui: &Ui) -> Rect {
        let (area, bar) = (self.view.rect.shrink(10.0), widgets::target(ui));
        if self.panel.is_some() {
            area
        } else {
            area.with_min_y(area.top() + bar).with_max_y(area.bottom() - bar + 7.0)
        }
    }

    /// Brings the scene up to date.
    pub(super) fn arrange(&mut self, ui: &Ui, subject: Subject<'_>) {
        if self.is_keyed || self.panel.is_some() || self.wants_reveal {
            self.view.focus = self.picked.as_ref().and_then(|item| subject.drawing.home(item));
        }
        self.view.carried = self.drag.as_ref().and_then(pointer::Drag::carried);
        let room = self.clear_area(ui);
        match std::mem::take(&mut self.wants_fit) {
            true => self.view.fit(ui, room, subject),
            false => self.view.arrange(ui, subject),
        }
        let is_idle = self.drag.is_none() && self.aim.is_none();
        if is_idle && std::mem::take(&mut self.wants_framing) && !self.view.reveal_all(room) {
            match self.picked.as_ref().filter(|_| self.panel.is_some()) {
                Some(item) => self.view.reveal(&with_neighbours(item, subject), room, subject),
                None if !self.view.is_zoomed => self.view.fit(ui, room, subject),
                None => {}
            }
            self.wants_reveal |= self.panel.is_some();
        }
        if std::mem::take(&mut self.wants_reveal) {
            self.view.reveal(self.picked.as_slice(), room, subject);
        }
    }
}

/// A rule with both its states, or a state with its rules.
fn with_neighbours(item: &Item, Subject { drawing, .. }: Subject<'_>) -> Vec<Item> {
    let state = |node: usize| Item::State(drawing.nodes[node].name.clone());
    let neighbours: Vec<Item> = match *item {
        Item::Rule(rule) => vec![state(drawing.links[rule].from), state(drawing.links[rule].to)],
        _ => (0..drawing.links.len()).map(Item::Rule).filter(|rule| drawing.home(rule) == drawing.home(item)).collect(),
    };
    [neighbours, vec![item.clone()]].concat()
}
