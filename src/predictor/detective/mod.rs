//! A learner that keeps the simplest rule that it finds for the tape, and changes it only after a miss.

mod explain;
mod insight;
mod rival;
pub(crate) mod search;

pub(crate) use explain::{Explanation, explain};

use super::learner::{Learner, LearnerRunner};
use super::{Player, Predictor};
use crate::automaton::{Guess, Halt, Insight};
use crate::limits;
use crate::word::{Alphabet, Formula, Symbol};
use std::any::Any;
use std::sync::Arc;

/// Up to this many symbols it searches after every miss. From there on the tape must have grown by an eighth since the
/// last search, so that all of them together take time in proportion to the tape.
const EAGER: usize = 128;

pub(crate) fn predictor() -> Predictor {
    let predictor = Predictor::new("detective", None, |_, _| Ok(LearnerRunner::boxed(Detective::default())));
    Predictor { hides_guess: true, ..predictor }
        .with_about("Keeps the simplest rule that fits the tape, and changes it only after a miss.")
}

#[derive(Clone)]
struct Theory {
    formula: Formula,
    /// How many symbols had been seen.
    found_after: usize,
    /// The formula's word, to beyond the last guess.
    foretold: Arc<Vec<Symbol>>,
}

#[derive(Clone, Default)]
pub(crate) struct Detective {
    theory: Option<Theory>,
    /// How many symbols it must have seen to search again.
    next_search: usize,
}

impl Detective {
    /// `None` for any other player.
    pub fn of(player: &Player) -> Option<&Self> {
        let runner: &dyn Any = &*player.runner;
        runner.downcast_ref::<LearnerRunner<Self>>().map(LearnerRunner::learner)
    }

    /// The rule behind its last guess. It writes all that came before that guess, and is kept until a miss.
    pub fn formula(&self) -> Option<&Formula> {
        self.theory.as_ref().map(|theory| &theory.formula)
    }

    /// Takes in the last symbol of `seen`, and gives what its theory puts next.
    fn foretell(&mut self, seen: &[Symbol]) -> Option<Symbol> {
        let (count, last) = (seen.len(), seen.last()?);
        self.theory.take_if(|theory| theory.foretold[count - 1] != *last);
        if self.theory.is_none() && (self.next_search..=limits::DETECTIVE_SYMBOLS).contains(&count) {
            self.next_search = if count < EAGER { 0 } else { count + count / 8 };
            let formula = search::simplest(seen)?.formula;
            self.theory = Some(Theory { formula, found_after: count, foretold: Arc::default() });
        }
        let theory = self.theory.as_mut()?;
        if theory.foretold.len() <= count {
            theory.foretold = Arc::new(theory.formula.take(count + count / 2 + 16));
        }
        Some(theory.foretold[count])
    }
}

impl Learner for Detective {
    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        Ok(self.foretell(seen).map_or(Guess::Blind, Guess::Symbol))
    }

    fn insight(&self, seen: &[Symbol], alphabet: &Alphabet) -> Insight {
        match &self.theory {
            Some(theory) => insight::of(theory, seen.len(), alphabet),
            None => insight::without_theory(seen.len(), self.next_search),
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.theory.as_ref().map_or(0, |theory| theory.foretold.len() + theory.found_after)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::{Legend, Word, samples};
    use proptest::prelude::*;

    fn after(tape: &[Symbol]) -> Detective {
        let mut detective = Detective::default();
        for count in 0..=tape.len() {
            detective.foretell(&tape[..count]);
        }
        detective
    }

    proptest! {
        #![proptest_config(samples::seeded(30))]

        /// The judge's proof rests on this.
        #[test]
        fn its_rule_fits_the_tape_and_changes_only_after_a_miss(start in samples::string(0..150), word in samples::any_word()) {
            let (tape, mut detective) = ([start, word.take(200)].concat(), Detective::default());
            let mut kept = None;
            for count in 0..tape.len() {
                let guess = detective.foretell(&tape[..count]);
                let found_after = detective.theory.as_ref().map(|theory| theory.found_after);
                prop_assert!(kept.is_none() || kept == found_after);
                let written = detective.formula().map(|formula| formula.take(count + 1));
                prop_assert_eq!(written, guess.map(|guess| [&tape[..count], &[guess]].concat()));
                kept = found_after.filter(|_| guess == Some(tape[count]));
            }
        }
    }

    #[test]
    fn it_shows_its_theory() {
        let alphabet = Alphabet::default();
        let shown = |tape: &[Symbol]| after(tape).insight(tape, &alphabet);
        assert!(shown(&[]).sentence.ends_with("blind."));
        let cycle = shown(&"bbb(aab)^w".parse::<Word>().unwrap().take(40));
        assert!(cycle.sentence.contains("bb(baa)^w"), "{}", cycle.sentence);
        let rows: Vec<_> = cycle.rows.iter().map(|row| (row.label.as_str(), alphabet.spell(&row.symbols))).collect();
        assert_eq!(rows[..2], [("Starts with", "bb".to_owned()), ("Repeats", "baa".to_owned())]);
        assert_eq!(cycle.marks, [("again".to_owned(), 38)]);
        let grown = shown(&alphabet.read("abbabaabbaababbabaababbaabbabaab").unwrap());
        assert!(grown.sentence.contains("a → ab, b → ba"), "{}", grown.sentence);
    }

    #[test]
    fn a_growing_word_is_explained_from_its_first_block() {
        for (word, rule) in [("[a^(n+1) b]", "[a^n ab]"), ("[a^n b^n]", "[a^n b^n]"), ("c[(ab)^n c]", "c[(ab)^n c]")] {
            let word: Word = word.parse().unwrap();
            let explanation = explain(&word.take(1024)).unwrap();
            let found = explanation.formula.text(word.alphabet(), &Legend::default());
            assert!(explanation.found_after < 100 && found.len() <= rule.len(), "{word}: {found}");
            assert!(explanation.formula.fits(&word.take(5000)), "{word}: {found}");
        }
    }
}
