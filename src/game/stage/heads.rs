//! Heads: an eye under each one's cell, looking up at it, and a label that is moved aside until it is clear of the others.

use super::Layout;
use super::art::Shape;
use super::piece::{Depth, Look, Pieces};
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::{Gui, Type};

const EYE: f32 = 20.0;
const LABEL_HEIGHT: f32 = 17.0;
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
    Socket,
    Eye,
    Pupil,
    /// Joins the two heads of a pair.
    Yoke,
    Leader,
    Link,
    Label,
    Name,
}

/// A head whose cell is in view.
struct Placed {
    head: usize,
    x: f32,
    name: String,
    label_width: f32,
    /// Which pair it is the front head of, and where the back head is.
    pair: Option<Pair>,
}

#[derive(Clone, Copy)]
struct Pair {
    number: usize,
    back_x: f32,
}

/// A label's place if nothing were in its way, and the room that it takes.
struct Wish {
    centre: f32,
    width: f32,
}

/// Centres for these labels, in that order from the left, as near their wishes as they
/// can be without overlapping or leaving `bounds`. Labels that collide form a group, which moves as one.
fn spread(labels: &[Wish], bounds: egui::Rangef) -> Vec<f32> {
    struct Group {
        /// The sum, over its labels, of where each would have the group start.
        wishes: f32,
        count: usize,
        width: f32,
    }
    let left = |group: &Group| (group.wishes / group.count as f32).min(bounds.max - group.width).max(bounds.min);
    let mut groups: Vec<Group> = Vec::new();
    for &Wish { centre, width } in labels {
        let mut group = Group { wishes: centre - width / 2.0, count: 1, width };
        while let Some(last) = groups.pop_if(|last| left(last) + last.width > left(&group)) {
            let wishes = last.wishes + group.wishes - last.width * group.count as f32;
            group = Group { wishes, count: last.count + group.count, width: last.width + group.width };
        }
        groups.push(group);
    }
    let (mut centres, mut widths) = (Vec::new(), labels.iter().map(|label| label.width));
    for group in &groups {
        let mut edge = left(group);
        for width in widths.by_ref().take(group.count) {
            centres.push(edge + width / 2.0);
            edge += width;
        }
    }
    centres
}

fn do_labels_fit(placed: &[Placed], layout: &Layout) -> bool {
    placed.iter().map(|head| head.label_width + STRING_GAP).sum::<f32>() <= layout.area.right() - layout.x(0)
}

/// Whether the heads go two by two, as `old−` and `old+`.
fn are_paired(heads: &[(String, usize)]) -> bool {
    let is_pair = |pair: &[(String, usize)]| matches!(pair, [(back, _), (front, _)] if back.strip_suffix('−').is_some_and(|name| Some(name) == front.strip_suffix('+')));
    heads.chunks(2).all(is_pair)
}

/// From the left. A pair has one label, at its front head. Heads that are too many for their names to fit are numbered.
fn place(lane: &LaneView<'_>, is_numbered: bool, layout: &Layout, gui: &Gui) -> Vec<Placed> {
    let heads = lane.inside.map_or(&[][..], |inside| &inside.heads);
    let stride = if are_paired(heads) { 2 } else { 1 };
    let named = |name: fn(usize, &str) -> String| -> Vec<Placed> {
        let placed =
            heads.iter().enumerate().skip(stride - 1).step_by(stride).filter_map(|(head, (full_name, position))| {
                let back = head.checked_sub(1).filter(|_| stride == 2);
                let pair = back.and_then(|back| Some(Pair { number: head / 2, back_x: layout.x_of(heads[back].1)? }));
                let full_name = full_name.strip_suffix('+').filter(|_| stride == 2).unwrap_or(full_name);
                let (name, font) = (name(head / stride, full_name), Type::SmallStrong.font());
                let text_width =
                    gui.ctx.fonts_mut(|fonts| name.chars().map(|c| fonts.glyph_width(&font, c)).sum::<f32>());
                Some(Placed {
                    head,
                    x: layout.x_of(*position)?,
                    name,
                    label_width: (text_width + 10.0).max(18.0).round(),
                    pair,
                })
            });
        placed.collect()
    };
    let mut placed = named(|_, name| crate::text::shortened(name, 8));
    if is_numbered || !do_labels_fit(&placed, layout) {
        placed = named(|head, _| (head + 1).to_string());
    }
    placed.sort_by(|one, other| one.x.total_cmp(&other.x).then(one.head.cmp(&other.head)));
    placed
}

pub(super) fn arrange(mut pieces: Pieces<HeadPiece>, view: MatchView, layout: Res<Layout>, gui: Res<Gui>) {
    let (colours, mut wanted) = (gui.palette(), Vec::new());
    for (lane, row) in view.lanes().iter().zip(&layout.lanes) {
        let Some(top) = row.heads_top else { continue };
        // The paper's names for a program's heads mean nothing to someone who plays the campaign.
        let is_program = lane.predictor.is_some_and(|predictor| predictor.table().is_none()) && !lane.is_learner();
        let placed = place(lane, is_program && view.level().file.chapter.is_some(), &layout, &gui);
        // A machine's only head needs no name.
        let is_named = (placed.len() > 1 || lane.is_learner()) && do_labels_fit(&placed, &layout);
        // Heads on one cell are strung together, with one line up to it.
        let strings: Vec<&[Placed]> = placed.chunk_by(|one, other| one.x == other.x).collect();
        let wish = |string: &&[Placed]| Wish {
            centre: string[0].x,
            width: string.iter().map(|head| head.label_width + LINK).sum::<f32>() + STRING_GAP,
        };
        let wishes: Vec<Wish> = strings.iter().map(wish).collect();
        let bounds = (layout.x(0) - layout.pitch / 2.0 - OVERHANG).max(layout.area.left())..=row.rect.right();
        let centres = spread(&wishes, bounds.into());
        for ((string, wish), centre) in strings.into_iter().zip(wishes).zip(centres) {
            let (x, y, half) = (wish.centre, top + 31.0, (wish.width - STRING_GAP - LINK) / 2.0);
            let (knot, mut left) = (x.min(centre + half - 9.0).max(centre - half + 9.0), centre - half);
            let size = if is_named { EYE } else { 1.35 * EYE }.min(layout.pitch);
            let eye = pos2(x, top + 1.0 + size / 2.0 + if is_named { 0.0 } else { 6.0 });
            for Placed { head, name, label_width, pair, .. } in string {
                let label = pos2(left + label_width / 2.0, y);
                left += label_width + LINK;
                let colour = pair.map_or(row.colour, |pair| colours.lane(pair.number));
                let mut add = |head, part, look| wanted.push((HeadPiece { lane: lane.index, head, part }, look));
                let back = pair.map(|pair| (head - 1, pos2(pair.back_x, eye.y)));
                for (head, eye) in [(*head, eye)].into_iter().chain(back) {
                    let disc = |at, share: f32, colour, depth| Look {
                        order: head as u16,
                        ..Look::shape(Shape::Disc, at, Vec2::splat(size * share), colour).at(depth)
                    };
                    add(head, HeadPart::Socket, disc(eye, 1.0, colour, Depth::Body));
                    add(head, HeadPart::Eye, disc(eye, 0.72, Color32::WHITE, Depth::Face));
                    add(head, HeadPart::Pupil, disc(eye - vec2(0.0, size * 0.14), 0.38, colours.ink, Depth::Badge));
                }
                if let Some(pair) = pair {
                    // At one of three heights, so that pairs which overlap can still be followed.
                    let y = eye.y + 4.0 * (pair.number % 3) as f32 - 4.0;
                    add(*head, HeadPart::Yoke, Look::line(pos2(pair.back_x, y), pos2(x, y), colour));
                }
                if is_named {
                    add(*head, HeadPart::Leader, Look::line(eye, pos2(knot, y - LABEL_HEIGHT / 2.0), colour));
                    add(*head, HeadPart::Link, Look::line(pos2(knot, y), label, colour));
                    add(
                        *head,
                        HeadPart::Label,
                        Look::shape(Shape::Pill, label, vec2(*label_width, LABEL_HEIGHT), colour),
                    );
                    add(
                        *head,
                        HeadPart::Name,
                        Look::glyph(name.clone(), Type::SmallStrong.size(), label, colours.ground),
                    );
                }
            }
        }
    }
    pieces.show(wanted);
}
