//! The level or machine that is in the workshop, and its file.

use super::adversary::Attack;
use crate::automaton::Model;
use crate::files::store::drafts::Workshop;
use crate::files::{Draft, EmitterFile, Fault, FileError, Level, LevelFile};
use crate::game::editor::{Allowance, History, MachineEditor, empty_machine};
use crate::game::platform::files;
use crate::game::platform::{Drafts, Waker};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Outbox};
use crate::predictor::table::MachineSpec;
use crate::word::Word;
use bevy::prelude::FromWorld;
use std::path::{Path, PathBuf};

#[derive(Resource)]
pub(in crate::game) struct Bench {
    pub draft: History<Draft>,
    /// As it was when it was last opened or saved, if that is known.
    saved: Option<Draft>,
    /// Whether the game's own copy, which outlasts quitting, is up to date.
    is_kept: bool,
    path: Option<PathBuf>,
    /// What the workshop last wrote to `path`. Only that may be written over without asking.
    written: Option<String>,
    /// The level as it stands, if the draft is one and has been checked since it changed.
    pub(super) level: Option<Result<Level, Fault>>,
    /// Which of the level's own machines is open.
    inner: Option<usize>,
    /// For the draft if it is a machine, or else for the one that is open.
    pub(super) editor: Option<MachineEditor>,
    pub(super) attack: Attack,
    /// The editor's revision that the attack is about.
    attacked_revision: u64,
    /// The word that the machine is tried on, as it is typed, and as the editor was last given it.
    word: String,
    word_on_tape: Option<(String, crate::word::Alphabet)>,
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
    Draft::Machine(MachineSpec { alphabet: "ab".to_owned(), ..empty_machine("my machine", Model::Dfa) })
}

/// The bench as the player left it. A file that had no changes here is read afresh.
impl FromWorld for Bench {
    fn from_world(world: &mut World) -> Self {
        let left = world.resource_mut::<Drafts>().workshop();
        let on_disk = left.path.as_deref().and_then(|path| files::open_draft(path).ok());
        let bench = match (left.draft(), on_disk) {
            (None, _) => Self::new(new_level(), None),
            (Some(_), Some(draft)) if !left.unsaved => Self::new(draft, left.path),
            (Some(draft), None) if !left.unsaved && left.path.is_none() => Self::new(draft, None),
            (Some(draft), saved) => Self { saved, ..Self::new(draft, left.path) },
        };
        Self { is_kept: true, ..bench }
    }
}

impl Bench {
    pub fn new(draft: Draft, path: Option<PathBuf>) -> Self {
        Self {
            draft: History::new(draft.clone()),
            saved: Some(draft),
            is_kept: false,
            path,
            written: None,
            level: None,
            inner: None,
            editor: None,
            attack: Attack::default(),
            attacked_revision: 0,
            word: String::new(),
            word_on_tape: None,
        }
    }

    pub(super) fn unsaved(draft: Draft) -> Self {
        Self { saved: None, ..Self::new(draft, None) }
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
        (self.inner, self.editor, self.word_on_tape, self.attack) = (index, None, None, Attack::default());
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

    pub(super) fn keep(&mut self, drafts: &mut Drafts) {
        if !std::mem::replace(&mut self.is_kept, true) {
            drafts.keep_workshop(Workshop::new(self.draft.value.clone(), self.path.clone(), self.is_unsaved()));
        }
    }

    /// Brings all that is shown up to date with the draft.
    pub(super) fn keep_up(&mut self, ui: &Ui, waker: &Waker, outbox: &mut Outbox) {
        let found = self.attack.collect();
        let spec = match &self.draft.value {
            Draft::Machine(spec) => Some(spec),
            Draft::Level(file) => self.inner.and_then(|index| file.machines.get(index)),
        };
        let Some(spec) = spec else {
            if self.editor.is_some() {
                self.open_inner(None);
            }
            if let (Draft::Level(file), None) = (&self.draft.value, &self.level) {
                self.level = Some(files::check_level(file.clone(), self.path()));
            }
            return;
        };
        let editor = self.editor.get_or_insert_with(|| MachineEditor::new(spec, Allowance::everything(), waker));
        editor.keep_up(ui, spec, outbox);
        if std::mem::replace(&mut self.attacked_revision, editor.revision()) != editor.revision() {
            self.attack = Attack::default();
        }
        found.iter().for_each(|word| self.word = word.to_string());
        let wanted = Some((self.word.clone(), editor.alphabet().clone()));
        if self.word_on_tape != wanted {
            let usual =
                || "(aab)^w".parse::<Word>().ok().map(|word| Word::new((**word.pattern()).clone(), editor.alphabet()));
            let word = self.word.parse::<Word>().ok().and_then(|word| word.over(editor.alphabet()).ok());
            let word = word.or_else(|| usual().filter(|_| editor.alphabet().size() > 1));
            editor.set_words(word.into_iter().map(|word| (word, false)).collect());
            self.word_on_tape = wanted;
        }
        found.iter().for_each(|word| editor.show_failure(word));
    }
}
