//! Which part of a drawing is in view: zooming, panning, and keeping what matters in sight.

use super::scene::{Labels, Scene, Viewpoint};
use super::{Item, Subject};
use crate::game::prelude::*;

/// The zooms that fitting chooses from.
const ZOOMS: [f32; 15] = [0.05, 0.1, 0.16, 0.24, 0.3, 0.36, 0.4, 0.44, 0.48, 0.52, 0.58, 0.64, 0.72, 0.85, 1.0];
const MOST_ZOOM: f32 = 2.0;
/// A machine with more rules is fitted as an overview, however large the window.
const MOST_SENTENCES: usize = 24;

pub(in crate::game) struct View {
    pub rect: Rect,
    pub zoom: f32,
    /// Where the drawing's origin is, from the middle of `rect`.
    pub pan: Vec2,
    /// Whether the player has zoomed since the last fitting.
    pub is_zoomed: bool,
    /// `None` until it is next arranged.
    pub scene: Option<Scene>,
    /// The state that was last pointed at, picked or run into.
    pub focus: Option<usize>,
    /// A state that is being dragged, and where it is.
    pub carried: Option<(usize, Pos2)>,
    has_face: bool,
    /// The labels that the last fitting chose.
    fitted: Option<Labels>,
    followed: Option<Item>,
}

/// The least move that brings `rect` into `room`.
fn way_into(room: Rect, rect: Rect) -> Vec2 {
    (room.min - rect.min).max(Vec2::ZERO) + (room.max - rect.max).min(Vec2::ZERO)
}

impl View {
    /// With `has_face`, room is left for the machine's face beside its start.
    pub fn new(has_face: bool) -> Self {
        let (is_zoomed, scene, focus, carried, fitted, followed) = Default::default();
        Self {
            rect: Rect::ZERO,
            zoom: 1.0,
            pan: Vec2::ZERO,
            is_zoomed,
            scene,
            focus,
            carried,
            has_face,
            fitted,
            followed,
        }
    }

    /// Takes `rect`, and gives how much its size has changed. What is drawn stays where it is on the screen.
    pub fn resize(&mut self, rect: Rect) -> Vec2 {
        self.pan += self.rect.center() - rect.center();
        let change = (std::mem::replace(&mut self.rect, rect).size() - rect.size()).abs();
        self.followed.take_if(|_| change.max_elem() > 0.5);
        change
    }

    /// What to add to a place in the scene to find it on the screen.
    pub fn shift(&self) -> Vec2 {
        (self.rect.center().to_vec2() + self.pan).round()
    }

    pub fn on_screen(&self, item: &Item, subject: Subject<'_>) -> Option<Rect> {
        Some(self.scene.as_ref()?.rect_of(item, subject)?.translate(self.shift()))
    }

    pub fn is_overview(&self) -> bool {
        self.scene.as_ref().is_some_and(|scene| scene.viewpoint.labels == Labels::Overview)
    }

    pub fn zoom_about(&mut self, point: Pos2, factor: f32) {
        let zoom = (self.zoom * factor).clamp(ZOOMS[0], MOST_ZOOM);
        let from_middle = point - self.rect.center();
        self.pan = from_middle + (self.pan - from_middle) * zoom / self.zoom;
        self.is_zoomed |= zoom != self.zoom;
        self.zoom = zoom;
    }

    /// Zooms by the wheel, or by two fingers. Says whether two fingers are down.
    pub fn handle_zoom(&mut self, ui: &Ui, response: &Response) -> bool {
        let (fingers, pinch, wheel) = ui.input(|it| (it.multi_touch(), it.zoom_delta(), it.smooth_scroll_delta));
        if let Some(fingers) = fingers.filter(|fingers| self.rect.contains(fingers.start_pos)) {
            self.zoom_about(fingers.center_pos, fingers.zoom_delta);
            self.pan += fingers.translation_delta;
        } else if let Some(point) = response.hover_pos().filter(|_| fingers.is_none()) {
            self.zoom_about(point, pinch * (wheel.y / 400.0).exp());
            self.pan.x += wheel.x;
        }
        fingers.is_some()
    }

    /// Pans to show as much of `items` as `room` can.
    pub fn reveal(&mut self, items: &[Item], room: Rect, subject: Subject<'_>) {
        if let Some(all) = items.iter().filter_map(|item| self.on_screen(item, subject)).reduce(Rect::union) {
            self.pan += way_into(room, Rect::from_center_size(all.center(), all.size().min(room.size())));
        }
    }

    /// Reveals what a run has lit, when that changes.
    pub fn follow(&mut self, lit: Option<Item>, room: Rect, subject: Subject<'_>) {
        if self.followed != lit {
            self.reveal(lit.as_slice(), room, subject);
            self.followed = lit;
        }
    }

    /// Pans just enough to bring the whole machine into `room`, if that can be done. Says whether it could.
    pub fn reveal_all(&mut self, room: Rect) -> bool {
        let Some(bounds) = self.scene.as_ref().map(|scene| scene.bounds).filter(Rect::is_finite) else { return true };
        let fits = (room.size() - bounds.size()).min_elem() >= 0.0;
        if fits {
            self.pan += way_into(room, bounds.translate(self.shift()));
        }
        fits
    }

    fn viewpoint(&self, zoom: f32, labels: Labels) -> Viewpoint {
        let focus = self.focus.filter(|_| labels == Labels::Overview);
        Viewpoint { zoom, labels, carried: self.carried, focus, has_face: self.has_face }
    }

    /// Brings the scene up to date.
    pub fn arrange(&mut self, ui: &Ui, subject: Subject<'_>) {
        let fitted = self.fitted.filter(|_| !self.is_zoomed);
        let viewpoint = self.viewpoint(self.zoom, fitted.unwrap_or(Labels::at(self.zoom, subject.drawing)));
        if self.scene.as_ref().is_none_or(|scene| scene.viewpoint != viewpoint) {
            self.scene = Some(Scene::new(ui, subject, viewpoint));
        }
    }

    /// Zooms so that the whole machine is in `room`. Where labels would clutter it, they say less.
    pub fn fit(&mut self, ui: &Ui, room: Rect, subject: Subject<'_>) {
        let spread = Rect::from_points(&subject.drawing.nodes.iter().map(|node| node.at).collect::<Vec<_>>()).size();
        let fits = |size: Vec2| size.x <= room.width() && size.y <= room.height();
        // A narrow canvas keeps room for the states that are still to be drawn.
        let largest = if self.has_face && room.width() < 500.0 { 0.72 } else { 1.0 };
        // A small machine that is only looked at stays legible, and the view follows its lit state.
        let least = match subject.drawing.nodes.len() {
            ..=12 if !self.has_face => 0.3,
            ..=24 if !self.has_face => 0.24,
            _ => ZOOMS[0],
        };
        let zooms = ZOOMS.into_iter().rev().filter(|&zoom| (least..=largest).contains(&zoom) && fits(spread * zoom));
        let usual = zooms.clone().map(|zoom| (zoom, Labels::at(zoom, subject.drawing)));
        let can_sign = !self.has_face && Labels::at(0.5, subject.drawing) == Labels::Signs;
        let usual =
            usual.filter(|&(_, labels)| labels == Labels::Sentences || self.has_face && labels == Labels::Signs);
        let signs = zooms.clone().filter(|&zoom| zoom > 0.5 && can_sign).map(|zoom| (zoom, Labels::Signs));
        let tries = usual.chain(signs).chain(zooms.map(|zoom| (zoom, Labels::Overview)));
        let is_cluttered = |scene: &Scene| {
            let covered: f32 = scene.labels.iter().map(|label| label.rect.area()).sum();
            match scene.viewpoint.labels {
                Labels::Sentences if scene.labels.len() > MOST_SENTENCES => true,
                Labels::Sentences => !self.has_face && scene.discs.len() > 2 && covered > 0.12 * room.area(),
                Labels::Signs => scene
                    .labels
                    .iter()
                    .any(|label| scene.discs.iter().any(|it| it.rect.shrink(6.0).intersects(label.rect))),
                Labels::Overview => false,
            }
        };
        let scene = |(zoom, labels)| Scene::new(ui, subject, self.viewpoint(zoom, labels));
        let best = tries.map(scene).find(|scene| fits(scene.bounds.size()) && !is_cluttered(scene));
        let scene = best.unwrap_or_else(|| scene((least, Labels::Overview)));
        let middle = if scene.bounds.is_finite() { scene.bounds.center().to_vec2() } else { Vec2::ZERO };
        (self.zoom, self.pan) = (scene.viewpoint.zoom, room.center() - self.rect.center() - middle);
        (self.fitted, self.scene, self.is_zoomed) = (Some(scene.viewpoint.labels), Some(scene), false);
    }
}
