//! Files in the system's own file system.

use crate::files::decode::{too_large, unreadable};
use crate::files::{FileError, FileErrorKind};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) fn exists(path: &Path) -> bool {
    path.exists()
}

pub(crate) fn is_file(path: &Path) -> bool {
    path.is_file()
}

/// What changes when a file does: its size and its time.
#[cfg(feature = "game")]
pub(crate) fn stamp(path: &Path) -> Option<(u64, std::time::SystemTime)> {
    path.metadata().and_then(|about| Ok((about.len(), about.modified()?))).ok()
}

/// Whether anything has this name, even a link that leads nowhere.
pub(in crate::files) fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// None, if the folder cannot be read.
#[cfg(feature = "game")]
pub(in crate::files) fn names_in(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
}

pub(in crate::files) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    std::fs::rename(from, to)
}

pub(in crate::files) fn make_folder(folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)
}

/// Waits until no other program holds the lock at `path`, and holds it until the file is dropped.
pub(in crate::files) fn lock(path: &Path) -> io::Result<File> {
    // Windows cannot lock a file that is open only for appending.
    let file = File::options().create(true).write(true).truncate(false).open(path)?;
    file.lock().map(|()| file)
}

/// Opens an ordinary file of at most `limit` bytes. A pipe or a device is refused, since reading one may never end.
pub(in crate::files) fn open(path: &Path, limit: u64) -> Result<File, FileError> {
    match path.metadata().map_err(|error| unreadable(path, &error))? {
        about if about.is_dir() => Err(FileError::new(path, "this is a folder, not a file").of_kind(FileErrorKind::Io)),
        about if !about.is_file() => {
            Err(FileError::new(path, "this is a pipe or a device, not an ordinary file").of_kind(FileErrorKind::Io))
        }
        about if about.len() > limit => Err(too_large(path, limit)),
        _ => File::open(path).map_err(|error| unreadable(path, &error)),
    }
}

/// Writes to a new file beside `path`, which then takes its name.
pub(in crate::files) fn write(path: &Path, text: &str) -> io::Result<()> {
    let existing = path.metadata().ok();
    match &existing {
        // Renaming would put a file in the place of a pipe or a device.
        Some(about) if !about.is_file() => return std::fs::write(path, text),
        Some(about) if about.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let path = behind_links(path)?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".secondguess-").suffix(".tmp").make_in(folder, create)?;
    file.write_all(text.as_bytes())?;
    if let Some(about) = existing {
        file.as_file().set_permissions(about.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    sync_folder(folder)
}

/// Where `path` leads, whether or not a file is there yet. Saving goes through a link, not over it.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// The new name survives a power cut only once its folder is on the disk too.
fn sync_folder(folder: &Path) -> io::Result<()> {
    // Windows cannot open a folder, and nobody can open one that they may write to and not read.
    let Ok(folder) = File::open(folder) else { return Ok(()) };
    match folder.sync_all() {
        // Some file systems have no such call for folders.
        Err(error) if matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported) => Ok(()),
        synced => synced,
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::files::save;
    use std::os::unix::fs::symlink;

    #[test]
    fn a_link_stays_a_link_even_if_it_leads_nowhere_yet() {
        let folder = tempfile::tempdir().unwrap();
        let [first, second, target] = ["first", "second", "target"].map(|name| folder.path().join(name));
        symlink("second", &first).unwrap();
        symlink(&target, &second).unwrap();
        for text in ["made", "replaced"] {
            save(&first, text).unwrap();
            assert!(first.is_symlink() && second.is_symlink());
            assert_eq!(std::fs::read_to_string(&target).unwrap(), text);
        }
    }

    #[test]
    fn a_circle_of_links_is_refused_and_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        symlink("link", &link).unwrap();
        assert_eq!(save(&link, "text").unwrap_err().kind(), FileErrorKind::Io);
        assert!(link.is_symlink());
    }
}
