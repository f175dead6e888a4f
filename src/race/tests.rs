use super::*;
use crate::automaton::{Configuration, Halt, Model};
use crate::emitter::{Bot, EmitterKind};
use crate::judge::{DEFAULT_BUDGET, Effort, Progress, Verdict};
use crate::predictor::Predictor;
use crate::predictor::table::tests::{generated, machine};
use crate::word::{Position, Symbol, Word, samples};
use proptest::prelude::*;
use std::sync::Arc;

fn named(names: &[&str]) -> Vec<Predictor> {
    names.iter().map(|name| Predictor::named(name).unwrap()).collect()
}

fn game(emitter: EmitterKind, predictors: Vec<Predictor>, length: u64) -> Arc<Match> {
    let setup = Setup { length: Some(length), ..Setup::new(emitter, predictors) };
    Arc::new(setup.prepare(Effort::new(DEFAULT_BUDGET, &Progress::default())).unwrap())
}

fn emitter(text: &str) -> EmitterKind {
    EmitterKind::named_or_written(text).unwrap()
}

fn run(game: &Match) -> Result<Report, RunError> {
    game.run(Effort::new(20_000, &Progress::default()))
}

/// Everything that can be seen of a race.
fn view(race: &Race) -> impl PartialEq + std::fmt::Debug + use<> {
    let lane = |lane: usize| {
        let stack = match race.lanes()[lane].player().unwrap().runner.configuration() {
            Configuration::Stack(stack) => Some((stack.symbols.clone(), stack.head)),
            _ => None,
        };
        (race.guesses(lane).to_vec(), race.score(lane), race.is_sealed(lane), race.inside(lane), stack)
    };
    (race.tape().to_vec(), (0..race.lanes().len()).map(lane).collect::<Vec<_>>())
}

fn field() -> impl Strategy<Value = Vec<Predictor>> {
    let any_alphabet: Vec<_> =
        Predictor::built_in().iter().filter(|predictor| predictor.start(&samples::abc(), 0).is_ok()).cloned().collect();
    let predictor = prop_oneof![4 => proptest::sample::select(any_alphabet), 1 => generated(Model::Dpda), 1 => generated(Model::Sensing)];
    proptest::collection::vec(predictor, 1..5)
}

proptest! {
    #![proptest_config(samples::seeded(60))]

    #[test]
    fn stepping_stepping_back_and_running_flat_out_give_the_same_race(pattern in samples::any_word(), field in field(), focus in 0..4usize) {
        let focus = focus % field.len();
        let game = game(EmitterKind::Word(Word::new(pattern, &samples::abc())), field, 40);
        let (mut race, mut views) = (Race::new(game.clone()).unwrap(), Vec::new());
        while !race.is_over() {
            views.push(view(&race));
            race.step(focus);
        }
        let mut flat_out = Race::new(game.clone()).unwrap();
        while flat_out.advance_within(usize::MAX, 7) {}
        prop_assert_eq!(view(&race), view(&flat_out));
        for (lane, standing) in run(&game).unwrap().standings.iter().enumerate() {
            prop_assert_eq!(standing.score, race.score(lane));
        }
        for earlier in views.iter().rev() {
            race.step_back(focus);
            prop_assert_eq!(&view(&race), earlier);
        }
    }

    #[test]
    fn any_round_can_be_gone_back_to(field in field(), rounds in proptest::collection::vec(0..30_000usize, 4)) {
        let game = game(emitter("random"), field, 30_000);
        let mut race = Race::new(game.clone()).unwrap();
        race.advance(usize::MAX);
        for round in rounds {
            let mut fresh = Race::new(game.clone()).unwrap();
            fresh.advance(round);
            race.seek(round);
            prop_assert!(view(&race) == view(&fresh));
        }
    }
}

#[test]
fn diagonal_beats_its_target_in_every_round() {
    for predictor in Predictor::built_in() {
        let standing = &run(&game(emitter("diagonal"), vec![predictor.clone()], 300)).unwrap().standings[0];
        assert_eq!(
            (standing.score.misses(), standing.judgement.verdict()),
            (300, Verdict::Never),
            "{}",
            predictor.name()
        );
    }
    let second = &run(&game(emitter("diagonal"), named(&["echo", "contrary"]), 300)).unwrap().standings[1];
    assert_eq!((second.score.misses(), second.judgement.verdict()), (1, Verdict::Undecided));
}

#[test]
fn diagonal_does_not_run_a_slow_machine_far_ahead() {
    // It walks its whole stack for every guess, so a million guesses would take 10^12 steps.
    let rules = ["s||||a|push X|d", "d||bottom||stay||u", "d||||stay|down", "u|||inside|stay|up", "u||||stay||s"];
    let game = game(emitter("diagonal"), vec![machine(Model::Stack, &rules)], 10);
    let report = game.run(Effort::new(DEFAULT_BUDGET, &Progress::default())).unwrap();
    assert_eq!((report.standings[0].score.misses(), report.standings[0].judgement.verdict()), (10, Verdict::Never));
}

#[test]
fn a_proved_score_needs_no_rounds_and_an_unproved_one_has_a_limit() {
    let mastered = run(&game(emitter("[a^(n+1) b]"), named(&["ten-heads"]), 10u64.pow(12))).unwrap();
    assert_eq!(
        (mastered.standings[0].score.misses(), mastered.standings[0].score.last_miss()),
        (14, Some(Position(104)))
    );
    assert_eq!(
        run(&game(emitter("random"), named(&["echo"]), u64::MAX)),
        Err(RunError::TooLong { lane: "echo".to_owned() })
    );
}

#[test]
fn a_stalled_lane_misses_every_later_round() {
    let quitter = machine(Model::Dpda, &["s|b|||stay", "s||||a"]);
    for emitter in [emitter("aab(a)^w"), emitter("thue-morse")] {
        let standing = &run(&game(emitter, vec![quitter.clone()], 100)).unwrap().standings[0];
        let Verdict::Stalled { at, halt: Halt::Loop } = standing.judgement.verdict() else { panic!("{standing:?}") };
        assert_eq!(standing.score.misses(), 1 + 101 - at.0);
    }
}

#[test]
fn a_duel_keeps_the_guess_sealed_and_ends_by_its_goal() {
    let mut race = Race::new(game(EmitterKind::Human, named(&["echo"]), 6)).unwrap();
    race.seal();
    assert!(race.is_sealed(0) && race.guesses(0).is_empty() && race.awaits_symbol());
    let (misses, streak) = (Live::Misses(Stars([2, 3, 6])), Live::Streak(Stars([2, 2, 1])));
    [1, 0, 0, 0].into_iter().for_each(|index| race.play(Symbol::nth(index)));
    assert_eq!((misses.outcome(&race), streak.outcome(&race).map(|outcome| outcome.stars)), (None, Some(0)));
    [1, 1, 0, 1].into_iter().for_each(|index| race.play(Symbol::nth(index)));
    assert_eq!((race.round(), misses.outcome(&race).map(|outcome| outcome.stars)), (6, Some(2)));
}

#[test]
fn a_table_brings_its_alphabet() {
    let binary = vec![machine(Model::Dfa, &["s|0|||1", "s||||0"])];
    let alphabet = |text: &str| Setup::new(emitter(text), binary.clone()).alphabet().unwrap().to_string();
    assert_eq!([alphabet("random"), alphabet("(1)^w")], ["01", "10"]);
}

#[test]
fn a_tournament_is_the_same_on_any_number_of_threads() {
    let tournament = Tournament { length: 200, seed: 5, ..Tournament::default() };
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| tournament.run(Effort::new(100_000, &Progress::default())))
    };
    let cells = on(1);
    assert_eq!(cells, on(5));
    assert_eq!((cells.len(), cells[0].len()), (4 + Bot::all().count(), Predictor::built_in().len()));
}
