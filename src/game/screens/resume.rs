//! Taking up a duel or a guessing game again when its page is reloaded.

use super::loading::Loading;
use super::navigation::{Go, OpenRace, PlayLevel, Screen};
use crate::files::{Document, campaign, link};
use crate::game::phase::Phase;
use crate::game::platform::{Bookmark, Reloaded};
use crate::game::play::{self, Mode, Terms, Timeline};
use crate::game::prelude::*;
use crate::race::Goal;
use bevy::prelude::{DetectChanges, DetectChangesMut, resource_exists};
use serde::{Deserialize, Serialize};

/// The screens that such a match may go back to.
const BACK: [Screen; 4] = [Screen::Menu, Screen::Campaign, Screen::Setup, Screen::Workshop];

#[derive(Clone, Serialize, Deserialize)]
enum Source {
    Opening,
    BuiltIn(String),
    Text(String),
}

/// All that is needed to play a match again, with the same dice and the same guesses.
#[derive(Serialize, Deserialize)]
struct Duel {
    source: Source,
    title: String,
    /// An index into [`BACK`].
    back: usize,
    /// How often the level had been begun, which chooses among its rematches.
    attempt: u64,
    seed: u64,
    moves: String,
}

/// A duel whose level is being made ready.
#[derive(Resource, Default)]
struct Awaited(Option<Duel>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Awaited>().add_systems(PreUpdate, open.in_set(Phase::WatchFiles));
    app.add_systems(Update, replay.in_set(Phase::ReadInput));
    app.add_systems(Update, mark.in_set(Phase::React).run_if(resource_exists::<Bookmark>));
}

fn open(
    mut reloads: MessageReader<Reloaded>,
    (mut loading, mut awaited): (ResMut<Loading>, ResMut<Awaited>),
    (mut go, mut plays): (MessageWriter<Go>, MessageWriter<PlayLevel>),
) {
    let Some(Ok(duel)) = reloads.read().last().map(|Reloaded(text)| serde_json::from_str::<Duel>(text)) else { return };
    let back = BACK.get(duel.back).copied().unwrap_or_default();
    match &duel.source {
        Source::Opening => _ = go.write(Go(Screen::Opening)),
        Source::BuiltIn(name) => _ = plays.write_batch(campaign::named(name).map(|it| PlayLevel::built_in(it, back))),
        Source::Text(text) => {
            if let Ok(Document::Level(level)) = Document::from_bytes(text.clone().into(), "".as_ref()) {
                plays.write(PlayLevel::new(level, back));
            }
        }
    }
    loading.attempts.insert(duel.title.clone(), duel.attempt);
    awaited.0 = Some(duel);
}

fn replay(mut awaited: ResMut<Awaited>, loading: Res<Loading>, terms: Option<Res<Terms>>, mut commands: Commands) {
    if let Some(duel) = awaited.0.take_if(|_| !loading.is_under_way())
        && terms.is_some_and(|terms| terms.level.title() == duel.title)
    {
        commands.queue(move |world: &mut World| play::resume(world, duel.seed, &duel.moves));
    }
}

fn mark(
    mut races: MessageReader<OpenRace>,
    mut opened: Local<Option<(Source, Screen)>>,
    (terms, timeline): (Option<Res<Terms>>, Option<Res<Timeline>>),
    mode: Option<Res<Mode>>,
    (screen, loading, awaited): (Res<State<Screen>>, Res<Loading>, Res<Awaited>),
    mut bookmark: ResMut<Bookmark>,
) {
    if let Some(OpenRace { level, origin }) = races.read().last() {
        let source = match origin.entry {
            _ if !matches!(level.goal, Some(Goal::Live(_))) => None,
            Some(entry) => Some(Source::BuiltIn(entry.name.to_owned())),
            None => link::level_text(level).ok().map(Source::Text),
        };
        *opened = source.map(|source| (source, origin.back));
    }
    let live = terms.zip(timeline).filter(|_| matches!(mode.as_deref(), Some(Mode::Live)));
    if awaited.0.is_some() || live.as_ref().is_some_and(|(terms, _)| !terms.is_changed() && !screen.is_changed()) {
        return;
    }
    let duel = live.and_then(|(terms, timeline)| {
        let (source, back) =
            if **screen == Screen::Opening { (Source::Opening, Screen::Menu) } else { opened.clone()? };
        let title = terms.level.title().to_owned();
        Some(Duel {
            source,
            back: BACK.iter().position(|&it| it == back).unwrap_or(0),
            attempt: loading.attempts.get(&title).map_or(0, |begun| begun.saturating_sub(1)),
            title,
            seed: timeline.race().game().setup.seed,
            moves: terms.moves.clone(),
        })
    });
    bookmark.set_if_neq(Bookmark(duel.and_then(|duel| serde_json::to_string(&duel).ok())));
}
