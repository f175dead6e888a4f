//! `solve` and `puzzle`, and the goals of format version 3.

use crate::sandbox::{Sandbox, assert_has};
use secondguess::{Difficulty, Effort, Level, Puzzle, PuzzleKind, SolveError};
use serde_json::json;

const KINDS: [&str; 3] = ["crowd", "rule", "build"];

#[test]
fn a_date_gives_the_level_that_it_always_has() {
    let sandbox = Sandbox::with_data("v3");
    for kind in KINDS {
        let pinned = sandbox.read(&format!("made-{kind}.ron")).replace("\r\n", "\n");
        assert_eq!(sandbox.ok(&format!("puzzle --kind {kind} --date 2027-03-13")), pinned);
        assert_eq!(sandbox.ok(&format!("puzzle --kind {kind} --seed 20270313 --difficulty 5")), pinned);
    }
}

/// FNV-1a over the levels of four seeds at each difficulty.
#[test]
fn a_seed_gives_the_level_that_it_always_has() {
    let sandbox = Sandbox::new();
    let digest = |kind: &str| {
        let made =
            |number| sandbox.ok(&format!("puzzle --kind {kind} --seed {} --difficulty {}", number / 5, number % 5 + 1));
        let text: String = (0..20).map(made).collect();
        text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    assert_eq!(KINDS.map(digest), [0x6029_1838, 0x9328_efc7, 0x0805_8b89]);
}

#[test]
fn a_saved_puzzle_is_solved_to_its_three_stars() {
    let sandbox = Sandbox::new();
    for kind in KINDS {
        let made = sandbox.json(&format!("puzzle --kind {kind} --seed 7 --save p.ron"));
        assert_eq!(made["level"], sandbox.read("p.ron"));
        let solved = sandbox.json("solve p.ron");
        assert_eq!(json!([solved["best"], solved["proved"], solved["stars"]]), json!([made["best"], true, 3]));
    }
    sandbox.write("best.ron", sandbox.json("solve p.ron")["solution"].as_str().unwrap());
    assert_has(&sandbox.ok("check best.ron"), "the DFA");
}

#[test]
fn files_of_version_3_open() {
    let sandbox = Sandbox::with_data("v3");
    for (file, mode) in [("sweeps", "Crowd"), ("call", "Call"), ("mystery", "Mystery"), ("famous", "Build")] {
        assert_has(&sandbox.ok(&format!("check level-{file}.ron")), &format!("the {mode} level"));
    }
    assert_eq!(sandbox.json("solve level-mystery.ron")["best"], 1);
    assert_has(&sandbox.refused("solve level-famous.ron"), "only for a DFA");
}

#[test]
fn bad_arguments_and_levels_say_what_is_wrong() {
    let sandbox = Sandbox::new();
    for (line, cause) in [
        ("puzzle --kind crowd", "--seed"),
        ("puzzle --kind crow --seed 1", "Did you mean `crowd`?"),
        ("puzzle --kind rule --seed 1 --difficulty 6", "from 1 to 5"),
        ("puzzle --kind rule --date 2027-02-29", "YYYY-MM-DD"),
        ("puzzle --kind rule --date 2027-02-28 --difficulty 1", "cannot be used with"),
        ("solve the-race", "nothing to solve"),
    ] {
        assert_has(&sandbox.refused(line), cause);
    }
    let (crowd, word) = ("goal: Sweeps(stars: [1, 2, 3]), predictors:", r#"emitter: Word("b[a^n b]"), goal:"#);
    for (fields, cause) in [
        (format!(r#"{crowd} ["echo"], length: 9"#), "two or three"),
        (format!(r#"{crowd} ["echo", "shannon"], length: 9"#), "tosses coins"),
        (format!(r#"{crowd} ["echo", "habit"]"#), "at most 60"),
        (format!(r#"{crowd} ["echo", "habit"], length: 9, alphabet: "abcde""#), "from 2 to 4 symbols"),
        (
            format!(r#"{crowd} ["echo", "habit"], length: 3, challenge: (friend: (answer: "aaa", score: 3))"#),
            "this score",
        ),
        (format!("{word} Call(stars: [9, 8, 7], tiles: [Growing])"), "needs `FalseStart`"),
        (format!("{word} Call(stars: [9, 8, 3])"), "more symbols are shown"),
        (format!(r#"{word} Call(stars: [9, 8, 7]), challenge: (friend: (answer: "(b)^w", score: 7))"#), "this score"),
        (format!(r#"{word} Call(stars: [9, 8, 7]), twists: (rematches: [Bot("random")])"#), "a `Word` or a `Morphism`"),
        (r#"predictors: ["echo"], goal: Mystery(test: 6, stars: [3, 2, 1])"#.to_owned(), "from 7 to 30 moves"),
        (r#"goal: Build(model: Dfa, words: ["a -> ba, b -> a"], stars: [3, 2, 1])"#.to_owned(), "in front"),
    ] {
        sandbox.write("bad.ron", format!("Level(version: 3, title: \"t\", {fields})"));
        assert_has(&sandbox.refused("check bad.ron"), cause);
    }
}

#[test]
fn a_program_makes_and_solves_puzzles() {
    let puzzle = Puzzle::new(PuzzleKind::Build, 7, Difficulty::new(2).unwrap());
    let solution = puzzle.level(Effort::default()).unwrap().solve(Effort::default()).unwrap();
    assert_eq!((solution.best(), solution.is_proved()), (3, true));
    assert_eq!(Level::load("the-race").unwrap().solve(Effort::default()), Err(SolveError::NoPuzzle));
}
