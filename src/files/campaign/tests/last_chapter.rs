//! The chapter past the road's end.

use super::{OPEN_ENDED, Solution, goal, solutions};
use crate::files::campaign::{Chapter, chapters, named};
use crate::judge::{Effort, Verdict};
use crate::predictor::Predictor;
use crate::predictor::table::Table;
use crate::race::{Answer, Challenge, Goal};

fn chapter() -> &'static Chapter {
    chapters().last().unwrap()
}

/// The adversary's answer to `machine`, or else to the level's draft.
fn answer(name: &str, machine: Option<&Predictor>) -> Answer {
    let Goal::Build(build) = goal(&named(name).unwrap().level) else { panic!("`{name}` is a Build level") };
    Challenge::new(build, machine.or(build.draft.as_ref()).unwrap()).unwrap().finish(Effort::default()).unwrap()
}

#[test]
fn five_eyes_win_its_race_and_ten_finish_too() {
    let race = chapter().closing_race(|_| None).unwrap();
    assert!(race.setup.predictors.iter().map(Predictor::name).eq(["five-heads", chapter().champion().name()]));
    let report = race.setup.clone().run(Effort::default()).unwrap();
    let [five, ten] = [0, 1].map(|lane| match report.standings[lane].judgement.verdict() {
        Verdict::Mastered { from, .. } => from.0,
        other => panic!("{other:?}"),
    });
    assert!(five < ten && ten < race.rounds(), "{five} and {ten}");
}

#[test]
fn each_side_road_starts_from_a_machine_that_works_and_is_one_too_large() {
    assert!(chapter().side_roads.iter().map(|entry| entry.name).eq(OPEN_ENDED));
    for (name, ending) in OPEN_ENDED.into_iter().zip(["5 heads. Now do it with 4.", "35 rules. Now do it with 34."]) {
        let Answer::Mastered { outcome, longer: None } = answer(name, None) else { panic!("{name}") };
        assert!(outcome.stars == 0 && outcome.summary.ends_with(ending), "{}", outcome.summary);
    }
}

#[test]
fn counting_off_the_false_start_does_not_win_with_fewer_rules() {
    let Solution::Table(spec) = &solutions()["the-last-cell"].best else { panic!("it is a table") };
    let machine = Table::new(spec.clone()).unwrap().into_predictor();
    assert!(matches!(answer("fewer-rules", Some(&machine)), Answer::Beaten(_)));
}
