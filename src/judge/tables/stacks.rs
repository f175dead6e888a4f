//! Stack automata, through the tables of their walks.

use super::{Finding, Foresight, Obstacle, Paused, Work};
use crate::automaton::walks::{Ending, Events, Fate, Level, TooMuchWork, Transition, Walks};
use crate::automaton::{Advance, Chart, Configuration};
use crate::judge::lookahead::Lookahead;
use crate::word::{Cycle, Growth, Pattern, Symbol};
use std::collections::HashSet;

const GUESS: Events = 1;
const MISS: Events = 2;

/// Past the prefix, the place in the period can be counted as part of the control.
pub(in crate::judge) fn on_periodic(run: &mut Lookahead<'_>, Cycle { prefix, period }: Cycle) -> Option<Finding> {
    run.write_up_to(prefix + period).ok()?;
    let Paused { chart, state, configuration: Configuration::Stack(stack) } = Paused::of(&run.player)? else {
        return None;
    };
    let (symbols, phase) =
        (run.tape().get(prefix..prefix + period)?, run.player.guessed().checked_sub(prefix + 1)? % period);
    let mut work = run.work();
    let allows = |transitions| work.list(transitions).is_some();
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
    match walks.fate(state * period + phase, stack).ok()? {
        Fate { ending: Ending::Loops { events: GUESS, .. }, events: GUESS } => Some(Finding::Clean(Foresight::Walks)),
        // Its last miss is still to come.
        Fate { ending: Ending::Loops { events: GUESS, .. }, .. } => None,
        Fate { ending: Ending::Loops { events, .. }, .. } if events & MISS != 0 => {
            Some(Finding::Misses(Foresight::Walks))
        }
        // It will stall, and the run may yet show where.
        Fate { .. } => run.is_at_end().then_some(Finding::Blocked(Obstacle::StallsLater)),
    }
}

/// A symbol as an event. Symbols that share one are just not told apart.
fn event(symbol: Symbol) -> Events {
    1 << (symbol.index() % Events::BITS as usize)
}

/// Whether it is a stack automaton that, reading its own guesses, cannot write the end of this growing word, whatever
/// state and stack it starts with. A machine that had mastered the word would be doing just that.
pub(in crate::judge) fn cannot_write(run: &Lookahead<'_>, pattern: &Pattern, growth: &Growth) -> bool {
    match Paused::of(&run.player) {
        Some(Paused { chart, configuration: Configuration::Stack(_), .. }) => {
            has_fitting_climb(chart, pattern, growth, run.allowance.last_try()).is_ok_and(|has_one| !has_one)
        }
        _ => false,
    }
}

/// Whether, from some level of some stack, it climbs for ever guessing just the symbols of the block, and in ever
/// greater numbers just those of the growing terms, by loops that are long enough to write them.
fn has_fitting_climb(
    chart: &dyn Chart,
    pattern: &Pattern,
    growth: &Growth,
    mut work: Work<'_>,
) -> Result<bool, TooMuchWork> {
    // Two copies of each growing term show every pair of neighbours that late blocks have.
    let copies = pattern.block.iter().flat_map(|term| std::iter::repeat_n(term, 1 + usize::from(term.grows)));
    let block = || copies.clone().flat_map(|term| term.symbols.iter().copied());
    let mut symbols: Vec<Symbol> = block().collect::<HashSet<_>>().into_iter().collect();
    symbols.sort();
    let neighbours: HashSet<(Symbol, Symbol)> = block().zip(block().skip(1).chain(block())).collect();
    let growing = pattern.block.iter().filter(|term| term.grows).flat_map(|term| &term.symbols);
    let growing_events = growing.fold(0, |all, &symbol| all | event(symbol));
    let longest_period = (0..growth.block_size()).fold(0, |longest, it| growth.segment(it).period.max(longest));
    let all_events = symbols.iter().fold(0, |all, &symbol| all | event(symbol));

    let allows = |transitions| work.list(transitions).is_some();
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
                && crossings.longest_loop as u128 >= longest_period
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
