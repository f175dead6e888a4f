//! Painting a machine's states, arrows and labels.

use super::scene::{Arrow, Disc, ENTRY, Label, Scene};
use super::{Item, Subject, View};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette};
use egui::Shape;

/// Where a run has got to.
#[derive(Clone, Copy)]
pub(in crate::game) struct Spotlight {
    pub node: usize,
    /// `None` if no rule fits.
    pub rule: Option<usize>,
    pub colour: Color32,
}

/// What gets attention in this frame.
pub(in crate::game) struct Emphasis<'a> {
    pub subject: Subject<'a>,
    pub spotlight: Option<Spotlight>,
    pub picked: Option<&'a Item>,
    pub hovered: Option<Item>,
    /// Where in the scene the start arrow has been dragged to.
    pub carried_start: Option<Pos2>,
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
        (self.picked == Some(item)).then_some(palette(ui).accent)
    }
}

/// A line through `points`, with a head at the last.
pub(in crate::game) fn arrow(painter: &Painter, points: &[Pos2], stroke: Stroke) {
    let Some(&tip) = points.last() else { return };
    let length = 8.0 + 1.6 * stroke.width;
    let Some(neck) = points.iter().rposition(|point| point.distance(tip) >= length) else { return };
    let along = (tip - points[neck]).normalized();
    let (base, wing) = (tip - along * length, along.rot90() * length * 0.45);
    painter.line(points[..=neck].iter().copied().chain([base + along]).collect(), stroke);
    painter.add(Shape::convex_polygon(vec![tip, base + wing, base - wing], stroke.color, Stroke::NONE));
}

pub(in crate::game) fn dashed_outline(painter: &Painter, rect: Rect, radius: f32, stroke: Stroke) {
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

impl View {
    pub fn paint(&self, ui: &Ui, emphasis: &Emphasis<'_>) {
        let Some(scene) = &self.scene else { return };
        self.paint_arrows(ui, scene, emphasis);
        scene.labels.iter().for_each(|label| self.paint_label(ui, label, emphasis));
        for (node, disc) in scene.discs.iter().enumerate() {
            self.paint_state(ui, (node, disc), scene.viewpoint.name_type(), emphasis);
        }
        if let Some(start) = emphasis.subject.drawing.start() {
            let tip = emphasis.carried_start.unwrap_or(scene.discs[start].rect.left_center()) + self.shift();
            arrow(ui.painter(), &[tip - vec2(ENTRY, 0.0), tip - vec2(2.0, 0.0)], Stroke::new(2.0, palette(ui).quiet));
        }
    }

    fn paint_arrows(&self, ui: &Ui, scene: &Scene, emphasis: &Emphasis<'_>) {
        let colours = palette(ui);
        let is_overview = self.is_overview();
        // Pointing at a state picks its own arrows out of the crowd.
        let is_pointed_at = |arrow: &Arrow| match emphasis.hovered.as_ref().or(emphasis.picked) {
            _ if is_overview => self.focus == Some(arrow.from),
            Some(state @ Item::State(_)) => emphasis.subject.drawing.home(state) == Some(arrow.from),
            item => item.is_some_and(|item| arrow.items.contains(item)),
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
                    ui.painter().extend(Shape::dashed_line(&points, Stroke::new(1.5, colours.accent), 4.0, 3.0))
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
        let is_hovered = emphasis.hovered.as_ref() == Some(&label.item);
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
            dashed_outline(painter, rect, 9.0, Stroke::new(1.5, colours.accent));
        }
        if let Some(ring) = emphasis.ring(ui, &label.item).filter(|&ring| Some(ring) != colour) {
            painter.rect_stroke(rect.expand(2.0), 11.0, Stroke::new(2.0, ring), StrokeKind::Outside);
        }
        let ink = if label.is_faulty {
            colours.miss
        } else if is_todo {
            colours.accent
        } else {
            colours.text
        };
        label.face.paint(ui, rect.center(), emphasis.subject.vocabulary, ink);
    }

    fn paint_state(&self, ui: &Ui, (node, disc): (usize, &Disc), kind: Type, emphasis: &Emphasis<'_>) {
        let (colours, painter, rect) = (palette(ui), ui.painter(), disc.rect.translate(self.shift()));
        if !ui.is_rect_visible(rect.expand(20.0)) {
            return;
        }
        let (drawing, radius) = (emphasis.subject.drawing, rect.height() / 2.0);
        let item = Item::State(drawing.nodes[node].name.clone());
        let colour = emphasis.colour(ui, &item);
        let lift = if emphasis.hovered == Some(item) { 0.16 } else { 0.0 };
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
        // Half a name reads as another.
        if !self.is_overview() || ui.clip_rect().contains_rect(rect.shrink(4.0)) {
            painter.text(rect.center(), Align2::CENTER_CENTER, &disc.name, kind.font(), colours.text);
        }
        if drawing.is_stranded(node) && !self.is_overview() && drawing.links.iter().all(|link| link.from != node) {
            let under = rect.center_bottom() + vec2(0.0, 8.0);
            painter.text(under, Align2::CENTER_TOP, "not used yet", Type::Small.font(), colours.quiet);
        }
    }
}
