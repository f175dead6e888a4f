//! Probing a hidden machine, and taking its test.

use super::member::Member;
use super::solving::Board;
use crate::game::platform::fresh_seed;
use crate::game::prelude::*;
use crate::game::screens::keypad::{self, Press};
use crate::game::screens::strip::{self, Cell};
use crate::game::sound::Cue;
use crate::game::stage::{Mood, Shape, paint_shape, portrait};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::race::{Crowd, Mystery, Outcome, Probe, Setup};
use crate::word::{Alphabet, Symbol};

/// Earlier tapes that are kept in view, and the rounds of a probe after which a new one begins.
const MOST_TAPES: usize = 30;
const MOST_ROUNDS: usize = 200;

pub(super) struct MysteryBoard {
    goal: Mystery,
    alphabet: Alphabet,
    start: Crowd,
    member: Member,
    earlier: Vec<Probe>,
    now: Probe,
    tests: u64,
}

impl MysteryBoard {
    pub fn new(goal: Mystery, setup: &Setup) -> Option<Self> {
        let (start, alphabet) = (Crowd::new(setup).ok()?, setup.alphabet().ok()?);
        let member = Member::all(&setup.predictors, &start, &alphabet).pop()?;
        Some(Self { goal, alphabet, now: Probe::new(start.clone()), start, member, earlier: Vec::new(), tests: 0 })
    }

    fn begin(&mut self, probe: Probe) {
        let last = std::mem::replace(&mut self.now, probe);
        self.earlier.extend((!last.rounds().is_empty()).then_some(last));
        self.earlier.drain(..self.earlier.len().saturating_sub(MOST_TAPES));
    }

    fn write(&mut self, symbol: Symbol, outbox: &mut Outbox) {
        if self.now.is_passed().is_none() {
            if self.now.rounds().len() >= MOST_ROUNDS {
                self.begin(Probe::new(self.start.clone()));
            }
            let is_hit = self.now.guess() == Some(symbol);
            self.now.play(symbol);
            outbox.send(Cue::Round { symbol, is_hit, is_won: self.now.is_test().then_some(!is_hit) });
        }
    }

    fn tapes(&self, ui: &mut Ui) {
        let (colours, pitch) = (palette(ui), if ui.available_width() > 600.0 { 44.0 } else { 28.0 });
        widgets::scrolled(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            for (number, probe) in self.earlier.iter().chain([&self.now]).enumerate() {
                let is_current = number == self.earlier.len();
                let label = match probe.is_passed() {
                    Some(true) => "Test: passed".to_owned(),
                    Some(false) => "Test: caught".to_owned(),
                    None if probe.is_test() => "Test: a die writes the hollow tiles".to_owned(),
                    None => format!("Tape {}: its guesses are under your symbols", number + 1),
                };
                let label = if is_current { &label[..] } else { label.split(": its").next().unwrap_or_default() };
                widgets::text(ui, label, Type::SmallStrong, if is_current { colours.text } else { colours.quiet });
                let cell = |round: &crate::race::Round| Cell {
                    symbol: Some(round.symbol),
                    guesses: vec![round.guess],
                    band: (probe.is_test() && !round.is_die && round.is_miss()).then(|| strip::won(ui)),
                    is_die: round.is_die,
                };
                let mut cells: Vec<Cell> = probe.rounds().iter().map(cell).collect();
                let is_open = is_current && probe.is_passed().is_none();
                cells.extend(is_open.then(|| Cell { guesses: vec![None], ..Cell::default() }));
                let places = strip::show(ui, &self.alphabet, &cells, pitch);
                if let Some(last) = places.last().filter(|_| is_open) {
                    let seal = Rect::from_center_size(
                        last.with_min_y(last.top() + pitch).center(),
                        Vec2::splat(pitch * 0.4 + 7.0),
                    );
                    paint_shape(ui, Shape::Seal, seal, colours.lane(self.member.character.hue));
                }
                strip::follow(ui, places.last().filter(|_| is_current), number * (MOST_ROUNDS + 2) + cells.len());
                ui.add_space(6.0);
            }
        });
    }

    /// Its face, and how things stand.
    fn banner(&self, ui: &mut Ui, rect: Rect) {
        let last = self.now.rounds().iter().rfind(|round| !round.is_die);
        let mood = last.map_or(Mood::Thinking, |round| if round.is_miss() { Mood::Flinching } else { Mood::Gloating });
        let face = Rect::from_min_size(rect.min, Vec2::splat(rect.height()));
        portrait(ui, face, &self.member.character, mood);
        let (misses, name) = (self.now.misses(), self.member.predictor.name());
        let (heading, remark) = match self.now.is_passed() {
            Some(_) => (format!("Caught, after {misses} of {}", self.goal.test), "Probe some more, or try again."),
            None if self.now.is_test() => {
                (format!("The test: {misses} of {}", self.goal.test), "Press what it does not expect.")
            }
            None => (format!("Probe {name}"), "Nothing counts until the test."),
        };
        let (at, colours) = (face.right_center() + vec2(10.0, 2.0), palette(ui));
        widgets::line(ui, at, Align2::LEFT_BOTTOM, &heading, (Type::Heading, colours.text), rect.right() - at.x);
        widgets::line(
            ui,
            at + vec2(0.0, 3.0),
            Align2::LEFT_TOP,
            remark,
            (Type::Small, colours.quiet),
            rect.right() - at.x,
        );
    }

    fn controls(&mut self, ui: &mut Ui, rect: Rect, outbox: &mut Outbox) {
        let (mut presses, is_open) = (keypad::typed(ui, &self.alphabet), self.now.is_passed().is_none());
        let (keys, buttons) = rect.split_left_right_at_x(rect.right() - 130.0);
        let pitch = (keys.width() / self.alphabet.size() as f32).min(keys.height());
        for symbol in self.alphabet.symbols().filter(|_| is_open) {
            let offset = (symbol.index() as f32 - (self.alphabet.size() - 1) as f32 / 2.0) * pitch;
            let key = Rect::from_center_size(keys.center() + vec2(offset, 0.0), Vec2::splat(pitch * 0.86));
            presses.extend(keypad::key(ui, key, &self.alphabet, symbol).clicked().then_some(Press::Symbol(symbol)));
        }
        for press in presses {
            if let Press::Symbol(symbol) = press {
                self.write(symbol, outbox);
            }
        }
        let ui = &mut widgets::region(ui, buttons);
        ui.spacing_mut().item_spacing.y = 5.0;
        ui.vertical_centered_justified(|ui| {
            if widgets::button(ui, "New tape").clicked() || widgets::free_key(ui, Modifiers::NONE, Key::Space) {
                self.begin(Probe::new(self.start.clone()));
                ui.ctx().request_repaint();
            }
            if !(is_open && self.now.is_test()) && widgets::primary(ui, "Take the test") {
                self.tests += 1;
                self.begin(Probe::test(self.start.clone(), self.goal, fresh_seed()));
            }
        });
    }
}

impl Board for MysteryBoard {
    fn show(&mut self, ui: &mut Ui, rect: Rect, outbox: &mut Outbox) {
        if self.outcome().is_some() {
            let [inside, tapes] = widgets::stack_or_columns(rect, 0.45);
            self.member.show(ui, inside, (self.now.machine(), 0), Mood::Beaten, &self.alphabet);
            return self.tapes(&mut widgets::card(ui, tapes, ""));
        }
        let (above, controls) = rect.split_top_bottom_at_y(rect.bottom() - 88.0);
        let (banner, tapes) = above.split_top_bottom_at_y(above.top() + (rect.height() * 0.16).clamp(48.0, 96.0));
        self.banner(ui, banner.with_max_y(banner.bottom() - 4.0));
        self.tapes(&mut widgets::card(ui, tapes.with_max_y(tapes.bottom() - 8.0), ""));
        self.controls(ui, Rect::from_center_size(controls.center(), controls.size().min(vec2(460.0, 88.0))), outbox);
    }

    fn help(&self) -> &'static str {
        "It starts afresh on every new tape (Space), and in every test. In a test, a die writes between your moves."
    }

    fn outcome(&self) -> Option<Outcome> {
        (self.now.is_passed() == Some(true)).then(|| self.goal.outcome(self.tests))
    }

    fn progress(&self) -> u64 {
        self.tests
    }

    #[cfg(test)]
    fn tape(&self) -> &[Symbol] {
        self.now.machine().tape()
    }
}
