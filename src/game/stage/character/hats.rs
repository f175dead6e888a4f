//! What a character wears on top. Places are in fractions of its size, from the middle of its crown.

use super::figure::{GOLD, INK, Sketch, WHITE};
use crate::game::prelude::*;
use crate::game::stage::art::Shape::{Block, Disc, Dome, Pill, Pointer, Star};

const RED: Color32 = Color32::from_rgb(0xe8, 0x56, 0x5e);
const NAVY: Color32 = Color32::from_rgb(0x4b, 0x57, 0x8c);
const PURPLE: Color32 = Color32::from_rgb(0x5b, 0x3f, 0xc4);
const GREEN: Color32 = Color32::from_rgb(0x3f, 0xae, 0x6a);
const BROWN: Color32 = Color32::from_rgb(0x9a, 0x6a, 0x3c);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hat {
    Bare,
    Antenna,
    Bow,
    Bowler,
    Cap,
    /// Worn only by a master.
    Crown,
    Deerstalker,
    Ears,
    Horns,
    Party,
    Scholar,
    Sprout,
    Top,
    Turban,
    Wizard,
}

impl Hat {
    /// Those that anyone may wear.
    pub const COMMON: [Self; 8] =
        [Self::Antenna, Self::Bow, Self::Bowler, Self::Cap, Self::Horns, Self::Party, Self::Sprout, Self::Top];

    pub fn draw(self, sketch: &mut Sketch, crown: Vec2, body: Color32) {
        let mut add =
            |shape, (x, y), size, colour, angle| sketch.add(shape, crown + vec2(x, y), size, colour).angle = angle;
        match self {
            Self::Bare => {}
            Self::Antenna => {
                add(Pill, (0.0, -0.07), (0.03, 0.17), body, 0.0);
                add(Disc, (0.0, -0.17), (0.1, 0.1), RED, 0.0);
            }
            Self::Bow => {
                add(Pointer, (0.06, -0.04), (0.16, 0.15), RED, 1.75);
                add(Pointer, (0.2, -0.015), (0.16, 0.15), RED, -1.39);
                add(Disc, (0.13, -0.028), (0.07, 0.07), GOLD, 0.0);
            }
            Self::Bowler => {
                add(Dome, (0.0, -0.06), (0.3, 0.17), NAVY, 0.0);
                add(Pill, (0.0, 0.025), (0.44, 0.045), NAVY, 0.0);
            }
            Self::Cap => {
                add(Dome, (-0.01, -0.035), (0.38, 0.16), RED, 0.0);
                add(Pill, (0.12, 0.035), (0.42, 0.045), RED, 0.0);
                add(Disc, (-0.01, -0.12), (0.05, 0.04), WHITE, 0.0);
            }
            Self::Crown => {
                for x in [-0.11, 0.0, 0.11] {
                    add(Pointer, (x, -0.1), (0.13, 0.17), GOLD, 0.0);
                    add(Disc, (x, -0.185), (0.045, 0.045), GOLD, 0.0);
                }
                add(Block, (0.0, -0.005), (0.35, 0.07), GOLD, 0.0);
                add(Disc, (0.0, -0.01), (0.045, 0.045), RED, 0.0);
            }
            Self::Deerstalker => {
                add(Dome, (0.0, -0.03), (0.42, 0.2), BROWN, 0.0);
                add(Pill, (-0.2, 0.08), (0.24, 0.045), BROWN, -0.3);
                add(Pill, (0.2, 0.08), (0.24, 0.045), BROWN, 0.3);
                add(Pill, (0.0, -0.135), (0.12, 0.035), INK, 0.0);
            }
            Self::Ears => [-1.0f32, 1.0].into_iter().for_each(|side| {
                add(Disc, (0.055 * side, -0.11), (0.09, 0.3), body, 0.14 * side);
                add(Disc, (0.055 * side, -0.11), (0.04, 0.19), WHITE, 0.14 * side);
            }),
            Self::Horns => [-1.0f32, 1.0]
                .into_iter()
                .for_each(|side| add(Pointer, (0.19 * side, -0.04), (0.12, 0.19), RED, 0.35 * side)),
            Self::Party => {
                add(Pointer, (0.02, -0.09), (0.22, 0.25), RED, 0.12);
                add(Disc, (0.036, -0.215), (0.07, 0.07), GOLD, 0.0);
            }
            Self::Scholar => {
                add(Block, (0.0, -0.01), (0.27, 0.1), NAVY, 0.0);
                add(Pill, (0.0, -0.07), (0.48, 0.05), NAVY, -0.06);
                add(Pill, (-0.21, -0.005), (0.025, 0.13), GOLD, 0.0);
            }
            Self::Sprout => {
                add(Pill, (0.0, -0.04), (0.025, 0.12), GREEN, 0.0);
                add(Disc, (-0.07, -0.12), (0.15, 0.075), GREEN, 0.5);
                add(Disc, (0.07, -0.13), (0.16, 0.08), GREEN, -0.55);
            }
            Self::Top => {
                add(Block, (0.0, -0.1), (0.25, 0.24), NAVY, 0.0);
                add(Block, (0.0, -0.02), (0.25, 0.05), RED, 0.0);
                add(Pill, (0.0, 0.02), (0.42, 0.045), NAVY, 0.0);
            }
            Self::Turban => {
                add(Disc, (0.0, -0.07), (0.36, 0.2), PURPLE, 0.0);
                add(Disc, (0.0, 0.02), (0.52, 0.19), PURPLE, 0.0);
                add(Disc, (0.0, -0.01), (0.09, 0.11), GOLD, 0.0);
            }
            Self::Wizard => {
                add(Pointer, (0.0, -0.105), (0.36, 0.31), PURPLE, 0.0);
                add(Disc, (0.0, 0.055), (0.68, 0.1), PURPLE, 0.0);
                add(Star, (0.0, -0.045), (0.12, 0.12), GOLD, 0.0);
            }
        }
    }
}
