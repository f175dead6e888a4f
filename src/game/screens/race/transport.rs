//! Pause, step, rewind and speed.

use crate::game::play::{Control, MatchView, SPEEDS};
use crate::game::prelude::*;
use crate::game::ui::widgets::Transport::{self, *};
use crate::game::ui::{Outbox, Type, palette, widgets};

const ALL: [Transport; 7] = [Start, RoundBack, StepBack, Toggle, Step, Round, End];

fn control(transport: Transport) -> Control {
    match transport {
        Start => Control::GoTo(0),
        RoundBack => Control::RoundBack,
        StepBack => Control::StepBack,
        Toggle => Control::Toggle,
        Step => Control::Step,
        Round => Control::Round,
        End => Control::End,
    }
}

/// Single steps of a machine are offered only `with_steps`, since they show only inside it.
pub(super) fn show(ui: &mut Ui, view: &MatchView, with_steps: bool, outbox: &mut Outbox) {
    let controls: &[Transport] = if with_steps { &ALL } else { &[Start, RoundBack, Toggle, Round, End] };
    ui.horizontal(|ui| {
        if let Some(clicked) = Transport::buttons(ui, controls, view.playback.is_playing) {
            outbox.send(control(clicked));
        }
        if let Some(notch) = (ui.available_width() > 90.0).then(|| speed(ui, view)).flatten() {
            outbox.send(Control::Notch(notch));
        }
    });
}

/// The keys work whether or not the buttons are in view.
pub(super) fn handle_keys(ui: &Ui, view: &MatchView, outbox: &mut Outbox) {
    while let Some(pressed) = Transport::key(ui, &ALL) {
        outbox.send(control(pressed));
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
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), widgets::target(ui)), Sense::CLICK | Sense::DRAG);
    let (track, y) = (rect.x_range().shrink(10.0), rect.bottom() - 7.0);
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
