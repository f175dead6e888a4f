//! Opening and saving the workshop's file, and asking first where work could be lost.

use super::open_draft::{OpenDraft, Replace, follow_storage};
use crate::files::store::FileName;
use crate::files::store::drafts::Workshop;
use crate::game::phase::Phase;
use crate::game::platform::{FileWatch, Storage, Waker, files};
use crate::game::prelude::*;
use crate::game::screens::navigation::{EditFile, Go, Screen};
use crate::game::ui::Dialogs;
use bevy::prelude::{OnExit, OnTransition};
use std::path::PathBuf;

#[derive(Message, Clone)]
pub(super) struct Save {
    path: PathBuf,
    /// Whether the player has agreed to replace a file that is there.
    may_overwrite: bool,
}

impl Save {
    pub fn to(path: PathBuf) -> Self {
        Self { path, may_overwrite: false }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Save>().add_message::<Replace>();
    app.add_systems(PreUpdate, reload.in_set(Phase::WatchFiles).run_if(in_state(Screen::Workshop)));
    app.add_systems(PreUpdate, (save, open, replace).chain().in_set(Phase::HandleRequests));
    let reread = |mut storage: ResMut<Storage>| storage.reread::<Workshop>(&FileName::of::<Workshop>());
    app.add_systems(OnTransition { exited: Screen::Menu, entered: Screen::Workshop }, (reread, follow_storage).chain());
    app.add_systems(OnExit(Screen::Settings), follow_storage);
}

fn reload(
    mut open: ResMut<OpenDraft>,
    mut watch: Local<Option<FileWatch>>,
    waker: Res<Waker>,
    mut dialogs: ResMut<Dialogs>,
) {
    if watch.as_ref().map(|watch| watch.paths()[0].as_path()) != open.path() {
        *watch = open.path().map(|path| FileWatch::new(vec![path.to_owned()]));
    }
    if watch.as_mut().is_some_and(|watch| watch.has_changed(&waker)) {
        open.reload(&mut dialogs);
    }
}

fn save(mut saves: MessageReader<Save>, mut open: ResMut<OpenDraft>, mut dialogs: ResMut<Dialogs>) {
    for Save { path, may_overwrite } in saves.read() {
        if *may_overwrite || open.wrote(path) || !files::exists(path) {
            dialogs.saved(path, open.save(path));
        } else if files::has_comments(path) {
            let question =
                format!("{} already exists, and has comments. Saving over it drops them.", files::name(path));
            dialogs.ask(question, "Save without them", Save { path: path.clone(), may_overwrite: true });
        } else {
            dialogs.ask_to_overwrite(path, Save { path: path.clone(), may_overwrite: true });
        }
    }
}

fn open(mut edits: MessageReader<EditFile>, mut replace: MessageWriter<Replace>, mut dialogs: ResMut<Dialogs>) {
    for EditFile(path) in edits.read() {
        match files::open_draft(path) {
            Ok(draft) => _ = replace.write(Replace { draft, path: Some(path.clone()), is_confirmed: false }),
            Err(error) => dialogs.bad_file(error),
        }
    }
}

fn replace(
    mut wishes: MessageReader<Replace>,
    mut open: ResMut<OpenDraft>,
    mut dialogs: ResMut<Dialogs>,
    mut go: MessageWriter<Go>,
) {
    for wish in wishes.read().cloned() {
        if open.is_unsaved() && !wish.is_confirmed {
            let loss = format!("“{}” in the workshop has changes that are not saved.", open.name());
            dialogs.ask(loss, "Drop the changes", Replace { is_confirmed: true, ..wish });
        } else {
            *open = OpenDraft::new(wish.draft, wish.path);
            go.write(Go(Screen::Workshop));
        }
    }
}
