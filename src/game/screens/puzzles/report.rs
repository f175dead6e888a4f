//! How two players did at one puzzle.

use crate::files::{Go, Level};
use crate::game::prelude::*;
use crate::game::screens::strip::{self, Cell};
use crate::game::ui::{Type, palette, widgets};
use crate::race::{Call, Crowd, Goal};

pub(super) fn score(level: &Level, go: &Go) -> String {
    counted(go.score, if matches!(level.goal, Some(Goal::Sweeps(_))) { "sweep" } else { "symbol" })
}

/// Says whether the player wants a go.
pub(super) fn show(ui: &mut Ui, body: Rect, level: &Level) -> bool {
    let (Some(versus), Some(goal), colours) = (&level.file.challenge, &level.goal, palette(ui)) else { return true };
    let stars = |go: &Go| goal.stars_for(go.score);
    let merit = |go: &Go| if matches!(goal, Goal::Sweeps(_)) { go.score } else { u64::MAX - go.score };
    let headline = match versus
        .friend
        .as_ref()
        .zip(versus.sender.as_ref())
        .map(|(friend, sender)| merit(friend).cmp(&merit(sender)))
    {
        Some(std::cmp::Ordering::Greater) => "The friend wins",
        Some(std::cmp::Ordering::Less) => "The challenger wins",
        Some(std::cmp::Ordering::Equal) => "A draw",
        None => "The friend has answered",
    };
    let area = Rect::from_center_size(body.center(), body.size().min(vec2(760.0, 560.0)));
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, area, ""), widgets::target(ui));
    widgets::scrolled(&mut above, |ui| {
        widgets::text(ui, headline, Type::Figure, colours.text);
        for (who, go) in [("The challenger", &versus.sender), ("The friend", &versus.friend)] {
            ui.add_space(10.0);
            let Some(go) = go else {
                let set = Call::hidden(&level.setup).map_or("set this crowd".to_owned(), |word| format!("hid {word}"));
                widgets::text(ui, &format!("{who} {set}"), Type::Heading, colours.text);
                continue;
            };
            ui.horizontal_wrapped(|ui| {
                widgets::text(ui, &format!("{who}: {}", score(level, go)), Type::Heading, colours.text);
                let (_, rect) = ui.allocate_space(vec2(70.0, 28.0));
                widgets::paint_stars(ui, rect.center(), 20.0, stars(go));
            });
            tape(ui, level, go);
        }
    });
    widgets::primary(&mut below, "Play it yourself")
}

fn tape(ui: &mut Ui, level: &Level, go: &Go) -> Option<()> {
    let (alphabet, gold) = (level.setup.alphabet().ok()?, strip::won(ui));
    let cells: Vec<Cell> = match Call::hidden(&level.setup) {
        Some(word) => {
            widgets::say(ui, &format!("Called {} from these:", go.answer));
            word.take(go.score as usize)
                .into_iter()
                .map(|symbol| Cell { symbol: Some(symbol), ..Cell::default() })
                .collect()
        }
        None => {
            let mut crowd = Crowd::new(&level.setup).ok()?;
            let round = |symbol| {
                let (band, guesses) = (crowd.is_swept_by(symbol).then_some(gold), crowd.guesses().to_vec());
                crowd = crowd.after(symbol);
                Cell { symbol: Some(symbol), guesses, band, is_die: false }
            };
            alphabet.read(&go.answer).ok()?.into_iter().map(round).collect()
        }
    };
    strip::show(ui, &alphabet, &cells, (ui.available_width() / cells.len() as f32).clamp(22.0, 40.0).floor());
    Some(())
}
