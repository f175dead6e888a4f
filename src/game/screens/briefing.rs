//! What every kind of level shares: what it says, its hints, and its result.

use super::navigation::{Go, OpenPrize, Origin, PlayLevel, PlayPuzzle, Screen, Series};
use crate::files::{Level, campaign};
use crate::game::platform::Profile;
use crate::game::prelude::*;
use crate::game::stage::{Shape, paint_shape};
use crate::game::ui::{Dialogs, Icon, Outbox, Type, palette, widgets};
use crate::puzzle::PuzzleKind;
use crate::race::{Aim, Goal, Outcome};

/// The type for a briefing or a closing line: larger where there is room.
pub(super) fn prose(ui: &Ui) -> Type {
    match ui.max_rect().area() {
        105_000.0.. => Type::Story,
        70_000.0.. => Type::Lead,
        _ => Type::Body,
    }
}

/// What the level asks for, and its marks.
pub(super) fn task(ui: &mut Ui, level: &Level) {
    let Some(task) = level.task() else { return };
    widgets::text(ui, &task, Type::Strong, palette(ui).text);
    marks(ui, level);
}

pub(super) fn marks(ui: &mut Ui, level: &Level) {
    let Some(goal) = &level.goal else { return };
    let mut marks = goal.stars().0.map(grouped);
    if matches!(goal, Goal::Compose(compose) if compose.is_won_by_any_escape(level.rounds())) {
        marks[0] = "escape".to_owned();
    }
    let unit = match goal {
        Goal::Compose(compose) if compose.aim == Aim::Escape => {
            format!("misses in {}", counted(level.rounds(), "round"))
        }
        _ => goal.unit().to_owned(),
    };
    widgets::marks(ui, &marks, &unit);
}

/// The hints that have been asked for. A new one is scrolled into view.
pub(super) fn hints(ui: &mut Ui, level: &Level, shown: usize) {
    let hints: Vec<Response> =
        level.file.hints.iter().take(shown).map(|hint| widgets::text(ui, hint, Type::Body, palette(ui).gold)).collect();
    let id = ui.id().with("hints seen");
    if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), shown)) < shown
        && let Some(hint) = hints.last()
    {
        hint.scroll_to_me(None);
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

/// A button for the proper names and theorems, if the level has any.
pub(super) fn paper_button(ui: &mut Ui, level: &Level, dialogs: &mut Dialogs) {
    const SOURCE: &str =
        "The paper is Tim Smith's “Prediction of Infinite Words with Automata” (2016), which this game is built on.";
    if let Some(paper) = &level.file.story.paper
        && widgets::button(ui, "From the paper").clicked()
    {
        dialogs.tell("From the paper", format!("{paper}\n\n{SOURCE}"));
    }
}

pub(super) fn sound_button(ui: &mut Ui, profile: &mut Profile) {
    let (icon, tip) =
        if profile.settings.sound.muted { (Icon::Muted, "Sound on (F8)") } else { (Icon::Sound, "Sound off (F8)") };
    if widgets::icon_button(ui, icon, widgets::target(ui), tip).clicked() {
        profile.toggle_sound();
    }
}

/// Three stars, of which those won pop in one after another when they are first shown.
pub(super) fn arriving_stars(ui: &mut Ui, size: f32, won: u8) {
    let (rect, response) = ui.allocate_exact_size(vec2(size * 3.2, size), Sense::hover());
    let beats = 4.0 * widgets::entrance(ui, response.id, 0.8);
    for index in 0..3u8 {
        let place = Rect::from_min_size(rect.min + vec2(f32::from(index) * size * 1.08, 0.0), Vec2::splat(size));
        let arrived = (beats - f32::from(index) - 1.0).clamp(0.0, 1.0);
        // One that is not won is smaller too, so that colour is not all that tells.
        paint_shape(ui, Shape::Star, place.shrink(size * 0.2), palette(ui).line);
        if index < won && arrived > 0.0 {
            let swell = (0.5 * size * arrived * (1.0 - arrived) / 2.0).round() * 2.0;
            paint_shape(ui, Shape::Star, place.expand(swell), palette(ui).gold);
        }
    }
}

/// The stars won and what they were won for, with the closing line after a win.
pub(super) fn result(ui: &mut Ui, level: &Level, outcome: &Outcome) {
    let colours = palette(ui);
    let verdict = ["Not this time", "You win", "Well played", "Perfect"][usize::from(outcome.stars.min(3))];
    let is_roomy = ui.max_rect().height() > 190.0 && ui.max_rect().width() > 420.0;
    ui.horizontal(|ui| {
        arriving_stars(ui, if is_roomy { 42.0 } else { 28.0 }, outcome.stars);
        widgets::text(ui, verdict, if is_roomy { Type::Figure } else { Type::Heading }, colours.text);
    });
    widgets::text(ui, &outcome.summary, Type::Strong, colours.quiet);
    if let Some(closing) = level.file.closing.as_ref().filter(|_| outcome.stars > 0) {
        widgets::text(ui, closing, prose(ui), colours.text);
    }
    if outcome.stars < 3 {
        marks(ui, level);
    }
}

/// The buttons after a result. Says whether the player wants to try `again`.
pub(super) fn onward(
    ui: &mut Ui,
    (origin, profile): (&Origin, &Profile),
    outcome: &Outcome,
    again: &str,
    outbox: &mut Outbox,
) -> bool {
    if let Some(series) = origin.series {
        let (label, next) = match series {
            Series::Day(day, own) => {
                let is_left = |&kind: &_| kind != own && profile.achievements.stars(&Series::stars_key(day, kind)) == 0;
                let next = PuzzleKind::ALL.into_iter().find(is_left).map(|kind| Series::Day(day, kind));
                (if next.is_some() { "Next puzzle" } else { "Back to the day" }, next)
            }
            Series::Endless(..) => ("Another", Some(series)),
        };
        if widgets::primary(ui, label) {
            match next {
                Some(next) => outbox.send(PlayPuzzle(next)),
                None => outbox.send(Go(origin.back)),
            }
        }
        return widgets::button(ui, again).clicked();
    }
    let Some(entry) = origin.entry.filter(|entry| entry.level.file.chapter.is_some()) else {
        return widgets::primary(ui, again);
    };
    let chapter = campaign::chapters().iter().find(|chapter| chapter.has(entry));
    let next = origin.next().filter(|next| chapter.is_some_and(|chapter| chapter.has(next)));
    // A lost rematch takes nothing away. Nobody should be stuck, either: every level is open.
    let is_won = outcome.stars > 0 || profile.achievements.stars(entry.name) > 0;
    let label = match (chapter, next) {
        (None, _) => "To the map",
        _ if !is_won => "Skip it",
        (_, Some(_)) => "Next level",
        (_, None) => "Race the champion",
    };
    let (goes_on, is_again) = if outcome.stars > 0 {
        (widgets::primary(ui, label), widgets::button(ui, again).clicked())
    } else {
        let is_again = widgets::primary(ui, again);
        (widgets::button(ui, label).clicked(), is_again)
    };
    match next {
        _ if !goes_on => {}
        Some(next) => outbox.send(PlayLevel::built_in(next, Screen::Campaign)),
        None if chapter.is_some() => outbox.send(OpenPrize(entry)),
        None => outbox.send(Go(Screen::Campaign)),
    }
    is_again
}

/// The way to play, and the chapter if there is one.
pub(super) fn subtitle(level: &Level) -> String {
    match (&level.file.chapter, level.setup.predictors.first()) {
        (Some(chapter), _) => format!("{} · {chapter}", level.mode()),
        (None, Some(rival)) if level.title() == level.mode() => format!("against {}", rival.name()),
        (None, _) => level.mode().to_owned(),
    }
}

/// The subtitle, or for a generated puzzle its day or its difficulty.
pub(super) fn heading(level: &Level, origin: &Origin) -> String {
    origin.series.map_or_else(|| subtitle(level), |series| series.to_string())
}

/// A level's title for the window's title bar, with the result once there is one.
pub(super) fn caption(level: &Level, outcome: Option<&Outcome>) -> String {
    let result = outcome.map(|outcome| format!(": {}. {}", counted(outcome.stars.into(), "star"), outcome.summary));
    crate::text::shortened(level.title(), 60) + &result.unwrap_or_default()
}
