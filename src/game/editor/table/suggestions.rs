//! What the table offers to write: a new rule, and the choices for a cell.

use super::PAGE;
use crate::automaton::Model;
use crate::game::diagram::Vocabulary;
use crate::predictor::table::{Field, MachineSpec, RuleSpec};
use crate::race::Tool;
use crate::word::Alphabet;

/// Adds the rule that is likeliest to be wanted, and gives its index: the first rule of a state that is gone
/// to and has none, or else one more for the state of the rule `in_hand`.
pub(super) fn add_rule(spec: &mut MachineSpec, alphabet: &Alphabet, in_hand: Option<usize>) -> usize {
    let rules_of = |state: &str| {
        let state = crate::text::folded(state);
        spec.rules.iter().enumerate().filter(move |(_, rule)| crate::text::folded(&rule.state) == state)
    };
    let mut gone_to = spec.rules.iter().take(4 * PAGE).map(|rule| rule.next.trim());
    let unruled = gone_to.find(|&next| !next.is_empty() && rules_of(next).next().is_none());
    let nearest = in_hand.and_then(|index| spec.rules.get(index)).or(spec.rules.last());
    let start = Some(spec.start.trim()).filter(|start| !start.is_empty()).unwrap_or("1");
    let state = unruled.or(nearest.map(|rule| rule.state.as_str())).unwrap_or(start);
    let fits_all =
        |rule: &RuleSpec| [&rule.read, &rule.stack, &rule.when].iter().all(|text| matches!(text.trim(), "" | "*"));
    let (index, rule) = match rules_of(state).next_back() {
        // After a rule that fits everything a new one could never be used, so it takes over one case of it.
        Some((index, last)) if fits_all(last) => {
            let mut symbols = alphabet.glyphs().iter().map(char::to_string).filter(|_| !spec.model.has_heads());
            let read = symbols.find(|symbol| rules_of(state).all(|(_, rule)| rule.read.trim() != symbol));
            (index, RuleSpec { read: read.unwrap_or_default(), ..last.clone() })
        }
        last => (
            last.map_or(spec.rules.len(), |(index, _)| index + 1),
            RuleSpec { state: state.to_owned(), ..RuleSpec::default() },
        ),
    };
    spec.rules.insert(index, rule);
    index
}

/// What a `field` means, and what it may hold.
pub(super) fn options(spec: &MachineSpec, vocabulary: &Vocabulary, field: Field) -> (&'static str, Vec<String>) {
    let (model, heads) = (spec.model, &spec.heads[..spec.heads.len().min(4)]);
    let words = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect::<Vec<_>>();
    let symbols: Vec<String> = vocabulary.alphabet.glyphs().iter().take(8).map(char::to_string).collect();
    let each = |form: &dyn Fn(&String) -> String, of: &[String]| of.iter().map(form).collect::<Vec<_>>();
    let pairs =
        || heads.iter().enumerate().flat_map(|(index, one)| heads[index + 1..].iter().map(move |other| (one, other)));
    let (meaning, options) = match field {
        Field::State | Field::Next => {
            let mut states: Vec<String> = Vec::new();
            for name in spec.rules.iter().take(200).flat_map(|rule| [rule.state.trim(), rule.next.trim()]) {
                if !matches!(name, "" | "*") && states.len() < 12 && !states.iter().any(|known| known == name) {
                    states.push(name.to_owned());
                }
            }
            let fresh = (states.len() + 1..).map(|number| format!("s{number}")).find(|name| !states.contains(name));
            let meaning = match field {
                Field::State => {
                    "The state in which this rule applies. A state is a name for what the machine remembers."
                }
                _ => "The state to go to next. A new name makes a new state, which then needs rules of its own.",
            };
            (meaning, [states, fresh.into_iter().collect()].concat())
        }
        Field::Read if model.has_heads() => {
            ("A symbol for each eye, with spaces between them and * for any.", Vec::new())
        }
        Field::Read => (
            "The symbol that it has just read. “start” is the marker before the first.",
            [symbols, words(&["start"])].concat(),
        ),
        Field::Stack => (
            "The note that it sees on its pile. “bottom” is the marker under the first.",
            [symbols, words(&["X", "bottom"])].concat(),
        ),
        Field::When if model.has_heads() => {
            let same_symbol =
                pairs().flat_map(|(one, other)| [format!("[{one}] = [{other}]"), format!("[{one}] != [{other}]")]);
            let same_cell = pairs()
                .filter(|_| model == Model::Sensing)
                .flat_map(|(one, other)| [format!("{one} = {other}"), format!("{one} != {other}")]);
            (
                "An eye's name in [ ] is the symbol that it sees. Join conditions with “and”.",
                same_symbol.chain(same_cell).collect(),
            )
        }
        Field::When => (
            "A further condition. Join several with “and”.",
            words(&["top", "inside", "read = stack", "read != stack"]),
        ),
        Field::Guess if model.has_heads() => (
            "Its guess, which counts only if an eye reaches a new cell. An eye's name in [ ] is the symbol that it sees.",
            [symbols, each(&|head| format!("[{head}]"), heads)].concat(),
        ),
        Field::Guess if model.has_stack() => (
            "Its guess for the next symbol. “stay” is to wait: it works on the pile, and does not move on.",
            [symbols, words(&["read", "stack", "stay"])].concat(),
        ),
        Field::Guess => (
            "Its guess for the next symbol. “read” repeats the one that it has just read.",
            [symbols, words(&["read"])].concat(),
        ),
        Field::Action if model.has_heads() => (
            "The eyes that move one cell right.",
            [each(&|head| format!("move {head}"), heads), vec![format!("move {}", heads.join(" "))]].concat(),
        ),
        Field::Action => {
            let walks = if model == Model::Stack { words(&["up", "down"]) } else { Vec::new() };
            (
                "What it does with its pile.",
                [each(&|symbol| format!("push {symbol}"), &symbols), words(&["push X", "push read", "pop"]), walks]
                    .concat(),
            )
        }
    };
    let is_offered = |option: &String| tool_for(field, option).is_none_or(|tool| vocabulary.offers(tool));
    (meaning, options.into_iter().filter(is_offered).chain([String::new()]).collect())
}

/// The tool that a level must have introduced for `option` to be offered.
fn tool_for(field: Field, option: &str) -> Option<Tool> {
    match (field, option) {
        (Field::Guess, "read") | (Field::Action, "push read") => Some(Tool::GuessRead),
        (Field::Guess, "stay") => Some(Tool::Wait),
        (Field::Action, "up" | "down") | (Field::When, "top" | "inside") => Some(Tool::Walk),
        (Field::Guess, "stack") | (Field::Stack, _) => Some(Tool::PushPop),
        (Field::Action, _) if !option.starts_with("move") => Some(Tool::PushPop),
        (Field::When, _) if option.starts_with('[') || option.ends_with("= stack") => Some(Tool::Compare),
        (Field::When, _) => Some(Tool::Sense),
        _ => None,
    }
}
