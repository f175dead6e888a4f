//! What a small window must keep in view, and within reach.

use super::super::screens::build::Building;
use super::super::stage::TapePiece;
use super::looks::{assert_none, faults};
use super::*;
use crate::files::campaign;

const UPRIGHT: Vec2 = vec2(390.0, 844.0);
const SIDEWAYS: Vec2 = vec2(844.0, 390.0);

fn on_a_phone(level: &str, size: Vec2) -> Game {
    let mut game = Game::new(Launch::Home);
    game.surface().size = size;
    game.send(PlayLevel::built_in(campaign::named(level).unwrap(), Screen::Menu));
    game.settle();
    game
}

/// Lets the game know that it is played by finger.
fn touch(game: &mut Game) {
    for phase in [egui::TouchPhase::Start, egui::TouchPhase::End] {
        let (device_id, id) = (egui::TouchDeviceId(0), egui::TouchId(0));
        game.surface().input.events.push(egui::Event::Touch { device_id, id, phase, pos: Pos2::ZERO, force: None });
    }
    game.settle();
}

/// The states and then the labels.
fn places(game: &Game) -> (Vec<Rect>, Vec<Rect>) {
    game.app.world().resource::<Building>().editor.places()
}

/// Between the canvas's buttons and its advice.
#[track_caller]
fn assert_in_view(game: &mut Game, advice: &str) {
    game.sees(advice);
    let advice = game.shown().into_iter().find(|shown| shown.text.contains(advice)).unwrap();
    let room = advice.clip.with_min_y(game.find("Fit").bottom()).with_max_y(advice.rect.top());
    let (states, labels) = places(game);
    assert!(states.iter().chain(&labels).all(|&place| room.contains_rect(place)), "{states:?} {labels:?} in {room:?}");
}

#[test]
fn the_machine_comes_back_into_view_when_the_panel_closes() {
    for size in [UPRIGHT, SIDEWAYS] {
        let mut game = on_a_phone("clockwork", size);
        game.click("Build it");
        for rule in 0..3 {
            game.click_at(places(&game).1[rule].center());
            game.find("In");
            game.press(Logical::Escape);
            game.press(Logical::Escape);
            assert_in_view(&mut game, "a rule to change it");
        }
        game.click("Ask");
        game.until_shown("Round 15: the lit rule");
        assert_in_view(&mut game, "The lit rule made this miss");
    }
}

#[test]
fn a_state_made_at_the_edge_is_brought_into_view_and_undo_is_to_hand() {
    let mut game = on_a_phone("clockwork", UPRIGHT);
    game.click("Build it");
    let floor = game.shown().into_iter().find(|shown| shown.text == "Fit").unwrap().clip;
    game.click_at(floor.right_bottom() - Vec2::splat(6.0));
    assert_eq!(places(&game).0.len(), 4);
    assert_in_view(&mut game, "A state that no arrow leads to");
    let undo = game.find("Ask").left_center() - vec2(42.0, 0.0);
    game.click_at(undo);
    assert_eq!(places(&game).0.len(), 3);
}

#[test]
fn no_label_covers_a_state_or_another_label_in_an_overview() {
    for size in [UPRIGHT, SIDEWAYS] {
        let mut game = on_a_phone("the-last-cell", size);
        game.click("Build it");
        let mut labelled = 0;
        for node in 0..places(&game).0.len() {
            let middle = places(&game).0[node].center();
            game.surface().input.events.push(egui::Event::PointerMoved(middle));
            game.settle();
            let (states, labels) = places(&game);
            for (index, label) in labels.iter().enumerate() {
                let covered = states.iter().chain(&labels[..index]).find(|other| other.intersects(*label));
                assert_eq!(covered, None, "by {label:?} of state {node} at {size:?}");
            }
            assert!(labels.iter().all(|label| label.left() > 8.0 && label.right() < size.x - 8.0), "{labels:?}");
            labelled += labels.len();
        }
        assert_eq!(labelled, 14, "each rule shows with its own state");
    }
}

#[test]
fn no_button_in_the_menu_is_cut_short() {
    let mut game = on_a_phone("clockwork", UPRIGHT);
    for scale in [100, 125] {
        game.profile().settings.scale = scale;
        game.settle();
        let more = game.surface().ctx.viewport_rect().right_top() + vec2(-28.0, 28.0);
        game.click_at(more);
        assert!(game.shown().iter().any(|shown| shown.text == "Start again" && !shown.is_cut_short));
        game.click_at(more);
    }
}

#[test]
fn the_story_and_the_inside_are_in_view_together_and_can_be_read() {
    for (level, sign) in [("the-tell", "amused"), ("stump-the-detective", "theory")] {
        let mut game = on_a_phone(level, UPRIGHT);
        game.sees(campaign::named(level).unwrap().level.says(0).unwrap());
        game.sees("Inside ");
        for keys in ["abb", "abaabba"] {
            game.type_text(keys);
            game.sees(sign);
            assert_none(faults(&mut game, level, None));
            game.surface().size = UPRIGHT;
        }
    }
}

#[test]
fn a_finger_drags_the_tape_back_and_the_next_move_returns_it() {
    let mut game = duel("echo", 60, 0);
    game.surface().size = UPRIGHT;
    game.type_text(&"ab".repeat(20));
    let tile = |game: &mut Game, at| game.pieces::<TapePiece>().into_iter().find(|it| it.0 == TapePiece::Tile(at));
    let from = tile(&mut game, 34).unwrap().1.rect.center();
    assert!(tile(&mut game, 26).is_none());
    super::build::drag(&mut game, from, from + vec2(200.0, 0.0));
    assert!(tile(&mut game, 26).is_some() && tile(&mut game, 40).is_none());
    game.type_text("a");
    assert!(tile(&mut game, 41).is_some());
}

#[test]
fn a_tile_is_laid_without_calling_up_a_keyboard() {
    let mut game = on_a_phone("out-count", UPRIGHT);
    game.click("Write it");
    game.click("⌫");
    game.sees("(aa)^w");
    assert!(!game.surface().ctx.text_edit_focused());
}

#[test]
fn a_finger_reads_a_square_of_the_findings_before_it_opens_its_level() {
    let mut game = Game::new(Launch::Home);
    game.surface().size = UPRIGHT;
    game.profile().record("two-things-at-once", 1);
    game.send(Go(Screen::Campaign));
    touch(&mut game);
    game.click("What you have shown");
    game.click("you win");
    game.sees("is not peer reviewed");
    game.click("you win");
    game.sees("Two things at once");
}

#[test]
fn a_fingers_first_tap_on_a_field_places_the_cursor() {
    let mut game = on_a_phone("sixteen-eyes", UPRIGHT);
    touch(&mut game);
    game.click("Write it");
    game.click("Size 2 of 4");
    assert!(!game.surface().ctx.text_edit_focused());
    let start = game.find("[a^n b]").left_center();
    game.click_at(start);
    game.type_text("b");
    game.sees("b[a^n b]");
}

#[test]
fn a_panel_leaves_a_states_rules_in_view_and_its_own_heading_too() {
    let mut game = on_a_phone("the-last-cell", UPRIGHT);
    game.click("Build it");
    game.click("check");
    let (panel, labels) = (game.find("State").top() - 20.0, places(&game).1);
    assert!(labels.len() == 3 && labels.iter().all(|label| label.top() > 60.0 && label.bottom() < panel), "{labels:?}");

    game.click_at(labels[0].center());
    let (heading, chips) = (game.find("In"), game.find("In").center() + vec2(60.0, 160.0));
    let (unit, phase) = (egui::MouseWheelUnit::Point, egui::TouchPhase::Move);
    let wheel = egui::Event::MouseWheel { unit, delta: vec2(0.0, -2000.0), phase, modifiers: Modifiers::NONE };
    for event in [egui::Event::PointerMoved(chips), wheel] {
        game.surface().input.events.push(event);
        game.settle();
    }
    assert_eq!(game.find("In"), heading);
    game.press(Logical::Delete);
    game.sees("13 rules");
}

#[test]
fn a_long_theory_is_shown_whole() {
    let mut game = Game::playing(Level::casual("Long", level(EmitterKind::Human, &["detective"], 60, 0).setup));
    game.click("Look inside");
    game.surface().size = UPRIGHT;
    let image = "aaaabbbbabaabbabbb";
    game.type_text(&image.repeat(3));
    let (top, bottom) = (game.find("a becomes").top() - 4.0, game.find("b becomes").top());
    let tiles = game
        .shown()
        .into_iter()
        .filter(|shown| shown.text.len() == 1 && (top..bottom).contains(&shown.rect.center().y));
    assert_eq!(tiles.map(|tile| tile.text).collect::<String>(), image);
}

#[test]
fn dice_and_gestures_are_explained() {
    let mut game = on_a_phone("stump-the-detective", UPRIGHT);
    game.sees("a die writes");
    touch(&mut game);
    game.press(Logical::F1);
    assert!(game.find("Tap the floor").top() < 200.0);
}
