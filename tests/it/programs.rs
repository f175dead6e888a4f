//! `--predictor-command` and `--emitter-command`, with real processes. All but the examples are shell scripts.

use crate::sandbox::{Finished, Sandbox, assert_has, project};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

/// Guesses the last symbol, as `echo` does, and notes each line that it reads and the end of its input.
const ECHO: &str = "read -r line; echo $line >> $0.log; echo a
    while read -r line; do echo $line >> $0.log; echo $line; done; echo end >> $0.log";
/// Starts a child that would hold our standard error open for ten minutes. Whoever reads that to its end within the
/// test has seen the child go.
const PARENT: &str = "sleep 600 >/dev/null &";

fn with_scripts(scripts: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, script) in scripts {
        sandbox.write(name, script);
    }
    sandbox
}

#[test]
fn a_predictor_is_told_the_alphabet_then_each_symbol_then_the_end() {
    let sandbox = with_scripts(&[("my bot", &ECHO.replace("$0.log", "log"))]);
    let line = r#"run --word (aab)^w --predictor-command 'sh "my bot"' --predictor echo --length 5 --guesses"#;
    let results = sandbox.json(line)["results"].take();
    assert_eq!([&results[0]["predictor"], &results[1]["predictor"]], ["echo", "sh \"my bot\""]);
    assert_eq!([&results[0]["guesses"], &results[1]["guesses"]], ["aaaba"; 2]);
    assert_eq!([&results[0]["verdict"], &results[1]["verdict"]], ["never", "undecided"]);
    assert_eq!(sandbox.read("log"), "ab\na\na\nb\na\na\nend\n");
}

#[test]
fn an_emitter_is_told_a_guess_for_each_predictor() {
    let emitter = r#"read -r line; echo "$line" > log; for s in é b b; do printf "$s\r\n"; read -r line; echo "$line" >> log; done"#;
    let stalls = r#"Machine(version: 1, name: "s", model: Dpda, rules: [
        (state: "s", read: "start", guess: "b"), (state: "s", guess: "stay")])"#;
    let sandbox = with_scripts(&[("emitter", emitter), ("bot", ECHO), ("stalls.ron", stalls)]);
    let players = "--emitter-command 'sh emitter' --predictor-command 'sh bot' --predictor stalls.ron";
    let output = sandbox.json(&format!("run {players} --alphabet a-bé --length 3 --guesses"));
    assert_eq!([&output["emitter"], &output["tape"]], ["sh emitter", "ébb"]);
    assert_eq!(sandbox.read("log"), "abé\nba\n^é\n^b\n");
}

#[test]
fn a_program_that_breaks_the_rules_is_named_with_its_round_and_the_rounds_before_are_kept() {
    for (ending, cause) in [
        ("echo oops >&2; exit 3", "exited without answering (exit status: 3)"),
        ("kill -9 $$", "exited without answering (signal: 9"),
        ("echo hello; sleep 600", "printed `hello`, where one symbol of `ab` was due"),
        ("echo c", "printed `c`"),
        ("echo", "printed an empty line"),
        (r"printf '\033[2J\377\n'", "printed `�[2J�`"),
        ("while :; do printf aaaaaaaa; done", "aaa…`"),
    ] {
        let sandbox = with_scripts(&[("bot", &format!("{PARENT}\necho a; echo b; echo a; {ending}"))]);
        for players in ["--word (b)^w --alphabet ab --predictor-command", "--predictor echo --emitter-command"] {
            let Finished { status, out, err } =
                sandbox.run(&format!("run {players} 'sh bot' --json --save-replay r.ron"));
            assert_has(&err, "error: in round 4, `sh bot` ");
            assert_has(&err, cause);
            assert_eq!(err.starts_with("oops\n"), ending.contains("oops"));
            let output: Value = serde_json::from_str(&out).unwrap();
            assert_eq!(json!([status, output["length"], output["results"][0]["misses"]]), json!([1, 3, 2]), "{ending}");
            assert_has(output["error"].as_str().unwrap(), cause);
            assert_eq!(sandbox.json("run r.ron")["results"][0]["misses"], 2);
        }
    }
}

#[test]
fn a_broken_program_is_told_of_in_csv_and_in_groups_too() {
    let table = "who,move\nann,a\nann,b\nbob,a\nbob,b\nbob,b\ncy,a\n";
    let sandbox = with_scripts(&[("bot", "echo a; echo a"), ("mute", ""), ("t.csv", table)]);
    for (flags, printed, cause) in [
        ("--word (ab)^w --csv", ",sh bot,2,1,2\n", "error: in round 3"),
        ("--tape t.csv --group who --csv", "ann,sh bot,2,1,2\nbob,sh bot,2,1,2\n", "in the group `bob`, in round 3"),
    ] {
        let Finished { status, out, err } = sandbox.run(&format!("run {flags} --predictor-command 'sh bot'"));
        assert_eq!((status, out.split_once('\n').unwrap().1), (Some(1), printed));
        assert_has(&err, cause);
    }
    let Finished { status, out, .. } = sandbox.run("run --tape t.csv --group who --predictor-command 'sh mute'");
    assert_eq!((status, out.as_str()), (Some(1), ""));
}

#[test]
fn a_stored_replay_of_a_program_and_a_stored_table_with_marks_play_as_they_did() {
    let sandbox = Sandbox::with_data("v3");
    let results = sandbox.json("run replay-program.ron --guesses")["results"].take();
    assert_eq!([&results[0]["guesses"], &results[1]["guesses"]], ["aaabaabaabaa", "aaaaabaabaab"]);
    let marks = sandbox.json("run --word (babaa)^w --predictor machine-marks.ron");
    assert_eq!(marks["results"][0]["mastered_from"], 181);
}

/// The only test that waits out the ten seconds.
#[test]
fn a_silent_program_is_ended() {
    let sandbox = with_scripts(&[("bot", &format!("{PARENT}\ntrap '' TERM INT HUP; echo a; printf a; sleep 600"))]);
    let Finished { status, out, err } = sandbox.run("run --word (ab)^w --predictor-command 'sh bot'");
    assert_eq!(status, Some(1));
    assert_has(&err, "in round 2, `sh bot` was silent for 10 seconds");
    assert_has(&out, "1 round of");
}

#[test]
fn a_program_that_never_reads_and_never_exits_holds_nothing_up() {
    // More rounds than a pipe holds.
    let output = Sandbox::new().json("run --word (ab)^w --predictor-command 'yes a' --length 40000");
    assert_eq!(output["results"][0]["misses"], 20_000);
}

#[test]
fn no_program_outlives_the_command_however_that_ends() {
    let sandbox = with_scripts(&[("bot", &format!("{PARENT}\ntrap '' TERM INT HUP; echo ready >&2; sleep 600"))]);
    // Ctrl-C ends it as these do, but a test that is run in the background ignores that signal.
    for signal in ["TERM", "KILL"] {
        let mut command = sandbox.command("run --word (ab)^w --predictor-command 'sh bot'");
        let mut running = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let (mut err, mut said) = (BufReader::new(running.stderr.take().unwrap()), String::new());
        err.read_line(&mut said).unwrap();
        let kill = format!("kill -s {signal} {}", running.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        running.wait().unwrap();
        let (sender, closed) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(err.read_to_string(&mut said).map(|_| said)));
        assert_eq!(closed.recv_timeout(std::time::Duration::from_secs(120)).unwrap().unwrap(), "ready\n", "{signal}");
    }
}

#[test]
fn a_replay_or_a_link_holds_a_programs_guesses_and_starts_nothing() {
    let sandbox = with_scripts(&[("bot", ECHO)]);
    let both = "--emitter-command 'sh bot' --predictor-command 'sh bot' --alphabet ba";
    for players in ["--word (aab)^w --predictor stack --predictor-command 'sh bot'", both] {
        let played = sandbox.json(&format!("run {players} --length 9 --guesses --save-replay r.ron"));
        std::fs::remove_file(sandbox.path("bot.log")).unwrap();
        assert_has(&sandbox.read("r.ron"), "version: 3");
        let link = sandbox.ok("link r.ron");
        for replay in ["r.ron --save-replay again.ron", "again.ron", link.trim()] {
            let again = sandbox.json(&format!("run {replay} --guesses"));
            let lanes = |output: &Value| {
                let lane = |lane: &Value| json!([lane["predictor"], lane["guesses"], lane["misses"]]);
                output["results"].as_array().unwrap().iter().map(lane).collect::<Vec<_>>()
            };
            assert_eq!((&again["tape"], lanes(&again)), (&played["tape"], lanes(&played)));
        }
        assert_has(&sandbox.run("run r.ron --length 50").err, "ends after 9 symbols");
        assert_has(&sandbox.run("run r.ron --word (b)^w").err, "`sh bot` is left out");
        assert!(!sandbox.path("bot.log").exists());
    }
    sandbox.write("short.ron", sandbox.read("r.ron").replace("guesses: \"aaaaaaaaa", "guesses: \"a"));
    assert_has(&sandbox.refused("run short.ron"), "a guess for each of the 9 rounds");
    sandbox.write("l.ron", r#"Level(version: 3, title: "t", emitter: Bot("sh bot"), predictors: ["sh bot"])"#);
    sandbox.refused("run l.ron");
    assert!(!sandbox.path("bot.log").exists());
}

#[test]
fn a_tournament_starts_a_program_for_each_match_and_goes_on_past_a_bad_one() {
    let sandbox = with_scripts(&[("bot", ECHO), ("bad", "echo b; echo b")]);
    let Finished { status, out, err } = sandbox.run(
        "tournament --word (aab)^w --emitter diagonal --emitter-command 'sh bot' --length 30 --json \
         --predictor-command 'sh bot' --predictor-command 'sh bad' --predictor echo",
    );
    assert_eq!((status, err.lines().count()), (Some(0), 1));
    assert_has(&err, "warning: 2 matches have no score. The first: in round 3, `sh bad` exited");
    let results = serde_json::from_str::<Value>(&out).unwrap()["results"].take();
    let misses: Vec<_> = results.as_array().unwrap().iter().map(|result| &result["misses"]).collect();
    assert_eq!(json!(misses), json!([19, 19, null, 30, null, null, 0, 0, null]));
    assert_has(results[2]["error"].as_str().unwrap(), "2 misses in 2 rounds");
    assert_has(results[4]["error"].as_str().unwrap(), "`sh bot` is a program");
    assert_eq!(sandbox.read("bot.log").matches("end").count(), 5);
}

#[test]
fn bad_commands_are_refused() {
    let sandbox = with_scripts(&[("bot", ECHO)]);
    for (flags, cause) in [
        ("--predictor-command ./none", "`./none` could not be started"),
        ("--predictor-command ' '", "give a program"),
        ("--predictor-command 'sh \"bot'", "never closed"),
        ("--predictor echo --emitter-command 'sh bot'", "cannot be used with"),
        ("--predictor-command 'sh bot' --svg bot", "this file is an input"),
        (&"--predictor-command 'sh bot' ".repeat(9), "from 1 to 8 predictors"),
    ] {
        assert_has(&sandbox.refused(&format!("run --word (ab)^w {flags}")), cause);
    }
    assert_has(&sandbox.refused("run --emitter-command 'sh bot' --predictor echo --by-value"), "--by-value");
    assert!(!sandbox.path("bot.log").exists());
}

#[test]
fn the_python_examples_play() {
    // The interpreter itself, since a version manager's launcher may need the home folder that a sandbox hides.
    let found = Command::new("python3").args(["-c", "import sys; print(sys.executable)"]).output();
    let Some(python) = found.ok().filter(|output| output.status.success()) else {
        // Straight to the terminal: the harness hides what a passing test prints.
        return writeln!(std::io::stderr(), "SKIPPED the_python_examples_play: there is no python3").unwrap();
    };
    let (python, sandbox) = (String::from_utf8(python.stdout).unwrap(), Sandbox::new());
    let [predictor, emitter] = ["predictor", "emitter"].map(|side| {
        format!("--{side}-command '\"{}\" \"{}\"'", python.trim(), project(&format!("examples/{side}.py")).display())
    });
    let learnt = sandbox.json(&format!("run --word (aab)^w {predictor}"))["results"][0].take();
    assert_eq!([&learnt["misses"], &learnt["last_miss"]], [1, 3]);
    let fooled = sandbox.json(&format!("run {emitter} --predictor echo --alphabet αβ --length 9 --guesses"));
    assert_eq!(fooled["tape"], "αααβααβαβ");
    assert_eq!(sandbox.json(&format!("run {emitter} {predictor} --length 500"))["length"], 500);
}
