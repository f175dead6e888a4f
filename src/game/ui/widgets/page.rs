//! A screen's header and panes, which reflow in a small window.

use super::{Icon, chip, escape, icon_button, line, region, wants_keys};
use crate::game::prelude::*;
use crate::game::ui::theme::{GAP, MARGIN};
use crate::game::ui::{Outbox, Type, palette};
use egui::{Id, Layout, UiBuilder};

/// The player has asked for the list of keys.
#[derive(Message)]
pub(in crate::game) struct ShowKeys;

fn compact_id() -> Id {
    Id::new("is compact")
}

pub(in crate::game::ui) fn set_compact(ctx: &egui::Context, is_compact: bool) {
    ctx.data_mut(|data| data.insert_temp(compact_id(), is_compact));
}

/// Whether the window is too small for the full layout, as a phone's is. Screens then show one pane at a time.
pub(in crate::game) fn is_compact(ui: &Ui) -> bool {
    ui.data(|data| data.get_temp(compact_id())).unwrap_or(false)
}

/// Whether the player has been using a finger.
pub(in crate::game) fn is_touched(ui: &Ui) -> bool {
    ui.input(|input| input.has_touch_screen())
}

/// The height of a button. In a small window it is 44 pixels, for a finger.
pub(in crate::game) fn target(ui: &Ui) -> f32 {
    if is_compact(ui) { 41.0 } else { 34.0 }
}

/// The height of a chip, or of any lesser thing to press.
pub(in crate::game) fn small_target(ui: &Ui) -> f32 {
    if is_compact(ui) { target(ui) } else { 28.0 }
}

/// The window without its margins.
pub(in crate::game) fn page_area(ui: &Ui) -> Rect {
    ui.max_rect().shrink2(if is_compact(ui) { vec2(8.0, 8.0) } else { vec2(MARGIN, 14.0) })
}

/// A screen's header: the way back, which sends `back`; its title; and `actions`, laid out from the right or, in a
/// small window, in a menu. Gives the area below.
pub(in crate::game) fn header(
    ui: &mut Ui,
    outbox: &mut Outbox,
    (title, subtitle): (&str, &str),
    back: impl Message,
    actions: impl FnOnce(&mut Ui, &mut Outbox),
) -> Rect {
    let (page, size) = (page_area(ui), target(ui));
    let bar = page.with_max_y(page.top() + size);
    let is_back = icon_button(&mut region(ui, bar), Icon::Back, size, "Back (Esc)").clicked();
    let mut right = ui.new_child(UiBuilder::new().max_rect(bar).layout(Layout::right_to_left(Align::Center)));
    let all_actions = |ui: &mut Ui| {
        let is_help_clicked = icon_button(ui, Icon::Help, size, "Keys (?)").clicked();
        actions(ui, outbox);
        if is_help_clicked || wants_keys(ui) {
            outbox.send(ShowKeys);
        }
    };
    if is_compact(ui) {
        menu(&mut right, bar, all_actions)
    } else {
        all_actions(&mut right)
    }
    // After the menu, which takes Escape while it is open.
    if is_back || escape(ui) {
        outbox.send(back);
    }
    let (start, end) = (bar.left_center() + vec2(size + 12.0, 0.0), right.min_rect().left() - GAP);
    let whole = ui.painter().layout_no_wrap(title.to_owned(), Type::Heading.font(), Color32::PLACEHOLDER).size().x;
    let kind = if whole > end - start.x { Type::Strong } else { Type::Heading };
    let title = line(ui, start, Align2::LEFT_CENTER, title, (kind, palette(ui).text), end - start.x);
    if end - title.right() > 80.0 && !is_compact(ui) {
        let at = pos2(title.right() + GAP, start.y + 2.0);
        line(ui, at, Align2::LEFT_CENTER, subtitle, (Type::Body, palette(ui).quiet), end - at.x);
    }
    page.with_min_y(bar.bottom() + if is_compact(ui) { 8.0 } else { GAP })
}

/// A button that opens `actions` under the bar. While it is closed they still hear their shortcuts.
fn menu(ui: &mut Ui, bar: Rect, actions: impl FnOnce(&mut Ui)) {
    let id = ui.id().with("menu");
    let was_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let is_toggled = icon_button(ui, Icon::More, bar.height(), "More").clicked();
    if was_open {
        let colours = palette(ui);
        let frame = egui::Frame::new().fill(colours.card).stroke(Stroke::new(1.0, colours.line)).corner_radius(12);
        egui::Area::new(id).fixed_pos(bar.left_bottom() + vec2(0.0, 6.0)).fade_in(false).show(ui.ctx(), |ui| {
            frame.inner_margin(10).show(ui, |ui| {
                ui.set_width(bar.width() - 22.0);
                ui.horizontal_wrapped(actions);
            })
        });
    } else {
        actions(&mut ui.new_child(UiBuilder::new().max_rect(bar.translate(vec2(0.0, -1e4))).invisible()));
    }
    // Any other click closes it, whether it chose something or not.
    let is_dismissed = || ui.input(|input| input.pointer.any_click()) || escape(ui);
    let is_open = if was_open { !is_toggled && !is_dismissed() } else { is_toggled };
    ui.data_mut(|data| data.insert_temp(id, is_open));
}

/// `rect` cut into columns whose widths are in these proportions.
pub(in crate::game) fn columns<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    let shown = shares.iter().filter(|&&share| share > 0.0).count().max(1);
    let (unit, mut left) = ((rect.width() - GAP * (shown - 1) as f32) / shares.iter().sum::<f32>(), rect.left());
    shares.map(|share| {
        let column = Rect::from_x_y_ranges(left.round()..=(left + share * unit).round(), rect.y_range());
        left += if share > 0.0 { share * unit + GAP } else { 0.0 };
        column
    })
}

/// `rect` in two parts, the first with this `share` of it: side by side if it is wide, and otherwise one over the other.
pub(in crate::game) fn stack_or_columns(rect: Rect, share: f32) -> [Rect; 2] {
    if rect.aspect_ratio() > 1.4 {
        return columns(rect, [share, 1.0 - share]);
    }
    let (above, below) = rect.split_top_bottom_at_y((rect.top() + rect.height() * share).round());
    [above.with_max_y(above.bottom() - 6.0), below]
}

/// A column of this `width` at the left of `rect`, and the rest. A small window has no room for one.
pub(in crate::game) fn sidebar(ui: &Ui, rect: Rect, width: f32) -> Option<[Rect; 2]> {
    let (side, rest) = rect.split_left_right_at_x(rect.left() + width);
    (!is_compact(ui)).then(|| [side, rest.with_min_x(rest.left() + GAP)])
}

/// Named panes side by side, with widths in these proportions; one with no share is left out. A small window shows
/// one at a time above a row of tabs, starting with `first`, and starting again whenever `first` or the names change.
pub(in crate::game) fn panes<const N: usize>(
    ui: &mut Ui,
    rect: Rect,
    panes: [(&str, f32); N],
    first: usize,
) -> [Option<Rect>; N] {
    let is_wanted = |index: usize| panes[index].1 > 0.0;
    if !is_compact(ui) {
        let columns = columns(rect, panes.map(|(_, share)| share));
        return std::array::from_fn(|index| is_wanted(index).then_some(columns[index]));
    }
    let id = ui.id().with((panes.map(|(name, _)| name), first));
    let is_new = super::is_newly_shown(ui, id);
    let mut chosen = ui.data(|data| data.get_temp(id)).filter(|&chosen| !is_new && is_wanted(chosen)).unwrap_or(first);
    let mut shown = rect;
    if (0..N).filter(|&index| is_wanted(index)).count() > 1 {
        let tabs = rect.with_min_y(rect.bottom() - target(ui));
        shown.max.y = tabs.top() - 6.0;
        region(ui, tabs).horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            for index in (0..N).filter(|&index| is_wanted(index)) {
                chosen = if chip(ui, panes[index].0, index == chosen).clicked() { index } else { chosen };
            }
        });
    }
    ui.data_mut(|data| data.insert_temp(id, chosen));
    std::array::from_fn(|index| (index == chosen).then_some(shown))
}
