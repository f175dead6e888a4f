//! A character as a list of simple shapes, from the back. Places and sizes are fractions of its square, from the middle.

use super::hats::Hat;
use super::{Character, Mood};
use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::stage::art::Shape::{self, Block, Cross, Disc, Dome, Ghost, Pill, Smile, Star};
use std::f32::consts::PI;

pub(super) const INK: Color32 = Color32::from_rgb(0x1d, 0x22, 0x33);
pub(super) const WHITE: Color32 = Color32::from_rgb(0xff, 0xfd, 0xf7);
pub(super) const GOLD: Color32 = Color32::from_rgb(0xff, 0xcb, 0x57);
const TEAR: Color32 = Color32::from_rgb(0x6c, 0xc4, 0xff);
/// The most notes drawn on a pile.
pub(super) const TALLEST_PILE: usize = 7;

/// The groups of a figure's shapes, from the back. A shape keeps its place in its group from mood to mood, and so glides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum Limb {
    Stalk,
    Body,
    Pile,
    Hat,
    Eye(u8),
    Mouth,
    Aura,
}

pub(super) struct Stroke {
    pub limb: Limb,
    /// Its number within its limb.
    pub number: u8,
    pub shape: Shape,
    pub centre: Vec2,
    pub size: Vec2,
    pub colour: Color32,
    /// Clockwise, in radians.
    pub angle: f32,
}

pub(super) struct Sketch {
    strokes: Vec<Stroke>,
    limb: Limb,
}

impl Sketch {
    pub fn add(&mut self, shape: Shape, centre: Vec2, size: (f32, f32), colour: Color32) -> &mut Stroke {
        let (limb, index) = (self.limb, self.strokes.len());
        let number = self.strokes.last().filter(|last| last.limb == limb).map_or(0, |last| last.number + 1);
        self.strokes.push(Stroke { limb, number, shape, centre, size: size.into(), colour, angle: 0.0 });
        &mut self.strokes[index]
    }

    fn line(&mut self, from: Vec2, to: Vec2, width: f32, colour: Color32) {
        self.add(Pill, (from + to) / 2.0, ((to - from).length() + width, width), colour).angle = (to - from).angle();
    }
}

/// The top of a stack, as a character carries it.
#[derive(PartialEq)]
pub(super) struct Pile {
    /// From the bottom.
    pub notes: Vec<Color32>,
    /// Which of them its stack head is on.
    pub reading: Option<usize>,
}

struct Eye {
    centre: Vec2,
    size: f32,
}

pub(super) fn figure(character: &Character, mood: Mood, pile: &Pile) -> Vec<Stroke> {
    let (mut sketch, colour) = (Sketch { strokes: Vec::new(), limb: Limb::Stalk }, character.colour());
    let shade = colour.lerp_to_gamma(INK, 0.28);
    // One who carries a pile stands aside to make room for it.
    let x = if character.model.is_some_and(Model::has_stack) { -0.12 } else { 0.0 };
    let (shape, size, mouth) = match character.model {
        Some(Model::Dfa) => (Block, vec2(0.64, 0.62), 0.3),
        Some(Model::Dpda | Model::Stack) => (Disc, vec2(0.62, 0.64), 0.3),
        Some(Model::MultiHead | Model::Sensing) => (Dome, vec2(0.66, 0.4), 0.27),
        None => (Ghost, vec2(0.62, 0.68), 0.25),
    };
    let crown = vec2(x, 0.44 - size.y);
    let eyes = match character.model {
        Some(Model::MultiHead | Model::Sensing) => stalks(&mut sketch, character, mood, shade),
        Some(_) => vec![Eye { centre: vec2(x + 0.01, 0.06), size: 0.3 }],
        None => [-0.11, 0.13].map(|x| Eye { centre: vec2(x, 0.04), size: 0.2 }).into(),
    };
    sketch.limb = Limb::Body;
    if character.model.is_some() {
        [-0.14, 0.14].into_iter().for_each(|foot| _ = sketch.add(Dome, vec2(x + foot, 0.455), (0.19, 0.09), shade));
    }
    sketch.add(shape, vec2(x, 0.44 - size.y / 2.0), size.into(), colour);
    let blush = colour.lerp_to_gamma(Color32::from_rgb(0xff, 0x5d, 0x7a), 0.4);
    [-0.19, 0.2].into_iter().for_each(|cheek| _ = sketch.add(Disc, vec2(x + cheek, mouth - 0.05), (0.08, 0.05), blush));
    if let Some(model) = character.model.filter(|model| model.has_stack()) {
        carry(&mut sketch, pile, model, shade);
    }
    sketch.limb = Limb::Hat;
    if mood == Mood::Triumphant { Hat::Crown } else { character.hat }.draw(&mut sketch, crown, colour);
    for (number, eye) in (0..).zip(&eyes) {
        sketch.limb = Limb::Eye(number);
        draw_eye(&mut sketch, eye, mood, shade);
    }
    draw_mouth(&mut sketch, vec2(x + 0.01, mouth), mood);
    draw_aura(&mut sketch, crown, mood);
    sketch.strokes
}

/// A stalk for each head, in a fan. Sensing heads have a spark where they can touch.
fn stalks(sketch: &mut Sketch, character: &Character, mood: Mood, colour: Color32) -> Vec<Eye> {
    let (count, root) = (character.heads.max(1), vec2(0.0, 0.2));
    let size = (0.42 / (count as f32).sqrt()).clamp(0.115, 0.26);
    let fan = match count {
        1 => 0.0,
        2..=4 => 0.75 + 0.15 * count as f32,
        _ => 1.9,
    };
    let droop = if matches!(mood, Mood::Beaten | Mood::Asleep) { 0.86 } else { 1.0 };
    let eyes = (0..count).map(|head| {
        let angle = fan * ((head as f32 + 0.5) / count as f32 - 0.5) * count as f32 / (count as f32 - 1.0).max(1.0);
        let reach = if count > 4 && head % 2 == 1 { 0.42 } else { 0.56 - size / 4.0 };
        let centre = root + vec2(angle.sin() * 0.9, -angle.cos() * 1.08) * reach * droop;
        sketch.line(root, centre, size * 0.24, colour);
        if character.model == Some(Model::Sensing) {
            sketch.add(Star, centre + (centre - root).normalized() * size * 0.66, (size * 0.55, size * 0.55), GOLD);
        }
        Eye { centre, size }
    });
    eyes.collect()
}

/// An arm with a tray, the notes on it, and for a stack automaton the eye that climbs them.
fn carry(sketch: &mut Sketch, pile: &Pile, model: Model, shade: Color32) {
    let note = |index: usize| vec2(0.34 + [0.0, 0.012, -0.01][index % 3], 0.235 - 0.085 * index as f32);
    sketch.limb = Limb::Pile;
    sketch.line(vec2(0.14, 0.28), vec2(0.3, 0.33), 0.055, shade);
    sketch.add(Pill, vec2(0.34, 0.3), (0.3, 0.04), shade);
    if model == Model::Stack {
        let eye = vec2(0.19, pile.reading.map_or(0.3, |index| note(index).y));
        sketch.add(Disc, eye, (0.125, 0.125), shade);
        sketch.add(Disc, eye, (0.1, 0.1), WHITE);
        sketch.add(Disc, eye + vec2(0.018, 0.0), (0.048, 0.048), INK);
    }
    for (index, &colour) in pile.notes.iter().enumerate() {
        sketch.add(Block, note(index), (0.2, 0.075), colour);
    }
}

fn draw_eye(sketch: &mut Sketch, &Eye { centre, size }: &Eye, mood: Mood, lid: Color32) {
    let square = |share: f32| (size * share, size * share);
    sketch.add(Disc, centre, square(1.1), lid);
    if matches!(mood, Mood::Triumphant | Mood::Asleep) {
        sketch.add(Disc, centre, square(1.0), WHITE);
        sketch.add(Smile, centre, (size * 0.62, size * 0.34), INK).angle = if mood == Mood::Asleep { 0.0 } else { PI };
        return;
    }
    sketch.add(Disc, centre, square(1.0), WHITE);
    let gaze = match mood {
        Mood::Thinking => vec2(0.15, -0.17),
        Mood::Gloating => vec2(0.08, 0.12),
        Mood::Beaten => vec2(0.0, 0.18),
        _ => vec2(0.14, 0.0),
    };
    if mood == Mood::Flinching {
        sketch.add(Cross, centre, square(0.58), INK);
        return;
    }
    sketch.add(Disc, centre + gaze * size, square(0.48), INK);
    sketch.add(Disc, centre + (gaze + vec2(0.08, -0.09)) * size, square(0.15), WHITE);
    if matches!(mood, Mood::Gloating | Mood::Beaten) {
        let tilt: f32 = if mood == Mood::Beaten { -0.25 } else { 0.0 };
        sketch.add(Dome, centre + vec2(tilt.sin(), -tilt.cos()) * size * 0.26, (size * 1.06, size * 0.54), lid).angle =
            tilt;
    }
}

fn draw_mouth(sketch: &mut Sketch, at: Vec2, mood: Mood) {
    sketch.limb = Limb::Mouth;
    let (shape, size, angle) = match mood {
        Mood::Calm => (Smile, (0.16, 0.07), 0.0),
        Mood::Thinking => (Pill, (0.11, 0.028), -0.15),
        Mood::Gloating => (Smile, (0.22, 0.09), -0.2),
        Mood::Flinching => (Disc, (0.1, 0.12), 0.0),
        Mood::Triumphant => (Dome, (0.24, 0.13), PI),
        Mood::Beaten => (Smile, (0.17, 0.07), PI),
        Mood::Asleep => (Disc, (0.05, 0.05), 0.0),
    };
    sketch.add(shape, at, size, INK).angle = angle;
}

/// What floats beside its head.
fn draw_aura(sketch: &mut Sketch, crown: Vec2, mood: Mood) {
    sketch.limb = Limb::Aura;
    match mood {
        Mood::Flinching | Mood::Beaten => {
            sketch.add(Shape::Pointer, crown + vec2(-0.33, 0.085), (0.06, 0.07), TEAR);
            sketch.add(Disc, crown + vec2(-0.33, 0.13), (0.07, 0.07), TEAR);
        }
        Mood::Triumphant => {
            for (at, size) in [(vec2(-0.42, -0.25), 0.13), (vec2(0.42, -0.38), 0.1), (vec2(-0.44, 0.1), 0.08)] {
                sketch.add(Star, at, (size, size), GOLD);
            }
        }
        _ => {}
    }
}
