//! Emitters, learners, loaders and matches, through the public API.

use secondguess::*;
use std::sync::{Arc, Mutex};

fn named(names: &[&str]) -> Vec<Predictor> {
    names.iter().map(|name| Predictor::named(name).unwrap()).collect()
}

/// Writes abaab over and over, and notes what it was shown each round.
#[derive(Clone, Default)]
struct Witness(Arc<Mutex<Vec<Shown>>>);

/// The length of the tape, and the second lane's guesses.
type Shown = (usize, Vec<Symbol>);

impl Emit for Witness {
    fn emit(&mut self, past: Past<'_>) -> Symbol {
        let guesses = past.guesses(1).iter().map(|guess| guess.symbol()).collect();
        self.0.lock().unwrap().push((past.tape().len(), guesses));
        assert!(past.lanes() == 2 && past.guesses(2).is_empty());
        Symbol::nth([0, 1, 0, 0, 1][past.tape().len() % 5])
    }
}

#[test]
fn an_emitter_sees_every_past_guess_and_never_a_sealed_one() {
    let (witness, predictors) = (Witness::default(), named(&["stack", "echo"]));
    let run =
        |emitter: Emitter| Setup::new(emitter, predictors.clone()).with_length(300).run(Effort::default()).unwrap();
    let (own, scripted) = (run(Emitter::own("w", witness.clone())), run("(abaab)^w".parse::<Word>().unwrap().into()));
    for (own, scripted) in own.standings().iter().zip(scripted.standings()) {
        assert_eq!((own.score(), own.judgement().verdict()), (scripted.score(), Verdict::Undecided));
    }
    let shown = witness.0.lock().unwrap();
    assert!(shown.iter().enumerate().all(|(round, (tape, guesses))| (*tape, guesses.len()) == (round, round)));
    assert_eq!((shown.len(), Alphabet::default().spell(&shown[6].1)), (300, "aabaab".to_owned()));
}

/// Writes, or guesses, the symbol whose number is the seed that it was given.
#[derive(Clone, Default)]
struct Seeded(usize);

impl Emit for Seeded {
    fn start(&mut self, _: &Alphabet, seed: u64) {
        self.0 = seed as usize;
    }

    fn emit(&mut self, _: Past<'_>) -> Symbol {
        Symbol::nth(self.0)
    }
}

impl Learn for Seeded {
    fn guess(&mut self, _: &[Symbol]) -> Guess {
        Guess::Symbol(Symbol::nth(self.0))
    }
}

#[test]
fn a_symbol_outside_the_alphabet_is_an_error_and_such_a_guess_is_blind() {
    let setup = Setup::new(Emitter::own("e", Seeded(0)), vec![Predictor::learner("l", Seeded(9))]).with_length(5);
    let misses = |seed| Ok(setup.clone().with_seed(seed).run(Effort::default())?.standings()[0].score().misses());
    assert_eq!([0, 1, 2].map(misses), [Ok(0), Ok(5), Err(MatchError::Run(RunError::ForeignSymbol(Position(1))))]);
}

#[test]
fn what_cannot_be_played_says_why_in_a_type() {
    let run = |setup: Setup, effort| setup.run(effort).unwrap_err();
    let (random, progress) = (Emitter::named("random").unwrap(), Progress::default());
    assert_eq!(run(Setup::new(random.clone(), Vec::new()), Effort::default()), SetupError::Lanes.into());
    assert_eq!(run(Setup::new(Emitter::person(), named(&["echo"])), Effort::default()), RunError::NeedsPerson.into());
    progress.cancel();
    assert_eq!(run(Setup::new(random, named(&["echo"])), Effort::new(1000, &progress)), RunError::Cancelled.into());
    let search =
        |name, size| Search::new(Predictor::named(name).unwrap(), Class::Periodic, size).run(Effort::default());
    assert!(matches!(search("oracle", 3), Err(SearchError::Learner(_))));
    assert!(matches!(search("echo", 99), Err(SearchError::Size(_))));
}

#[test]
fn a_level_names_those_on_its_roster_and_nobody_else() {
    let text =
        "Level(\n  version: 1, title: \"T\",\n  emitter: Bot(\"Mine\"), predictors: [\"echo\"], seed: 1, length: 4)";
    let error = Roster::default().parse_level(text).unwrap_err();
    assert_eq!((error.kind(), error.line_and_column().map(|(line, _)| line)), (FileErrorKind::Invalid, Some(3)));
    let level = Roster::default().with_emitter(Emitter::own("mine", Seeded(0))).parse_level(text).unwrap();
    assert_eq!(level.setup().clone().run(Effort::default()).unwrap().standings()[0].score().misses(), 1);
}
