use super::super::tests::guesses;
use crate::files::{Document, Draft, FileError};
use crate::predictor::Predictor;
use std::path::Path;

fn open(bytes: impl Into<Vec<u8>>) -> Result<Predictor, FileError> {
    match Document::from_bytes(bytes.into(), Path::new("m.jff"))? {
        Document::Machine(machine) => Ok(machine),
        other => panic!("{other:?}"),
    }
}

/// A file with each of `parts` on its own line, from line 2.
fn file(kind: &str, parts: &[String]) -> String {
    format!("<structure><type>{kind}</type><automaton>\n{}\n</automaton></structure>", parts.join("\n"))
}

fn state(id: u32, name: &str, inner: &str) -> String {
    format!("<state id=\"{id}\" name=\"{name}\">{inner}</state>")
}

fn arrow(from: u32, read: &str, out: &str, to: u32) -> String {
    format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><transout>{out}</transout></transition>")
}

fn mealy_echo(one: &str, other: &str) -> String {
    file("mealy", &[state(0, "q0", "<initial/>"), arrow(0, one, one, 0), arrow(0, other, other, 0)])
}

#[test]
fn a_mealy_machine_guesses_blind_and_then_its_outputs() {
    let echo = open(mealy_echo("a", "b")).unwrap();
    assert_eq!(guesses(&echo, "ab", "bbaab"), "abbaa");
    assert_eq!(guesses(&echo, "ba", "abaab"), "babaa");
}

/// Guesses `b` after an even number of `b`s, whatever its two states are called.
fn moore_parity(even: &str, odd: &str) -> String {
    let states = [state(7, odd, "<output>a</output>"), state(3, even, "<output>b</output><initial/>")];
    let arrows = [arrow(3, "a", "", 3), arrow(3, "b", "", 7), arrow(7, "a", "", 7), arrow(7, "b", "", 3)];
    file("moore", &[&states[..], &arrows[..]].concat())
}

#[test]
fn a_moore_machine_guesses_the_output_of_the_state_that_it_has_entered() {
    for (even, odd) in [("even", "odd"), ("q", "q"), ("Q_1", "q 1"), ("*", ""), ("-", "q3"), ("q", "q #1")] {
        assert_eq!(guesses(&open(moore_parity(even, odd)).unwrap(), "ab", "ababba"), "bbaaba", "{even}, {odd}");
    }
}

#[test]
fn symbols_that_mean_something_in_a_table_or_in_xml_are_plain_symbols() {
    assert_eq!(guesses(&open(mealy_echo("*", "&lt;")).unwrap(), "<*", "**<*<"), "<**<*");
}

#[test]
fn an_empty_output_is_blind() {
    let parts = [state(0, "q0", "<initial/>"), arrow(0, "a", "", 0), arrow(0, "b", "a", 0)];
    assert_eq!(guesses(&open(file("mealy", &parts)).unwrap(), "ba", "abab"), "bbab");
}

#[test]
fn the_declared_encoding_is_used_unless_the_file_has_since_been_saved_in_another() {
    let declared = |name| format!("<?xml version=\"1.0\" encoding=\"{name}\"?>{}", mealy_echo("α", "β"));
    let greek = encoding_rs::ISO_8859_7.encode(&declared("ISO-8859-7")).0.into_owned();
    let wide = format!("\u{FEFF}{}", declared("UTF-8")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [greek, wide, declared("UTF-16").into(), format!("\n{}", declared("ISO-8859-7")).into()] {
        assert_eq!(guesses(&open(bytes).unwrap(), "αβ", "ββα"), "αββ");
    }
}

#[test]
fn it_saves_as_a_table_that_plays_the_same() {
    let text = Draft::from_bytes(moore_parity("*", "*").into(), Path::new("m.jff")).unwrap().text();
    assert_eq!(guesses(&open(text).unwrap(), "ab", "ababba"), "bbaaba");
}

#[test]
fn a_transition_that_is_given_twice_counts_once() {
    let parts = [state(0, "q0", "<initial/>"), arrow(0, "a", "b", 0), arrow(0, "b", "a", 0), arrow(0, "a", "b", 0)];
    assert_eq!(guesses(&open(file("mealy", &parts)).unwrap(), "ab", "aabb"), "abba");
}

/// Two states that swap at each `b`, in JFLAP 8's layout, which a file with a drawing wraps twice.
fn version_8(kind: &str, outputs: &[(u32, &str, &str)], is_drawn: bool) -> String {
    let state = |id: u32| format!("<name>q{id}</name><id>{id}</id>");
    let arrow = |(from, read, to)| {
        format!("<fsa_trans><input>{read}</input><from>{}</from><to>{}</to></fsa_trans>", state(from), state(to))
    };
    let output = |&(id, read, output): &(u32, &str, &str)| {
        let input = if read.is_empty() { String::new() } else { format!("<input>{read}</input>") };
        format!("<output_func><state>{}</state>{input}<output>{output}</output></output_func>", state(id))
    };
    let parts = [
        ("output_set", outputs.iter().map(output).collect()),
        ("transition_set", [(0, "a", 0), (0, "b", 1), (1, "a", 1), (1, "b", 0)].map(arrow).concat()),
        ("start_state", format!("<state>{}</state>", state(1))),
        ("state_set", format!("<state>{}</state><state>{}</state>", state(0), state(1))),
    ];
    let parts = parts.map(|(name, inner)| format!("<structure type='{name}'>{inner}</structure>")).concat();
    let machine = format!("<structure mode='Default mode' type='{kind}'>{parts}</structure>");
    let drawn = format!("<structure type='transition_graph'>{machine}<state_point_map/></structure>");
    if is_drawn { format!("<structure type='editor_panel'>{drawn}<note_map/></structure>") } else { machine }
}

#[test]
fn version_8_keeps_its_outputs_apart() {
    let mealy = [(0, "a", "a"), (0, "b", "b"), (1, "a", "b"), (1, "b", "a")];
    for is_drawn in [false, true] {
        let moore = open(version_8("moore_machine", &[(0, "", "a"), (1, "", "b")], is_drawn)).unwrap();
        assert_eq!(guesses(&moore, "ab", "ababba"), "bbaaba");
        assert_eq!(guesses(&open(version_8("mealy_machine", &mealy, is_drawn)).unwrap(), "ab", "ababba"), "abaaba");
        assert!(open(version_8("fsa", &[], is_drawn)).unwrap_err().cause.contains("type `fsa`"));
    }
    let twice = version_8("mealy_machine", &[(0, "a", "a"), (0, "a", "b")], false);
    assert!(open(twice).unwrap_err().cause.contains("a second, different output"));
}

#[test]
fn faults_are_named_and_placed() {
    let mealy = |more: &[String]| file("mealy", &[&[state(0, "q0", "<initial/>")], more].concat());
    let many: String = (0..100).map(|index| format!(" a{index}='/>'")).collect();
    for (text, place, cause) in [
        (file("turing", &[]), "1:12", "type `turing`"),
        ("<html/>".to_owned(), "1:1", "not from JFLAP"),
        (file("mealy", &[state(0, "q0", "")]), "1:30", "no state is marked initial"),
        (mealy(&[state(1, "q1", "<initial/>")]), "3:25", "a second state is marked initial"),
        (mealy(&[state(0, "q1", "")]), "3:1", "two states have the id `0`"),
        (mealy(&[]), "2:1", "no transitions"),
        (mealy(&[arrow(0, "", "a", 0)]), "3:37", "empty read"),
        (mealy(&[arrow(0, "ab", "a", 0)]), "3:37", "`ab` has several characters"),
        (mealy(&[arrow(0, "a", "yes", 0)]), "3:51", "`yes` has several characters"),
        (mealy(&[arrow(0, "(", "a", 0)]), "3:37", "`(` cannot be a symbol"),
        (mealy(&[arrow(0, "a", "a", 9)]), "3:27", "no state has the id `9`"),
        (mealy(&[arrow(0, "a", "a", 0), arrow(0, "a", "", 0)]), "4:1", "`q0` has a second transition that reads `a`"),
        (mealy(&[state(1, "q1", ""), arrow(0, "a", "a", 1)]), "3:1", "`q1` has no transition that reads `a`"),
        (mealy(&[arrow(0, "a", "1", 0)]), "2:1", "reads `1`: an output is a guess"),
        (mealy(&["<é></b>".to_owned()]), "3:4", "not well-formed"),
        ("<structure>\n<type>".to_owned(), "2:7", "ends before"),
        ("\n<!DOCTYPE a [<!ENTITY b 'c'>]><a/>".to_owned(), "2:1", "DOCTYPE"),
        ("<a b='/>'>".repeat(100_000), "1:321", "at most 32 deep"),
        ("<a/>".repeat(500_001), "1:2000001", "at most 500,000 tags"),
        (format!("<a{many}/>"), "1:1", "at most 32 attributes"),
    ] {
        let error = open(text).unwrap_err().headline();
        assert!(error.starts_with(&format!("m.jff:{place}: ")) && error.contains(cause), "{cause}: {error}");
    }
}
