//! Crowds, hidden words and mysteries; Today, Endless and two players.

use super::super::platform::{LinkFollowed, today};
use super::super::screens::navigation::{PlayPuzzle, Series};
use super::super::screens::puzzles::solving::Solving;
use super::looks::{assert_none, faults};
use super::*;
use crate::files::{Draft, Roster};
use crate::judge::Effort;
use crate::puzzle::{Difficulty, PuzzleKind};
use crate::word::Symbol;

const CROWD: &str = r#"predictors: ["echo", "habit"], length: 4, goal: Sweeps(stars: [1, 2, 2])"#;
const STAIRS: &str = r#"emitter: Word("[a^(n+1) b]"), goal: Call(shown: 2, stars: [20, 12, 4])"#;

fn playing(fields: &str) -> Game {
    Game::playing(Roster::default().parse_level(&format!("Level(version: 3, title: \"t\", {fields})")).unwrap())
}

fn solving(game: &Game) -> &Solving {
    game.app.world().resource()
}

fn stars(game: &Game) -> Option<u8> {
    solving(game).outcome.as_ref().map(|outcome| outcome.stars)
}

/// Takes the test of the mystery on screen, with the `key` for each tape so far.
pub fn pass_test(game: &mut Game, mut key: impl FnMut(&[Symbol]) -> Symbol) {
    game.click("Take the test");
    while game.read().contains("The test:") {
        let symbol = key(solving(game).board.tape());
        game.type_text(&solving(game).level.setup.alphabet().unwrap().spell(&[symbol]));
    }
}

/// Types `rule` in the notation, and calls it.
pub fn call(game: &mut Game, rule: &str) {
    game.retype(rule);
    game.press(Logical::Enter);
}

/// Plays the solver's answer to the crowd or the hidden word on screen.
fn solve(game: &mut Game) {
    let level = solving(game).level.clone();
    let solution = level.solve(Effort::default()).unwrap();
    if level.mode() == "Call" { call(game, solution.text()) } else { game.type_text(solution.text()) }
}

fn copy(game: &mut Game, label: &str) -> String {
    let button = game.find(label).center();
    game.tap(button);
    let mut copied = None;
    game.until("something is copied", |game| {
        for command in &game.surface().output.as_ref().unwrap().platform_output.commands {
            if let egui::OutputCommand::CopyText(text) = command {
                copied = Some(text.clone());
            }
        }
        copied.is_some()
    });
    copied.unwrap()
}

fn following(link: &str) -> Game {
    Game::new(Launch::Open(link.into()))
}

#[test]
fn a_crowd_says_what_each_key_would_do_and_any_move_can_be_taken_back() {
    let mut game = playing(CROWD);
    for said in ["Fools them all", "Fools nobody", "4 rounds left"] {
        game.sees(said);
    }
    game.type_text("b");
    game.sees("Fools 1 of 2");
    game.type_text("ab");
    game.press(Logical::Backspace);
    game.control("z");
    game.sees("3 rounds left");
    let level = solving(&game).level.clone();
    let mut game = game.restart();
    game.send(PlayLevel::new(level, Screen::Menu));
    game.sees("3 rounds left");
    game.type_text("bbbbb");
    game.sees("You made 1 sweep in 4 rounds.");
    game.press(Logical::Backspace);
    assert_eq!(stars(&game), None);
    game.type_text("a");
    assert_eq!(stars(&game), Some(3));
}

#[test]
fn a_wrong_call_turns_the_tape_over_and_any_way_of_writing_the_word_is_right() {
    let mut game = playing(STAIRS);
    game.type_text("b");
    game.sees("Your rule misses symbol 1.");
    game.press(Logical::Enter);
    game.sees("2 symbols seen");
    game.press(Logical::Backspace);
    game.type_text("ab");
    game.sees("(ab)^w");
    game.click("Call it");
    game.sees("it fails at symbol 4");
    game.sees("4 symbols seen");
    game.press(Logical::ArrowLeft);
    game.type_text("a");
    game.click("Grow");
    game.sees("[a a^n b]");
    game.press(Logical::Enter);
    assert_eq!(stars(&game), Some(3));

    game.click("Play again");
    for _ in 0..3 {
        game.click("Turn one over");
    }
    call(&mut game, "aba[a b a^(n+2)]");
    game.sees("You called it from 5 symbols.");
    assert_eq!(stars(&game), Some(2));
}

#[test]
fn a_rewriting_is_called_with_tiles() {
    let mut game = playing(r#"emitter: Morphism(["a -> ab", "b -> a"]), goal: Call(stars: [9, 9, 9])"#);
    game.click("It rewrites itself");
    game.type_text("aba");
    game.sees("Now say what b becomes.");
    game.press(Logical::ArrowDown);
    game.type_text("ab");
    game.click("Call it");
    assert_eq!(stars(&game), Some(3));
}

#[test]
fn a_mystery_keeps_earlier_tapes_in_view_and_counts_its_tests() {
    let mut game = playing(r#"predictors: ["echo"], goal: Mystery(test: 7, stars: [9, 2, 1])"#);
    game.type_text("abba");
    game.click("New tape");
    game.sees("Tape 1");
    game.sees("Tape 2");
    pass_test(&mut game, |tape| tape[tape.len() - 1]);
    game.sees("Caught, after 0 of 7");
    assert_eq!(stars(&game), None);
    pass_test(&mut game, |tape| Symbol::nth(1 - tape[tape.len() - 1].index()));
    assert_eq!(stars(&game), Some(2));
}

#[test]
fn a_composed_word_is_laid_in_tiles_with_its_misses_live() {
    let mut game =
        playing(r#"predictors: ["echo"], goal: Compose(aim: Escape, class: Periodic, size: 3, stars: [1, 2, 3])"#);
    game.type_text("ab");
    game.sees("79 misses in the first 80");
    game.type_text("b");
    game.sees("53 misses in the first 80");
    game.type_text("b");
    game.sees("the most allowed is 3");
}

#[test]
fn today_keeps_stars_and_a_streak_and_its_result_leads_to_the_same_day() {
    let mut game = Game::new(Launch::Home);
    game.click("Today's puzzles");
    game.sees("Win one to start a streak");
    for way_in in ["Fool the crowd", "Next puzzle"] {
        game.click(way_in);
        solve(&mut game);
        assert_eq!(stars(&game), Some(3), "{way_in}");
    }
    let mut game = game.restart();
    game.click("Today's puzzles");
    game.sees("1 day in a row");
    let result = copy(&mut game, "Copy my result");
    let lines: Vec<&str> = result.lines().skip(1).collect();
    let link = format!("#today={}", today());
    assert_eq!(lines, ["★★★ Fool the crowd", "★★★ Call the rule", "☆☆☆ Build a machine", &link]);
    assert_eq!(following(&link).screen(), Screen::Today);
}

#[test]
fn an_earlier_day_earns_stars_and_no_streak() {
    let mut game = following("#today=2026-01-05");
    game.sees("Monday 5 January");
    game.click("Build a machine");
    let solution = game.app.world().resource::<super::super::screens::build::Building>().level.solve(Effort::default());
    let Ok(Draft::Machine(machine)) = Draft::from_bytes(solution.unwrap().text().into(), "".as_ref()) else { panic!() };
    build::submit(&mut game, &machine);
    game.press(Logical::Escape);
    game.sees("Earlier days win stars, but no streak");
    assert_eq!(game.profile().achievements.stars("today/2026-01-05/build"), 3);
    assert_eq!(game.profile().achievements.stars("today/2026-01-05"), 0);
    // The next day's has the same title, and still starts blank.
    game.send(LinkFollowed("#today=2026-01-06".to_owned()));
    game.click("Build a machine");
    game.sees("Two in one");
    game.sees("the floor to make a state");
    game.send(LinkFollowed("#today=9999-01-01".to_owned()));
    game.sees(&today().in_words());
}

#[test]
fn endless_has_another_after_each() {
    let mut game = Game::new(Launch::Home);
    for label in ["Endless", "Fiendish", "Fool the crowd"] {
        game.click(label);
    }
    let first = solving(&game).level.file.clone();
    solve(&mut game);
    game.click("Another");
    assert!(solving(&game).level.file != first && solving(&game).level.rounds() == 14 && stars(&game).is_none());
}

#[test]
fn a_crowd_goes_to_a_friend_and_comes_back_with_both_tapes() {
    let mut sender = playing(CROWD);
    sender.type_text("bbbb");
    let mut friend = following(&copy(&mut sender, "Challenge a friend"));
    friend.sees("The score to beat is 1 sweep.");
    friend.type_text("bbba");
    let mut sender = following(&copy(&mut friend, "Send back your result"));
    for said in ["The friend wins", "The challenger: 1 sweep", "The friend: 2 sweeps"] {
        sender.sees(said);
    }
    assert_none(faults(&mut sender, "two results", None));
}

#[test]
fn a_secret_word_and_a_gathered_crowd_are_sent_as_challenges() {
    let mut sender = Game::new(Launch::Home);
    sender.click("Two players");
    sender.type_text("ab+c");
    sender.until_shown("It can be called from");
    let mut friend = following(&copy(&mut sender, "Copy the challenge"));
    friend.does_not_see("b^n");
    solve(&mut friend);
    following(&copy(&mut friend, "Send back your result")).sees("The challenger hid [a b^n c]");

    sender.click("Gather a crowd");
    sender.until_shown("A perfect tape");
    let mut friend = following(&copy(&mut sender, "Copy the challenge"));
    solve(&mut friend);
    assert_eq!(stars(&friend), Some(3));
}

#[test]
fn the_workshop_starts_each_new_goal_with_a_level_that_plays() {
    let mut game = Game::new(Launch::Home);
    game.click("Workshop");
    for (goal, said) in [("Crowd", "rounds left"), ("Call", "symbols seen"), ("Mystery", "Take the test")] {
        game.click(goal);
        game.until("the level is whole", |game| !game.read().contains("Finish what is marked first."));
        if goal != "Mystery" {
            game.click("Solve it");
            game.until_shown("Proved best");
        }
        game.click("Try it");
        game.sees(said);
        game.press(Logical::Escape);
    }
}

#[test]
fn every_puzzle_screen_at_every_size() {
    let (mut game, mut found) = (Game::new(Launch::Home), Vec::new());
    for labels in [&["Today's puzzles"][..], &["Endless"], &["Two players"], &["Two players", "Gather a crowd"]] {
        labels.iter().for_each(|label| game.click(label));
        if labels.len() > 1 {
            game.until_shown("A perfect tape");
        }
        found.extend(faults(&mut game, &labels.join(" › "), None));
        game.send(Go(Screen::Menu));
    }
    let monday = "2027-03-08".parse::<crate::puzzle::Date>().unwrap();
    for day in [0, 1, 2, 4, 5].map(|days| monday.plus(days).unwrap()) {
        for kind in [PuzzleKind::Crowd, PuzzleKind::Rule] {
            game.send(PlayPuzzle(Series::Day(day, kind)));
            found.extend(faults(&mut game, &format!("{day} {kind}"), None));
            solve(&mut game);
            found.extend(faults(&mut game, &format!("{day} {kind}, won"), None));
        }
    }
    game.send(PlayPuzzle(Series::Endless(PuzzleKind::Build, Difficulty::ALL[4])));
    found.extend(faults(&mut game, "build", None));
    assert_none(found);
}
