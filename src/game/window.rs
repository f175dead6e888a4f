//! The real window: the one adapter for winit, the renderer and `bevy_egui`.

use super::job::Waker;
use super::prelude::*;
use super::screens::build::Building;
use super::session::{self, Session};
use bevy::log::{Level, LogPlugin};
use bevy::prelude::{
    Camera2d, ClearColor, DefaultPlugins, Msaa, PluginGroup, Single, Startup, Window, WindowPlugin, default,
};
use bevy::window::{WindowCloseRequested, WindowResizeConstraints};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput, EguiPlugin, PrimaryEguiContext,
};
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

const NAME: &str = "Second Guess";

fn no_window(lacking: &str) -> String {
    format!("there is no {lacking} to open a window with; `secondguess run` plays a race without one")
}

/// An app with a window and a renderer, or why there can be none.
pub(super) fn open() -> Result<App, String> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_server = cfg!(all(unix, not(target_os = "macos")));
    if needs_server && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(no_window("display"));
    }
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    if bevy::tasks::block_on(instance.request_adapter(&default())).is_err() {
        return Err(no_window("graphics adapter"));
    }
    let window = Window {
        title: NAME.to_owned(),
        name: Some("secondguess".to_owned()),
        resize_constraints: WindowResizeConstraints { min_width: 640.0, min_height: 400.0, ..default() },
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
    opened.map(|()| app).map_err(|_| no_window("working display"))
}

pub(super) fn plugin(app: &mut App) {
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
    app.add_systems(Startup, spawn_camera);
    app.add_systems(PreUpdate, hear_desktop.in_set(Phase::Notice));
    app.add_systems(
        Update,
        (
            take_input.before(Phase::Listen),
            use_clipboard.in_set(Phase::Play),
            (give_output, name_window).in_set(Phase::Paint),
        ),
    );
}

fn spawn_camera(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off, PrimaryEguiContext, EguiContextSettings { run_manually: true, ..default() }));
}

fn take_input(mut gui: ResMut<Gui>, context: Single<(&mut EguiContext, &mut EguiInput)>, window: Single<&Window>) {
    let (mut context, mut input) = context.into_inner();
    gui.ctx = context.get_mut().clone();
    gui.input = input.take();
    // This is sent every frame, and any event keeps egui awake.
    gui.input.events.retain(|event| !matches!(event, egui::Event::ModifiersChanged(_)));
    gui.window = vec2(window.width(), window.height());
}

fn use_clipboard(mut gui: ResMut<Gui>, mut clipboard: ResMut<bevy_egui::EguiClipboard>) {
    for event in &mut gui.input.events {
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

fn give_output(mut gui: ResMut<Gui>, mut output: Single<&mut EguiFullOutput>, mut clear: ResMut<ClearColor>) {
    output.0 = gui.output.take();
    clear.0 = super::stage::paint::colour(gui.palette().ground);
}

fn name_window(
    mut window: Single<&mut Window>,
    screen: Res<State<Screen>>,
    session: Option<Res<Session>>,
    building: Option<Res<Building>>,
) {
    let caption = match **screen {
        Screen::Menu => None,
        Screen::Race => session.map(|session| session.caption()),
        Screen::Build => building.map(|building| session::caption(&building.level, building.outcome())),
        Screen::Campaign => Some("Campaign".to_owned()),
        Screen::Setup => Some("Free play".to_owned()),
        Screen::Tournament => Some("Tournament".to_owned()),
        Screen::Workshop => Some("Workshop".to_owned()),
        Screen::Settings => Some("Settings".to_owned()),
    };
    let title = caption.map_or(NAME.to_owned(), |caption| format!("{} – {NAME}", crate::text::printable(&caption)));
    if window.title != title {
        window.title = title;
    }
}

fn hear_desktop(mut closes: MessageReader<WindowCloseRequested>, mut requests: ResMut<Requests>) {
    if closes.read().count() > 0 {
        requests.push(Request::Quit);
    }
}
