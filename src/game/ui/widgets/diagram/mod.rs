//! A table's state diagram, and the list that explains its arrows.

mod graph;

use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::predictor::table::{Arrow, Table};
use crate::word::Alphabet;
use graph::{Edge, Node};
use std::collections::BTreeMap;

/// A larger machine is shown by its live state and that state's neighbours.
const MOST_STATES: usize = 8;
const NOTE_LINE: f32 = 18.0;

#[derive(Clone)]
pub(in crate::game) struct Diagram {
    states: Vec<String>,
    /// The arrows out of each state, in the order their rules are tried.
    arrows: Vec<Vec<Arrow>>,
    /// For a small machine, its states in order round the ring.
    ring: Option<Vec<usize>>,
    /// A DFA's rules are short enough to stand on its arrows. Other arrows carry rule numbers.
    is_dfa: bool,
}

/// What to light up.
#[derive(Clone, Copy, Default)]
pub(in crate::game) struct Lit {
    pub state: usize,
    pub rule: Option<usize>,
}

impl Diagram {
    pub fn new(table: &Table, alphabet: &Alphabet) -> Self {
        let (states, arrows) = (table.states().to_vec(), table.arrows(alphabet));
        let links =
            arrows.iter().enumerate().flat_map(|(from, arrows)| arrows.iter().map(move |arrow| (from, arrow.to)));
        let ring = (states.len() <= MOST_STATES).then(|| graph::tidiest_ring(states.len(), &links.collect()));
        Self { states, arrows, ring, is_dfa: table.spec().model == Model::Dfa }
    }

    fn neighbourhood(&self, centre: usize) -> Vec<usize> {
        let mut shown = vec![centre];
        for arrow in &self.arrows[centre] {
            if shown.len() < MOST_STATES && !shown.contains(&arrow.to) {
                shown.push(arrow.to);
            }
        }
        shown
    }

    /// Fills the rest of `ui` with the diagram and, if `with_rules`, the rules that matter just now.
    pub fn show(&self, ui: &Ui, lit: Lit, colour: Color32, with_rules: bool) {
        let (mut area, quiet) = (ui.available_rect_before_wrap(), palette(ui).quiet);
        let mut notes: Vec<(String, Color32)> = Vec::new();
        if self.is_dfa && area.height() > 110.0 {
            notes.push(("On each arrow: what it reads → what it guesses next".to_owned(), quiet));
        } else if with_rules && !self.is_dfa {
            let room = (((area.height() - 100.0) / NOTE_LINE) as usize).clamp(1, 8);
            let note = |arrow: &Arrow| {
                (
                    format!("{}   {}", arrow.rule + 1, arrow.label),
                    if Some(arrow.rule) == lit.rule { colour } else { quiet },
                )
            };
            notes.extend(self.listed(lit, room).into_iter().map(note));
            // The list keeps one length, so that the diagram stands still.
            notes.resize(room.min(self.arrows.iter().map(Vec::len).sum()), (String::new(), quiet));
        }
        if self.ring.is_none() {
            notes.push((format!("Near the lit state, of {}", counted(self.states.len() as u64, "state")), quiet));
        }
        for (note, colour) in notes.iter().rev() {
            widgets::line(ui, area.left_bottom(), Align2::LEFT_BOTTOM, note, (Type::Small, *colour), area.width());
            area.max.y -= NOTE_LINE;
        }
        let shown = self.ring.clone().unwrap_or_else(|| self.neighbourhood(lit.state));
        let nodes: Vec<Node<'_>> =
            shown.iter().map(|&state| Node { name: &self.states[state], is_lit: state == lit.state }).collect();
        graph::draw(ui, area, &nodes, &self.edges(&shown, lit), colour);
    }

    /// Every rule if there is room. Otherwise the rule just used, and those of the lit state.
    fn listed(&self, lit: Lit, room: usize) -> Vec<&Arrow> {
        let all = || self.arrows.iter().flatten();
        let mut listed: Vec<&Arrow> = match all().nth(room) {
            None => all().collect(),
            Some(_) => {
                let own = self.arrows[lit.state].iter().filter(|arrow| Some(arrow.rule) != lit.rule);
                all().find(|arrow| Some(arrow.rule) == lit.rule).into_iter().chain(own).take(room).collect()
            }
        };
        listed.sort_by_key(|arrow| arrow.rule);
        listed.dedup_by_key(|arrow| arrow.rule);
        listed
    }

    fn edges(&self, shown: &[usize], lit: Lit) -> Vec<Edge> {
        let mut bundles: BTreeMap<(usize, usize), Vec<&Arrow>> = BTreeMap::new();
        for (from, &state) in shown.iter().enumerate() {
            for arrow in self.arrows[state].iter().take(64) {
                shown
                    .iter()
                    .position(|&to| to == arrow.to)
                    .into_iter()
                    .for_each(|to| bundles.entry((from, to)).or_default().push(arrow));
            }
        }
        let (most, gap) = if self.is_dfa { (4, "\n") } else { (5, ", ") };
        let name =
            |arrow: &&Arrow| if self.is_dfa { arrow.label.replace("guess ", "") } else { (arrow.rule + 1).to_string() };
        let edge = |((from, to), arrows): ((usize, usize), Vec<&Arrow>)| Edge {
            from,
            to,
            label: arrows
                .iter()
                .take(most)
                .map(name)
                .chain((arrows.len() > most).then(|| "…".to_owned()))
                .collect::<Vec<_>>()
                .join(gap),
            is_lit: shown[to] == lit.state && arrows.iter().any(|arrow| Some(arrow.rule) == lit.rule),
        };
        bundles.into_iter().map(edge).collect()
    }
}
