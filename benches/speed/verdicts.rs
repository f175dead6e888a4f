//! Machines and words that are made to use up the judge's allowance, each in another way.

use crate::heading;
use crate::measure::command;

/// 128 symbols.
fn glyphs() -> Vec<char> {
    ('a'..='z').chain('一'..).take(128).collect()
}

fn machine(model: &str, heads: usize, rules: impl IntoIterator<Item = String>) -> String {
    let heads: Vec<String> = (0..heads).map(|head| format!("h{head}")).collect();
    let rules: String = rules.into_iter().map(|rule| format!("({rule}),\n")).collect();
    format!("Machine(version: 1, name: \"hard\", model: {model}, heads: {heads:?}, rules: [\n{rules}])")
}

/// Each state passes `deed` on to the next.
fn ring(states: usize, deed: impl Fn(usize) -> String) -> impl Iterator<Item = String> {
    (0..states).map(move |state| format!(r#"state: "q{state}", {}, next: "q{}""#, deed(state), (state + 1) % states))
}

/// Heads that drift apart, by rules that compare what they see.
fn drifters(heads: usize, comparisons: usize) -> String {
    let moved = |from: usize| (from..heads).map(|head| format!(" h{head}")).collect::<String>();
    let glyphs = glyphs();
    let rule = |number: usize| {
        let (one, glyph) = (number % heads, glyphs[number / heads % 128]);
        let when = format!("[h{}] = {glyph} and [h{one}] = [h{}]", heads - 1, (one + 1) % heads);
        format!(r#"state: "s", when: "{when}", guess: "[h{one}]", action: "move{}""#, moved(one))
    };
    let spread = (0..heads).map(|at| {
        let next = if at + 1 == heads { "s".to_owned() } else { format!("p{}", at + 1) };
        format!(r#"state: "p{at}", action: "move{}", next: "{next}""#, moved(at))
    });
    let last = format!(r#"state: "s", guess: "[h0]", action: "move{}""#, moved(1));
    machine("Sensing", heads, spread.chain((0..comparisons).map(rule)).chain([last]))
}

/// The processor time and the peak memory of one verdict at the default budget.
pub fn hard_verdicts() {
    let glyphs = glyphs();
    let image = |at: usize| [at, at + 1, 7 * at + 3, at * at + 5].map(|it| glyphs[it % 128]).iter().collect::<String>();
    let mixed = (0..128).map(|at| format!("{}->{}", glyphs[at], image(at))).collect::<Vec<_>>().join(",");
    let pushes =
        machine("Stack", 0, ring(9_990, |state| format!(r#"guess: "{}", action: "push X""#, ["a", "b"][state % 2])));
    // Neither can be proved to go on guessing, since a `c` would make it pop what is not there.
    let pop = r#"state: "q0", read: "c", action: "pop""#.to_owned();
    let idle = |state| if state == 0 { r#"guess: "a""# } else { r#"guess: "stay", action: "push X""# }.to_owned();
    let [idler, piler] =
        [9_990, 4].map(|states| machine("Dpda", 0, [pop.clone()].into_iter().chain(ring(states, idle))));
    let file = |name: &str| std::fs::read_to_string(format!("tests/data/machines/{name}.ron")).expect("it is there");
    let cases = [
        ("4 heads, on a morphism of 128 symbols", file("four-heads-mixed"), "--morphism", &*mixed),
        ("16 heads, on the same", drifters(16, 3), "--morphism", &mixed),
        ("3 heads and 60 rules in a state, on the same", drifters(3, 60), "--morphism", &mixed),
        ("16 heads, on a growing word", drifters(16, 3), "--word", "[a^n (ab)^n b (abb)^n]"),
        ("A ring of 9,990 pushes, on `[(ab)^n b a]`", pushes, "--word", "[(ab)^n b a]"),
        ("A DPDA that pushes 9,989 cells a round", idler, "--word", "[a^n b]"),
        ("A DPDA that pushes 3", piler, "--word", "[a^n b]"),
        ("`walk20.ron` on `(a^2999 b)^w`", file("walk20"), "--word", "(a^2999 b)^w"),
        ("`levels.ron` on `(a^99999 b)^w`", file("levels"), "--word", "(a^99999 b)^w"),
        ("`sixteen-heads` on `[a^(9999n) b]`", "sixteen-heads".to_owned(), "--word", "[a^(9999n) b]"),
        ("`detective` on `[a^(999999n) b]`", "detective".to_owned(), "--word", "[a^(999999n) b]"),
    ];
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    heading(&["Machine and word", "Verdict", "Processor s", "Peak MB"]);
    for (label, mut predictor, flag, word) in cases {
        if predictor.starts_with("Machine") {
            let path = folder.path().join("machine.ron");
            std::fs::write(&path, predictor).expect("there is room");
            predictor = path.display().to_string();
        }
        let alphabet: String = glyphs.iter().collect();
        let run = command(&["run", flag, word, "--alphabet", &alphabet, "--predictor", &predictor, "--length", "1"]);
        let (verdict, megabytes) = (run.json["results"][0]["verdict"].as_str(), run.peak_bytes.unwrap_or(0.0) / 1e6);
        println!("| {label} | `{}` | {:.1} | {megabytes:.0} |", verdict.expect("it has one"), run.processor_seconds);
    }
}
