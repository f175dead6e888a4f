//! The adversary that shows why emitters need a class: it beats every predictor in every round.

use super::Script;
use super::registry::Entry;
use crate::automaton::Guess;
use crate::predictor::Player;
use crate::word::{Stream, Symbol};
use std::sync::Arc;

pub(super) const ENTRY: Entry = Entry {
    name: "diagonal",
    about: "Runs a private copy of the predictor, and writes something other than its guess",
    takes_scope: false,
    prepare: |briefing, _| {
        let copy = briefing.aim()?.1.clone();
        Ok(Script::Diagonal(Arc::new(move || Box::new(Diagonal(copy.clone())))))
    },
};

/// What it writes after `guess`, over so many `symbols`.
pub(super) fn contrary(guess: Guess, symbols: usize) -> Symbol {
    Symbol::nth((guess.symbol().index() + 1) % symbols)
}

struct Diagonal(Player);

impl Stream for Diagonal {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        while tape.len() < length {
            let guess = self.0.next_guess(tape).unwrap_or(Guess::Blind);
            tape.push(contrary(guess, self.0.symbols));
        }
    }
}
