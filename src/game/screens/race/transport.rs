//! Pause, step, rewind and speed.

use crate::game::play::{Control, MatchView, SPEEDS};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Outbox, Type, palette, widgets};

const BUTTON: f32 = 32.0;

struct Button {
    icon: Icon,
    tip: &'static str,
    modifiers: Modifiers,
    key: Key,
    control: Control,
}

fn buttons(view: &MatchView) -> [Button; 7] {
    let (none, shift) = (Modifiers::NONE, Modifiers::SHIFT);
    let toggle = if view.playback.is_playing { Icon::Pause } else { Icon::Play };
    [
        (Icon::Start, "To the start (Home)", none, Key::Home, Control::GoTo(0)),
        (Icon::RoundBack, "Back one round (←)", none, Key::ArrowLeft, Control::RoundBack),
        (Icon::StepBack, "Back one step of the machine (Shift+←)", shift, Key::ArrowLeft, Control::StepBack),
        (toggle, "Play or pause (Space)", none, Key::Space, Control::Toggle),
        (Icon::Step, "On one step of the machine (Shift+→)", shift, Key::ArrowRight, Control::Step),
        (Icon::Round, "On one round (→)", none, Key::ArrowRight, Control::Round),
        (Icon::End, "To the end (End)", none, Key::End, Control::End),
    ]
    .map(|(icon, tip, modifiers, key, control)| Button { icon, tip, modifiers, key, control })
}

/// In a small window the speed has a row of its own.
pub(super) fn height(ui: &Ui) -> f32 {
    if widgets::is_compact(ui) { 2.0 * widgets::target(ui) + 4.0 } else { BUTTON }
}

pub(super) fn show(ui: &mut Ui, view: &MatchView, outbox: &mut Outbox) {
    let is_compact = widgets::is_compact(ui);
    ui.spacing_mut().item_spacing = Vec2::splat(3.0);
    let mut notch = None;
    ui.horizontal(|ui| {
        let size = ((ui.available_width() - 124.0) / 7.0 - 3.0).clamp(22.0, BUTTON).floor();
        for button in buttons(view) {
            if widgets::icon_button(ui, button.icon, size, button.tip).clicked() {
                outbox.send(button.control);
            }
        }
        if !is_compact {
            ui.add_space(8.0);
            notch = speed(ui, view);
        }
    });
    if let Some(notch) = if is_compact { speed(ui, view) } else { notch } {
        outbox.send(Control::Notch(notch));
    }
}

/// The keys work whether or not the buttons are in view.
pub(super) fn hear_keys(ui: &Ui, view: &MatchView, outbox: &mut Outbox) {
    for button in buttons(view) {
        while widgets::free_key(ui, button.modifiers, button.key) {
            outbox.send(button.control);
        }
    }
    let (round, tenth, notch) = (view.race().round(), view.race().reached().div_ceil(10), view.playback.notch);
    for (key, round) in [(Key::PageUp, round.saturating_sub(tenth)), (Key::PageDown, round + tenth)] {
        if widgets::command(ui, Modifiers::NONE, key) {
            outbox.send(Control::GoTo(round));
        }
    }
    let presses = |signs: [&'static str; 2]| {
        std::iter::from_fn(|| signs.iter().any(|sign| widgets::typed(ui, sign)).then_some(())).count()
    };
    let wanted = (notch + presses(["+", "="])).saturating_sub(presses(["-", "_"]));
    if wanted != notch {
        outbox.send(Control::Notch(wanted));
    }
}

/// A slider with a notch for each speed. Gives the notch that it is moved to.
fn speed(ui: &mut Ui, view: &MatchView) -> Option<usize> {
    let (colours, last) = (palette(ui), (SPEEDS.len() - 1) as f32);
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), if widgets::is_compact(ui) { widgets::target(ui) } else { BUTTON }),
        Sense::CLICK | Sense::DRAG,
    );
    let (track, y) = (rect.x_range().shrink(6.0), rect.bottom() - 7.0);
    let knob = pos2(egui::lerp(track, view.playback.notch as f32 / last), y);
    ui.painter().hline(track, y, Stroke::new(3.0, colours.raised));
    ui.painter().hline(track.min..=knob.x, y, Stroke::new(3.0, colours.quiet));
    ui.painter().circle_filled(knob, 6.0, colours.text);
    widgets::line(
        ui,
        rect.center_top() - vec2(0.0, 1.0),
        Align2::CENTER_TOP,
        &view.playback.speed().label(),
        (Type::Small, colours.quiet),
        rect.width() + 16.0,
    );
    let pointer = response.on_hover_text("Speed (− and +)").interact_pointer_pos()?;
    Some(((pointer.x - track.min) / track.span() * last).round() as usize)
        .filter(|&notch| notch.min(last as usize) != view.playback.notch)
}
