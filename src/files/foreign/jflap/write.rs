//! A DFA as a JFLAP 7 file.

use super::{ALPHABET_NOTE, Transducer};
use crate::text;
use std::collections::BTreeMap;

/// Pixels between states, which stand in a square grid.
const SPACING: usize = 160;

/// A Mealy machine if the first guess is blind. If not, a Moore machine, with a state for each state and guess.
pub fn write(machine: &Transducer) -> String {
    let is_moore = machine.first_guess.is_some();
    let shown = |state: usize, guess: Option<char>| (state, guess.filter(|_| is_moore));
    let start = shown(machine.initial, machine.first_guess);
    let mut ids = BTreeMap::from([(start, 0)]);
    for each in &machine.transitions {
        let next = ids.len();
        ids.entry(shown(each.to, each.output)).or_insert(next);
    }
    let copies = |state: usize| ids.range((state, None)..(state + 1, None));
    let symbol = |glyph: Option<char>| escaped(&glyph.map(String::from).unwrap_or_default());
    let (side, mut lines) = (ids.len().isqrt() + 1, Vec::new());
    for (&(state, guess), &id) in &ids {
        let name = match guess.filter(|_| copies(state).nth(1).is_some()) {
            Some(guess) => format!("{} {guess}", machine.states[state].name),
            None => machine.states[state].name.clone(),
        };
        let (x, y) = (SPACING * (1 + id % side), SPACING * (1 + id / side));
        let initial = if id == 0 { "<initial/>" } else { "" };
        let output = if is_moore { format!("<output>{}</output>", symbol(guess)) } else { String::new() };
        lines.push(format!(
            "<state id=\"{id}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{initial}{output}</state>",
            escaped(&name)
        ));
    }
    for each in &machine.transitions {
        let (to, read, output) = (ids[&shown(each.to, each.output)], symbol(Some(each.read)), symbol(each.output));
        lines.extend(copies(each.from).map(|(_, from)| {
            format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><transout>{output}</transout></transition>")
        }));
    }
    if !machine.alphabet.is_empty() {
        lines.push(format!(
            "<note><text>{ALPHABET_NOTE}{}</text><x>20.0</x><y>20.0</y></note>",
            escaped(&machine.alphabet)
        ));
    }
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{}</type>\n\t<automaton>\n\t\t{}\n\t</automaton>\n</structure>\n",
        if is_moore { "moore" } else { "mealy" },
        lines.join("\n\t\t")
    )
}

fn escaped(text: &str) -> String {
    text::printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
