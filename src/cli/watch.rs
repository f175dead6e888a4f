//! `watch`: a race of bots, in the window.

use super::match_args::{Asked, MatchArgs};
use super::{Failure, window};
use crate::emitter::EmitterKind;
use crate::files::Level;

const RACE_ROUNDS: u64 = 2000;

const EXAMPLES: &str = "\
A race has 2,000 rounds and seed 0, unless a level, a tape or a flag says otherwise.

Examples:
  secondguess watch a-false-start
  secondguess watch --word '[a^(n+1) b]' --predictor ten-heads --predictor stack
  secondguess watch --emitter thue-morse --predictor suffix --length 500";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Watch {
    #[command(flatten)]
    given: MatchArgs,
}

impl Watch {
    pub fn run(self) -> Result<(), Failure> {
        if let Some(name) = self.given.level.clone().filter(|_| !self.given.has_flags()) {
            return window::file(name);
        }
        let Asked { title, mut setup, .. } = self.given.read()?;
        if title.is_none() && !matches!(setup.emitter, EmitterKind::Tape(_)) {
            setup.length.get_or_insert(RACE_ROUNDS);
        }
        window::level(Level::casual(title.as_deref().unwrap_or("Race"), setup))
    }
}
