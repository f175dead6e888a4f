//! Morphisms and automata as emitters, and `explain`.

use crate::sandbox::{Sandbox, assert_has};
use serde_json::{Value, json};

fn tape(sandbox: &Sandbox, given: &str, length: usize) -> String {
    let run = sandbox.json(&format!("run {given} --predictor suffix --length {length} --guesses"));
    run["tape"].as_str().unwrap().to_owned()
}

#[test]
fn both_emitters_play_and_are_judged() {
    let sandbox = Sandbox::with_data("v2");
    let results = |given: &str| {
        sandbox.json(&format!("run {given} --predictor half-speed --predictor detective"))["results"].take()
    };
    let famous = results("--emitter thue-morse");
    assert_eq!([&famous[0]["verdict"], &famous[1]["verdict"]], ["mastered"; 2]);
    assert_eq!(results("--morphism '0->01, 1->10'"), famous);
    assert_eq!(results("level-automaton.ron --length 200"), famous);
    assert_eq!(tape(&sandbox, "--automaton automaton-twos.txt", 9), "11-11---1");
    assert_eq!(tape(&sandbox, "--automaton automaton-twos.txt --alphabet TH", 9), "HHTHHTTTH");
    assert_eq!(tape(&sandbox, "level-automaton-file.ron", 9), "11-11---1");
    let tournament =
        sandbox.json("tournament --morphism a->ab,b->a --automaton automaton-twos.txt --predictor detective");
    assert_eq!([&tournament["results"][0]["verdict"], &tournament["results"][1]["verdict"]], ["mastered"; 2]);
}

#[test]
fn replays_and_links_hold_the_automaton_itself() {
    let sandbox = Sandbox::with_data("v2");
    let played = sandbox.json("run level-automaton-file.ron --guesses --save-replay saved.ron");
    assert_eq!(played["values"], json!(["-1", "1"]));
    let link = sandbox.ok("link level-automaton-file.ron");
    std::fs::remove_file(sandbox.path("automaton-twos.txt")).unwrap();
    assert_eq!(sandbox.json("run saved.ron --guesses"), played);
    assert_eq!(sandbox.json(&format!("run {} --guesses", link.trim())), played);
    assert_has(&sandbox.read("saved.ron"), "version: 2");
    sandbox.ok("run --morphism a->ab,b->a --predictor echo --save-replay old.ron");
    assert!(!sandbox.read("old.ron").contains("version: 2"));
}

#[test]
fn explain_foretells_and_saves() {
    let sandbox = Sandbox::with_data("v2");
    for (given, kind, has_automaton) in [
        ("--word (aab)^w", "periodic", true),
        ("--word cb(aab)^w", "ultimately-periodic", true),
        ("--word '[a^n (bc)^(2n+1)]'", "multilinear", false),
        ("--emitter fibonacci", "morphism", true),
        ("--morphism x->xy,y->xz,z->x", "morphism", false),
        ("--emitter paperfolding --alphabet VM", "automaton", true),
    ] {
        let whole = tape(&sandbox, given, 3024);
        sandbox.write("tape.txt", &whole[..1024]);
        let found = sandbox.json("explain --tape tape.txt --next 2000 --save rule.ron");
        assert_eq!([&found["kind"], &found["next"]], [kind, &whole[1024..]], "{given}");
        assert_eq!(found["found_after"].as_u64().unwrap() + found["borne_out"].as_u64().unwrap(), 1024);
        assert_eq!(tape(&sandbox, "rule.ron", 3024), whole, "{given}");
        if has_automaton {
            assert_has(&sandbox.ok("explain --tape tape.txt --save rule.txt"), "conjecture");
            let again = format!("--automaton rule.txt --alphabet {}", found["alphabet"].as_str().unwrap());
            assert_eq!(tape(&sandbox, &again, 3024), whole, "{given}");
        } else {
            assert_has(&sandbox.refused("explain --tape tape.txt --save rule.txt"), ".ron");
        }
    }
}

#[test]
fn explain_warns_where_the_tape_does_not_settle_an_automaton() {
    // `b` where n has two nines or more. Below 990, nothing shows that a digit after the second nine changes nothing.
    let sandbox = Sandbox::new();
    let word: String = (0..2000).map(|n| if n.to_string().matches('9').count() >= 2 { 'b' } else { 'a' }).collect();
    sandbox.write("tape.txt", &word);
    let short = sandbox.json("explain --tape tape.txt --length 990");
    assert_eq!((&short["kind"], &short["rival_parts_at"]), (&"automaton".into(), &991.into()));
    assert_has(&sandbox.ok("explain --tape tape.txt --length 990"), "Take care");
    let long = sandbox.json("explain --tape tape.txt");
    assert_eq!((&long["kind"], long.get("rival_parts_at")), (&"automaton".into(), Some(&Value::Null)));
}

#[test]
fn explain_sees_through_a_typo_and_names_it() {
    let sandbox = Sandbox::with_data("inputs");
    let found = sandbox.json("explain --tape one-typo.txt");
    assert_eq!(json!([found["rule"], found["exceptions"]]), json!(["0 -> 01, 1 -> 10", [41]]));
    assert_eq!(found["found_after"].as_u64().unwrap() + found["borne_out"].as_u64().unwrap() + 1, found["length"]);
    assert_has(&sandbox.ok("explain --tape one-typo.txt"), "It fits the tape but for symbol 41 (`1`).");
    let clean = sandbox.json(&format!("explain --emitter thue-morse --alphabet 01 --length {}", found["length"]));
    assert_eq!((&clean["next"], &clean["exceptions"]), (&found["next"], &json!([])));
    // A typo may be a symbol that the rule does not have at all.
    let mut stray = tape(&sandbox, "--emitter fibonacci", 300);
    stray.replace_range(2..3, "s");
    stray.replace_range(249..250, "n");
    assert_eq!(sandbox.json(&format!("explain {stray}"))["exceptions"], json!([3, 250]));
}

#[test]
fn explain_takes_terms_as_its_arguments() {
    let sandbox = Sandbox::new();
    let word = tape(&sandbox, "--emitter thue-morse --alphabet 01", 48);
    let listed = |values: [&str; 2], gap: &str| {
        word.bytes().map(|bit| values[usize::from(bit - b'0')]).collect::<Vec<_>>().join(gap)
    };
    for terms in [
        word.clone(),
        listed(["0", "1"], ","),
        listed(["0", "1"], ",") + ",…",
        listed(["0", "1"], ", ") + ", ...",
        format!("'[{}]'", listed(["0", "1"], ", ")),
        listed(["-1", "1"], ","),
        listed(["1", "-1"], " "),
        listed(["heads", "tails"], " "),
        listed(["10", "11"], ",") + " --by-value",
    ] {
        let found = sandbox.json(&format!("explain {terms} --next 4"));
        assert_eq!(
            json!([found["kind"], found["length"], found["exceptions"]]),
            json!(["morphism", 48, []]),
            "{terms}"
        );
    }
    sandbox.write("tosses", &word);
    for (line, cause) in [
        ("tosses", "--tape"),
        ("none.csv", "--tape"),
        ("fibonacci", "--emitter"),
        ("(ab)^w", "--word"),
        ("0->01,1->0", "--morphism"),
        ("0,1 --tape tosses", "cannot be used with"),
        ("--jsno", "no such flag"),
    ] {
        assert_has(&sandbox.refused(&format!("explain {line}")), cause);
    }
}

#[test]
fn explain_claims_no_rule_for_coins_or_kolakoski() {
    for emitter in ["random", "kolakoski"] {
        let found = Sandbox::new().json(&format!("explain --emitter {emitter}"));
        assert_eq!(
            ["kind", "rule", "next", "exceptions"].map(|key| found.get(key)),
            [Some(&Value::Null); 4],
            "{emitter}"
        );
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let sandbox = Sandbox::with_data("v2");
    sandbox.write("gap.txt", "msd_2\n0 0\n0 -> 0\n1 -> 7\n");
    sandbox
        .write("gap.ron", r#"Level(version: 2, title: "Gap", emitter: Automaton("msd_2\n0 0"), predictors: ["echo"])"#);
    for (line, cause) in [
        ("explain", "say what to explain"),
        ("explain --automaton gap.txt", "gap.txt:4:1: there is no state 7"),
        ("explain --automaton none.txt", "no such file"),
        ("explain --automaton automaton-twos.txt --alphabet a", "too many for the alphabet"),
        ("explain --automaton automaton-twos.txt --save automaton-twos.txt", "is an input"),
        ("explain --morphism a->ab", "`b` has no rule"),
        ("explain --morphism a->aa --word (a)^w", "cannot be used with"),
        ("explain --emitter fibonacci --next 1e12", "at most"),
        ("run gap.ron", "in line 2 of this automaton"),
    ] {
        assert_has(&sandbox.refused(line), cause);
    }
}
