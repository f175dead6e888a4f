//! The buttons in the canvas's corner, and its one line of advice.

use super::Canvas;
use crate::game::diagram::{Item, Subject};
use crate::game::editor::edits::Edit;
use crate::game::prelude::*;
use crate::game::stage::Mood;
use crate::game::ui::{Icon, Type, palette, widgets};
use crate::predictor::table::{Action, Question, Sensor, TableError, Value};
use egui::{Layout, UiBuilder};

/// Whether the last of several eyes can go without breaking a rule.
fn has_spare_eye(subject: Subject<'_>) -> bool {
    let Some(last) = subject.vocabulary.eyes().last().filter(|last| last.0 > 0) else { return false };
    let seen = Value::Seen(Sensor::Head(last));
    let asks = |question| match question {
        Question::Same(sensor, other) => Value::Seen(sensor) == seen || other == seen,
        Question::Together(one, other) => one == last || other == last,
        Question::AtTop => false,
    };
    subject.drawing.links.iter().filter_map(|link| link.meaning.as_ref().ok()).all(|meaning| {
        let is_moved = matches!(meaning.action, Action::Move(moves) if moves.bits() >> last.0 & 1 == 1);
        !is_moved && meaning.guess != Some(seen) && !meaning.conditions.iter().any(|&(question, _)| asks(question))
    })
}

impl Canvas {
    pub fn toolbar(&mut self, ui: &mut Ui, subject: Subject<'_>, may_add_heads: bool) -> Option<Edit> {
        if subject.drawing.nodes.is_empty() || self.panel.is_some() {
            return None;
        }
        let size = widgets::small_target(ui);
        let bar = Rect::from_min_size(self.view.rect.min, vec2(self.view.rect.width(), size + 20.0)).shrink(10.0);
        let layout = Layout::right_to_left(Align::Min).with_main_wrap(true);
        let ui = &mut ui
            .new_child(UiBuilder::new().id_salt("toolbar").max_rect(bar.with_min_x(bar.left() + 124.0)).layout(layout));
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        let closer = widgets::icon_button(ui, Icon::Plus, size, "Zoom in (+)");
        let further = widgets::icon_button(ui, Icon::Minus, size, "Zoom out (−)");
        if closer.clicked() || further.clicked() {
            self.zoom_step(closer.clicked());
        }
        self.wants_fit |= widgets::chip(ui, "Fit", false).on_hover_text("Show the whole machine (0)").clicked();
        let (drawing, vocabulary) = (subject.drawing, subject.vocabulary);
        let offers = [
            (drawing.nodes.len() > 2, "Tidy", "Lay the states out afresh", Edit::Tidy),
            (
                may_add_heads && vocabulary.heads.len() < crate::limits::HEADS,
                "+ Eye",
                "One more eye on the tape",
                Edit::AddEye,
            ),
            (may_add_heads && has_spare_eye(subject), "− Eye", "Do without the last eye", Edit::RemoveLastEye),
        ];
        let mut edit = None;
        for (_, label, tip, own) in offers.into_iter().filter(|offer| offer.0) {
            edit = widgets::chip(ui, label, false).on_hover_text(tip).clicked().then_some(own).or(edit);
        }
        edit
    }

    /// What to do next, and whether it is a fault to mend.
    fn advice(&self, ui: &Ui, subject: Subject<'_>, mood: Mood, fault: Option<&TableError>) -> (String, bool) {
        let (drawing, flaw) = (subject.drawing, subject.first_flaw());
        let fault = fault.filter(|_| flaw.is_none() && !drawing.links.is_empty());
        let advice = match (&flaw, fault) {
            _ if self.aim.is_some() && self.is_keyed => {
                "Arrow keys choose its end · Enter: end it there · N: at a new state"
            }
            _ if self.arrow_in_hand().is_some() => {
                "End the arrow on a state, on its own state, or on the floor for a new one."
            }
            _ if self.is_keyed && self.picked.is_some() => {
                "Enter: open · A: arrow · N: new state · Shift+arrows: move · Delete"
            }
            _ if drawing.links.is_empty() => "Drag the blue knob to draw an arrow. Each arrow is a rule.",
            (Some(Item::Todo(_)), _) => {
                "A state needs a rule: drag an arrow from its blue knob, or click its dashed label."
            }
            (Some(_), _) => return ("A rule in red needs mending. Click it to see why.".to_owned(), true),
            (_, Some(fault)) => return (widgets::sentence(&fault.cause), true),
            _ if mood == Mood::Triumphant => "",
            _ if mood == Mood::Flinching => {
                "The lit rule made this miss. Click it to change it, or change the way that led there."
            }
            _ if (0..drawing.nodes.len()).any(|node| drawing.is_stranded(node)) => {
                "A state that no arrow leads to is never used. Draw one to it, or click it to remove it."
            }
            _ if self.view.is_overview() => "Point at a state to see its rules, or zoom in to see them all.",
            _ if drawing.links.len() > 8 => "",
            _ => "Click a rule to change it, or the floor for another state.",
        };
        (for_device(ui, advice), false)
    }

    pub fn advise(&self, ui: &mut Ui, subject: Subject<'_>, mood: Mood, fault: Option<&TableError>) {
        let colours = palette(ui);
        if subject.drawing.nodes.is_empty() {
            let ui = &mut widgets::region(ui, self.view.rect.shrink(20.0).with_min_y(self.view.rect.center().y - 12.0));
            widgets::centred(ui, &for_device(ui, "Click the floor to make a state"), Type::Heading, colours.text);
            widgets::centred(ui, "A state is one thing that your machine can have in mind.", Type::Body, colours.quiet);
            return;
        }
        let (advice, is_fault) = self.advice(ui, subject, mood, fault);
        if self.panel.is_none() && !advice.is_empty() {
            let colour = if is_fault { colours.miss } else { colours.quiet };
            let text = crate::text::shortened(&advice, 300);
            let galley = ui.painter().layout(text, Type::Small.font(), colour, self.view.rect.width() - 28.0);
            let rect = Align2::LEFT_BOTTOM.anchor_size(self.view.rect.left_bottom() + vec2(14.0, -8.0), galley.size());
            ui.painter().rect_filled(rect.expand(3.0), 0.0, colours.card);
            ui.painter().galley(rect.min, galley, colour);
        }
    }
}

/// `advice` for a finger, if the player has no mouse.
fn for_device(ui: &Ui, advice: &str) -> String {
    match widgets::is_touched(ui) {
        true => advice.replace("Click", "Tap").replace("Point at", "Tap").replace("click", "tap"),
        false => advice.to_owned(),
    }
}
