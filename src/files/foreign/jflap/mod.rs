//! Mealy and Moore machines as JFLAP 7 and JFLAP 8 save them.

#[cfg(test)]
mod tests;
mod version_8;
mod write;
mod xml;

pub(super) use write::write;

use super::Flaw;
use super::transducer::{NAME, State, Transducer, Transition, distinct_name};
use crate::word::Alphabet;
use crate::{limits, text};
use roxmltree::Node;
use std::collections::{BTreeMap, HashSet};
use xml::flaw;

/// Starts the note that gives the order of the symbols, which JFLAP does not keep.
const ALPHABET_NOTE: &str = "alphabet: ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Mealy,
    Moore,
}

pub(super) fn read(text: &str) -> Result<Transducer, Flaw> {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let trimmed = text.trim_start();
    let skipped = text.len() - trimmed.len();
    let transducer = xml::parse(trimmed).and_then(|document| {
        let root = document.root_element();
        if !root.tag_name().name().eq_ignore_ascii_case("structure") {
            return Err(flaw(root, "this is XML, but not from JFLAP, whose files start with `<structure>`"));
        }
        if root.has_attribute("type") { version_8::read(root) } else { read_version_7(root) }
    });
    let mut transducer =
        transducer.map_err(|(offset, cause)| (skipped + offset, cause))?.with_empty_outputs().without_repeats();
    let offsets = transducer.states.iter_mut().map(|state| &mut state.offset);
    offsets.chain(transducer.transitions.iter_mut().map(|each| &mut each.offset)).for_each(|offset| *offset += skipped);
    Ok(transducer)
}

fn read_version_7(root: Node<'_, '_>) -> Result<Transducer, Flaw> {
    let node = xml::required(root, "type")?;
    let kind = Kind::named(&xml::content(node), node)?;
    // Before version 6, JFLAP wrote the states straight into the structure.
    let automaton = xml::child(root, "automaton")?.unwrap_or(root);
    let (mut states, mut outputs, mut initial) = (States::default(), Vec::new(), None);
    for node in xml::children(automaton, "state") {
        let id = node.attribute("id").ok_or_else(|| flaw(node, "this `<state>` has no `id`"))?;
        states.add(node, id.trim(), node.attribute("name").unwrap_or_default())?;
        if let Some(mark) = xml::child(node, "initial")?
            && initial.replace(outputs.len()).is_some()
        {
            return Err(flaw(mark, "a second state is marked initial, and a predictor starts in just one"));
        }
        outputs.push(if kind == Kind::Moore { label(xml::child(node, "output")?)? } else { None });
    }
    let initial = initial.ok_or_else(|| flaw(automaton, "no state is marked initial"))?;
    let transitions = transitions(automaton, "transition", |node| {
        let (from, to) = (states.find(xml::required(node, "from")?)?, states.find(xml::required(node, "to")?)?);
        let read = states.read_from(from, xml::required(node, "read")?)?;
        let output = match kind {
            Kind::Mealy => label(xml::child(node, "transout")?)?,
            Kind::Moore => outputs[to],
        };
        Ok(Transition { from, to, read, output, offset: node.range().start })
    })?;
    let mut notes = xml::children(automaton, "note").flat_map(|note| xml::children(note, "text")).map(xml::content);
    let alphabet = notes.find_map(|note| note.strip_prefix(ALPHABET_NOTE)?.parse::<Alphabet>().ok());
    // A note may be anybody's, or out of date, so it counts only if it lists just what is read.
    let read = Alphabet::sorted(transitions.iter().map(|each| each.read));
    let alphabet = alphabet.filter(|noted| Alphabet::sorted(noted.glyphs().iter().copied()) == read);
    Ok(Transducer {
        about: kind.about(),
        alphabet: alphabet.map(|noted| noted.written()).unwrap_or_default(),
        states: states.all,
        initial,
        first_guess: outputs[initial],
        transitions,
        ..Transducer::default()
    })
}

impl Kind {
    fn named(name: &str, node: Node<'_, '_>) -> Result<Self, Flaw> {
        match name.to_lowercase().trim_end_matches("_machine") {
            "mealy" => Ok(Self::Mealy),
            "moore" => Ok(Self::Moore),
            _ => {
                let name = text::shortened(name, NAME);
                Err(flaw(
                    node,
                    format!("a JFLAP file of type `{name}` is no predictor: the type must be `mealy` or `moore`"),
                ))
            }
        }
    }

    fn about(self) -> String {
        format!("A {self:?} machine from JFLAP.")
    }
}

#[derive(Default)]
struct States {
    all: Vec<State>,
    by_id: BTreeMap<String, usize>,
    names: HashSet<String>,
}

impl States {
    fn add(&mut self, node: Node<'_, '_>, id: &str, name: &str) -> Result<(), Flaw> {
        if self.all.len() == limits::STATES {
            return Err(flaw(
                node,
                format!("a machine may have at most {}", text::counted(limits::STATES as u64, "state")),
            ));
        } else if self.by_id.insert(id.to_owned(), self.all.len()).is_some() {
            return Err(flaw(node, format!("two states have the id `{}`", text::shortened(id, NAME))));
        }
        self.all.push(State { name: distinct_name(name, id, &mut self.names), offset: node.range().start });
        Ok(())
    }

    /// The state whose id `node` holds.
    fn find(&self, node: Node<'_, '_>) -> Result<usize, Flaw> {
        let id = xml::content(node);
        self.by_id.get(&id).copied().ok_or_else(|| {
            let advice = text::suggest(&id, self.by_id.keys());
            flaw(node, format!("no state has the id `{}`. {advice}", text::shortened(&id, NAME)))
        })
    }

    /// The symbol that `node` holds, for a transition out of the state `from`.
    fn read_from(&self, from: usize, node: Node<'_, '_>) -> Result<char, Flaw> {
        label(Some(node))?.ok_or_else(|| {
            let from = &self.all[from].name;
            flaw(node, format!("this transition from `{from}` has an empty read (λ): a DFA reads one symbol a step"))
        })
    }
}

fn transitions<'a, 'x>(
    parent: Node<'a, 'x>,
    tag: &'static str,
    read: impl Fn(Node<'a, 'x>) -> Result<Transition, Flaw>,
) -> Result<Vec<Transition>, Flaw> {
    let most = limits::RULES - 1;
    match xml::children(parent, tag).nth(most) {
        Some(extra) => {
            Err(flaw(extra, format!("a machine may have at most {}", text::counted(most as u64, "transition"))))
        }
        None => xml::children(parent, tag).map(read).collect(),
    }
}

/// The symbol that an element holds, or `None` if it is empty or absent.
fn label(node: Option<Node<'_, '_>>) -> Result<Option<char>, Flaw> {
    let Some(node) = node else { return Ok(None) };
    let content = xml::content(node);
    let mut glyphs = content.chars();
    match (glyphs.next(), glyphs.next()) {
        (None, _) => Ok(None),
        (Some(glyph), None) => Alphabet::admit(glyph).map(|()| Some(glyph)).map_err(|error| flaw(node, error)),
        _ => {
            let label = text::shortened(&content, NAME);
            Err(flaw(node, format!("the label `{label}` has several characters, and a symbol is just one")))
        }
    }
}
