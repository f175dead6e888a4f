//! The one place that writes a file.

use super::{FileError, FileErrorKind};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes `text` to `path` whole or not at all: to a new file beside it, which then takes its name.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), FileError> {
    write(path, text).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "there is no such folder".to_owned(),
            io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
            kind => kind.to_string(),
        };
        FileError::new(path, format!("cannot be saved: {cause}")).of_kind(FileErrorKind::Io)
    })
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    let existing = path.metadata().ok();
    match &existing {
        // Renaming would put a file in the place of a pipe or a device.
        Some(about) if !about.is_file() => return std::fs::write(path, text),
        Some(about) if about.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let path = behind_links(path)?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| std::fs::File::create_new(path);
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
    let Ok(folder) = std::fs::File::open(folder) else { return Ok(()) };
    match folder.sync_all() {
        // Some file systems have no such call for folders.
        Err(error) if matches!(error.kind(), io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported) => Ok(()),
        synced => synced,
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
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
