//! What a new player meets first: a duel with the mind reader, and its account of what gave them away.

use super::navigation::{Go, PlayLevel, Screen};
use super::opponents::{LIVE_ROUNDS, duel};
use super::tells;
use super::{briefing, captions, keypad};
use crate::game::platform::{Profile, Surface};
use crate::game::play::{self, MatchView, ReadyMatch, Timeline};
use crate::game::prelude::*;
use crate::game::stage::{Character, Layout, Mood, Staging, portrait, purse};
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, palette, widgets};
use crate::judge::Effort;
use crate::predictor::Predictor;
use crate::race::tells::Account;
use bevy::prelude::{OnEnter, not, resource_exists};

const RIVAL: &str = "mind-reader";
/// Seconds for which the account cannot be left by a press, since the player may still be pressing.
const GUARD: f32 = 0.8;

/// There once the duel is over.
#[derive(Resource)]
struct Findings(Account);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Opening), begin);
    let systems =
        (draw_duel.run_if(resource_exists::<Timeline>), draw_account.run_if(not(resource_exists::<Timeline>)));
    app.add_systems(Draw, systems.chain_ignore_deferred().in_set(Layer::Screen).run_if(in_state(Screen::Opening)));
}

fn begin(world: &mut World) {
    world.remove_resource::<Findings>();
    let ready = Predictor::named(RIVAL).ok().and_then(|rival| {
        let mut level = duel(rival);
        level.file.seed = None;
        level.file.story.taunt = Some("I have already guessed your first key. Go on.".to_owned());
        ReadyMatch::new(level, Effort::default()).ok()
    });
    match ready {
        Some(ready) => play::start(world, ready),
        None => _ = world.write_message(Go(Screen::Menu)),
    }
}

fn draw_duel(
    gui: Res<Gui>,
    view: MatchView,
    mut layout: ResMut<Layout>,
    (mut outbox, mut profile): (ResMut<Outbox>, ResMut<Profile>),
    mut commands: Commands,
) {
    let (ui, colours) = (&mut gui.page("opening"), gui.palette());
    let page = widgets::page_area(ui);
    let bar = page.with_max_y(page.top() + widgets::target(ui));
    widgets::line(ui, bar.left_center(), Align2::LEFT_CENTER, "Second Guess", (Type::Heading, colours.quiet), 200.0);
    let corner =
        &mut ui.new_child(egui::UiBuilder::new().max_rect(bar).layout(egui::Layout::right_to_left(Align::Center)));
    if widgets::button(corner, "Skip").clicked() || widgets::escape(corner) {
        profile.pass_opening();
        outbox.send(Go(Screen::Menu));
    }
    briefing::sound_button(corner, &mut profile);

    let body = page.with_min_y(bar.bottom() + 8.0);
    let (stage, below) = match body.height() < 400.0 {
        true => body.split_left_right_at_fraction(0.6),
        false => body.with_min_y(body.top() + body.height() * 0.02).split_top_bottom_at_y(body.top() + 310.0),
    };
    let behind = layout.scroll(ui, &view);
    *layout = Layout::new(ui, &view, stage, Staging { behind, ..Staging::default() });
    captions::speech(ui, &view, &layout);
    let (above, score) = below.split_top_bottom_at_y(below.bottom() - 62.0);
    let ui = &mut widgets::region(ui, above);
    ui.add_space(above.height() * 0.04);
    widgets::centred(ui, "Press a or b, at random.", Type::Figure, colours.text);
    widgets::centred(
        ui,
        &format!("{LIVE_ROUNDS} times, as fast as you like. You score when it guesses wrong."),
        Type::Lead,
        colours.quiet,
    );
    keypad::show(ui, ui.available_rect_before_wrap().shrink2(vec2(0.0, 4.0)), view.race().alphabet(), &mut outbox);
    tug_of_war(ui, score, &view, &layout);
    if view.outcome().is_some() {
        profile.pass_opening();
        commands.insert_resource(Findings(Account::of(view.race())));
        commands.queue(play::stop);
        ui.ctx().request_repaint();
    }
}

/// Both scores, filling one bar from its two ends.
fn tug_of_war(ui: &Ui, area: Rect, view: &MatchView, layout: &Layout) {
    let (colours, race) = (palette(ui), view.race());
    let bar = Rect::from_center_size(area.center() + vec2(0.0, 16.0), vec2(area.width().min(460.0) - 16.0, 10.0));
    let (yours, its) = (race.score(0).misses(), race.round() as u64 - race.score(0).misses());
    let width = |count: u64| bar.width() * count as f32 / LIVE_ROUNDS as f32;
    ui.painter().rect_filled(bar, 5.0, colours.raised);
    ui.painter().rect_filled(bar.with_max_x(bar.left() + width(yours)), 5.0, colours.gold);
    ui.painter().rect_filled(bar.with_min_x(bar.right() - width(its)), 5.0, colours.lane(0));
    ui.painter().vline(bar.center().x, bar.y_range().expand(4.0), Stroke::new(2.0, colours.quiet));
    let (names, won_at) = (bar.translate(vec2(0.0, -28.0)), layout.scored_card(view, race.round()));
    let you = widgets::line(ui, names.left_center(), Align2::LEFT_CENTER, "You", (Type::Heading, colours.gold), 60.0);
    purse(ui, names.with_min_x(you.right() + 10.0), yours, won_at);
    let (score, look) = (format!("Mind reader {its}"), (Type::Heading, colours.lane(0)));
    widgets::line(ui, names.right_center(), Align2::RIGHT_CENTER, &score, look, bar.width() / 2.0 + 20.0);
}

fn draw_account(
    gui: Res<Gui>,
    findings: Option<Res<Findings>>,
    (mut outbox, profile, mut surface): (ResMut<Outbox>, Res<Profile>, ResMut<Surface>),
    mut commands: Commands,
) {
    let Some(Findings(account)) = findings.as_deref() else { return };
    let (ui, colours) = (&mut gui.page("account"), gui.palette());
    let page = widgets::page_area(ui);
    surface.caption = Some(account.headline());
    let sides =
        widgets::sidebar(ui, Rect::from_center_size(page.center(), page.size().min(vec2(1020.0, 620.0))), 336.0);
    let (character, mood) =
        (Character::new(RIVAL, None, 0), if account.has_player_won() { Mood::Flinching } else { Mood::Gloating });
    if let Some([side, _]) = sides {
        portrait(ui, Rect::from_center_size(side.center() - vec2(18.0, 30.0), Vec2::splat(300.0)), &character, mood);
    }
    let words = sides.map_or(page, |[_, words]| words);
    let (mut above, mut below) = widgets::footer(&mut widgets::region(ui, words), widgets::target(ui));
    widgets::scrolled(&mut above, |ui| {
        if sides.is_none() {
            let (_, row) = ui.allocate_space(vec2(ui.available_width(), 96.0));
            portrait(ui, Rect::from_center_size(row.center(), Vec2::splat(96.0)), &character, mood);
        }
        widgets::text(ui, &account.headline(), Type::Figure, colours.text);
        widgets::text(ui, &account.luck(), Type::Body, colours.quiet);
        ui.add_space(8.0);
        let tells = account.habits.iter().filter(|habit| habit.is_tell()).count();
        let clue = account.best_clue.as_ref().filter(|_| tells == 0);
        let lead = match clue {
            _ if tells > 0 => "What gave you away",
            Some(_) => "What won it for me",
            None => "I found no clear tell. These came closest",
        };
        widgets::text(ui, lead, Type::Heading, colours.lane(0));
        if let Some(clue) = clue {
            widgets::text(ui, &clue.sentence(), Type::Lead, colours.text);
            ui.add_space(6.0);
        }
        for habit in account.habits.iter().take(tells.clamp(2, 3) - usize::from(clue.is_some())) {
            tells::show(ui, habit);
            ui.add_space(6.0);
        }
        let dare = "Every machine has a tell too. Learn to read the small ones, then come back for me.";
        widgets::text(ui, dare, Type::Lead, colours.text);
    });
    let is_guarded = widgets::seconds_shown(ui, ui.id(), GUARD) < GUARD;
    below.horizontal(|ui| {
        match profile.next_level() {
            Some(next) if widgets::primary(ui, "Take the dare") && !is_guarded => {
                outbox.send(PlayLevel::built_in(next, Screen::Campaign))
            }
            _ => {}
        }
        if widgets::button(ui, "Try again").clicked() && !is_guarded {
            commands.queue(begin);
        }
        if (widgets::button(ui, "Menu").clicked() && !is_guarded) || widgets::escape(ui) {
            outbox.send(Go(Screen::Menu));
        }
    });
}
