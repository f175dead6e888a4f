//! Backing a winner before a race.

use crate::game::play::{Control, LaneView, MatchView};
use crate::game::prelude::*;
use crate::game::screens::navigation::OpenRace;
use crate::game::stage::{Layout, Mood, portrait};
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

    pub fn show_result(self, ui: &mut Ui, view: &MatchView) {
        let (colours, lanes) = (palette(ui), view.lanes());
        let Some(backed) = lanes.iter().find(|lane| self == Self::On(lane.index)) else { return };
        let Some((winners, feat)) = winners(view, &lanes) else {
            return drop(widgets::text(ui, &format!("You backed {}.", backed.name), Type::Strong, colours.gold));
        };
        let (heading, colour) = match winners.iter().any(|winner| winner.index == backed.index) {
            true => ("★ You called it!", colours.gold),
            false => ("Your bet is lost", colours.text),
        };
        widgets::text(ui, heading, Type::Heading, colour);
        let names: Vec<&str> = winners.iter().map(|winner| winner.name).collect();
        widgets::text(ui, &format!("{} {feat}.", names.join(" and ")), Type::Body, colours.text);
    }
}

pub(super) fn ask(ui: &mut Ui, view: &MatchView, layout: &Layout, bet: &mut Bet, outbox: &mut Outbox) {
    let (colours, lanes) = (palette(ui), view.lanes());
    let (mut above, mut below) = widgets::footer(ui, widgets::target(ui));
    let mut pointed = None;
    widgets::scrolled(&mut above, |ui| {
        widgets::centred(ui, "Who will master it first? Back a winner.", Type::Heading, colours.text);
        if let Some(briefing) = view.level().file.briefing.as_ref().filter(|_| ui.available_height() > 150.0) {
            widgets::centred(ui, briefing, Type::Body, colours.quiet);
        }
        let across = lanes.len().min((ui.available_width() / 104.0) as usize).max(1);
        // With few runners there is room to say how each one thinks.
        let is_told = ui.available_width() / across as f32 >= 290.0;
        let size = vec2(
            (ui.available_width() / across as f32).min(if is_told { 400.0 } else { 170.0 }),
            (ui.available_height() - 8.0).clamp(62.0, 140.0),
        );
        for group in lanes.iter().zip(&layout.lanes).collect::<Vec<_>>().chunks(across) {
            let (_, line) =
                ui.allocate_space(vec2(ui.available_width(), if across < lanes.len() { 84.0 } else { size.y }));
            for (index, (lane, row)) in group.iter().enumerate() {
                let centre = line.center() + vec2((index as f32 - (group.len() - 1) as f32 / 2.0) * size.x, 0.0);
                let place = Rect::from_center_size(centre, vec2(size.x - 8.0, line.height()));
                let response = ui.interact(place, ui.id().with(lane.index), Sense::click());
                ui.painter().rect_filled(
                    place,
                    10.0,
                    colours.tint(row.colour, if response.hovered() { 0.26 } else { 0.1 }),
                );
                let (stand, words) =
                    place.split_left_right_at_x(if is_told { place.left() + 124.0 } else { place.right() });
                // An algorithm's own description is in the paper's terms, and would give the result away.
                let described = lane.predictor.filter(|predictor| !matches!(predictor.outline(), Outline::Program(_)));
                let about = described.map_or(row.character.line(Mood::Calm, 0), |predictor| predictor.about());
                if is_told {
                    let mut job = egui::text::LayoutJob::simple(
                        crate::text::shortened(about, 200),
                        Type::Small.font(),
                        colours.text,
                        words.width() - 10.0,
                    );
                    job.wrap.max_rows = (words.height() / 17.0) as usize;
                    let galley = ui.painter().layout_job(job);
                    ui.painter().galley(words.left_center() - vec2(0.0, galley.size().y / 2.0), galley, colours.text);
                }
                let face = Rect::from_center_size(stand.center() - vec2(0.0, 10.0), Vec2::splat(place.height() - 28.0));
                portrait(ui, face, &row.character, if response.hovered() { Mood::Gloating } else { Mood::Calm });
                let name_at = stand.center_bottom() - vec2(0.0, 4.0);
                widgets::line(
                    ui,
                    name_at,
                    Align2::CENTER_BOTTOM,
                    lane.name,
                    (Type::SmallStrong, row.colour),
                    stand.width(),
                );
                widgets::focus_ring(ui, &response, 10.0);
                if response.clicked() || widgets::typed(ui, &(lane.index + 1).to_string()) {
                    *bet = Bet::On(lane.index);
                    outbox.send(Control::Focus(lane.index));
                    outbox.send(Control::Toggle);
                }
                pointed =
                    (response.hovered() || response.has_focus()).then_some(about).filter(|_| !is_told).or(pointed);
            }
        }
    });
    below.horizontal_centered(|ui| {
        if widgets::primary(ui, "Just watch") {
            outbox.send(Control::Toggle);
        }
        pointed.inspect(|line| drop(widgets::text(ui, line, Type::Small, colours.text)));
    });
}
