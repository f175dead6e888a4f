//! Noticing comments, which reading a file and writing it again would lose.

use super::foreign::Foreign;
use super::ron_tokens::Tokens;
use super::{FileError, decode};
use crate::limits;
use std::path::Path;

/// Whether the RON file at `path` has any comment. One that cannot be read has none to lose unseen.
pub(crate) fn has_comments(path: &Path) -> bool {
    let read = || -> Result<String, FileError> { decode::text(decode::read(path, limits::FILE_BYTES)?, path) };
    read().is_ok_and(|text| Foreign::of(&text).is_none() && is_commented(&text))
}

fn is_commented(text: &str) -> bool {
    let mut end = 0;
    let mut gaps = Tokens::of(text)
        .chain(Some(text.len()..text.len()))
        .map(|token| &text[std::mem::replace(&mut end, token.end)..token.start]);
    gaps.any(|gap| gap.contains("//") || gap.contains("/*"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_ron_skips_is_a_comment() {
        let texts =
            ["// one\nLevel()", "Level(/* two */)", "Level() // three", "Level(title: \"a // b /* c\")", "Level()"];
        assert_eq!(texts.map(super::is_commented), [true, true, true, false, false]);
    }
}
