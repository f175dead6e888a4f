//! The whole campaign, from the menu to the last level.

use super::*;
use crate::files::campaign::tests::{Solution, Tactic, solutions};
use crate::files::campaign::{self, Entry};

/// Plays a winning solution to the level that is on screen.
pub fn win(game: &mut Game, entry: &Entry) {
    game.sees(entry.level.title());
    match &solutions()[entry.name].best {
        Solution::Play { .. } => win_by_foresight(game),
        Solution::Word(word) => {
            game.retype(word);
            game.press(Logical::Enter);
            game.press(Logical::Enter);
            game.until_shown("Edit the word");
        }
        Solution::Table(table) => build::submit(game, table),
    }
    game.settle();
}

/// A test can do what a player cannot: ask a copy of the machine, or of the emitter, first.
fn win_by_foresight(game: &mut Game) {
    while game.view(|view| view.is_live()) {
        let tactic = if game.race().awaits_guess() { Tactic::Rule } else { Tactic::Foresight };
        let key = game.race().alphabet().glyph(tactic.key(game.race()));
        game.strike_text(&key.to_string());
        game.frame();
    }
}

#[test]
fn it_can_be_won_from_end_to_end_and_a_restart_finds_the_table_full() {
    let mut game = Game::new(Launch::Home);
    for chapter in campaign::chapters() {
        for entry in &chapter.entries {
            game.press(Logical::Enter);
            win(&mut game, entry);
            assert!(game.profile().achievements.stars(entry.name) == 3, "{}", entry.name);
            game.sees(entry.level.file.closing.as_ref().unwrap());
        }
        game.press(Logical::Enter);
        game.sees(chapter.prize);
    }
    let mut game = game.restart();
    game.sees("Every level won");
    game.click("All levels");
    let cells = game.shown().into_iter().filter(|shown| ["you win", "it wins", "open"].contains(&shown.text.as_str()));
    assert_eq!(cells.map(|shown| &shown.text[..1] == "y").filter(|&is_beaten| is_beaten).count(), 7);
    game.sees("| open |");
}

#[test]
fn an_early_loss_says_how_long_the_match_was_and_offers_a_hint() {
    let text = r#"Level(version: 1, title: "T", predictors: ["echo"], length: 20, goal: Streak(stars: [3, 2, 1]), hints: ["Switch."])"#;
    let mut game = Game::playing(crate::Roster::default().parse_level(text).unwrap());
    game.type_text("baaaaa");
    game.sees("Round 5 of 20");
    game.click("Hint");
    game.sees("Switch.");
}

#[test]
fn a_rematch_has_another_word() {
    let mut game = Game::new(Launch::Open("growing-pains".into()));
    let first = game.race().game().emitter_label();
    game.press(Logical::F5);
    assert_ne!(game.race().game().emitter_label(), first);
}

#[test]
fn any_level_opens_unwon_by_keyboard_and_gives_hints_on_request() {
    let (mut game, last) = (Game::new(Launch::Home), campaign::levels().last().unwrap());
    game.tab_to("All levels");
    game.press(Logical::Enter);
    game.does_not_see("it wins");
    game.tab_to(last.level.title());
    game.press(Logical::Enter);
    game.does_not_see(&last.level.file.hints[0]);
    game.press(Logical::F2);
    game.sees(&last.level.file.hints[0]);
    game.type_text("?");
    game.sees("Move between buttons and fields");
}

#[test]
fn a_second_click_on_the_way_back_counts_though_the_pointer_has_not_moved() {
    let (mut game, pos) = (Game::new(Launch::Open("first-move".into())), pos2(41.0, 31.0));
    game.surface().input.events.push(egui::Event::PointerMoved(pos));
    for screen in [Screen::Campaign, Screen::Menu] {
        game.until("it sleeps", Game::is_asleep);
        let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
        let click = [true, false].map(|pressed| egui::Event::PointerButton { pos, button, pressed, modifiers });
        game.surface().input.events.extend(click);
        game.until("it sleeps", Game::is_asleep);
        assert_eq!(game.screen(), screen);
    }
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
    // Past the four buttons of the header.
    (0..5).for_each(|_| game.press(Logical::Tab));
    (0..20).for_each(|_| game.press(Logical::ArrowDown));
    assert!(is_task_shown(&mut game));
}
