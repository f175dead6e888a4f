//! The detective's theory, for the window to show.

use super::Theory;
use crate::automaton::{Insight, InsightRow};
use crate::limits;
use crate::text::{counted, grouped, shortened};
use crate::word::{Alphabet, DigitAutomaton, FixedPoint, Formula, Numeration, Pattern, Symbol};

/// Rows for the rule. One more says how long it has held.
const ROWS: usize = 9;
const TILES: usize = 24;
/// The most symbols of a rule that the sentence spells out.
const SPELLED: usize = 40;

pub(super) fn without_theory(seen: usize, next_search: usize) -> Insight {
    let sentence = match seen {
        0 => "It has no clue yet, so it guesses blind.".to_owned(),
        _ if next_search.max(seen) > limits::DETECTIVE_SYMBOLS => {
            "The tape has grown too long to search for a theory, so it guesses blind.".to_owned()
        }
        _ => {
            format!("Its theory failed. It guesses blind until it has seen {}.", counted(next_search as u64, "symbol"))
        }
    };
    Insight { sentence, ..Insight::default() }
}

pub(super) fn of(theory: &Theory, seen: usize, alphabet: &Alphabet) -> Insight {
    let mut insight = match &theory.formula {
        Formula::Pattern(pattern) => of_pattern(pattern, seen, alphabet),
        Formula::Morphism(start) => of_morphism(start, alphabet),
        Formula::Automaton(automaton) => of_automaton(automaton, seen),
    };
    let held = seen - theory.found_after;
    insight.sentence = format!("{} theory: {}.", if held == 0 { "A new" } else { "Its" }, insight.sentence);
    insight.rows.push(InsightRow {
        label: "Has held for".to_owned(),
        bar: Some(held as f32 / seen.max(1) as f32),
        note: counted(held as u64, "round"),
        ..InsightRow::default()
    });
    insight
}

fn row(label: impl Into<String>, symbols: &[Symbol]) -> InsightRow {
    let note = if symbols.len() > TILES {
        format!("and {} more", grouped((symbols.len() - TILES) as u64))
    } else {
        String::new()
    };
    InsightRow {
        label: label.into(),
        symbols: symbols.iter().copied().take(TILES).collect(),
        note,
        ..InsightRow::default()
    }
}

fn of_pattern(pattern: &Pattern, seen: usize, alphabet: &Alphabet) -> Insight {
    let period = pattern.written_period();
    let sentence = match period {
        _ if pattern.written_size() <= SPELLED => format!("the word is {}", pattern.notation(alphabet)),
        Some(period) => format!("the last {} will come again and again", counted(period.len() as u64, "symbol")),
        None => "the word is made of blocks that grow".to_owned(),
    };
    let prefix = (!pattern.prefix.is_empty()).then(|| row("Starts with", &pattern.prefix));
    let terms = pattern.block.iter().map(|term| match term.grows {
        true => row("Each block, one more", &term.symbols),
        false if period.is_some() => InsightRow { lit: true, ..row("Repeats", &term.symbols) },
        false => row("Each block, once", &term.symbols),
    });
    let again = period.and_then(|period| (seen + 1).checked_sub(period.len())).map(|place| ("again".to_owned(), place));
    Insight { sentence, marks: again.into_iter().collect(), rows: prefix.into_iter().chain(terms).take(ROWS).collect() }
}

fn of_morphism(start: &FixedPoint, alphabet: &Alphabet) -> Insight {
    let rules = shortened(&start.lines(alphabet).join(", ").replace(" -> ", " → "), 2 * SPELLED);
    let rows =
        start.rules().take(ROWS).map(|(symbol, image)| row(format!("{} becomes", alphabet.glyph(symbol)), image));
    Insight { sentence: format!("the word grows by {rules}"), marks: Vec::new(), rows: rows.collect() }
}

fn of_automaton(automaton: &DigitAutomaton, seen: usize) -> Insight {
    let digits = match automaton.numeration {
        Numeration::Msd(base) => format!("in base {base}"),
        Numeration::Lsd(base) => format!("in base {base}, last digit first"),
        Numeration::Fibonacci => "in Fibonacci numbers".to_owned(),
        other @ (Numeration::MsdIn(_) | Numeration::LsdIn(_)) => format!("in {other}"),
    };
    let sentence = format!(
        "a machine of {} gives each symbol by reading how many came before it, now {}, {digits}",
        counted(automaton.states.len() as u64, "state"),
        grouped(seen as u64)
    );
    let rows = automaton.states.iter().take(ROWS).enumerate().map(|(name, state)| {
        let arrows =
            state.next.iter().enumerate().filter_map(|(digit, next)| next.map(|next| format!("{digit} → {next}")));
        InsightRow {
            note: shortened(&arrows.collect::<Vec<_>>().join(", "), SPELLED),
            ..row(format!("State {name}"), &[state.output])
        }
    });
    Insight { sentence, marks: Vec::new(), rows: rows.collect() }
}
