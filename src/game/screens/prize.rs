//! The end of a chapter, and of the whole road. The chapter's closing race comes first.

use super::navigation::{Go, OpenPrize, PlayLevel, Screen};
use super::opponents;
use crate::files::campaign;
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Storage, Surface};
use crate::game::prelude::*;
use crate::game::sound::Cue;
use crate::game::stage::{Celebrate, Character, Mood, Shape, paint_shape, portrait};
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, palette, widgets};

#[derive(Resource)]
struct Prize {
    /// The chapter's place in the campaign.
    index: usize,
    is_finale: bool,
    /// The player's machine that has raced. `None` if they have built nothing in this chapter.
    runner: Option<Character>,
    /// Who stands on the screen: the chapter's champion, and after the finale every champion before it too.
    cast: Vec<Character>,
    is_new: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, open.in_set(Phase::HandleRequests));
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Prize)));
}

fn open(
    mut prizes: MessageReader<OpenPrize>,
    profile: Res<Profile>,
    mut storage: ResMut<Storage>,
    mut commands: Commands,
) {
    let Some(OpenPrize(entry)) = prizes.read().last() else { return };
    let Some(index) = campaign::chapters().iter().position(|chapter| chapter.has(entry)) else { return };
    let is_finale = entry.level.file.story.finale && profile.achievements.stars(entry.name) > 0;
    let chapters = campaign::chapters()[if is_finale { 0 } else { index }..=index].iter().rev();
    let cast = chapters.map(|chapter| Character::of(&chapter.champion())).collect();
    let race = opponents::closing_race(&campaign::chapters()[index], &mut storage);
    let runner = race.as_ref().and_then(|race| race.setup.predictors.first()).map(Character::of);
    match race {
        Some(race) => commands.write_message(PlayLevel::new(race, Screen::Prize)),
        None => commands.write_message(Go(Screen::Prize)),
    };
    commands.insert_resource(Prize { index, is_finale, runner, cast, is_new: true });
}

fn draw(
    gui: Res<Gui>,
    mut prize: ResMut<Prize>,
    profile: Res<Profile>,
    mut outbox: ResMut<Outbox>,
    mut surface: ResMut<Surface>,
) {
    let (ui, colours, chapter) = (&mut gui.page("prize"), gui.palette(), &campaign::chapters()[prize.index]);
    let page = widgets::page_area(ui);
    let unwon = chapter.entries.iter().filter(|entry| profile.achievements.stars(entry.name) == 0).count();
    let is_won = prize.is_finale || unwon == 0;
    let area = Rect::from_center_size(page.center(), page.size().min(vec2(760.0, 600.0)));
    let (picture, words) = area.split_top_bottom_at_y(area.top() + (area.height() * 0.42).min(area.width() * 0.6));
    podium(ui, picture, &prize, is_won);
    if std::mem::take(&mut prize.is_new) && is_won {
        outbox.send(Celebrate { at: picture.center(), reach: page.width() * 0.45 });
        outbox.send(Cue::Fanfare);
    }
    let entries: Vec<_> = if prize.is_finale { campaign::levels().collect() } else { chapter.entries.iter().collect() };
    let stars = entries.iter().map(|entry| usize::from(profile.achievements.stars(entry.name)));
    let heading = match unwon {
        _ if prize.is_finale => "You read the mind reader".to_owned(),
        0 => format!("{}: complete", chapter.title),
        left => format!("{}: {} to go", chapter.title, counted(left as u64, "level")),
    };
    let (mut above, mut below) = widgets::footer(&mut widgets::region(ui, words), widgets::target(ui));
    widgets::scrolled(&mut above, |ui| {
        ui.add_space(12.0);
        widgets::centred(ui, &heading, Type::Figure, colours.text);
        widgets::centred(
            ui,
            &format!("★ {} of {}", stars.sum::<usize>(), 3 * entries.len()),
            Type::Heading,
            colours.gold,
        );
        if is_won {
            widgets::centred(ui, chapter.prize, Type::Story, colours.text);
        }
        let yours = match prize.runner {
            _ if !chapter.is_on_road() => "Could fewer eyes do it, or fewer rules? We promise nothing. Have a go.",
            Some(_) => "What you build is yours. Find it in Free play, and in the Tournament.",
            None => "Win a Build level in this chapter, and your machine will race its champion.",
        };
        widgets::centred(ui, yours, Type::Body, colours.quiet);
        if let Some(next) = campaign::chapters().get(prize.index + 1) {
            widgets::centred(ui, &format!("Next: {}. {}", next.title, next.about), Type::Body, colours.quiet);
        }
    });
    surface.caption = Some(heading);
    widgets::centred_row(&mut below, |ui| {
        match campaign::chapters().get(prize.index + 1).and_then(|next| next.entries.first()) {
            Some(next) if widgets::primary(ui, "Next chapter") => {
                outbox.send(PlayLevel::built_in(next, Screen::Campaign))
            }
            Some(_) => {}
            None => {
                for attempt in &chapter.side_roads {
                    if widgets::button(ui, attempt.level.title()).clicked() {
                        outbox.send(PlayLevel::built_in(attempt, Screen::Campaign));
                    }
                }
            }
        }
        if widgets::button(ui, "To the map").clicked() || widgets::escape(ui) {
            outbox.send(Go(Screen::Campaign));
        }
    });
}

/// The player or their machine, crowned, on a medal; and beside them those whom they have beaten.
fn podium(ui: &Ui, area: Rect, prize: &Prize, is_won: bool) {
    let (colours, size) = (palette(ui), area.height().min(area.width() * 0.56));
    let medal = Rect::from_center_size(
        area.center() - vec2(if prize.is_finale { 0.0 } else { size * 0.3 }, 0.0),
        Vec2::splat(size),
    );
    for (rank, character) in prize.cast.iter().enumerate().rev() {
        let (side, step) = (if rank % 2 == 0 { 1.0 } else { -1.0 }, (rank / 2) as f32);
        let height = size * if prize.is_finale { 0.46 - 0.04 * step } else { 0.6 };
        let pace = ((area.width() - size) / 2.0 - height * 0.7).max(0.0) / (prize.cast.len() / 2).max(1) as f32;
        let foot =
            pos2(medal.center().x + side * (size / 2.0 + height * 0.5 + step * pace), medal.bottom() - step * 6.0);
        portrait(
            ui,
            Align2::CENTER_BOTTOM.anchor_size(foot, Vec2::splat(height)),
            character,
            if rank == 0 && is_won { Mood::Beaten } else { Mood::Calm },
        );
    }
    paint_shape(ui, Shape::Disc, medal, colours.gold);
    paint_shape(ui, Shape::Disc, medal.shrink(size * 0.035), colours.tint(colours.gold, 0.14));
    let winner = prize.runner.clone().unwrap_or_else(Character::person);
    portrait(ui, medal.shrink(size * 0.16), &winner, if is_won { Mood::Triumphant } else { Mood::Calm });
}
