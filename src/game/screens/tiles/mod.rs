//! Writing a word's rule with tiles. Its notation stands beside them, and may be typed.

mod rule;

use super::keypad::{self, Press};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::race::Tile;
use crate::word::{Alphabet, AnyWord, Formula, Symbol};
use egui::text::{CCursor, CCursorRange};
use rule::{BLOCK, Growth, IMAGES, Lack, Rule, START};

/// The symbols that have a key on screen. Any others are typed.
const MOST_KEYS: usize = 6;
const LABEL_WIDTH: f32 = 74.0;

enum Reading {
    Word(AnyWord),
    Unfinished(Lack),
    Faulty(String),
}

pub(super) struct RuleEditor {
    alphabet: Alphabet,
    tiles: Vec<Tile>,
    /// The symbol that a rewriting grows from, if it can.
    first: Symbol,
    rule: Rule,
    text: String,
    reading: Reading,
}

impl RuleEditor {
    pub fn new(alphabet: &Alphabet, tiles: &[Tile], first: Symbol, text: &str) -> Self {
        let (rule, reading) = (Rule::new(alphabet), Reading::Unfinished(Lack::Block));
        let mut editor =
            Self { alphabet: alphabet.clone(), tiles: tiles.into(), first, rule, text: String::new(), reading };
        editor.set_text(text);
        editor
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_rewriting(&self) -> bool {
        self.rule.is_rewriting()
    }

    /// Over the editor's alphabet.
    pub fn word(&self) -> Option<&AnyWord> {
        match &self.reading {
            Reading::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn set_text(&mut self, text: &str) {
        text.clone_into(&mut self.text);
        self.read_text();
        match &self.reading {
            Reading::Word(word) => _ = self.rule.lay_out(word),
            // A level's draft may be just the brackets.
            _ if matches!(text.trim(), "" | "()^w" | "[]") => {
                (self.rule, self.reading) = (Rule::new(&self.alphabet), Reading::Unfinished(Lack::Block));
            }
            _ => {}
        }
    }

    fn read_text(&mut self) {
        let word = AnyWord::read(&self.text, Some(&self.alphabet)).and_then(|word| Ok(word.over(&self.alphabet)?));
        self.reading = word.map_or_else(|error| Reading::Faulty(error.to_string()), Reading::Word);
    }

    fn read_tiles(&mut self) {
        match self.rule.text(&self.alphabet, self.first) {
            Ok(text) => {
                self.text = text;
                self.read_text();
            }
            Err(lack) => (self.text, self.reading) = (String::new(), Reading::Unfinished(lack)),
        }
    }

    fn rows(&self) -> std::ops::Range<usize> {
        match self.rule.is_rewriting() {
            true => IMAGES..self.rule.rows.len(),
            false if self.tiles.contains(&Tile::FalseStart) || !self.rule.rows[START].is_empty() => START..IMAGES,
            false => BLOCK..IMAGES,
        }
    }

    /// Says whether the text has changed.
    pub fn show(&mut self, ui: &mut Ui) -> bool {
        let (before, mut presses) = (self.text.clone(), keypad::typed(ui, &self.alphabet));
        widgets::claim_arrows(ui);
        ui.spacing_mut().item_spacing = Vec2::splat(5.0);
        let mut is_rewriting = self.rule.is_rewriting();
        let forms = [(false, "It repeats"), (true, "It rewrites itself")];
        if self.tiles.contains(&Tile::Rewriting) && widgets::choice(ui, &mut is_rewriting, forms) {
            self.rule.go_to(if is_rewriting { IMAGES + self.first.index() } else { BLOCK });
            self.read_tiles();
        }
        for row in self.rows() {
            self.row(ui, row);
        }
        ui.horizontal_wrapped(|ui| self.keys(ui, &mut presses));
        for press in presses {
            self.press(press);
            ui.ctx().request_repaint();
        }
        self.notation(ui);
        match &self.reading {
            Reading::Word(word) => drop(widgets::say(ui, &self.remark(word))),
            Reading::Unfinished(lack) => drop(widgets::say(ui, &lack.to_string())),
            Reading::Faulty(cause) => drop(widgets::problem(ui, cause)),
        }
        if self.text != before {
            ui.ctx().request_repaint();
        }
        self.text != before
    }

    fn press(&mut self, press: Press) {
        let (rows, may_grow) = (self.rows(), self.tiles.contains(&Tile::Growing));
        let rule = &mut self.rule;
        match press {
            Press::Symbol(symbol) => rule.write(symbol),
            Press::Erase => rule.erase(),
            Press::Grow if may_grow => rule.grow(),
            Press::Join if may_grow => rule.join(),
            Press::Grow | Press::Join => return,
            Press::Left => return rule.caret = rule.caret.saturating_sub(1),
            Press::Right => return rule.caret = rule.rows[rule.row].len().min(rule.caret + 1),
            Press::Up => return rule.go_to(rule.row.saturating_sub(1).max(rows.start)),
            Press::Down => return rule.go_to((rule.row + 1).min(rows.end - 1)),
        }
        self.read_tiles();
    }

    fn row(&mut self, ui: &mut Ui, row: usize) {
        let (colours, is_chosen, pieces) = (palette(ui), row == self.rule.row, &self.rule.rows[row]);
        let height = if ui.max_rect().width() > 560.0 { 52.0 } else { 42.0 };
        let (whole, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
        let label = match row {
            START => "Once".to_owned(),
            BLOCK => "For ever".to_owned(),
            _ => format!("{} becomes", self.alphabet.glyph(Symbol::nth(row - IMAGES))),
        };
        let look = (Type::SmallStrong, if is_chosen { colours.text } else { colours.quiet });
        widgets::line(ui, whole.left_center(), Align2::LEFT_CENTER, &label, look, LABEL_WIDTH + 4.0);
        let rect = whole.with_min_x(whole.left() + LABEL_WIDTH + 4.0);
        let edge = if is_chosen { Stroke::new(2.0, colours.accent) } else { Stroke::new(1.0, colours.raised) };
        ui.painter().rect(rect, 9.0, colours.ground, edge, StrokeKind::Inside);
        let pitch = ((rect.width() - 14.0) / pieces.len().max(1) as f32).min(height - 6.0);
        let x = |index: usize| rect.left() + 7.0 + pitch * index as f32;
        let span = |from: usize, to: usize| {
            Rect::from_center_size(pos2(x(from).midpoint(x(to)), rect.center().y), vec2(x(to) - x(from), pitch))
        };
        let mut runs = Vec::new();
        for (index, _) in pieces.iter().enumerate().filter(|(_, piece)| piece.growth == Growth::Grows) {
            let joined = pieces[index + 1..].iter().take_while(|piece| piece.growth == Growth::Joined).count();
            let run = span(index, index + 1 + joined).shrink(1.0);
            ui.painter().rect_filled(run, pitch * 0.24, colours.text);
            runs.push(run);
        }
        for (index, piece) in pieces.iter().enumerate() {
            widgets::paint_tile(ui, span(index, index + 1).shrink(pitch * 0.09), &self.alphabet, piece.symbol);
        }
        for run in runs {
            let centre = run.right_top() + vec2(-4.0, 3.0);
            ui.painter().circle_filled(centre, 7.5, colours.text);
            widgets::Icon::Plus.paint(ui.painter(), centre, 11.0, colours.ground);
        }
        if row == START && pieces.is_empty() && !is_chosen {
            let (at, look) = (pos2(x(0) + 4.0, rect.center().y), (Type::Small, colours.quiet));
            widgets::line(ui, at, Align2::LEFT_CENTER, "may stay empty", look, rect.width() - 16.0);
        }
        if is_chosen && !ui.ctx().text_edit_focused() {
            ui.painter().vline(x(self.rule.caret), rect.y_range().shrink(7.0), Stroke::new(2.0, colours.accent));
        }
        if let Some(point) = response.interact_pointer_pos().filter(|_| response.clicked()) {
            // A click on a tile puts the caret after it, so that the keys act on that tile.
            let caret = ((point.x - x(0)) / pitch + 0.8).max(0.0) as usize;
            (self.rule.row, self.rule.caret) = (row, caret.min(pieces.len()));
            ui.ctx().request_repaint();
        }
    }

    fn keys(&self, ui: &mut Ui, presses: &mut Vec<Press>) {
        let mut press = |press: Press, response: Response| {
            presses.extend(response.clicked().then_some(press));
        };
        for symbol in self.alphabet.symbols().take(MOST_KEYS) {
            let (_, rect) = ui.allocate_space(Vec2::splat(44.0));
            press(Press::Symbol(symbol), keypad::key(ui, rect, &self.alphabet, symbol));
        }
        press(Press::Erase, widgets::button(ui, "⌫"));
        if self.tiles.contains(&Tile::Growing) && !self.rule.is_rewriting() {
            let growth = self.rule.last().map(|last| last.growth);
            let grow = widgets::chip(ui, "Grow", growth.is_some_and(|growth| growth != Growth::Fixed));
            press(Press::Grow, grow.on_hover_text("The tile before the caret comes once more each time round (+)"));
            let join = widgets::chip(ui, "Pair", growth == Some(Growth::Joined));
            press(Press::Join, join.on_hover_text("The two tiles before the caret grow as one piece (=)"));
        }
    }

    fn notation(&mut self, ui: &mut Ui) {
        let takes_all = !ui.ctx().text_edit_focused() && widgets::command(ui, Modifiers::COMMAND, Key::A);
        let (mut text, is_faulty) = (self.text.clone(), matches!(self.reading, Reading::Faulty(_)));
        ui.horizontal(|ui| {
            let (_, label) = ui.allocate_space(vec2(LABEL_WIDTH - 1.0, widgets::small_target(ui)));
            let size = counted(self.word().map_or(0, AnyWord::written_size) as u64, "tile");
            widgets::line(
                ui,
                label.left_center(),
                Align2::LEFT_CENTER,
                &size,
                (Type::SmallStrong, palette(ui).quiet),
                LABEL_WIDTH,
            );
            let response = widgets::field(ui, &mut text, "or type b(ab)^w", f32::INFINITY, is_faulty);
            if takes_all {
                let mut state = egui::TextEdit::load_state(ui.ctx(), response.id).unwrap_or_default();
                state
                    .cursor
                    .set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
                state.store(ui.ctx(), response.id);
                response.request_focus();
            }
        });
        if text != self.text {
            self.set_text(&text);
        }
    }

    /// How the word begins, cut into the pieces that its rule writes.
    fn remark(&self, word: &AnyWord) -> String {
        let Some(rule) = word.formula() else { return String::new() };
        let grows = matches!(&rule, Formula::Pattern(pattern) if pattern.written_period().is_none());
        let note = if grows { "\nA tile with a + comes 0 times, then once, then twice…" } else { "" };
        format!("It writes {}{note}", rule.in_pieces(20, &self.alphabet))
    }
}
