//! A keyboard on the screen, so that every text field can be filled in with the mouse alone.

use crate::game::phase::Phase;
use crate::game::platform::Surface;
use crate::game::prelude::*;
use crate::game::ui::{Draw, Gui, Icon, Layer, Type, palette, theme, widgets};
use egui::{Event, Id};

const ROWS: [&str; 4] = ["1234567890-+=", "qwertyuiop()^", "asdfghjkl[]*!", "zxcvbnm,./:>'"];
const KEY: f32 = 30.0;
const ACROSS: f32 = 13.0;

#[derive(Resource, Default)]
struct Board {
    is_shifted: bool,
    /// The text field that last had the focus. Clicking a key takes the focus away, so it is given back.
    field: Option<Id>,
    pressed: Vec<Event>,
}

fn is_open_id() -> Id {
    Id::new("on-screen keyboard")
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.init_resource::<Board>();
    app.add_systems(Update, deliver.in_set(Phase::Play));
    app.add_systems(Draw, show.in_set(Layer::Keyboard));
}

/// The button that opens and closes it. A phone has a keyboard of its own.
pub(in crate::game) fn switch(ui: &mut Ui) {
    let is_phone = cfg!(target_family = "wasm") && widgets::is_touched(ui);
    if !is_phone && widgets::icon_button(ui, Icon::Keyboard, 34.0, "Keyboard on screen").clicked() {
        ui.data_mut(|data| *data.get_temp_mut_or_default::<bool>(is_open_id()) ^= true);
    }
}

/// Says whether it was open.
pub(super) fn close(ui: &Ui) -> bool {
    ui.data_mut(|data| data.remove_temp(is_open_id())) == Some(true)
}

fn deliver(mut board: ResMut<Board>, mut surface: ResMut<Surface>) {
    if let Some(field) = board.field.filter(|_| !board.pressed.is_empty()) {
        surface.ctx.memory_mut(|memory| memory.request_focus(field));
    }
    surface.input.events.append(&mut board.pressed);
}

fn show(mut board: ResMut<Board>, gui: Res<Gui>) {
    let ctx = &gui.ctx;
    if ctx.text_edit_focused() {
        board.field = ctx.memory(|memory| memory.focused());
    }
    // A field that has left the screen cannot be given the focus. Reading its response would take that away at any click.
    board.field = board.field.filter(|&field| ctx.viewport(|it| it.this_pass.widgets.contains(field)));
    if ctx.data(|data| data.get_temp::<bool>(is_open_id())) != Some(true) {
        return;
    }
    let colours = gui.palette();
    let area = egui::Area::new(is_open_id()).order(egui::Order::Tooltip).pivot(Align2::RIGHT_BOTTOM).movable(true);
    area.default_pos(ctx.viewport_rect().right_bottom() - Vec2::splat(theme::MARGIN)).show(ctx, |ui| {
        egui::Frame::new()
            .fill(colours.card)
            .stroke(Stroke::new(1.0, colours.line))
            .corner_radius(12)
            .inner_margin(12)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing = Vec2::splat(4.0);
                ui.set_width((ACROSS * (KEY + 4.0)).min(ctx.viewport_rect().width() - 28.0));
                widgets::say(ui, "Click a field, then these keys. Drag here to move them.");
                keys(ui, &mut board);
            });
    });
}

fn keys(ui: &mut Ui, board: &mut Board) {
    for row in ROWS {
        ui.horizontal(|ui| {
            for c in row.chars().map(|c| if board.is_shifted { c.to_ascii_uppercase() } else { c }) {
                board.pressed.extend(key(ui, &c.to_string(), 1.0).then(|| Event::Text(c.to_string())));
            }
        });
    }
    ui.horizontal(|ui| {
        board.is_shifted ^= key(ui, "⇧", 2.0);
        board.pressed.extend(key(ui, "space", 6.0).then(|| Event::Text(" ".to_owned())));
        let erase = Event::Key {
            key: Key::Backspace,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        };
        board.pressed.extend(key(ui, "⌫", 3.0).then_some(erase));
        if key(ui, "Close", 2.0) {
            ui.data_mut(|data| data.insert_temp(is_open_id(), false));
        }
    });
}

fn key(ui: &mut Ui, label: &str, keys_wide: f32) -> bool {
    let pitch = (ui.max_rect().width() / ACROSS).floor();
    // Not focusable: the focus belongs to the field.
    let (rect, response) = ui.allocate_exact_size(vec2(keys_wide * pitch - 4.0, KEY), Sense::CLICK);
    let colours = palette(ui);
    ui.painter().rect_filled(rect, 6.0, if response.hovered() { colours.line } else { colours.raised });
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, label, Type::Body.font(), colours.text);
    widgets::focus_ring(ui, &response, 6.0);
    response.clicked()
}
