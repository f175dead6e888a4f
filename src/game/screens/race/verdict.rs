//! The middle card of a watched race: the player's result, or the judge's word on the lane in focus.

use crate::game::playback::Control;
use crate::game::prelude::*;
use crate::game::screens::briefing;
use crate::game::session::{Mode, Session};
use crate::judge::Verdict;
use crate::race::Goal;

pub(super) fn show(ui: &mut Ui, rect: Rect, session: &mut Session, requests: &mut Requests) {
    let is_composed = matches!(session.level.goal, Some(Goal::Compose(_)));
    let is_testing = matches!(session.mode, Mode::Testing(_));
    let title = if session.outcome.is_some() { "" } else { "The judge" };
    let has_buttons = session.outcome.is_some() || is_testing || (session.race.is_over() && session.can_run_on());
    let (mut above, mut below) =
        widgets::footer(&mut widgets::card(ui, rect, title), if has_buttons { 34.0 } else { -8.0 });
    widgets::scrolled(&mut above, |ui| {
        if let Some(outcome) = &session.outcome {
            briefing::result(ui, &session.level, outcome);
        }
        if session.outcome.is_none() || is_composed {
            judgement(ui, session);
        }
        if let Some(briefing) = session.level.file.briefing.as_ref().filter(|_| session.level.goal.is_none()) {
            widgets::text(ui, briefing, Type::Body, palette(ui).text);
        }
    });
    below.horizontal(|ui| {
        if let Some(outcome) = session.outcome.clone() {
            match briefing::onward(
                ui,
                &session.origin,
                &outcome,
                if is_composed { "Edit the word" } else { "Rematch" },
                requests,
            ) {
                true if is_composed => session.revise(),
                true => requests.push(super::again(session)),
                false => {}
            }
        } else if is_testing {
            if widgets::primary(ui, "Skip to the end") {
                session.control(Control::End);
            }
            if widgets::button(ui, "Edit").clicked() {
                session.revise();
            }
        } else if has_buttons && widgets::primary(ui, "Run ten times as far") {
            session.race.set_length(session.race.length().saturating_mul(10));
            session.control(Control::Toggle);
        }
    });
}

fn judgement(ui: &mut Ui, session: &Session) {
    let (colours, lane) = (palette(ui), session.focus);
    let name = crate::text::shortened(session.race.game().lane_name(lane), 24);
    let Some(judgement) = session.verdict(lane) else {
        let waiting = if session.race.is_over() && session.is_judging(lane) {
            "The judge is still running ahead, in search of a proof."
        } else {
            "A streak proves nothing. A flag rises only where it is proved never to miss again."
        };
        widgets::text(ui, &format!("No verdict on {name} yet"), Type::Strong, colours.text);
        widgets::say(ui, waiting);
        return;
    };
    let (heading, colour) = match judgement.verdict() {
        Verdict::Mastered { from, .. } => (format!("{name} masters it from round {from}"), colours.gold),
        Verdict::Never => (format!("{name} never masters it"), colours.miss),
        Verdict::Stalled { .. } => (format!("{name} stalls"), colours.miss),
        Verdict::Undecided => (format!("Undecided for {name}"), colours.text),
    };
    if session.outcome.is_none() || lane > 0 {
        widgets::text(ui, &heading, Type::Strong, colour);
    }
    widgets::say(ui, &judgement.reason());
}
