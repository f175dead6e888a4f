//! Machines, automata and rules that come from other tools, or go to them.

use crate::sandbox::{Finished, Sandbox, assert_has, project};
use serde_json::json;

fn tape(sandbox: &Sandbox, given: &str) -> String {
    sandbox.json(&format!("run {given} --predictor suffix --length 500 --guesses"))["tape"].as_str().unwrap().to_owned()
}

#[test]
fn a_machine_with_no_outputs_gets_a_warning_wherever_it_is_used() {
    let sandbox = Sandbox::with_data("inputs");
    sandbox.write("l.ron", r#"Level(version: 1, title: "t", emitter: Word("(ab)^w"), predictors: ["no-outputs.jff"])"#);
    sandbox.write("none.dot", r#"digraph { s -> s [label="a/ε, b/"] }"#);
    for line in ["check no-outputs.jff", "check none.dot", "run l.ron", "run --word (ab)^w --predictor no-outputs.jff"]
    {
        let Finished { status, err, .. } = sandbox.run(line);
        assert_eq!((status, err.lines().count()), (Some(0), 1), "{line}");
        assert_has(&err, "has no outputs, so every guess is blind");
    }
}

#[test]
fn a_sign_for_the_empty_word_is_an_empty_output() {
    let sandbox = Sandbox::with_data("inputs");
    for sign in ["ε", "λ", "ϵ"] {
        let text = sandbox.read("no-outputs.jff").replace("trans>", "transout>");
        sandbox.write("m.jff", text.replace("<transout>a<", &format!("<transout>{sign}<")));
        let output = sandbox.json("run --word (abb)^w --predictor m.jff --length 4 --guesses");
        assert_eq!([&output["alphabet"], &output["results"][0]["guesses"]], ["ab", "abaa"], "{sign}");
    }
}

#[test]
fn a_label_may_hold_what_also_parts_two_steps() {
    let sandbox = Sandbox::with_data("inputs");
    assert_has(&sandbox.ok("check comma-label.dot"), "with 1 state");
    for word in ["get[x,y]", "get(x;y|z)", "get{x,y}", "get x, y", "get /x,y"] {
        sandbox.write("m.dot", sandbox.read("comma-label.dot").replace("get[x,y]", word));
        let output = sandbox.json("run --word (gp)^w --predictor m.dot --length 4 --guesses");
        assert_eq!([&output["alphabet"], &output["results"][0]["guesses"]], ["gp", "gpgp"], "{word}");
    }
    sandbox.write("m.dot", r#"digraph { s -> s [label="get(x,y) / put, put / get(x,y)"] }"#);
    assert_eq!(sandbox.json("run --word (gp)^w --predictor m.dot")["results"][0]["misses"], 0);
}

#[test]
fn a_file_in_another_format_is_told_what_it_is_and_what_can_be_read() {
    let sandbox = Sandbox::with_data("inputs");
    for (text, found) in [
        ("{\n  \"states\": [\"q0\"], \"note\": \"it's (a) DFA\"\n}", "this is JSON"),
        ("[[0, 1], [1, 0]]", "this is JSON"),
        ("{\"states\": [", "this is JSON"),
        (&sandbox.read("trib.txt"), "--automaton"),
        ("# a DFA\nstates:\n  - q0\n", "this is no level, machine or replay"),
    ] {
        sandbox.write("m.txt", text);
        for line in ["check m.txt", "run m.txt", "run --word (ab)^w --predictor m.txt"] {
            let error = sandbox.refused(line);
            assert_has(&error, found);
            assert_has(&error, "JFLAP (.jff) or Graphviz (.dot)");
        }
    }
}

#[test]
fn walnuts_other_numerations_write_their_words() {
    let sandbox = Sandbox::with_data("inputs");
    assert!(tape(&sandbox, "--automaton trib.txt").starts_with("0102010010201"));
    sandbox.write("pell.txt", "msd_pell\n0 0\n0 -> 0\n1 -> 1\n2 -> 2\n1 1\n0 -> 0\n1 -> 1\n2 -> 2\n2 0\n0 -> 0\n");
    sandbox.write("fib.txt", "lsd_fib\n0 0\n0 -> 1\n1 -> 2\n1 0\n* -> 1\n2 1\n* -> 2\n");
    for (file, rules) in [("trib.txt", "0->01,1->02,2->0"), ("pell.txt", "0->01,1->010"), ("fib.txt", "0->01,1->0")] {
        assert_eq!(tape(&sandbox, &format!("--automaton {file}")), tape(&sandbox, &format!("--morphism {rules}")));
        let judged = sandbox.json(&format!("run --automaton {file} --predictor detective --save-replay r.ron"));
        assert_eq!(judged["results"][0]["verdict"], "mastered", "{file}");
        assert_eq!(sandbox.json("run r.ron"), judged);
    }
}

#[test]
fn a_morphism_is_read_as_it_is_pasted() {
    let sandbox = Sandbox::new();
    for rules in ["\"0->01 1->10\"", "0 → 01, 1 → 10."] {
        assert_eq!(
            tape(&sandbox, &format!("--morphism '{rules}'")),
            tape(&sandbox, "--emitter thue-morse --alphabet 01")
        );
    }
    let output =
        sandbox.json("run --morphism 'morphism h \"0->0[10] 10->[10]0\";' --predictor echo --length 4 --guesses");
    assert_eq!(json!([output["tape"], output["values"]]), json!(["0AA0", ["0", "10"]]));
}

/// AALpy reads a file line by line: one with `->` is an edge, and any other with `label` is a state.
#[test]
fn a_mealy_machine_goes_out_so_that_aalpy_loads_it_or_with_a_warning() {
    let sandbox = Sandbox::with_data("inputs");
    let awkward = sandbox.read("about-arrow.ron").replace("flip", "a label").replace("\"s\"", "\"__start0 -> &gt;\"");
    sandbox.write("awkward.ron", awkward);
    for file in ["about-arrow.ron", "awkward.ron"] {
        let graph = sandbox.ok(&format!("export {file} --alphabet ab"));
        let lines_with = |mark: &str| graph.lines().filter(|line| line.contains(mark)).count();
        assert_eq!(["->", "label", "__start0"].map(lines_with), [3, 5, 2], "{graph}");
        sandbox.write("again.dot", &graph);
        assert_eq!(sandbox.ok("export again.dot"), graph);
        assert_has(&sandbox.ok("export again.dot --format ron"), "Turns a -> b.");
    }
    assert_has(&sandbox.ok("export about-arrow.ron --alphabet 'ab&;'"), "\"&/a\"");
    for symbols in ["/", "\"", "\\", "}{"] {
        let Finished { status, err, .. } = sandbox.run(&format!("export about-arrow.ron --alphabet 'ab{symbols}'"));
        assert_eq!(status, Some(0));
        assert_has(
            &err,
            &format!("AALpy will not load this file as it is meant: its labels cannot hold the symbols {symbols}"),
        );
    }
    assert_has(&sandbox.run("export staircase --alphabet ab").err, "only a DFA");
}

/// Walnut takes nothing on a line but a state or a transition.
#[test]
fn the_manuals_automaton_is_as_walnut_needs_it() {
    let page = std::fs::read_to_string(project("docs/morphic-words.md")).unwrap().replace("\r\n", "\n");
    let automaton = page.split("```").find_map(|block| block.strip_prefix("text\nmsd_2\n")).unwrap();
    for line in automaton.lines().filter(|line| !line.is_empty()) {
        let (one, other) = line.split_once(" -> ").or(line.split_once(' ')).unwrap();
        assert!(one.parse::<u8>().is_ok() && other.parse::<u8>().is_ok(), "{line}");
    }
    let sandbox = Sandbox::new();
    sandbox.write("T.txt", format!("msd_2\n{automaton}"));
    assert_eq!(tape(&sandbox, "--automaton T.txt"), tape(&sandbox, "--emitter thue-morse --alphabet 01"));
}
