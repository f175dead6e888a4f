//! How the editor's room is shared between the machine, the panel and the tape. None of them covers another.

use super::canvas::PANEL_PADDING;
use super::run::Playhead;
use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::widgets;

/// The tape's width where it stands beside the machine.
const SIDE_WIDTH: f32 = 310.0;
const GAP: f32 = 6.0;
/// Inside the strip.
pub(super) const PADDING: Vec2 = vec2(10.0, 7.0);

pub(super) struct Parts {
    pub floor: Rect,
    pub panel: Option<Rect>,
    pub strip: Option<Rect>,
    /// Whether the strip has room for more than the tape.
    pub has_buttons: bool,
}

/// Whether `rect` is so low that the tape, or else the panel, stands beside the machine.
pub(super) fn is_beside(rect: Rect) -> bool {
    rect.height() < 340.0 && rect.width() > 2.0 * SIDE_WIDTH
}

impl Parts {
    /// `panel` is the machine's model, if the panel is open. It takes the place of the tape's buttons.
    pub fn new(ui: &Ui, rect: Rect, panel: Option<Model>, has_tape: bool) -> Self {
        let has_buttons = is_beside(rect) || panel.is_none() && rect.height() >= 400.0;
        let strip_height = |width| Playhead::strip_height(ui, width, has_buttons) + 2.0 * PADDING.y;
        let mut floor = rect;
        if is_beside(rect) {
            let width = if panel.is_some() { 0.58 * rect.width() } else { SIDE_WIDTH };
            let side = rect.with_min_x(rect.right() - width);
            let strip = (has_tape && panel.is_none()).then(|| side.with_max_y(side.top() + strip_height(width)));
            floor.max.x = if strip.is_some() || panel.is_some() { side.left() - GAP } else { rect.right() };
            return Self { floor, panel: panel.map(|_| side), strip, has_buttons };
        }
        let mut take = |height: f32| {
            let taken = floor.with_min_y(floor.bottom() - height);
            floor.max.y = taken.top() - GAP;
            taken
        };
        let strip = (has_tape && (panel.is_none() || rect.height() >= 440.0)).then(|| take(strip_height(rect.width())));
        // The panel has one height whatever is open in it, so that nothing moves while a rule is edited.
        let rows = |model| if model == Model::Dfa { 2.0 } else { 3.0 } + f32::from(rect.width() < 620.0) * 2.0;
        let panel = panel.map(|model| take(rows(model) * (widgets::target(ui) + 6.0) - 4.0 + 2.0 * PANEL_PADDING));
        Self { floor, panel, strip, has_buttons }
    }
}
