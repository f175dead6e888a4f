//! The whole campaign, from the menu to the last level.

use super::super::Launch;
use super::super::screens::build::Building;
use super::*;
use crate::files::campaign::tests::{Solution, solutions};
use crate::files::campaign::{self, Entry};

/// Plays a winning solution to the level that is on screen.
pub fn win(game: &mut Game, entry: &Entry) {
    game.sees(entry.level.title());
    match &solutions()[entry.name].best {
        Solution::Keys(keys) => game.type_text(keys),
        Solution::Word(word) => {
            game.retype(word);
            game.press(Logical::Enter);
            game.press(Logical::Enter);
            game.until_shown("Edit the word");
        }
        Solution::Table(table) => {
            game.app.world_mut().resource_mut::<Building>().spec.value.rules = table.rules.clone();
            game.settle();
            game.click("Ask the judge");
            game.until_shown("Keep building");
        }
        Solution::Pick(name) => {
            ["A ready-made machine", name, "Ask the judge"].into_iter().for_each(|label| game.click(label));
            game.until_shown("Keep building");
        }
        Solution::Bait | Solution::Rematches(_) => win_by_trying(game),
    }
    game.settle();
}

/// Against coins, a test can do what a player cannot: play a copy of the machine first.
fn win_by_trying(game: &mut Game) {
    let race = &game.session().race;
    let (mut copy, mut tape) = (race.game().players[0].clone(), Vec::new());
    while tape.len() < race.length() {
        tape.push(crate::word::Symbol::nth(1 - copy.next_guess(&tape).unwrap().symbol().index()));
    }
    let keys = race.alphabet().spell(&tape);
    game.type_text(&keys);
}

#[test]
fn it_can_be_won_from_end_to_end_and_a_restart_finds_the_table_full() {
    let mut game = Game::new(Launch::Menu);
    for entry in campaign::levels() {
        game.press(Logical::Enter);
        if game.screen() == Screen::Campaign {
            game.press(Logical::Enter);
        }
        win(&mut game, entry);
        game.sees("Perfect");
        game.sees(entry.level.file.closing.as_ref().unwrap());
    }
    let mut game = game.restart();
    game.sees("Every level won");
    game.click("All levels");
    let table = game.find("periodic").bottom();
    let marks = game
        .shown()
        .into_iter()
        .filter(|shown| shown.rect.left() > 980.0 && shown.rect.top() > table && shown.text.chars().count() == 1);
    let mut marks: Vec<_> = marks.collect();
    marks.sort_by_key(|shown| ((shown.rect.center().y / 40.0) as i32, shown.rect.left() as i32));
    assert_eq!(marks.iter().map(|shown| shown.text.as_str()).collect::<String>(), "××××××✓??✓✓?✓✓✓");
}

#[test]
fn any_level_opens_unwon_by_keyboard_and_gives_hints_on_request() {
    let (mut game, last) = (Game::new(Launch::Menu), campaign::levels().last().unwrap());
    game.tab_to("All levels");
    game.press(Logical::Enter);
    game.does_not_see("| ✓ |");
    game.tab_to(last.level.title());
    game.press(Logical::Enter);
    game.does_not_see(&last.level.file.hints[0]);
    game.press(Logical::F2);
    game.sees(&last.level.file.hints[0]);
    game.type_text("?");
    game.sees("Move between buttons and fields");
}

#[test]
fn a_new_rule_changes_nothing_and_work_survives_stepping_out() {
    let mut game = Game::new(Launch::Open("clockwork".into()));
    let rules = |game: &Game| game.app.world().resource::<Building>().spec.value.rules.len();
    game.tab_to("+ Add a rule");
    game.chord(&[Logical::Control, Logical::Enter]);
    game.until_shown("proved to master 0 of 1");
    assert_eq!(rules(&game), 5);
    game.press(Logical::Space);
    game.until("it sleeps with a field in focus", Game::is_asleep);
    game.does_not_see("Mend the rules");
    game.click_at(pos2(41.0, 31.0));
    game.click("Clockwork");
    assert_eq!(rules(&game), 6);
}

#[test]
fn a_long_briefing_scrolls_by_keyboard() {
    let mut level = level(EmitterKind::Human, &["echo"], 10, 0);
    level.file.briefing = Some("A long story. ".repeat(60));
    let mut game = Game::playing(level);
    let is_task_shown = |game: &mut Game| {
        game.shown().iter().any(|shown| shown.text.starts_with("Make it miss") && shown.clip.contains_rect(shown.rect))
    };
    assert!(!is_task_shown(&mut game));
    // Past the three buttons of the header.
    (0..4).for_each(|_| game.press(Logical::Tab));
    (0..20).for_each(|_| game.press(Logical::ArrowDown));
    assert!(is_task_shown(&mut game));
}
