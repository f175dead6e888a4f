//! The words on the canvas and where they stand, for a script that drives the game.

use crate::game::prelude::*;
use serde::Serialize;

/// Some words, and their middle in CSS pixels.
#[derive(Serialize)]
struct Shown<'a> {
    text: &'a str,
    x: f32,
    y: f32,
    /// Whether they have been scrolled out of sight.
    hidden: bool,
}

/// From the back to the front. The names of buttons that have no words come first.
pub(super) fn json(ctx: &egui::Context, output: &egui::FullOutput) -> String {
    ctx.enable_accesskit();
    let (mut shown, zoom) = (Vec::new(), ctx.zoom_factor());
    let mut add = |text, middle: Pos2, clip: Rect| {
        shown.push(Shown { text, x: middle.x * zoom, y: middle.y * zoom, hidden: !clip.contains(middle) });
    };
    for (_, node) in output.platform_output.accesskit_update.iter().flat_map(|update| &update.nodes) {
        if let (egui::accesskit::Role::Button, Some(name), Some(area)) = (node.role(), node.label(), node.bounds()) {
            add(name, pos2((area.x0 + area.x1) as f32, (area.y0 + area.y1) as f32) / 2.0, ctx.viewport_rect());
        }
    }
    let mut shapes: Vec<_> = output.shapes.iter().rev().map(|clipped| (&clipped.shape, clipped.clip_rect)).collect();
    while let Some((shape, clip)) = shapes.pop() {
        match shape {
            egui::Shape::Vec(inner) => shapes.extend(inner.iter().rev().map(|shape| (shape, clip))),
            egui::Shape::Text(text) => add(text.galley.text(), text.visual_bounding_rect().center(), clip),
            _ => {}
        }
    }
    serde_json::to_string(&shown).unwrap_or_default()
}
