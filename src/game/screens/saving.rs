//! Saving a text that the player has chosen a name for.

use crate::game::phase::Phase;
use crate::game::platform::files;
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, FileChoice};
use std::path::PathBuf;

#[derive(Message, Clone)]
struct SaveText {
    path: PathBuf,
    text: String,
    /// Whether the player has agreed to replace a file that is there.
    may_overwrite: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<SaveText>().add_systems(PreUpdate, save.in_set(Phase::HandleRequests));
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
