//! Which kinds of machine can master which kinds of word: the paper's Table 1, filled in by winning levels.

use super::paragraph;
use super::road::Stretch;
use crate::automaton::Model;
use crate::files::campaign;
use crate::game::platform::Profile;
use crate::game::prelude::*;
use crate::game::screens::navigation::{PlayLevel, Screen};
use crate::game::stage::{Mood, Shape, paint_shape, portrait};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::Known;
use crate::word::Class;

const CELL_HEIGHT: f32 = 56.0;

/// A column's plain name, and a word that belongs in it.
fn plain(class: Class) -> (&'static str, &'static str) {
    match class {
        Class::Periodic => ("repeats", "aab aab aab…"),
        Class::UltimatelyPeriodic => ("settles", "bb ab ab ab…"),
        Class::Multilinear => ("grows", "ab aab aaab…"),
    }
}

fn kind(model: Model) -> &'static str {
    match model {
        Model::Dfa => "machine with only states",
        Model::Dpda => "machine with a pile",
        Model::Stack => "machine that climbs its pile",
        Model::MultiHead => "machine with several eyes",
        Model::Sensing => "machine whose eyes can touch",
    }
}

pub(super) fn show(ui: &mut Ui, stretches: &[Stretch], profile: &Profile, outbox: &mut Outbox) {
    let (colours, mut pointed) = (palette(ui), None);
    widgets::say(ui, "You against the best machine of each kind. Who wins, if you may write any word that…");
    ui.spacing_mut().item_spacing.y = 4.0;
    let width = (ui.available_width() - CELL_HEIGHT) / 3.0;
    let place = |row: Rect, column: usize| {
        Rect::from_min_size(
            row.min + vec2(CELL_HEIGHT + 4.0 + column as f32 * width, 0.0),
            vec2(width - 4.0, row.height()),
        )
    };
    let (_, heads) = ui.allocate_space(vec2(ui.available_width(), 18.0));
    for (column, class) in Class::ALL.into_iter().enumerate() {
        widgets::line(
            ui,
            place(heads, column).center(),
            Align2::CENTER_CENTER,
            plain(class).0,
            (Type::SmallStrong, colours.text),
            width,
        );
    }
    for model in Model::ALL {
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), CELL_HEIGHT));
        if let Some(stretch) = stretches.iter().rfind(|stretch| stretch.chapter.model == Some(model)) {
            portrait(ui, row.with_max_x(row.left() + CELL_HEIGHT), &stretch.champion, Mood::Calm);
        }
        for (column, class) in Class::ALL.into_iter().enumerate() {
            pointed = cell(ui, place(row, column), (model, class), profile, outbox).or(pointed);
        }
    }
    ui.add_space(6.0);
    let general = match widgets::is_touched(ui) {
        true => {
            "An empty square names the level that fills it in. Tap a square to see what it means, and again to play."
        }
        false => "An empty square names the level that fills it in. Point at a square to see what it means.",
    };
    widgets::text(
        ui,
        pointed.as_deref().unwrap_or(general),
        Type::Small,
        if pointed.is_some() { colours.text } else { colours.quiet },
    );
}

/// Gives what the cell means, if it is being pointed at. Pressing it opens the level that earns it.
fn cell(ui: &Ui, rect: Rect, (model, class): (Model, Class), profile: &Profile, outbox: &mut Outbox) -> Option<String> {
    let mut levels = campaign::all().iter().filter(|entry| entry.level.file.earns.contains(&(model, class)));
    let is_earned = levels.clone().any(|entry| profile.achievements.stars(entry.name) > 0);
    let level = levels.next()?;
    let (colours, machine, (does, sample)) = (palette(ui), kind(model), plain(class));
    let (shape, colour, label, meaning) = match Known::ours(model, class) == Known::Yes {
        false => (
            Shape::Star,
            colours.gold,
            "you win",
            format!("Every {machine} loses to some word that {does}, like {sample}"),
        ),
        true => (
            Shape::Flag,
            colours.text,
            "it wins",
            format!("One {machine} masters every word that {does}, like {sample}"),
        ),
    };
    if is_earned {
        ui.painter().rect_filled(rect, 10.0, colours.tint(colour, 0.16));
        paint_shape(ui, shape, Rect::from_center_size(rect.center() - vec2(0.0, 9.0), Vec2::splat(24.0)), colour);
        widgets::line(
            ui,
            rect.center() + vec2(0.0, 16.0),
            Align2::CENTER_CENTER,
            label,
            (Type::SmallStrong, colour),
            rect.width(),
        );
    } else {
        ui.painter().rect_stroke(rect, 10.0, Stroke::new(1.5, colours.raised), StrokeKind::Inside);
        let (top, room) = (rect.center_top() + vec2(0.0, 13.0), (Align::Center, 2, rect.width() - 8.0));
        paragraph(ui, top, level.level.title(), room, colours.quiet);
    }
    let response = ui.interact(rect, ui.id().with((model, class)), Sense::click());
    widgets::focus_ring(ui, &response, 10.0);
    // A finger cannot point, so its first tap does that.
    let last_tapped = ui.id().with("tapped");
    let is_tapped = ui.data(|data| data.get_temp(last_tapped)) == Some(response.id);
    if response.clicked() && widgets::is_touched(ui) && !is_tapped {
        ui.data_mut(|data| data.insert_temp(last_tapped, response.id));
        ui.ctx().request_repaint();
    } else if response.clicked() {
        outbox.send(PlayLevel::built_in(level, Screen::Campaign));
    }
    if is_tapped {
        ui.painter().rect_stroke(rect, 10.0, Stroke::new(2.0, colours.text), StrokeKind::Inside);
    }
    let meaning = match is_earned {
        true if Known::of(model, class) != Known::ours(model, class) => {
            format!(
                "{meaning}\nThe paper does not settle this. The argument is this game's own, and is not peer reviewed."
            )
        }
        true => meaning,
        false => {
            let is_on_road = campaign::levels().any(|entry| entry.name == level.name);
            let place = if is_on_road { "" } else { ", off the main road," };
            format!("Beating one {machine} does not settle it. Win “{}”{place} to find out.", level.level.title())
        }
    };
    (is_tapped || response.hovered() || response.has_focus()).then_some(meaning)
}
