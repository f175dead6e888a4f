//! Links, and carrying progress, drafts and settings to another device.

use super::*;
use crate::files::store::drafts::{Work, WorkKey};
use crate::files::store::portfolio::Portfolio;
use crate::files::store::{Achievements, Settings};
use crate::files::{Document, link};
use crate::game::platform::LinkFollowed;
use std::path::{Path, PathBuf};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

fn follow(game: &mut Game, link: &str) {
    game.send(LinkFollowed(link.to_owned()));
    game.settle();
}

/// The end of the settings screen, in a window tall enough to need no scrolling.
fn transfers() -> Game {
    open_transfers(Game::new(Launch::Home))
}

fn open_transfers(mut game: Game) -> Game {
    game.send(Go(Screen::Settings));
    game.surface().size = vec2(1280.0, 1400.0);
    game.settle();
    game
}

fn choose(game: &mut Game, button: &str, path: &Path) {
    game.click(button);
    game.retype(path.to_str().unwrap());
    game.press(Logical::Enter);
}

#[test]
fn a_copied_link_starts_with_the_site_and_holds_the_race() {
    let mut game = watch("(aab)^w", &["echo"], 9);
    let site = Settings::open(&fixture("v2/settings-site.ron")).unwrap();
    game.profile().set(site);
    game.run_to(9);
    game.settle();
    let button = game.find("Copy a link").center();
    game.tap(button);
    let mut copied = None;
    game.until("a link is copied", |game| {
        let commands = game.surface().output.as_ref().unwrap().platform_output.commands.clone();
        copied = commands.into_iter().find_map(|command| match command {
            egui::OutputCommand::CopyText(text) => Some(text),
            _ => None,
        });
        copied.is_some()
    });
    let copied = copied.unwrap();
    assert!(copied.starts_with("https://example.org/game/#open=1."), "{copied}");
    let Ok(Document::Replay(replay)) = link::open(&copied, &Default::default()) else { panic!("no replay") };
    assert_eq!(replay.recorded_misses(), [5]);
}

#[test]
fn a_level_opened_by_its_link_earns_stars_and_a_cut_link_leaves_it_be() {
    let mut game = Game::new(Launch::Home);
    follow(&mut game, "https://example.org/#level=first-move");
    game.type_text("bababa");
    follow(&mut game, "https://example.org/#open=1.eNpd");
    game.sees("cut short");
    game.press(Logical::Enter);
    game.type_text("bababa");
    game.until("the stars are kept", |game| game.profile().achievements.stars("first-move") == 3);
}

#[test]
fn imported_progress_adds_stars_and_takes_none_away() {
    let (mut there, mut here) = (transfers(), transfers());
    for (game, stars) in [(&mut there, [3, 1]), (&mut here, [1, 2])] {
        game.profile().record("first-move", stars[0]);
        game.profile().record("mirror-image", stars[1]);
    }
    let path = there.file("carried.ron");
    choose(&mut there, "Export progress", &path);
    assert_eq!(Achievements::open(&path).unwrap(), there.profile().achievements);
    choose(&mut here, "Import progress", &path);
    let mut here = here.restart();
    assert_eq!(["first-move", "mirror-image"].map(|level| here.profile().achievements.stars(level)), [3, 2]);
}

#[test]
fn settings_are_exported_as_they_were_imported_and_the_wrong_file_changes_nothing() {
    let (mut game, original) = (transfers(), fixture("v2/settings-site.ron"));
    choose(&mut game, "Import settings", &original);
    choose(&mut game, "Import settings", &fixture("v1/progress.ron"));
    game.sees("That did not work");
    game.press(Logical::Enter);
    let path = game.file("carried.ron");
    choose(&mut game, "Export settings", &path);
    let read = |path| std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert_eq!(read(path), read(original));
}

fn work_on(game: &mut Game, level: &str) -> Work {
    game.drafts().work(&WorkKey::new(Some(level), &Default::default())).clone()
}

#[test]
fn drafts_are_carried_whole_and_replace_none_unasked() {
    let (mut there, mut here) = (transfers(), transfers());
    choose(&mut there, "Import drafts", &fixture("v2/drafts.ron"));
    there.until("they are written", |game| game.drafts().is_written());
    // After a restart they are only on the disk.
    let mut there = open_transfers(there.restart());
    let path = there.file("carried.ron");
    choose(&mut there, "Export drafts", &path);
    assert_eq!(Portfolio::open(&path).unwrap(), Portfolio::open(&fixture("v2/drafts.ron")).unwrap());

    let mine = WorkKey::new(Some("out-count"), &Default::default());
    here.drafts().change(&mine, |work| work.word = Some("(ab)^w".to_owned()));
    for (answer, word) in [("Cancel", "(ab)^w"), ("Replace mine", "(aaaab)^w")] {
        choose(&mut here, "Import drafts", &path);
        here.sees("a different draft in 1 level");
        here.click(answer);
        assert_eq!(work_on(&mut here, "out-count").word.as_deref(), Some(word));
    }
    follow(&mut here, "#level=clockwork");
    here.until_shown("far away");
    here.send(Go(Screen::Workshop));
    here.until_shown("Half made");
}

#[test]
fn a_link_that_is_pasted_opens_unless_a_field_takes_it() {
    let mut game = Game::new(Launch::Home);
    let mut paste = |text: &str| {
        game.surface().input.events.push(egui::Event::Paste(text.to_owned()));
        game.settle();
        game.screen()
    };
    assert_eq!(paste("a shopping list"), Screen::Menu);
    paste("Beat this!\n#level=out-count");
    game.until_shown("Out-count it");
    game.retype("");
    game.surface().input.events.push(egui::Event::Paste("#level=first-move".to_owned()));
    game.settle();
    game.sees("Out-count it");
}
