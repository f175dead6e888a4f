//! The floor on which a machine is drawn. It changes nothing itself: it answers the player with an [`Edit`].

mod framing;
mod inspector;
mod keys;
mod paint;
mod pointer;
mod route;
mod scene;
mod toolbar;

pub(super) use paint::Spotlight;

use super::drawing::{Drawing, Edit, Item, Target};
use super::kit::{Condition, Kit};
use super::survey::Survey;
use crate::game::prelude::*;
use crate::game::ui::widgets;
use scene::Scene;

/// The machine, and what is known of it.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub drawing: &'a Drawing,
    pub kit: &'a Kit,
    /// It may be an edit or two behind the drawing.
    pub survey: Option<&'a Survey>,
}

impl<'a> Subject<'a> {
    /// The case for which `node` has no rule, if there is one.
    pub fn gap(self, node: usize) -> Option<&'a [Condition]> {
        if self.drawing.links.is_empty() {
            return (self.drawing.start() == Some(node)).then_some(&[]);
        }
        let mut gaps = self.survey?.gaps.iter();
        gaps.find(|(state, _)| *state == self.drawing.nodes[node].name).map(|(_, answers)| &answers[..])
    }

    pub fn is_unused(self, rule: usize) -> bool {
        self.survey.is_some_and(|survey| survey.rules == self.drawing.links.len() && survey.unused.contains(&rule))
    }

    /// The first thing that keeps the machine from being whole.
    pub fn first_chore(self) -> Option<Item> {
        let is_faulty = |&rule: &usize| self.drawing.links[rule].meaning.is_err() || self.is_unused(rule);
        let todo = (0..self.drawing.nodes.len()).find(|&node| self.gap(node).is_some());
        let todo = todo.map(|node| Item::Todo(self.drawing.nodes[node].name.clone()));
        (0..self.drawing.links.len()).find(is_faulty).map(Item::Rule).or(todo)
    }
}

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
    rect: Rect,
    zoom: f32,
    /// Where the drawing's origin is, from the middle of the canvas.
    pan: Vec2,
    wants_fit: bool,
    /// Whether the player has zoomed since the last fitting.
    is_zoomed: bool,
    /// In a small window: whether the machine may have left the view, by an edit or for lack of room.
    wants_framing: bool,
    /// The rule that a run last lit.
    lit: Option<usize>,
    /// Whether what is picked should be brought into view.
    wants_reveal: bool,
    scene: Option<Scene>,
    picked: Option<Item>,
    /// The state that was last pointed at, picked or run into.
    focus: Option<usize>,
    /// The panel for what is picked, if it is open.
    inspector: Option<inspector::Inspector>,
    aim: Option<Aim>,
    drag: Option<pointer::Drag>,
    /// Whether the player last used a key here, and so is told of the others.
    is_keyed: bool,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            rect: Rect::ZERO,
            zoom: 1.0,
            pan: Vec2::ZERO,
            wants_fit: true,
            is_zoomed: false,
            wants_framing: false,
            lit: None,
            wants_reveal: false,
            scene: None,
            picked: None,
            focus: None,
            inspector: None,
            aim: None,
            drag: None,
            is_keyed: false,
        }
    }
}

impl Canvas {
    /// Hears the pointer and the keys. It comes before painting, so that an edit shows in the same frame.
    pub fn listen(&mut self, ui: &Ui, rect: Rect, subject: Subject<'_>) -> Option<Edit> {
        let change = (rect.size() - self.rect.size()).abs();
        // In a small window the canvas also changes its width to make way for the panel.
        self.wants_fit |= change.x > 60.0 && (change.y > 0.5 || !widgets::is_compact(ui));
        if change.max_elem() > 0.5 || self.inspector.is_some() {
            (self.wants_framing, self.lit) = (true, None);
        }
        // What is drawn stays where it is on the screen.
        self.pan += self.rect.center() - rect.center();
        self.rect = rect;
        self.arrange(ui, subject);
        let pointed = self.hear_pointer(ui, subject);
        pointed.or_else(|| self.hear_keys(ui, subject))
    }

    /// The buttons and the panel that lie on the floor.
    pub fn controls(&mut self, ui: &mut Ui, subject: Subject<'_>) -> Option<Edit> {
        let pressed = self.toolbar(ui, subject);
        self.inspect(ui, subject).or(pressed)
    }

    /// The drawing has changed, by an edit here or otherwise.
    pub fn redraw(&mut self, drawing: &Drawing) {
        (self.scene, self.aim, self.drag) = (None, None, None);
        if self.picked.take_if(|item| !drawing.has(item)).is_some() {
            self.inspector = None;
        }
    }

    /// What is known of the drawing has changed.
    pub fn relabel(&mut self) {
        self.scene = None;
    }

    /// `edit` has been made, and `picked` is what it made or changed.
    pub fn follow(&mut self, edit: &Edit, picked: Option<Item>) {
        (self.picked, self.wants_framing) = (picked, true);
        self.wants_reveal = self.is_keyed || self.inspector.is_some();
        match edit {
            Edit::AddRule { .. } => self.open(self.is_keyed),
            Edit::Redirect { .. }
            | Edit::Reword { .. }
            | Edit::Reorder { .. }
            | Edit::Rename(..)
            | Edit::StartIn(_) => {}
            Edit::AddState(_) | Edit::MoveState(..) | Edit::Remove(_) | Edit::AddEye | Edit::RemoveLastEye => {
                self.inspector = None;
            }
            Edit::Tidy | Edit::AddStandIn(_) => (self.inspector, self.wants_fit) = (None, true),
        }
    }

    pub fn fit(&mut self) {
        self.wants_fit = true;
    }

    /// Picks `item` and brings it into view.
    pub fn point_at(&mut self, item: Item) {
        (self.picked, self.wants_reveal, self.inspector) = (Some(item), true, None);
    }

    pub fn is_inspecting(&self) -> bool {
        self.inspector.is_some()
    }

    /// Whether the panel needs the room at the top, where the buttons are.
    pub fn is_top_taken(&self, ui: &Ui) -> bool {
        self.inspector.as_ref().is_some_and(|panel| panel.is_at_top() || widgets::is_compact(ui))
    }

    /// Closes the panel, or drops the arrow in hand, or else unpicks what is picked.
    pub fn back_out(&mut self) {
        if self.aim.take().is_none() & self.inspector.take().is_none() {
            self.picked = None;
        }
    }

    pub fn let_go(&mut self) {
        (self.aim, self.inspector, self.picked) = (None, None, None);
    }

    pub fn has_pick(&self) -> bool {
        self.picked.is_some()
    }

    fn open(&mut self, takes_focus: bool) {
        self.inspector = Some(inspector::Inspector::new(takes_focus));
    }

    fn is_overview(&self, subject: Subject<'_>) -> bool {
        self.scene.as_ref().is_some_and(|scene| scene.viewpoint.is_overview(subject.drawing))
    }

    /// Where everything is on the screen, for tests of what covers what.
    #[cfg(test)]
    pub fn places(&self) -> (Vec<Rect>, Vec<Rect>) {
        let (discs, labels) = self.scene.as_ref().map_or((&[][..], &[][..]), |scene| (&scene.discs, &scene.labels));
        (
            discs.iter().map(|disc| disc.rect.translate(self.shift())).collect(),
            labels.iter().map(|label| label.rect.translate(self.shift())).collect(),
        )
    }
}
