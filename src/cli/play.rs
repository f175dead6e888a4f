//! `play`: a level, a replay or a duel, in the window.

use super::match_args::{EmitterArgs, MatchArgs, TapeArgs, Terms};
use super::program::CommandLine;
use super::{Failure, window};
use crate::files::Level;
use crate::race::{Person, Setup};
use std::path::PathBuf;

const DUEL_ROUNDS: u64 = 40;

const EXAMPLES: &str = "\
A duel has 40 rounds and a fresh seed, unless flags say otherwise.

Examples:
  secondguess play my-level.ron
  secondguess play --predictor mind-reader
  secondguess play --predictor stack --alphabet HT --length 100
  secondguess play --predictor-command 'python3 bot.py'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Play {
    /// A level file, a built-in level's name, a replay or a link
    #[arg(value_hint = clap::ValueHint::FilePath)]
    level: Option<PathBuf>,
    /// Let a program emit, over its standard input and output, and guess its symbols yourself
    #[arg(long, value_name = "CMD", value_hint = clap::ValueHint::CommandString)]
    emitter_command: Option<CommandLine>,
    #[command(flatten)]
    terms: Terms,
}

impl Play {
    pub fn run(self) -> Result<(), Failure> {
        let given = MatchArgs {
            level: self.level,
            emitter: EmitterArgs::default(),
            emitter_command: self.emitter_command,
            reading: TapeArgs::default(),
            terms: self.terms,
        };
        let with_player = |setup| match given.emitter_command {
            Some(_) => Setup { person: Person::Live, ..setup },
            None => setup,
        };
        if !given.has_flags() {
            return given.level.clone().map_or_else(window::menu, window::file);
        } else if given.level.is_some() {
            // The level's goal was set for its own terms, so with others this is a casual match.
            let asked = given.read()?;
            return window::level(Level::casual(&asked.title.unwrap_or_default(), with_player(asked.setup)));
        } else if given.terms.lanes() == 0 && given.emitter_command.is_none() {
            return Err(Failure::input("a duel needs an opponent: give --predictor. `secondguess list` names them"));
        }
        let length = given.terms.length.or(Some(DUEL_ROUNDS));
        let mut duel = Level::casual("Duel", with_player(Setup { length, ..given.without_level()? }));
        // With no seed stated, the window draws a fresh one for every rematch.
        duel.file.seed = given.terms.seed;
        window::level(duel)
    }
}
