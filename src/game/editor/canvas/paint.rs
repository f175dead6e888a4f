//! Painting the floor and the machine on it.

use super::pointer::{Drag, Spot};
use super::route::{between_rims, ring};
use super::scene::{Arrow, Disc, ENTRY, FACE, Label, Scene};
use super::{Canvas, Subject};
use crate::game::editor::drawing::{Item, Target};
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Type, palette};
use egui::Shape;

/// Where a run has got to.
#[derive(Clone, Copy)]
pub(in crate::game::editor) struct Spotlight {
    pub node: usize,
    /// `None` if no rule fits.
    pub rule: Option<usize>,
    pub colour: Color32,
}

/// What gets attention in this frame.
struct Emphasis<'a> {
    picked: Option<&'a Item>,
    hovered: Option<Spot>,
    spotlight: Option<Spotlight>,
    subject: Subject<'a>,
}

impl Emphasis<'_> {
    /// The colour of an item that is lit by the run, or else picked.
    fn colour(&self, ui: &Ui, item: &Item) -> Option<Color32> {
        let is_lit = |light: &Spotlight| match item {
            Item::Rule(rule) => light.rule == Some(*rule),
            Item::Todo(_) => light.rule.is_none() && self.subject.drawing.home(item) == Some(light.node),
            Item::State(_) => self.subject.drawing.home(item) == Some(light.node),
        };
        self.spotlight.filter(is_lit).map(|light| light.colour).or(self.ring(ui, item))
    }

    fn ring(&self, ui: &Ui, item: &Item) -> Option<Color32> {
        let colour = if matches!(item, Item::Todo(_)) { palette(ui).gold } else { palette(ui).lane(5) };
        (self.picked == Some(item)).then_some(colour)
    }
}

/// A line through `points`, with a head at the last.
fn arrow(painter: &Painter, points: &[Pos2], stroke: Stroke) {
    let Some(&tip) = points.last() else { return };
    let length = 8.0 + 1.6 * stroke.width;
    let Some(neck) = points.iter().rposition(|point| point.distance(tip) >= length) else { return };
    let along = (tip - points[neck]).normalized();
    let (base, wing) = (tip - along * length, along.rot90() * length * 0.45);
    painter.line(points[..=neck].iter().copied().chain([base + along]).collect(), stroke);
    painter.add(Shape::convex_polygon(vec![tip, base + wing, base - wing], stroke.color, Stroke::NONE));
}

fn dashed_outline(painter: &Painter, rect: Rect, radius: f32, stroke: Stroke) {
    let inner = rect.shrink(radius);
    let corners =
        [inner.right_bottom(), inner.left_bottom(), inner.left_top(), inner.right_top(), inner.right_bottom()];
    let arc = |(quarter, corner): (u8, Pos2)| {
        let angle = move |step: u8| (f32::from(quarter) + f32::from(step) / 8.0) * std::f32::consts::FRAC_PI_2;
        (0..=8).map(move |step| corner + Vec2::angled(angle(step)) * radius)
    };
    let points: Vec<Pos2> = (0..).zip(corners).flat_map(arc).take(4 * 9 + 1).collect();
    painter.extend(Shape::dashed_line(&points, stroke, 5.0, 4.0));
}

pub(super) fn plus(painter: &Painter, centre: Pos2, arm: f32, stroke: Stroke) {
    for way in [Vec2::X, Vec2::Y] {
        painter.line_segment([centre - way * arm, centre + way * arm], stroke);
    }
}

/// The outline of a state that a click would make.
fn ghost(painter: &Painter, centre: Pos2, colour: Color32) {
    dashed_outline(painter, Rect::from_center_size(centre, Vec2::splat(56.0)), 28.0, Stroke::new(1.5, colour));
    plus(painter, centre, 8.0, Stroke::new(2.0, colour));
}

impl Canvas {
    pub fn paint(&mut self, ui: &Ui, subject: Subject<'_>, spotlight: Option<Spotlight>, face: (&Character, Mood)) {
        self.focus = spotlight.map(|light| light.node).or(self.focus);
        self.arrange(ui, subject);
        self.follow_light(ui, spotlight.and_then(|light| light.rule), subject);
        self.paint_floor(ui);
        let Some(scene) = &self.scene else { return };
        let pointer = ui.ctx().read_response(Self::floor_id(ui)).and_then(|response| response.hover_pos());
        let is_free = self.drag.is_none() && self.aim.is_none();
        let hovered = pointer.filter(|_| is_free).map(|point| self.spot(ui, point, subject));
        let emphasis = Emphasis { picked: self.picked.as_ref(), hovered, spotlight, subject };
        self.paint_arrows(ui, scene, &emphasis);
        scene.labels.iter().for_each(|label| self.paint_label(ui, label, &emphasis));
        for (node, disc) in scene.discs.iter().enumerate() {
            self.paint_state(ui, (node, disc), scene.viewpoint.name_type(), &emphasis);
        }
        self.paint_face(ui, scene, &emphasis, face);
        self.paint_arrow_in_hand(ui, scene, pointer, subject);
        let below_buttons = pointer.filter(|point| point.y >= self.clear_area(ui).top());
        match below_buttons.filter(|_| emphasis.hovered == Some(Spot::Floor) && self.inspector.is_none()) {
            Some(point) => ghost(ui.painter(), self.place_at(point) * self.zoom + self.shift(), palette(ui).line),
            None if scene.discs.is_empty() => {
                ghost(ui.painter(), self.rect.center() - vec2(0.0, 58.0), palette(ui).quiet)
            }
            None => {}
        }
    }

    fn paint_floor(&self, ui: &Ui) {
        let (area, colour) = (self.rect.shrink(6.0), palette(ui).raised);
        let pitch =
            std::iter::successors(Some(40.0 * self.zoom), |pitch| Some(pitch * 2.0)).find(|&pitch| pitch >= 30.0);
        let pitch = pitch.unwrap_or(40.0);
        let line = |start: f32, end: f32, origin: f32| {
            let first = start + (origin - start).rem_euclid(pitch);
            (0u16..200).map(move |step| first + f32::from(step) * pitch).take_while(move |&at| at < end)
        };
        let mut dots = egui::Mesh::default();
        for x in line(area.left(), area.right(), self.shift().x) {
            for y in line(area.top(), area.bottom(), self.shift().y) {
                dots.add_colored_rect(Rect::from_center_size(pos2(x, y).round(), Vec2::splat(2.0)), colour);
            }
        }
        ui.painter().add(dots);
    }

    fn paint_arrows(&self, ui: &Ui, scene: &Scene, emphasis: &Emphasis<'_>) {
        let colours = palette(ui);
        let is_overview = self.is_overview(emphasis.subject);
        // Pointing at a state picks its own arrows out of the crowd.
        let is_pointed_at = |arrow: &Arrow| match &emphasis.hovered {
            _ if is_overview => self.focus == Some(arrow.from),
            Some(Spot::State(node)) => *node == arrow.from,
            Some(Spot::Label(item)) => arrow.items.contains(item),
            _ => emphasis.picked == Some(&Item::State(emphasis.subject.drawing.nodes[arrow.from].name.clone())),
        };
        let colour = |arrow: &Arrow| {
            arrow
                .items
                .iter()
                .find_map(|item| emphasis.colour(ui, item))
                .or(is_pointed_at(arrow).then_some(colours.text))
        };
        let mut arrows: Vec<_> = scene.arrows.iter().map(|arrow| (arrow, colour(arrow))).collect();
        let width = if self.zoom < 0.6 { 1.8 } else { 2.4 };
        arrows.sort_by_key(|(_, colour)| colour.is_some());
        for (own, colour) in arrows {
            let points: Vec<Pos2> = own.points.iter().map(|&point| point + self.shift()).collect();
            if let Some(ends) = own.tether.map(|ends| ends.map(|end| end + self.shift())) {
                let colour = colour.unwrap_or(colours.quiet);
                ui.painter().extend(Shape::dotted_line(&ends, colour, 4.0, 1.0));
                ui.painter().circle_filled(ends[0], 3.5, colour);
            }
            match (&own.items[0], colour) {
                (Item::Todo(_), _) => {
                    ui.painter().extend(Shape::dashed_line(&points, Stroke::new(1.5, colours.gold), 4.0, 3.0))
                }
                (_, Some(colour)) => arrow(ui.painter(), &points, Stroke::new(width + 1.0, colour)),
                (_, None) => arrow(
                    ui.painter(),
                    &points,
                    Stroke::new(width, colours.tint(colours.quiet, if is_overview { 0.6 } else { 0.9 })),
                ),
            }
        }
    }

    fn paint_label(&self, ui: &Ui, label: &Label, emphasis: &Emphasis<'_>) {
        let (colours, painter, rect) = (palette(ui), ui.painter(), label.rect.translate(self.shift()));
        if !ui.is_rect_visible(rect) {
            return;
        }
        let (colour, is_todo) = (emphasis.colour(ui, &label.item), matches!(label.item, Item::Todo(_)));
        let is_hovered = emphasis.hovered == Some(Spot::Label(label.item.clone()));
        let fill = match colour {
            Some(colour) => colours.ground.lerp_to_gamma(colour, 0.22),
            None if is_hovered => colours.raised,
            None => colours.ground,
        };
        let edge = match colour {
            Some(colour) => Stroke::new(2.5, colour),
            None if is_todo => Stroke::NONE,
            None => Stroke::new(1.0, if label.is_faulty { colours.miss } else { colours.line }),
        };
        painter.rect(rect, 9.0, fill, edge, StrokeKind::Inside);
        if is_todo && colour.is_none() {
            dashed_outline(painter, rect, 9.0, Stroke::new(1.5, colours.gold));
        }
        if let Some(ring) = emphasis.ring(ui, &label.item).filter(|&ring| Some(ring) != colour) {
            painter.rect_stroke(rect.expand(2.0), 11.0, Stroke::new(2.0, ring), StrokeKind::Outside);
        }
        let ink = if label.is_faulty {
            colours.miss
        } else if is_todo {
            colours.gold
        } else {
            colours.text
        };
        label.face.paint(ui, rect.center(), emphasis.subject.kit, ink);
    }

    fn paint_state(&self, ui: &Ui, (node, disc): (usize, &Disc), kind: Type, emphasis: &Emphasis<'_>) {
        let (colours, painter, rect) = (palette(ui), ui.painter(), disc.rect.translate(self.shift()));
        if !ui.is_rect_visible(rect.expand(20.0)) {
            return;
        }
        let (drawing, radius) = (emphasis.subject.drawing, rect.height() / 2.0);
        let colour = emphasis.colour(ui, &Item::State(drawing.nodes[node].name.clone()));
        let lift = if emphasis.hovered == Some(Spot::State(node)) { 0.16 } else { 0.0 };
        let fill =
            colours.raised.lerp_to_gamma(colour.unwrap_or(colours.quiet), if colour.is_some() { 0.3 } else { lift });
        let rest = if drawing.is_stranded(node) { colours.line } else { colours.quiet };
        let edge = colour.map_or(Stroke::new(2.0, rest), |colour| Stroke::new(3.0, colour));
        if drawing.is_stand_in(node) {
            painter.rect_filled(rect, radius, fill);
            dashed_outline(painter, rect, radius, edge);
        } else {
            painter.rect(rect, radius, fill, edge, StrokeKind::Inside);
        }
        painter.text(rect.center(), Align2::CENTER_CENTER, &disc.name, kind.font(), colours.text);
        if drawing.is_stranded(node)
            && !self.is_overview(emphasis.subject)
            && drawing.links.iter().all(|link| link.from != node)
        {
            let under = rect.center_bottom() + vec2(0.0, 8.0);
            painter.text(under, Align2::CENTER_TOP, "not used yet", Type::Small.font(), colours.quiet);
        }
        if self.has_knob(node, emphasis.subject) && self.arrow_in_hand().is_none() {
            let (knob, size) =
                (disc.knob() + self.shift(), if emphasis.hovered == Some(Spot::Knob(node)) { 13.0 } else { 10.0 });
            painter.circle(knob, size, colours.lane(5), Stroke::new(2.0, colours.card));
            let stroke = Stroke::new(1.8, colours.ground);
            painter.line_segment([knob - vec2(5.0, 0.0), knob + vec2(4.0, 0.0)], stroke);
            painter.line([(0.5, -4.0), (4.5, 0.0), (0.5, 4.0)].map(|point| knob + Vec2::from(point)).into(), stroke);
        }
    }

    /// The machine waits at its start, and in a run sits on the state that it is in.
    fn paint_face(&self, ui: &Ui, scene: &Scene, emphasis: &Emphasis<'_>, (character, mood): (&Character, Mood)) {
        let Some(start) = emphasis.subject.drawing.start().map(|start| &scene.discs[start]) else { return };
        let carried = ui.ctx().pointer_latest_pos().filter(|_| matches!(self.drag, Some(Drag::Start)));
        let carried = carried.map(|point| match self.target_at(point) {
            Target::State(node) => scene.discs[node].rect.left_center(),
            Target::NewState(_) => point - self.shift(),
        });
        let (door, quiet) = (carried.unwrap_or(start.rect.left_center()) + self.shift(), palette(ui).quiet);
        arrow(ui.painter(), &[door - vec2(ENTRY, 0.0), door - vec2(2.0, 0.0)], Stroke::new(2.0, quiet));
        let seat = emphasis.spotlight.and_then(|light| scene.discs.get(light.node)).filter(|_| carried.is_none());
        if seat.is_some() {
            ui.painter().text(door - vec2(ENTRY + 4.0, 0.0), Align2::RIGHT_CENTER, "start", Type::Small.font(), quiet);
        }
        let wanted = seat.map_or(door - self.shift() - vec2(ENTRY + FACE / 2.0, 0.0), |seat| scene.perch(seat));
        let time = if self.drag.is_some() { 0.0 } else { 1.5 * ui.style().animation_time };
        let glide = |axis: &str, to: f32| ui.ctx().animate_value_with_time(ui.id().with(("face", axis)), to, time);
        let centre = pos2(glide("x", wanted.x), glide("y", wanted.y)) + self.shift();
        portrait(ui, Rect::from_center_size(centre, Vec2::splat(seat.map_or(FACE, Disc::seat_size))), character, mood);
    }

    fn paint_arrow_in_hand(&self, ui: &Ui, scene: &Scene, pointer: Option<Pos2>, subject: Subject<'_>) {
        let Some(from) = self.arrow_in_hand().map(|aim| aim.origin(subject.drawing)) else { return };
        let picked = self.picked.as_ref().and_then(|item| subject.drawing.home(item)).map(Target::State);
        let pointer = pointer.or(ui.ctx().pointer_latest_pos().filter(|_| self.drag.is_some()));
        let Some(target) = pointer.filter(|_| !self.is_keyed).map(|point| self.target_at(point)).or(picked) else {
            return;
        };
        let (colour, disc) = (palette(ui).lane(5), |node: usize| scene.discs[node].rect.translate(self.shift()));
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
                let centre = place * self.zoom + self.shift();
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
