//! Cards, characters, sounds and bets.

use super::super::play::Composition;
use super::super::sound::Cue;
use super::super::stage::{Art, CardPart, CardPiece, CharacterPiece, Confetto, HeadPiece, Layout, Look, Pose, Shape};
use super::super::ui::Palette;
use super::*;
use crate::race::Person;
use crate::word::Symbol;

fn card(game: &mut Game, lane: usize, round: usize, part: CardPart) -> Look {
    game.pieces::<CardPiece>().into_iter().find(|(piece, _)| *piece == CardPiece { lane, round, part }).unwrap().1
}

#[test]
fn a_guess_looks_the_same_for_either_role_and_a_won_round_has_a_coin() {
    let colours = Palette::of(true);
    let badge = |game: &mut Game, lane, round| {
        let look = card(game, lane, round, CardPart::Badge);
        let coin = CardPiece { lane, round, part: CardPart::Coin };
        (look.art, look.colour, game.pieces::<CardPiece>().iter().any(|(piece, _)| *piece == coin))
    };
    let mut writer = duel("echo", 10, 0);
    writer.listen_for::<Cue>();
    writer.type_text("b");
    assert_eq!(card(&mut writer, 0, 2, CardPart::Card).art, Art::Shape(Shape::Seal));
    writer.type_text("a");
    writer.type_text("a");
    assert_eq!(card(&mut writer, 0, 2, CardPart::Face).text(), Some("b"));
    assert_eq!(badge(&mut writer, 0, 2), (Art::Shape(Shape::Miss), colours.miss, true));
    assert_eq!(badge(&mut writer, 0, 3), (Art::Shape(Shape::Hit), colours.hit, false));
    let round = |is_hit, is_won| Cue::Round { symbol: Symbol::FIRST, is_hit, is_won: Some(is_won) };
    assert_eq!(writer.heard::<Cue>()[1..], [round(false, true), round(true, false)]);

    let setup = level(EmitterKind::named_or_written("(ab)^w").unwrap(), &["echo"], 10, 0).setup;
    let mut guesser = Game::playing(Level::casual("Test", Setup { person: Person::Live, ..setup }));
    guesser.listen_for::<Cue>();
    guesser.type_text("a");
    guesser.type_text("a");
    assert_eq!(badge(&mut guesser, 1, 1), (Art::Shape(Shape::Hit), colours.hit, true));
    assert_eq!(badge(&mut guesser, 1, 2), (Art::Shape(Shape::Miss), colours.miss, false));
    assert_eq!(guesser.heard::<Cue>()[0], round(true, true));
}

fn face(game: &mut Game) -> Vec<String> {
    let mut parts: Vec<String> =
        game.pieces::<CharacterPiece>().iter().map(|(_, look)| format!("{:?}{:?}", look.art, look.rect)).collect();
    parts.sort();
    parts
}

#[test]
fn a_character_flinches_gloats_goes_back_to_thinking_and_then_the_window_sleeps() {
    let mut game = duel("echo", 10, 0);
    let faces = ["b", "b"].map(|key| {
        game.type_text(key);
        face(&mut game)
    });
    game.sees("I said b.");
    game.until("it sleeps", Game::is_asleep);
    assert!(faces[0] != faces[1] && !faces.contains(&face(&mut game)));
}

#[test]
fn mastery_has_confetti_and_a_chord_and_with_reduced_motion_nothing_moves() {
    for is_reduced in [false, true] {
        let mut game = watch("(aab)^w", &["stack"], 100);
        game.profile().settings.reduced_motion = is_reduced;
        game.until_judged();
        game.run_to(12);
        game.listen_for::<Cue>();
        game.strike(&[Logical::ArrowRight]);
        (0..2).for_each(|_| game.frame());
        assert!(game.heard::<Cue>().contains(&Cue::Mastery));
        let world = game.app.world_mut();
        let is_still = world
            .query::<(&Look, &Pose)>()
            .iter(world)
            .all(|(look, pose)| pose.rect == look.rect && pose.arrived == 1.0);
        assert_eq!((is_still, game.pieces::<Confetto>().is_empty()), (is_reduced, is_reduced));
        game.until("it sleeps", Game::is_asleep);
        assert!(game.pieces::<Confetto>().is_empty());
    }
}

#[test]
fn a_watched_race_is_a_track_until_the_player_looks_inside_and_that_is_remembered() {
    let mut game = watch("[a^(n+1) b]", &["ten-heads", "stack"], 200);
    game.until_judged();
    let runner = |game: &Game| game.app.world().resource::<Layout>().lanes[0].portrait;
    let places = [1, 50, 105].map(|round| {
        game.run_to(round);
        runner(&game)
    });
    assert!(places.is_sorted_by(|one, next| one.left() + 100.0 < next.left()) && places[0].height() > 140.0);
    assert!(game.app.world().resource::<Layout>().area.height() > 0.7 * 720.0);
    assert!(game.pieces::<HeadPiece>().is_empty());
    game.does_not_see("Inside ten-heads");
    game.click("Look inside");
    assert!(!game.pieces::<HeadPiece>().is_empty());
    let mut game = super::build::kill_and_restart(game);
    game.send(PlayLevel::new(level(EmitterKind::named_or_written("(ab)^w").unwrap(), &["stack"], 9, 0), Screen::Menu));
    game.sees("Inside stack");
}

#[test]
fn a_composed_words_result_shows_its_misses() {
    let goal = "goal: Compose(aim: Delay, class: Periodic, size: 6, stars: [1, 2, 3], draft: \"(aab)^w\")";
    let mut game = Game::playing(super::build::level_with(&format!(r#"predictors: ["stack"], length: 200, {goal}"#)));
    game.send(Composition::Run("(aab)^w".parse().unwrap()));
    game.press(Logical::End);
    game.until_shown("Edit the word");
    let badges = game.pieces::<CardPiece>().into_iter().filter(|(piece, _)| piece.part == CardPart::Badge);
    assert_eq!(badges.filter(|(_, look)| look.art == Art::Shape(Shape::Miss)).count(), 4);
}

#[test]
fn a_fast_race_is_a_murmur_of_a_few_notes_a_second() {
    let mut game = watch("random", &["echo"], 1_000_000);
    game.type_text("++++");
    game.listen_for::<Cue>();
    game.press(Logical::Space);
    game.heard::<Cue>();
    (0..40).for_each(|_| game.frame());
    let cues = game.heard::<Cue>();
    assert!((4..=8).contains(&cues.len()) && cues.iter().all(|cue| matches!(cue, Cue::Murmur(_))), "{cues:?}");
}

#[test]
fn a_bet_is_won_by_the_first_proved_mastery() {
    for (key, result) in [("1", "You called it!"), ("2", "Your bet is lost")] {
        let mut game = Game::playing(level(
            EmitterKind::named_or_written("[a^(n+1) b]").unwrap(),
            &["ten-heads", "stack"],
            200,
            0,
        ));
        game.until_judged();
        assert_eq!(game.race().round(), 0);
        game.type_text(key);
        game.run_to(104);
        game.sees("You backed");
        game.run_to(105);
        game.sees(result);
        game.sees("ten-heads mastered it first, from round 105.");
    }
}

#[test]
fn a_crowded_lane_says_never_or_stalled_in_words() {
    use crate::{Advance, Cell, Control, Dpda, PushdownAction};
    struct Idle;
    impl Control for Idle {
        type State = ();
        fn start(&self) {}
    }
    impl Dpda for Idle {
        fn transition(&self, (): (), _: Cell, _: Cell) -> ((), Advance, PushdownAction) {
            ((), Advance::Stay, PushdownAction::Keep)
        }
    }
    let mut setup = level(EmitterKind::named_or_written("(aab)^w").unwrap(), &["echo"; 7], 20, 0).setup;
    setup.predictors.push(Predictor::dpda("idle", Idle));
    let mut game = Game::playing(Level::casual("Test", setup));
    game.until_judged();
    game.run_to(20);
    let words: Vec<String> = game.looks().iter().filter_map(|look| look.text().map(str::to_owned)).collect();
    assert_eq!(["never", "stalled"].map(|word| words.iter().filter(|text| text.contains(word)).count()), [7, 1]);
}
