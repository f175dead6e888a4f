//! Making levels and machines.

use super::super::screens::navigation::Quit;
use super::build::{choose, follow_own_link, kill_and_restart};
use super::files::save_by_renaming;
use super::*;
use crate::files::{Document, Draft, GoalFile};
use std::fs;

fn workshop() -> Game {
    let mut game = Game::new(Launch::Home);
    game.click("Workshop");
    game
}

#[test]
fn a_fault_stands_beside_its_field_and_can_be_undone() {
    let mut game = workshop();
    game.click("(aab)^w");
    game.retype("(aab^w");
    let (field, fault) =
        (game.find("(aab^w"), game.shown().into_iter().find(|shown| shown.text.contains("stands last")).unwrap());
    assert!((0.0..40.0).contains(&(fault.rect.top() - field.bottom())));
    game.control("z");
    game.sees("(aab)^w");
    game.control("y");
    game.sees("stands last");
    game.control("z");
    game.click("Try it");
    assert_eq!(game.screen(), Screen::Race);
    game.press(Logical::Escape);
    assert_eq!(game.screen(), Screen::Workshop);
}

#[test]
fn a_machine_is_made_by_mouse_alone_and_an_adversary_breaks_it() {
    let mut game = workshop();
    game.click("New machine");
    game.click_at(pos2(600.0, 200.0));
    game.click("needs a rule");
    choose(&mut game, "guess", "what it read");
    choose(&mut game, "stay here", "go to a new state");
    game.until_shown("needs a rule");
    game.click("needs a rule");
    game.until_shown("It never stops missing");
    game.click("Break it");
    game.until_shown("my machine never masters");
    game.until_shown("the lit rule guesses");
    game.click("Watch");
    game.sees("The adversary's word");
    game.click_at(pos2(41.0, 31.0));

    game.click_at(pos2(1197.0, 31.0));
    for label in ["what it does, in a sentence", "⇧", "O", "⇧", "k", "x", "⌫", "Close", "Save", "Save"] {
        game.click(label);
    }
    let Document::Machine(machine) = Document::open(&game.file("my-machine.ron")).unwrap() else {
        panic!("not a machine")
    };
    assert_eq!((machine.about(), machine.table().unwrap().spec().layout.len()), ("Ok", 2));
}

#[test]
fn it_asks_before_it_overwrites_or_drops_anything() {
    let mut game = workshop();
    let path = game.file("my-level.ron");
    fs::write(&path, "precious").unwrap();
    game.click("echo");
    game.control("s");
    game.press(Logical::Enter);
    game.sees("my-level.ron already exists.");
    game.press(Logical::Enter);
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");

    game.click("New level");
    game.sees("changes that are not saved");
    game.press(Logical::Escape);
    game.sees("3  echo");

    game.control("s");
    game.press(Logical::Enter);
    game.click("Overwrite it");
    game.click("tally");
    game.control("s");
    let Document::Level(level) = Document::open(&path).unwrap() else { panic!("not a level") };
    assert_eq!(level.file.predictors, ["stack", "tortoise-hare", "echo", "tally"]);
    game.app.world_mut().write_message(Quit::Asked);
    game.frame();
    assert!(game.app.should_exit().is_some());
}

#[test]
fn an_outside_edit_is_taken_in_unless_work_would_be_lost() {
    let mut game = workshop();
    game.control("s");
    game.press(Logical::Enter);
    let path = game.file("my-level.ron");
    let titled = |title| fs::read_to_string(&path).unwrap().replace("My level", title);
    let (second, third) = (titled("Second"), titled("Third"));
    save_by_renaming(&path, "Level(version: 1, title: ");
    game.until_shown("That did not work");
    save_by_renaming(&path, &second);
    game.until_shown("Second");
    game.settle();
    game.click("echo");
    save_by_renaming(&path, &third);
    game.until_shown("changed outside the game");
    game.settle();
    game.sees("3  echo");
    game.click("Drop mine and reload");
    game.sees("Third");
}

#[test]
fn every_way_to_play_makes_a_level_that_plays() {
    let mut game = workshop();
    for (way, sign) in [
        ("Duel: misses", "Make it miss"),
        ("Duel: streak", "in a row"),
        ("Predict", "what comes next"),
        ("Compose", "Run it"),
        ("Build", "Ask the judge"),
    ] {
        game.tab_to(way);
        game.press(Logical::Space);
        game.chord(&[Logical::Control, Logical::Enter]);
        game.sees(sign);
        assert_ne!(game.screen(), Screen::Workshop);
        game.send(Go(Screen::Workshop));
    }
}

#[test]
fn unsaved_work_outlasts_a_kill_and_a_quit() {
    let mut game = workshop();
    game.click("echo");
    let mut game = kill_and_restart(game);
    game.click("Workshop");
    game.sees("3  echo");
    game.sees("not saved");
    let tally = game.find("tally").center();
    game.tap(tally);
    game.app.world_mut().write_message(Quit::Asked);
    game.frame();
    assert!(game.app.should_exit().is_some());
    let mut game = game.restart();
    game.click("Workshop");
    game.sees("4  tally");
}

#[test]
fn quitting_asks_first_if_the_draft_cannot_be_kept() {
    let mut game = workshop();
    let data = game.file("any").parent().unwrap().parent().unwrap().to_owned();
    fs::remove_dir_all(&data).unwrap();
    fs::write(&data, "a file, where the folder should be").unwrap();
    game.click("echo");
    game.until_shown("cannot be saved");
    game.settle();
    game.press(Logical::Escape);
    game.send(Quit::Asked);
    assert!(game.app.should_exit().is_none());
    game.sees("changes that are not saved");
}

#[test]
fn an_odd_machine_comes_back_unchanged_and_its_comments_are_not_dropped_unasked() {
    let mut game = workshop();
    let path = game.file("odd.ron");
    let text = r#"// Precious.
        Machine(version: 1, name: "odd", model: Sensing, heads: ["t", "h"], rules: [
            (state: "*", read: "* start", action: "move h"),
            (state: "Go", when: "[t] != [h] and t ≠ h", guess: "SECOND", action: "move t, h", next: "go"),
            (state: "go", read: "what is this", next: "nowhere"),
        ])"#;
    fs::write(&path, text).unwrap();
    let before = Draft::open(&path).unwrap();
    game.drop_file(&path);
    for sign in ["every state", "cannot be read", "nowhere"] {
        game.sees(sign);
    }
    ["Table", "Canvas", "Save"].into_iter().for_each(|label| game.click(label));
    game.sees("has comments");
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
    game.click("Save without them");
    assert!(!fs::read_to_string(&path).unwrap().contains("Precious"));
    assert_eq!(Draft::open(&path).unwrap(), before);
}

#[test]
fn saving_keeps_what_the_adversary_found_and_a_machine_can_be_exported() {
    let mut game = workshop();
    let path = game.file("contrary.ron");
    fs::write(&path, crate::files::machine_text(Predictor::named("waltz").unwrap().table().unwrap().spec())).unwrap();
    game.drop_file(&path);
    game.until_shown("Mastered");
    game.click("Break it");
    game.until_shown("Broken");
    game.control("s");
    game.click("Overwrite it");
    game.sees("Broken");
    for (label, name) in [("Save for Graphviz", "waltz.dot"), ("Save for JFLAP", "waltz.jff")] {
        game.tab_to(label);
        game.press(Logical::Space);
        game.press(Logical::Enter);
        assert_eq!(Predictor::load(game.file(name)).unwrap().model(), Some(crate::automaton::Model::Dfa));
    }
}

#[test]
fn the_forms_set_a_whole_class_and_a_tapes_column() {
    let mut game = workshop();
    let saved = |game: &mut Game| {
        game.control("s");
        let Draft::Level(level) = Draft::open(&game.file("my-level.ron")).unwrap() else { panic!("not a level") };
        level
    };
    game.control("s");
    game.press(Logical::Enter);
    fs::write(game.file("tape.txt"), "day,sky\n1,s\n2,r\n3,s\n").unwrap();
    ["Tape file", "a name or a number, if it is a table"].into_iter().for_each(|label| game.click(label));
    game.type_text("sky");
    assert_eq!(saved(&mut game).column, Some("sky".into()));
    ["Build", "Every periodic word", "Wait"].into_iter().for_each(|label| game.click(label));
    game.sees("every repeating word up to size 4");
    let level = saved(&mut game);
    assert!(matches!(level.goal, Some(GoalFile::Build { tools: Some(tools), .. }) if tools.len() == 6));
    assert_eq!((level.version, level.column), (2, None));
}

#[test]
fn the_forms_the_canvas_and_the_table_fit_every_window() {
    let (mut game, mut found) = (workshop(), Vec::new());
    for label in ["Build", "Every periodic word", "Watch", "+ Add a machine", "stack automaton", "Table"] {
        game.tab_to(label);
        game.press(Logical::Space);
        found.extend(looks::faults(&mut game, label, None));
    }
    looks::assert_none(found);
}

#[test]
fn a_link_holds_the_level_or_the_machine_in_hand() {
    let mut game = workshop();
    assert!(matches!(follow_own_link(&mut game), Document::Level(level) if level.title() == "My level"));
    let mut game = workshop();
    game.tab_to("+ Add a machine");
    game.press(Logical::Space);
    assert!(matches!(follow_own_link(&mut game), Document::Machine(machine) if machine.name() == "machine 1"));
}

/// A level that names a tape and a machine, open in the workshop. Gives the tape's path too.
fn naming_files() -> (Game, std::path::PathBuf) {
    let mut game = workshop();
    let (level, tape) = (game.file("level.ron"), game.file("tape.txt"));
    fs::write(&tape, "abbabaab").unwrap();
    fs::write(game.file("own.ron"), r#"Machine(version: 1, name: "own", model: Dfa, rules: [(state: "s")])"#).unwrap();
    fs::write(&level, r#"Level(version: 1, title: "T", emitter: TapeFile("tape.txt"), predictors: ["own.ron"])"#)
        .unwrap();
    game.drop_file(&level);
    game.until_shown("Copy a link");
    (game, tape)
}

#[test]
fn a_link_takes_along_the_files_that_its_level_names() {
    let Document::Level(level) = follow_own_link(&mut naming_files().0) else { panic!("not a level") };
    assert_eq!((level.rounds(), level.setup.predictors[0].name()), (8, "own"));
}

#[test]
fn typing_rereads_a_tape_only_if_its_file_has_changed() {
    let (mut game, tape) = naming_files();
    // No reader could take this, and nothing but reading it would show that it has changed.
    let time = tape.metadata().unwrap().modified().unwrap();
    fs::write(&tape, "abb\0baab").unwrap();
    fs::File::options().write(true).open(&tape).unwrap().set_modified(time).unwrap();
    let field = game.find("Title").center() + vec2(300.0, 0.0);
    game.click_at(field);
    game.type_text("itle");
    assert_eq!(game.read().matches("Title").count(), 3, "the label, the field and the preview");
    game.sees("Copy a link");
    fs::write(&tape, "abbabaab abb\0").unwrap();
    game.type_text("s");
    game.until_shown("zero byte");
}
