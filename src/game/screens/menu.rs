//! The first screen.

use crate::files::campaign;
use crate::game::dialogs::{Browser, Dialogs, Purpose};
use crate::game::keep::Kept;
use crate::game::prelude::*;
use crate::predictor::Predictor;
use crate::word::{Symbol, Word};

const WIDTH: f32 = 900.0;
const HEIGHT: f32 = 508.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Draw, draw.in_set(Layer::Screen).run_if(in_state(Screen::Menu)));
}

fn draw(gui: Res<Gui>, kept: Res<Kept>, mut requests: ResMut<Requests>, mut dialogs: ResMut<Dialogs>) {
    let (ui, colours) = (&mut gui.page("menu"), gui.palette());
    let area = Rect::from_center_size(ui.max_rect().center(), vec2(WIDTH, HEIGHT));
    let title = widgets::line(
        ui,
        area.min - vec2(3.0, 6.0),
        Align2::LEFT_TOP,
        "Second Guess",
        (Type::Display, colours.text),
        WIDTH,
    );
    let tagline = "You write the symbols. A machine guesses each one first. Can it learn you?";
    widgets::line(
        ui,
        title.left_bottom() + vec2(3.0, 2.0),
        Align2::LEFT_TOP,
        tagline,
        (Type::Body, colours.quiet),
        WIDTH,
    );
    banner(ui, Rect::from_min_size(area.min + vec2(0.0, 112.0), vec2(WIDTH, 76.0)));

    let [play, watch, more] = widgets::columns(area.with_min_y(area.top() + 214.0), [1.25, 1.0, 1.0]);
    let mut column = |rect, title| {
        let mut card = widgets::card(ui, rect, title);
        card.new_child(egui::UiBuilder::new().layout(egui::Layout::top_down_justified(Align::Min)))
    };
    campaign_card(&mut column(play, "Play"), &kept, &mut requests);

    let ui = &mut column(watch, "Watch a race");
    for entry in campaign::all().iter().filter(|entry| entry.level.file.chapter.is_none()).take(5) {
        if widgets::button(ui, entry.level.title()).clicked() {
            requests.push(Request::built_in(entry, Screen::Menu));
        }
    }
    if widgets::button(ui, "Tournament").clicked() {
        requests.push(Request::Go(Screen::Tournament));
    }

    let ui = &mut column(more, "More");
    for (label, request) in [("Free play", Request::Go(Screen::Setup)), ("Workshop", Request::Go(Screen::Workshop))] {
        if widgets::button(ui, label).clicked() {
            requests.push(request);
        }
    }
    if widgets::button(ui, "Open a file").clicked() || widgets::command(ui, Modifiers::COMMAND, Key::O) {
        dialogs.browse(Browser::new(Purpose::Play));
    }
    if widgets::button(ui, "Settings").clicked() {
        requests.push(Request::Go(Screen::Settings));
    }
    if widgets::button(ui, "Keys").clicked() || widgets::wants_keys(ui) {
        requests.push(Request::ShowKeys);
    }
    if widgets::button(ui, "Quit").clicked() {
        requests.push(Request::Quit);
    }
}

fn campaign_card(ui: &mut Ui, kept: &Kept, requests: &mut Requests) {
    let colours = palette(ui);
    let won: u64 = campaign::levels().map(|entry| u64::from(kept.achievements.stars(entry.name))).sum();
    let (mut about, buttons) = widgets::footer(ui, 76.0);
    let (heading, remark) = match kept.next_level() {
        Some(_) if won == 0 => (
            "The campaign",
            "Outwit five kinds of machine, each cleverer than the last, and then one that reads minds. You need no maths.",
        ),
        Some(next) => (next.level.title(), next.level.file.chapter.as_deref().unwrap_or_default()),
        None => ("Every level won", "Two questions in the table are still open. The workshop is the place to try."),
    };
    widgets::text(&mut about, heading, Type::Heading, colours.text);
    widgets::text(&mut about, remark, Type::Body, colours.quiet);
    if won > 0 {
        widgets::text(
            &mut about,
            &format!("★ {won} of {}", 3 * campaign::levels().count()),
            Type::Strong,
            colours.gold,
        );
    }
    let ui = &mut ui.new_child(
        egui::UiBuilder::new().max_rect(buttons.max_rect()).layout(egui::Layout::top_down_justified(Align::Min)),
    );
    if let Some(next) = kept.next_level()
        && widgets::primary(ui, if won == 0 { "Play" } else { "Continue" })
    {
        requests.push(Request::built_in(next, Screen::Campaign));
    }
    if widgets::button(ui, "All levels").clicked() {
        requests.push(Request::Go(Screen::Campaign));
    }
}

/// A word and whether the tortoise and hare really guess each symbol of it.
fn sample(length: usize) -> Option<(Word, Vec<(Symbol, bool)>)> {
    let word: Word = "c(abaab)^w".parse().ok()?;
    let (tape, mut player) =
        (word.take(length), Predictor::named("tortoise-hare").ok()?.start(word.alphabet(), 0).ok()?);
    let rounds = tape
        .iter()
        .map(|&symbol| (symbol, player.next_guess(&tape).is_ok_and(|guess| guess.symbol() == symbol)))
        .collect();
    Some((word, rounds))
}

fn banner(ui: &Ui, rect: Rect) {
    const CELLS: usize = 20;
    let Some((word, rounds)) = sample(CELLS) else { return };
    let (colours, pitch) = (palette(ui), (rect.width() + 5.0) / CELLS as f32);
    let settled = rounds.iter().rposition(|&(_, is_hit)| !is_hit).map_or(0, |last| last + 1);
    for (index, &(symbol, is_hit)) in rounds.iter().enumerate() {
        let tile = Rect::from_min_size(rect.min + vec2(index as f32 * pitch, 0.0), Vec2::splat(pitch - 5.0));
        widgets::paint_tile(ui, tile, word.alphabet(), symbol);
        let (icon, colour) = match is_hit {
            false => (Icon::Cross, colours.miss),
            true if index == settled => (Icon::Flag, colours.gold),
            true => (Icon::Tick, if index > settled { colours.gold } else { colours.hit }),
        };
        icon.paint(ui.painter(), tile.center_bottom() + vec2(0.0, 20.0), 18.0, colour);
    }
}
