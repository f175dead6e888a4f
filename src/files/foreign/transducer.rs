//! Mealy and Moore machines as DFA predictors: the output after a symbol is the guess for the next.

use super::Flaw;
use crate::automaton::{Guess, Model};
use crate::files::VERSION;
use crate::predictor::Player;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::word::{Alphabet, Symbol};
use crate::{limits, text};
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// The most characters kept of a state's name, which every rule about it repeats.
pub(super) const NAME: usize = 40;

/// What textbooks and tools write for an empty output.
pub(super) const EMPTY_WORD: [char; 4] = ['ε', 'ϵ', 'λ', 'Λ'];

pub(super) struct State {
    /// Differs from every other state's, even as a table compares names.
    pub name: String,
    pub offset: usize,
}

pub(super) struct Transition {
    pub from: usize,
    pub to: usize,
    pub read: char,
    /// `None` is a blind guess.
    pub output: Option<char>,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Transducer {
    /// Empty unless the file gives one.
    pub name: String,
    pub about: String,
    /// The order of its symbols, as a file writes it. Empty if they are sorted.
    pub alphabet: String,
    pub states: Vec<State>,
    pub initial: usize,
    /// Before any symbol a Moore machine shows its initial state's output, and a Mealy machine none.
    pub first_guess: Option<char>,
    pub transitions: Vec<Transition>,
}

impl Transducer {
    /// The states that a DFA can reach over `alphabet`, found by playing it.
    pub fn of(table: Table, alphabet: &Alphabet) -> Result<Self, String> {
        let names = table.states().to_vec();
        let mut player = table.into_predictor().start(alphabet, 0).map_err(|error| error.to_string())?;
        // A DFA sees only the last symbol, so one tape serves for every path.
        let mut tape = vec![Symbol::FIRST; names.len() + 1];
        let mut step = |player: &mut Player, read: Symbol| {
            tape[player.guessed().saturating_sub(1)] = read;
            let output = match player.next_guess(&tape).map_err(|halt| halt.to_string())? {
                Guess::Symbol(symbol) => Some(alphabet.glyph(symbol)),
                Guess::Blind => None,
            };
            Ok::<_, String>((player.runner.inside(&tape, alphabet).activity.place, output))
        };
        let (initial, first_guess) = step(&mut player, Symbol::FIRST)?;
        let (mut numbers, mut reached) = (BTreeMap::from([(initial, 0)]), vec![(initial, player)]);
        let (mut transitions, mut from) = (Vec::new(), 0);
        while from < reached.len() {
            for symbol in alphabet.symbols() {
                let mut player = reached[from].1.clone();
                let (state, output) = step(&mut player, symbol)?;
                let to = *numbers.entry(state).or_insert_with(|| {
                    reached.push((state, player));
                    reached.len() - 1
                });
                transitions.push(Transition { from, to, read: alphabet.glyph(symbol), output, offset: 0 });
            }
            if transitions.len() >= limits::RULES {
                return Err(format!(
                    "spelled out, this machine has more than {}",
                    text::counted(limits::RULES as u64, "rule")
                ));
            }
            from += 1;
        }
        Ok(Self {
            alphabet: if alphabet.glyphs().is_sorted() { String::new() } else { alphabet.written() },
            states: reached.iter().map(|&(state, _)| State { name: names[state].clone(), offset: 0 }).collect(),
            first_guess,
            transitions,
            ..Self::default()
        })
    }

    /// Makes a blind guess of each output that is a sign for the empty word, unless that sign is also read.
    pub fn with_empty_outputs(mut self) -> Self {
        let unread = EMPTY_WORD.map(|sign| self.transitions.iter().all(|each| each.read != sign).then_some(sign));
        for output in self.transitions.iter_mut().map(|each| &mut each.output).chain([&mut self.first_guess]) {
            output.take_if(|&mut glyph| unread.contains(&Some(glyph)));
        }
        self
    }

    /// Drops each transition that only says again what another does.
    pub fn without_repeats(mut self) -> Self {
        let mut seen = HashSet::new();
        self.transitions.retain(|each| seen.insert((each.from, each.to, each.read, each.output)));
        self
    }

    /// Finds doubled and missing transitions. A table would too, but would speak of rules, which these files have none of.
    pub fn check(&self) -> Result<(), Flaw> {
        let mut next = BTreeMap::new();
        for &Transition { from, to, read, offset, .. } in &self.transitions {
            if next.insert((from, read), to).is_some() {
                let name = &self.states[from].name;
                return Err((offset, format!("state `{name}` has a second transition that reads `{read}`")));
            }
        }
        let read: BTreeSet<char> = self.transitions.iter().map(|transition| transition.read).collect();
        let guessed = self.transitions.iter().filter_map(|transition| transition.output);
        let symbols = read.iter().copied().chain(guessed).chain(self.first_guess);
        let alphabet = match Alphabet::sorted(symbols) {
            _ if read.is_empty() => Err("this machine has no transitions".to_owned()),
            alphabet => alphabet.map_err(|error| error.to_string()),
        };
        let alphabet = alphabet.map_err(|cause| (self.states[self.initial].offset, cause))?;
        let (mut seen, mut open) = (HashSet::from([self.initial]), vec![self.initial]);
        while let Some(from) = open.pop() {
            for &glyph in alphabet.glyphs() {
                let Some(&to) = next.get(&(from, glyph)) else {
                    let State { name, offset, .. } = &self.states[from];
                    let why = if read.contains(&glyph) { "" } else { ": an output is a guess, so it may come next" };
                    return Err((*offset, format!("state `{name}` has no transition that reads `{glyph}`{why}")));
                };
                open.extend(seen.insert(to).then_some(to));
            }
        }
        Ok(())
    }

    pub fn spec(&self) -> MachineSpec {
        let token = |glyph: char| if glyph == '*' { "star".to_owned() } else { glyph.to_string() };
        let rule = |from: usize, read: String, output: Option<char>, to: usize| RuleSpec {
            state: self.states[from].name.clone(),
            read,
            guess: output.map_or("blind".to_owned(), token),
            next: self.states[to].name.clone(),
            ..RuleSpec::default()
        };
        let first = rule(self.initial, "start".to_owned(), self.first_guess, self.initial);
        let others = self.transitions.iter().map(|each| rule(each.from, token(each.read), each.output, each.to));
        MachineSpec {
            version: Some(VERSION),
            name: self.name.clone(),
            about: self.about.clone(),
            model: Model::Dfa,
            alphabet: self.alphabet.clone(),
            heads: Vec::new(),
            start: String::new(),
            rules: std::iter::once(first).chain(others).collect(),
            layout: Default::default(),
        }
    }
}

/// A file tells states apart by id, and a table by name, with `*` for any and with no regard to case.
pub(super) fn distinct_name(written: &str, id: &str, taken: &mut HashSet<String>) -> String {
    let mut name = match text::shortened(written.trim(), NAME) {
        name if matches!(text::folded(&name).as_str(), "" | "*") => format!("q{}", text::shortened(id, NAME)),
        name => name,
    };
    while !taken.insert(text::folded(&name)) {
        name = format!("{name} #{}", taken.len());
    }
    name
}
