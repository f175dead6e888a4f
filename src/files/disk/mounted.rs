//! Files where there is no file system: those of whatever volume has been mounted. It has no folders and no locks.

use crate::files::{FileError, decode};
use std::io::{self, Cursor};
use std::path::Path;
use std::sync::OnceLock;

pub(crate) trait Volume: Sync {
    fn exists(&self, path: &Path) -> bool;
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    /// What follows `folder` in each path that starts with it.
    fn names_in(&self, folder: &Path) -> Vec<String>;
    /// Writes whole or not at all.
    fn write(&self, path: &Path, text: &str) -> io::Result<()>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
}

static MOUNTED: OnceLock<&'static dyn Volume> = OnceLock::new();

/// The first volume to be mounted stays.
pub(crate) fn mount(volume: &'static dyn Volume) {
    MOUNTED.get_or_init(|| volume);
}

fn volume() -> io::Result<&'static dyn Volume> {
    MOUNTED.get().copied().ok_or(io::ErrorKind::Unsupported.into())
}

pub(in crate::files) fn open(path: &Path, limit: u64) -> Result<Cursor<Vec<u8>>, FileError> {
    let bytes = volume().and_then(|volume| volume.read(path));
    match bytes.map_err(|error| decode::unreadable(path, &error))? {
        bytes if bytes.len() as u64 > limit => Err(decode::too_large(path, limit)),
        bytes => Ok(Cursor::new(bytes)),
    }
}

pub(in crate::files) fn write(path: &Path, text: &str) -> io::Result<()> {
    volume()?.write(path, text)
}

pub(in crate::files) fn names_in(folder: &Path) -> Vec<String> {
    volume().map(|volume| volume.names_in(folder)).unwrap_or_default()
}

pub(in crate::files) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    volume()?.rename(from, to)
}

pub(crate) fn exists(path: &Path) -> bool {
    volume().is_ok_and(|volume| volume.exists(path))
}

/// A page's files are copies, which never change.
pub(crate) fn stamp(_path: &Path) -> Option<(u64, std::time::SystemTime)> {
    None
}

pub(crate) use {exists as is_file, exists as is_taken};

pub(in crate::files) fn make_folder(_folder: &Path) -> io::Result<()> {
    Ok(())
}

/// A page reads and writes in one turn, so that no other can come between.
pub(in crate::files) fn lock(_path: &Path) -> io::Result<()> {
    Ok(())
}
