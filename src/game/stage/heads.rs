//! Heads: a pointer under each one's cell, and a label that is moved aside until it is clear of the others.

use super::Layout;
use super::art::Shape;
use super::piece::{Look, Pieces};
use crate::game::prelude::*;
use crate::game::session::Session;

const LABEL_HEIGHT: f32 = 19.0;
const LABEL_GAP: f32 = 3.0;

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
        let labels: Vec<_> = placed.iter().map(|&(_, _, x, width, _)| (x, width + LABEL_GAP)).collect();
        let centres = spread(&labels, (layout.x(0) - layout.pitch / 2.0..=row.rect.right() - 4.0).into());
        for ((_, head, x, width, name), centre) in placed.into_iter().zip(centres) {
            let (colour, label) = (colours.lane(lane), pos2(centre, top + 27.0));
            let mut add = |part, look| wanted.push((HeadPiece { lane, head, part }, look));
            add(HeadPart::Pointer, Look::shape(Shape::Pointer, pos2(x, top + 6.5), vec2(12.0, 7.0), colour));
            add(HeadPart::Leader, Look::line(pos2(x, top + 9.0), label - vec2(0.0, LABEL_HEIGHT / 2.0 - 1.0), colour));
            add(HeadPart::Label, Look::shape(Shape::Pill, label, vec2(width, LABEL_HEIGHT), colour));
            add(HeadPart::Name, Look::glyph(name, Type::SmallStrong.size(), label, colours.ground));
            if lane == session.focus {
                let under = pos2(x, layout.origin.y + layout.tile() / 2.0 + 5.0);
                add(HeadPart::Underline, Look::shape(Shape::Pill, under, vec2(layout.tile() * 0.6, 3.0), colour));
            }
        }
    }
    pieces.show(wanted);
}
