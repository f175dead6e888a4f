//! Carrying progress, drafts and settings to another device.

use super::saving::save_as;
use super::workshop::Adopt;
use crate::files::FileError;
use crate::files::store::drafts::{Work, WorkKey};
use crate::files::store::portfolio::Portfolio;
use crate::game::phase::Phase;
use crate::game::platform::{Drafts, Profile};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, FileChoice, widgets};
use crate::text::counted;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
enum Cargo {
    Progress,
    Drafts,
    Settings,
}

impl Cargo {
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
struct Import(Cargo, PathBuf);

/// The player has agreed that these take the place of their own drafts.
#[derive(Message)]
struct ReplaceDrafts(Vec<(WorkKey, Work)>);

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Import>().add_message::<ReplaceDrafts>();
    app.add_systems(PreUpdate, (import, replace_drafts).in_set(Phase::HandleRequests));
}

pub(super) fn buttons(ui: &mut Ui, profile: &Profile, drafts: &mut Drafts, dialogs: &mut Dialogs) {
    for cargo in [Cargo::Progress, Cargo::Drafts, Cargo::Settings] {
        let [name, export, import] = cargo.words();
        ui.horizontal_wrapped(|ui| {
            if widgets::button(ui, export).clicked() {
                let text = match cargo {
                    Cargo::Progress => profile.achievements.text(),
                    Cargo::Drafts => drafts.portfolio().text(),
                    Cargo::Settings => profile.settings.text(),
                };
                save_as(dialogs, FileChoice::save(export, name, &["ron"]), text);
            }
            if widgets::button(ui, import).clicked() {
                dialogs.choose_file(FileChoice::open(import, &["ron"]), move |path| Import(cargo, path));
            }
        });
    }
}

fn import(
    mut imports: MessageReader<Import>,
    (mut profile, mut drafts): (ResMut<Profile>, ResMut<Drafts>),
    mut dialogs: ResMut<Dialogs>,
    mut adopt: MessageWriter<Adopt>,
) {
    for Import(cargo, path) in imports.read() {
        let result = match cargo {
            Cargo::Progress => profile.import_progress(path),
            Cargo::Drafts => import_drafts(path, &mut drafts, &mut dialogs, &mut adopt),
            Cargo::Settings => profile.import_settings(path),
        };
        match result {
            Ok(()) => dialogs.note(format!("Imported the {}", cargo.words()[0])),
            Err(error) => dialogs.bad_file(error),
        }
    }
}

fn import_drafts(
    path: &Path,
    drafts: &mut Drafts,
    dialogs: &mut Dialogs,
    adopt: &mut MessageWriter<Adopt>,
) -> Result<(), FileError> {
    let Portfolio { levels, workshop, .. } = Portfolio::open(path)?;
    let mut rivals = Vec::new();
    for (key, carried) in levels {
        drafts.change(&key, |work| work.add(&carried));
        if !drafts.work(&key).has_draft_of(&carried) {
            rivals.push((key, carried));
        }
    }
    if !rivals.is_empty() {
        let levels = counted(rivals.len() as u64, "level");
        let question = format!("You already have a different draft in {levels}. Cancel to keep yours there.");
        dialogs.ask(question, "Replace mine", ReplaceDrafts(rivals));
    }
    adopt.write_batch(workshop.and_then(|workshop| workshop.draft()).map(|draft| Adopt { draft, is_confirmed: false }));
    Ok(())
}

fn replace_drafts(mut agreed: MessageReader<ReplaceDrafts>, mut drafts: ResMut<Drafts>) {
    for (key, carried) in agreed.read().flat_map(|ReplaceDrafts(rivals)| rivals) {
        drafts.change(key, |work| work.take_draft_of(carried));
    }
}
