//! Calling the rule of a hidden word.

use super::solving::Board;
use crate::files::Go;
use crate::files::store::drafts::Work;
use crate::game::prelude::*;
use crate::game::screens::strip::{self, Cell};
use crate::game::screens::tiles::RuleEditor;
use crate::game::sound::Cue;
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::judge::Likeness;
use crate::race::{Call, Calling, Outcome, Setup, Tile};
use crate::word::{Alphabet, Formula, Symbol};

/// Face-down symbols that are shown, with what the rule foretells for them.
const FORETOLD: usize = 3;

pub(super) struct CallBoard {
    goal: Call,
    alphabet: Alphabet,
    calling: Calling,
    editor: RuleEditor,
    calls: u64,
    /// The judge's answer to the rule in the editor.
    answer: Option<Likeness>,
}

impl CallBoard {
    pub fn new(goal: &Call, setup: &Setup, work: &Work) -> Option<Self> {
        let (mut calling, hidden) = (Calling::new(goal, setup)?, Call::hidden(setup)?);
        let alphabet = hidden.alphabet().clone();
        // What was kept may be for another of the level's words.
        let seen = work
            .answers
            .first()
            .and_then(|seen| alphabet.read(seen).ok())
            .filter(|seen| *seen == hidden.take(seen.len()));
        calling.turn_to(seen.as_ref().map_or(0, Vec::len));
        let text = seen.and(work.word.as_deref()).unwrap_or_default();
        let editor =
            RuleEditor::new(&alphabet, &goal.tiles, calling.seen().first().copied().unwrap_or(Symbol::FIRST), text);
        Some(Self { goal: goal.clone(), alphabet, calling, editor, calls: 0, answer: None })
    }

    fn is_right(&self) -> bool {
        self.answer == Some(Likeness::Same)
    }

    fn tape(&self, ui: &mut Ui, rule: Option<&Formula>) {
        let (seen, colours) = (self.calling.seen(), palette(ui));
        let count = seen.len() + FORETOLD;
        let written = rule.map_or(Vec::new(), |rule| rule.take(count));
        let pieces = rule.map_or(Vec::new(), |rule| rule.piece_lengths(count));
        let mut shades =
            pieces.iter().enumerate().flat_map(|(number, &length)| std::iter::repeat_n(number % 2 == 0, length));
        let cell = |index: usize| Cell {
            symbol: seen.get(index).copied(),
            guesses: vec![written.get(index).copied()],
            band: shades.next().filter(|&is_shaded| is_shaded).map(|_| colours.raised),
            is_die: false,
        };
        let (cells, room): (Vec<Cell>, _) = ((0..count).map(cell).collect(), ui.available_size() - vec2(12.0, 0.0));
        let fits = |&pitch: &f32| {
            (count as f32 / (room.x / pitch).floor()).ceil() * (strip::row_height(pitch, 1) + 4.0) <= room.y
        };
        // One row is easiest to read, if its tiles are not too small.
        let in_one_row = Some((room.x / count as f32).floor().min(60.0)).filter(|&pitch| pitch >= 30.0);
        let pitch = in_one_row.into_iter().chain([44.0, 36.0, 30.0, 26.0]).find(fits).unwrap_or(23.0);
        widgets::scrolled(ui, |ui| {
            let places = strip::show(ui, &self.alphabet, &cells, pitch);
            strip::follow(ui, places.get(seen.len().saturating_sub(1)), seen.len());
        });
    }

    /// The word of the rule that has been called, a piece to a row, with the symbols that were seen on a band.
    fn pieces(&self, ui: &mut Ui, rule: &Formula) {
        let (room, pitch) = (ui.available_size(), if ui.available_width() > 600.0 { 44.0 } else { 26.0 });
        ui.spacing_mut().item_spacing.y = 2.0;
        let (rows, across) = ((room.y / (strip::row_height(pitch, 0) + 2.0)) as usize, (room.x / pitch) as usize);
        let (word, band, mut start) = (rule.take(rows * across), palette(ui).raised, 0);
        for length in rule.piece_lengths(rows).into_iter().take(rows) {
            let Some(piece) = word.get(start..start + length).filter(|_| length <= across || start == 0) else { break };
            let cell = |(index, &symbol)| Cell {
                symbol: Some(symbol),
                band: (index < self.calling.seen().len()).then_some(band),
                ..Cell::default()
            };
            strip::show(ui, &self.alphabet, &(start..).zip(piece).map(cell).collect::<Vec<_>>(), pitch);
            start += length;
        }
    }

    /// What stands between the rule in the editor and a win.
    fn status(&self, ui: &mut Ui, rule: Option<&Formula>, first_error: Option<usize>) {
        let colours = palette(ui);
        let (status, ink) = match (self.answer, first_error) {
            (Some(Likeness::DifferAt(index)), _) => {
                (format!("Not that one: it fails at symbol {}.", grouped(index as u64 + 1)), colours.miss)
            }
            (Some(Likeness::Unknown), _) => (
                "The judge can neither fault that nor prove it. Try another way to write it.".to_owned(),
                colours.quiet,
            ),
            (Some(Likeness::Same), _) => (format!("{} writes it for ever.", self.editor.text()), colours.hit),
            (None, Some(index)) => (format!("Your rule misses symbol {}.", index + 1), colours.quiet),
            (None, None) if rule.is_some() => {
                ("Your rule fits so far. A wrong call turns more over.".to_owned(), colours.hit)
            }
            (None, None) if self.editor.word().is_some() => {
                ("The judge cannot take that rule.".to_owned(), colours.miss)
            }
            (None, None) => ("Your rule's symbols will show under the tape.".to_owned(), colours.quiet),
        };
        widgets::text(ui, &status, Type::SmallStrong, ink);
    }
}

impl Board for CallBoard {
    fn show(&mut self, ui: &mut Ui, rect: Rect, outbox: &mut Outbox) {
        let (rule, seen) = (self.editor.word().and_then(Call::admit), self.calling.seen().len());
        let first_error = rule
            .as_ref()
            .and_then(|rule| rule.take(seen).iter().zip(self.calling.seen()).position(|(own, its)| own != its));
        let [tape, editor] = match rect.height() > 400.0 {
            _ if self.is_right() => [rect, Rect::NOTHING],
            true => {
                let (tape, editor) = rect.split_top_bottom_at_y(
                    rect.bottom()
                        - (rect.height() * 0.68)
                            .min(if self.goal.tiles.contains(&Tile::Rewriting) { 400.0 } else { 330.0 })
                            .round(),
                );
                [tape.with_max_y(tape.bottom() - 8.0), editor]
            }
            false => widgets::columns(rect, [1.0, 2.0]),
        };
        let (mut above, mut below) = widgets::footer(
            &mut widgets::card(ui, tape, &format!("{} seen", counted(seen as u64, "symbol"))),
            if tape.width() < 330.0 { 54.0 } else { 14.0 },
        );
        match rule.as_ref().filter(|_| self.is_right()) {
            Some(rule) => self.pieces(&mut above, rule),
            None => self.tape(&mut above, rule.as_ref()),
        }
        self.status(&mut below, rule.as_ref(), first_error);
        if self.is_right() {
            return;
        }
        let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, editor, ""), widgets::target(ui));
        if widgets::scrolled(&mut above, |ui| self.editor.show(ui)) {
            self.answer = None;
        }
        below.horizontal(|ui| {
            let rule = self
                .editor
                .word()
                .and_then(Call::admit)
                .filter(|rule| rule.fits(self.calling.seen()) && self.answer.is_none());
            if ui.add_enabled_ui(rule.is_some(), |ui| widgets::primary(ui, "Call it") || widgets::submit(ui)).inner {
                (self.answer, self.calls) = (rule.map(|rule| self.calling.call(&rule)), self.calls + 1);
                if !self.is_right() {
                    outbox.send(Cue::Stars(0));
                }
            }
            let is_asked = widgets::button_if(ui, "Turn one over", self.calling.can_turn());
            if is_asked || widgets::free_key(ui, Modifiers::NONE, Key::Space) {
                self.calling.turn_to(self.calling.seen().len() + 1);
                outbox.send(Cue::Murmur(self.calling.seen().last().copied().unwrap_or(Symbol::FIRST)));
            }
        });
        if self.is_right() {
            ui.ctx().request_repaint();
        }
    }

    fn help(&self) -> &'static str {
        if self.editor.is_rewriting() {
            "Lay what each symbol becomes. Each symbol that you turn over counts, and so does each that a wrong call turns."
        } else if self.goal.tiles.contains(&Tile::Growing) {
            "Lay the block that repeats. Grow turns the last tile into a run that gets longer each time round: none, \
             then one, then two. Pair makes the last two tiles grow together, as in ab, abab."
        } else {
            "Lay the block that repeats. Each symbol that you turn over counts, and so does each that a wrong call turns."
        }
    }

    fn outcome(&self) -> Option<Outcome> {
        self.is_right().then(|| self.goal.outcome(self.calling.seen().len() as u64))
    }

    fn progress(&self) -> u64 {
        self.calls
    }

    fn attempt(&self) -> Option<Go> {
        Some(Go { answer: self.editor.text().to_owned(), score: self.calling.seen().len() as u64 })
    }

    fn keep(&self, work: &mut Work) {
        if !self.editor.text().is_empty() || self.calling.seen().len() as u64 > self.goal.shown {
            work.word = Some(self.editor.text().to_owned());
            work.answers = vec![self.alphabet.spell(self.calling.seen())];
        }
    }
}
