//! The form beside a machine's canvas: all that is not a state or a rule.

use crate::automaton::Model;
use crate::files::foreign::Foreign;
use crate::files::machine_text;
use crate::game::editor::{MachineEditor, empty_machine};
use crate::game::prelude::*;
use crate::game::screens::links::CopyLink;
use crate::game::screens::saving::save_as;
use crate::game::ui::{Dialogs, FileChoice, Outbox, Type, palette, widgets};
use crate::predictor::table::MachineSpec;

fn caption(ui: &mut Ui, label: &str) {
    ui.add_space(3.0);
    widgets::text(ui, label, Type::SmallStrong, palette(ui).quiet);
}

/// `word` is the one that the machine is tried on.
pub(super) fn show(
    ui: &mut Ui,
    spec: &mut MachineSpec,
    editor: &MachineEditor,
    word: &mut String,
    (outbox, dialogs): (&mut Outbox, &mut Dialogs),
) {
    ui.spacing_mut().item_spacing.y = 4.0;
    caption(ui, "Model");
    if models(ui, &mut spec.model) && spec.model.has_heads() == spec.heads.is_empty() {
        spec.heads = empty_machine("", spec.model).heads;
    }
    let fault = |ui: &mut Ui, field| _ = editor.fault_in(field).map(|cause| widgets::problem(ui, cause));
    // Its own name keeps a field's focus while faults above it come and go.
    let part = |ui: &mut Ui, label: &str, content: &mut dyn FnMut(&mut Ui)| {
        caption(ui, label);
        ui.scope_builder(egui::UiBuilder::new().id(egui::Id::new(("machine form", label))), content);
    };
    if spec.model.has_heads() || !spec.heads.is_empty() {
        part(ui, "Heads", &mut |ui| {
            names(ui, &mut spec.heads, "names, with spaces between", editor.fault_in("heads").is_some());
            fault(ui, "heads");
        });
    }
    part(ui, "Word on the tape", &mut |ui| editor.word_field(ui, word));
    caption(ui, "Share it");
    ui.horizontal_wrapped(|ui| share(ui, spec, outbox, dialogs));
    let fields = [
        ("Name", "name", &mut spec.name, ""),
        ("About", "about", &mut spec.about, "what it does, in a sentence"),
        ("Alphabet", "alphabet", &mut spec.alphabet, "any"),
        ("Starts in", "start", &mut spec.start, "first state"),
    ];
    for (label, field, text, hint) in fields {
        part(ui, label, &mut |ui| {
            widgets::field(ui, text, hint, f32::INFINITY, editor.fault_in(field).is_some());
            fault(ui, field);
        });
    }
}

fn share(ui: &mut Ui, spec: &MachineSpec, outbox: &mut Outbox, dialogs: &mut Dialogs) {
    if widgets::chip(ui, "Copy a link", false).clicked() {
        outbox.send(CopyLink { text: machine_text(spec) });
    }
    let formats = [(Foreign::Graphviz, "Save for Graphviz", &["dot"]), (Foreign::Jflap, "Save for JFLAP", &["jff"])];
    for (format, label, ending) in formats {
        if widgets::chip(ui, label, false).clicked() {
            match format.write(spec, None) {
                Ok(text) => save_as(dialogs, FileChoice::save(label, &spec.name, ending), text),
                Err(cause) => dialogs.tell("It cannot be saved that way", widgets::sentence(&cause)),
            }
        }
    }
}

/// Says whether the choice changed.
pub(super) fn models(ui: &mut Ui, model: &mut Model) -> bool {
    widgets::choice(ui, model, Model::ALL.into_iter().zip(["DFA", "DPDA", "stack automaton", "multi-head", "sensing"]))
}

/// One field for a list of names.
pub(super) fn names(ui: &mut Ui, names: &mut Vec<String>, hint: &str, is_faulty: bool) {
    // The last name may be empty for a moment, which is how a space gets typed between two.
    let id = ui.id().with("names");
    let typed: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let mut text = if typed.split_whitespace().eq(&*names) { typed } else { names.join(" ") };
    if widgets::field(ui, &mut text, hint, 280.0, is_faulty).changed() {
        *names = text.split_whitespace().map(str::to_owned).collect();
        ui.data_mut(|data| data.insert_temp(id, text));
    }
}
