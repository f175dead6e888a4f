//! Choosing who guesses, by their faces.

use super::{AddMachine, Form};
use crate::game::prelude::*;
use crate::game::stage::{Character, face_button};
use crate::game::ui::{Dialogs, FileChoice, Type, palette, widgets};
use crate::predictor::Predictor;

/// The least width of a face with its name.
const WIDTH: f32 = 120.0;

pub(super) fn show(ui: &mut Ui, form: &mut Form, dialogs: &mut Dialogs) {
    let (mut list, mut about) = widgets::footer(ui, 38.0);
    let mut pointed = form.chosen.last().copied();
    widgets::scrolled(&mut list, |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        let size = vec2((ui.available_width() / (ui.available_width() / WIDTH).floor().max(1.0) - 2.0).floor(), 96.0);
        let built_in = Predictor::built_in().len();
        ui.horizontal_wrapped(|ui| (0..built_in).for_each(|index| face(ui, size, index, form, &mut pointed)));
        ui.add_space(6.0);
        widgets::text(ui, "Yours", Type::SmallStrong, palette(ui).quiet);
        ui.horizontal_wrapped(|ui| {
            form.i_guess ^= face_button(ui, size, &Character::person(), "me", form.i_guess).clicked();
            (built_in..form.offered.len()).for_each(|index| face(ui, size, index, form, &mut pointed));
            if widgets::chip(ui, "Add a machine file…", false).clicked() {
                dialogs.choose_file(FileChoice::open("Add a machine", &["ron", "jff", "dot", "gv"]), AddMachine);
            }
        });
    });
    if let Some((predictor, _)) = pointed.map(|index| &form.offered[index]) {
        let line = crate::text::printable(&format!("{}: {}", predictor.name(), predictor.about()));
        about.push_id("about", |ui| widgets::scrolled(ui, |ui| widgets::say(ui, &line)));
    }
}

/// One who is chosen wears the number of its lane.
fn face(ui: &mut Ui, size: Vec2, index: usize, form: &mut Form, pointed: &mut Option<usize>) {
    let ((predictor, character), place) = (&form.offered[index], form.chosen.iter().position(|&it| it == index));
    let response = face_button(ui, size, character, predictor.name(), place.is_some());
    if let Some(place) = place.filter(|_| form.chosen.len() > 1) {
        let (at, look) = (response.rect.min + vec2(8.0, 5.0), (Type::Strong, palette(ui).accent));
        widgets::line(ui, at, Align2::LEFT_TOP, &(place + 1).to_string(), look, 30.0);
    }
    match place {
        _ if !response.clicked() => {}
        Some(place) => drop(form.chosen.remove(place)),
        None => form.chosen.push(index),
    }
    if response.hovered() || response.has_focus() {
        *pointed = Some(index);
    }
}
