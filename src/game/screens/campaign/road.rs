//! One chapter on the map: a stop for each level, its closing race, and its side roads.

use super::paragraph;
use crate::files::campaign::{Chapter, Entry};
use crate::game::platform::Profile;
use crate::game::prelude::*;
use crate::game::screens::navigation::{OpenPrize, PlayLevel, Screen};
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::race::Goal;

/// The stops of the longest chapter, with its race.
const STOPS: usize = 6;
const LEAST_STOP_WIDTH: f32 = 104.0;
const STOP_HEIGHT: f32 = 102.0;
const FACE: f32 = 52.0;

pub(super) struct Stretch {
    pub chapter: &'static Chapter,
    pub champion: Character,
    /// Who is met in each level: its opponents, or the machine that the player builds there.
    casts: Vec<Vec<Character>>,
    /// Whether the player has a machine for its closing race.
    has_runner: bool,
}

/// How one stop looks.
struct Stop<'a> {
    title: &'a str,
    /// What stands under the title until there are stars.
    note: &'a str,
    stars: u8,
    cast: &'a [Character],
    mood: Mood,
    is_next: bool,
}

fn cast(entry: &Entry) -> Vec<Character> {
    match (&entry.level.goal, entry.machine) {
        (Some(Goal::Build(build)), Some(name)) => {
            vec![Character::new(name, Some(build.model), build.heads.len().max(1))]
        }
        _ => entry.level.setup.predictors.iter().map(Character::of).collect(),
    }
}

impl Stretch {
    pub fn new(chapter: &'static Chapter, has_runner: bool) -> Self {
        let (champion, casts) = (Character::of(&chapter.champion()), chapter.entries.iter().map(cast).collect());
        Self { chapter, champion, casts, has_runner }
    }

    /// Gives the card's place.
    pub fn show(&self, ui: &mut Ui, profile: &Profile, outbox: &mut Outbox) -> Rect {
        let (colours, chapter) = (palette(ui), self.chapter);
        let is_won = chapter.entries.iter().all(|entry| profile.achievements.stars(entry.name) > 0);
        let colour = if is_won { colours.gold } else { colours.lane(self.champion.hue) };
        let card = egui::Frame::new().fill(colours.card).corner_radius(12).inner_margin(12).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 4.0;
            let heading = |ui: &mut Ui| {
                let title = format!("{}{}", chapter.title, if is_won { " ✓" } else { "" });
                widgets::text(ui, &title, Type::Strong, colour);
                widgets::say(ui, chapter.about);
            };
            if ui.available_width() < 520.0 {
                ui.vertical(heading)
            } else {
                ui.horizontal(heading)
            };
            ui.push_id(chapter.title, |ui| self.stops(ui, (colour, is_won), profile, outbox));
            if chapter.side_roads.is_empty() {
                return;
            }
            ui.horizontal_wrapped(|ui| {
                let (_, label) = ui.allocate_space(vec2(76.0, widgets::small_target(ui)));
                let text = if chapter.side_roads.len() == 1 { "Side road" } else { "Side roads" };
                widgets::line(ui, label.left_center(), Align2::LEFT_CENTER, text, (Type::Small, colours.quiet), 80.0);
                turnings(ui, &chapter.side_roads, profile, outbox);
            });
        });
        card.response.rect
    }

    fn stops(&self, ui: &mut Ui, (colour, is_won): (Color32, bool), profile: &Profile, outbox: &mut Outbox) {
        let (entries, width) = (&self.chapter.entries, ui.available_width());
        let across = if width < STOPS as f32 * LEAST_STOP_WIDTH { STOPS / 2 } else { STOPS };
        let size = vec2(width / across as f32, STOP_HEIGHT);
        let (_, area) = ui.allocate_space(vec2(width, size.y * (entries.len() + 1).div_ceil(across) as f32));
        let place = |index: usize| {
            Rect::from_min_size(area.min + vec2((index % across) as f32, (index / across) as f32) * size, size)
        };
        for (index, (entry, cast)) in entries.iter().zip(&self.casts).enumerate() {
            let (stars, place) = (profile.achievements.stars(entry.name), place(index));
            if (index + 1) % across != 0 {
                let rail = Stroke::new(4.0, if stars > 0 { colour } else { palette(ui).raised });
                ui.painter().hline(place.center().x..=place.center().x + size.x, place.top() + 4.0 + FACE / 2.0, rail);
            }
            // A machine of the player's sleeps until it is built.
            let mood = match (entry.machine, stars) {
                (Some(_), 0) => Mood::Asleep,
                (Some(_), _) | (None, 0) => Mood::Calm,
                (None, _) => Mood::Beaten,
            };
            let is_next = profile.next_level().is_some_and(|next| next.name == entry.name);
            let stop = Stop { title: entry.level.title(), note: entry.level.mode(), stars, cast, mood, is_next };
            if stop.show(ui, place, colour) {
                outbox.send(PlayLevel::built_in(entry, Screen::Campaign));
            }
        }
        let race = Stop {
            title: &format!("Race {}", self.chapter.champion().name()),
            note: if self.has_runner || is_won { "Champion" } else { "Build first" },
            stars: 0,
            cast: std::slice::from_ref(&self.champion),
            mood: Mood::Calm,
            is_next: false,
        };
        if race.show(ui, place(entries.len()), colour)
            && let Some(last) = entries.last()
        {
            outbox.send(OpenPrize(last));
        }
    }
}

impl Stop<'_> {
    /// Says whether it was pressed.
    fn show(&self, ui: &Ui, place: Rect, colour: Color32) -> bool {
        let colours = palette(ui);
        let response = ui.interact(place.shrink(1.0), ui.id().with(self.title), Sense::click());
        let (face, pitch) = (FACE - 8.0, FACE * 0.46);
        let more = self.cast.len().saturating_sub(1) as f32 * pitch;
        let plate = Rect::from_center_size(place.center_top() + vec2(0.0, 4.0 + FACE / 2.0), vec2(FACE + more, FACE));
        let edge = match self.is_next {
            true => Stroke::new(3.0, colours.text),
            false => Stroke::new(2.0, if self.stars > 0 || response.hovered() { colour } else { colours.raised }),
        };
        let fill = if response.hovered() { colours.raised } else { colours.ground };
        ui.painter().rect(plate, FACE / 2.0, fill, edge, StrokeKind::Outside);
        for (index, character) in self.cast.iter().enumerate() {
            let centre = plate.left_center() + vec2(FACE / 2.0 + index as f32 * pitch, -2.0);
            portrait(ui, Rect::from_center_size(centre, Vec2::splat(face)), character, self.mood);
        }
        if self.cast.is_empty() {
            widgets::line(ui, plate.center(), Align2::CENTER_CENTER, "?", (Type::Heading, colour), FACE);
        }
        let top = plate.center_bottom() + vec2(0.0, 5.0);
        let height = paragraph(ui, top, self.title, (Align::Center, 2, place.width() - 4.0), colours.text);
        let foot = top + vec2(0.0, height + 8.0);
        match self.stars {
            0 => {
                _ = widgets::line(
                    ui,
                    foot,
                    Align2::CENTER_CENTER,
                    self.note,
                    (Type::Small, colours.quiet),
                    place.width(),
                )
            }
            stars => widgets::paint_stars(ui, foot, 14.0, stars),
        }
        widgets::focus_ring(ui, &response, 8.0);
        response.clicked()
    }
}

/// Levels off the main road, each with the stars won there.
pub(super) fn turnings(ui: &mut Ui, entries: &'static [Entry], profile: &Profile, outbox: &mut Outbox) {
    for entry in entries {
        let label = format!("{} {}", entry.level.title(), "★".repeat(profile.achievements.stars(entry.name).into()));
        if widgets::chip(ui, label.trim_end(), false).clicked() {
            outbox.send(PlayLevel::built_in(entry, Screen::Campaign));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::campaign;

    #[test]
    fn no_two_creatures_on_the_road_look_alike_and_no_crowd_has_to_change_colour() {
        let casts: Vec<_> = campaign::levels().map(|entry| (entry.name, cast(entry))).collect();
        let mut seen = Vec::new();
        for (name, cast) in &casts {
            for (index, character) in cast.iter().enumerate() {
                assert!(!seen.contains(&character), "{name}");
                assert!(cast[..index].iter().all(|other| other.hue != character.hue), "{name}");
                seen.push(character);
            }
        }
    }
}
