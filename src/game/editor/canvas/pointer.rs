//! The mouse, or a finger.

use super::{Aim, Canvas};
use crate::game::diagram::{Item, Subject, clearance};
use crate::game::editor::edits::{Edit, Target};
use crate::game::prelude::*;
use crate::game::ui::widgets;
use egui::{CursorIcon, Event};

/// A new state is not put nearer than this to another's rim.
const ELBOW_ROOM: f32 = 26.0;

/// What is under the pointer.
#[derive(Clone, PartialEq)]
pub(super) enum Spot {
    Knob(usize),
    /// The arrow into the start state, and the face beside it.
    Start,
    State(usize),
    /// A rule or a to-do.
    Label(Item),
    /// Too near a state for another.
    Verge(usize),
    Floor,
}

pub(super) enum Drag {
    Floor,
    /// A state that is let go over another goes back, and an arrow joins them.
    State {
        node: usize,
        grip: Vec2,
        at: Pos2,
        over: Option<usize>,
    },
    Arrow(Aim),
    Start,
}

impl Drag {
    pub fn carried(&self) -> Option<(usize, Pos2)> {
        match *self {
            Self::State { node, at, over: None, .. } => Some((node, at)),
            _ => None,
        }
    }
}

impl Canvas {
    pub(super) fn floor_id(ui: &Ui) -> egui::Id {
        ui.id().with("floor")
    }

    /// The arrow that is being drawn, by dragging or by choosing its end.
    pub(super) fn arrow_in_hand(&self) -> Option<Aim> {
        match self.drag {
            Some(Drag::Arrow(aim)) => Some(aim),
            Some(Drag::State { node, over: Some(_), .. }) => Some(Aim::NewFrom(node)),
            _ => self.aim,
        }
    }

    /// Whether `node` shows its knob. In an overview only the state in focus does.
    pub(super) fn has_knob(&self, node: usize) -> bool {
        !self.view.is_overview() || self.view.focus == Some(node)
    }

    pub(super) fn spot(&self, ui: &Ui, point: Pos2, subject: Subject<'_>) -> Spot {
        let Some(scene) = &self.view.scene else { return Spot::Floor };
        let (point, reach) = (point - self.view.shift(), widgets::small_target(ui) / 2.0);
        let nearest = scene.nearest_state(point);
        let knob = scene.discs.iter().enumerate().position(|(node, disc)| {
            disc.knob().distance(point) <= reach && self.has_knob(node) && clearance(disc.rect, point) > -10.0
        });
        let distances = scene.labels.iter().map(|label| (label, label.rect.distance_to_pos(point)));
        let label = distances.rev().min_by(|one, other| one.1.total_cmp(&other.1));
        let is_on =
            |ends: &[Pos2]| (0..4u8).any(|step| ends[0].lerp(ends[1], f32::from(step) / 4.0).distance(point) < 8.0);
        let arrow = || scene.arrows.iter().find(|arrow| arrow.points.windows(2).any(is_on));
        match (knob, nearest, label) {
            (Some(node), ..) => Spot::Knob(node),
            (_, Some((node, ..=0.0)), _) => Spot::State(node),
            (.., Some((label, far))) if far < reach - 10.0 => Spot::Label(label.item.clone()),
            _ if subject.drawing.start().is_some_and(|start| scene.discs[start].entrance(true).contains(point)) => {
                Spot::Start
            }
            _ => match (arrow(), nearest) {
                (Some(arrow), _) => Spot::Label(arrow.items[0].clone()),
                (_, Some((node, ..=ELBOW_ROOM))) => Spot::Verge(node),
                _ => Spot::Floor,
            },
        }
    }

    /// Where an arrow would end if it were let go at `point`.
    pub(super) fn target_at(&self, point: Pos2) -> Target {
        match self.view.scene.as_ref().and_then(|scene| scene.nearest_state(point - self.view.shift())) {
            Some((node, ..=ELBOW_ROOM)) => Target::State(node),
            _ => Target::NewState(self.place_at(point)),
        }
    }

    pub(super) fn handle_pointer(&mut self, ui: &Ui, subject: Subject<'_>) -> Option<Edit> {
        let response = ui.interact(self.view.rect, Self::floor_id(ui), Sense::CLICK | Sense::DRAG);
        if let Some(point) = response.hover_pos() {
            let spot = self.spot(ui, point, subject);
            if let (Spot::State(node), None) = (&spot, &self.drag) {
                self.view.focus = Some(*node);
                self.is_keyed &= !ui.input(|input| input.events.iter().any(|it| matches!(it, Event::PointerMoved(_))));
            }
            ui.ctx().set_cursor_icon(match (&self.drag, spot) {
                (Some(Drag::Floor | Drag::State { .. } | Drag::Start), _) => CursorIcon::Grabbing,
                (_, Spot::Knob(_)) | (Some(Drag::Arrow(_)), _) => CursorIcon::Crosshair,
                (_, Spot::Floor) => CursorIcon::Default,
                _ => CursorIcon::PointingHand,
            });
        }
        if self.view.handle_zoom(ui, &response) {
            self.drag = None;
            return None;
        }
        let point = response.interact_pointer_pos()?;
        self.is_keyed = false;
        if response.drag_started() {
            let origin = ui.input(|input| input.pointer.press_origin()).unwrap_or(point);
            self.drag = Some(self.grasp(self.spot(ui, origin, subject), origin, subject));
        }
        self.carry(point, response.drag_delta(), subject);
        if response.drag_stopped() || response.clicked() {
            ui.ctx().request_repaint();
        }
        match response.clicked() {
            true => self.click(self.spot(ui, point, subject), point, subject),
            false => self.drag.take_if(|_| response.drag_stopped()).and_then(|drag| self.release(drag, point, subject)),
        }
    }

    fn grasp(&mut self, spot: Spot, origin: Pos2, subject: Subject<'_>) -> Drag {
        self.aim = None;
        match spot {
            Spot::Knob(node) | Spot::Verge(node) => Drag::Arrow(Aim::NewFrom(node)),
            Spot::State(node) => {
                let at = subject.drawing.nodes[node].at;
                Drag::State { node, grip: origin - (at * self.view.zoom + self.view.shift()), at, over: None }
            }
            Spot::Label(Item::Rule(rule)) => Drag::Arrow(Aim::Rule(rule)),
            Spot::Label(todo) => {
                subject.drawing.home(&todo).map_or(Drag::Floor, |node| Drag::Arrow(Aim::NewFrom(node)))
            }
            Spot::Start => Drag::Start,
            Spot::Floor => Drag::Floor,
        }
    }

    fn carry(&mut self, point: Pos2, step: Vec2, subject: Subject<'_>) {
        match self.drag {
            Some(Drag::Floor) => self.view.pan += step,
            Some(Drag::State { node, grip, .. }) => {
                let mut discs = self.view.scene.iter().flat_map(|scene| &scene.discs).enumerate();
                let over = discs.position(|(other, disc)| {
                    other != node
                        && !subject.drawing.is_stand_in(other)
                        && clearance(disc.rect, point - self.view.shift()) < 10.0
                });
                self.drag =
                    Some(Drag::State { node, grip, at: self.place_at(self.view.rect.clamp(point) - grip), over });
            }
            _ => {}
        }
    }

    fn release(&mut self, drag: Drag, point: Pos2, subject: Subject<'_>) -> Option<Edit> {
        match drag {
            Drag::Floor => None,
            Drag::Start => match self.target_at(point) {
                Target::State(node) if node != 0 && !subject.drawing.is_stand_in(node) => Some(Edit::StartIn(node)),
                _ => None,
            },
            Drag::State { node, over: Some(other), .. } => Some(Aim::NewFrom(node).land(Target::State(other))),
            Drag::State { node, at, .. } => Some(Edit::MoveState(node, at)),
            Drag::Arrow(aim) => self.view.rect.contains(point).then(|| aim.land(self.target_at(point))),
        }
    }

    fn click(&mut self, spot: Spot, point: Pos2, subject: Subject<'_>) -> Option<Edit> {
        self.drag = None;
        if let Some(aim) = self.aim.take() {
            return Some(aim.land(self.target_at(point)));
        }
        let state = |node: usize| Item::State(subject.drawing.nodes[node].name.clone());
        match spot {
            Spot::Knob(node) => {
                (self.aim, self.picked, self.panel) = (Some(Aim::NewFrom(node)), Some(state(node)), None)
            }
            Spot::Floor | Spot::Verge(_) if self.panel.is_some() => (self.picked, self.panel) = (None, None),
            Spot::Floor => return Some(Edit::AddState(self.place_at(point))),
            Spot::State(node) | Spot::Verge(node) => return self.choose(state(node), subject),
            Spot::Start => return self.choose(state(0), subject),
            Spot::Label(item) => return self.choose(item, subject),
        }
        None
    }

    /// Opens the panel for `item`. A to-do becomes the rule that it asks for.
    pub(super) fn choose(&mut self, item: Item, subject: Subject<'_>) -> Option<Edit> {
        if let Item::Todo(_) = item {
            return subject.drawing.home(&item).map(|node| Aim::NewFrom(node).land(Target::State(node)));
        }
        self.picked = Some(item);
        self.open(self.is_keyed);
        None
    }
}
