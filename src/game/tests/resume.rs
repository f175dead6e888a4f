//! A duel, when its page is reloaded.

use super::super::platform::{Bookmark, Reloaded};
use super::*;
use crate::files::campaign;
use crate::race::Person;

/// A game that keeps a bookmark, as one in a page does.
fn page() -> Game {
    let mut game = Game::new(Launch::Home);
    game.app.init_resource::<Bookmark>();
    game
}

fn bookmark(game: &Game) -> Option<String> {
    game.app.world().resource::<Bookmark>().0.clone()
}

/// Plays a little, reloads twice, and holds the rest of the match to that of a page which was not reloaded.
fn assert_survives(start: impl FnOnce(&mut Game)) {
    let mut game = page();
    start(&mut game);
    game.type_text("abbab");
    let mut reloaded = page();
    reloaded.send(Reloaded(bookmark(&game).unwrap()));
    let mut again = page();
    again.send(Reloaded(bookmark(&reloaded).unwrap()));
    let [kept, resumed] = [&mut game, &mut again].map(|game| {
        game.type_text("babbaab");
        let (race, screen) = (game.race(), game.screen());
        let guesses: Vec<_> = (0..race.lanes().len()).map(|lane| race.guesses(lane).to_vec()).collect();
        let played = (race.game().setup.seed, race.tape().to_vec(), guesses, race.length());
        let dice: Vec<_> = game.view(|view| (1..60).filter(|&round| view.attempt().unwrap().is_die(round)).collect());
        game.press(Logical::Escape);
        assert_eq!(bookmark(game), None, "a match that was left is not taken up again");
        (played, dice, screen, game.screen())
    });
    assert!(kept.0.1.len() >= 12);
    assert_eq!(kept, resumed);
}

fn built_in(name: &str) -> PlayLevel {
    PlayLevel::built_in(campaign::named(name).unwrap(), Screen::Campaign)
}

#[test]
fn the_opening_survives() {
    assert_survives(|game| game.send(Go(Screen::Opening)));
}

#[test]
fn a_level_with_dice_survives() {
    assert_survives(|game| game.send(built_in("the-mind-reader")));
}

#[test]
fn a_rematch_survives_with_its_own_word() {
    assert_survives(|game| (0..2).for_each(|_| game.send(built_in("slow-and-sure"))));
}

#[test]
fn free_play_survives_with_a_machine_from_a_file_or_a_word_to_guess() {
    let own = Predictor::load(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/v2/machine-layout.ron")).unwrap();
    let duel = Setup::new(EmitterKind::Human, vec![Predictor::named("mind-reader").unwrap(), own]);
    let guessing =
        Setup { person: Person::Live, ..Setup::new(EmitterKind::named_or_written("(aab)^w").unwrap(), vec![]) };
    for setup in [duel, guessing] {
        let level = Level::casual("Free", setup.with_length(30).with_seed(7));
        assert_survives(|game| game.send(PlayLevel::new(level, Screen::Setup)));
    }
}

#[test]
fn a_finished_duel_leaves_no_bookmark_and_a_damaged_one_is_passed_over() {
    let mut game = page();
    game.send(PlayLevel::new(level(EmitterKind::Human, &["echo"], 3, 0), Screen::Menu));
    game.type_text("ab");
    let text = bookmark(&game).unwrap();
    game.type_text("a");
    assert_eq!(bookmark(&game), None);
    let mut game = page();
    game.send(Reloaded(text[..text.len() / 2].to_owned()));
    assert_eq!(game.screen(), Screen::Menu);
}
