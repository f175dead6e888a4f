//! The list of keys and gestures.

use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};

type Group = (&'static str, &'static [(&'static str, &'static str)]);

const TOUCH: [Group; 2] = [
    (
        "Drawing by touch",
        &[
            ("Tap the floor", "A new state"),
            ("Tap a rule", "Change what it does"),
            ("Drag a knob", "A new arrow, from the blue knob on a state"),
            ("Drag a state", "Move it; onto another, join them"),
            ("Drag, pinch", "Move the floor, zoom"),
            ("Tap a guess", "Run the machine to that round"),
        ],
    ),
    ("Watching by touch", &[("Tap a lane", "Follow that machine"), ("Drag the tape", "See earlier rounds")]),
];

const COLUMNS: [&[Group]; 2] = [
    &[
        (
            "Everywhere",
            &[
                ("Tab, Shift+Tab", "Move between buttons and fields"),
                ("Enter", "Press the focused or the bright button"),
                ("Esc", "Leave a field, close, or go back"),
                ("? or F1", "This list"),
                ("F8", "Sound off or on"),
            ],
        ),
        (
            "Playing",
            &[
                ("a, b, …", "Write or guess that symbol"),
                ("1, 2, …", "The first, second, … symbol"),
                ("Backspace", "Take back a move, or a tile"),
                ("+ and =", "Grow a tile, pair two"),
                ("F2", "A hint"),
                ("F3", "Look inside the machine"),
                ("F5", "Start again"),
            ],
        ),
        (
            "Editing",
            &[
                ("Ctrl+Z, Ctrl+Y", "Undo, redo"),
                ("Ctrl+S, Ctrl+O", "Save, open"),
                ("Ctrl+Enter", "Try it, or ask the judge"),
            ],
        ),
    ],
    &[
        (
            "Watching",
            &[
                ("Space", "Play or pause"),
                ("← →", "One round back or on"),
                (", and .", "One step of the machine back or on"),
                ("Page Up, Down", "A tenth of the race back or on"),
                ("Home, End", "To the start, to the end"),
                ("− +", "Slower, faster"),
                ("↑ ↓", "Follow another lane"),
                ("Ctrl+S, Ctrl+E", "Save a replay, export a picture"),
            ],
        ),
        (
            "Drawing a machine",
            &[
                ("Arrows, Enter", "Pick a state or a rule, open it"),
                ("N, A, S", "A new state, an arrow, start here"),
                ("Shift+arrows", "Move a state; Delete removes it"),
                ("Space, M, T", "Run, next miss, table or canvas"),
            ],
        ),
    ],
];

pub(super) fn show(ui: &mut Ui) {
    if widgets::is_compact(ui) || widgets::is_touched(ui) {
        let first: &[Group] = if widgets::is_touched(ui) { &TOUCH } else { &[] };
        let keys = COLUMNS.concat().into_iter();
        let groups: Vec<Group> = first.iter().copied().chain(keys).collect();
        let room = vec2(ui.available_width(), ui.ctx().viewport_rect().height() - 170.0);
        ui.allocate_ui(room, |ui| widgets::scrolled(ui, |ui| column(ui, &groups)));
    } else {
        ui.columns_const(|columns: &mut [Ui; 2]| {
            columns.iter_mut().zip(COLUMNS).for_each(|(ui, groups)| column(ui, groups))
        });
    }
}

fn column(ui: &mut Ui, groups: &[Group]) {
    let colours = palette(ui);
    ui.spacing_mut().item_spacing.y = 3.0;
    for (title, keys) in groups {
        widgets::text(ui, title, Type::SmallStrong, colours.accent);
        for (key, meaning) in *keys {
            ui.horizontal_top(|ui| {
                let (row, _) = ui.allocate_exact_size(vec2(128.0, 20.0), Sense::hover());
                let look = (Type::Strong, colours.text);
                widgets::line(ui, row.left_center(), Align2::LEFT_CENTER, &widgets::shortcut(key), look, 132.0);
                widgets::text(ui, meaning, Type::Body, colours.quiet);
            });
        }
        ui.add_space(10.0);
    }
}
