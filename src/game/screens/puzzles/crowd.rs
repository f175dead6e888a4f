//! Writing one tape for a crowd, with free undo.

use super::member::Member;
use super::solving::Board;
use crate::files::Go;
use crate::files::store::drafts::Work;
use crate::game::prelude::*;
use crate::game::screens::keypad::{self, Press};
use crate::game::screens::strip::{self, Cell};
use crate::game::sound::Cue;
use crate::game::stage::{Mood, Shape, paint_shape, purse};
use crate::game::ui::{Icon, Outbox, Type, palette, widgets};
use crate::race::{Crowd, Outcome, Setup, Sweeps};
use crate::word::{Alphabet, Symbol};

/// A key with what it would do needs this width.
const CHOICE_WIDTH: f32 = 160.0;
const STANDING_WIDTH: f32 = 226.0;

pub(super) struct CrowdBoard {
    goal: Sweeps,
    rounds: usize,
    alphabet: Alphabet,
    members: Vec<Member>,
    /// The crowd before each round so far.
    past: Vec<Crowd>,
    now: Crowd,
    /// The crowd after each symbol that could come next.
    ahead: Vec<Crowd>,
    /// Where the last move's coin flies from.
    won_at: Option<Pos2>,
}

impl CrowdBoard {
    pub fn new(goal: Sweeps, setup: &Setup, work: &Work) -> Option<Self> {
        let (now, alphabet, rounds) = (Crowd::new(setup).ok()?, setup.alphabet().ok()?, setup.rounds() as usize);
        let members = Member::all(&setup.predictors, &now, &alphabet);
        let kept = work.word.as_ref().and_then(|text| alphabet.read(text).ok()).unwrap_or_default();
        let mut board =
            Self { goal, rounds, alphabet, members, past: Vec::new(), now, ahead: Vec::new(), won_at: None };
        board.look_ahead();
        for symbol in kept.into_iter().take(rounds.saturating_sub(1)) {
            board.write(symbol);
        }
        Some(board)
    }

    fn look_ahead(&mut self) {
        (self.ahead, self.won_at) = (self.alphabet.symbols().map(|symbol| self.now.after(symbol)).collect(), None);
    }

    fn write(&mut self, symbol: Symbol) {
        self.past.push(std::mem::replace(&mut self.now, self.ahead.swap_remove(symbol.index())));
        self.look_ahead();
    }

    /// Takes back every move after the first `kept`.
    fn go_back(&mut self, kept: usize) {
        if let Some(earlier) = self.past.drain(kept.min(self.past.len())..).next() {
            self.now = earlier;
        }
        self.look_ahead();
    }

    fn is_over(&self) -> bool {
        self.past.len() == self.rounds
    }

    fn machines(&mut self, ui: &mut Ui, rect: Rect) {
        let (count, last) = (self.members.len() as f32, self.past.last().zip(self.now.tape().last()));
        let step = match rect.aspect_ratio() > 1.5 {
            true => vec2((rect.width() + 8.0) / count, 0.0),
            false => vec2(0.0, (rect.height() + 6.0) / count),
        };
        let size = if step.x > 0.0 { vec2(step.x - 8.0, rect.height()) } else { vec2(rect.width(), step.y - 6.0) };
        for (index, member) in self.members.iter_mut().enumerate() {
            let mood = match last {
                None => Mood::Calm,
                Some((before, &symbol)) if before.guesses()[index] == Some(symbol) => Mood::Gloating,
                Some(_) => Mood::Flinching,
            };
            let card = Rect::from_min_size((rect.min + step * index as f32).round(), size.round());
            member.show(ui, card, (&self.now, index), mood, &self.alphabet);
        }
    }

    /// Gives the round that is clicked, from 0.
    fn tape(&self, ui: &mut Ui, rect: Rect, pitch: f32, has_guesses: bool) -> Option<usize> {
        let gold = strip::won(ui);
        let played = self.past.iter().zip(self.now.tape()).map(|(before, &symbol)| Cell {
            symbol: Some(symbol),
            guesses: if has_guesses { before.guesses().to_vec() } else { vec![None] },
            band: before.is_swept_by(symbol).then_some(gold),
            is_die: false,
        });
        let mut cells: Vec<Cell> = played.collect();
        let guesses = if has_guesses { self.now.guesses().to_vec() } else { vec![None] };
        cells.extend((!self.is_over()).then_some(Cell { guesses, ..Cell::default() }));
        cells.resize(self.rounds, Cell::default());
        let row = Rect::from_center_size(
            rect.center(),
            vec2(rect.width().min(pitch * self.rounds as f32 + 1.0), rect.height()),
        );
        widgets::scrolled(&mut widgets::region(ui, row), |ui| {
            let places = strip::show(ui, &self.alphabet, &cells, pitch);
            for (place, _) in places.iter().zip(&cells).filter(|(_, cell)| cell.band.is_some() && !has_guesses) {
                let coin = Rect::from_center_size(place.center_bottom() - vec2(0.0, 12.0), Vec2::splat(17.0));
                paint_shape(ui, Shape::Coin, coin, palette(ui).gold);
            }
            strip::follow(ui, places.get(self.past.len()), self.past.len());
            let response = ui.interact(row.expand2(vec2(0.0, 8.0)), ui.id().with("tape"), Sense::CLICK);
            let point = response.interact_pointer_pos().filter(|_| response.clicked())?;
            places.iter().position(|place| place.contains(point))
        })
    }

    /// A key, whether it sweeps, and what each machine would guess after it. Says whether it is pressed.
    fn choice(&self, ui: &mut Ui, rect: Rect, symbol: Symbol) -> bool {
        let (colours, is_sweep) = (palette(ui), self.now.is_swept_by(symbol));
        ui.painter().rect_filled(rect, 12.0, if is_sweep { strip::won(ui) } else { colours.card });
        let size = (rect.height() - 10.0).min(rect.width() * 0.32).max(42.0);
        let key = Align2::LEFT_CENTER.anchor_size(rect.left_center() + vec2(6.0, 0.0), Vec2::splat(size));
        let fooled = self.now.guesses().iter().filter(|&&guess| guess != Some(symbol)).count();
        let (verdict, ink) = match fooled {
            _ if is_sweep => ("Fools them all".to_owned(), colours.text),
            0 => ("Fools nobody".to_owned(), colours.quiet),
            _ => (format!("Fools {fooled} of {}", self.members.len()), colours.quiet),
        };
        let (at, kind) =
            (key.right_center() + vec2(8.0, 0.0), if rect.width() > 220.0 { Type::Strong } else { Type::SmallStrong });
        widgets::line(ui, at - vec2(0.0, 3.0), Align2::LEFT_BOTTOM, &verdict, (kind, ink), rect.right() - at.x);
        if self.past.len() + 1 < self.rounds {
            let label = if rect.width() > 220.0 { "then they guess" } else { "then" };
            let then = widgets::line(
                ui,
                at + vec2(0.0, 12.0),
                Align2::LEFT_CENTER,
                label,
                (Type::Small, colours.quiet),
                120.0,
            );
            for (index, guess) in self.ahead[symbol.index()].guesses().iter().enumerate() {
                let place = Rect::from_center_size(
                    then.right_center() + vec2(14.0 + 21.0 * index as f32, 0.0),
                    Vec2::splat(19.0),
                );
                if let Some(guess) = *guess {
                    widgets::paint_tile(ui, place, &self.alphabet, guess);
                }
            }
        }
        let is_clicked = ui.interact(rect, ui.id().with(("choice", symbol)), Sense::CLICK).clicked();
        keypad::key(ui, key, &self.alphabet, symbol).clicked() || is_clicked
    }

    /// The score, and the way back. Says whether that is pressed.
    fn standing(&self, ui: &mut Ui, rect: Rect) -> bool {
        let size = widgets::target(ui);
        let score = purse(ui, rect, self.now.sweeps(), self.won_at);
        let (at, left) =
            (score.right_center() + vec2(10.0, 1.0), counted((self.rounds - self.past.len()) as u64, "round"));
        let look = (Type::Small, palette(ui).quiet);
        widgets::line(ui, at, Align2::LEFT_CENTER, &format!("{left} left"), look, rect.right() - size - at.x);
        let ui = &mut widgets::region(ui, Align2::RIGHT_CENTER.anchor_size(rect.right_center(), Vec2::splat(size)));
        let undo = |ui: &mut Ui| widgets::icon_button(ui, Icon::Undo, size, "Undo (Backspace)").clicked();
        ui.add_enabled_ui(!self.past.is_empty(), undo).inner
    }

    /// The keys, with the standing beside them or above them.
    fn controls(&self, ui: &mut Ui, rect: Rect, is_one_row: bool, presses: &mut Vec<(Press, Pos2)>) {
        let (standing, keys) = match is_one_row {
            true => rect.split_left_right_at_x(rect.left() + STANDING_WIDTH),
            false => rect.split_top_bottom_at_y(rect.top() + 44.0),
        };
        presses.extend(
            self.standing(ui, standing.shrink2(vec2(if is_one_row { 8.0 } else { 2.0 }, 0.0)))
                .then_some((Press::Erase, Pos2::ZERO)),
        );
        let across = self.keys_across(keys.width());
        let cell = (keys.size() + Vec2::splat(6.0)) / vec2(across as f32, self.alphabet.size().div_ceil(across) as f32);
        for symbol in self.alphabet.symbols() {
            let corner = keys.min + cell * vec2((symbol.index() % across) as f32, (symbol.index() / across) as f32);
            let rect = Rect::from_min_size(corner, cell - Vec2::splat(6.0));
            presses.extend(self.choice(ui, rect, symbol).then_some((Press::Symbol(symbol), rect.center())));
        }
    }

    fn keys_across(&self, width: f32) -> usize {
        if width / self.alphabet.size() as f32 >= CHOICE_WIDTH { self.alphabet.size() } else { 2 }
    }
}

impl Board for CrowdBoard {
    fn show(&mut self, ui: &mut Ui, rect: Rect, outbox: &mut Outbox) {
        let (is_one_row, is_roomy) = (rect.width() > 540.0, rect.height() > 440.0);
        let key_rows = self
            .alphabet
            .size()
            .div_ceil(self.keys_across(rect.width() - if is_one_row { STANDING_WIDTH } else { 0.0 }));
        let controls = match self.is_over() {
            // Where there is room the machines stay as they stood.
            true if !(is_one_row && is_roomy) => 0.0,
            _ if is_one_row => key_rows as f32 * if is_roomy { 84.0 } else { 54.0 },
            _ => 44.0 + key_rows as f32 * 60.0,
        };
        let pitch = (rect.width() / self.rounds as f32).clamp(22.0, if is_roomy { 50.0 } else { 23.0 }).floor();
        let has_guesses = is_roomy && is_one_row || rect.height() - controls > 520.0;
        let tape = strip::row_height(pitch, if has_guesses { self.members.len() } else { 1 }) + 2.0;
        let gap = if is_one_row && is_roomy { 14.0 } else { 4.0 };
        let (above, below) = rect.split_top_bottom_at_y(rect.bottom() - controls);
        let (machines, strip) = above.split_top_bottom_at_y(above.bottom() - tape - gap);
        self.machines(ui, machines.with_max_y(machines.bottom() - gap));
        let clicked = self.tape(ui, strip.with_max_y(strip.top() + tape), pitch, has_guesses);
        let mut presses: Vec<_> =
            keypad::typed(ui, &self.alphabet).into_iter().map(|press| (press, below.center())).collect();
        presses.extend(widgets::command(ui, Modifiers::COMMAND, Key::Z).then_some((Press::Erase, Pos2::ZERO)));
        if !self.is_over() {
            self.controls(ui, below, is_one_row, &mut presses);
        }
        if let Some(round) = clicked {
            self.go_back(round);
            ui.ctx().request_repaint();
        }
        for (press, at) in presses {
            match press {
                Press::Erase => self.go_back(self.past.len().saturating_sub(1)),
                Press::Symbol(symbol) if !self.is_over() => {
                    let is_sweep = self.now.is_swept_by(symbol);
                    self.write(symbol);
                    self.won_at = is_sweep.then_some(at);
                    outbox.send(Cue::Round { symbol, is_hit: !is_sweep, is_won: Some(is_sweep) });
                }
                _ => {}
            }
            ui.ctx().request_repaint();
        }
    }

    fn help(&self) -> &'static str {
        "Undo is free: press Backspace, or click the tape to go back to that round."
    }

    fn outcome(&self) -> Option<Outcome> {
        self.is_over().then(|| self.goal.outcome(self.now.sweeps(), self.rounds as u64))
    }

    fn progress(&self) -> u64 {
        self.past.len() as u64
    }

    fn attempt(&self) -> Option<Go> {
        Some(Go { answer: self.alphabet.spell(self.now.tape()), score: self.now.sweeps() })
    }

    fn keep(&self, work: &mut Work) {
        work.word = (!self.past.is_empty()).then(|| self.alphabet.spell(self.now.tape()));
    }
}
