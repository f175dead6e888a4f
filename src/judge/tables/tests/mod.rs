macro_rules! sample {
    ($name:literal) => {
        sample(include_str!(concat!("../../../../tests/data/machines/", $name, ".ron")))
    };
}

mod cases;
mod formulas;
mod hard;
mod random;

use crate::automaton::{Halt, Model};
use crate::judge::{DEFAULT_BUDGET, Effort, Judgement, Progress, Subject, Verdict, judge, rule, worst};
use crate::predictor::Predictor;
use crate::predictor::table::tests::{machine, sample, spec};
use crate::predictor::table::{MachineSpec, Table};
use crate::word::{
    Alphabet, Census, Class, DigitAutomaton, DigitState, FAMOUS, Formula, Numeration, Position, Symbol, Word,
};
use std::sync::Arc;

fn named(name: &str) -> Predictor {
    Predictor::named(name).unwrap()
}

/// On a famous word by its name, or on one in the notation, over `ab`.
fn judged(predictor: &Predictor, word: &str, budget: u64) -> Judgement {
    let alphabet = Alphabet::default();
    match FAMOUS.iter().find(|famous| famous.name == word) {
        Some(famous) => {
            let player = predictor.start(&alphabet, 0).unwrap();
            rule(&player, Subject::Famous(famous), Effort::new(budget, &Progress::default()))
        }
        None => judge(predictor, &word.parse::<Word>().unwrap().over(&alphabet).unwrap(), budget).unwrap(),
    }
}

#[test]
fn machines_are_judged_on_the_words_that_they_were_made_for_and_on_others() {
    let flawless = Verdict::Mastered { from: Position(1), misses: 0 };
    for (predictor, word, verdict) in [
        (sample!("climb"), "[a^(n+1) b]", flawless),
        (named("staircase"), "[a^n b]", flawless),
        (named("half-speed"), "thue-morse", flawless),
        (named("staircase"), "(ab)^w", Verdict::Never),
        (named("staircase"), "[a^(n+1) b]", Verdict::Never),
        (named("ruler"), "[a^(n+1) b]", Verdict::Never),
        (sample!("two-back"), "[a^(n+1) b]", Verdict::Never),
        (sample!("algorithm-1"), "[a^(n+1) b]", Verdict::Never),
        (sample!("algorithm-2"), "[a^(n+1) b]", Verdict::Never),
        (sample!("climb"), "[a^n b^n]", Verdict::Never),
        (sample!("climb"), "(aab)^w", Verdict::Never),
        (sample!("algorithm-2"), "kolakoski", Verdict::Never),
        (named("half-speed"), "period-doubling", Verdict::Never),
        (named("half-speed"), "paperfolding", Verdict::Never),
        (named("half-speed"), "rudin-shapiro", Verdict::Never),
        (named("half-speed"), "[a^n b]", Verdict::Never),
    ] {
        for budget in [100_000, DEFAULT_BUDGET] {
            let judgement = judged(&predictor, word, budget);
            assert_eq!(judgement.verdict(), verdict, "{predictor:?} on {word}: {}", judgement.reason());
        }
    }
}

#[test]
fn a_loop_whose_walks_lengthen_is_a_stall() {
    let rules = ["s||||stay|push X|d", "d||bottom||stay||u", "d||||stay|down", "u|||inside|stay|up", "u||||stay||s"];
    let verdict = judged(&machine(Model::Stack, &rules), "(ab)^w", 1000).verdict();
    assert_eq!(verdict, Verdict::Stalled { at: Position(1), halt: Halt::GrowingLoop });
}

#[test]
fn a_larger_budget_is_advised_only_where_it_may_help() {
    assert!(judged(&named("staircase"), "[a^n b]", 3).is_short_of_budget());
    let hopeless = judged(&named("half-speed"), "kolakoski", DEFAULT_BUDGET);
    assert!(hopeless.verdict() == Verdict::Undecided && !hopeless.is_short_of_budget(), "{hopeless:?}");
    assert!(!hopeless.reason().contains("budget"));

    let search = |predictor: Predictor, size, budget| {
        let (player, census) = (predictor.start(&Alphabet::default(), 0), Census::new(Class::Periodic, size, 2));
        let worst = worst(&player.unwrap(), &census.unwrap(), Effort::new(budget, &Progress::default()));
        (worst.undecided > 0, worst.is_short_of_budget)
    };
    assert_eq!(search(named("stack"), 8, 50), (true, true));
    assert_eq!(search(sample!("long-recursion"), 1, 1000), (true, false));
}

#[test]
fn a_pattern_that_holds_for_sixty_blocks_is_no_invariant() {
    // t copies the last block. Meanwhile y races it along that block's run of `c`, and spoils a guess if it is not done
    // when t's run of `a` ends.
    let rules = [
        "start|||[h] = d|||seek",
        "start||||a|move h",
        "seek|||[y] = b||move y t|a",
        "seek|||||move y",
        "a|||[t] = a and [y] = c|a|move t h y",
        "a|||[t] = a|a|move t h",
        "a|||[y] = d|a|move h|b",
        "a||||b|move h|b",
        "b||||b|move t h|c",
        "c|||[t] = c|c|move t h",
        "c||||c|move h|last c",
        "last c||||c|move h|d",
        "d||||d|move h|seek",
    ];
    let heads = ["t", "y", "h"].map(str::to_owned).into();
    let racer = Table::new(MachineSpec { heads, ..spec(Model::MultiHead, &rules) }).unwrap().into_predictor();
    let word: Word = "[a^(n+60) b c^(2n+1) d]".parse().unwrap();
    let mut score = crate::automaton::Score::default();
    racer.start(word.alphabet(), 0).unwrap().score(&word.take(8_000), &mut score).unwrap();
    assert_eq!(score.last_miss(), Some(Position(63)), "only its first block is missed, for a long time");
    assert_eq!(judge(&racer, &word, 5_000).unwrap().verdict(), Verdict::Undecided);
    assert_eq!(judge(&racer, &word, 100_000).unwrap().verdict(), Verdict::Never);
}

#[test]
fn one_flaw_far_along_an_automatic_word_is_foreseen_and_then_passed() {
    // Thue–Morse, in states 1 and 2, but for index 2^11, which states 3 to 14 count their way to.
    let (even, odd) = (Symbol::FIRST, Symbol::SECOND);
    let mut states = vec![(even, [0, 3]), (even, [1, 2]), (odd, [2, 1])];
    states.extend((3..14).map(|state| (odd, [state + 1, 1])));
    states.push((even, [2, 1]));
    let states = states.iter().map(|&(output, next)| DigitState { output, next: next.map(Some).into() }).collect();
    let word = Formula::Automaton(Arc::new(DigitAutomaton { numeration: Numeration::Msd(2), states }));
    let player = named("half-speed").start(&Alphabet::default(), 0).unwrap();
    let judged = |budget| rule(&player, Subject::Formula(&word), Effort::default().with_budget(budget)).verdict();
    assert_eq!(judged(2_000), Verdict::Undecided);
    assert_eq!(judged(100_000), Verdict::Mastered { from: Position(4099), misses: 3 });
}
