//! Gives each piece its sprite or text. This is the only part of the stage that needs a renderer.

use super::art::Shape;
use super::piece::{self, Art, Entrance, Look, Pose};
use crate::game::phase::Phase;
use crate::game::platform::{Surface, bevy_colour};
use crate::game::prelude::*;
use crate::game::ui::{Gui, theme};
use bevy::asset::RenderAssetUsages;
use bevy::math::{Quat, Vec2 as WorldVec2, Vec3};
use bevy::platform::collections::HashMap;
use bevy::prelude::{
    Assets, DetectChanges, DetectChangesMut, Font, FromWorld, Handle, Image, Ref, Sprite, Text2d, TextColor, TextFont,
    Transform, Without, default,
};
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::sprite::Anchor;
use bevy::text::{FontHinting, FontSize, LineHeight};

/// Pictures kept before all are forgotten, which only resizing the window reaches.
const MOST_PICTURES: usize = 1500;

#[derive(Resource)]
struct StageAssets {
    regular: Handle<Font>,
    strong: Handle<Font>,
    pictures: HashMap<(Shape, [u32; 2]), Handle<Image>>,
}

impl FromWorld for StageAssets {
    fn from_world(world: &mut World) -> Self {
        let mut fonts = world.resource_mut::<Assets<Font>>();
        let [regular, strong] =
            [theme::REGULAR, theme::SEMIBOLD].map(|bytes| fonts.add(Font::from_bytes(bytes.to_vec())));
        Self { regular, strong, pictures: HashMap::new() }
    }
}

impl StageAssets {
    fn picture(&mut self, shape: Shape, pixels: Vec2, images: &mut Assets<Image>) -> Handle<Image> {
        if self.pictures.len() > MOST_PICTURES {
            self.pictures.clear();
        }
        let resolution = Shape::resolution(pixels);
        let [width, height] = resolution.map(|side| side + 2);
        let draw = || {
            let (size, format) = (Extent3d { width, height, ..default() }, TextureFormat::Rgba8UnormSrgb);
            images.add(Image::new(
                size,
                TextureDimension::D2,
                shape.pixels(resolution),
                format,
                RenderAssetUsages::default(),
            ))
        };
        self.pictures.entry((shape, resolution)).or_insert_with(draw).clone()
    }
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.init_resource::<StageAssets>();
    app.add_systems(Update, (add_sprites, paint).chain().in_set(Phase::Paint));
}

fn add_sprites(mut commands: Commands, bare: Query<(Entity, &Look), Without<Transform>>) {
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
        Entrance::None | Entrance::Untweened => (Vec2::ZERO, Vec2::ONE, 1.0),
        Entrance::Fade => (Vec2::ZERO, Vec2::ONE, arrived),
        Entrance::Drop => (vec2(0.0, -14.0 * (1.0 - eased)), Vec2::ONE, eased),
        Entrance::Flip => (Vec2::ZERO, vec2(eased, 1.0) * (1.0 + 0.3 * (arrived * std::f32::consts::PI).sin()), 1.0),
        Entrance::Burst => (Vec2::ZERO, Vec2::splat(0.3 + 0.7 * eased), 1.0 - arrived),
        Entrance::Hop => (vec2(0.0, -56.0 * arrived * (1.0 - arrived)), Vec2::ONE, 1.0),
        Entrance::Shake => (vec2(9.0 * (1.0 - arrived) * (arrived * 16.0).cos(), 0.0), Vec2::ONE, 1.0),
        Entrance::Rise => {
            (vec2(0.0, 16.0 * (1.0 - eased)), Vec2::splat(1.0 + 0.9 * (arrived * std::f32::consts::PI).sin()), eased)
        }
    }
}

type Words<'a> = (&'a mut Text2d, &'a mut TextFont, &'a mut TextColor, &'a mut Anchor, &'a mut LineHeight);
type Painted<'a> = (Ref<'a, Look>, Ref<'a, Pose>, &'a mut Transform, Option<&'a mut Sprite>, Option<Words<'a>>);

fn paint(
    mut pieces: Query<Painted<'_>>,
    mut assets: ResMut<StageAssets>,
    mut images: ResMut<Assets<Image>>,
    (gui, surface): (Res<Gui>, Res<Surface>),
    mut last_view: Local<(Vec2, f32)>,
) {
    let (zoom, density, is_dark) = (gui.ctx.zoom_factor(), gui.ctx.pixels_per_point(), gui.is_dark());
    let is_resized = std::mem::replace(&mut *last_view, (surface.size, density)) != (surface.size, density);
    let snap = |points: Vec2| (points * density).round() / density;
    for (look, pose, mut transform, sprite, words) in &mut pieces {
        if !(is_resized || look.is_changed() || pose.is_changed()) {
            continue;
        }
        let (shift, scale, opacity) = effect(look.entrance, pose.arrived);
        let tint = bevy_colour(look.colour.gamma_multiply(opacity));
        let (mut centre, mut size, mut angle) = (pose.rect.center().to_vec2(), pose.rect.size(), -look.angle);
        match (&look.art, sprite, words) {
            (
                Art::Text { text, size, is_strong, anchor: end },
                _,
                Some((mut shown, mut font, mut colour, mut anchor, mut line)),
            ) => {
                // Bevy draws dark text on a light ground thin.
                let face = if *is_strong || !is_dark { &assets.strong } else { &assets.regular };
                if shown.0 != *text {
                    shown.0.clone_from(text);
                }
                font.set_if_neq(TextFont {
                    font: face.clone().into(),
                    font_size: FontSize::Px((size * zoom).round()),
                    ..default()
                });
                anchor.set_if_neq(match end {
                    piece::Anchor::Left => Anchor::CENTER_LEFT,
                    piece::Anchor::Centre => Anchor::CENTER,
                    piece::Anchor::Right => Anchor::CENTER_RIGHT,
                });
                // An even height keeps text that is centred on it between whole pixels.
                line.set_if_neq(LineHeight::Px((size * zoom * 0.6).round() * 2.0));
                colour.0 = tint;
                centre = snap(centre);
            }
            (art, Some(mut sprite), _) => {
                if let Art::Shape(shape) = art {
                    sprite.image = assets.picture(*shape, look.rect.size() * density, &mut images);
                    // A character's parts must stay true to each other, more than to the pixels.
                    if look.depth < piece::Depth::Character {
                        size = snap(size);
                        centre = snap(pose.rect.min.to_vec2()) + size / 2.0;
                    }
                    size += Vec2::splat(2.0 / density);
                } else {
                    sprite.image = assets.picture(Shape::Pill, vec2(64.0, 4.0), &mut images);
                    (size, angle) = (vec2(size.length(), 2.6), -size.angle());
                }
                (sprite.custom_size, sprite.color) = (Some(WorldVec2::new(size.x, size.y) * zoom), tint);
            }
            _ => {}
        }
        let on_screen = (centre + shift) * zoom - surface.size / 2.0;
        *transform = Transform {
            translation: Vec3::new(
                on_screen.x,
                -on_screen.y,
                f32::from(look.depth as u8) + f32::from(look.order) / 1024.0,
            ),
            rotation: Quat::from_rotation_z(angle),
            scale: Vec3::new(scale.x, scale.y, 1.0),
        };
    }
}
