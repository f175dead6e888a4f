//! What a Build level says round its canvas.

use super::trial::Trial;
use super::{Building, Pane, Services};
use crate::game::platform::Job;
use crate::game::prelude::*;
use crate::game::screens::briefing;
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Dialogs, Type, palette, widgets};
use crate::predictor::Predictor;
use crate::race::{Answer, Budget, Build, Outcome};

const FACE: f32 = 52.0;

/// Who answers when the player asks.
fn examiner(goal: &Build) -> &'static str {
    if goal.class.is_some() { "adversary" } else { "judge" }
}

pub(super) fn story(ui: &mut Ui, rect: Rect, this: &mut Building, dialogs: &mut Dialogs) {
    let has_buttons = this.hints_shown < this.level.file.hints.len() || this.level.file.story.paper.is_some();
    let (mut above, mut below) =
        widgets::footer(&mut widgets::card(ui, rect, ""), if has_buttons { widgets::target(ui) } else { -8.0 });
    widgets::scrolled(&mut above, |ui| {
        let usual = "Draw a machine. It passes only if the judge can prove that it masters every word.";
        widgets::text(ui, this.level.says(this.attempts).unwrap_or(usual), Type::Body, palette(ui).text);
        briefing::task(ui, &this.level);
        briefing::hints(ui, &this.level, this.hints_shown);
        best(ui, this);
        ready_made(ui, this);
    });
    below.horizontal(|ui| {
        briefing::hint_button(ui, &this.level, &mut this.hints_shown);
        briefing::paper_button(ui, &this.level, dialogs);
    });
}

fn best(ui: &mut Ui, this: &mut Building) {
    let Some(best) = &this.best else { return };
    let stars = "★".repeat(best.stars.min(3).into());
    widgets::say(ui, &format!("Your best: {} {stars}", counted(best.score, this.goal.budget.noun())));
    if let Some(machine) = best.machine.as_ref().filter(|machine| machine.rules != this.spec.value.rules)
        && widgets::chip(ui, "Bring back your best", false).clicked()
    {
        this.swap_in(machine.clone());
    }
}

/// A level that counts heads may be meant for one of the paper's programs, which cannot be drawn.
fn ready_made(ui: &mut Ui, this: &mut Building) {
    if this.goal.budget != Budget::Heads || this.origin.entry.is_some() && this.level.file.version > 1 {
        return;
    }
    let is_program = |predictor: &&Predictor| {
        predictor.table().is_none() && predictor.model().is_some_and(|model| this.goal.model.includes(model))
    };
    let programs: Vec<&Predictor> = Predictor::built_in().iter().filter(is_program).collect();
    if !programs.is_empty() {
        widgets::say(ui, "Or send in a ready-made machine:");
    }
    ui.horizontal_wrapped(|ui| {
        for program in programs {
            if widgets::chip(ui, program.name(), false).on_hover_text(program.about()).clicked() {
                (this.trial, this.pane) = (Trial::Asked(Some(program.clone())), Pane::Machine);
            }
        }
    });
}

pub(super) fn words(ui: &mut Ui, rect: Rect, this: &mut Building) {
    let title = if this.goal.class.is_some() { "Some of the words to master" } else { "Words to master" };
    // A card is named by its place, and this one moves.
    let inside = widgets::card(ui, rect, title).max_rect();
    widgets::scrolled(&mut ui.new_child(egui::UiBuilder::new().id(ui.id().with("words")).max_rect(inside)), |ui| {
        if this.editor.words(ui) {
            this.pane = Pane::Machine;
        }
    });
}

/// Whether an answer has been awaited long enough to say so. Most come at once.
fn is_slow(ui: &Ui, this: &Building) -> bool {
    const PATIENCE: f32 = 0.4;
    this.trial.is_under_way() && widgets::seconds_shown(ui, egui::Id::new("awaiting an answer"), PATIENCE) >= PATIENCE
}

/// With `is_brief` it does not say who is asked.
pub(super) fn ask_button(ui: &mut Ui, this: &mut Building, is_brief: bool) {
    if is_slow(ui, this) {
        if widgets::button(ui, "Stop").clicked() {
            this.trial = Trial::Idle;
        }
        return;
    }
    let label = if is_brief { "Ask".to_owned() } else { format!("Ask the {}", examiner(&this.goal)) };
    if widgets::primary(ui, &label) || widgets::submit(ui) {
        this.editor.rest();
        (this.trial, this.pane) = (Trial::Asked(None), Pane::Machine);
    }
}

/// The machine's size as the level counts it, and the stars that this would win.
pub(super) fn size_badge(ui: &Ui, floor: Rect, this: &Building) {
    let Some(size) =
        this.editor.size(this.goal.budget, this.goal.offers(crate::race::Tool::EveryState)).filter(|&size| size > 0)
    else {
        return;
    };
    let (colours, stars) = (palette(ui), this.goal.stars.0.iter().filter(|&&mark| size <= mark).count() as u8);
    let look = (Type::SmallStrong, if stars > 0 { colours.text } else { colours.miss });
    let at = floor.left_top() + vec2(14.0, 26.0);
    let size = counted(size, this.goal.budget.noun());
    let proviso = if this.editor.mood == Mood::Triumphant { "" } else { " if it works" };
    let worth = if stars > 0 { "★".repeat(stars.into()) + proviso } else { "too many".to_owned() };
    widgets::line(ui, at, Align2::LEFT_BOTTOM, &size, look, 110.0);
    widgets::line(ui, at, Align2::LEFT_TOP, &worth, (Type::Small, colours.quiet), 120.0);
}

/// What the judge or the adversary has to say, at the bottom of `room`. Gives the room that is left.
pub(super) fn answer(ui: &mut Ui, room: Rect, this: &Building) -> Rect {
    let (colours, who) = (palette(ui), examiner(&this.goal));
    let (heading, text, mood, colour) = match &this.trial {
        Trial::Idle | Trial::Asked(_) => return room,
        Trial::Searching(_) if !is_slow(ui, this) => return room,
        Trial::Searching(job) => {
            let share = job.as_ref().and_then(Job::fraction).unwrap_or(0.0);
            ui.ctx().request_repaint();
            (
                format!("The {who} is at work…"),
                format!("{:.0}% of the words are mastered so far.", (100.0 * share).floor()),
                Mood::Thinking,
                colours.line,
            )
        }
        Trial::Refused(cause) => ("Not ready yet".to_owned(), cause.clone(), Mood::Calm, colours.accent),
        Trial::Answered(answer) => {
            let Outcome { stars: 0, summary } = answer.outcome() else { return room };
            match answer {
                Answer::Beaten(witness) if this.goal.class.is_some() => {
                    let opening = witness.word.alphabet().spell(&witness.word.take(12));
                    (
                        format!("Try this one: {}", witness.word),
                        format!("That is {opening}… {summary}"),
                        Mood::Gloating,
                        colours.miss,
                    )
                }
                Answer::Beaten(_) => ("Not yet".to_owned(), summary, Mood::Thinking, colours.miss),
                Answer::Undecided(_) => ("No proof".to_owned(), summary, Mood::Thinking, colours.accent),
                Answer::Mastered { .. } => {
                    ("It works. Now make it smaller".to_owned(), summary, Mood::Flinching, colours.accent)
                }
            }
        }
    };
    let set = |text: &str, kind: Type, colour| {
        ui.painter().layout(
            crate::text::printable(&crate::text::shortened(text, 400)),
            kind.font(),
            colour,
            room.width() - FACE - 26.0,
        )
    };
    let (heading, text) = (set(&heading, Type::Strong, colours.text), set(&text, Type::Small, colours.quiet));
    let rect = room.with_min_y(room.bottom() - (heading.size().y + text.size().y + 22.0).max(FACE + 12.0).round());
    ui.painter().rect(rect, 12.0, colours.card, Stroke::new(1.5, colour), StrokeKind::Inside);
    portrait(
        ui,
        Rect::from_min_size(rect.min + vec2(8.0, 6.0), Vec2::splat(FACE)),
        &Character::new(who, None, 0),
        mood,
    );
    let corner = rect.min + vec2(FACE + 16.0, 10.0);
    ui.painter().galley(corner + vec2(0.0, heading.size().y + 2.0), text, colours.quiet);
    ui.painter().galley(corner, heading, colours.text);
    room.with_max_y(rect.top() - 8.0)
}

pub(super) fn result(ui: &mut Ui, rect: Rect, this: &mut Building, outcome: &Outcome, services: &mut Services<'_>) {
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, rect, ""), 2.0 * widgets::target(ui) + 6.0);
    widgets::scrolled(&mut above, |ui| {
        briefing::result(ui, &this.level, outcome);
        widgets::say(ui, &this.goal.record());
        if let Some(Answer::Mastered { longer: Some(witness), .. }) = this.trial.answer() {
            ui.horizontal(|ui| {
                let (face, _) = ui.allocate_exact_size(Vec2::splat(FACE), Sense::hover());
                portrait(ui, face, &Character::new(examiner(&this.goal), None, 0), Mood::Gloating);
                widgets::text(ui, &format!("And yet: {} beats it.", witness.word), Type::Strong, palette(ui).text);
            });
            widgets::tiles(ui, witness.word.alphabet(), &witness.word.take(24), 23.0);
        }
    });
    below.vertical_centered_justified(|ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        if briefing::onward(ui, (&this.origin, &services.profile), outcome, "Keep building", &mut services.outbox) {
            this.trial = Trial::Idle;
        }
    });
}
