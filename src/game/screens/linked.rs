//! A machine that has come in a link, on the canvas as it was drawn. Nothing done here touches the reader's drafts.

use super::links::CopyLink;
use super::navigation::{Go, OpenMachine, PlayLevel, Screen};
use super::opponents::duel;
use super::saving::save_as;
use crate::files::machine_text;
use crate::game::editor::{History, MachineEditor, Permissions};
use crate::game::phase::Phase;
use crate::game::platform::{Surface, Waker};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, widgets};
use crate::predictor::table::MachineSpec;

#[derive(Resource)]
pub(in crate::game) struct Linked {
    spec: History<MachineSpec>,
    pub editor: MachineEditor,
    word: String,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, open.in_set(Phase::HandleRequests));
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Linked)));
}

fn open(mut machines: MessageReader<OpenMachine>, waker: Res<Waker>, mut commands: Commands) {
    let Some(OpenMachine(spec)) = machines.read().last() else { return };
    let editor = MachineEditor::new(spec, Permissions::everything(), &waker);
    commands.insert_resource(Linked { spec: History::new(spec.clone()), editor, word: String::new() });
    commands.write_message(Go(Screen::Linked));
}

fn draw(
    gui: Res<Gui>,
    mut linked: ResMut<Linked>,
    (mut outbox, mut dialogs, mut surface): (ResMut<Outbox>, ResMut<Dialogs>, ResMut<Surface>),
) {
    let (ui, Linked { spec, editor, word }) = (&mut gui.page("linked"), &mut *linked);
    let name = crate::text::shortened(&spec.value.name, 60);
    editor.handle_escape(ui);
    let body = widgets::header(ui, &mut outbox, (&name, "A machine from a link"), Go(Screen::Menu), |ui, outbox| {
        spec.buttons(ui);
        editor.view_button(ui);
        if widgets::button(ui, "Copy a link").clicked() {
            outbox.send(CopyLink { text: machine_text(&spec.value) });
        }
        if widgets::button(ui, "Save a copy").clicked() {
            save_as(&mut dialogs, FileChoice::save("Save a copy", &name, &["ron"]), machine_text(&spec.value));
        }
    });
    editor.update(ui, &spec.value, &mut outbox);
    editor.try_on(word);
    let [side, main] = widgets::panes(ui, body, [("About", 1.0), ("Machine", 3.0)], 1);
    if let Some(rect) = main {
        editor.show(ui, rect, &mut spec.value);
    }
    if let Some(rect) = side {
        let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, rect, ""), widgets::target(ui));
        widgets::scrolled(&mut above, |ui| {
            let about = Some(spec.value.about.trim()).filter(|about| !about.is_empty());
            widgets::text(ui, about.unwrap_or("This machine is as it was drawn."), Type::Lead, palette(ui).text);
            widgets::say(ui, "Change it if you like. Your own drafts are not touched, and nothing here is kept.");
            widgets::text(ui, "Word on the tape", Type::SmallStrong, palette(ui).quiet);
            editor.word_field(ui, word);
        });
        let machine = editor.checked().and_then(|checked| checked.clone().ok());
        if let Some(machine) = machine.filter(|_| widgets::button(&mut below, "Duel it").clicked()) {
            outbox.send(PlayLevel::new(duel(machine), Screen::Linked));
        }
    }
    spec.settle(ui.ctx());
    surface.caption = Some(name);
}
