//! Where the tape's columns and the lanes stand, in points.

use super::fold::{Column, fold};
use crate::automaton::Inside;
use crate::game::prelude::*;
use crate::game::session::Session;

/// The width of the names and scores, left of the tape.
const NAMES: f32 = 216.0;
const PITCH: f32 = 42.0;
/// With few lanes the tiles are larger, and in a short match larger still.
const LARGE_PITCH: f32 = 54.0;
const LARGEST_PITCH: f32 = 76.0;
/// The height of the position numbers above the tape.
const RULER: f32 = 20.0;
const HEADS: f32 = 38.0;
const LANE_GAP: f32 = 6.0;

pub(in crate::game) struct LaneLayout {
    pub rect: Rect,
    /// The top of the row of heads, if there is room to show them.
    pub heads_top: Option<f32>,
    pub marks_y: f32,
    pub inside: Option<Inside>,
}

#[derive(Resource, Default)]
pub(in crate::game) struct Layout {
    pub(super) columns: Vec<Column>,
    /// The middle of the first column, and the distance to the next.
    pub(super) origin: Pos2,
    pub(super) pitch: f32,
    pub lanes: Vec<LaneLayout>,
    pub bottom: f32,
}

impl Layout {
    /// Lays the stage out from the top of `area`, using no more of it than it needs.
    pub fn new(session: &Session, area: Rect) -> Self {
        let (race, focus) = (&session.race, session.focus);
        let insides: Vec<Option<Inside>> = (0..race.lanes().len()).map(|lane| session.inside(lane)).collect();
        let heads = |lane: usize| -> Vec<usize> {
            insides[lane].iter().flat_map(|inside| &inside.heads).map(|head| head.1).collect()
        };
        let has_heads = |lane: usize| {
            session.level.setup.predictors.get(lane).is_some() && (!session.is_learner(lane) || session.is_watched())
        };

        let width = area.width() - NAMES - 8.0;
        let widest = match insides.len() {
            count if count as f32 * 92.0 + 90.0 > area.height() => PITCH,
            1 => (width / (race.length() as f32 + 1.01)).clamp(LARGE_PITCH, LARGEST_PITCH),
            _ if matches!(session.level.goal, Some(crate::race::Goal::Live(_))) => LARGE_PITCH,
            _ => PITCH,
        };
        // Ten heads need every column that there is.
        let widest = if insides.iter().flatten().any(|inside| inside.heads.len() > 4) { PITCH } else { widest };
        let room = (width / widest) as usize;
        let lanes_top = area.top() + RULER + widest + 8.0;
        let (count, height) = (insides.len() as f32, area.bottom() - lanes_top);
        let all_show_heads = count * (HEADS + 34.0 + LANE_GAP) <= height;
        let shows_heads = |lane: usize| has_heads(lane) && (all_show_heads || lane == focus);

        let columns = if session.preview.is_empty() {
            let needed = if shows_heads(focus) { heads(focus) } else { Vec::new() };
            let mut wanted: Vec<Vec<usize>> = (0..insides.len()).filter(|&lane| shows_heads(lane)).map(heads).collect();
            wanted.extend([vec![0], needed.iter().flat_map(|&head| [head.saturating_sub(1), head + 1]).collect()]);
            fold(race.round() + usize::from(!race.is_over()), room, &needed, &wanted)
        } else {
            (0..room.min(session.preview.len())).map(Column::Cell).collect()
        };
        let pitch = width / room.max(columns.len()) as f32;

        let with_heads = (0..insides.len()).filter(|&lane| shows_heads(lane)).count() as f32;
        let gap = if count > 5.0 { LANE_GAP / 2.0 } else { LANE_GAP };
        let marks = ((height - with_heads * HEADS) / count - gap).clamp(22.0, widest.max(46.0));
        let shown: Vec<bool> = (0..insides.len()).map(shows_heads).collect();
        let mut top = lanes_top;
        let lanes = insides.into_iter().zip(shown).map(|(inside, shows_heads)| {
            let (heads, marks) = if shows_heads { (HEADS, marks.min(widest * 0.9)) } else { (0.0, marks) };
            let rect = Rect::from_x_y_ranges(area.x_range(), top.round()..=(top + heads + marks).round());
            top += heads + marks + gap;
            LaneLayout {
                rect,
                heads_top: shows_heads.then_some(rect.top()),
                marks_y: rect.bottom() - marks / 2.0,
                inside,
            }
        });
        let lanes = lanes.collect();
        let origin = pos2(area.left() + NAMES + pitch / 2.0, area.top() + RULER + widest / 2.0);
        Self { columns, origin, pitch, lanes, bottom: top - gap }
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
        let right = self.lanes.first().map_or(0.0, |lane| lane.rect.right());
        ((right - self.x(self.columns.len()) + self.pitch / 2.0) / self.pitch) as usize
    }

    pub fn tile(&self) -> f32 {
        (self.pitch * 0.89).floor()
    }
}
