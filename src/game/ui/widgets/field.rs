//! Fields to type in, and what is wrong with them.

use super::{focus_ring, text};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette};
use egui::TextEdit;

const LABEL_WIDTH: f32 = 92.0;

fn framed(ui: &mut Ui, edit: TextEdit<'_>, width: f32, is_faulty: bool) -> Response {
    let colours = palette(ui);
    let edge = Stroke::new(1.0, if is_faulty { colours.miss } else { colours.raised });
    let frame = egui::Frame::new()
        .fill(colours.ground)
        .stroke(edge)
        .corner_radius(7)
        .inner_margin(egui::Margin::symmetric(7, if super::is_compact(ui) { 11 } else { 4 }));
    let mut output = edit.frame(frame).desired_width(width.min(ui.available_width())).show(ui);
    let response = output.response.response;
    // So that a finger can scroll past, egui lets its first tap give the focus without placing the cursor.
    if let Some(point) = response.interact_pointer_pos().filter(|_| response.clicked() && !response.sense.senses_drag())
    {
        let cursor = output.galley.cursor_from_pos(point - output.galley_pos);
        output.state.cursor.set_char_range(Some(egui::text::CCursorRange::one(cursor)));
        output.state.store(ui.ctx(), response.id);
    }
    let cursor = ui.output(|output| output.cursor_icon);
    focus_ring(ui, &response, 7.0);
    ui.ctx().set_cursor_icon(cursor);
    if response.changed() {
        ui.ctx().request_repaint();
    }
    response
}

/// One line of text. `hint` shows while it is empty.
pub(in crate::game) fn field(ui: &mut Ui, content: &mut String, hint: &str, width: f32, is_faulty: bool) -> Response {
    framed(ui, TextEdit::singleline(content).hint_text(hint), width, is_faulty)
}

pub(in crate::game) fn paragraph_field(ui: &mut Ui, content: &mut String, hint: &str) -> Response {
    framed(ui, TextEdit::multiline(content).hint_text(hint).desired_rows(2), f32::INFINITY, false)
}

/// A whole number, or `None` while the field is empty.
pub(in crate::game) fn number(ui: &mut Ui, value: &mut Option<u64>, hint: &str, width: f32) -> Response {
    let mut digits = value.map_or(String::new(), |value| value.to_string());
    let response = field(ui, &mut digits, hint, width, false);
    if response.changed() {
        digits.retain(|c| c.is_ascii_digit());
        *value = digits.parse().ok().or(value.filter(|_| !digits.is_empty()));
    }
    response
}

/// A row of a form: its label on the left, and its content beside it.
pub(in crate::game) fn form_row<R>(ui: &mut Ui, label: &str, content: impl FnOnce(&mut Ui) -> R) -> R {
    if super::is_compact(ui) {
        text(ui, label, Type::SmallStrong, palette(ui).quiet);
        return ui.vertical(content).inner;
    }
    let row = ui.horizontal_top(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(LABEL_WIDTH, 28.0), Sense::hover());
        super::line(
            ui,
            rect.left_center(),
            Align2::LEFT_CENTER,
            label,
            (Type::SmallStrong, palette(ui).quiet),
            LABEL_WIDTH + 6.0,
        );
        ui.vertical(content).inner
    });
    row.inner
}

/// Says what is wrong.
pub(in crate::game) fn problem(ui: &mut Ui, cause: &str) -> Response {
    text(ui, &sentence(cause), Type::Small, palette(ui).miss)
}

/// A message that was worded for the terminal, with a capital, a full stop and proper quotation marks.
pub(in crate::game) fn sentence(cause: &str) -> String {
    let mut marks = ['“', '”'].into_iter().cycle();
    let mut letters = cause.chars().map(|c| if c == '`' { marks.next().unwrap_or(c) } else { c });
    let sentence: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    if sentence.ends_with(['.', '?', '…']) { sentence } else { sentence + "." }
}

/// A line of text with a caret under the place between `before` and `after`.
pub(in crate::game) fn caret(ui: &mut Ui, before: &str, after: &str) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 38.0), Sense::hover());
    let (colours, painter) = (palette(ui), ui.painter().with_clip_rect(rect.intersect(ui.clip_rect())));
    painter.rect_filled(rect, 7.0, colours.ground);
    let [before, after] =
        [before, after].map(|part| painter.layout_no_wrap(part.to_owned(), Type::Body.font(), colours.text));
    let at = pos2((rect.left() + 10.0 + before.size().x).min(rect.left() + 0.7 * rect.width()), rect.top() + 5.0);
    painter.galley(at - vec2(before.size().x, 0.0), before, colours.text);
    painter.galley(at, after, colours.text);
    Icon::Up.paint(&painter, at + vec2(4.0, 25.0), 15.0, colours.miss);
}
