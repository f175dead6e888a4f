//! Turns typed characters into a person's symbols, so that the key marked `a` is `a` on any layout.

use super::dialogs::Dialogs;
use super::prelude::*;
use super::presses::Typed;
use super::session::Session;
use crate::word::{Alphabet, Symbol};
use bevy::input::keyboard::KeyCode;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, type_symbols.in_set(Phase::Play).run_if(in_state(Screen::Race)));
}

pub(super) fn type_symbols(typed: Res<Typed>, mut session: ResMut<Session>, dialogs: Res<Dialogs>) {
    for (text, place) in typed.0.iter().filter(|_| !dialogs.is_open()) {
        if let Some(symbol) = symbol_for(text, *place, session.race.alphabet()) {
            session.play(symbol);
        }
    }
}

/// The symbol that a key means: its character, in either case; or else, for a digit that is not itself
/// a symbol, the symbol with that number. Layouts with no Latin letters, or with digits only under
/// Shift, are served by the key's place on the board.
fn symbol_for(text: &str, place: KeyCode, alphabet: &Alphabet) -> Option<Symbol> {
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
