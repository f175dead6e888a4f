use super::*;
use crate::emitter::EmitterKind;
use crate::judge::{DEFAULT_BUDGET, Effort, Progress};
use crate::race::{Aim, Budget, Goal, Live, Person, Race, Setup, Stars};
use crate::{Class, Model, fuzzing};
use std::path::PathBuf;
use std::sync::Arc;

pub(super) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/v1").join(name)
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path())
}

fn level(name: &str) -> Level {
    match Document::open(&fixture(name)).unwrap() {
        Document::Level(level) => level,
        other => panic!("{other:?}"),
    }
}

fn race(setup: Setup) -> Race {
    Race::new(Arc::new(setup.prepare(Effort::new(DEFAULT_BUDGET, &Progress::default())).unwrap())).unwrap()
}

#[test]
fn a_version_1_level_opens_with_every_field() {
    let Level { file, setup, goal, .. } = level("level.ron");
    let machine = MachineSpec {
        version: None,
        name: "own".into(),
        about: "Always guesses the second symbol.".into(),
        model: Model::Dfa,
        alphabet: String::new(),
        heads: Vec::new(),
        start: String::new(),
        layout: Default::default(),
        rules: vec![crate::predictor::table::RuleSpec {
            state: "only".into(),
            guess: "second".into(),
            ..Default::default()
        }],
    };
    let expected = LevelFile {
        version: 1,
        title: "Every field".into(),
        chapter: Some("Fixtures".into()),
        briefing: Some("Café rules: é comes first.".into()),
        hints: vec!["One hint.".into(), "And another.".into()],
        closing: Some("It opened whole.".into()),
        earns: vec![(Model::Dfa, Class::Periodic), (Model::Sensing, Class::Multilinear)],
        alphabet: Some("éa".into()),
        emitter: EmitterFile::Human,
        predictors: vec!["own".into(), "tortoise-hare".into()],
        length: Some(30),
        seed: Some(7),
        goal: Some(GoalFile::Misses { stars: vec![10, 15, 20] }),
        machines: vec![machine],
        ..LevelFile::default()
    };
    assert_eq!(file, expected);
    assert_eq!((setup.seed, setup.rounds(), setup.predictors.len()), (7, 30, 2));
    assert!(matches!(goal, Some(Goal::Live(Live::Misses(Stars([10, 15, 20]))))));
}

#[test]
fn every_version_1_goal_opens() {
    assert!(matches!(level("level-streak.ron").goal, Some(Goal::Live(Live::Streak(Stars([5, 4, 3]))))));
    let predict = level("level-predict.ron");
    assert!(matches!(predict.goal, Some(Goal::Live(Live::Hits(Stars([10, 12, 14]))))));
    assert_eq!(predict.setup.emitter.label(), "a -> ab, b -> ac, c -> a");
    let Some(Goal::Compose(compose)) = level("level-compose.ron").goal else { panic!() };
    assert_eq!(
        (compose.aim, compose.class, compose.size, compose.stars, &*compose.draft),
        (Aim::Delay, Class::Periodic, 4, Stars([4, 8, 12]), "(ab)^w")
    );
    let Some(Goal::Build(build)) = level("level-build.ron").goal else { panic!() };
    assert_eq!(
        (build.model, build.words.len(), build.budget, build.stars, build.draft.unwrap().name()),
        (Model::Dpda, 2, Budget::Rules, Stars([6, 5, 4]), "echo")
    );
}

fn reopened(draft: &Draft) -> Draft {
    let folder = tempfile::tempdir().unwrap();
    save(&folder.path().join("draft.ron"), &draft.text()).unwrap();
    Draft::open(&folder.path().join("draft.ron")).unwrap()
}

#[test]
fn every_level_and_machine_reads_back_as_it_was_written() {
    let is_editable = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap();
        !["replay", "progress", "settings", "tape"].iter().any(|other| name.starts_with(other))
    };
    let shipped = files_in("assets/levels").chain(files_in("assets/machines"));
    for path in files_in("tests/data/v1").filter(is_editable).chain(shipped) {
        let draft = Draft::open(&path).unwrap();
        assert_eq!(reopened(&draft), draft, "{}", path.display());
    }
}

#[test]
fn awkward_text_reads_back() {
    for text in ["\"quoted\" and 'not' \\", "two\nlines (\n)", "Rule(", "// /* # \u{A0}\u{9B}", "a,]", "r#\"HUMAN: "] {
        let file = LevelFile { title: text.into(), hints: vec![text.into(); 2], ..level("level.ron").file };
        assert_eq!(reopened(&Draft::Level(file.clone())), Draft::Level(file));
    }
}

fn assert_replays(played: &Race) {
    let text = Replay::of_race("Again", played).unwrap();
    let Document::Replay(replay) = Document::from_bytes(text.into_bytes(), Path::new("")).unwrap() else { panic!() };
    let mut again = race(replay.level.setup);
    again.advance(usize::MAX);
    assert_eq!(again.tape(), played.tape());
    assert_eq!(again.lanes().len(), played.lanes().len());
    for lane in 0..played.lanes().len() {
        assert_eq!(again.guesses(lane), played.guesses(lane));
        assert_eq!(replay.misses[lane], played.score(lane).misses());
    }
}

#[test]
fn a_duel_replays_against_every_predictor_even_if_it_was_left_early() {
    for predictor in Predictor::built_in() {
        let alphabet: crate::Alphabet = ",#".parse().unwrap();
        let setup = Setup::new(EmitterKind::Human, vec![predictor.clone()]);
        let mut duel = race(Setup { alphabet: Some(alphabet.clone()), seed: u64::MAX, ..setup });
        assert!(Replay::of_race("Again", &duel).unwrap_err().contains("no round"));
        alphabet.read("#,,##,#,,,###,#").unwrap().into_iter().for_each(|symbol| duel.play(symbol));
        assert_eq!(duel.round(), 15);
        assert_replays(&duel);
    }
}

#[test]
fn a_persons_guesses_replay_with_or_without_bots() {
    for predictors in [Vec::new(), vec![Predictor::named("stack").unwrap()]] {
        let mut game = race(Setup { predictors, ..level("level-predict.ron").setup });
        assert_eq!(game.game().setup.person, Person::Live);
        game.alphabet().read("abcabaa").unwrap().into_iter().for_each(|symbol| game.play(symbol));
        assert_eq!(game.score(game.lanes().len() - 1).misses(), 4);
        assert_replays(&game);
    }
}

#[test]
fn a_replay_carries_its_machines_even_when_their_names_clash() {
    let own = |guess: &str| {
        let text = format!("(version: 1, name: \"Echo\", model: Dfa, rules: [(state: \"s\", guess: \"{guess}\")])");
        machine::parse(&RonText::new(&text, Path::new("")).unwrap()).unwrap()
    };
    let predictors =
        vec![own("a"), Predictor::named("echo").unwrap(), own("b"), find_predictor(&fixture("moore.jff")).unwrap()];
    for emitter in ["random", "diagonal", "pump", "kolakoski", "[a^n b]"] {
        let mut game = race(Setup::new(EmitterKind::named_or_written(emitter).unwrap(), predictors.clone()));
        game.advance(100);
        assert_replays(&game);
    }
}

#[test]
fn a_slide_stays_small_and_its_text_stays_text() {
    let predictors = ["stack", "tortoise-hare"].map(|name| Predictor::named(name).unwrap()).into();
    let setup =
        Setup { length: Some(200_000), ..Setup::new(EmitterKind::named_or_written("<(&)^w").unwrap(), predictors) };
    let mut game = race(setup);
    let verdicts = [0, 1].map(|lane| Some(game.game().judge(lane, Effort::new(1000, &Progress::default()))));
    for (rounds, flags) in [(0, 1), (1, 1), (200_000, 2)] {
        game.advance(rounds);
        let slide = svg::draw("</title><script>&\u{1B}", &game, &verdicts);
        let document = roxmltree::Document::parse(&slide).unwrap();
        let elements = || document.descendants().filter(|node| node.is_element());
        assert!(elements().all(|node| ["svg", "title", "rect", "text", "path"].contains(&node.tag_name().name())));
        assert!(elements().any(|node| node.text() == Some("</title><script>&�")));
        // One by the verdict, and one on the chart once the race has got there.
        assert_eq!(elements().filter(|node| node.attribute("class") == Some("flag")).count(), flags);
        assert!(slide.len() < 60_000 && !slide.contains("NaN"));
    }
}

#[test]
fn the_fuzzers_checks_hold_on_its_seeds() {
    for path in
        ["tests/data/v1", "tests/data/v2", "tests/data/inputs", "assets/machines"].into_iter().flat_map(files_in)
    {
        let bytes = std::fs::read(path).unwrap();
        for check in [fuzzing::document, fuzzing::tape, fuzzing::link, fuzzing::automaton] {
            check(&bytes);
        }
    }
    for word in ["c[(ab)^n b^(2n+1) c^2]", "(0^5 1)^w", "(a\u{1B})^w"] {
        fuzzing::notation(word.as_bytes());
    }
}
