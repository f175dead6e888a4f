//! Text as people type it and as people read it.

use unicode_normalization::UnicodeNormalization;

/// `text` with every accent composed, so that `é` is one character however it was saved.
pub(crate) fn composed(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { text.nfc().collect() }
}

/// The form in which names are compared: case, stray spaces and the kind of dash do not count.
pub(crate) fn folded(name: &str) -> String {
    composed(name)
        .to_lowercase()
        .split(|c: char| c.is_whitespace() || matches!(c, '_' | '-' | '–' | '‑'))
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}

/// The sentence that follows "unknown name": the nearest valid one, or else all of them.
pub(crate) fn suggest<S: AsRef<str>>(typed: &str, valid: impl IntoIterator<Item = S>) -> String {
    let typed = folded(&shortened(typed, 64));
    let valid: Vec<String> = valid.into_iter().take(2000).map(|name| shortened(name.as_ref(), 64)).collect();
    let nearest = valid
        .iter()
        .map(|name| {
            let name_folded = folded(name);
            let is_part = typed.chars().count() >= 3 && name_folded.contains(&typed);
            let distance = strsim::damerau_levenshtein(&typed, &name_folded);
            (if is_part { distance.min(2) } else { distance }, name)
        })
        .min_by_key(|(distance, _)| *distance);
    match nearest {
        Some((distance, name)) if distance <= (typed.chars().count() / 3).max(2) => {
            format!("Did you mean `{name}`?")
        }
        Some(_) if valid.len() > 32 => format!("Choose from: {}, …", valid[..32].join(", ")),
        Some(_) => format!("Choose from: {}.", valid.join(", ")),
        None => "There are none to choose from.".to_owned(),
    }
}

/// At most `most` characters of `text`, with an ellipsis where it was cut.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Whether a terminal or an XML reader would act on `c`, not show it.
pub(crate) fn is_command(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' | '\u{FFFE}' | '\u{FFFF}')
}

/// `text` on one line, with every character that is a command shown as `�`.
pub(crate) fn printable(text: &str) -> String {
    text.chars()
        .map(|c| match c {
            '\n' | '\t' => ' ',
            c if is_command(c) => char::REPLACEMENT_CHARACTER,
            c => c,
        })
        .collect()
}

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut out = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// `1 miss`, `2 misses`, `3 rounds`.
pub(crate) fn counted(number: u64, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", grouped(number))
}

/// `1234567` as `1.2M`, so that it fits one column.
pub(crate) fn rounded(count: usize) -> String {
    match count {
        ..10_000 => count.to_string(),
        10_000..1_000_000 => format!("{}k", count / 1000),
        1_000_000..10_000_000 => format!("{}.{}M", count / 1_000_000, count / 100_000 % 10),
        _ => format!("{}M", count / 1_000_000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_fold() {
        assert_eq!(folded("  Tortoise _ Hare "), "tortoise-hare");
        assert_eq!(folded("E\u{301}cho"), "écho");
    }

    #[test]
    fn a_typo_gets_the_nearest_name_and_nonsense_gets_the_list() {
        let names = ["stack", "tortoise-hare"];
        assert_eq!(suggest("stakc", names), "Did you mean `stack`?");
        assert_eq!(suggest("tortoise", names), "Did you mean `tortoise-hare`?");
        assert_eq!(suggest("zzzzzzzz", names), "Choose from: stack, tortoise-hare.");
    }

    #[test]
    fn escapes_are_defused() {
        assert_eq!(printable("a\x1b[2J\nb\u{202E}"), "a�[2J b�");
    }

    #[test]
    fn numbers_read_well() {
        assert_eq!(counted(1, "miss"), "1 miss");
        assert_eq!(counted(1_234_567, "miss"), "1,234,567 misses");
        assert_eq!(counted(100, "round"), "100 rounds");
    }
}
