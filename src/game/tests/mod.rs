//! The game's real plugins in a headless Bevy app, driven by key presses and clicks and read off the screen.

mod build;
mod campaign;
mod driver;
mod files;
mod frame_cost;
mod layers;
mod looks;
mod monkey;
mod opening;
mod outsider;
mod phone;
mod programs;
mod puzzles;
mod race;
mod resume;
mod sharing;
mod show;
mod storage;
mod workshop;

use super::Launch;
use super::platform::{Profile, Surface};
use super::prelude::*;
use super::screens::navigation::{Go, PlayLevel, Screen};
use crate::emitter::EmitterKind;
use crate::files::Level;
use crate::predictor::Predictor;
use crate::race::Setup;
use bevy::input::keyboard::Key as Logical;
use driver::Game;

fn level(emitter: EmitterKind, predictors: &[&str], length: u64, seed: u64) -> Level {
    let predictors = predictors.iter().map(|name| Predictor::named(name).unwrap()).collect();
    Level::casual("Test", Setup { length: Some(length), seed, ..Setup::new(emitter, predictors) })
}

fn duel(predictor: &str, length: u64, seed: u64) -> Game {
    Game::playing(level(EmitterKind::Human, &[predictor], length, seed))
}

/// A race that is paused at its start.
fn watch(emitter: &str, predictors: &[&str], length: u64) -> Game {
    let mut game = Game::playing(level(EmitterKind::named_or_written(emitter).unwrap(), predictors, length, 0));
    game.press(Logical::Home);
    game
}
