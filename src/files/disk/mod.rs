//! The one place that touches files: the system's own, or in a browser those of a mounted volume.

#[cfg(target_family = "wasm")]
mod mounted;
#[cfg(not(target_family = "wasm"))]
mod native;

#[cfg(target_family = "wasm")]
pub(crate) use mounted::*;
#[cfg(not(target_family = "wasm"))]
pub(crate) use native::*;

use super::{FileError, FileErrorKind};
use std::io::ErrorKind;
use std::path::Path;

/// Writes `text` to `path` whole or not at all.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), FileError> {
    write(path, text).map_err(|error| {
        let cause = match error.kind() {
            ErrorKind::NotFound => "there is no such folder".to_owned(),
            ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
            ErrorKind::Other => error.to_string(),
            kind => kind.to_string(),
        };
        FileError::new(path, format!("cannot be saved: {cause}")).of_kind(FileErrorKind::Io)
    })
}
