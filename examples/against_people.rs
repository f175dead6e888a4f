//! Prints how often each learner guesses people right, starting afresh for each person.
//!
//! ```text
//! cargo run --release --no-default-features --example against_people -- FILE
//! ```
//!
//! The file has one person's symbols on each line.

use secondguess::{Alphabet, Predictor, Score, Symbol};
use std::collections::BTreeSet;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

const SEEDS: usize = 20;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("{cause}");
            ExitCode::from(2)
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let path =
        std::env::args_os().nth(1).ok_or("usage: against_people FILE, with one person's symbols on each line")?;
    let text = std::fs::read_to_string(&path).map_err(|cause| format!("{}: {cause}", path.display()))?;
    let alphabet: Alphabet = text.chars().collect::<BTreeSet<_>>().into_iter().collect::<String>().parse()?;
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let people = lines.map(|line| alphabet.read(line)).collect::<Result<Vec<_>, _>>()?;
    let symbols: usize = people.iter().map(Vec::len).sum();

    let mut out = io::stdout().lock();
    writeln!(out, "{} people, {symbols} symbols, {SEEDS} seeds each", people.len())?;
    for learner in Predictor::built_in().iter().filter(|predictor| predictor.model().is_none()) {
        let (start, guesses) = (Instant::now(), (symbols * SEEDS) as f64);
        match misses(learner, &alphabet, &people) {
            Ok(misses) => {
                let (rate, time) = (1.0 - misses as f64 / guesses, start.elapsed().as_secs_f64() / guesses);
                writeln!(out, "{:<12} {:5.2}% right  {:5.0} ns a symbol", learner.name(), 100.0 * rate, 1e9 * time)?;
            }
            Err(cause) => writeln!(out, "{cause}")?,
        }
    }
    Ok(())
}

/// Its misses over all people and seeds. No two matches share a seed, so that their luck is independent.
fn misses(learner: &Predictor, alphabet: &Alphabet, people: &[Vec<Symbol>]) -> Result<u64, Box<dyn Error>> {
    let mut score = Score::default();
    for (seed, tape) in (0..).zip(people.iter().cycle().take(people.len() * SEEDS)) {
        learner.start(alphabet, seed)?.score(tape, &mut score)?;
    }
    Ok(score.misses())
}
