//! Every fault has its place and its cause, every limit holds, and a stranger's text stays text.

use crate::sandbox::{Sandbox, assert_has, fixture};

#[test]
fn bad_arguments() {
    let sandbox = Sandbox::with_fixtures();
    let nine = format!("run --emitter random {}", "--predictor echo ".repeat(9));
    for (line, message) in [
        ("rnu", "Did you mean `run`?"),
        ("run", "say who emits"),
        ("run --word '(a)^w'", "say who guesses"),
        ("run --word '(a)^w' --emitter random --predictor echo", "cannot be used with"),
        ("run --word 'a(ab' --predictor echo", "never closed\n  a(ab\n   ^"),
        ("run --word '(ac)^w' --alphabet ab --predictor echo", "`c` is not in the alphabet `ab`"),
        ("run --emitter random --predictor stakc", "Did you mean `stack`?"),
        ("run --emitter fibonaci --predictor stack", "Did you mean `fibonacci`?"),
        ("run --emitter random --predictor shannon --alphabet abc", "`shannon`"),
        ("run a-false-strat", "Did you mean `a-false-start`?"),
        ("run a-false-start --length 0", "at least 1"),
        ("run level.ron", "needs a person"),
        ("run level-build.ron", "needs a person"),
        ("run dfa.ron", "give it to --predictor"),
        ("run --emitter random --predictor level.ron", "a machine is needed here"),
        ("run --emitter random --predictor stack --length 1e12", "would outgrow memory"),
        ("run --word '(a)^w' --predictor stack --length 1e12 --guesses", "would outgrow memory"),
        ("run --word '(((a^99999)^99999)^99999 b)^w' --predictor stack", "at most 10,000,000 symbols"),
        (&nine, "from 1 to 8 predictors"),
        ("play --length 5", "needs an opponent"),
        ("play --predictor stakc", "Did you mean `stack`?"),
        ("watch --emitter pump --predictor tortoise-hare", "beats DFAs"),
        ("watch a-false-start --length 1e12", "would outgrow memory"),
        ("worst --predictor suffix --class periodic --size 3", "is a learner"),
        ("worst --predictor stack --class periodc --size 3", "Did you mean `periodic`?"),
        ("worst --predictor stack --class periodic --size 99", "up to size 30"),
        ("table --size 0", "at least 1"),
        ("tournament --emitter pump --predictor tortoise-hare", "beats DFAs"),
        ("tournament --json --csv", "cannot be used with"),
    ] {
        assert_has(&sandbox.refused(line), message);
    }
}

/// Spoils a fixture in several ways. In each, `§` marks where the error must point.
fn assert_placed(file: &str, cases: &[(&str, &str, &str)]) {
    let sandbox = Sandbox::with_fixtures();
    for (from, to, cause) in cases {
        let marked = fixture(file).replacen(from, to, 1);
        let before = marked.split_once('§').unwrap().0;
        let (line, column) = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        let message = sandbox.write("f.ron", marked.replace('§', "").replace('\n', "\r\n")).refused("check f.ron");
        assert!(message.starts_with(&format!("error: f.ron:{line}:{column}: ")), "{to} at {line}:{column}\n{message}");
        assert_has(&message, cause);
    }
}

#[test]
fn faults_in_a_level() {
    assert_placed(
        "level-watch.ron",
        &[
            ("title:", "/* é */ §titel:", "Did you mean `title`?"),
            ("Word(", "§Wrod(", "Did you mean `Word`?"),
            ("Level(", "§Levle(", "expected `Level(`"),
            ("\"stack\"", "§\"stakc\"", "Did you mean `stack`?"),
            ("\"stack\"", "§stack", "double quotes"),
            ("\"stack\"", "§“stack”", "straight double quotes"),
            ("\"stack\",", "\"stack\"§", "expected a comma"),
            ("\"éè\",", "\"éè\"§", "expected a comma"),
            ("\"éè\"", "§\"éè", "closing double quote"),
            ("\"dfa.ron\"", "§\"gone.ron\"", "gone.ron: there is no such file"),
            ("\"dfa.ron\"", "§\"f.ron\"", "a machine is needed here"),
            (")^w", ")^§x", "an exponent is"),
            ("Word(\"è(ééè)^w\")", "Tape(\"éè è§xé\")", "`x` is not in the alphabet"),
            ("30", "§-30", "negative or too large"),
            ("30", "§99999999999999999999", "negative or too large"),
            ("30", "§2.5", "whole number"),
            ("30", "§1e3", "whole number"),
            ("30", "1,§000", "whole number"),
            ("30", "§0", "at least one round"),
            ("30", "30, §length: 3", "given twice"),
            ("length", "§# a note\nlength", "starts with `//`"),
            ("30,\n)", "30,\n)§)", "closes nothing"),
            ("version: 1", "colour: 3, version: §4", "newer Second Guess"),
        ],
    );
}

#[test]
fn faults_in_a_machine() {
    assert_placed(
        "dpda.ron",
        &[
            ("Dpda", "§Dpad", "Did you mean `Dpda`?"),
            ("guess: \"b\"", "§gess: \"b\"", "Did you mean `guess`?"),
            ("guess: \"b\"", "guess: §\"c\"", "not in the alphabet"),
            ("next: \"look\"", "next: §\"lok\"", "Did you mean `look`?"),
            ("\"pop\"", "§\"ppo\"", "Did you mean `pop`?"),
            ("(state: \"count\", guess: \"a\")", "(guess: \"a\"§)", "`state` is missing"),
            ("(state: \"count\", guess: \"a\")", "§(state: \"count\"", "not closed before the next `]`"),
            ("\"count\", guess: \"a\")", "§\"count\", read: \"a\")", "doubled rule"),
            ("\"count\", guess: \"a\")", "§\"count\", read: \"b\")", "state `count` has no rule for reading `▷`"),
        ],
    );
}

#[test]
fn faults_in_a_replay() {
    assert_placed(
        "replay-person.ron",
        &[
            ("\"aaaaab\"", "§\"aaaaac\"", "not in the alphabet"),
            ("[3, 1]", "§[3]", "each of the 2 lanes"),
            ("Tape(\"aabaab\")", "TapeFile(§\"tape.txt\")", "cannot name other files"),
            ("        version: 1", "        version: §4", "newer Second Guess"),
        ],
    );
}

#[test]
fn limits_on_files() {
    let level = |more: String| format!("Level(version: 1, title: \"t\", {more})");
    let machine = |more: &str, rules: &str| format!("Machine(version: 1, name: \"m\", {more}, rules: [{rules}])");
    let list = |count: usize, item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<Vec<_>>().join(",");
    let heads = |count| format!("model: Sensing, heads: [{}]", list(count, &|head| format!("\"h{head}\"")));
    let tangled = |count| {
        let rule = |head| {
            format!(
                "(state: \"s\", when: \"[h{head}] = [h{}] and [h{}] = a\", action: \"move h{head}\")",
                head + 1,
                head + 2
            )
        };
        machine(&heads(16), &format!("{}, (state: \"s\", action: \"move h15\")", list(count, &rule)))
    };
    let sandbox = Sandbox::new();
    sandbox.write(
        "m.ron",
        machine(
            "model: Dfa",
            &list(10_000, &|state| format!("(state: \"{state}\", read: \"a\"), (state: \"{state}\")")),
        ),
    );
    for (text, cause) in [
        (" ".repeat((4 << 20) + 1), "the limit is 4 MB"),
        ("(".repeat(1 << 20), "at most 32 deep"),
        (level(format!("hints: [{}]", "\"\",".repeat(50_001))), "at most 50,000 items"),
        (level(format!("alphabet: \"{}\"", ('一'..).take(129).collect::<String>())), "at most 128 symbols"),
        (
            level(format!("goal: Build(model: Dfa, stars: [3, 2, 1], words: [{}])", "\"(a^9999999)^w\",".repeat(12))),
            "in all",
        ),
        (level(format!("predictors: [{}]", "\"m.ron\",".repeat(8))), "taken together"),
        (machine("model: Dfa", &list(10_001, &|state| format!("(state: \"{state}\")"))), "at most 10,000 states"),
        (machine(&heads(17), "(state: \"s\")"), "from 1 to 16 heads"),
        (machine(&heads(1).replace("h0", &"h".repeat(33)), "(state: \"s\")"), "from 1 to 32 letters"),
        (
            machine(&heads(1), &format!("(state: \"s\", action: \"move{}\")", " h0".repeat(400))),
            "at most 1,000 characters",
        ),
        (tangled(14), "too tangled"),
    ] {
        assert_has(&sandbox.write("f.ron", text).refused("check f.ron"), cause);
    }
}

#[cfg(unix)]
#[test]
fn what_may_never_end_is_not_read() {
    let sandbox = Sandbox::new();
    assert!(sandbox.program("mkfifo").arg("pipe").status().unwrap().success());
    for path in ["pipe", "/dev/zero"] {
        sandbox.write(
            "f.ron",
            format!("(version: 1, title: \"t\", emitter: TapeFile(\"{path}\"), predictors: [\"echo\"])"),
        );
        for line in [format!("check {path}"), format!("run --tape {path} --predictor echo"), "run f.ron".to_owned()] {
            assert_has(&sandbox.refused(&line), "not an ordinary file");
        }
    }
}

#[test]
fn a_strangers_text_stays_text() {
    const WRITTEN: &str = r"=1+1;@x\u{1b}[2J\u{9b}\r\u{202e}<b>&";
    let sandbox = Sandbox::new();
    let machine = format!(
        "Machine(version: 1, name: \"{WRITTEN}\", model: Dfa, rules: [(state: \"{WRITTEN}\", guess: \"first\")])"
    );
    let rest = format!("emitter: Word(\"=\\u{{85}}(+-)^w\"), predictors: [\"{WRITTEN}\"]");
    sandbox.write("m.ron", &machine).write("bad.ron", format!("(version: 1, title: \"\x1B[2J\", {rest})"));
    sandbox.write("l.ron", format!("(version: 1, title: \"{WRITTEN}\", {rest}, machines: [{machine}])"));
    let mut outputs = Vec::new();
    for (line, status) in [
        ("check l.ron m.ron", 0),
        ("run l.ron --guesses --svg s.svg", 0),
        ("run l.ron --json", 0),
        ("worst --predictor m.ron --class periodic --size 2", 0),
        ("worst --predictor m.ron --class periodic --size 2 --json", 0),
        ("tournament --predictor m.ron", 0),
        ("tournament --predictor m.ron --json", 0),
        ("check bad.ron '\x1B[2J\u{9B}.ron'", 2),
        ("run '--\x1B[2J\u{9B}'", 2),
        ("run --word '(\u{9B})^w' --predictor echo", 2),
        ("worst --class '\x1B]0;x\x07\u{9B}'", 2),
    ] {
        let finished = sandbox.run(line);
        assert_eq!(finished.status, Some(status), "{finished:?}");
        outputs.extend([finished.out, finished.err]);
    }
    let csv = sandbox.ok("tournament --word '=(+-)^w' --predictor m.ron --csv");
    assert_has(&csv, "\n'=(+-)^w,'=1+1;'@x");
    assert_has(&sandbox.read("s.svg"), "&lt;b&gt;&amp;");
    for output in outputs.into_iter().chain([csv, sandbox.read("s.svg")]) {
        assert!(output.chars().all(|c| c == '\n' || !(c.is_control() || c == '\u{202E}')), "{output:?}");
    }
}
