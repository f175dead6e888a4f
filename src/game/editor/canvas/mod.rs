//! The floor on which a machine is drawn. It changes nothing itself: it answers the player with an [`Edit`].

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
use scene::{Scene, Viewpoint};

/// The zooms that fitting chooses from.
const ZOOMS: [f32; 15] = [0.05, 0.1, 0.16, 0.24, 0.3, 0.36, 0.4, 0.44, 0.48, 0.52, 0.58, 0.64, 0.72, 0.85, 1.0];
const MOST_ZOOM: f32 = 2.0;
/// States land on a grid this fine.
const SNAP: f32 = 20.0;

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
        self.wants_fit |= (rect.width() - self.rect.width()).abs() > 60.0;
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
        self.picked = picked;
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

    /// What to add to a place in the scene to find it on the screen.
    fn shift(&self) -> Vec2 {
        (self.rect.center().to_vec2() + self.pan).round()
    }

    /// The place in the drawing for a state that is put down at this point of the screen.
    fn place_at(&self, point: Pos2) -> Pos2 {
        ((point - self.shift()) / self.zoom / SNAP).round() * SNAP
    }

    fn on_screen(&self, item: &Item, subject: Subject<'_>) -> Option<Rect> {
        Some(self.scene.as_ref()?.rect_of(item, subject)?.translate(self.shift()))
    }

    fn zoom_about(&mut self, point: Pos2, factor: f32) {
        let zoom = (self.zoom * factor).clamp(ZOOMS[0], MOST_ZOOM);
        let from_middle = point - self.rect.center();
        self.pan = from_middle + (self.pan - from_middle) * zoom / self.zoom;
        self.zoom = zoom;
    }

    fn zoom_step(&mut self, is_closer: bool) {
        self.zoom_about(self.rect.center(), if is_closer { 1.25 } else { 0.8 });
    }

    /// The part of the canvas that its buttons and advice leave clear.
    fn clear_area(&self, ui: &Ui) -> Rect {
        let area = self.rect.shrink(10.0);
        area.with_min_y(area.top() + widgets::target(ui)).with_max_y(area.bottom() - 26.0)
    }

    /// Pans just enough to bring `item` into `room`.
    fn reveal(&mut self, item: &Item, room: Rect, subject: Subject<'_>) {
        let Some(rect) = self.on_screen(item, subject) else { return };
        self.pan += (room.min - rect.min).max(Vec2::ZERO) + (room.max - rect.max).min(Vec2::ZERO);
    }

    /// Brings the scene up to date.
    fn arrange(&mut self, ui: &Ui, subject: Subject<'_>) {
        if self.is_keyed || self.inspector.is_some() || self.wants_reveal {
            self.focus = self.picked.as_ref().and_then(|item| subject.drawing.home(item));
        }
        let viewpoint = Viewpoint {
            zoom: self.zoom,
            carried: self.drag.as_ref().and_then(pointer::Drag::carried),
            focus: self.focus,
            is_compact: widgets::is_compact(ui),
        };
        if std::mem::take(&mut self.wants_fit) {
            self.fit_to(ui, subject, viewpoint);
        } else if self.scene.as_ref().is_none_or(|scene| scene.viewpoint != viewpoint.essentials(subject.drawing)) {
            self.scene = Some(Scene::new(ui, subject, viewpoint.essentials(subject.drawing)));
        }
        if let Some(item) = self.picked.clone().filter(|_| self.wants_reveal && self.inspector.is_none()) {
            self.reveal(&item, self.clear_area(ui), subject);
            self.wants_reveal = false;
        }
    }

    fn fit_to(&mut self, ui: &Ui, subject: Subject<'_>, viewpoint: Viewpoint) {
        let room = self.clear_area(ui);
        let spread = Rect::from_points(&subject.drawing.nodes.iter().map(|node| node.at).collect::<Vec<_>>()).size();
        let fits = |size: Vec2| size.x <= room.width() && size.y <= room.height();
        let largest = if viewpoint.is_compact { 0.72 } else { 1.0 };
        let zooms =
            ZOOMS.into_iter().rev().filter(|&zoom| zoom <= largest && (zoom == ZOOMS[0] || fits(spread * zoom)));
        let mut scenes =
            zooms.map(|zoom| Scene::new(ui, subject, Viewpoint { zoom, ..viewpoint }.essentials(subject.drawing)));
        self.scene = scenes.find(|scene| scene.viewpoint.zoom == ZOOMS[0] || fits(scene.bounds.size()));
        if let Some(scene) = &self.scene {
            let middle = if scene.bounds.is_finite() { scene.bounds.center().to_vec2() } else { Vec2::ZERO };
            (self.zoom, self.pan) = (scene.viewpoint.zoom, room.center() - self.rect.center() - middle);
        }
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
