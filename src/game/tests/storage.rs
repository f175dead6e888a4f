//! Two windows with one folder, and a disk that fails.

use super::super::GamePlugin;
use super::super::platform::LinkFollowed;
use super::super::screens::navigation::Quit;
use super::*;
use crate::files::store::drafts::{Work, WorkKey};
use crate::files::store::{FileName, Settings, Store};
use std::fs;
use std::path::PathBuf;

fn home(game: &Game) -> PathBuf {
    game.file("any").ancestors().nth(3).unwrap().to_owned()
}

/// The second goes by the first one's folder.
fn two_windows() -> [Game; 2] {
    let (first, mut second) = (Game::new(Launch::Home), Game::new(Launch::Home));
    second.app = App::new();
    second.app.add_plugins((bevy::prelude::MinimalPlugins, GamePlugin::default().saving_in(home(&first))));
    second.settle();
    [first, second]
}

fn until_written(game: &mut Game) {
    game.until("all is written", |game| game.drafts().is_written());
    game.settle();
}

fn key(level: &str) -> WorkKey {
    WorkKey::new(Some(level), &Default::default())
}

fn stored_word(game: &Game, level: &str) -> Option<String> {
    Store::in_folder(&home(game)).get::<Work>(&key(level).file()).word
}

fn set_word(game: &mut Game, level: &str, word: &str) {
    game.drafts().change(&key(level), |work| work.word = Some(word.to_owned()));
}

fn open_level(game: &mut Game) {
    game.send(LinkFollowed("#level=out-count".to_owned()));
}

#[test]
fn two_windows_on_one_level_keep_both_drafts_and_either_can_be_taken_up() {
    let [mut first, mut second] = two_windows();
    for game in [&mut first, &mut second] {
        open_level(game);
    }
    for (game, word) in [(&mut first, "(aab)^w"), (&mut second, "(abb)^w")] {
        set_word(game, "out-count", word);
        until_written(game);
    }
    first.does_not_see("Another window");
    second.sees("Another window or tab has also changed the draft for");
    second.click("Close");
    assert_eq!(stored_word(&first, "out-count").unwrap(), "(abb)^w");
    second.send(Go(Screen::Settings));
    second.sees("(aab)^w");
    second.click("Swap");
    until_written(&mut second);
    assert_eq!(["out-count", "out-count-other-1"].map(|it| stored_word(&first, it).unwrap()), ["(aab)^w", "(abb)^w"]);
    second.click("Delete");
    second.click("Delete it");
    second.does_not_see("Drafts from other windows");
}

#[test]
fn a_level_opens_with_what_another_window_has_made_of_it_since() {
    let [mut first, mut second] = two_windows();
    open_level(&mut first);
    set_word(&mut second, "out-count", "(abb)^w");
    until_written(&mut second);
    open_level(&mut first);
    assert_eq!(first.drafts().work(&key("out-count")).word.as_deref(), Some("(abb)^w"));
}

#[test]
fn two_workshops_keep_both_drafts() {
    let [mut first, mut second] = two_windows();
    for game in [&mut first, &mut second] {
        game.click("Workshop");
    }
    for (game, predictor) in [(&mut first, "echo"), (&mut second, "tally")] {
        game.click(predictor);
        until_written(game);
    }
    second.sees("also changed the workshop's draft");
    second.click("Close");
    for sign in ["3  echo", "3  tally"] {
        second.send(Go(Screen::Settings));
        second.click("Swap");
        second.send(Go(Screen::Workshop));
        second.sees(sign);
    }
}

#[test]
fn two_windows_keep_each_others_settings_and_stars() {
    let [mut first, mut second] = two_windows();
    for (game, choice, level) in [(&mut first, "Light", "first-move"), (&mut second, "Muted", "clockwork")] {
        game.profile().record(level, 2);
        game.click("Settings");
        game.click(choice);
        until_written(game);
    }
    first.send(Go(Screen::Campaign));
    assert_eq!(first.profile().achievements.stars("clockwork"), 2);
    let mut game = first.restart();
    let Profile { settings, achievements, .. } = &*game.profile();
    assert!(
        settings.sound.muted && settings.theme != Settings::default().theme && achievements.stars("first-move") == 2
    );
}

#[test]
fn a_draft_that_cannot_be_written_is_warned_of_until_it_is() {
    let mut game = Game::new(Launch::Home);
    let obstacle = home(&game).join("data/drafts/out-count.ron");
    game.drafts().work(&key("out-count"));
    fs::create_dir_all(&obstacle).unwrap();
    set_word(&mut game, "out-count", "(aab)^w");
    game.until_shown("Not saved: the draft for");
    game.until_shown("this is a folder");
    game.settle();
    game.click("Close");
    set_word(&mut game, "pump-it-up", "(ab)^w");
    game.until("the other is written", |game| stored_word(game, "pump-it-up").is_some());
    game.send(Quit::Asked);
    game.sees("Not saved: the draft for");
    game.sees("changes that are not saved");
    fs::remove_dir(&obstacle).unwrap();
    until_written(&mut game);
    game.does_not_see("Not saved");
    assert_eq!(stored_word(&game, "out-count").unwrap(), "(aab)^w");
}

#[test]
fn settings_are_written_when_the_typing_stops_or_the_game_does() {
    let mut game = Game::new(Launch::Home);
    let stored = |game: &Game| Store::in_folder(&home(game)).get::<Settings>(&FileName::of::<Settings>()).site;
    for letter in "https://example.org/".chars() {
        game.profile().settings.site.push(letter);
        (0..4).for_each(|_| game.frame());
        assert!(stored(&game).is_empty() && !game.drafts().is_written());
    }
    until_written(&mut game);
    assert_eq!(stored(&game), "https://example.org/");
    game.profile().settings.site.push('x');
    game.app.world_mut().write_message(Quit::Asked);
    game.frame();
    assert_eq!(stored(&game), "https://example.org/x");
}
