//! The real window: the one adapter for winit, the renderer and `bevy_egui`.

use super::{Speaker, Surface, Waker, bevy_colour, host};
use crate::game::phase::Phase;
use crate::game::prelude::*;
use bevy::app::PluginGroupBuilder;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::{
    Camera2d, ClearColor, DefaultPlugins, Msaa, PluginGroup, Single, Startup, Window, WindowPlugin, default,
};
use bevy::render::render_resource::PipelineCache;
use bevy::render::{Render, RenderApp, RenderSystems};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput, EguiPlugin, PrimaryEguiContext,
};
use std::time::Duration;

const NAME: &str = "Second Guess";

/// Why no window can be opened: there is no display, or no graphics adapter.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no {0} to open a window with; `secondguess run` plays a race without one")]
pub struct NoWindow(pub(super) &'static str);

/// An app with a window and a renderer, for [`GamePlugin`](crate::game::GamePlugin) to be added to.
///
/// # Errors
/// If there is no display or no graphics adapter.
pub fn open_window() -> Result<App, NoWindow> {
    host::open_window(Window { title: NAME.to_owned(), ..default() })
}

/// Bevy's own plugins, set to show `window`.
pub(super) fn bevy_plugins(window: Window) -> PluginGroupBuilder {
    DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(LogPlugin { level: Level::ERROR, filter: "wgpu=off".to_owned(), ..default() })
}

pub(in crate::game) fn plugin(app: &mut App) {
    // Nothing is drawn until something happens. Whatever moves asks egui for the next frame.
    let asleep = UpdateMode::reactive_low_power(Duration::from_secs(60));
    app.add_plugins(EguiPlugin::default());
    app.insert_resource(WinitSettings { focused_mode: asleep, unfocused_mode: asleep });
    let mut settings = app.world_mut().resource_mut::<EguiGlobalSettings>();
    settings.auto_create_primary_context = false;
    // Keys reach egui through `presses`.
    settings.input_system_settings.run_write_keyboard_input_messages_system = false;
    let proxy = std::sync::Mutex::new((**app.world().resource::<EventLoopProxyWrapper>()).clone());
    let waker = Waker::new(move || drop(proxy.lock().map(|proxy| proxy.send_event(WinitUserEvent::WakeUp))));
    if let Some(renderer) = app.get_sub_app_mut(RenderApp) {
        renderer.insert_resource(waker.clone()).add_systems(Render, wait_for_shaders.in_set(RenderSystems::Cleanup));
    }
    app.insert_resource(waker);
    app.insert_resource(Speaker::connected());
    app.add_systems(Startup, spawn_camera);
    app.add_plugins(host::window_plugin);
    app.add_systems(Update, (take_input.before(Phase::ReadInput), (give_output, name_window).in_set(Phase::Paint)));
}

/// Shaders are compiled in the background, and what needs one is not drawn until a frame after it is ready.
fn wait_for_shaders(pipelines: Res<PipelineCache>, waker: Res<Waker>, mut was_waiting: Local<bool>) {
    let is_waiting = pipelines.waiting_pipelines().next().is_some();
    if std::mem::replace(&mut *was_waiting, is_waiting) || is_waiting {
        waker.wake();
    }
}

fn spawn_camera(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off, PrimaryEguiContext, EguiContextSettings { run_manually: true, ..default() }));
}

fn take_input(
    mut surface: ResMut<Surface>,
    context: Single<(&mut EguiContext, &mut EguiInput)>,
    window: Single<&Window>,
) {
    let (mut context, mut input) = context.into_inner();
    surface.ctx = context.get_mut().clone();
    surface.input = input.take();
    // This is sent every frame, and any event keeps egui awake.
    surface.input.events.retain(|event| !matches!(event, egui::Event::ModifiersChanged(_)));
    surface.size = vec2(window.width(), window.height());
}

fn give_output(mut surface: ResMut<Surface>, mut output: Single<&mut EguiFullOutput>, mut clear: ResMut<ClearColor>) {
    output.0 = surface.output.take();
    clear.0 = bevy_colour(surface.backdrop);
}

fn name_window(mut window: Single<&mut Window>, surface: Res<Surface>) {
    let caption = surface.caption.as_deref().map(crate::text::printable);
    let title = caption.map_or(NAME.to_owned(), |caption| format!("{caption} – {NAME}"));
    if window.title != title {
        window.title = title;
    }
}
