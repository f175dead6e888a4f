//! Watching the machine run on a word, a step at a time.

mod marks;
mod pile;
mod strip;
mod words;

pub(super) use pile::paint_pile;

use super::survey::Specimen;
use crate::game::prelude::*;
use crate::game::sound::Cue;
use crate::game::stage::Mood;
use crate::predictor::table::Moment;

const SECONDS_A_STEP: f32 = 0.55;
/// How long the run to a chosen moment takes, however far that is.
const SECONDS_TO_ARRIVE: f32 = 0.7;
/// A miss after this round shows more of a lasting fault than one while the machine is settling in.
const SETTLED: usize = 10;

#[derive(Clone, Copy, Default, PartialEq)]
enum Motion {
    #[default]
    Still,
    Playing,
    /// Hurrying to this moment, at so many steps a second.
    Heading(usize, f32),
}

/// Which word is watched, and how far it has got.
#[derive(Default)]
pub(super) struct Playhead {
    pub word: usize,
    /// `None` while the machine waits at its start.
    moment: Option<usize>,
    motion: Motion,
    /// Steps that time has paid for and that are not yet taken.
    owed: f32,
    /// The round on screen, which an edit should leave there.
    round: usize,
    /// The first cell of the tape that is in view.
    scroll: f32,
    /// The moment that was last scrolled to, and how many cells were then in view.
    followed: (Option<usize>, f32),
    wants_telling_miss: bool,
    /// The moment that was last heard.
    heard: Option<usize>,
}

impl Playhead {
    pub fn now<'a>(&self, specimens: &'a [Specimen]) -> Option<(&'a Specimen, &'a Moment)> {
        let specimen = specimens.get(self.word)?;
        Some((specimen, specimen.trace.moments.get(self.moment?)?))
    }

    /// Whether the moment on screen is the one at which the machine gets stuck.
    fn is_stuck(&self, specimen: &Specimen) -> bool {
        specimen.trace.stop.is_some() && self.moment.is_some_and(|moment| moment + 1 == specimen.trace.moments.len())
    }

    pub fn mood(&self, specimens: &[Specimen]) -> Option<Mood> {
        let (specimen, moment) = self.now(specimens)?;
        Some(match moment.guess.and(specimen.is_hit(moment.round)) {
            _ if self.is_stuck(specimen) => Mood::Beaten,
            Some(true) => Mood::Gloating,
            Some(false) => Mood::Flinching,
            None => Mood::Thinking,
        })
    }

    /// Puts the machine back at the start of this word.
    pub fn choose(&mut self, word: usize) {
        *self = Self { word, ..Self::default() };
    }

    /// Runs to where `word` goes wrong, as soon as its guesses are known.
    pub fn show_failure(&mut self, word: usize) {
        *self = Self { word, wants_telling_miss: true, ..Self::default() };
    }

    fn run_to(&mut self, goal: Option<usize>) {
        let Some(goal) = goal else { return };
        let from = self.moment.filter(|&now| now <= goal).unwrap_or(0);
        let pace = ((goal - from) as f32 / SECONDS_TO_ARRIVE).max(6.0);
        (self.moment, self.motion, self.owed) = (Some(from), Motion::Heading(goal, pace), 0.0);
    }

    /// The moment of the next miss, or of getting stuck; after the last, the first again.
    fn next_miss(&self, specimen: &Specimen) -> Option<usize> {
        let stop = specimen.trace.stop.and(specimen.trace.moments.len().checked_sub(1));
        let mut moments = specimen.misses().filter_map(|round| specimen.moment_of(round)).chain(stop);
        moments.clone().find(|&moment| Some(moment) > self.moment).or(moments.next())
    }

    fn step(&mut self, specimen: &Specimen, is_forward: bool) {
        self.motion = Motion::Still;
        self.moment = match is_forward {
            true => Some(self.moment.map_or(0, |now| now + 1)).min(specimen.trace.moments.len().checked_sub(1)),
            false => self.moment.and_then(|now| now.checked_sub(1)),
        };
    }

    /// The guesses are new. The same round stays on screen, so that the player sees what their edit did to it.
    pub fn resume(&mut self, specimens: &[Specimen]) {
        if let Some(specimen) = specimens.get(self.word).filter(|_| self.moment.is_some()) {
            (self.moment, self.motion) = (specimen.moment_of(self.round), Motion::Still);
            self.heard = self.moment;
        }
    }

    /// The sound of a guess that has just come on screen. Those that are hurried past make none.
    pub fn sound(&mut self, specimens: &[Specimen]) -> Option<Cue> {
        if matches!(self.motion, Motion::Heading(..)) || std::mem::replace(&mut self.heard, self.moment) == self.moment
        {
            return None;
        }
        let (specimen, moment) = self.now(specimens)?;
        let symbol = *specimen.tape.get(moment.round - 1)?;
        Some(Cue::Round { symbol, is_hit: moment.guess?.symbol() == symbol, is_won: None })
    }

    /// Lets time pass. `is_known` says that the specimens' guesses are up to date.
    pub fn advance(&mut self, ui: &Ui, specimens: &[Specimen], is_known: bool) {
        let Some(specimen) = specimens.get(self.word) else { return self.choose(0) };
        if is_known && std::mem::take(&mut self.wants_telling_miss) {
            let telling = specimen.misses().find(|&round| round > SETTLED).or(specimen.misses().next_back());
            let round = if specimen.trace.stop.is_some() { Some(usize::MAX) } else { telling };
            self.run_to(round.and_then(|round| specimen.moment_of(round)));
        }
        let last = specimen.trace.moments.len().saturating_sub(1);
        let (goal, pace) = match self.motion {
            Motion::Still => (0, 0.0),
            Motion::Playing => (last, 1.0 / SECONDS_A_STEP),
            Motion::Heading(goal, _) if ui.style().animation_time == 0.0 => (goal.min(last), 1e6),
            Motion::Heading(goal, pace) => (goal.min(last), pace),
        };
        if self.motion != Motion::Still {
            self.owed += pace * ui.input(|input| input.unstable_dt).min(0.2);
            let reached = (self.moment.unwrap_or(0) + self.owed as usize).min(goal);
            (self.moment, self.owed) = (Some(reached), self.owed.fract());
            self.motion = if reached == goal { Motion::Still } else { self.motion };
            ui.ctx().request_repaint();
        }
        self.round = self.now(specimens).map_or(self.round, |(_, moment)| moment.round);
    }
}
