//! A word as it is typeset or pasted, brought into the plain notation: `[aⁿbⁿ]`, `（0, 1）^w`, `$(ab)^\omega$`.

use super::Alphabet;

/// A character of the plain notation, and the offset in the typed text that it stands for.
pub(super) type Placed = (usize, char);

const RAISED: [(char, char); 18] = [
    ('⁰', '0'),
    ('¹', '1'),
    ('²', '2'),
    ('³', '3'),
    ('⁴', '4'),
    ('⁵', '5'),
    ('⁶', '6'),
    ('⁷', '7'),
    ('⁸', '8'),
    ('⁹', '9'),
    ('ⁿ', 'n'),
    ('⁺', '+'),
    ('⁻', '-'),
    ('⁽', '('),
    ('⁾', ')'),
    ('ʷ', 'w'),
    ('ᵂ', 'w'),
    ('ᵚ', 'w'),
];

fn lowered(c: char) -> Option<char> {
    if c.is_ascii() { None } else { RAISED.iter().find(|pair| pair.0 == c).map(|pair| pair.1) }
}

/// The ASCII character of which `c` is the full-width form, or else `c`.
pub(crate) fn narrowed(c: char) -> char {
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        '、' => ',',
        _ => c,
    }
}

/// Whether `c` only chooses between the text and the picture of the character before it.
pub(crate) fn is_selector(c: char) -> bool {
    matches!(c, '\u{FE0E}' | '\u{FE0F}')
}

pub(crate) fn is_skin_tone(c: char) -> bool {
    matches!(c, '\u{1F3FB}'..='\u{1F3FF}')
}

/// Whether `c` is the skin tone of `before`, and no symbol of its own.
pub(super) fn tints(before: Option<char>, c: char) -> bool {
    is_skin_tone(c) && before.is_some_and(|before| before >= '\u{261D}' && !is_skin_tone(before))
}

/// Whether the full-width forms of `( ) [ ] ^` are those signs, or symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WideSigns {
    Signs,
    Symbols,
}

/// The plain characters of `text`. Whatever `stated` holds is left as it is. An error is an offset and its cause.
pub(super) fn plain(text: &str, stated: Option<&Alphabet>, wide: WideSigns) -> Result<Vec<Placed>, (usize, String)> {
    let is_stated = |c: char| stated.is_some_and(|alphabet| alphabet.symbol(c).is_some());
    let mut chars: Vec<Placed> = text.char_indices().filter(|&(_, c)| !is_selector(c)).collect();
    if !text.is_ascii() {
        drop_skin_tones(&mut chars, &is_stated)?;
        for (_, c) in chars.iter_mut().filter(|_| wide == WideSigns::Signs) {
            if matches!(narrowed(*c), '(' | ')' | '[' | ']' | '^') && !is_stated(*c) {
                *c = narrowed(*c);
            }
        }
        chars = with_exponents_lowered(chars, &is_stated);
    }
    let mut seen = chars.iter().enumerate().filter(|(_, (_, c))| !c.is_whitespace());
    if let (Some((first, (_, '$'))), Some((last, (_, '$')))) = (seen.next(), seen.next_back()) {
        chars = chars[first + 1..last].to_vec();
    }
    let is_comma = |c: char| narrowed(c) == ',' && !is_stated(c);
    if commas_separate(&chars, &is_comma) {
        chars.iter_mut().filter(|(_, c)| is_comma(*c)).for_each(|(_, c)| *c = ' ');
    }
    Ok(chars)
}

/// A symbol is one character, so an emoji stands for itself in any one tone.
fn drop_skin_tones(chars: &mut Vec<Placed>, is_stated: &impl Fn(char) -> bool) -> Result<(), (usize, String)> {
    let mut tones = std::collections::BTreeMap::new();
    let mut kept = Vec::with_capacity(chars.len());
    let mut rest = chars.iter().copied().peekable();
    while let Some((offset, c)) = rest.next() {
        let tone = rest.next_if(|&(_, next)| tints(Some(c), next) && !is_stated(next)).map(|(_, tone)| tone);
        if *tones.entry(c).or_insert(tone) != tone {
            return Err((offset, format!("`{c}` comes in two skin tones, which a word cannot tell apart")));
        }
        kept.push((offset, c));
    }
    *chars = kept;
    Ok(())
}

/// Writes `aⁿ⁺¹` as `a^(n+1)`. If a raised character has nothing to raise, then they are all symbols.
fn with_exponents_lowered(chars: Vec<Placed>, is_stated: &impl Fn(char) -> bool) -> Vec<Placed> {
    let is_raised = |c: char| lowered(c).is_some() && !is_stated(c);
    let seen = || chars.iter().map(|&(_, c)| c).filter(|c| !c.is_whitespace());
    if std::iter::once('(').chain(seen()).zip(seen()).any(|(before, c)| matches!(before, '(' | '[') && is_raised(c)) {
        return chars;
    }
    let mut plain: Vec<Placed> = Vec::with_capacity(chars.len());
    for run in chars.chunk_by(|left, right| is_raised(left.1) == is_raised(right.1)) {
        let (offset, first) = run[0];
        if !is_raised(first) {
            plain.extend(run);
            continue;
        }
        if plain.last().is_none_or(|&(_, before)| before != '^') {
            plain.push((offset, '^'));
        }
        let inner = match run {
            [(_, '⁽'), inner @ .., (_, '⁾')] => inner,
            _ => run,
        };
        plain.push((offset, '('));
        plain.extend(inner.iter().filter_map(|&(offset, c)| Some((offset, lowered(c)?))));
        plain.push((offset, ')'));
    }
    plain
}

/// Whether every comma stands between two items, as in `(0, 1, 1)`. In `(.,)` it is a symbol.
fn commas_separate(chars: &[Placed], is_comma: &impl Fn(char) -> bool) -> bool {
    let is_spaced_list = chars.windows(3).any(|three| three[0].1 != ' ' && is_comma(three[1].1) && three[2].1 == ' ');
    let seen = || chars.iter().map(|&(_, c)| c).filter(|c| !c.is_whitespace());
    let neighbours = std::iter::once('(').chain(seen()).zip(seen().skip(1).chain([')']));
    seen().zip(neighbours).filter(|&(c, _)| is_comma(c)).all(|(_, (before, after))| {
        let closes = matches!(after, ')' | ']') && !is_spaced_list;
        !(matches!(before, '(' | '[' | '^') || is_comma(before) || after == '^' || closes)
    })
}
