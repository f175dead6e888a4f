//! Turns typed characters into a person's symbols, so that the key marked `a` is `a` on any layout.

use super::{Move, Timeline};
use crate::game::prelude::*;
use crate::game::ui::{Gui, Typed};
use crate::word::{Alphabet, Symbol};
use bevy::input::keyboard::KeyCode;

pub(super) fn type_symbols(typed: Res<Typed>, timeline: Res<Timeline>, gui: Res<Gui>, mut moves: MessageWriter<Move>) {
    let keys = typed.0.iter().filter(|_| !gui.is_covered);
    moves.write_batch(keys.filter_map(|(text, place)| symbol_for(text, *place, timeline.alphabet()).map(Move)));
}

/// The symbol that a key means: its character, in either case; or else, for a digit that is not itself
/// a symbol, the symbol with that number. Layouts with no Latin letters, or with digits only under
/// Shift, are served by the key's place on the board.
pub(in crate::game) fn symbol_for(text: &str, place: KeyCode, alphabet: &Alphabet) -> Option<Symbol> {
    let typed = crate::text::composed(text).chars().next()?;
    let by_character =
        |c: char| std::iter::once(c).chain(c.to_lowercase()).chain(c.to_uppercase()).find_map(|c| alphabet.symbol(c));
    let by_number = |c: char| {
        let has_digits = alphabet.glyphs().iter().any(char::is_ascii_digit);
        alphabet.symbols().nth((c.to_digit(10)? as usize).checked_sub(1)?).filter(|_| !has_digits)
    };
    let name = format!("{place:?}");
    let letter = name.strip_prefix("Key").filter(|_| !typed.is_ascii());
    let by_place = letter.or(name.strip_prefix("Digit")).and_then(|rest| rest.parse::<char>().ok());
    [Some(typed), by_place.map(|c| c.to_ascii_lowercase())]
        .into_iter()
        .flatten()
        .find_map(|c| by_character(c).or_else(|| by_number(c)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_can_type_every_symbol() {
        for (alphabet, text, place, expected) in [
            ("ab", "a", KeyCode::KeyQ, Some('a')),
            ("ab", "q", KeyCode::KeyA, None),
            ("ab", "B", KeyCode::KeyB, Some('b')),
            ("aA", "A", KeyCode::KeyA, Some('A')),
            ("HT", "t", KeyCode::KeyT, Some('T')),
            ("ab", "ф", KeyCode::KeyA, Some('a')),
            ("αβ", "2", KeyCode::Digit2, Some('β')),
            ("αβ", "3", KeyCode::Digit3, None),
            ("01", "1", KeyCode::Digit1, Some('1')),
            ("01", "2", KeyCode::Digit2, None),
            ("01", "à", KeyCode::Digit0, Some('0')),
        ] {
            let alphabet: Alphabet = alphabet.parse().unwrap();
            assert_eq!(
                symbol_for(text, place, &alphabet).map(|symbol| alphabet.glyph(symbol)),
                expected,
                "{text} in {alphabet}"
            );
        }
    }
}
