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
    /// A point that the player has won.
    Coin,
    /// An ellipse.
    Disc,
    /// A box with corners a little rounded.
    Block,
    /// The upper half of an ellipse.
    Dome,
    /// A dome with a wavy hem.
    Ghost,
    Smile,
    Cross,
    Star,
    Die,
}

fn ellipse(p: Vec2, half: Vec2) -> f32 {
    let (once, twice) = ((p / half).length(), (p / (half * half)).length());
    if twice == 0.0 { -half.min_elem() } else { once * (once - 1.0) / twice }
}

/// Five points, reaching to `radius`.
fn star(p: Vec2, radius: f32) -> f32 {
    const TENTH: f32 = std::f32::consts::TAU / 10.0;
    // Folded so that a point lies along the x axis and the notch beside it is above.
    let angle = ((p.x.atan2(-p.y) + TENTH).rem_euclid(2.0 * TENTH) - TENTH).abs();
    let (folded, tip, notch) =
        (Vec2::angled(angle) * p.length(), vec2(radius * 0.9, 0.0), Vec2::angled(TENTH) * radius * 0.42);
    let is_inside = (notch - tip).rot90().dot(folded - tip) < 0.0;
    segment(folded, tip, notch) * if is_inside { -1.0 } else { 1.0 } - radius * 0.1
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
            Self::Pointer => {
                (vec2(p.x.abs(), p.y + half.y).dot(vec2(2.0 * half.y, -half.x).normalized())).max(p.y - half.y)
            }
            Self::Ring => outline(p.length() - unit, 0.04),
            Self::Dots => (vec2((p.x.abs() - 0.7 * half.x).abs().min(p.x.abs()), p.y)).length() - unit,
            Self::Flag => {
                let cloth = ((p.y + 0.42 * unit).abs() - 0.38 * (0.85 * unit - p.x)).max(-0.5 * unit - p.x);
                cloth.min(stroke((-0.55, -0.88), (-0.55, 0.88)) - 0.11 * unit)
            }
            Self::Seal => {
                let keyhole = ((p + vec2(0.0, 0.16 * unit)).length() - 0.24 * unit)
                    .min(stroke((0.0, 0.0), (0.0, 0.34)) - 0.11 * unit);
                rounded_box(p, half, 0.34 * unit).max(-keyhole)
            }
            Self::Hit => (p.length() - 0.86 * unit).max(0.105 * unit - tick()),
            Self::Miss => diamond().max(0.1 * unit - cross()),
            Self::Coin => (p.length() - unit).max(-((p.length() - 0.66 * unit).abs() - 0.06 * unit)),
            Self::Disc => ellipse(p, half),
            Self::Block => rounded_box(p, half, 0.34 * unit),
            Self::Dome => ellipse(p - vec2(0.0, half.y), vec2(half.x, 2.0 * half.y)).max(p.y - half.y),
            Self::Ghost => {
                let hem = half.y - 0.09 * unit * (1.0 - (p.x / half.x * 3.0 * std::f32::consts::PI).cos());
                (vec2(p.x, (p.y + half.y - half.x).min(0.0)).length() - half.x).max((p.y - hem) * 0.8)
            }
            Self::Smile => {
                let width = 0.36 * half.y;
                let (end, low) = (vec2(half.x - width, width - half.y), half.y - width);
                let point =
                    |step: i32| vec2(end.x * step as f32 / 6.0, low + (end.y - low) * (step as f32 / 6.0).powi(2));
                (0..6).map(|step| segment(vec2(p.x.abs(), p.y), point(step), point(step + 1))).fold(f32::MAX, f32::min)
                    - width
            }
            Self::Cross => segment(p.abs(), Vec2::ZERO, half * 0.72) - 0.22 * unit,
            Self::Star => star(p - vec2(0.0, 0.06 * unit), unit),
            Self::Die => {
                let pip = |x: f32| (p - Vec2::splat(x * unit)).length() - 0.19 * unit;
                rounded_box(p, half, 0.34 * unit).max(-pip(-0.48).min(pip(0.0)).min(pip(0.48)))
            }
        }
    }

    /// The width and height at which to draw a shape of this size in pixels.
    pub(super) fn resolution(pixels: Vec2) -> [u32; 2] {
        [pixels.x, pixels.y].map(|side| (side.round() as u32).clamp(1, 8000))
    }

    /// White pixels, row by row as RGBA, that are opaque where the shape is. A clear pixel is added on every side,
    /// so that the edges stay smooth when it is turned.
    pub(super) fn pixels(self, [width, height]: [u32; 2]) -> Vec<u8> {
        let half = vec2(width as f32, height as f32) / 2.0;
        let pixel = |x: u32, y: u32| {
            let cover = (0.5 - self.distance(vec2(x as f32 - 0.5, y as f32 - 0.5) - half, half)).clamp(0.0, 1.0);
            [255, 255, 255, (cover * 255.0) as u8]
        };
        (0..height + 2).flat_map(|y| (0..width + 2).flat_map(move |x| pixel(x, y))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solid_shape_covers_its_middle_and_not_its_corner() {
        for shape in [
            Shape::Tile,
            Shape::Disc,
            Shape::Block,
            Shape::Dome,
            Shape::Ghost,
            Shape::Cross,
            Shape::Star,
            Shape::Pointer,
        ] {
            let half = Vec2::splat(20.0);
            assert!(shape.distance(vec2(0.5, 0.5), half) < -1.0 && shape.distance(-half, half) > 1.0, "{shape:?}");
        }
    }
}
