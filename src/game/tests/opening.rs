//! The first minute.

use super::*;
use tempfile::TempDir;

fn newcomer() -> Game {
    Game::at_home(TempDir::new().unwrap(), Launch::Home)
}

#[test]
fn a_newcomer_duels_is_told_their_tells_and_goes_on_to_the_first_level() {
    let mut game = newcomer();
    let mut faults = looks::faults(&mut game, "the opening", None);
    game.type_text(&"ab".repeat(19));
    let caught = 38 - game.race().score(0).misses();
    game.sees(&format!("Mind reader {caught}"));
    // The last presses run on past the end, with an Enter among them.
    game.type_text("ababab");
    game.press(Logical::Enter);
    game.sees("You switched 100% of the time. A coin switches 50%.");
    game.until("the bars have grown", Game::is_asleep);
    faults.extend(looks::faults(&mut game, "the account", None));
    looks::assert_none(faults);
    game.press(Logical::Enter);
    game.sees(crate::files::campaign::levels().next().unwrap().level.title());
    assert_eq!(game.restart().screen(), Screen::Menu);
}

#[test]
fn it_can_be_skipped_for_good_and_played_again_from_the_menu() {
    let mut game = newcomer().restart();
    assert_eq!(game.screen(), Screen::Opening);
    game.click("Skip");
    let mut game = game.restart();
    assert_eq!(game.screen(), Screen::Menu);
    game.click("Mind reader");
    game.type_text("ab");
    assert_eq!(game.race().round(), 2);
}
