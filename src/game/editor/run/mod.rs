//! Watching the machine run on a word, a step at a time.

mod marks;
mod strip;
mod words;

use super::checker::TestWord;
use crate::game::prelude::*;
use crate::game::sound::Cue;
use crate::game::stage::Mood;
use crate::game::ui::widgets::Clock;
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
    clock: Clock,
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
    pub fn now<'a>(&self, words: &'a [TestWord]) -> Option<(&'a TestWord, &'a Moment)> {
        let word = words.get(self.word)?;
        Some((word, word.trace.moments.get(self.moment?)?))
    }

    /// Whether the moment on screen is the one at which the machine gets stuck.
    fn is_stuck(&self, word: &TestWord) -> bool {
        word.trace.stop.is_some() && self.moment.is_some_and(|moment| moment + 1 == word.trace.moments.len())
    }

    pub fn mood(&self, words: &[TestWord]) -> Option<Mood> {
        let (word, moment) = self.now(words)?;
        Some(match moment.guess.and(word.is_hit(moment.round)) {
            _ if self.is_stuck(word) => Mood::Beaten,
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
        (self.moment, self.motion) = (Some(from), Motion::Heading(goal, pace));
    }

    /// The moment of the next miss, or of getting stuck; after the last, the first again.
    fn next_miss(&self, word: &TestWord) -> Option<usize> {
        let stop = word.trace.stop.and(word.trace.moments.len().checked_sub(1));
        let mut moments = word.misses().filter_map(|round| word.moment_of(round)).chain(stop);
        moments.clone().find(|&moment| Some(moment) > self.moment).or(moments.next())
    }

    fn step(&mut self, word: &TestWord, is_forward: bool) {
        self.motion = Motion::Still;
        self.moment = match is_forward {
            true => Some(self.moment.map_or(0, |now| now + 1)).min(word.trace.moments.len().checked_sub(1)),
            false => self.moment.and_then(|now| now.checked_sub(1)),
        };
    }

    /// The guesses are new. The same round stays on screen, so that the player sees what their edit did to it.
    pub fn resume(&mut self, words: &[TestWord]) {
        if let Some(word) = words.get(self.word).filter(|_| self.moment.is_some()) {
            (self.moment, self.motion) = (word.moment_of(self.round), Motion::Still);
            self.heard = self.moment;
        }
    }

    /// The sound of a guess that has just come on screen. Those that are hurried past make none.
    pub fn sound(&mut self, words: &[TestWord]) -> Option<Cue> {
        if matches!(self.motion, Motion::Heading(..)) || std::mem::replace(&mut self.heard, self.moment) == self.moment
        {
            return None;
        }
        let (word, moment) = self.now(words)?;
        let symbol = *word.tape.get(moment.round - 1)?;
        Some(Cue::Round { symbol, is_hit: moment.guess?.symbol() == symbol, is_won: None })
    }

    /// Lets time pass. `is_known` says that the words' guesses are up to date.
    pub fn advance(&mut self, ui: &Ui, words: &[TestWord], is_known: bool) {
        let Some(word) = words.get(self.word) else { return self.choose(0) };
        if is_known && std::mem::take(&mut self.wants_telling_miss) {
            let telling = word.misses().find(|&round| round > SETTLED).or(word.misses().next_back());
            let round = if word.trace.stop.is_some() { Some(usize::MAX) } else { telling };
            self.run_to(round.and_then(|round| word.moment_of(round)));
        }
        let last = word.trace.moments.len().saturating_sub(1);
        let (goal, pace) = match self.motion {
            Motion::Still => (0, 0.0),
            Motion::Playing => (last, 1.0 / SECONDS_A_STEP),
            Motion::Heading(goal, _) if ui.style().animation_time == 0.0 => (goal.min(last), 1e6),
            Motion::Heading(goal, pace) => (goal.min(last), pace),
        };
        if self.motion != Motion::Still {
            let due = self.clock.due(pace, ui.input(|input| input.unstable_dt).min(0.2));
            let reached = (self.moment.unwrap_or(0) + due).min(goal);
            self.moment = Some(reached);
            self.motion = if reached == goal { Motion::Still } else { self.motion };
            ui.ctx().request_repaint();
        }
        self.round = self.now(words).map_or(self.round, |(_, moment)| moment.round);
    }
}
