//! A card for each kind of puzzle, and Endless, which has as many as are wanted.

use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::screens::navigation::{Go, PlayPuzzle, Screen, Series};
use crate::game::stage::{Character, Mood, Shape, paint_shape, portrait};
use crate::game::ui::{Draw, Gui, Layer, Outbox, Type, palette, widgets};
use crate::puzzle::{Difficulty, PuzzleKind};
use crate::word::{Alphabet, Symbol};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, endless.in_set(Layer::Screen).run_if(in_state(Screen::Endless)));
}

fn endless(gui: Res<Gui>, mut outbox: ResMut<Outbox>, mut chosen: Local<Option<Difficulty>>) {
    let (ui, difficulty) = (&mut gui.page("endless"), chosen.get_or_insert(Difficulty::ALL[1]));
    let body = widgets::header(ui, &mut outbox, ("Endless", "A new puzzle every time"), Go(Screen::Menu), |_, _| {});
    widgets::scrolled(&mut column(ui, body, 450.0), |ui| {
        widgets::text(ui, "How hard?", Type::Heading, palette(ui).text);
        widgets::choice(ui, difficulty, Difficulty::ALL.map(|it| (it, it.name())));
        ui.add_space(10.0);
        if let Some(kind) = cards(ui, |_| None) {
            outbox.send(PlayPuzzle(Series::Endless(kind, *difficulty)));
        }
    });
}

/// The middle of `body`, for content of about this `height`.
pub(super) fn column(ui: &mut Ui, body: Rect, height: f32) -> Ui {
    let spare = if body.aspect_ratio() > 1.0 { (body.height() - height).max(0.0) * 0.4 } else { 0.0 };
    let area = Rect::from_center_size(body.center(), vec2(body.width().min(900.0), body.height()));
    widgets::region(ui, area.with_min_y(area.top() + spare.round()))
}

pub(super) fn name(kind: PuzzleKind) -> &'static str {
    match kind {
        PuzzleKind::Crowd => "Fool the crowd",
        PuzzleKind::Rule => "Call the rule",
        PuzzleKind::Build => "Build a machine",
    }
}

/// Three cards, side by side if there is room. Gives the one that is pressed.
pub(super) fn cards(ui: &mut Ui, stars: impl Fn(PuzzleKind) -> Option<u8>) -> Option<PuzzleKind> {
    let (width, colours) = (ui.available_width(), palette(ui));
    let (size, step) = match width > 640.0 {
        true => (vec2((width - 28.0) / 3.0, 290.0), vec2((width + 14.0) / 3.0, 0.0)),
        false => (vec2(width, 122.0), vec2(0.0, 130.0)),
    };
    let (_, area) = ui.allocate_space(size + 2.0 * step);
    let mut pressed = None;
    for (index, kind) in PuzzleKind::ALL.into_iter().enumerate() {
        let rect = Rect::from_min_size(area.min + step * index as f32, size);
        let response = ui.interact(rect, ui.id().with(kind), Sense::click());
        ui.painter().rect_filled(rect, 12.0, if response.hovered() { colours.raised } else { colours.card });
        let (picture, words) = match step.x > 0.0 {
            true => rect.shrink(18.0).split_top_bottom_at_y(rect.top() + 162.0),
            false => rect.shrink(11.0).split_left_right_at_x(rect.left() + 128.0),
        };
        paint_emblem(ui, picture.shrink(5.0), kind);
        let words = &mut widgets::region(ui, words);
        words.spacing_mut().item_spacing.y = 2.0;
        widgets::text(words, name(kind), Type::Heading, colours.text);
        let about = [
            "Write one tape that makes them all miss at once.",
            "See how a word begins, and say how it goes on.",
            "Master some words with the fewest states.",
        ];
        widgets::text(words, about[index], if step.x > 0.0 { Type::Body } else { Type::Small }, colours.quiet);
        if let Some(won) = stars(kind) {
            widgets::paint_stars(words, words.max_rect().left_bottom() + vec2(35.0, -13.0), 22.0, won);
        }
        widgets::focus_ring(ui, &response, 12.0);
        pressed = response.clicked().then_some(kind).or(pressed);
    }
    pressed
}

fn paint_emblem(ui: &Ui, rect: Rect, kind: PuzzleKind) {
    let (alphabet, colours, unit) = (Alphabet::default(), palette(ui), rect.width() / 100.0);
    let square =
        |x: f32, y: f32, size: f32| Rect::from_center_size(rect.center() + vec2(x, y) * unit, Vec2::splat(size * unit));
    let face = |place, name, mood| portrait(ui, place, &Character::new(name, Some(Model::Dfa), 1), mood);
    match kind {
        PuzzleKind::Crowd => {
            face(square(-31.0, 3.0, 42.0), "Pip", Mood::Flinching);
            face(square(31.0, 3.0, 42.0), "Wren", Mood::Gloating);
            face(square(0.0, 0.0, 50.0), "Moss", Mood::Flinching);
        }
        PuzzleKind::Rule => {
            for index in 0..4 {
                let tile = square(25.0 * (index as f32 - 1.5), 0.0, 22.5);
                match [0, 1, 1].get(index) {
                    Some(&symbol) => widgets::paint_tile(ui, tile, &alphabet, Symbol::nth(symbol)),
                    None => paint_shape(ui, Shape::Slot, tile, colours.quiet),
                }
            }
        }
        PuzzleKind::Build => {
            let (states, stroke) =
                ([square(-30.0, 0.0, 30.0), square(30.0, 0.0, 30.0)], Stroke::new(2.5, colours.quiet));
            for [from, to] in [states, [states[1], states[0]]] {
                ui.painter().circle(from.center(), from.width() / 2.0, colours.raised, stroke);
                crate::game::diagram::arrow(
                    ui.painter(),
                    &crate::game::diagram::between_rims([from, to], 12.0 * unit),
                    stroke,
                );
            }
            face(square(-30.0, -4.0, 36.0), "your machine", Mood::Thinking);
        }
    }
}
