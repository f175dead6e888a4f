//! Text and cards.

use crate::game::prelude::*;
use crate::game::ui::{Type, palette};
use egui::text::{LayoutJob, TextWrapping};
use egui::{Layout, UiBuilder};
use std::sync::Arc;

const PADDING: f32 = 16.0;
/// More than any text of ours. It keeps a stranger's level from making a frame slow.
const LONGEST: usize = 1500;

/// `content` on one line, cut short with an ellipsis at `width`.
pub(super) fn one_line(ui: &Ui, content: &str, kind: Type, colour: Color32, width: f32) -> Arc<egui::Galley> {
    let mut job = LayoutJob::simple_singleline(
        crate::text::printable(&crate::text::shortened(content, 300)),
        kind.fitted(ui).font(),
        colour,
    );
    job.wrap = TextWrapping::truncate_at_width(width.max(20.0));
    ui.painter().layout_job(job)
}

/// Paints one line of text at `at`, at most `width` wide, and gives its rectangle.
pub(in crate::game) fn line(
    ui: &Ui,
    at: Pos2,
    align: Align2,
    content: &str,
    (kind, colour): (Type, Color32),
    width: f32,
) -> Rect {
    let galley = one_line(ui, content, kind, colour, width);
    let rect = align.anchor_size(at, galley.size());
    ui.painter().galley(rect.min, galley, colour);
    rect
}

/// Text that wraps.
pub(in crate::game) fn text(ui: &mut Ui, content: &str, kind: Type, colour: Color32) -> Response {
    let kind = kind.fitted(ui);
    let content = egui::RichText::new(crate::text::shortened(content, LONGEST)).font(kind.font()).color(colour);
    ui.add(egui::Label::new(content.line_height(Some((kind.size() * 1.36).round()))).wrap())
}

/// A quiet remark.
pub(in crate::game) fn say(ui: &mut Ui, content: &str) -> Response {
    text(ui, content, Type::Small, palette(ui).quiet)
}

/// A top-down area of its own within `ui`.
pub(in crate::game) fn region(ui: &mut Ui, rect: Rect) -> Ui {
    ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Min)))
}

/// Splits the bottom `height` off `ui`. Gives the part above, and the footer.
pub(in crate::game) fn footer(ui: &mut Ui, height: f32) -> (Ui, Ui) {
    let (above, below) = ui.available_rect_before_wrap().split_top_bottom_at_y(ui.max_rect().bottom() - height);
    (region(ui, above.with_max_y(above.bottom() - 8.0)), region(ui, below))
}

/// Text that wraps, with each line in the middle of `ui`.
pub(in crate::game) fn centred(ui: &mut Ui, content: &str, kind: Type, colour: Color32) -> Response {
    ui.vertical_centered(|ui| text(ui, content, kind, colour)).inner
}

/// A row of buttons in the middle of `ui`. Its width is known only from the last frame, so a change takes one more.
pub(in crate::game) fn centred_row<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let (id, room) = (ui.next_auto_id().with("row"), ui.available_width());
    let width: f32 = ui.data(|data| data.get_temp(id)).unwrap_or(room);
    let row = ui.horizontal(|ui| {
        ui.add_space(((room - width) / 2.0).max(0.0).floor());
        ui.scope(content)
    });
    let measured = row.inner.response.rect.width();
    if (measured - width).abs() > 1.0 {
        ui.data_mut(|data| data.insert_temp(id, measured));
        ui.ctx().request_repaint();
    }
    row.inner.inner
}

/// A card with a small title, and the area inside it.
pub(in crate::game) fn card(ui: &mut Ui, rect: Rect, title: &str) -> Ui {
    ui.painter().rect_filled(rect, 12.0, palette(ui).card);
    let padding = if super::is_compact(ui) { PADDING - 5.0 } else { PADDING };
    let mut inner = rect.shrink2(vec2(padding, padding - 3.0));
    if !title.is_empty() {
        line(ui, inner.min, Align2::LEFT_TOP, title, (Type::SmallStrong, palette(ui).quiet), inner.width());
        inner.min.y += 24.0;
    }
    // Named by its place, so that its fields keep their focus whatever comes and goes in other cards.
    let id = ui.id().with((rect.left() as i32, rect.top() as i32));
    let mut inside = ui.new_child(UiBuilder::new().id(id).max_rect(inner).layout(Layout::top_down(Align::Min)));
    inside.set_clip_rect(rect);
    inside
}

/// Fills the rest of `ui`, with a scroll bar if need be.
pub(in crate::game) fn scrolled<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let mut area = egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(10.0).show(ui, content);
    let hidden = area.content_size.y - area.inner_rect.height();
    if hidden > 1.0 {
        // Text takes no focus, so the area itself does, and then scrolls by the arrow keys.
        let response =
            ui.interact(area.inner_rect.expand(4.0), area.id.with("keys"), Sense::focusable_noninteractive());
        if response.has_focus() {
            ui.painter().rect_stroke(response.rect, 6.0, Stroke::new(2.0, palette(ui).accent), StrokeKind::Inside);
            ui.memory_mut(|memory| {
                memory.set_focus_lock_filter(
                    response.id,
                    egui::EventFilter { vertical_arrows: true, ..Default::default() },
                )
            });
            let lines =
                ui.input(|input| input.num_presses(Key::ArrowDown) as f32 - input.num_presses(Key::ArrowUp) as f32);
            area.state.offset.y = (area.state.offset.y + 40.0 * lines).clamp(0.0, hidden);
            area.state.store(ui.ctx(), area.id);
        }
    }
    area.inner
}

/// Says that work is under way, with a bar if it is known how far it has got.
pub(in crate::game) fn wait(ui: &mut Ui, what: &str, fraction: Option<f32>) {
    text(ui, what, Type::Body, palette(ui).quiet);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width().min(320.0), 6.0), Sense::hover());
    ui.painter().rect_filled(rect, 3.0, palette(ui).raised);
    ui.painter().rect_filled(
        rect.with_max_x(rect.left() + rect.width() * fraction.unwrap_or(0.0).clamp(0.02, 1.0)),
        3.0,
        palette(ui).accent,
    );
    ui.ctx().request_repaint();
}
