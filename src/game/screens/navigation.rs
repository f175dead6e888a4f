//! Which screen is shown, and the messages by which any screen opens another.

use crate::files::{Level, campaign};
use crate::game::phase::Phase;
use crate::game::platform::{self, CloseRequested, FileDropped, Profile, Surface};
use crate::game::play;
use crate::game::prelude::*;
use crate::game::ui::Dialogs;
use crate::predictor::table::MachineSpec;
use crate::puzzle::{Date, Difficulty, Puzzle, PuzzleKind};
use crate::race::Build;
use bevy::prelude::{AppExit, AppExtStates, NextState, States};
use std::path::PathBuf;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::game) enum Screen {
    #[default]
    Menu,
    /// The duel that a new player meets first, and what it finds out.
    Opening,
    Campaign,
    /// The end of a chapter.
    Prize,
    Setup,
    Race,
    Build,
    /// A crowd, a hidden word or a mystery.
    Puzzle,
    Today,
    Endless,
    /// Setting a puzzle for a friend.
    Challenge,
    /// A machine that has come in a link.
    Linked,
    Tournament,
    Workshop,
    Settings,
}

/// Where a level came from.
#[derive(Clone)]
pub(in crate::game) struct Origin {
    /// The screen to go back to.
    pub back: Screen,
    pub entry: Option<&'static campaign::Entry>,
    pub path: Option<PathBuf>,
    pub series: Option<Series>,
    /// Whether its word is kept from the player until the match is over.
    pub is_secret: bool,
}

impl Origin {
    pub fn new(back: Screen) -> Self {
        Self { back, entry: None, path: None, series: None, is_secret: false }
    }

    /// Keeps the stars of a level that has a place in the player's progress.
    pub fn record(&self, profile: &mut Profile, stars: u8) {
        if let Some(entry) = self.entry {
            profile.record(entry.name, stars);
        } else if let Some(Series::Day(day, kind)) = self.series {
            profile.record(&Series::stars_key(day, kind), stars);
            if day == platform::today() {
                profile.record(&Series::streak_key(day), stars);
            }
        }
    }

    /// The built-in race after this one, if this is one.
    pub fn next_race(&self) -> Option<&'static campaign::Entry> {
        let name = self.entry?.name;
        races().skip_while(|entry| entry.name != name).nth(1)
    }

    /// The campaign's level after this one.
    pub fn next(&self) -> Option<&'static campaign::Entry> {
        let name = self.entry?.name;
        campaign::chapters().iter().flat_map(|chapter| &chapter.entries).skip_while(|entry| entry.name != name).nth(1)
    }
}

/// Which generated puzzle a level is.
#[derive(Clone, Copy)]
pub(in crate::game) enum Series {
    Day(Date, PuzzleKind),
    Endless(PuzzleKind, Difficulty),
}

impl Series {
    /// Where progress keeps the stars of a day's puzzle.
    pub fn stars_key(day: Date, kind: PuzzleKind) -> String {
        format!("today/{day}/{kind}")
    }

    /// Where it keeps that a puzzle was won on its own day.
    pub fn streak_key(day: Date) -> String {
        format!("today/{day}")
    }

    /// The puzzle, which in Endless is a new one each time, and where it is from.
    pub fn puzzle(self) -> (Puzzle, Origin) {
        let (puzzle, back) = match self {
            Self::Day(day, kind) => (Puzzle::of_day(kind, day), Screen::Today),
            Self::Endless(kind, difficulty) => (Puzzle::new(kind, platform::fresh_seed(), difficulty), Screen::Endless),
        };
        (puzzle, Origin { series: Some(self), ..Origin::new(back) })
    }
}

impl std::fmt::Display for Series {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Day(day, _) => f.write_str(&day.in_words()),
            Self::Endless(_, difficulty) => write!(f, "Endless · {}", difficulty.name()),
        }
    }
}

/// The built-in levels that are races to watch.
pub(super) fn races() -> impl Iterator<Item = &'static campaign::Entry> {
    campaign::all().iter().filter(|entry| entry.level.goal.is_none())
}

#[derive(Message, Clone, Copy)]
pub(in crate::game) struct Go(pub Screen);

/// Plays a file, or the built-in level of that name.
#[derive(Message, Clone)]
pub(in crate::game) struct PlayFile(pub PathBuf);

/// Gets a level ready, and then opens the screen that it is played on.
#[derive(Message, Clone)]
pub(in crate::game) struct PlayLevel {
    pub level: Level,
    pub origin: Origin,
}

impl PlayLevel {
    /// Afterwards the player goes back to `back`.
    pub fn new(level: Level, back: Screen) -> Self {
        Self { level, origin: Origin::new(back) }
    }

    pub fn built_in(entry: &'static campaign::Entry, back: Screen) -> Self {
        Self { level: entry.level.clone(), origin: Origin { entry: Some(entry), ..Origin::new(back) } }
    }
}

/// This level's match has just begun, and the race screen is to show it.
#[derive(Message, Clone)]
pub(in crate::game) struct OpenRace {
    pub level: Level,
    pub origin: Origin,
}

#[derive(Message, Clone)]
pub(in crate::game) struct OpenBuild {
    pub level: Level,
    pub goal: Build,
    pub origin: Origin,
}

/// Makes a puzzle, and plays it.
#[derive(Message, Clone, Copy)]
pub(in crate::game) struct PlayPuzzle(pub Series);

/// Opens a crowd, a hidden word or a mystery, which has been begun `attempt` times before.
#[derive(Message, Clone)]
pub(in crate::game) struct OpenPuzzle {
    pub level: Level,
    pub attempt: u64,
    pub origin: Origin,
}

/// Shows that day's puzzles.
#[derive(Message, Clone, Copy)]
pub(in crate::game) struct OpenDay(pub Date);

/// Shows a machine on a canvas of its own.
#[derive(Message, Clone)]
pub(in crate::game) struct OpenMachine(pub MachineSpec);

/// Shows the prize for the chapter that this level ends.
#[derive(Message, Clone, Copy)]
pub(in crate::game) struct OpenPrize(pub &'static campaign::Entry);

/// Opens a file in the workshop.
#[derive(Message, Clone)]
pub(in crate::game) struct EditFile(pub PathBuf);

#[derive(Message, Clone, Copy)]
pub(in crate::game) enum Quit {
    Asked,
    /// The player has been told what would be lost, and has agreed.
    Confirmed,
}

/// What quitting would lose, in a sentence.
#[derive(Resource, Default)]
pub(in crate::game) struct UnsavedWork(pub Option<String>);

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_resource::<UnsavedWork>();
    app.add_message::<Go>().add_message::<PlayFile>().add_message::<PlayLevel>().add_message::<EditFile>();
    app.add_message::<OpenMachine>().add_message::<PlayPuzzle>().add_message::<OpenPuzzle>().add_message::<OpenDay>();
    app.add_message::<OpenRace>().add_message::<OpenBuild>().add_message::<OpenPrize>().add_message::<Quit>();
    app.add_systems(PreUpdate, (open_dropped_files.in_set(Phase::WatchFiles), (go, quit).in_set(Phase::Navigate)));
    app.add_systems(Update, name_window.in_set(Phase::React));
}

fn open_dropped_files(
    mut drops: MessageReader<FileDropped>,
    screen: Res<State<Screen>>,
    mut edits: MessageWriter<EditFile>,
    mut plays: MessageWriter<PlayFile>,
) {
    for FileDropped(path) in drops.read() {
        match **screen {
            Screen::Workshop => _ = edits.write(EditFile(path.clone())),
            _ => _ = plays.write(PlayFile(path.clone())),
        }
    }
}

fn go(mut wishes: MessageReader<Go>, mut next: ResMut<NextState<Screen>>, mut commands: Commands) {
    if let Some(&Go(screen)) = wishes.read().last() {
        if screen != Screen::Race {
            // Leaving stops the judge and frees the trace.
            commands.queue(play::stop);
        }
        NextState::set_if_neq(&mut next, screen);
    }
}

fn quit(
    mut closes: MessageReader<CloseRequested>,
    mut quits: MessageReader<Quit>,
    unsaved: Res<UnsavedWork>,
    mut dialogs: ResMut<Dialogs>,
    mut exit: MessageWriter<AppExit>,
) {
    for quit in closes.read().map(|_| Quit::Asked).chain(quits.read().copied()) {
        match (quit, &unsaved.0) {
            (Quit::Asked, Some(loss)) => dialogs.ask(loss.clone(), "Drop the changes", Quit::Confirmed),
            _ => _ = exit.write(AppExit::Success),
        }
    }
}

/// Names the window after the screen. One that shows a level then says more.
fn name_window(screen: Res<State<Screen>>, mut surface: ResMut<Surface>) {
    let caption = match **screen {
        Screen::Menu | Screen::Opening | Screen::Prize | Screen::Race | Screen::Build | Screen::Linked => None,
        Screen::Puzzle => None,
        Screen::Today => Some("Today"),
        Screen::Endless => Some("Endless"),
        Screen::Challenge => Some("Two players"),
        Screen::Campaign => Some("Campaign"),
        Screen::Setup => Some("Free play"),
        Screen::Tournament => Some("Tournament"),
        Screen::Workshop => Some("Workshop"),
        Screen::Settings => Some("Settings"),
    };
    (surface.caption, surface.level) = (caption.map(str::to_owned), None);
}
