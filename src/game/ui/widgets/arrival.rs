//! Knowing when something has just come on screen, so that it can make an entrance.

use crate::game::prelude::*;
use egui::Id;

#[derive(Clone, Copy)]
struct Stay {
    since: f64,
    last_pass: u64,
}

/// When `id` came on screen, and whether that is this very frame. It must be asked in every frame in which it is shown.
fn stay(ui: &Ui, id: Id) -> (f64, bool) {
    let (now, pass, id) = (ui.input(|input| input.time), ui.ctx().cumulative_pass_nr(), id.with("stay"));
    ui.data_mut(|data| {
        let since = data.get_temp::<Stay>(id).filter(|stay| stay.last_pass + 1 >= pass).map(|stay| stay.since);
        data.insert_temp(id, Stay { since: since.unwrap_or(now), last_pass: pass });
        (since.unwrap_or(now), since.is_none())
    })
}

pub(in crate::game) fn is_newly_shown(ui: &Ui, id: Id) -> bool {
    stay(ui, id).1
}

/// How long `id` has been on screen, up to `most` seconds, for which the window stays awake.
pub(in crate::game) fn seconds_shown(ui: &Ui, id: Id, most: f32) -> f32 {
    let since = stay(ui, id).0;
    let seconds = (ui.input(|input| input.time) - since) as f32;
    if seconds < most {
        ui.ctx().request_repaint();
    }
    seconds.min(most)
}

/// How far an entrance of so many seconds has got, from 0 to 1. With reduced motion it is over at once.
pub(in crate::game) fn entrance(ui: &Ui, id: Id, seconds: f32) -> f32 {
    if ui.style().animation_time == 0.0 { 1.0 } else { seconds_shown(ui, id, seconds) / seconds }
}
