//! From a path to text, however the file was saved.

use super::{FileError, FileErrorKind, code_page, disk};
use crate::text;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};
use unicode_segmentation::UnicodeSegmentation;

/// More than the longest emoji has.
const HELD_BYTES: usize = 64;

const MIXED: &str =
    "this file is partly UTF-8 and partly some other encoding, so what it says is unclear: save it as UTF-8";

pub(super) fn too_large(path: &Path, limit: u64) -> FileError {
    FileError::new(path, format!("this file is too large: the limit is {} MB", limit >> 20))
        .of_kind(FileErrorKind::TooLarge)
}

pub(super) fn unreadable(path: &Path, error: &io::Error) -> FileError {
    match error.kind() {
        io::ErrorKind::NotFound => FileError::new(path, "there is no such file").of_kind(FileErrorKind::NotFound),
        _ => FileError::new(path, format!("cannot be read: {error}")).of_kind(FileErrorKind::Io),
    }
}

/// All the bytes of a file that [`disk::open`] accepts.
pub(super) fn read(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    disk::open(path, limit)?.take(limit + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    if bytes.len() as u64 > limit { Err(too_large(path, limit)) } else { Ok(bytes) }
}

/// The text of a whole file. See [`Decoder`].
pub(super) fn text(bytes: Vec<u8>, path: &Path) -> Result<String, FileError> {
    Decoder::default().feed(bytes, true).map_err(|garbled| garbled.locate(path))
}

/// As [`text`], with a warning if the encoding had to be guessed.
pub(super) fn text_and_doubt(bytes: Vec<u8>, path: &Path) -> Result<(String, Option<FileError>), FileError> {
    let mut decoder = Decoder::default();
    let text = decoder.feed(bytes, true).map_err(|garbled| garbled.locate(path))?;
    Ok((text, decoder.doubt().map(|doubt| FileError::new(path, doubt))))
}

/// A warning, if the encoding of this level or machine has to be guessed.
pub(crate) fn encoding_doubt(path: &Path) -> Option<String> {
    Some(text_and_doubt(read(path, crate::limits::FILE_BYTES).ok()?, path).ok()?.1?.headline())
}

/// Bytes that are not text.
pub(super) struct Garbled {
    text: String,
    offset: usize,
    cause: &'static str,
}

impl Garbled {
    fn after(good: &str, cause: &'static str) -> Self {
        let text = good.replace("\r\n", "\n").replace('\r', "\n");
        Self { offset: text.len(), text, cause }
    }

    /// Lines count from the start of the piece that was fed.
    pub fn locate(self, path: &Path) -> FileError {
        FileError::at(path, &self.text, self.offset, self.cause)
    }
}

/// Turns UTF-8, UTF-16 or a code page into text with `\n` line ends and composed accents.
/// It works a piece at a time, so that a long tape is never in memory twice.
#[derive(Default)]
pub(super) struct Decoder {
    has_begun: bool,
    /// `None` while all has been ASCII.
    encoding: Option<&'static Encoding>,
    is_guessed: bool,
    /// For any encoding but UTF-8.
    converter: Option<encoding_rs::Decoder>,
    /// The start of a UTF-8 character that the last piece cut short.
    cut: Vec<u8>,
    /// The last piece's last letter or emoji, which an accent or a skin tone may yet join.
    held: String,
    after_return: bool,
}

impl Decoder {
    /// The text of the next piece. The encoding is told from the first, so that should not be tiny.
    pub fn feed(&mut self, mut bytes: Vec<u8>, is_last: bool) -> Result<String, Garbled> {
        if !std::mem::replace(&mut self.has_begun, true) {
            if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
                return Err(Garbled::after("", "this file is in UTF-32: save it as UTF-8"));
            }
            let mark = Encoding::for_bom(&bytes);
            bytes.drain(..mark.map_or(0, |(_, length)| length));
            self.encoding = mark.map(|mark| mark.0).or_else(|| unmarked_utf16(&bytes)).or_else(|| declared(&bytes));
        }
        bytes.splice(..0, self.cut.drain(..));
        if !is_last && self.encoding.is_none_or(|encoding| encoding == UTF_8) {
            let unfinished = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0).map_or(0, |before| before + 1);
            self.cut = bytes.split_off(bytes.len() - unfinished);
        }
        let decoded = self.decode(bytes, is_last)?;
        let mut text = self.tidy(decoded);
        if !is_last {
            let last = text.graphemes(true).next_back().map_or(0, str::len).min(HELD_BYTES);
            self.held = text.split_off(text.floor_char_boundary(text.len() - last));
        }
        match text.find('\0') {
            Some(offset) => Err(Garbled { text, offset, cause: "this is not a text file: it holds a zero byte" }),
            None => Ok(text),
        }
    }

    /// What to tell the user, if nothing but statistics chose the encoding.
    pub fn doubt(&self) -> Option<String> {
        let name = self.encoding.filter(|_| self.is_guessed)?.name();
        Some(format!(
            "this file is not UTF-8, so its encoding had to be guessed, and it was read as {name}. To be sure, save it as UTF-8"
        ))
    }

    fn decode(&mut self, bytes: Vec<u8>, is_last: bool) -> Result<String, Garbled> {
        if self.encoding.is_none() && !bytes.is_ascii() {
            let code_page::Choice { encoding, is_guessed } = code_page::choose(&bytes);
            (self.encoding, self.is_guessed) = (Some(encoding), is_guessed);
        }
        let Some(encoding) = self.encoding.filter(|&encoding| encoding != UTF_8) else {
            return String::from_utf8(bytes).map_err(|error| {
                Garbled::after(error.as_bytes().utf8_chunks().next().map_or("", |chunk| chunk.valid()), MIXED)
            });
        };
        let converter = self.converter.get_or_insert_with(|| encoding.new_decoder_without_bom_handling());
        let mut text =
            String::with_capacity(converter.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
        match converter.decode_to_string_without_replacement(&bytes, &mut text, is_last).0 {
            DecoderResult::InputEmpty => Ok(text),
            _ => Err(Garbled::after(
                &text,
                "this file is damaged or cut short: here is a character that its encoding does not have",
            )),
        }
    }

    fn tidy(&mut self, mut text: String) -> String {
        let ends_in_return = text.ends_with('\r');
        if std::mem::replace(&mut self.after_return, ends_in_return) && text.starts_with('\n') {
            text.remove(0);
        }
        if text.contains('\r') {
            text = with_line_feeds(text);
        }
        text.insert_str(0, &std::mem::take(&mut self.held));
        if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes { text } else { text::composed(&text) }
    }
}

/// `text` with `\n` for `\r\n` and for `\r`. It works in place, since a tape may have a line for each symbol.
fn with_line_feeds(text: String) -> String {
    let (mut bytes, mut length, mut after_return) = (text.into_bytes(), 0, false);
    for at in 0..bytes.len() {
        let byte = bytes[at];
        bytes[length] = if byte == b'\r' { b'\n' } else { byte };
        length += usize::from(!(after_return && byte == b'\n'));
        after_return = byte == b'\r';
    }
    bytes.truncate(length);
    String::from_utf8(bytes).expect("only ASCII was changed")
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

/// The code page that an XML declaration names. An editor that saves in another encoding leaves the
/// declaration as it was, so it is believed only of bytes that are not UTF-8.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let label = str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let is_code_page = |encoding: &&'static Encoding| encoding.is_ascii_compatible() && *encoding != UTF_8;
    Encoding::for_label(label.as_bytes()).filter(is_code_page).filter(|_| str::from_utf8(bytes).is_err())
}

/// The file that a level means by `written`. Its text has had its accents composed, and a name on disk may not have.
pub(super) fn spelled_on_disk(folder: &Path, written: &str) -> PathBuf {
    let decomposed = folder.join(written.nfd().collect::<String>());
    Some(folder.join(written))
        .filter(|composed| disk::exists(composed) || !disk::exists(&decomposed))
        .unwrap_or(decomposed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_pieces(bytes: &[u8], size: usize) -> Option<String> {
        let mut decoder = Decoder::default();
        let mut text = decoder.feed(bytes[..8].to_vec(), false).ok()?;
        for piece in bytes[8..].chunks(size) {
            text += &decoder.feed(piece.to_vec(), false).ok()?;
        }
        Some(text + &decoder.feed(Vec::new(), true).ok()?)
    }

    #[test]
    fn where_a_file_is_cut_into_pieces_makes_no_difference() {
        let (saved, meant) = ("# a note\r\nae\u{301}\r\r\nβ😀 e\u{302}\u{323}\r", "# a note\naé\n\nβ😀 ệ\n");
        let wide = |unit: fn(u16) -> [u8; 2]| format!("\u{FEFF}{saved}").encode_utf16().flat_map(unit).collect();
        for size in 2..12 {
            for bytes in [saved.as_bytes().to_vec(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
                assert_eq!(in_pieces(&bytes, size).as_deref(), Some(meant), "{size}");
            }
            assert_eq!(in_pieces(b"# a note\r\n\xE9a\xE8\xE9", size).as_deref(), Some("# a note\néaèé"), "{size}");
            assert_eq!(in_pieces(b"# a note\n\xC3\xA9 and \xE9a", size), None, "{size}");
        }
    }
}
