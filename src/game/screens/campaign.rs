//! The chapter map: a line of levels for each chapter, running into the paper's Table 1.

use crate::automaton::Model;
use crate::files::campaign::{self, Entry};
use crate::game::keep::Kept;
use crate::game::prelude::*;
use crate::judge::Known;
use crate::word::Class;

const CHAPTER_WIDTH: f32 = 176.0;
const CELL_WIDTH: f32 = 92.0;
const TABLE_HEAD: f32 = 40.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Campaign)));
}

fn draw(gui: Res<Gui>, kept: Res<Kept>, mut requests: ResMut<Requests>) {
    let (ui, colours) = (&mut gui.page("campaign"), gui.palette());
    let levels: Vec<&'static Entry> = campaign::levels().collect();
    let won: usize = levels.iter().map(|entry| usize::from(kept.achievements.stars(entry.name))).sum();
    let subtitle = format!("★ {won} of {} · every level is open", 3 * levels.len());
    let body = widgets::header(ui, &mut requests, ("Campaign", &subtitle), Screen::Menu, |ui, requests| {
        if let Some(next) = kept.next_level()
            && widgets::primary(ui, &format!("Play “{}”", next.level.title()))
        {
            requests.push(Request::built_in(next, Screen::Campaign));
        }
    });
    let chapters: Vec<&[&'static Entry]> =
        levels.chunk_by(|one, other| one.level.file.chapter == other.level.file.chapter).collect();
    let pitch = (body.height() - TABLE_HEAD + 5.0) / chapters.len().max(Model::ALL.len() + 2) as f32;
    let table_left = body.right() - 3.0 * CELL_WIDTH;
    let row = |index: usize| {
        Rect::from_min_size(
            body.min + vec2(0.0, TABLE_HEAD + index as f32 * pitch),
            vec2(table_left - body.left() - 8.0, pitch - 5.0),
        )
    };
    let stops = chapters.iter().map(|chapter| chapter.len()).max().unwrap_or(1);
    for (index, chapter) in chapters.iter().enumerate() {
        chapter_row(ui, row(index), (index, chapter), stops, &kept, &mut requests);
    }

    let question = "Can one machine of this kind master every word that is…";
    widgets::line(
        ui,
        pos2(table_left - 8.0, body.top() + 18.0),
        Align2::RIGHT_CENTER,
        question,
        (Type::Small, colours.quiet),
        500.0,
    );
    let mut pointed = None;
    for (column, class) in Class::ALL.into_iter().enumerate() {
        let left = table_left + column as f32 * CELL_WIDTH + 5.0;
        let name = class.to_string().replace(' ', "\n");
        let mut job = egui::text::LayoutJob::simple(name, Type::SmallStrong.font(), colours.text, CELL_WIDTH);
        job.halign = Align::Center;
        let galley = ui.painter().layout_job(job);
        ui.painter().galley(
            pos2(left + CELL_WIDTH / 2.0 - 2.5, body.top() + 18.0 - galley.size().y / 2.0),
            galley,
            colours.text,
        );
        for (index, model) in Model::ALL.into_iter().enumerate() {
            let rect = Rect::from_x_y_ranges(left..=left + CELL_WIDTH - 5.0, row(index).y_range());
            pointed = cell(ui, rect, (model, class), &kept, &mut requests).or(pointed);
        }
    }
    let legend = Rect::from_min_max(pos2(table_left + 5.0, row(Model::ALL.len()).top()), body.max);
    let general =
        "Win levels to fill in the table.\n✓  one machine masters them all\n×  no machine can\n?  nobody knows";
    let ui = &mut widgets::card(ui, legend, "");
    widgets::text(
        ui,
        pointed.as_deref().unwrap_or(general),
        Type::Small,
        if pointed.is_some() { colours.text } else { colours.quiet },
    );
}

fn chapter_row(
    ui: &mut Ui,
    rect: Rect,
    (index, chapter): (usize, &[&'static Entry]),
    stops: usize,
    kept: &Kept,
    requests: &mut Requests,
) {
    let (colours, next) = (palette(ui), kept.next_level().map(|entry| entry.name));
    let colour = colours.lane(index);
    ui.painter().rect_filled(rect, 10.0, colours.card);
    let (start, title) =
        (rect.left_center() + vec2(14.0, 0.0), chapter[0].level.file.chapter.as_deref().unwrap_or_default());
    widgets::line(ui, start, Align2::LEFT_BOTTOM, title, (Type::Strong, colour), CHAPTER_WIDTH - 14.0);
    let about = Model::ALL.get(index).map_or("beyond the table".to_owned(), Model::to_string);
    widgets::line(
        ui,
        start + vec2(0.0, 2.0),
        Align2::LEFT_TOP,
        &about,
        (Type::Small, colours.quiet),
        CHAPTER_WIDTH - 14.0,
    );

    let width = (rect.width() - CHAPTER_WIDTH) / stops as f32;
    let stop = |index: usize| {
        Rect::from_min_size(
            pos2(rect.left() + CHAPTER_WIDTH + index as f32 * width, rect.top()),
            vec2(width, rect.height()),
        )
    };
    let rail = rect.center().y - 11.0;
    let responses: Vec<Response> = chapter
        .iter()
        .enumerate()
        .map(|(index, entry)| ui.interact(stop(index).shrink(2.0), ui.id().with(entry.name), Sense::click()))
        .collect();
    responses
        .iter()
        .filter(|response| response.hovered())
        .for_each(|response| _ = ui.painter().rect_filled(response.rect, 8.0, colours.raised));
    for (index, (entry, response)) in chapter.iter().zip(responses).enumerate() {
        let (stars, x) = (kept.achievements.stars(entry.name), stop(index).center().x);
        if index + 1 < chapter.len() {
            ui.painter().hline(
                x..=x + width,
                rail,
                Stroke::new(4.0, if stars > 0 { colour } else { colours.tint(colour, 0.25) }),
            );
        }
        let station = Rect::from_center_size(pos2(x, rail), vec2(72.0, 23.0));
        let is_next = next == Some(entry.name);
        let edge = Stroke::new(2.0, if stars > 0 || is_next { colour } else { colours.tint(colour, 0.35) });
        ui.painter().rect(station, 12.0, if is_next { colour } else { colours.card }, edge, StrokeKind::Inside);
        if stars > 0 {
            widgets::paint_stars(ui, station.center(), 14.0, stars);
        } else {
            let ink = if is_next { colours.ground } else { colours.quiet };
            widgets::line(
                ui,
                station.center(),
                Align2::CENTER_CENTER,
                entry.level.mode(),
                (Type::SmallStrong, ink),
                70.0,
            );
        }
        let mut job = egui::text::LayoutJob::simple(
            entry.level.title().to_owned(),
            Type::Small.font(),
            colours.text,
            width - 4.0,
        );
        (job.halign, job.wrap.max_rows) = (Align::Center, 2);
        job.sections.iter_mut().for_each(|section| section.format.line_height = Some(13.0));
        ui.painter().galley(pos2(x, rail + 15.0), ui.painter().layout_job(job), colours.text);
        widgets::focus_ring(ui, &response, 8.0);
        if response.clicked() {
            requests.push(Request::built_in(entry, Screen::Campaign));
        }
    }
}

/// One cell of Table 1. Gives what it means, if it is being pointed at. Pressing it opens the level that earns it.
fn cell(
    ui: &mut Ui,
    rect: Rect,
    (model, class): (Model, Class),
    kept: &Kept,
    requests: &mut Requests,
) -> Option<String> {
    let (colours, known) = (palette(ui), Known::of(model, class));
    let mut levels = campaign::levels().filter(|entry| entry.level.file.earns.contains(&(model, class)));
    let is_earned = levels.clone().any(|entry| kept.achievements.stars(entry.name) > 0);
    let (colour, meaning) = match known {
        Known::Yes => (colours.hit, format!("One {model} masters every {class} word.")),
        Known::No => (colours.miss, format!("No {model} masters every {class} word.")),
        Known::Open => (colours.gold, format!("Nobody knows whether some {model} masters every {class} word.")),
    };
    if is_earned {
        ui.painter().rect_filled(rect, 10.0, colours.tint(colour, 0.2));
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, known.mark(), Type::Figure.font(), colour);
    } else {
        ui.painter().rect_stroke(rect, 10.0, Stroke::new(1.5, colours.raised), StrokeKind::Inside);
    }
    let (response, level) = (ui.interact(rect, ui.id().with((model, class)), Sense::click()), levels.next()?);
    widgets::focus_ring(ui, &response, 10.0);
    if response.clicked() {
        requests.push(Request::built_in(level, Screen::Campaign));
    }
    let meaning = if is_earned { meaning } else { format!("Win “{}” to find out.", level.level.title()) };
    let words = match class {
        Class::Periodic => "A periodic word repeats from its start: aab aab aab…",
        Class::UltimatelyPeriodic => "An ultimately periodic word repeats after a false start: bb ab ab ab…",
        Class::Multilinear => "In a multilinear word, runs may grow steadily: ab aab aaab…",
    };
    (response.hovered() || response.has_focus()).then(|| format!("{meaning}\n{words}"))
}
