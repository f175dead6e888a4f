//! Text, cards, and the header of a screen.

use super::{escape, icon_button, wants_keys};
use crate::game::prelude::*;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Layout, UiBuilder};
use std::sync::Arc;
use theme::{GAP, MARGIN};

const HEADER: f32 = 62.0;
const PADDING: f32 = 16.0;
/// More than any text of ours. It keeps a stranger's level from making a frame slow.
const LONGEST: usize = 1500;

/// `content` on one line, cut short with an ellipsis at `width`.
pub(super) fn one_line(ui: &Ui, content: &str, kind: Type, colour: Color32, width: f32) -> Arc<egui::Galley> {
    let mut job = LayoutJob::simple_singleline(
        crate::text::printable(&crate::text::shortened(content, 300)),
        kind.font(),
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

/// A card with a small title, and the area inside it.
pub(in crate::game) fn card(ui: &mut Ui, rect: Rect, title: &str) -> Ui {
    ui.painter().rect_filled(rect, 12.0, palette(ui).card);
    let mut inner = rect.shrink2(vec2(PADDING, PADDING - 3.0));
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
            ui.painter().rect_stroke(response.rect, 6.0, Stroke::new(2.0, palette(ui).gold), StrokeKind::Inside);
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

/// `rect` cut into columns whose widths are in these proportions.
pub(in crate::game) fn columns<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    let (unit, mut left) = ((rect.width() - GAP * (N - 1) as f32) / shares.iter().sum::<f32>(), rect.left());
    shares.map(|share| {
        let column = Rect::from_x_y_ranges(left.round()..=(left + share * unit).round(), rect.y_range());
        left += share * unit + GAP;
        column
    })
}

/// A screen's header: the way back, its title, and `actions` laid out from the right. Gives the area below.
pub(in crate::game) fn header(
    ui: &mut Ui,
    requests: &mut Requests,
    (title, subtitle): (&str, &str),
    back: Screen,
    actions: impl FnOnce(&mut Ui, &mut Requests),
) -> Rect {
    let page = ui.max_rect().shrink2(vec2(MARGIN, 0.0));
    let bar = Rect::from_x_y_ranges(page.x_range(), 14.0..=48.0);
    if icon_button(&mut region(ui, bar), Icon::Back, 34.0, "Back (Esc)").clicked() || escape(ui) {
        requests.push(Request::Go(back));
    }
    let mut right = ui.new_child(UiBuilder::new().max_rect(bar).layout(Layout::right_to_left(Align::Center)));
    let is_help_clicked = icon_button(&mut right, Icon::Help, 34.0, "Keys (?)").clicked();
    actions(&mut right, requests);
    if is_help_clicked || wants_keys(ui) {
        requests.push(Request::ShowKeys);
    }
    let (start, end) = (bar.left_center() + vec2(48.0, 0.0), right.min_rect().left() - GAP);
    let title = line(ui, start, Align2::LEFT_CENTER, title, (Type::Heading, palette(ui).text), end - start.x);
    if end - title.right() > 80.0 {
        line(
            ui,
            pos2(title.right() + GAP, start.y + 2.0),
            Align2::LEFT_CENTER,
            subtitle,
            (Type::Body, palette(ui).quiet),
            end - title.right() - GAP,
        );
    }
    Rect::from_x_y_ranges(page.x_range(), HEADER..=page.bottom() - 18.0)
}

/// Says that work is under way, with a bar if it is known how far it has got.
pub(in crate::game) fn wait(ui: &mut Ui, what: &str, fraction: Option<f32>) {
    text(ui, what, Type::Body, palette(ui).quiet);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width().min(320.0), 6.0), Sense::hover());
    ui.painter().rect_filled(rect, 3.0, palette(ui).raised);
    ui.painter().rect_filled(
        rect.with_max_x(rect.left() + rect.width() * fraction.unwrap_or(0.0).clamp(0.02, 1.0)),
        3.0,
        palette(ui).gold,
    );
    ui.ctx().request_repaint();
}
