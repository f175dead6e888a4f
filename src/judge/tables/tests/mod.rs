mod cases;
mod random;

use crate::automaton::{Halt, Model};
use crate::judge::{DEFAULT_BUDGET, Effort, Judgement, Progress, Subject, Verdict, judge, rule, worst};
use crate::predictor::Predictor;
use crate::predictor::table::tests::{machine, sample};
use crate::word::{Alphabet, Census, Class, FAMOUS, Position, Word};

macro_rules! sample {
    ($name:literal) => {
        sample(include_str!(concat!("../../../../tests/data/machines/", $name, ".ron")))
    };
}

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
