//! Carrying progress, drafts and settings to another device, and taking up the drafts of another window.

use super::navigation::Screen;
use super::saving::save_as;
use crate::files::FileError;
use crate::files::store::drafts::{Work, WorkKey, Workshop};
use crate::files::store::portfolio::Portfolio;
use crate::files::store::{Achievements, FileName, Kept, Settings};
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Storage};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, FileChoice, Type, palette, widgets};
use bevy::prelude::OnEnter;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
enum FileKind {
    Progress,
    Drafts,
    Settings,
}

impl FileKind {
    /// Its name, and the words on its two buttons.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Progress => ["progress", "Export progress", "Import progress"],
            Self::Drafts => ["drafts", "Export drafts", "Import drafts"],
            Self::Settings => ["settings", "Export settings", "Import settings"],
        }
    }
}

#[derive(Message)]
struct Import(FileKind, PathBuf);

/// A change to the player's drafts that they have agreed to.
#[derive(Message)]
struct Agreed(Box<dyn Fn(&mut Storage) + Send + Sync>);

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Import>().add_message::<Agreed>();
    app.add_systems(PreUpdate, (import, change_drafts).in_set(Phase::HandleRequests));
    app.add_systems(OnEnter(Screen::Settings), (reread_stars, |mut storage: ResMut<Storage>| storage.reread_drafts()));
    app.add_systems(OnEnter(Screen::Campaign), reread_stars);
}

fn reread_stars(mut storage: ResMut<Storage>) {
    storage.reread::<Achievements>(&FileName::of::<Achievements>());
}

pub(super) fn buttons(ui: &mut Ui, profile: &Profile, storage: &mut Storage, dialogs: &mut Dialogs) {
    for kind in [FileKind::Progress, FileKind::Drafts, FileKind::Settings] {
        let [name, export, import] = kind.words();
        ui.horizontal_wrapped(|ui| {
            if widgets::button(ui, export).clicked() {
                let text = match kind {
                    FileKind::Progress => profile.achievements.text(),
                    FileKind::Drafts => storage.portfolio().text(),
                    FileKind::Settings => profile.settings.text(),
                };
                save_as(dialogs, FileChoice::save(export, name, &["ron"]), text);
            }
            if widgets::button(ui, import).clicked() {
                dialogs.choose_file(FileChoice::open(import, &["ron"]), move |path| Import(kind, path));
            }
        });
    }
}

/// Lists the drafts that gave way to one from another window, if there are any.
pub(super) fn other_drafts(ui: &mut Ui, storage: &mut Storage, dialogs: &mut Dialogs) {
    let (works, workshops) = (others::<Work>(storage), others::<Workshop>(storage));
    if !works.is_empty() || !workshops.is_empty() {
        widgets::text(ui, "Drafts from other windows", Type::Strong, palette(ui).text);
        widgets::say(
            ui,
            "Swap one with the draft in use, then open its level or the workshop to see it. You can swap back.",
        );
    }
    works.into_iter().for_each(|names| other_draft(ui, names, Work::summary, storage, dialogs));
    workshops.into_iter().for_each(|names| other_draft(ui, names, Workshop::summary, storage, dialogs));
}

/// Each one's file, and that of the draft in use.
fn others<T: Kept>(storage: &Storage) -> Vec<[FileName; 2]> {
    let with_original =
        |(name, draft): (&FileName, &T)| Some([name.clone(), name.original()?]).filter(|_| *draft != T::default());
    storage.all().filter_map(with_original).collect()
}

fn other_draft<T: Kept>(
    ui: &mut Ui,
    [other, original]: [FileName; 2],
    summary: fn(&T) -> String,
    storage: &mut Storage,
    dialogs: &mut Dialogs,
) {
    let [theirs, mine] = [&other, &original].map(|name| summary(storage.get_in(name)));
    widgets::text(ui, &widgets::sentence(&format!("{original}: {theirs}")), Type::Body, palette(ui).text);
    ui.horizontal_wrapped(|ui| {
        if widgets::button(ui, "Swap").clicked() {
            let mut draft = storage.get_in::<T>(&other).clone();
            storage.update_in(&original, |kept: &mut T| kept.swap_draft(&mut draft));
            storage.update_in(&other, |kept| *kept = draft);
        }
        if widgets::button(ui, "Delete").clicked() {
            let delete = move |storage: &mut Storage| storage.update_in(&other, |kept| *kept = T::default());
            dialogs.ask(format!("Delete the other window's draft, {theirs}?"), "Delete it", Agreed(Box::new(delete)));
        }
        widgets::say(ui, &format!("In use: {mine}"));
    });
}

fn import(
    mut imports: MessageReader<Import>,
    (mut profile, mut storage): (ResMut<Profile>, ResMut<Storage>),
    mut dialogs: ResMut<Dialogs>,
) {
    for Import(kind, path) in imports.read() {
        let result = match kind {
            FileKind::Progress => Achievements::open(path).map(|carried| profile.achievements.merge(&carried)),
            FileKind::Drafts => import_drafts(path, &mut storage, &mut dialogs),
            FileKind::Settings => Settings::open(path).map(|carried| profile.set(carried)),
        };
        match result {
            Ok(()) => dialogs.note(format!("Imported the {}", kind.words()[0])),
            Err(error) => dialogs.bad_file(error),
        }
    }
}

fn import_drafts(path: &Path, storage: &mut Storage, dialogs: &mut Dialogs) -> Result<(), FileError> {
    let Portfolio { levels, workshop, .. } = Portfolio::open(path)?;
    let mut rivals: Vec<(WorkKey, Work)> = Vec::new();
    for (key, carried) in levels {
        storage.change(&key, |work| work.add(&carried));
        if !storage.work(&key).has_draft_of(&carried) {
            rivals.push((key, carried));
        }
    }
    if !rivals.is_empty() {
        let levels = counted(rivals.len() as u64, "level");
        let question = format!("You already have a different draft in {levels}. Cancel to keep yours there.");
        let replace = move |storage: &mut Storage| {
            rivals.iter().for_each(|(key, carried)| storage.change(key, |work| work.take_draft_of(carried)));
        };
        dialogs.ask(question, "Replace mine", Agreed(Box::new(replace)));
    }
    let mine = storage.get::<Workshop>().clone();
    if let Some(draft) = workshop.and_then(|it| it.draft()).filter(|draft| Some(draft) != mine.draft().as_ref()) {
        let replace = move |storage: &mut Storage| storage.update(|it| *it = Workshop::new(draft.clone(), None, true));
        let question = format!("{} in the workshop has changes that are not saved.", mine.summary());
        match mine.unsaved {
            true => dialogs.ask(question, "Replace it with the import", Agreed(Box::new(replace))),
            false => replace(storage),
        }
    }
    Ok(())
}

fn change_drafts(mut agreed: MessageReader<Agreed>, mut storage: ResMut<Storage>) {
    agreed.read().for_each(|Agreed(change)| change(&mut storage));
}
