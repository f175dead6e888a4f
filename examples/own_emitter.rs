//! An emitter that reacts to the guesses, raced against three predictors with no window.
//!
//! ```sh
//! cargo run --no-default-features --example own_emitter
//! ```

use secondguess::{Effort, Emit, Emitter, Past, Predictor, Setup, Symbol};

/// Repeats its last symbol until the first predictor has guessed it right `patience` times in a row.
#[derive(Clone)]
struct Skittish {
    patience: usize,
}

impl Emit for Skittish {
    fn emit(&mut self, past: Past<'_>) -> Symbol {
        let rounds = past.tape().iter().zip(past.guesses(0)).rev();
        let streak = rounds.take_while(|&(&symbol, guess)| guess.symbol() == symbol).count();
        match past.tape().last() {
            Some(&last) if streak < self.patience => last,
            Some(&Symbol::FIRST) => Symbol::SECOND,
            _ => Symbol::FIRST,
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let predictors = ["echo", "tortoise-hare", "suffix"].into_iter().map(Predictor::named).collect::<Result<_, _>>()?;
    let emitter = Emitter::own("skittish", Skittish { patience: 3 });
    let report = Setup::new(emitter, predictors).with_length(1000).run(Effort::default())?;
    for standing in report.standings() {
        println!("{}: {} misses in {} rounds", standing.name(), standing.score().misses(), report.rounds());
    }
    Ok(())
}
