//! Making levels and machines.

use super::super::screens::navigation::Quit;
use super::files::save_by_renaming;
use super::*;
use crate::files::Document;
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
    for label in ["New machine", "first", "read", "same", "s2"] {
        game.click(label);
    }
    game.sees("State “s2” has no rule");
    for label in ["+ Add a rule", "Break it"] {
        game.click(label);
    }
    game.until_shown("my machine never masters (ab)^w");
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
    assert_eq!((machine.about(), machine.table().unwrap().states().len()), ("Ok", 2));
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

    game.send(Quit::Asked);
    assert!(game.app.should_exit().is_none());
    game.click("Cancel");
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
