//! One egui pass a frame, in which the screens draw themselves. It needs no display.

use super::dialogs::Dialogs;
use super::keep::Kept;
use super::prelude::*;
use bevy::ecs::schedule::ScheduleLabel;

/// The size that the interface is designed for, in points. A window of any other size shows it scaled.
const DESIGN: Vec2 = vec2(1280.0, 720.0);
/// The scales offered, in per cent. Every screen fits at the largest.
pub(super) const SCALES: [u16; 5] = [75, 90, 100, 110, 125];

/// The systems that draw, run inside the egui pass.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Draw;

/// The order in which things are drawn, and so get first claim on a key.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Layer {
    Screen,
    Dialog,
    Keyboard,
}

#[derive(Resource)]
pub(super) struct Gui {
    pub ctx: egui::Context,
    pub input: egui::RawInput,
    pub output: Option<egui::FullOutput>,
    /// The window's size, in its own logical pixels.
    pub window: Vec2,
    /// Whether a dialog covers the screen this frame.
    pub is_covered: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Gui {
        ctx: Default::default(),
        input: Default::default(),
        output: None,
        window: DESIGN,
        is_covered: false,
    });
    app.configure_sets(Draw, (Layer::Screen, Layer::Dialog, Layer::Keyboard).chain());
    app.add_systems(Update, (dress, run_pass).chain().in_set(Phase::Draw));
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

fn dress(
    mut gui: ResMut<Gui>,
    kept: Res<Kept>,
    dialogs: Res<Dialogs>,
    mut worn: Local<Option<crate::files::store::Settings>>,
) {
    if *worn != Some(kept.settings) {
        if worn.is_none() {
            theme::install(&gui.ctx);
        }
        theme::apply(&gui.ctx, &kept.settings);
        *worn = Some(kept.settings);
    }
    let scale = f32::from(kept.settings.scale.clamp(SCALES[0], SCALES[SCALES.len() - 1])) / 100.0;
    // A desktop may make the window smaller than it asks to be, down to nothing. It then shows a corner of the screen.
    let window = gui.window.max(DESIGN / 4.0);
    let zoom = ((window / DESIGN).min_elem() * scale).min(8.0);
    // Changing the zoom through the options takes effect in this very pass, so no frame is laid out for a stale size.
    if gui.ctx.zoom_factor() != zoom {
        gui.ctx.options_mut(|options| options.zoom_factor = zoom);
        gui.ctx.request_repaint();
    }
    gui.input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, window / zoom));
    gui.is_covered = dialogs.is_open();
}

fn run_pass(world: &mut World) {
    let is_racing = **world.resource::<State<Screen>>() == Screen::Race;
    let mut gui = world.resource_mut::<Gui>();
    let (ctx, mut input, is_covered) = (gui.ctx.clone(), gui.input.take(), gui.is_covered);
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
        if (is_covered || !is_racing)
            && !keys.had_focus
            && ctx.input(|input| arrows.iter().any(|&key| input.key_pressed(key)))
        {
            ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::Next));
        }
        world.run_schedule(Draw);
        if is_submitted || !world.resource::<Requests>().is_empty() {
            ctx.request_repaint();
        }
    });
    world.resource_mut::<Gui>().output = Some(output);
}
