//! Opening and saving the workshop's file, and asking first where work could be lost.

use super::bench::{Bench, Replace};
use crate::files::Draft;
use crate::game::phase::Phase;
use crate::game::platform::{Drafts, FileWatch, Waker, files};
use crate::game::prelude::*;
use crate::game::screens::navigation::{EditFile, Go, Screen, UnsavedWork};
use crate::game::ui::Dialogs;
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

/// Puts a draft from another device on the bench, and stays on this screen.
#[derive(Message, Clone)]
pub(in crate::game::screens) struct Adopt {
    pub draft: Draft,
    /// Whether the player has agreed to lose what is there.
    pub is_confirmed: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Save>().add_message::<Replace>().add_message::<Adopt>();
    app.add_systems(PreUpdate, reload.in_set(Phase::WatchFiles).run_if(in_state(Screen::Workshop)));
    app.add_systems(PreUpdate, (save, open, replace, adopt, note_unsaved).chain().in_set(Phase::HandleRequests));
}

fn loss(bench: &Bench) -> Option<String> {
    bench.is_unsaved().then(|| format!("“{}” in the workshop has changes that are not saved.", bench.name()))
}

fn reload(
    mut bench: ResMut<Bench>,
    mut watch: Local<Option<FileWatch>>,
    waker: Res<Waker>,
    mut dialogs: ResMut<Dialogs>,
) {
    if watch.as_ref().map(|watch| watch.paths()[0].as_path()) != bench.path() {
        *watch = bench.path().map(|path| FileWatch::new(vec![path.to_owned()]));
    }
    if watch.as_mut().is_some_and(|watch| watch.has_changed(&waker)) {
        bench.reload(&mut dialogs);
    }
}

fn save(mut saves: MessageReader<Save>, mut bench: ResMut<Bench>, mut dialogs: ResMut<Dialogs>) {
    for Save { path, may_overwrite } in saves.read() {
        if *may_overwrite || bench.wrote(path) || !files::exists(path) {
            dialogs.saved(path, bench.save(path));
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
    mut bench: ResMut<Bench>,
    mut dialogs: ResMut<Dialogs>,
    mut go: MessageWriter<Go>,
) {
    for wish in wishes.read().cloned() {
        if let Some(loss) = loss(&bench).filter(|_| !wish.is_confirmed) {
            dialogs.ask(loss, "Drop the changes", Replace { is_confirmed: true, ..wish });
        } else {
            *bench = Bench::new(wish.draft, wish.path);
            go.write(Go(Screen::Workshop));
        }
    }
}

fn adopt(
    mut wishes: MessageReader<Adopt>,
    mut bench: ResMut<Bench>,
    mut dialogs: ResMut<Dialogs>,
    mut drafts: ResMut<Drafts>,
) {
    for wish in wishes.read().cloned() {
        match loss(&bench).filter(|_| !wish.is_confirmed) {
            _ if wish.draft == bench.draft.value => {}
            Some(loss) => dialogs.ask(loss, "Replace it with the import", Adopt { is_confirmed: true, ..wish }),
            None => {
                *bench = Bench::unsaved(wish.draft);
                bench.keep(&mut drafts);
            }
        }
    }
}

/// Quitting loses nothing while the game can keep its own copy.
fn note_unsaved(bench: Res<Bench>, drafts: Res<Drafts>, mut unsaved: ResMut<UnsavedWork>) {
    unsaved.0 = (!drafts.is_dependable()).then(|| loss(&bench)).flatten();
}
