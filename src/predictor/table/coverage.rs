//! Finding rules that are missing or doubled.
//!
//! Sixteen heads see too many combinations to list, so what a machine might see is split into cases
//! only as far as the next rule's conditions ask.

#[cfg(feature = "game")]
mod todo;

use super::bound::Bound;
use super::rule::{Action, Question, Rule, Sensor, Value};
use super::{Field, Table, TableError};
use crate::automaton::{Cell, Head};
use crate::word::{BOTTOM_MARKER, START_MARKER, Symbol};
use crate::{limits, text};
use std::collections::HashSet;

/// What is settled about what the machine sees. `None` is not settled.
#[derive(Clone, Copy, Default)]
struct Case {
    /// The heads' cells, then the stack's.
    cells: [Option<Cell>; limits::HEADS + 1],
    /// Equal for heads that are together.
    places: [Option<u8>; limits::HEADS],
    at_top: Option<bool>,
    /// A bit for each head that has left ▷.
    moved: u32,
}

#[derive(Clone, Copy)]
enum Unsettled {
    Cell(Sensor),
    Place(Head),
    AtTop,
}

fn slot(sensor: Sensor) -> usize {
    match sensor {
        Sensor::Head(head) => head.index(),
        Sensor::Stack => limits::HEADS,
    }
}

impl Case {
    fn answer(&self, question: Question<Cell>) -> Result<bool, Unsettled> {
        let cell = |sensor| self.cells[slot(sensor)].ok_or(Unsettled::Cell(sensor));
        let place = |head: Head| self.places[head.index()].ok_or(Unsettled::Place(head));
        Ok(match question {
            Question::Same(sensor, Value::Fixed(fixed)) => cell(sensor)? == fixed,
            Question::Same(sensor, Value::Seen(other)) => cell(sensor)? == cell(other)?,
            Question::Together(one, other) => place(one)? == place(other)?,
            Question::AtTop => self.at_top.ok_or(Unsettled::AtTop)?,
        })
    }

    fn applies(&self, rule: &Rule<Cell>) -> Result<bool, Unsettled> {
        let mut verdict = Ok(true);
        for &(question, wanted) in &rule.conditions {
            match self.answer(question) {
                Ok(answer) if answer != wanted => return Ok(false),
                Err(unsettled) if verdict.is_ok() => verdict = Err(unsettled),
                _ => {}
            }
        }
        verdict
    }

    /// Heads that are together see the same cell, and there is only one ▷.
    fn is_possible(&self, heads: usize) -> bool {
        let on_start = |head: usize| self.cells[head] == Some(None);
        (0..heads).all(|one| {
            (0..one).all(|other| {
                match (self.places[one].zip(self.places[other]), self.cells[one].zip(self.cells[other])) {
                    (Some((a, b)), _) if a != b => !(on_start(one) && on_start(other)),
                    (Some(_), Some((a, b))) => a == b,
                    (Some(_), None) => self.moved >> one & 1 == self.moved >> other & 1,
                    (None, _) => true,
                }
            })
        })
    }
}

/// Is told a case, and the first rule that applies in it.
type Found<'a> = dyn FnMut(&Case, Option<usize>) -> Result<(), TableError> + 'a;

struct Walker<'a> {
    table: &'a Table,
    bound: &'a Bound,
    /// What may be on the tape and the stack.
    tape: Vec<Symbol>,
    stack: Vec<Symbol>,
    /// For each symbol, whether a rule names it. The others are all alike.
    named: [bool; 256],
    effort: u64,
}

impl<'a> Walker<'a> {
    fn new(table: &'a Table, bound: &'a Bound, tape: Vec<Symbol>, stack: Vec<Symbol>) -> Self {
        let mut named = [false; 256];
        bound.rules.iter().flat_map(Rule::literals).flatten().for_each(|symbol| named[symbol.index()] = true);
        Self { table, bound, tape, stack, named, effort: 0 }
    }

    /// Calls `found` with each case within `case` and the first of `rules` that applies in it.
    fn walk(&mut self, case: Case, rules: &[usize], found: &mut Found<'_>) -> Result<(), TableError> {
        for (skipped, &index) in rules.iter().enumerate() {
            let rule = &self.bound.rules[index];
            self.spend(1 + rule.conditions.len())?;
            match case.applies(rule) {
                Ok(false) => {}
                Ok(true) => return found(&case, Some(index)),
                Err(unsettled) => {
                    let narrower = self.split(case, unsettled);
                    self.spend(narrower.len() * self.table.heads.len() * 2)?;
                    return narrower.into_iter().try_for_each(|case| self.walk(case, &rules[skipped..], found));
                }
            }
        }
        found(&case, None)
    }

    fn spend(&mut self, effort: usize) -> Result<(), TableError> {
        self.effort += effort as u64;
        if self.effort <= limits::RULE_CHECKS {
            return Ok(());
        }
        let cause = format!(
            "these rules are too tangled to check for gaps within {} steps: use fewer heads or conditions in a state",
            text::grouped(limits::RULE_CHECKS)
        );
        Err(TableError { rule: None, field: "rules", cause })
    }

    fn split(&self, case: Case, unsettled: Unsettled) -> Vec<Case> {
        let with = |settle: &dyn Fn(&mut Case)| {
            let mut narrower = case;
            settle(&mut narrower);
            narrower
        };
        let mut cases: Vec<Case> = match unsettled {
            Unsettled::AtTop => [true, false].map(|at_top| with(&|case| case.at_top = Some(at_top))).into(),
            Unsettled::Place(head) => {
                let fresh = case.places.iter().flatten().max().map_or(0, |last| last + 1);
                (0..=fresh).map(|place| with(&|case| case.places[head.index()] = Some(place))).collect()
            }
            Unsettled::Cell(sensor) => {
                let symbols = if sensor == Sensor::Stack { &self.stack } else { &self.tape };
                let is_known =
                    |symbol: &Symbol| self.named[symbol.index()] || case.cells.contains(&Some(Some(*symbol)));
                let fresh = symbols.iter().find(|symbol| !is_known(symbol));
                let marker = (case.moved >> slot(sensor) & 1 == 0).then_some(None);
                let cells =
                    symbols.iter().filter(|symbol| is_known(symbol)).chain(fresh).copied().map(Some).chain(marker);
                cells.map(|cell| with(&|case| case.cells[slot(sensor)] = Some(cell))).collect()
            }
        };
        cases.retain(|case| case.is_possible(self.table.heads.len()));
        cases
    }
}

/// A case in words, such as "reading `b` with `X` on the stack".
fn describe(case: &Case, table: &Table, bound: &Bound) -> String {
    let glyph = |cell: Cell, marker| match cell.map(|symbol| bound.glyphs.get(symbol.index())) {
        None => format!("`{marker}`"),
        Some(Some(glyph)) => format!("`{glyph}`"),
        Some(None) => "some other symbol".to_owned(),
    };
    let mut parts = Vec::new();
    for (index, name) in table.heads.iter().enumerate() {
        match case.cells[index] {
            Some(cell) if table.spec.model.has_heads() => {
                parts.push(format!("{name} reading {}", glyph(cell, START_MARKER)))
            }
            Some(cell) => parts.push(format!("reading {}", glyph(cell, START_MARKER))),
            None if table.heads.len() == 1 && case.moved != 0 => {
                parts.push(format!("reading {}", glyph(Some(Symbol::FIRST), ' ')))
            }
            None => {}
        }
        for (other, other_name) in table.heads.iter().enumerate().take(index) {
            if let Some((own, others)) = case.places[index].zip(case.places[other]) {
                parts.push(format!("{other_name} and {name} {}", if own == others { "together" } else { "apart" }));
            }
        }
    }
    if let Some(cell) = case.cells[limits::HEADS].filter(|_| table.spec.model.has_stack()) {
        parts.push(format!("{} on the stack", glyph(cell, BOTTOM_MARKER)));
    }
    if let Some(at_top) = case.at_top.filter(|_| table.spec.model == crate::automaton::Model::Stack) {
        parts.push(if at_top { "at the top" } else { "inside the stack" }.to_owned());
    }
    if parts.is_empty() { "anything".to_owned() } else { parts.join(", ") }
}

/// Checks that a rule applies in every situation that the machine might reach from its start. Gives the effort spent.
pub(super) fn check_none_missing(table: &Table, bound: &Bound) -> Result<u64, TableError> {
    walk_from_start(table, bound, |state, entered_by, case| {
        Err(missing(table, state, entered_by, &describe(case, table, bound)))
    })
}

/// Tells `on_gap` of each case with no rule that the machine might reach, with its state and the rule that led there.
fn walk_from_start(
    table: &Table,
    bound: &Bound,
    mut on_gap: impl FnMut(usize, Option<usize>, &Case) -> Result<(), TableError>,
) -> Result<u64, TableError> {
    let tape: Vec<Symbol> = (0..bound.symbols).map(Symbol::nth).collect();
    let mut stack = std::collections::BTreeSet::new();
    for rule in &bound.rules {
        match rule.action {
            Action::Push(Value::Fixed(cell)) => stack.extend(cell),
            Action::Push(Value::Seen(Sensor::Head(_))) => stack.extend(&tape),
            _ => {}
        }
    }
    let mut walker = Walker::new(table, bound, tape, stack.into_iter().collect());
    // A situation is a state, the heads that have left ▷, and whether anything has been pushed.
    let mut seen = HashSet::from([(0, 0, false)]);
    let mut open = std::collections::VecDeque::from([((0, 0, false), None)]);
    while let Some(((state, moved, pushed), entered_by)) = open.pop_front() {
        walker.spend(100)?;
        let mut case = Case { moved, ..Case::default() };
        (0..table.heads.len()).filter(|head| moved >> head & 1 == 0).for_each(|head| case.cells[head] = Some(None));
        if !pushed {
            (case.cells[limits::HEADS], case.at_top) = (Some(None), Some(true));
        }
        walker.walk(case, &table.by_state[state], &mut |case, index| {
            let Some(index) = index else { return on_gap(state, entered_by, case) };
            let rule = &bound.rules[index];
            let moves = match rule.action {
                Action::Move(moves) => moves.bits(),
                _ => u32::from(rule.guess.is_some()),
            };
            let next = (rule.next.unwrap_or(state), moved | moves, pushed || matches!(rule.action, Action::Push(_)));
            if seen.insert(next) {
                open.push_back((next, Some(index)));
            }
            Ok(())
        })?;
    }
    Ok(walker.effort)
}

fn missing(table: &Table, state: usize, entered_by: Option<usize>, case: &str) -> TableError {
    let cause = format!("state `{}` has no rule for {case}", table.states[state]);
    if let Some(&last) = table.by_state[state].last() {
        return TableError { rule: Some(last), field: Field::State.name(), cause };
    }
    let others = table.states.iter().zip(&table.by_state).filter(|(_, rules)| !rules.is_empty()).map(|(name, _)| name);
    let cause = format!("{cause}, nor any other rule. {}", text::suggest(&table.states[state], others));
    TableError { rule: entered_by, field: if entered_by.is_some() { Field::Next.name() } else { "start" }, cause }
}

/// Whether each rule is the first to apply somewhere, in some alphabet, and the walker that found out.
fn used_rules<'a>(table: &'a Table, bound: &'a Bound) -> Result<(Vec<bool>, Walker<'a>), TableError> {
    let symbols: Vec<Symbol> = (0..bound.glyphs.len() + table.heads.len() + 1).map(Symbol::nth).collect();
    let mut walker = Walker::new(table, bound, symbols.clone(), symbols);
    let mut used = vec![false; bound.rules.len()];
    for rules in &table.by_state {
        walker.walk(Case::default(), rules, &mut |_, index| {
            index.into_iter().for_each(|index| used[index] = true);
            Ok(())
        })?;
    }
    Ok((used, walker))
}

/// Checks that every rule is the first to apply somewhere. Gives the effort spent.
pub(super) fn check_none_doubled(table: &Table) -> Result<u64, TableError> {
    let bound = Bound::unchecked(table, &table.alphabet.clone().unwrap_or_default());
    let (used, mut walker) = used_rules(table, &bound)?;
    let Some(doubled) = used.iter().position(|used| !used) else { return Ok(walker.effort) };
    let state = table.by_state.iter().position(|rules| rules.contains(&doubled)).unwrap_or(0);
    let (mut example, mut earlier) = (None, None);
    walker.effort = 0;
    walker.walk(Case::default(), &[doubled], &mut |case, index| {
        example = example.or(index.map(|_| *case));
        Ok(())
    })?;
    if let Some(case) = example {
        walker.walk(case, &table.by_state[state], &mut |case, index| {
            earlier = earlier.or(index.map(|index| (*case, index)));
            Ok(())
        })?;
    }
    let cause = match earlier {
        Some((case, earlier)) => format!(
            "doubled rule: rule {} already says what state `{}` does for {}, and the first rule that fits is the one used",
            earlier + 1,
            table.states[state],
            describe(&case, table, &bound),
        ),
        None => "this rule's conditions can never hold together".to_owned(),
    };
    Err(TableError { rule: Some(doubled), field: Field::State.name(), cause })
}
