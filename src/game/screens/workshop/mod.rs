//! The workshop: making and changing a level or a machine.

mod adversary;
mod bench;
mod filing;
mod goal_form;
mod level_form;
mod machine_form;

pub(super) use filing::Adopt;

use bench::{Bench, Replace};
use filing::Save;

use super::links::CopyLink;
use super::navigation::{EditFile, Go, Screen};
use super::offer::duel;
use crate::emitter::EmitterKind;
use crate::files::{Draft, Level};
use crate::game::platform::{Drafts, Waker, files};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, theme, widgets};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Bench>().add_plugins(filing::plugin);
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Workshop)));
}

fn draw(
    gui: Res<Gui>,
    mut bench: ResMut<Bench>,
    (mut outbox, mut dialogs): (ResMut<Outbox>, ResMut<Dialogs>),
    mut drafts: ResMut<Drafts>,
    waker: Res<Waker>,
) {
    let (ui, bench) = (&mut gui.page("workshop"), &mut *bench);
    bench.editor.iter_mut().for_each(|editor| editor.hear_escape(ui));
    if bench.is_inside_level() && widgets::escape(ui) {
        bench.open_inner(None);
    }
    let file = bench.path().map_or("no file yet".to_owned(), files::name);
    let subtitle = if bench.is_unsaved() { format!("not saved · {file}") } else { file };
    let body = widgets::header(ui, &mut outbox, ("Workshop", &subtitle), Go(Screen::Menu), |ui, outbox| {
        actions(ui, bench, outbox, &mut dialogs)
    });
    bench.keep_up(ui, &waker, &mut outbox);
    match bench.editor.is_some() {
        true => machine_panes(ui, body, bench, (&mut outbox, &mut dialogs), &waker),
        false => level_panes(ui, body, bench, &mut outbox, &waker),
    }
    if bench.draft.settle(ui.ctx()) {
        bench.note_change();
        ui.ctx().request_repaint();
    }
    bench.keep(&mut drafts);
}

fn machine_panes(
    ui: &mut Ui,
    body: Rect,
    bench: &mut Bench,
    (outbox, dialogs): (&mut Outbox, &mut Dialogs),
    waker: &Waker,
) {
    let [side, main, trial] = match widgets::is_compact(ui) {
        true => widgets::panes(ui, body, [("Details", 1.0), ("Machine", 1.0), ("Try it", 1.0)], 1),
        false => {
            let (side, main) = body.split_left_right_at_x(body.left() + 316.0);
            let (form, trial) = side.split_top_bottom_at_fraction(0.74);
            [form.with_max_y(form.bottom() - 8.0), main.with_min_x(main.left() + theme::GAP), trial].map(Some)
        }
    };
    let (is_inside_level, mut is_leaving) = (bench.is_inside_level(), false);
    let Some((spec, editor, word)) = bench.machine() else { return };
    if let Some(rect) = main {
        editor.show(ui, rect, spec);
    }
    if let Some(rect) = side {
        let card = &mut widgets::card(ui, rect, "");
        is_leaving = is_inside_level && widgets::chip(card, "← Back to the level", false).clicked();
        widgets::scrolled(card, |ui| machine_form::show(ui, spec, editor, word, (outbox, dialogs)));
    }
    let level = editor.checked().and_then(|checked| checked.clone().ok()).map(duel);
    if let Some(rect) = trial {
        bench.attack.show(&mut widgets::card(ui, rect, ""), level.as_ref(), waker, outbox);
    }
    if is_leaving {
        bench.open_inner(None);
    }
}

fn level_panes(ui: &mut Ui, body: Rect, bench: &mut Bench, outbox: &mut Outbox, waker: &Waker) {
    let (Draft::Level(file), Some(checked)) = (&mut bench.draft.value, &bench.level) else { return };
    let [form, side] = widgets::panes(ui, body, [("Level", 1.8), ("Try it", 1.0)], 0);
    let opened = form.and_then(|rect| {
        widgets::scrolled(&mut widgets::card(ui, rect, ""), |ui| level_form::show(ui, file, checked.as_ref().err()))
    });
    if let Some((picture, trial)) = side.map(|side| side.split_top_bottom_at_fraction(0.56)) {
        let picture = picture.with_max_y(picture.bottom() - theme::GAP);
        widgets::scrolled(&mut widgets::card(ui, picture, "As the player will meet it"), |ui| match checked {
            Ok(level) => {
                preview(ui, level);
                if widgets::chip(ui, "Copy a link", false).clicked() {
                    outbox.send(CopyLink { text: Draft::Level(file.clone()).text() });
                }
            }
            Err(fault) => drop(widgets::problem(ui, &fault.cause)),
        });
        bench.attack.show(&mut widgets::card(ui, trial, ""), checked.as_ref().ok(), waker, outbox);
    }
    if opened.is_some() {
        bench.open_inner(opened);
    }
}

fn actions(ui: &mut Ui, bench: &mut Bench, outbox: &mut Outbox, dialogs: &mut Dialogs) {
    widgets::keyboard::switch(ui);
    if bench.draft.buttons(ui) {
        bench.note_change();
    }
    bench.editor.iter_mut().for_each(|editor| editor.view_button(ui));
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
