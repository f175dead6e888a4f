//! A lane is an entity. These systems keep its components true to the race.

use super::judging::Ruling;
use super::{InMatch, Mode, Timeline};
use crate::automaton::{Guess, Inside, Score};
use crate::game::prelude::*;
use crate::judge::{Judgement, Verdict};
use crate::race::Race;
use crate::word::Position;
use bevy::prelude::{DetectChanges, DetectChangesMut};

/// One predictor's part in the match, or a person's if they are guessing.
#[derive(Component, Clone, Debug)]
#[require(InMatch, LaneScore, LaneVerdict, Ruling, Workings)]
pub struct Lane {
    index: usize,
    name: String,
}

impl Lane {
    /// Its place among the lanes, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The predictor's name, or `you`.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// How a lane has done, up to the round on screen. Rewinding the race rewinds this too.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LaneScore {
    score: Score,
    streak: u64,
    last_guess: Option<Guess>,
}

impl LaneScore {
    /// Its misses so far.
    pub fn score(&self) -> Score {
        self.score
    }

    /// How many guesses in a row it has had right.
    pub fn streak(&self) -> u64 {
        self.streak
    }

    /// Its guess for the last symbol that landed, unless it had stalled.
    pub fn last_guess(&self) -> Option<Guess> {
        self.last_guess
    }
}

/// The judge's word on a lane, held back until the race has come far enough to tell it: to the round of mastery or of
/// a stall, or else to its end.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LaneVerdict {
    judgement: Option<Judgement>,
    mastered_from: Option<Position>,
}

impl LaneVerdict {
    /// The verdict and its reason, if they can be told yet.
    pub fn judgement(&self) -> Option<&Judgement> {
        self.judgement.as_ref()
    }

    /// The round from which it is proved never to miss, once the race has reached it.
    pub fn mastered_from(&self) -> Option<Position> {
        self.mastered_from
    }
}

/// What a lane shows of its inside. While its guess is sealed, nothing here may spell that guess out: a table keeps
/// quiet about the rule that it used, and a learner whose workings state its guess explains the round before.
#[derive(Component, Default)]
pub(in crate::game) struct Workings {
    pub(super) shown: Option<Inside>,
    /// As it was just before the last symbol landed.
    pub(super) last_round: Option<Inside>,
}

pub(super) fn spawn(world: &mut World, race: &Race) {
    for index in 0..race.lanes().len() {
        world.spawn(Lane { index, name: race.game().lane_name(index).to_owned() });
    }
}

pub(super) fn score(timeline: Res<Timeline>, mut lanes: Query<(&Lane, &mut LaneScore)>) {
    let race = timeline.race();
    for (lane, mut shown) in lanes.iter_mut().filter(|_| timeline.is_changed()) {
        let last_guess = race.round().checked_sub(1).and_then(|last| race.guesses(lane.index).get(last).copied());
        shown.set_if_neq(LaneScore { score: race.score(lane.index), streak: race.streak(lane.index), last_guess });
    }
}

pub(super) fn look_inside(timeline: Res<Timeline>, mode: Res<Mode>, mut lanes: Query<(&Lane, &mut Workings)>) {
    let race = timeline.race();
    for (lane, mut workings) in lanes.iter_mut().filter(|_| timeline.is_changed() || mode.is_changed()) {
        let predictor = race.game().setup.predictors.get(lane.index);
        workings.shown = match (&*mode, race.inside(lane.index)) {
            (Mode::Live, Some(_)) if predictor.is_some_and(|predictor| !predictor.explains_without_guess()) => {
                Some(workings.last_round.clone().unwrap_or_default())
            }
            (Mode::Live, Some(mut inside)) => {
                inside.activity.rule = None;
                Some(inside)
            }
            (_, inside) => inside,
        };
    }
}

pub(super) fn tell_verdicts(
    timeline: Res<Timeline>,
    mode: Res<Mode>,
    mut lanes: Query<(&Lane, &Ruling, &mut LaneVerdict)>,
) {
    let race = timeline.race();
    let has_come = |position: Position| race.round() as u64 >= position.0;
    for (lane, ruling, mut told) in &mut lanes {
        let judged = ruling.judgement().filter(|judgement| match judgement.verdict() {
            _ if !mode.is_watched() => false,
            _ if race.is_over() => true,
            Verdict::Mastered { from: position, .. } | Verdict::Stalled { at: position, .. } => has_come(position),
            Verdict::Never | Verdict::Undecided => false,
        });
        let halted = race.stall(lane.index);
        let judgement = judged.map(|judged| halted.map_or(judged, |halted| judged.after_halt(halted))).or(halted);
        let mastered_from = judgement.and_then(|judgement| match judgement.verdict() {
            Verdict::Mastered { from, .. } if has_come(from) => Some(from),
            _ => None,
        });
        told.set_if_neq(LaneVerdict { judgement, mastered_from });
    }
}
