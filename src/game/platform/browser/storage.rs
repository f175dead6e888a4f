//! The page's files, as the volume that `files` reads and writes.

use super::page;
use crate::files::disk::{self, Volume};
use crate::files::store::Store;
use crate::limits;
use std::io;
use std::path::Path;
use std::time::Duration;

/// None, since a tab may close with no warning, and its storage waits for no disk.
pub(in crate::game::platform) const TYPING_PAUSE: Duration = Duration::ZERO;
pub(in crate::game) const NO_STORE: &str = "This browser refuses the game any storage, so progress, drafts and \
    settings will be gone when the page closes. You can play on, and export them from Settings.";

/// The folder that `files.js` keeps in the browser's storage.
const KEPT: &str = "secondguess";

struct PageFiles;

impl Volume for PageFiles {
    fn exists(&self, path: &Path) -> bool {
        page::exists(&path.to_string_lossy())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let read =
            page::read(&path.to_string_lossy()).map_err(|_| io::Error::other("the browser's storage refuses it"));
        read?.ok_or(io::ErrorKind::NotFound.into())
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        page::names_in(&folder.to_string_lossy())
    }

    fn write(&self, path: &Path, text: &str) -> io::Result<()> {
        outcome(page::write(&path.to_string_lossy(), text))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        outcome(page::rename(&from.to_string_lossy(), &to.to_string_lossy()))
    }
}

fn outcome(cause: Option<String>) -> io::Result<()> {
    cause.map_or(Ok(()), |cause| Err(io::Error::other(cause)))
}

pub(super) fn mount() {
    page::read_at_most(limits::TAPE_FILE_BYTES as u32 + 1);
    disk::mount(&PageFiles);
}

pub(in crate::game) fn usual_store() -> Option<Store> {
    page::has_storage().then(|| Store::in_folder(Path::new(KEPT)))
}
