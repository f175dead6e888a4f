//! JFLAP's Mealy and Moore machines as DFA predictors: the output after a symbol is the guess for the next.

#[cfg(test)]
mod tests;
mod xml;

use super::{FileError, VERSION};
use crate::automaton::Model;
use crate::predictor::Predictor;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::word::Alphabet;
use crate::{limits, text};
use roxmltree::Node;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::Path;
use xml::{Flaw, flaw};

/// The most characters kept of a state's name, which every rule about it repeats.
const NAME: usize = 40;

pub(super) fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

pub(super) fn parse(text: &str, path: &Path) -> Result<Predictor, FileError> {
    located(text, path, |transducer| {
        transducer.check()?;
        Table::new(transducer.spec(path)).map(Table::into_predictor).map_err(|error| (0, error.cause))
    })
}

/// The machine as a table, which may still have rules missing or doubled.
pub(super) fn spec(text: &str, path: &Path) -> Result<MachineSpec, FileError> {
    located(text, path, |transducer| Ok(transducer.spec(path)))
}

fn located<T>(text: &str, path: &Path, then: impl FnOnce(Transducer) -> Result<T, Flaw>) -> Result<T, FileError> {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let trimmed = text.trim_start();
    let transducer = xml::parse(trimmed).and_then(|document| Transducer::read(document.root_element()));
    transducer.and_then(then).map_err(|(at, cause)| FileError::at(path, text, text.len() - trimmed.len() + at, cause))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Mealy,
    Moore,
}

struct State {
    /// Differs from every other state's, even as a table compares names.
    name: String,
    /// A Moore machine's output. `None`, here and in a transition, is a blind guess.
    output: Option<char>,
    offset: usize,
}

struct Transition {
    from: usize,
    to: usize,
    read: char,
    output: Option<char>,
    offset: usize,
}

struct Transducer {
    kind: Kind,
    states: Vec<State>,
    initial: usize,
    transitions: Vec<Transition>,
}

impl Transducer {
    fn read(root: Node<'_, '_>) -> Result<Self, Flaw> {
        let kind = kind(root)?;
        // Before version 6, JFLAP wrote the states straight into the structure.
        let automaton = xml::child(root, "automaton")?.unwrap_or(root);
        for (tag, most) in [("state", limits::STATES), ("transition", limits::RULES - 1)] {
            if let Some(extra) = xml::children(automaton, tag).nth(most) {
                return Err(flaw(extra, format!("a machine may have at most {}", text::counted(most as u64, tag))));
            }
        }
        let (mut states, mut numbers, mut names, mut initial) = (Vec::new(), BTreeMap::new(), HashSet::new(), None);
        for node in xml::children(automaton, "state") {
            let id = node.attribute("id").ok_or_else(|| flaw(node, "this `<state>` has no `id`"))?.trim();
            if numbers.insert(id, states.len()).is_some() {
                return Err(flaw(node, format!("two states have the id `{}`", text::shortened(id, NAME))));
            }
            if let Some(mark) = xml::child(node, "initial")?
                && initial.replace(states.len()).is_some()
            {
                return Err(flaw(mark, "a second state is marked initial, and a predictor starts in just one"));
            }
            let output = if kind == Kind::Moore { label(xml::child(node, "output")?)? } else { None };
            let name = distinct_name(node.attribute("name").unwrap_or_default(), id, &mut names);
            states.push(State { name, output, offset: node.range().start });
        }
        let initial = initial.ok_or_else(|| flaw(automaton, "no state is marked initial"))?;
        let state = |end: Node<'_, '_>| {
            let id = xml::content(end);
            numbers.get(id.as_str()).copied().ok_or_else(|| {
                let advice = text::suggest(&id, numbers.keys());
                flaw(end, format!("no state has the id `{}`. {advice}", text::shortened(&id, NAME)))
            })
        };
        let transition = |node| {
            let (from, to) = (state(xml::required(node, "from")?)?, state(xml::required(node, "to")?)?);
            let read = xml::required(node, "read")?;
            let read = label(Some(read))?.ok_or_else(|| {
                let from = &states[from].name;
                flaw(
                    read,
                    format!("this transition from `{from}` has an empty read (λ): a DFA reads one symbol a step"),
                )
            })?;
            let output = match kind {
                Kind::Mealy => label(xml::child(node, "transout")?)?,
                Kind::Moore => states[to].output,
            };
            Ok(Transition { from, to, read, output, offset: node.range().start })
        };
        let transitions = xml::children(automaton, "transition").map(transition).collect::<Result<_, Flaw>>()?;
        Ok(Self { kind, states, initial, transitions })
    }

    /// Finds doubled and missing transitions. A table would too, but would speak of rules, which JFLAP has none of.
    fn check(&self) -> Result<(), Flaw> {
        let mut next = BTreeMap::new();
        for &Transition { from, to, read, offset, .. } in &self.transitions {
            if next.insert((from, read), to).is_some() {
                let name = &self.states[from].name;
                return Err((offset, format!("state `{name}` has a second transition that reads `{read}`")));
            }
        }
        let read: BTreeSet<char> = self.transitions.iter().map(|transition| transition.read).collect();
        let guessed = self.transitions.iter().filter_map(|transition| transition.output);
        let symbols = read.iter().copied().chain(guessed).chain(self.states[self.initial].output);
        let alphabet = match Alphabet::sorted(symbols) {
            _ if read.is_empty() => Err("this machine has no transitions".to_owned()),
            alphabet => alphabet.map_err(|error| error.to_string()),
        };
        let alphabet = alphabet.map_err(|cause| (self.states[self.initial].offset, cause))?;
        let (mut seen, mut open) = (HashSet::from([self.initial]), vec![self.initial]);
        while let Some(from) = open.pop() {
            for &glyph in alphabet.glyphs() {
                let Some(&to) = next.get(&(from, glyph)) else {
                    let State { name, offset, .. } = &self.states[from];
                    let why = if read.contains(&glyph) { "" } else { ": an output is a guess, so it may come next" };
                    return Err((*offset, format!("state `{name}` has no transition that reads `{glyph}`{why}")));
                };
                open.extend(seen.insert(to).then_some(to));
            }
        }
        Ok(())
    }

    fn spec(&self, path: &Path) -> MachineSpec {
        let token = |glyph: char| if glyph == '*' { "star".to_owned() } else { glyph.to_string() };
        let rule = |from: usize, read: String, output: Option<char>, to: usize| RuleSpec {
            state: self.states[from].name.clone(),
            read,
            guess: output.map_or("blind".to_owned(), token),
            next: self.states[to].name.clone(),
            ..RuleSpec::default()
        };
        // Before any symbol a Moore machine shows its initial state's output, and a Mealy machine none.
        let first = rule(self.initial, "start".to_owned(), self.states[self.initial].output, self.initial);
        let others = self.transitions.iter().map(|each| rule(each.from, token(each.read), each.output, each.to));
        let stem = path.file_stem().map(|stem| text::composed(stem.to_string_lossy().trim()));
        MachineSpec {
            version: Some(VERSION),
            name: stem.filter(|stem| !stem.is_empty()).unwrap_or_else(|| "jflap".to_owned()),
            about: format!("A {:?} machine from JFLAP.", self.kind),
            model: Model::Dfa,
            alphabet: String::new(),
            heads: Vec::new(),
            start: String::new(),
            rules: std::iter::once(first).chain(others).collect(),
        }
    }
}

fn kind(root: Node<'_, '_>) -> Result<Kind, Flaw> {
    if !root.tag_name().name().eq_ignore_ascii_case("structure") {
        return Err(flaw(root, "this is XML, but not from JFLAP, whose files start with `<structure>`"));
    }
    let node = xml::required(root, "type")?;
    match xml::content(node) {
        name if name.eq_ignore_ascii_case("mealy") => Ok(Kind::Mealy),
        name if name.eq_ignore_ascii_case("moore") => Ok(Kind::Moore),
        name => {
            let name = text::shortened(&name, NAME);
            Err(flaw(
                node,
                format!("a JFLAP file of type `{name}` is no predictor: the type must be `mealy` or `moore`"),
            ))
        }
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

/// JFLAP tells states apart by id, and a table by name, with `*` for any and with no regard to case.
fn distinct_name(written: &str, id: &str, taken: &mut HashSet<String>) -> String {
    let mut name = match text::shortened(written.trim(), NAME) {
        name if matches!(text::folded(&name).as_str(), "" | "*") => format!("q{}", text::shortened(id, NAME)),
        name => name,
    };
    while !taken.insert(text::folded(&name)) {
        name = format!("{name} #{}", taken.len());
    }
    name
}
