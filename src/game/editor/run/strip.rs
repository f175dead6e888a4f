//! The tape under the canvas: the chosen word, the guesses, the eyes, and a sentence on the moment in hand.

use super::marks::paint_round;
use super::{Motion, Playhead};
use crate::automaton::Halt;
use crate::game::editor::kit::Kit;
use crate::game::editor::sentence::{paint_eye, paint_glyph};
use crate::game::editor::survey::{ROUNDS, Specimen};
use crate::game::prelude::*;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::judge::Verdict;
use crate::predictor::table::{Moment, Stop, Trace};
use crate::word::START_MARKER;

const TILE: f32 = 24.0;
const PITCH: f32 = 28.0;
/// Room for the eyes, the tiles and the guesses.
const TAPE_HEIGHT: f32 = 76.0;
/// Room at the left for the words “tape” and “guess”.
const LEGEND: f32 = 44.0;

fn stuck(stop: Stop) -> String {
    match stop {
        Stop::NoRule => "it is stuck, since its state has no rule for this".to_owned(),
        Stop::Silent => {
            format!("it has taken {} steps with no guess, and may be going round in circles", Trace::MOST_IDLE)
        }
        Stop::Illegal(Halt::PoppedBottom) => "it is stuck: the lit rule pops, and the pile is empty".to_owned(),
        Stop::Illegal(Halt::PushedInside) => "it is stuck: the lit rule pushes, which works only at the top".to_owned(),
        Stop::Illegal(Halt::PoppedInside) => "it is stuck: the lit rule pops, which works only at the top".to_owned(),
        Stop::Illegal(Halt::AboveTop) => "it is stuck: the lit rule goes up, and this is the top".to_owned(),
        Stop::Illegal(Halt::BelowBottom) => "it is stuck: the lit rule goes down, and this is the bottom".to_owned(),
        Stop::Illegal(halt) => halt.to_string(),
    }
}

/// How the machine does on a word as a whole.
fn summary(specimen: &Specimen) -> String {
    let (misses, guessed) = (specimen.misses().count() as u64, specimen.trace.guesses.len());
    match specimen.judgement.map(|judgement| judgement.verdict()) {
        _ if specimen.trace.moments.is_empty() => "Its guesses will appear under the tape as you draw.".to_owned(),
        _ if specimen.trace.stop.is_some() => {
            format!("It gets as far as round {}, and stops at the gold mark.", guessed + 1)
        }
        Some(Verdict::Mastered { misses: 0, .. }) => "Mastered: it never misses.".to_owned(),
        Some(Verdict::Mastered { from, .. }) => format!("Mastered: from round {from} on, it never misses again."),
        Some(Verdict::Never) => "It never stops missing. Pick a red guess to see why.".to_owned(),
        _ => format!("{} in the first {guessed} rounds.", counted(misses, "miss")),
    }
}

impl Playhead {
    pub fn strip_height(ui: &Ui, has_buttons: bool) -> f32 {
        let buttons = if widgets::is_compact(ui) { widgets::target(ui) + 38.0 } else { 34.0 };
        TAPE_HEIGHT + if has_buttons { buttons } else { 0.0 }
    }

    fn caption(&self, specimen: &Specimen, moment: &Moment, kit: &Kit) -> String {
        let (round, glyph) = (moment.round, |symbol| kit.alphabet.glyph(symbol));
        let comes = specimen.tape.get(round - 1).copied();
        let told = match (specimen.trace.stop.filter(|_| self.is_stuck(specimen)), moment.guess.zip(comes)) {
            (Some(stop), _) => stuck(stop),
            (_, Some((guess, comes))) if guess.symbol() == comes => {
                format!("the lit rule guesses {}, and is right", glyph(comes))
            }
            (_, Some((guess, comes))) => {
                format!("the lit rule guesses {}, but {} comes", glyph(guess.symbol()), glyph(comes))
            }
            _ if kit.model.has_heads() => "no eye reaches a new symbol, so there is no guess yet".to_owned(),
            _ => "the lit rule waits, so there is no guess yet".to_owned(),
        };
        format!("Round {round}: {told}.")
    }

    pub fn strip(&mut self, ui: &mut Ui, specimens: &[Specimen], kit: &Kit, has_buttons: bool) {
        let Some(specimen) = specimens.get(self.word) else { return };
        let (top, tape) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - TAPE_HEIGHT);
        self.tape(ui, tape, specimen, kit);
        if !has_buttons {
            return;
        }
        let buttons =
            ui.add_enabled_ui(!specimen.trace.moments.is_empty(), |ui| ui.horizontal(|ui| self.buttons(ui, specimen)));
        let (caption, colour) = match self.now(specimens) {
            Some((_, moment)) => (self.caption(specimen, moment, kit), palette(ui).text),
            None => (
                format!("{}   {}", crate::text::shortened(&specimen.word.to_string(), 30), summary(specimen)),
                palette(ui).quiet,
            ),
        };
        let buttons = buttons.response.rect;
        let room = if widgets::is_compact(ui) {
            top.with_min_y(buttons.bottom() + 2.0)
        } else {
            top.with_min_x(buttons.right() + 12.0).with_max_y(buttons.bottom())
        };
        let galley = ui.painter().layout(crate::text::printable(&caption), Type::Small.font(), colour, room.width());
        ui.painter().galley(room.left_center() - vec2(0.0, galley.size().y / 2.0), galley, colour);
    }

    fn buttons(&mut self, ui: &mut Ui, specimen: &Specimen) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let is_playing = self.motion == Motion::Playing;
        let mut button = |icon, tip: &str, key: &dyn Fn(&Ui) -> bool| {
            let is_pressed = widgets::icon_button(ui, icon, 28.0, tip).clicked() || ui.is_enabled() && key(ui);
            is_pressed.then(|| ui.ctx().request_repaint()).is_some()
        };
        if button(Icon::Start, "Back to the start (Home)", &|ui| widgets::free_key(ui, Modifiers::NONE, Key::Home)) {
            self.choose(self.word);
        }
        if button(Icon::StepBack, "A step back (,)", &|ui| widgets::typed(ui, ",")) {
            self.step(specimen, false);
        }
        let (icon, tip) =
            if is_playing { (Icon::Pause, "Pause (Space)") } else { (Icon::Play, "Watch it run (Space)") };
        if button(icon, tip, &|ui| widgets::free_key(ui, Modifiers::NONE, Key::Space)) {
            self.moment = self.moment.filter(|&now| is_playing || now + 1 < specimen.trace.moments.len());
            (self.motion, self.owed) = (if is_playing { Motion::Still } else { Motion::Playing }, 0.0);
        }
        if button(Icon::Step, "A step on (.)", &|ui| widgets::typed(ui, ".")) {
            self.step(specimen, true);
        }
        let next_miss = self.next_miss(specimen);
        ui.add_enabled_ui(next_miss.is_some(), |ui| {
            if widgets::chip(ui, "Next miss", false).on_hover_text("Run to it (M)").clicked() || widgets::typed(ui, "m")
            {
                self.run_to(next_miss);
                ui.ctx().request_repaint();
            }
        });
    }

    fn tape(&mut self, ui: &mut Ui, rect: Rect, specimen: &Specimen, kit: &Kit) {
        let (colours, tiles_y) = (palette(ui), rect.top() + 22.0);
        for (legend, y) in [("tape", tiles_y + TILE / 2.0), ("guess", tiles_y + 1.5 * TILE + 4.0)] {
            widgets::line(ui, pos2(rect.left(), y), Align2::LEFT_CENTER, legend, (Type::Small, colours.quiet), LEGEND);
        }
        let rect = rect.with_min_x(rect.left() + LEGEND);
        let response = ui.interact(rect, ui.id().with("tape"), Sense::CLICK | Sense::DRAG);
        let (shown, moment) =
            ((rect.width() / PITCH).floor(), self.moment.and_then(|now| specimen.trace.moments.get(now)));
        let wheel = if response.hovered() { ui.input(|input| input.smooth_scroll_delta) } else { Vec2::ZERO };
        self.scroll -= (response.drag_delta().x + wheel.x + wheel.y) / PITCH;
        if let Some(moment) = moment.filter(|_| self.followed != (self.moment, shown)) {
            let rearmost = moment.heads.iter().min().map_or(0.0, |&head| head as f32);
            self.scroll = self.scroll.min(rearmost - 1.0).max(moment.round as f32 + 3.0 - shown);
        }
        (self.followed, self.scroll) = ((self.moment, shown), self.scroll.min(ROUNDS as f32 + 1.0 - shown).max(0.0));
        let first = self.scroll.round() as usize;
        let cells = first..first + shown as usize;
        let tile = |cell: usize| {
            Rect::from_min_size(pos2(rect.left() + (cell - first) as f32 * PITCH + 2.0, tiles_y), Vec2::splat(TILE))
        };
        let column = |cell: usize| tile(cell).expand(2.0).with_max_y(rect.bottom() + 2.0);
        let pointed = response.hover_pos().map(|point| first + ((point.x - rect.left()) / PITCH) as usize);
        let pointed =
            pointed.filter(|cell| cells.contains(cell) && (1..=specimen.trace.guesses.len() + 1).contains(cell));
        if let Some(round) = pointed {
            ui.painter().rect_filled(column(round), 6.0, colours.raised);
            ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
        }
        if let Some(round) = moment.map(|moment| moment.round).filter(|round| cells.contains(round)) {
            ui.painter().rect(column(round), 6.0, colours.raised, Stroke::new(1.5, colours.text), StrokeKind::Outside);
        }
        for cell in cells.clone() {
            match cell {
                0 => paint_glyph(ui, tile(0), START_MARKER, &kit.alphabet),
                round => paint_round(ui, specimen, round, tile(round)),
            }
        }
        let waiting = vec![0; kit.heads.len().max(1)];
        let heads = moment.map_or(&waiting, |moment| &moment.heads);
        for (head, &cell) in heads.iter().enumerate().filter(|(_, cell)| cells.contains(cell)) {
            let [before, all] =
                [&heads[..head], heads].map(|heads| heads.iter().filter(|&&other| other == cell).count() as f32);
            let aside = (before - (all - 1.0) / 2.0) * (26.0 / all).min(13.0);
            paint_eye(ui.painter(), tile(cell).center_top() + vec2(aside, -11.0), 8.0, colours.lane(head));
        }
        let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
        if let Some(round) = clicked.map(|point| first + ((point.x - rect.left()) / PITCH) as usize) {
            self.run_to(specimen.moment_of(round));
            ui.ctx().request_repaint();
        }
    }
}
