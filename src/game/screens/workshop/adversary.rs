//! Asking an adversary to break what is on the bench.

use crate::automaton::Model;
use crate::emitter::EmitterKind;
use crate::files::Level;
use crate::game::platform::{Job, Waker};
use crate::game::prelude::*;
use crate::game::screens::navigation::{PlayLevel, Screen};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::{self, Effort, Verdict};
use crate::race::{Aim, Goal, Setup};
use crate::word::{Census, Class, Word};

/// Each class is searched up to the size at which it has about this many words.
const WORDS: u64 = 6000;
/// Symbols that the judge runs ahead for each of them.
const BUDGET: usize = 200_000;

struct Finding {
    word: Word,
    is_broken: bool,
    summary: String,
}

#[derive(Default)]
pub(super) struct Attack {
    job: Option<Job<Result<Finding, String>>>,
    finding: Option<Result<Finding, String>>,
}

/// Looks for a word that the level's first predictor never masters, or else for its worst.
/// In a level whose aim is to delay it, the search is over just the words that the player may write.
fn search(level: &Level, effort: Effort<'_>) -> Result<Finding, String> {
    let alphabet = level.setup.alphabet().map_err(|error| error.to_string())?;
    let predictor = level.setup.predictors.first().ok_or("there is no predictor to break")?;
    let (name, player) = (predictor.name(), predictor.start(&alphabet, 0).map_err(|error| error.to_string())?);
    let broken = |(pattern, judgement): (_, judge::Judgement)| {
        let word = Word::new(pattern, &alphabet);
        Finding { summary: format!("{name} never masters {word}. {}", judgement.reason()), word, is_broken: true }
    };
    let largest = |class| {
        (1..)
            .take_while(|&size| Census::new(class, size, alphabet.size()).is_ok_and(|census| census.count() <= WORDS))
            .last()
    };
    let (scopes, effort) = match (&level.goal, predictor.model()) {
        (_, None) => {
            return Err(format!(
                "`{name}` is a learner, and the judge proves nothing about those. The `diagonal` bot beats it in every round"
            ));
        }
        (Some(Goal::Compose(goal)), _) if goal.aim == Aim::Delay => (vec![(goal.class, goal.size)], effort),
        (_, Some(Model::Dfa | Model::Dpda)) if alphabet.size() > 1 => {
            return judge::pump(&player, effort)
                .map(broken)
                .ok_or_else(|| "no winning word was found within the judge's budget".to_owned());
        }
        _ => (Class::ALL.map(|class| (class, largest(class).unwrap_or(1))).to_vec(), effort.with_budget(BUDGET)),
    };
    let (mut worst, mut undecided) = (None, 0);
    for &(class, size) in &scopes {
        let census = Census::new(class, size, alphabet.size()).map_err(|error| error.to_string())?;
        let searched = judge::worst(&player, &census, effort);
        undecided += searched.undecided;
        match searched.found.map(|found| (found.1.verdict(), found)) {
            Some((Verdict::Mastered { misses, .. }, found))
                if worst.as_ref().is_none_or(|(most, _)| misses > *most) =>
            {
                worst = Some((misses, found.0))
            }
            Some((verdict, found)) if verdict.is_defeat() => return Ok(broken(found)),
            _ => {}
        }
    }
    let (misses, pattern) = worst.ok_or("the judge could decide none of the words that were tried")?;
    let (word, tried) =
        (Word::new(pattern, &alphabet), scopes.iter().map(|(class, size)| format!("{class} words up to size {size}")));
    let doubt = if undecided == 0 {
        "That is the proved optimum.".to_owned()
    } else {
        format!("The judge could not decide {}.", counted(undecided, "word"))
    };
    let summary = format!(
        "Among {}, the worst for {name} is {word}, with {}. {doubt}",
        tried.collect::<Vec<_>>().join(", "),
        counted(misses, "miss")
    );
    Ok(Finding { word, is_broken: false, summary })
}

impl Attack {
    /// Takes in the search's result. Gives the word in the frame in which it is found.
    pub fn collect(&mut self) -> Option<Word> {
        let finding = Job::finish(&mut self.job)?.unwrap_or_else(|crash| Err(crash.to_string()));
        self.finding.insert(finding).as_ref().ok().map(|finding| finding.word.clone())
    }

    /// The buttons that try `level` and that attack it, and what the attack found. `None` while there is a fault to mend.
    pub fn show(&mut self, ui: &mut Ui, level: Option<&Level>, waker: &Waker, outbox: &mut Outbox) {
        ui.add_enabled_ui(level.is_some(), |ui| {
            ui.horizontal(|ui| {
                let is_tried = widgets::primary(ui, "Try it") || widgets::submit(ui);
                level
                    .filter(|_| is_tried)
                    .inspect(|&level| outbox.send(PlayLevel::new(level.clone(), Screen::Workshop)));
                let is_attacked = widgets::button(ui, if self.job.is_some() { "Stop" } else { "Break it" }).clicked();
                match level.filter(|_| is_attacked).cloned() {
                    Some(_) if self.job.is_some() => self.job = None,
                    Some(level) => {
                        *self =
                            Self { job: Some(Job::start(waker, move |effort| search(&level, effort))), finding: None }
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
            (Some(job), _) => widgets::wait(ui, "The adversary is searching…", job.fraction()),
            (_, Some(Ok(Finding { is_broken, summary, .. }))) => {
                let (heading, colour) =
                    if *is_broken { ("Broken", palette(ui).miss) } else { ("Not broken", palette(ui).hit) };
                widgets::text(ui, heading, Type::Strong, colour);
                widgets::text(ui, summary, Type::Small, palette(ui).text);
            }
            (_, Some(Err(cause))) => drop(widgets::problem(ui, cause)),
            (None, None) if level.is_none() => drop(widgets::say(ui, "Finish what is marked first.")),
            (None, None) => drop(widgets::say(
                ui,
                "“Break it” asks an adversary for a word that the first predictor never masters.",
            )),
        });
    }
}
