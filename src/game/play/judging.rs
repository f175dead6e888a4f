//! Asking the judge about each lane, off the main thread.

use super::{Ending, Lane, LaneVerdict, Mode, Timeline};
use crate::game::platform::{Job, Waker};
use crate::game::prelude::*;
use crate::game::ui::Dialogs;
use crate::judge::Judgement;

/// Where the judge has got to with a lane. The race may not have come far enough for it to be told.
#[derive(Component, Default)]
pub(in crate::game) enum Ruling {
    #[default]
    Waiting,
    Running(Option<Job<Judgement>>),
    Given(Judgement),
    /// The judge panicked, so there will be none.
    Failed,
}

impl Ruling {
    pub(super) fn judgement(&self) -> Option<Judgement> {
        match self {
            Self::Given(judgement) => Some(*judgement),
            _ => None,
        }
    }

    pub(super) fn is_pending(&self) -> bool {
        matches!(self, Self::Waiting | Self::Running(_))
    }
}

/// Takes the lanes one at a time, in order.
pub(super) fn consult_judge(
    timeline: Res<Timeline>,
    mut lanes: Query<(&Lane, &mut Ruling)>,
    waker: Res<Waker>,
    mut dialogs: ResMut<Dialogs>,
) {
    while let Some((lane, mut ruling)) =
        lanes.iter_mut().filter(|(_, ruling)| ruling.is_pending()).min_by_key(|(lane, _)| lane.index())
    {
        *ruling = match &mut *ruling {
            Ruling::Running(job) => match Job::finish(job) {
                None => return,
                Some(Ok(judgement)) => Ruling::Given(judgement),
                Some(Err(crash)) => {
                    dialogs.crashed("The judge has no verdict", &crash);
                    Ruling::Failed
                }
            },
            _ => {
                let (game, index) = (timeline.race().game().clone(), lane.index());
                Ruling::Running(Some(Job::start(&waker, move |effort| game.judge(index, effort))))
            }
        };
    }
}

/// Settles a composed word once its race and its verdict are both in.
pub(super) fn settle_word(
    timeline: Res<Timeline>,
    lanes: Query<(&Lane, &LaneVerdict)>,
    mut mode: ResMut<Mode>,
    mut ending: ResMut<Ending>,
) {
    let race = timeline.race();
    let first = lanes.iter().find(|(lane, _)| lane.index() == 0).and_then(|(_, verdict)| verdict.judgement());
    if let Mode::Testing(compose) = &*mode
        && let Some(judgement) = first.filter(|_| race.is_over())
    {
        ending.0 = Some(compose.outcome(judgement.verdict(), race.score(0).misses(), race.length() as u64));
        *mode = Mode::Watching;
    }
}
