//! What must hold of every predictor in the registry.

use super::*;
use crate::automaton::{Configuration, Guess, Score};
use crate::word::{FAMOUS, Symbol, samples};
use proptest::prelude::*;

/// Every built-in predictor, each over as much of `abc` as it can play.
fn players(seed: u64) -> impl Iterator<Item = (&'static str, Alphabet, Player)> {
    Predictor::built_in().iter().map(move |predictor| {
        let alphabet = if predictor.start(&samples::abc(), 0).is_ok() { samples::abc() } else { Alphabet::default() };
        (predictor.name(), alphabet.clone(), predictor.start(&alphabet, seed).unwrap())
    })
}

fn within(alphabet: &Alphabet, tape: &[Symbol]) -> Vec<Symbol> {
    tape.iter().map(|symbol| Symbol::nth(symbol.index() % alphabet.size())).collect()
}

/// Its guesses up to the end of `tape`, one transition at a time. The runner is shown the whole tape.
fn stepped(player: &mut Player, tape: &[Symbol]) -> Vec<Guess> {
    let mut guesses = Vec::new();
    while player.guessed() < tape.len() {
        guesses.extend(player.runner.step(tape).unwrap());
    }
    guesses
}

fn tapes() -> impl Strategy<Value = Vec<Symbol>> {
    prop_oneof![samples::string(0..400), samples::any_word().prop_map(|word| word.take(3000))]
}

/// Also tapes that take the leaps' rarer paths: famous words, periods that need a tall stack, and coin tosses.
fn leaping_tapes() -> impl Strategy<Value = Vec<Symbol>> {
    let famous = (0..FAMOUS.len()).prop_map(|index| {
        let mut tape = Vec::new();
        (FAMOUS[index].stream)().extend(&mut tape, 3000);
        tape
    });
    let sparse =
        (10..70usize).prop_map(|period| (1..6000).map(|at| Symbol::nth(usize::from(at % period == 0))).collect());
    let coins = proptest::collection::vec((0..2usize).prop_map(Symbol::nth), 200..600);
    prop_oneof![8 => tapes(), 2 => famous, 2 => sparse, 1 => coins]
}

#[test]
fn names_are_distinct_and_found_in_any_case() {
    for predictor in Predictor::built_in() {
        let found = Predictor::named(&format!(" {} ", predictor.name().to_uppercase())).unwrap();
        assert!(Arc::ptr_eq(&found.start, &predictor.start));
        assert!(!predictor.about().is_empty(), "{}", predictor.name());
    }
    assert!(Predictor::named("ten-head").unwrap_err().to_string().ends_with("Did you mean `ten-heads`?"));
}

#[test]
fn second_thoughts_guesses_alike_whatever_its_symbols_are_called() {
    let guesses = |alphabet: &str| {
        let tape = "cab(bcab)^w".parse::<crate::word::Word>().unwrap().take(600);
        stepped(&mut Predictor::named("second-thoughts").unwrap().start(&alphabet.parse().unwrap(), 0).unwrap(), &tape)
    };
    for alphabet in ["#+a", "+a#", "X*0"] {
        assert_eq!(guesses(alphabet), guesses("abc"), "{alphabet}");
    }
}

proptest! {
    #![proptest_config(samples::seeded(40))]

    #[test]
    fn a_guess_never_depends_on_a_later_symbol(shared in tapes(), one in samples::string(1..30), other in samples::string(1..30)) {
        for (name, alphabet, player) in players(7) {
            let guesses = |ending: &[Symbol]| stepped(&mut player.clone(), &within(&alphabet, &[&shared, ending].concat()));
            prop_assert_eq!(&guesses(&one)[..=shared.len()], &guesses(&other)[..=shared.len()], "{}", name);
        }
    }

    #[test]
    fn a_clone_and_a_restart_play_alike_and_can_be_shown(tape in tapes(), cut in 0..400usize, seed: u64) {
        for ((name, alphabet, mut player), (.., mut fresh)) in players(seed).zip(players(seed)) {
            let (tape, cut) = (within(&alphabet, &tape), cut.min(tape.len()));
            stepped(&mut player, &tape[..cut]);
            let inside = player.runner.inside(&tape[..cut], &alphabet);
            prop_assert!(!inside.activity.sentence.is_empty() && inside.heads.iter().all(|head| head.1 <= cut), "{}", name);
            let rest = stepped(&mut player.clone(), &tape);
            prop_assert_eq!(&rest, &stepped(&mut player, &tape), "{}", name);
            prop_assert_eq!(&rest[..], &stepped(&mut fresh, &tape)[cut..], "{}", name);
            prop_assert!(rest.iter().all(|guess| guess.symbol().index() < alphabet.size()), "{}", name);
        }
    }
}

proptest! {
    #![proptest_config(samples::seeded(900))]

    #[test]
    fn leaping_is_single_stepping(tape in leaping_tapes(), chunks in proptest::collection::vec(prop_oneof![1..5usize, 1..900usize], 1..12)) {
        // Learners have no leap, and no configuration to compare.
        for (name, alphabet, mut slow) in players(0).filter(|(.., player)| player.model.is_some()) {
            let tape = within(&alphabet, &tape);
            let (mut fast, mut fast_score, mut slow_score, mut end) = (slow.clone(), Score::default(), Score::default(), 0);
            for chunk in &chunks {
                let start = end;
                end = tape.len().min(end + chunk);
                fast.score(&tape[..end], &mut fast_score).unwrap();
                for (guess, at) in stepped(&mut slow, &tape[..end]).into_iter().zip(start..) {
                    slow_score.record(at + 1, guess.symbol() != tape[at]);
                }
                prop_assert_eq!((fast.guessed(), fast_score), (end, slow_score), "{}", name);
                prop_assert!(fast.runner.same_state(&*slow.runner), "{}", name);
                prop_assert_eq!(fast.runner.inside(&tape, &alphabet), slow.runner.inside(&tape, &alphabet));
                match (fast.runner.configuration(), slow.runner.configuration()) {
                    (Configuration::Stack(fast), Configuration::Stack(slow)) => prop_assert_eq!(fast, slow),
                    (Configuration::Heads(fast), Configuration::Heads(slow)) => prop_assert_eq!(fast, slow),
                    _ => prop_assert!(false, "{} is an automaton", name),
                }
                fast.runner.forget_depth();
                slow.runner.forget_depth();
            }
        }
    }
}
