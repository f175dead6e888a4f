//! Where the tape's columns, the lanes and the characters stand, in points.

use super::fold::{Column, fold};
use super::{Character, track};
use crate::game::play::{LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::ui::{Palette, palette};
use crate::race::{Goal, Live};
use crate::word::Symbol;

const PITCH: f32 = 42.0;
/// On a small stage, where a player must still see a few periods back.
const SMALL_PITCH: f32 = 29.0;
/// With few lanes the tiles are larger, and in a short match larger still.
const LARGE_PITCH: f32 = 54.0;
const LARGEST_PITCH: f32 = 70.0;
/// The height of the position numbers above the tape.
const RULER: f32 = 22.0;
const HEADS: f32 = 40.0;
const COINS: f32 = 22.0;
const LANE_GAP: f32 = 6.0;
/// On a narrow stage, the line above each lane for its name and score.
const NAME_LINE: f32 = 19.0;
const TALLEST_TRACK: f32 = 250.0;

/// How a screen wants the match shown.
#[derive(Clone, Copy, Default)]
pub(in crate::game) struct Staging<'a> {
    /// A word that has not been run yet, shown in place of the tape.
    pub preview: &'a [Symbol],
    /// Whether the characters run to their flags, and fill all the room.
    pub is_track: bool,
    pub shows_heads: bool,
    /// How many rounds back the player has dragged the tape.
    pub behind: usize,
}

pub(in crate::game) struct LaneLayout {
    pub rect: Rect,
    /// The top of the row of heads, if they are shown.
    pub(super) heads_top: Option<f32>,
    pub cards_y: f32,
    /// The height that a card may have.
    pub(super) card_room: f32,
    /// The middle of the row of coins, if this lane's rounds can win any.
    pub(super) coins_y: Option<f32>,
    /// On a track, the room that its character runs in.
    pub course: Option<Rect>,
    pub portrait: Rect,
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
        let (columns, origin, preview, counter, lanes, speech) = Default::default();
        Self { columns, origin, pitch: PITCH, preview, counter, lanes, speech, area: Rect::ZERO }
    }
}

/// The room round the tape and lanes.
struct Frame {
    /// The width left of the tape.
    side: f32,
    /// The height above the ruler.
    above: f32,
    name_line: f32,
    is_solo: bool,
}

fn heads_of(lane: &LaneView<'_>) -> Vec<usize> {
    lane.inside.iter().flat_map(|inside| &inside.heads).map(|&(_, position)| position).collect()
}

/// The cells to show, of which there is `room` for so many. `headed` are the lanes that show their heads.
fn columns(view: &MatchView, staging: Staging<'_>, room: usize, headed: &[&LaneView<'_>]) -> Vec<Column> {
    let race = view.race();
    let mut last = race.round() + usize::from(!race.is_over());
    if !staging.preview.is_empty() {
        return (0..room.min(staging.preview.len())).map(Column::Cell).collect();
    } else if staging.behind > 0 || staging.is_track {
        let first = (last + 1).saturating_sub(room + staging.behind);
        return (first..=last).take(room).map(Column::Cell).collect();
    }
    let needed: Vec<usize> =
        headed.iter().filter(|lane| lane.index == view.focus()).flat_map(|it| heads_of(it)).collect();
    let mut wanted: Vec<Vec<usize>> = headed.iter().map(|lane| heads_of(lane)).collect();
    wanted.extend([vec![0], needed.iter().flat_map(|&head| [head.saturating_sub(1), head + 1]).collect()]);
    // A word is scored by its misses, so its result shows those, and not the right guesses that may follow them.
    if headed.is_empty() && race.is_over() && view.outcome().is_some() && view.attempt().is_none() {
        last = last.min(race.score(0).last_miss().map_or(0, |miss| miss.0 as usize + 3).max(room.saturating_sub(1)));
        let misses = (1..last.min(10_000)).filter(|&round| view.guess(0, round).is_some_and(|(_, is_hit)| !is_hit));
        wanted.extend(misses.take(room).map(|round| vec![round]));
    }
    fold(last, room, &needed, &wanted)
}

impl Layout {
    /// Lays the stage out from the top of `area`. Only a track uses more of that than it needs.
    pub fn new(ui: &Ui, view: &MatchView, area: Rect, staging: Staging<'_>) -> Self {
        let (race, lanes) = (view.race(), view.lanes());
        let (count, is_narrow) = (lanes.len() as f32, area.width() < 600.0);
        let frame = Frame::new(area, count, staging);
        let width = area.width() - frame.side - 8.0;
        let widest = match lanes.len() {
            _ if is_narrow || staging.is_track && area.height() < 300.0 => SMALL_PITCH,
            // Many heads need every column that there is.
            _ if staging.is_track || staging.shows_heads && lanes.iter().any(|lane| heads_of(lane).len() > 4) => PITCH,
            _ if count * 98.0 + 90.0 + frame.above > area.height() => PITCH,
            1 => (width / (race.length() as f32 + 1.01)).clamp(LARGE_PITCH, LARGEST_PITCH),
            _ if view.attempt().is_some() => LARGE_PITCH,
            _ => PITCH,
        };
        let (room, tape_top) = ((width / widest) as usize, area.top() + frame.above + RULER);
        let lanes_top = tape_top + widest + 6.0;
        let is_counted = matches!(view.level().goal, Some(Goal::Live(Live::Misses(_) | Live::Hits(_))));
        let coins = if is_counted && !staging.is_track { COINS } else { 0.0 };
        let height = area.bottom() - lanes_top - count * frame.name_line - coins;
        let all_show_heads = count * (HEADS + 34.0 + LANE_GAP) <= height;
        // A machine's only head is always at the front, and a learner's marks would give its sealed guess away.
        let shows_heads = |lane: &&LaneView<'_>| {
            let has_heads = if lane.is_learner() { view.attempt().is_none() } else { heads_of(lane).len() > 1 };
            staging.shows_heads && has_heads && (all_show_heads || lane.index == view.focus())
        };
        let headed: Vec<&LaneView<'_>> = lanes.iter().filter(shows_heads).collect();
        let columns = columns(view, staging, room, &headed);
        let pitch = width / room.max(columns.len()).max(1) as f32;

        let gap = if count > 5.0 { LANE_GAP / 2.0 } else { LANE_GAP };
        let share = (height - headed.len() as f32 * HEADS) / count - gap;
        let (card_room, course) = match staging.is_track {
            true if share < 36.0 => (0.0, share.max(12.0)),
            true => ((share * 0.2).clamp(17.0, 30.0), share.min(TALLEST_TRACK) - (share * 0.2).clamp(17.0, 30.0)),
            false => (share.clamp(19.0, widest + if frame.is_solo { 20.0 } else { 4.0 }), 0.0),
        };
        let (mut top, mut hues) = (lanes_top, Vec::new());
        let rows = lanes.iter().map(|lane| {
            let heads_top = shows_heads(&lane).then_some(top + frame.name_line);
            let coins = if lane.index == view.scored_lane() { coins } else { 0.0 };
            let cards_top = top + frame.name_line + heads_top.map_or(course, |_| HEADS);
            let (left, bottom) =
                (area.left() + if frame.is_solo { frame.side } else { 0.0 }, cards_top + card_room + coins);
            let rect = Rect::from_x_y_ranges(left..=area.right(), top.round()..=bottom.round());
            top = bottom + gap;
            let course = staging.is_track.then(|| {
                let (left, top) = (area.left() + frame.side + 8.0, rect.top() + frame.name_line + course * 0.05);
                Rect::from_x_y_ranges(left..=area.right() - 8.0, top..=cards_top.round() - 3.0)
            });
            let (portrait, label) =
                frame.portrait_and_label(area, rect, course.map(|it| track::runner(view, lane, it)));
            let character = lane.predictor.map_or_else(Character::person, |predictor| {
                Character::new(lane.name, predictor.model(), heads_of(lane).len())
            });
            // A character looks the same everywhere. Its lane takes another colour if an earlier lane has that one.
            let mut free = (0..Palette::LANES).map(|shift| (character.hue + shift) % Palette::LANES);
            hues.push(free.find(|hue| !hues.contains(hue)).unwrap_or(character.hue));
            let (colour, cards_y) = (palette(ui).lane(hues[lane.index]), cards_top + card_room / 2.0);
            let coins_y = (coins > 0.0).then_some(bottom - coins / 2.0 - 2.0);
            LaneLayout { rect, heads_top, cards_y, card_room, coins_y, course, portrait, label, character, colour }
        });
        let rows: Vec<LaneLayout> = rows.collect();
        let speech = rows.first().filter(|_| frame.is_solo).map(|row| match is_narrow {
            true => Rect::from_min_max(
                pos2(row.portrait.right() + 14.0, area.top()),
                row.label.right_top() - vec2(0.0, 4.0),
            ),
            false => {
                Rect::from_min_size(pos2(row.rect.left() + 4.0, area.top()), vec2(width - 166.0, frame.above - 6.0))
            }
        });
        let counter = match frame.is_solo {
            _ if frame.side == 0.0 => pos2(area.right() - 4.0, tape_top - 12.0),
            true => pos2(area.right() - 4.0, area.top() + frame.above - 16.0),
            false => pos2(area.left() + frame.side - 20.0, tape_top + widest / 2.0),
        };
        let origin = pos2(area.left() + frame.side + 4.0 + pitch / 2.0, tape_top + widest / 2.0);
        let area = area.with_max_y(rows.iter().map(|row| row.label.bottom()).fold(top - gap, f32::max));
        Self { columns, origin, pitch, preview: staging.preview.to_vec(), counter, lanes: rows, speech, area }
    }

    /// Lets the tape be dragged or wheeled. Gives how many rounds back it is, which is none once another round lands.
    pub fn scroll(&self, ui: &Ui, view: &MatchView) -> usize {
        let (id, round) = (ui.id().with("tape"), view.race().round());
        let tape = self.area.with_min_y(self.origin.y - self.pitch).with_min_x(self.origin.x - self.pitch / 2.0);
        let response = ui.interact(tape, id, Sense::DRAG);
        let wheel = if response.contains_pointer() { ui.input(|input| input.smooth_scroll_delta) } else { Vec2::ZERO };
        let before = ui.data(|data| data.get_temp::<(usize, f32)>(id)).filter(|&(then, _)| then == round);
        let moved = (response.drag_delta().x + wheel.x + wheel.y) / self.pitch.max(1.0);
        let most = (round + 2).saturating_sub(self.columns.len()) as f32;
        let behind = (before.map_or(0.0, |(_, behind)| behind) + moved).clamp(0.0, most);
        ui.data_mut(|data| data.insert_temp(id, (round, behind)));
        behind.round() as usize
    }

    /// Where the guess that matters in `round` lies, if it is in view.
    pub fn scored_card(&self, view: &MatchView, round: usize) -> Option<Pos2> {
        Some(pos2(self.x_of(round)?, self.lanes.get(view.scored_lane())?.cards_y))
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
    fn new(area: Rect, lanes: f32, staging: Staging<'_>) -> Self {
        let is_solo = lanes == 1.0 && area.height() >= 220.0 && !staging.is_track;
        let (side, above, name_line) = match (is_solo, area.width() < 600.0) {
            (true, false) => ((area.height() - 60.0).min(230.0), if staging.shows_heads { 62.0 } else { 76.0 }, 0.0),
            (true, true) => (0.0, (area.height() - 165.0).min(if staging.shows_heads { 84.0 } else { 124.0 }), 0.0),
            (false, false) => (if staging.is_track { 200.0 } else { 262.0 }, 0.0, 0.0),
            // A phone on its side has no room for a line above each of many lanes.
            (false, true) if lanes * 44.0 + 90.0 > area.height() && area.aspect_ratio() > 1.2 => (216.0, 0.0, 0.0),
            (false, true) => (0.0, 0.0, NAME_LINE),
        };
        Self { side, above, name_line, is_solo }
    }

    /// The places of a lane's character, and of its name and score. On a track the character is a `runner`.
    fn portrait_and_label(&self, area: Rect, lane: Rect, runner: Option<Rect>) -> (Rect, Rect) {
        let square = |align: Align2, at, size| align.anchor_size(at, Vec2::splat(size));
        let side = Rect::from_x_y_ranges(area.left()..=area.left() + self.side, lane.y_range());
        let line = lane.with_max_y(lane.top() + NAME_LINE).translate(vec2(0.0, 1.0)).shrink2(vec2(8.0, 0.0));
        match (runner, self.is_solo, self.side > 0.0) {
            (Some(runner), _, true) => (runner, side.with_min_x(side.left() + 16.0)),
            (Some(runner), _, false) => (runner, line),
            (None, true, true) => {
                let label = side.with_min_y(side.bottom() - 40.0).with_max_x(side.right() - 12.0);
                let size = (self.side - 24.0).min(label.top() - 4.0 - area.top());
                (square(Align2::CENTER_BOTTOM, label.center_top() - vec2(0.0, 4.0), size), label)
            }
            (None, true, false) => {
                let portrait = square(Align2::LEFT_TOP, area.min, self.above);
                let corner = portrait.right_bottom() + vec2(14.0, -NAME_LINE);
                (portrait, Rect::from_min_max(corner, pos2(area.right(), portrait.bottom())))
            }
            (None, false, true) => {
                let size = (lane.height() - 2.0).min(72.0);
                let portrait =
                    square(Align2::CENTER_CENTER, side.left_center() + vec2(8.0 + size.max(40.0) / 2.0, 0.0), size);
                (portrait, side.with_min_x(side.left() + size.max(40.0) + 16.0))
            }
            (None, false, false) => {
                let portrait = square(Align2::LEFT_TOP, lane.min + vec2(5.0, 0.0), NAME_LINE + 4.0);
                (portrait, line.with_min_x(portrait.right() + 6.0))
            }
        }
    }
}
