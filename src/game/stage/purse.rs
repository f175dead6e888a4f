//! The player's score. Each point flies into it as a coin, from where it was won.

use super::{Shape, paint_shape};
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};

/// Paints a coin and `count` at the left of `rect`, and gives the room that they take.
pub(in crate::game) fn purse(ui: &Ui, rect: Rect, count: u64, from: Option<Pos2>) -> Rect {
    let (colours, size) = (palette(ui), Type::Figure.fitted(ui).size().round() - 4.0);
    let coin = Align2::LEFT_CENTER.anchor_size(rect.left_center(), Vec2::splat(size));
    paint_shape(ui, Shape::Coin, coin, colours.gold);
    let flown = widgets::entrance(ui, ui.id().with(("purse", count)), 0.55);
    if let Some(from) = from.filter(|_| count > 0 && flown < 1.0) {
        let at = from.lerp(coin.center(), flown * flown) - vec2(0.0, 160.0 * flown * (1.0 - flown));
        let layer = egui::LayerId::new(egui::Order::Foreground, ui.id().with("coin"));
        let above = Ui::new(ui.ctx().clone(), layer.id, egui::UiBuilder::new().layer_id(layer));
        paint_shape(&above, Shape::Coin, Rect::from_center_size(at, coin.size()), colours.gold);
    }
    let (at, look) = (coin.right_center() + vec2(8.0, 0.0), (Type::Figure, colours.text));
    coin.union(widgets::line(ui, at, Align2::LEFT_CENTER, &grouped(count), look, rect.width()))
}
