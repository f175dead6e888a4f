//! Results that come from outside the project. `tests/data/README.md` says from where.

use crate::sandbox::{Sandbox, project};
use serde_json::{Value, json};

#[test]
fn every_column_of_the_papers_runs() {
    let (sandbox, table) = (Sandbox::new(), std::fs::read_to_string(project("tests/data/paper-runs.tsv")).unwrap());
    assert_eq!(table.lines().count(), 1 + 61 * 3);
    for line in table.lines().skip(1) {
        let [predictor, alphabet, word, verdict, from, misses, guesses] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let run = format!("run --word '{word}' --alphabet {alphabet} --predictor {predictor} --length 120 --guesses");
        let (output, number) = (sandbox.json(&run), |text: &str| text.parse::<u64>().ok());
        let result = &output["results"][0];
        let found = json!(["verdict", "mastered_from", "total_misses", "guesses"].map(|key| &result[key]));
        assert_eq!(found, json!([verdict, number(from), number(misses), guesses]), "{line}");
        let pairs = (1..).zip(output["tape"].as_str().unwrap().chars().zip(guesses.chars()));
        let missed: Vec<u64> = pairs.filter(|(_, (symbol, guess))| symbol != guess).map(|(at, _)| at).collect();
        assert_eq!(json!([result["misses"], result["last_miss"]]), json!([missed.len(), missed.last()]), "{line}");
    }
}

#[test]
fn every_column_of_the_sixteen_heads_runs() {
    let (sandbox, table) = (Sandbox::new(), std::fs::read_to_string(project("tests/data/sixteen-heads.tsv")).unwrap());
    assert_eq!(table.lines().count(), 1 + 37);
    for line in table.lines().skip(1) {
        let [alphabet, word, from, misses, guesses] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let run = format!("run --word '{word}' --alphabet {alphabet} --predictor sixteen-heads --length 120 --guesses");
        let (output, number) = (sandbox.json(&run), |text: &str| text.parse::<u64>().unwrap());
        let found =
            json!(["verdict", "mastered_from", "total_misses", "guesses"].map(|key| &output["results"][0][key]));
        assert_eq!(found, json!(["mastered", number(from), number(misses), guesses]), "{line}");
    }
}

#[test]
fn the_oeis_terms() {
    let (sandbox, all) = (Sandbox::new(), std::fs::read_to_string(project("tests/data/oeis-terms.txt")).unwrap());
    for (number, emitter) in [
        ("A010060", "--emitter thue-morse --alphabet 01"),
        ("A003849", "--emitter fibonacci --alphabet 01"),
        ("A096268", "--emitter period-doubling --alphabet 01"),
        ("A014577", "--emitter paperfolding --alphabet 01"),
        ("A020987", "--emitter rudin-shapiro --alphabet 01"),
        ("A000002", "--emitter kolakoski --alphabet 12"),
        ("A023531", "--word '[0^n 1]'"),
    ] {
        let terms = all.lines().find_map(|line| line.strip_prefix(number)).unwrap().trim();
        let output = sandbox.json(&format!("run {emitter} --predictor echo --guesses --length {}", terms.len()));
        assert_eq!(output["tape"], terms, "{number}");
    }
}

#[test]
fn the_optima_and_their_words() {
    let sandbox = Sandbox::new();
    for (predictor, optima) in [
        ("stack", [12, 34, 92, 164, 318]),
        ("tortoise-hare", [7, 11, 15, 19, 23]),
        ("ten-heads", [18, 42, 85, 198, 401]),
    ] {
        for (size, optimum) in [4, 6, 8, 10, 12].into_iter().zip(optima) {
            let worst = sandbox.json(&format!("worst --predictor {predictor} --class periodic --size {size}"));
            let found = json!(["verdict", "total_misses", "result", "proved"].map(|key| &worst[key]));
            assert_eq!(found, json!(["mastered", optimum, "optimum", true]), "{predictor} {size}");
            let again =
                format!("run --word '{}' --alphabet ab --predictor {predictor}", worst["word"].as_str().unwrap());
            assert_eq!(sandbox.json(&again)["results"][0]["total_misses"], optimum);
        }
    }
}

#[test]
fn our_own_machines_master_every_small_word_over_any_symbols() {
    let sandbox = Sandbox::new();
    for (predictor, class, size, alphabet) in [
        ("second-thoughts", "ultimately-periodic", 5, "#+a"),
        ("five-heads", "multilinear", 4, "ab"),
        ("five-heads", "multilinear", 3, "#+a"),
    ] {
        let search = format!("worst --predictor {predictor} --class {class} --size {size} --alphabet '{alphabet}'");
        let worst = sandbox.json(&search);
        assert_eq!(json!([worst["verdict"], worst["proved"]]), json!(["mastered", true]), "{search}");
    }
}

#[test]
fn a_table_with_marks_is_exported_as_version_3_and_plays_the_same() {
    let sandbox = Sandbox::new();
    let play = |predictor: &str| {
        sandbox.json(&format!("run --word '#+(+#a#)^w' --predictor {predictor} --guesses"))["results"][0].clone()
    };
    assert!(sandbox.ok("export second-thoughts --format ron").contains("version: 3"));
    for (file, format) in [("copy.ron", "ron"), ("copy.dot", "dot")] {
        sandbox.write(file, sandbox.ok(&format!("export second-thoughts --format {format}")));
        assert_eq!(play(file), play("second-thoughts"), "{file}");
    }
}

#[test]
fn table_1() {
    let sandbox = Sandbox::new();
    let table = sandbox.json("table");
    let cells = table["cells"].as_array().unwrap();
    let marks = |key: &str| cells.iter().map(|cell| cell[key].as_str().unwrap()).collect::<String>();
    assert_eq!([marks("mark"), marks("our_mark")], ["××××××✓??✓✓?✓✓✓", "××××××✓✓×✓✓✓✓✓✓"]);
    for cell in cells {
        let evidence = cell["evidence"].as_array().unwrap();
        assert!(cell["confirmed"] == true && !evidence.is_empty(), "{cell}");
        assert_eq!(cell["words"] != Value::Null, cell["our_mark"] == "✓");
        for each in evidence {
            let [predictor, word] = ["predictor", "word"].map(|key| each[key].as_str().unwrap());
            let again = sandbox.json(&format!("run --word '{word}' --alphabet ab --predictor {predictor}"));
            assert_eq!(again["results"][0]["verdict"], if cell["our_mark"] == "✓" { "mastered" } else { "never" });
        }
    }
}
