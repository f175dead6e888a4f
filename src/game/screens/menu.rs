//! The home screen.

use super::navigation::{Go, OpenDay, PlayFile, PlayLevel, Quit, Screen};
use super::opponents::Opponents;
use crate::files::campaign;
use crate::game::platform::Profile;
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Dialogs, Draw, FileChoice, Gui, Layer, Outbox, Type, palette, widgets};
use crate::predictor::Predictor;

const SIZE: Vec2 = vec2(860.0, 600.0);
/// Who poses above the title, from the left.
const LINE_UP: [(&str, Mood); 7] = [
    ("echo", Mood::Calm),
    ("mirror", Mood::Flinching),
    ("tortoise-hare", Mood::Calm),
    ("mind-reader", Mood::Gloating),
    ("ten-heads", Mood::Thinking),
    ("stack", Mood::Thinking),
    ("contrary", Mood::Gloating),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Menu)));
}

fn draw(
    gui: Res<Gui>,
    (profile, opponents): (Res<Profile>, Res<Opponents>),
    (mut outbox, mut dialogs): (ResMut<Outbox>, ResMut<Dialogs>),
    mut cast: Local<Vec<(Character, Mood)>>,
) {
    let (ui, colours) = (&mut gui.page("menu"), gui.palette());
    if cast.is_empty() {
        *cast = LINE_UP
            .iter()
            .filter_map(|&(name, mood)| Some((Character::of(&Predictor::named(name).ok()?), mood)))
            .collect();
    }
    let page = widgets::page_area(ui);
    let is_small = page.width() < SIZE.x || page.height() < SIZE.y - 60.0;
    let top = if is_small { 0.0 } else { ((page.height() - SIZE.y) / 2.0).max(0.0) };
    let area = Rect::from_center_size(page.center(), vec2(page.width().min(SIZE.x), page.height()))
        .with_min_y(page.top() + top);
    widgets::scrolled(&mut widgets::region(ui, area), |ui| {
        line_up(ui, if is_small { cast.get(2..5).unwrap_or_default() } else { &cast });
        widgets::centred(ui, "Second Guess", Type::Display, colours.text);
        ui.add_space(-10.0);
        widgets::centred(
            ui,
            "You write the symbols. A machine guesses each one first. Can it learn you?",
            Type::Lead,
            colours.quiet,
        );
        ui.add_space(14.0);
        campaign_buttons(ui, &profile, &mut outbox);
        ui.add_space(14.0);
        let puzzles = ["Today's puzzles", "Endless", "Two players"];
        match grid(ui, &puzzles) {
            Some(0) => outbox.send(OpenDay(crate::game::platform::today())),
            Some(index) => outbox.send(Go([Screen::Endless, Screen::Challenge][index - 1])),
            None => {}
        }
        let places = [
            ("Mind reader", Screen::Opening),
            ("Free play", Screen::Setup),
            ("Workshop", Screen::Workshop),
            ("Tournament", Screen::Tournament),
        ];
        if let Some(index) = grid(ui, &places.map(|(label, _)| label)) {
            outbox.send(Go(places[index].1));
        }
        let own = opponents.roster.own_levels();
        if !own.is_empty() {
            widgets::centred(ui, "More levels", Type::SmallStrong, colours.quiet);
            let titles: Vec<&str> = own.iter().map(|level| level.title()).collect();
            if let Some(index) = grid(ui, &titles) {
                outbox.send(PlayLevel::new(own[index].clone(), Screen::Menu));
            }
        }
        ui.add_space(6.0);
        widgets::centred(ui, "Bet on a race", Type::SmallStrong, colours.quiet);
        let races: Vec<_> = super::navigation::races().collect();
        let titles: Vec<&str> = races.iter().map(|entry| entry.level.title()).collect();
        if let Some(index) = grid(ui, &titles) {
            outbox.send(PlayLevel::built_in(races[index], Screen::Menu));
        }
        ui.add_space(14.0);
        widgets::centred_row(ui, |ui| small_print(ui, &mut outbox, &mut dialogs));
    });
}

fn line_up(ui: &mut Ui, cast: &[(Character, Mood)]) {
    let pitch = (ui.available_width() / cast.len().max(1) as f32).min(118.0);
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), pitch * 1.2));
    for (index, (character, mood)) in cast.iter().enumerate() {
        let offset = index as f32 - (cast.len() - 1) as f32 / 2.0;
        let size = pitch * if offset == 0.0 { 1.2 } else { 0.98 - 0.05 * offset.abs() };
        portrait(
            ui,
            Align2::CENTER_BOTTOM.anchor_size(row.center_bottom() + vec2(offset * pitch, 0.0), Vec2::splat(size)),
            character,
            *mood,
        );
    }
}

/// Buttons of one width, in as many rows as they need. Gives the one that is pressed.
fn grid(ui: &mut Ui, labels: &[&str]) -> Option<usize> {
    let across = ((ui.available_width() / 160.0) as usize).clamp(1, labels.len().max(1));
    let mut pressed = None;
    for (row, labels) in labels.chunks(across).enumerate() {
        ui.columns(across, |columns| {
            for (column, (ui, label)) in columns.iter_mut().zip(labels).enumerate() {
                pressed = widgets::button(ui, label).clicked().then_some(row * across + column).or(pressed);
            }
        });
    }
    pressed
}

fn campaign_buttons(ui: &mut Ui, profile: &Profile, outbox: &mut Outbox) {
    let is_new = campaign::all().iter().all(|entry| profile.achievements.stars(entry.name) == 0);
    widgets::centred_row(ui, |ui| {
        if let Some(next) = profile.next_level()
            && widgets::primary(ui, if is_new { "Play the campaign" } else { "Continue" })
        {
            outbox.send(PlayLevel::built_in(next, Screen::Campaign));
        }
        if widgets::button(ui, "All levels").clicked() {
            outbox.send(Go(Screen::Campaign));
        }
    });
    let stars = campaign::tally(&profile.achievements);
    let remark = match profile.next_level() {
        Some(_) if is_new => "Outwit one small machine after another, all the way back to the mind reader.".to_owned(),
        Some(next) => format!("Next: {} · {stars}", next.level.title()),
        None => format!("The whole road is won · {stars}"),
    };
    widgets::centred(ui, &remark, Type::Small, palette(ui).quiet);
}

fn small_print(ui: &mut Ui, outbox: &mut Outbox, dialogs: &mut Dialogs) {
    ui.spacing_mut().item_spacing.x = 5.0;
    if widgets::chip(ui, "Open a file", false).clicked() || widgets::command(ui, Modifiers::COMMAND, Key::O) {
        dialogs.choose_file(
            FileChoice::open("Open a level, a replay or a machine", &["ron", "jff", "dot", "gv"]),
            PlayFile,
        );
    }
    if widgets::chip(ui, "Settings", false).clicked() {
        outbox.send(Go(Screen::Settings));
    }
    if widgets::chip(ui, "Keys", false).clicked() || widgets::wants_keys(ui) {
        outbox.send(widgets::ShowKeys);
    }
    if crate::game::platform::can_quit() && widgets::chip(ui, "Quit", false).clicked() {
        outbox.send(Quit::Asked);
    }
}
