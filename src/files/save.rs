//! The one place that writes a file.

use super::FileError;
use std::io::{self, Write};
use std::path::Path;

/// Writes `text` to `path` whole or not at all: to a new file beside it, which then takes its name.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), FileError> {
    write(path, text).map_err(|error| FileError::new(path, format!("cannot be saved: {}", error.kind())))
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    let existing = path.metadata().ok();
    match &existing {
        // Renaming would put a file in the place of a pipe or a device.
        Some(about) if !about.is_file() => return std::fs::write(path, text),
        Some(about) if about.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    // Save through a link, not over it.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".secondguess-").suffix(".tmp").make_in(folder, create)?;
    file.write_all(text.as_bytes())?;
    if let Some(about) = existing {
        file.as_file().set_permissions(about.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
