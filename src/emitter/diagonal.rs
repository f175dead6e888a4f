//! The adversary that shows why emitters need a class: it beats every predictor in every round.

use super::Script;
use super::registry::Entry;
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

struct Diagonal(Player);

impl Stream for Diagonal {
    fn extend(&mut self, tape: &mut Vec<Symbol>, length: usize) {
        while tape.len() < length {
            let guessed = self.0.next_guess(tape).map_or(0, |guess| guess.symbol().index());
            tape.push(Symbol::nth((guessed + 1) % self.0.symbols));
        }
    }
}
