//! A table over one alphabet, as a machine: each transition applies the first rule that fits.

use super::Table;
use super::bound::Bound;
use super::fast::{Attention, Dense, Listing};
use super::rule::{Action, Question, Sensor, Value};
use crate::automaton::{
    Activity, Advance, Cell, Chart, Control, Guess, Head, Model, Moves, Sensed, Sensing, StackAction, StackAutomaton,
};
use crate::limits;
use crate::word::Symbol;
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

const _: () = assert!(limits::STATES <= 1 << 14 && limits::RULES < State::NO_RULE as usize);

/// A state, and for display the rule that led to it. The rule has no bearing on what happens next.
#[derive(Clone, Copy, Eq)]
// The rule is in the upper half, so that both fit one register.
pub(super) struct State(u32);

impl State {
    const NO_RULE: u16 = u16::MAX;

    pub fn numbered(number: usize) -> Self {
        Self::reached(number as u16, Self::NO_RULE)
    }

    fn reached(number: u16, rule: u16) -> Self {
        Self(u32::from(rule) << 16 | u32::from(number))
    }

    pub fn number(self) -> u16 {
        self.0 as u16
    }

    pub fn rule(self) -> Option<usize> {
        Some((self.0 >> 16) as u16).filter(|&rule| rule != Self::NO_RULE).map(usize::from)
    }
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.number() == other.number()
    }
}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.number().hash(hasher);
    }
}

/// It runs as a stack automaton or as a sensing machine. Its rules ask for nothing that its own model lacks.
pub(super) struct Machine {
    bound: Bound,
    table: Arc<Table>,
    /// The pairs of heads that some rule asks whether they are together.
    pub sensed_pairs: Vec<(usize, usize)>,
    pub attention: Attention,
    /// A DFA's transitions, once a tape has been long enough to repay listing them.
    pub dense: OnceLock<Dense>,
    listing: OnceLock<Option<Listing>>,
    /// See [`Chart::weight`] and [`Chart::blind_states`].
    weight: u64,
    blind: OnceLock<Vec<bool>>,
}

struct Fired {
    state: State,
    advance: Advance,
    stack: StackAction,
    moves: Moves,
}

impl Machine {
    pub fn new(table: Arc<Table>, bound: Bound) -> Self {
        let conditions = bound.rules.iter().flat_map(|rule| &rule.conditions);
        let pairs = conditions.filter_map(|(question, _)| match *question {
            Question::Together(one, other) => Some((one.index().min(other.index()), one.index().max(other.index()))),
            _ => None,
        });
        let sensed_pairs = pairs.collect::<BTreeSet<_>>().into_iter().collect();
        let attention = Attention::new(&bound.rules, &table.by_state);
        // A transition tries its state's rules in turn, unless it is a DFA's and has been listed.
        let checks = |own: &Vec<usize>| own.iter().map(|&rule| 1 + bound.rules[rule].conditions.len()).sum::<usize>();
        let most_checks = table.by_state.iter().map(checks).max().filter(|_| table.spec.model != Model::Dfa);
        let weight = most_checks.map_or(1, |checks| 2 + checks / 10 + table.head_count() / 2) as u64;
        let (dense, listing, blind) = Default::default();
        Self { bound, table, sensed_pairs, attention, dense, listing, weight, blind }
    }

    /// For a machine with a stack, unless it has too many transitions.
    pub fn listing(&self) -> Option<&Listing> {
        self.listing.get_or_init(|| Listing::new(self, self.table.by_state.len(), self.bound.glyphs.len())).as_ref()
    }

    pub fn model(&self) -> Model {
        self.table.spec.model
    }

    pub fn head_count(&self) -> usize {
        self.table.head_count()
    }

    /// The size of the alphabet.
    pub fn symbols(&self) -> usize {
        self.bound.symbols
    }

    #[inline]
    fn fire(
        &self,
        state: State,
        see: impl Fn(Sensor) -> Cell,
        together: impl Fn(Head, Head) -> bool,
        at_top: bool,
    ) -> Fired {
        let advance = if self.model() == Model::Dfa { Advance::Guess(Guess::Blind) } else { Advance::Stay };
        let mut fired = Fired { state, advance, stack: StackAction::Keep, moves: Moves::NONE };
        let mut candidates = self.table.by_state[usize::from(state.number())].iter().copied();
        // No rule is missing for any word over the alphabet; on other symbols the machine does as little as it can.
        let Some(index) = candidates.find(|&index| self.bound.rules[index].fits(&see, &together, at_top)) else {
            return fired;
        };
        let rule = &self.bound.rules[index];
        fired.state = State::reached(rule.next.map_or(state.number(), |next| next as u16), index as u16);
        if let Some(guess) = rule.guess {
            fired.advance = Advance::Guess(guess.get(&see).filter(|symbol| symbol.index() < self.bound.symbols).into());
        }
        match rule.action {
            Action::Push(pushed) => fired.stack = pushed.get(&see).map_or(StackAction::Keep, StackAction::Push),
            Action::Stack(action) => fired.stack = action,
            Action::Move(moves) => fired.moves = moves,
        }
        fired
    }

    #[inline]
    pub fn fire_with_heads(
        &self,
        state: State,
        cell: impl Fn(Head) -> Cell,
        together: impl Fn(Head, Head) -> bool,
    ) -> (State, Moves, Guess) {
        let see = |sensor| match sensor {
            Sensor::Head(head) => cell(head),
            Sensor::Stack => None,
        };
        let Fired { state, advance, moves, .. } = self.fire(state, see, together, true);
        match advance {
            Advance::Guess(guess) => (state, moves, guess),
            Advance::Stay => (state, moves, Guess::Blind),
        }
    }
}

impl Control for Machine {
    type State = State;

    fn start(&self) -> State {
        State::numbered(0)
    }

    fn describe(&self, state: State) -> Activity {
        let activity = Activity::new(state.number().into(), self.table.spec.about.trim());
        Activity { rule: state.rule(), ..activity }
    }
}

impl StackAutomaton for Machine {
    #[inline]
    fn transition(&self, state: State, input: Cell, stack: Cell, at_top: bool) -> (State, Advance, StackAction) {
        let fired = self.fire(state, |sensor| if sensor == Sensor::Stack { stack } else { input }, |_, _| true, at_top);
        (fired.state, fired.advance, fired.stack)
    }
}

impl Sensing for Machine {
    fn heads(&self) -> Vec<String> {
        self.table.heads.clone()
    }

    fn transition(&self, state: State, sensed: Sensed<'_>) -> (State, Moves, Guess) {
        self.fire_with_heads(state, |head| sensed.cell(head), |one, other| sensed.together(one, other))
    }
}

impl Chart for Machine {
    fn states(&self) -> usize {
        self.table.states.len()
    }

    fn weight(&self) -> u64 {
        self.weight
    }

    fn blind_states(&self) -> &[bool] {
        self.blind.get_or_init(|| self.attention.blind_states(&self.bound.rules, &self.table.by_state))
    }

    fn stack_symbols(&self) -> Vec<Symbol> {
        let mut pushed = BTreeSet::new();
        for rule in &self.bound.rules {
            match rule.action {
                Action::Push(Value::Fixed(cell)) => pushed.extend(cell),
                Action::Push(Value::Seen(Sensor::Head(_))) => pushed.extend((0..self.symbols()).map(Symbol::nth)),
                Action::Push(Value::Seen(Sensor::Stack)) | Action::Stack(_) | Action::Move(_) => {}
            }
        }
        pushed.into_iter().collect()
    }

    fn with_stack(&self, state: usize, input: Cell, stack: Cell, at_top: bool) -> (usize, Advance, StackAction) {
        let (next, advance, action) = StackAutomaton::transition(self, State::numbered(state), input, stack, at_top);
        (next.number().into(), advance, action)
    }

    fn with_heads(
        &self,
        state: usize,
        cells: &[Cell],
        together: &dyn Fn(usize, usize) -> bool,
    ) -> (usize, Moves, Guess) {
        let together = |one: Head, other: Head| together(one.index(), other.index());
        let (next, moves, guess) = self.fire_with_heads(State::numbered(state), |head| cells[head.index()], together);
        (next.number().into(), moves, guess)
    }
}
