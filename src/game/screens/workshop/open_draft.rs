//! The level or machine that is in the workshop, and its file.

use super::adversary::Attack;
use crate::automaton::Model;
use crate::files::store::drafts::Workshop;
use crate::files::{Draft, EmitterFile, Fault, FileError, Level, LevelFile, Roster};
use crate::game::editor::{History, MachineEditor, Permissions, empty_machine};
use crate::game::platform::{Storage, Tapes, Waker, files};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Outbox};
use crate::predictor::table::MachineSpec;
use bevy::prelude::FromWorld;
use std::cell::RefCell;
use std::path::{Path, PathBuf};

#[derive(Resource)]
pub(in crate::game) struct OpenDraft {
    pub draft: History<Draft>,
    /// As it was when it was last opened or saved, if that is known.
    saved: Option<Draft>,
    /// The game's own copy, which outlasts quitting, and whether it is up to date.
    kept: Workshop,
    is_kept: bool,
    path: Option<PathBuf>,
    /// What the workshop last wrote to `path`. Only that may be written over without asking.
    written: Option<String>,
    /// The level as it stands, if the draft is one and has been checked since it changed.
    pub(super) level: Option<Result<Level, Fault>>,
    tapes: Tapes,
    /// Which of the level's own machines is open.
    inner: Option<usize>,
    /// For the draft if it is a machine, or else for the one that is open.
    pub(super) editor: Option<MachineEditor>,
    pub(super) attack: Attack,
    /// The editor's revision that the attack is about.
    attacked_revision: u64,
    /// The word that the machine is tried on, as it is typed.
    word: String,
}

/// Puts another draft in the workshop.
#[derive(Message, Clone)]
pub(super) struct Replace {
    pub draft: Draft,
    pub path: Option<PathBuf>,
    /// Whether the player has agreed to lose what is there.
    pub is_confirmed: bool,
}

pub(super) fn new_level() -> Draft {
    Draft::Level(LevelFile {
        version: crate::files::VERSION,
        title: "My level".to_owned(),
        emitter: EmitterFile::Word("(aab)^w".to_owned()),
        predictors: vec!["stack".to_owned(), "tortoise-hare".to_owned()],
        length: Some(100),
        ..LevelFile::default()
    })
}

pub(super) fn new_machine() -> Draft {
    Draft::Machine(MachineSpec { alphabet: "ab".to_owned(), ..empty_machine("my machine", Model::Dfa) })
}

impl FromWorld for OpenDraft {
    fn from_world(world: &mut World) -> Self {
        Self::as_left(world.resource_mut::<Storage>().get::<Workshop>().clone())
    }
}

/// Takes up a draft that has come from another window or from an import.
pub(super) fn follow_storage(mut open: ResMut<OpenDraft>, mut storage: ResMut<Storage>) {
    if open.is_kept && *storage.get::<Workshop>() != open.kept {
        *open = OpenDraft::as_left(storage.get::<Workshop>().clone());
    }
}

impl OpenDraft {
    /// A file that had no changes here is read afresh.
    fn as_left(left: Workshop) -> Self {
        let (path, on_disk) = (left.path.clone(), left.path.as_deref().and_then(|path| files::open_draft(path).ok()));
        let open = match (left.draft(), on_disk) {
            (None, _) => Self::new(new_level(), None),
            (Some(_), Some(draft)) if !left.unsaved => Self::new(draft, path),
            (Some(draft), None) if !left.unsaved && path.is_none() => Self::new(draft, None),
            (Some(draft), saved) => Self { saved, ..Self::new(draft, path) },
        };
        Self { is_kept: true, kept: left, ..open }
    }

    pub fn new(draft: Draft, path: Option<PathBuf>) -> Self {
        Self {
            draft: History::new(draft.clone()),
            saved: Some(draft),
            kept: Workshop::default(),
            is_kept: false,
            path,
            written: None,
            level: None,
            tapes: Tapes::default(),
            inner: None,
            editor: None,
            attack: Attack::default(),
            attacked_revision: 0,
            word: String::new(),
        }
    }

    pub fn name(&self) -> &str {
        match &self.draft.value {
            Draft::Level(level) => &level.title,
            Draft::Machine(machine) => &machine.name,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Where Save goes without asking for a name. A JFLAP file is never written over with RON.
    pub(super) fn home(&self) -> Option<&Path> {
        self.path().filter(|path| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ron")))
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved.as_ref() != Some(&self.draft.value)
    }

    /// Whether the file at `path` is just as the workshop left it.
    pub fn wrote(&self, path: &Path) -> bool {
        self.path() == Some(path) && self.written.is_some() && files::read_text(path) == self.written
    }

    pub fn save(&mut self, path: &Path) -> Result<(), FileError> {
        let text = self.draft.value.text();
        files::save(path, &text)?;
        (self.saved, self.path, self.written) = (Some(self.draft.value.clone()), Some(path.to_owned()), Some(text));
        // Files that a level names are looked for beside it, and it may have moved.
        (self.level, self.is_kept) = (None, false);
        Ok(())
    }

    /// Takes in a change that was made to the file from outside. Unsaved work is never dropped unasked.
    pub fn reload(&mut self, dialogs: &mut Dialogs) {
        let Some(path) = self.path.clone().filter(|path| !self.wrote(path)) else { return };
        match files::open_draft(&path) {
            Err(error) => return dialogs.bad_file(error),
            Ok(draft) if self.is_unsaved() => {
                let question =
                    format!("“{}” was changed outside the game, and has changes here that are not saved.", self.name());
                dialogs.ask(question, "Drop mine and reload", Replace { draft, path: Some(path), is_confirmed: true });
            }
            Ok(draft) => {
                (self.draft.value, self.saved) = (draft.clone(), Some(draft));
                self.note_change();
            }
        }
        dialogs.forget_bad_files();
    }

    pub(super) fn is_inside_level(&self) -> bool {
        self.inner.is_some()
    }

    pub(super) fn open_inner(&mut self, index: Option<usize>) {
        (self.inner, self.editor, self.attack) = (index, None, Attack::default());
    }

    /// The machine being edited, with its editor and the word that it is tried on.
    pub(super) fn machine(&mut self) -> Option<(&mut MachineSpec, &mut MachineEditor, &mut String)> {
        let spec = match &mut self.draft.value {
            Draft::Machine(spec) => spec,
            Draft::Level(level) => level.machines.get_mut(self.inner?)?,
        };
        Some((spec, self.editor.as_mut()?, &mut self.word))
    }

    /// The draft has changed.
    pub(super) fn note_change(&mut self) {
        (self.level, self.is_kept) = (None, false);
        if self.editor.is_none() {
            self.attack = Attack::default();
        }
    }

    pub(super) fn keep(&mut self, storage: &mut Storage) {
        if !std::mem::replace(&mut self.is_kept, true) {
            self.kept = Workshop::new(self.draft.value.clone(), self.path.clone(), self.is_unsaved());
            storage.update(|kept: &mut Workshop| kept.clone_from(&self.kept));
        }
    }

    /// Brings all that is shown up to date with the draft.
    pub(super) fn refresh(&mut self, ui: &Ui, waker: &Waker, outbox: &mut Outbox) {
        let found = self.attack.collect();
        let spec = match &self.draft.value {
            Draft::Machine(spec) => Some(spec),
            Draft::Level(file) => self.inner.and_then(|index| file.machines.get(index)),
        };
        let Some(spec) = spec else {
            if self.editor.is_some() {
                self.open_inner(None);
            }
            if let Draft::Level(file) = &self.draft.value
                && (self.tapes.collect() || self.level.is_none())
            {
                let tapes = RefCell::new(&mut self.tapes);
                let open_tape = |path: &Path, options: &_| {
                    let read = tapes.borrow_mut().get(path, options, waker);
                    read.unwrap_or_else(|| Err(FileError::new(Path::new(""), "the tape is being read")))
                };
                let folder = self.path.as_deref().and_then(Path::parent);
                self.level = Some(Level::reading_tapes_by(file.clone(), folder, &Roster::default(), &open_tape));
                self.tapes.drop_unwanted();
            }
            return;
        };
        let editor = self.editor.get_or_insert_with(|| MachineEditor::new(spec, Permissions::everything(), waker));
        editor.update(ui, spec, outbox);
        if std::mem::replace(&mut self.attacked_revision, editor.revision()) != editor.revision() {
            self.attack = Attack::default();
        }
        if let Some(word) = &found {
            self.word = word.to_string();
        }
        editor.try_on(&self.word);
        if let Some(word) = &found {
            editor.show_failure(&word.clone().into());
        }
    }
}
