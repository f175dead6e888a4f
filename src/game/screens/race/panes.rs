//! Which panes stand under the stage, for each thing that the player may be doing.

use super::bet::{self, Bet};
use super::{Page, chart, compose, inside, live, rows, track, transport, verdict};
use crate::game::play::{MatchView, Mode};
use crate::game::prelude::*;
use crate::game::screens::briefing;
use crate::game::stage::Layout;
use crate::game::ui::{Outbox, Type, palette, widgets};

pub(super) fn show(ui: &mut Ui, area: Rect, view: &MatchView, layout: &Layout, page: &mut Page, outbox: &mut Outbox) {
    let is_plain = view.level().file.story.hides_inside && !page.shown.rows;
    let side = if page.shown.rows { 1.5 } else { 1.14 };
    let is_compact = widgets::is_compact(ui);
    let narrowed = if is_compact {
        area
    } else {
        Rect::from_center_size(area.center(), vec2(area.width().min(900.0), area.height()))
    };
    let inside = match &*view.mode {
        _ if *page.bet == Bet::Asking => {
            return bet::ask(&mut widgets::card(ui, area, ""), view, layout, &mut page.bet, outbox);
        }
        Mode::Live if is_compact => {
            // The keys stay to hand whichever pane is being read.
            let (above, keys) = area.split_top_bottom_at_y(area.bottom() - (area.height() * 0.42).min(160.0));
            live::show(ui, keys, view, outbox);
            // What the story asks the player to read comes forward with the first move.
            let first = usize::from(!is_plain && view.race().round() > 0 && view.race().lanes().len() == 1);
            let [story, inside] = widgets::panes(ui, above, [("Story", 1.0), ("Inside", f32::from(!is_plain))], first);
            story.inspect(|&rect| tell_story(ui, rect, view, page));
            inside
        }
        Mode::Live | Mode::Composing(_) => {
            let shares = [("Story", 1.04), ("Your word", 0.96), ("Inside", if is_plain { 0.0 } else { side })];
            let (first, mut is_begun) = (usize::from(page.shown.writing), false);
            let [story, moves, inside] = widgets::panes(ui, if is_plain { narrowed } else { area }, shares, first);
            if let Some(mut rect) = story {
                if is_compact && !page.shown.writing {
                    let button;
                    (rect, button) = rect.split_top_bottom_at_y(rect.bottom() - widgets::target(ui));
                    is_begun = widgets::primary(&mut widgets::region(ui, button), "Write it");
                }
                tell_story(ui, rect, view, page);
            }
            page.shown.writing |= is_begun || is_compact && moves.is_some();
            match (moves, &*view.mode, &mut page.draft) {
                (Some(rect), Mode::Composing(goal), Some(draft)) => {
                    compose::show(ui, rect, draft, (goal, view.race().alphabet()), outbox)
                }
                (Some(rect), ..) => live::show(ui, rect, view, outbox),
                _ => {}
            }
            inside
        }
        _ if view.outcome().is_some() && !page.shown.looking_back => {
            let height = if is_compact { area.height() } else { area.height().min(280.0) };
            return verdict::show(
                ui,
                Rect::from_center_size(area.center(), vec2(narrowed.width(), height)),
                view,
                page,
                outbox,
            );
        }
        Mode::Testing(_) | Mode::Watching => {
            let first = usize::from(view.outcome().is_none() && view.race().is_over());
            let [race, judge, inside] =
                widgets::panes(ui, area, [("Race", 1.1), ("Verdict", 0.96), ("Inside", side)], first);
            race.inspect(|&rect| progress(ui, rect, view, layout, page, outbox));
            judge.inspect(|&rect| verdict::show(ui, rect, view, page, outbox));
            inside
        }
    };
    if let Some(rect) = inside {
        let ui = &mut widgets::card(ui, rect, "");
        let can_wrap = rows::can_show(view, page.draft.as_deref());
        let title =
            if page.shown.rows && can_wrap { "The tape, a block to a row".to_owned() } else { inside::title(view) };
        // In a small window the story is out of sight, so what it has just said takes the title's place.
        let beat = view.level().says(view.race().round() as u64).filter(|_| is_compact && view.is_live() && !can_wrap);
        if let Some(beat) = beat.filter(|&beat| Some(beat) != view.level().says(0) && rect.height() > 190.0) {
            widgets::text(ui, beat, Type::SmallStrong, palette(ui).gold);
            return inside::show(
                &mut widgets::region(ui, ui.available_rect_before_wrap()),
                view,
                layout,
                &page.diagrams,
            );
        }
        let ui = &mut titled(ui, &title, can_wrap.then_some((&mut page.shown.rows, ["Rows", "Machine"])));
        match page.shown.rows && can_wrap {
            true => rows::show(ui, view, layout, page.draft.as_deref()),
            false => inside::show(ui, view, layout, &page.diagrams),
        }
    }
}

/// A pane's title, and a chip that switches between its two views. Gives the room below.
fn titled(ui: &mut Ui, title: &str, switch: Option<(&mut bool, [&str; 2])>) -> Ui {
    let area = ui.max_rect();
    let height = if switch.is_some() && widgets::is_compact(ui) { widgets::target(ui) } else { 20.0 };
    let (bar, mut end) = (area.with_max_y(area.top() + height), area.right());
    if let Some((is_on, labels)) = switch {
        let corner = &mut ui.new_child(
            egui::UiBuilder::new()
                .max_rect(bar.expand2(vec2(0.0, 4.0)))
                .layout(egui::Layout::right_to_left(Align::Center)),
        );
        let chip = widgets::chip(corner, labels[usize::from(*is_on)], false);
        (*is_on, end) = (*is_on ^ chip.clicked(), chip.rect.left() - 6.0);
    }
    widgets::line(
        ui,
        bar.left_center(),
        Align2::LEFT_CENTER,
        title,
        (Type::SmallStrong, palette(ui).quiet),
        end - area.left(),
    );
    widgets::region(ui, area.with_min_y(bar.bottom() + 6.0))
}

/// The track or the chart, over the controls.
fn progress(ui: &mut Ui, rect: Rect, view: &MatchView, layout: &Layout, page: &mut Page, outbox: &mut Outbox) {
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, rect, ""), transport::height(ui));
    transport::show(&mut below, view, outbox);
    let has_track = view.level().goal.is_none();
    let shows_track = has_track && !page.shown.chart;
    let title = if shows_track { "Only a proof reaches the flag" } else { "Misses so far" };
    let ui = &mut titled(&mut above, title, has_track.then_some((&mut page.shown.chart, ["Chart", "Track"])));
    if shows_track { track::show(ui, view, layout, &page.bet) } else { chart::show(ui, view, layout, outbox) }
}

/// What the level has to say just now, what it asks for, and its hints.
fn tell_story(ui: &mut Ui, rect: Rect, view: &MatchView, page: &mut Page) {
    let (level, visit) = (view.level(), &mut *page.visit);
    let ui = &mut widgets::region(ui, rect.shrink2(vec2(4.0, if widgets::is_compact(ui) { 0.0 } else { 10.0 })));
    let count = if view.is_live() { view.race().round() as u64 } else { visit.attempts };
    let (is_compact, kind) = (widgets::is_compact(ui), briefing::prose(ui));
    let (mut above, mut below) = widgets::footer(ui, if is_compact { -8.0 } else { widgets::target(ui) });
    widgets::scrolled(&mut above, |ui| {
        widgets::text(ui, level.says(count).unwrap_or(live::rules(view)), kind, palette(ui).text);
        ui.add_space(2.0);
        briefing::task(ui, level);
        briefing::hints(ui, level, visit.hints_shown);
        if is_compact {
            briefing::hint_button(ui, level, &mut visit.hints_shown);
        }
    });
    if !is_compact {
        briefing::hint_button(&mut below, level, &mut visit.hints_shown);
    }
}
