//! The page's canvas as the window, and what the page and the game tell each other in a frame.

use super::{page, picker, screen_text, storage};
use crate::game::phase::Phase;
use crate::game::platform::window::bevy_plugins;
use crate::game::platform::{Bookmark, FileDropped, LinkFollowed, NoWindow, Reloaded, Surface, Waker};
use crate::game::prelude::*;
use bevy::prelude::{DetectChanges, Last, Window, resource_changed};
use serde::Deserialize;
use std::path::PathBuf;
use wasm_bindgen::closure::Closure;

/// What `news.js` passes on.
#[derive(Deserialize)]
enum News {
    Dropped(Vec<PathBuf>),
    Link(String),
    Reloaded(String),
}

/// The page has already seen to it that there is WebGL2.
pub(in crate::game::platform) fn open_window(window: Window) -> Result<App, NoWindow> {
    storage::mount();
    let mut app = App::new();
    app.add_plugins(bevy_plugins(Window {
        canvas: Some("#game".to_owned()),
        fit_canvas_to_parent: true,
        // `keys.js` does this, and leaves the browser its own shortcuts.
        prevent_default_event_handling: false,
        ..window
    }));
    Ok(app)
}

pub(in crate::game::platform) fn window_plugin(app: &mut App) {
    let waker = app.world().resource::<Waker>().clone();
    page::wake_with(Closure::<dyn Fn()>::new(move || waker.wake()).into_js_value());
    app.init_resource::<Bookmark>().add_systems(Last, keep_bookmark.run_if(resource_changed::<Bookmark>));
    app.add_systems(PreUpdate, take_news.before(Phase::WatchFiles));
    app.add_systems(Update, (keep_focus.in_set(Phase::Play), tell_page.in_set(Phase::Animate)));
}

fn take_news(
    mut drops: MessageWriter<FileDropped>,
    mut links: MessageWriter<LinkFollowed>,
    mut reloads: MessageWriter<Reloaded>,
) {
    for news in serde_json::from_str::<Vec<News>>(&page::take_news()).unwrap_or_default() {
        match news {
            News::Dropped(paths) => _ = drops.write_batch(picker::main_file(paths).map(FileDropped)),
            News::Link(link) => _ = links.write(LinkFollowed(link)),
            News::Reloaded(bookmark) => _ = reloads.write(Reloaded(bookmark)),
        }
    }
}

fn keep_bookmark(bookmark: Res<Bookmark>) {
    // The one from before a reload stays while its level is being made ready, in case of another.
    if bookmark.0.is_some() || !bookmark.is_added() {
        page::set_bookmark(bookmark.0.as_deref());
    }
}

/// A phone's keyboard takes the page's focus from the canvas, and the field being typed in must not notice.
fn keep_focus(mut surface: ResMut<Surface>) {
    surface.input.focused = true;
    surface.input.events.retain(|event| !matches!(event, egui::Event::WindowFocused(_)));
}

fn tell_page(mut surface: ResMut<Surface>, mut has_drawn: Local<bool>, mut level: Local<Option<&'static str>>) {
    if std::mem::replace(&mut *level, surface.level) != surface.level {
        page::show_level(surface.level);
    }
    let Surface { ctx, output: Some(output), .. } = &mut *surface else { return };
    if !std::mem::replace(&mut *has_drawn, true) {
        page::uncover();
    }
    let field = output.platform_output.ime.as_ref().map(|ime| ime.rect * ctx.zoom_factor());
    page::set_typing(field.map(|field| vec![field.left(), field.top(), field.right(), field.bottom()]));
    // The page copies, since it can show the text where the clipboard is refused.
    output.platform_output.commands.retain(|command| {
        let egui::OutputCommand::CopyText(text) = command else { return true };
        page::copy_text(text);
        false
    });
    if page::is_screen_read() {
        page::show_screen_text(&screen_text::json(ctx, output));
    }
}
