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
use std::io::{self, ErrorKind};
use std::path::Path;

/// Writes `text` to `path` whole or not at all.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), FileError> {
    write(path, text).map_err(|error| unwritable(path, &error))
}

pub(super) fn unwritable(path: &Path, error: &io::Error) -> FileError {
    let cause = match error.kind() {
        ErrorKind::NotFound => "there is no such folder".to_owned(),
        ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        ErrorKind::Other => error.to_string(),
        kind => kind.to_string(),
    };
    FileError::new(path, format!("cannot be saved: {cause}")).of_kind(FileErrorKind::Io)
}

/// Opens a tape file, whose reading fails as soon as `effort` is cancelled.
#[cfg(feature = "game")]
pub(crate) fn open_tape(path: &Path, effort: crate::judge::Effort<'_>) -> Result<impl io::Read, FileError> {
    struct Cancellable<'a, R>(R, crate::judge::Effort<'a>);

    impl<R: io::Read> io::Read for Cancellable<'_, R> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            if self.1.is_cancelled() { Err(io::Error::other("it was cancelled")) } else { self.0.read(buffer) }
        }
    }

    Ok(Cancellable(open(path, crate::limits::TAPE_FILE_BYTES)?, effort))
}
