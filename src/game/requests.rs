//! What screens and dialogs ask of the game as a whole: going somewhere, opening, saving, quitting.

use super::dialogs::Dialogs;
use super::job::{Job, Waker};
use super::prelude::*;
use super::screens::{build::Building, setup::Form, workshop::Bench};
use super::session::{Origin, Session};
use super::watcher::Watcher;
use crate::files::{self, Document, Draft, FileError, Level, campaign};
use crate::judge::Effort;
use crate::race::Goal;
use bevy::app::AppExit;
use bevy::window::FileDragAndDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Clone)]
pub(super) enum Request {
    Go(Screen),
    /// Plays a file, or the built-in level of that name.
    Open(PathBuf),
    /// Plays a level, and afterwards goes back to the given screen.
    Play(Box<Level>, Screen),
    PlayFrom(Box<Level>, Origin),
    /// Adds a machine, or a tape, to the set-up screen.
    AddMachine(PathBuf),
    UseTape(PathBuf),
    Edit(PathBuf),
    EditNew(Box<Draft>),
    /// Saves text, asking first if the file exists.
    Save(PathBuf, String),
    SaveBench(PathBuf),
    ShowKeys,
    Quit,
    /// The request inside, which the player has been asked about and has agreed to.
    Confirmed(Box<Request>),
}

impl Request {
    pub fn built_in(entry: &'static campaign::Entry, back: Screen) -> Self {
        Self::PlayFrom(Box::new(entry.level.clone()), Origin { entry: Some(entry), ..Origin::new(back) })
    }

    pub fn play(level: Level, back: Screen) -> Self {
        Self::Play(Box::new(level), back)
    }
}

#[derive(Resource, Default)]
pub(super) struct Requests(Vec<Request>);

impl Requests {
    pub fn push(&mut self, request: Request) {
        self.0.push(request);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

enum Loaded {
    Session(Box<Session>),
    Building(Box<Building>),
}

/// A level that is being read and made ready.
#[derive(Resource, Default)]
pub(super) struct Loading(Option<Job<Result<Loaded, FileError>>>);

impl Loading {
    /// `Some` while it is under way, with how far it has got if that is known.
    pub fn state(&self) -> Option<Option<f32>> {
        self.0.as_ref().map(Job::fraction)
    }

    pub fn cancel(&mut self) {
        self.0 = None;
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Requests>().init_resource::<Loading>().init_resource::<Waker>();
    app.add_message::<FileDragAndDrop>();
    app.add_systems(PreUpdate, (catch_dropped_files.in_set(Phase::Notice), obey_all.in_set(Phase::Obey)));
}

fn catch_dropped_files(
    mut drops: MessageReader<FileDragAndDrop>,
    screen: Res<State<Screen>>,
    mut requests: ResMut<Requests>,
) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            requests.push(if **screen == Screen::Workshop { Request::Edit } else { Request::Open }(path_buf.clone()));
        }
    }
}

fn obey_all(world: &mut World) {
    let requests = std::mem::take(&mut world.resource_mut::<Requests>().0);
    // Most levels are ready at once. Waiting a moment for them saves a flash of "getting ready".
    let patience = Duration::from_millis(if requests.is_empty() { 0 } else { 150 });
    requests.into_iter().for_each(|request| obey(world, request, false));
    match Job::finish_within(&mut world.resource_mut::<Loading>().0, patience) {
        None => {}
        Some(Ok(loaded)) => begin(world, loaded),
        Some(Err(error)) => world.resource_mut::<Dialogs>().bad_file(error),
    }
}

fn obey(world: &mut World, request: Request, is_confirmed: bool) {
    if !is_confirmed && let Some((question, answer)) = risk(world, &request) {
        return world.resource_mut::<Dialogs>().ask(question, answer, Request::Confirmed(Box::new(request)));
    }
    let outcome = match request {
        Request::Confirmed(request) => return obey(world, *request, true),
        Request::Go(screen) => return go(world, screen),
        Request::ShowKeys => return world.resource_mut::<Dialogs>().show_keys(),
        Request::Quit => {
            world.write_message(AppExit::Success);
            return;
        }
        Request::Play(level, back) => return load(world, move |effort| ready(*level, Origin::new(back), effort)),
        Request::PlayFrom(level, origin) => return load(world, move |effort| ready(*level, origin, effort)),
        Request::Open(path) => return open(world, path),
        Request::AddMachine(path) => {
            files::find_predictor(&path).map(|machine| world.resource_mut::<Form>().add(machine))
        }
        Request::UseTape(path) => {
            files::tape::open(&path, None).map(|tape| world.resource_mut::<Form>().use_tape(&path, tape))
        }
        Request::EditNew(draft) => return edit(world, Bench::new(*draft, None)),
        Request::Edit(path) => Draft::open(&path).map(|draft| edit(world, Bench::new(draft, Some(path)))),
        Request::Save(path, text) => files::save(&path, &text).map(|()| saved(world, &path)),
        Request::SaveBench(path) => world.resource_mut::<Bench>().save(&path).map(|()| saved(world, &path)),
    };
    if let Err(error) = outcome {
        world.resource_mut::<Dialogs>().bad_file(error);
    }
}

/// What could be lost by a request, as a question and the answer that goes ahead.
fn risk(world: &World, request: &Request) -> Option<(String, &'static str)> {
    let bench = world.resource::<Bench>();
    match request {
        Request::SaveBench(path) if bench.wrote(path) => None,
        Request::Save(path, _) | Request::SaveBench(path) if path.exists() => {
            Some((format!("{} already exists.", file_name(path)), "Overwrite it"))
        }
        Request::Edit(_) | Request::EditNew(_) | Request::Quit if bench.is_unsaved() => {
            Some((format!("“{}” in the workshop has changes that are not saved.", bench.name()), "Drop the changes"))
        }
        _ => None,
    }
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn go(world: &mut World, screen: Screen) {
    if !matches!(screen, Screen::Race | Screen::Build) {
        world.resource_mut::<Watcher>().stop_following_level();
    }
    NextState::set_if_neq(&mut world.resource_mut::<NextState<Screen>>(), screen);
}

fn saved(world: &mut World, path: &Path) {
    world.resource_mut::<Dialogs>().note(format!("Saved {}", path.display()));
}

fn edit(world: &mut World, bench: Bench) {
    world.insert_resource(bench);
    go(world, Screen::Workshop);
}

fn load(world: &mut World, work: impl FnOnce(Effort<'_>) -> Result<Loaded, FileError> + Send + 'static) {
    world.resource_mut::<Loading>().0 = Some(Job::start(world.resource::<Waker>(), work));
}

fn open(world: &mut World, path: PathBuf) {
    // Followed even if it is bad, so that mending it opens it.
    world.resource_mut::<Watcher>().follow_level(&path, None);
    load(world, move |effort| {
        let level = match Document::find(&path)? {
            Document::Level(level) => level,
            Document::Replay(replay) => replay.level,
            Document::Machine(machine) => super::screens::setup::duel(machine),
        };
        let entry = path.to_str().filter(|_| !path.is_file()).and_then(|name| campaign::named(name).ok());
        let back =
            if entry.is_some_and(|entry| entry.level.file.chapter.is_some()) { Screen::Campaign } else { Screen::Menu };
        ready(level, Origin { back, entry, path: entry.is_none().then_some(path) }, effort)
    });
}

fn ready(level: Level, origin: Origin, effort: Effort<'_>) -> Result<Loaded, FileError> {
    let path = origin.path.clone().unwrap_or_default();
    match level.goal.clone() {
        Some(Goal::Build(build)) => Ok(Loaded::Building(Box::new(Building::new(level, build, origin)))),
        _ => Session::new(level, origin, effort)
            .map(Box::new)
            .map(Loaded::Session)
            .map_err(|cause| FileError::new(&path, cause)),
    }
}

fn begin(world: &mut World, loaded: Loaded) {
    let (origin, sources) = match &loaded {
        Loaded::Session(session) => (&session.origin, &session.level.sources),
        Loaded::Building(building) => (&building.origin, &building.level.sources),
    };
    match &origin.path {
        Some(path) => world.resource_mut::<Watcher>().follow_level(path, Some(sources)),
        None if origin.back == Screen::Build => {}
        None => world.resource_mut::<Watcher>().stop_following_level(),
    }
    world.resource_mut::<Dialogs>().forget_bad_files();
    world.resource::<Gui>().ctx.memory_mut(|memory| memory.stop_text_input());
    match loaded {
        Loaded::Session(mut session) => {
            let before = world.get_resource::<Session>().filter(|before| before.level.file == session.level.file);
            session.hints_shown = before.map_or(0, |before| before.hints_shown);
            world.insert_resource(*session);
            go(world, Screen::Race);
        }
        Loaded::Building(building) => {
            // A player who steps out of a level and comes back finds their machine as they left it.
            let building = match world.remove_resource::<Building>() {
                Some(left) if left.level.file == building.level.file => left.resume(building.origin),
                _ => *building,
            };
            world.insert_resource(building);
            go(world, Screen::Build);
        }
    }
}
