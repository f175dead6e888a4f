//! Files in format version 1 must always open, and mean what they meant.

use crate::sandbox::Sandbox;
use serde_json::json;

#[test]
fn a_machine_of_each_model() {
    let sandbox = Sandbox::with_fixtures();
    for (file, word, guesses, verdict) in [
        ("dfa.ron", "ab(b)^w", "aabbbbbb", "mastered"),
        ("dpda.ron", "(aabb)^w", "aaabaaab", "never"),
        ("stack.ron", "(ba)^w", "aabababa", "mastered"),
        ("multi-head.ron", "b(ab)^w", "aabababa", "mastered"),
        ("sensing.ron", "[a^n b]", "babaabaa", "mastered"),
        ("mealy.jff", "(aab)^w", "aabaabaa", "mastered"),
        ("moore.jff", "(ba)^w", "babababa", "mastered"),
    ] {
        let output = sandbox.json(&format!("run --word '{word}' --predictor {file} --length 8 --guesses --budget 1e5"));
        let result = &output["results"][0];
        assert_eq!(json!([result["guesses"], result["verdict"]]), json!([guesses, verdict]), "{file}");
    }
}

#[test]
fn replays_recompute_to_their_recorded_scores() {
    let sandbox = Sandbox::with_fixtures();
    for (file, lanes) in
        [("replay.ron", json!([["stack", 21], ["own", 35]])), ("replay-person.ron", json!([["echo", 3], ["you", 1]]))]
    {
        let output = sandbox.json(&format!("run {file}"));
        assert_eq!(json!([0, 1].map(|lane| ["predictor", "misses"].map(|key| &output["results"][lane][key]))), lanes);
    }
}

#[test]
fn a_level_finds_its_files_beside_itself() {
    let level = Sandbox::with_fixtures();
    let output = Sandbox::new().json(&format!("run '{}' --guesses", level.path("level-tape-file.ron").display()));
    assert_eq!(json!([output["tape"], output["results"][0]["misses"]]), json!(["aabaabaab", 0]));
}
