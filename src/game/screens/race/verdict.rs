//! The player's result, or the judge's word on the lane in focus.

use super::Page;
use super::bet::Bet;
use crate::game::play::{Composition, Control, MatchView, Mode};
use crate::game::prelude::*;
use crate::game::screens::briefing;
use crate::game::screens::navigation::{Go, PlayLevel, Screen};
use crate::game::screens::tells;
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::Verdict;
use crate::race::Goal;
use crate::race::tells::Account;

/// Seconds for which a duel's result ignores taps.
const GUARD: f32 = 0.8;

pub(super) fn show(ui: &mut Ui, view: &MatchView, page: &mut Page, outbox: &mut Outbox) {
    let rect = ui.max_rect();
    let (level, outcome) = (view.level(), view.outcome());
    let is_composed = matches!(level.goal, Some(Goal::Compose(_)));
    let is_testing = matches!(*view.mode, Mode::Testing(_));
    let can_skip = page.bet.is_settled(view) && !view.race().is_over();
    let can_run_on = view.race().is_over() && view.can_run_on();
    let next_race = page.visit.origin.next_race().filter(|_| view.race().is_over());
    let has_prize = page.visit.origin.back == Screen::Prize
        && (view.race().is_over() || view.lanes().iter().any(|lane| lane.flag().is_some()));
    let has_buttons = has_prize || outcome.is_some() || is_testing || can_skip || can_run_on || next_race.is_some();
    let rows = if outcome.is_some() && rect.width() < 590.0 { 2 } else { u8::from(has_buttons) };
    let (mut above, mut below) = super::panes::words_and_buttons(ui, rows);
    widgets::scrolled(&mut above, |ui| {
        ui.spacing_mut().item_spacing.y = if outcome.is_some() { 8.0 } else { 2.0 };
        page.bet.show_result(ui, view);
        if let Some(outcome) = outcome {
            briefing::result(ui, level, outcome);
            if outcome.stars < 3 {
                briefing::hints(ui, level, page.visit.hints_shown);
            }
        }
        if outcome.is_some_and(|outcome| outcome.stars == 0)
            && (level.file.story.finale || page.visit.origin.entry.is_some_and(|entry| entry.name == "the-mind-reader"))
            && view.race().alphabet().size() == 2
        {
            Account::of(view.race())
                .habits
                .iter()
                .filter(|habit| habit.is_tell())
                .take(1)
                .for_each(|habit| tells::show(ui, habit));
        }
        if outcome.is_none() && !matches!(*page.bet, Bet::On(_)) {
            judgement(ui, view);
        }
        super::live::values(ui, view);
        let closing = level.file.closing.as_ref().filter(|_| view.race().is_over());
        if let Some(words) = closing.or(level.file.briefing.as_ref()).filter(|_| level.goal.is_none()) {
            widgets::text(ui, words, Type::Body, palette(ui).quiet);
        }
    });
    below.horizontal_wrapped(|ui| {
        if let Some(outcome) = outcome {
            match briefing::onward(
                ui,
                (&page.visit.origin, &page.profile),
                outcome,
                if is_composed { "Edit the word" } else { "Rematch" },
                outbox,
            ) {
                true if is_composed => outbox.send(Composition::Revise),
                true => outbox.send(page.visit.again()),
                false => {}
            }
            if outcome.stars < 3 {
                briefing::hint_button(ui, level, &mut page.visit.hints_shown);
            }
            if !page.shown.looking_back && widgets::button(ui, "Look back").clicked() {
                (page.shown.looking_back, page.shown.inside) = (true, true);
            }
        } else if is_testing {
            page.shown.looking_back = false;
            if widgets::primary(ui, "Skip to the end") {
                outbox.send(Control::End);
            }
            if widgets::button(ui, "Edit").clicked() {
                outbox.send(Composition::Revise);
            }
        } else if has_prize {
            if widgets::primary(ui, "Claim your prize") {
                outbox.send(Go(Screen::Prize));
            }
        } else if can_skip {
            if widgets::primary(ui, "Skip to the end") {
                outbox.send(Control::End);
            }
        } else if let Some(next) = next_race {
            if widgets::primary(ui, "Next race") {
                outbox.send(PlayLevel::built_in(next, Screen::Menu));
            }
            if can_run_on && widgets::button(ui, "Run on").clicked() {
                outbox.send(Control::RunOn);
            }
        } else if can_run_on && widgets::primary(ui, "Run ten times as far") {
            outbox.send(Control::RunOn);
        }
    });
    // The buttons appear where the keys were, and a finger may still be tapping.
    if widgets::is_touched(ui)
        && view.attempt().is_some()
        && widgets::seconds_shown(ui, ui.id().with("result"), GUARD) < GUARD
    {
        ui.interact(rect, ui.id().with("guard"), Sense::CLICK);
    }
}

/// The verdict on the lane in focus, in a line.
fn judgement(ui: &mut Ui, view: &MatchView) {
    let (colours, Some(lane)) = (palette(ui), view.lane_in_focus()) else { return };
    let name = crate::text::shortened(lane.name, 24);
    let (heading, colour) = match lane.verdict.judgement().map(|judgement| judgement.verdict()) {
        None if view.race().is_over() && lane.is_being_judged => {
            ("The judge is still at work…".to_owned(), colours.text)
        }
        None => ("A streak proves nothing. Only a proof raises a flag.".to_owned(), colours.text),
        Some(Verdict::Mastered { from, .. }) => (format!("{name} masters it from round {from}"), colours.gold),
        Some(Verdict::Never) => (format!("{name} never masters it"), colours.miss),
        Some(Verdict::Stalled { .. }) => (format!("{name} stalls"), colours.miss),
        Some(Verdict::Undecided) => (format!("Undecided for {name}"), colours.text),
    };
    widgets::text(ui, &heading, Type::Strong, colour);
}

/// Why the judge says so.
pub(super) fn proof(ui: &mut Ui, view: &MatchView) {
    judgement(ui, view);
    if let Some(judgement) = view.lane_in_focus().and_then(|lane| lane.verdict.judgement()) {
        widgets::text(ui, &judgement.reason(), Type::Body, palette(ui).text);
    }
}
