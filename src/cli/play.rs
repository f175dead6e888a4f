//! `play`: a level, a replay or a duel, in the window.

use super::match_args::{EmitterArgs, MatchArgs, TapeArgs, Terms};
use super::{Failure, window};
use crate::files::Level;
use crate::race::Setup;
use std::path::PathBuf;

const DUEL_ROUNDS: u64 = 40;

const EXAMPLES: &str = "\
A duel has 40 rounds and a fresh seed, unless flags say otherwise.

Examples:
  secondguess play my-level.ron
  secondguess play --predictor mind-reader
  secondguess play --predictor stack --alphabet HT --length 100";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Play {
    /// A level file, a built-in level's name, a replay or a link
    #[arg(value_hint = clap::ValueHint::FilePath)]
    level: Option<PathBuf>,
    #[command(flatten)]
    terms: Terms,
}

impl Play {
    pub fn run(self) -> Result<(), Failure> {
        let given = MatchArgs {
            level: self.level,
            emitter: EmitterArgs::default(),
            reading: TapeArgs::default(),
            terms: self.terms,
        };
        if !given.has_flags() {
            return given.level.map_or_else(window::menu, window::file);
        } else if given.level.is_some() {
            // The level's goal was set for its own terms, so with others this is a casual match.
            let asked = given.read()?;
            return window::level(Level::casual(&asked.title.unwrap_or_default(), asked.setup));
        } else if given.terms.predictors.is_empty() {
            return Err(Failure::input("a duel needs an opponent: give --predictor. `secondguess list` names them"));
        }
        let length = given.terms.length.or(Some(DUEL_ROUNDS));
        let mut duel = Level::casual("Duel", Setup { length, ..given.without_level()? });
        // With no seed stated, the window draws a fresh one for every rematch.
        duel.file.seed = given.terms.seed;
        window::level(duel)
    }
}
