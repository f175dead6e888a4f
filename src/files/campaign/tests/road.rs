//! What the main road is held to. `puzzles.rs` has the tests of luck.

use super::{Solution, assert_each, goal, solutions};
use crate::automaton::Model;
use crate::files::campaign::{Entry, chapters, levels, road};
use crate::judge::{Effort, Verdict};
use crate::predictor::Predictor;
use crate::race::{Challenge, Goal};

/// The first two levels only teach the controls. The others have a draft or a die, and need thought all the same.
const LET_OFF: [&str; 7] =
    ["first-move", "first-machine", "clockwork", "one-size-up", "mind-the-gap", "the-right-tool", "bait-and-switch"];
const MOST_PRESSES: u64 = 14;

fn held() -> impl Iterator<Item = (&'static Entry, &'static Goal)> {
    levels().filter(|entry| !LET_OFF.contains(&entry.name)).map(|entry| (entry, goal(&entry.level)))
}

fn is_blank(entry: &Entry) -> bool {
    matches!(goal(&entry.level), Goal::Build(build) if build.draft.is_none())
}

#[test]
fn it_has_about_thirty_levels_and_half_are_built_from_nothing_with_three_for_each_power() {
    assert!(levels().take(2).map(|entry| entry.name).eq(LET_OFF[..2].iter().copied()));
    assert!(LET_OFF.iter().all(|name| levels().any(|entry| entry.name == *name)));
    assert!((28..=33).contains(&levels().count()));
    assert!(2 * levels().filter(|entry| is_blank(entry)).count() >= levels().count());
    for model in Model::ALL {
        let entries = chapters().iter().filter(|it| it.model == Some(model)).flat_map(|chapter| &chapter.entries);
        assert!(entries.filter(|entry| is_blank(entry)).count() >= 3, "{model}");
    }
    for mode in ["Crowd", "Mystery", "Call"] {
        assert!(levels().filter(|entry| entry.level.mode() == mode).count() >= 3, "{mode}");
    }
}

#[test]
fn no_level_has_a_draft_to_tweak_or_a_long_duel_and_each_is_of_a_kind_that_is_tested_for_luck() {
    assert_each(held(), |Entry { level, .. }, goal| {
        let holds = match goal {
            Goal::Build(build) => build.draft.is_none(),
            Goal::Sweeps(_) => level.rounds() <= MOST_PRESSES,
            Goal::Mystery(mystery) => mystery.test <= MOST_PRESSES,
            Goal::Call(_) => true,
            Goal::Live(_) | Goal::Compose(_) => false,
        };
        (holds, level.mode().to_owned())
    });
}

#[test]
fn no_built_in_machine_wins_three_stars() {
    let builds =
        held().filter_map(|(entry, goal)| if let Goal::Build(build) = goal { Some((entry, build)) } else { None });
    assert_each(builds, |_, build| {
        let stars = |machine: &Predictor| {
            let answer = Challenge::new(build, machine).ok()?.finish(Effort::default().with_budget(20_000))?;
            Some((answer.outcome().stars, machine.name().to_owned()))
        };
        let best = Predictor::built_in().iter().filter_map(stars).max();
        (best.as_ref().is_some_and(|(stars, _)| *stars < 3), format!("{best:?}"))
    });
}

#[test]
fn nothing_is_said_unasked_after_the_briefing_and_the_first_hint_is_a_question() {
    assert_each(levels().map(|entry| (entry, &entry.level.file)), |entry, file| {
        // Its one beat says what the adversary's word is for.
        let is_quiet = file.story.beats.is_empty() || entry.name == "one-size-up";
        (is_quiet && file.hints[0].ends_with('?'), file.hints[0].clone())
    });
}

#[test]
fn it_ends_with_its_one_finale_where_three_kinds_of_machine_toss_no_coins() {
    let finale = &levels().last().unwrap().level;
    assert!(finale.file.story.finale && matches!(goal(finale), Goal::Sweeps(_)));
    assert_eq!(super::playable().filter(|entry| entry.level.file.story.finale).count(), 1);
    let models: Vec<_> = finale.setup.predictors.iter().filter_map(Predictor::model).collect();
    assert_eq!(models, [Model::Dfa, Model::Dpda, Model::MultiHead]);
}

#[test]
fn each_chapter_closes_with_a_race_that_the_players_machine_wins() {
    for chapter in road() {
        assert!(chapter.closing_race(|_| None).is_none());
        let race = chapter.closing_race(|entry| match &solutions()[entry.name].best {
            Solution::Table(machine) => Some(machine.clone()),
            _ => None,
        });
        let race = race.unwrap_or_else(|| panic!("{} has no race", chapter.title));
        let names: Vec<_> = race.setup.predictors.iter().map(Predictor::name).collect();
        assert!(chapter.entries.iter().any(|entry| entry.machine == Some(names[0])));
        assert_eq!(names[1], chapter.champion().name());
        let report = race.setup.clone().run(Effort::default().with_budget(200_000)).unwrap();
        let [own, champion] = [0, 1].map(|lane| match report.standings[lane].judgement.verdict() {
            Verdict::Mastered { from, .. } => from.0,
            _ => u64::MAX,
        });
        println!("{}: from round {own}, against {champion}", race.title());
        assert!(own < race.rounds() && own < champion, "{}", race.title());
    }
}
