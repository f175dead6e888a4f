//! Reading a level, getting it ready off the main thread, and doing so again when its file changes.

use super::navigation::{
    Go, OpenBuild, OpenDay, OpenMachine, OpenPuzzle, OpenRace, Origin, PlayFile, PlayLevel, PlayPuzzle, Screen,
};
use super::opponents::{Opponents, meeting};
use crate::files::store::drafts::{Work, WorkKey};
use crate::files::{Document, FileError, Level, campaign, link};
use crate::game::phase::Phase;
use crate::game::platform::{FileWatch, Job, Storage, Waker, files};
use crate::game::play::{self, ReadyMatch};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Gui, WaitCancelled};
use crate::judge::Effort;
use crate::race::Goal;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Most levels are ready at once. Waiting this long for them saves a flash of "getting ready".
const PATIENCE: Duration = Duration::from_millis(150);

enum Loaded {
    Race(Box<ReadyMatch>, Box<OpenRace>),
    Build(Box<OpenBuild>),
    Puzzle(Box<OpenPuzzle>),
    Machine(OpenMachine),
}

/// A level that is being read and made ready.
#[derive(Resource, Default)]
pub(in crate::game) struct Loading {
    job: Option<Job<Result<Loaded, FileError>>>,
    is_new: bool,
    /// How often each level has been begun, by its title, so that one with several words moves on to the next.
    pub(super) attempts: HashMap<String, u64>,
}

impl Loading {
    pub fn is_under_way(&self) -> bool {
        self.job.is_some()
    }

    fn start(&mut self, waker: &Waker, work: impl FnOnce(Effort<'_>) -> Result<Loaded, FileError> + Send + 'static) {
        (self.job, self.is_new) = (Some(Job::start(waker, work)), true);
    }
}

/// The file of the level being played, and then the files that it names.
#[derive(Resource, Default)]
struct LevelWatch(Option<FileWatch>);

impl LevelWatch {
    /// Until the `sources` are known, it keeps any that it had.
    fn follow(&mut self, path: &Path, sources: Option<&[PathBuf]>) {
        let same_level = self.0.as_ref().filter(|watch| watch.paths()[0] == path);
        if same_level.is_none_or(|watch| sources.is_some_and(|sources| watch.paths()[1..] != *sources)) {
            self.0 = Some(FileWatch::new([&[path.to_owned()], sources.unwrap_or_default()].concat()));
        }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Loading>().init_resource::<LevelWatch>();
    app.add_systems(PreUpdate, (reload.in_set(Phase::WatchFiles), forget_file.in_set(Phase::Navigate)));
    app.add_systems(PreUpdate, (begin, finish).chain().after(Phase::WatchFiles).before(Phase::HandleRequests));
}

fn reload(mut watch: ResMut<LevelWatch>, waker: Res<Waker>, mut plays: MessageWriter<PlayFile>) {
    if let Some(watch) = &mut watch.0
        && watch.has_changed(&waker)
    {
        plays.write(PlayFile(watch.paths()[0].clone()));
    }
}

fn forget_file(mut wishes: MessageReader<Go>, mut watch: ResMut<LevelWatch>) {
    if wishes.read().last().is_some_and(|Go(screen)| !matches!(screen, Screen::Race | Screen::Build | Screen::Puzzle)) {
        watch.0 = None;
    }
}

fn begin(
    (mut files, mut levels, mut cancels): (
        MessageReader<PlayFile>,
        MessageReader<PlayLevel>,
        MessageReader<WaitCancelled>,
    ),
    (mut puzzles, mut days): (MessageReader<PlayPuzzle>, MessageWriter<OpenDay>),
    mut loading: ResMut<Loading>,
    mut watch: ResMut<LevelWatch>,
    opponents: Res<Opponents>,
    waker: Res<Waker>,
) {
    if cancels.read().count() > 0 {
        loading.job = None;
    }
    if let Some((puzzle, origin)) = puzzles.read().last().map(|PlayPuzzle(series)| series.puzzle()) {
        loading.start(&waker, move |effort| {
            let level = puzzle.level(effort).ok_or_else(|| FileError::new(Path::new(""), "no puzzle was made"))?;
            prepare(level, 0, origin, effort)
        });
    }
    let file = files.read().last().cloned();
    if let Some(day) = file.as_ref().and_then(|PlayFile(path)| link::day(link::in_place_of(path)?)) {
        days.write(OpenDay(day));
    } else if let Some(PlayFile(path)) = file {
        // Followed even if it is bad, so that mending it opens it.
        watch.follow(&path, None);
        let roster = opponents.roster.clone();
        loading.start(&waker, move |effort| {
            let level = match files::open_document(&path, &roster)? {
                Document::Level(level) => level,
                Document::Replay(replay) => replay.level,
                Document::Machine(machine) => match machine.table().filter(|_| link::in_place_of(&path).is_some()) {
                    Some(table) => return Ok(Loaded::Machine(OpenMachine(table.spec().clone()))),
                    None => meeting(machine),
                },
            };
            prepare(level, 0, origin_of(path), effort)
        });
    }
    if let Some(PlayLevel { level, origin }) = levels.read().last().cloned() {
        let attempt = loading.attempts.get(level.title()).copied().unwrap_or(0);
        loading.start(&waker, move |effort| prepare(level, attempt, origin, effort));
    }
}

fn origin_of(path: PathBuf) -> Origin {
    let name = path.to_str().filter(|_| !files::is_file(&path));
    let entry = name.and_then(|name| campaign::named(&link::level_name(name).unwrap_or(name.to_owned())).ok());
    let is_file = entry.is_none() && !name.is_some_and(link::is_link);
    let is_in_campaign = entry.is_some_and(|entry| entry.level.file.chapter.is_some());
    let back = if is_in_campaign { Screen::Campaign } else { Screen::Menu };
    Origin { entry, path: is_file.then_some(path), ..Origin::new(back) }
}

fn prepare(level: Level, attempt: u64, origin: Origin, effort: Effort<'_>) -> Result<Loaded, FileError> {
    if let Some(Goal::Build(goal)) = level.goal.clone() {
        return Ok(Loaded::Build(Box::new(OpenBuild { level, goal, origin })));
    } else if matches!(level.goal, Some(Goal::Sweeps(_) | Goal::Call(_) | Goal::Mystery(_))) {
        return Ok(Loaded::Puzzle(Box::new(OpenPuzzle { level, attempt, origin })));
    }
    match ReadyMatch::new(level.for_attempt(attempt), effort) {
        Ok(ready) => Ok(Loaded::Race(Box::new(ready), Box::new(OpenRace { level, origin }))),
        Err(cause) => Err(FileError::new(&origin.path.unwrap_or_default(), cause)),
    }
}

fn finish(
    mut loading: ResMut<Loading>,
    mut watch: ResMut<LevelWatch>,
    mut dialogs: ResMut<Dialogs>,
    mut storage: ResMut<Storage>,
    gui: Res<Gui>,
    mut commands: Commands,
) {
    let patience = if std::mem::take(&mut loading.is_new) { PATIENCE } else { Duration::ZERO };
    let finished = Job::finish_within(&mut loading.job, patience);
    dialogs.wait(loading.is_under_way(), loading.job.as_ref().and_then(Job::fraction));
    let loaded = match finished {
        None => return,
        Some(Err(crash)) => return dialogs.crashed("The match could not be made ready", &crash),
        Some(Ok(Err(error))) => return dialogs.bad_file(error),
        Some(Ok(Ok(loaded))) => loaded,
    };
    let (origin, level) = match &loaded {
        Loaded::Race(_, race) => (&race.origin, &race.level),
        Loaded::Build(build) => (&build.origin, &build.level),
        Loaded::Puzzle(puzzle) => (&puzzle.origin, &puzzle.level),
        Loaded::Machine(machine) => {
            commands.write_message(machine.clone());
            return;
        }
    };
    if !matches!(level.goal, None | Some(Goal::Live(_))) {
        storage.reread::<Work>(&WorkKey::new(origin.entry.map(|entry| entry.name), &level.file).file());
    }
    match &origin.path {
        Some(path) => watch.follow(path, Some(&level.sources)),
        None if origin.back == Screen::Build => {}
        None => watch.0 = None,
    }
    *loading.attempts.entry(level.title().to_owned()).or_default() += 1;
    dialogs.forget_bad_files();
    gui.ctx.memory_mut(|memory| memory.stop_text_input());
    commands.queue(|world: &mut World| match loaded {
        Loaded::Race(ready, race) => {
            play::start(world, *ready);
            world.write_message(*race);
        }
        Loaded::Build(build) => _ = world.write_message(*build),
        Loaded::Puzzle(puzzle) => _ = world.write_message(*puzzle),
        Loaded::Machine(_) => {}
    });
}
