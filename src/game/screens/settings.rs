//! Scale, theme, motion, sound and the site for links.

use crate::files::store::Theme;
use crate::game::platform::{self, Profile, Storage};
use crate::game::prelude::*;
use crate::game::screens::navigation::{Go, Screen};
use crate::game::screens::transfer;
use crate::game::sound::Cue;
use crate::game::ui::SCALES;
use crate::game::ui::{Dialogs, Draw, Gui, Layer, Outbox, Type, palette, widgets};
use crate::word::Symbol;

const VOLUMES: [u8; 5] = [20, 40, 60, 80, 100];
/// What is played to show how loud the game is.
const SAMPLE: Cue = Cue::Round { symbol: Symbol::FIRST, is_hit: true, is_won: Some(true) };

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Settings)));
    app.add_systems(Draw, hear_mute_key.in_set(Layer::Keyboard));
}

fn hear_mute_key(gui: Res<Gui>, mut profile: ResMut<Profile>, mut outbox: ResMut<Outbox>) {
    if gui.ctx.input(|input| input.key_pressed(Key::F8)) {
        profile.toggle_sound();
        outbox.send(SAMPLE);
    }
}

fn draw(
    gui: Res<Gui>,
    (mut profile, mut storage): (ResMut<Profile>, ResMut<Storage>),
    mut dialogs: ResMut<Dialogs>,
    mut outbox: ResMut<Outbox>,
) {
    let ui = &mut gui.page("settings");
    let body = widgets::header(ui, &mut outbox, ("Settings", "Saved as you change them"), Go(Screen::Menu), |_, _| {});
    let area = Rect::from_center_size(body.center(), body.size().min(vec2(540.0, 780.0)));
    let mut settings = profile.settings.clone();
    widgets::scrolled(&mut widgets::card(ui, area, ""), |ui| {
        transfer::other_drafts(ui, &mut storage, &mut dialogs);
        section(ui, "Sound", "Each symbol is a note. Nothing is told by sound alone.");
        widgets::choice(ui, &mut settings.sound.muted, [(false, "Sound on"), (true, "Muted")]);
        widgets::choice(ui, &mut settings.sound.volume, VOLUMES.map(|volume| (volume, format!("Volume {volume}"))));
        section(ui, "Interface scale", "At 100% the interface grows and shrinks with the window.");
        widgets::choice(ui, &mut settings.scale, SCALES.map(|scale| (scale, format!("{scale}%"))));
        section(ui, "Theme", "Light is easier to read on a projector.");
        widgets::choice(ui, &mut settings.theme, [(Theme::Dark, "Dark"), (Theme::Light, "Light")]);
        section(ui, "Reduced motion", "Everything appears in place, with no gliding, jumping or confetti.");
        widgets::toggle(ui, &mut settings.reduced_motion);
        section(ui, "Site for links", "The address of the game on the web, which a copied link starts with.");
        let usual_site = platform::own_address().unwrap_or("https://…".to_owned());
        widgets::field(ui, &mut settings.site, &usual_site, f32::INFINITY, false);
        section(ui, "Another device", "Imported stars and drafts are added to yours.");
        transfer::buttons(ui, &profile, &mut storage, &mut dialogs);
    });
    if settings.sound != profile.settings.sound {
        outbox.send(SAMPLE);
    }
    profile.set(settings);
}

fn section(ui: &mut Ui, title: &str, about: &str) {
    ui.add_space(10.0);
    widgets::text(ui, title, Type::Strong, palette(ui).text);
    ui.add_space(-6.0);
    widgets::say(ui, about);
}
