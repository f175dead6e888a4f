//! The stage's shapes, drawn from their outlines at whatever size in pixels they are needed.

use crate::game::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum Shape {
    Tile,
    /// The outline of a tile that is still to come.
    Slot,
    /// A lane's ground.
    Band,
    Pill,
    Pointer,
    Ring,
    Dots,
    Flag,
    /// A guess that is made and not yet shown.
    Seal,
    Hit,
    Miss,
    /// A hit or a miss by a blind guess: the same marks, lighter and hollow.
    BlindHit,
    BlindMiss,
}

fn rounded_box(p: Vec2, half: Vec2, radius: f32) -> f32 {
    let beyond = p.abs() - half + Vec2::splat(radius);
    beyond.max(Vec2::ZERO).length() + beyond.max_elem().min(0.0) - radius
}

fn segment(p: Vec2, from: Vec2, to: Vec2) -> f32 {
    let along = ((p - from).dot(to - from) / (to - from).length_sq()).clamp(0.0, 1.0);
    (p - from - (to - from) * along).length()
}

impl Shape {
    /// The distance from `p` to the shape, negative inside it. It fills the box from −`half` to `half`.
    fn distance(self, p: Vec2, half: Vec2) -> f32 {
        let unit = half.min_elem();
        let stroke = |from: (f32, f32), to: (f32, f32)| segment(p, Vec2::from(from) * unit, Vec2::from(to) * unit);
        let tick = || stroke((-0.42, 0.04), (-0.12, 0.34)).min(stroke((-0.12, 0.34), (0.44, -0.32)));
        let cross = || stroke((-0.26, -0.26), (0.26, 0.26)).min(stroke((-0.26, 0.26), (0.26, -0.26)));
        let diamond = || {
            rounded_box(
                vec2(p.x + p.y, p.x - p.y) * std::f32::consts::FRAC_1_SQRT_2,
                Vec2::splat(0.77 * unit),
                0.22 * unit,
            )
        };
        let outline = |distance: f32, width: f32| (distance + width * unit).abs() - width * unit;
        match self {
            Self::Tile => rounded_box(p, half, 0.42 * unit),
            Self::Slot => outline(rounded_box(p, half, 0.42 * unit), 0.05),
            Self::Band => rounded_box(p, half, (0.016 * half.x).min(unit)),
            Self::Pill => rounded_box(p, half, unit),
            Self::Pointer => ((p.x.abs() / half.x * 2.0 - 1.0 - p.y / half.y) * unit * 0.6).max(p.y - half.y),
            Self::Ring => outline(p.length() - unit, 0.04),
            Self::Dots => (vec2((p.x.abs() - 0.7 * half.x).abs().min(p.x.abs()), p.y)).length() - unit,
            Self::Flag => {
                let cloth = ((p.y + 0.42 * unit).abs() - 0.38 * (0.85 * unit - p.x)).max(-0.5 * unit - p.x);
                cloth.min(stroke((-0.55, -0.88), (-0.55, 0.88)) - 0.11 * unit)
            }
            Self::Seal => {
                let keyhole = ((p + vec2(0.0, 0.16 * unit)).length() - 0.24 * unit)
                    .min(stroke((0.0, 0.0), (0.0, 0.34)) - 0.11 * unit);
                rounded_box(p, half * 0.9, 0.34 * unit).max(-keyhole)
            }
            Self::Hit => (p.length() - 0.86 * unit).max(0.105 * unit - tick()),
            Self::Miss => diamond().max(0.1 * unit - cross()),
            Self::BlindHit => outline(p.length() - 0.86 * unit, 0.05).min(tick() - 0.07 * unit),
            Self::BlindMiss => outline(diamond(), 0.05).min(cross() - 0.07 * unit),
        }
    }

    /// White pixels, row by row as RGBA, that are opaque where the shape is.
    pub(super) fn pixels(self, width: u32, height: u32) -> Vec<u8> {
        let half = vec2(width as f32, height as f32) / 2.0;
        let pixel = |x: u32, y: u32| {
            let cover = (0.5 - self.distance(vec2(x as f32 + 0.5, y as f32 + 0.5) - half, half)).clamp(0.0, 1.0);
            [255, 255, 255, (cover * 255.0) as u8]
        };
        (0..height).flat_map(|y| (0..width).flat_map(move |x| pixel(x, y))).collect()
    }
}
