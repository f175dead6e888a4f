use super::*;
use crate::automaton::Model;
use crate::emitter::EmitterKind;
use crate::judge::{Effort, Progress, Verdict};
use crate::predictor::Predictor;
use crate::predictor::table::tests::{generated, machine};
use crate::race::{Race, Setup};
use crate::word::{Alphabet, Census, Class, Symbol, Word, samples};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

fn duel(rounds: u64) -> Race {
    let setup = Setup::new(EmitterKind::Human, vec![Predictor::named("echo").unwrap()]).with_length(rounds);
    Race::new(Arc::new(setup.prepare(Effort::default()).unwrap())).unwrap()
}

fn last(race: &Race) -> Symbol {
    race.tape().last().copied().unwrap_or(Symbol::FIRST)
}

#[test]
fn dice_fall_anywhere_but_first_last_or_two_in_a_row() {
    for (rounds, asked, thrown) in [(12, 3, 3), (7, 3, 3), (8, 9, 3), (2, 1, 0), (0, 1, 0)] {
        let (race, mut used) = (duel(rounds as u64), BTreeSet::new());
        for seed in 0..200 {
            let attempt = Attempt::new(Live::Misses(Stars([0; 3])), asked, seed, &race);
            let dice: Vec<_> = (0..=rounds + 1).filter(|&round| attempt.is_die(round)).collect();
            assert!(dice.len() == thrown && dice.windows(2).all(|pair| pair[1] > pair[0] + 1), "{dice:?}");
            used.extend(dice);
        }
        let possible: BTreeSet<_> = if rounds == 7 { [2, 4, 6].into() } else { (2..rounds).collect() };
        assert_eq!(used, possible);
    }
}

#[test]
fn a_dies_rounds_land_by_themselves_and_are_not_scored() {
    let play = |seed| {
        let mut race = duel(12);
        let attempt = Attempt::new(Live::Misses(Stars([4, 6, 8])), 4, seed, &race);
        for moves in 0..8 {
            assert_eq!(
                (attempt.scored_rounds(&race), attempt.value(&race), attempt.outcome(&race)),
                (moves, moves, None)
            );
            let change = Symbol::nth(1 - last(&race).index());
            attempt.play(&mut race, change);
        }
        let won = Outcome { stars: 3, summary: "You fooled it 8 times in 8 moves.".to_owned() };
        assert_eq!(attempt.outcome(&race), Some(won));
        race.tape().to_vec()
    };
    assert_eq!(play(1), play(1));
    assert!((0..20).map(|seed| Alphabet::default().spell(&play(seed))).collect::<BTreeSet<_>>().len() > 10);
}

#[test]
fn a_streak_runs_on_across_a_die_and_a_loss_says_how_long_the_duel_was() {
    let mut race = duel(7);
    let attempt = Attempt::new(Live::Streak(Stars([3, 2, 1])), 3, 0, &race);
    for streak in 1..=3 {
        let repeat = last(&race);
        attempt.play(&mut race, repeat);
        assert_eq!(attempt.streak(&race), streak);
    }
    assert_eq!(race.round(), 5, "no die falls after the loss");
    race.set_length(5);
    let lost = Outcome { stars: 0, summary: "It caught you 3 times in a row. You lasted 3 of 4 moves.".to_owned() };
    assert_eq!(attempt.outcome(&race), Some(lost));
}

fn goal(model: Model, words: &[&str], class: Option<(Class, usize)>) -> Build {
    let alphabet = Alphabet::default();
    Build {
        model,
        words: words
            .iter()
            .map(|word| word.parse::<crate::word::AnyWord>().unwrap().over(&alphabet).unwrap())
            .collect(),
        alphabet,
        class,
        budget: Budget::Rules,
        stars: Stars([4, 3, 2]),
        proved_least: false,
        draft: None,
        tools: Tool::ALL.into(),
        heads: Vec::new(),
    }
}

fn answer(build: &Build, predictor: &Predictor) -> Answer {
    Challenge::new(build, predictor).unwrap().finish(Effort::default().with_budget(20_000)).unwrap()
}

fn two_back() -> Predictor {
    machine(Model::Dfa, &["a|b|||a||b", "a||||a", "b|a|||b||a", "b||||b"])
}

#[test]
fn the_adversary_answers_with_the_smallest_word_and_then_with_a_listed_one() {
    let said =
        |words, size, predictor| answer(&goal(Model::Dfa, words, Some((Class::Periodic, size))), predictor).outcome();
    let (echo, two_back) = (Predictor::named("echo").unwrap(), two_back());
    assert_eq!(said(&["(aab)^w"], 4, &echo).summary, "On (ab)^w your machine never stops missing.");
    assert_eq!(said(&["(a^3 b)^w"], 2, &two_back).summary, "On (a^3 b)^w your machine never stops missing.");
}

#[test]
fn a_winning_dfa_is_shown_a_longer_word() {
    let Answer::Mastered { outcome, longer } = answer(&goal(Model::Dfa, &[], Some((Class::Periodic, 2))), &two_back())
    else {
        panic!("it masters them all")
    };
    assert_eq!(outcome.summary, "Proved: your machine masters every repeating word up to size 2, with 4 rules.");
    let longer = longer.unwrap();
    assert_eq!((outcome.stars, &*longer.word.to_string(), longer.judgement.verdict()), (1, "(aab)^w", Verdict::Never));
}

#[test]
fn one_word_is_not_called_every_word() {
    let (build, echo) = (goal(Model::Dfa, &["(a)^w"], None), Predictor::named("echo").unwrap());
    assert_eq!(build.task(), "Make a machine that masters this word. Use at most 4 rules.");
    let summary = answer(&build, &echo).outcome().summary;
    assert_eq!(summary, "Proved: your machine masters the word, with 1 rule. That is fewer than three stars ask for!");
}

#[test]
fn an_undecided_word_wins_nothing_and_a_longer_look_may_decide_it() {
    let mut build = goal(Model::Sensing, &["(a^20000 b)^w"], None);
    build.budget = Budget::Heads;
    let challenge = || Challenge::new(&build, &Predictor::named("tortoise-hare").unwrap()).unwrap();
    let hasty = challenge().finish(Effort::default().with_budget(100)).unwrap();
    assert!(matches!(hasty, Answer::Undecided(_)) && hasty.outcome().stars == 0, "{hasty:?}");
    assert!(hasty.outcome().summary.contains("only a proof counts"));
    build.words = vec!["(a^200 b)^w".parse().unwrap()];
    let mut patient = Challenge::new(&build, &Predictor::named("tortoise-hare").unwrap()).unwrap();
    assert!(patient.step(Effort::default()).is_none());
    assert_eq!(patient.finish(Effort::default()).unwrap().outcome().stars, 3);
}

#[test]
fn a_challenge_advances_by_steps_and_outlives_a_cancelled_one() {
    let mut build = goal(Model::MultiHead, &[], Some((Class::UltimatelyPeriodic, 5)));
    build.budget = Budget::Heads;
    let mut challenge = Challenge::new(&build, &Predictor::named("tortoise-hare").unwrap()).unwrap();
    let cancelled = Progress::default();
    cancelled.cancel();
    assert!(challenge.step(Effort::new(1000, &cancelled)).is_none());
    let mut fractions = vec![challenge.fraction()];
    while challenge.step(Effort::default()).is_none() {
        fractions.push(challenge.fraction());
    }
    assert!(fractions.len() > 10 && fractions[0] == 0.0 && fractions.is_sorted() && challenge.fraction() == 1.0);
    assert!(matches!(challenge.step(Effort::default()), Some(Answer::Mastered { longer: None, .. })));
}

#[test]
fn named_heads_and_kept_back_tools_bound_a_machine() {
    let mut build = goal(Model::MultiHead, &["(a)^w"], None);
    let shared = machine(Model::MultiHead, &["p|a a|||a|move t h|q", "*||||a|move t h|p"]);
    assert_eq!(build.admit(&shared), Ok(2));
    build.tools.clear();
    assert_eq!(build.admit(&shared), Ok(3));
    build.heads = vec!["only".to_owned()];
    assert!(matches!(build.admit(&shared), Err(Unfit::Heads { has: 2, most: 1, .. })));
}

proptest! {
    #![proptest_config(samples::seeded(30))]

    #[test]
    fn a_challenge_agrees_with_judging_each_word_in_turn(predictor in generated(Model::Dpda)) {
        let mut build = goal(Model::Dpda, &[], Some((Class::UltimatelyPeriodic, 2)));
        build.alphabet = "abc".parse().unwrap();
        let census = Census::new(Class::UltimatelyPeriodic, 2, 3).unwrap();
        let mut words = (0..census.count()).map(|number| Word::new(census.word(number), &build.alphabet));
        let is_mastered = |word: &Word| {
            matches!(crate::judge::judge(&predictor, word, 20_000).unwrap().verdict(), Verdict::Mastered { .. })
        };
        let found = match answer(&build, &predictor) {
            Answer::Beaten(witness) | Answer::Undecided(witness) => Some(witness.word.to_string()),
            Answer::Mastered { .. } => None,
        };
        prop_assert_eq!(found, words.find(|word| !is_mastered(word)).map(|word| word.to_string()));
    }
}
