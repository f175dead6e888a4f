//! Saving a text that the player has chosen a name for, and telling them of what the game could not save.

use super::navigation::UnsavedWork;
use crate::files::store::Trouble;
use crate::game::phase::Phase;
use crate::game::platform::{NO_STORE, Storage, files};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Type};
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(Message, Clone)]
struct SaveText {
    path: PathBuf,
    text: String,
    /// Whether the player has agreed to replace a file that is there.
    may_overwrite: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<SaveText>().add_systems(PreUpdate, (save, tell_troubles).in_set(Phase::HandleRequests));
    app.add_systems(Draw, warn.in_set(Layer::Dialog));
    if app.world().resource::<Storage>().store.is_none() {
        app.world_mut().resource_mut::<Dialogs>().tell("Nothing can be saved", NO_STORE.to_owned());
    }
}

/// Asks where `text` should go, and saves it there.
pub(super) fn save_as(dialogs: &mut Dialogs, choice: FileChoice, text: String) {
    dialogs.choose_file(choice, move |path| SaveText { path, text, may_overwrite: false });
}

fn save(mut saves: MessageReader<SaveText>, mut dialogs: ResMut<Dialogs>) {
    for save in saves.read() {
        if files::exists(&save.path) && !save.may_overwrite {
            dialogs.ask_to_overwrite(&save.path, SaveText { may_overwrite: true, ..save.clone() });
        } else {
            dialogs.saved(&save.path, files::save(&save.path, &save.text));
        }
    }
}

/// Tells each only once, however often it comes.
fn tell_troubles(mut storage: ResMut<Storage>, mut dialogs: ResMut<Dialogs>, mut told: Local<BTreeSet<String>>) {
    for trouble in storage.troubles.drain(..).filter(|trouble| told.insert(trouble.to_string())) {
        let title = if matches!(trouble, Trouble::OtherDraft(_)) { "Two drafts" } else { "Trouble with saving" };
        dialogs.tell(title, trouble.to_string());
    }
}

/// Names what could not be written, for as long as that is so.
fn warn(gui: Res<Gui>, storage: Res<Storage>, mut unsaved: ResMut<UnsavedWork>) {
    let mut names = storage.unsaved();
    let what = names.next().map(|first| match names.count() {
        0 => first.to_string(),
        more => format!("{first} and {more} more"),
    });
    unsaved.0 = what.as_ref().map(|what| format!("There are changes that are not saved, to {what}."));
    let Some(what) = what else { return };
    let (colours, page) = (gui.palette(), gui.ctx.viewport_rect());
    let painter = gui.ctx.layer_painter(egui::LayerId::new(egui::Order::Tooltip, egui::Id::new("unsaved")));
    let galley = painter.layout(format!("Not saved: {what}"), Type::SmallStrong.font(), colours.ground, page.width());
    let rect = Align2::CENTER_TOP.anchor_size(page.center_top(), galley.size());
    painter.rect_filled(rect.expand2(vec2(10.0, 2.0)), 4.0, colours.miss);
    painter.galley(rect.min, galley, colours.ground);
}
