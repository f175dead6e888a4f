//! The whole campaign, from the menu to the last level.

use super::*;
use crate::files::campaign::tests::{Solution, Tactic, solutions};
use crate::files::campaign::{self, Entry};

/// Plays a winning solution to the level that is on screen.
pub fn win(game: &mut Game, entry: &Entry) {
    game.sees(entry.level.title());
    match &solutions()[entry.name].best {
        Solution::Play { .. } => win_by_foresight(game),
        Solution::Tape(tape) => game.type_text(tape),
        Solution::Habit(habit) => super::puzzles::pass_test(game, |tape| habit.key(tape)),
        Solution::Word(rule) if entry.level.mode() == "Call" => super::puzzles::call(game, rule),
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

fn open(game: &mut Game, name: &str) -> &'static Entry {
    let entry = campaign::named(name).unwrap();
    game.send(PlayLevel::built_in(entry, Screen::Campaign));
    entry
}

/// Watches the closing race that is on screen to its end, and goes on to the prize.
pub fn claim_prize(game: &mut Game) {
    game.press(Logical::End);
    game.until_shown("Claim your prize");
    game.press(Logical::Enter);
    assert_eq!(game.screen(), Screen::Prize);
}

fn count(game: &mut Game, text: &str) -> usize {
    game.shown().iter().filter(|shown| shown.text == text).count()
}

#[test]
fn the_road_can_be_won_from_end_to_end_and_the_table_names_the_side_roads_that_fill_it() {
    let mut game = Game::new(Launch::Home);
    for chapter in campaign::road() {
        for entry in &chapter.entries {
            game.press(Logical::Enter);
            win(&mut game, entry);
            assert!(game.profile().achievements.stars(entry.name) == 3, "{}", entry.name);
            game.sees(entry.level.file.closing.as_ref().unwrap());
        }
        game.press(Logical::Enter);
        game.sees(&format!("against {}", chapter.champion().name()));
        claim_prize(&mut game);
        game.sees(chapter.prize);
    }
    let mut game = game.restart();
    game.sees("★ 99 of 99");
    game.click("All levels");
    assert_eq!([count(&mut game, "you win"), count(&mut game, "it wins")], [6, 7]);
    for side_road in ["second-thoughts", "two-things-at-once"] {
        let title = campaign::named(side_road).unwrap().level.title();
        let square = game.find(title).center();
        game.click_at(square);
        win(&mut game, campaign::named(side_road).unwrap());
        game.send(Go(Screen::Campaign));
    }
    assert_eq!([count(&mut game, "you win"), count(&mut game, "it wins")], [7, 8]);
}

#[test]
fn the_last_chapter_follows_the_finale_and_ends_with_the_canvas_and_the_adversary() {
    let mut game = Game::new(Launch::Home);
    let finale = open(&mut game, "three-habits");
    win(&mut game, finale);
    game.press(Logical::Enter);
    game.click("Next chapter");
    for entry in &campaign::chapters().last().unwrap().entries {
        win(&mut game, entry);
        game.press(Logical::Enter);
    }
    game.sees("five-heads against ten-heads");
    claim_prize(&mut game);
    game.sees("Fewer eyes");
    game.click("Fewer rules");
    game.click("Ask the adversary");
    game.until_shown("Now do it with 34.");
}

#[test]
fn a_lost_rematch_takes_away_neither_the_way_on_nor_the_prize() {
    let mut game = Game::new(Launch::Home);
    for (name, losing, way_on) in
        [("first-move", "aaaaaaaaaaaa", "Next level"), ("three-habits", "aaaaaaaaaaaaaa", "Race the champion")]
    {
        let entry = open(&mut game, name);
        game.type_text(losing);
        game.sees("Skip it");
        open(&mut game, name);
        win(&mut game, entry);
        open(&mut game, name);
        game.type_text(losing);
        game.sees("Not this time");
        game.click(way_on);
    }
    game.sees("You read the mind reader");
}

#[test]
fn what_is_built_has_a_name_and_is_yours_after_a_restart() {
    let mut game = Game::new(Launch::Home);
    game.click("Tournament");
    game.does_not_see("Yours");
    let entry = open(&mut game, "fall-in");
    win(&mut game, entry);
    game.until("it is saved", |game| game.drafts().is_written());
    let mut game = game.restart();
    game.click("Tournament");
    game.click("Yours");
    game.until_shown("Bugle");
    game.does_not_see("ten-heads");
    game.send(Go(Screen::Setup));
    game.sees("Yours");
    game.sees("Bugle");
    game.send(Go(Screen::Campaign));
    game.click("Race waltz");
    game.sees("Bugle against waltz");
}

#[test]
fn a_player_of_an_earlier_release_keeps_every_star_and_draft() {
    for fixture in
        [include_str!("../../../tests/data/v1/progress.ron"), include_str!("../../../tests/data/v2/progress.ron")]
    {
        let home = tempfile::TempDir::new().unwrap();
        let stars = r#"stars: {"first-move": 3, "the-tell": 2, "pump-it-up": 1, "the-mind-reader": 3,"#;
        std::fs::create_dir_all(home.path().join("data/drafts")).unwrap();
        std::fs::write(home.path().join("data/progress.ron"), fixture.replace("stars: {", stars)).unwrap();
        std::fs::write(
            home.path().join("data/drafts/lend-an-ear.ron"),
            include_str!("../../../tests/data/v2/work.ron"),
        )
        .unwrap();
        let mut game = Game::at_home(home, Launch::Home);
        game.sees("Next: Draw a mind · ★ 3 of 99, and 6 off the road");
        game.click("All levels");
        // A level of the old road still fills in its squares.
        assert_eq!(count(&mut game, "you win"), 3);
        game.tab_to("The old road");
        game.press(Logical::Enter);
        game.tab_to("The tell ★★");
        game.press(Logical::Enter);
        win(&mut game, campaign::named("the-tell").unwrap());
        game.click("To the map");
        open(&mut game, "lend-an-ear");
        game.sees("Your best: 1 rule ★★");
        game.send(Go(Screen::Setup));
        game.sees("Earwig");
        let kept = &game.restart().profile().achievements.clone();
        assert_eq!(["the-tell", "pump-it-up", "the-mind-reader"].map(|name| kept.stars(name)), [3, 1, 3]);
    }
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
    // Past the five buttons of the header.
    (0..6).for_each(|_| game.press(Logical::Tab));
    (0..20).for_each(|_| game.press(Logical::ArrowDown));
    assert!(is_task_shown(&mut game));
}
