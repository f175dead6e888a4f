//! A table's state diagram, and the list that explains its arrows.

mod graph;
mod wording;

use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::{Type, palette, widgets};
use crate::predictor::table::{Arrow, Table};
use crate::word::Alphabet;
use egui::text::LayoutJob;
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
        let (states, mut arrows) = (table.states().to_vec(), table.arrows(alphabet));
        for own in arrows.iter_mut().filter(|_| table.spec().model != Model::Dfa) {
            for (turn, arrow) in own.iter_mut().enumerate() {
                arrow.label = wording::plain(table, arrow.rule, turn == 0, alphabet);
            }
        }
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

    /// Fills the rest of `ui` with the diagram and, if `with_rules`, the rules that matter just now. Without them a
    /// DFA's arrows say only what they read.
    pub fn show(&self, ui: &Ui, lit: Lit, colour: Color32, with_rules: bool) {
        let (mut area, quiet) = (ui.available_rect_before_wrap(), palette(ui).quiet);
        let remark = match self.ring {
            None => Some(format!("Near the lit state, of {}", counted(self.states.len() as u64, "state"))),
            Some(_)
                if self.is_dfa && area.height() > if with_rules { 90.0 } else { graph::TWO_ROWS + 2.0 * NOTE_LINE } =>
            {
                Some(if with_rules { self.legend(lit) } else { "It follows the arrow for what is written.".to_owned() })
            }
            Some(_) => None,
        };
        if let Some(remark) = remark {
            widgets::line(ui, area.left_bottom(), Align2::LEFT_BOTTOM, &remark, (Type::Small, quiet), area.width());
            area.max.y -= NOTE_LINE;
        }
        if with_rules && !self.is_dfa {
            // The list keeps one height, so that the diagram stands still.
            let rules = self.arrows.iter().map(Vec::len).sum::<usize>();
            let lines = (((area.height() - 100.0) / NOTE_LINE) as usize).min(rules + 1).clamp(2, 8);
            area.max.y -= lines as f32 * NOTE_LINE;
            self.list(ui, area.left_bottom(), (area.width(), lines), lit, colour);
        }
        let shown = self.ring.clone().unwrap_or_else(|| self.neighbourhood(lit.state));
        let nodes: Vec<Node<'_>> =
            shown.iter().map(|&state| Node { name: &self.states[state], is_lit: state == lit.state }).collect();
        graph::draw(ui, area, &nodes, &self.edges(&shown, lit, with_rules), colour);
    }

    /// What a DFA's labels mean, by the example of one in the lit state.
    fn legend(&self, lit: Lit) -> String {
        let short = |arrow: &Arrow| {
            arrow
                .label
                .split_once('→')
                .filter(|_| arrow.label.chars().count() == 3)
                .map(|(read, guess)| (read.to_owned(), guess.to_owned()))
        };
        let (read, guess) = self.arrows[lit.state].last().and_then(short).unwrap_or(("b".to_owned(), "a".to_owned()));
        format!("“{read}→{guess}” means: on {read}, guess {guess}.")
    }

    /// Writes rules downwards from `corner`, as many as fit in so many lines. The one just used is never left out.
    fn list(&self, ui: &Ui, mut corner: Pos2, (width, lines): (f32, usize), lit: Lit, colour: Color32) {
        let set = |arrow: &Arrow| {
            let is_lit = Some(arrow.rule) == lit.rule;
            let text =
                crate::text::printable(&format!("{}   {}", arrow.rule + 1, crate::text::shortened(&arrow.label, 300)));
            let mut job =
                LayoutJob::simple(text, Type::Small.font(), if is_lit { colour } else { palette(ui).quiet }, width);
            job.wrap.max_rows = lines;
            (is_lit, ui.painter().layout_job(job))
        };
        let mut notes: Vec<_> = self.listed(lit, lines).into_iter().map(set).collect();
        while notes.iter().map(|(_, note)| note.rows.len()).sum::<usize>() > lines
            && let Some(last) = notes.iter().rposition(|(is_lit, _)| !is_lit)
        {
            notes.remove(last);
        }
        for (_, note) in notes {
            let height = note.rows.len() as f32 * NOTE_LINE;
            ui.painter().galley(corner + vec2(0.0, 2.0), note, colour);
            corner.y += height;
        }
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

    fn edges(&self, shown: &[usize], lit: Lit, with_guesses: bool) -> Vec<Edge> {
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
        let name = |arrow: &&Arrow| match arrow.label.split_once('→') {
            _ if !self.is_dfa => (arrow.rule + 1).to_string(),
            Some((read, _)) if !with_guesses => read.trim().to_owned(),
            _ => arrow.label.replace("guess ", ""),
        };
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
