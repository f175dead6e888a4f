//! The DFA with the fewest states that masters some ultimately periodic words.
//!
//! Call a state and a symbol a *slot*: it has one guess and one next state. Once a machine has stopped missing, the
//! slot that it is in settles all the rest of the word. So it goes round a ring of slots, each used once, and words
//! with different loops have rings with no slot in common. `(aab)^w` and `(ab)^w` need three slots for `a` between
//! them, and so three states. The search lays a ring for each loop, and then looks for a start, and next states for
//! the other slots, that lead every word into a ring.

use super::{Solution, SolveError};
use crate::automaton::Model;
use crate::judge::Effort;
use crate::limits;
use crate::predictor::table::{MachineSpec, RuleSpec};
use crate::race::{Budget, Build};
use crate::word::{Alphabet, AnyWord, Census, Pattern, Shape, Symbol};
use std::collections::{BTreeMap, BTreeSet};

/// The most states that are searched for.
const MOST_STATES: usize = 24;

/// A word as its shortest false start and loop.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::puzzle) struct Lasso {
    /// The false start, then the loop.
    symbols: Vec<usize>,
    prefix: usize,
}

impl Lasso {
    /// `None` for a word that keeps growing.
    pub fn of(pattern: &Pattern) -> Option<Self> {
        let Shape::Periodic(cycle) = Shape::of(pattern) else { return None };
        let symbols = pattern.take(cycle.prefix + cycle.period).iter().map(|symbol| symbol.index()).collect();
        Some(Self { symbols, prefix: cycle.prefix })
    }

    /// The lengths of its false start and its loop.
    pub fn size(&self) -> (usize, usize) {
        (self.prefix, self.symbols.len() - self.prefix)
    }

    fn after(&self, place: usize) -> usize {
        if place + 1 == self.symbols.len() { self.prefix } else { place + 1 }
    }

    /// Its loop, turned to come first in alphabetical order.
    pub fn necklace(&self) -> Vec<usize> {
        let period = &self.symbols[self.prefix..];
        (0..period.len()).map(|turn| [&period[turn..], &period[..turn]].concat()).min().unwrap_or_default()
    }
}

/// A DFA. The slot of state `q` and symbol `x` is `q * symbols + x`.
#[derive(Clone, Debug)]
pub(in crate::puzzle) struct Machine {
    symbols: usize,
    start: usize,
    next: Vec<Option<usize>>,
    guess: Vec<Option<usize>>,
}

impl Machine {
    pub fn states(&self) -> usize {
        self.next.len() / self.symbols
    }

    /// The states that it is in as it reads the first `count` symbols of `word`, numbered from 1 as they come.
    pub fn path(&self, word: &Lasso, count: usize) -> Vec<usize> {
        let (mut met, mut state, mut place) = (Vec::new(), self.start, 0);
        let step = |_| {
            if !met.contains(&state) {
                met.push(state);
            }
            let number = met.iter().take_while(|&&earlier| earlier != state).count() + 1;
            (state, place) =
                (self.next[state * self.symbols + word.symbols[place]].unwrap_or(state), word.after(place));
            number
        };
        (0..count).map(step).collect()
    }

    fn spec(&self, alphabet: &Alphabet) -> MachineSpec {
        let (name, glyph) =
            (|state: usize| format!("s{}", state + 1), |index| alphabet.glyph(Symbol::nth(index)).to_string());
        let rule = |state, read, guess, next| RuleSpec {
            state: name(state),
            read,
            guess: glyph(guess),
            next: name(next),
            ..RuleSpec::default()
        };
        let slots = (0..self.next.len()).map(|slot| {
            let state = slot / self.symbols;
            rule(state, glyph(slot % self.symbols), self.guess[slot].unwrap_or(0), self.next[slot].unwrap_or(state))
        });
        let rules = [rule(self.start, "start".to_owned(), 0, self.start)].into_iter().chain(slots).collect();
        MachineSpec { alphabet: alphabet.written(), ..dfa_table("solution", rules) }
    }
}

/// A DFA's table, which starts in the state of its first rule.
pub(in crate::puzzle) fn dfa_table(name: &str, rules: Vec<RuleSpec>) -> MachineSpec {
    MachineSpec {
        version: None,
        name: name.to_owned(),
        about: String::new(),
        model: Model::Dfa,
        alphabet: String::new(),
        heads: Vec::new(),
        start: String::new(),
        rules,
        layout: BTreeMap::new(),
    }
}

pub(super) fn solve(
    goal: &Build,
    write: fn(&MachineSpec) -> String,
    effort: Effort<'_>,
) -> Result<Solution, SolveError> {
    if goal.model != Model::Dfa {
        return Err(SolveError::NotADfa);
    }
    let (words, symbols) = (words(goal)?, goal.alphabet.size());
    let fallback = obvious(&words, symbols);
    let (found, is_proved) = fewest(&words, symbols, fallback.as_ref().map(Machine::states), effort.budget, effort);
    let machine = found.or(fallback).ok_or(SolveError::NothingFound)?;
    let best = machine.states() as u64;
    let stars = (goal.budget == Budget::States).then(|| goal.won_with(best).stars);
    Ok(Solution { best, unit: "state", text: write(&machine.spec(&goal.alphabet)), is_proved, stars })
}

fn words(goal: &Build) -> Result<Vec<Lasso>, SolveError> {
    let never_repeats = SolveError::Impossible("no DFA masters a word that does not end up repeating");
    let mut words = BTreeSet::new();
    let mut add = |pattern: &Pattern| match Lasso::of(pattern) {
        Some(word) if word.symbols.len() > limits::STATES => Err(SolveError::NothingFound),
        word => Ok(words.insert(word.ok_or(never_repeats.clone())?)),
    };
    for word in &goal.words {
        match word {
            AnyWord::Written(word) => add(word.pattern())?,
            AnyWord::Famous(..) => return Err(never_repeats.clone()),
            AnyWord::Morphic(_, formula, _) => add(&crate::judge::as_cycle(formula).ok_or(SolveError::NothingFound)?)?,
        };
    }
    if let Some((class, size)) = goal.class {
        let census = Census::new(class, size, goal.alphabet.size()).map_err(|_| SolveError::NothingFound)?;
        for number in 0..census.count() {
            add(&census.word(number))?;
        }
    }
    Ok(words.into_iter().collect())
}

/// The machine that tells the words apart, and then follows each with a ring of its own. `None` if it is too large
/// for a table.
pub(in crate::puzzle) fn obvious(words: &[Lasso], symbols: usize) -> Option<Machine> {
    // A state is the place in each word that the tape could still be.
    let mut states: Vec<Vec<(usize, usize)>> = vec![(0..words.len()).map(|word| (word, 0)).collect()];
    let mut numbers = BTreeMap::from([(states[0].clone(), 0)]);
    let mut machine = Machine { symbols, start: 0, next: Vec::new(), guess: Vec::new() };
    while let Some(places) = states.get(machine.states()).cloned() {
        if states.len() > limits::STATES.min((limits::RULES - 1) / symbols) {
            return None;
        }
        for symbol in 0..symbols {
            let fitting = places.iter().filter(|&&(word, place)| words[word].symbols[place] == symbol);
            let after: Vec<_> = fitting.map(|&(word, place)| (word, words[word].after(place))).collect();
            let guess = after.first().map(|&(word, place)| words[word].symbols[place]);
            let fresh = |after: &Vec<_>| {
                states.push(after.clone());
                states.len() - 1
            };
            machine.next.push(guess.is_some().then(|| *numbers.entry(after).or_insert_with_key(fresh)));
            machine.guess.push(guess);
        }
    }
    Some(machine)
}

/// For each symbol, how often it stands in the words' different loops. No machine has fewer states than any of these.
pub(in crate::puzzle) fn slots_needed(words: &[Lasso], symbols: usize) -> Vec<usize> {
    let necklaces: BTreeSet<_> = words.iter().map(Lasso::necklace).collect();
    (0..symbols).map(|symbol| necklaces.iter().flatten().filter(|&&own| own == symbol).count()).collect()
}

/// The smallest machine found with fewer states than `known`, and whether none is smaller than that, or than `known`.
/// The search for each size makes at most `steps` steps.
pub(in crate::puzzle) fn fewest(
    words: &[Lasso],
    symbols: usize,
    known: Option<usize>,
    steps: usize,
    effort: Effort<'_>,
) -> (Option<Machine>, bool) {
    let necklaces: Vec<_> = words.iter().map(Lasso::necklace).collect::<BTreeSet<_>>().into_iter().collect();
    let needed = slots_needed(words, symbols);
    let (least, mut is_proved) = (needed.iter().copied().max().unwrap_or(1), true);
    for states in least..known.unwrap_or(usize::MAX) {
        if states > MOST_STATES || effort.is_cancelled() {
            return (None, false);
        }
        let blank = vec![None; states * symbols];
        let machine = Machine { symbols, start: 0, next: blank.clone(), guess: blank };
        let spare = needed.iter().map(|needed| states - needed).collect();
        // Once there can be no proof, a quick look at each larger size will do.
        let steps = if is_proved { steps } else { steps / 16 };
        let mut search = Search { words, necklaces: &necklaces, machine, used: 0, spare, steps, effort };
        if search.lay_rings(0) {
            return (Some(search.machine), is_proved);
        }
        is_proved &= search.steps > 0;
    }
    (None, is_proved)
}

/// Each method says whether it has finished the machine. If not, it leaves all as it was.
struct Search<'a> {
    words: &'a [Lasso],
    necklaces: &'a [Vec<usize>],
    machine: Machine,
    /// The states from this one on are untouched, and so all alike.
    used: usize,
    /// For each symbol, the slots left over when every ring still to be laid goes once round its loop.
    spare: Vec<usize>,
    steps: usize,
    effort: Effort<'a>,
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) {
        let is_due = self.steps >> 14 != self.steps.saturating_sub(steps) >> 14;
        self.steps = if is_due && self.effort.is_cancelled() { 0 } else { self.steps.saturating_sub(steps) };
    }

    /// Tries `attempt` with each state in use, and with one new one.
    fn with_some_state(&mut self, mut attempt: impl FnMut(&mut Self, usize) -> bool) -> bool {
        let used = self.used;
        let is_done = (0..self.machine.states().min(used + 1)).rev().any(|state| {
            self.spend(1);
            self.used = used.max(state + 1);
            self.steps > 0 && attempt(self, state)
        });
        self.used = used;
        is_done
    }

    fn lay_rings(&mut self, ring: usize) -> bool {
        self.with_some_state(|search, state| {
            if ring < search.necklaces.len() {
                return search.lay_ring(ring, state, state, 0);
            }
            search.machine.start = state;
            search.lead_in(0)
        })
    }

    /// Goes on with a ring that began at `first`, and has come to `state` at `place` in its loop.
    fn lay_ring(&mut self, ring: usize, first: usize, state: usize, place: usize) -> bool {
        let necklace = &self.necklaces[ring];
        let (slot, after) = (state * self.machine.symbols + necklace[place], (place + 1) % necklace.len());
        if self.machine.guess[slot].is_some() {
            return false;
        }
        self.machine.guess[slot] = Some(necklace[after]);
        let is_done = self.with_some_state(|search, next| {
            search.machine.next[slot] = Some(next);
            match after {
                0 if next == first => search.lay_rings(ring + 1),
                0 => search.lay_lap(ring, first, next),
                _ => search.lay_ring(ring, first, next, after),
            }
        });
        if !is_done {
            (self.machine.guess[slot], self.machine.next[slot]) = (None, None);
        }
        is_done
    }

    /// Takes a ring round its loop once more, if there are slots to spare.
    fn lay_lap(&mut self, ring: usize, first: usize, state: usize) -> bool {
        let before = self.spare.clone();
        let has_room = self.necklaces[ring]
            .iter()
            .all(|&symbol| self.spare[symbol].checked_sub(1).map(|left| self.spare[symbol] = left).is_some());
        let is_done = has_room && self.lay_ring(ring, first, state, 0);
        self.spare = before;
        is_done
    }

    /// Goes on until the words from number `from` are all mastered.
    fn lead_in(&mut self, from: usize) -> bool {
        let mut guessed = Vec::new();
        let mut pending = (from..self.words.len()).map(|number| (number, self.follow(number, &mut guessed)));
        let is_done = match pending.find(|(_, end)| !matches!(end, End::Mastered)) {
            None => true,
            Some((number, End::Open(slot))) => {
                let is_done = self.with_some_state(|search, next| {
                    search.machine.next[slot] = Some(next);
                    search.lead_in(number)
                });
                self.machine.next[slot] = self.machine.next[slot].filter(|_| is_done);
                is_done
            }
            Some(_) => false,
        };
        for slot in guessed.into_iter().filter(|_| !is_done) {
            self.machine.guess[slot] = None;
        }
        is_done
    }

    /// Runs a word until the machine must be going round a ring, and gives that ring the guesses that it lacks,
    /// noting their slots in `guessed`.
    fn follow(&mut self, number: usize, guessed: &mut Vec<usize>) -> End {
        let word = &self.words[number];
        let period = word.size().1;
        // A lap can start in only so many states, and a ring has at most so many laps.
        let laps = self.used * period;
        let (settled, mut state, mut place) = (word.prefix + laps, self.machine.start, 0);
        self.spend((settled + laps) / 8);
        for round in 0..settled + laps {
            let slot = state * self.machine.symbols + word.symbols[place];
            let Some(next) = self.machine.next[slot] else { return End::Open(slot) };
            (state, place) = (next, word.after(place));
            if round >= settled {
                guessed.extend(self.machine.guess[slot].is_none().then_some(slot));
                if *self.machine.guess[slot].get_or_insert(word.symbols[place]) != word.symbols[place] {
                    return End::Missed;
                }
            }
        }
        End::Mastered
    }
}

enum End {
    Mastered,
    Missed,
    /// It came to a slot that has no next state yet.
    Open(usize),
}
