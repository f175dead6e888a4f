//! Backing a winner before a race.

use crate::game::play::{Control, LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::screens::navigation::OpenRace;
use crate::game::stage::{Layout, Mood, Shape, paint_shape};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::Verdict;
use crate::predictor::Outline;
use crate::word::Symbol;

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Bet {
    #[default]
    None,
    Asking,
    On(usize),
}

pub(super) fn open(mut races: MessageReader<OpenRace>, mut bet: ResMut<Bet>, mut controls: MessageWriter<Control>) {
    let Some(OpenRace { level, .. }) = races.read().last() else { return };
    let is_a_race = level.goal.is_none() && level.setup.predictors.len() > 1;
    *bet = if is_a_race { Bet::Asking } else { Bet::None };
    controls.write_batch(is_a_race.then_some(Control::GoTo(0)));
}

/// The lanes that have won, once that is known: the first to master the word, or if none has by the end, those with fewest misses.
fn winners<'a>(view: &MatchView, lanes: &[LaneView<'a>]) -> Option<(Vec<LaneView<'a>>, String)> {
    let first = |rank: &dyn Fn(&LaneView<'_>) -> Option<u64>| {
        let best = lanes.iter().filter_map(rank).min()?;
        Some((lanes.iter().filter(|lane| rank(lane) == Some(best)).copied().collect(), best))
    };
    if lanes.iter().any(|lane| lane.is_being_judged) {
        return None;
    }
    if let Some((winners, from)) = first(&|lane| Some(lane.flag()? as u64)) {
        return Some((winners, format!("mastered it first, from round {}", grouped(from))));
    }
    let later = |lane: &LaneView<'_>| match lane.foreseen?.verdict() {
        Verdict::Mastered { from, .. } => Some(from.0),
        _ => None,
    };
    match first(&later) {
        _ if !view.race().is_over() => None,
        Some((winners, from)) => Some((winners, format!("will master it first, from round {}", grouped(from)))),
        None => first(&|lane| Some(lane.score.score().misses()))
            .map(|(winners, _)| (winners, "missed least, and nobody is proved to master it".to_owned())),
    }
}

impl Bet {
    /// Starting the race by any other means is no bet.
    pub fn lapse(&mut self, view: &MatchView) {
        if *self == Self::Asking && (view.playback.is_playing || view.race().round() > 0 || view.race().is_mid_round())
        {
            *self = Self::None;
        }
    }

    /// How the word begins, so that the bet can be a wise one.
    pub fn preview(self, view: &MatchView) -> Vec<Symbol> {
        view.race().game().script.word().filter(|_| self == Self::Asking).map_or(Vec::new(), |word| word.take(80))
    }

    /// Whether a bet was placed, and it is known who has won.
    pub fn is_settled(self, view: &MatchView) -> bool {
        matches!(self, Self::On(_)) && winners(view, &view.lanes()).is_some()
    }

    /// The player's coin rides on the runner that they have backed.
    pub fn mark_runner(self, ui: &Ui, layout: &Layout) {
        if let Self::On(lane) = self
            && let Some(row) = layout.lanes.get(lane).filter(|row| row.course.is_some())
        {
            let size = (row.portrait.height() * 0.2).max(13.0).round();
            let coin = Align2::RIGHT_TOP.anchor_size(row.portrait.left_top() + vec2(size, 0.0), Vec2::splat(size));
            paint_shape(ui, Shape::Coin, coin, palette(ui).gold);
        }
    }

    pub fn show_result(self, ui: &mut Ui, view: &MatchView) {
        let (colours, lanes) = (palette(ui), view.lanes());
        let Some(backed) = lanes.iter().find(|lane| self == Self::On(lane.index)) else { return };
        let Some((winners, feat)) = winners(view, &lanes) else {
            return drop(widgets::text(
                ui,
                &format!("You backed {}. Only a proof raises a flag.", backed.name),
                Type::Strong,
                colours.text,
            ));
        };
        let (heading, colour) = match winners.iter().any(|winner| winner.index == backed.index) {
            true => ("★ You called it!", colours.gold),
            false => ("Your bet is lost:", colours.text),
        };
        let names: Vec<&str> = winners.iter().map(|winner| winner.name).collect();
        widgets::text(ui, &format!("{heading} {} {feat}.", names.join(" and ")), Type::Strong, colour);
    }
}

/// The question, under the track.
pub(super) fn ask(ui: &mut Ui, view: &MatchView, outbox: &mut Outbox) {
    let (mut words, mut buttons) = super::panes::words_and_buttons(ui, 1);
    widgets::scrolled(&mut words, |ui| {
        widgets::text(ui, "Who will master it first? Pick a runner.", Type::Heading, palette(ui).text);
        if let Some(briefing) = &view.level().file.briefing {
            widgets::text(ui, briefing, Type::Body, palette(ui).quiet);
        }
    });
    if widgets::primary(&mut buttons, "Just watch") {
        outbox.send(Control::Toggle);
    }
}

/// Each lane says how its runner thinks, and can be backed.
pub(super) fn offer(ui: &Ui, view: &MatchView, layout: &Layout, bet: &mut Bet, outbox: &mut Outbox) {
    for (lane, row, course) in view.lanes().iter().zip(&layout.lanes).filter_map(|(a, b)| Some((a, b, b.course?))) {
        let response = ui.interact(row.rect, ui.id().with(("bet", lane.index)), Sense::click());
        if response.hovered() {
            ui.painter().rect_stroke(row.rect, 10.0, Stroke::new(2.0, row.colour), StrokeKind::Inside);
        }
        // An algorithm's own description is in the paper's terms, and would give the result away.
        let described = lane.predictor.filter(|predictor| !matches!(predictor.outline(), Outline::Program(_)));
        let about = described.map_or(row.character.line(Mood::Calm, 0), |predictor| predictor.about());
        let room =
            course.with_min_x(row.portrait.right() + 14.0).with_max_x(course.right() - course.height().min(72.0));
        let kind = if room.height() > 70.0 { Type::Lead.fitted(ui) } else { Type::Small };
        let galley =
            ui.painter().layout(crate::text::shortened(about, 200), kind.font(), palette(ui).text, room.width());
        if galley.size().y <= room.height() {
            ui.painter().galley(room.left_center() - vec2(0.0, galley.size().y / 2.0), galley, palette(ui).text);
        }
        widgets::focus_ring(ui, &response, 10.0);
        if response.clicked() || widgets::typed(ui, &(lane.index + 1).to_string()) {
            *bet = Bet::On(lane.index);
            outbox.send(Control::Focus(lane.index));
            outbox.send(Control::Toggle);
        }
    }
}
