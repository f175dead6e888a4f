//! The map: the road through the chapters, and what the player has found out so far.

mod findings;
mod road;

use super::navigation::{Go, PlayLevel, Screen};
use super::opponents;
use crate::files::campaign;
use crate::game::platform::{Profile, Storage};
use crate::game::prelude::*;
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, widgets};
use bevy::prelude::OnEnter;
use road::Stretch;

#[derive(Resource)]
struct Map {
    stretches: Vec<Stretch>,
    shows_old_road: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Campaign), open);
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Campaign)));
}

fn open(mut storage: ResMut<Storage>, before: Option<Res<Map>>, mut commands: Commands) {
    let stretch = |chapter| Stretch::new(chapter, opponents::closing_race(chapter, &mut storage).is_some());
    commands.insert_resource(Map {
        stretches: campaign::chapters().iter().map(stretch).collect(),
        shows_old_road: before.is_some_and(|map| map.shows_old_road),
    });
}

fn draw(gui: Res<Gui>, profile: Res<Profile>, mut outbox: ResMut<Outbox>, mut map: ResMut<Map>) {
    let ui = &mut gui.page("campaign");
    let subtitle = format!("{} · every level is open", campaign::tally(&profile.achievements));
    let body = widgets::header(ui, &mut outbox, ("Campaign", &subtitle), Go(Screen::Menu), |ui, outbox| {
        if let Some(next) = profile.next_level()
            && widgets::primary(ui, &format!("Play “{}”", next.level.title()))
        {
            outbox.send(PlayLevel::built_in(next, Screen::Campaign));
        }
    });
    // An empty table would only puzzle.
    let has_findings = campaign::all()
        .iter()
        .any(|entry| !entry.level.file.earns.is_empty() && profile.achievements.stars(entry.name) > 0);
    let next = profile.next_level().filter(|_| widgets::is_newly_shown(ui, ui.id()));
    let [road, table] =
        widgets::panes(ui, body, [("Levels", 2.45), ("What you have shown", f32::from(has_findings))], 0);
    if let Some(road) = road {
        widgets::scrolled(&mut widgets::region(ui, road), |ui| {
            for stretch in &map.stretches {
                let card = stretch.show(ui, &profile, &mut outbox);
                if next.is_some_and(|next| stretch.chapter.has(next)) {
                    ui.scroll_to_rect(card, Some(Align::Center));
                }
            }
            map.shows_old_road ^= widgets::chip(ui, "The old road", map.shows_old_road).clicked();
            if map.shows_old_road {
                widgets::say(ui, "These levels lead nowhere now, but they keep their stars and your drafts.");
                ui.horizontal_wrapped(|ui| road::turnings(ui, campaign::old_road(), &profile, &mut outbox));
            }
        });
    }
    if let Some(table) = table {
        widgets::scrolled(&mut widgets::card(ui, table, "What you have shown"), |ui| {
            findings::show(ui, &map.stretches, &profile, &mut outbox)
        });
    }
}

/// Small text of at most so many rows. Gives its height.
fn paragraph(ui: &Ui, at: Pos2, text: &str, (align, rows, width): (Align, usize, f32), colour: Color32) -> f32 {
    let mut job = egui::text::LayoutJob::simple(text.to_owned(), Type::Small.font(), colour, width);
    (job.halign, job.wrap.max_rows) = (align, rows);
    job.sections.iter_mut().for_each(|section| section.format.line_height = Some(15.0));
    let galley = ui.painter().layout_job(job);
    let height = galley.size().y;
    ui.painter().galley(at, galley, colour);
    height
}
