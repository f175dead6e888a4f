//! The level or machine that is in the workshop, and its file.

use super::adversary::Attack;
use crate::automaton::Model;
use crate::files::{Draft, EmitterFile, Fault, FileError, Level, LevelFile};
use crate::game::editor::History;
use crate::game::editor::machine::{self, MachineEditor};
use crate::game::platform::files;
use crate::game::prelude::*;
use crate::game::ui::Dialogs;
use crate::predictor::table::MachineSpec;
use std::path::{Path, PathBuf};

#[derive(Resource)]
pub(in crate::game) struct Bench {
    pub draft: History<Draft>,
    /// As it was when it was last opened or saved.
    saved: Draft,
    path: Option<PathBuf>,
    /// What the workshop last wrote to `path`. Only that may be written over without asking.
    written: Option<String>,
    /// The level as it stands, if the draft is one.
    pub(super) level: Option<Result<Level, Fault>>,
    /// Which of the level's own machines is open.
    inner: Option<usize>,
    /// For the draft if it is a machine, or else for the one that is open.
    pub(super) editor: Option<MachineEditor>,
    pub(super) attack: Attack,
}

/// Puts another draft on the bench.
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
    Draft::Machine(machine::blank("my machine", Model::Dfa))
}

impl Default for Bench {
    fn default() -> Self {
        Self::new(new_level(), None)
    }
}

impl Bench {
    pub fn new(draft: Draft, path: Option<PathBuf>) -> Self {
        let history = History::new(draft.clone());
        let mut bench = Self {
            draft: history,
            saved: draft,
            path,
            written: None,
            level: None,
            inner: None,
            editor: None,
            attack: Attack::default(),
        };
        bench.recheck();
        bench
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
        self.draft.value != self.saved
    }

    /// Whether the file at `path` is just as the workshop left it.
    pub fn wrote(&self, path: &Path) -> bool {
        self.path() == Some(path) && self.written.is_some() && files::read_text(path) == self.written
    }

    pub fn save(&mut self, path: &Path) -> Result<(), FileError> {
        let text = self.draft.value.text();
        files::save(path, &text)?;
        (self.saved, self.path, self.written) = (self.draft.value.clone(), Some(path.to_owned()), Some(text));
        self.recheck();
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
                (self.draft.value, self.saved) = (draft.clone(), draft);
                self.recheck();
            }
        }
        dialogs.forget_bad_files();
    }

    pub(super) fn is_inside_level(&self) -> bool {
        self.inner.is_some()
    }

    pub(super) fn open_inner(&mut self, index: Option<usize>) {
        (self.inner, self.editor) = (index, None);
        self.recheck();
    }

    /// The machine being edited, with its editor.
    pub(super) fn machine(&mut self) -> Option<(&mut MachineSpec, &mut MachineEditor)> {
        let spec = match &mut self.draft.value {
            Draft::Machine(spec) => spec,
            Draft::Level(level) => level.machines.get_mut(self.inner?)?,
        };
        Some((spec, self.editor.as_mut()?))
    }

    pub(super) fn recheck(&mut self) {
        self.attack = Attack::default();
        let spec = match &self.draft.value {
            Draft::Machine(spec) => {
                (self.level, self.inner) = (None, None);
                Some(spec)
            }
            Draft::Level(file) => {
                self.level = Some(files::check_level(file.clone(), self.path()));
                self.inner = self.inner.filter(|&index| index < file.machines.len());
                self.inner.map(|index| &file.machines[index])
            }
        };
        match (spec, &mut self.editor) {
            (Some(spec), Some(editor)) => editor.recheck(spec, None),
            (spec, editor) => *editor = spec.map(|spec| MachineEditor::new(spec, None)),
        }
    }
}
