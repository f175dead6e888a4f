//! One egui pass a frame, in which the screens draw themselves. It needs no display.

use super::{Outbox, Palette, theme, widgets};
use crate::files::store::Settings;
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Surface};
use crate::game::prelude::*;
use bevy::ecs::schedule::ScheduleLabel;

/// The size that the interface is designed for, in points. A window near that shape shows it scaled.
const DESIGN: Vec2 = vec2(1280.0, 720.0);
/// A window that would scale it below this reflows instead.
const LEAST_ZOOM: f32 = 0.78;
/// In a window that reflows, this makes the smallest type 14 pixels.
const COMPACT_ZOOM: f32 = 14.0 / 13.0;
/// The least room, in points, that a screen reflows into.
const LEAST_PAGE: Vec2 = vec2(340.0, 340.0);
/// The scales offered, in per cent. Every screen fits at the largest.
pub(in crate::game) const SCALES: [u16; 5] = [75, 90, 100, 110, 125];

/// The systems that draw, run inside the egui pass.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) struct Draw;

/// The order in which things are drawn, and so get first claim on a key.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::game) enum Layer {
    Screen,
    Dialog,
    Keyboard,
}

#[derive(Resource, Default)]
pub(in crate::game) struct Gui {
    pub ctx: egui::Context,
    /// Whether a dialog covers the screen this frame.
    pub is_covered: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Gui>().init_resource::<Outbox>();
    app.configure_sets(Draw, (Layer::Screen, Layer::Dialog, Layer::Keyboard).chain());
    app.add_systems(
        Update,
        ((apply_settings, fit_window).chain().in_set(Phase::ReadInput), run_pass.in_set(Phase::Draw)),
    );
}

impl Gui {
    pub fn is_dark(&self) -> bool {
        self.ctx.global_style().visuals.dark_mode
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(self.is_dark())
    }

    /// The whole window, to draw a screen on.
    pub fn page(&self, name: &str) -> Ui {
        let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(self.ctx.viewport_rect());
        Ui::new(self.ctx.clone(), egui::Id::new(name), builder)
    }
}

fn apply_settings(
    mut gui: ResMut<Gui>,
    mut surface: ResMut<Surface>,
    profile: Res<Profile>,
    mut applied: Local<Option<Settings>>,
) {
    if applied.is_none() {
        gui.ctx = surface.ctx.clone();
        theme::install(&gui.ctx);
    }
    if applied.as_ref() != Some(&profile.settings) {
        theme::apply(&gui.ctx, &profile.settings);
        surface.backdrop = gui.palette().ground;
        *applied = Some(profile.settings.clone());
    }
}

fn fit_window(gui: Res<Gui>, mut surface: ResMut<Surface>, profile: Res<Profile>) {
    let scale = f32::from(profile.settings.scale.clamp(SCALES[0], SCALES[SCALES.len() - 1])) / 100.0;
    // A desktop may make the window smaller than it asks to be, down to nothing. It then shows a corner of the screen.
    let window = surface.size.max(LEAST_PAGE / 2.0);
    let fit = (window / DESIGN).min_elem();
    let is_compact = fit < LEAST_ZOOM;
    let zoom = match is_compact {
        true => (COMPACT_ZOOM * scale).min((window / LEAST_PAGE).min_elem()),
        false => (fit * scale).min(8.0),
    };
    // Changing the zoom through the options takes effect in this very pass, so no frame is laid out for a stale size.
    if gui.ctx.zoom_factor() != zoom {
        gui.ctx.options_mut(|options| options.zoom_factor = zoom);
        gui.ctx.request_repaint();
    }
    widgets::set_compact(&gui.ctx, is_compact);
    surface.input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, window / zoom));
}

fn run_pass(world: &mut World) {
    let mut input = world.resource_mut::<Surface>().input.take();
    let Gui { ctx, is_covered } = world.resource::<Gui>();
    let (ctx, is_covered) = (ctx.clone(), *is_covered);
    let is_submit = |event: &mut egui::Event| matches!(event, egui::Event::Key { key: Key::Enter, pressed: true, modifiers, .. } if modifiers.command);
    let is_submitted = input.events.extract_if(.., is_submit).count() > 0;
    let keys = widgets::KeyState {
        is_covered,
        had_focus: ctx.memory(|memory| memory.focused().is_some()),
        was_typing: ctx.text_edit_focused(),
        is_submitted,
    };
    let output = ctx.run_ui(input, |_| {
        keys.publish(&ctx);
        let arrows = [Key::ArrowDown, Key::ArrowUp, Key::ArrowLeft, Key::ArrowRight];
        let are_arrows_kept = widgets::take_claim_on_arrows(&ctx) && !is_covered;
        if !are_arrows_kept && !keys.had_focus && ctx.input(|input| arrows.iter().any(|&key| input.key_pressed(key))) {
            ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::Next));
        }
        world.run_schedule(Draw);
        if Outbox::deliver(world) || is_submitted {
            ctx.request_repaint();
        }
    });
    world.resource_mut::<Surface>().output = Some(output);
}
