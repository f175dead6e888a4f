//! The tape under the canvas: the chosen word, the guesses, the eyes, and a sentence on the moment in hand.

use super::marks::paint_round;
use super::{Motion, Playhead};
use crate::automaton::Halt;
use crate::game::diagram::{Vocabulary, paint_eye};
use crate::game::editor::checker::{ROUNDS, TestWord};
use crate::game::prelude::*;
use crate::game::ui::widgets::{Tile, Transport};
use crate::game::ui::{Type, palette, widgets};
use crate::judge::Verdict;
use crate::predictor::table::{Moment, Stop, Trace};
use crate::word::START_MARKER;

const TILE: f32 = 24.0;
const PITCH: f32 = 28.0;
/// Room for the eyes, the tiles and the guesses.
const TAPE_HEIGHT: f32 = 76.0;
/// Room at the left for the words “tape” and “guess”.
const LEGEND: f32 = 44.0;
/// In a strip narrower than this the caption has a row of its own.
const NARROW: f32 = 620.0;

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
fn summary(word: &TestWord) -> String {
    let (misses, guessed) = (word.misses().count() as u64, word.trace.guesses.len());
    match word.judgement.map(|judgement| judgement.verdict()) {
        _ if word.trace.moments.is_empty() => "Its guesses will appear under the tape as you draw.".to_owned(),
        _ if word.trace.stop.is_some() => {
            format!("It gets as far as round {}, and stops at the question mark.", guessed + 1)
        }
        Some(Verdict::Mastered { misses: 0, .. }) => "Mastered: it never misses.".to_owned(),
        Some(Verdict::Mastered { from, .. }) => format!("Mastered: from round {from} on, it never misses again."),
        Some(Verdict::Never) => "It never stops missing. Pick a red guess to see why.".to_owned(),
        _ => format!("{} in the first {guessed} rounds.", counted(misses, "miss")),
    }
}

impl Playhead {
    pub fn strip_height(ui: &Ui, width: f32, has_buttons: bool) -> f32 {
        TAPE_HEIGHT
            + match (has_buttons, width < NARROW) {
                (true, true) => widgets::target(ui) + 38.0,
                (true, false) => widgets::target(ui),
                (false, true) => 0.0,
                (false, false) => 16.0,
            }
    }

    fn caption(&self, word: &TestWord, moment: &Moment, vocabulary: &Vocabulary) -> String {
        let (round, glyph) = (moment.round, |symbol| vocabulary.alphabet.glyph(symbol));
        let comes = word.tape.get(round - 1).copied();
        let told = match (word.trace.stop.filter(|_| self.is_stuck(word)), moment.guess.zip(comes)) {
            (Some(stop), _) => stuck(stop),
            (_, Some((guess, comes))) if guess.symbol() == comes => {
                format!("the lit rule guesses {}, and is right", glyph(comes))
            }
            (_, Some((guess, comes))) => {
                format!("the lit rule guesses {}, but {} comes", glyph(guess.symbol()), glyph(comes))
            }
            _ if vocabulary.model.has_heads() => "no eye reaches a new symbol, so there is no guess yet".to_owned(),
            _ => "the lit rule waits, so there is no guess yet".to_owned(),
        };
        format!("Round {round}: {told}.")
    }

    pub fn strip(&mut self, ui: &mut Ui, words: &[TestWord], vocabulary: &Vocabulary, has_buttons: bool) {
        let Some(word) = words.get(self.word) else { return };
        let (top, tape) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - TAPE_HEIGHT);
        self.tape(ui, tape, word, vocabulary);
        let mut room = top;
        if has_buttons {
            let is_running = !word.trace.moments.is_empty();
            let buttons = ui.add_enabled_ui(is_running, |ui| ui.horizontal(|ui| self.buttons(ui, word))).response.rect;
            room = match top.bottom() - buttons.bottom() > 20.0 {
                true => top.with_min_y(buttons.bottom() + 2.0),
                false => top.with_min_x(buttons.right() + 12.0),
            };
        } else if top.height() < 10.0 {
            return;
        }
        let (caption, colour) = match self.now(words) {
            Some((_, moment)) => (self.caption(word, moment, vocabulary), palette(ui).text),
            None => (
                format!("{}   {}", crate::text::shortened(&word.source.to_string(), 30), summary(word)),
                palette(ui).quiet,
            ),
        };
        let galley = ui.painter().layout(crate::text::printable(&caption), Type::Small.font(), colour, room.width());
        ui.painter().galley(room.left_center() - vec2(0.0, galley.size().y / 2.0), galley, colour);
    }

    fn buttons(&mut self, ui: &mut Ui, word: &TestWord) {
        use Transport::*;
        let (controls, is_playing) = ([Start, StepBack, Toggle, Step], self.motion == Motion::Playing);
        let clicked = Transport::buttons(ui, &controls, is_playing);
        if let Some(control) = clicked.or_else(|| Transport::key(ui, &controls)).filter(|_| ui.is_enabled()) {
            match control {
                Start => self.choose(self.word),
                Toggle => {
                    self.moment = self.moment.filter(|&now| is_playing || now + 1 < word.trace.moments.len());
                    self.motion = if is_playing { Motion::Still } else { Motion::Playing };
                }
                step => self.step(word, step == Step),
            }
            ui.ctx().request_repaint();
        }
        let next_miss = self.next_miss(word);
        ui.add_enabled_ui(next_miss.is_some(), |ui| {
            if widgets::chip(ui, "Next miss", false).on_hover_text("Run to it (M)").clicked() || widgets::typed(ui, "m")
            {
                self.run_to(next_miss);
                ui.ctx().request_repaint();
            }
        });
    }

    fn tape(&mut self, ui: &mut Ui, rect: Rect, word: &TestWord, vocabulary: &Vocabulary) {
        let (colours, tiles_y) = (palette(ui), rect.top() + 22.0);
        for (legend, y) in [("tape", tiles_y + TILE / 2.0), ("guess", tiles_y + 1.5 * TILE + 4.0)] {
            widgets::line(ui, pos2(rect.left(), y), Align2::LEFT_CENTER, legend, (Type::Small, colours.quiet), LEGEND);
        }
        let rect = rect.with_min_x(rect.left() + LEGEND);
        let response = ui.interact(rect, ui.id().with("tape"), Sense::CLICK | Sense::DRAG);
        let (shown, moment) = ((rect.width() / PITCH).floor(), self.moment.and_then(|now| word.trace.moments.get(now)));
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
        let pointed = pointed.filter(|cell| cells.contains(cell) && (1..=word.trace.guesses.len() + 1).contains(cell));
        if let Some(round) = pointed {
            ui.painter().rect_filled(column(round), 6.0, colours.raised);
            ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
        }
        if let Some(round) = moment.map(|moment| moment.round).filter(|round| cells.contains(round)) {
            ui.painter().rect(column(round), 6.0, colours.raised, Stroke::new(1.5, colours.text), StrokeKind::Outside);
        }
        for cell in cells.clone() {
            match cell {
                0 => Tile::of_glyph(ui.ctx(), &vocabulary.alphabet, START_MARKER).paint(ui, tile(0)),
                round => paint_round(ui, word, round, tile(round)),
            }
        }
        let waiting = vec![0; vocabulary.heads.len().max(1)];
        let heads = moment.map_or(&waiting, |moment| &moment.heads);
        for (head, &cell) in heads.iter().enumerate().filter(|(_, cell)| cells.contains(cell)) {
            let [before, all] =
                [&heads[..head], heads].map(|heads| heads.iter().filter(|&&other| other == cell).count() as f32);
            let aside = (before - (all - 1.0) / 2.0) * (26.0 / all).min(13.0);
            paint_eye(ui.painter(), tile(cell).center_top() + vec2(aside, -11.0), 8.0, colours.lane(head));
        }
        let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
        if let Some(round) = clicked.map(|point| first + ((point.x - rect.left()) / PITCH) as usize) {
            self.run_to(word.moment_of(round));
            ui.ctx().request_repaint();
        }
    }
}
