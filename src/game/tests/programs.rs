//! Programs in the window.

use super::*;
use crate::race::Person;
use crate::race::puppet::Puppet;
use std::time::Duration;

fn against(puppet: &Puppet, emitter: EmitterKind, length: u64) -> Game {
    let setup = Setup::new(emitter, vec![Predictor::of_program(puppet.program())]).with_length(length);
    Game::playing(Level::casual("Test", setup))
}

fn word() -> EmitterKind {
    EmitterKind::named_or_written("(aab)^w").unwrap()
}

#[test]
fn frames_go_on_while_a_program_thinks_and_its_race_can_be_rewound() {
    let puppet = Puppet::default();
    let mut game = against(&puppet, word(), 300);
    (0..40).for_each(|_| game.frame());
    game.press(Logical::Home);
    game.press(Logical::ArrowRight);
    assert_eq!((game.race().round(), game.is_asleep()), (0, false));
    puppet.says("aa");
    game.until("it rests", Game::is_asleep);
    assert_eq!(game.race().round(), 1);

    game.press(Logical::End);
    puppet.says(&"a".repeat(298));
    game.until_shown("Run ten times as far");
    game.press(Logical::Home);
    game.run_to(150);
    game.press(Logical::F3);
    game.sees("shows nothing but its guesses");
    assert_eq!(game.race().score(0).misses(), 50);
    assert_eq!((puppet.noted().starts, puppet.noted().told.len()), (1, 301));
    assert_eq!(puppet.noted().longest_wait, Duration::ZERO);
    game.press(Logical::Escape);
    game.until("the program is ended", |_| puppet.noted().ends == 1);
}

#[test]
fn keys_pressed_before_a_program_has_sealed_its_guess_are_played_after_it() {
    let puppet = Puppet::default();
    let mut game = against(&puppet, EmitterKind::Human, 3);
    game.type_text("abb");
    assert_eq!((game.race().round(), puppet.noted().told.len()), (0, 1));
    puppet.says("aaa");
    game.until_shown("You fooled it twice");
    assert_eq!(puppet.noted().told, ["ab", "a", "b", "b"]);
}

#[test]
fn a_person_guesses_what_a_program_writes() {
    let puppet = Puppet::default();
    let setup = Setup::new(EmitterKind::Program(puppet.says("bba").program()), Vec::new()).with_length(3);
    let mut game = Game::playing(Level::casual("Test", Setup { person: Person::Live, ..setup }));
    assert!(game.race().tape().is_empty());
    game.type_text("baa");
    game.until_shown("You were right twice");
    assert_eq!(puppet.noted().told, ["ab", "b", "a", "a"]);
}

#[test]
fn a_program_that_dies_is_reported_and_the_rounds_before_are_kept() {
    for (emitter, kept) in [(word(), 0), (word(), 5), (EmitterKind::Human, 0), (EmitterKind::Human, 5)] {
        let (puppet, is_duel) = (Puppet::default(), matches!(emitter, EmitterKind::Human));
        let mut game = against(puppet.says(&"a".repeat(kept)), emitter, 40);
        if is_duel {
            game.type_text(&"b".repeat(kept));
        }
        puppet.strings().is_dead = true;
        game.until_shown(&format!("In round {}, ", kept + 1));
        game.press(Logical::Enter);
        game.until("it rests", Game::is_asleep);
        assert_eq!((game.race().round(), game.race().is_over(), puppet.noted().ends), (kept, true, 1));
        assert!(game.view(|view| view.is_watched() && !view.can_run_on()));
    }
}
