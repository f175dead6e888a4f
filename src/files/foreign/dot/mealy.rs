//! Graphs whose edges say `read/guess`, or whose states say `name|guess`.

use super::syntax::Edge;
use super::{Drawing, Flaw};
use crate::files::foreign::transducer::{EMPTY_WORD, NAME, State, Transducer, Transition, distinct_name};
use crate::predictor::table::MachineSpec;
use crate::word::legend::{fitting_glyph, glyphs_for, single};
use crate::word::{Alphabet, Legend};
use crate::{limits, text};
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// The first guess, unless it is blind, stands on the start arrow, where other programs pass over it.
pub fn write(spec: &MachineSpec, machine: &Transducer) -> String {
    let output = |guess: Option<char>| guess.map(String::from).unwrap_or_default();
    super::file(
        spec,
        &[("alphabet", &machine.alphabet)],
        machine.states.iter().map(|state| state.name.as_str()),
        machine.transitions.iter().map(|each| (each.from, each.to, format!("{}/{}", each.read, output(each.output)))),
        &machine.first_guess.map(|guess| format!("/{guess}")).unwrap_or_default(),
    )
}

/// One of the steps that an edge stands for, with its labels as they are written.
struct Step<'a> {
    edge: &'a Edge<'a>,
    read: String,
    output: Option<String>,
}

/// What is read, and what is output.
type Pair = (String, Option<String>);

/// A comma may part two steps or stand inside a word, so each line is taken for one step if the machine needs that.
pub(super) fn read(drawing: &Drawing<'_>) -> Result<Transducer, Flaw> {
    read_with(drawing, pairs).or_else(|flaw| read_with(drawing, one_pair).map_err(|_| flaw))
}

fn read_with(drawing: &Drawing<'_>, pairs: fn(&str) -> Vec<Pair>) -> Result<Transducer, Flaw> {
    let nodes = &drawing.graph.nodes;
    let mut steps = Vec::new();
    for &edge in &drawing.edges {
        let label = edge.label.map(|label| label.text()).unwrap_or_default();
        let before = steps.len();
        steps.extend(label.lines().flat_map(pairs).take(limits::RULES).map(|(read, output)| Step {
            edge,
            read,
            output,
        }));
        if steps.len() == before || steps[before..].iter().any(|step| step.read.is_empty()) {
            return Err((
                edge.offset,
                "this edge reads nothing: label it with a symbol and a guess, as in `a/b`".to_owned(),
            ));
        } else if steps.len() >= limits::RULES {
            return Err((
                edge.offset,
                format!("a machine may have at most {}", text::counted(limits::RULES as u64 - 1, "transition")),
            ));
        }
    }
    let is_moore = steps.iter().all(|step| step.output.is_none());
    let captions: Vec<(String, Option<String>)> =
        nodes.iter().map(|node| name_and_output(&node.caption(), is_moore)).collect();
    let initial = drawing.initial();
    let first_guess = match drawing.start_arrow.and_then(|arrow| arrow.label) {
        _ if is_moore => captions[initial].1.clone(),
        label => label.and_then(|label| Some(label.text().trim().strip_prefix('/')?.trim().to_owned())),
    };
    let output_of = |step: &'_ Step<'_>| if is_moore { captions[step.edge.to].1.clone() } else { step.output.clone() };
    if let Some(step) = steps.iter().find(|step| output_of(step).is_none()) {
        let cause =
            "this edge has no output to take as a guess: label edges as in `a/b`, or else every state as in `s0|b`";
        return Err((step.edge.offset, cause.to_owned()));
    }

    let symbols = Symbols::of(&steps)?;
    let transition = |step: &Step<'_>| {
        let &Edge { from, to, offset, .. } = step.edge;
        Ok(Transition {
            from,
            to,
            read: symbols.0[step.read.as_str()],
            output: symbols.guess(output_of(step), offset)?,
            offset,
        })
    };
    let (mut taken, legend) = (HashSet::new(), symbols.legend());
    let state = |(node, (name, _)): (&super::Node<'_>, &(String, _))| State {
        name: distinct_name(name, &node.id, &mut taken),
        offset: node.offset,
    };
    let kind = if is_moore { "Moore" } else { "Mealy" };
    let described = if legend.is_empty() {
        format!("A {kind} machine from Graphviz.")
    } else {
        format!("A {kind} machine from Graphviz, with {legend}.")
    };
    let transducer = Transducer {
        name: drawing.attribute("predictor"),
        about: Some(drawing.attribute("about")).filter(|about| !about.is_empty()).unwrap_or(described),
        alphabet: drawing.attribute("alphabet"),
        states: nodes.iter().zip(&captions).map(state).collect(),
        initial,
        first_guess: symbols.guess(first_guess, nodes[initial].offset)?,
        transitions: steps.iter().map(transition).collect::<Result<_, Flaw>>()?,
    };
    Ok(transducer.without_repeats())
}

/// What a line of a label reads and outputs: `a/b`, `a / b, b / a`, `a, b / c`, `a | b / c`, or just `a, b`.
fn pairs(line: &str) -> Vec<Pair> {
    let seen: Vec<char> = line.chars().filter(|c| !c.is_whitespace()).take(4).collect();
    // Read so first, since a symbol may itself be `/` or `,`.
    match seen[..] {
        [] => return Vec::new(),
        [read] => return vec![(read.into(), None)],
        [read, '/', ref output @ ..] if output.len() <= 1 => return vec![(read.into(), Some(output.iter().collect()))],
        _ => {}
    }
    let slash = ["/", "→", "->", "|"].into_iter().find(|slash| line.contains(slash)).unwrap_or("/");
    let (mut pairs, mut settled) = (Vec::<Pair>::new(), 0);
    for part in
        split_outside_brackets(line, &[',', ';']).filter(|part| !part.trim().is_empty()).take(limits::ALPHABET + 1)
    {
        let (reads, output) =
            part.split_once(slash).map_or((part, None), |(reads, output)| (reads, Some(output.trim())));
        pairs.extend(
            split_outside_brackets(reads, &['|']).take(limits::ALPHABET + 1).map(|read| (shortened(read), None)),
        );
        if let Some(output) = output {
            pairs[settled..].iter_mut().for_each(|pair| pair.1 = Some(shortened(output)));
            settled = pairs.len();
        }
    }
    pairs
}

/// A line as one step, whatever its words hold: `GET /a,b / ok`.
fn one_pair(line: &str) -> Vec<Pair> {
    match [" / ", "/"].into_iter().find_map(|slash| line.split_once(slash)) {
        Some((read, output)) => vec![(shortened(read), Some(shortened(output)))],
        None if line.trim().is_empty() => Vec::new(),
        None => vec![(shortened(line), None)],
    }
}

/// Keeps `get(x,y)` and `get[x,y]` whole. Neither bracket can be a symbol.
fn split_outside_brackets<'a>(text: &'a str, marks: &'a [char]) -> impl Iterator<Item = &'a str> {
    let mut depth = 0usize;
    text.split(move |c| {
        depth = (depth + usize::from(matches!(c, '(' | '['))).saturating_sub(usize::from(matches!(c, ')' | ']')));
        depth == 0 && marks.contains(&c)
    })
}

fn shortened(label: &str) -> String {
    text::shortened(label.trim(), limits::TAPE_VALUE)
}

/// AALpy writes a Moore state as `s0|b` or `{s0|b}`, and LearnLib as `s0 / b`.
fn name_and_output(caption: &str, is_moore: bool) -> (String, Option<String>) {
    let inner = caption.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(caption);
    match ['|', '/', '\n'].into_iter().find_map(|mark| inner.split_once(mark)).filter(|_| is_moore) {
        Some((name, output)) => {
            (name.to_owned(), Some(shortened(output.trim().trim_start_matches('{').trim_end_matches('}'))))
        }
        None => (caption.to_owned(), None),
    }
}

/// The symbol for each label that is read. A word gets the one that it would get in a tape.
struct Symbols<'a>(BTreeMap<&'a str, char>);

impl<'a> Symbols<'a> {
    fn of(steps: &'a [Step<'a>]) -> Result<Self, Flaw> {
        let mut labels = BTreeSet::new();
        for Step { edge, read, .. } in steps {
            single(read).map_or(Ok(()), Alphabet::admit).map_err(|error| (edge.offset, error.to_string()))?;
            if labels.insert(read.as_str()) && labels.len() > limits::ALPHABET {
                return Err((edge.offset, format!("a machine may read at most {} symbols", limits::ALPHABET)));
            }
        }
        let labels: Vec<&str> = labels.into_iter().collect();
        let glyphs =
            glyphs_for(&labels, None).map_err(|_| (0, "no symbol is left for one of its labels".to_owned()))?;
        Ok(Self(labels.into_iter().zip(glyphs).collect()))
    }

    fn guess(&self, output: Option<String>, offset: usize) -> Result<Option<char>, Flaw> {
        match output.as_deref().unwrap_or_default() {
            output if let Some(&glyph) = self.0.get(output) => Ok(Some(glyph)),
            output if output.strip_prefix(EMPTY_WORD).unwrap_or(output).is_empty() => Ok(None),
            // The check for missing transitions explains what is wrong with this one.
            output
                if let Some(glyph) = single(output).and(fitting_glyph(output))
                    && !self.0.values().any(|&own| own == glyph) =>
            {
                Ok(Some(glyph))
            }
            output => {
                let read = text::shortened(&self.0.keys().copied().collect::<Vec<_>>().join(", "), 200);
                let output = text::shortened(output, NAME);
                Err((
                    offset,
                    format!(
                        "the output `{output}` is never read. An output is a guess at the next input, and the inputs are {read}"
                    ),
                ))
            }
        }
    }

    fn legend(&self) -> Legend {
        Legend::new(self.0.iter().map(|(&label, &glyph)| (glyph, label.to_owned())))
    }
}
