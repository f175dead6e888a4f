//! Asking an adversary to break the level in the workshop.

use super::solver::Solver;
use crate::emitter::EmitterKind;
use crate::files::Level;
use crate::game::platform::{Job, JobError, Waker};
use crate::game::prelude::*;
use crate::game::screens::navigation::{PlayLevel, Screen};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::race::Setup;
use crate::race::weakness::{self, Finding, NoFinding};
use crate::word::Word;

#[derive(Default)]
pub(super) struct Attack {
    job: Option<Job<Result<Finding, NoFinding>>>,
    finding: Option<Result<Finding, JobError>>,
    solver: Solver,
}

impl Attack {
    /// Takes in the search's result. Gives the word in the frame in which it is found.
    pub fn collect(&mut self) -> Option<Word> {
        self.finding.insert(Job::outcome(&mut self.job)?).as_ref().ok().map(|finding| finding.word.clone())
    }

    /// The buttons that try `level` and that attack it, and what the attack found. `None` while there is a fault to mend.
    pub fn show(&mut self, ui: &mut Ui, level: Option<&Level>, waker: &Waker, outbox: &mut Outbox) {
        ui.add_enabled_ui(level.is_some(), |ui| {
            ui.horizontal(|ui| {
                let is_tried = widgets::primary(ui, "Try it") || widgets::submit(ui);
                if let Some(level) = level.filter(|_| is_tried) {
                    outbox.send(PlayLevel::new(level.clone(), Screen::Workshop));
                }
                if let Some(level) = level.filter(|level| Solver::suits(level)) {
                    return self.solver.button(ui, level, waker);
                }
                let is_attacked = widgets::button(ui, if self.job.is_some() { "Stop" } else { "Break it" }).clicked();
                match level.filter(|_| is_attacked).cloned() {
                    Some(_) if self.job.is_some() => self.job = None,
                    Some(level) => {
                        *self = Self {
                            job: Some(Job::start(waker, move |effort| {
                                weakness::search(&level.setup, level.goal.as_ref(), effort)
                            })),
                            ..Self::default()
                        }
                    }
                    None => {}
                }
                if let Some((level, Ok(finding))) = level.zip(self.finding.as_ref())
                    && widgets::button(ui, "Watch").clicked()
                {
                    let setup = Setup {
                        alphabet: Some(finding.word.alphabet().clone()),
                        ..Setup::new(EmitterKind::Word(finding.word.clone()), level.setup.predictors.clone())
                    };
                    outbox.send(PlayLevel::new(Level::casual("The adversary's word", setup), Screen::Workshop));
                }
            });
        });
        widgets::scrolled(ui, |ui| match (&self.job, &self.finding) {
            _ if level.is_some_and(Solver::suits) => self.solver.show(ui),
            (Some(job), _) => widgets::wait(ui, "The adversary is searching…", job.fraction()),
            (_, Some(Ok(Finding { is_broken, summary, .. }))) => {
                let (heading, colour) =
                    if *is_broken { ("Broken", palette(ui).miss) } else { ("Not broken", palette(ui).hit) };
                widgets::text(ui, heading, Type::Strong, colour);
                widgets::text(ui, summary, Type::Small, palette(ui).text);
            }
            (_, Some(Err(cause))) => drop(widgets::problem(ui, &cause.to_string())),
            (None, None) if level.is_none() => drop(widgets::say(ui, "Finish what is marked first.")),
            (None, None) => drop(widgets::say(
                ui,
                "“Break it” asks an adversary for a word that the first predictor never masters.",
            )),
        });
    }
}
