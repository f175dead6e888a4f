//! A table's state diagram.

use crate::automaton::Model;
use crate::game::prelude::*;
use crate::predictor::table::{Arrow, Table};
use crate::word::Alphabet;
use std::collections::BTreeMap;
use std::f32::consts::{PI, TAU};

/// A larger machine is shown by its live state and that state's neighbours.
const MOST_STATES: usize = 8;
const NODE_HEIGHT: f32 = 28.0;
const RULE_LINE: f32 = 18.0;

#[derive(Clone)]
pub(in crate::game) struct Diagram {
    states: Vec<String>,
    /// The arrows out of each state, in the order their rules are tried.
    arrows: Vec<Vec<Arrow>>,
    /// A DFA's rules are short enough to stand on its arrows. Other arrows carry rule numbers.
    is_dfa: bool,
}

/// What to light up.
#[derive(Clone, Copy, Default)]
pub(in crate::game) struct Lit {
    pub state: Option<usize>,
    pub rule: Option<usize>,
}

impl Diagram {
    pub fn new(table: &Table, alphabet: &Alphabet) -> Self {
        let mut arrows = vec![Vec::new(); table.states().len()];
        table.arrows(alphabet).into_iter().for_each(|arrow| arrows[arrow.from].push(arrow));
        Self { states: table.states().to_vec(), arrows, is_dfa: table.spec().model == Model::Dfa }
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    fn shown(&self, centre: usize) -> Vec<usize> {
        let mut shown: Vec<usize> =
            if self.states.len() <= MOST_STATES { (0..self.states.len()).collect() } else { vec![centre] };
        for arrow in &self.arrows[centre] {
            if shown.len() < MOST_STATES && !shown.contains(&arrow.to) {
                shown.push(arrow.to);
            }
        }
        shown
    }

    /// Fills the rest of `ui` with the diagram and, if `with_rules`, what its arrows mean.
    pub fn show(&self, ui: &Ui, lit: Lit, colour: Color32, with_rules: bool) {
        let (mut area, colours) = (ui.available_rect_before_wrap(), palette(ui));
        let mut notes: Vec<(String, Color32)> = Vec::new();
        if self.is_dfa {
            notes.push(("On each arrow: what it reads → what it guesses next".to_owned(), colours.quiet));
        } else if with_rules {
            let room = (((area.height() - 90.0) / RULE_LINE) as usize).clamp(1, 5);
            let last = self.arrows.iter().flatten().find(|arrow| Some(arrow.rule) == lit.rule);
            let own = self.arrows[lit.state.unwrap_or(0)].iter().filter(|arrow| Some(arrow.rule) != lit.rule);
            let note = |arrow: &Arrow| {
                (
                    format!("{}   {}", arrow.rule + 1, arrow.label),
                    if Some(arrow.rule) == lit.rule { colour } else { colours.quiet },
                )
            };
            let mut listed: Vec<&Arrow> = last.into_iter().chain(own).take(room).collect();
            listed.sort_by_key(|arrow| arrow.rule);
            notes.extend(listed.into_iter().map(note));
            notes.resize(
                room.min(self.arrows.iter().map(Vec::len).max().unwrap_or(0) + 1),
                (String::new(), colours.quiet),
            );
        }
        if self.states.len() > MOST_STATES {
            notes.push((
                format!("Near the live state, of {}", counted(self.states.len() as u64, "state")),
                colours.quiet,
            ));
        }
        for (note, colour) in notes.iter().rev() {
            widgets::line(ui, area.left_bottom(), Align2::LEFT_BOTTOM, note, (Type::Small, *colour), area.width());
            area.max.y -= RULE_LINE;
        }
        self.graph(ui, area, lit, colour);
    }

    fn graph(&self, ui: &Ui, area: Rect, lit: Lit, colour: Color32) {
        let (colours, shown) = (palette(ui), self.shown(lit.state.unwrap_or(0)));
        let names: Vec<_> = shown
            .iter()
            .map(|&state| {
                super::frame::one_line(ui, &self.states[state], Type::SmallStrong, Color32::PLACEHOLDER, 84.0)
            })
            .collect();
        let is_flat = shown.len() <= 2 || area.height() < 130.0;
        let reach = vec2(
            (area.width() / 2.0 - if self.is_dfa { 118.0 } else { 88.0 }).clamp(50.0, 150.0),
            (area.height() / 2.0 - 26.0).clamp(0.0, 120.0),
        );
        let place = |index: usize| match shown.len() {
            1 => vec2(0.0, 22.0),
            2 => vec2((index as f32 * 2.0 - 1.0) * reach.x, 0.0),
            count if is_flat => vec2((index as f32 + 0.5) / count as f32 - 0.5, 0.0) * area.width(),
            3 => [vec2(-1.0, -0.8), vec2(1.0, -0.8), vec2(0.0, 0.9)][index] * reach,
            4 => [vec2(-1.0, -0.9), vec2(1.0, -0.9), vec2(1.0, 0.9), vec2(-1.0, 0.9)][index] * reach,
            count => Vec2::angled(PI + TAU * index as f32 / count as f32) * reach * vec2(1.15, 1.0),
        };
        let nodes: Vec<Rect> = (0..shown.len())
            .map(|index| {
                Rect::from_center_size(
                    area.center() + place(index),
                    vec2((names[index].size().x + 20.0).max(36.0), NODE_HEIGHT),
                )
            })
            .collect();

        let mut edges: BTreeMap<(usize, usize), Vec<&Arrow>> = BTreeMap::new();
        for (from, &state) in shown.iter().enumerate() {
            for arrow in self.arrows[state].iter().take(64) {
                shown
                    .iter()
                    .position(|&to| to == arrow.to)
                    .into_iter()
                    .for_each(|to| edges.entry((from, to)).or_default().push(arrow));
            }
        }
        let mut labels = Vec::new();
        for (&(from, to), arrows) in &edges {
            let is_lit = lit.state == Some(shown[to]) && arrows.iter().any(|arrow| Some(arrow.rule) == lit.rule);
            let stroke =
                if is_lit { Stroke::new(2.2, colour) } else { Stroke::new(1.3, colours.tint(colours.quiet, 0.7)) };
            let anchor = if from == to {
                let sideways = nodes[from].center().x - area.center().x;
                let out = if is_flat || sideways.abs() < 20.0 { Vec2::UP } else { vec2(sideways.signum(), 0.0) };
                let out = if !is_flat && out == Vec2::UP { Vec2::RIGHT } else { out };
                self_loop(ui.painter(), nodes[from], out, stroke)
            } else {
                let bend = if edges.contains_key(&(to, from)) { 26.0 } else { 0.0 }
                    + if is_flat && from.abs_diff(to) > 1 { 50.0 } else { 0.0 };
                link(ui.painter(), nodes[from], nodes[to], bend, stroke)
            };
            labels.push((anchor, self.label(arrows), if is_lit { colour } else { colours.text }));
        }
        for ((at, align), label, colour) in labels {
            let galley = ui.painter().layout_no_wrap(label, Type::Small.font(), colour);
            let rect = align.anchor_size(at, galley.size());
            let rect = rect.translate(vec2(
                (area.left() - 8.0 - rect.left()).max(0.0) + (area.right() + 8.0 - rect.right()).min(0.0),
                0.0,
            ));
            ui.painter().rect_filled(rect.expand2(vec2(3.0, 0.0)), 4.0, colours.card);
            ui.painter().galley(rect.min, galley, colour);
        }
        for ((&state, rect), name) in shown.iter().zip(nodes).zip(names) {
            let (fill, ink) =
                if lit.state == Some(state) { (colour, colours.ground) } else { (colours.raised, colours.text) };
            ui.painter().rect_filled(rect, NODE_HEIGHT / 2.0, fill);
            ui.painter().galley(rect.center() - name.size() / 2.0, name, ink);
        }
    }

    fn label(&self, arrows: &[&Arrow]) -> String {
        let (most, gap) = if self.is_dfa { (3, "\n") } else { (5, ", ") };
        let name =
            |arrow: &&Arrow| if self.is_dfa { arrow.label.replace("guess ", "") } else { (arrow.rule + 1).to_string() };
        arrows
            .iter()
            .take(most)
            .map(name)
            .chain((arrows.len() > most).then(|| "…".to_owned()))
            .collect::<Vec<_>>()
            .join(gap)
    }
}

/// Draws a line through `points`, with a head at the last.
fn arrow(painter: &Painter, mut points: Vec<Pos2>, stroke: Stroke) {
    let [.., before, _, tip] = points[..] else { return };
    let along = (tip - before).normalized();
    let base = tip - along * 8.0;
    painter.add(egui::Shape::convex_polygon(
        vec![tip, base + along.rot90() * 4.0, base - along.rot90() * 4.0],
        stroke.color,
        Stroke::NONE,
    ));
    points.pop();
    points.retain(|point| point.distance(tip) > 4.0);
    painter.line(points, stroke);
}

/// An arrow between two states, bowed by `bend`. Gives the place for its label.
fn link(painter: &Painter, from: Rect, to: Rect, bend: f32, stroke: Stroke) -> (Pos2, Align2) {
    let (start, end) = (from.center(), to.center());
    let side = (end - start).normalized().rot90();
    let control = start.lerp(end, 0.5) + side * bend;
    let point = |t: f32| start.lerp(control, t).lerp(control.lerp(end, t), t);
    let is_clear = |point: &Pos2| !from.expand(1.0).contains(*point) && !to.expand(2.0).contains(*point);
    arrow(painter, (0..=80u8).map(|step| point(f32::from(step) / 80.0)).filter(is_clear).collect(), stroke);
    match side {
        // Off the middle, so that the labels of crossing arrows stay apart.
        _ if bend == 0.0 => (point(if side.abs().min_elem() > 0.1 { 0.36 } else { 0.5 }), Align2::CENTER_CENTER),
        Vec2 { x: 0.9.., .. } => (point(0.5) + vec2(6.0, 0.0), Align2::LEFT_CENTER),
        Vec2 { x: ..-0.9, .. } => (point(0.5) - vec2(6.0, 0.0), Align2::RIGHT_CENTER),
        _ if side.x.abs() > 0.1 => (point(0.38) + side * 4.0, Align2::CENTER_CENTER),
        Vec2 { y: 0.0.., .. } => (point(0.5) + vec2(0.0, 2.0), Align2::CENTER_TOP),
        _ => (point(0.5) - vec2(0.0, 2.0), Align2::CENTER_BOTTOM),
    }
}

/// An arrow from a state to itself, on its side `out`. Gives the place for its label.
fn self_loop(painter: &Painter, node: Rect, out: Vec2, stroke: Stroke) -> (Pos2, Align2) {
    const RADIUS: f32 = 11.0;
    let centre = node.center() + out * (node.size() / 2.0 + Vec2::splat(RADIUS * 0.55));
    let point = |step: u8| centre + Vec2::angled(out.angle() + (f32::from(step) / 24.0 - 0.5) * 1.42 * PI) * RADIUS;
    arrow(painter, (0..=24).map(point).collect(), stroke);
    let align = match out.x {
        0.5.. => Align2::LEFT_CENTER,
        ..-0.5 => Align2::RIGHT_CENTER,
        _ => Align2::CENTER_BOTTOM,
    };
    (centre + out * (RADIUS + 5.0), align)
}
