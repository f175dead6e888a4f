//! A habit that a person's presses give away, beside what a fair coin would do.

use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::race::tells::Habit;

/// A habit's sentence, a bar for the player and one for a coin, and the odds.
pub(super) fn show(ui: &mut Ui, habit: &Habit) {
    let colours = palette(ui);
    let colour = colours.lane(0);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        widgets::text(ui, &habit.sentence, Type::Lead, colours.text);
        for ((share, figure), (name, colour)) in habit.bars.iter().zip([("you", colour), ("a coin", colours.line)]) {
            let (row, response) = ui.allocate_exact_size(vec2(ui.available_width().min(460.0), 17.0), Sense::hover());
            let grown = widgets::entrance(ui, response.id, 0.6);
            let bar = Rect::from_min_size(
                row.min + vec2(50.0, 3.0),
                vec2(((row.width() - 96.0) * share * grown).max(4.0), 11.0),
            );
            ui.painter().rect_filled(bar, 5.0, colour);
            widgets::line(ui, row.left_center(), Align2::LEFT_CENTER, name, (Type::Small, colours.quiet), 48.0);
            let at = bar.right_center() + vec2(7.0, 0.0);
            widgets::line(ui, at, Align2::LEFT_CENTER, figure, (Type::SmallStrong, colours.text), 46.0);
        }
        widgets::text(ui, &habit.odds(), Type::Small, if habit.is_tell() { colours.text } else { colours.quiet });
    });
}
