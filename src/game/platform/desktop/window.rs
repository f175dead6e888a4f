//! A window on a desktop: whether there can be one, the clipboard, and what the desktop tells it.

use crate::game::phase::Phase;
use crate::game::platform::window::bevy_plugins;
use crate::game::platform::{CloseRequested, FileDropped, NoWindow, Surface};
use crate::game::prelude::*;
use bevy::prelude::{Window, default};
use bevy::window::{FileDragAndDrop, WindowCloseRequested, WindowResizeConstraints};
use std::panic::{self, AssertUnwindSafe};

pub(in crate::game::platform) fn open_window(window: Window) -> Result<App, NoWindow> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_server = cfg!(all(unix, not(target_os = "macos")));
    if needs_server && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(NoWindow("display"));
    }
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    if bevy::tasks::block_on(instance.request_adapter(&default())).is_err() {
        return Err(NoWindow("graphics adapter"));
    }
    let plugins = bevy_plugins(Window {
        name: Some("secondguess".to_owned()),
        resize_constraints: WindowResizeConstraints { min_width: 360.0, min_height: 360.0, ..default() },
        ..window
    });
    // Bevy offers no way to ask whether the display answers: it panics if not.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let mut app = App::new();
    let opened = panic::catch_unwind(AssertUnwindSafe(|| _ = app.add_plugins(plugins)));
    panic::set_hook(usual_hook);
    opened.map(|()| app).map_err(|_| NoWindow("working display"))
}

pub(in crate::game::platform) fn window_plugin(app: &mut App) {
    app.add_systems(PreUpdate, take_desktop_events.before(Phase::WatchFiles));
    app.add_systems(Update, use_clipboard.in_set(Phase::Play));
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

fn take_desktop_events(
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
