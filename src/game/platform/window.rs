//! The real window: the one adapter for winit, the renderer and `bevy_egui`.

use super::{CloseRequested, FileDropped, Speaker, Surface, Waker, bevy_colour};
use crate::game::phase::Phase;
use crate::game::prelude::*;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::{
    Camera2d, ClearColor, DefaultPlugins, Msaa, PluginGroup, Single, Startup, Window, WindowPlugin, default,
};
use bevy::window::{FileDragAndDrop, WindowCloseRequested, WindowResizeConstraints};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput, EguiPlugin, PrimaryEguiContext,
};
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

const NAME: &str = "Second Guess";

/// Why no window can be opened: there is no display, or no graphics adapter.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no {0} to open a window with; `secondguess run` plays a race without one")]
pub struct NoWindow(&'static str);

/// An app with a window and a renderer, for [`GamePlugin`](crate::game::GamePlugin) to be added to.
///
/// # Errors
/// If there is no display or no graphics adapter.
pub fn open_window() -> Result<App, NoWindow> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_server = cfg!(all(unix, not(target_os = "macos")));
    if needs_server && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(NoWindow("display"));
    }
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    if bevy::tasks::block_on(instance.request_adapter(&default())).is_err() {
        return Err(NoWindow("graphics adapter"));
    }
    let window = Window {
        title: NAME.to_owned(),
        name: Some("secondguess".to_owned()),
        resize_constraints: WindowResizeConstraints { min_width: 360.0, min_height: 360.0, ..default() },
        ..default()
    };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(LogPlugin { level: Level::ERROR, filter: "wgpu=off".to_owned(), ..default() });
    // Bevy offers no way to ask whether the display answers: it panics if not.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let mut app = App::new();
    let opened = panic::catch_unwind(AssertUnwindSafe(|| _ = app.add_plugins(plugins)));
    panic::set_hook(usual_hook);
    opened.map(|()| app).map_err(|_| NoWindow("working display"))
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
    app.insert_resource(Waker::new(move || drop(proxy.lock().map(|proxy| proxy.send_event(WinitUserEvent::WakeUp)))));
    app.insert_resource(Speaker::connected());
    app.add_systems(Startup, spawn_camera);
    app.add_systems(PreUpdate, hear_desktop.before(Phase::WatchFiles));
    app.add_systems(
        Update,
        (
            take_input.before(Phase::ReadInput),
            use_clipboard.in_set(Phase::Play),
            (give_output, name_window).in_set(Phase::Paint),
        ),
    );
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

fn use_clipboard(mut surface: ResMut<Surface>, mut clipboard: ResMut<bevy_egui::EguiClipboard>) {
    for event in &mut surface.input.events {
        if let egui::Event::Key { key, pressed: true, modifiers, .. } = *event
            && modifiers.command_only()
        {
            match key {
                Key::C => *event = egui::Event::Copy,
                Key::X => *event = egui::Event::Cut,
                Key::V => *event = egui::Event::Paste(clipboard.get_text().unwrap_or_default()),
                _ => {}
            }
        }
    }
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

fn hear_desktop(
    (mut closes, mut drops): (MessageReader<WindowCloseRequested>, MessageReader<FileDragAndDrop>),
    (mut closed, mut dropped): (MessageWriter<CloseRequested>, MessageWriter<FileDropped>),
) {
    closed.write_batch(closes.read().map(|_| CloseRequested));
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            dropped.write(FileDropped(path_buf.clone()));
        }
    }
}
