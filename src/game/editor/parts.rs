//! How the editor's room is shared between the machine and its tape.

use super::run::Playhead;
use crate::game::prelude::*;
use crate::game::ui::widgets;

/// The tape's width where it stands beside the machine.
const SIDE_WIDTH: f32 = 310.0;

pub(super) struct Parts {
    pub floor: Rect,
    pub strip: Option<Rect>,
    /// Whether the strip has room for more than the tape.
    pub has_buttons: bool,
}

/// Inside the strip.
pub(super) fn padding(ui: &Ui) -> Vec2 {
    if widgets::is_compact(ui) { vec2(8.0, 6.0) } else { vec2(14.0, 9.0) }
}

/// Whether the tape, or else the panel, stands beside the machine in `rect`.
pub(super) fn is_beside(ui: &Ui, rect: Rect) -> bool {
    widgets::is_sideways(ui, rect) && rect.width() > 2.0 * SIDE_WIDTH
}

impl Parts {
    pub fn without_tape(floor: Rect) -> Self {
        Self { floor, strip: None, has_buttons: false }
    }

    /// In a small window the panel or a low canvas needs the room of the tape's buttons, and both that of the tape.
    pub fn new(ui: &Ui, rect: Rect, has_panel: bool) -> Self {
        let (is_compact, is_low) = (widgets::is_compact(ui), rect.height() < 400.0);
        let is_beside = is_beside(ui, rect);
        let has_buttons = is_beside || !(is_compact && (has_panel || is_low));
        let (height, gap) =
            (Playhead::strip_height(ui, has_buttons) + 2.0 * padding(ui).y, if is_compact { 6.0 } else { 8.0 });
        let (floor, strip) = if has_panel && (is_beside || is_compact && is_low) {
            return Self::without_tape(rect);
        } else if is_beside {
            let (floor, side) = rect.split_left_right_at_x(rect.right() - SIDE_WIDTH);
            (floor.with_max_x(floor.right() - gap), side.with_max_y(side.top() + height))
        } else {
            let (floor, strip) = rect.split_top_bottom_at_y(rect.bottom() - height);
            (floor.with_max_y(floor.bottom() - gap), strip)
        };
        Self { floor, strip: Some(strip), has_buttons }
    }
}
