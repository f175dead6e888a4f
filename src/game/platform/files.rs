//! The player's files, by path.

use super::{Job, Waker};
use crate::emitter::Tape;
use crate::files::{self, Document, Draft, FileError, Roster, tape};
use crate::judge::Effort;
use crate::predictor::Predictor;
use std::path::{Path, PathBuf};

const MOST_ENTRIES: usize = 20_000;

/// Something in a folder.
pub(in crate::game) struct Entry {
    pub name: String,
    pub path: PathBuf,
    pub is_folder: bool,
}

pub(in crate::game) fn list(folder: &Path) -> Result<Vec<Entry>, FileError> {
    let found = std::fs::read_dir(folder)
        .map_err(|error| FileError::new(folder, format!("this folder cannot be read: {}", error.kind())))?;
    let entries = found.flatten().take(MOST_ENTRIES).map(|entry| Entry {
        name: entry.file_name().to_string_lossy().into_owned(),
        is_folder: entry.path().is_dir(),
        path: entry.path(),
    });
    Ok(entries.collect())
}

pub(in crate::game) fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// Whether saving at `path` would replace something. A page's download never does.
pub(in crate::game) fn exists(path: &Path) -> bool {
    path.exists()
}

pub(in crate::game) fn is_file(path: &Path) -> bool {
    files::disk::is_file(path)
}

/// The plain name of the folder at `path`, if there is one.
pub(in crate::game) fn as_folder(path: &Path) -> Option<PathBuf> {
    path.is_dir().then(|| path.canonicalize().unwrap_or_else(|_| path.to_owned()))
}

pub(in crate::game) fn home() -> Option<PathBuf> {
    directories::BaseDirs::new().map(|folders| folders.home_dir().to_owned())
}

pub(in crate::game) fn working_folder() -> Option<PathBuf> {
    std::env::current_dir().ok()
}

pub(in crate::game) fn read_text(path: &Path) -> Option<String> {
    std::fs::read_to_string(path).ok()
}

pub(in crate::game) fn has_comments(path: &Path) -> bool {
    files::has_comments(path)
}

pub(in crate::game) fn save(path: &Path, text: &str) -> Result<(), FileError> {
    files::save(path, text)
}

/// A file, or else the built-in level of that name.
pub(in crate::game) fn open_document(path: &Path, roster: &Roster) -> Result<Document, FileError> {
    Document::find_with(path, roster)
}

pub(in crate::game) fn open_draft(path: &Path) -> Result<Draft, FileError> {
    Draft::open(path)
}

pub(in crate::game) fn open_machine(path: &Path) -> Result<Predictor, FileError> {
    Predictor::load(path)
}

pub(in crate::game) fn tape_columns(path: &Path, effort: Effort<'_>) -> Result<Vec<tape::Column>, FileError> {
    tape::columns(files::disk::open_tape(path, effort)?, path)
}

/// Dropping the job stops the reading.
pub(in crate::game) fn read_tape(path: &Path, options: &tape::Options, waker: &Waker) -> Job<Result<Tape, FileError>> {
    let (path, options) = (path.to_owned(), options.clone());
    Job::start(waker, move |effort| tape::read(files::disk::open_tape(&path, effort)?, &path, &options))
}
