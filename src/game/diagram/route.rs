//! Finding a way for each arrow, and a place for its labels, clear of what is there already.
//!
//! Arrows are taken one at a time. Each tries a few bows, and a few places along each for its labels, and takes the
//! cheapest. With states A, B and C in a row, the straight way from A to C runs through B, at 900 for each probe that
//! does. A bow of 70 points that clears B costs 210, and wins. It and its labels are then obstacles to the next arrow.

use super::scene::Disc;
use crate::game::prelude::*;
use std::f32::consts::{PI, TAU};

const LOOP_RADIUS: f32 = 19.0;
/// Points on an arrow at which it is asked what it runs into.
const PROBES: u8 = 14;
/// With more rules than this, fewer ways are tried for each.
const MANY_RULES: usize = 120;
/// Costs, in the same coin as a square point of one label hiding another.
const THROUGH_A_STATE: f32 = 900.0;
const THROUGH_A_LABEL: f32 = 260.0;
const PER_POINT_OF_BOW: f32 = 3.0;
const PER_POINT_OF_TETHER: f32 = 4.0;
const PER_POINT_OF_OVERHANG: f32 = 14.0;
/// A label that is set apart from its arrow covers nothing, if it can help it.
const PER_SQUARE_POINT_COVERED: f32 = 20.0;

pub(super) struct Route {
    /// From the rim of one state to the rim of the next.
    pub points: Vec<Pos2>,
    /// Where its labels go.
    pub stack: Rect,
}

pub(super) struct Obstacles {
    states: Vec<Rect>,
    /// Labels, knobs and the face.
    patches: Vec<Rect>,
    /// Points along the arrows.
    trails: Vec<Pos2>,
    is_crowded: bool,
}

/// How far `point` is outside a state's rim.
pub(in crate::game) fn clearance(state: Rect, point: Pos2) -> f32 {
    let radius = state.height() / 2.0;
    let (from_middle, straight) = (point - state.center(), state.width() / 2.0 - radius);
    vec2((from_middle.x.abs() - straight).max(0.0), from_middle.y).length() - radius
}

/// The area that two rectangles share.
pub(super) fn overlap(one: Rect, other: Rect) -> f32 {
    let size = one.intersect(other).size().max(Vec2::ZERO);
    size.x * size.y
}

/// The point of a state's rim that lies this `way` from its middle.
pub(super) fn rim(state: Rect, way: Vec2) -> Pos2 {
    let radius = state.height() / 2.0;
    state.center() + vec2(way.x * (state.width() / 2.0 - radius), 0.0) + way * radius
}

/// A rectangle of this `size` whose nearest part is at `from`, going this `way`.
fn beyond(from: Pos2, way: Vec2, size: Vec2) -> Rect {
    Rect::from_center_size(from + (way * 1.5).clamp(-Vec2::ONE, Vec2::ONE) * size / 2.0, size)
}

/// A curve between the middles of two states, `bow` to one side of straight at its own middle.
fn curve([from, to]: [Rect; 2], bow: f32) -> impl Fn(f32) -> Pos2 + Copy {
    let (start, end) = (from.center(), to.center());
    let control = start.lerp(end, 0.5) + (end - start).normalized().rot90() * 2.0 * bow;
    move |t| start.lerp(control, t).lerp(control.lerp(end, t), t)
}

/// The part of a curve that is outside both its states.
pub(in crate::game) fn between_rims(ends: [Rect; 2], bow: f32) -> Vec<Pos2> {
    let point = curve(ends, bow);
    let crossing = |state: Rect, mut inside: f32| {
        let mut outside = 0.5;
        for _ in 0..12 {
            let middle = (inside + outside) / 2.0;
            *if clearance(state, point(middle)) < 2.0 { &mut inside } else { &mut outside } = middle;
        }
        outside
    };
    let (first, last) = (crossing(ends[0], 0.0), crossing(ends[1], 1.0));
    (0..=24u8).map(|step| point(first + (last - first) * f32::from(step) / 24.0)).collect()
}

/// An arrow from a state to itself, on this side of it.
pub(in crate::game) fn ring(state: Rect, way: Vec2) -> Vec<Pos2> {
    let radius = LOOP_RADIUS.min(state.height() * 0.4);
    let centre = rim(state, way) + way * radius * 0.75;
    let point = |step: u8| centre + Vec2::angled(way.angle() + PI + TAU * f32::from(step) / 48.0) * radius;
    (0..=48).map(point).filter(|&point| clearance(state, point) > 0.5).collect()
}

/// The eight sides of a state, starting at this angle and then by how far they turn from it.
fn sides(best: f32) -> impl Iterator<Item = (Vec2, f32)> {
    let eighths = [(0.0, 0.0), (4.0, 1.0), (2.0, 2.0), (-2.0, 2.0), (1.0, 4.0), (-1.0, 4.0), (3.0, 5.0), (-3.0, 5.0)];
    eighths.into_iter().map(move |(turn, dislike)| (Vec2::angled(best + turn * PI / 4.0), 12.0 * dislike))
}

impl Obstacles {
    pub fn new(discs: &[Disc], entrance: Option<Rect>, rules: usize) -> Self {
        let knobs = discs.iter().map(|disc| Rect::from_center_size(disc.knob(), Vec2::splat(16.0)));
        Self {
            states: discs.iter().map(|disc| disc.rect).collect(),
            patches: knobs.filter(|_| rules <= MANY_RULES).chain(entrance).collect(),
            trails: Vec::new(),
            is_crowded: rules > MANY_RULES,
        }
    }

    fn cost_of_stack(&self, stack: Rect) -> f32 {
        let hidden = |other: &Rect, margin: f32| {
            let margin = if stack.area() > 0.0 { margin } else { 0.0 };
            overlap(stack.expand(margin), *other)
        };
        let crossings =
            self.trails.iter().filter(|&&point| stack.area() > 0.0 && stack.expand(3.0).contains(point)).count();
        // The wide margin round a state leaves room for an arrow's head.
        self.states.iter().map(|state| hidden(state, 13.0) + 2.0 * hidden(state, 0.0)).sum::<f32>()
            + self.patches.iter().map(|patch| 2.0 * hidden(patch, 3.0)).sum::<f32>()
            + crossings as f32 * THROUGH_A_LABEL
    }

    fn cost_of_path(&self, points: impl Iterator<Item = Pos2>, ends: &[Rect]) -> f32 {
        let cost = |point: Pos2| {
            let states = self.states.iter().filter(|state| state.expand(8.0).contains(point) && !ends.contains(state));
            let labels =
                self.patches.iter().filter(|patch| !self.is_crowded && patch.width() > 16.0 && patch.contains(point));
            states.count() as f32 * THROUGH_A_STATE + labels.count() as f32 * THROUGH_A_LABEL
        };
        points.map(cost).sum()
    }

    fn take(&mut self, route: Route) -> Route {
        self.patches.push(route.stack);
        self.trails.extend(route.points.iter().step_by(2).filter(|_| !self.is_crowded));
        route
    }

    /// The nearest clear place for labels that their arrow left no room for, and the point of it that they belong to.
    pub fn place_apart(&mut self, arrow: &[Pos2], size: Vec2) -> Option<(Rect, Pos2)> {
        // A loop or a short arrow would be lost under its label.
        let own = Some(Rect::from_points(arrow).expand(2.0)).filter(|own| own.size().max_elem() < 2.5 * LOOP_RADIUS);
        let solids: Vec<Rect> =
            self.states.iter().chain(&self.patches).chain(&own).copied().filter(|rect| rect.area() > 0.0).collect();
        let hull = self.states.iter().fold(Rect::NOTHING, |hull, &rect| hull.union(rect)).expand(LOOP_RADIUS);
        let cost = |stack: Rect, anchor: Pos2| {
            let covered: f32 = solids.iter().map(|&solid| overlap(stack.expand(2.0), solid)).sum();
            // A phone has room above and below a machine, but little beside it.
            let overhang = (hull.left() - stack.left()).max(stack.right() - hull.right()).max(0.0);
            let tether = (1..=8u8).map(|step| anchor.lerp(stack.clamp(anchor), f32::from(step) / 9.0));
            let hidden = tether.filter(|&point| solids.iter().any(|solid| solid.contains(point))).count();
            PER_SQUARE_POINT_COVERED * covered + PER_POINT_OF_OVERHANG * overhang + hidden as f32 * THROUGH_A_LABEL
        };
        let eighths: &[usize] = if self.is_crowded { &[4] } else { &[4, 3, 5, 2, 6] };
        let mut best = (f32::INFINITY, None);
        for far in (0..=14u8).map(|steps| 12.0 * f32::from(steps)) {
            if PER_POINT_OF_TETHER * far >= best.0 {
                break;
            }
            for &anchor in eighths.iter().filter_map(|eighths| arrow.get(arrow.len() * eighths / 8)) {
                for way in (0..12u8).map(|twelfths| Vec2::angled(TAU * f32::from(twelfths) / 12.0)) {
                    let stack = Rect::from_center_size(anchor + way * far, size);
                    let cost = PER_POINT_OF_TETHER * far + cost(stack, anchor);
                    best = if cost < best.0 { (cost, Some((stack, anchor))) } else { best };
                }
            }
        }
        let (stack, anchor) = best.1?;
        self.patches.push(stack);
        Some((stack, anchor))
    }

    /// An arrow between two states. If it `has_twin` going the other way, each keeps to its own side.
    pub fn route_link(&mut self, ends: [Rect; 2], size: Vec2, has_twin: bool) -> Route {
        let side = (ends[1].center() - ends[0].center()).normalized().rot90().abs();
        let aside = (side.dot(size) / 2.0 + 5.0).max(0.4 * ends[0].height());
        let bows = match has_twin {
            true => vec![aside, aside + 22.0, aside + 44.0, aside + 80.0],
            false if size == Vec2::ZERO => vec![0.0, 2.0 * aside, -2.0 * aside, 3.0 * aside, -3.0 * aside],
            false => vec![0.0, 30.0, -30.0, aside + 42.0, -aside - 42.0, aside + 90.0, -aside - 90.0],
        };
        let places: &[f32] = if self.is_crowded { &[0.5, 0.3] } else { &[0.5, 0.4, 0.6, 0.3, 0.7, 0.2] };
        let mut best = (f32::INFINITY, 0.0, Rect::from_center_size(ends[0].center(), size));
        for bow in bows.into_iter().take(if self.is_crowded { 3 } else { usize::MAX }) {
            let point = curve(ends, bow);
            let probes = (1..PROBES).map(|step| point(f32::from(step) / f32::from(PROBES)));
            let of_path = self.cost_of_path(probes, &ends) + PER_POINT_OF_BOW * bow.abs();
            for &t in places.iter().filter(|_| of_path < best.0).collect::<Vec<_>>() {
                let stack = Rect::from_center_size(point(t), size);
                let cost = of_path + self.cost_of_stack(stack) + 300.0 * (t - 0.5).abs();
                best = if cost < best.0 { (cost, bow, stack) } else { best };
            }
        }
        self.take(Route { points: between_rims(ends, best.1), stack: best.2 })
    }

    pub fn route_loop(&mut self, state: Rect, size: Vec2) -> Route {
        self.route_beside(state, -PI / 2.0, |way| {
            let points = ring(state, way);
            let far = points.get(points.len() / 2).copied().unwrap_or(state.center());
            Route { stack: beyond(far - way * 3.0, way, size), points }
        })
    }

    /// A short line that leads to a label and no further.
    pub fn route_stub(&mut self, state: Rect, size: Vec2) -> Route {
        self.route_beside(state, PI / 2.0, |way| {
            let points: Vec<Pos2> = [2.0, 10.0, 18.0].map(|far| rim(state, way) + way * far).into();
            Route { stack: beyond(points[2], way, size), points }
        })
    }

    fn route_beside(&mut self, state: Rect, best_angle: f32, route: impl Fn(Vec2) -> Route) -> Route {
        let cost = |&(way, dislike): &(Vec2, f32)| {
            let Route { points, stack } = route(way);
            let reach = Rect::from_points(&points).expand(5.0);
            let crossings = self.trails.iter().filter(|&&point| reach.contains(point)).count();
            let of_path = self.cost_of_path(points.into_iter().step_by(6), &[state]);
            dislike + of_path + self.cost_of_stack(stack) + crossings as f32 * THROUGH_A_LABEL
        };
        let costs = sides(best_angle).map(|side| (cost(&side), side.0));
        let way = costs.min_by(|one, other| one.0.total_cmp(&other.0)).map_or(Vec2::UP, |(_, way)| way);
        self.take(route(way))
    }
}
