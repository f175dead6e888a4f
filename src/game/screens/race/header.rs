//! The race screen's header, and saving a race as a replay, a link or a picture.

use super::Page;
use super::bet::Bet;
use crate::emitter::EmitterKind;
use crate::files::store::Settings;
use crate::files::{Replay, svg};
use crate::game::phase::Phase;
use crate::game::play::{MatchView, Mode, Role, Timeline};
use crate::game::prelude::*;
use crate::game::screens::links::CopyLink;
use crate::game::screens::navigation::Go;
use crate::game::screens::{briefing, saving};
use crate::game::ui::{Dialogs, FileChoice, Outbox, widgets};

/// Saves the match as a replay, in a file or in a link.
#[derive(Message)]
struct SaveReplay {
    title: String,
    is_link: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<SaveReplay>().add_systems(PreUpdate, save_replay.in_set(Phase::HandleRequests));
}

fn save_replay(
    mut wishes: MessageReader<SaveReplay>,
    timeline: Option<ResMut<Timeline>>,
    mut dialogs: ResMut<Dialogs>,
    mut links: MessageWriter<CopyLink>,
) {
    let Some((SaveReplay { title, is_link }, mut timeline)) = wishes.read().last().zip(timeline) else { return };
    match timeline.at_furthest(|race| Replay::of_race(title, race)) {
        Ok(text) if *is_link => _ = links.write(CopyLink { text }),
        Ok(text) => {
            saving::save_as(&mut dialogs, FileChoice::save("Save a replay", &format!("{title} replay"), &["ron"]), text)
        }
        Err(why) => dialogs.tell("No replay", format!("Nothing was saved: {why}.")),
    }
}

/// Gives the area below it.
pub(super) fn show(ui: &mut Ui, view: &MatchView, page: &mut Page, outbox: &mut Outbox) -> Rect {
    let (titles, back) =
        ((view.level().title(), &*subtitle(view, page.visit.origin.is_secret)), Go(page.visit.origin.back));
    widgets::header(ui, outbox, titles, back, |ui, outbox| actions(ui, view, page, outbox))
}

fn actions(ui: &mut Ui, view: &MatchView, page: &mut Page, outbox: &mut Outbox) {
    briefing::sound_button(ui, &mut page.profile);
    // The header stays clear until there is something to keep, though the keys work at once.
    let is_studied = page.shown.inside || view.race().is_over();
    let has_buttons = view.level().file.chapter.is_none() && is_studied || page.shown.looking_back;
    let is_asked = |ui: &mut Ui, label, key| {
        (has_buttons && widgets::button(ui, label).clicked()) || widgets::command(ui, Modifiers::COMMAND, key)
    };
    let (title, race) = (view.level().title(), view.race());
    if view.is_watched() && race.round() > 0 && (race.is_over() || !page.visit.origin.is_secret) {
        if is_asked(ui, "Export picture", Key::E) {
            let verdicts: Vec<_> = view.lanes().iter().map(|lane| lane.verdict.judgement().copied()).collect();
            saving::save_as(
                &mut page.dialogs,
                FileChoice::save("Export a picture", title, &["svg"]),
                svg::draw(title, race, &verdicts),
            );
        }
        let is_saved = is_asked(ui, "Save replay", Key::S);
        let is_link = has_buttons && widgets::button(ui, "Copy a link").clicked();
        if is_saved || is_link {
            outbox.send(SaveReplay { title: title.to_owned(), is_link });
        }
    }
    if matches!(*view.mode, Mode::Composing(_)) {
        widgets::keyboard::switch(ui);
    }
    if (view.is_live() && widgets::button(ui, "Start again").clicked())
        || widgets::command(ui, Modifiers::NONE, Key::F5)
    {
        outbox.send(page.visit.again());
    }
    briefing::paper_button(ui, view.level(), &mut page.dialogs);
    let is_offered = if view.is_watched() { view.outcome().is_none() } else { !view.level().file.story.hides_inside };
    let label = if page.shown.inside { "Close the inside" } else { "Look inside" };
    if is_offered
        && *page.bet != Bet::Asking
        && (widgets::button(ui, label).clicked() || widgets::command(ui, Modifiers::NONE, Key::F3))
    {
        page.shown.inside ^= true;
        let settings = Settings { shows_inside: page.shown.inside, ..page.profile.settings.clone() };
        page.profile.set(settings);
    }
}

/// How the match stands, for the window's title bar.
pub(super) fn caption(view: &MatchView) -> String {
    let caption = briefing::caption(view.level(), view.outcome());
    match view.lanes().first().and_then(|lane| lane.flag()).filter(|_| view.outcome().is_none()) {
        Some(from) => format!("{caption}: mastered from round {}", grouped(from as u64)),
        None => caption,
    }
}

fn subtitle(view: &MatchView, is_secret: bool) -> String {
    let game = view.race().game();
    // A word that the player is guessing must not be named, and the campaign has not yet taught how it is written.
    let is_guessed = view.role() == Role::Guesser && (view.is_live() || view.level().file.chapter.is_some());
    match is_guessed || is_secret && !view.race().is_over() || matches!(game.setup.emitter, EmitterKind::Human) {
        true => briefing::subtitle(view.level()),
        false => format!("{} · {}", view.level().mode(), game.emitter_label()),
    }
}
