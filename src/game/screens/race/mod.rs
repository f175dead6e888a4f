//! The race screen: the stage on top, and three cards below it.

mod chart;
mod compose;
mod inside;
mod live;
mod transport;
mod verdict;

use super::briefing;
use crate::files::{Replay, svg};
use crate::game::dialogs::{Browser, Dialogs, Purpose};
use crate::game::prelude::*;
use crate::game::session::{Mode, Session};
use crate::game::stage::Layout;
use theme::GAP;

/// The least height of the cards, the height that they keep if the stage can spare it, and the most that they take.
const MOST_CARDS: f32 = 400.0;
const LEAST_CARDS: f32 = 170.0;
const GOOD_CARDS: f32 = 250.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Race)));
}

fn draw(
    gui: Res<Gui>,
    mut session: ResMut<Session>,
    mut layout: ResMut<Layout>,
    mut requests: ResMut<Requests>,
    mut dialogs: ResMut<Dialogs>,
) {
    let (ui, session) = (&mut gui.page("race"), &mut *session);
    if session.is_live() && session.race.alphabet().symbol('?').is_some() {
        // Here `?` is a symbol, and not a call for the list of keys.
        while widgets::typed(ui, "?") {}
    }
    let (title, subtitle) = (session.level.title().to_owned(), subtitle(session));
    let body = widgets::header(ui, &mut requests, (&title, &subtitle), session.origin.back, |ui, requests| {
        actions(ui, session, requests, &mut dialogs)
    });
    let spare = body.height() - session.race.lanes().len() as f32 * 27.0 - 125.0;
    let stage = body.with_max_y(body.bottom() - spare.clamp(LEAST_CARDS, GOOD_CARDS) - GAP);
    let cards = body.with_min_y((Layout::new(session, stage).bottom + GAP).round());
    // What the cards do not need goes half above the stage and half below it.
    let slack = (cards.height() - MOST_CARDS).max(0.0);
    let (stage, cards) = (stage.translate(vec2(0.0, (slack / 2.0).round())), cards.with_min_y(cards.top() + slack));
    let [left, middle, right] = widgets::columns(cards, [1.04, 0.96, 1.14]);

    if session.is_watched() {
        let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, left, "Misses so far"), transport::HEIGHT);
        transport::show(&mut below, session);
        chart::show(&mut above, session);
    } else {
        task(&mut widgets::card(ui, left, "Briefing"), session);
    }
    match session.mode.clone() {
        Mode::Live(goal) => live::show(ui, middle, session, goal),
        Mode::Composing(goal) => compose::show(ui, middle, session, goal),
        Mode::Testing(_) | Mode::Watching => verdict::show(ui, middle, session, &mut requests),
    }
    lanes(ui, session, &layout);
    inside::show(ui, right, session);
    // Last, so that the entities show whatever was done above.
    *layout = Layout::new(session, stage);
}

fn subtitle(session: &Session) -> String {
    let game = session.race.game();
    match &session.mode {
        _ if session.is_emitter_hidden() || matches!(game.setup.emitter, crate::emitter::EmitterKind::Human) => {
            briefing::subtitle(&session.level)
        }
        _ => format!("{} · {}", session.level.mode(), game.emitter_label()),
    }
}

/// Starts the level afresh.
fn again(session: &Session) -> Request {
    Request::PlayFrom(Box::new(session.level.clone()), session.origin.clone())
}

fn actions(ui: &mut Ui, session: &mut Session, requests: &mut Requests, dialogs: &mut Dialogs) {
    let is_asked =
        |ui: &mut Ui, label, key| widgets::button(ui, label).clicked() || widgets::command(ui, Modifiers::COMMAND, key);
    let title = session.level.title();
    if session.is_watched() && session.race.round() > 0 {
        if is_asked(ui, "Export picture", Key::E) {
            let verdicts: Vec<_> = (0..session.race.lanes().len()).map(|lane| session.verdict(lane)).collect();
            dialogs.browse(Browser::new(Purpose::Picture(svg::draw(title, &session.race, &verdicts))).named(title, ""));
        }
        if is_asked(ui, "Save replay", Key::S) {
            // The replay is of all that has been played, wherever the player has rewound to.
            let round = session.race.round();
            session.race.seek(session.race.reached());
            match Replay::of_race(title, &session.race) {
                Ok(text) => dialogs.browse(Browser::new(Purpose::Replay(text)).named(title, "replay")),
                Err(why) => dialogs.tell("No replay", format!("Nothing was saved: {why}.")),
            }
            session.race.seek(round);
        }
    }
    if matches!(session.mode, Mode::Composing(_)) {
        widgets::keyboard::switch(ui);
    }
    if (session.is_live() && widgets::button(ui, "Start again").clicked())
        || widgets::command(ui, Modifiers::NONE, Key::F5)
    {
        requests.push(again(session));
    }
}

/// What the level asks for, with its briefing and hints.
fn task(ui: &mut Ui, session: &mut Session) {
    let (mut above, mut below) =
        widgets::footer(ui, if session.hints_shown < session.level.file.hints.len() { 34.0 } else { 0.0 });
    widgets::scrolled(&mut above, |ui| {
        let briefing = session.level.file.briefing.as_deref().unwrap_or(live::rules(session));
        widgets::text(ui, briefing, briefing::prose(ui), palette(ui).text);
        briefing::task(ui, &session.level);
        briefing::hints(ui, &session.level, session.hints_shown);
    });
    briefing::hint_button(&mut below, &session.level, &mut session.hints_shown);
}

/// Clicking a lane looks inside it, and pointing at a mark says what was guessed.
fn lanes(ui: &mut Ui, session: &mut Session, layout: &Layout) {
    let (race, count) = (&session.race, session.race.lanes().len());
    for (lane, row) in layout.lanes.iter().enumerate().take(count) {
        let response = ui.interact(row.rect, ui.id().with(lane), Sense::CLICK);
        if response.clicked() {
            session.focus = lane;
        }
        let pointer = response.hover_pos().filter(|pointer| (pointer.y - row.marks_y).abs() < 16.0);
        let under =
            pointer.and_then(|pointer| layout.cells().find(|(_, x)| (x - pointer.x).abs() < layout.tile() / 2.0));
        if let Some((position, guess)) =
            under.and_then(|(position, _)| Some((position, race.guesses(lane).get(position.checked_sub(1)?)?)))
        {
            let blind = if *guess == crate::automaton::Guess::Blind { ", blind" } else { "" };
            response.on_hover_text_at_pointer(format!(
                "Round {}: guessed {}{blind}",
                grouped(position as u64),
                race.alphabet().glyph(guess.symbol())
            ));
        }
    }
    for (key, shift) in [(Key::ArrowDown, 1), (Key::ArrowUp, count - 1)] {
        if widgets::free_key(ui, Modifiers::NONE, key) {
            session.focus = (session.focus + shift) % count;
        }
    }
}
