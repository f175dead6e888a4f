//! Data as experiments and databases give it, and each person's score.

use crate::sandbox::{Sandbox, assert_has};
use serde_json::{Value, json};

#[test]
fn real_data_is_read_rightly() {
    let sandbox = Sandbox::with_data("inputs");
    let thue_morse: String = (0..64u32).map(|n| (n.count_ones() % 2).to_string()).collect();
    for (file, tape, warning) in [
        ("value-like-heading.txt", "msmssmstttssssmsttttssttttmtts", ""),
        ("subjects.csv --column choice", "HTHTHTHTHTHT", "--group subject"),
        ("subjects.csv --where subject=2", "TTTTTT", ""),
        ("no-response.csv", "lrrrllrllr", "2 missing values"),
        ("survey.csv --column Q1", "HTTHHTHTTTHHHTHT", ""),
        ("records.json", "fjjfjffjjffj", ""),
        ("records.jsonl", "fjjfjffjjffj", ""),
        ("keyed.json", &thue_morse, ""),
        ("r-console.txt", &thue_morse, ""),
        ("oeis-entry.seq", &thue_morse, ""),
        ("run-dots.txt", &thue_morse, ""),
        ("named-list.txt", &thue_morse, ""),
        ("numbered-dna.txt", "acgtacgtaaccggttacgtttgacagtca", ""),
        ("tosses.xlsx", "HTTH", ""),
        ("key-list.csv --column keys", "fjjjf", ""),
        ("heading-letters.csv --column 2", "THHTHHTHHTHH", ""),
    ] {
        let run = sandbox.run(&format!("run --predictor echo --guesses --json --tape tape-{file}"));
        assert!(run.err.contains(warning) && run.err.is_empty() == warning.is_empty(), "{file}: {}", run.err);
        assert_eq!(serde_json::from_str::<Value>(&run.out).unwrap()["tape"], tape, "{file}");
    }
    for (file, columns) in
        [("two-players.txt", "1 (0, 1, 1, …); 2 (0, 2, 0, …)"), ("heading-letters.csv", "2 `B` (T, H, H, …)")]
    {
        assert_has(&sandbox.refused(&format!("run --predictor echo --tape tape-{file}")), columns);
    }
}

#[test]
fn a_heading_or_a_first_row_of_any_size_is_read() {
    let sandbox = Sandbox::with_data("inputs");
    let moves = sandbox.read("tape-value-like-heading.txt");
    let moves: String = moves.lines().enumerate().map(|(t, step)| format!("{t},{step}\n")).collect();
    let names: String = (0..1500).map(|n| format!("a_question_with_a_long_name_{n},")).collect();
    for (table, column, tape) in [
        (format!("t,move\n{moves}"), "move", "msmssmstttssssmsttttssttttmtts"),
        (format!("note,side\n\"{}\",H\nx,T\ny,T\n", "a, b ".repeat(8200)), "side", "HTT"),
        (format!("{names}side\n{0}H\n{0}T\n{0}T\n", "1,".repeat(1500)), "side", "HTT"),
    ] {
        let line = format!("run --tape t --column {column} --predictor echo --guesses");
        assert_eq!(sandbox.write("t", table).json(&line)["tape"], tape);
    }
}

#[test]
fn each_group_gets_a_fresh_race() {
    let sandbox = Sandbox::with_data("inputs");
    let race = "run --tape tape-subjects.csv --predictor echo --predictor shannon --seed 3";
    let output = sandbox.json(&format!("{race} --group subject --guesses"));
    for (index, name, tape) in [(0, "1", "HHHHHH"), (1, "2", "TTTTTT")] {
        let alone = sandbox.json(&format!("{race} --where subject={name} --alphabet HT --guesses"));
        assert_eq!(
            output["groups"][index],
            json!({"group": name, "length": 6, "tape": tape, "results": alone["results"]})
        );
    }
    assert_eq!(json!([output["length"], output["results"][0]]), json!([12, {"predictor": "echo", "misses": 1}]));

    let race = "run --tape tape-subjects.csv --predictor echo";
    let table = "subject  rounds      echo\n1             4  0   (0%)\n2             4  1  (25%)\n\ntotal         8  1  (12%)\n";
    assert_has(&sandbox.ok(&format!("{race} --group subject --length 4")), table);
    let heading = "group,predictor,length,misses,last_miss\n";
    assert_eq!(sandbox.ok(&format!("{race} --group subject --csv")), format!("{heading}1,echo,6,0,\n2,echo,6,1,1\n"));
    assert_eq!(sandbox.ok(&format!("{race} --where subject=1 --csv")), format!("{heading},echo,6,0,\n"));
    assert_has(&sandbox.refused(&format!("{race} --where subject")), "as in subject=12");
    assert_has(&sandbox.refused(&format!("{race} --group subject --svg x.svg")), "cannot be used with");
    assert_has(&sandbox.refused("run --word '(a)^w' --predictor echo --group subject"), "--tape");
}

#[test]
fn a_groups_name_stays_text_and_an_empty_group_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("t", "who,side\n=1+1,H\n\u{1B}[2J,T\ncy,NA\n");
    let run = sandbox.run("run --tape t --predictor echo --group who --column side --csv");
    assert_has(&run.out, "\n'=1+1,echo,1,0,\n�[2J,echo,1,1,1\n");
    assert_has(&run.err, "no rounds: 1 group, such as `cy`");
}
