//! A character, or any of the stage's shapes, painted into the interface, where it can scroll with what is round it.

use super::figure::{Pile, figure};
use super::{Character, Mood};
use crate::game::prelude::*;
use crate::game::stage::art::Shape;
use crate::game::ui::{Type, palette, widgets};
use crate::word::Symbol;
use bevy::platform::collections::HashMap;
use egui::{ColorImage, Mesh, TextureHandle, TextureOptions};

/// Pictures kept before all are forgotten, which only resizing the window reaches.
const MOST_PICTURES: usize = 2000;

type Pictures = HashMap<(Shape, [u32; 2]), TextureHandle>;

/// Paints `character` in the square `rect`.
pub(in crate::game) fn portrait(ui: &Ui, rect: Rect, character: &Character, mood: Mood) {
    let notes = [0, 1, 0].map(|symbol| palette(ui).symbol(Symbol::nth(symbol))).into();
    for stroke in figure(character, mood, &Pile { notes, reading: Some(2) }).iter().filter(|_| ui.is_rect_visible(rect))
    {
        let place = Rect::from_center_size(rect.center() + stroke.centre * rect.height(), stroke.size * rect.height());
        paint_turned(ui, stroke.shape, place, stroke.colour, stroke.angle);
    }
}

/// A character over its `label`, to be chosen.
pub(in crate::game) fn face_button(
    ui: &mut Ui,
    size: Vec2,
    character: &Character,
    label: &str,
    is_on: bool,
) -> Response {
    let ((rect, response), colours) = (ui.allocate_exact_size(size, Sense::click()), palette(ui));
    let (fill, edge) = match (is_on, response.hovered()) {
        (true, _) => (colours.tint(colours.accent, 0.2), Stroke::new(2.0, colours.accent)),
        (_, true) => (colours.raised, Stroke::NONE),
        _ => (Color32::TRANSPARENT, Stroke::NONE),
    };
    ui.painter().rect(rect, 10.0, fill, edge, StrokeKind::Inside);
    let face = Align2::CENTER_TOP.anchor_size(rect.center_top() + vec2(0.0, 4.0), Vec2::splat(size.y - 26.0));
    portrait(ui, face, character, if is_on { Mood::Gloating } else { Mood::Calm });
    let (at, ink) = (rect.center_bottom() - vec2(0.0, 4.0), if is_on { colours.text } else { colours.quiet });
    widgets::line(ui, at, Align2::CENTER_BOTTOM, label, (Type::SmallStrong, ink), size.x - 2.0);
    widgets::focus_ring(ui, &response, 10.0);
    response
}

pub(in crate::game) fn paint_shape(ui: &Ui, shape: Shape, rect: Rect, colour: Color32) {
    paint_turned(ui, shape, rect, colour, 0.0);
}

fn paint_turned(ui: &Ui, shape: Shape, rect: Rect, colour: Color32, angle: f32) {
    let (ctx, id, density) = (ui.ctx(), egui::Id::new("pictures"), ui.ctx().pixels_per_point());
    let key = (shape, Shape::resolution(rect.size() * density));
    let known = ctx.data_mut(|data| data.get_temp_mut_or_default::<Pictures>(id).get(&key).map(TextureHandle::id));
    let texture = known.unwrap_or_else(|| {
        let image = ColorImage::from_rgba_unmultiplied(key.1.map(|side| side as usize + 2), &shape.pixels(key.1));
        let handle = ctx.load_texture("shape", image, TextureOptions::LINEAR);
        let texture = handle.id();
        // Handles free their textures through the context, so they are dropped only once it is unlocked.
        let _forgotten = ctx.data_mut(|data| {
            let pictures = data.get_temp_mut_or_default::<Pictures>(id);
            let forgotten = (pictures.len() > MOST_PICTURES).then(|| std::mem::take(pictures));
            pictures.insert(key, handle);
            forgotten
        });
        texture
    });
    let mut mesh = Mesh::with_texture(texture);
    mesh.add_rect_with_uv(rect.expand(1.0 / density), Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), colour);
    mesh.rotate(egui::emath::Rot2::from_angle(angle), rect.center());
    ui.painter().add(mesh);
}
