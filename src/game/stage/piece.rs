//! The stage's entities, and keeping just those that are wanted.

use super::art::Shape;
use crate::game::prelude::*;
use bevy::ecs::component::Mutable;
use bevy::ecs::system::SystemParam;
use bevy::prelude::{DespawnOnExit, DetectChangesMut};
use std::collections::HashMap;
use std::hash::Hash;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::game) enum Art {
    /// Fills the piece's rectangle.
    Shape(Shape),
    /// Runs from the rectangle's `min` to its `max`.
    Line,
    /// Stands at the rectangle's centre.
    Text { text: String, size: f32, is_strong: bool, is_centred: bool },
}

/// What is in front of what, from the back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Depth {
    Lane,
    Guide,
    Burst,
    Body,
    Face,
}

/// How a piece arrives, or changes its art.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Entrance {
    None,
    Fade,
    Drop,
    Flip,
    /// Spreads out and vanishes.
    Burst,
    Rise,
}

/// How a piece should look once it has come to rest.
#[derive(Component, Clone, Debug, PartialEq)]
pub(in crate::game) struct Look {
    pub art: Art,
    pub rect: Rect,
    pub colour: Color32,
    pub depth: Depth,
    pub entrance: Entrance,
}

impl Look {
    pub(super) fn shape(shape: Shape, centre: Pos2, size: Vec2, colour: Color32) -> Self {
        Self {
            art: Art::Shape(shape),
            rect: Rect::from_center_size(centre, size),
            colour,
            depth: Depth::Body,
            entrance: Entrance::Fade,
        }
    }

    pub(super) fn line(from: Pos2, to: Pos2, colour: Color32) -> Self {
        Self {
            art: Art::Line,
            rect: Rect { min: from, max: to },
            colour,
            depth: Depth::Guide,
            entrance: Entrance::Fade,
        }
    }

    /// Text of any size, in the heavier weight, centred on `at`.
    pub(super) fn glyph(text: String, size: f32, at: Pos2, colour: Color32) -> Self {
        let art = Art::Text { text, size, is_strong: true, is_centred: true };
        Self { art, rect: Rect::from_pos(at), colour, depth: Depth::Face, entrance: Entrance::Fade }
    }

    /// Text that starts at `at`.
    pub(super) fn words(text: String, kind: Type, at: Pos2, colour: Color32) -> Self {
        let art = Art::Text { text, size: kind.size(), is_strong: kind.is_strong(), is_centred: false };
        Self { art, rect: Rect::from_pos(at), colour, depth: Depth::Face, entrance: Entrance::None }
    }

    pub(super) fn at(self, depth: Depth) -> Self {
        Self { depth, ..self }
    }

    pub(super) fn entering(self, entrance: Entrance) -> Self {
        Self { entrance, ..self }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.art {
            Art::Text { text, .. } => Some(text),
            _ => None,
        }
    }
}

/// How a piece stands just now, on its way to its [`Look`].
#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub(in crate::game) struct Pose {
    pub rect: Rect,
    /// How much of its entrance is done, from 0 to 1.
    pub arrived: f32,
}

/// The pieces that one plugin owns, each named by a key of type `K`.
#[derive(SystemParam)]
pub(super) struct Pieces<'w, 's, K: Component<Mutability = Mutable>> {
    commands: Commands<'w, 's>,
    existing: Query<'w, 's, (Entity, &'static mut K, &'static mut Look, &'static mut Pose)>,
}

impl<K: Component<Mutability = Mutable> + Copy + Eq + Hash> Pieces<'_, '_, K> {
    /// Makes the pieces be just these. One that is no longer wanted is used again for a new one if it can be,
    /// so that a racing tape spawns nothing.
    pub fn show(&mut self, wanted: Vec<(K, Look)>) {
        let mut wanted: HashMap<K, Look> = wanted.into_iter().collect();
        let (mut spare_texts, mut spare_shapes) = (Vec::new(), Vec::new());
        for (entity, key, mut look, mut pose) in &mut self.existing {
            match wanted.remove(&*key) {
                Some(new) => {
                    if new.art != look.art && !matches!(new.entrance, Entrance::None | Entrance::Fade) {
                        pose.arrived = 0.0;
                    }
                    look.set_if_neq(new);
                }
                None if look.text().is_some() => spare_texts.push((entity, key, look, pose)),
                None => spare_shapes.push((entity, key, look, pose)),
            }
        }
        for (new_key, new) in wanted {
            let new_pose = Pose { rect: new.rect, arrived: 0.0 };
            let spare = match spare_texts.iter().position(|(_, _, look, _)| look.art == new.art) {
                // Text that is already laid out is the cheapest to use again.
                Some(same) => Some(spare_texts.swap_remove(same)),
                None if new.text().is_some() => spare_texts.pop(),
                None => spare_shapes.pop(),
            };
            match spare {
                Some((_, mut key, mut look, mut pose)) => (*key, *look, *pose) = (new_key, new, new_pose),
                None => drop(self.commands.spawn((new_key, new, new_pose, DespawnOnExit(Screen::Race)))),
            }
        }
        for (entity, ..) in spare_texts.into_iter().chain(spare_shapes) {
            self.commands.entity(entity).despawn();
        }
    }
}
