//! What every kind of level shares: its briefing and hints, and its result.

use crate::files::Level;
use crate::game::prelude::*;
use crate::game::session::Origin;
use crate::race::Outcome;

/// The type for a briefing or a closing line: larger where the card has room.
pub(super) fn prose(ui: &Ui) -> Type {
    if ui.max_rect().area() > 75_000.0 { Type::Lead } else { Type::Body }
}

/// What the level asks for, and its marks.
pub(super) fn task(ui: &mut Ui, level: &Level) {
    let Some(goal) = &level.goal else { return };
    widgets::text(ui, &goal.task(level.rounds()), Type::Strong, palette(ui).text);
    marks(ui, level);
}

pub(super) fn marks(ui: &mut Ui, level: &Level) {
    level.goal.as_ref().inspect(|goal| widgets::marks(ui, goal.stars(), goal.unit()));
}

/// The hints that have been asked for. A new one is scrolled into view.
pub(super) fn hints(ui: &mut Ui, level: &Level, shown: usize) {
    let hints: Vec<Response> =
        level.file.hints.iter().take(shown).map(|hint| widgets::text(ui, hint, Type::Body, palette(ui).gold)).collect();
    let id = ui.id().with("hints seen");
    if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), shown)) < shown {
        hints.last().inspect(|hint| hint.scroll_to_me(None));
    }
}

/// A button that asks for the next hint, while there is one.
pub(super) fn hint_button(ui: &mut Ui, level: &Level, hints_shown: &mut usize) {
    let left = level.file.hints.len().saturating_sub(*hints_shown);
    let label = if *hints_shown == 0 { "Hint" } else { "Another hint" };
    if left > 0 && (widgets::button(ui, label).clicked() || widgets::command(ui, Modifiers::NONE, Key::F2)) {
        *hints_shown += 1;
        ui.ctx().request_repaint();
    }
}

/// The stars won and what they were won for, with the closing line after a win.
pub(super) fn result(ui: &mut Ui, level: &Level, outcome: &Outcome) {
    let colours = palette(ui);
    let verdict = ["Not this time", "You win", "Well played", "Perfect"][usize::from(outcome.stars.min(3))];
    ui.horizontal(|ui| {
        widgets::stars(ui, 26.0, outcome.stars);
        widgets::text(ui, verdict, Type::Heading, colours.text);
    });
    widgets::text(ui, &outcome.summary, Type::Strong, colours.text);
    if let Some(closing) = level.file.closing.as_ref().filter(|_| outcome.stars > 0) {
        widgets::text(ui, closing, prose(ui), colours.gold);
    }
    if outcome.stars < 3 {
        marks(ui, level);
    }
}

/// The buttons after a result. Says whether the player wants to try `again`.
pub(super) fn onward(ui: &mut Ui, origin: &Origin, outcome: &Outcome, again: &str, requests: &mut Requests) -> bool {
    let is_in_campaign = origin.entry.is_some_and(|entry| entry.level.file.chapter.is_some());
    if outcome.stars == 0 || !is_in_campaign {
        return widgets::primary(ui, again);
    }
    // The map is shown between chapters, so that the player sees the table fill in.
    let chapter = origin.entry.map(|entry| &entry.level.file.chapter);
    match origin.next().filter(|next| Some(&next.level.file.chapter) == chapter) {
        Some(next) if widgets::primary(ui, "Next level") => requests.push(Request::built_in(next, Screen::Campaign)),
        None if widgets::primary(ui, "To the map") => requests.push(Request::Go(Screen::Campaign)),
        _ => {}
    }
    widgets::button(ui, again).clicked()
}

/// The way to play, and the chapter if there is one.
pub(super) fn subtitle(level: &Level) -> String {
    match (&level.file.chapter, level.setup.predictors.first()) {
        (Some(chapter), _) => format!("{} · {chapter}", level.mode()),
        (None, Some(rival)) if level.title() == level.mode() => format!("against {}", rival.name()),
        (None, _) => level.mode().to_owned(),
    }
}
