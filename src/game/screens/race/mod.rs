//! The race screen: the stage, and below it whatever the player needs just now. A race that is watched fills the
//! screen as a track, until the player asks to look inside.

mod bet;
mod chart;
mod compose;
mod header;
mod inside;
mod live;
mod panes;
mod rows;
mod transport;
mod verdict;

use super::captions;
use super::navigation::{Go, OpenRace, Origin, PlayLevel, Screen};
use crate::files::Level;
use crate::game::phase::Phase;
use crate::game::platform::{Profile, Surface};
use crate::game::play::{Control, MatchEnded, MatchView, Mode, Timeline};
use crate::game::prelude::*;
use crate::game::stage::{Layout, Staging};
use crate::game::ui::{Dialogs, Draw, Gui, Layer, Outbox, widgets};
use bet::Bet;
use bevy::prelude::resource_exists;
use compose::WordDraft;
use panes::Pane;

/// The height that the panes keep if the stage can spare it, the least that they have, and the most that they take.
const GOOD_PANES: f32 = 290.0;
const LEAST_PANES: f32 = 170.0;
const MOST_PANES: f32 = 380.0;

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
    /// Heads on the tape, and a pane under the stage.
    inside: bool,
    pane: Pane,
    /// A program's lines, which the campaign shows only when asked.
    program: bool,
    /// The match itself, in place of its result.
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
    (mut dialogs, profile): (ResMut<Dialogs>, Res<Profile>),
    mut commands: Commands,
) {
    let Some(OpenRace { level, origin }) = races.read().last().cloned() else { return };
    let before = before.filter(|before| before.level.file == level.file);
    if before.is_none() && !level.warnings.is_empty() {
        dialogs
            .tell("About this level", level.warnings.iter().map(|warning| widgets::sentence(warning) + " ").collect());
    }
    // A level that sets a task has chosen what the player needs to see.
    let is_set = level.goal.is_some() && level.file.briefing.is_some();
    let inside = !level.file.story.hides_inside && (is_set || profile.settings.shows_inside);
    let (pane, has_rows) =
        (if level.file.story.rows { Pane::Rows } else { Pane::Machine }, is_set && level.file.story.rows);
    commands.insert_resource(Shown { inside: inside || has_rows, pane, ..Shown::default() });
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
            if let Some(entry) = visit.origin.entry {
                profile.record(entry.name, stars);
            }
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
    diagrams: ResMut<'w, inside::Diagrams>,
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
        _ if page.visit.origin.is_secret => Vec::new(),
        _ => page.bet.preview(&view),
    };
    let is_result = view.outcome().is_some() && !page.shown.looking_back;
    let shows_heads = page.shown.inside && !is_result && *page.bet != Bet::Asking;
    let is_track = view.level().goal.is_none() && !shows_heads;
    let staging = Staging { preview: &preview, is_track, shows_heads, behind: layout.scroll(ui, &view) };
    let below;
    (*layout, below) = divide(ui, &view, body, staging, panes::footer_height(ui, body));
    captions::speech(ui, &view, &layout);
    if let (Mode::Composing(_), Some(draft)) = (&*view.mode, &page.draft) {
        draft.paint_guesses(ui, &layout, view.race().alphabet());
    }
    panes::show(ui, below, &view, &layout, &mut page, outbox);
    if view.is_watched() {
        transport::handle_keys(ui, &view, outbox);
    }
    match *page.bet {
        Bet::Asking => bet::offer(ui, &view, &layout, &mut page.bet, outbox),
        _ => choose_lane(ui, &view, &layout, outbox),
    }
    page.bet.mark_runner(ui, &layout);
}

/// Lays the stage out in `body`, and gives the room that is left for the panes. A track leaves only a `footer`.
fn divide(ui: &Ui, view: &MatchView, body: Rect, staging: Staging<'_>, footer: f32) -> (Layout, Rect) {
    let lay_out = |stage: Rect| Layout::new(ui, view, stage, staging);
    if staging.is_track {
        let (stage, below) = body.split_top_bottom_at_y(body.bottom() - footer);
        let stage = stage.with_max_y(stage.bottom() - 8.0);
        let slack = (stage.bottom() - lay_out(stage).area.bottom()).max(0.0);
        return (lay_out(stage.translate(vec2(0.0, (slack / 2.0).round()))), below);
    } else if body.height() < 400.0 && body.aspect_ratio() > 1.4 {
        let [stage, panes] = widgets::columns(body, [1.2, 1.0]);
        return (lay_out(stage), panes);
    }
    let (is_upright, lanes) = (body.aspect_ratio() < 0.8, view.race().lanes().len() as f32);
    let spare = body.height() - lanes * if is_upright { 46.0 } else { 27.0 } - 140.0;
    let good = if is_upright { body.height() * 0.54 } else { GOOD_PANES };
    let stage = body.with_max_y(body.bottom() - spare.min(good).max(LEAST_PANES) - 12.0);
    let panes = body.with_min_y((lay_out(stage).area.bottom() + 12.0).round());
    // What the panes do not need goes half above the stage and half below it.
    let slack = if is_upright { 0.0 } else { (panes.height() - MOST_PANES).max(0.0) };
    (lay_out(stage.translate(vec2(0.0, (slack / 2.0).round()))), panes.with_min_y(panes.top() + slack))
}

impl Visit {
    /// Starts the level afresh.
    fn again(&self) -> PlayLevel {
        PlayLevel { level: self.level.clone(), origin: self.origin.clone() }
    }
}

/// Clicking a lane follows it, and pointing at a mark says what was guessed.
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
