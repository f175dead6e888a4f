//! The workshop: making and changing a level or a machine.

mod adversary;
mod filing;
mod goal_form;
mod level_form;
mod machine_form;
mod open_draft;
mod solver;

use filing::Save;
use open_draft::{OpenDraft, Replace};

use super::links::CopyLink;
use super::navigation::{EditFile, Go, Screen};
use super::opponents::duel;
use crate::emitter::EmitterKind;
use crate::files::{Draft, Level, link};
use crate::game::platform::{Storage, Waker, files};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, theme, widgets};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<OpenDraft>().add_plugins(filing::plugin);
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Workshop)));
}

fn draw(
    gui: Res<Gui>,
    mut open: ResMut<OpenDraft>,
    (mut outbox, mut dialogs): (ResMut<Outbox>, ResMut<Dialogs>),
    mut storage: ResMut<Storage>,
    waker: Res<Waker>,
) {
    let (ui, open) = (&mut gui.page("workshop"), &mut *open);
    if let Some(editor) = &mut open.editor {
        editor.handle_escape(ui);
    }
    if open.is_inside_level() && widgets::escape(ui) {
        open.open_inner(None);
    }
    let file = open.path().map_or("no file yet".to_owned(), files::name);
    let subtitle = if open.is_unsaved() { format!("not saved · {file}") } else { file };
    let body = widgets::header(ui, &mut outbox, ("Workshop", &subtitle), Go(Screen::Menu), |ui, outbox| {
        actions(ui, open, outbox, &mut dialogs)
    });
    open.refresh(ui, &waker, &mut outbox);
    match open.editor.is_some() {
        true => machine_panes(ui, body, open, (&mut outbox, &mut dialogs), &waker),
        false => level_panes(ui, body, open, (&mut outbox, &mut dialogs), &waker),
    }
    if open.draft.settle(ui.ctx()) {
        open.note_change();
        ui.ctx().request_repaint();
    }
    open.keep(&mut storage);
}

fn machine_panes(
    ui: &mut Ui,
    body: Rect,
    open: &mut OpenDraft,
    (outbox, dialogs): (&mut Outbox, &mut Dialogs),
    waker: &Waker,
) {
    let [side, main, trial] = match widgets::sidebar(ui, body, 316.0) {
        Some([side, main]) => {
            let (form, trial) = side.split_top_bottom_at_fraction(0.74);
            [form.with_max_y(form.bottom() - 8.0), main, trial].map(Some)
        }
        None => widgets::panes(ui, body, [("Details", 1.0), ("Machine", 1.0), ("Try it", 1.0)], 1),
    };
    let (is_inside_level, mut is_leaving) = (open.is_inside_level(), false);
    let Some((spec, editor, word)) = open.machine() else { return };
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
        open.attack.show(&mut widgets::card(ui, rect, ""), level.as_ref(), waker, outbox);
    }
    if is_leaving {
        open.open_inner(None);
    }
}

fn level_panes(
    ui: &mut Ui,
    body: Rect,
    open: &mut OpenDraft,
    (outbox, dialogs): (&mut Outbox, &mut Dialogs),
    waker: &Waker,
) {
    let (Draft::Level(file), Some(checked)) = (&mut open.draft.value, &open.level) else { return };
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
                    match link::level_text(level) {
                        Ok(text) => outbox.send(CopyLink { text }),
                        Err(error) => dialogs.tell("No link was copied", widgets::sentence(&error.to_string())),
                    }
                }
            }
            Err(fault) => drop(widgets::problem(ui, &fault.cause)),
        });
        open.attack.show(&mut widgets::card(ui, trial, ""), checked.as_ref().ok(), waker, outbox);
    }
    if opened.is_some() {
        open.open_inner(opened);
    }
}

fn actions(ui: &mut Ui, open: &mut OpenDraft, outbox: &mut Outbox, dialogs: &mut Dialogs) {
    widgets::keyboard::switch(ui);
    if open.draft.buttons(ui) {
        open.note_change();
    }
    if let Some(editor) = &mut open.editor {
        editor.view_button(ui);
    }
    let is_saved_as =
        widgets::button(ui, "Save as").clicked() || widgets::command(ui, Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    let is_saved = widgets::button(ui, "Save").clicked() || widgets::command(ui, Modifiers::COMMAND, Key::S);
    match open.home() {
        Some(path) if is_saved => outbox.send(Save::to(path.to_owned())),
        _ if is_saved || is_saved_as => dialogs.choose_file(FileChoice::save("Save", open.name(), &["ron"]), Save::to),
        _ => {}
    }
    if widgets::button(ui, "Open").clicked() || widgets::command(ui, Modifiers::COMMAND, Key::O) {
        dialogs
            .choose_file(FileChoice::open("Open a level or a machine to edit", &["ron", "jff", "dot", "gv"]), EditFile);
    }
    for (label, make) in
        [("New machine", open_draft::new_machine as fn() -> Draft), ("New level", open_draft::new_level)]
    {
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
    if let Some(briefing) = &level.file.briefing {
        widgets::text(ui, briefing, Type::Body, colours.text);
    }
    super::briefing::task(ui, level);
}
