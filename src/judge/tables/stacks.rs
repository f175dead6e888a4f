//! Stack automata, through the tables of their walks.

use super::{Future, Obstacle, Paused, Route, Work};
use crate::automaton::walks::{Ending, Events, Fate, Level, TooMuchWork, Transition, Walks};
use crate::automaton::{Advance, Chart, Configuration};
use crate::judge::lookahead::Lookahead;
use crate::word::{Cycle, Pattern, Symbol};
use std::collections::HashSet;

const GUESS: Events = 1;
const MISS: Events = 2;

/// Past the prefix, the place in the period can be counted as part of the control.
pub(super) fn on_periodic(run: &Lookahead<'_>, Cycle { prefix, period }: Cycle) -> Option<Future> {
    let Paused { chart, state, configuration: Configuration::Stack(stack) } = Paused::of(&run.player)? else {
        return None;
    };
    let (symbols, phase) =
        (run.tape().get(prefix..prefix + period)?, run.player.guessed().checked_sub(prefix + 1)? % period);
    let mut work = Work::at(run);
    let allows = |transitions| work.spend(transitions).is_some();
    let mut walks = Walks::new(chart.states().checked_mul(period)?, allows, |control, cell, at_top| {
        let (state, phase) = (control / period, control % period);
        let (next, advance, action) = chart.with_stack(state, Some(symbols[phase]), cell, at_top);
        let (phase, events) = match (advance, (phase + 1) % period) {
            (Advance::Stay, _) => (phase, 0),
            (Advance::Guess(guess), phase) if guess.symbol() == symbols[phase] => (phase, GUESS),
            (Advance::Guess(_), phase) => (phase, GUESS | MISS),
        };
        Some(Transition { control: next * period + phase, action, events })
    });
    let is_last = run.player.guessed() >= run.budget();
    match walks.fate(state * period + phase, stack).ok()? {
        Fate { ending: Ending::Loops { events: GUESS, .. }, events: GUESS } => Some(Future::Clean(Route::Walks)),
        // Its last miss is still to come.
        Fate { ending: Ending::Loops { events: GUESS, .. }, .. } => None,
        Fate { ending: Ending::Loops { events, .. }, .. } if events & MISS != 0 => Some(Future::Misses(Route::Walks)),
        // It will stall, and the run may yet show where.
        Fate { .. } => is_last.then_some(Future::Blocked(Obstacle::StallsLater)),
    }
}

/// A symbol as an event. Symbols that share one are just not told apart.
fn event(symbol: Symbol) -> Events {
    1 << (symbol.index() % Events::BITS as usize)
}

/// Whether it is a stack automaton that, reading its own guesses, cannot write the end of this growing word, whatever
/// state and stack it starts with. A machine that had mastered the word would be doing just that.
pub(super) fn cannot_write(run: &Lookahead<'_>, pattern: &Pattern) -> bool {
    match Paused::of(&run.player) {
        Some(Paused { chart, configuration: Configuration::Stack(_), .. }) => {
            has_fitting_climb(chart, pattern, Work::all(run)).is_ok_and(|has_one| !has_one)
        }
        _ => false,
    }
}

/// Whether, from some level of some stack, it climbs for ever guessing just the symbols of the block, and in ever
/// greater numbers just those of the growing terms, by loops that are long enough to write them.
fn has_fitting_climb(chart: &dyn Chart, pattern: &Pattern, mut work: Work<'_>) -> Result<bool, TooMuchWork> {
    // Two copies of each growing term show every pair of neighbours that late blocks have.
    let copies = pattern.block.iter().flat_map(|term| std::iter::repeat_n(term, 1 + usize::from(term.grows)));
    let block = || copies.clone().flat_map(|term| term.symbols.iter().copied());
    let mut symbols: Vec<Symbol> = block().collect::<HashSet<_>>().into_iter().collect();
    symbols.sort();
    let neighbours: HashSet<(Symbol, Symbol)> = block().zip(block().skip(1).chain(block())).collect();
    let growing = pattern.block.iter().filter(|term| term.grows).flat_map(|term| &term.symbols);
    let growing_events = growing.fold(0, |all, &symbol| all | event(symbol));
    let longest_period = pattern.block.iter().filter(|term| term.grows).map(|term| least_period(&term.symbols)).max();
    let longest_period = longest_period.unwrap_or(0);
    let all_events = symbols.iter().fold(0, |all, &symbol| all | event(symbol));

    let allows = |transitions| work.spend(transitions).is_some();
    let controls = chart.states() * symbols.len();
    let mut walks = Walks::new(controls, allows, |control, cell, at_top| {
        let (state, read) = (control / symbols.len(), control % symbols.len());
        let (next, advance, action) = chart.with_stack(state, Some(symbols[read]), cell, at_top);
        let (read, events) = match advance {
            Advance::Stay => (read, 0),
            Advance::Guess(guess) if !neighbours.contains(&(symbols[read], guess.symbol())) => return None,
            Advance::Guess(guess) => (symbols.binary_search(&guess.symbol()).ok()?, event(guess.symbol())),
        };
        Some(Transition { control: next * symbols.len() + read, action, events })
    });
    let pushed = chart.stack_symbols();
    let (mut levels, mut open, mut climbs) = (HashSet::new(), vec![Level::BOTTOM], HashSet::new());
    while let Some(level) = open.pop() {
        for control in 0..controls {
            if let Ending::Loops { events, climb: Some(climb) } = walks.fate_at_top(control, vec![level])?.ending
                && events == all_events
                && climbs.insert(climb)
                && let crossings = walks.crossings(climb)?
                && crossings.events == growing_events
                && crossings.longest_loop >= longest_period
            {
                return Ok(true);
            }
        }
        for &symbol in &pushed {
            let above = walks.above(level, symbol)?;
            open.extend(levels.insert(above).then_some(above));
        }
    }
    Ok(false)
}

/// The length of the shortest string of which `symbols` is a power.
fn least_period(symbols: &[Symbol]) -> usize {
    let length = symbols.len();
    let repeats = |&period: &usize| length.is_multiple_of(period) && symbols[period..] == symbols[..length - period];
    (1..length).find(repeats).unwrap_or(length)
}
