//! Where the tape's columns, the lanes and the characters stand, in points.

use super::Character;
use super::fold::{Column, fold};
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::{Palette, palette, widgets};
use crate::word::Symbol;

const PITCH: f32 = 42.0;
/// In a small window, where a player must still see a few periods back.
const SMALL_PITCH: f32 = 29.0;
/// With few lanes the tiles are larger, and in a short match larger still.
const LARGE_PITCH: f32 = 54.0;
const LARGEST_PITCH: f32 = 70.0;
/// The height of the position numbers above the tape.
const RULER: f32 = 22.0;
const HEADS: f32 = 40.0;
const LANE_GAP: f32 = 6.0;
/// In a small window, the line above each lane for its name and score.
const NAME_LINE: f32 = 19.0;

pub(in crate::game) struct LaneLayout {
    pub rect: Rect,
    /// The top of the row of heads, if there is room to show them.
    pub(super) heads_top: Option<f32>,
    pub cards_y: f32,
    /// The height that a card may have.
    pub(super) card_room: f32,
    pub(super) portrait: Rect,
    /// Where its name and score go.
    pub(super) label: Rect,
    pub character: Character,
    pub colour: Color32,
}

#[derive(Resource)]
pub(in crate::game) struct Layout {
    pub(super) columns: Vec<Column>,
    /// The middle of the first column, and the distance to the next.
    pub(super) origin: Pos2,
    pub(super) pitch: f32,
    /// A word that is still being written, shown in place of the tape.
    pub(super) preview: Vec<Symbol>,
    /// Where the count of rounds ends, on the right.
    pub(super) counter: Pos2,
    pub lanes: Vec<LaneLayout>,
    /// If one character has the stage to itself, the room for what it says.
    pub speech: Option<Rect>,
    /// All that the stage takes.
    pub area: Rect,
}

/// An empty stage.
impl Default for Layout {
    fn default() -> Self {
        let (columns, preview, lanes) = Default::default();
        Self {
            columns,
            origin: Pos2::ZERO,
            pitch: PITCH,
            preview,
            counter: Pos2::ZERO,
            lanes,
            speech: None,
            area: Rect::ZERO,
        }
    }
}

/// The room round the tape and lanes.
struct Frame {
    /// The width left of the tape.
    side: f32,
    /// The height above the ruler.
    above: f32,
    name_line: f32,
}

fn heads_of(lane: &LaneView<'_>) -> Vec<usize> {
    lane.inside.iter().flat_map(|inside| &inside.heads).map(|&(_, position)| position).collect()
}

fn character(lane: &LaneView<'_>) -> Character {
    lane.predictor
        .map_or_else(Character::person, |predictor| Character::new(lane.name, predictor.model(), heads_of(lane).len()))
}

impl Layout {
    /// Lays the stage out from the top of `area`, using no more of it than it needs.
    pub fn new(ui: &Ui, view: &MatchView, area: Rect, preview: &[Symbol]) -> Self {
        let (race, focus, lanes) = (view.race(), view.focus(), view.lanes());
        let (count, is_compact) = (lanes.len() as f32, widgets::is_compact(ui));
        let is_solo = lanes.len() == 1 && area.height() >= 250.0;
        let frame = match (is_solo, is_compact) {
            (true, false) => {
                // A learner in a duel shows no heads, and stands the taller for it.
                let is_headless = view.attempt().is_some() && lanes.iter().all(LaneView::is_learner);
                Frame {
                    side: (area.height() - 60.0).min(230.0),
                    above: if is_headless { 102.0 } else { 62.0 },
                    name_line: 0.0,
                }
            }
            (true, true) => Frame {
                side: 0.0,
                above: (area.height() - 175.0).min(if view.level().file.story.hides_inside { 124.0 } else { 92.0 }),
                name_line: 0.0,
            },
            (false, false) => Frame { side: 262.0, above: 0.0, name_line: 0.0 },
            // A phone on its side has no room for a line above each of many lanes.
            (false, true) if count * 44.0 + 90.0 > area.height() && area.aspect_ratio() > 1.2 => {
                Frame { side: 216.0, above: 0.0, name_line: 0.0 }
            }
            (false, true) => Frame { side: 0.0, above: 0.0, name_line: NAME_LINE },
        };
        let width = area.width() - frame.side - 8.0;
        let widest = match lanes.len() {
            _ if is_compact => SMALL_PITCH,
            // Many heads need every column that there is.
            _ if lanes.iter().any(|lane| heads_of(lane).len() > 4) => PITCH,
            _ if count * 98.0 + 90.0 + frame.above > area.height() => PITCH,
            1 => (width / (race.length() as f32 + 1.01)).clamp(LARGE_PITCH, LARGEST_PITCH),
            _ if view.attempt().is_some() => LARGE_PITCH,
            _ => PITCH,
        };
        let (room, tape_top) = ((width / widest) as usize, area.top() + frame.above + RULER);
        let lanes_top = tape_top + widest + 6.0;
        let height = area.bottom() - lanes_top - count * frame.name_line;
        let all_show_heads = count * (HEADS + 34.0 + LANE_GAP) <= height;
        let shows_heads = |lane: &LaneView<'_>| {
            let has_heads =
                lane.predictor.is_some() && (!lane.is_learner() || (view.is_watched() && view.attempt().is_none()));
            has_heads && (all_show_heads || lane.index == focus)
        };

        let columns = if preview.is_empty() {
            let needed = lanes.get(focus).filter(|lane| shows_heads(lane)).map(heads_of).unwrap_or_default();
            let mut wanted: Vec<Vec<usize>> = lanes.iter().filter(|lane| shows_heads(lane)).map(heads_of).collect();
            wanted.extend([vec![0], needed.iter().flat_map(|&head| [head.saturating_sub(1), head + 1]).collect()]);
            fold(race.round() + usize::from(!race.is_over()), room, &needed, &wanted)
        } else {
            (0..room.min(preview.len())).map(Column::Cell).collect()
        };
        let pitch = width / room.max(columns.len()).max(1) as f32;

        let with_heads = lanes.iter().filter(|lane| shows_heads(lane)).count() as f32;
        let gap = if count > 5.0 { LANE_GAP / 2.0 } else { LANE_GAP };
        let card_room = ((height - with_heads * HEADS) / count - gap)
            .clamp(if is_compact { 19.0 } else { 22.0 }, widest + if is_solo { 22.0 } else { 4.0 });
        let (mut top, mut hues) = (lanes_top, Vec::new());
        let rows = lanes.iter().map(|lane| {
            let heads = if shows_heads(lane) { HEADS } else { 0.0 };
            let left = if is_solo { area.left() + frame.side } else { area.left() };
            let rect = Rect::from_x_y_ranges(
                left..=area.right(),
                top.round()..=(top + frame.name_line + heads + card_room).round(),
            );
            top += frame.name_line + heads + card_room + gap;
            let (portrait, label) = frame.portrait_and_label(area, rect, is_solo);
            let mut character = character(lane);
            // A character keeps its own colour unless an earlier lane has it.
            let free = (0..Palette::LANES)
                .map(|shift| (character.hue + shift) % Palette::LANES)
                .find(|hue| !hues.contains(hue));
            character.hue = free.unwrap_or(character.hue);
            hues.push(character.hue);
            let heads_top = shows_heads(lane).then_some(rect.top() + frame.name_line);
            let colour = palette(ui).lane(character.hue);
            LaneLayout {
                rect,
                heads_top,
                cards_y: rect.bottom() - card_room / 2.0,
                card_room,
                portrait,
                label,
                character,
                colour,
            }
        });
        let rows: Vec<LaneLayout> = rows.collect();
        let speech = rows.first().filter(|_| is_solo).map(|row| match is_compact {
            true => {
                Rect::from_x_y_ranges(row.portrait.right() + 14.0..=area.right(), area.top()..=row.label.top() - 4.0)
            }
            false => Rect::from_x_y_ranges(
                row.rect.left() + 4.0..=area.right() - 170.0,
                area.top()..=area.top() + frame.above - 6.0,
            ),
        });
        let counter = match (is_solo, is_compact) {
            (true, false) => pos2(area.right() - 4.0, area.top() + frame.above - 16.0),
            (false, false) => pos2(area.left() + frame.side - 20.0, tape_top + widest / 2.0),
            (_, true) => pos2(area.right() - 4.0, tape_top - 12.0),
        };
        let origin = pos2(area.left() + frame.side + 4.0 + pitch / 2.0, tape_top + widest / 2.0);
        let bottom = rows.iter().map(|row| row.label.bottom()).fold(top - gap, f32::max);
        Self {
            columns,
            origin,
            pitch,
            preview: preview.to_vec(),
            counter,
            lanes: rows,
            speech,
            area: area.with_max_y(bottom),
        }
    }

    pub(super) fn x(&self, column: usize) -> f32 {
        self.origin.x + column as f32 * self.pitch
    }

    /// The middle of the column that holds `position`.
    pub(super) fn x_of(&self, position: usize) -> Option<f32> {
        self.columns.iter().position(|column| column.holds(position)).map(|column| self.x(column))
    }

    /// Each cell that is shown, with the middle of its column.
    pub fn cells(&self) -> impl Iterator<Item = (usize, f32)> {
        self.columns.iter().enumerate().filter_map(|(index, column)| match column {
            Column::Cell(position) => Some((*position, self.x(index))),
            Column::Fold(_) => None,
        })
    }

    /// How many more columns there is room for, after those in use.
    pub(super) fn spare_columns(&self) -> usize {
        ((self.area.right() - self.x(self.columns.len()) + self.pitch / 2.0) / self.pitch) as usize
    }

    pub fn tile(&self) -> f32 {
        (self.pitch * 0.89).floor()
    }
}

impl Frame {
    /// The places of a lane's character, and of its name and score.
    fn portrait_and_label(&self, area: Rect, lane: Rect, is_solo: bool) -> (Rect, Rect) {
        match (is_solo, self.side > 0.0) {
            (true, true) => {
                let size = (self.side - 24.0).min(lane.bottom() - area.top() - 44.0);
                let portrait = Rect::from_center_size(
                    pos2(area.left() + self.side / 2.0 - 6.0, lane.bottom() - 44.0 - size / 2.0),
                    Vec2::splat(size),
                );
                (
                    portrait,
                    Rect::from_x_y_ranges(
                        area.left()..=area.left() + self.side - 12.0,
                        portrait.bottom() + 4.0..=lane.bottom(),
                    ),
                )
            }
            (true, false) => {
                let portrait = Rect::from_min_size(area.min, Vec2::splat(self.above));
                (
                    portrait,
                    Rect::from_x_y_ranges(
                        portrait.right() + 14.0..=area.right(),
                        portrait.bottom() - NAME_LINE..=portrait.bottom(),
                    ),
                )
            }
            (false, true) => {
                let size = (lane.height() - 2.0).min(72.0);
                let portrait = Rect::from_center_size(
                    pos2(lane.left() + 8.0 + size.max(40.0) / 2.0, lane.center().y),
                    Vec2::splat(size),
                );
                (
                    portrait,
                    Rect::from_x_y_ranges(
                        portrait.center().x + size.max(40.0) / 2.0 + 8.0..=lane.left() + self.side,
                        lane.y_range(),
                    ),
                )
            }
            (false, false) => {
                let portrait = Rect::from_min_size(lane.min + vec2(5.0, 0.0), Vec2::splat(NAME_LINE + 4.0));
                (
                    portrait,
                    Rect::from_x_y_ranges(
                        portrait.right() + 6.0..=lane.right() - 6.0,
                        lane.top() + 1.0..=lane.top() + 1.0 + NAME_LINE,
                    ),
                )
            }
        }
    }
}
