//! Pause, step, rewind and speed.

use crate::game::playback::{Control, SPEEDS};
use crate::game::prelude::*;
use crate::game::session::Session;

pub(super) const HEIGHT: f32 = 32.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let (none, shift, notch) = (Modifiers::NONE, Modifiers::SHIFT, session.playback.notch);
    let toggle = if session.playback.is_playing { Icon::Pause } else { Icon::Play };
    let buttons = [
        (Icon::Start, "To the start (Home)", none, Key::Home, Control::GoTo(0)),
        (Icon::RoundBack, "Back one round (←)", none, Key::ArrowLeft, Control::RoundBack),
        (Icon::StepBack, "Back one step of the machine (Shift+←)", shift, Key::ArrowLeft, Control::StepBack),
        (toggle, "Play or pause (Space)", none, Key::Space, Control::Toggle),
        (Icon::Step, "On one step of the machine (Shift+→)", shift, Key::ArrowRight, Control::Step),
        (Icon::Round, "On one round (→)", none, Key::ArrowRight, Control::Round),
        (Icon::End, "To the end (End)", none, Key::End, Control::End),
    ];
    let mut controls = Vec::new();
    ui.horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let size = ((ui.available_width() - 124.0) / 7.0 - 3.0).clamp(22.0, HEIGHT).floor();
        for (icon, tip, modifiers, key, control) in buttons {
            controls.extend(widgets::icon_button(ui, icon, size, tip).clicked().then_some(control));
            controls.extend(std::iter::from_fn(|| widgets::free_key(ui, modifiers, key).then_some(control)));
        }
        ui.add_space(8.0);
        controls.extend(speed(ui, session).map(Control::Notch));
    });
    let (round, tenth) = (session.race.round(), session.race.reached().div_ceil(10));
    for (key, round) in [(Key::PageUp, round.saturating_sub(tenth)), (Key::PageDown, round + tenth)] {
        controls.extend(widgets::command(ui, none, key).then_some(Control::GoTo(round)));
    }
    let presses = |signs: [&'static str; 2]| {
        std::iter::from_fn(|| signs.iter().any(|sign| widgets::typed(ui, sign)).then_some(())).count()
    };
    let wanted = (notch + presses(["+", "="])).saturating_sub(presses(["-", "_"]));
    controls.extend((wanted != notch).then_some(Control::Notch(wanted)));
    for control in controls {
        session.control(control);
        ui.ctx().request_repaint();
    }
}

/// A slider with a notch for each speed. Gives the notch that it is moved to.
fn speed(ui: &mut Ui, session: &Session) -> Option<usize> {
    let (colours, last) = (palette(ui), (SPEEDS.len() - 1) as f32);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::CLICK | Sense::DRAG);
    let (track, y) = (rect.x_range().shrink(6.0), rect.bottom() - 7.0);
    let knob = pos2(egui::lerp(track, session.playback.notch as f32 / last), y);
    ui.painter().hline(track, y, Stroke::new(3.0, colours.raised));
    ui.painter().hline(track.min..=knob.x, y, Stroke::new(3.0, colours.quiet));
    ui.painter().circle_filled(knob, 6.0, colours.text);
    widgets::line(
        ui,
        rect.center_top() - vec2(0.0, 1.0),
        Align2::CENTER_TOP,
        &session.playback.speed().label(),
        (Type::Small, colours.quiet),
        rect.width() + 16.0,
    );
    let pointer = response.on_hover_text("Speed (− and +)").interact_pointer_pos()?;
    Some(((pointer.x - track.min) / track.span() * last).round() as usize)
        .filter(|&notch| notch.min(last as usize) != session.playback.notch)
}
