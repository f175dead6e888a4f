//! Today: a puzzle of each kind, made from the date, and so the same for everyone.

use super::choosing;
use crate::files::store::Achievements;
use crate::game::phase::Phase;
use crate::game::platform::{self, Profile};
use crate::game::prelude::*;
use crate::game::screens::links::CopyResult;
use crate::game::screens::navigation::{Go, OpenDay, PlayPuzzle, Screen, Series};
use crate::game::ui::{Draw, Gui, Icon, Layer, Outbox, Type, palette, widgets};
use crate::puzzle::{Date, PuzzleKind};

/// The day on the screen, if it is not today.
#[derive(Resource, Default)]
struct Chosen(Option<Date>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Chosen>().add_systems(PreUpdate, open.in_set(Phase::HandleRequests));
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Today)));
}

fn open(mut days: MessageReader<OpenDay>, mut chosen: ResMut<Chosen>, mut go: MessageWriter<Go>) {
    if let Some(&OpenDay(day)) = days.read().last() {
        chosen.0 = Some(day).filter(|&day| day < platform::today());
        go.write(Go(Screen::Today));
    }
}

fn stars(achievements: &Achievements, day: Date) -> [u8; 3] {
    PuzzleKind::ALL.map(|kind| achievements.stars(&Series::stars_key(day, kind)))
}

/// The days in a row on which a puzzle of that day was won. It stands until `today` is over.
fn streak(achievements: &Achievements, today: Date) -> u64 {
    let was_kept = |day: &Date| achievements.stars(&Series::streak_key(*day)) > 0;
    u64::from(was_kept(&today)) + (1..).map_while(|ago| today.plus(-ago).filter(was_kept)).count() as u64
}

/// Stars only, so that it spoils nothing.
fn result(won: [u8; 3], day: Date, streak: u64) -> String {
    let line = |(kind, won): (PuzzleKind, u8)| {
        format!("{}{} {}\n", "★".repeat(won.into()), "☆".repeat(3 - usize::from(won)), choosing::name(kind))
    };
    let lines: String = PuzzleKind::ALL.into_iter().zip(won).map(line).collect();
    let streak = if streak > 1 { format!("{streak} days in a row\n") } else { String::new() };
    format!("Second Guess, {}\n{lines}{streak}", day.in_words())
}

fn draw(gui: Res<Gui>, profile: Res<Profile>, mut chosen: ResMut<Chosen>, mut outbox: ResMut<Outbox>) {
    let (ui, colours, today) = (&mut gui.page("today"), gui.palette(), platform::today());
    let (day, streak) = (chosen.0.unwrap_or(today), streak(&profile.achievements, today));
    let (title, won) = (if day == today { "Today" } else { "An earlier day" }, stars(&profile.achievements, day));
    let body =
        widgets::header(ui, &mut outbox, (title, "The same three puzzles for everyone"), Go(Screen::Menu), |_, _| {});
    widgets::scrolled(&mut choosing::column(ui, body, 560.0), |ui| {
        ui.horizontal(|ui| {
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.set_max_width(ui.available_width() - 2.0 * widgets::target(ui) - 18.0);
                widgets::text(ui, &day.in_words(), Type::Figure, colours.text);
                let run = match streak {
                    _ if day != today && !won.contains(&0) => "All three solved".to_owned(),
                    0 if day != today => "Earlier days win stars, but no streak".to_owned(),
                    0 => "Win one to start a streak".to_owned(),
                    _ if won.contains(&0) => format!("{} in a row", counted(streak, "day")),
                    _ => format!("All three solved, {} in a row", counted(streak, "day")),
                };
                widgets::say(ui, &format!("{} · {run}", day.difficulty().name()));
            });
            ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                for (icon, tip, days) in [(Icon::Step, "The week after", 7), (Icon::StepBack, "The week before", -7)] {
                    let other = day.plus(days).map(|other| other.min(today)).filter(|&other| other != day);
                    if ui
                        .add_enabled_ui(other.is_some(), |ui| widgets::icon_button(ui, icon, 34.0, tip))
                        .inner
                        .clicked()
                    {
                        chosen.0 = other.filter(|&other| other != today);
                    }
                }
            });
        });
        if let Some(other) = week(ui, &profile.achievements, day, today) {
            chosen.0 = Some(other).filter(|&other| other != today);
        }
        if let Some(kind) = choosing::cards(ui, |kind| Some(won[kind as usize])) {
            outbox.send(PlayPuzzle(Series::Day(day, kind)));
        }
        ui.horizontal_wrapped(|ui| {
            if widgets::button_if(ui, "Copy my result", won != [0; 3]) {
                outbox.send(CopyResult { text: result(won, day, if day == today { streak } else { 0 }), day });
            }
            if widgets::button(ui, "More, in Endless").clicked() {
                outbox.send(Go(Screen::Endless));
            }
        });
    });
}

/// The days of the week that `chosen` is in, each with a dot for each puzzle. Gives the one that is pressed.
fn week(ui: &mut Ui, achievements: &Achievements, chosen: Date, today: Date) -> Option<Date> {
    let (colours, (_, area)) = (palette(ui), ui.allocate_space(vec2(ui.available_width(), 62.0)));
    let mut pressed = None;
    let days = (0..7).map(|weekday| chosen.plus(weekday - chosen.weekday() as i32));
    for (index, day) in days.enumerate().filter_map(|(index, day)| Some((index, day?))) {
        let (pitch, is_open) = ((area.width() + 4.0) / 7.0, day <= today);
        let rect = Rect::from_min_size(area.min + vec2(pitch * index as f32, 0.0), vec2(pitch - 4.0, area.height()));
        let response = ui.interact(rect, ui.id().with(day), if is_open { Sense::click() } else { Sense::hover() });
        let edge = if day == chosen { Stroke::new(2.0, colours.accent) } else { Stroke::NONE };
        let fill = if is_open && response.hovered() { colours.raised } else { colours.card };
        ui.painter().rect(rect, 9.0, if is_open { fill } else { colours.ground }, edge, StrokeKind::Inside);
        let at = |y: f32| rect.center_top() + vec2(0.0, y);
        widgets::line(ui, at(14.0), Align2::CENTER_CENTER, &day.in_words()[..3], (Type::Small, colours.quiet), pitch);
        let ink = if is_open { colours.text } else { colours.quiet };
        widgets::line(ui, at(32.0), Align2::CENTER_CENTER, &day.parts().2.to_string(), (Type::Strong, ink), pitch);
        if is_open {
            for (dot, won) in [-10.0, 0.0, 10.0].into_iter().zip(stars(achievements, day)) {
                let (radius, colour) =
                    if won > 0 { (2.5 + 0.5 * f32::from(won), colours.gold) } else { (2.0, colours.line) };
                ui.painter().circle_filled(at(51.0) + vec2(dot, 0.0), radius, colour);
            }
            widgets::focus_ring(ui, &response, 9.0);
        }
        pressed = response.clicked().then_some(day).or(pressed);
    }
    pressed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_streak_stands_until_a_whole_day_is_missed() {
        let (mut achievements, first) = (Achievements::default(), "2027-02-27".parse::<Date>().unwrap());
        for day in [0, 2, 3, 4] {
            achievements.record(&Series::streak_key(first.plus(day).unwrap()), 1);
        }
        assert_eq!([0, 1, 2, 4, 5, 6].map(|day| streak(&achievements, first.plus(day).unwrap())), [1, 1, 1, 3, 3, 0]);
    }
}
