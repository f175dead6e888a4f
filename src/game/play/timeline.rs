//! The race on screen, and keeping it whole whatever its players do.

use super::Playback;
use crate::game::platform::{Crash, Loan, guarded};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, widgets};
use crate::race::Race;
use crate::word::{Alphabet, Symbol};

/// The tape of the match on screen, as far as it has landed. It exists only while there is a match.
#[derive(Resource)]
pub struct Timeline {
    race: Race,
    /// The same match at round 0, which takes the race's place between frames while that is lent out.
    stand_in: Option<Race>,
    loan: Option<Loan<Race>>,
    /// A panic that the player has not yet been told of.
    crash: Option<Crash>,
    is_fault_told: bool,
}

impl Timeline {
    /// The symbols that have landed. The guesses for the next are sealed.
    pub fn tape(&self) -> &[Symbol] {
        self.race.tape()
    }

    /// The symbols in play.
    pub fn alphabet(&self) -> &Alphabet {
        self.race.alphabet()
    }

    /// How many rounds the match has.
    pub fn rounds(&self) -> u64 {
        self.race.length() as u64
    }

    pub(super) fn new(race: Race) -> Self {
        Self { race, stand_in: None, loan: None, crash: None, is_fault_told: false }
    }

    pub(in crate::game) fn race(&self) -> &Race {
        &self.race
    }

    /// Changes the race. If a predictor or the emitter panics, the race ends where it had got to.
    pub(in crate::game) fn change(&mut self, work: impl FnOnce(&mut Race)) {
        if let Err(crash) = guarded(|| work(&mut self.race)) {
            self.end_on(crash);
        }
    }

    /// Looks at the race with all that has been played landed, wherever it has been rewound to.
    pub(in crate::game) fn at_furthest<T>(&mut self, look: impl FnOnce(&Race) -> T) -> T {
        let round = self.race.round();
        self.change(|race| race.seek(race.reached()));
        let seen = look(&self.race);
        self.change(|race| race.seek(round));
        seen
    }

    fn end_on(&mut self, crash: Crash) {
        self.race.set_length(self.race.reached());
        // The round that was begun is given up. A second panic here would only repeat the first.
        let _ = guarded(|| self.race.seek(self.race.round()));
        self.crash.get_or_insert(crash);
    }

    /// Has another thread call `step` on the race until the next frame begins.
    pub(super) fn lend(&mut self, step: fn(&mut Race) -> bool) {
        if let Some(stand_in) = self.stand_in.take().or_else(|| Race::new(self.race.game().clone()).ok()) {
            self.loan = Some(Loan::start(std::mem::replace(&mut self.race, stand_in), step));
        }
    }
}

pub(super) fn recall_race(mut timeline: ResMut<Timeline>) {
    if timeline.loan.is_some()
        && let Some((race, crash)) = timeline.loan.take().and_then(Loan::recall)
    {
        timeline.stand_in = Some(std::mem::replace(&mut timeline.race, race));
        if let Some(crash) = crash {
            timeline.end_on(crash);
        }
    }
}

pub(super) fn report_fault(
    mut timeline: ResMut<Timeline>,
    mut playback: ResMut<Playback>,
    mut dialogs: ResMut<Dialogs>,
) {
    let crash = timeline.crash.as_ref().map(Crash::to_string);
    if let Some(cause) = crash.or(timeline.race.fault().map(ToString::to_string)).filter(|_| !timeline.is_fault_told) {
        let rounds = counted(timeline.race.reached() as u64, "round");
        dialogs.tell(
            "The match cannot go on",
            format!("{} All that was played is kept: {rounds}.", widgets::sentence(&cause)),
        );
        timeline.is_fault_told = true;
        playback.pause();
    }
}
