//! The map: a road of levels for each chapter, and what the player has found out so far.

mod findings;

use super::navigation::{Go, PlayLevel, Screen};
use crate::files::campaign::{self, Chapter, Entry};
use crate::game::platform::Profile;
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, palette, widgets};

const HOST_WIDTH: f32 = 262.0;
const ROW: f32 = 80.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Campaign)));
}

fn draw(gui: Res<Gui>, profile: Res<Profile>, mut outbox: ResMut<Outbox>, mut hosts: Local<Vec<Character>>) {
    let ui = &mut gui.page("campaign");
    if hosts.is_empty() {
        *hosts = campaign::chapters().iter().map(|chapter| Character::of(&chapter.host())).collect();
    }
    let won: usize = campaign::levels().map(|entry| usize::from(profile.achievements.stars(entry.name))).sum();
    let subtitle = format!("★ {won} of {} · every level is open", 3 * campaign::levels().count());
    let body = widgets::header(ui, &mut outbox, ("Campaign", &subtitle), Go(Screen::Menu), |ui, outbox| {
        if let Some(next) = profile.next_level()
            && widgets::primary(ui, &format!("Play “{}”", next.level.title()))
        {
            outbox.send(PlayLevel::built_in(next, Screen::Campaign));
        }
    });
    // An empty table would only puzzle.
    let has_findings = campaign::levels()
        .any(|entry| !entry.level.file.earns.is_empty() && profile.achievements.stars(entry.name) > 0);
    let is_new = widgets::is_newly_shown(ui, ui.id());
    let [road, table] =
        widgets::panes(ui, body, [("Levels", 2.75), ("What you have shown", f32::from(has_findings))], 0);
    if let Some(road) = road {
        widgets::scrolled(&mut widgets::region(ui, road), |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            for (chapter, host) in campaign::chapters().iter().zip(&*hosts) {
                let row = chapter_row(ui, chapter, host, &profile, &mut outbox);
                if is_new
                    && profile
                        .next_level()
                        .is_some_and(|next| chapter.entries.iter().any(|entry| entry.name == next.name))
                {
                    ui.scroll_to_rect(row.expand(ROW), None);
                }
            }
        });
    }
    if let Some(table) = table {
        widgets::scrolled(&mut widgets::card(ui, table, "What you have shown"), |ui| {
            findings::show(ui, &profile, &mut outbox)
        });
    }
}

fn chapter_row(
    ui: &mut Ui,
    chapter: &'static Chapter,
    host: &Character,
    profile: &Profile,
    outbox: &mut Outbox,
) -> Rect {
    let (colours, is_compact) = (palette(ui), widgets::is_compact(ui));
    let most = campaign::chapters().iter().map(|chapter| chapter.entries.len()).max().unwrap_or(1);
    let across = if is_compact { 3 } else { most };
    let lines = chapter.entries.len().div_ceil(across) + usize::from(is_compact);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW * lines as f32), Sense::hover());
    let (heading, road) = if is_compact {
        rect.split_top_bottom_at_y(rect.top() + ROW)
    } else {
        rect.split_left_right_at_x(rect.left() + HOST_WIDTH)
    };
    let (colour, is_won) =
        (colours.lane(host.hue), chapter.entries.iter().all(|entry| profile.achievements.stars(entry.name) > 0));
    ui.painter().rect_filled(rect, 10.0, if is_won { colours.tint(colours.gold, 0.09) } else { colours.card });
    let face = Rect::from_center_size(heading.left_center() + vec2(40.0, 0.0), Vec2::splat(64.0));
    portrait(ui, face, host, if is_won { Mood::Beaten } else { Mood::Calm });
    let (start, width) = (pos2(face.right() + 8.0, heading.top() + 8.0), heading.right() - face.right() - 10.0);
    let title = if is_won { format!("{} ✓", chapter.title) } else { chapter.title.to_owned() };
    let title = widgets::line(
        ui,
        start,
        Align2::LEFT_TOP,
        &title,
        (Type::Strong, if is_won { colours.gold } else { colour }),
        width,
    );
    paragraph(ui, title.left_bottom() + vec2(0.0, 2.0), chapter.about, (Align::Min, 3, width), colours.quiet);
    let size = vec2(road.width() / across as f32, ROW);
    for (index, entry) in chapter.entries.iter().enumerate() {
        let place = Rect::from_min_size(road.min + vec2((index % across) as f32, (index / across) as f32) * size, size);
        let leads_on = index + 1 < chapter.entries.len() && (index + 1) % across != 0;
        if stop(ui, place, entry, (colour, leads_on), profile).clicked() {
            outbox.send(PlayLevel::built_in(entry, Screen::Campaign));
        }
    }
    rect
}

/// Small text of at most so many rows.
fn paragraph(ui: &Ui, at: Pos2, text: &str, (align, rows, width): (Align, usize, f32), colour: Color32) {
    let mut job = egui::text::LayoutJob::simple(text.to_owned(), Type::Small.font(), colour, width);
    (job.halign, job.wrap.max_rows) = (align, rows);
    job.sections.iter_mut().for_each(|section| section.format.line_height = Some(15.0));
    ui.painter().galley(at, ui.painter().layout_job(job), colour);
}

/// One level on the road.
fn stop(ui: &Ui, place: Rect, entry: &Entry, (colour, leads_on): (Color32, bool), profile: &Profile) -> Response {
    let (colours, stars) = (palette(ui), profile.achievements.stars(entry.name));
    let response = ui.interact(place.shrink(3.0), ui.id().with(entry.name), Sense::click());
    let station = Rect::from_center_size(place.center_top() + vec2(0.0, 25.0), vec2(76.0, 26.0));
    if leads_on {
        let rail = Stroke::new(4.0, if stars > 0 { colour } else { colours.tint(colour, 0.25) });
        ui.painter().hline(station.right()..=station.left() + place.width(), station.center().y, rail);
    }
    let is_next = profile.next_level().is_some_and(|next| next.name == entry.name);
    let edge =
        Stroke::new(2.0, if stars > 0 || is_next || response.hovered() { colour } else { colours.tint(colour, 0.35) });
    let fill = if response.hovered() { colours.raised } else { colours.card };
    ui.painter().rect(station, 13.0, if is_next { colour } else { fill }, edge, StrokeKind::Inside);
    if stars > 0 {
        widgets::paint_stars(ui, station.center(), 15.0, stars);
    } else {
        let ink = if is_next { colours.ground } else { colours.quiet };
        widgets::line(ui, station.center(), Align2::CENTER_CENTER, entry.level.mode(), (Type::SmallStrong, ink), 72.0);
    }
    paragraph(
        ui,
        station.center_bottom() + vec2(0.0, 5.0),
        entry.level.title(),
        (Align::Center, 2, place.width() - 6.0),
        colours.text,
    );
    widgets::focus_ring(ui, &response, 8.0);
    response
}
