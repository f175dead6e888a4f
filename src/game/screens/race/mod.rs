//! The race screen: the stage on top, and below it whatever the player needs just now.

mod bet;
mod chart;
mod compose;
mod header;
mod inside;
mod live;
mod panes;
mod rows;
mod track;
mod transport;
mod verdict;

use super::captions;
use super::navigation::{Go, OpenRace, Origin, PlayLevel, Screen};
use crate::files::Level;
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Surface};
use crate::game::play::{Control, MatchEnded, MatchView, Mode, Timeline};
use crate::game::prelude::*;
use crate::game::stage::Layout;
use crate::game::ui::{Dialogs, Draw, Gui, Layer, Outbox, Type, widgets};
use bet::Bet;
use bevy::prelude::resource_exists;
use compose::WordDraft;

/// The height that the panes keep if the stage can spare it, the least that they have, and the most that they take.
const GOOD_PANES: f32 = 250.0;
const LEAST_PANES: f32 = 170.0;
const MOST_PANES: f32 = 340.0;

/// The player's stay in a level, over any number of attempts.
#[derive(Resource)]
struct Visit {
    /// As it was opened.
    level: Level,
    origin: Origin,
    hints_shown: usize,
    /// Attempts that have come to a result.
    attempts: u64,
}

/// What the player has chosen to see.
#[derive(Resource, Default)]
struct Shown {
    /// The misses chart, in place of the track.
    chart: bool,
    /// The tape a block to a row, in place of the machine's inside.
    rows: bool,
    /// The chart and the inside, beside a result.
    looking_back: bool,
    /// In a small window: the field for the player's word, in place of the story.
    writing: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shown>().init_resource::<Bet>().init_resource::<inside::Diagrams>();
    app.add_systems(PreUpdate, (open, compose::open, bet::open, inside::open).in_set(Phase::HandleRequests));
    app.add_plugins(header::plugin);
    app.add_systems(Update, keep_stars.in_set(Phase::React));
    app.add_systems(
        Draw,
        draw.in_set(Layer::Screen).run_if(in_state(Screen::Race)).run_if(resource_exists::<Timeline>),
    );
}

fn open(
    mut races: MessageReader<OpenRace>,
    before: Option<Res<Visit>>,
    mut dialogs: ResMut<Dialogs>,
    mut commands: Commands,
) {
    let Some(OpenRace { level, origin }) = races.read().last().cloned() else { return };
    let before = before.filter(|before| before.level.file == level.file);
    if before.is_none() && !level.warnings.is_empty() {
        dialogs
            .tell("About this level", level.warnings.iter().map(|warning| widgets::sentence(warning) + " ").collect());
    }
    commands.insert_resource(Shown { rows: level.file.story.rows, ..Shown::default() });
    commands.insert_resource(Visit {
        level,
        origin,
        hints_shown: before.map_or(0, |before| before.hints_shown),
        attempts: 0,
    });
    commands.write_message(Go(Screen::Race));
}

fn keep_stars(
    mut endings: MessageReader<MatchEnded>,
    mut visit: Option<ResMut<Visit>>,
    screen: Res<State<Screen>>,
    mut profile: ResMut<Profile>,
) {
    for stars in endings.read().filter_map(|ended| ended.stars) {
        if let Some(visit) = visit.as_mut().filter(|_| **screen == Screen::Race) {
            visit.attempts += 1;
            visit.origin.entry.inspect(|entry| profile.record(entry.name, stars));
        }
    }
}

/// What this screen keeps from frame to frame, and where it sends what the player asks for.
#[derive(bevy::ecs::system::SystemParam)]
struct Page<'w> {
    visit: ResMut<'w, Visit>,
    shown: ResMut<'w, Shown>,
    bet: ResMut<'w, Bet>,
    draft: Option<ResMut<'w, WordDraft>>,
    diagrams: Res<'w, inside::Diagrams>,
    profile: ResMut<'w, Profile>,
    dialogs: ResMut<'w, Dialogs>,
}

fn draw(
    gui: Res<Gui>,
    view: MatchView,
    mut page: Page,
    mut layout: ResMut<Layout>,
    mut outbox: ResMut<Outbox>,
    mut surface: ResMut<Surface>,
) {
    let (ui, outbox) = (&mut gui.page("race"), &mut *outbox);
    widgets::claim_arrows(ui);
    if view.is_live() && view.race().alphabet().symbol('?').is_some() {
        // Here `?` is a symbol, and not a call for the list of keys.
        while widgets::typed(ui, "?") {}
    }
    surface.caption = Some(header::caption(&view));
    surface.level = page.visit.origin.entry.map(|entry| entry.name);
    page.bet.lapse(&view);
    let body = header::show(ui, &view, &mut page, outbox);
    let preview = match (&*view.mode, &page.draft) {
        (Mode::Composing(_), Some(draft)) => draft.preview.clone(),
        _ => page.bet.preview(&view),
    };
    let below;
    (*layout, below) = divide(ui, &view, body, &preview);
    captions::speech(ui, &view, &layout);
    if preview.is_empty() {
        captions::legend(ui, &view, &layout);
    } else if let (Mode::Composing(_), Some(row)) = (&*view.mode, layout.lanes.first()) {
        let (look, width) = ((Type::Body, gui.palette().quiet), row.rect.width());
        widgets::line(
            ui,
            pos2(row.rect.center().x, row.cards_y),
            Align2::CENTER_CENTER,
            "Run your word to see its guesses.",
            look,
            width,
        );
    }
    panes::show(ui, below, &view, &layout, &mut page, outbox);
    if view.is_watched() {
        transport::hear_keys(ui, &view, outbox);
    }
    choose_lane(ui, &view, &layout, outbox);
}

/// Lays the stage out in `body`, and gives the room that is left for the panes.
fn divide(ui: &Ui, view: &MatchView, body: Rect, preview: &[crate::word::Symbol]) -> (Layout, Rect) {
    let gap = captions::LEGEND_HEIGHT + 8.0;
    if widgets::is_sideways(ui, body) {
        let [stage, panes] = widgets::columns(body, [1.2, 1.0]);
        return (Layout::new(ui, view, stage.with_max_y(stage.bottom() - gap), preview), panes);
    }
    let spare =
        body.height() - view.race().lanes().len() as f32 * if widgets::is_compact(ui) { 46.0 } else { 27.0 } - 140.0;
    let good = if widgets::is_compact(ui) { body.height() * 0.48 } else { GOOD_PANES };
    let stage = body.with_max_y(body.bottom() - spare.min(good).max(LEAST_PANES) - gap);
    let layout = Layout::new(ui, view, stage, preview);
    let panes = body.with_min_y((layout.area.bottom() + gap).round());
    // What the panes do not need goes half above the stage and half below it.
    let slack = if widgets::is_compact(ui) { 0.0 } else { (panes.height() - MOST_PANES).max(0.0) };
    match slack > 0.0 {
        true => (
            Layout::new(ui, view, stage.translate(vec2(0.0, (slack / 2.0).round())), preview),
            panes.with_min_y(panes.top() + slack),
        ),
        false => (layout, panes),
    }
}

impl Visit {
    /// Starts the level afresh.
    fn again(&self) -> PlayLevel {
        PlayLevel { level: self.level.clone(), origin: self.origin.clone() }
    }
}

/// Clicking a lane looks inside it, and pointing at a mark says what was guessed.
fn choose_lane(ui: &mut Ui, view: &MatchView, layout: &Layout, outbox: &mut Outbox) {
    for (lane, row) in layout.lanes.iter().enumerate() {
        let response = ui.interact(row.rect, ui.id().with(("lane", lane)), Sense::CLICK);
        if response.clicked() {
            outbox.send(Control::Focus(lane));
        }
        let pointer = response.hover_pos().filter(|pointer| (pointer.y - row.cards_y).abs() < 16.0);
        let under =
            pointer.and_then(|pointer| layout.cells().find(|(_, x)| (x - pointer.x).abs() < layout.tile() / 2.0));
        if let Some((round, (guess, _))) = under.and_then(|(round, _)| Some((round, view.guess(lane, round)?))) {
            let blind = if guess == crate::automaton::Guess::Blind { ", blind" } else { "" };
            let glyph = view.race().alphabet().glyph(guess.symbol());
            response.on_hover_text_at_pointer(format!("Round {}: guessed {glyph}{blind}", grouped(round as u64)));
        }
    }
    let count = layout.lanes.len().max(1);
    for (key, shift) in [(Key::ArrowDown, 1), (Key::ArrowUp, count - 1)] {
        if widgets::free_key(ui, Modifiers::NONE, key) {
            outbox.send(Control::Focus((view.focus() + shift) % count));
        }
    }
}
