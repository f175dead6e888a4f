//! The form for a level. Each fault is shown beside the field that causes it.

use crate::emitter::Bot;
use crate::files::tape::{ColumnChoice, Unit};
use crate::files::{EmitterFile, Fault, Key as FileKey, LevelFile};
use crate::game::editor::idle_machine;
use crate::game::prelude::*;
use crate::game::ui::{Icon, widgets};
use crate::predictor::Predictor;

/// A row of the form, followed by the level's fault if it lies in `field`.
fn row<R>(
    ui: &mut Ui,
    label: &str,
    field: &'static str,
    fault: Option<&Fault>,
    content: impl FnOnce(&mut Ui, bool) -> R,
) -> R {
    let fault = fault.filter(|fault| fault.at.first() == Some(&FileKey::Field(field)));
    let row = |ui: &mut Ui| {
        let result = content(ui, fault.is_some());
        if let Some(fault) = fault {
            widgets::problem(ui, &fault.cause);
            if let Some((before, after)) = fault.in_word.as_ref().filter(|(_, after)| !after.is_empty()) {
                widgets::caret(ui, before, after);
            }
        }
        result
    };
    // Its own name keeps a field's focus while rows above it come and go.
    ui.scope_builder(egui::UiBuilder::new().id(egui::Id::new(("level form", field))), |ui| {
        widgets::form_row(ui, label, row)
    })
    .inner
}

/// Edits text that is left out of the file when it is empty.
fn optional(text: &mut Option<String>, edit: impl FnOnce(&mut String) -> Response) {
    let mut shown = text.clone().unwrap_or_default();
    if edit(&mut shown).changed() {
        *text = Some(shown).filter(|shown| !shown.is_empty());
    }
}

/// A field for each item of a list, and a chip that adds one.
pub(super) fn list(ui: &mut Ui, items: &mut Vec<String>, add: &str, fresh: &str) {
    let mut removed = None;
    for (index, item) in items.iter_mut().enumerate().take(64) {
        ui.horizontal(|ui| {
            widgets::field(ui, item, "", ui.available_width() - widgets::target(ui) - 10.0, false);
            if widgets::icon_button(ui, Icon::Cross, 26.0, "Remove").clicked() {
                removed = Some(index);
            }
        });
    }
    if let Some(index) = removed {
        items.remove(index);
    }
    if widgets::chip(ui, add, false).clicked() {
        items.push(fresh.to_owned());
    }
}

/// Gives the index of the level's own machine that the player asks to edit.
pub(super) fn show(ui: &mut Ui, file: &mut LevelFile, fault: Option<&Fault>) -> Option<usize> {
    let is_tape = |file: &LevelFile| matches!(file.emitter, EmitterFile::Tape(_) | EmitterFile::TapeFile(_));
    let was_tape = is_tape(file);
    row(ui, "Title", "title", fault, |ui, is_faulty| widgets::field(ui, &mut file.title, "", f32::INFINITY, is_faulty));
    row(ui, "Way to play", "goal", fault, |ui, _| super::goal_form::show(ui, file));
    row(ui, "Emitter", "emitter", fault, |ui, is_faulty| emitter(ui, &mut file.emitter, is_faulty));
    if was_tape && !is_tape(file) {
        (file.column, file.by, file.heading, file.legend) = Default::default();
    }
    if is_tape(file) {
        row(ui, "Column", "column", fault, |ui, is_faulty| column(ui, &mut file.column, is_faulty));
        row(ui, "A round is", "by", fault, |ui, _| {
            let units =
                [(None, "What it looks like"), (Some(Unit::Value), "A value"), (Some(Unit::Character), "A character")];
            widgets::choice(ui, &mut file.by, units)
        });
        row(ui, "First line", "heading", fault, |ui, _| {
            widgets::choice(
                ui,
                &mut file.heading,
                [(None, "What it looks like"), (Some(true), "A heading"), (Some(false), "Data")],
            )
        });
    }
    row(ui, "Predictors", "predictors", fault, |ui, _| predictors(ui, file));
    row(ui, "Alphabet", "alphabet", fault, |ui, is_faulty| {
        optional(&mut file.alphabet, |text| widgets::field(ui, text, "the emitter's own", 160.0, is_faulty))
    });
    row(ui, "Rounds", "length", fault, |ui, _| {
        ui.horizontal_wrapped(|ui| {
            widgets::number(ui, &mut file.length, "200", 110.0);
            widgets::say(ui, "Seed");
            widgets::number(ui, &mut file.seed, "none", 110.0);
        });
    });
    row(ui, "Briefing", "briefing", fault, |ui, _| {
        optional(&mut file.briefing, |text| widgets::paragraph_field(ui, text, "two or three plain sentences"))
    });
    row(ui, "Hints", "hints", fault, |ui, _| list(ui, &mut file.hints, "+ Add a hint", ""));
    row(ui, "Closing line", "closing", fault, |ui, _| {
        optional(&mut file.closing, |text| widgets::paragraph_field(ui, text, "what a win has shown"))
    });
    row(ui, "Own machines", "machines", fault, |ui, _| machines(ui, file))
}

/// Which column of a table is the tape.
fn column(ui: &mut Ui, column: &mut Option<ColumnChoice>, is_faulty: bool) {
    let mut typed = match column {
        Some(ColumnChoice::Name(name)) => name.clone(),
        Some(ColumnChoice::Number(number)) => number.to_string(),
        None => String::new(),
    };
    if widgets::field(ui, &mut typed, "a name or a number, if it is a table", 280.0, is_faulty).changed() {
        *column = (!typed.is_empty()).then(|| typed.as_str().into());
    }
}

fn emitter(ui: &mut Ui, emitter: &mut EmitterFile, is_faulty: bool) {
    let kinds = [
        ("The player", EmitterFile::Human),
        ("Word", EmitterFile::Word("(aab)^w".to_owned())),
        ("Bot", EmitterFile::Bot("random".to_owned())),
        ("Rewriting", EmitterFile::Morphism(vec!["a -> ab".to_owned(), "b -> a".to_owned()])),
        ("Digits", EmitterFile::Automaton("msd_2\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n1 -> 0".to_owned())),
        ("Tape", EmitterFile::Tape("abbabaab".to_owned())),
        ("Tape file", EmitterFile::TapeFile("tape.txt".to_owned())),
    ];
    let mut kind = std::mem::discriminant(emitter);
    if widgets::choice(ui, &mut kind, kinds.iter().map(|(label, fresh)| (std::mem::discriminant(fresh), label))) {
        kinds
            .into_iter()
            .filter(|(_, fresh)| std::mem::discriminant(fresh) == kind)
            .for_each(|(_, fresh)| *emitter = fresh);
    }
    match emitter {
        EmitterFile::Human => {}
        EmitterFile::Word(text)
        | EmitterFile::Tape(text)
        | EmitterFile::TapeFile(text)
        | EmitterFile::AutomatonFile(text) => drop(widgets::field(ui, text, "", f32::INFINITY, is_faulty)),
        EmitterFile::Bot(name) => {
            widgets::field(ui, name, "", f32::INFINITY, is_faulty);
            widgets::choice(ui, name, Bot::all().map(|bot| (bot.name().to_owned(), bot.name())));
        }
        EmitterFile::Morphism(rules) => list(ui, rules, "+ Add a rule", "c -> a"),
        EmitterFile::Automaton(text) => drop(widgets::paragraph_field(ui, text, "msd_2")),
    }
}

fn predictors(ui: &mut Ui, file: &mut LevelFile) {
    let known = file
        .machines
        .iter()
        .map(|machine| machine.name.as_str())
        .chain(Predictor::built_in().iter().map(Predictor::name));
    let mut names: Vec<String> = known.map(str::to_owned).collect();
    let is_same = |one: &str, other: &str| crate::text::folded(one) == crate::text::folded(other);
    for listed in file.predictors.iter().take(16) {
        if !names.iter().any(|name| is_same(name, listed)) {
            names.push(listed.clone());
        }
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(5.0);
        for name in names {
            let place = file.predictors.iter().position(|listed| is_same(listed, &name));
            let label = place.map_or(name.clone(), |place| format!("{}  {name}", place + 1));
            match place {
                _ if !widgets::chip(ui, &label, place.is_some()).clicked() => {}
                Some(place) => drop(file.predictors.remove(place)),
                None => file.predictors.push(name),
            }
        }
    });
}

fn machines(ui: &mut Ui, file: &mut LevelFile) -> Option<usize> {
    let (mut opened, mut removed) = (None, None);
    for (index, machine) in file.machines.iter().enumerate().take(64) {
        ui.horizontal(|ui| {
            opened = widgets::chip(ui, &format!("Edit {}", crate::text::shortened(&machine.name, 40)), false)
                .clicked()
                .then_some(index)
                .or(opened);
            removed = widgets::icon_button(ui, Icon::Cross, 26.0, "Remove").clicked().then_some(index).or(removed);
        });
    }
    if let Some(index) = removed {
        let name = file.machines.remove(index).name;
        file.predictors.retain(|listed| *listed != name);
    }
    if widgets::chip(ui, "+ Add a machine", false).clicked() {
        let name = (1..)
            .map(|number| format!("machine {number}"))
            .find(|name| file.machines.iter().all(|machine| machine.name != *name))?;
        opened = Some(file.machines.len());
        file.machines.push(idle_machine(&name));
        file.predictors.push(name);
    }
    opened
}
