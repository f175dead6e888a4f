//! A table set to one alphabet, as a machine of its model.

use super::rule::{Action, Literal, Rule, Sensor, Value};
use super::{Field, Table, TableError, coverage};
use crate::automaton::{
    Activity, Advance, AsDfa, AsDpda, Blindfold, Cell, Control, Dfa, Dpda, Guess, Head, HeadRunner, Model, Moves,
    MultiHead, PushdownAction, Runner, Sensed, Sensing, StackAction, StackAutomaton, StackRunner, Under,
};
use crate::word::{Alphabet, Symbol};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The character of each symbol: the alphabet's, then the others that the rules name.
pub(super) fn glyphs(table: &Table, alphabet: &Alphabet) -> Vec<char> {
    let mut glyphs = alphabet.glyphs().to_vec();
    // `second` must not come to mean one of the stack's own symbols.
    glyphs.resize(glyphs.len().max(2), char::REPLACEMENT_CHARACTER);
    for glyph in table.rules.iter().flat_map(Rule::literals).filter_map(Literal::glyph) {
        if !glyphs.contains(&glyph) {
            glyphs.push(glyph);
        }
    }
    glyphs
}

/// A table's rules over one alphabet.
pub(super) struct Bound {
    pub rules: Vec<Rule<Cell>>,
    pub glyphs: Vec<char>,
    /// The size of the alphabet.
    pub symbols: usize,
    /// Conditions weighed in finding that no rule is missing.
    pub checks: u64,
}

impl Bound {
    pub fn new(table: &Table, alphabet: &Alphabet) -> Result<Self, TableError> {
        for (index, rule) in table.rules.iter().enumerate() {
            if let Some(Value::Fixed(Literal::Glyph(glyph))) = rule.guess
                && alphabet.symbol(glyph).is_none()
            {
                let cause = format!("rule {} guesses `{glyph}`, which is not in that alphabet", index + 1);
                return Err(TableError { rule: Some(index), field: Field::Guess.name(), cause });
            }
        }
        let bound = Self::unchecked(table, alphabet);
        if bound.glyphs.len() > usize::from(u8::MAX) {
            return Err(TableError {
                rule: None,
                field: "rules",
                cause: "its rules name too many other symbols".to_owned(),
            });
        }
        Ok(Self { checks: coverage::check_none_missing(table, &bound)?, ..bound })
    }

    pub fn unchecked(table: &Table, alphabet: &Alphabet) -> Self {
        let glyphs = glyphs(table, alphabet);
        let cell = |literal| match literal {
            Literal::Marker => None,
            Literal::Nth(symbol) => Some(symbol),
            Literal::Glyph(glyph) => glyphs.iter().position(|&known| known == glyph).map(Symbol::nth),
        };
        Self {
            rules: table.rules.iter().map(|rule| rule.map(cell)).collect(),
            glyphs,
            symbols: alphabet.size(),
            checks: 0,
        }
    }

    pub fn into_runner(self, table: Arc<Table>) -> Box<dyn Runner> {
        let model = table.spec.model;
        let machine = Machine { bound: self, table };
        match model {
            Model::Dfa => Box::new(StackRunner::new(Arc::new(AsDfa(machine)), model)),
            Model::Dpda => Box::new(StackRunner::new(Arc::new(AsDpda(machine)), model)),
            Model::Stack => Box::new(StackRunner::new(Arc::new(machine), model)),
            Model::MultiHead => Box::new(HeadRunner::new(Arc::new(Blindfold(machine)))),
            Model::Sensing => Box::new(HeadRunner::new(Arc::new(machine))),
        }
    }
}

/// A state, and for display the rule that led to it. The rule has no bearing on what happens next.
#[derive(Clone, Copy, Eq)]
struct State {
    number: u32,
    rule: Option<u32>,
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.number.hash(hasher);
    }
}

struct Machine {
    bound: Bound,
    table: Arc<Table>,
}

struct Fired {
    state: State,
    advance: Advance,
    stack: StackAction,
    moves: Moves,
}

impl Fired {
    fn guess(&self) -> Guess {
        match self.advance {
            Advance::Guess(guess) => guess,
            Advance::Stay => Guess::Blind,
        }
    }
}

impl Machine {
    /// Applies the first rule whose conditions hold.
    #[inline]
    fn fire(
        &self,
        state: State,
        see: impl Fn(Sensor) -> Cell,
        together: impl Fn(Head, Head) -> bool,
        at_top: bool,
    ) -> Fired {
        let mut fired = Fired { state, advance: Advance::Stay, stack: StackAction::Keep, moves: Moves::NONE };
        let mut candidates = self.table.by_state[state.number as usize].iter().copied();
        // No rule is missing for any word over the alphabet; on other symbols the machine stands still.
        let Some(index) = candidates.find(|&index| self.bound.rules[index].fits(&see, &together, at_top)) else {
            return fired;
        };
        let rule = &self.bound.rules[index];
        fired.state = State { number: rule.next.map_or(state.number, |next| next as u32), rule: Some(index as u32) };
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

    fn fire_with_stack(&self, state: State, input: Cell, stack: Cell, at_top: bool) -> Fired {
        self.fire(state, |sensor| if sensor == Sensor::Stack { stack } else { input }, |_, _| true, at_top)
    }

    fn fire_with_heads(
        &self,
        state: State,
        cell: impl Fn(Head) -> Cell,
        together: impl Fn(Head, Head) -> bool,
    ) -> (State, Moves, Guess) {
        let see = |sensor| match sensor {
            Sensor::Head(head) => cell(head),
            Sensor::Stack => None,
        };
        let fired = self.fire(state, see, together, true);
        (fired.state, fired.moves, fired.guess())
    }
}

impl Control for Machine {
    type State = State;

    fn start(&self) -> State {
        State { number: 0, rule: None }
    }

    fn describe(&self, state: State) -> Activity {
        let activity = Activity::new(state.number as usize, self.table.spec.about.trim());
        Activity { rule: state.rule.map(|rule| rule as usize), ..activity }
    }
}

impl Dfa for Machine {
    fn transition(&self, state: State, input: Cell) -> (State, Guess) {
        let fired = self.fire_with_stack(state, input, None, true);
        (fired.state, fired.guess())
    }
}

impl Dpda for Machine {
    fn transition(&self, state: State, input: Cell, top: Cell) -> (State, Advance, PushdownAction) {
        let fired = self.fire_with_stack(state, input, top, true);
        let action = match fired.stack {
            StackAction::Push(symbol) => PushdownAction::Push(symbol),
            StackAction::Pop => PushdownAction::Pop,
            _ => PushdownAction::Keep,
        };
        (fired.state, fired.advance, action)
    }
}

impl StackAutomaton for Machine {
    fn transition(&self, state: State, input: Cell, stack: Cell, at_top: bool) -> (State, Advance, StackAction) {
        let fired = self.fire_with_stack(state, input, stack, at_top);
        (fired.state, fired.advance, fired.stack)
    }
}

impl MultiHead for Machine {
    fn heads(&self) -> Vec<String> {
        self.table.heads.clone()
    }

    fn transition(&self, state: State, under: Under<'_>) -> (State, Moves, Guess) {
        self.fire_with_heads(state, |head| under.cell(head), |one, other| one == other)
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
