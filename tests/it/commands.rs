//! Each command, as a script or a person would use it.

use crate::sandbox::{Finished, Sandbox, assert_has};
use serde_json::{Value, json};
use std::io::Write;
use std::process::Stdio;

fn column(output: &Value, key: &str) -> Value {
    output["results"].as_array().unwrap().iter().map(|result| result[key].clone()).collect()
}

#[test]
fn run_prints_the_promised_json() {
    let (sandbox, line) = (Sandbox::new(), "run --word '(aab)^w' --predictor stack --length 15");
    let mut output = sandbox.json(&format!("{line} --guesses"));
    assert_has(output["results"][0]["reason"].take().as_str().unwrap(), "round 12");
    let result = json!({"predictor": "stack", "misses": 4, "last_miss": 12, "guesses": "aaaaaaaaaaaaaab",
        "verdict": "mastered", "mastered_from": 13, "total_misses": 4, "reason": null});
    let expected = json!({"emitter": "(aab)^w", "word": "(aab)^w", "alphabet": "ab", "length": 15, "seed": 0,
        "tape": "aabaabaabaabaab", "results": [result]});
    assert_eq!(output, expected);
    let brief = sandbox.json(line);
    assert!(brief.get("tape").is_none() && brief["results"][0].get("guesses").is_none());
}

#[test]
fn run_prints_scores_verdicts_and_reasons_for_people() {
    let output =
        Sandbox::new().ok("run --word 'b(a)^w' --predictor stack --predictor tortoise-hare --length 5 --guesses");
    assert_has(&output, "tape from 1    baaaa\nstack          abbbb\n               ^^^^^\n");
    assert_has(&output, "tortoise-hare       2          2  mastered from round 3, after 2 misses\n");
    assert_has(&output, "tortoise-hare\n  Its last miss is in round 2.");
}

#[test]
fn a_verdict_is_about_the_whole_word_and_spares_the_rounds() {
    let sandbox = Sandbox::new();
    for (length, misses) in [("1", 0), ("1000000000000", 14)] {
        let output = sandbox.json(&format!("run --word '[a^(n+1) b]' --predictor ten-heads --length {length}"));
        let found = ["misses", "mastered_from", "total_misses"].map(|key| &output["results"][0][key]);
        assert_eq!(json!(found), json!([misses, 105, 14]));
    }
    let poor = sandbox.json("run --word '(a^12 b)^w' --predictor stack --budget 100");
    assert_eq!(json!([column(&poor, "verdict"), column(&poor, "mastered_from")]), json!([["undecided"], [null]]));
}

#[test]
fn flags_take_the_place_of_a_levels_settings() {
    let sandbox = Sandbox::with_fixtures();
    let level = sandbox.json("run a-false-start");
    assert_eq!(column(&level, "verdict"), json!(["never", "mastered"]));
    let changed = sandbox.json("run a-false-start --length 4 --predictor echo --alphabet ba --guesses");
    assert_eq!(json!([changed["tape"], column(&changed, "guesses")]), json!(["baaa", ["bbaa"]]));
    // A duel, with a word in the person's place, keeps its length, seed and machines.
    let duel = sandbox.json("run level.ron --word '(é)^w' --predictor OWN");
    assert_eq!(json!([duel["seed"], column(&duel, "misses")]), json!([7, [30]]));
}

#[test]
fn the_seed_decides_the_coins() {
    let tape = |seed| Sandbox::new().json(&format!("run --emitter random --predictor shannon --guesses {seed}"));
    assert_eq!(tape(""), tape("--seed 0"));
    assert_ne!(tape("")["tape"], tape("--seed 1")["tape"]);
}

#[test]
fn a_tape_is_read_whole_unless_told_otherwise() {
    let sandbox = Sandbox::new();
    sandbox.write("t", "ab".repeat(500));
    assert_eq!(sandbox.json("run --tape t --predictor echo")["length"], 1000);
    assert_eq!(sandbox.json("run a-false-start --tape t")["length"], 1000);
    assert_eq!(sandbox.json("run --tape t --predictor echo --length 7")["length"], 7);
    assert_has(&sandbox.run("run --tape t --predictor echo --length 2000").err, "ends after 1,000 symbols");
}

#[test]
fn standard_input_may_be_endless_if_a_length_is_given() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("run --tape - --predictor echo --length 2000000 --json");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut pipe, lines) = (child.stdin.take().unwrap(), "a\nb\n".repeat(1000));
    while pipe.write_all(lines.as_bytes()).is_ok() {}
    let output = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(column(&output, "misses"), json!([1_999_999]));
}

#[test]
fn a_saved_replay_stands_alone_and_is_recomputed() {
    for emitter in ["--tape tape.txt", "--emitter random --seed 9", "--emitter pump", "--emitter diagonal"] {
        let (here, elsewhere) = (Sandbox::with_fixtures(), Sandbox::new());
        let first = here
            .json(&format!("run {emitter} --predictor moore.jff --predictor shannon --guesses --save-replay r.ron"));
        let again = elsewhere.write("r.ron", here.read("r.ron")).json("run r.ron --guesses");
        assert_eq!((&again["tape"], &again["results"]), (&first["tape"], &first["results"]), "{emitter}");
    }
    let sandbox = Sandbox::with_fixtures();
    let doctored =
        sandbox.write("r.ron", sandbox.read("replay-person.ron").replace("[3, 1]", "[3, 0]")).run("run r.ron");
    assert_eq!(
        (doctored.status, &*doctored.err),
        (Some(0), "warning: the replay records 0 misses for `you`, but it makes 1\n")
    );
}

#[test]
fn run_draws_a_slide_or_says_why_it_cannot() {
    let sandbox = Sandbox::new();
    sandbox.ok("run a-false-start --svg 'a slide.svg'");
    let slide = sandbox.read("a slide.svg");
    let document = roxmltree::Document::parse(&slide).unwrap();
    for text in ["A false start", "tortoise-hare", "never masters it"] {
        assert!(document.descendants().any(|node| node.text() == Some(text)), "{text}");
    }
    let failed = sandbox.run("run a-false-start --svg no/such/folder.svg");
    assert_eq!(failed.status, Some(1));
    assert_has(&failed.err, "no/such/folder.svg: cannot be saved");
}

/// `cargo install --git` looks at every manifest in a repository, and gives up on finding two with programs.
#[test]
fn the_fuzzers_manifest_is_kept_under_another_name() {
    let ignored = std::fs::read_to_string(crate::sandbox::project("fuzz/.gitignore")).unwrap();
    assert!(ignored.lines().any(|line| line == "/Cargo.toml"));
    if let Ok(tracked) = std::process::Command::new("git").args(["ls-files", "fuzz/Cargo.toml"]).output() {
        assert!(tracked.stdout.is_empty());
    }
}

#[test]
fn check_goes_through_every_file() {
    let sandbox = Sandbox::with_fixtures();
    let Finished { status, out, err } = sandbox.run("check nothing.ron level.ron tape.txt mealy.jff");
    assert_eq!(status, Some(2));
    assert_eq!(out, "level.ron: ok, the Duel level \"Every field\"\nmealy.jff: ok, the DFA \"mealy\", with 2 states\n");
    assert_has(&err, "nothing.ron: there is no such file");
    assert_has(&err, "tape.txt: this is no level, machine or replay");
}

#[test]
fn everything_that_is_listed_can_be_used() {
    let sandbox = Sandbox::new();
    let (list, for_people) = (sandbox.json("list"), sandbox.ok("list"));
    for (kind, line) in [
        ("predictors", "run --word '(ab)^w' --budget 1000 --predictor"),
        ("emitters", "run --predictor echo --emitter"),
        ("levels", "check"),
    ] {
        assert!(!list[kind].as_array().unwrap().is_empty());
        for name in list[kind].as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap()) {
            assert_has(&for_people, &format!("\n  {name} "));
            sandbox.ok(&format!("{line} {name}"));
        }
    }
}

#[test]
fn worst_says_how_much_it_has_proved() {
    let sandbox = Sandbox::new();
    sandbox.write("long-recursion.ron", include_str!("../data/machines/long-recursion.ron"));
    for (flags, result, verdict, sentence) in [
        (
            "stack --class periodic --size 3 --alphabet xyz",
            "optimum",
            "mastered",
            "A proved optimum: it masters all 39 words",
        ),
        ("stack --class ultimately-periodic --size 3", "counterexample", "never", "A counterexample"),
        ("stack --class periodic --size 10 --budget 100", "best-found", "mastered", "Only the best found"),
        ("long-recursion.ron --class periodic --size 1", "best-found", "undecided", "0 of 2 words decided"),
    ] {
        let line = format!("worst --predictor {flags}");
        let output = sandbox.json(&line);
        assert_eq!(
            json!([output["result"], output["verdict"], output["proved"]]),
            json!([result, verdict, result != "best-found"])
        );
        assert_has(&sandbox.ok(&line), sentence);
    }
}

/// This machine counts for so long before it settles that a search's first short try does not get there.
#[test]
fn worst_gives_a_hard_word_the_whole_budget() {
    let heads = ["h0", "h1", "h2"];
    let mut rules = String::new();
    for state in 0..9000 {
        let guess = if state == 8999 { "b" } else { "a" };
        rules +=
            &format!("(state: \"{state}\", action: \"move h0 h1 h2\", guess: \"{guess}\", next: \"{}\"),", state + 1);
    }
    rules += "(state: \"9000\", action: \"move h0 h1 h2\", guess: \"[h0]\")";
    let sandbox = Sandbox::new();
    sandbox.write("m.ron", format!("(version: 1, name: \"m\", model: MultiHead, heads: {heads:?}, rules: [{rules}])"));
    let output = sandbox.json("worst --predictor m.ron --class periodic --size 1");
    assert_eq!(json!([output["result"], output["word"], output["total_misses"]]), json!(["optimum", "(b)^w", 8999]));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_a_search_with_the_best_so_far() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("worst --predictor ten-heads --class periodic --size 30 --json");
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // Wait until it has worked for a fifth of a second, by its own count and not by the clock.
    let ticks = || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        let fields: Vec<&str> = stat.rsplit_once(") ").unwrap().1.split(' ').collect();
        assert_ne!(fields[0], "Z", "it ended by itself");
        fields[11].parse::<u64>().unwrap()
    };
    while ticks() < 20 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert!(sandbox.program("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let finished = child.wait_with_output().unwrap();
    let output: Value = serde_json::from_slice(&finished.stdout).unwrap();
    assert_eq!(finished.status.code(), Some(1));
    assert_eq!(
        json!([output["result"], output["proved"], output["verdict"]]),
        json!(["best-found", false, "mastered"])
    );
    assert_has(&String::from_utf8_lossy(&finished.stderr), "interrupted");
}

#[test]
fn table_does_not_claim_what_it_could_not_check() {
    let sandbox = Sandbox::new();
    assert_has(&sandbox.ok("table --size 3"), "Proved for all 14 words up to size 3");
    assert_has(&sandbox.ok("table --size 6 --budget 10"), "✓ (unconfirmed)");
}

#[test]
fn a_tournament_agrees_with_run_in_every_form_and_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let line = "tournament --word '(aab)^w' --emitter random --emitter pump --predictor stack --predictor shannon \
                --predictor echo --length 50 --seed 3";
    let output = sandbox.json(line);
    let results = output["results"].as_array().unwrap();
    for (result, emitter) in results.iter().zip([["--word '(aab)^w'"; 3], ["--emitter random"; 3]].concat()) {
        let alone = format!("run {emitter} --predictor {} --length 50 --seed 3", result["predictor"].as_str().unwrap());
        assert_eq!(sandbox.json(&alone)["results"][0]["misses"], result["misses"]);
    }
    assert_has(results[7]["error"].as_str().unwrap(), "beats DFAs");
    let csv = |threads| Finished::of(sandbox.command(line).arg("--csv").env("RAYON_NUM_THREADS", threads)).out;
    assert_eq!(csv("1"), csv("5"));
    assert_eq!(csv("1").lines().count(), 10);
    assert_has(&csv("1"), "mastered_from,total_misses,error\n(aab)^w,stack,50,4,12,mastered,13,4,\n");
    assert_has(&sandbox.ok(line), "\n(aab)^w    4 ✓");
}

#[test]
fn completions_name_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::new().ok(&format!("completions {shell}"));
        assert!(script.contains("tournament") && script.contains("save-replay"), "{shell}");
    }
}

// Elsewhere a build with a window would open it.
#[cfg(any(target_os = "linux", not(feature = "game")))]
#[test]
fn with_no_window_to_open_it_points_to_run() {
    for line in ["", "play a-false-start", "play --predictor stack", "watch --word '(ab)^w' --predictor stack"] {
        let Finished { status, err, .. } = Sandbox::new().run(line);
        assert!(status == Some(1) && err.contains("run") && !err.contains("panicked"), "{line}: {err}");
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let lines = ["--help", "list", "list --json", "completions zsh", "check a-false-start", "run a-false-start --json"];
    for line in lines.into_iter().chain(["tournament --predictor echo --csv", "table --size 1"]) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let Finished { status, err, .. } = Finished::of(Sandbox::new().command(line).stdout(writer));
        assert_eq!((status, &*err), (Some(0), ""), "{line}");
    }
}
