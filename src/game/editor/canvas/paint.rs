//! What the canvas adds to the diagram: the floor, the knobs, the machine's face, and the arrow in hand.

use super::Canvas;
use super::pointer::{Drag, Spot};
use crate::game::diagram::{
    ENTRY, Emphasis, FACE, Item, Scene, Spotlight, Subject, arrow, between_rims, dashed_outline, ring,
};
use crate::game::editor::edits::Target;
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Icon, palette};

/// The outline of a state that a click would make.
fn ghost(painter: &Painter, centre: Pos2, colour: Color32) {
    dashed_outline(painter, Rect::from_center_size(centre, Vec2::splat(56.0)), 28.0, Stroke::new(1.5, colour));
    Icon::Plus.paint(painter, centre, 20.0, colour);
}

impl Canvas {
    pub fn paint(&mut self, ui: &Ui, subject: Subject<'_>, spotlight: Option<Spotlight>, face: (&Character, Mood)) {
        self.view.focus = spotlight.map(|light| light.node).or(self.view.focus);
        self.arrange(ui, subject);
        let is_busy = self.panel.is_some() || self.drag.is_some();
        let lit = spotlight.and_then(|light| light.rule).filter(|_| !is_busy).map(Item::Rule);
        self.view.follow(lit, self.clear_area(ui), subject);
        self.paint_floor(ui);
        let (Some(scene), colours, shift) = (&self.view.scene, palette(ui), self.view.shift()) else { return };
        let pointer = ui.ctx().read_response(Self::floor_id(ui)).and_then(|response| response.hover_pos());
        let is_free = self.drag.is_none() && self.aim.is_none();
        let spot = pointer.filter(|_| is_free).map(|point| self.spot(ui, point, subject));
        let hovered = match &spot {
            Some(Spot::State(node)) => Some(Item::State(subject.drawing.nodes[*node].name.clone())),
            Some(Spot::Label(item)) => Some(item.clone()),
            _ => None,
        };
        let carried_start = ui.ctx().pointer_latest_pos().filter(|_| matches!(self.drag, Some(Drag::Start)));
        let carried_start = carried_start.map(|point| match self.target_at(point) {
            Target::State(node) => scene.discs[node].rect.left_center(),
            Target::NewState(_) => point - shift,
        });
        let emphasis = Emphasis { subject, spotlight, picked: self.picked.as_ref(), hovered, carried_start };
        self.view.paint(ui, &emphasis);
        for node in (0..scene.discs.len()).filter(|&node| self.has_knob(node) && self.arrow_in_hand().is_none()) {
            let (knob, size) =
                (scene.discs[node].knob() + shift, if spot == Some(Spot::Knob(node)) { 13.0 } else { 10.0 });
            ui.painter().circle(knob, size, colours.accent, Stroke::new(2.0, colours.card));
            Icon::Forward.paint(ui.painter(), knob, 13.0, colours.ground);
        }
        self.paint_face(ui, scene, &emphasis, face);
        self.paint_arrow_in_hand(ui, scene, pointer, subject);
        let below_buttons = pointer.filter(|point| point.y >= self.clear_area(ui).top());
        match below_buttons.filter(|_| spot == Some(Spot::Floor) && self.panel.is_none()) {
            Some(point) => ghost(ui.painter(), self.place_at(point) * self.view.zoom + shift, colours.line),
            None if scene.discs.is_empty() => {
                ghost(ui.painter(), self.view.rect.center() - vec2(0.0, 58.0), colours.quiet)
            }
            None => {}
        }
    }

    fn paint_floor(&self, ui: &Ui) {
        let (area, colour) = (self.view.rect.shrink(6.0), palette(ui).raised);
        let pitch =
            std::iter::successors(Some(40.0 * self.view.zoom), |pitch| Some(pitch * 2.0)).find(|&pitch| pitch >= 30.0);
        let pitch = pitch.unwrap_or(40.0);
        let line = |start: f32, end: f32, origin: f32| {
            let first = start + (origin - start).rem_euclid(pitch);
            (0u16..200).map(move |step| first + f32::from(step) * pitch).take_while(move |&at| at < end)
        };
        let mut dots = egui::Mesh::default();
        for x in line(area.left(), area.right(), self.view.shift().x) {
            for y in line(area.top(), area.bottom(), self.view.shift().y) {
                dots.add_colored_rect(Rect::from_center_size(pos2(x, y).round(), Vec2::splat(2.0)), colour);
            }
        }
        ui.painter().add(dots);
    }

    /// The machine waits at its start, and in a run sits on the state that it is in.
    fn paint_face(&self, ui: &Ui, scene: &Scene, emphasis: &Emphasis<'_>, (character, mood): (&Character, Mood)) {
        let Some(start) = emphasis.subject.drawing.start().map(|start| &scene.discs[start]) else { return };
        let seat = emphasis.spotlight.and_then(|light| scene.discs.get(light.node));
        let (wanted, size) = match (emphasis.carried_start, seat) {
            (None, Some(seat)) => (scene.face_corner(seat), seat.seat_size()),
            (tip, _) => (tip.unwrap_or(start.rect.left_center()) - vec2(ENTRY + FACE / 2.0, 0.0), FACE),
        };
        let time = if self.drag.is_some() { 0.0 } else { 1.5 * ui.style().animation_time };
        let glide = |axis: &str, to: f32| ui.ctx().animate_value_with_time(ui.id().with(("face", axis)), to, time);
        let centre = pos2(glide("x", wanted.x), glide("y", wanted.y)) + self.view.shift();
        portrait(ui, Rect::from_center_size(centre, Vec2::splat(size)), character, mood);
    }

    fn paint_arrow_in_hand(&self, ui: &Ui, scene: &Scene, pointer: Option<Pos2>, subject: Subject<'_>) {
        let Some(from) = self.arrow_in_hand().map(|aim| aim.origin(subject.drawing)) else { return };
        let picked = self.picked.as_ref().and_then(|item| subject.drawing.home(item)).map(Target::State);
        let pointer = pointer.or(ui.ctx().pointer_latest_pos().filter(|_| self.drag.is_some()));
        let Some(target) = pointer.filter(|_| !self.is_keyed).map(|point| self.target_at(point)).or(picked) else {
            return;
        };
        let (colour, disc) = (palette(ui).accent, |node: usize| scene.discs[node].rect.translate(self.view.shift()));
        let end = match target {
            Target::State(node) => {
                ui.painter().rect_stroke(
                    disc(node).expand(3.0),
                    disc(node).height(),
                    Stroke::new(2.5, colour),
                    StrokeKind::Outside,
                );
                disc(node)
            }
            Target::NewState(place) => {
                let centre = place * self.view.zoom + self.view.shift();
                ghost(ui.painter(), centre, colour);
                Rect::from_center_size(centre, Vec2::splat(56.0))
            }
        };
        let is_joined = |to: usize| {
            subject.drawing.links.iter().any(|link| [(from, to), (to, from)].contains(&(link.from, link.to)))
        };
        let bow = if matches!(target, Target::State(to) if is_joined(to)) { 44.0 } else { 0.0 };
        let points = if target == Target::State(from) {
            ring(end.expand(4.0), Vec2::UP)
        } else {
            between_rims([disc(from), end], bow)
        };
        arrow(ui.painter(), &points, Stroke::new(3.0, colour));
    }
}
