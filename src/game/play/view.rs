//! The match, for whatever shows it.

use super::judging::Ruling;
use super::lanes::Workings;
use super::{Ending, Focus, Lane, LaneScore, LaneVerdict, Mode, Playback, Terms, Timeline};
use crate::automaton::{Guess, Inside};
use crate::emitter::Script;
use crate::files::Level;
use crate::game::prelude::*;
use crate::judge::Judgement;
use crate::predictor::Predictor;
use crate::race::{Aim, Attempt, Compose, Goal, Live, Outcome, Race};
use bevy::ecs::system::SystemParam;

type LaneParts = (Entity, &'static Lane, &'static LaneScore, &'static LaneVerdict, &'static Ruling, &'static Workings);

/// All of the match, read-only. A system that takes it must run only while there is a [`Timeline`].
#[derive(SystemParam)]
pub(in crate::game) struct MatchView<'w, 's> {
    timeline: Res<'w, Timeline>,
    terms: Res<'w, Terms>,
    ending: Res<'w, Ending>,
    focus: Res<'w, Focus>,
    lanes: Query<'w, 's, LaneParts>,
    pub mode: Res<'w, Mode>,
    pub playback: Res<'w, Playback>,
}

/// One lane's components.
#[derive(Clone, Copy)]
pub(in crate::game) struct LaneView<'a> {
    pub entity: Entity,
    pub index: usize,
    pub name: &'a str,
    /// `None` for a person.
    pub predictor: Option<&'a Predictor>,
    pub score: &'a LaneScore,
    pub verdict: &'a LaneVerdict,
    pub inside: Option<&'a Inside>,
    /// The judge's verdict, even if the race has not come far enough to tell it.
    pub foreseen: Option<Judgement>,
    pub is_being_judged: bool,
}

impl LaneView<'_> {
    pub fn is_learner(&self) -> bool {
        self.predictor.is_some_and(|predictor| predictor.model().is_none())
    }

    /// Where its flag stands, once the race has reached it.
    pub fn flag(&self) -> Option<usize> {
        self.verdict.mastered_from().map(|from| from.0 as usize)
    }
}

/// Which side the player is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Role {
    /// They win a round when the first lane misses.
    Writer,
    /// They win a round when their own lane, the last, is right.
    Guesser,
    Spectator,
}

impl MatchView<'_, '_> {
    pub fn race(&self) -> &Race {
        self.timeline.race()
    }

    pub fn level(&self) -> &Level {
        &self.terms.level
    }

    /// How the player is scored, if they play round by round.
    pub fn attempt(&self) -> Option<&Attempt> {
        self.terms.attempt.as_ref()
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.ending.0.as_ref()
    }

    /// In order.
    pub fn lanes(&self) -> Vec<LaneView<'_>> {
        let views = self.lanes.iter().map(|(entity, lane, score, verdict, ruling, workings)| LaneView {
            entity,
            index: lane.index(),
            name: lane.name(),
            predictor: self.race().game().setup.predictors.get(lane.index()),
            score,
            verdict,
            inside: workings.shown.as_ref(),
            foreseen: ruling.judgement(),
            is_being_judged: ruling.is_pending(),
        });
        let mut views: Vec<_> = views.collect();
        views.sort_unstable_by_key(|lane| lane.index);
        views
    }

    pub fn focus(&self) -> usize {
        self.focus.0
    }

    pub fn lane_in_focus(&self) -> Option<LaneView<'_>> {
        self.lanes().get(self.focus()).copied()
    }

    pub fn is_live(&self) -> bool {
        matches!(*self.mode, Mode::Live)
    }

    /// Whether the race may be stepped and rewound.
    pub fn is_watched(&self) -> bool {
        self.mode.is_watched()
    }

    pub fn role(&self) -> Role {
        match self.terms.level.goal {
            Some(Goal::Live(Live::Hits(_))) => Role::Guesser,
            // Where fewer misses are better, a miss is no win.
            Some(Goal::Compose(Compose { aim: Aim::Sneak, .. })) => Role::Spectator,
            Some(Goal::Live(_) | Goal::Compose(_)) => Role::Writer,
            _ => Role::Spectator,
        }
    }

    /// The lane on whose guesses the player's rounds are won and lost. For a spectator it is the one in focus.
    pub fn scored_lane(&self) -> usize {
        match self.role() {
            Role::Writer => 0,
            Role::Guesser => self.race().lanes().len() - 1,
            Role::Spectator => self.focus(),
        }
    }

    /// A lane's guess in a round that has landed, counted from 1, and whether it was right.
    pub fn guess(&self, lane: usize, round: usize) -> Option<(Guess, bool)> {
        let (race, index) = (self.race(), round.checked_sub(1)?);
        let guess = *race.guesses(lane).get(index)?;
        Some((guess, Some(&guess.symbol()) == race.tape().get(index)))
    }

    /// Whether a die writes this round in the player's place.
    pub fn is_die(&self, round: usize) -> bool {
        self.attempt().is_some_and(|attempt| attempt.is_die(round))
    }

    /// The last round that has landed and was not a die's, or 0.
    pub fn last_scored_round(&self) -> usize {
        (1..=self.race().round()).rfind(|&round| !self.is_die(round)).unwrap_or(0)
    }

    /// Whether the player won a round that has landed. `None` if they had no stake in it.
    pub fn has_won(&self, round: usize) -> Option<bool> {
        let is_hit = self.guess(self.scored_lane(), round).is_some_and(|(_, is_hit)| is_hit);
        match self.role() {
            _ if round == 0 || self.is_die(round) => None,
            Role::Writer => Some(!is_hit),
            Role::Guesser => Some(is_hit),
            Role::Spectator => None,
        }
    }

    /// Whether the emitter could write more than the level asks for.
    pub fn can_run_on(&self) -> bool {
        let (race, game) = (self.race(), self.race().game());
        !matches!(game.script, Script::Human | Script::Tape(_))
            && game.lanes() == game.players.len()
            && game.setup.recorded_rounds().is_none()
            && race.fault().is_none()
            && race.length() < crate::limits::TRACED_ROUNDS
    }
}
