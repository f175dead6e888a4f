//! Asking the solver what a crowd or a hidden word allows at best, so that its three stars can be set to that.

use crate::files::Level;
use crate::game::platform::{Job, JobError, Waker};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::puzzle::{Solution, SolveError};
use crate::race::Goal;

#[derive(Default)]
pub(super) struct Solver {
    job: Option<Job<Result<Solution, SolveError>>>,
    answer: Option<Result<Solution, JobError>>,
}

impl Solver {
    /// Whether it takes the adversary's place for `level`.
    pub fn suits(level: &Level) -> bool {
        matches!(level.goal, Some(Goal::Sweeps(_) | Goal::Call(_)))
    }

    pub fn button(&mut self, ui: &mut Ui, level: &Level, waker: &Waker) {
        if widgets::button(ui, if self.job.is_some() { "Stop" } else { "Solve it" }).clicked() {
            let level = level.clone();
            let job = self.job.is_none().then(|| Job::start(waker, move |effort| level.solve(effort)));
            *self = Self { job, answer: None };
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.answer = Job::outcome(&mut self.job).or(self.answer.take());
        match (&self.job, &self.answer) {
            (Some(job), _) => widgets::wait(ui, "The solver is searching…", job.fraction()),
            (_, Some(Ok(solution))) => {
                let standing = if solution.is_proved() { "Proved best" } else { "Best found" };
                let heading = format!("{standing}: {}", counted(solution.best(), solution.unit()));
                widgets::text(ui, &heading, Type::Strong, palette(ui).text);
                widgets::say(ui, solution.text());
            }
            (_, Some(Err(cause))) => drop(widgets::problem(ui, &cause.to_string())),
            (None, None) => {
                drop(widgets::say(ui, "“Solve it” finds the best score, which is the mark for three stars."))
            }
        }
    }
}
