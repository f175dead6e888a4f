//! Opening, reloading and saving.

use super::*;
use crate::files::Document;
use crate::judge::{DEFAULT_BUDGET, Effort, Progress};
use std::fs;
use std::path::Path;

fn level_text(title: &str, predictor: &str) -> String {
    format!(
        "Level(\n  version: 1,\n  title: \"{title}\",\n  emitter: Word(\"(ab)^w\"),\n  predictors: [\"{predictor}\"],\n)\n"
    )
}

/// Saves as many editors do: a new file takes the old one's name.
pub fn save_by_renaming(path: &Path, text: &str) {
    let fresh = path.with_extension("new");
    fs::write(&fresh, text).unwrap();
    fs::rename(fresh, path).unwrap();
}

#[test]
fn a_bad_level_says_where_and_the_game_goes_on() {
    let mut game = duel("echo", 10, 0);
    let path = game.file("bad.ron");
    fs::write(&path, level_text("Bad", "stak")).unwrap();
    game.drop_file(&path);
    game.sees("bad.ron, line 5, column 16");
    game.sees("Did you mean “stack”?");
    game.type_text("ab");
    game.press(Logical::Enter);
    game.type_text("b");
    assert_eq!(game.race().round(), 1, "keys typed at the error are not moves");
}

#[test]
fn a_level_reloads_after_a_rename_and_after_a_broken_save() {
    let mut game = Game::new(Launch::Home);
    let path = game.file("Mine é.RON");
    fs::write(&path, level_text("First", "echo")).unwrap();
    game.click("Open a file");
    game.click("Mine é.RON");
    game.sees("First");
    save_by_renaming(&path, &level_text("Second", "echo"));
    game.until_shown("Second");
    fs::write(&path, "Level(").unwrap();
    game.until_shown("That did not work");
    save_by_renaming(&path, &level_text("Third", "echo"));
    game.until_shown("Third");
    game.does_not_see("That did not work");
}

#[test]
fn a_level_reloads_when_its_machine_changes() {
    let mut game = Game::new(Launch::Home);
    let (path, machine) = (game.file("level.ron"), game.file("machine.ron"));
    let text = |name: &str| format!("Machine(version: 1, name: \"{name}\", model: Dfa, rules: [(state: \"s\")])");
    fs::write(&machine, text("before")).unwrap();
    fs::write(&path, level_text("Level", "machine.ron")).unwrap();
    game.drop_file(&path);
    game.click("Look inside");
    game.sees("Inside before");
    save_by_renaming(&machine, &text("after"));
    game.until_shown("Inside after");
}

#[test]
fn a_duel_saves_as_a_replay_that_runs_to_the_same_score_and_as_a_picture() {
    let mut game =
        Game::playing(Level::casual("../../Up & <out>", level(EmitterKind::Human, &["mind-reader"], 12, 9).setup));
    game.type_text("abbabaabbbab");
    let misses = game.race().score(0).misses();
    game.press(Logical::Home);
    game.press(Logical::ArrowRight);
    for letter in ["s", "e"] {
        game.control(letter);
        game.press(Logical::Enter);
    }
    let path = game.file("up-out-replay.ron");
    let Document::Replay(replay) = Document::open(&path).unwrap() else { panic!("not a replay") };
    let progress = Progress::default();
    let effort = Effort::new(DEFAULT_BUDGET, &progress);
    let report = replay.level.setup.prepare(effort).unwrap().run(effort).unwrap();
    assert_eq!((report.length, report.standings[0].score.misses(), replay.misses), (12, misses, vec![misses]));
    let picture = fs::read_to_string(game.file("up-out.svg")).unwrap();
    let picture = roxmltree::Document::parse(&picture).unwrap();
    for words in ["../../Up & <out>", "1 round of a tape"] {
        assert!(picture.descendants().any(|node| node.text() == Some(words)), "{words}");
    }

    game.drop_file(&path);
    game.press(Logical::End);
    game.until_shown("Round 12");
    game.until("it rests", Game::is_asleep);
    assert_eq!(game.race().score(0).misses(), misses);
}

#[test]
fn settings_are_kept_and_damaged_progress_is_reported_and_set_aside() {
    let mut game = Game::new(Launch::Home);
    for label in ["Settings", "Light", "On", "125%"] {
        game.click(label);
    }
    game.until("they are written", |game| game.drafts().is_written());
    let progress = game.file("").parent().unwrap().join("progress.ron");
    fs::write(&progress, "Progress(version: 99)").unwrap();
    let mut game = game.restart();
    game.sees("newer Second Guess");
    assert_eq!(fs::read_to_string(progress.with_extension("kept-1.ron")).unwrap(), "Progress(version: 99)");
    let (ctx, profile) = (game.surface().ctx.clone(), game.profile());
    assert!(!ctx.global_style().visuals.dark_mode && ctx.zoom_factor() == 1.25 && profile.settings.reduced_motion);
}

#[test]
fn a_table_shows_its_first_values_and_is_raced_by_the_column_that_is_picked() {
    let mut game = Game::new(Launch::Home);
    fs::write(game.file("log.csv"), "turn;me;you\n1;rock;paper\n2;rock;scissors\n3;paper;paper\n4;rock;paper\n")
        .unwrap();
    for label in ["Free play", "A tape file", "Choose a file", "log.csv"] {
        game.click(label);
    }
    game.until_shown("paper, scissors, paper");
    game.click("Start the match");
    assert_eq!(game.screen(), Screen::Setup, "two columns could be meant, so one must be chosen");
    game.click("you");
    game.until_shown("4 rounds");
    game.click("Start the match");
    game.press(Logical::End);
    game.until_shown("Round 4 of 4");
    game.sees("= scissors");
    let (race, legend) = (game.race(), game.race().game().setup.emitter.legend());
    let values: Vec<String> = race.tape().iter().map(|&symbol| legend.value(race.alphabet(), symbol)).collect();
    assert_eq!(values, ["paper", "scissors", "paper", "paper"]);
}

#[test]
fn one_person_is_picked_from_an_experiment() {
    let mut game = Game::new(Launch::Home);
    fs::write(game.file("log.csv"), "subject,trial,choice\nann,1,H\nbob,1,T\nann,2,H\nbob,2,H\nbob,3,T\n").unwrap();
    for label in ["Free play", "A tape file", "Choose a file", "log.csv"] {
        game.click(label);
    }
    game.until_shown("everyone, or one such as ann");
    game.click("everyone, or one such as ann");
    game.type_text("bob");
    game.until_shown("3 rounds");
    game.click("Start the match");
    game.press(Logical::End);
    game.until_shown("Round 3 of 3");
    assert_eq!(game.race().alphabet().spell(game.race().tape()), "THT");
}
