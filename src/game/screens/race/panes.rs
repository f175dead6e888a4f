//! Which panes stand under the stage, for each thing that the player may be doing.

use super::bet::{self, Bet};
use super::{Page, chart, compose, inside, live, rows, transport, verdict};
use crate::game::play::{MatchView, Mode};
use crate::game::prelude::*;
use crate::game::screens::briefing;
use crate::game::stage::Layout;
use crate::game::ui::{Outbox, Type, palette, widgets};

/// What there is to look at, for a player who looks inside.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Pane {
    #[default]
    Machine,
    /// The tape a block to a row.
    Rows,
    Chart,
    Proof,
}

/// The room under a track.
pub(super) fn footer_height(ui: &Ui, body: Rect) -> f32 {
    match body.size() {
        Vec2 { x: ..600.0, .. } => 2.0 * widgets::target(ui) + 120.0,
        Vec2 { y: ..400.0, .. } => widgets::target(ui) + 26.0,
        _ => 100.0,
    }
}

/// Splits `ui` for some words, and so many `rows` of buttons. In a low card the buttons stand at the right.
pub(super) fn words_and_buttons(ui: &mut Ui, rows: u8) -> (Ui, Ui) {
    let (area, height) = (ui.max_rect(), f32::from(rows) * (widgets::target(ui) + 8.0) - 8.0);
    if area.height() >= 90.0 || rows == 0 {
        return widgets::footer(ui, height);
    }
    let (words, buttons) = area.split_left_right_at_x(area.right() - 200.0);
    let buttons = egui::UiBuilder::new().max_rect(buttons).layout(egui::Layout::right_to_left(Align::Center));
    (widgets::region(ui, words), ui.new_child(buttons))
}

pub(super) fn show(ui: &mut Ui, area: Rect, view: &MatchView, layout: &Layout, page: &mut Page, outbox: &mut Outbox) {
    let narrowed = Rect::from_center_size(area.center(), vec2(area.width().min(900.0), area.height()));
    let is_open = page.shown.inside;
    let inside = match &*view.mode {
        _ if *page.bet == Bet::Asking => return bet::ask(&mut widgets::card(ui, area, ""), view, outbox),
        // On a narrow screen the keys stay to hand, and the story stays over what it speaks of.
        Mode::Live if area.width() < 600.0 => {
            let (above, keys) = area.split_top_bottom_at_y(area.bottom() - (area.height() * 0.42).min(140.0));
            live::show(ui, keys, view, layout, outbox);
            let [story, inside] = match above.height() > 280.0 && is_open {
                true => {
                    let (story, inside) = above.split_top_bottom_at_fraction(0.34);
                    [story.with_max_y(story.bottom() - 6.0), inside].map(Some)
                }
                false => widgets::panes(ui, above, [("Story", 1.0), ("Inside", f32::from(is_open))], 0),
            };
            if let Some(rect) = story {
                tell_story(ui, rect, view, page);
            }
            inside
        }
        Mode::Live | Mode::Composing(_) => {
            let (moves, inside) = if view.is_live() { (0.9, 1.45) } else { (1.3, 1.15) };
            let shares = [("Story", 0.95), ("Your word", moves), ("Inside", if is_open { inside } else { 0.0 })];
            let first = usize::from(page.shown.writing);
            let spaced = narrowed.with_min_y(area.top() + if area.width() > 900.0 { 20.0 } else { 0.0 });
            let [story, moves, inside] = widgets::panes(ui, if is_open { area } else { spaced }, shares, first);
            page.shown.writing |= story.is_none() && moves.is_some();
            if let Some(mut rect) = story {
                if moves.is_none() && !page.shown.writing && !view.is_live() {
                    let button;
                    (rect, button) = rect.split_top_bottom_at_y(rect.bottom() - widgets::target(ui));
                    page.shown.writing = widgets::primary(&mut widgets::region(ui, button), "Write it");
                }
                tell_story(ui, rect, view, page);
            }
            match (moves, &*view.mode, &mut page.draft) {
                (Some(rect), Mode::Composing(goal), Some(draft)) => compose::show(ui, rect, draft, goal, outbox),
                (Some(rect), ..) => live::show(ui, rect, view, layout, outbox),
                _ => {}
            }
            inside
        }
        _ if view.outcome().is_some() && !page.shown.looking_back => {
            let height = if area.width() < 600.0 { area.height() } else { area.height().min(280.0) };
            let rect = Rect::from_center_size(area.center(), vec2(narrowed.width(), height));
            return verdict::show(&mut widgets::card(ui, rect, ""), view, page, outbox);
        }
        Mode::Testing(_) | Mode::Watching => {
            let shares = [("Race", 1.0), ("Inside", if is_open { 1.7 } else { 0.0 })];
            let first = usize::from(is_open && !view.race().is_over());
            let [race, inside] = widgets::panes(ui, area, shares, first);
            if let Some(rect) = race {
                watching(&mut widgets::card(ui, rect, ""), view, page, outbox);
            }
            inside
        }
    };
    if let Some(rect) = inside {
        look_inside(&mut widgets::card(ui, rect, ""), view, layout, page, outbox);
    }
}

/// The controls, and how the race stands.
fn watching(ui: &mut Ui, view: &MatchView, page: &mut Page, outbox: &mut Outbox) {
    let (area, height) = (ui.max_rect(), widgets::target(ui));
    let (controls, words) = match area.width() > 700.0 {
        true => {
            let (controls, words) = area.split_left_right_at_x(area.left() + 5.0 * height + 150.0);
            (
                Rect::from_center_size(controls.center(), vec2(controls.width(), height)),
                words.with_min_x(words.left() + 24.0),
            )
        }
        false => (area.with_min_y(area.bottom() - height), area.with_max_y(area.bottom() - height - 8.0)),
    };
    transport::show(&mut widgets::region(ui, controls), view, page.shown.inside && area.width() <= 700.0, outbox);
    verdict::show(&mut widgets::region(ui, words), view, page, outbox);
}

fn look_inside(ui: &mut Ui, view: &MatchView, layout: &Layout, page: &mut Page, outbox: &mut Outbox) {
    let is_secret = page.visit.origin.is_secret && !view.race().is_over();
    let panes = [
        (Pane::Machine, "Machine", view.is_watched() || !view.level().file.story.hides_inside),
        (Pane::Rows, "Rows", rows::can_show(view, page.draft.as_deref()) && !is_secret),
        (Pane::Chart, "Chart", view.is_watched()),
        // The judge's reasons are in the paper's terms.
        (Pane::Proof, "Proof", view.is_watched() && view.level().file.chapter.is_none()),
    ];
    let panes: Vec<_> = panes.into_iter().filter(|pane| pane.2).map(|(pane, label, _)| (pane, label)).collect();
    let chosen = panes.iter().find(|pane| pane.0 == page.shown.pane).or(panes.first());
    let Some(&(mut pane, _)) = chosen else { return };
    let area = ui.max_rect();
    let bar = area.with_max_y(area.top() + if panes.len() > 1 { widgets::small_target(ui) } else { 18.0 });
    let tabs = &mut widgets::region(ui, bar);
    if panes.len() > 1 && widgets::choice(tabs, &mut pane, panes.iter().copied()) {
        page.shown.pane = pane;
    }
    let title = match pane {
        Pane::Machine | Pane::Proof => inside::title(view),
        Pane::Rows => "The tape, a block to a row".to_owned(),
        Pane::Chart => "Misses so far".to_owned(),
    };
    let look = (Type::SmallStrong, palette(ui).quiet);
    match panes.len() {
        1 => _ = widgets::line(ui, bar.left_center(), Align2::LEFT_CENTER, &title, look, bar.width()),
        _ if bar.width() < 440.0 => {}
        tabs => {
            _ = widgets::line(
                ui,
                bar.right_center(),
                Align2::RIGHT_CENTER,
                &title,
                look,
                bar.width() - 72.0 * tabs as f32,
            )
        }
    }
    let ui = &mut widgets::region(ui, area.with_min_y(bar.bottom() + 6.0));
    match pane {
        Pane::Machine => inside::show(ui, view, layout, &mut page.diagrams, &mut page.shown.program),
        Pane::Rows => rows::show(ui, view, layout, page.draft.as_deref()),
        Pane::Chart => chart::show(ui, view, layout, outbox),
        Pane::Proof => widgets::scrolled(ui, |ui| verdict::proof(ui, view)),
    }
}

/// What the level has to say just now, what it asks for, and its hints.
fn tell_story(ui: &mut Ui, rect: Rect, view: &MatchView, page: &mut Page) {
    let (level, visit) = (view.level(), &mut *page.visit);
    let ui = &mut widgets::region(ui, rect.shrink2(vec2(4.0, 0.0)));
    let count = if view.is_live() { view.race().round() as u64 } else { visit.attempts };
    let kind = briefing::prose(ui);
    widgets::scrolled(ui, |ui| {
        widgets::text(ui, level.says(count).unwrap_or(live::rules(view)), kind, palette(ui).text);
        briefing::task(ui, level);
        live::values(ui, view);
        briefing::hints(ui, level, visit.hints_shown);
        briefing::hint_button(ui, level, &mut visit.hints_shown);
    });
}
