//! Where a command's files go. None may replace a file that it read, or another that it writes.

use super::Failure;
use crate::files::{FileError, save};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Stands for standard input among the files that were read.
pub(super) const STANDARD_INPUT: &str = "/dev/stdin";

/// Whether `path` asks for standard output, and for nothing else to be printed there.
pub(super) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

fn is_standard_output(path: &Path) -> bool {
    is_dash(path) || is_same_file(path, Path::new("/dev/stdout"))
}

/// Refuses outputs, each with its flag, that would lose something or cannot be saved, before any work is done.
pub(super) fn check(outputs: &[(&str, &Path)], inputs: &[PathBuf]) -> Result<(), Failure> {
    for (index, &(flag, path)) in outputs.iter().enumerate() {
        let is_also =
            |other: &Path| is_standard_output(path) && is_standard_output(other) || is_same_place(path, other);
        let refuse = |cause: String| Err(FileError::new(path, cause).into());
        if let Some((other, _)) =
            outputs[..index].iter().find(|(_, other)| is_also(other) && *other != Path::new("/dev/null"))
        {
            return refuse(format!("{other} and {flag} would both write here: give each a name of its own"));
        } else if path.is_file() && !is_dash(path) && inputs.iter().any(|input| is_same_file(path, input)) {
            return refuse(format!("this file is an input, and {flag} would replace it: give another name"));
        } else if !folder(path).is_dir() {
            let cause = format!("cannot be saved: there is no such folder as `{}`", folder(path).display());
            return Err(Failure::other(FileError::new(path, cause)));
        }
    }
    Ok(())
}

/// A file that a standard stream is already open on is written through that stream, so that `>>` keeps what it holds.
pub(super) fn write(path: &Path, text: &str, out: &mut impl Write) -> Result<(), Failure> {
    if is_standard_output(path) {
        Ok(out.write_all(text.as_bytes())?)
    } else if is_same_file(path, Path::new("/dev/stderr")) {
        Ok(io::stderr().write_all(text.as_bytes())?)
    } else if path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd") {
        let appended =
            std::fs::File::options().append(true).open(path).and_then(|mut file| file.write_all(text.as_bytes()));
        appended.map_err(|error| Failure::other(FileError::new(path, format!("cannot be saved: {}", error.kind()))))
    } else {
        save(path, text).map_err(Failure::other)
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether two names lead to one place, whether or not a file is there yet.
fn is_same_place(one: &Path, other: &Path) -> bool {
    let behind_link =
        |path: &Path| path.read_link().map_or_else(|_| path.to_owned(), |target| folder(path).join(target));
    let (one, other) = (behind_link(one), behind_link(other));
    is_same_file(&one, &other) || one.file_name() == other.file_name() && is_same_file(folder(&one), folder(&other))
}

#[cfg(unix)]
fn is_same_file(one: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| path.metadata().ok().map(|about| (about.dev(), about.ino()));
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

#[cfg(not(unix))]
fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}
