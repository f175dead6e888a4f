//! Duels, guessing games and watched races.

use super::super::play::Control;
use super::super::stage::{HeadPart, HeadPiece, LanePart, LanePiece, TapePiece};
use super::*;
use bevy::input::ButtonState;

fn tape(game: &Game) -> String {
    game.race().alphabet().spell(game.race().tape())
}

#[test]
fn every_press_counts_once_and_a_duel_ends_in_a_result_and_a_rematch() {
    let mut game = duel("echo", 10, 0);
    game.type_text("baxB");
    game.send_key(Logical::Character("b".into()), ButtonState::Pressed, true);
    game.control("a");
    assert_eq!(tape(&game), "bab");
    let key = game
        .shown()
        .into_iter()
        .filter(|shown| shown.text == "a")
        .max_by(|a, b| a.rect.area().total_cmp(&b.rect.area()))
        .unwrap();
    game.click_at(key.rect.center());
    game.type_text("babaaaaaaa");
    assert_eq!(tape(&game), "babababaaa");
    game.sees("You fooled it 8 times in 10 rounds.");
    assert_eq!(game.view(|view| view.outcome().unwrap().stars), 2);
    game.press(Logical::Enter);
    assert!(game.view(|view| view.is_live()) && tape(&game).is_empty());
}

#[test]
fn a_scored_duel_cannot_be_rewound() {
    let mut game = duel("stack", 10, 0);
    game.type_text("abb");
    for key in [Logical::ArrowLeft, Logical::Home, Logical::PageUp, Logical::Space, Logical::End] {
        game.press(key);
    }
    game.chord(&[Logical::Shift, Logical::ArrowLeft]);
    game.send(Control::GoTo(0));
    assert!(tape(&game) == "abb" && game.race().is_sealed(0));
}

#[test]
fn the_screen_is_the_same_whatever_the_sealed_guess() {
    let mut screens = Vec::new();
    for seed in 0..12 {
        let mut game = duel("shannon", 10, seed);
        game.until("it is still", Game::is_asleep);
        let mut looks: Vec<String> = game.looks().iter().map(|look| format!("{look:?}")).collect();
        looks.sort();
        let screen = (looks, format!("{:?}", game.shapes()));
        game.type_text("a");
        screens.push((game.race().guesses(0)[0].symbol(), screen));
    }
    assert!(screens.iter().any(|(guess, _)| *guess != screens[0].0), "the seeds must give both guesses");
    assert!(screens.iter().all(|(_, screen)| *screen == screens[0].1));
}

#[test]
fn a_table_does_not_show_the_rule_that_made_its_sealed_guess() {
    let mut game = duel("tally", 3, 0);
    game.type_text("ab");
    assert!(game.race().inside(0).unwrap().activity.rule.is_some());
    assert_eq!(game.view(|view| view.lanes()[0].inside.unwrap().activity.rule), None);
}

#[test]
fn two_people_share_the_keyboard_and_the_guess_stays_hidden() {
    let mut game = Game::new(Launch::Home);
    for label in ["Free play", "me", "Start the match"] {
        game.click(label);
    }
    game.type_text("b");
    game.sees("Writer: write the next symbol");
    game.does_not_see("You guessed");
    game.type_text("a");
    game.sees("You guessed b, and missed.");
    assert_eq!(tape(&game), "a");
}

#[test]
fn a_secret_word_is_named_only_when_the_game_is_over() {
    let mut game = Game::new(Launch::Home);
    for label in ["Free play", "A secret word", "Start the match"] {
        game.click(label);
    }
    game.does_not_see("^w");
    game.type_text(&"a".repeat(40));
    game.sees("^w");

    game.press(Logical::Escape);
    for label in ["me", "Start the match", "Look inside"] {
        game.click(label);
    }
    game.does_not_see("^w");
    game.does_not_see("Rows");
    game.press(Logical::End);
    game.until_shown("^w");
}

#[test]
fn ten_heads_are_all_legible_together_or_far_apart() {
    let mut game = watch("[a^(n+1) b]", &["ten-heads", "stack"], 1_000_000);
    game.run_to(1);
    game.click("Look inside");
    for round in [0, 7, 60, 300_000] {
        game.run_to(round);
        let (heads, cells) = (game.pieces::<HeadPiece>(), game.pieces::<TapePiece>());
        let part = |part| heads.iter().filter(move |(piece, _)| piece.lane == 0 && piece.part == part);
        let labels: Vec<Rect> = part(HeadPart::Label).map(|(_, look)| look.rect).collect();
        assert_eq!(labels.len(), 10);
        for (index, label) in labels.iter().enumerate() {
            assert!(Rect::from_min_max(Pos2::ZERO, pos2(1280.0, 720.0)).contains_rect(*label));
            assert!(labels[..index].iter().all(|other| !other.intersects(*label)), "round {round}");
        }
        for (piece, pointer) in part(HeadPart::Eye) {
            let position = game.race().inside(0).unwrap().heads[piece.head].1;
            let tile = &cells.iter().find(|(cell, _)| *cell == TapePiece::Tile(position)).unwrap().1;
            assert!((tile.rect.center().x - pointer.rect.center().x).abs() < 0.01);
        }
        assert!(cells.len() < 80 && game.looks().len() < 450, "only visible cells exist");
    }
}

#[test]
fn sixteen_heads_are_eight_named_pairs_each_in_a_colour_of_its_own() {
    let mut game = watch("[a^(n+1) b]", &["sixteen-heads"], 1000);
    game.run_to(300);
    game.click("Look inside");
    let heads = game.pieces::<HeadPiece>();
    let part = |part| heads.iter().filter(move |(piece, _)| piece.part == part);
    let colours: std::collections::HashSet<_> =
        part(HeadPart::Socket).map(|(piece, look)| (piece.head / 2, look.colour)).collect();
    let distinct: std::collections::HashSet<_> = colours.iter().map(|&(_, colour)| colour).collect();
    assert_eq!(
        [part(HeadPart::Eye).count(), part(HeadPart::Yoke).count(), colours.len(), distinct.len()],
        [16, 8, 8, 8]
    );
    let mut names: Vec<&str> = part(HeadPart::Name).filter_map(|(_, look)| look.text()).collect();
    names.sort_unstable();
    assert_eq!(names, ["clock", "clock2", "mid", "new", "old", "ruler", "ruler2", "scout"]);
}

#[test]
fn the_flag_rises_at_the_round_of_mastery_and_not_before() {
    let mut game = watch("[a^(n+1) b]", &["ten-heads", "tortoise-hare"], 200);
    game.until_judged();
    let flags =
        |game: &mut Game| game.pieces::<LanePiece>().iter().filter(|(piece, _)| piece.part == LanePart::Flag).count();
    game.run_to(104);
    assert_eq!(flags(&mut game), 0);
    game.does_not_see("from 105");
    game.press(Logical::ArrowRight);
    assert_eq!(flags(&mut game), 1);
    game.sees("mastered from 105");
    game.press(Logical::ArrowLeft);
    assert_eq!(flags(&mut game), 0);
    game.press(Logical::End);
    game.until_shown("never masters it");
}

#[test]
fn a_race_plays_steps_and_rewinds_by_keys_and_by_the_chart() {
    let mut game = watch("(aab)^w", &["stack"], 200);
    let place = |game: &Game| (game.race().round(), game.race().inside(0).unwrap().activity.place);
    game.press(Logical::ArrowRight);
    assert_eq!(place(&game), (1, 2));
    game.chord(&[Logical::Shift, Logical::ArrowRight]);
    assert_eq!(place(&game), (1, 3));
    game.chord(&[Logical::Shift, Logical::ArrowLeft]);
    assert_eq!(place(&game), (1, 2));

    game.type_text("------------");
    game.sees("1 step/s");
    game.press(Logical::Space);
    (0..20).for_each(|_| game.frame());
    assert_eq!(place(&game), (1, 3), "a second is one transition");
    game.type_text("++++++++++++");
    game.until_shown("Run ten times as far");
    assert_eq!((game.race().round(), game.race().score(0).misses()), (200, 4));

    game.click("Look inside");
    game.click("Chart");
    let (left, right) = (game.find("drag to rewind"), game.find("round 200"));
    game.click_at(pos2(left.left().midpoint(right.right()), left.top() - 40.0));
    assert!((98..=102).contains(&game.race().round()));
}

#[test]
fn keys_are_heard_at_full_speed() {
    let mut game = watch("random", &["ten-heads", "mind-reader"], 100_000_000);
    game.press(Logical::End);
    game.until("it is well under way", |game| !game.read().contains("Round 0 "));
    game.press(Logical::Space);
    let round = game.race().round();
    game.settle();
    assert!(round > 0 && round == game.race().round() && !game.race().is_over());
}

#[test]
fn a_menu_and_a_paused_race_go_to_sleep() {
    let mut game = Game::new(Launch::Home);
    game.until("the menu sleeps", Game::is_asleep);
    game.click("The race");
    game.until("the bet waits", Game::is_asleep);
    game.press(Logical::Enter);
    game.frame();
    assert!(!game.is_asleep());
    game.press(Logical::Space);
    game.until("the race sleeps", Game::is_asleep);
}

#[test]
fn a_click_on_the_heat_map_replays_that_match() {
    let mut game = Game::new(Launch::Home);
    game.click("Tournament");
    game.until_shown("Emitters down the side");
    let row = game.find("[a^(n+1) b]").center().y;
    let cell = game.shown().into_iter().find(|shown| shown.text == "14" && shown.rect.y_range().contains(row)).unwrap();
    game.click_at(cell.rect.center());
    game.press(Logical::End);
    game.until_shown("ten-heads masters it from round 105");
    game.press(Logical::Escape);
    assert_eq!(game.screen(), Screen::Tournament);
}

#[test]
fn the_campaign_keeps_to_plain_words_until_a_program_is_asked_for() {
    let mut level = level(EmitterKind::named_or_written("[a^(n+1) b]").unwrap(), &["ten-heads"], 200, 0);
    level.file.chapter = Some("Eyes".to_owned());
    let mut game = Game::playing(level);
    game.click("Look inside");
    game.press(Logical::End);
    game.until_shown("ten-heads masters it");
    ["h3a", "ℓ", "Lemma", "Proof", "sensing"].into_iter().for_each(|jargon| game.does_not_see(jargon));
    game.click("Show its program");
    game.sees("h3a");
}

#[test]
fn the_lit_line_is_the_one_that_made_the_guess() {
    let mut game = duel("tortoise-hare", 10, 0);
    game.does_not_see("h steps");
    game.click("Look inside");
    // The rounds after a hit and after a miss.
    for (keys, line) in
        [("aa", "h steps, guessing the symbol under t"), ("b", "after a miss, h takes an extra step, guessing blind")]
    {
        game.type_text(keys);
        let text = game.find(line).center();
        let is_highlight = |shape: &egui::Shape| matches!(shape, egui::Shape::Rect(bar) if bar.rect.height() < 30.0 && bar.rect.contains(text));
        assert!(game.shapes().iter().any(|clipped| is_highlight(&clipped.shape)), "{line}");
    }
}
