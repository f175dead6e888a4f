//! A player's hands and eyes.

use super::super::GamePlugin;
use super::super::platform::{FileDropped, Storage};
use super::super::play::{Control, MatchView, Timeline};
use super::super::screens::loading::Loading;
use super::super::stage::Look;
use super::*;
use crate::files::store::{Achievements, Store};
use crate::race::Race;
use bevy::ecs::system::SystemState;
use bevy::input::ButtonState;
use bevy::input::keyboard::{KeyCode, KeyboardInput, NativeKeyCode};
use bevy::prelude::{MinimalPlugins, Mut, Time};
use bevy::time::TimeUpdateStrategy;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// Only a broken game waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Resource)]
struct Heard<M: Message>(Vec<M>);

pub struct Game {
    pub app: App,
    home: TempDir,
}

/// A piece of egui's text on the screen.
#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    pub text: String,
    pub rect: Rect,
    pub clip: Rect,
    pub is_cut_short: bool,
    pub is_level: bool,
    /// In points.
    pub size: f32,
}

impl Game {
    /// For a player who has been past the opening duel.
    pub fn new(launch: Launch) -> Self {
        let (home, mut achievements) = (TempDir::new().unwrap(), Achievements::default());
        achievements.pass_opening();
        Store::in_folder(home.path()).keep_achievements(&achievements, &mut Vec::new());
        Self::at_home(home, launch)
    }

    pub fn at_home(home: TempDir, launch: Launch) -> Self {
        Self::with_plugin(home, GamePlugin { launch, ..GamePlugin::default() })
    }

    pub fn with_plugin(home: TempDir, plugin: GamePlugin) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, plugin.saving_in(home.path())));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(50)));
        let mut game = Self { app, home };
        game.surface().ctx.options_mut(|options| options.warn_on_id_clash = true);
        game.settle();
        game
    }

    pub fn playing(level: Level) -> Self {
        Self::new(Launch::Level(Box::new(level)))
    }

    /// Closes the game and starts it again, for the same player.
    pub fn restart(self) -> Self {
        Self::at_home(self.home, Launch::Home)
    }

    /// A path in the folder where the player's own files go.
    pub fn file(&self, name: &str) -> PathBuf {
        let folder = Store::in_folder(self.home.path()).own_files();
        std::fs::create_dir_all(&folder).unwrap();
        folder.join(name)
    }

    pub fn surface(&mut self) -> Mut<'_, Surface> {
        self.app.world_mut().resource_mut()
    }

    pub fn screen(&self) -> Screen {
        **self.app.world().resource::<State<Screen>>()
    }

    /// The race is only at home between frames while it is not running flat out.
    pub fn race(&self) -> &Race {
        self.app.world().resource::<Timeline>().race()
    }

    /// Reads the match as a screen does.
    pub fn view<T>(&mut self, read: impl FnOnce(&MatchView) -> T) -> T {
        let world = self.app.world_mut();
        read(&SystemState::<MatchView>::new(world).get(world).unwrap())
    }

    pub fn until_judged(&mut self) {
        self.until("the judge is done", |game| game.view(|view| view.lanes().iter().all(|lane| !lane.is_being_judged)));
    }

    /// Plays a watched race as far as `round`, and pauses there.
    pub fn run_to(&mut self, round: usize) {
        self.app.world_mut().resource_mut::<Timeline>().change(|race| race.advance(round.saturating_sub(race.round())));
        self.send(Control::GoTo(round));
    }

    /// Keeps every message of one kind from now on, for [`Game::heard`].
    pub fn listen_for<M: Message + Clone>(&mut self) {
        let keep =
            |mut messages: MessageReader<M>, mut heard: ResMut<Heard<M>>| heard.0.extend(messages.read().cloned());
        self.app.insert_resource(Heard::<M>(Vec::new())).add_systems(bevy::prelude::PostUpdate, keep);
        self.frame();
        self.heard::<M>();
    }

    /// The messages since this was last asked.
    pub fn heard<M: Message>(&mut self) -> Vec<M> {
        std::mem::take(&mut self.app.world_mut().resource_mut::<Heard<M>>().0)
    }

    pub fn drafts(&mut self) -> Mut<'_, Storage> {
        self.app.world_mut().resource_mut()
    }

    pub fn profile(&mut self) -> Mut<'_, Profile> {
        self.app.world_mut().resource_mut()
    }

    pub fn frame(&mut self) {
        let now = self.app.world().resource::<Time>().elapsed_secs_f64();
        self.surface().input.time = Some(now);
        self.app.update();
    }

    /// Lets whatever was just done take effect.
    pub fn settle(&mut self) {
        self.frame();
        self.until("the match is ready", |game| !game.app.world().resource::<Loading>().is_under_way());
        (0..3).for_each(|_| self.frame());
    }

    pub fn until(&mut self, what: &str, mut is_so: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        self.frame();
        while !is_so(self) {
            assert!(start.elapsed() < PATIENCE, "never happened: {what}\n{}", self.read());
            std::thread::sleep(Duration::from_millis(2));
            self.frame();
        }
    }

    pub fn until_shown(&mut self, text: &str) {
        self.until(text, |game| game.read().contains(text));
    }

    /// Whether the game would leave a real window asleep.
    pub fn is_asleep(&mut self) -> bool {
        !self.surface().ctx.has_requested_repaint()
    }

    pub fn send_key(&mut self, key: Logical, state: ButtonState, repeat: bool) {
        let text = match &key {
            Logical::Character(text) => Some(text.clone()),
            Logical::Space => Some(" ".into()),
            _ => None,
        };
        let key_code = KeyCode::Unidentified(NativeKeyCode::Unidentified);
        self.app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key: key,
            state,
            text,
            repeat,
            window: Entity::PLACEHOLDER,
        });
    }

    /// Presses and releases `keys` together, and does not wait for what comes of it.
    pub fn strike(&mut self, keys: &[Logical]) {
        keys.iter().for_each(|key| self.send_key(key.clone(), ButtonState::Pressed, false));
        keys.iter().rev().for_each(|key| self.send_key(key.clone(), ButtonState::Released, false));
    }

    /// Strikes the key for each character of `text`, and does not wait either.
    pub fn strike_text(&mut self, text: &str) {
        text.chars().for_each(|c| self.strike(&[Logical::Character(c.to_string().into())]));
    }

    /// Presses and releases `keys` together, all within one frame.
    pub fn chord(&mut self, keys: &[Logical]) {
        self.strike(keys);
        self.settle();
    }

    pub fn press(&mut self, key: Logical) {
        self.chord(&[key]);
    }

    pub fn control(&mut self, letter: &str) {
        self.chord(&[Logical::Control, Logical::Character(letter.into())]);
    }

    /// Types all of `text` within one frame.
    pub fn type_text(&mut self, text: &str) {
        self.strike_text(text);
        self.settle();
    }

    /// Types `text` in place of what the focused field holds.
    pub fn retype(&mut self, text: &str) {
        self.control("a");
        self.press(Logical::Backspace);
        self.type_text(text);
    }

    pub fn click_at(&mut self, pos: Pos2) {
        self.tap(pos);
        self.settle();
    }

    /// Clicks, and does not wait for what comes of it.
    pub fn tap(&mut self, pos: Pos2) {
        let button = |pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        for event in [egui::Event::PointerMoved(pos), button(true), button(false)] {
            self.surface().input.events.push(event);
            self.frame();
        }
        self.surface().input.events.push(egui::Event::PointerGone);
    }

    /// Where `text` stands. Of several places, the one in front.
    pub fn find(&mut self, text: &str) -> Rect {
        let found =
            self.shown().into_iter().rfind(|shown| shown.text == text && shown.clip.contains(shown.rect.center()));
        found.unwrap_or_else(|| panic!("`{text}` is not on the screen:\n{}", self.read())).rect
    }

    pub fn click(&mut self, text: &str) {
        let centre = self.find(text).center();
        self.click_at(centre);
    }

    /// Presses Tab until the widget that shows `text` has the focus.
    pub fn tab_to(&mut self, text: &str) {
        for _ in 0..120 {
            self.press(Logical::Tab);
            let ctx = self.surface().ctx.clone();
            let focused = ctx.memory(|memory| memory.focused()).and_then(|id| ctx.read_response(id));
            if focused.is_some_and(|focused| {
                self.shown().iter().any(|shown| shown.text == text && focused.rect.contains(shown.rect.center()))
            }) {
                return;
            }
        }
        panic!("Tab never reaches `{text}`");
    }

    pub fn drop_file(&mut self, path: &Path) {
        self.send(FileDropped(path.to_owned()));
    }

    pub fn send(&mut self, message: impl Message) {
        self.app.world_mut().write_message(message);
        self.settle();
    }

    pub fn shapes(&mut self) -> Vec<egui::epaint::ClippedShape> {
        self.surface().output.as_ref().map_or(Vec::new(), |output| output.shapes.clone())
    }

    pub fn shown(&mut self) -> Vec<Shown> {
        fn gather(shape: &egui::Shape, clip: Rect, found: &mut Vec<Shown>) {
            match shape {
                egui::Shape::Vec(shapes) => shapes.iter().for_each(|shape| gather(shape, clip, found)),
                egui::Shape::Text(text) if !text.galley.text().is_empty() => found.push(Shown {
                    text: text.galley.text().to_owned(),
                    rect: text.visual_bounding_rect(),
                    clip,
                    is_cut_short: text.galley.elided,
                    is_level: text.angle == 0.0,
                    size: text
                        .galley
                        .job
                        .sections
                        .iter()
                        .map(|section| section.format.font_id.size)
                        .fold(f32::MAX, f32::min),
                }),
                _ => {}
            }
        }
        let mut found = Vec::new();
        self.shapes().iter().for_each(|clipped| gather(&clipped.shape, clipped.clip_rect, &mut found));
        found
    }

    /// The stage's pieces of one kind.
    pub fn pieces<K: Component + Copy>(&mut self) -> Vec<(K, Look)> {
        let world = self.app.world_mut();
        world.query::<(&K, &Look)>().iter(world).map(|(key, look)| (*key, look.clone())).collect()
    }

    pub fn looks(&mut self) -> Vec<Look> {
        let world = self.app.world_mut();
        world.query::<&Look>().iter(world).cloned().collect()
    }

    /// All the text on the screen, egui's and the entities'.
    pub fn read(&mut self) -> String {
        let entities: Vec<String> = self.looks().iter().filter_map(|look| look.text().map(str::to_owned)).collect();
        self.shown().into_iter().map(|shown| shown.text).chain(entities).collect::<Vec<_>>().join(" | ")
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) {
        let screen = self.read();
        assert!(screen.contains(text), "`{text}` is not on the screen:\n{screen}");
    }

    #[track_caller]
    pub fn does_not_see(&mut self, text: &str) {
        let screen = self.read();
        assert!(!screen.contains(text), "`{text}` is on the screen:\n{screen}");
    }
}
