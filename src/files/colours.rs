//! The colours that the window's light theme and exported pictures share.

use std::fmt;

/// `0xRRGGBB`. It displays as SVG spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rgb(pub u32);

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

pub(crate) const GROUND: Rgb = Rgb(0xf1eee7);
pub(crate) const CARD: Rgb = Rgb(0xffffff);
pub(crate) const RAISED: Rgb = Rgb(0xe3dfd5);
pub(crate) const TEXT: Rgb = Rgb(0x1a202c);
pub(crate) const QUIET: Rgb = Rgb(0x3d4758);
pub(crate) const HIT: Rgb = Rgb(0x14814e);
pub(crate) const MISS: Rgb = Rgb(0xd22f3c);
pub(crate) const LANES: [Rgb; 8] = [
    Rgb(0x6741d9),
    Rgb(0x087f8c),
    Rgb(0xc2510c),
    Rgb(0xc2257c),
    Rgb(0x54800a),
    Rgb(0x1c62d6),
    Rgb(0x85612e),
    Rgb(0x4a5568),
];
pub(crate) const SYMBOLS: [Rgb; 8] = [
    Rgb(0x74bdf2),
    Rgb(0xf3d38f),
    Rgb(0x8fdcc0),
    Rgb(0xf0a6c0),
    Rgb(0xc3aef5),
    Rgb(0xcde08a),
    Rgb(0xf5ac80),
    Rgb(0xc9d1de),
];
