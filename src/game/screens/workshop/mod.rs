//! The workshop: making and changing a level or a machine.

mod adversary;
mod bench;
mod filing;
mod goal_form;
mod level_form;

use bench::{Bench, Replace};
use filing::Save;

use super::offer::duel;
use crate::automaton::Model;
use crate::emitter::EmitterKind;
use crate::files::{Draft, Level};
use crate::game::editor::machine::MachineEditor;
use crate::game::platform::Waker;
use crate::game::platform::files;
use crate::game::prelude::*;
use crate::game::screens::navigation::{EditFile, Go, Screen};
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, theme, widgets};
use crate::predictor::table::MachineSpec;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Bench>().add_plugins(filing::plugin);
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Workshop)));
}

fn draw(
    gui: Res<Gui>,
    mut bench: ResMut<Bench>,
    mut outbox: ResMut<Outbox>,
    mut dialogs: ResMut<Dialogs>,
    waker: Res<Waker>,
) {
    let (ui, bench) = (&mut gui.page("workshop"), &mut *bench);
    if bench.is_inside_level() && widgets::escape(ui) {
        bench.open_inner(None);
    }
    let file = bench.path().map_or("no file yet".to_owned(), files::name);
    let subtitle = if bench.is_unsaved() { format!("not saved · {file}") } else { file };
    let body = widgets::header(ui, &mut outbox, ("Workshop", &subtitle), Go(Screen::Menu), |ui, outbox| {
        actions(ui, bench, outbox, &mut dialogs)
    });
    let [left, right] = widgets::columns(body, [1.8, 1.0]);
    let (picture, trial) = right.split_top_bottom_at_fraction(0.56);
    let picture = picture.with_max_y(picture.bottom() - theme::GAP);

    let (is_inside_level, mut opened) = (bench.is_inside_level(), None);
    let level = if let Some((spec, editor)) = bench.machine() {
        let card = &mut widgets::card(ui, left, "");
        if is_inside_level && widgets::chip(card, "← Back to the level", false).clicked() {
            opened = Some(None);
        }
        machine_form(card, spec, editor);
        editor.diagram(ui, picture);
        editor.checked.clone().ok().map(duel)
    } else if let (Draft::Level(file), Some(checked)) = (&mut bench.draft.value, &bench.level) {
        opened = widgets::scrolled(&mut widgets::card(ui, left, ""), |ui| {
            level_form::show(ui, file, checked.as_ref().err())
        })
        .map(Some);
        widgets::scrolled(&mut widgets::card(ui, picture, "As the player will meet it"), |ui| match checked {
            Ok(level) => preview(ui, level),
            Err(fault) => drop(widgets::problem(ui, &fault.cause)),
        });
        checked.clone().ok()
    } else {
        None
    };
    bench.attack.show(&mut widgets::card(ui, trial, ""), level.as_ref(), &waker, &mut outbox);
    if bench.draft.settle(ui.ctx()) {
        bench.recheck();
    }
    opened.inspect(|&index| bench.open_inner(index));
}

fn actions(ui: &mut Ui, bench: &mut Bench, outbox: &mut Outbox, dialogs: &mut Dialogs) {
    widgets::keyboard::switch(ui);
    if bench.draft.buttons(ui) {
        bench.recheck();
    }
    let is_saved_as =
        widgets::button(ui, "Save as").clicked() || widgets::command(ui, Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    let is_saved = widgets::button(ui, "Save").clicked() || widgets::command(ui, Modifiers::COMMAND, Key::S);
    match bench.home() {
        Some(path) if is_saved => outbox.send(Save::to(path.to_owned())),
        _ if is_saved || is_saved_as => dialogs.choose_file(FileChoice::save("Save", bench.name(), &["ron"]), Save::to),
        _ => {}
    }
    if widgets::button(ui, "Open").clicked() || widgets::command(ui, Modifiers::COMMAND, Key::O) {
        dialogs
            .choose_file(FileChoice::open("Open a level or a machine to edit", &["ron", "jff", "dot", "gv"]), EditFile);
    }
    for (label, make) in [("New machine", bench::new_machine as fn() -> Draft), ("New level", bench::new_level)] {
        if widgets::button(ui, label).clicked() {
            outbox.send(Replace { draft: make(), path: None, is_confirmed: false });
        }
    }
}

fn machine_form(ui: &mut Ui, spec: &mut MachineSpec, editor: &mut MachineEditor) {
    ui.spacing_mut().item_spacing.y = 5.0;
    widgets::form_row(ui, "Name", |ui| {
        ui.horizontal(|ui| {
            widgets::field(ui, &mut spec.name, "", 150.0, editor.fault_in("name").is_some());
            widgets::say(ui, "Alphabet");
            widgets::field(ui, &mut spec.alphabet, "any", 70.0, editor.fault_in("alphabet").is_some());
            widgets::say(ui, "Starts in");
            widgets::field(ui, &mut spec.start, "first state", 100.0, editor.fault_in("start").is_some());
        });
        ["name", "alphabet", "start"]
            .into_iter()
            .filter_map(|field| editor.fault_in(field))
            .for_each(|cause| drop(widgets::problem(ui, cause)));
    });
    widgets::form_row(ui, "About", |ui| {
        widgets::field(ui, &mut spec.about, "what it does, in a sentence", f32::INFINITY, false)
    });
    widgets::form_row(ui, "Model", |ui| {
        if models(ui, &mut spec.model) && spec.model.has_heads() == spec.heads.is_empty() {
            spec.heads = crate::game::editor::machine::blank("", spec.model).heads;
        }
    });
    if spec.model.has_heads() || !spec.heads.is_empty() {
        widgets::form_row(ui, "Heads", |ui| editor.heads(ui, spec));
    }
    ui.add_space(8.0);
    editor.rules(ui, spec);
}

fn models(ui: &mut Ui, model: &mut Model) -> bool {
    widgets::choice(ui, model, Model::ALL.into_iter().zip(["DFA", "DPDA", "stack automaton", "multi-head", "sensing"]))
}

fn preview(ui: &mut Ui, level: &Level) {
    let colours = palette(ui);
    widgets::text(ui, level.title(), Type::Heading, colours.text);
    let names: Vec<&str> = level.setup.predictors.iter().map(|predictor| predictor.name()).collect();
    widgets::say(
        ui,
        &[level.mode(), &names.join(", ")].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · "),
    );
    match &level.setup.emitter {
        EmitterKind::Word(word) => widgets::tiles(ui, word.alphabet(), &word.take(30), 24.0),
        EmitterKind::Tape(tape) => widgets::tiles(ui, &tape.alphabet, &tape.symbols, 24.0),
        EmitterKind::Bot(bot) => drop(widgets::say(ui, bot.about())),
        _ => {}
    }
    level.file.briefing.as_ref().inspect(|briefing| drop(widgets::text(ui, briefing, Type::Body, colours.text)));
    super::briefing::task(ui, level);
}
