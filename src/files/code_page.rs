//! Which encoding bytes are in, when nothing in the file says so.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, GBK, UTF_8, WINDOWS_1252};

/// Bytes that the detector weighs, from shortly before the first that is not ASCII.
const WEIGHED: usize = 1 << 16;
/// The letters of Western European languages, and the signs that go with them.
const WESTERN: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊËÍÎÑÓÔÕÖØÚÜŒ«»‘’“”„…–—€£°§©®™×¿¡•\u{A0}";
/// What may follow the last letter of a word.
const CLOSING: &str = "»«’‘”“…–—®\u{A0}";

pub(super) struct Choice {
    pub encoding: &'static Encoding,
    /// Whether another encoding is likely enough that the user should be told.
    pub is_guessed: bool,
}

/// For bytes that are not all ASCII. A file that is partly UTF-8 is called UTF-8, and so refused where it is not.
pub(super) fn choose(bytes: &[u8]) -> Choice {
    let sure = |encoding| Choice { encoding, is_guessed: false };
    if let Ok(text) = str::from_utf8(bytes) {
        return sure(if meant_characters(text).next().is_some() { UTF_8 } else { WINDOWS_1252 });
    }
    let meant: usize = bytes.utf8_chunks().map(|chunk| meant_characters(chunk.valid()).count()).sum();
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(64);
    let weighed = &bytes[start..bytes.len().min(start + WEIGHED)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(weighed, false);
    let guess = match detector.guess(None, Utf8Detection::Deny) {
        // A few words of Chinese are often taken for it, but Japanese would have kana, which start with these bytes.
        guess if guess == EUC_JP && !weighed.iter().any(|byte| matches!(byte, 0xA4 | 0xA5)) => GBK,
        guess => guess,
    };

    let foreign = || weighed.iter().filter(|byte| !byte.is_ascii());
    let is_western = foreign().all(|&byte| WESTERN.contains(western(byte)));
    // Words in other scripts are long runs of such bytes, where a Western word has an accent or two.
    let has_foreign_words = weighed.split(u8::is_ascii).any(|run| run.len() > 3);
    let has_few_letters = foreign().collect::<std::collections::BTreeSet<_>>().len() <= 3;
    // Chinese, Japanese and Korean code pages often spell valid UTF-8 by chance, and others seldom.
    let chance = if guess.is_single_byte() { stray / 8 } else { stray - 1 };
    match () {
        () if meant > chance || meant > 0 && (is_western || guess == WINDOWS_1252) => sure(UTF_8),
        () if is_western && !has_foreign_words => sure(WINDOWS_1252),
        () if is_western && has_few_letters => Choice { encoding: WINDOWS_1252, is_guessed: true },
        () => Choice { encoding: guess, is_guessed: true },
    }
}

fn western(byte: u8) -> char {
    WINDOWS_1252.decode_without_bom_handling(&[byte]).0.chars().next().unwrap_or_default()
}

/// The characters beyond ASCII that were surely meant as UTF-8. In Windows-1252, the end of `Spaß…` or
/// `CAFÉ»` happens to spell a rare letter of another script.
fn meant_characters(text: &str) -> impl Iterator<Item = char> {
    let is_chance = |at: usize, c: char| {
        let (before, spelled) = text.as_bytes()[..at + c.len_utf8()].split_at(at);
        let ends_word = match (before, spelled[0]) {
            // These lead the accents, Greek, Cyrillic and signs that do stand beside Latin letters.
            (_, ..=0xC8 | 0xCC..=0xD1 | 0xE2 | 0xF0..) => false,
            ([.., one, other], 0xDF..) => one.is_ascii_alphabetic() && other.is_ascii_alphabetic(),
            ([.., one, other], _) => one.is_ascii_uppercase() && other.is_ascii_uppercase(),
            _ => false,
        };
        ends_word && spelled[1..].iter().all(|&byte| CLOSING.contains(western(byte)))
    };
    text.char_indices().filter(move |&(at, c)| !c.is_ascii() && !is_chance(at, c)).map(|(_, c)| c)
}

#[cfg(test)]
mod tests {
    use super::*;
    use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251};

    #[test]
    fn text_is_known_again_in_the_encoding_that_it_was_saved_in() {
        for (text, encoding, is_guessed) in [
            ("Viel Spaß…", WINDOWS_1252, false),
            ("Le «CAFÉ» à Noël", WINDOWS_1252, false),
            ("„Gruß“", WINDOWS_1252, false),
            ("“un café…”", WINDOWS_1252, false),
            ("éèééèé", WINDOWS_1252, true),
            ("Viel Spaß…", UTF_8, false),
            ("abΔ ABɔa߅", UTF_8, false),
            ("正反正正", GBK, true),
            ("石头\n剪刀\n布\n石头\n", GBK, true),
            ("グー\nチョキ\nパー\n", SHIFT_JIS, true),
            ("орёл\nрешка\nрешка\n", WINDOWS_1251, true),
            ("orzeł\nreszka\norzeł\n", WINDOWS_1250, true),
        ] {
            let bytes = encoding.encode(text).0;
            let choice = choose(&bytes);
            assert_eq!((&*choice.encoding.decode(&bytes).0, choice.is_guessed), (text, is_guessed));
        }
    }
}
