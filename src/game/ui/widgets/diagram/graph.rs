//! Drawing a few named nodes in a ring, with labelled arrows between them.

use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use std::collections::BTreeSet;
use std::f32::consts::{PI, TAU};

const LOOP_RADIUS: f32 = 11.0;
/// The height that two rows of nodes need.
pub(super) const TWO_ROWS: f32 = 84.0;

pub(super) struct Node<'a> {
    pub name: &'a str,
    pub is_lit: bool,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub is_lit: bool,
}

/// The order of `count` nodes round a ring, from node 0, in which `links` are shortest.
pub(super) fn tidiest_ring(count: usize, links: &BTreeSet<(usize, usize)>) -> Vec<usize> {
    fn search(order: &mut [usize], fixed: usize, cost: &impl Fn(&[usize]) -> usize, best: &mut (usize, Vec<usize>)) {
        if fixed == order.len() && cost(order) < best.0 {
            *best = (cost(order), order.to_vec());
        }
        for next in fixed..order.len() {
            order.swap(fixed, next);
            search(order, fixed + 1, cost, best);
            order.swap(fixed, next);
        }
    }
    let cost = |order: &[usize]| {
        let place = |node| order.iter().position(|&own| own == node).unwrap_or(0);
        links.iter().map(|&(from, to)| place(from).abs_diff(place(to))).map(|apart| apart.min(count - apart)).sum()
    };
    let mut best = (usize::MAX, Vec::new());
    search(&mut (0..count).collect::<Vec<_>>(), 1, &cost, &mut best);
    best.1
}

/// Where node `index` of `count` stands, from about −1 to 1 each way. The lower the room, the flatter the ring.
fn place(index: usize, count: usize, height: f32) -> Vec2 {
    let top_row = count.div_ceil(2);
    let along = |index: usize, of: usize| if of == 1 { 0.0 } else { 2.0 * index as f32 / (of - 1) as f32 - 1.0 };
    match count {
        ..=2 => vec2(along(index, count) * 0.8, 0.0),
        3..=4 if height < TWO_ROWS => vec2(along(index, count), 0.0),
        5.. if height >= 190.0 => Vec2::angled(PI + TAU * index as f32 / count as f32),
        _ if index < top_row => vec2(along(index, top_row), -1.0),
        _ => vec2(-along(index - top_row, count - top_row), 1.0),
    }
}

pub(super) fn draw(ui: &Ui, area: Rect, nodes: &[Node<'_>], edges: &[Edge], lit: Color32) {
    let (colours, painter) = (palette(ui), ui.painter());
    let is_roomy = area.height() > 150.0 && nodes.len() <= 4;
    let (name_type, label_type, height) =
        if is_roomy { (Type::Strong, Type::Body, 36.0) } else { (Type::SmallStrong, Type::Small, 26.0) };
    let names: Vec<_> = nodes
        .iter()
        .map(|node| widgets::frame::one_line(ui, node.name, name_type, Color32::PLACEHOLDER, 88.0))
        .collect();
    let reach = vec2(
        (area.width() / 2.0 - if area.height() < TWO_ROWS { 44.0 } else { 92.0 }).clamp(50.0, 210.0),
        (area.height() / 2.0 - height / 2.0 - if area.height() < 110.0 { 2.0 } else { 8.0 }).clamp(0.0, 110.0),
    );
    let rect = |index: usize| {
        let centre = area.center() + place(index, nodes.len(), area.height()) * reach;
        Rect::from_center_size(centre, vec2((names[index].size().x + height * 0.7).max(height * 1.3), height))
    };
    let rects: Vec<Rect> = (0..nodes.len()).map(rect).collect();

    let mut taken = rects.clone();
    let mut labels = Vec::new();
    for edge in edges {
        let stroke =
            if edge.is_lit { Stroke::new(2.2, lit) } else { Stroke::new(1.3, colours.tint(colours.quiet, 0.7)) };
        let ink = if edge.is_lit { lit } else { colours.text };
        let galley = painter.layout_no_wrap(edge.label.clone(), label_type.font(), ink);
        let (from, to) = (rects[edge.from], rects[edge.to]);
        let spots = if edge.from == edge.to {
            self_loop(painter, from, outward(from, area, &rects), galley.size(), stroke)
        } else {
            let has_twin = edges.iter().any(|other| (other.to, other.from) == (edge.from, edge.to));
            link(painter, (from, to), bend((from, to), &rects, has_twin), galley.size(), stroke)
        };
        let clash = |spot: &Rect| {
            let overlap = |other: &Rect| spot.expand(2.0).intersect(*other).size().max(Vec2::ZERO);
            taken.iter().map(overlap).map(|size| size.x * size.y).sum::<f32>()
        };
        let spots = spots.into_iter().map(|spot| moved_inside(spot, area.expand2(vec2(8.0, 4.0))));
        if let Some(spot) = spots.min_by(|one, other| clash(one).round().total_cmp(&clash(other).round())) {
            taken.push(spot);
            labels.push((spot, galley, ink));
        }
    }
    for (spot, galley, ink) in labels {
        // Square, since Bevy darkens a smoothed corner, which would show on a light card.
        painter.rect_filled(spot.expand2(vec2(2.0, -1.0)), 0.0, colours.card);
        painter.galley(spot.min, galley, ink);
    }
    for ((node, rect), name) in nodes.iter().zip(rects).zip(names) {
        let (fill, ink) = if node.is_lit { (lit, colours.ground) } else { (colours.raised, colours.text) };
        painter.rect_filled(rect, height / 2.0, fill);
        painter.galley(rect.center() - name.size() / 2.0, name, ink);
    }
}

fn moved_inside(rect: Rect, bounds: Rect) -> Rect {
    rect.translate((bounds.min - rect.min).max(Vec2::ZERO) + (bounds.max - rect.max).min(Vec2::ZERO))
}

/// The side of `node` with most room for a loop.
fn outward(node: Rect, area: Rect, nodes: &[Rect]) -> Vec2 {
    let side = if node.center().x < area.center().x - 1.0 { Vec2::LEFT } else { Vec2::RIGHT };
    let beside = node.translate(side * (node.width() / 2.0 + 50.0));
    match nodes.iter().any(|other| *other != node && other.intersects(beside)) {
        false => side,
        true if (node.center().y < area.center().y) == (node.top() - area.top() > 36.0) => Vec2::UP,
        true => Vec2::DOWN,
    }
}

/// How far an arrow bows: a little to clear its twin, and more to clear a node in its way.
fn bend((from, to): (Rect, Rect), nodes: &[Rect], has_twin: bool) -> f32 {
    let on_the_way = |step: u8| from.center().lerp(to.center(), f32::from(step) / 16.0);
    let is_blocked =
        nodes.iter().any(|&node| node != from && node != to && (0..16).any(|step| node.contains(on_the_way(step))));
    match (is_blocked, has_twin) {
        (true, _) => 50.0,
        (_, true) => 24.0,
        _ => 0.0,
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
    points.retain(|point| point.distance(tip) > 4.0);
    painter.line(points, stroke);
}

/// Draws an arrow between two nodes. Gives places for a label of this `size`, the best first.
fn link(painter: &Painter, (from, to): (Rect, Rect), bend: f32, size: Vec2, stroke: Stroke) -> Vec<Rect> {
    let (start, end) = (from.center(), to.center());
    let side = (end - start).normalized().rot90();
    let control = start.lerp(end, 0.5) + side * bend;
    let point = |t: f32| start.lerp(control, t).lerp(control.lerp(end, t), t);
    let is_clear = |point: &Pos2| !from.expand(1.0).contains(*point) && !to.expand(2.0).contains(*point);
    let points: Vec<Pos2> = (0..=80u8).map(|step| point(f32::from(step) / 80.0)).filter(is_clear).collect();
    let length = points.first().zip(points.last()).map_or(0.0, |(first, last)| first.distance(*last));
    arrow(painter, points, stroke);
    // A label sits on a long straight arrow, and beside one that is short or has a twin.
    let beside = side * ((side.abs() * size).x / 2.0 + (side.abs() * size).y / 2.0 + 3.0);
    let is_long = bend == 0.0 && length > size.x + 50.0;
    let shifts = if is_long { [0.0, 1.0, -1.0, 1.8, -1.8] } else { [1.0, 0.0, -1.0, 1.8, -1.8] };
    let spots =
        |shift: f32| [0.45, 0.35, 0.6, 0.27, 0.7].map(|t| Rect::from_center_size(point(t) + beside * shift, size));
    shifts.into_iter().flat_map(spots).collect()
}

/// Draws an arrow from a node to itself, on its side `out`. Gives places for a label of this `size`, the best first.
fn self_loop(painter: &Painter, node: Rect, out: Vec2, size: Vec2, stroke: Stroke) -> Vec<Rect> {
    let centre = node.center() + out * (node.size() / 2.0 + Vec2::splat(LOOP_RADIUS * 0.55));
    let point =
        |step: u8| centre + Vec2::angled(out.angle() + (f32::from(step) / 24.0 - 0.5) * 1.42 * PI) * LOOP_RADIUS;
    arrow(painter, (0..=24).map(point).collect(), stroke);
    let spot = |way: Vec2| Rect::from_center_size(centre + way * (size / 2.0 + Vec2::splat(LOOP_RADIUS + 4.0)), size);
    let inward = |rect: Rect| rect.translate(vec2(0.0, size.y / 4.0));
    vec![spot(out), inward(spot(out)), spot(out.rot90()), spot(-out.rot90())]
}
