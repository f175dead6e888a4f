//! Inside the lane in focus: its pile, and its program, state diagram or evidence.

use crate::automaton::{Configuration, InsightRow, Model};
use crate::game::diagram::{self, Diagram, Lit};
use crate::game::play::{MatchView, Timeline};
use crate::game::prelude::*;
use crate::game::screens::navigation::OpenRace;
use crate::game::stage::{Layout, Mood};
use crate::game::ui::{Type, palette, widgets};
use crate::predictor::table::StackView;
use crate::predictor::{Outline, Predictor, ProgramLine};
use crate::word::Alphabet;

const LINE: f32 = 19.0;

/// The diagram of each lane that is a table.
#[derive(Resource, Default)]
pub(super) struct Diagrams(Vec<Option<Diagram>>);

pub(super) fn open(
    mut races: MessageReader<OpenRace>,
    timeline: Option<Res<Timeline>>,
    mut diagrams: ResMut<Diagrams>,
) {
    if let Some((OpenRace { level, .. }, timeline)) = races.read().last().zip(timeline) {
        let diagram = |predictor: &Predictor| Some(Diagram::new(predictor.table()?, timeline.alphabet()));
        diagrams.0 = level.setup.predictors.iter().map(diagram).collect();
    }
}

/// The campaign keeps a model's proper name for those who ask.
pub(super) fn title(view: &MatchView) -> String {
    match view.lane_in_focus().and_then(|lane| lane.predictor) {
        None => "Inside you".to_owned(),
        Some(predictor) if view.level().file.chapter.is_some() => format!("Inside {}", predictor.name()),
        Some(predictor) => format!("Inside {} · {}", predictor.name(), predictor.kind()),
    }
}

/// `shows_program` is whether the player has asked for a program's lines.
pub(super) fn show(ui: &mut Ui, view: &MatchView, layout: &Layout, diagrams: &mut Diagrams, shows_program: &mut bool) {
    let (lane, race, colours) = (view.focus(), view.race(), palette(ui));
    let Some(((predictor, inside), row)) =
        view.lane_in_focus().and_then(|lane| lane.predictor.zip(lane.inside)).zip(layout.lanes.get(lane))
    else {
        return drop(widgets::say(ui, "Only you know. Choose another lane to see how a machine does it."));
    };
    let mut area = ui.max_rect();
    if let Some(Configuration::Stack(stack)) = race.lanes()[lane].player().map(|player| player.runner.configuration())
        && predictor.model().is_some_and(Model::has_stack)
    {
        let glyphs = predictor.table().map_or(race.alphabet().glyphs().to_vec(), |it| it.stack_glyphs(race.alphabet()));
        let strip;
        (area, strip) = diagram::room_for_pile(area);
        diagram::paint_pile(ui, strip, &StackView::new(stack, &glyphs), race.alphabet());
    }
    let ui = &mut widgets::region(ui, area);
    if let Some(diagram) = diagrams.0.get_mut(lane).and_then(Option::as_mut) {
        if area.height() > 230.0 && !predictor.about().is_empty() {
            widgets::say(ui, &crate::text::shortened(predictor.about(), 160));
        }
        let lit = Lit { state: inside.activity.place, rule: inside.activity.rule, colour: row.colour };
        return diagram.show(ui, ui.available_rect_before_wrap(), lit);
    }
    // A program is in the paper's terms, which the campaign does not teach.
    if matches!(predictor.outline(), Outline::Program(_)) && view.level().file.chapter.is_some() && !*shows_program {
        return widgets::scrolled(ui, |ui| {
            widgets::text(ui, &format!("“{}”", row.character.line(Mood::Calm, 0)), Type::Lead, colours.text);
            *shows_program = widgets::chip(ui, "Show its program", false).clicked();
        });
    }
    // A program lights the line that it has just carried out, so that a guess is seen with its cause.
    let done = inside.before.as_ref().unwrap_or(&inside.activity);
    let sentence = match done.sentence.as_str() {
        "" => predictor.about().to_owned(),
        sentence if view.is_live() && !predictor.explains_without_guess() => {
            format!("How it guessed last round: {sentence}")
        }
        sentence => sentence.to_owned(),
    };
    // The sentence keeps the same room whatever its length, so that what is below it does not jump.
    let lines = if area.height() < 170.0 || area.width() > 640.0 { 2.0 } else { 3.0 };
    let kind = if area.height() < 230.0 || area.width() < 420.0 { Type::Small } else { Type::Body };
    let mut job =
        egui::text::LayoutJob::simple(crate::text::shortened(&sentence, 400), kind.font(), colours.text, area.width());
    job.wrap.max_rows = lines as usize;
    ui.painter().galley(area.min, ui.painter().layout_job(job), colours.text);
    ui.add_space(lines * kind.size() * 1.22 + 8.0);
    match predictor.outline() {
        Outline::Program(lines) => program(ui, lines, done.place, row.colour),
        _ => evidence(ui, &inside.rows, race.alphabet(), row.colour),
    }
}

/// As much of the program as fits, around the line that is lit.
fn program(ui: &Ui, lines: &[ProgramLine], current: usize, colour: Color32) {
    let (colours, area) = (palette(ui), ui.available_rect_before_wrap());
    let is_roomy = lines.len() as f32 * 28.0 <= area.height() && area.width() > 390.0;
    let (plain, strong, pitch) =
        if is_roomy { (Type::Body, Type::Strong, 28.0) } else { (Type::Small, Type::SmallStrong, LINE) };
    let room = ((area.height() + 6.0) / pitch).max(1.0) as usize;
    // Start at a heading, or else a whole page after one, so that the text stands still while a loop turns.
    let heading = lines[..=current].iter().rposition(|&(indent, _)| indent == 0).unwrap_or(0);
    let first = (heading + (current - heading) / room * room).min(lines.len().saturating_sub(room));
    for (row, (index, &(indent, text))) in lines.iter().enumerate().skip(first).take(room).enumerate() {
        let rect = Rect::from_min_size(area.min + vec2(-6.0, row as f32 * pitch), vec2(area.width() + 12.0, pitch));
        let look = match indent {
            _ if index == current => (plain, colours.text),
            0 if text.ends_with(':') => (strong, colours.quiet),
            _ => (plain, colours.quiet),
        };
        if index == current {
            ui.painter().rect_filled(rect, 5.0, colours.tint(colour, 0.28));
        }
        let start = 6.0 + 12.0 * f32::from(indent);
        widgets::line(ui, rect.left_center() + vec2(start, 0.0), Align2::LEFT_CENTER, text, look, rect.width() - start);
    }
}

/// Breaks each long string of symbols over several rows, if `area` has rows to spare. `beside` is what the rest of a row takes.
fn wrapped(rows: &[InsightRow], area: Rect, beside: impl Fn(&InsightRow) -> f32) -> Option<Vec<InsightRow>> {
    let mut lines = Vec::new();
    for row in rows {
        let fitting = ((area.width() - beside(row)) / 23.0).max(4.0) as usize;
        let mut rest = &row.symbols[..];
        let mut label = row.label.clone();
        while row.bar.is_none() && rest.len() > fitting {
            let (label, symbols) = (std::mem::take(&mut label), rest[..fitting].to_vec());
            lines.push(InsightRow { label, symbols, lit: row.lit, ..InsightRow::default() });
            rest = &rest[fitting..];
        }
        lines.push(InsightRow { label, symbols: rest.to_vec(), ..row.clone() });
    }
    (lines.len() as f32 * 22.0 <= area.height()).then_some(lines)
}

/// A learner's reasons. If they do not all fit, those that decided the guess are kept.
fn evidence(ui: &Ui, rows: &[InsightRow], alphabet: &Alphabet, colour: Color32) {
    let (colours, area) = (palette(ui), ui.available_rect_before_wrap());
    let measure = |text: &str| ui.painter().layout_no_wrap(text.to_owned(), Type::Small.font(), colours.text).size().x;
    let labels = rows.iter().map(|row| measure(&row.label)).fold(0.0, f32::max).min(area.width() * 0.5) + 10.0;
    let wrapped = wrapped(rows, area, |row| labels + measure(&row.note) + 8.0);
    let rows = wrapped.as_deref().unwrap_or(rows);
    let pitch = (area.height() / rows.len().max(1) as f32).clamp(18.0, 28.0);
    let room = ((area.height() + 6.0) / pitch).max(1.0) as usize;
    let first = rows.iter().position(|row| row.lit).map_or(0, |lit| (lit + 1).saturating_sub(room));
    let notes = rows.iter().filter(|row| row.bar.is_some()).map(|row| measure(&row.note)).fold(30.0, f32::max) + 8.0;
    for (index, row) in rows.iter().skip(first).take(room).enumerate() {
        let rect = Rect::from_min_size(area.min + vec2(0.0, index as f32 * pitch), vec2(area.width(), pitch));
        let (ink, y, tile) =
            (if row.lit { colours.text } else { colours.quiet }, rect.center().y, pitch.min(24.0) - 3.0);
        if row.lit {
            ui.painter().rect_filled(rect.expand2(vec2(6.0, -0.5)), 5.0, colours.tint(colour, 0.16));
        }
        widgets::line(ui, rect.left_center(), Align2::LEFT_CENTER, &row.label, (Type::Small, ink), labels);
        let mut x = rect.left() + labels;
        let room = rect.right() - x - measure(&row.note) - 8.0;
        let tile = (room / row.symbols.len().max(1) as f32 - 2.0).floor().max(15.0).min(tile);
        let fitting = (room / (tile + 2.0)).max(1.0) as usize;
        let mut hidden = row.symbols.len().saturating_sub(fitting);
        if hidden > 0 && fitting > 1 {
            ui.painter().text(pos2(x + tile / 2.0, y), Align2::CENTER_CENTER, '…', Type::Small.font(), ink);
            (x, hidden) = (x + tile + 2.0, hidden + 1);
        }
        for &symbol in &row.symbols[hidden..] {
            widgets::paint_tile(
                ui,
                Rect::from_center_size(pos2(x + tile / 2.0, y), Vec2::splat(tile)),
                alphabet,
                symbol,
            );
            x += tile + 2.0;
        }
        if let Some(share) = row.bar.filter(|_| rect.right() - notes - x > 24.0) {
            let bar = Rect::from_x_y_ranges(x + 4.0..=rect.right() - notes, y - 3.0..=y + 3.0);
            ui.painter().rect_filled(bar, 3.0, colours.raised);
            ui.painter().rect_filled(bar.with_max_x(bar.left() + bar.width() * share.clamp(0.0, 1.0)), 3.0, colour);
        }
        widgets::line(ui, rect.right_center(), Align2::RIGHT_CENTER, &row.note, (Type::Small, ink), rect.right() - x);
    }
}
