//! The machines that there are to play against, and a duel with one.

use crate::emitter::Emitter;
use crate::files::campaign::{self, Chapter, Entry};
use crate::files::store::drafts::WorkKey;
use crate::files::{Level, Roster};
use crate::game::platform::Storage;
use crate::game::prelude::*;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, Table};
use crate::race::Setup;

/// The length of a match that a person plays, unless they choose another.
pub(super) const LIVE_ROUNDS: u64 = 40;

#[derive(Resource)]
pub(super) struct Opponents {
    pub roster: Roster,
}

impl Opponents {
    /// The built-in predictors, and then the roster's own.
    pub fn predictors(&self) -> Vec<Predictor> {
        [Predictor::built_in(), self.roster.own_predictors()].concat()
    }
}

/// The best machine that the player has won a built-in level with.
fn built(entry: &Entry, storage: &mut Storage) -> Option<MachineSpec> {
    entry.machine?;
    storage.work(&WorkKey::new(Some(entry.name), &entry.level.file)).best.as_ref()?.machine.clone()
}

/// Every machine that the player has won a built-in level with, in the order of the road.
pub(super) fn yours(storage: &mut Storage) -> Vec<Predictor> {
    let table = |entry: &Entry| Table::new(entry.christen(built(entry, storage)?)).ok();
    campaign::all().iter().filter_map(table).map(Table::into_predictor).collect()
}

/// `None` until the player has built something in this chapter.
pub(super) fn closing_race(chapter: &Chapter, storage: &mut Storage) -> Option<Level> {
    chapter.closing_race(|entry| built(entry, storage))
}

/// A duel against one machine.
pub(super) fn duel(machine: Predictor) -> Level {
    let title = format!("Duel with {}", machine.name());
    Level::casual(&title, Setup::new(Emitter::person(), vec![machine]).with_length(LIVE_ROUNDS))
}

/// The same for a machine that comes from a file, and needs introducing.
pub(super) fn meeting(machine: Predictor) -> Level {
    let mut level = duel(machine);
    let briefing = "Try this machine in a duel: write one symbol a round, and score when it guesses wrong.";
    level.file.briefing = Some(briefing.to_owned());
    level
}
