//! Things to press. All take the focus with Tab, and are pressed by Enter or Space.

use super::keys::{KeyState, command, shortcut};
use super::page::{is_compact, small_target, target};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette};

/// Rings `response` if it has the keyboard's focus, and keeps it in view.
pub(in crate::game) fn focus_ring(ui: &Ui, response: &Response, radius: f32) {
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, radius, Stroke::new(2.0, palette(ui).accent), StrokeKind::Inside);
    }
    if response.hovered() && ui.is_enabled() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
    }
    // What a press changes is drawn in the next frame.
    if response.clicked() {
        ui.ctx().request_repaint();
    }
}

fn ground(ui: &Ui, response: &Response, fill: Color32, radius: f32) {
    let lift = match (response.is_pointer_button_down_on(), response.hovered()) {
        (true, _) => 0.3,
        (_, true) => 0.16,
        _ => 0.0,
    };
    ui.painter().rect_filled(response.rect, radius, fill.lerp_to_gamma(palette(ui).quiet, lift));
    focus_ring(ui, response, radius);
}

/// A button's fill and ink, or dull ones if it cannot be pressed.
fn dulled(ui: &Ui, look: (Color32, Color32)) -> (Color32, Color32) {
    let colours = palette(ui);
    if ui.is_enabled() { look } else { (colours.raised, colours.raised.lerp_to_gamma(colours.quiet, 0.45)) }
}

fn labelled(ui: &mut Ui, label: &str, kind: Type, look: (Color32, Color32)) -> Response {
    let is_chip = kind == Type::SmallStrong;
    let height = if is_chip { small_target(ui) } else { target(ui) };
    let (fill, ink) = dulled(ui, look);
    let padding = if is_chip { 12.0 } else { 14.0 };
    let galley = super::frame::one_line(ui, label, kind, ink, ui.max_rect().width() - 2.0 * padding);
    let (_, response) =
        ui.allocate_at_least(vec2((galley.size().x + 2.0 * padding).max(height), height), Sense::click());
    let radius = if is_chip { height / 2.0 } else { 9.0 };
    ground(ui, &response, fill, radius);
    ui.painter().galley(response.rect.center() - galley.size() / 2.0, galley, ink);
    response
}

pub(in crate::game) fn button(ui: &mut Ui, label: &str) -> Response {
    labelled(ui, label, Type::Strong, (palette(ui).raised, palette(ui).text))
}

/// A button that can be pressed only if it `is_possible`. Unlike a disabled scope, it moves to the next line whole.
pub(in crate::game) fn button_if(ui: &mut Ui, label: &str, is_possible: bool) -> bool {
    let width = super::frame::one_line(ui, label, Type::Strong, Color32::PLACEHOLDER, f32::INFINITY).size().x + 30.0;
    let button = |ui: &mut Ui| ui.add_enabled_ui(is_possible, |ui| button(ui, label).clicked()).inner;
    ui.allocate_ui(vec2(width, target(ui)), button).inner
}

/// The one thing most worth doing on a screen. Enter presses it, unless something else has the focus.
pub(in crate::game) fn primary(ui: &mut Ui, label: &str) -> bool {
    let is_clicked = labelled(ui, label, Type::Strong, (palette(ui).text, palette(ui).ground)).clicked();
    // A one-line text field gives up the focus on Enter, which then means "go".
    let is_free =
        KeyState::of(ui).is_some_and(|state| !state.had_focus || (state.was_typing && !ui.ctx().text_edit_focused()));
    let is_entered = ui.is_enabled() && is_free && command(ui, Modifiers::NONE, Key::Enter);
    if is_entered {
        ui.ctx().request_repaint();
    }
    is_clicked || is_entered
}

pub(in crate::game) fn chip(ui: &mut Ui, label: &str, is_on: bool) -> Response {
    let colours = palette(ui);
    let look = if is_on { (colours.accent, colours.ground) } else { (colours.raised, colours.text) };
    labelled(ui, label, Type::SmallStrong, look)
}

/// A row of chips, of which one is on. Says whether the choice changed.
pub(in crate::game) fn choice<T: PartialEq, S: AsRef<str>>(
    ui: &mut Ui,
    chosen: &mut T,
    options: impl IntoIterator<Item = (T, S)>,
) -> bool {
    let mut has_changed = false;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(5.0);
        for (option, label) in options {
            if chip(ui, label.as_ref(), *chosen == option).clicked() && *chosen != option {
                (*chosen, has_changed) = (option, true);
            }
        }
    });
    has_changed
}

pub(in crate::game) fn toggle(ui: &mut Ui, is_on: &mut bool) {
    choice(ui, is_on, [(false, "Off"), (true, "On")]);
}

/// A square button. `tip` says what it does, on hovering and on focus.
pub(in crate::game) fn icon_button(ui: &mut Ui, icon: Icon, size: f32, tip: &str) -> Response {
    let (size, tip) = (if is_compact(ui) { size.max(target(ui)) } else { size }, &shortcut(tip));
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size), Sense::click());
    let (fill, ink) = dulled(ui, (palette(ui).raised, palette(ui).text));
    ground(ui, &response, fill, 9.0);
    icon.paint(ui.painter(), rect.center(), size * 0.5, ink);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, tip));
    if response.has_focus() {
        response.show_tooltip_text(tip);
        response
    } else {
        response.on_hover_text(tip)
    }
}
