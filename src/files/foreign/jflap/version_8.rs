//! JFLAP 8 keeps states, transitions and outputs in separate structures, each known by its `type`.

use super::xml::{self, flaw};
use super::{Flaw, Kind, States, Transducer, Transition, label, transitions};
use roxmltree::Node;
use std::collections::BTreeMap;

pub(super) fn read(mut machine: Node<'_, '_>) -> Result<Transducer, Flaw> {
    // A machine that was saved with its drawing is wrapped in these.
    while matches!(machine.attribute("type"), Some("editor_panel" | "transition_graph")) {
        machine = xml::required(machine, "structure")?;
    }
    let kind = Kind::named(machine.attribute("type").unwrap_or_default(), machine)?;
    let part = |name: &str| {
        let found = xml::children(machine, "structure").find(|part| part.attribute("type") == Some(name));
        found.ok_or_else(|| flaw(machine, format!("this machine has no `{name}`")))
    };
    let mut states = States::default();
    for node in xml::children(part("state_set")?, "state") {
        let name = xml::child(node, "name")?.map(xml::content).unwrap_or_default();
        states.add(node, &xml::content(xml::required(node, "id")?), &name)?;
    }
    let state = |parent, tag| states.find(xml::required(xml::required(parent, tag)?, "id")?);
    let start = part("start_state")?;
    xml::child(start, "state")?.ok_or_else(|| flaw(start, "no state is marked initial"))?;
    let initial = state(start, "state")?;

    // By state, and for a Mealy machine by the symbol read.
    let mut outputs = BTreeMap::new();
    for node in xml::children(part("output_set")?, "output_func") {
        let from = state(node, "state")?;
        let read =
            if kind == Kind::Mealy { Some(states.read_from(from, xml::required(node, "input")?)?) } else { None };
        let output = label(xml::child(node, "output")?)?;
        if *outputs.entry((from, read)).or_insert(output) != output {
            return Err(flaw(node, format!("this gives `{}` a second, different output", states.all[from].name)));
        }
    }
    let output = |key| outputs.get(&key).copied().flatten();
    let transitions = transitions(part("transition_set")?, "fsa_trans", |node| {
        let (from, to) = (state(node, "from")?, state(node, "to")?);
        let read = states.read_from(from, xml::required(node, "input")?)?;
        let output = output(if kind == Kind::Mealy { (from, Some(read)) } else { (to, None) });
        Ok(Transition { from, to, read, output, offset: node.range().start })
    })?;
    let first_guess = output((initial, None));
    Ok(Transducer {
        about: kind.about(),
        states: states.all,
        initial,
        first_guess,
        transitions,
        ..Transducer::default()
    })
}
