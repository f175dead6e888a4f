//! A table of any model as a graph. Each edge is a rule, and its label is all that is read back.

use super::syntax::Edge;
use super::{Drawing, Flaw, Machine};
use crate::automaton::Model;
use crate::files::VERSION;
use crate::files::foreign::transducer::distinct_name;
use crate::predictor::table::{MachineSpec, RuleSpec, Table};
use crate::text;
use std::collections::{HashMap, HashSet};

/// The attribute that marks such a graph. Graphviz has a `model` of its own.
pub(super) const MODEL: &str = "predictor_model";
const MODELS: [Model; 5] = [Model::Dfa, Model::Dpda, Model::Stack, Model::MultiHead, Model::Sensing];
const FIELDS: [&str; 5] = ["read", "stack", "when", "guess", "action"];

fn fields(rule: &mut RuleSpec) -> impl Iterator<Item = (&'static str, &mut String)> {
    FIELDS.into_iter().zip([&mut rule.read, &mut rule.stack, &mut rule.when, &mut rule.guess, &mut rule.action])
}

/// Rules for every state leave a node called `*`.
pub fn write(table: &Table) -> String {
    let (spec, any) = (table.spec(), table.states().len());
    let numbers: HashMap<String, usize> = table.states().iter().map(|name| text::folded(name)).zip(0..).collect();
    let number = |name: &str| {
        Some(name)
            .filter(|name| !matches!(name.trim(), "" | "*"))
            .and_then(|name| numbers.get(&text::folded(name)).copied())
    };
    let edge = |(index, rule): (usize, &RuleSpec)| {
        let (from, mut lines) = (number(&rule.state).unwrap_or(any), vec![format!("rule {}", index + 1)]);
        for (name, value) in fields(&mut rule.clone()).filter(|(_, value)| !value.trim().is_empty()) {
            lines.push(format!("{name}: {}", value.split_whitespace().collect::<Vec<_>>().join(" ")));
        }
        (from, number(&rule.next).unwrap_or(from), lines.join("\n"))
    };
    let has_any = spec.rules.iter().any(|rule| number(&rule.state).is_none());
    let heads: Vec<&str> = spec.heads.iter().map(|head| head.trim()).collect();
    super::file(
        spec,
        &[(MODEL, &format!("{:?}", spec.model)), ("heads", &heads.join(" ")), ("alphabet", spec.alphabet.trim())],
        table.states().iter().map(String::as_str).chain(has_any.then_some("*")),
        spec.rules.iter().enumerate().map(edge),
        "",
    )
}

pub(super) fn read(drawing: &Drawing<'_>) -> Result<Machine, Flaw> {
    let (written, names) = (drawing.attribute(MODEL), MODELS.map(|model| format!("{model:?}")));
    let Some(model) = names.iter().position(|name| name.eq_ignore_ascii_case(written.trim())) else {
        let cause =
            format!("there is no model `{}`. {}", text::shortened(&written, 64), text::suggest(&written, names));
        return Err((drawing.graph.attributes[MODEL].offset, cause));
    };
    let mut taken = HashSet::new();
    let name = |node: &super::Node<'_>| match node.caption() {
        any if any == "*" => any,
        caption => distinct_name(&caption, &node.id, &mut taken),
    };
    let states: Vec<String> = drawing.graph.nodes.iter().map(name).collect();
    let mut rules = drawing.edges.iter().map(|edge| rule(edge, &states)).collect::<Result<Vec<_>, Flaw>>()?;
    // Graphviz's own tools write the edges back in another order.
    rules.sort_by_key(|rule| rule.number);
    let places = rules.iter().map(|rule| rule.offset).collect();
    let spec = MachineSpec {
        version: Some(VERSION),
        name: drawing.attribute("predictor"),
        about: drawing.attribute("about"),
        model: MODELS[model],
        alphabet: drawing.attribute("alphabet"),
        heads: drawing.attribute("heads").split_whitespace().map(str::to_owned).collect(),
        start: states[drawing.initial()].clone(),
        rules: rules.into_iter().map(|rule| rule.spec).collect(),
        layout: Default::default(),
    };
    Ok(Machine::Rules(spec, places))
}

struct NumberedRule {
    number: u32,
    spec: RuleSpec,
    offset: usize,
}

fn rule(edge: &Edge<'_>, states: &[String]) -> Result<NumberedRule, Flaw> {
    let label = edge.label.map(|label| label.text()).unwrap_or_default();
    let mut lines = label.lines().map(str::trim).filter(|line| !line.is_empty());
    let number = lines.next().and_then(|line| line.strip_prefix("rule")?.trim().parse().ok());
    let number =
        number.ok_or((edge.offset, "a rule's label starts with its place in the order, as in `rule 3`".to_owned()))?;
    let next = if edge.to == edge.from { String::new() } else { states[edge.to].clone() };
    let mut spec = RuleSpec { state: states[edge.from].clone(), next, ..RuleSpec::default() };
    for line in lines {
        let (name, value) = line.split_once(':').unwrap_or((line, ""));
        match fields(&mut spec).find(|(field, _)| *field == name.trim()) {
            Some((_, field)) if field.is_empty() => value.trim().clone_into(field),
            Some((field, _)) => return Err((edge.offset, format!("the field `{field}` is given twice"))),
            None => {
                let cause =
                    format!("a rule has no field `{}`. {}", text::shortened(name, 64), text::suggest(name, FIELDS));
                return Err((edge.offset, cause));
            }
        }
    }
    Ok(NumberedRule { number, spec, offset: edge.offset })
}
