//! The stage's entities, and keeping just those that are wanted.

use super::art::Shape;
use crate::game::play::InMatch;
use crate::game::prelude::*;
use crate::game::ui::Type;
use bevy::ecs::component::Mutable;
use bevy::ecs::system::SystemParam;
use bevy::platform::collections::HashMap;
use bevy::prelude::DetectChangesMut;
use std::hash::Hash;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::game) enum Art {
    /// Fills the piece's rectangle.
    Shape(Shape),
    /// Runs from the rectangle's `min` to its `max`.
    Line,
    /// Stands at the rectangle's centre.
    Text { text: String, size: f32, is_strong: bool, anchor: Anchor },
}

/// Which end of a text stands at its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Anchor {
    Left,
    Centre,
    Right,
}

/// What is in front of what, from the back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::game) enum Depth {
    Lane,
    Guide,
    Burst,
    Body,
    Face,
    Badge,
    Character,
    Confetti,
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
    Hop,
    Shake,
    /// It is moved afresh every frame, and never glides.
    Untweened,
}

/// How a piece should look once it has come to rest.
#[derive(Component, Clone, Debug, PartialEq)]
pub(in crate::game) struct Look {
    pub art: Art,
    pub rect: Rect,
    pub colour: Color32,
    pub depth: Depth,
    /// What is in front among pieces at one depth: the greater.
    pub order: u16,
    /// Clockwise, in radians.
    pub angle: f32,
    pub entrance: Entrance,
    /// When this changes, the entrance is made again.
    pub cue: usize,
}

impl Look {
    fn new(art: Art, rect: Rect, colour: Color32, depth: Depth) -> Self {
        Self { art, rect, colour, depth, order: 0, angle: 0.0, entrance: Entrance::Fade, cue: 0 }
    }

    pub(super) fn shape(shape: Shape, centre: Pos2, size: Vec2, colour: Color32) -> Self {
        Self::new(Art::Shape(shape), Rect::from_center_size(centre, size), colour, Depth::Body)
    }

    pub(super) fn line(from: Pos2, to: Pos2, colour: Color32) -> Self {
        Self::new(Art::Line, Rect { min: from, max: to }, colour, Depth::Guide)
    }

    /// Text of any size, in the heavier weight, centred on `at`.
    pub(super) fn glyph(text: String, size: f32, at: Pos2, colour: Color32) -> Self {
        Self::new(
            Art::Text { text, size, is_strong: true, anchor: Anchor::Centre },
            Rect::from_pos(at),
            colour,
            Depth::Face,
        )
    }

    /// Text that starts at `at`.
    pub(super) fn words(text: String, kind: Type, at: Pos2, colour: Color32) -> Self {
        let art = Art::Text { text, size: kind.size(), is_strong: kind.is_strong(), anchor: Anchor::Left };
        Self::new(art, Rect::from_pos(at), colour, Depth::Face).entering(Entrance::None)
    }

    pub(super) fn anchored(mut self, wanted: Anchor) -> Self {
        if let Art::Text { anchor, .. } = &mut self.art {
            *anchor = wanted;
        }
        self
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
                    if (new.art != look.art || new.cue != look.cue)
                        && !matches!(new.entrance, Entrance::None | Entrance::Fade)
                    {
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
                None => drop(self.commands.spawn((new_key, new, new_pose, InMatch))),
            }
        }
        for (entity, ..) in spare_texts.into_iter().chain(spare_shapes) {
            self.commands.entity(entity).despawn();
        }
    }
}
