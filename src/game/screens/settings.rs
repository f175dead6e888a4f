//! Scale, theme and motion.

use crate::files::store::Theme;
use crate::game::gui::SCALES;
use crate::game::keep::Kept;
use crate::game::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Settings)));
}

fn draw(gui: Res<Gui>, mut kept: ResMut<Kept>, mut requests: ResMut<Requests>) {
    let ui = &mut gui.page("settings");
    let body = widgets::header(ui, &mut requests, ("Settings", "Saved as you change them"), Screen::Menu, |_, _| {});
    let ui = &mut widgets::card(ui, Rect::from_center_size(body.center() - vec2(0.0, 20.0), vec2(520.0, 330.0)), "");
    let mut settings = kept.settings;
    let mut section = |title: &str, about: &str, content: &mut dyn FnMut(&mut Ui)| {
        ui.add_space(6.0);
        widgets::text(ui, title, Type::Strong, palette(ui).text);
        ui.add_space(-6.0);
        widgets::say(ui, about);
        content(ui);
        ui.add_space(12.0);
    };
    section("Interface scale", "At 100% the interface grows and shrinks with the window.", &mut |ui| {
        widgets::choice(ui, &mut settings.scale, SCALES.map(|scale| (scale, format!("{scale}%"))));
    });
    section("Theme", "Light is easier to read on a projector.", &mut |ui| {
        widgets::choice(ui, &mut settings.theme, [(Theme::Dark, "Dark"), (Theme::Light, "Light")]);
    });
    section("Reduced motion", "Tiles, heads and marks appear in place, with no gliding or ripples.", &mut |ui| {
        widgets::toggle(ui, &mut settings.reduced_motion);
    });
    kept.set(settings);
}
