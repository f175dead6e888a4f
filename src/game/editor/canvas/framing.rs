//! Which part of the floor is in view: zooming, panning, and keeping what matters in sight.

use super::scene::{Scene, Viewpoint};
use super::{Canvas, Subject, pointer};
use crate::game::editor::drawing::Item;
use crate::game::prelude::*;
use crate::game::ui::widgets;

/// The zooms that fitting chooses from.
const ZOOMS: [f32; 15] = [0.05, 0.1, 0.16, 0.24, 0.3, 0.36, 0.4, 0.44, 0.48, 0.52, 0.58, 0.64, 0.72, 0.85, 1.0];
const MOST_ZOOM: f32 = 2.0;
/// States land on a grid this fine.
pub(super) const SNAP: f32 = 20.0;

/// The least move that brings `rect` into `room`.
fn way_into(room: Rect, rect: Rect) -> Vec2 {
    (room.min - rect.min).max(Vec2::ZERO) + (room.max - rect.max).min(Vec2::ZERO)
}

impl Canvas {
    /// What to add to a place in the scene to find it on the screen.
    pub(super) fn shift(&self) -> Vec2 {
        (self.rect.center().to_vec2() + self.pan).round()
    }

    /// The place in the drawing for a state that is put down at this point of the screen.
    pub(super) fn place_at(&self, point: Pos2) -> Pos2 {
        ((point - self.shift()) / self.zoom / SNAP).round() * SNAP
    }

    pub(super) fn on_screen(&self, item: &Item, subject: Subject<'_>) -> Option<Rect> {
        Some(self.scene.as_ref()?.rect_of(item, subject)?.translate(self.shift()))
    }

    pub(super) fn zoom_about(&mut self, point: Pos2, factor: f32) {
        let zoom = (self.zoom * factor).clamp(ZOOMS[0], MOST_ZOOM);
        let from_middle = point - self.rect.center();
        self.pan = from_middle + (self.pan - from_middle) * zoom / self.zoom;
        self.is_zoomed |= zoom != self.zoom;
        self.zoom = zoom;
    }

    pub(super) fn zoom_step(&mut self, is_closer: bool) {
        self.zoom_about(self.rect.center(), if is_closer { 1.25 } else { 0.8 });
    }

    /// The part of the canvas that its buttons and advice leave clear.
    pub(super) fn clear_area(&self, ui: &Ui) -> Rect {
        let area = self.rect.shrink(10.0);
        area.with_min_y(area.top() + widgets::target(ui))
            .with_max_y(area.bottom() - if widgets::is_compact(ui) { 34.0 } else { 26.0 })
    }

    /// Pans just enough to bring `item` into `room`.
    pub(super) fn reveal(&mut self, item: &Item, room: Rect, subject: Subject<'_>) {
        self.pan += self.on_screen(item, subject).map_or(Vec2::ZERO, |rect| way_into(room, rect));
    }

    /// Pans just enough to bring the whole machine into `room`, if that can be done. Says whether it could.
    pub(super) fn bring_whole(&mut self, room: Rect) -> bool {
        let Some(bounds) = self.scene.as_ref().map(|scene| scene.bounds).filter(Rect::is_finite) else { return true };
        let fits = (room.size() - bounds.size()).min_elem() >= 0.0;
        if fits {
            self.pan += way_into(room, bounds.translate(self.shift()));
        }
        fits
    }

    /// Pans to show as much as `room` can of a rule with both its states, or of a state with its rules.
    pub(super) fn bring_neighbours(&mut self, item: &Item, room: Rect, subject: Subject<'_>) {
        let (drawing, home) = (subject.drawing, subject.drawing.home(item));
        let state = |node: usize| Item::State(drawing.nodes[node].name.clone());
        let neighbours: Vec<Item> = match *item {
            Item::Rule(rule) => vec![state(drawing.links[rule].from), state(drawing.links[rule].to)],
            _ => (0..drawing.links.len()).map(Item::Rule).filter(|rule| drawing.home(rule) == home).collect(),
        };
        let places = neighbours.iter().chain([item]).filter_map(|item| self.on_screen(item, subject));
        if let Some(all) = places.reduce(Rect::union) {
            self.pan += way_into(room, Rect::from_center_size(all.center(), all.size().min(room.size())));
        }
    }

    /// Keeps the rule that a run has just lit in view.
    pub(super) fn follow_light(&mut self, ui: &Ui, rule: Option<usize>, subject: Subject<'_>) {
        let is_new = std::mem::replace(&mut self.lit, rule) != rule;
        if let Some(rule) = rule.filter(|_| is_new && self.inspector.is_none() && self.drag.is_none()) {
            self.reveal(&Item::Rule(rule), self.clear_area(ui), subject);
        }
    }

    /// Brings the scene up to date.
    pub(super) fn arrange(&mut self, ui: &Ui, subject: Subject<'_>) {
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
        let is_idle = self.inspector.is_none() && self.drag.is_none() && self.aim.is_none();
        if is_idle && std::mem::take(&mut self.wants_framing) && viewpoint.is_compact {
            let is_whole = self.bring_whole(self.clear_area(ui));
            if !is_whole && !self.is_zoomed {
                self.fit_to(ui, subject, viewpoint);
            }
        }
        if let Some(item) = self.picked.clone().filter(|_| self.wants_reveal && self.inspector.is_none()) {
            self.reveal(&item, self.clear_area(ui), subject);
            self.wants_reveal = false;
        }
    }

    fn fit_to(&mut self, ui: &Ui, subject: Subject<'_>, viewpoint: Viewpoint) {
        self.is_zoomed = false;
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
}
