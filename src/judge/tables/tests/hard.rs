//! Machines and words that are easy to judge slowly, or not at all.

use super::{named, sample};
use crate::automaton::{Halt, Model};
use crate::judge::verdict::{Foresight, Why};
use crate::judge::{DEFAULT_BUDGET, Effort, Judgement, Obstacle, Progress, Subject, Verdict, rule, worst};
use crate::limits;
use crate::predictor::Predictor;
use crate::predictor::table::tests::{machine, spec};
use crate::predictor::table::{MachineSpec, Table};
use crate::word::{Alphabet, Automatic, Census, Class, FAMOUS, Formula, Morphism, Position, Word};
use std::sync::Arc;

const BUDGET: u64 = 100_000;
const FLAWLESS: Verdict = Verdict::Mastered { from: Position(1), misses: 0 };
const TRIBONACCI: &str = "a->ab, b->ac, c->a";
const POWERS_OF_TWO: &str = "msd_2; 0 0; 0->0; 1->1; 1 1; 0->1; 1->2; 2 0; *->2";

/// On a famous word, an automaton with `;` between its lines, a morphism or a word.
fn judged_over(predictor: &Predictor, word: &str, alphabet: &str, budget: u64) -> Judgement {
    let (alphabet, progress): (Alphabet, _) = (alphabet.parse().unwrap(), Progress::default());
    let (player, effort) = (predictor.start(&alphabet, 0).unwrap(), Effort::new(budget, &progress));
    let formula = if let Some(famous) = FAMOUS.iter().find(|famous| famous.name == word) {
        return rule(&player, Subject::Famous(famous), effort);
    } else if word.contains(';') {
        let automatic = Automatic::read(&word.replace(';', "\n"), Some(&alphabet)).unwrap();
        Formula::Automaton(Arc::new(automatic.over(&alphabet).unwrap()))
    } else if word.contains("->") {
        Formula::Morphism(Morphism::parse(&[word]).unwrap().fixed_point(&alphabet).unwrap())
    } else {
        return rule(&player, Subject::Word(word.parse::<Word>().unwrap().over(&alphabet).unwrap().pattern()), effort);
    };
    rule(&player, Subject::Formula(&formula), effort)
}

fn verdict(predictor: &Predictor, word: &str) -> Verdict {
    judged_over(predictor, word, "abcd", BUDGET).verdict()
}

fn table(model: Model, heads: &[&str], rules: &[String]) -> Predictor {
    let (heads, rules) = (heads.iter().map(|&it| it.to_owned()).collect(), rules.iter().map(String::as_str));
    Table::new(MachineSpec { heads, ..spec(model, &rules.collect::<Vec<_>>()) }).unwrap().into_predictor()
}

#[test]
fn symbols_that_the_word_lacks_cost_nothing() {
    let sees_three = ["t", "m", "h"];
    let rules = ["s|||[t] = [h]|[m]|move m h", "s|||[m] = [h]|[t]|move t m h", "s||||[t]|move h"].map(str::to_owned);
    for predictor in [named("half-speed"), sample!("four-heads-mixed"), table(Model::MultiHead, &sees_three, &rules)] {
        // The same but for the order of the alphabet, whose first two symbols `half-speed` guesses.
        let [few, many] = ["01xy", "0-9A-Za-z"].map(|it| judged_over(&predictor, "x->xy, y->x", it, BUDGET));
        assert_eq!(few, many, "{predictor:?}");
    }
    assert_eq!(judged_over(&named("half-speed"), "x->xy, y->x", "0-9A-Za-z", BUDGET).verdict(), Verdict::Never);
}

#[test]
fn situations_without_number_use_up_their_work() {
    let glyphs: Vec<char> = ('0'..='9').chain('A'..='Z').chain('a'..='z').collect();
    let rule = |at: usize| format!("{0}->{0}{1}{1}", glyphs[at], glyphs[(at + 1) % glyphs.len()]);
    let word = (0..glyphs.len()).map(rule).collect::<Vec<_>>().join(",");
    let judgement = judged_over(&sample!("four-heads-mixed"), &word, "0-9A-Za-z", 70_000);
    assert_eq!(judgement.why(), Why::NoProofFits { reached: 70_000 });
}

#[test]
fn a_long_ring_of_pushes_is_never() {
    let rule = |state: usize| format!("q{state}||||{}|push X|q{}", ["a", "b"][state % 2], (state + 1) % 2000);
    let ring = table(Model::Stack, &[], &(0..2000).map(rule).collect::<Vec<_>>());
    assert_eq!(verdict(&ring, "[(ab)^n b a]"), Verdict::Never);
}

#[test]
fn walks_decide_a_long_period_though_the_run_is_slow() {
    for (word, budget) in [("(a^999 b)^w", 200_000), ("(a^2999 b)^w", 300_000)] {
        let judgement = judged_over(&sample!("walk20"), word, "ab", budget);
        assert_eq!(judgement.verdict(), Verdict::Never);
        assert!(matches!(judgement.why(), Why::Foreseen { foresight: Foresight::Walks, .. }), "{judgement:?}");
    }
}

#[test]
fn a_stall_is_seen_on_every_kind_of_word() {
    let at = |word| match judged_over(&sample!("late"), word, "ab", DEFAULT_BUDGET).verdict() {
        Verdict::Stalled { at, halt: Halt::PoppedBottom } => at.0,
        other => panic!("{other:?} on {word}"),
    };
    assert_eq!(at("a->aaaaab, b->bbbbb"), 31_252);
    assert_eq!(at(POWERS_OF_TWO.replace("0 0;", "0 1;").replace("1 1;", "1 0;").replace("2 0;", "2 1;").as_str()), 2);
    // Nothing is proved of a stack automaton on this word, but it is still watched.
    let rules = ["s|c|||a|pop", "s||||a"];
    let stalled = Verdict::Stalled { at: Position(5), halt: Halt::PoppedBottom };
    assert_eq!(verdict(&machine(Model::Stack, &rules), TRIBONACCI), stalled);
}

#[test]
fn the_run_keeps_to_twice_the_budget() {
    for (name, word) in [("tortoise-hare", "(a^9999999 b)^w"), ("echo", "a^5000 (b)^w"), ("staircase", "(a^500 b)^w")] {
        let judgement = judged_over(&named(name), word, "ab", 100);
        assert_eq!(judgement.why(), Why::OutOfBudget { reached: 100 }, "{name}");
    }
    for name in ["ten-heads", "sixteen-heads", "detective", "ruler", "half-speed"] {
        for budget in [0, 1, 10, 100] {
            if let Why::OutOfBudget { reached } = judged_over(&named(name), "[a^(900n) b]", "ab", budget).why() {
                assert!(reached <= 2 * budget, "{name}: {reached} of {budget}");
            }
        }
    }
}

#[test]
fn one_guess_cannot_outlast_the_allowance() {
    // Every cell that `t` gains on `h` costs a turn of a ring of 3,000 states, and it has 40,000 to go.
    let mut rules = vec!["s|||[h] = b|||q0".to_owned(), "s||||a|move h".to_owned()];
    rules.extend((0..3000).map(|state| format!("q{state}||||||q{}", state + 1)));
    rules.push("q3000||||a|move t|q0".to_owned());
    let judgement = judged_over(&table(Model::MultiHead, &["t", "h"], &rules), "a^39999 b (a)^w", "ab", 41_000);
    assert_eq!(judgement.why(), Why::OutOfBudget { reached: 40_000 });
}

#[test]
fn the_largest_budget_is_not_advised_to_grow() {
    let progress = Progress::default();
    progress.cancel();
    let (player, word) = (named("stack").start(&Alphabet::default(), 0).unwrap(), "(ab)^w".parse::<Word>().unwrap());
    let stopped = |budget| rule(&player, Subject::Word(word.pattern()), Effort::new(budget, &progress));
    assert!(stopped(limits::TAPE as u64 - 1).is_short_of_budget());
    assert!(!stopped(u64::MAX).is_short_of_budget() && !stopped(u64::MAX).reason().contains("budget"));
}

#[test]
fn words_that_never_loop_beat_all_who_need_one() {
    let sparse_in_base_ten =
        "msd_10; 0 0; 0->0; 1->1; 2->2; 3->2; 4->2; 5->2; 6->2; 7->2; 8->2; 9->2; 1 0; *->3; 2 0; *->2; 3 1; *->2";
    for word in [
        TRIBONACCI,
        POWERS_OF_TWO,
        "lsd_2; 0 0; 0->0; 1->1; 1 1; *->2; 2 0; *->2",
        "msd_fib; 0 0; 0->0; 1->1; 1 1; 0->1; 1->0",
        "a->aab, b->b",
        "a->aaba, b->b",
        "a->aba, b->ababa",
        "a->ab, b->bc, c->cd, d->d",
    ] {
        for name in ["echo", "tally", "stack", "tortoise-hare"] {
            let judgement = judged_over(&named(name), word, "abcd", 1000);
            assert!(
                matches!(judgement.why(), Why::Obstacle { obstacle: Obstacle::NeverRepeats, .. }),
                "{name} on {word}"
            );
        }
    }
    assert_eq!(verdict(&named("echo"), sparse_in_base_ten), Verdict::Mastered { from: Position(22), misses: 2 });
}

#[test]
fn a_morphism_that_grows_linearly_is_judged_as_its_blocks() {
    for (morphism, word, ten_heads, detective) in [
        ("c->cab, a->a, b->ab", "c[a^(n+1) b]", Some(121), Some(15)),
        ("c->cb, a->a, b->abd, d->d", "c[a^n b d^n]", None, None),
        ("c->cb, a->d, d->a, b->ba", "c[b (ad)^n b (ad)^n a]", None, None),
    ] {
        for (name, from) in [("ten-heads", ten_heads), ("detective", detective), ("sixteen-heads", None)] {
            let found = verdict(&named(name), morphism);
            assert_eq!(found, verdict(&named(name), word), "{name} on {word}");
            assert!(
                matches!(found, Verdict::Mastered { from: it, .. } if from.is_none_or(|from| from == it.0)),
                "{name}"
            );
        }
        assert_eq!(verdict(&named("echo"), morphism), Verdict::Never);
    }
}

#[test]
fn heads_that_read_a_word_as_its_own_image_master_it() {
    for word in ["fibonacci", "a->ab, b->a", "a->aba, b->ab", "msd_fib; 0 0; 0->0; 1->1; 1 1; 0->0"] {
        assert_eq!(verdict(&sample!("fib"), word), FLAWLESS, "{word}");
    }
    assert_eq!(verdict(&sample!("kol"), "kolakoski"), FLAWLESS);
    for (predictor, word) in
        [(sample!("fib"), "kolakoski"), (sample!("fib"), TRIBONACCI), (sample!("kol"), "fibonacci")]
    {
        assert!(!matches!(verdict(&predictor, word), Verdict::Mastered { .. }), "{predictor:?} on {word}");
    }
}

#[test]
fn a_table_that_reads_nothing_masters_only_its_own_word() {
    for word in ["[a^(2n) b]", "(a^3000 b)^w", "b[a^n b]", "[a^(3n+40) b]", "fibonacci"] {
        assert_eq!(verdict(&named("staircase"), word), Verdict::Never, "{word}");
    }
    assert_eq!(verdict(&named("staircase"), "bbbbbb[a^(n+3) b]"), Verdict::Mastered { from: Position(6), misses: 3 });
    assert_eq!(verdict(&sample!("climb"), "[a^(2n+1) b]"), Verdict::Never);
}

#[test]
fn a_search_counts_equal_words_and_finds_what_judging_each_would() {
    let (player, effort) = (sample!("levels").start(&Alphabet::default(), 0).unwrap(), Effort::default());
    let census = Census::new(Class::UltimatelyPeriodic, 5, 2).unwrap();
    let misses = |&number: &u64| match rule(&player, Subject::Word(&census.word(number)), effort).verdict() {
        Verdict::Mastered { misses, .. } => misses,
        other => panic!("{other:?}"),
    };
    let (first_worst, found) = ((0..census.count()).rev().max_by_key(misses).unwrap(), worst(&player, &census, effort));
    assert_eq!((found.decided, found.undecided), (census.count(), 0));
    assert_eq!(found.found.unwrap().0, census.word(first_worst));
}
