use super::*;
use crate::files::{Document, Draft};

pub(super) fn guesses(machine: &Predictor, alphabet: &str, tape: &str) -> String {
    let alphabet = alphabet.parse().unwrap();
    let (mut player, tape) = (machine.start(&alphabet, 0).unwrap(), alphabet.read(tape).unwrap());
    tape.iter().map_while(|_| Some(alphabet.glyph(player.next_guess(&tape).ok()?.symbol()))).collect()
}

fn open(text: &str) -> Result<Predictor, FileError> {
    match Document::from_bytes(text.into(), Path::new("m.dot"))? {
        Document::Machine(machine) => Ok(machine),
        other => panic!("{other:?}"),
    }
}

/// In each, `even` guesses what it reads, `odd` guesses the other symbol, and `b` swaps them. It starts in `odd`.
#[test]
fn mealy_machines_as_tools_and_people_write_them() {
    for text in [
        // In LearnLib's manner.
        "digraph g {\n\n\ts0 [shape=\"circle\" label=\"0\"];\n\ts1 [shape=\"circle\" label=\"1\"];\n\
         \ts0 -> s0 [label=\"a / a\"];\n\ts0 -> s1 [label=\"b / b\"];\n\ts1 -> s1 [label=\"a / b\"];\n\ts1 -> s0 [label=\"b / a\"];\n\n\
         __start0 [label=\"\" shape=\"none\" width=\"0\" height=\"0\"];\n__start0 -> s1;\n\n}\n",
        // In AALpy's.
        "digraph out/model {\ns0 [label=s0];\ns1 [label=s1];\ns0 -> s0  [label=\"a/a\"];\ns0 -> s1  [label=\"b/b\"];\n\
         s1 -> s1  [label=\"a/b\"];\ns1 -> s0  [label=\"b/a\"];\n__start0 [label=\"\", shape=none];\n__start0 -> s1  [label=\"\"];\n}\n",
        "/* drawn */ strict DiGraph \"a b\" { rankdir=LR; node [shape=point] in; node [shape=circle]\n# a note\n\
         subgraph cluster { 0:n -> 0 [label=<a<br />a>] 0 -> -1 [color=red][label=\"b→b\"] } // more\n\
         -1 -> -1 [label=<<table><tr><td>a</td><td>/</td><td>b</td></tr></table>>]; -1 -> 0 [label=\"b|a\"]; in -> -1 }",
        "digraph { odd; odd -> even [label=\"b/a\"] even -> odd [label=\"b/b\"] even -> even [label=\"a/a\\na/a\"] odd -> odd [label=\"a/b\"] }",
    ] {
        assert_eq!(guesses(&open(text).unwrap(), "ab", "ababba"), "abaaba", "{text}");
    }
    let shared = open("digraph { p -> p [label=\"a, b / c; c | d / a\"] }").unwrap();
    assert_eq!(guesses(&shared, "abcd", "abcdb"), "accaa");
}

#[test]
fn moore_machines_guess_what_their_states_say() {
    for (even, odd) in [("s0|b", "s1|a"), ("{s0|b}", "{ s1 | a }"), ("s0 / b", "s1 / a")] {
        let text = format!(
            "digraph {{ o [label=\"{odd}\", shape=record] e [label=\"{even}\"] e -> e [label=a] o -> o [label=a] e -> o -> e [label=b] __start0 -> e }}"
        );
        assert_eq!(guesses(&open(&text).unwrap(), "ab", "ababba"), "bbaaba");
    }
}

#[test]
fn words_get_the_symbols_that_they_get_in_a_tape() {
    let machine = open("digraph { s -> s [label=\"Heads/Tails\\nTails/Heads\"] }").unwrap();
    assert_eq!(guesses(&machine, "HT", "HHTT"), "HTTH");
    assert!(machine.about().contains("H = Heads, T = Tails"));
}

#[test]
fn faults_in_a_graph_are_named_and_placed() {
    for (body, column, cause) in [
        ("p -> p [label=\"a/b\"]", 1, "no transition that reads `b`"),
        ("p -> p [label=\"coin/beep\"]", 1, "`beep` is never read"),
        ("p -> p [label=a]", 1, "no output"),
        ("p -> p [label=\"a/a\"] p -> p", 22, "reads nothing"),
        ("p -> p [label=\"a/a\"] p -> q [label=\"a/a\"]", 22, "second transition"),
        ("p -> q -> p [label=\"a/a\"] i -> p j -> q", 34, "second start"),
        ("p -- q", 1, "no direction"),
        ("p -> p [label=a/a]", 16, "found `/`"),
        ("p -> p [label=\"a/a]", 15, "never closed"),
        ("p -> p [label=\"(/(\"]", 1, "cannot be a symbol"),
        ("predictor_model=Dpad p -> p", 17, "Did you mean `Dpda`?"),
        ("predictor_model=Dfa p -> p [label=\"rule 1\\ngess: a\"]", 21, "Did you mean `guess`?"),
        ("predictor_model=Dfa p -> p [label=\"rule 1\\naction: pop\"]", 21, "no actions"),
    ] {
        let error = open(&format!("digraph {{\n{body}\n}}")).unwrap_err().headline();
        assert!(error.starts_with(&format!("m.dot:2:{column}: ")) && error.contains(cause), "{body}: {error}");
    }
}

fn spec(rest: &str) -> MachineSpec {
    match Draft::from_bytes(format!("Machine(version: 1, name: \"m\", model: Dfa, {rest})").into(), Path::new("")) {
        Ok(Draft::Machine(spec)) => spec,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_round_trip_keeps_every_guess() {
    let built_in = Predictor::built_in().iter().filter_map(|machine| Some(machine.table()?.spec().clone()));
    let own = [
        r#"alphabet: "ba", start: "q", rules: [(state: "*", read: "start", guess: "a", next: "p"),
           (state: "p", read: "a", next: "q"), (state: "q", read: "a", guess: "b"), (state: "*", guess: "read", next: "p")]"#,
        r#"rules: [(state: "\"]; <&amp;\\", read: "start"), (state: "*", read: "a", guess: "b", next: "\u{1b}"), (state: "*", read: "b")]"#,
    ];
    let tape = "abbabaabbaababbaaaabbbbabababbaab";
    for spec in built_in.chain(own.map(spec)) {
        let original = Table::new(spec.clone()).unwrap().into_predictor();
        for format in [Foreign::Graphviz, Foreign::Jflap] {
            for given in [None, Some(Alphabet::default())] {
                let written = format.write(&spec, given.as_ref());
                if format == Foreign::Jflap && spec.model != Model::Dfa {
                    assert!(written.unwrap_err().contains("only a DFA"));
                    continue;
                }
                let (text, name) = (written.unwrap(), &spec.name);
                let again = open(&text).unwrap();
                assert_eq!(guesses(&again, "ab", tape), guesses(&original, "ab", tape), "{name}\n{text}");
                assert!(!text.contains('\u{1B}'));
                if given.is_none() && (format == Foreign::Graphviz || !spec.alphabet.is_empty()) {
                    assert_eq!(again.table().unwrap().alphabet(), original.table().unwrap().alphabet(), "{name}");
                    assert_eq!(guesses(&again, "ba", tape), guesses(&original, "ba", tape), "{name}\n{text}");
                }
            }
        }
    }
}

#[test]
fn symbols_that_mean_something_in_a_format_go_out_and_come_back() {
    let (echo, symbols) = (spec(r#"rules: [(state: "s", guess: "read")]"#), "/,\"\\&;<|*ε");
    for format in [Foreign::Graphviz, Foreign::Jflap] {
        let again = open(&format.write(&echo, Some(&symbols.parse().unwrap())).unwrap()).unwrap();
        assert_eq!(guesses(&again, symbols, &format!("{symbols}/")), format!("/{symbols}"));
    }
}
