//! Seeded random keys, clicks and window sizes. Neither the game nor one of its jobs may panic, and Esc must always lead back to the menu.

use super::super::ui::Dialogs;
use super::*;
use crate::files::campaign;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SEEDS: std::ops::Range<u64> = 0..12;
const ACTIONS: usize = 150;

const WINDOWS: [(f32, f32); 9] = [
    (1280.0, 720.0),
    (1024.0, 640.0),
    (390.0, 844.0),
    (844.0, 390.0),
    (3840.0, 2160.0),
    (0.0, 0.0),
    (1.0, 1.0),
    (3000.0, 40.0),
    (300.0, 2000.0),
];
const TEXTS: [&str; 16] =
    ["a", "b", "abba", "1", "7", "0", "(", ")^w", "[a^n b]", "(ab)^w", "*", " ", "é字", "+", "-", "push X"];
const KEYS: [Logical; 16] = {
    use Logical::*;
    [
        Tab, Tab, Enter, Enter, Space, Backspace, Delete, Home, End, PageUp, ArrowUp, ArrowDown, ArrowLeft, ArrowRight,
        F2, F5,
    ]
};

/// It never waits for a match to be ready, which a random form could make very slow.
fn act(game: &mut Game, dice: &mut ChaCha8Rng) {
    let (page, shown) = (game.surface().ctx.viewport_rect(), game.shown());
    // The file browser is only accepted or left, so that nothing outside the test's folder is touched.
    if shown.iter().any(|shown| shown.text == "Working folder") {
        return game.strike(&[if dice.random() { Logical::Enter } else { Logical::Escape }]);
    }
    let character = |text: &str| Logical::Character(text.into());
    match dice.random_range(0..100) {
        0..40 if let Some(shown) = shown.choose(dice) => game.tap(shown.rect.center()),
        0..52 => game.tap(page.lerp_inside(vec2(dice.random(), dice.random()))),
        52..70 => game.strike_text(TEXTS.choose(dice).unwrap()),
        70..88 => game.strike(&[KEYS.choose(dice).unwrap().clone()]),
        88..91 => game.strike(&[Logical::Shift, KEYS.choose(dice).unwrap().clone()]),
        91..96 => game.strike(&[Logical::Control, character(["a", "z", "y", "s", "e"].choose(dice).unwrap())]),
        96..97 => game.strike(&[Logical::Escape]),
        _ => game.surface().size = Vec2::from(*WINDOWS.choose(dice).unwrap()),
    }
}

/// A panic that the game catches is only told on the screen, where the next key would dismiss it.
fn watch_frames(game: &mut Game) {
    for _ in 0..4 {
        game.frame();
        game.does_not_see("a fault in the program");
    }
}

#[test]
#[should_panic(expected = "`a fault in the program` is on the screen")]
fn a_crash_that_is_caught_does_not_pass() {
    let mut game = Game::new(Launch::Home);
    let crash = super::super::platform::guarded(|| panic!("on purpose")).unwrap_err();
    game.app.world_mut().resource_mut::<Dialogs>().crashed("The judge has no verdict", &crash);
    watch_frames(&mut game);
}

#[test]
fn nothing_that_a_player_does_breaks_the_game() {
    for seed in SEEDS {
        let (mut game, mut dice) = (Game::new(Launch::Home), ChaCha8Rng::seed_from_u64(seed));
        match seed % 6 {
            0 => game.send(Go(Screen::Workshop)),
            1 => game.send(Go(Screen::Setup)),
            2 => game.send(Go(Screen::Opening)),
            _ => game.send(PlayLevel::built_in(campaign::all().iter().choose(&mut dice).unwrap(), Screen::Campaign)),
        }
        println!("seed {seed}");
        for _ in 0..ACTIONS {
            act(&mut game, &mut dice);
            watch_frames(&mut game);
        }
        let is_home = |game: &Game| game.screen() == Screen::Menu && !game.app.world().resource::<Dialogs>().is_open();
        for _ in 0..10 {
            if !is_home(&game) {
                game.strike(&[Logical::Escape]);
                watch_frames(&mut game);
            }
        }
        assert!(is_home(&game), "seed {seed}: Esc does not lead to the menu:\n{}", game.read());
    }
}
