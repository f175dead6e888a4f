//! Tapes, words and machines as people have them, and what a command may write.

use crate::sandbox::{Finished, Sandbox, assert_has};
use secondguess::{FileErrorKind, Level, Predictor, Replay, Tape};
use serde_json::json;

#[test]
fn each_kind_of_tape() {
    let sandbox = Sandbox::with_data("inputs");
    for (file, length, alphabet, values) in [
        ("tape-two-columns.csv", 20, "HT", json!(null)),
        ("tape-bfile.txt", 32, "01", json!(null)),
        ("tape-words.txt", 40, "HT", json!(["Heads", "Tails"])),
        ("tape-signs.txt", 20, "-1", json!(["-1", "1"])),
        ("tape-floats.txt", 20, "01", json!(["0.0", "1.0"])),
        ("tape-dna.fa", 24, "ACGT", json!(null)),
        ("tape-dice-heading.csv", 8, "123456", json!(null)),
        ("tape-quoted.csv", 3, "HT", json!(null)),
        ("tape-emoji.txt", 4, "✊✋✌", json!(null)),
    ] {
        let level = format!("(version: 1, title: \"t\", emitter: TapeFile(\"{file}\"), predictors: [\"echo\"])");
        sandbox.write("l.ron", level);
        for line in
            [format!("run --tape {file} --predictor echo --save-replay r.ron"), "run r.ron".into(), "run l.ron".into()]
        {
            let output = sandbox.json(&line);
            let found = json!([output["length"], output["alphabet"], output["values"]]);
            assert_eq!(found, json!([length, alphabet, values]), "{file}: {line}");
        }
        assert_eq!(sandbox.read("r.ron").contains("version: 2"), !values.is_null(), "{file}");
    }
    assert_has(&sandbox.ok("run --tape tape-words.txt --predictor echo"), "\nwhere H = Heads, T = Tails\n");
    let guessed = sandbox.run("run --tape tape-gbk.txt --predictor echo");
    assert_has(&guessed.err, "encoding had to be guessed");
    assert_has(&guessed.out, "4 rounds");
}

#[test]
fn a_column_is_chosen_by_a_flag_a_level_or_a_program() {
    let sandbox = Sandbox::with_data("v2");
    assert_has(&sandbox.refused("run --tape moves.csv --predictor echo"), "--column NAME or --column N");
    for flags in ["--column you", "--column 2"] {
        assert_eq!(sandbox.json(&format!("run --tape moves.csv --predictor echo --guesses {flags}"))["tape"], "rpps");
    }
    let output = sandbox.json("run level-column.ron --guesses");
    assert_eq!(json!([output["tape"], output["values"]]), json!(["rpps", ["paper", "rock", "shears"]]));
    let level = sandbox.read("level-column.ron");
    assert_eq!(sandbox.write("l.ron", level.replace("\"you\"", "2")).json("run l.ron --guesses"), output);
    assert_has(&sandbox.write("l.ron", level.replace("column: \"you\",", "")).refused("check l.ron"), "`column: N`");
    assert_has(&sandbox.write("l.ron", level.replace("TapeFile", "Bot")).refused("check l.ron"), "`column` is for");
    assert_eq!(sandbox.json("run replay-legend.ron")["values"], json!(["Heads", "Tails"]));
    assert_eq!(Tape::load_column(sandbox.path("moves.csv"), "bot").unwrap().values(), ["paper", "rock"]);
}

#[test]
fn a_program_can_match_on_what_is_wrong() {
    let sandbox = Sandbox::with_data("v2");
    sandbox.write("new.ron", "(version: 4)").write("big.ron", " ".repeat(5 << 20)).write("bad.ron", "(((");
    for (file, kind) in [
        ("gone.ron", FileErrorKind::NotFound),
        (".", FileErrorKind::Io),
        ("new.ron", FileErrorKind::NewerVersion),
        ("big.ron", FileErrorKind::TooLarge),
        ("bad.ron", FileErrorKind::Invalid),
    ] {
        let path = sandbox.path(file);
        let errors = [Level::load(&path).err(), Predictor::load(&path).err(), Replay::load(&path).err()];
        assert_eq!(errors.map(|error| error.unwrap().kind()), [kind; 3], "{file}");
    }
    let kinds = ["gone.csv", "moves.csv"].map(|file| Tape::load(sandbox.path(file)).unwrap_err().kind());
    assert_eq!(kinds, [FileErrorKind::NotFound, FileErrorKind::NeedsColumn]);
}

#[test]
fn levels_and_machines_from_elsewhere() {
    let sandbox = Sandbox::with_data("inputs");
    assert_has(&sandbox.ok("check cp1252-garbled.ron"), "\"Viel Spaß…\"");
    assert_has(&sandbox.ok("check cp1252-refused.ron"), "\"Le «CAFÉ» à Noël\"");
    for file in ["morphism-mapsto.ron", "morphism-one-line.ron"] {
        assert_eq!(sandbox.json(&format!("run {file} --length 8 --guesses"))["tape"], "01101001");
    }
    for (word, file, guesses) in [("(a)^w", "jflap8-moore.jff", "aaaa"), ("(aab)^w", "mealy.dot", "abba")] {
        let output = sandbox.json(&format!("run --word '{word}' --predictor {file} --length 4 --guesses"));
        assert_eq!(output["results"][0]["guesses"], guesses);
    }
    for version in ["1_0", "0x2", "+3", "Some(3)", "0b11", "3u32"] {
        sandbox.write("v.ron", sandbox.read("version-ten.ron").replace("1_0", version));
        assert_has(&sandbox.refused("check v.ron"), "newer Second Guess");
    }
}

#[test]
fn a_range_is_a_range_unless_its_dash_is_played() {
    let sandbox = Sandbox::new();
    let level =
        |emitter| format!("version: 1, title: \"t\", alphabet: \"0-2\", emitter: {emitter}, predictors: [\"echo\"]");
    sandbox.write("t", "0-2").write("dash.ron", format!("({})", level("Tape(\"0-2\")")));
    sandbox.write("range.ron", format!("({})", level("Bot(\"random\")")));
    sandbox.write("old.ron", format!("(version: 1, level: ({}, length: 1), misses: [0])", level("Bot(\"fibonacci\")")));
    for (line, alphabet) in [
        ("--emitter random --alphabet 0-9", "0123456789"),
        ("--word '[a^{n+1} b]' --alphabet '{a,b}'", "ab"),
        ("--word '(0-2)^w' --alphabet 0-2", "0-2"),
        ("--word '(a,b²)^w' --alphabet 'ab,²'", "ab,²"),
        ("--tape t --alphabet 0-2", "0-2"),
        ("dash.ron", "0-2"),
        ("range.ron", "012"),
        ("old.ron", "0-2"),
    ] {
        let first = sandbox.json(&format!("run {line} --predictor echo --guesses --save-replay r.ron"));
        let again = sandbox.json("run r.ron --guesses");
        assert_eq!(
            json!([first["alphabet"], again["alphabet"], again["tape"]]),
            json!([alphabet, alphabet, first["tape"]]),
            "{line}"
        );
    }
}

#[test]
fn a_limit_is_named() {
    let sandbox = Sandbox::new();
    assert_has(&sandbox.run("run --word '(a)^w' --predictor echo --budget 1e18").err, "limit, which is 2,000,000,000");
    assert_has(&sandbox.refused("run --emitter random --predictor suffix --length 50000001"), "50,000,000 rounds");
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let sandbox = Sandbox::with_fixtures();
    std::fs::hard_link(sandbox.path("dfa.ron"), sandbox.path("twin.ron")).unwrap();
    let twin = if cfg!(unix) { "twin.ron" } else { "dfa.ron" };
    for (line, file) in [
        ("run level-watch.ron --svg", "level-watch.ron"),
        ("run level-watch.ron --save-replay", "./dfa.ron"),
        ("run level-tape-file.ron --svg", "tape.txt"),
        ("run --tape tape.txt --predictor echo --svg", "tape.txt"),
        ("run --emitter random --predictor dfa.ron --save-replay", twin),
        ("export dfa.ron", "dfa.ron"),
    ] {
        let before = sandbox.read(file);
        assert_has(&sandbox.refused(&format!("{line} {file}")), "would replace it");
        assert_eq!(sandbox.read(file), before);
    }
    for names in ["x --save-replay ./x", "- --save-replay -"] {
        assert_has(&sandbox.refused(&format!("run a-false-start --svg {names}")), "would both write here");
    }
    assert_has(&sandbox.run("run a-false-start --svg nodir/x.svg").err, "there is no such folder");
}

#[test]
fn a_file_can_go_to_standard_output() {
    let sandbox = Sandbox::new();
    let slide = sandbox.ok("run a-false-start --svg -");
    assert!(roxmltree::Document::parse(&slide).is_ok() && !sandbox.path("-").exists());
    if cfg!(unix) {
        let log = std::fs::File::options().append(true).open(sandbox.write("log", "earlier\n").path("log")).unwrap();
        assert_eq!(Finished::of(sandbox.command("run a-false-start --svg /dev/stdout").stdout(log)).status, Some(0));
        assert!(sandbox.read("log").starts_with(&format!("earlier\n{slide}")));
    }
}

#[test]
fn an_exported_machine_guesses_as_it_did() {
    let sandbox = Sandbox::with_fixtures();
    let guesses = |file: &str| {
        let line = format!("run --emitter random --alphabet ab --predictor {file} --guesses");
        sandbox.json(&line)["results"][0]["guesses"].clone()
    };
    for file in ["dpda.ron", "stack.ron", "multi-head.ron", "sensing.ron", "mealy.jff", "moore.jff"] {
        for copy in ["copy.dot", "copy.ron", "copy.jff"] {
            match copy.ends_with(".jff") && file.ends_with(".ron") {
                true => assert_has(&sandbox.refused(&format!("export {file} {copy}")), "only a DFA"),
                false => assert_eq!(
                    (sandbox.ok(&format!("export {file} {copy}")), guesses(copy)),
                    (String::new(), guesses(file))
                ),
            }
        }
    }
    assert_has(&sandbox.ok("export mealy.jff"), "[label=\"b/a\"]");
    assert_has(&sandbox.refused("export stack"), "only a table");
}

#[test]
fn stored_links_open_as_the_files_that_they_were_made_from() {
    let (sandbox, links) = (Sandbox::with_fixtures(), Sandbox::with_data("v2").read("links.txt"));
    for (file, link) in links.lines().map(|line| line.split_once(' ').unwrap()) {
        assert_eq!(
            sandbox.ok(&format!("check {link}")),
            sandbox.ok(&format!("check {file}")).replace(file, "the link")
        );
        assert_eq!(sandbox.ok(&format!("link {link}")), sandbox.ok(&format!("link {file}")));
        assert_has(&sandbox.refused(&format!("check {}", &link[..link.len() - 9])), "the link: it is cut short");
    }
    assert_eq!(links.lines().count(), 3);
}

#[test]
fn a_link_takes_along_the_files_that_a_level_names() {
    for (sandbox, line, file) in [
        (Sandbox::with_fixtures(), "run", "level-watch.ron"),
        (Sandbox::with_fixtures(), "run", "replay-person.ron"),
        (Sandbox::with_fixtures(), "run --emitter random --predictor", "moore.jff"),
        (Sandbox::with_data("v2"), "run", "level-column.ron"),
        (Sandbox::new(), "run", "a-false-start"),
    ] {
        let link = sandbox.ok(&format!("link {file} --site https://example.org/"));
        assert_eq!(
            Sandbox::new().json(&format!("{line} {link} --guesses")),
            sandbox.json(&format!("{line} {file} --guesses"))
        );
    }
}
