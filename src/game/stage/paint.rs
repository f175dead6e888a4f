//! Gives each piece its sprite or text. This is the only part of the stage that needs a renderer.

use super::art::Shape;
use super::piece::{Art, Entrance, Look, Pose};
use crate::game::prelude::*;
use bevy::asset::RenderAssetUsages;
use bevy::math::{Quat, Vec2 as WorldVec2, Vec3};
use bevy::prelude::{
    Assets, Color, DetectChanges, DetectChangesMut, Font, FromWorld, Handle, Image, Ref, Sprite, Text2d, TextColor,
    TextFont, Transform, Without, default,
};
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::sprite::Anchor;
use bevy::text::{FontHinting, FontSize, LineHeight};
use std::collections::HashMap;

/// Pictures kept before all are forgotten, which only resizing the window reaches.
const MOST_PICTURES: usize = 200;

#[derive(Resource)]
struct Supplies {
    regular: Handle<Font>,
    strong: Handle<Font>,
    pictures: HashMap<(Shape, u32, u32), Handle<Image>>,
}

impl FromWorld for Supplies {
    fn from_world(world: &mut World) -> Self {
        let mut fonts = world.resource_mut::<Assets<Font>>();
        let [regular, strong] =
            [theme::REGULAR, theme::SEMIBOLD].map(|bytes| fonts.add(Font::from_bytes(bytes.to_vec())));
        Self { regular, strong, pictures: HashMap::new() }
    }
}

impl Supplies {
    fn picture(&mut self, shape: Shape, pixels: Vec2, images: &mut Assets<Image>) -> Handle<Image> {
        if self.pictures.len() > MOST_PICTURES {
            self.pictures.clear();
        }
        let [width, height] = [pixels.x, pixels.y].map(|side| (side.round() as u32).clamp(1, 8192));
        let draw = || {
            let (size, format) = (Extent3d { width, height, ..default() }, TextureFormat::Rgba8UnormSrgb);
            images.add(Image::new(
                size,
                TextureDimension::D2,
                shape.pixels(width, height),
                format,
                RenderAssetUsages::default(),
            ))
        };
        self.pictures.entry((shape, width, height)).or_insert_with(draw).clone()
    }
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.init_resource::<Supplies>();
    app.add_systems(Update, (equip, paint).chain().in_set(Phase::Paint));
}

pub(in crate::game) fn colour(colour: Color32) -> Color {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    Color::srgba_u8(red, green, blue, alpha)
}

fn equip(mut commands: Commands, bare: Query<(Entity, &Look), Without<Transform>>) {
    for (entity, look) in &bare {
        match look.art {
            Art::Text { .. } => commands.entity(entity).insert((Text2d::default(), FontHinting::Enabled)),
            Art::Shape(_) | Art::Line => commands.entity(entity).insert(Sprite::default()),
        };
    }
}

/// What an entrance does to a piece that has `arrived` so far: its shift, its scale and its opacity.
fn effect(entrance: Entrance, arrived: f32) -> (Vec2, Vec2, f32) {
    let eased = 1.0 - (1.0 - arrived).powi(3);
    match entrance {
        Entrance::None => (Vec2::ZERO, Vec2::ONE, 1.0),
        Entrance::Fade => (Vec2::ZERO, Vec2::ONE, arrived),
        Entrance::Drop => (vec2(0.0, -14.0 * (1.0 - eased)), Vec2::ONE, eased),
        Entrance::Flip => (Vec2::ZERO, vec2(eased, 1.0) * (1.0 + 0.3 * (arrived * std::f32::consts::PI).sin()), 1.0),
        Entrance::Burst => (Vec2::ZERO, Vec2::splat(0.3 + 0.7 * eased), 1.0 - arrived),
        Entrance::Rise => {
            (vec2(0.0, 16.0 * (1.0 - eased)), Vec2::splat(1.0 + 0.9 * (arrived * std::f32::consts::PI).sin()), eased)
        }
    }
}

type Words<'a> = (&'a mut Text2d, &'a mut TextFont, &'a mut TextColor, &'a mut Anchor, &'a mut LineHeight);
type Painted<'a> = (Ref<'a, Look>, Ref<'a, Pose>, &'a mut Transform, Option<&'a mut Sprite>, Option<Words<'a>>);

fn paint(
    mut pieces: Query<Painted<'_>>,
    mut supplies: ResMut<Supplies>,
    mut images: ResMut<Assets<Image>>,
    gui: Res<Gui>,
    mut last_view: Local<(Vec2, f32)>,
) {
    let (zoom, density, is_dark) = (gui.ctx.zoom_factor(), gui.ctx.pixels_per_point(), gui.is_dark());
    let is_resized = std::mem::replace(&mut *last_view, (gui.window, density)) != (gui.window, density);
    let snap = |points: Vec2| (points * density).round() / density;
    for (look, pose, mut transform, sprite, words) in &mut pieces {
        if !(is_resized || look.is_changed() || pose.is_changed()) {
            continue;
        }
        let (shift, scale, opacity) = effect(look.entrance, pose.arrived);
        let tint = colour(look.colour.gamma_multiply(opacity));
        let (mut centre, mut size, mut angle) = (pose.rect.center().to_vec2(), pose.rect.size(), 0.0);
        match (&look.art, sprite, words) {
            (
                Art::Text { text, size, is_strong, is_centred },
                _,
                Some((mut shown, mut font, mut colour, mut anchor, mut line)),
            ) => {
                // Bevy draws dark text on a light ground thin.
                let face = if *is_strong || !is_dark { &supplies.strong } else { &supplies.regular };
                if shown.0 != *text {
                    shown.0.clone_from(text);
                }
                font.set_if_neq(TextFont {
                    font: face.clone().into(),
                    font_size: FontSize::Px((size * zoom).round()),
                    ..default()
                });
                anchor.set_if_neq(if *is_centred { Anchor::CENTER } else { Anchor::CENTER_LEFT });
                // An even height keeps text that is centred on it between whole pixels.
                line.set_if_neq(LineHeight::Px((size * zoom * 0.6).round() * 2.0));
                colour.0 = tint;
                centre = snap(centre);
            }
            (art, Some(mut sprite), _) => {
                if let Art::Shape(shape) = art {
                    sprite.image = supplies.picture(*shape, look.rect.size() * density, &mut images);
                    size = snap(size);
                    centre = snap(pose.rect.min.to_vec2()) + size / 2.0;
                } else {
                    sprite.image = supplies.picture(Shape::Pill, vec2(64.0, 4.0), &mut images);
                    (size, angle) = (vec2(size.length(), 1.6), -size.angle());
                }
                (sprite.custom_size, sprite.color) = (Some(WorldVec2::new(size.x, size.y) * zoom), tint);
            }
            _ => {}
        }
        let on_screen = (centre + shift) * zoom - gui.window / 2.0;
        *transform = Transform {
            translation: Vec3::new(on_screen.x, -on_screen.y, f32::from(look.depth as u8)),
            rotation: Quat::from_rotation_z(angle),
            scale: Vec3::new(scale.x, scale.y, 1.0),
        };
    }
}
