//! The player's move in a duel or a guessing game: the symbols to press, and how it stands.

use crate::emitter::Script;
use crate::game::play::{MatchView, Role};
use crate::game::prelude::*;
use crate::game::screens::keypad;
use crate::game::stage::{Layout, purse};
use crate::game::ui::{Outbox, Type, palette, widgets};
use crate::race::{Attempt, Live};

fn is_two_people(view: &MatchView) -> bool {
    view.role() == Role::Guesser && matches!(view.race().game().script, Script::Human)
}

/// How to play, for a match that has no briefing of its own.
pub(super) fn rules(view: &MatchView) -> &'static str {
    match view.role() {
        _ if !view.is_live() => "Write a word that goes on for ever, then watch the machine hunt it.",
        _ if is_two_people(view) => {
            "Each round the guesser presses a symbol while the writer looks away. Then the writer presses one, and both are shown."
        }
        Role::Guesser => {
            "Guess each symbol before it appears. The machines are guessing too, and see no more than you do."
        }
        _ => {
            "You write the tape, one symbol a round. The machine has already sealed its guess: you score when it is wrong."
        }
    }
}

/// On a tape of long values, what each tile stands for.
pub(super) fn values(ui: &mut Ui, view: &MatchView) {
    let values = view.race().game().setup.emitter.legend();
    if !values.is_empty() {
        widgets::text(ui, &crate::text::printable(&values.to_string()), Type::SmallStrong, palette(ui).text);
    }
}

pub(super) fn show(ui: &mut Ui, rect: Rect, view: &MatchView, layout: &Layout, outbox: &mut Outbox) {
    let (colours, Some(attempt)) = (palette(ui), view.attempt()) else { return };
    let has_dice = view.level().file.twists.dice > 0;
    let prompt = match (view.race().awaits_guess(), is_two_people(view)) {
        (true, true) => "Guesser: seal your guess",
        (true, false) => "Your guess: what comes next?",
        (false, true) => "Writer: write the next symbol",
        (false, false) if has_dice => "Where a die writes, nobody scores",
        (false, false) => "Your move: type or tap",
    };
    let is_low = rect.height() < 200.0;
    let area = rect.shrink2(if is_low { vec2(6.0, 2.0) } else { vec2(22.0, 10.0) });
    let (mut keys, meter) = area.split_top_bottom_at_y(area.bottom() - if is_low { 56.0 } else { 74.0 });
    if !is_low || has_dice || view.role() == Role::Guesser {
        widgets::line(
            ui,
            keys.center_top(),
            Align2::CENTER_TOP,
            prompt,
            (Type::SmallStrong, colours.quiet),
            area.width(),
        );
        keys.min.y += 20.0;
    }
    // A machine with the stage to itself says this in its own voice.
    if view.race().lanes().len() > 1 && !is_low {
        let look = (Type::Body, colours.quiet);
        widgets::line(ui, keys.center_bottom(), Align2::CENTER_BOTTOM, &last_round(view), look, area.width());
        keys.max.y -= 22.0;
    }
    keypad::show(ui, keys, view.race().alphabet(), outbox);
    standing(ui, meter, view, layout, attempt);
}

/// What happened in the round that has just landed.
fn last_round(view: &MatchView) -> String {
    let (round, is_guessing) = (view.last_scored_round(), view.role() == Role::Guesser);
    let guess = view.guess(view.scored_lane(), round);
    match guess.map(|(guess, is_hit)| (view.race().alphabet().glyph(guess.symbol()), is_hit)) {
        None if round == 0 && is_guessing => "Nothing to go on yet.".to_owned(),
        None if round == 0 => "Its first guess is sealed.".to_owned(),
        None => "It has stopped guessing.".to_owned(),
        Some((guess, true)) if is_guessing => format!("You guessed {guess}, and were right!"),
        Some((guess, false)) if is_guessing => format!("You guessed {guess}, and missed."),
        Some((guess, true)) => format!("It guessed {guess}, and was right."),
        Some((guess, false)) => format!("It guessed {guess}, and missed!"),
    }
}

/// The count that matters, on a bar with a star at each mark.
fn standing(ui: &mut Ui, area: Rect, view: &MatchView, layout: &Layout, attempt: &Attempt) {
    let (colours, race, goal) = (palette(ui), view.race(), attempt.goal());
    let (marks, best) = (goal.stars().0, attempt.value(race));
    let (value, full, unit) = match goal {
        Live::Misses(_) => (best, attempt.moves(), if best == 1 { "miss" } else { "misses" }),
        Live::Hits(_) => (best, attempt.moves(), "right"),
        Live::Streak(_) => (attempt.streak(race), marks[0], "right in a row"),
    };
    let row = area.with_max_y(area.bottom() - 32.0);
    let figure = match goal {
        Live::Streak(_) => widgets::line(
            ui,
            row.left_center(),
            Align2::LEFT_CENTER,
            &grouped(value),
            (Type::Figure, colours.text),
            120.0,
        ),
        _ => purse(ui, row, value, layout.scored_card(view, view.last_scored_round())),
    };
    let left = format!("{} to go", grouped(attempt.moves() - attempt.scored_rounds(race)));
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
        unit,
        (Type::Body, colours.quiet),
        left.left() - figure.right() - 12.0,
    );

    let bar = Rect::from_x_y_ranges(area.x_range(), area.bottom() - 28.0..=area.bottom() - 20.0);
    let x = |count: u64| bar.left() + bar.width() * (count as f32 / full.max(1) as f32).min(1.0);
    let is_streak = matches!(goal, Live::Streak(_));
    ui.painter().rect_filled(bar, 4.0, colours.raised);
    if value > 0 {
        ui.painter().rect_filled(bar.with_max_x(x(value)), 4.0, if is_streak { colours.hit } else { colours.gold });
    }
    // From the right, so that stars whose marks are close stand side by side.
    let (mut marks, mut free) = (marks, bar.right() - 6.0);
    marks.sort_unstable();
    for mark in marks.into_iter().rev() {
        let is_lit = if is_streak { best < mark } else { value >= mark };
        let at = pos2(x(mark).min(free), bar.bottom() + 11.0);
        free = at.x - 14.0;
        ui.painter().vline(x(mark), bar.y_range(), Stroke::new(2.0, colours.card));
        ui.painter().text(
            at,
            Align2::CENTER_CENTER,
            if is_lit { "★" } else { "☆" },
            Type::Small.font(),
            if is_lit { colours.gold } else { colours.quiet },
        );
    }
}
