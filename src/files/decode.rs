//! From a path to text, however the file was saved.

use super::FileError;
use crate::text;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use unicode_normalization::{IsNormalized, is_nfc_quick};

fn too_large(path: &Path, limit: u64) -> FileError {
    FileError::new(path, format!("this file is too large: the limit is {} MB", limit >> 20))
}

/// The bytes of an ordinary file of at most `limit` bytes. A pipe or a device is refused, since reading one may never end.
pub(super) fn read(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => FileError::new(path, "there is no such file"),
        _ => FileError::new(path, format!("cannot be read: {error}")),
    };
    match path.metadata().map_err(failed)? {
        about if about.is_dir() => Err(FileError::new(path, "this is a folder, not a file")),
        about if !about.is_file() => Err(FileError::new(path, "this is not an ordinary file")),
        about if about.len() > limit => Err(too_large(path, limit)),
        about => read_from(File::open(path).map_err(failed)?, about.len(), limit, path),
    }
}

/// All of `source`, if that is at most `limit` bytes. `expected` is only a hint.
pub(super) fn read_from(source: impl Read, expected: u64, limit: u64, path: &Path) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(expected as usize + 1)
        .map_err(|_| FileError::new(path, "there is not enough memory to read it"))?;
    source
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| FileError::new(path, format!("cannot be read: {error}")))?;
    if bytes.len() as u64 > limit { Err(too_large(path, limit)) } else { Ok(bytes) }
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with `\n` line ends and composed accents.
pub(super) fn text(mut bytes: Vec<u8>, path: &Path) -> Result<String, FileError> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err(FileError::new(path, "this file is in UTF-32: save it as UTF-8"));
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let text = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            text.ok_or_else(|| FileError::new(path, "this file looks like UTF-16, but is damaged or cut short"))?
                .into_owned()
        }
        _ => String::from_utf8(bytes).or_else(|error| legacy(error.as_bytes(), marked.is_some(), path))?,
    };
    let text = tidy(text);
    match text.find('\0') {
        Some(offset) => Err(FileError::at(path, &text, offset, "this is not a text file: it holds a zero byte")),
        None => Ok(text),
    }
}

/// UTF-16 with no mark shows itself by zero bytes, nearly all on one side of their pairs.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        _ if bytes.len() % 2 == 1 => None,
        (even, odd) if odd > 8 * even && odd * 8 >= start.len() => Some(UTF_16LE),
        (even, odd) if even > 8 * odd && even * 8 >= start.len() => Some(UTF_16BE),
        _ => None,
    }
}

/// Text that is not all UTF-8 is Windows-1252, unless part of it plainly is UTF-8.
fn legacy(bytes: &[u8], marked_utf8: bool, path: &Path) -> Result<String, FileError> {
    if !marked_utf8 && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        return Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned());
    }
    let good = tidy(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()).to_owned());
    let cause =
        "this file is partly UTF-8 and partly some other encoding, so what it says is unclear: save it as UTF-8";
    Err(FileError::at(path, &good, good.len(), cause))
}

/// Works in place where it can, since a tape may fill much of memory.
fn tidy(mut text: String) -> String {
    if text.contains('\r') {
        let (mut bytes, mut after_return) = (text.into_bytes(), false);
        bytes.retain_mut(|byte| {
            let keep = !(after_return && *byte == b'\n');
            after_return = *byte == b'\r';
            if after_return {
                *byte = b'\n';
            }
            keep
        });
        text = String::from_utf8(bytes).unwrap_or_default();
    }
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes { text } else { text::composed(&text) }
}

/// The file that a level means by `written`. Its text has had its accents composed, and a name on disk may not have.
pub(super) fn spelled_on_disk(folder: &Path, written: &str) -> std::path::PathBuf {
    let decomposed = folder.join(unicode_normalization::UnicodeNormalization::nfd(written).collect::<String>());
    Some(folder.join(written)).filter(|composed| composed.exists() || !decomposed.exists()).unwrap_or(decomposed)
}
