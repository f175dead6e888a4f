//! Where the states, arrows and labels of a drawing go at one zoom. Zooming moves them apart; text keeps its size.

use super::drawing::{Drawing, Item, Node, Subject};
use super::route::{Obstacles, Route, clearance, overlap, rim};
use super::wording::Detail;
use super::{Phrase, Token, Typeset, Wording};
use crate::game::prelude::*;
use crate::game::ui::{Type, widgets};
use crate::text::{printable, shortened};
use std::collections::BTreeMap;

/// From this zoom up labels are whole sentences. Below it they are signs.
const WORDY: f32 = 0.7;
/// Below this zoom only the arrows of the state in focus have labels.
const LABELLED: f32 = 0.36;
/// With more rules than this, the same goes for any zoom that is not wordy.
const FEW_RULES: usize = 24;
const FEW_STATES: usize = 12;
const LABEL_PADDING: Vec2 = vec2(8.0, 4.0);
const KNOB_ANGLES: [f32; 6] = [0.8, -0.8, 0.0, 2.3, 1.57, -1.57];
const LABEL_GAP: f32 = 3.0;
pub(in crate::game) const FACE: f32 = 54.0;
/// The length of the arrow into the start state.
pub(in crate::game) const ENTRY: f32 = 24.0;

pub(in crate::game) struct Disc {
    pub rect: Rect,
    pub name: String,
    /// Which way its knob lies.
    knob_angle: f32,
}

pub(in crate::game) struct Arrow {
    pub from: usize,
    pub points: Vec<Pos2>,
    /// Its rules, or its to-do.
    pub items: Vec<Item>,
    /// A line from the arrow to its labels, if they stand apart from it.
    pub tether: Option<[Pos2; 2]>,
}

pub(in crate::game) struct Label {
    pub item: Item,
    pub rect: Rect,
    pub face: Typeset,
    pub is_faulty: bool,
}

/// How much the arrows say.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Labels {
    Sentences,
    Signs,
    /// Signs, but only for the state in focus. Only that shows its knob, too.
    Overview,
}

impl Labels {
    /// As much as there is room for at `zoom`.
    pub fn at(zoom: f32, drawing: &Drawing) -> Self {
        match zoom {
            WORDY.. => Self::Sentences,
            LABELLED.. if drawing.links.len() <= FEW_RULES => Self::Signs,
            _ => Self::Overview,
        }
    }
}

/// All that a scene depends on, besides the drawing.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::game) struct Viewpoint {
    pub zoom: f32,
    pub(super) labels: Labels,
    /// A state that is being dragged, and where it is.
    pub carried: Option<(usize, Pos2)>,
    /// The state that has the player's attention.
    pub focus: Option<usize>,
    /// Whether to leave room for the machine's face, beside its start.
    pub has_face: bool,
}

pub(in crate::game) struct Scene {
    pub viewpoint: Viewpoint,
    pub discs: Vec<Disc>,
    pub arrows: Vec<Arrow>,
    pub labels: Vec<Label>,
    pub bounds: Rect,
}

impl Disc {
    /// The knob from which arrows are drawn.
    pub fn knob(&self) -> Pos2 {
        let way = Vec2::angled(self.knob_angle);
        rim(self.rect, way) + way * 3.0
    }

    /// Turns the knob as little as will keep it off the ends of arrows.
    fn free_knob(&mut self, ends: &[Pos2]) {
        let is_clear = |angle: &f32| ends.iter().all(|end| end.distance(rim(self.rect, Vec2::angled(*angle))) > 19.0);
        self.knob_angle = KNOB_ANGLES.into_iter().find(is_clear).unwrap_or(KNOB_ANGLES[0]);
    }

    /// The room for the arrow into it if it is the start, and for the face that waits there.
    pub fn entrance(&self, has_face: bool) -> Rect {
        let size = if has_face { vec2(ENTRY + FACE, FACE) } else { Vec2::splat(ENTRY) };
        Align2::RIGHT_CENTER.anchor_size(self.rect.left_center(), size)
    }

    /// The size of the face while it sits here.
    pub fn seat_size(&self) -> f32 {
        self.rect.height().clamp(30.0, FACE - 8.0)
    }
}

impl Viewpoint {
    pub fn name_type(self) -> Type {
        if self.zoom >= WORDY { Type::Strong } else { Type::SmallStrong }
    }
}

/// What a label says, and whether that is a fault.
fn wording_of(item: &Item, subject: Subject<'_>, wording: Wording<'_>) -> (Phrase, bool) {
    match item {
        Item::Rule(rule) => match &subject.drawing.links[*rule].meaning {
            Err(_) => (vec![Token::words("cannot be read")], true),
            Ok(meaning) => {
                let (label, is_unused) =
                    (wording.label(meaning, subject.drawing.standing(*rule)), subject.is_unused(*rule));
                let remark = if is_unused { vec![Token::NewLine, Token::words("never used")] } else { Vec::new() };
                ([label, remark].concat(), is_unused)
            }
        },
        Item::State(_) | Item::Todo(_) => {
            let answers = subject.drawing.home(item).and_then(|node| subject.gap(node)).unwrap_or_default();
            let phrase = match (wording.detail, answers) {
                (Detail::Brief, _) => vec![Token::words("?")],
                (Detail::Full, []) => vec![Token::words("needs a rule")],
                (Detail::Full, _) => {
                    [vec![Token::words("needs a rule"), Token::NewLine], wording.conditions(answers, true)].concat()
                }
            };
            (phrase, false)
        }
    }
}

impl Scene {
    pub fn new(ui: &Ui, subject: Subject<'_>, viewpoint: Viewpoint) -> Self {
        let (drawing, discs) = (subject.drawing, discs(ui, subject, viewpoint));
        let entrance = drawing.start().map(|start| discs[start].entrance(viewpoint.has_face));
        let mut obstacles = Obstacles::new(&discs, entrance, drawing.links.len());
        let mut bundles: BTreeMap<(bool, usize, usize), Vec<Item>> = BTreeMap::new();
        for (rule, link) in drawing.links.iter().enumerate() {
            // Loops sort last, since they can take whatever side is left.
            bundles.entry((link.from == link.to, link.from, link.to)).or_default().push(Item::Rule(rule));
        }
        let mut scene = Self { viewpoint, discs, arrows: Vec::new(), labels: Vec::new(), bounds: Rect::NOTHING };
        for (&(is_loop, from, to), items) in &bundles {
            let (ends, has_twin) =
                ([from, to].map(|node| scene.discs[node].rect), bundles.contains_key(&(false, to, from)));
            scene.add(ui, subject, (from, items.clone()), |size| match is_loop {
                true => obstacles.route_loop(ends[0], size),
                false => obstacles.route_link(ends, size, has_twin),
            });
        }
        for node in (0..drawing.nodes.len()).filter(|&node| subject.gap(node).is_some()) {
            let (disc, todo) = (scene.discs[node].rect, Item::Todo(drawing.nodes[node].name.clone()));
            scene.add(ui, subject, (node, vec![todo]), |size| obstacles.route_stub(disc, size));
        }
        let ends = scene.arrows.iter().flat_map(|arrow| [arrow.points.first(), arrow.points.last()]);
        let ends: Vec<Pos2> = ends.flatten().copied().collect();
        scene.discs.iter_mut().for_each(|disc| disc.free_knob(&ends));
        let is_overview = viewpoint.labels == Labels::Overview;
        if is_overview {
            scene.clear_labels(&mut obstacles);
        }
        // Labels that come and go, or a few far-flung ones in a large machine, must not make all the rest small.
        let counts =
            |label: &&Label| drawing.nodes.len() <= FEW_STATES && (!is_overview || matches!(label.item, Item::Todo(_)));
        let labels = scene.labels.iter().filter(counts).map(|label| label.rect);
        let states =
            scene.discs.iter().map(|disc| disc.rect.expand(if drawing.nodes.len() <= FEW_STATES { 8.0 } else { 24.0 }));
        let arrows = scene.arrows.iter().filter(|_| drawing.nodes.len() <= FEW_STATES);
        let labels = labels.chain(arrows.map(|arrow| Rect::from_points(&arrow.points)));
        scene.bounds = states.chain(labels).chain(entrance).fold(Rect::NOTHING, Rect::union);
        scene
    }

    /// Adds an arrow out of `from` with a stack of labels. `route` finds a way for it, given the size of the stack.
    fn add(
        &mut self,
        ui: &Ui,
        subject: Subject<'_>,
        (from, items): (usize, Vec<Item>),
        route: impl FnOnce(Vec2) -> Route,
    ) {
        let (focus, is_wordy) = (self.viewpoint.focus, self.viewpoint.labels == Labels::Sentences);
        let wording =
            Wording { vocabulary: subject.vocabulary, detail: if is_wordy { Detail::Full } else { Detail::Brief } };
        let is_overview = self.viewpoint.labels == Labels::Overview;
        let is_labelled = |item: &&Item| !is_overview || focus == Some(from) || matches!(item, Item::Todo(_));
        let least = if is_wordy { 0.85 * widgets::small_target(ui) } else { 24.0 };
        let label = |item: &Item| {
            let (phrase, is_faulty) = wording_of(item, subject, wording);
            let face = Typeset::new(ui, &phrase, subject.vocabulary, Type::SmallStrong, 230.0, true);
            let padding = if is_wordy { LABEL_PADDING } else { Vec2::splat(3.0) };
            let rect = Rect::from_min_size(Pos2::ZERO, (face.size + 2.0 * padding).max(Vec2::splat(least)));
            Label { item: item.clone(), rect, face, is_faulty }
        };
        let labels: Vec<Label> = items.iter().filter(is_labelled).map(label).collect();
        let width = labels.iter().map(|label| label.rect.width()).fold(0.0, f32::max);
        let height = labels.iter().map(|label| label.rect.height() + LABEL_GAP).sum::<f32>() - LABEL_GAP;
        let size = vec2(width, height.max(0.0));
        // In an overview arrows stand still while labels come and go.
        let Route { points, stack } =
            route(if is_overview && matches!(items[0], Item::Rule(_)) { Vec2::ZERO } else { size });
        let mut corner = (stack.center() - size / 2.0).round();
        for label in labels {
            let rect = Rect::from_min_size(corner, vec2(width, label.rect.height()).round());
            corner.y = rect.bottom() + LABEL_GAP;
            self.labels.push(Label { rect, ..label });
        }
        self.arrows.push(Arrow { from, points, items, tether: None });
    }

    /// Moves an overview's labels off the states and off each other, since its arrows were drawn with no thought of them.
    fn clear_labels(&mut self, obstacles: &mut Obstacles) {
        let is_labelled = |arrow: &&mut Arrow| Some(arrow.from) == self.viewpoint.focus;
        for arrow in self.arrows.iter_mut().filter(is_labelled).filter(|arrow| matches!(arrow.items[0], Item::Rule(_)))
        {
            let mut own: Vec<&mut Label> =
                self.labels.iter_mut().filter(|label| arrow.items.contains(&label.item)).collect();
            let stack = own.iter().fold(Rect::NOTHING, |stack, label| stack.union(label.rect));
            let Some((place, anchor)) = obstacles.place_apart(&arrow.points, stack.size()) else { continue };
            let shift = (place.min - stack.min).round();
            own.iter_mut().for_each(|label| label.rect = label.rect.translate(shift));
            arrow.tether = (!place.contains(anchor)).then(|| [anchor, place.shrink(6.0).clamp(anchor)]);
        }
    }

    /// The state nearest to `point`, and how far outside its rim that is.
    pub fn nearest_state(&self, point: Pos2) -> Option<(usize, f32)> {
        let gaps = self.discs.iter().map(|disc| clearance(disc.rect, point)).enumerate();
        gaps.min_by(|one, other| one.1.total_cmp(&other.1))
    }

    /// The corner of `disc` at which a face hides least.
    pub fn face_corner(&self, disc: &Disc) -> Pos2 {
        let (rect, aside) = (disc.rect, vec2(0.3 * disc.seat_size(), 0.0));
        let hidden = |centre: &Pos2| {
            let face = Rect::from_center_size(*centre, Vec2::splat(disc.seat_size() - 8.0));
            let others = self.discs.iter().map(|other| other.rect).filter(|&other| other != rect);
            let things = self.labels.iter().map(|label| label.rect).chain(others);
            let things = things.chain([Rect::from_center_size(disc.knob(), Vec2::splat(20.0))]);
            things.map(|thing| overlap(thing, face) as u32).sum::<u32>()
        };
        let corners = [
            rect.left_top() - aside,
            rect.right_top() + aside,
            rect.left_bottom() - aside,
            rect.right_bottom() + aside,
        ];
        corners.into_iter().min_by_key(hidden).unwrap_or(corners[0])
    }

    /// Where `item` is. A rule with no label is at the middle of its arrow.
    pub fn rect_of(&self, item: &Item, subject: Subject<'_>) -> Option<Rect> {
        if let Item::State(name) = item {
            return Some(self.discs.get(subject.drawing.find(name)?)?.rect);
        }
        self.labels.iter().find(|label| label.item == *item).map(|label| label.rect).or_else(|| {
            let points = &self.arrows.iter().find(|arrow| arrow.items.contains(item))?.points;
            points.get(points.len() / 2).map(|&middle| Rect::from_pos(middle))
        })
    }
}

fn discs(ui: &Ui, subject: Subject<'_>, viewpoint: Viewpoint) -> Vec<Disc> {
    let height = (58.0 * viewpoint.zoom.sqrt()).clamp(22.0, 64.0).round();
    let letters = if viewpoint.zoom >= LABELLED {
        14
    } else {
        ((subject.drawing.pitch.x * viewpoint.zoom / 10.0) as usize).max(4)
    };
    let disc = |(index, node): (usize, &Node)| {
        let at = viewpoint.carried.filter(|&(carried, _)| carried == index).map_or(node.at, |(_, at)| at);
        let name = match subject.drawing.is_stand_in(index) {
            true => "every state".to_owned(),
            false => printable(&shortened(&node.name, letters)),
        };
        let text = ui.painter().layout_no_wrap(name.clone(), viewpoint.name_type().font(), Color32::PLACEHOLDER);
        let size = vec2((text.size().x + height * 0.42).max(height).round(), height);
        Disc { rect: Rect::from_center_size((at * viewpoint.zoom).round(), size), name, knob_angle: KNOB_ANGLES[0] }
    };
    subject.drawing.nodes.iter().enumerate().map(disc).collect()
}
