//! The game as another program has it: its own players, the lanes' components, and the match's messages.

use super::*;
use crate::game::{GamePlugin, Lane, LaneScore, LaneVerdict, Mastered, MatchEnded, RoundLanded};
use crate::{Emit, Emitter, Guess, Learn, Past, Position, Roster, Symbol, Word};
use tempfile::TempDir;

/// Writes, or guesses, the first symbol, and panics when the tape is this long.
#[derive(Clone)]
struct Fragile(usize);

impl Learn for Fragile {
    fn guess(&mut self, seen: &[Symbol]) -> Guess {
        assert!(seen.len() != self.0, "too long for me");
        Guess::Symbol(Symbol::FIRST)
    }
}

impl Emit for Fragile {
    fn emit(&mut self, past: Past<'_>) -> Symbol {
        self.guess(past.tape()).symbol()
    }
}

#[test]
fn lanes_hold_the_score_and_the_verdict_and_messages_cover_every_round_once() {
    let mut game = watch("(aab)^w", &["stack", "echo"], 100_000);
    game.until_judged();
    game.listen_for::<RoundLanded>();
    game.listen_for::<Mastered>();
    game.listen_for::<MatchEnded>();
    game.press(Logical::ArrowRight);
    game.press(Logical::End);
    game.until_shown("Run ten times as far");

    let rounds = game.heard::<RoundLanded>();
    assert!(rounds.windows(2).all(|pair| pair[1].first.0 == pair[0].last.0 + 1) && rounds.len() < 50_000);
    assert_eq!(
        (rounds[0].first, rounds[0].last, rounds[rounds.len() - 1].last),
        (Position(1), Position(1), Position(100_000))
    );
    assert_eq!(game.heard::<MatchEnded>(), [MatchEnded { stars: None }]);
    let [Mastered { lane, from: Position(13) }] = game.heard::<Mastered>()[..] else {
        panic!("not one mastery from 13")
    };
    let world = game.app.world_mut();
    assert_eq!(world.get::<Lane>(lane).unwrap().name(), "stack");
    let mut lanes = world.query::<(&Lane, &LaneScore, &LaneVerdict)>();
    let told = |(lane, score, verdict): (&Lane, &LaneScore, &LaneVerdict)| {
        (lane.index(), score.score().misses(), verdict.judgement().unwrap().verdict().name())
    };
    let mut told: Vec<_> = lanes.iter(world).map(told).collect();
    told.sort_unstable();
    assert_eq!(told, [(0, 4, "mastered"), (1, 66_666, "never")]);

    game.press(Logical::Escape);
    assert_eq!((lanes.iter(game.app.world()).count(), game.looks().len()), (0, 0));
}

#[test]
fn a_roster_is_offered_on_the_menu_in_free_play_and_in_a_dropped_level() {
    let roster = Roster::default()
        .with_predictor(Predictor::learner("glass", Fragile(999)))
        .with_emitter(Emitter::own("drone", Fragile(999)));
    let text = r#"Level(version: 1, title: "Ours", emitter: Bot("drone"), predictors: ["glass"], length: 5)"#;
    let level = roster.parse_level(text).unwrap();
    let mut game =
        Game::with_plugin(TempDir::new().unwrap(), GamePlugin::default().with_roster(roster.with_level(level)));
    game.click("Skip");
    game.click("Ours");
    game.until_shown("Round 5 of 5");
    game.press(Logical::Escape);
    for label in ["Free play", "drone", "glass", "Start the match"] {
        game.click(label);
    }
    assert_eq!((game.race().game().emitter_label(), game.race().game().lane_name(1)), ("drone".to_owned(), "glass"));
    let path = game.file("ours.ron");
    std::fs::write(&path, text.replace("Ours", "Dropped")).unwrap();
    game.drop_file(&path);
    game.sees("Dropped");
}

#[test]
fn a_panic_at_any_speed_is_told_and_every_round_before_it_is_kept() {
    let word = || Emitter::from("(aab)^w".parse::<Word>().unwrap());
    let (fragile, echo) = (|at| Predictor::learner("glass", Fragile(at)), Predictor::named("echo").unwrap());
    let cases = [
        (word(), fragile(3000), Logical::End, 3000),
        (word(), fragile(6), Logical::Space, 6),
        (Emitter::own("glass", Fragile(3000)), echo, Logical::End, 3000),
    ];
    for (emitter, predictor, key, kept) in cases {
        let mut game = Game::playing(Level::casual("Test", Setup::new(emitter, vec![predictor]).with_length(10_000)));
        game.press(Logical::Home);
        game.press(key);
        game.until_shown("too long for me");
        game.press(Logical::Enter);
        assert_eq!((game.race().round(), game.screen()), (kept, Screen::Race));
        game.press(Logical::ArrowLeft);
        game.until("it rests", Game::is_asleep);
        assert_eq!(game.race().round(), kept - 1);
    }
}

#[test]
fn a_panic_while_a_match_is_made_ready_is_told_and_the_match_in_hand_goes_on() {
    #[derive(Clone)]
    struct Stillborn;
    impl Learn for Stillborn {
        fn guess(&mut self, _: &[Symbol]) -> Guess {
            panic!("no first guess")
        }
    }
    let mut game = duel("echo", 10, 0);
    game.type_text("ab");
    let setup = Setup::new(Emitter::person(), vec![Predictor::learner("stillborn", Stillborn)]);
    game.send(PlayLevel::new(Level::casual("Test", setup), Screen::Menu));
    game.sees("no first guess");
    game.press(Logical::Enter);
    game.type_text("a");
    assert_eq!(game.race().round(), 3);
}
