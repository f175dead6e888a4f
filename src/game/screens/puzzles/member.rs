//! One machine on a card: its face, its next guess, and all that settles the guesses after that.

use crate::automaton::{Configuration, Model};
use crate::game::diagram::{self, Diagram, Lit, Moods};
use crate::game::prelude::*;
use crate::game::stage::{Character, Mood, portrait};
use crate::game::ui::{Palette, Type, palette, widgets};
use crate::predictor::Predictor;
use crate::predictor::table::StackView;
use crate::race::Crowd;
use crate::word::{Alphabet, START_MARKER, Symbol};

pub(super) struct Member {
    pub predictor: Predictor,
    pub character: Character,
    moods: Option<Moods>,
    diagram: Option<Diagram>,
}

impl Member {
    /// One for each of the `predictors` of a `crowd` that has heard nothing yet. No two have one colour.
    pub fn all(predictors: &[Predictor], crowd: &Crowd, alphabet: &Alphabet) -> Vec<Self> {
        let mut members: Vec<Self> = Vec::new();
        for ((predictor, player), guess) in predictors.iter().zip(crowd.players()).zip(crowd.guesses()) {
            let mut character = Character::of(predictor);
            while members.iter().any(|other| other.character.hue == character.hue) {
                character.hue = (character.hue + 1) % Palette::LANES;
            }
            let moods = guess.and_then(|guess| Moods::new(player, guess, alphabet));
            let diagram = predictor.table().map(|table| Diagram::new(table, alphabet));
            members.push(Self { predictor: predictor.clone(), character, moods, diagram });
        }
        members
    }

    /// As number `index` of `crowd`.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, (crowd, index): (&Crowd, usize), mood: Mood, alphabet: &Alphabet) {
        let (colours, guess) = (palette(ui), crowd.guesses()[index]);
        ui.painter().rect_filled(rect, 12.0, colours.card);
        let inner = rect.shrink(6.0);
        // The face, and the point under its name and over its guess.
        let (face, words, inside) = if rect.aspect_ratio() > 1.5 {
            let size = (inner.height() - 52.0).clamp(30.0, (inner.width() * 0.2).max(64.0));
            let (left, inside) = inner.split_left_right_at_x(inner.left() + size.max(84.0));
            let face = Rect::from_center_size(left.center() - vec2(0.0, 23.0), Vec2::splat(size));
            (face, face.center_bottom() + vec2(0.0, 21.0), inside)
        } else {
            let size = if rect.height() < 300.0 { 42.0 } else { 84.0 };
            let face = Rect::from_center_size(inner.center_top() + vec2(-46.0, size * 0.55 - 3.0), Vec2::splat(size));
            (face, face.right_center() + vec2(48.0, size * 0.1 - 5.0), inner.with_min_y(face.bottom() + size * 0.1))
        };
        portrait(ui, face, &self.character, if guess.is_some() { mood } else { Mood::Asleep });
        widgets::line(ui, words, Align2::CENTER_BOTTOM, self.predictor.name(), (Type::Strong, colours.text), 96.0);
        let said = words + vec2(16.0, 13.0);
        widgets::line(
            ui,
            said,
            Align2::RIGHT_CENTER,
            guess.map_or("is stuck", |_| "guesses"),
            (Type::Small, colours.quiet),
            60.0,
        );
        if let Some(guess) = guess {
            widgets::paint_tile(ui, Rect::from_center_size(said + vec2(15.0, 0.0), Vec2::splat(22.0)), alphabet, guess);
        }
        let player = &crowd.players()[index];
        match &self.moods {
            Some(moods) => moods.paint(ui, inside, alphabet, guess.map(|guess| (player, guess))),
            None => self.workings(ui, inside.shrink2(vec2(8.0, 0.0)), (crowd, index), alphabet),
        }
    }

    /// Its pile or its eyes, and what it says of itself or else its diagram.
    fn workings(&mut self, ui: &mut Ui, mut rect: Rect, (crowd, index): (&Crowd, usize), alphabet: &Alphabet) {
        let (runner, model) = (&crowd.players()[index].runner, self.predictor.model());
        let inside = runner.inside(crowd.tape(), alphabet);
        let (rest, strip) = rect.split_top_bottom_at_y(rect.bottom() - 46.0);
        match runner.configuration() {
            Configuration::Stack(stack) if model.is_some_and(Model::has_stack) => {
                let glyphs = self.predictor.table().map_or(alphabet.glyphs().to_vec(), |it| it.stack_glyphs(alphabet));
                diagram::paint_pile(ui, strip, &StackView::new(stack, &glyphs), alphabet);
                rect = rest;
            }
            Configuration::Heads(heads) => {
                paint_eyes(ui, strip, crowd.tape(), heads, alphabet);
                rect = rest;
            }
            _ => {}
        }
        let (about, ui) = (self.predictor.about(), &mut widgets::region(ui, rect));
        let lit = Lit { state: inside.activity.place, rule: inside.activity.rule, colour: palette(ui).accent };
        match self.diagram.as_mut().filter(|_| about.is_empty()) {
            Some(diagram) => diagram.show(ui, rect, lit),
            None => {
                let (kind, space) = if rect.height() > 160.0 { (Type::Story, 24.0) } else { (Type::Small, 0.0) };
                ui.add_space(space);
                let words = |ui: &mut Ui| drop(widgets::text(ui, about, kind, palette(ui).text));
                ui.push_id(index, |ui| widgets::scrolled(ui, words));
            }
        }
    }
}

/// The end of the tape and the cell to come, with an eye over each that a head is on.
fn paint_eyes(ui: &Ui, rect: Rect, tape: &[Symbol], heads: &[usize], alphabet: &Alphabet) {
    const PITCH: f32 = 26.0;
    let first = (tape.len() + 2).saturating_sub((rect.width() / PITCH) as usize);
    for position in first..tape.len() + 2 {
        let corner = rect.left_bottom() + vec2((position - first) as f32 * PITCH, -PITCH);
        let cell = Rect::from_min_size(corner, Vec2::splat(PITCH - 2.0));
        match position.checked_sub(1).map(|index| tape.get(index)) {
            None => widgets::Tile::of_glyph(ui.ctx(), alphabet, START_MARKER).paint(ui, cell),
            Some(Some(&symbol)) => widgets::paint_tile(ui, cell, alphabet, symbol),
            Some(None) => diagram::dashed_outline(ui.painter(), cell, 5.0, Stroke::new(1.0, palette(ui).quiet)),
        }
        for (order, (head, _)) in heads.iter().enumerate().filter(|&(_, &at)| at == position).enumerate() {
            diagram::paint_eye(
                ui.painter(),
                cell.center_top() + vec2(3.0 * order as f32, -10.0),
                8.0,
                palette(ui).lane(head),
            );
        }
    }
}
