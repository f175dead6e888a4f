//! Putting a machine to the judge, or to the adversary.

use crate::game::editor::MachineEditor;
use crate::game::platform::{Job, Waker};
use crate::game::ui::widgets;
use crate::predictor::Predictor;
use crate::race::{Answer, Build, Challenge, Unfit};

/// The most symbols that the judge runs ahead for one word: plenty for a level, and quick to run out.
const BUDGET: usize = 5_000_000;

/// The answer, and the size of the machine if it is the player's own.
type Reply = (Answer, Option<u64>);

pub(super) enum Trial {
    Idle,
    /// The player has asked, for their own machine or for a ready-made one.
    Asked(Option<Predictor>),
    Searching(Option<Job<Result<Reply, Unfit>>>),
    /// Why the machine could not be tried.
    Refused(String),
    Answered(Answer),
}

impl Trial {
    fn start(goal: &Build, machine: Predictor, is_own: bool, waker: &Waker) -> Self {
        let (goal, mut challenge) = (goal.clone(), None);
        Self::Searching(Some(Job::in_steps(waker, move |effort| {
            let (challenge, size) =
                match challenge.get_or_insert_with(|| Ok((Challenge::new(&goal, &machine)?, goal.admit(&machine)?))) {
                    Ok(ready) => ready,
                    Err(unfit) => return Some(Err(Unfit::clone(unfit))),
                };
            let answer = challenge.step(effort.with_budget(BUDGET));
            effort.begin(100);
            effort.count((100.0 * challenge.fraction()) as u64);
            answer.map(|answer| Ok((answer, is_own.then_some(*size))))
        })))
    }

    pub fn answer(&self) -> Option<&Answer> {
        if let Self::Answered(answer) = self { Some(answer) } else { None }
    }

    pub fn is_under_way(&self) -> bool {
        matches!(self, Self::Asked(_) | Self::Searching(_))
    }

    /// Moves on, and gives the answer in the frame in which it comes.
    pub fn advance(&mut self, goal: &Build, editor: &mut MachineEditor, waker: &Waker) -> Option<Reply> {
        match (&mut *self, editor.checked()) {
            (Self::Asked(Some(machine)), _) => *self = Self::start(goal, machine.clone(), false, waker),
            (Self::Asked(None), Some(Ok(machine))) => *self = Self::start(goal, machine.clone(), true, waker),
            (Self::Asked(None), Some(Err(_))) => *self = Self::Refused(editor.point_at_flaw()),
            (Self::Searching(job), _) => match Job::finish(job)? {
                Ok(Ok((answer, size))) => {
                    *self = Self::Answered(answer.clone());
                    return Some((answer, size));
                }
                Ok(Err(unfit)) => *self = Self::Refused(widgets::sentence(&unfit.to_string())),
                Err(crash) => *self = Self::Refused(widgets::sentence(&crash.to_string())),
            },
            _ => {}
        }
        None
    }
}
