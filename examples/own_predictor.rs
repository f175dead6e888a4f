//! A new predictor, written against the library, then played and judged.
//!
//! ```sh
//! cargo run --no-default-features --example own_predictor
//! ```

use secondguess::{Cell, Control, DEFAULT_BUDGET, Dfa, Guess, Predictor, Score, Word, judge};

/// Guesses the symbol before the last one.
struct TwoBack;

impl Control for TwoBack {
    /// The cell that it read last. This is all that it can remember.
    type State = Cell;

    fn start(&self) -> Cell {
        None
    }
}

impl Dfa for TwoBack {
    fn transition(&self, earlier: Cell, input: Cell) -> (Cell, Guess) {
        (input, Guess::from(earlier))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let predictor = Predictor::dfa("two-back", TwoBack);
    for text in ["bb(ab)^w", "(a^200 b)^w", "[a^(n+1) b]"] {
        let word: Word = text.parse()?;

        let mut score = Score::default();
        predictor.start(word.alphabet(), 0)?.score(&word.take(100), &mut score)?;

        let judgement = judge(&predictor, &word, DEFAULT_BUDGET)?;
        println!("{word}: {} misses in 100 rounds; verdict: {}", score.misses(), judgement.verdict().name());
        println!("  {}", judgement.reason());
    }
    Ok(())
}
