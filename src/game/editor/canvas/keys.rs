//! The keyboard. `docs/building.md` lists these keys.

use super::framing::SNAP;
use super::{Aim, Canvas};
use crate::game::diagram::{Item, Subject};
use crate::game::editor::edits::{Edit, Target};
use crate::game::prelude::*;
use crate::game::ui::widgets;

const ARROWS: [(Key, Vec2); 4] = [
    (Key::ArrowLeft, Vec2::LEFT),
    (Key::ArrowRight, Vec2::RIGHT),
    (Key::ArrowUp, Vec2::UP),
    (Key::ArrowDown, Vec2::DOWN),
];

impl Canvas {
    pub(super) fn handle_keys(&mut self, ui: &Ui, subject: Subject<'_>) -> Option<Edit> {
        widgets::claim_arrows(ui);
        let waiting = ui.input(|input| input.events.len());
        let was_keyed = std::mem::replace(&mut self.is_keyed, true);
        self.handle_view_keys(ui);
        self.handle_picking_keys(ui, subject);
        let edit = self.handle_editing_keys(ui, subject);
        if ui.input(|input| input.events.len()) == waiting {
            self.is_keyed = was_keyed;
        } else {
            if let Some(focused) = ui.memory(|memory| memory.focused()) {
                ui.memory_mut(|memory| memory.surrender_focus(focused));
            }
            ui.ctx().request_repaint();
        }
        edit
    }

    fn handle_view_keys(&mut self, ui: &Ui) {
        for (sign, is_closer) in [("+", true), ("=", true), ("-", false)] {
            if widgets::typed(ui, sign) {
                self.zoom_step(is_closer);
            }
        }
        self.wants_fit |= widgets::typed(ui, "0");
        for (_, way) in ARROWS.into_iter().filter(|&(key, _)| widgets::free_key(ui, Modifiers::COMMAND, key)) {
            self.view.pan -= way * 80.0;
        }
    }

    /// All that can be picked, state by state. While an arrow is in hand, that is only where it can end.
    fn items(&self, subject: Subject<'_>) -> Vec<Item> {
        let drawing = subject.drawing;
        let of_state = |(node, name): (usize, &String)| {
            let rules = (0..drawing.links.len()).filter(move |&rule| drawing.links[rule].from == node).map(Item::Rule);
            let own = rules.chain(subject.gap(node).map(|_| Item::Todo(name.clone())));
            [Item::State(name.clone())].into_iter().chain(own.filter(|_| self.aim.is_none())).collect::<Vec<_>>()
        };
        drawing.nodes.iter().map(|node| &node.name).enumerate().flat_map(of_state).collect()
    }

    fn handle_picking_keys(&mut self, ui: &Ui, subject: Subject<'_>) {
        let is_pressed = |key| widgets::free_key(ui, Modifiers::NONE, key);
        for (_, way) in ARROWS.into_iter().filter(|&(key, _)| is_pressed(key)) {
            let middle = |item: &Item| self.view.on_screen(item, subject).map(|rect| rect.center());
            let items = self.items(subject);
            let next = match self.picked.as_ref().and_then(middle) {
                None => items.into_iter().next(),
                Some(from) => {
                    let effort = |to: Pos2| (to - from).dot(way) + 2.5 * (to - from).dot(way.rot90()).abs();
                    let ahead = items.into_iter().filter_map(|item| Some((middle(&item)?, item)));
                    let ahead = ahead.filter(|(to, _)| (*to - from).dot(way) > 4.0);
                    ahead.min_by(|one, other| effort(one.0).total_cmp(&effort(other.0))).map(|(_, item)| item)
                }
            };
            if let Some(item) = next {
                self.point_at(item);
            }
        }
        for (key, is_onward) in [(Key::PageDown, true), (Key::PageUp, false)] {
            if is_pressed(key) {
                let mut items = self.items(subject);
                if !is_onward {
                    items.reverse();
                }
                let after =
                    items.iter().position(|item| Some(item) == self.picked.as_ref()).map_or(0, |index| index + 1);
                if let Some(item) = items.get(after).or(items.first()) {
                    self.point_at(item.clone());
                }
            }
        }
    }

    fn handle_editing_keys(&mut self, ui: &Ui, subject: Subject<'_>) -> Option<Edit> {
        let drawing = subject.drawing;
        let home = self.picked.as_ref().and_then(|item| drawing.home(item));
        if widgets::typed(ui, "n") {
            return Some(match self.aim {
                Some(aim) => aim.land(Target::NewState(drawing.room_near(Some(aim.origin(drawing))))),
                None if drawing.nodes.is_empty() => {
                    Edit::AddState(self.place_at(self.view.rect.center() - vec2(self.view.rect.width() / 4.0, 40.0)))
                }
                None => Edit::AddState(drawing.room_near(home)),
            });
        }
        let (item, home) = self.picked.clone().zip(home)?;
        if widgets::free_key(ui, Modifiers::NONE, Key::Enter) {
            return match self.aim {
                Some(aim) => Some(aim.land(Target::State(home))),
                None => self.choose(item, subject),
            };
        }
        if widgets::typed(ui, "a") {
            // After a rule, the next arrow most likely starts where that one ends.
            let from = if let Item::Rule(rule) = item { drawing.links[rule].to } else { home };
            self.point_at(Item::State(drawing.nodes[from].name.clone()));
            self.aim = Some(Aim::NewFrom(from));
            return None;
        }
        if widgets::typed(ui, "s") && !drawing.is_stand_in(home) {
            return Some(Edit::StartIn(home));
        }
        let is_erased = |key| !ui.ctx().text_edit_focused() && widgets::command(ui, Modifiers::NONE, key);
        if !matches!(item, Item::Todo(_)) && (is_erased(Key::Delete) || is_erased(Key::Backspace)) {
            return Some(Edit::Remove(item));
        }
        let (_, way) = ARROWS.into_iter().find(|&(key, _)| widgets::free_key(ui, Modifiers::SHIFT, key))?;
        Some(Edit::MoveState(home, drawing.nodes[home].at + way * 2.0 * SNAP))
    }
}
