//! Machines in Graphviz: Mealy and Moore machines as LearnLib and AALpy write them, and tables, a rule an edge.

mod mealy;
mod rules;
mod syntax;

pub(super) use mealy::write as write_mealy;
pub(super) use rules::write as write_rules;
pub(super) use syntax::is_graph;

use super::{Flaw, Machine};
use crate::predictor::table::MachineSpec;
use crate::text;
use syntax::{Edge, Graph, Node};

/// The tail of the start arrow, as LearnLib and AALpy call it.
const START: &str = "__start0";

pub(super) fn read(text: &str) -> Result<Machine, Flaw> {
    let graph = syntax::parse(text)?;
    let drawing = Drawing::of(&graph)?;
    if graph.attributes.contains_key(rules::MODEL) {
        rules::read(&drawing)
    } else {
        mealy::read(&drawing).map(Machine::Transducer)
    }
}

/// A graph with its start arrow told from its other edges.
struct Drawing<'a> {
    graph: &'a Graph<'a>,
    start_arrow: Option<&'a Edge<'a>>,
    /// There is at least one.
    edges: Vec<&'a Edge<'a>>,
}

impl<'a> Drawing<'a> {
    fn of(graph: &'a Graph<'a>) -> Result<Self, Flaw> {
        let mut is_entered = vec![false; graph.nodes.len()];
        graph.edges.iter().for_each(|edge| is_entered[edge.to] = true);
        let is_start_arrow = |edge: &&Edge<'_>| {
            let Node { id, is_unseen, .. } = &graph.nodes[edge.from];
            let is_bare = || {
                edge.label
                    .is_none_or(|label| label.text().trim().is_empty() || *is_unseen && !label.text().contains('/'))
            };
            id.starts_with("__start") || !is_entered[edge.from] && is_bare()
        };
        let (arrows, edges): (Vec<_>, Vec<_>) = graph.edges.iter().partition(is_start_arrow);
        match (arrows.iter().find(|arrow| arrow.to != arrows[0].to), edges.is_empty()) {
            (_, true) => Err((0, "this graph has no labelled edges, so it is no machine".to_owned())),
            (Some(second), _) => {
                Err((second.offset, "this marks a second start, and a predictor starts in just one".to_owned()))
            }
            _ => Ok(Self { graph, start_arrow: arrows.first().copied(), edges }),
        }
    }

    /// With no start arrow, it is the first state that the file names.
    fn initial(&self) -> usize {
        self.start_arrow.map_or_else(|| self.edges.iter().map(|edge| edge.from).min().unwrap_or(0), |arrow| arrow.to)
    }

    fn attribute(&self, key: &str) -> String {
        self.graph.attributes.get(key).map(|value| value.text()).unwrap_or_default()
    }
}

impl Node<'_> {
    /// What is written in it.
    fn caption(&self) -> String {
        self.label.map(|label| label.text()).filter(|label| label != "\\N").unwrap_or_else(|| self.id.clone())
    }
}

/// `text` in double quotes, with each of its lines drawn as a line and all else as itself.
fn quoted(text: &str) -> String {
    let escaped = |line: &str| {
        let line = text::printable(line).replace('\\', "\\\\").replace('"', "\\\"");
        let has_entity = line.split('&').skip(1).any(|rest| rest.find(';').is_some_and(|end| end > 1));
        let line = if has_entity { line.replace('&', "&amp;") } else { line };
        // AALpy tells a line's kind by these, wherever in it they stand. Graphviz draws an entity as its character.
        line.replace("->", "-&gt;").replace("label", "&#108;abel").replace("__start", "&#95;_start")
    };
    format!("\"{}\"", text.split('\n').map(escaped).collect::<Vec<_>>().join("\\n"))
}

/// A whole file. The states are `s0`, `s1` and so on, and it starts in the first. An edge is from, to and label.
fn file<'a>(
    spec: &MachineSpec,
    attributes: &[(&str, &str)],
    states: impl Iterator<Item = &'a str>,
    edges: impl Iterator<Item = (usize, usize, String)>,
    start_label: &str,
) -> String {
    let mut lines = vec!["digraph machine {".to_owned(), "rankdir=LR;".to_owned()];
    let named = [("predictor", spec.name.trim()), ("about", spec.about.trim())];
    let attributes = named.iter().chain(attributes).filter(|(_, value)| !value.is_empty());
    lines.extend(attributes.map(|(key, value)| format!("{key}={};", quoted(value))));
    lines.extend(states.enumerate().map(|(index, name)| format!("s{index} [label={}];", quoted(name))));
    lines.extend(edges.map(|(from, to, label)| format!("s{from} -> s{to} [label={}];", quoted(&label))));
    lines.push(format!("{START} [label=\"\", shape=none];"));
    lines.push(format!("{START} -> s0 [label={}];", quoted(start_label)));
    lines.join("\n  ") + "\n}\n"
}
