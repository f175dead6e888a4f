//! Heads: a pointer under each one's cell, and a label that is moved aside until it is clear of the others.

use super::Layout;
use super::art::Shape;
use super::piece::{Look, Pieces};
use crate::game::prelude::*;
use crate::game::session::Session;

const LABEL_HEIGHT: f32 = 19.0;
/// How far labels may reach left of the tape.
const OVERHANG: f32 = 10.0;
/// The space between the labels of heads on one cell, and the further space before those of the next.
const LINK: f32 = 1.0;
const STRING_GAP: f32 = 8.0;

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct HeadPiece {
    pub lane: usize,
    pub head: usize,
    pub part: HeadPart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum HeadPart {
    Pointer,
    Leader,
    Link,
    Label,
    Name,
    /// A bar under the tile, for the lane in focus.
    Underline,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, arrange.in_set(Phase::Arrange));
}

/// Centres for labels of these `(wish, width)`, in that order from the left, as near their wishes as they
/// can be without overlapping or leaving `bounds`. Labels that collide form a group, which moves as one.
fn spread(labels: &[(f32, f32)], bounds: egui::Rangef) -> Vec<f32> {
    struct Group {
        /// The sum, over its labels, of where each would have the group start.
        wishes: f32,
        count: usize,
        width: f32,
    }
    let left = |group: &Group| (group.wishes / group.count as f32).min(bounds.max - group.width).max(bounds.min);
    let mut groups: Vec<Group> = Vec::new();
    for &(wish, width) in labels {
        let mut group = Group { wishes: wish - width / 2.0, count: 1, width };
        while let Some(last) = groups.pop_if(|last| left(last) + last.width > left(&group)) {
            let wishes = last.wishes + group.wishes - last.width * group.count as f32;
            group = Group { wishes, count: last.count + group.count, width: last.width + group.width };
        }
        groups.push(group);
    }
    let (mut centres, mut widths) = (Vec::new(), labels.iter().map(|label| label.1));
    for group in &groups {
        let mut edge = left(group);
        for width in widths.by_ref().take(group.count) {
            centres.push(edge + width / 2.0);
            edge += width;
        }
    }
    centres
}

fn arrange(mut pieces: Pieces<HeadPiece>, session: Res<Session>, layout: Res<Layout>, gui: Res<Gui>) {
    let (colours, mut wanted) = (gui.palette(), Vec::new());
    for (lane, row) in layout.lanes.iter().enumerate() {
        let (Some(top), Some(inside)) = (row.heads_top, &row.inside) else { continue };
        let placed = inside.heads.iter().enumerate().filter_map(|(head, (name, position))| {
            let name = crate::text::shortened(name, 6);
            let text_width = gui
                .ctx
                .fonts_mut(|fonts| name.chars().map(|c| fonts.glyph_width(&Type::SmallStrong.font(), c)).sum::<f32>());
            Some((*position, head, layout.x_of(*position)?, (text_width + 14.0).max(24.0).round(), name))
        });
        let mut placed: Vec<_> = placed.collect();
        placed.sort_by_key(|&(position, head, ..)| (position, head));
        // Heads on one cell are strung together, with one line up to it.
        let strings: Vec<&[_]> = placed.chunk_by(|one, other| one.2 == other.2).collect();
        let extents: Vec<(f32, f32)> = strings
            .iter()
            .map(|string| (string[0].2, string.iter().map(|head| head.3 + LINK).sum::<f32>() + STRING_GAP))
            .collect();
        let centres = spread(&extents, (layout.x(0) - layout.pitch / 2.0 - OVERHANG..=row.rect.right()).into());
        for ((string, (x, extent)), centre) in strings.into_iter().zip(extents).zip(centres) {
            let (colour, y, half) = (colours.lane(lane), top + 27.0, (extent - STRING_GAP - LINK) / 2.0);
            let (knot, mut left) = (x.min(centre + half - 12.0).max(centre - half + 12.0), centre - half);
            for (_, head, _, width, name) in string {
                let label = pos2(left + width / 2.0, y);
                left += width + LINK;
                let mut add = |part, look| wanted.push((HeadPiece { lane, head: *head, part }, look));
                add(HeadPart::Pointer, Look::shape(Shape::Pointer, pos2(x, top + 6.5), vec2(12.0, 7.0), colour));
                add(
                    HeadPart::Leader,
                    Look::line(
                        pos2(x, top + 9.0),
                        pos2(knot, y - if knot == x { 0.0 } else { LABEL_HEIGHT / 2.0 }),
                        colour,
                    ),
                );
                add(HeadPart::Link, Look::line(pos2(knot, y), label, colour));
                add(HeadPart::Label, Look::shape(Shape::Pill, label, vec2(*width, LABEL_HEIGHT), colour));
                add(HeadPart::Name, Look::glyph(name.clone(), Type::SmallStrong.size(), label, colours.ground));
                if lane == session.focus {
                    let under = pos2(x, layout.origin.y + layout.tile() / 2.0 + 5.0);
                    add(HeadPart::Underline, Look::shape(Shape::Pill, under, vec2(layout.tile() * 0.6, 3.0), colour));
                }
            }
        }
    }
    pieces.show(wanted);
}
