//! Shannon's "mind-reading (?) machine" of 1953. The emitter wins a round when the machine misses.

use super::Predictor;
use super::learner::{Learner, LearnerRunner};
use crate::automaton::{Guess, Halt, Insight, InsightRow};
use crate::word::{Alphabet, Symbol};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) fn predictor() -> Predictor {
    Predictor::new("shannon", None, |alphabet, seed| match alphabet.size() {
        2 => Ok(LearnerRunner::boxed(Shannon::new(seed))),
        size => Err(format!("plays with two symbols only, and this alphabet has {size}")),
    })
    .with_about("Shannon's 1953 machine: watches whether you repeat or change after winning and losing.")
}

/// How a round went for the emitter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Won,
    Lost,
}

impl Outcome {
    fn past(self) -> &'static str {
        match self {
            Self::Won => "won",
            Self::Lost => "lost",
        }
    }
}

/// How a symbol stands to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Play {
    Repeat,
    Change,
}

impl Play {
    fn past(self) -> &'static str {
        match self {
            Self::Repeat => "repeated",
            Self::Change => "changed",
        }
    }

    fn after(self, last: Symbol) -> Symbol {
        match self {
            Self::Repeat => last,
            Self::Change if last == Symbol::FIRST => Symbol::SECOND,
            Self::Change => Symbol::FIRST,
        }
    }
}

/// The last two rounds: the emitter won or lost, then repeated or changed, then won or lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Situation(Outcome, Play, Outcome);

impl Situation {
    fn all() -> impl Iterator<Item = Self> {
        let (outcomes, plays) = ([Outcome::Won, Outcome::Lost], [Play::Repeat, Play::Change]);
        (0..8).map(move |index| Self(outcomes[index / 4], plays[index / 2 % 2], outcomes[index % 2]))
    }

    fn index(self) -> usize {
        4 * self.0 as usize + 2 * self.1 as usize + self.2 as usize
    }

    fn told(self) -> String {
        format!("{}, {}, {}", self.0.past(), self.1.past(), self.2.past())
    }
}

/// What the emitter did next, the last times that it was in some situation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Memory {
    Nothing,
    Once(Play),
    Twice(Play),
}

impl Memory {
    fn and(self, play: Play) -> Self {
        match self {
            Self::Once(last) | Self::Twice(last) if last == play => Self::Twice(play),
            _ => Self::Once(play),
        }
    }
}

#[derive(Clone)]
struct Shannon {
    memories: [Memory; 8],
    situation: Option<Situation>,
    outcome: Option<Outcome>,
    guess: Symbol,
    coins: ChaCha8Rng,
}

impl Shannon {
    fn new(seed: u64) -> Self {
        let coins = ChaCha8Rng::seed_from_u64(seed);
        Self { memories: [Memory::Nothing; 8], situation: None, outcome: None, guess: Symbol::FIRST, coins }
    }

    fn learn(&mut self, seen: &[Symbol]) {
        let Some((&last, before)) = seen.split_last() else { return };
        let outcome = if last == self.guess { Outcome::Lost } else { Outcome::Won };
        let play = if before.last() == Some(&last) { Play::Repeat } else { Play::Change };
        if let Some(situation) = self.situation {
            self.memories[situation.index()] = self.memories[situation.index()].and(play);
        }
        self.situation = self.outcome.replace(outcome).map(|earlier| Situation(earlier, play, outcome));
    }

    fn expected(&self) -> Option<Play> {
        match self.memories[self.situation?.index()] {
            Memory::Twice(play) => Some(play),
            _ => None,
        }
    }
}

/// The top bit of the next word. ChaCha's words are fixed for ever and rand's `bool` is not, and replays depend on these.
fn toss(coins: &mut ChaCha8Rng) -> bool {
    coins.next_u32() >> 31 == 1
}

impl Learner for Shannon {
    fn guess(&mut self, seen: &[Symbol]) -> Result<Guess, Halt> {
        self.learn(seen);
        self.guess = match self.expected().zip(seen.last()) {
            Some((play, &last)) => play.after(last),
            None => Symbol::nth(toss(&mut self.coins).into()),
        };
        Ok(Guess::Symbol(self.guess))
    }

    fn insight(&self, seen: &[Symbol], _: &Alphabet) -> Insight {
        let sentence = match (self.situation.map(Situation::told), self.expected()) {
            (None, _) => "It needs two rounds to go on, so it tosses a coin.".to_owned(),
            (Some(told), None) => format!("The emitter {told}. It knows no habit after that, so it tosses a coin."),
            (Some(told), Some(play)) => {
                format!("The emitter {told}. The last two times it then {}, so that is the guess.", play.past())
            }
        };
        let row = |situation: Situation| {
            let (bar, note) = match self.memories[situation.index()] {
                Memory::Nothing => (0.0, "nothing yet".to_owned()),
                Memory::Once(play) => (0.5, format!("then {} once", play.past())),
                Memory::Twice(play) => (1.0, format!("then {} twice", play.past())),
            };
            let lit = self.situation == Some(situation);
            InsightRow { label: situation.told(), symbols: Vec::new(), bar: Some(bar), note, lit }
        };
        let marks = match (self.situation, seen.len()) {
            (Some(Situation(earlier, _, later)), now @ 2..) => {
                vec![(earlier.past().to_owned(), now - 1), (later.past().to_owned(), now)]
            }
            _ => Vec::new(),
        };
        Insight { sentence, marks, rows: Situation::all().map(row).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::word::samples;
    use proptest::prelude::*;

    fn guesses(tape: &[Symbol], seed: u64) -> Vec<Symbol> {
        let mut shannon = Shannon::new(seed);
        (0..tape.len()).map(|length| shannon.guess(&tape[..length]).unwrap().symbol()).collect()
    }

    proptest! {
        #![proptest_config(samples::seeded(100))]

        #[test]
        fn it_expects_what_was_done_the_last_two_times_or_else_tosses(
            tape in proptest::collection::vec((0..2usize).prop_map(Symbol::nth), 0..200),
            seed: u64,
        ) {
            let (guesses, mut coins) = (guesses(&tape, seed), ChaCha8Rng::seed_from_u64(seed));
            let (won, repeated) = (|at: usize| guesses[at] != tape[at], |at: usize| tape[at] == tape[at - 1]);
            let situation = |at: usize| (won(at - 2), repeated(at - 1), won(at - 1));
            for (at, &guess) in guesses.iter().enumerate() {
                let done: Vec<_> = (2..at).filter(|&then| situation(then) == situation(at)).map(repeated).collect();
                match done[..] {
                    [.., one, other] if one == other => prop_assert_eq!(guess == tape[at - 1], one),
                    _ => prop_assert_eq!(guess == Symbol::SECOND, toss(&mut coins)),
                }
            }
        }
    }

    #[test]
    fn it_refuses_other_alphabets() {
        let refusal = predictor().start(&samples::abc(), 0).unwrap_err().to_string();
        assert_eq!(refusal, "`shannon` plays with two symbols only, and this alphabet has 3");
    }

    #[test]
    fn it_lights_the_situation_that_it_is_in() {
        let (alphabet, mut shannon) = (Alphabet::default(), Shannon::new(3));
        assert!(shannon.insight(&[], &alphabet).rows.iter().all(|row| !row.lit));
        let tape = alphabet.read(&"ab".repeat(30)).unwrap();
        for length in 0..=tape.len() {
            shannon.guess(&tape[..length]).unwrap();
        }
        let rows = shannon.insight(&tape, &alphabet).rows;
        let lit: Vec<_> = rows.iter().filter(|row| row.lit).map(|row| (&*row.label, &*row.note)).collect();
        assert_eq!((rows.len(), lit), (8, vec![("lost, changed, lost", "then changed twice")]));
    }
}
