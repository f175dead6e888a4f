//! The player's move in a duel or a guessing game: the symbols to press, and how it stands.

use crate::game::prelude::*;
use crate::game::session::{Mode, Session};
use crate::race::Live;

/// How to play, for a match that has no briefing of its own.
pub(super) fn rules(session: &Session) -> &'static str {
    match session.mode {
        Mode::Live(Live::Hits(_)) if session.race.game().script.stream().is_none() => {
            "Each round the guesser presses a symbol while the writer looks away. Then the writer presses one, and both are shown."
        }
        Mode::Live(Live::Hits(_)) => {
            "Guess each symbol before it appears. The machines are guessing too, and see no more than you do."
        }
        Mode::Live(_) => {
            "You write the tape, one symbol a round. The machine has already sealed its guess: you score when it is wrong."
        }
        _ => "Write a word that goes on for ever, then watch the machine hunt it.",
    }
}

pub(super) fn show(ui: &mut Ui, rect: Rect, session: &mut Session, goal: Live) {
    let race = &session.race;
    let is_two_people = matches!(goal, Live::Hits(_)) && matches!(race.game().script, crate::emitter::Script::Human);
    let title = match (race.awaits_guess(), is_two_people) {
        (true, true) => "Guesser: seal your guess",
        (true, false) => "Your guess: what comes next?",
        (false, true) => "Writer: write the next symbol",
        (false, false) => "Your move: type or click a symbol",
    };
    let ui = &mut widgets::card(ui, rect, title);
    let (mut above, mut below) = widgets::footer(ui, 74.0);
    standing(&mut below, session, goal);
    let (mut keys, last) = widgets::footer(&mut above, 20.0);
    let (remark, colour) = last_round(session, goal, palette(ui));
    widgets::line(
        ui,
        last.max_rect().center(),
        Align2::CENTER_CENTER,
        &remark,
        (Type::Body, colour),
        rect.width() - 20.0,
    );
    symbols(&mut keys, session);
}

fn symbols(ui: &mut Ui, session: &mut Session) {
    let (area, alphabet) = (ui.max_rect(), session.race.alphabet().clone());
    let count = alphabet.size();
    let pitch_for =
        |rows: usize| (area.width() / count.div_ceil(rows) as f32).min(area.height() / rows as f32).min(104.0);
    let rows = (1..=count)
        .max_by(|&one, &other| pitch_for(one).total_cmp(&pitch_for(other)).then(other.cmp(&one)))
        .unwrap_or(1);
    let (pitch, across) = (pitch_for(rows), count.div_ceil(rows));
    let corner = area.center() - vec2(across as f32, count.div_ceil(across) as f32) * pitch / 2.0;
    for symbol in alphabet.symbols() {
        let cell = vec2((symbol.index() % across) as f32, (symbol.index() / across) as f32);
        let rect = Rect::from_min_size(corner + cell * pitch, Vec2::splat(pitch)).shrink(pitch * 0.07);
        let response = ui.interact(rect.expand(3.0), ui.id().with(symbol), Sense::click());
        let swell =
            if response.is_pointer_button_down_on() { -2.0 } else { f32::from(u8::from(response.hovered())) * 1.5 };
        widgets::paint_tile(ui, rect.expand(swell), &alphabet, symbol);
        widgets::focus_ring(ui, &response, pitch * 0.21);
        // Clicks are counted from the events, since two may fall within one frame.
        let is_release = |event: &&egui::Event| matches!(event, egui::Event::PointerButton { pos, pressed: false, button: egui::PointerButton::Primary, .. } if rect.expand(3.0).contains(*pos));
        let clicks = if response.clicked() {
            ui.input(|input| input.events.iter().filter(is_release).count()).max(1)
        } else {
            0
        };
        (0..clicks).for_each(|_| session.play(symbol));
    }
}

/// What happened in the round that has just landed.
fn last_round(session: &Session, goal: Live, colours: &Palette) -> (String, Color32) {
    let race = &session.race;
    let is_guessing = matches!(goal, Live::Hits(_));
    let lane = if is_guessing { race.lanes().len() - 1 } else { 0 };
    let Some(&symbol) = race.tape().last() else {
        return (
            if is_guessing { "Nothing to go on yet." } else { "Its first guess is sealed." }.to_owned(),
            colours.quiet,
        );
    };
    match race
        .guesses(lane)
        .get(race.round() - 1)
        .map(|guess| (race.alphabet().glyph(guess.symbol()), guess.symbol() == symbol))
    {
        Some((guess, true)) if is_guessing => (format!("You guessed {guess}, and were right!"), colours.gold),
        Some((guess, false)) if is_guessing => (format!("You guessed {guess}, and missed."), colours.quiet),
        Some((guess, true)) => (format!("It guessed {guess}, and was right."), colours.quiet),
        Some((guess, false)) => (format!("It guessed {guess}, and missed!"), colours.gold),
        None => ("It has stopped guessing.".to_owned(), colours.gold),
    }
}

/// The count that matters, on a bar with a star at each mark.
fn standing(ui: &mut Ui, session: &Session, goal: Live) {
    let (colours, race, area, marks) = (palette(ui), &session.race, ui.max_rect(), goal.stars().0);
    let (value, full, unit) = match goal {
        Live::Misses(_) => (goal.value(race), race.length() as u64, "missed".to_owned()),
        Live::Hits(_) => (goal.value(race), race.length() as u64, "right".to_owned()),
        Live::Streak(_) => (race.streak(0), marks[0], format!("in a row, longest {}", goal.value(race))),
    };
    let figure = widgets::line(
        ui,
        area.left_top(),
        Align2::LEFT_TOP,
        &grouped(value),
        (Type::Figure, colours.text),
        area.width(),
    );
    let left = format!("{} to go", grouped((race.length() - race.round()) as u64));
    let left = widgets::line(
        ui,
        pos2(area.right(), figure.bottom() - 6.0),
        Align2::RIGHT_BOTTOM,
        &left,
        (Type::Body, colours.quiet),
        120.0,
    );
    widgets::line(
        ui,
        figure.right_bottom() + vec2(7.0, -6.0),
        Align2::LEFT_BOTTOM,
        &unit,
        (Type::Body, colours.quiet),
        left.left() - figure.right() - 12.0,
    );

    let bar = Rect::from_x_y_ranges(area.x_range(), area.bottom() - 28.0..=area.bottom() - 20.0);
    let x = |count: u64| bar.left() + bar.width() * (count as f32 / full.max(1) as f32).min(1.0);
    let is_streak = matches!(goal, Live::Streak(_));
    ui.painter().rect_filled(bar, 4.0, colours.raised);
    if value > 0 {
        ui.painter().rect_filled(bar.with_max_x(x(value)), 4.0, if is_streak { colours.miss } else { colours.gold });
    }
    // From the right, so that stars whose marks are close stand side by side.
    let (mut marks, mut free) = (marks, bar.right() - 6.0);
    marks.sort_unstable();
    for mark in marks.into_iter().rev() {
        let is_lit = if is_streak { goal.value(race) < mark } else { value >= mark };
        let at = pos2(x(mark).min(free), bar.bottom() + 11.0);
        free = at.x - 14.0;
        ui.painter().vline(x(mark), bar.y_range(), Stroke::new(2.0, colours.card));
        ui.painter().text(
            at,
            Align2::CENTER_CENTER,
            "★",
            Type::Small.font(),
            if is_lit { colours.gold } else { colours.line },
        );
    }
}
