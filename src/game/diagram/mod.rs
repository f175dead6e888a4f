//! A machine as a picture: its states, arrows and rules, and its pile. The canvas edits what is drawn here.

mod arrange;
mod drawing;
mod moods;
mod paint;
mod phrase;
mod pile;
mod route;
mod scene;
mod view;
mod vocabulary;
mod wording;

pub(super) use drawing::{Drawing, EVERY_STATE, Flaws, Item, Link, Standing, Subject, is_wildcard, named_states};
pub(super) use moods::Moods;
pub(super) use paint::{Emphasis, Spotlight, arrow, dashed_outline};
pub(super) use phrase::{Phrase, Token, Typeset, paint_eye};
pub(super) use pile::{paint_pile, room_for_pile};
pub(super) use route::{between_rims, clearance, ring};
pub(super) use scene::{ENTRY, FACE, Scene};
pub(super) use view::View;
pub(super) use vocabulary::{Condition, Meaning, READER, Topic, Vocabulary, covers};
pub(super) use wording::{Wording, ordinal};

use super::prelude::*;
use super::ui::widgets;
use crate::predictor::table::{MachineSpec, Table};
use crate::word::Alphabet;
use drawing::{MOST_RULES, MOST_STATES};

/// A whole machine to look at, as it was drawn. It can be dragged and zoomed, and not changed.
pub(super) struct Diagram {
    spec: MachineSpec,
    states: Vec<String>,
    vocabulary: Vocabulary,
    /// Made for the room that it is shown in.
    drawing: Option<Drawing>,
    view: View,
}

/// What to light up. States and rules are numbered as in the table.
#[derive(Clone, Copy, Default)]
pub(super) struct Lit {
    pub state: usize,
    pub rule: Option<usize>,
    pub colour: Color32,
}

impl Diagram {
    pub fn new(table: &Table, alphabet: &Alphabet) -> Self {
        let (spec, states) = (table.spec().clone(), table.states().to_vec());
        let vocabulary = Vocabulary::new(&spec, alphabet.clone(), &[]);
        Self { spec, states, vocabulary, drawing: None, view: View::new(false) }
    }

    pub fn show(&mut self, ui: &mut Ui, rect: Rect, Lit { state, rule, colour }: Lit) {
        let is_resized = self.view.resize(rect).max_elem() > 0.5;
        if is_resized {
            self.drawing =
                Drawing::new(&self.spec, &self.vocabulary, rect.size()).map(|it| it.spell_out(&self.vocabulary));
        }
        let ui = &mut widgets::region(ui, rect);
        let Some(drawing) = &self.drawing else { return say_too_large(ui) };
        ui.shrink_clip_rect(rect);
        let subject = Subject { drawing, vocabulary: &self.vocabulary, flaws: None };
        let node = self.states.get(state).and_then(|name| drawing.find(name)).unwrap_or(0);
        let response = ui.interact(rect, ui.id().with("diagram"), Sense::DRAG);
        if !self.view.handle_zoom(ui, &response) {
            self.view.pan += response.drag_delta();
        }
        let under = |point: Pos2| self.view.scene.as_ref()?.nearest_state(point - self.view.shift());
        let pointed = response.hover_pos().and_then(under).filter(|&(_, gap)| gap <= 0.0).map(|(node, _)| node);
        self.view.focus = pointed.or(Some(node));
        match is_resized {
            true => self.view.fit(ui, rect, subject),
            false => self.view.arrange(ui, subject),
        }
        let state = |node: usize| drawing.nodes.get(node).map(|node| Item::State(node.name.clone()));
        self.view.follow(state(node), rect, subject);
        let (spotlight, hovered) = (Some(Spotlight { node, rule, colour }), pointed.and_then(state));
        self.view.paint(ui, &Emphasis { subject, spotlight, picked: None, hovered, carried_start: None });
    }
}

pub(super) fn say_too_large(ui: &mut Ui) {
    widgets::say(
        ui,
        &format!("A diagram holds {MOST_STATES} states and {MOST_RULES} rules, and this machine has more."),
    );
}
