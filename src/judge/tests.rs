use super::*;
use crate::automaton::{Halt, Model, Score};
use crate::predictor::table::lively::{self, Dice};
use crate::predictor::table::tests::{generated, machine, sample};
use crate::word::{Alphabet, Census, Class, FAMOUS, Position, samples};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

fn player(name: &str, alphabet: &Alphabet) -> Player {
    Predictor::named(name).unwrap().start(alphabet, 0).unwrap()
}

fn verdict(player: &Player, pattern: &Pattern, budget: u64) -> Verdict {
    rule(player, Subject::Word(pattern), Effort::new(budget, &Progress::default())).verdict()
}

/// Holds a verdict against a plain run, one transition at a time, far past the place of the proof.
fn agrees_with_a_plain_run(player: &Player, pattern: &Pattern, verdict: Verdict) -> Result<(), TestCaseError> {
    let length = match verdict {
        Verdict::Mastered { from, .. } => 20_000 + 20 * from.0 as usize,
        Verdict::Stalled { at, .. } => at.0 as usize,
        Verdict::Never => 20_000,
        Verdict::Undecided => return Ok(()),
    };
    let (tape, mut player, mut score) = (pattern.take(length), player.clone(), Score::default());
    let outcome = tape.iter().enumerate().try_for_each(|(index, &symbol)| {
        player.next_guess(&tape).map(|guess| score.record(index + 1, guess.symbol() != symbol))
    });
    match verdict {
        Verdict::Mastered { from, misses } => {
            prop_assert_eq!((outcome, score.clean_from(), score.misses()), (Ok(()), from, misses))
        }
        Verdict::Stalled { at, halt } => prop_assert_eq!((outcome, player.guessed() as u64 + 1), (Err(halt), at.0)),
        _ => prop_assert!(outcome.is_ok() && score.clean_from().0 > 18_000, "{:?} {:?}", outcome, score),
    }
    Ok(())
}

fn masters(name: &str, pattern: &Pattern) -> Result<(), TestCaseError> {
    let player = player(name, &samples::abc());
    let verdict = verdict(&player, pattern, DEFAULT_BUDGET);
    prop_assert!(matches!(verdict, Verdict::Mastered { .. }), "{:?}", verdict);
    agrees_with_a_plain_run(&player, pattern, verdict)
}

proptest! {
    #![proptest_config(samples::seeded(300))]

    #[test]
    fn theorem_3(pattern in samples::periodic()) {
        masters("stack", &pattern)?;
    }

    #[test]
    fn theorem_5(pattern in samples::ultimately_periodic()) {
        masters("tortoise-hare", &pattern)?;
    }

    #[test]
    fn theorem_6(pattern in samples::any_word()) {
        masters("ten-heads", &pattern)?;
    }

    #[test]
    fn sixteen_heads_master_every_word(pattern in samples::any_word()) {
        masters("sixteen-heads", &pattern)?;
    }

    #[test]
    fn algorithms_dfas_and_dpdas_are_decided_and_rightly(
        pattern in samples::any_word(),
        predictor in prop_oneof![
            1 => proptest::sample::select(&Predictor::built_in()[..2]),
            1 => generated(Model::Dfa),
            3 => generated(Model::Dpda),
        ],
    ) {
        let player = predictor.start(&samples::abc(), 0).unwrap();
        let verdict = verdict(&player, &pattern, 200_000);
        prop_assert_ne!(verdict, Verdict::Undecided);
        agrees_with_a_plain_run(&player, &pattern, verdict)?;
    }

    #[test]
    fn theorems_1_and_2(predictor in prop_oneof![generated(Model::Dfa), generated(Model::Dpda)]) {
        let player = predictor.start(&samples::abc(), 0).unwrap();
        let (pattern, judgement) = pump(&player, Effort::new(DEFAULT_BUDGET, &Progress::default())).unwrap();
        prop_assert!(judgement.verdict().is_defeat());
        agrees_with_a_plain_run(&player, &pattern, judgement.verdict())?;
    }
}

#[test]
fn other_tables_get_no_wrong_verdict() {
    const CASES: u32 = 100;
    for model in [Model::Stack, Model::MultiHead, Model::Sensing] {
        let decided = std::cell::Cell::new(0);
        let check = |(pattern, predictor): (Pattern, Predictor)| {
            let player = predictor.start(&samples::abc(), 0).unwrap();
            let verdict = verdict(&player, &pattern, 2_000);
            decided.set(decided.get() + u32::from(verdict != Verdict::Undecided));
            agrees_with_a_plain_run(&player, &pattern, verdict)
        };
        TestRunner::new(samples::seeded(CASES))
            .run(&(samples::ultimately_periodic(), generated(model)), check)
            .unwrap();
        assert!(decided.get() >= CASES * 4 / 5, "{model}: only {} decided", decided.get());
    }
}

#[test]
fn running_out_of_steps_proves_nothing() {
    let walker = sample(include_str!("../../tests/data/machines/long-walk.ron"));
    let judgement = judge(&walker, &"a^3700 b(a)^w".parse().unwrap(), DEFAULT_BUDGET).unwrap();
    assert_eq!(judgement.verdict(), Verdict::Undecided);
    assert_eq!(judgement.score_after(4000).map(|score| score.misses()), Some(300), "the match still ends");

    let recursion = sample(include_str!("../../tests/data/machines/long-recursion.ron"));
    let (player, census) =
        (recursion.start(&Alphabet::default(), 0).unwrap(), Census::new(Class::Periodic, 1, 2).unwrap());
    let worst = worst(&player, &census, Effort::new(1000, &Progress::default()));
    assert!(worst.found.is_none() && !worst.is_proved());
}

#[test]
fn the_stack_limit_is_named() {
    let judgement = Judgement::stalled(7, Score::default(), Halt::OutOfMemory);
    assert_eq!(judgement.verdict(), Verdict::Undecided);
    assert!(judgement.reason().contains("at most 1,000,000,000 cells"), "{}", judgement.reason());
}

#[test]
fn ten_heads_is_decided_on_every_small_multilinear_word() {
    let (player, census) = (player("ten-heads", &Alphabet::default()), Census::new(Class::Multilinear, 6, 2).unwrap());
    (0..census.count()).into_par_iter().for_each(|number| {
        let pattern = census.word(number);
        let Verdict::Mastered { from, misses } = verdict(&player, &pattern, 1_000_000) else { panic!("{pattern:?}") };
        let mut score = Score::default();
        player.clone().score(&pattern.take(2000 + 10 * from.0 as usize), &mut score).unwrap();
        assert_eq!((score.clean_from(), score.misses()), (from, misses), "{pattern:?}");
    });
}

#[test]
fn sixteen_heads_are_not_believed_after_one_block() {
    // At width 1 a block has eight breaks, and nine turns in a row may succeed before one fails.
    for (prefix, lead) in (1..12).flat_map(|prefix| (7..20).map(move |lead| (prefix, lead))) {
        let word = format!("a^{prefix} [bb a^(8n) bb a^(8n+2) bb a^(8n+4) bb a^(7n+{lead})]");
        masters("sixteen-heads", word.parse::<Word>().unwrap().pattern()).unwrap();
    }
}

#[test]
fn every_stack_automaton_is_pumped() {
    let climb = sample(include_str!("../../tests/data/machines/climb.ron"));
    let first_word = machine(
        Model::Stack,
        &["p||||stay|push X|r", "r||bottom||stay||a", "r||||stay|down", "a|||inside|a|up|b", "a||||b||p", "b||||b||a"],
    );
    let pumped = |predictor: &Predictor| {
        let player = predictor.start(&Alphabet::default(), 0).unwrap();
        let (pattern, judgement) = pump(&player, Effort::default()).unwrap();
        if judgement.verdict() == Verdict::Never {
            let (mut player, mut score) = (player, Score::default());
            let halt = player.score(&pattern.take(4_000), &mut score);
            assert!(halt.is_err() || score.clean_from().0 > 2_000, "{predictor:?}");
        }
        pumped_word(pattern, &Alphabet::default()).to_string()
    };
    for predictor in [Predictor::named("stack").unwrap(), Predictor::named("ruler").unwrap(), climb] {
        assert_eq!(pumped(&predictor), "[(ab)^(n+1) b]");
    }
    assert!(pumped(&first_word).starts_with("[(a^"), "it masters the word for p = 1");
    let dice = &mut Dice::new(14);
    (0..100).for_each(|_| drop(pumped(&lively::table(Model::Stack, 1, dice))));
}

#[test]
fn the_known_optima() {
    for (name, optima) in [
        ("stack", [12, 34, 92, 164, 318]),
        ("tortoise-hare", [7, 11, 15, 19, 23]),
        ("ten-heads", [18, 42, 85, 198, 401]),
    ] {
        for (size, optimum) in [4, 6, 8, 10, 12].into_iter().zip(optima) {
            let census = Census::new(Class::Periodic, size, 2).unwrap();
            let worst =
                worst(&player(name, &Alphabet::default()), &census, Effort::new(DEFAULT_BUDGET, &Progress::default()));
            assert!(worst.is_proved());
            assert!(
                matches!(worst.found.unwrap().1.verdict(), Verdict::Mastered { misses, .. } if misses == optimum),
                "{name} {size}"
            );
        }
    }
}

#[test]
fn a_search_that_is_cut_short_proves_nothing() {
    let (player, census) = (player("stack", &Alphabet::default()), Census::new(Class::Periodic, 10, 2).unwrap());
    let progress = Progress::default();
    let poor = worst(&player, &census, Effort::new(100, &progress));
    assert!(poor.undecided > 0 && poor.found.is_some() && !poor.is_proved());
    progress.cancel();
    assert!(!worst(&player, &census, Effort::new(DEFAULT_BUDGET, &progress)).is_proved());
}

#[test]
fn a_long_streak_is_not_mastery() {
    let word: Word = "a^100000 b (a)^w".parse().unwrap();
    for name in ["stack", "tortoise-hare", "ten-heads", "echo", "tally"] {
        let verdict = judge(&Predictor::named(name).unwrap(), &word, DEFAULT_BUDGET).unwrap().verdict();
        assert!(matches!(verdict, Verdict::Mastered { from, .. } if from.0 > 100_001), "{name}: {verdict:?}");
    }
    // It is right until its stack has drained, and wrong for ever after.
    let draining: Word = "a^50000 (b)^w".parse().unwrap();
    assert_eq!(
        judge(&Predictor::named("mirror").unwrap(), &draining, DEFAULT_BUDGET).unwrap().verdict(),
        Verdict::Never
    );
}

#[test]
fn the_budget_is_used_to_its_end() {
    let (stack, word) = (Predictor::named("stack").unwrap(), "(a^12 b)^w".parse().unwrap());
    assert_eq!(judge(&stack, &word, 200).unwrap().verdict(), Verdict::Undecided);
    assert_eq!(judge(&stack, &word, 460).unwrap().verdict(), Verdict::Mastered { from: Position(443), misses: 34 });
}

#[test]
fn a_late_stall_on_a_growing_word_is_a_stall() {
    let overdrawn = machine(Model::Dpda, &["s|a|||a|push X", "s|b|||b|pop", "s"]);
    let judgement = judge(&overdrawn, &"a^50000 [a b^n]".parse().unwrap(), DEFAULT_BUDGET).unwrap();
    assert!(matches!(judgement.verdict(), Verdict::Stalled { at, halt: Halt::PoppedBottom } if at.0 > 100_000));
}

#[test]
fn famous_words_are_beyond_all_but_heads() {
    let progress = Progress::default();
    for (name, expected) in [
        ("echo", "never"),
        ("stack", "never"),
        ("ruler", "never"),
        ("half-speed", "mastered"),
        ("ten-heads", "undecided"),
    ] {
        let judgement =
            rule(&player(name, &Alphabet::default()), Subject::Famous(&FAMOUS[0]), Effort::new(100_000, &progress));
        assert_eq!(judgement.verdict().name(), expected, "{name}");
    }
}

proptest! {
    #![proptest_config(samples::seeded(300))]

    #[test]
    fn haste_changes_no_verdict(pattern in samples::any_word()) {
        let progress = Progress::default();
        let effort = Effort::new(DEFAULT_BUDGET, &progress);
        for name in ["stack", "tortoise-hare", "ten-heads", "habit", "tally"] {
            let verdict = |effort| rule(&player(name, &samples::abc()), Subject::Word(&pattern), effort).verdict();
            prop_assert_eq!(verdict(effort.in_haste()), verdict(effort), "{}", name);
        }
    }
}
